//! Training on model-labelled trees and word vectors, and what else serves a model for raw text.

use adjoin::{ErrorKind, Parser, RankerKind, Sentence, Treebank};

use crate::common::{self, Folder};
use crate::toy::{NEW_WORDS, f1_on_new_words, reworded, trainer, treebank};

#[test]
fn silver_trees_teach_words_that_the_gold_trees_lack() {
    let mut trainer = trainer(RankerKind::Fast);
    (trainer.epochs, trainer.vocabulary) = (Some(10), Some(100));
    trainer.silver = Some(reworded(1, 200, &NEW_WORDS).parse().unwrap());
    let parser = trainer.train(&treebank(0, 60)).unwrap();
    assert_eq!(f1_on_new_words(&parser), 100.0);
    assert!(f1_on_new_words(&crate::toy::FAST) < 100.0);
}

#[test]
fn word_vectors_teach_words_that_no_tree_has() {
    let (folder, mut trainer) = (Folder::new(), trainer(RankerKind::Fast));
    let line = |word: &str, sign: f32| format!("{word}{}\n", format!(" {sign}").repeat(32));
    let mut vectors = "8 32\n".to_owned();
    for (&(old, new), sign) in NEW_WORDS.iter().zip([1.0, 1.0, -1.0, -1.0]) {
        vectors += &(line(old, sign) + &line(new, sign));
    }
    trainer.vectors = Some(folder.file("vectors.txt", vectors).into());
    assert_eq!(
        f1_on_new_words(&trainer.train(&treebank(0, 120)).unwrap()),
        100.0
    );
}

#[test]
fn a_faulty_file_of_vectors_is_refused_with_its_line() {
    let (folder, mut trainer) = (Folder::new(), trainer(RankerKind::Fast));
    for (text, line, cause) in [
        ("dog 1 2\r\ncat 1\r\n", Some(2), "a word and 2 numbers"),
        ("dog 1 2\ncat 1 2 3\n", Some(2), "a word and 2 numbers"),
        ("dog 0,5 2\n", Some(1), "`0,5` is not a number"),
        ("dog 1 NaN", Some(1), "`NaN` is not a number"),
        ("dog,1,2\n", Some(1), "with spaces between"),
        ("\n", None, "no word vector"),
    ] {
        trainer.vectors = Some(folder.file("vectors.txt", text).into());
        let error = trainer.train(&treebank(0, 3)).unwrap_err();
        assert_eq!(
            (error.kind(), error.line()),
            (ErrorKind::Input, line),
            "{text}"
        );
        assert!(error.to_string().contains(cause), "{error}");
    }
}

/// Trees with every shape of verb phrase up to some length, as a teacher's slips might have.
fn slips() -> String {
    let phrases = [
        "(NP (NN w0))",
        "(S (VP (VBD w1)))",
        "(PP (IN w2))",
        "(X (JJ w3))",
    ];
    let tree = |number: usize| {
        let row = (0..4).map(|place| phrases[number >> (2 * place) & 3]);
        let row = row
            .collect::<String>()
            .replace('w', &format!("w{}", "x".repeat(number)));
        format!("(S (VP (VBD saw) {row}))\n")
    };
    (0..256).map(tree).collect()
}

#[test]
fn silver_trees_make_no_model_larger() {
    let folder = Folder::new();
    let gold = folder.file("gold.mrg", reworded(0, 60, &[]));
    let silver = folder.file("silver.mrg", slips() + &reworded(1, 500, &NEW_WORDS));
    let out = folder.path("m.bin");
    for ranker in ["counts", "fast"] {
        let sizes = |more: &[&str]| {
            let train = [
                "train",
                "--treebank",
                &gold,
                "--ranker",
                ranker,
                "--epochs",
                "1",
            ];
            crate::adjoin(&[&train[..], &["--out", &out], more].concat());
            let report = crate::adjoin(&["inspect", "--model", &out]);
            let number = |name: &str| {
                let line = report.lines().find_map(|it| it.trim().strip_prefix(name));
                line.unwrap().trim().parse::<usize>().unwrap()
            };
            let trees = number("initial trees") + number("auxiliary trees");
            // In so small a model, the lines that describe the silver trees would be 4%.
            let facts = report.lines().filter(|it| it.contains("silver"));
            let facts: usize = facts.flat_map(str::split_whitespace).map(str::len).sum();
            [
                trees,
                number("phrase labels"),
                number("states stored"),
                number("bytes") - facts,
            ]
        };
        let (alone, with_silver) = (sizes(&[]), sizes(&["--silver", &silver]));
        assert_eq!(alone[..2], with_silver[..2], "{ranker}");
        assert!(with_silver[2] <= alone[2] + 2, "{alone:?} {with_silver:?}");
        assert!(
            with_silver[3] < alone[3] * 11 / 10,
            "{alone:?} {with_silver:?}"
        );
    }
}

#[test]
fn a_silver_tree_with_a_strange_tag_is_left_out_and_named() {
    let folder = Folder::new();
    let (gold, out) = (
        folder.file("gold.mrg", reworded(0, 9, &[])),
        folder.path("m.bin"),
    );
    let train = |silver: &str| {
        common::adjoin(
            &["train", "--treebank", &gold, "--silver", "-", "--out", &out],
            silver,
        )
    };
    train("(NP (NN dog)) (NP (NOUN dog))").said(0, &["left out 1 model-labelled tree", "NOUN"]);
    train("(NP (NOUN dog))").said(1, &["every model-labelled tree", "NOUN"]);
}

#[test]
fn a_limit_on_the_trees_keeps_the_commonest() {
    let mut trainer = trainer(RankerKind::Counts);
    let gold = reworded(0, 400, &[]) + &slips();
    trainer.max_trees = Some(30);
    let parser = trainer.train(&gold.parse().unwrap()).unwrap();
    assert!(parser.score(treebank(1, 50).trees()).f1() > 90.0);
    trainer.max_trees = Some(1);
    assert_eq!(
        trainer.train(&gold.parse().unwrap()).unwrap_err().kind(),
        ErrorKind::Usage
    );
}

#[test]
fn recasing_teaches_that_a_capital_need_not_mean_a_name() {
    // Only its capital tells the name from the noun, and "the" must outweigh that.
    let names = "(S (NP (NNP Baker)) (VP (VBD saw) (NP (NNP Dog))) (. .))\n".repeat(30);
    let mut trainer = trainer(RankerKind::Fast);
    (trainer.epochs, trainer.untagged, trainer.recased) = (Some(15), Some(1.0), Some(0.5));
    let parser = trainer
        .train(&(reworded(0, 60, &[]) + &names).parse().unwrap())
        .unwrap();
    for words in [
        "baker saw the dog .",
        "BAKER SAW THE DOG .",
        "Baker saw the Dog .",
    ] {
        let parse = parser.parse(&Sentence::from_words(words.split(' ')));
        let tags: Vec<_> = parse.sentence().tokens().flat_map(|it| it.tag).collect();
        assert_eq!(tags, ["NNP", "VBD", "DT", "NN", "."], "{words}");
    }
}

#[test]
fn confidence_is_calibrated_on_the_dev_trees() {
    // In a third of these trees the noun attaches against the habit that training shows.
    let mixed = |seed| {
        let contrary = [("stick", "?"), ("hat", "stick"), ("?", "hat")];
        let text = reworded(seed, 400, &[]) + &reworded(seed + 1, 800, &contrary);
        text.parse::<Treebank>().unwrap()
    };
    let mut trainer = trainer(RankerKind::Fast);
    (trainer.epochs, trainer.dev) = (Some(8), Some(mixed(1)));
    let parser = trainer.train(&treebank(0, 120)).unwrap();
    let parser = Parser::from_bytes(&parser.to_bytes()).unwrap();
    let test = mixed(3);
    let sentences: Vec<_> = test.trees().iter().map(|tree| tree.sentence()).collect();
    let parses = parser.parse_batch(&sentences);
    let brackets: Vec<_> = parses
        .iter()
        .flat_map(|it| it.brackets().split_off(1))
        .collect();
    let mean = brackets.iter().map(|it| it.confidence).sum::<f64>() / brackets.len() as f64;
    let precision = parser.score(test.trees()).precision();
    assert!(
        precision < 99.0 && (100.0 * mean - precision).abs() < 0.5,
        "{mean} {precision}"
    );
}
