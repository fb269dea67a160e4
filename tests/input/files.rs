//! Folders, offsets and pipes, and the slips that people make on the command line.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;
use std::time::Duration;

use serde_json::json;

use crate::command::{parse, tiny_model};
use crate::common::{Folder, adjoin, adjoin_in, assert_mentions, command};
use crate::saved_forms;
use crate::tokenised::{at_offsets, records, tokenise};

#[test]
fn a_folder_is_read_in_order_and_each_sentence_names_its_file() {
    let folder = Folder::new();
    for (name, contents) in [
        ("in/b/c.csv", "id,text\nr1,She ran.\n"),
        ("in/a.txt", "Kim left.\n"),
        ("in/a.txt.bak", "Hidden.\n"),
        ("in/.hidden.txt", "Hidden.\n"),
        ("in/ab.txt", "\0\0\0"),
        ("in/photo.png", "\0\0\0"),
    ] {
        folder.file(name, contents);
    }
    let run = |form| {
        adjoin_in(
            &folder,
            &["parse", "-m", tiny_model(), "-o", form, "in"],
            "",
        )
    };
    let said = ["ab.txt:1: ", "binary", "photo.png", "csv (1 file)"];
    let found = records(&run("json").said(1, &said));
    let files = found
        .iter()
        .map(|it| it["file"].as_str().unwrap().replace('\\', "/"));
    assert_eq!(Vec::from_iter(files), ["in/a.txt", "in/b/c.csv"]);
    assert_eq!(run("conllu").stdout.matches("# file = in").count(), 2);
}

#[test]
fn a_folder_in_a_legacy_encoding_gets_one_notice() {
    for (command, extension, contents) in [
        ("tokenise", "txt", &b"caf\xe9\n"[..]),
        ("treebank", "mrg", b"(NN caf\xe9)\n"),
        ("treebank", "dat", b"(NN caf\xe9)\n"),
    ] {
        let folder = Folder::new();
        for number in 0..20 {
            folder.file(&format!("{number}.{extension}"), contents);
        }
        let outcome = adjoin(&[command, &folder.path("")], "");
        assert_eq!(outcome.stderr.matches("Windows-1252").count(), 1);
        assert_eq!(outcome.done().matches("café").count(), 20);
    }
}

#[test]
fn exact_offsets_count_the_characters_of_the_file_as_they_are() {
    let text = "\u{feff}Rain fell.\r\n\r\nZoë\rleft.\r\n";
    let found = |flags: &[&str], bytes: &[u8]| {
        records(&tokenise("a", &[flags, &["--output", "json"]].concat(), bytes).done())
    };
    assert_eq!(
        found(&[], text.as_bytes())[1]["offsets"][0],
        json!([12, 15])
    );
    let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
    for bytes in [text.as_bytes(), &utf16] {
        for form in ["text", "lines", "paragraphs"] {
            let exact = found(&["--exact-offsets", "--input", form], bytes);
            assert_eq!(at_offsets(text, &exact).join(" "), "Rain fell . Zoë left .");
        }
    }
    for text in [
        "Zoë/NNP left/VBD\n",
        "id,text\n1,Zoë left\n",
        "Zoë\tNNP\nleft\tVBD\n",
    ] {
        for (form, bytes) in saved_forms(text) {
            let lines = tokenise("a", &["--exact-offsets"], bytes).done();
            assert_eq!(lines, "Zoë left\n", "{form}");
        }
    }
}

#[test]
fn a_pause_that_cuts_a_sentence_is_noticed_and_can_be_waited_out() {
    for flags in [&["tokenise"][..], &["tokenise", "--wait"]] {
        let (mut command, pipe) = (command(flags), Stdio::piped);
        let mut child = command
            .stdin(pipe())
            .stdout(pipe())
            .stderr(pipe())
            .spawn()
            .unwrap();
        let mut input = child.stdin.take().unwrap();
        let (mut output, mut lines) = (BufReader::new(child.stdout.take().unwrap()), String::new());
        input.write_all(b"The board read the report and\n").unwrap();
        let waits = flags.contains(&"--wait");
        if waits {
            std::thread::sleep(Duration::from_millis(500));
        } else {
            output.read_line(&mut lines).unwrap();
        }
        input.write_all(b"approved it.\n").unwrap();
        drop(input);
        output.read_to_string(&mut lines).unwrap();
        let notices = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
        assert_eq!(lines.lines().count(), if waits { 1 } else { 2 });
        assert_eq!(
            notices.contains("<stdin>:2: a pause") && notices.contains("--wait"),
            !waits
        );
    }
}

#[test]
fn a_slip_gets_a_message_that_shows_the_mend() {
    parse(&["The dog barked."], "").said(1, &["echo 'The dog barked.' | adjoin parse"]);
    parse(&["a.txt", "-o", "out.txt"], "").said(2, &["not a file", "> out.txt"]);
    parse(&["-j", "0"], "").said(2, &["1 or more"]);
    let folder = Folder::new();
    adjoin_in(&folder, &["train", "-o", "nodir/m.bin"], "").said(1, &["mkdir -p nodir"]);
}

#[test]
fn a_treebank_and_a_model_need_no_flag_and_an_idle_flag_is_pointed_out() {
    let folder = Folder::new();
    folder.file("x.mrg", include_str!("tiny.mrg"));
    adjoin_in(&folder, &["train", "x.mrg", "--epochs", "1"], "")
        .said(0, &["--epochs has no effect"]);
    assert_mentions(
        &adjoin_in(&folder, &["inspect", "m.bin"], "").done(),
        &["counts"],
    );
}
