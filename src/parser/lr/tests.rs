use std::collections::BTreeSet;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use super::*;
use crate::elementary::{Derivation, Grammar, Symbol};
use crate::parser::extract::{Flattener, Profile, Sources, extract};
use crate::trees::clean_keeping_functions;
use crate::{Tree, Treebank};

/// Every sequence of legal actions that accepts the input.
fn accepting(
    (machine, stacks): (&mut Machine, &mut Stacks),
    at: Configuration,
    input: &[Symbol],
    path: &mut Vec<ActionId>,
) -> Vec<Vec<ActionId>> {
    let mut moves = Vec::new();
    machine.moves(Place::new(stacks, at, input), &mut moves);
    let mut found = Vec::new();
    for it in moves {
        path.push(it.action);
        if let Action::Accept(_) = machine.action(it.action) {
            found.push(path.clone());
        } else {
            let next = stacks.apply(at, &it);
            found.extend(accepting((machine, stacks), next, input, path));
        }
        path.pop();
    }
    found
}

#[cfg(feature = "grammar")]
#[test]
fn john_will_leave_soon_takes_the_actions_of_figure_4() {
    let text = "np: (NP NN)\nvintrans: (S NP! (VP VB))\nmodal: (VP MD VP*)\nrbmod: (VP VP* RB)";
    let grammar = crate::workbench::written::read("figure 2", text)
        .unwrap()
        .tag;
    let input = ["NN", "MD", "VB", "RB"].map(|tag| grammar.symbols.get(tag).unwrap());
    let mut machine = Machine::new(Table::new(Units::new(&grammar)));
    let mut stacks = Stacks::default();
    let start = stacks.start(&machine.table.units, 0);
    let parses = accepting((&mut machine, &mut stacks), start, &input, &mut Vec::new());
    let units = &machine.table.units;
    let described = |actions: &[ActionId]| -> Vec<String> {
        let describe = |&action| units.actions.get(action).describe(&grammar);
        actions.iter().map(describe).collect()
    };
    let figure = [
        "shift",
        "reduce np",
        "shift",
        "shift",
        "bpack VP,1",
        "shift",
        "bpack VP,2",
        "reduce modal",
        "reduce rbmod",
        "accept vintrans",
    ];
    // In the other parse the adverb is outside the modal.
    assert_eq!(parses.len(), 2);
    let actions = parses.iter().find(|it| described(it) == figure).unwrap();
    let (derivation, _) = replay(&grammar, units, actions);
    assert_eq!(&oracle(&grammar, units, &derivation), actions);
    let words = ["John", "will", "leave", "soon"];
    let derived = derivation.derived_tree(&grammar, |position| Some(words[position]));
    assert_eq!(
        derived.to_string(),
        "(S (NP John) (VP will (VP (VP leave) soon)))"
    );
    let trace = trace(&grammar, units, &input, actions);
    let lines: Vec<_> = trace.lines().collect();
    assert_eq!(lines[1], "[]\tNN MD ...\tshift");
    assert_eq!(lines[8], "[NP MD [VP [VP VB] RB]]\t$\treduce modal");
    assert_eq!(lines[10], "[NP VB]\t$\taccept vintrans");
}

fn shape(derivation: &Derivation, grammar: &Grammar) -> Tree {
    derivation.derivation_tree(grammar, |_| Some("w"))
}

/// Flattening a tree's derivation gives the tree. Replaying its oracle meets only legal actions,
/// and rebuilds the derivation.
fn check_both_invariants(treebank: &Treebank, profile: &Profile) {
    let trees = treebank.trees().iter();
    let trees: Vec<_> = trees.filter_map(clean_keeping_functions).collect();
    assert!(!trees.is_empty());
    let extraction = extract(
        Sources {
            gold: &trees,
            silver: &[],
        },
        profile,
        None,
    )
    .unwrap();
    let (grammar, tagset) = (&extraction.grammar.grammar, &extraction.tagset);
    let mut machine = Machine::new(Table::new(Units::new(grammar)));
    let units = machine.table.units.clone();
    let (mut moves, mut lowered) = (Vec::new(), String::new());
    let (mut flattener, mut stacks) = (Flattener::default(), Stacks::default());
    for (tree, derivation) in trees.iter().zip(&extraction.derivations) {
        let derivation = derivation.as_ref().unwrap();
        let sentence = tree.sentence();
        let actions = oracle(grammar, &units, derivation);
        let flat = flattener.flatten(&extraction.grammar, &units.actions, &actions, &sentence);
        assert_eq!(flat.to_string(), tree.clean().unwrap().to_string());
        let phrases: BTreeSet<_> = flat.phrases().map(|(_, it)| (it.start, it.end)).collect();
        let mut spans = flattener.spans(&extraction.grammar, &units.actions, &actions);
        spans.sort_unstable();
        assert_eq!(spans, Vec::from_iter(phrases));

        let tags = sentence.tokens().map(|it| (it.word, it.tag.unwrap()));
        let input: Vec<_> = tags
            .map(|(word, tag)| tagset.terminal(word, tagset.find(tag).unwrap(), &mut lowered))
            .collect();
        let mut at = stacks.start(&units, 0);
        for &action in &actions {
            moves.clear();
            machine.moves(Place::new(&stacks, at, &input), &mut moves);
            let legal = moves.iter().find(|it| it.action == action);
            at = stacks.apply(at, legal.unwrap_or_else(|| panic!("illegal in {tree}")));
        }
        assert!(matches!(machine.action(at.last_action), Action::Accept(_)));
        let (rebuilt, anchors) = replay(grammar, &units, &actions);
        assert_eq!(anchors, rebuilt.terminals(grammar));
        assert_eq!(shape(&rebuilt, grammar), shape(derivation, grammar));
    }
}

fn random_phrase(random: &mut Pcg64, depth: u32) -> String {
    // `NN` is both a tag and a phrase label.
    const PHRASES: [&str; 9] = [
        "S", "NP", "NP", "NP-SBJ", "VP", "PP", "SBAR", "NP-TMP", "NN",
    ];
    const TAGS: [&str; 8] = ["NN", "NNS", "VBZ", "DT", "IN", "CC", ",", "MD"];
    if depth == 0 || random.random_bool(0.35) {
        let word = ["x", "that", "of"][random.random_range(0..3)];
        return format!("({} {word})", TAGS[random.random_range(0..TAGS.len())]);
    }
    let label = PHRASES[random.random_range(0..PHRASES.len())];
    let children = (0..random.random_range(1..=4)).map(|_| random_phrase(random, depth - 1));
    format!("({label} {})", children.collect::<Vec<_>>().join(" "))
}

#[test]
fn both_invariants_hold_on_random_trees() {
    for seed in 0..20 {
        let random = &mut Pcg64::seed_from_u64(seed);
        let tree = |_| {
            let roots = (0..random.random_range(1..=2)).map(|_| random_phrase(random, 4));
            format!("(TOP {})\n", roots.collect::<String>())
        };
        let treebank: Treebank = (0..60).map(tree).collect::<String>().parse().unwrap();
        check_both_invariants(&treebank, &Profile::penn());
        check_both_invariants(&treebank, &Profile::induced(treebank.trees()));
    }
}

#[test]
#[ignore = "needs the corpora"]
fn both_invariants_hold_on_the_corpora() {
    let data = std::env::var("ADJOIN_DATA").expect("ADJOIN_DATA names the corpora's folder");
    for name in [
        "craft/train",
        "craft/dev",
        "masc/train",
        "masc/dev",
        "gum/train",
    ] {
        let treebank = Treebank::read(format!("{data}/{name}.mrg")).unwrap();
        assert!(treebank.trees().len() > 500);
        check_both_invariants(&treebank, &Profile::penn());
    }
}
