//! Typed structures and the constraints of a hierarchy.

use adjoin::{ChartOptions, ErrorKind, Grammar, Node};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::common::assert_mentions;
use crate::readers::{accepts, readings_of};

const FRAMES: &str = include_str!("suite/frames.tag");

#[test]
fn a_derivation_has_its_frame_relations_and_semantics() {
    let readings = readings_of(&FRAMES.parse().unwrap(), "Kim eats soup today");
    let [features] = &readings[..] else {
        panic!("{readings:?}")
    };
    let frame = Vec::from_iter(features.frame().iter().map(ToString::to_string));
    assert_eq!(
        frame,
        [
            "[1] [(eating), actor: [2] [(animate person), name: Kim], agent: [2], theme: [3] [(edible soup)]]"
        ]
    );
    assert_eq!(features.relations(), ["during([1], [4])"]);
    assert_eq!(features.semantics(), ["[5]: today([4])"]);
    assert_eq!(features.nodes()[1].unified.to_string(), "[i: [2]]");
}

#[test]
fn a_clash_of_types_or_with_a_constraint_is_named() {
    let why = |grammar: &str, sentence: &[&str]| {
        let forest = grammar.parse::<Grammar>().unwrap().parse(sentence).unwrap();
        forest.rejection().unwrap().to_string()
    };
    assert_mentions(
        &why(FRAMES, &["Kim", "eats", "stones"]),
        &["(edible)", "name[stones] has (stone)"],
    );
    let late = "constraint <f> = (a) -> <g> = y
        top: (S X!) { ?e = (), ?e:<f> = X.t:<i>, ?e:<g> = z }
        low: (X x) { X.t:<i> = (a) }";
    assert_mentions(
        &why(late, &["x"]),
        &[
            "breaks the constraint `<f> = (a) -> <g> = y`",
            "<g> is z, not y",
        ],
    );
}

#[test]
fn only_listed_types_go_together() {
    let grammar = "type (a) type (b) type (c) type (a b d)
        s: (S X!) { X.t:<i> = (a) }
        b: (X b) { X.t:<i> = (b) }
        c: (X c) { X.t:<i> = (c) }";
    let grammar: Grammar = grammar.replace(") type", ")\ntype").parse().unwrap();
    assert!(!accepts(&grammar, "c"));
    let features = &readings_of(&grammar, "b")[0];
    assert_eq!(features.nodes()[1].unified.to_string(), "[i: [(a b d)]]");
}

#[test]
fn constraints_that_never_end_meet_a_limit() {
    for consequences in ["<m> = (p)", "<m> = (p), <f> = (p)"] {
        let text = format!("constraint (p) -> {consequences}\ns: (S a) {{ S.t:<i> = (p) }}");
        let mut options = ChartOptions::default();
        options.max_chart = 200_000;
        let error = text
            .parse::<Grammar>()
            .unwrap()
            .parse_with(&["a"], &options)
            .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}

/// A tree's equations over `?A`, which its root offers, `?B` and `?C`, which its two leaves ask for,
/// and `?D`, which no node reaches.
fn random_equations(rng: &mut Pcg64) -> String {
    let variable = |rng: &mut Pcg64| *["?A", "?A", "?B", "?C", "?D", "?D"].choose(rng).unwrap();
    let equations = (0..rng.random_range(2..5)).map(|_| {
        let (one, other, feature) = (
            variable(rng),
            variable(rng),
            ["f", "g"].choose(rng).unwrap(),
        );
        match rng.random_range(0..5) {
            0 | 1 => format!("{one} = ({})", ["p", "q", "r"].choose(rng).unwrap()),
            2 => format!("{one} = {other}"),
            _ => format!("{one} = (), {one}:<{feature}> = {other}"),
        }
    });
    Vec::from_iter(equations).join(", ")
}

/// The equations of a whole derivation, with the variables of each step numbered apart.
fn flatten(step: Node, trees: &[String]) -> String {
    let own = &trees[usize::from(step.label().as_bytes()[1] - b'0')];
    let mut text = own.replace('?', &format!("?{}", step.index()));
    for (child, leaf) in step.children().zip(["B", "C"]) {
        text += &format!(
            ", ?{}{leaf} = ?{}A, {}",
            step.index(),
            child.index(),
            flatten(child, trees)
        );
    }
    text
}

/// The packed forest forgets whatever no node reaches, but a constraint may still be waiting there.
#[test]
fn counts_with_constraints_equal_those_of_each_derivation_as_one_tree() {
    const CONSTRAINTS: [&str; 7] = [
        "(p) -> <f> = <g>",
        "(r), <f> -> <g> = (q)",
        "<f> = (p) -> <g> = (p)",
        "<g> = (q) -> (q)",
        "<f g> -> <g> = (p)",
        "<f> = <g> -> (q)",
        "<f f> = (r) -> false",
    ];
    let mut plain = ChartOptions::default();
    plain.features = false;
    let mut thinned = 0;
    for seed in 0..250 {
        let mut rng = Pcg64::seed_from_u64(seed);
        let chosen = CONSTRAINTS.choose_multiple(&mut rng, 2);
        let hierarchy = String::from_iter(chosen.map(|it| format!("constraint {it}\n")))
            + "constraint (p q) -> false\n";
        let trees = [(); 3].map(|()| random_equations(&mut rng));
        let pair = "(S~0 S~1! S~2!) { S~1.t:<i> = ?B, S~2.t:<i> = ?C, S~0.t:<i> = ?A,";
        let [one, two, three] = &trees;
        let text = format!(
            "{hierarchy}t0: (S a) {{ S.t:<i> = ?A, {one} }}\nt1: {pair} {two} }}\nt2: {pair} {three} }}"
        );
        let grammar: Grammar = text.parse().unwrap();
        let all = grammar.parse_with(&["a"; 3], &plain).unwrap();
        let sound = all.derivations().map(Result::unwrap).filter(|derivation| {
            let equations = flatten(derivation.derivation_tree().root(), &trees);
            let whole: Grammar = format!("{hierarchy}t: (S a) {{ {equations} }}")
                .parse()
                .unwrap();
            let is_sound = accepts(&whole, "a");
            assert_eq!(
                derivation.features(2).unwrap().len(),
                usize::from(is_sound),
                "{text}"
            );
            is_sound
        });
        let expected = sound.count() as u64;
        thinned += usize::from(0 < expected && expected < 8);
        assert_eq!(
            grammar.parse(&["a"; 3]).unwrap().count().unwrap().to_u64(),
            Some(expected),
            "{text}"
        );
    }
    assert!(thinned > 30, "{thinned}");
}
