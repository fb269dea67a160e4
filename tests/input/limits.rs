//! Past a limit the answer is a message, even in little memory.

use std::io::Write;

use crate::command::tiny_model;
use crate::common::{Folder, adjoin_after};

/// The command must refuse within 200 MB of address space. The timeout turns a hang into a failure.
#[track_caller]
fn assert_refuses(args: &[&str], cause: &str) {
    adjoin_after("ulimit -v 200000; timeout 60", args).said(1, &[cause]);
}

fn gzipped_megabytes(byte: u8, megabytes: usize) -> Vec<u8> {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(&vec![byte; 1 << 20]).unwrap();
    gzip.finish().unwrap().repeat(megabytes)
}

#[test]
fn deep_nesting_is_refused_by_every_command() {
    let folder = Folder::new();
    let deep = folder.file(
        "deep.mrg",
        "(A ".repeat(100_000) + "x" + &")".repeat(100_000),
    );
    let cause = "deeper than the limit";
    assert_refuses(&["treebank", &deep], cause);
    assert_refuses(
        &["train", "--treebank", &deep, "--out", &folder.path("m.bin")],
        cause,
    );
    assert_refuses(&["evalb", &deep, &deep], cause);
    assert_refuses(&["draw", &deep], cause);
}

#[test]
fn a_small_file_that_unpacks_to_a_huge_one_is_refused() {
    let folder = Folder::new();
    let line = folder.file("line.gz", gzipped_megabytes(b'a', 220));
    assert_refuses(&["treebank", &line], "does not fit in memory");
    let parse = [
        "parse",
        "--threads",
        "1",
        "--input",
        "tokens",
        "--model",
        tiny_model(),
        &line,
    ];
    assert_refuses(&parse, "past the limit");
    let blanks = folder.file("blanks.gz", gzipped_megabytes(b'\n', 10));
    assert_refuses(&["evalb", &blanks, &blanks], "do not fit in memory");
}

#[test]
fn an_endless_file_is_no_model_and_no_text() {
    assert_refuses(&["parse", "--model", "/dev/zero"], "not an adjoin model");
    assert_refuses(&["treebank", "/dev/zero"], "binary data");
}

#[test]
fn a_huge_paragraph_or_cell_gets_one_message() {
    let folder = Folder::new();
    let marks = folder.file("a.md", "[a".repeat(3 << 20));
    let cell = format!("{}\n", "a".repeat(1 << 18)).repeat(260);
    let table = folder.file("a.csv", format!("id,text\n1,\"{cell}\"\n2,Go.\n"));
    for (file, cause, rest) in [
        (marks, "limit of 2000000 marks", ""),
        (
            table,
            "runs to line 262, is past the limit of 64 MiB",
            "Go .\n",
        ),
    ] {
        let outcome = adjoin_after("ulimit -v 2000000;", &["tokenise", "-qj1", &file]);
        assert_eq!(outcome.stderr.lines().count(), 1);
        assert_eq!(outcome.said(1, &[cause]), rest);
    }
}
