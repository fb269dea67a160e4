//! Templates and includes, and the slips that `check` finds in the native form.

use adjoin::Grammar;

use crate::common::{Folder, adjoin_grammar, adjoin_in, assert_mentions};
use crate::readers::accepts;

const TEMPLATES: &str = "
    template same(A, B, F) { A.t:<F> = ?v, B.t:<F> = ?v }
    template agree(A, B) { @same(A, B, num), @same(A, B, per) }
    template is(N, P) { <num> = N, <per> = P }
    template third { @is(sg, 3) }
";
const TREES: &str = "
    n: (NP (N <>)) { NP.b = N.t }
    v: (S NP~0! (VP (V <>) NP~1!)) { @agree(NP~0, V) }
    entry Kim/N: n { @third }
    entry we/N: n { @is(pl, 1) }
    entry you/N: n { @is(sg/pl, 2) }
    entry sees/V: v { @third }
    entry see/V: v { @is(pl, 1/2/3) }
";

fn assert_agrees(grammar: &Grammar) {
    let verdicts = [
        "Kim sees we",
        "we see Kim",
        "you see Kim",
        "Kim see we",
        "you sees we",
    ];
    assert_eq!(
        verdicts.map(|it| accepts(grammar, it)),
        [true, true, true, false, false]
    );
    assert_eq!(grammar.warnings(), []);
}

#[test]
fn templates_take_nodes_features_and_values_and_keep_their_own_variables() {
    let grammar: Grammar = [TEMPLATES, TREES].concat().parse().unwrap();
    assert_agrees(&grammar);
    assert_agrees(&grammar.to_string().parse().unwrap());
}

#[test]
fn a_variable_is_shared_if_it_is_an_argument() {
    let grammar = "template num(X, ?n) { X.t:<num> = ?n }
        s: (S A! B!) { @num(A, ?x), @num(B, ?x) }
        a: (A a) { A:<num> = sg }  b: (B b) { B:<num> = sg }  c: (B c) { B:<num> = pl }";
    let grammar = grammar.parse().unwrap();
    assert!(accepts(&grammar, "a b") && !accepts(&grammar, "a c"));
    assert!(r#"s: ("@S" a) { @S.t:<f> = @S.b:<f> }"#.parse::<Grammar>().is_ok());
}

#[test]
fn a_misused_template_is_an_error_with_its_line() {
    for (line, cause) in [
        ("s: (S a) { @none }", "no template called none"),
        ("template loop { @loop }", "no template called loop"),
        ("s: (S a) { @agree(S) }", "takes 2 arguments, not 1"),
        ("s: (S a) { @agree(S, X) }", "X, an unknown node"),
        ("s: (S a) { @agree(S, a/b) }", "needs a node"),
        ("template third { }", "second template"),
        ("template bare", "expected `{`"),
    ] {
        let error = format!("{TEMPLATES}{line}").parse::<Grammar>().unwrap_err();
        assert_eq!(error.line(), Some(6), "{error}");
        assert_mentions(&error.to_string(), &[cause]);
    }
}

#[test]
fn includes_are_found_beside_their_file_and_read_once() {
    let folder = Folder::new();
    folder.file("parts/templates.tag", TEMPLATES);
    folder.file(
        "parts/the trees.tag",
        format!("include templates.tag\n{TREES}"),
    );
    let main = folder.file(
        "main.tag",
        "include parts/templates.tag\ninclude \"parts/the trees.tag\"",
    );
    let grammar = Grammar::load(main).unwrap();
    assert_agrees(&grammar);
    // A drawing names the file, and not the folders of one machine.
    assert!(grammar.lookup("we").unwrap()[0].lines[0].starts_with("the trees.tag:6: entry we/N"));
}

#[test]
fn a_bad_include_is_an_error_with_its_line() {
    let folder = Folder::new();
    folder.file("self.tag", "s: (S a)\ninclude self.tag");
    folder.file("a.tag", "include b.tag");
    folder.file("b.tag", "\n\ninclude ./a.tag");
    folder.file("lost.tag", "\ninclude nowhere.tag");
    folder.file("outer.tag", "include inner.tag");
    folder.file("inner.tag", "\ns: (S a) [-1]");
    for (file, said) in [
        ("self.tag", "self.tag:2: self.tag includes itself"),
        ("a.tag", "b.tag:3: ./a.tag includes itself"),
        (
            "lost.tag",
            "lost.tag:2: the included file nowhere.tag is not there",
        ),
        ("outer.tag", "inner.tag:2: the weight"),
    ] {
        adjoin_in(&folder, &["grammar", "check", "-g", file], "").said(1, &[said]);
    }
    let error = format!("include {:?}", folder.path("self.tag"))
        .parse::<Grammar>()
        .unwrap_err();
    assert_mentions(&error.to_string(), &["was not read from a file"]);
}

fn check(grammar: &str) -> String {
    adjoin_grammar("check", "g.tag", grammar, "").done()
}

#[test]
fn a_feature_that_occurs_once_is_a_warning() {
    let typo = "n: (NP N◇) { NP.b:<num> = N.t:<num> }\nv: (S NP! V◇) { NP.t:<nmu> = V.t:<num> }";
    assert_mentions(
        &check(typo),
        &[
            "g.tag:2: warning: the feature <nmu> occurs only once",
            "<num>?",
        ],
    );
    let in_template = [TEMPLATES, TREES]
        .concat()
        .replace("<per> = P", "<person> = P");
    assert_mentions(
        &check(&in_template),
        &["g.tag:4: warning: the feature <person>"],
    );
    let alto = "tree s: S { A![case=nom] V+ }\ntree a: A+\nword x: s\nword y: a[case=nom]\nword z: a[csae=acc]";
    assert_mentions(&check(alto), &["g.tag:5: warning: the feature <csae>"]);
}

#[test]
fn features_beside_a_node_are_a_warning() {
    for node in [
        "NP![case=nom]",
        "NP![case = nom]",
        "NP!{case=nom}",
        "(NP[case=nom] a)",
        "V[num:sg]",
    ] {
        assert_mentions(
            &check(&format!("v: (S {node} b)")),
            &["g.tag:1: warning: ", "was read as a"],
        );
    }
    assert_eq!(check(r#"v: (S "NP![case=nom]" [ ] a[1] = b)"#), "");
}

#[test]
fn an_accent_matches_whether_it_is_composed_or_not() {
    let spellings = ["B\u{fc}cher", "Bu\u{308}cher"];
    for (written, typed) in [(0, 1), (1, 0)].map(|(a, b)| (spellings[a], spellings[b])) {
        let lower = written.to_lowercase();
        for grammar in [
            format!("n: (S {written})"),
            format!("n: (S <>)\nentry {lower}: n"),
        ] {
            assert_eq!(
                adjoin_grammar("parse", "g.tag", &grammar, typed).done(),
                format!("(S {typed})\n")
            );
        }
        assert_eq!(
            adjoin_grammar("parse", "g.lig", &format!("S[] -> {written}"), typed).done(),
            "1\n"
        );
    }
}
