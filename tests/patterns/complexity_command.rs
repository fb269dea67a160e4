//! `adjoin complexity`.

use super::common::{Folder, adjoin, adjoin_in};
use super::complexity::THINK;

const HEADER: &str = "Filename,W,S,VP,C,T,DC,CT,CP,CN,MLS,MLT,MLC,C/S,VP/T,C/T,DC/C,DC/T,T/S,CT/T,\
    CP/T,CP/C,CN/T,CN/C";

/// The name, the words and the sentences of each row.
fn starts(table: &str) -> Vec<String> {
    let start = |row: &str| Vec::from_iter(row.split(',').take(3)).join(",");
    table.lines().skip(1).map(start).collect()
}

#[test]
fn a_file_has_the_columns_of_the_papers_tool() {
    let row = "<stdin>,10,1,4,3,2,1,1,0,1,10.0000,5.0000,3.3333,3.0000,2.0000,1.5000,0.3333,0.5000,\
        2.0000,0.5000,0.0000,0.0000,0.5000,0.3333";
    assert_eq!(
        adjoin(&["complexity"], THINK).done(),
        format!("{HEADER}\n{row}\n")
    );
}

#[test]
fn each_file_has_a_row_even_if_it_is_empty_or_named_twice() {
    let folder = Folder::new();
    folder.file("a.mrg", format!("{THINK}\n").repeat(600));
    folder.file("=b.txt", "The dog saw a cat. The cat saw a dog.\n");
    folder.file("c.txt", "");
    let args = ["complexity", "-j", "3", "a.mrg", "=b.txt", "c.txt", "c.txt"];
    let table = adjoin_in(&folder, &args, "").done();
    assert_eq!(
        starts(&table),
        ["a.mrg,6000,600", "'=b.txt,10,2", "c.txt,0,0", "c.txt,0,0"]
    );
    assert!(table.ends_with(&format!("{}\n", ",0.0000".repeat(14))));
}

#[test]
fn a_file_that_cannot_be_read_has_no_row() {
    let folder = Folder::new();
    folder.file("all/a.txt", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0");
    folder.file("all/b.mrg", THINK);
    let table = adjoin_in(&folder, &["complexity", "all"], "").said(1, &["a.txt"]);
    assert_eq!(starts(&table.replace('\\', "/")), ["all/b.mrg,10,1"]);
}

#[test]
fn the_list_has_a_row_for_each_thing_counted() {
    let list = adjoin(&["complexity", "--list"], format!("(NP (. .))\n{THINK}")).done();
    let rows = Vec::from_iter(list.lines());
    assert_eq!(
        rows[..2],
        [
            "Filename,Sentence,Structure,Label,Start,End,Words",
            "<stdin>,1,S,TOP,0,1,."
        ]
    );
    assert!(rows.contains(&"<stdin>,2,DC,SBAR,2,5,that she left"));
    assert_eq!(rows.len(), 2 + 23);
}

#[test]
fn each_record_of_a_corpus_has_a_row() {
    let folder = Folder::new();
    let long = "Kim left. ".repeat(300);
    folder.file(
        "a.csv",
        format!("id,text\nx,{long}\nblank,\nx,\"The cat left.\nIt ran.\"\n"),
    );
    folder.file(
        "b.jsonl",
        "{\"text\": \"The dog left.\"}\n{\"id\": 7, \"text\": \"It ran.\"}\n",
    );
    let run =
        |files: &[&str]| starts(&adjoin_in(&folder, &[&["complexity"], files].concat(), "").done());
    assert_eq!(run(&["a.csv"]), ["x,600,300", "blank,0,0", "x,5,2"]);
    assert_eq!(
        run(&["b.jsonl", "b.jsonl"])[1..3],
        ["b.jsonl:7,2,1", "b.jsonl:1,3,1"]
    );
}
