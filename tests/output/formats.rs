use std::sync::LazyLock;

use adjoin::{Format, Parse, Parser, Relation, Sentence, Tree};
use serde_json::{Value, json};

use crate::common::adjoin;

const TREEBANK: &str = "\
(S (NP-SBJ (NNP Kim)) (VP (MD will) (VP (VB leave) (ADVP (RB soon)))) (. .))
(S (NP-SBJ (DT The) (JJ old) (NN dog)) (VP (VBD saw) (NP (NNP Kim))) (. .))
(S (NP-SBJ (NP (NNP Kim)) (CC and) (NP (NNP Lee))) (VP (VBD sat) (PP-LOC (IN on) (NP (PRP it)))))
";

static PARSER: LazyLock<Parser> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name).to_str().unwrap().to_owned();
    std::fs::write(path("small.mrg"), TREEBANK.repeat(3)).unwrap();
    let (treebank, model) = (path("small.mrg"), path("small.bin"));
    let outcome = adjoin(&["train", "--treebank", &treebank, "--out", &model], "");
    assert_eq!(outcome.status, 0, "{}", outcome.stderr);
    Parser::load(model).unwrap()
});

fn parse(tagged: &str) -> Parse {
    let pairs = tagged
        .split_terminator(' ')
        .map(|it| it.rsplit_once('/').unwrap());
    PARSER.parse(&Sentence::from_tagged(pairs))
}

fn record(parse: &Parse) -> Value {
    serde_json::from_str(&parse.render(Format::Json)).unwrap()
}

/// `word label head` for each token.
fn arcs(tagged: &str) -> Vec<String> {
    let parse = parse(tagged);
    let words: Vec<_> = parse.sentence().tokens().map(|token| token.word).collect();
    let pairs = words.iter().zip(parse.dependencies());
    let arcs = pairs.map(|(word, dependency)| {
        let head = dependency.head.map_or("-", |head| words[head]);
        format!("{word} {} {head}", dependency.label())
    });
    arcs.collect()
}

#[test]
fn modifiers_of_one_node_share_their_head() {
    let expected = [
        "The mod:np dog",
        "old mod:np dog",
        "dog arg:np saw",
        "saw root -",
        "Kim arg:np saw",
        ". mod:s saw",
    ];
    assert_eq!(arcs("The/DT old/JJ dog/NN saw/VBD Kim/NNP ./."), expected);
}

#[test]
fn a_conjunction_and_a_preposition_take_arguments() {
    let expected = [
        "Kim arg:np sat",
        "and mod:np Kim",
        "Lee arg:np and",
        "sat root -",
        "on mod:vp sat",
        "it arg:np on",
    ];
    assert_eq!(
        arcs("Kim/NNP and/CC Lee/NNP sat/VBD on/IN it/PRP"),
        expected
    );
}

#[test]
fn any_row_of_tags_gives_one_dependency_tree() {
    use rand::seq::IndexedRandom;
    use rand::{Rng, SeedableRng};

    let mut random = rand_pcg::Pcg64::seed_from_u64(1);
    let tags = ["NNP", "MD", "VB", "RB", ".", "DT", "NN", "VBD", "CC", "IN"];
    let mut fragments = 0;
    for _ in 0..300 {
        let length = random.random_range(1..12);
        let pairs = (0..length).map(|_| ("w", *tags.choose(&mut random).unwrap()));
        let parse = PARSER.parse(&Sentence::from_tagged(pairs));
        let found = parse.dependencies();
        assert_eq!(found.len(), length);
        assert_eq!(found.iter().filter(|it| it.head.is_none()).count(), 1);
        for (word, dependency) in found.iter().enumerate() {
            let mut ancestors = std::iter::successors(Some(word), |&at| found[at].head);
            assert_eq!(ancestors.nth(length), None, "{found:?} has a cycle");
            fragments += usize::from(dependency.relation == Relation::Fragment);
        }
    }
    assert!(fragments > 0);
}

#[test]
fn json_keeps_the_words_that_brackets_escape() {
    let parse = parse("f(x)/NNP will/MD \"\\/VB soon/RB ./.");
    let tree = "(TOP (S (NP (NNP f-LRB-x-RRB-)) \
                (VP (MD will) (VP (VB \"\\ ) (ADVP (RB soon)))) (. .)))";
    assert_eq!(parse.render(Format::Bracket), format!("{tree}\n"));
    let pretty: Tree = parse.render(Format::Pretty).parse().unwrap();
    assert_eq!(pretty, tree.parse().unwrap());

    let record = record(&parse);
    assert_eq!(
        record["tokens"],
        json!(["f(x)", "will", "\"\\", "soon", "."])
    );
    assert_eq!(record["tags"], json!(["NNP", "MD", "VB", "RB", "."]));
    assert_eq!(
        (&record["tree"], &record["offsets"]),
        (&json!(tree), &Value::Null)
    );
    assert_eq!(record["status"], "parsed");
    let last = &record["brackets"][5];
    assert_eq!(
        json!([last["label"], last["start"], last["end"]]),
        json!(["ADVP", 3, 4])
    );
    assert!((0.0..=1.0).contains(&last["confidence"].as_f64().unwrap()));
}

#[test]
fn raw_text_keeps_its_offsets_and_its_spacing() {
    let parse = PARSER.parse(&Sentence::tokenise("Zoë  will leave."));
    assert_eq!(
        record(&parse)["offsets"],
        json!([[0, 3], [5, 9], [10, 15], [15, 16]])
    );
    let conllu = parse.render(Format::Conllu);
    assert!(conllu.starts_with("# text = Zoë will leave.\n"), "{conllu}");
    assert!(conllu.ends_with("|TokenRange=15:16\n\n"));
    let rows = conllu.lines().filter(|line| line.contains('\t'));
    let touching = rows.map(|row| row.split('\t').nth(9).unwrap().contains("SpaceAfter=No"));
    assert_eq!(touching.collect::<Vec<_>>(), [false, false, true, false]);
}

#[test]
fn white_space_in_a_word_breaks_no_row() {
    let parse = PARSER.parse(&Sentence::from_tagged([("New\t\nYork", "NNP")]));
    assert!(
        parse
            .render(Format::Conllu)
            .contains("\n1\tNew York\t_\t_\tNNP\t_\t0\troot\t")
    );
    assert_eq!(parse.render(Format::Bracket).lines().count(), 1);
}

#[test]
fn an_empty_sentence_keeps_its_line() {
    let empty = parse("");
    for format in [
        Format::Bracket,
        Format::Pretty,
        Format::Derived,
        Format::Derivation,
    ] {
        assert_eq!(empty.render(format), "\n");
    }
    let record = record(&empty);
    assert_eq!(json!([record["tokens"], record["tree"]]), json!([[], null]));
    assert_eq!(empty.render(Format::Conllu), "");
}

#[test]
fn a_lone_fragment_still_reads_back() {
    let derivation: Tree = parse("./.").render(Format::Derivation).parse().unwrap();
    assert_eq!(derivation.root().label(), "fragments");
}
