//! `adjoin grep`.

use serde_json::{Value, json};

use super::DOG;
use super::common::{Folder, adjoin, adjoin_in};

const TEXT: &str = "The dog saw a cat.  The café sold a cake.\n";

#[track_caller]
fn grep(args: &[&str], input: &str) -> String {
    adjoin(&[&["grep"], args].concat(), input).done()
}

#[test]
fn each_form_shows_the_match() {
    let cases = [
        ("bracket", "(PP-DIR (IN at) (NP (NNS cats)))\n"),
        ("pretty", "(PP-DIR (IN at)\n  (NP (NNS cats)))\n\n"),
        ("words", "at cats\n"),
        ("sentence", "The old dog did not bark at cats .\n"),
    ];
    for (form, expected) in cases {
        assert_eq!(grep(&["-o", form, "@PP"], DOG), expected);
    }
    assert_eq!(
        grep(&["-o", "sentence", "--color", "always", "@PP|NP"], DOG),
        "\x1b[01;31mThe old dog\x1b[0m did not bark \x1b[01;31mat cats\x1b[0m .\n"
    );
}

#[test]
fn the_count_is_of_nodes_and_may_be_zero() {
    assert_eq!(grep(&["--count", "@NP < __"], DOG), "3\n");
    assert_eq!(grep(&["--count", "--all", "@NP < __"], DOG), "5\n");
    assert_eq!(grep(&["--count", "SBAR"], DOG), "0\n");
    assert_eq!(grep(&["--count", "SBAR"], ""), "0\n");
    assert_eq!(grep(&["SBAR"], DOG), "");
}

#[test]
fn named_nodes_are_printed_once_each() {
    let pattern = "@NP=phrase < DT|JJ=word < __ ?< PP=none";
    let words = |nodes: &[&str]| grep(&[&["-o", "words", pattern], nodes].concat(), DOG);
    assert_eq!(words(&["--node", "word"]), "The\nold\n");
    assert_eq!(words(&["--node", "phrase"]), "The old dog\n");
    assert_eq!(words(&["--node", "none"]), "");
    assert_eq!(
        words(&["--node", "word", "--node", "none"]),
        "The\t\nold\t\n"
    );
    adjoin(&["grep", "--node", "x", "NP"], "").said(2, &["no node named `x`"]);
}

#[test]
fn trees_are_searched_as_they_were_written() {
    assert_eq!(grep(&["-j2", "-c", "-LRB-|-NONE- > NP"], DOG), "1\n");
    assert_eq!(grep(&["-NONE-"], DOG), "(-NONE- *-1)\n");
    assert_eq!(grep(&["__ !> __"], "(a (b 1 2) c)"), "(a (b 1 2) c)\n");
    assert_eq!(grep(&["ID > ROOT"], "( (NN a) (ID x.1))"), "(ID x.1)\n");
    assert_eq!(grep(&["--trees", "a"], "(a b c) (a)"), "(a b c)\na\n");
}

#[test]
fn text_in_brackets_is_still_text() {
    assert_eq!(grep(&["-c", "The"], "(The dog saw a cat.)\n"), "1\n");
    assert_eq!(
        grep(
            &["-c", "ROOT << cat"],
            "(See (a) and (b).) The dog saw a cat.\n"
        ),
        "1\n"
    );
}

#[test]
fn files_are_named_and_their_sentences_numbered() {
    let folder = Folder::new();
    folder.file(
        "all/a.mrg",
        format!("{}(S (UH oh))\n", format!("{DOG}\n").repeat(300)),
    );
    folder.file("all/b.txt", TEXT);
    folder.file("all/c.mrg", "(S (UH ah))");
    let run = |args: &[&str]| adjoin_in(&folder, &[&["grep"], args].concat(), "").done();
    let found = run(&["-n", "-j", "3", "oh|ah|cake", "all"]).replace('\\', "/");
    assert_eq!(
        found,
        "all/a.mrg:301:oh\nall/b.txt:2:cake\nall/c.mrg:1:ah\n"
    );
    assert_eq!(run(&["--no-filename", "oh|ah", "all"]), "oh\nah\n");
    assert_eq!(run(&["-c", "ROOT", "all"]), "304\n");
    let counts = run(&["-cH", "cake", "all/b.txt", "all/c.mrg"]);
    assert_eq!(counts, "all/b.txt:1\nall/c.mrg:0\n");
}

#[test]
fn json_traces_a_match_to_the_text() {
    let lines = grep(&["-o", "json", "NP > S < /^(N)/#1%kind=noun"], TEXT);
    let record: Value = serde_json::from_str(lines.lines().nth(1).unwrap()).unwrap();
    let noun = json!({
        "label": "NN", "start": 1, "end": 2, "offsets": [24, 28], "head": 1, "head_word": "café",
        "words": ["café"], "tree": "(NN café)"
    });
    let expected = json!({
        "file": "<stdin>", "line": 1, "sentence": 2, "label": "NP", "start": 0, "end": 2,
        "offsets": [20, 28], "head": 1, "head_word": "café", "words": ["The", "café"],
        "tree": "(NP (DT The) (NN café))", "nodes": {"noun": noun}, "variables": {"kind": "N"}
    });
    assert_eq!(record, expected);
}

#[test]
fn an_empty_element_has_no_words_and_no_head() {
    let record: Value = serde_json::from_str(&grep(&["-o", "json", "NP < -NONE-"], DOG)).unwrap();
    let found = ["start", "end", "words", "head", "offsets"].map(|key| &record[key]);
    assert_eq!(json!(found), json!([6, 6, [], null, null]));
}

#[test]
fn words_in_csv_stay_text() {
    let table = grep(
        &["-o", "csv", "NP < NN=n"],
        "(S (NP (NN =1+1) (, ,) (NNS \"s)))",
    );
    let rows = Vec::from_iter(table.lines());
    assert!(rows[0].ends_with("head_word,words,tree,context,node_n"));
    let expected = r#"<stdin>,1,,,1,NP,0,3,,,"""s","'=1+1 , ""s","(NP (NN =1+1) (, ,) (NNS ""s))","'=1+1 , ""s",'=1+1"#;
    assert_eq!(rows[1..], [expected]);
}

#[test]
fn patterns_and_head_rules_come_from_files() {
    let folder = Folder::new();
    folder.file("dog.mrg", DOG);
    folder.file("patterns", "\u{feff}# two kinds\r\nDT\r\nVP\r\n  <# VB\r\n");
    folder.file("bad", "DT\nVP <\n");
    folder.file("heads", "head VP left VP VB");
    let run = |args: &[&str]| adjoin_in(&folder, &[&["grep", "-c"], args].concat(), "");
    assert_eq!(run(&["-f", "patterns", "dog.mrg"]).done(), "2\n");
    assert_eq!(
        run(&["-e", "DT", "-e", "DT|JJ", "dog.mrg", "dog.mrg"]).done(),
        "4\n"
    );
    run(&["-f", "bad", "dog.mrg"]).said(2, &["bad:2: ", "\n  VP <\n      ^"]);
    assert_eq!(run(&["VP <<# bark", "dog.mrg"]).done(), "1\n");
    assert_eq!(
        run(&["VP <<# bark", "--profile", "heads", "dog.mrg"]).done(),
        "2\n"
    );
}

#[test]
fn slips_are_named() {
    adjoin(&["grep", "NP < (PP"], "").said(2, &["\n  NP < (PP\n          ^"]);
    adjoin(&["grep", "--cuont", "NP"], "").said(2, &["--cuont"]);
    adjoin(&["grep", "-f", "-"], "").said(2, &["both be standard input"]);
    adjoin(&["grep", "NP", "missing.mrg"], "").said(1, &["missing.mrg"]);
}

#[test]
fn a_malformed_tree_is_named_and_the_others_are_searched() {
    let trees = format!("{DOG}\n(ROOT (S (NP (NN dog))\n{DOG}\n");
    let found = adjoin(&["grep", "-c", "dog"], trees).said(1, &["<stdin>:2: ", "not closed"]);
    assert_eq!(found, "2\n");
}

#[test]
fn a_limit_names_the_tree_after_the_earlier_matches() {
    let trees = format!("(S (A a))\n(S{})\n(S (B b))\n", " (A a)".repeat(200));
    let args = ["grep", "--all", "S < __ < __ < __"];
    let found = adjoin(&args, trees).said(1, &["<stdin>:2: ", "limit of 100000"]);
    assert_eq!(found, "(S (A a))\n");
}

#[test]
fn output_larger_than_a_thread_holds_comes_whole_and_in_order() {
    let tree = |word: &str| format!("(S{})\n", format!(" (A {})", word.repeat(500)).repeat(80));
    let trees = ["a", "b", "c"].map(tree);
    let found = grep(&["--all", "S < A"], &trees.concat());
    assert!(found == trees.map(|tree| tree.repeat(80)).concat());
}

#[test]
#[ignore = "needs the corpora: tregex"]
fn the_command_counts_the_cases_of_tregex() {
    for case in super::corpus::records("tregex/cases.jsonl") {
        let [pattern, tree] = ["pattern", "tree"].map(|key| case[key].as_str().unwrap());
        let mut nodes = case["nodes"].as_array().unwrap().clone();
        nodes.dedup();
        let count = grep(&["--count", "--trees", pattern], tree);
        assert_eq!(count.trim(), nodes.len().to_string(), "{case}");
    }
}

#[test]
fn a_match_in_a_table_names_its_record() {
    let table = "id,text\na,The dog left.\nb,It rained. The dog saw a cat.\n";
    let rows = grep(&["-i", "csv", "-o", "csv", "NP < (NN < cat)"], table);
    let row = rows.lines().nth(1).unwrap();
    assert!(
        row.starts_with("<stdin>,3,2,b,3,NP,3,5,23,28,cat,a cat,"),
        "{row}"
    );
}
