//! Ranking derivations by a tree to prefer.

use adjoin::{ChartOptions, Grammar};

use crate::common::{Folder, adjoin_grammar, adjoin_in, assert_mentions};
use crate::engines;

/// Any word may be a noun, and each phrase with `with` may go high or low.
const LOOSE: &str = "
    n: (NP (N <>))
    compound: (N~r (N <>) N~f*)
    det: (NP (D <>) NP*)
    iv: (S NP! (VP (V <>)))
    tv: (S NP~0! (VP (V <>) NP~1!))
    low:  (NP NP* (PP (P <>) NP~1!)) [2]
    high: (VP VP* (PP (P <>) NP!))
    stop: (S S* .)
    entry */N: n compound
    entry the/D: det
    entry with/P: low high
    entry saw/V: tv
    entry cried/V: iv
    word the: the/D
    word the: the/N
    word *: */N
    clitics .
";

fn first(sentence: &str, guide: &str, options: &ChartOptions) -> String {
    let tokens = Vec::from_iter(sentence.split(' '));
    let grammar: Grammar = LOOSE.parse().unwrap();
    let forest = grammar
        .parse_guided(&tokens, &guide.parse().unwrap(), options)
        .unwrap();
    assert_eq!(
        forest.count().unwrap(),
        grammar.parse(&tokens).unwrap().count().unwrap()
    );
    forest
        .derivations()
        .next()
        .unwrap()
        .unwrap()
        .derivation_tree()
        .to_string()
}

#[test]
fn phrases_decide_before_weights_with_every_engine() {
    let [kim, hat] = ["(NP (NNP Kim))", "(PP (IN with) (NP (NNS hats)))"];
    for options in &engines::all()[..5] {
        let first =
            |vp: String| first("Kim saw Kim with hats", &format!("(S {kim} {vp})"), options);
        assert_mentions(&first(format!("(VP (VBD saw) {kim} {hat})")), &["high"]);
        assert_mentions(&first(format!("(VP (VBD saw) (NP {kim} {hat}))")), &["low"]);
    }
}

#[test]
fn each_use_of_a_word_has_its_own_tag() {
    let guide = "(S (NP-SBJ (DT the) (NN the) (NN end) (-NONE- *)) (VP (VBD cried)))";
    let found = first("the the end cried", guide, &ChartOptions::default());
    assert_eq!(found, "(iv[cried] (n[end]@1 det[the]@0 compound[the]@1))");
}

#[test]
fn the_english_model_guides_the_tokens_that_the_grammar_made() {
    let found = adjoin_grammar("parse --guide", "g.tag", LOOSE, "The baby cried.\n\n").done();
    assert_eq!(
        found,
        "(S (S (NP (D The) (NP (N baby))) (VP (V cried))) .)\n\n"
    );
}

#[test]
fn a_file_of_trees_guides_line_by_line() {
    let folder = Folder::new();
    folder.file("g.tag", "one: (S a)  two: (S S! S!)");
    let [left, right] = ["(S (S (S a) (S a)) (S a))\n", "(S (S a) (S (S a) (S a)))\n"];
    folder.file("trees", [left, right, left].concat());
    let args = ["grammar", "parse", "-g", "g.tag", "--guide-trees", "trees"];
    let outcome = adjoin_in(&folder, &args, "a a a\na a a\na a\na\n");
    let said = [
        ":3: the guide has 3 words, but the sentence has 2",
        ":4: --guide-trees has only 3 trees",
    ];
    assert_eq!(outcome.said(1, &said), [left, right, "\n\n"].concat());
}
