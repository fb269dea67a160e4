//! What shows why: features, selected trees, derivation drawings, charts and the page.

use adjoin::{Drawing, Engine, Features, Trace, Tree};
use serde_json::{Value, json};

use crate::common::{adjoin_grammar, assert_mentions};
use crate::engines;
use crate::exactness::{CASES, strings};
use crate::readers::readings_of;

const FEATURES: &str = include_str!("suite/features.tag");
const NEDERHOF: &str = "alpha: (S a (N b) c)\nbeta: (N@NA d N* e)";

fn run(args: &str, grammar: &str, input: &str) -> String {
    adjoin_grammar(args, "g.tag", grammar, input).done()
}

fn readings(grammar: &str, sentence: &str) -> Vec<Features> {
    readings_of(&grammar.parse().unwrap(), sentence)
}

#[test]
fn adjunction_parts_a_top_from_its_bottom() {
    let grammar = "s: (S (X a)) { X.t:<f> = 1, X.b:<f> = 2 }
        b: (X~r@NA b X~f*@SA{c}) { X~r.b:<g> = ?v, X~f.t:<g> = ?v, X~f.b:<h> = 3 }
        c: (X~r@NA c X~f*) { X~f.t:<k> = 4, X~r.b:<g> = 5 }";
    let features = &readings(grammar, "b c a")[0];
    let shown = features
        .nodes()
        .iter()
        .map(|it| format!("{} {} {}", it.top, it.bottom, it.unified));
    let blank = "[] [] []";
    let expected = [
        blank,
        "[f: 1] [g: [1]] [f: 1, g: [1] 5]",
        blank,
        "[g: [1]] [g: 5] [g: [1] 5]",
        blank,
        "[k: 4] [f: 2, h: 3] [f: 2, h: 3, k: 4]",
        blank,
    ];
    assert_eq!(Vec::from_iter(shown), expected);
}

#[test]
fn only_the_readings_that_unify_are_shown() {
    let numbers = |sentence| {
        let all = readings(FEATURES, sentence).into_iter();
        Vec::from_iter(all.map(|it| {
            it.nodes()[1]
                .unified
                .get("agr")
                .unwrap()
                .get("num")
                .unwrap()
                .atoms
                .concat()
        }))
    };
    assert_eq!(numbers("fish sees her"), ["sg"]);
    // One reading is singular or plural, and the other plural.
    assert_eq!(numbers("fish see her"), ["pl", "pl"]);

    assert_eq!(numbers("she sees fish"), ["sg", "sg"]);
}

#[test]
fn readings_are_found_without_trying_every_choice() {
    let grammar = "start S { <f> = y }
        end: (S z) { S.t:<f> = y }
        more: (S~0 (A <>) S~1!) { S~0.t:<f> = S~1.t:<f>, S~0.t:<f> = A.b:<f> }
        entry a/A: more { <f> = x }
        entry a/A: more { <f> = y }";
    assert_eq!(readings(grammar, &("a ".repeat(40) + "z")).len(), 1);
}

#[test]
fn features_come_in_each_form() {
    let print = |flags: &str| {
        run(
            &format!("parse --features{flags}"),
            FEATURES,
            "she sees her\n",
        )
    };
    assert_mentions(
        &print(""),
        &[
            "she sees her: tops and bottoms\nS\n",
            "she sees her: unified",
            "├─ NP",
            "case nom",
        ],
    );
    assert_mentions(
        &print(" --draw=svg"),
        &["<svg", ">nom</text>", ">agr</text>"],
    );
    assert_mentions(&print(" --draw=html"), &["<!DOCTYPE html>", ">nom</text>"]);
    assert_mentions(&print(" --draw=tikz"), &["\\begin{tikzpicture}", "{nom};"]);
    let record: Value = print(" --output json").parse().unwrap();
    let subject = &record["derivations"][0]["readings"][0]["nodes"][1];
    assert_eq!(
        (&subject["label"], &subject["parent"]),
        (&json!("NP"), &json!(0))
    );
    assert_eq!(
        subject["top"]["features"]["case"],
        json!({"atoms": ["nom"]})
    );
    assert_eq!(
        subject["unified"]["features"]["agr"]["features"]["num"],
        json!({"atoms": ["sg"]})
    );
}

#[test]
fn a_cyclic_structure_is_shown_by_its_number() {
    let features = &readings("s: (S a) { S.t:<self> = S.t }", "a")[0];
    assert_eq!(features.nodes()[0].unified.to_string(), "[1] [self: [1]]");
}

#[test]
fn a_word_shows_its_trees_and_their_lines() {
    let lexicon = include_str!("suite/lexicon.tag");
    let drawn = run("lookup looked", lexicon, "");
    assert_mentions(
        &drawn,
        &[
            "particle\n",
            "shifted\n",
            "looked  up",
            "g.tag:17: word looked: look/V",
            "g.tag:13: entry look/V up/PL: phrasal",
        ],
    );
    let clashing = "v: (S (V <>)) { V.b:<f> = x }\nentry go/V: v { <f> = y }\nentry go/V: v";
    let records = run("lookup --json go", clashing, "");
    let records: Vec<Value> = records.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(
        records[0]["clash"],
        "feature clash in v: <f> is both x and y"
    );
    assert_eq!(records[1]["tree"], "(S (V go))");
    assert_eq!(
        records[1]["features"]["nodes"][1]["bottom"]["features"]["f"],
        json!({"atoms": ["x"]})
    );
    adjoin_grammar("lookup stop", "g.tag", clashing, "").said(1, &["`stop` selects 0 trees"]);
}

#[test]
fn substitution_is_dashed_and_adjunction_solid() {
    let draw = |kind: &str| {
        run(
            &format!("parse --output derivation --draw={kind}"),
            FEATURES,
            "she does see her\n",
        )
    };
    let text = draw("text");
    let strokes = String::from_iter(text.matches(['╎', '┃']));
    assert_eq!(strokes, "╎┃╎", "{text}");
    let tikz = draw("tikz");
    assert_eq!(
        ["[dashed]", "[thick]", "{2.2}"].map(|it| tikz.matches(it).count()),
        [2, 1, 1]
    );
    assert_mentions(
        &draw("svg"),
        &["stroke-dasharray", ">2.2</text>", ">aux[does]</text>"],
    );
    let named: Tree = "(alpha1[left] alpha2[Kim]@1 beta1[soon]@2)"
        .parse()
        .unwrap();
    assert_eq!(
        String::from_iter(named.draw(Drawing::Text).matches(['╎', '┃'])),
        "╎┃"
    );
}

#[test]
fn a_chart_is_listed_in_the_notation_of_the_paper() {
    let listed = run("parse --engine earley --chart", NEDERHOF, "a d b e c\n");
    assert_eq!(listed, include_str!("fixtures/earley-chart.txt"));
    let plain = run(
        "parse --engine left-corner-plain --chart",
        NEDERHOF,
        "a d b e c\n",
    );
    assert_mentions(
        &plain,
        &[
            "Ini",
            "PredLC",
            "AdjPredLC",
            "FootPredLC",
            "CompLC",
            "Pred'",
            "\naccept\n",
        ],
    );
    assert!(!plain.contains("→ • a"));
}

#[test]
fn a_listing_has_every_item_and_each_rests_on_earlier_ones() {
    for case in &CASES[..40] {
        for (tokens, engine) in strings().take(15).zip(
            [Engine::Earley, Engine::PlainLeftCorner, Engine::LeftCorner]
                .into_iter()
                .cycle(),
        ) {
            let options = engines::options(engine);
            let forest = case.grammar.parse_with(&tokens, &options).unwrap();
            if forest.stats().trees == 0 {
                continue;
            }
            let listed = case
                .grammar
                .trace(&tokens, Trace::AllItems, &options)
                .unwrap();
            assert_eq!(listed.ends_with("accept\n"), forest.is_accepted());
            let rows = Vec::from_iter(listed.lines().filter_map(|line| line.rsplit_once(']')));
            assert_eq!(rows.len(), forest.stats().items);
            for (number, (_, rest)) in (1..).zip(rows) {
                let mut from = rest
                    .split([' ', ','])
                    .filter_map(|it| it.parse::<usize>().ok())
                    .peekable();
                assert_eq!(from.peek().is_none(), rest.contains("Ini"), "{listed}");
                assert!(from.all(|antecedent| antecedent < number), "{listed}");
            }
        }
    }
}

#[test]
fn the_page_has_each_derivation_or_the_reason() {
    let page = run(
        "parse --output html",
        FEATURES,
        "she sees her\nher sees her\n",
    );
    assert_mentions(
        &page,
        &[
            "Accepted, with one derivation.",
            "Tops and bottoms",
            "Rejected: feature clash",
            "verb[sees]",
        ],
    );
    let catalan = run(
        "parse --output html -n 3",
        "one: (S a)  two: (S S! S!)",
        "a a a a\n",
    );
    assert_mentions(&catalan, &["5 derivations. The first 3", "Derivation 3:"]);
    assert!(
        !catalan.contains("Derivation 4:")
            && !catalan.contains("src=")
            && !catalan.contains("href=")
    );
}

/// The labels and the matrices of a page's first drawing, with `!` after a node that is marked.
fn first_drawing(page: &str) -> String {
    let drawing = page.split("</svg>").next().unwrap();
    let texts = drawing.split("<text").skip(1).map(|text| {
        let (attributes, rest) = text.split_once('>').unwrap();
        [
            rest.split('<').next().unwrap(),
            if attributes.contains("bold") { "!" } else { "" },
        ]
        .concat()
    });
    Vec::from_iter(texts.filter(|it| !it.is_empty() && it.parse::<u8>().is_err())).join(" ")
}

#[test]
fn a_rejected_page_marks_the_node_that_clashes() {
    let grammar = "start S { <mood> = ind }
        v: (S NP! (VP naps)) { NP.t:<case> = nom, VP.b:<form> = fin }
        nap: (S NP! nap) { S.b:<mood> = inf }
        odd: (S NP! (X odd)) { X.t:<form> = fin, X.b:<form> = inf }
        she: (NP she)  her: (NP her) { NP.b:<case> = acc }
        will: (VP~r will VP~f*) { VP~f.t:<form> = inf }";
    for (sentence, drawn) in [
        (
            "her naps",
            "S NP! t case nom b case acc her VP form fin naps",
        ),
        (
            "she will naps",
            "S NP case nom she VP will VP! t form inf b form fin naps",
        ),
        ("she odd", "S NP she X! t form fin b form inf odd"),
        ("she nap", "S! t mood ind b mood inf NP she nap"),
    ] {
        assert_eq!(
            first_drawing(&run("parse --output html", grammar, sentence)),
            drawn
        );
    }
}

#[test]
fn an_accepted_page_shows_which_tree_gave_which_node() {
    let page = run("parse --output html", NEDERHOF, "a d b e c");
    assert_eq!(first_drawing(&page), "S① a N② d N① b e c");
    assert_mentions(
        &page,
        &["① alpha[a,b,c]", "② beta[d,e]", ">N*<", "<details open"],
    );
}

#[test]
fn a_page_of_many_derivations_opens_on_an_index_and_stays_small() {
    let grammar = "one: (S a) [0.5] { S.b:<known> = yes }
        two: (S S~1! S~2!) { S.b:<known> = S~1.t:<known>, S~1.t:<unknown> = S~2.t:<unknown> }";
    let page = run("parse --output html", grammar, "a a a a a a a a a");
    assert_mentions(
        &page,
        &[
            "which weigh most",
            "Derivation 100, which weighs",
            ">known<",
            "only their derived",
        ],
    );
    assert!(!page.contains("<details open") && !page.contains(">unknown<") && page.len() < 600_000);
}

#[test]
fn names_stay_text() {
    let grammar = r#""<i>": (S "<b>&") { S.t:<"<u>"> = "<s>$_", frame ?e, ?e = ("<q>"), literal "<p>"("<a>") }"#;
    let page = run("parse --output html", grammar, "<b>&\n<em>\n");
    for tag in ["<i>", "<b>", "<u>", "<s>", "<q>", "<a>", "<em>", "<p>("] {
        assert!(
            !page.contains(tag) && page.contains(&tag.replace('<', "&lt;").replace('>', "&gt;")),
            "{tag}"
        );
    }
    assert_mentions(
        &run("parse --features --draw=tikz", grammar, "<b>&\n"),
        &["\\textgreater{}\\$\\_"],
    );
}
