//! The small grammars of `cases/`, each of which shows one rule of its form.

use std::fs;
use std::path::{Path, PathBuf};

use adjoin::{Grammar, XmgFiles};

use crate::common::{Outcome, adjoin, adjoin_grammar, assert_mentions};
use crate::readers::{accepts, assert_verdicts};

fn case(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/grammar/cases")
        .join(name)
}

fn run(args: &str, name: &str, input: &str) -> Outcome {
    let path = case(name);
    let mut args = Vec::from_iter(["grammar"].into_iter().chain(args.split(' ')));
    args.extend(["--grammar", path.to_str().unwrap()]);
    adjoin(&args, input)
}

#[test]
fn each_xmg_case_has_its_verdicts_as_it_is_and_converted() {
    let folders = fs::read_dir(case(""))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let folders = Vec::from_iter(
        folders.filter(|it| it.join("trees.xml").exists() && !it.ends_with("xmg-mcset")),
    );
    assert_eq!(folders.len(), 20);
    for folder in folders {
        let text = fs::read_to_string(folder.join("sentences.txt")).unwrap();
        assert_verdicts(&folder.join("trees.xml"), &Vec::from_iter(text.lines()));
        let grammar = Grammar::load(&folder).unwrap();
        for sentence in text.lines().filter(|line| !line.starts_with('*')) {
            let forest = grammar.parse(&Vec::from_iter(sentence.split(' '))).unwrap();
            // A tree of any category adjoins at each of s, np and n.
            let expected = if sentence == "only Ada naps" { 3 } else { 1 };
            assert_eq!(
                forest.count().unwrap().to_u64(),
                Some(expected),
                "{folder:?}: {sentence}"
            );
        }
    }
}

#[test]
fn sets_of_trees_are_refused_by_name() {
    run("parse", "xmg-mcset/trees.xml", "").said(1, &["trees.xml:10:", "<mcset> tv_set"]);
}

#[test]
fn the_lexicon_files_can_be_named() {
    let mut files = XmgFiles::default();
    files.lemmas = ["lemma.xml", "lemma_fr.xml"]
        .map(|it| case("xmg-two-lexicons").join(it))
        .into();
    files.morphs = ["morph.xml", "morph_fr.xml"]
        .map(|it| case("xmg-two-lexicons").join(it))
        .into();
    let grammar = Grammar::load_with(case("xmg-two-lexicons"), &files).unwrap();
    assert!(accepts(&grammar, "Ada dort") && accepts(&grammar, "Ada naps"));
    assert!(Grammar::load_with(case("native-nocat.tag"), &files).is_err());
    files.lemmas = files.morphs.clone();
    let error = Grammar::load_with(case("xmg-two-lexicons"), &files).unwrap_err();
    assert_mentions(&error.to_string(), &["morph.xml", "not a file of lemmas"]);
}

#[test]
fn the_other_forms_have_their_verdicts_as_they_are_and_converted() {
    let cases: [(&str, &[&str]); 12] = [
        ("alto-bare-leaf.tag", &["Ada waits for Bo", "*Ada waits Bo"]),
        ("alto-unused-tree.tag", &["Ada naps", "*Ada"]),
        ("alto-family-twice.tag", &["Ada naps", "*naps Ada"]),
        ("alto-redefine.tag", &["Ada naps", "*naps Ada"]),
        ("alto-case.tag", &["sie kommt", "*Sie kommt"]),
        ("alto-split-head.tag", &["go"]),
        ("alto-oneline.tag", &["go"]),
        ("alto-include.tag", &["go"]),
        ("native-nocat.tag", &["Kim sleeps", "*Kim sleep"]),
        ("native-wrong-cat.tag", &["*Kim table"]),
        ("native-notation.tag", &["a b", "", "*a ε b"]),
        ("xtag-default-name", &["Ada naps"]),
    ];
    for (name, sentences) in cases {
        assert_verdicts(&case(name), sentences);
    }
}

#[test]
fn check_warns_with_the_line() {
    for (name, warning) in [
        ("native-same-name.tag", ":1: warning: 2 nodes are called NP"),
        (
            "native-unknown-lemma.tag",
            ":5: warning: the word sleeps has the lemma slep/V",
        ),
        (
            "native-unknown-node.tag",
            ":4: warning: an equation names NP~9",
        ),
        (
            "native-bare-node-value.tag",
            ":1: warning: the value VP is an atom",
        ),
        (
            "native-notation-2.tag",
            ":1: warning: the leaf NP is a terminal",
        ),
        (
            "native-wrong-cat.tag",
            ":4: warning: the entry anchors no tree of v",
        ),
        ("alto-redefine.tag", ":2: warning: the tree iv replaces"),
        (
            "alto-family-twice.tag",
            ":5: warning: the family <verbs> replaces",
        ),
        ("alto-unused-tree.tag", ":3: warning: spare is unused"),
        ("xmg-treeless", "warning: the entry Event_2 is skipped"),
        ("xmg-leaf-root", "warning: the entry Subject_2 is skipped"),
        ("xmg-anchor-cat", "iv_1 has an anchor v, not n"),
    ] {
        assert_mentions(&run("check", name, "").done(), &[warning]);
    }
    run("parse", "alto-redefine.tag", "").said(0, &[":2: warning: the tree iv replaces"]);
    assert_eq!(run("check --strict", "native-nocat.tag", "").done(), "");
}

#[test]
fn messages_name_the_true_cause() {
    let blame = run("parse", "native-blame.tag", "Kim gives\n");
    assert_mentions(&blame.stderr, &["`gives` selects no tree", "needs `up`"]);
    assert!(!blame.stderr.contains("Kim"));
    run("parse", "native-slash-comment.tag", "").said(1, &[":2:", "taken for Alto's form"]);
    let trace = run(
        "parse --engine lr --trace",
        "trace-clash.tag",
        "dogs naps\n",
    )
    .done();
    assert_mentions(&trace, &["accept\nbut the features reject", "<num> is sg"]);
}

#[test]
fn an_indexed_grammar_is_checked_and_tested() {
    assert_eq!(run("check --strict", "lig.lig", "").done(), "");
    run("test", "lig.lig", "a b c\n<e>\n*a b\n").done();
    assert_mentions(
        &run("test", "lig.lig", "*a b c\n").said(1, &[]),
        &["wrongly accepted"],
    );
    let warnings =
        adjoin_grammar("check", "g.lig", "S[] -> a\nS[..] -> T[..]\nU[] -> b\n", "").done();
    assert_mentions(
        &warnings,
        &[
            "g.lig:2: warning: T is useless",
            "g.lig:3: warning: U is unreachable",
        ],
    );
}

#[test]
fn conllu_with_comments_has_every_sentence() {
    let (args, input) = ("parse --output conllu", "Kim gives\nKim gives up\n");
    let plain = run(args, "native-blame.tag", input).done();
    assert!(plain.starts_with("1\tKim") && plain.matches("\n\n").count() == 1);
    let commented = run(&format!("{args} --comments"), "native-blame.tag", input).done();
    let sentences = Vec::from_iter(commented.split_terminator("\n\n"));
    assert!(sentences[0].starts_with("# sent_id = 1\n# text = Kim gives\n1\tKim\t_"));
    assert!(sentences[1].starts_with("# sent_id = 2\n# text = Kim gives up\n1\tKim"));
    assert_eq!(sentences.len(), 2);
}

#[test]
fn what_draw_prints_of_a_tree_is_read_back() {
    let text = "v: (S NP~0↓ (VP V@NA◇ (P ◇) ε \"ε\" \"x↓\"))";
    let grammar: Grammar = text.parse().unwrap();
    let written = "start S\nv: (S NP~0! (VP (V@NA <>) (P <>) <e> \"ε\" \"x↓\"))\n";
    assert_eq!(grammar.to_string(), written);
}

#[test]
fn alto_reads_as_alto_does() {
    let verdicts = |text: &str, sentences: &[&str]| {
        let grammar: Grammar = text.parse().unwrap();
        for sentence in sentences {
            let accepted = accepts(&grammar, sentence.trim_start_matches('!'));
            assert_eq!(accepted, !sentence.starts_with('!'), "{text}: {sentence}");
        }
    };
    // The word stands at each anchor, and a tree that a word names needs none.
    verdicts(
        "tree t: S { V+ and V+ } word go: t word run: t",
        &["go and go", "!go and run"],
    );
    verdicts(
        "tree t: S { hello } tree u: S { bye } word x: t",
        &["hello", "!bye"],
    );
    verdicts("tree t: S { V+ } word '*': t", &["*", "!go"]);
    verdicts(
        "tree t: S { V+ [][n=a, n=b] } word go: t[n=b]",
        &["go", "!Go"],
    );
    let error = "tree t: S { V+ }\n/* open".parse::<Grammar>().unwrap_err();
    assert_mentions(&error.to_string(), &[":2:", "never closed"]);
}
