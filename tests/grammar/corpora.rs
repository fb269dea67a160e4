//! The published grammars, from the folder that `ADJOIN_DATA` names.

use std::fs;

use adjoin::{Engine, Grammar};

use crate::common::data;
use crate::engines;
use crate::readers::{accepts, assert_verdicts};

#[test]
#[ignore = "needs the corpora"]
fn xtag_accepts_the_sentences_of_its_report() {
    let grammar = Grammar::load(data("xtag")).unwrap();
    let text = fs::read_to_string(data("xtag/sentences/grammatical.txt")).unwrap();
    let mut accepted = 0;
    for line in text.lines() {
        let tokens: Vec<&str> = line.split_whitespace().collect();
        let [earley, corner] = [Engine::Earley, Engine::LeftCorner].map(|engine| {
            grammar
                .parse_with(&tokens, &engines::options(engine))
                .unwrap()
        });
        assert_eq!(earley.count().unwrap(), corner.count().unwrap(), "{line}");
        assert!(corner.stats().items < earley.stats().items, "{line}");
        accepted += usize::from(corner.is_accepted());
    }
    assert!(100 * accepted >= 95 * text.lines().count(), "{accepted}");
    assert!(accepts(&grammar.with_start("NP").unwrap(), "an old wren"));
}

#[test]
#[ignore = "needs the corpora"]
fn xtag_knows_agreement_case_and_valence() {
    let sentences = [
        "she admires them",
        "*she admire them",
        "*they admires her",
        "*her admires them",
        "*she admires they",
        "she put a wren on the roof",
        "*she put a wren",
        "we rely on them",
        "we left for them to sing",
        "*we left for they to sing",
        "The wren isn't smaller than the sparrow.",
        "they can't sing",
        "they will arrive",
        "*they will can arrive",
        "*she must to sing",
        "*she has admire them",
        "which demands did Zorblat's sister reject",
    ];
    assert_verdicts(&data("xtag"), &sentences);
}

#[test]
#[ignore = "needs the corpora"]
fn the_samples_of_alto_and_xmg_are_read() {
    let german = [
        "der schnelle hund jagt den hasen",
        "*der hund jagt der hase",
    ];
    assert_verdicts(&data("alto/chasing.tag"), &german);
    let english = [
        "whom does john like",
        "who likes every book",
        "*whom likes john",
    ];
    assert_verdicts(&data("alto/english.tag"), &english);
    assert_verdicts(&data("xmg/Copy.xml"), &["", "a b a b", "*a b b a"]);
    assert_verdicts(&data("xmg"), &["John really loves Mary", "*John loves"]);
}

#[test]
#[ignore = "needs the corpora"]
#[cfg(feature = "english")]
fn the_english_model_guides_xtag_to_the_ordinary_reading() {
    let grammar = Grammar::load(data("xtag")).unwrap();
    for (sentence, trees) in [
        ("The baby cried .", "alphanx0V[cried] betaDnx[The]"),
        ("What did you buy?", "alphaW1nx0Vnx1[buy] betaVs[did]"),
        (
            "who does John think Mary likes",
            "alphaW1nx0Vnx1[likes] betanx0Vs1[think]",
        ),
        (
            "The book that Mary read was interesting.",
            "betaNc1nx0Vnx1[read] betaCOMPs[that]",
        ),
        (
            "He said that the students had finished the work.",
            "betanx0Vs1[said] betaVvx[had]",
        ),
        (
            "She gave him three books .",
            "alphanx0Vnx2nx1[gave] betaDnx[three]",
        ),
    ] {
        let tokens = grammar
            .tokens(&Vec::from_iter(sentence.split(' ')))
            .unwrap();
        let guide = adjoin::Parser::english().parse(&adjoin::Sentence::from_words(&tokens));
        let forest = grammar
            .parse_guided(&tokens, guide.tree(), &Default::default())
            .unwrap();
        let first = forest.derivations().next().unwrap().unwrap();
        crate::common::assert_mentions(
            &first.derivation_tree().to_string(),
            &Vec::from_iter(trees.split(' ')),
        );
    }
}
