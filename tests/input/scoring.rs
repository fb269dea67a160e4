//! `adjoin evalb`.

use crate::command::{Outcome, adjoin};
use crate::{Folder, assert_mentions, data, saved_forms};

/// Four brackets and three.
const GOLD: &str = "\
(TOP (S (NP-SBJ (NNS Dogs)) (VP (VBP bark) (PRT (RP on))) (. .)))
(TOP (S (NP (DT The) (NN café)) (VP (VBD shut))))
";
/// All four, since `PRT` is `ADVP`; then `S` alone, and a `VP` that crosses.
const TEST: &str = "\
(TOP (S (NP (NNS Dogs)) (VP (VBP bark) (ADVP (RB on)) (. .))))
(TOP (S (DT The) (VP (NN café) (VBD shut))))
";

fn evalb(flags: &[&str], gold: impl AsRef<[u8]>, test: impl AsRef<[u8]>) -> Outcome {
    let folder = Folder::new();
    adjoin(
        &[&["evalb", &folder.file("gold", gold)], flags].concat(),
        test,
    )
}

fn with_second_line(line: &str) -> String {
    format!("{}\n{line}\n", TEST.lines().next().unwrap())
}

/// The report with each run of spaces made one.
fn squeezed(report: &str) -> String {
    let line = |line: &str| Vec::from_iter(line.split_whitespace()).join(" ") + "\n";
    report.lines().map(line).collect()
}

#[test]
fn the_report_has_collins_settings_by_default() {
    assert_mentions(
        &squeezed(&evalb(&[], GOLD, TEST).done()),
        &[
            "\n1 4 0 100.00 100.00 4 4 4 0 3 2 66.67\n",
            "\n2 3 0 33.33 50.00 1 3 2 1 3 3 100.00\n",
            "Recall = 71.43",
            "Precision = 83.33",
            "FMeasure = 76.92",
            "Complete match = 50.00",
        ],
    );
}

#[test]
fn tables_by_label_and_length_add_up_to_the_summary() {
    let report = evalb(&["--summary", "--by-label", "--by-length"], GOLD, TEST).done();
    assert_mentions(
        &squeezed(&report),
        &[
            "NP 2 1 1 50.00 100.00 66.67\nS 2 2 2 100.00 100.00 100.00\n",
            "VP 2 2 1 50.00 50.00 50.00\nADVP 1 1 1 100.00 100.00 100.00\n",
            "1 to 10 7 6 5 71.43 83.33 76.92\n",
        ],
    );
}

#[test]
fn csv_has_the_same_figures_and_no_formula() {
    assert_mentions(
        &evalb(&["--csv", "--by-label"], GOLD, TEST).done(),
        &[
            "table,name,length,status,sentences,errors,skipped,matched,gold,test,recall,",
            "\nsentence,2,3,0,1,0,0,1,3,2,33.33,50.00,40.00,1,3,3,100.00\n",
            "\nsummary,All,,,2,0,0,5,7,6,71.43,83.33,76.92,1,6,5,83.33\n",
            "\nlabel,NP,,,,,,1,2,1,50.00,100.00,66.67,,,,\n",
        ],
    );
    let odd = "(TOP (+1+1 (NN =1+1)))\n";
    assert_mentions(
        &evalb(&["--csv", "--by-label"], odd, odd).done(),
        &["label,'+1+1,"],
    );
}

#[test]
fn a_failed_sentence_is_skipped_or_counts_against_recall() {
    for failed in ["", "(())", "(TOP (S (-NONE- *)))"] {
        let test = with_second_line(failed);
        let skipped = squeezed(&evalb(&[], GOLD, &test).done());
        assert_mentions(&skipped, &["Skip sentence = 1", "Recall = 100.00"]);
        let counted = squeezed(&evalb(&["--count-failures"], GOLD, &test).done());
        assert_mentions(&counted, &["Recall = 57.14", "Precision = 100.00"]);
    }
}

#[test]
fn files_that_differ_are_told_where_they_part() {
    let other_word = with_second_line("(TOP (S (DT The) (NN bar) (VBD shut)))");
    let report = evalb(&[], GOLD, other_word).said(0, &["gold:2", "Words unmatch (café|bar)"]);
    assert_mentions(&squeezed(&report), &["\n2 3 1 ", "Error sentence = 1"]);
    let shorter = with_second_line("(TOP (S (DT The) (VBD shut)))");
    evalb(&[], GOLD, shorter).said(0, &["Length unmatch (3|2)", "word 2"]);
    evalb(&[], GOLD, TEST.lines().next().unwrap()).said(1, &["gold:2", "Number of lines unmatch"]);
    evalb(&[], GOLD, with_second_line("(TOP (S (DT The)")).said(1, &["<stdin>:2", "not closed"]);
}

#[test]
fn gold_tags_can_decide_what_is_punctuation() {
    let mistagged = TEST.replace("(. .)", "(NN .)");
    evalb(&[], GOLD, &mistagged).said(0, &["Length unmatch"]);
    let report = evalb(&["--gold-punctuation"], GOLD, &mistagged).done();
    assert_eq!(report, evalb(&[], GOLD, TEST).done());
}

#[test]
fn files_score_the_same_however_they_were_saved() {
    let (folder, clean) = (Folder::new(), evalb(&[], GOLD, TEST).done());
    for (form, gold) in saved_forms(GOLD) {
        assert_eq!(evalb(&[], gold, TEST).done(), clean, "{form}");
    }
    let indented = GOLD.replace("(TOP", "(").replace(" (VP", "\n    (VP");
    assert_eq!(evalb(&[], indented, TEST).done(), clean);
    for (form, settings) in saved_forms(include_str!("../../eval/collins.prm")) {
        let file = folder.file("saved.prm", settings);
        assert_eq!(evalb(&["-p", &file], GOLD, TEST).done(), clean, "{form}");
    }
}

#[test]
fn a_parameter_file_is_obeyed_or_its_fault_is_named() {
    let folder = Folder::new();
    let with = |settings| evalb(&["-p", &folder.file("my.prm", settings)], GOLD, TEST);
    let plain = with("DELETE_LABEL TOP\nCUTOFF_LEN 3\n").done();
    assert_mentions(&squeezed(&plain), &["Recall = 42.86", "-- len<=3 --"]);
    with("# mine\nLABELLED 1\n").said(1, &["my.prm:2", "`LABELLED` is no keyword"]);
    with("").said(0, &["my.prm: the file is empty"]);
    with("CUTOFF_LEN forty\n").said(1, &["my.prm:1", "whole number"]);
}

#[test]
#[ignore = "needs the corpora: evalb"]
fn the_report_is_evalbs_byte_for_byte() {
    let path = |name: String| data("evalb").join(name).to_str().unwrap().to_owned();
    for (pair, settings) in [("sample", "sample"), ("craft", "COLLINS"), ("bug", "new")] {
        let [gold, test, report] = ["gld", "tst", "report"].map(|it| path(format!("{pair}.{it}")));
        let settings = path(format!("{settings}.prm"));
        let ours = adjoin(&["evalb", "-p", &settings, &gold, &test], "").done();
        assert_eq!(ours, std::fs::read_to_string(report).unwrap(), "{pair}");
    }
}
