//! The ready-made searches, on whole trees, and files of named patterns.

use adjoin::{Passage, Pattern};

use super::{labels, tree};

/// Each construction that a tree has, with the text of its parts. Noun chunks are left out.
fn found(text: &str) -> Vec<String> {
    let (tree, mut lines) = (tree(text), Vec::new());
    let passage = Passage::new(&tree);
    for pattern in Pattern::constructions() {
        for found in pattern.find(&tree).unwrap() {
            let mut parts: Vec<_> = (found.named())
                .map(|(name, node)| format!("{name}={}", passage.phrase(node).text))
                .filter(|part| !part.ends_with('='))
                .collect();
            parts.sort();
            lines.push(format!("{}: {}", pattern.title(), parts.join(", ")));
        }
    }
    lines.retain(|line| !line.starts_with("noun-chunk"));
    lines
}

#[test]
fn only_a_logical_subject_is_an_agent() {
    let broken = |by: &str| {
        found(&format!(
            "(S (NP-SBJ-1 (PRP It)) (VP (VBD was) (VP (VBN broken) (NP (-NONE- *-1)) {by})))"
        ))
    };
    assert_eq!(
        broken("(PP-TMP (IN by) (NP (NN noon)))"),
        ["passive: auxiliary=was, subject=It, verb=broken"]
    );
    assert_eq!(
        broken("(PP (IN by) (NP-LGS (NNP Tom)))"),
        [
            "passive: agent=Tom, auxiliary=was, subject=It, verb=broken",
            "agent-passive: agent=Tom, subject=It, verb=broken"
        ]
    );
    assert!(found("(S (NP-SBJ (PRP It)) (VP (VBZ has) (VP (VBN broken))))").is_empty());
    assert_eq!(
        found("(NP (NP (NNS cups)) (VP (VBN made) (NP (-NONE- *)) (ADVP (RB here))))"),
        ["reduced-passive: noun=cups, verb=made"]
    );
}

#[test]
fn an_adverbial_is_no_object_and_a_goal_no_recipient() {
    assert_eq!(
        found("(VP (VBZ gives) (NP (PRP her)) (NP (PRP it)))"),
        ["double-object: recipient=her, theme=it, verb=gives"]
    );
    assert!(found("(VP (VBP do) (NP (PRP it)) (NP-TMP (NN tomorrow)))").is_empty());
    assert_eq!(
        found("(VP (VBD sent) (NP (PRP it)) (PP (IN to) (NP (PRP her))))"),
        ["prepositional-dative: phrase=to her, recipient=her, theme=it, verb=sent"]
    );
    assert!(found("(VP (VBD drove) (NP (PRP it)) (PP-DIR (TO to) (NP (NN town))))").is_empty());
}

#[test]
fn the_gap_tells_the_kind_of_a_relative() {
    let relative = |wh: &str, rest: &str| {
        found(&format!(
            "(NP (NP (NN one)) (SBAR ({wh}-1 (WDT that)) (S (NP-SBJ (PRP we)) (VP (VBP say) {rest}))))"
        ))
    };
    assert_eq!(
        relative("WHNP", "(NP (-NONE- *T*-1))"),
        ["object-relative: noun=one, relativiser=that, verb=say"]
    );
    assert_eq!(
        relative("WHADVP", "(ADVP-TMP (-NONE- *T*-1))"),
        ["oblique-relative: noun=one, relativiser=that"]
    );
    assert_eq!(
        relative(
            "WHNP",
            "(SBAR (-NONE- 0) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBZ works))))"
        ),
        [
            "subject-relative: noun=one, relativiser=that",
            "zero-that-clause: clause=works, governor=say"
        ]
    );
}

#[test]
fn a_relative_in_brackets_follows_its_noun_too() {
    let clause = "(SBAR (WHNP-1 (WP who)) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD left))))";
    assert_eq!(
        found(&format!(
            "(NP (NP (NNP Jo)) (PRN (-LRB- -LRB-) {clause} (-RRB- -RRB-)))"
        )),
        ["subject-relative: noun=Jo, relativiser=who"]
    );
}

#[test]
fn clauses_and_questions_name_their_parts() {
    let there = "(S (NP-SBJ (EX there)) (VP (VBZ is) (NP-PRD (NN time))))";
    assert_eq!(
        found(&format!(
            "(SQ (VBP Do) (NP-SBJ (PRP you)) (VP (VB know) (SBAR (IN that) {there})))"
        )),
        [
            "that-clause: clause=there is time, complementiser=that, governor=know",
            "existential: pivot=time, there=there, verb=is",
            "question: auxiliary=Do, subject=you"
        ]
    );
    assert_eq!(
        found("(SBARQ (WHNP-1 (WP Who)) (SQ (NP-SBJ (-NONE- *T*-1)) (VP (VBD left))))"),
        ["question: wh=Who"]
    );
}

#[test]
fn noun_chunks_do_not_overlap() {
    let tree = tree("(NP (NP (NP (NNP Kim) (POS 's)) (NN map)) (PP (IN of) (NP (NNP Peru))))");
    let (pattern, passage) = (
        Pattern::construction("noun-chunk").unwrap(),
        Passage::new(&tree),
    );
    let found = pattern.find(&tree).unwrap();
    let texts = found.iter().map(|it| passage.phrase(it.node()).text);
    assert_eq!(Vec::from_iter(texts), ["Kim's map", "Peru"]);
}

#[test]
fn braces_match_a_words_lemma() {
    let geese = "(S (NP (NNS Geese)) (VP (VBD saw) (NP (NN saw))))";
    assert_eq!(labels("__ < {see|goose}", geese), "NNS VBD");
    assert_eq!(labels("{/^goo/}", geese), "Geese");
    assert_eq!(labels("VP <... { (__ < {see}) ; NP }", geese), "VP");
    assert_eq!(labels("{NP}", geese), "");
    assert!(Pattern::new("{see").is_err() && Pattern::new("{}").is_err());
}

#[test]
fn a_file_names_its_patterns() {
    let read = |text| Pattern::read_all(text);
    let patterns = read("NP\n  < DT |\nVP\nPP\n[two]\r\n# Either\nS\nSQ\n").unwrap();
    let titles = Vec::from_iter(patterns.iter().map(Pattern::title));
    assert_eq!(titles, ["NP < DT | VP", "PP", "two"]);
    assert_eq!(patterns[2].description(), Some("Either"));
    assert_eq!(read("[a]\nS\n\n[b]\nS <\n").unwrap_err().line(), Some(5));
    assert_eq!(read("[a]\nS\n[a]\nS\n").unwrap_err().line(), Some(3));
}

#[test]
fn a_pattern_knows_what_it_needs() {
    for (text, needs) in [
        ("NP-SBJ", (true, false)),
        ("/-(TMP|LOC)/", (true, false)),
        (r"/^\*T\*/", (false, true)),
        ("NP < -NONE-", (false, true)),
        ("-LRB- . /-RRB-|^ADV|PRP|e-mail/", (false, false)),
    ] {
        let pattern = Pattern::new(text).unwrap();
        assert_eq!(
            (pattern.needs_functions(), pattern.needs_gaps()),
            needs,
            "{text}"
        );
    }
}
