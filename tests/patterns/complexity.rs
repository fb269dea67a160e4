//! The counts and ratios of Lu (2010).

use adjoin::{Complexity, Structure};

use super::{DOG, tree};

/// "I think that she left and he wants to stay ."
pub const THINK: &str = "(ROOT (S (S (NP (PRP I)) (VP (VBP think) (SBAR (IN that) (S (NP (PRP she)) \
    (VP (VBD left)))))) (CC and) (S (NP (PRP he)) (VP (VBZ wants) (S (VP (TO to) (VP (VB stay)))))) (. .)))";

#[test]
fn each_structure_is_counted() {
    // W, S, VP, C, T, DC, CT, CP, CN
    let cases = [
        (THINK, [10, 1, 4, 3, 2, 1, 1, 0, 1]),
        (DOG, [8, 1, 1, 1, 1, 0, 0, 0, 1]),
        (
            "(S (VP (VB Go) (ADVP (RB up) (CC and) (RB down))))",
            [4, 1, 1, 1, 1, 0, 0, 1, 0],
        ),
        (
            "(SQ (VBZ Is) (NP (PRP$ its) (NN x-ray)) (. ?))",
            [2, 1, 1, 1, 1, 0, 0, 0, 0],
        ),
        (
            "(FRAG (NP (NP (NNP Kim)) (, ,) (NP (DT a) (NN vet))))",
            [3, 1, 0, 1, 1, 0, 0, 0, 1],
        ),
        (
            "(NP (NP (NNP Kim)) (CC and) (NP (NNP Lee)))",
            [3, 1, 0, 0, 0, 0, 0, 1, 0],
        ),
        (
            "(S (S (VP (VBG Running))) (VP (VBZ helps)))",
            [2, 1, 2, 1, 1, 0, 0, 0, 1],
        ),
        (
            "(S (NP (PRP I)) (VP (VP (VBD came)) (CC and) (VP (VBD saw))))",
            [4, 1, 1, 1, 1, 0, 0, 1, 0],
        ),
        ("(S (NP (-NONE- *)))", [0; 9]),
    ];
    for (text, expected) in cases {
        let complexity = Complexity::of(&tree(text));
        assert_eq!(
            Structure::ALL.map(|it| complexity.count(it)),
            expected,
            "{text}"
        );
    }
}

#[test]
fn ratios_are_of_the_sums_and_zero_over_zero() {
    let both = Complexity::of(&tree(THINK)) + Complexity::of(&tree(DOG));
    let ratios = Vec::from_iter(both.ratios());
    assert_eq!(
        ratios[..4],
        [("MLS", 9.0), ("MLT", 6.0), ("MLC", 4.5), ("C/S", 2.0)]
    );
    assert_eq!(ratios[13], ("CN/C", 0.5));
    assert!(
        Complexity::default()
            .ratios()
            .all(|(_, ratio)| ratio == 0.0)
    );
}

#[test]
fn the_units_are_what_was_counted() {
    let units = Complexity::units(&tree(THINK));
    let clauses = units.iter().filter(|it| it.structure == Structure::Clause);
    assert_eq!(
        Vec::from_iter(clauses.map(|it| it.span.clone())),
        [0..5, 3..5, 6..10]
    );
    assert_eq!(units.len(), 23);
}
