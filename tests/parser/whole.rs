//! Function tags, empty elements and their antecedents.

use std::collections::BTreeSet;

use adjoin::{Format, ParseOptions, Parser, RankerKind, Sentence, Trainer, Tree, Treebank};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::common::{Folder, adjoin};
use crate::fixture;
use crate::toy::COUNTS;

/// A made-up language, none of whose labels is Penn's. Only the word tells a time from an object.
fn tree(random: &mut Pcg64) -> String {
    let mut pick = |words: &[&'static str]| *words.choose(random).unwrap();
    let [one, other] = [(); 2].map(|()| format!("(N {})", pick(&["ana", "bo", "cato"])));
    let verb = format!("(V {})", pick(&["vida", "zita"]));
    let time = format!("(NG-TID (N {}))", pick(&["ieri", "oggi"]));
    let clause = match random.random_range(0..6) {
        0 => format!("(CL-MAT (NG-SU {one}) {verb} (NG-OB1 {other}))"),
        1 => format!("(CL-MAT (NG-SU {one}) {verb} {time})"),
        2 => format!("(QU (QG-1 (Q ki)) (CL-SUB (NG-SU {one}) {verb} (NG-OB1 (-NONE- *g*-1))))"),
        3 => format!("(QU (QG-1 (Q ki)) (CL-SUB (NG-SU (-NONE- *g*-1)) {verb} (NG-OB1 {one})))"),
        4 => format!("(CL-MAT (NG-SU-1 {one}) (M vol) (INF (NG-SU (-NONE- *c*-1)) {verb}))"),
        _ => format!(
            "(CL-MAT (NG-SU {one}) (M fa) (NG-OB1-1 {other}) (INF (NG-SU (-NONE- *c*-1)) {verb}))"
        ),
    };
    format!("(TOP {clause})\n")
}

fn trees(seed: u64, count: usize) -> String {
    let random = &mut Pcg64::seed_from_u64(seed);
    (0..count).map(|_| tree(random)).collect()
}

fn trained(ranker: RankerKind, plain: bool) -> Parser {
    let mut trainer = Trainer::default();
    (trainer.ranker, trainer.epochs, trainer.plain) = (ranker, Some(20), plain);
    (trainer.width, trainer.layers) = (Some(32), Some(1));
    trainer.train(&trees(0, 150).parse().unwrap()).unwrap()
}

fn asking(functions: bool, gaps: bool) -> ParseOptions {
    let mut options = ParseOptions::default();
    (options.functions, options.gaps) = (functions, gaps);
    options
}

#[test]
fn every_ranker_learns_the_tags_and_gaps_of_a_made_up_treebank() {
    let new: Treebank = trees(1, 40).parse().unwrap();
    for ranker in [RankerKind::Counts, RankerKind::Fast] {
        let reopened = Parser::from_bytes(&trained(ranker, false).to_bytes()).unwrap();
        let parser = reopened.try_with_options(asking(false, true)).unwrap();
        for tree in new.trees() {
            assert_eq!(parser.parse(&tree.sentence()).tree(), tree, "{ranker:?}");
        }
    }
}

#[test]
fn a_gap_whose_index_is_on_its_label_is_linked_too() {
    let moved = |text: String, (category, mark): (&str, &str)| {
        let on_leaf = format!("({category} (-NONE- {mark}-1))");
        text.replace(&on_leaf, &format!("({category}-1 (-NONE- {mark}))"))
    };
    let gaps = [("NG-OB1", "*g*"), ("NG-SU", "*g*"), ("NG-SU", "*c*")];
    let on_labels = gaps.into_iter().fold(trees(0, 150), moved);
    assert!(!on_labels.contains("*-1"));
    let parser = Trainer::default()
        .train(&on_labels.parse().unwrap())
        .unwrap();
    let parser = parser.with_options(asking(false, true));
    for tree in trees(1, 40).parse::<Treebank>().unwrap().trees() {
        assert_eq!(parser.parse(&tree.sentence()).tree(), tree);
    }
}

#[test]
fn a_parser_that_is_kept_gains_gaps_and_gives_its_plain_trees() {
    let folder = Folder::new();
    let (old, new) = (folder.path("old.bin"), folder.path("new.bin"));
    trained(RankerKind::Counts, true).save(&old).unwrap();
    let sentence = "ana/N vol/M vida/V\n";
    let parse =
        |model: &str, flags: &[&str]| adjoin(&[&["parse", "-m", model], flags].concat(), sentence);
    parse(&old, &["--gaps"]).said(1, &["no empty elements", "--keep-parser"]);
    adjoin(
        &["train", "--keep-parser", &old, "--out", &new],
        trees(0, 150),
    )
    .done();
    assert_eq!(parse(&new, &[]).done(), parse(&old, &[]).done());
    assert_eq!(
        parse(&new, &["--gaps"]).done(),
        "(TOP (CL-MAT (NG-SU-1 (N ana)) (M vol) (INF (NG-SU (-NONE- *c*-1)) (V vida))))\n"
    );
    let bare = adjoin(
        &["train", "--keep-parser", &old, "--out", &new],
        "(CL (N ana) (V vida))",
    );
    bare.said(1, &["no function tags and no empty elements"]);
}

#[test]
fn a_model_that_has_none_says_so() {
    let error = COUNTS
        .clone()
        .try_with_options(asking(true, false))
        .unwrap_err();
    assert!(error.to_string().contains("no function tags"), "{error}");
    let model = fixture("v2-fast.bin");
    adjoin(&["grep", "NP", "--functions", "-m", &model], "Kim left.")
        .said(1, &["no function tags"]);
}

/// Sentences, and seeded jumbles of their words.
fn english() -> Vec<Sentence> {
    let text = "Who did you say that Kim met on Friday ? | The book I bought and read was stolen . \
                | It is hard to know why she wants to leave , he said . | A man came in who had $ 5";
    let sentences = text
        .split('|')
        .map(|it| Sentence::from_words(it.split_whitespace()));
    let words: Vec<_> = text.split_whitespace().collect();
    let random = &mut Pcg64::seed_from_u64(0);
    let jumbles = (0..120).map(|length| {
        Sentence::from_words((0..length % 40).map(|_| words.choose(random).unwrap()))
    });
    sentences.chain(jumbles).collect()
}

#[test]
fn taking_the_additions_off_gives_the_plain_parse() {
    let parse = |functions, gaps| {
        let mut options = asking(functions, gaps);
        options.nbest = 2;
        let parses = Parser::english()
            .with_options(options)
            .parse_batch(&english());
        let with_others =
            |it: &adjoin::Parse| [vec![it.clone()], it.alternatives().to_vec()].concat();
        parses.iter().flat_map(with_others).collect::<Vec<_>>()
    };
    let figures = |parse: &adjoin::Parse| {
        let brackets = parse.brackets().into_iter();
        Vec::from_iter(brackets.map(|it| (it.tokens, it.head, it.confidence)))
    };
    let plain = parse(false, false);
    for whole in [parse(true, false), parse(false, true)] {
        assert_eq!(whole.len(), plain.len());
        assert_ne!(
            whole[1].tree(),
            plain[1].tree(),
            "an alternative is annotated too"
        );
        for (whole, plain) in whole
            .iter()
            .zip(&plain)
            .filter(|it| !it.1.sentence().is_empty())
        {
            assert_eq!(whole.tree().clean().as_ref(), Some(plain.tree()));
            assert_eq!(figures(whole), figures(plain));
            assert_eq!(
                whole.render(Format::Derivation),
                plain.render(Format::Derivation)
            );
        }
    }
}

/// The indices of the leaves, or those of the phrases.
fn indices(tree: &Tree, of_leaves: bool) -> Vec<u32> {
    let nodes = tree.nodes().filter(|it| it.is_leaf() == of_leaves);
    nodes
        .filter_map(|it| it.label().rsplit_once('-')?.1.parse().ok())
        .collect()
}

#[test]
fn every_index_has_one_antecedent_and_a_fronted_wh_phrase_has_its_gap() {
    let parser = Parser::english().with_options(asking(false, true));
    let mut fronted = 0;
    for parse in parser.parse_batch(&english()) {
        let tree = parse.tree();
        let mut antecedents = indices(tree, false);
        antecedents.sort_unstable();
        assert_eq!(
            antecedents,
            Vec::from_iter(BTreeSet::from_iter(indices(tree, true))),
            "{tree}"
        );
        for clause in tree.nodes().filter(|it| it.label().starts_with("SBAR")) {
            if let [wh, rest, ..] = &clause.children().map(|it| it.label()).collect::<Vec<_>>()[..]
                && wh.starts_with("WH")
                && rest.starts_with('S')
            {
                assert!(wh.ends_with(char::is_numeric), "{tree}");
                fronted += 1;
            }
        }
    }
    assert!(fronted > 20, "{fronted}");
}

#[test]
fn json_has_the_whole_tree_and_spans_of_words() {
    let json = adjoin(&["parse", "--gaps", "-o", "json"], "She was told to go.").done();
    let record: serde_json::Value = json.parse().unwrap();
    assert!(
        record["tree"]
            .as_str()
            .unwrap()
            .contains("(NP-2 (-NONE- *-1))"),
        "{json}"
    );
    let brackets = record["brackets"].as_array().unwrap();
    assert_eq!(brackets[2]["label"], "NP-SBJ-1");
    assert_eq!(brackets[0]["end"], 6);
    assert!(brackets.iter().all(|it| it["start"] != it["end"]));
}

#[test]
fn evalb_scores_them_behind_a_flag() {
    let gold = "( (S (NP-SBJ-1 (PRP I)) (, ,) (VP (VBD was) (VP (VBN asked) (NP (-NONE- *-1)) \
                (S-CLR (NP-SBJ (-NONE- *PRO*-1)) (VP (TO to))) (NP-TMP (NN today))))))";
    let test = "(TOP (S (NP-SBJ-7 (PRP I) (, ,)) (VP (VBD was) (VP (VBN asked) (NP (-NONE- *-7)) \
                (S (NP-SBJ (-NONE- *)) (VP (TO to))) (NP-LOC (NN today))))))";
    let folder = Folder::new();
    let gold = folder.file("gold.mrg", gold);
    assert!(
        !adjoin(&["evalb", "-s", &gold], test)
            .done()
            .contains("functions")
    );
    let report = adjoin(&["evalb", "-s", "--annotation", "--by-label", &gold], test).done();
    let report = report.split_whitespace().collect::<Vec<_>>().join(" ");
    let rows = [
        "functions 3 2 1",
        "grammatical 1 1 1",
        "adverbial 1 1 0",
        "empties 2 2 2",
        "links 2 1 1",
        "tag CLR 1 0 0",
    ];
    crate::common::assert_mentions(&report, &rows);
}
