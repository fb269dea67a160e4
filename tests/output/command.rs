use crate::common::adjoin;

#[test]
fn several_trees_make_one_document() {
    let trees = "( (NP (NN rain)))\n\n(VP (MD will)\n  VP*)\n";
    let svg = adjoin(&["draw", "--to", "svg"], trees).stdout;
    assert_eq!(svg.matches("<svg").count(), 1);
    assert!(svg.contains(">TOP<") && svg.contains(">VP*<"));
    let html = adjoin(&["draw", "--to", "html"], trees).stdout;
    assert_eq!(html.matches("<html").count(), 1);
    assert_eq!(html.matches("<svg").count(), 2);
    assert!(html.ends_with("</html>\n"));
}

#[test]
fn a_malformed_tree_is_named_and_the_others_are_drawn() {
    let outcome = adjoin(&["draw"], "(A (B one))\n(A (B two)\n(A (B three))\n");
    assert_eq!(outcome.status, 1);
    assert!(outcome.stderr.contains("<stdin>:2:"), "{}", outcome.stderr);
    assert!(outcome.stdout.contains("one") && outcome.stdout.contains("three"));
}

#[test]
fn width_decides_between_upright_and_sideways() {
    let draw = |width| adjoin(&["draw", "--width", width], "(A (B one) (C two))").stdout;
    assert!(draw("8").ends_with("one  two\n"));
    assert_eq!(draw("7"), "A┬B one\n └C two\n");
}

#[cfg(feature = "grammar")]
#[test]
fn the_trees_of_a_grammar_are_drawn_under_their_names() {
    let grammar = "alpha: (S@OA{beta} NP! <e>)\nbeta: (S@NA S* too)\nkim: (NP@NA Kim)\n";
    let draw = |flags: &[&str]| {
        let common = ["draw", "--grammar", "-", "--width", "1"];
        adjoin(&[&common, flags].concat(), grammar)
    };
    let chosen = draw(&["--tree", "kim,alpha"]).stdout;
    assert_eq!(
        chosen,
        "kim\nNP@NA Kim\n\nalpha\nS@OA{beta}┬NP↓\n          └ε\n"
    );
    assert_eq!(
        draw(&["--to", "html"]).stdout.matches("<figure>").count(),
        3
    );
    let missing = draw(&["--tree", "gamma"]);
    assert_eq!((missing.status, missing.stdout.as_str()), (1, ""));
    assert!(missing.stderr.contains("`gamma`"));
}

#[test]
fn a_derivation_of_one_tree_is_drawn_in_its_place() {
    let input = "one[a]\n(two\n  one[b]@1\n  one[c]@2)\none[d]\n(bad";
    let outcome = adjoin(&["draw", "--width", "1"], input);
    assert_eq!(
        outcome.stdout,
        "one[a]\n\ntwo┬one[b]@1\n   └one[c]@2\n\none[d]\n"
    );
    assert!(outcome.stderr.contains("<stdin>:6:"), "{}", outcome.stderr);
}
