use std::panic::{AssertUnwindSafe, catch_unwind};

use adjoin::{ErrorKind, Parser, Profile, RankerKind, Sentence, Trainer};

use crate::common::Folder;
use crate::toy::{ACCURATE, COUNTS, FAST, trainer, treebank};

#[test]
fn lexical_rankers_learn_what_tags_cannot_tell() {
    let test = treebank(1, 100);
    assert!(COUNTS.score(test.trees()).f1() < 98.0);
    assert_eq!(FAST.score(test.trees()).f1(), 100.0);
    assert_eq!(ACCURATE.score(test.trees()).f1(), 100.0);
}

#[test]
fn a_model_keeps_the_layers_and_the_beam_that_it_was_trained_with() {
    let mut trainer = trainer(RankerKind::Fast);
    (trainer.layers, trainer.beam) = (Some(1), Some(2));
    let parser = trainer.train(&treebank(0, 120)).unwrap();
    assert!(parser.score(treebank(1, 50).trees()).f1() > 95.0);
    let folder = Folder::new();
    let report = crate::adjoin(&["inspect", &folder.file("m.bin", parser.to_bytes())]);
    let fact = |name| report.split_once(name).unwrap().1.split_whitespace().next();
    assert_eq!(
        [fact("encoder layers"), fact("default beam")],
        [Some("1"), Some("2")]
    );
}

#[test]
fn every_ranker_tags_bare_words_and_keeps_given_tags() {
    for parser in [&*COUNTS, &*FAST, &*ACCURATE] {
        let parse = parser.parse(&Sentence::from_words(
            "the old dog saw the girl .".split(' '),
        ));
        let tags: Vec<_> = parse.sentence().tokens().flat_map(|it| it.tag).collect();
        assert_eq!(tags, ["DT", "JJ", "NN", "VBD", "DT", "NN", "."]);
        let given = parser.parse(&Sentence::from_tagged([("the", "DT"), ("saw", "NN")]));
        assert!(given.tree().to_string().contains("(NN saw)"));
    }
}

#[test]
fn the_model_depends_on_the_seed_and_not_on_the_threads() {
    let bytes = |ranker, threads, seed| {
        let mut trainer = trainer(ranker);
        (trainer.epochs, trainer.seed) = (Some(2), seed);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
        let trained = (pool.build().unwrap()).install(|| trainer.train(&treebank(0, 40)));
        trained.unwrap().to_bytes()
    };
    for ranker in [RankerKind::Counts, RankerKind::Fast, RankerKind::Accurate] {
        assert!(bytes(ranker, 1, 0) == bytes(ranker, 3, 0), "{ranker:?}");
    }
    assert!(bytes(RankerKind::Fast, 1, 0) != bytes(RankerKind::Fast, 1, 1));
}

#[test]
fn a_killed_run_resumes_and_ends_with_the_same_model() {
    let (folder, trees) = (tempfile::tempdir().unwrap(), treebank(0, 40));
    let mut trainer = trainer(RankerKind::Accurate);
    (trainer.epochs, trainer.dev) = (Some(4), Some(treebank(1, 10)));
    let whole = trainer.train(&trees).unwrap().to_bytes();
    let checkpoint = folder.path().join("checkpoint");
    trainer.checkpoint = Some(checkpoint.clone());
    let killed = || trainer.train_with_progress(&trees, |it| assert!(it.epoch < 3, "killed"));
    assert!(catch_unwind(AssertUnwindSafe(killed)).is_err());
    let mut epochs = Vec::new();
    let resumed = trainer.train_with_progress(&trees, |it| {
        epochs.extend(it.dev_f1.map(|_| it.epoch));
    });
    assert_eq!(epochs, [3, 4]);
    assert!(resumed.unwrap().to_bytes() == whole);
    assert!(!checkpoint.exists());
}

#[test]
fn a_model_reads_back_as_it_was_written() {
    for parser in [&*COUNTS, &*FAST, &*ACCURATE] {
        let bytes = parser.to_bytes();
        assert!(Parser::from_bytes(&bytes).unwrap().to_bytes() == bytes);
    }
}

#[test]
fn a_profile_decides_what_is_an_argument() {
    let derivation = |profile: &str| {
        let mut trainer = Trainer::default();
        trainer.profile = Some(profile.parse().unwrap());
        let trees = "(S (NP (NN rain)) (VP (VBZ falls)))".parse().unwrap();
        let parser = trainer.train(&trees).unwrap();
        let parse = parser.parse(&Sentence::from_words(["rain", "falls"]));
        parse.derived_tree().to_string()
    };
    assert_eq!(
        derivation("head S left VP\nargument S NP"),
        "(TOP (S (NP (NN rain)) (VP (VBZ falls))))"
    );
    assert_eq!(
        derivation("head S left VP"),
        "(TOP (S (NP (NN rain)) (S (VP (VBZ falls)))))"
    );
}

#[test]
fn a_bad_profile_or_setting_is_refused_with_its_cause() {
    let message = |text: &str| text.parse::<Profile>().unwrap_err().to_string();
    let wrong_side = message("merge NN NNS\nhead S up VP");
    assert!(wrong_side.contains('2') && wrong_side.contains("left|right"));
    assert!(message("heads S left VP").contains("`heads` is no keyword"));
    assert!(message("# nothing").contains("no rule"));
    let changes: [fn(&mut Trainer); 6] = [
        |it| it.epochs = Some(0),
        |it| it.width = Some(50),
        |it| it.layers = Some(0),
        |it| it.beam = Some(65),
        |it| it.networks = Some(9),
        |it| it.untagged = Some(f32::NAN),
    ];
    for change in changes {
        let mut trainer = trainer(RankerKind::Fast);
        change(&mut trainer);
        let error = trainer.train(&treebank(0, 3)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Usage);
    }
}
