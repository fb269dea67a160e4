//! `--body-only`, which leaves out headings and references.

use serde_json::json;

use crate::tokenised::{at_offsets, records, tokenise};

const ESSAY: &str = "Kim Lee\nENG 101\nShould Towns Build Parks?\n\n\
    I think that every town needs a park, and that those who live in\n\
    Leeds or York\nwould agree.\n\n2. Costs\n\nThey cost little.\nWhy not?\n\n\
    Works Cited:\n\nLee, K. (2020). Parks. York.\nOde, M. Trees\n\nAppendix A\n\nWe asked ten people\n";
const BODY: &str = "I think that every town needs a park , and that those who live in Leeds or York \
    would agree . They cost little . Why not ? We asked ten people";

#[test]
fn headings_and_references_are_left_out_and_named() {
    let flags = ["--body-only", "--quiet", "--output", "json"];
    let headings = "left out 5 headings (`Kim Lee`, `ENG 101`, `Should Towns Build Parks?`, \
                    `2. Costs`, `Appendix A`)";
    let said = [headings, "the references on lines 14 to 17"];
    let found = records(&tokenise("a.txt", &flags, ESSAY).said(0, &said));
    assert_eq!(at_offsets(ESSAY, &found).join(" "), BODY);
    let lines = format!("{0}\n{0}\n", json!({ "text": ESSAY }));
    let said = ["10 headings", "2 lists of references"];
    let found = records(&tokenise("a.jsonl", &flags, lines).said(0, &said));
    assert_eq!(at_offsets(ESSAY, &found).join(" "), [BODY; 2].join(" "));
    let whole = tokenise("a.txt", &[], ESSAY).done();
    assert!(whole.contains("Costs") && whole.contains("Ode"));
}

#[test]
fn markup_says_what_is_a_heading() {
    for (name, text) in [
        (
            "a.md",
            "# Why not?\n\nGo.\n\n- Milk\n\n## References\n\n- Lee, K.\n\n## Notes\n\nStop.\n",
        ),
        (
            "a.html",
            "<h1>Why not?</h1>Go.<ul><li><p>Milk</ul><h2>References</h2><p>Lee, K.<h2>Notes</h2>Stop.",
        ),
    ] {
        let outcome = tokenise(name, &["--body-only"], text);
        let lines = outcome.said(0, &["(`Why not?`, `Notes`) and the references"]);
        assert_eq!(lines, "Go .\nMilk\nStop .\n");
    }
}

#[test]
fn prose_that_only_looks_like_them_stays() {
    for text in [
        "I like my town\n",
        "i like my town\n\nIt is small.\n",
        "I like towns. Mine is small\n\nIt is old.\n",
        "He listed these three things:\n\nThey were old.\n",
    ] {
        let outcome = tokenise("a.txt", &["--body-only", "-qi", "text"], text);
        assert_eq!(outcome.stderr, "");
        assert_eq!(
            outcome.done(),
            tokenise("a.txt", &["-i", "text"], text).done()
        );
    }
    let contents = tokenise(
        "a.txt",
        &["--body-only"],
        "Contents\n\nReferences\n\nIt rained.\n",
    );
    assert_eq!(contents.done(), "It rained .\n");
    tokenise("a.pos", &["--body-only"], "It/PRP rained/VBD\n").said(0, &["leaves nothing out"]);
}
