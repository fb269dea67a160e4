//! What patterns match.

use adjoin::{Pattern, Tree};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use super::{DOG, labels, tree, words};

const LETTERS: &str = "(A (B (C c) (D d) (E e)) (F (G (H h))) (I i))";

#[track_caller]
fn assert_matches(text: &str, cases: &[(&str, &str)]) {
    for (pattern, expected) in cases {
        assert_eq!(labels(pattern, text), *expected, "{pattern}");
    }
}

#[test]
fn relations_up_and_down() {
    let cases = [
        ("__ < D", "B"),
        ("__ > B", "C D E"),
        ("__ << h", "A F G H"),
        ("__ >> F", "G H h"),
        ("__ <<< d", "A B D"),
        ("__ <<< D", ""),
        ("__ <<<2 d", "A B"),
        ("__ <<<-1 e", "B E"),
        ("__ <<<-3 e", "A"),
        ("__ >, B", "C"),
        ("__ >- B", "E"),
        ("__ >` B", "E"),
        ("__ >2 A", "F"),
        ("__ >-3 A", "B"),
        ("__ <3 I", "A"),
        ("__ <-2 D", "B"),
        ("__ <4 __", ""),
        ("__ <: G|B", "F"),
        ("__ >: F|B", "G"),
        ("__ <<: h", "F G H"),
        ("__ >>: F", "G H h"),
        ("__ <<, c", "A B C"),
        ("__ >>- A", "I i"),
        ("__ <<- e", "B E"),
        ("__ >>, F", "G H h"),
        ("__ <= G", "F G"),
        ("__ == G", "G"),
        ("_ROOT_", "A"),
        ("__ <+(F|G) H", "A F G"),
        ("__ <+(!G) H", "G"),
        ("__ >+(B) A", "B C D E F I"),
        ("__ <... { C ; D ; E }", "B"),
        ("__ <... { C ; D }", ""),
        ("__ <... {(G < H)}", "F"),
    ];
    assert_matches(LETTERS, &cases);
}

#[test]
fn relations_sideways() {
    let cases = [
        ("__ $ D", "C E"),
        ("__ $++ I", "B F"),
        ("__ $.. E", "C D"),
        ("__ $-- C", "D E"),
        ("__ $,, B", "F I"),
        ("__ $+ E", "D"),
        ("__ $. F", "B"),
        ("__ $- B", "F"),
        ("__ $, C", "D"),
        ("__ . H", "B E e"),
        ("__ , e", "F G H h"),
        ("__ .. E", "C c D d"),
        ("__ ,, F", "I i"),
        ("C|D|E .+(E|G) I", "D E"),
        ("E|F|I ,+(E) D", "E F"),
        ("C : I", "C"),
        ("C : Z", ""),
    ];
    assert_matches(LETTERS, &cases);
}

#[test]
fn conditions_combine() {
    let cases = [
        ("B < C < D", "B"),
        ("B < (C < D)", ""),
        ("B<C&<D", "B"),
        ("B|F !< C", "F"),
        ("B|F < !G", "B"),
        ("B|F < C < Z | < G", "F"),
        ("B|F [< C | < G] $+ F", "B"),
        ("B|F (< C | < G) $+ I", "F"),
        ("B|F|I ![< C | < G]", "I"),
        ("B|F ?< C", "B F"),
        ("(B < C) $ I", "B"),
        ("I < i | B < C", "B I"),
        ("B | B < C", "B"),
        ("# phrases\nI < i\n\nB\n  < C\n(F < G)\n", "B F I"),
        ("I\r\nB\r\n", "B I"),
    ];
    assert_matches(LETTERS, &cases);
}

#[test]
fn labels_are_whole_and_categories_drop_annotations() {
    let cases = [
        ("NP", "NP NP"),
        ("@NP|PP", "NP-SBJ-1 NP PP-DIR NP"),
        ("/-SBJ/", "NP-SBJ-1"),
        ("@/P$/ > S", "NP-SBJ-1 VP"),
        ("NP < -NONE-", "NP"),
        ("@-NONE-", "-NONE-"),
        ("*-1", "*-1"),
        ("!@NP|VP > S", "."),
        ("__ <# VBD", "VP"),
        ("__ <<# did", "ROOT S VP VBD"),
        ("__ >># @PP", "IN at"),
        ("__ ># @NP", "NN -NONE- NNS"),
    ];
    assert_matches(DOG, &cases);
}

#[test]
fn regular_expressions_are_javas() {
    let cases = [
        (r"/^VB(?!D)/", "VB"),
        (r"/(?<=d)og/", "dog"),
        (r"/^c?at/", "at cats"),
        (r"/^old|^not/", "old not"),
        (r"/^(.).\1$/", "did"),
        (r"/(?i)^the$/", "The"),
        (r"/^\p{Punct}$/", ". ."),
        (r"/^\p{Upper}\p{Lower}++$/", "The"),
        (r"/^\Q*-\E\d$/", "*-1"),
        (r"/^[\w-]+\d$/", "NP-SBJ-1"),
        (r"/^[]*]/", "*-1"),
        (r"/^[a-z&&[^a-n]]/", "old"),
    ];
    assert_matches(DOG, &cases);
    let odd = r"(X (X é) (X <) (X 1\/2))";
    let cases = [
        (r"/^\w$/ !< __", ""),
        (r"/(?U)^\w$/ !< __", "é"),
        ("é", "é"),
        (r"/\</", "<"),
        (r"/^1\/2$/", r"1\/2"),
    ];
    assert_matches(odd, &cases);
}

#[test]
fn a_bracket_matches_as_it_is_printed() {
    let tree = Tree::from_nodes([("X", 1), ("(", 0)]).unwrap();
    let pattern = Pattern::new("X < -LRB-").unwrap();
    assert_eq!(pattern.find(&tree).unwrap().len(), 1);
}

#[test]
fn root_and_top_are_the_root_whatever_it_is_called() {
    for wrapper in ["ROOT", "TOP", "", "S1"] {
        let text = format!("({wrapper} (S (NN ROOTS)))");
        for pattern in ["S > ROOT", "S > TOP", "S > /^ROOT$/", "S > @X|ROOT"] {
            assert_eq!(labels(pattern, &text), "S", "{pattern} in {text}");
        }
        assert_eq!(labels("S > !ROOT", &text), "");
        assert_eq!(labels("S > /^(?!ROOT)/", &text), "");
    }
    let cases = [("S > ROOT", "S"), ("ROOT", "S"), ("S !> __", "S")];
    assert_matches("(S (NN x))", &cases);
}

#[test]
fn names_refer_back() {
    let cases = [
        ("__ < __=a <- =a <, =a", "C D E F G H I"),
        ("B < __=a < (__=b $+ =a) : (=b < d)", "B"),
        ("F < __=a < (__ !== =a)", ""),
        ("F < __=a < !=a", ""),
        ("B ?< Z=z < =z", ""),
        ("B ?< __=x <, =x", "B"),
        ("B ?< __=x <- =x", ""),
        ("B ?[< C=x | < E=x] <- =x", "B"),
        ("B [< Z=x | < E=x] <- =x", "B"),
    ];
    assert_matches(LETTERS, &cases);
    let cases = [
        ("VP=a < ~a", "VP"),
        ("NP-SBJ-1=a .. ~a", ""),
        ("NP-SBJ-1=a .. @~a", "NP-SBJ-1"),
        (r"/^NP.*-(\d)$/#1%i .. /^\*-(\d)$/#1%i", "NP-SBJ-1"),
        (r"/^(.)/#1%x < /^(.)/#1%x !< NN|NNS", "VP VP ."),
    ];
    assert_matches(DOG, &cases);
}

#[test]
fn a_match_has_its_named_nodes_and_variables() {
    let pattern = Pattern::new(r"/^NP-(\w+)/#1%role < JJ|DT=word ?< PP=pp").unwrap();
    assert_eq!(Vec::from_iter(pattern.names()), ["word", "pp"]);
    let tree = tree(DOG);
    let [first] = &pattern.find(&tree).unwrap()[..] else {
        panic!("one node matches");
    };
    assert_eq!(Vec::from_iter(first.variables()), [("role", "SBJ")]);
    assert!(first.get("pp").is_none());
    let all = pattern.find_all(&tree).unwrap();
    let named = all.iter().map(|it| words(it.get("word").unwrap()));
    assert_eq!(Vec::from_iter(named), ["The", "old"]);
}

fn random_tree(random: &mut Pcg64, depth: usize) -> String {
    let label = ["A", "B", "C"].choose(random).unwrap();
    if depth == 0 || random.random_bool(0.3) {
        return format!("({label} w)");
    }
    let children = (0..random.random_range(1..4)).map(|_| random_tree(random, depth - 1));
    format!("({label} {})", Vec::from_iter(children).join(" "))
}

/// Each pair of nodes that a relation holds between.
fn pairs(relation: &str, tree: &Tree) -> Vec<[usize; 2]> {
    let pattern = Pattern::new(&format!("__ {relation} __=other")).unwrap();
    let found = pattern.find_all(tree).unwrap();
    let pair = |it: &adjoin::Match| [it.node().index(), it.get("other").unwrap().index()];
    found.iter().map(pair).collect()
}

#[test]
fn each_relation_is_the_converse_of_its_twin() {
    let twins = "< >  << >>  <, >,  <- >-  <2 >2  <-2 >-2  <: >:  <<: >>:  <<, >>,  <<- >>-  <# >#  \
        <<# >>#  $ $  $+ $-  $++ $--  . ,  .. ,,  <+(A) >+(A)  .+(A|B) ,+(A|B)";
    let mut random = Pcg64::seed_from_u64(1);
    for _ in 0..10 {
        let tree = tree(&random_tree(&mut random, 3));
        for twin in twins.split("  ") {
            let (one, other) = twin.split_once(' ').unwrap();
            let mut forwards = pairs(one, &tree);
            let mut backwards = Vec::from_iter(pairs(other, &tree).iter().map(|it| [it[1], it[0]]));
            forwards.sort_unstable();
            backwards.sort_unstable();
            assert_eq!(forwards, backwards, "{twin} in {tree}");
        }
    }
}

#[test]
fn a_deep_pattern_without_back_references_is_polynomial() {
    let chain = format!("{}w{}", "(A ".repeat(100), ")".repeat(100));
    let nested = format!("{}Z{}", "__ << (".repeat(20), ")".repeat(20));
    let flat = format!("__ {} << Z", "<< __ ".repeat(30));
    assert_matches(&chain, &[(&nested, ""), (&flat, "")]);
    let every_way = Pattern::new(&flat).unwrap();
    assert!(every_way.find_all(&tree(&chain)).unwrap().is_empty());
}

#[test]
fn the_rarer_spellings_of_tregex_are_read() {
    let ran = "(ROOT (S (NP (DT The) (NN dog)) (VP (VBD ran))))";
    for (pattern, label) in [
        ("S <+/VP/ VBD", "S"),
        ("S <+[VP] VBD", "S"),
        ("NP < -1 NN", "NP"),
    ] {
        assert_eq!(labels(pattern, ran), label, "{pattern}");
    }
}

#[test]
fn a_regular_expression_knows_only_ascii_until_it_is_told() {
    for (expression, words) in [
        (r"^\p{Lower}+$", "ete"),
        (r"(?U)^\p{Lower}+$", "été ete"),
        (r"^(?U)\w+$", "été ÉTÉ ete ETE"),
        (r"(?i)^(été|ete)$", "été ete ETE"),
        (r"(?iu)^été$", "été ÉTÉ"),
        (r"(?i)^[d-f]t\w$", "ete ETE"),
    ] {
        let pattern = format!("/{expression}/ !< __");
        assert_eq!(
            labels(&pattern, "(S été ÉTÉ ete ETE)"),
            words,
            "{expression}"
        );
    }
}
