//! Malformed patterns, and the limits of reading and searching.

use adjoin::{ErrorKind, Pattern};

use super::common::assert_mentions;
use super::tree;

/// `^` in a case marks where the caret should be.
#[test]
fn the_caret_points_at_the_fault() {
    let cases = [
        ("^", "a label should come here"),
        ("NP <^", "the pattern ends"),
        ("NP ^PP", "a relation"),
        ("名詞 < (PP^", "`)`"),
        ("NP < PP^)", "a relation"),
        ("NP [< PP ^)", "`]`"),
        ("NP < ^/PP", "no closing `/`"),
        ("NP < ^/(PP/", "regular expression is wrong"),
        ("NP < ^/(a{1000}){1000}/", "limit of 2 MiB"),
        ("NP < PRP$^", r"/^PRP\$$/"),
        ("NP < ^,", "needs a regular expression"),
        ("S < (NP ^| VP)", "without spaces"),
        ("NP < ^_", "`__`"),
        ("NP <^0 DT", "counted from 1"),
        ("NP <<<- ^DT", "a number"),
        ("NP $^2 DT", "a label"),
        ("NP !^?< DT", "only one"),
        ("NP !< DT=^a", "under `!`"),
        ("NP=a < DT=^a", "already"),
        ("NP < =^a", "no node before this is named `a`"),
        ("NP < DT=a | < ~^a", "no node"),
        ("/(N)P/#^2%a", "such a group"),
        ("VP <+(VP ^< TO) VB", "`)`"),
        ("NP <... { DT ^NN }", "`}`"),
    ];
    for (case, cause) in cases {
        let (before, after) = case.split_once('^').unwrap();
        let error = Pattern::new(&format!("{before}{after}")).unwrap_err();
        let width = before.chars().map(|c| if c.is_ascii() { 1 } else { 2 });
        let caret = format!("\n  {before}{after}\n  {}^", " ".repeat(width.sum()));
        assert_eq!(error.kind(), ErrorKind::Input);
        assert_mentions(&error.to_string(), &[cause, &caret]);
    }
}

#[test]
fn a_fault_in_a_later_line_names_it() {
    let error = Pattern::new("NP < PP\n# verbs\nVP <\n\n").unwrap_err();
    assert_eq!(error.line(), Some(3));
    assert!(error.to_string().ends_with("\n  VP <\n      ^"));
}

#[test]
fn a_huge_pattern_is_refused_in_few_words() {
    let names = String::from_iter((0..200).map(|number| format!(" < A=n{number}")));
    let patterns = [
        "(".repeat(100_000),
        format!("A {}< B", "[".repeat(100_000)),
        format!("A{}", " <... { (A".repeat(1_000)),
        format!("A{}", " < B".repeat(401)),
        format!("A{names}"),
        "A\n".repeat(600_000),
    ];
    for pattern in patterns {
        let error = Pattern::new(&pattern).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert!(error.to_string().len() < 400);
    }
}

#[test]
fn the_longest_pattern_fits_on_the_stack() {
    let pattern = Pattern::new(&format!("A{}", " ?<< (B > A)".repeat(200))).unwrap();
    assert_eq!(pattern.find_all(&tree("(A (B b))")).unwrap().len(), 1);
    let pattern = Pattern::new(&format!("A{}", " ?.+(B) B".repeat(400))).unwrap();
    let tree = tree("(X (A a) (B b))");
    assert_eq!(pattern.find_all(&tree).unwrap().len(), 1);
}

#[test]
fn an_exploding_search_meets_its_limit() {
    let wide = tree(&format!(
        "(S{} (A {}))",
        " (A a)".repeat(50),
        "a".repeat(40)
    ));
    let cases = [
        (
            "S << __=a << __=b << __=c << __=d : (=a < =b < =c < =d < Z)",
            "20 million steps",
        ),
        (r"/^(a+)+\1b/", "20 million steps"),
        ("S << __ << __ << __", "100000"),
    ];
    for (pattern, limit) in cases {
        let error = Pattern::new(pattern).unwrap().find_all(&wide).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert_mentions(&error.to_string(), &[limit]);
    }
}
