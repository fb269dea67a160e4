//! Training on treebanks as they come, and model files that are not what they should be.

use std::fs;

use crate::command::{Outcome, adjoin, parse, tiny_model};
use crate::sentences::yields;
use crate::{Folder, assert_mentions, data};

const TREES: &str = include_str!("tiny.mrg");

fn train(out: &str, flags: &[&str], trees: &str) -> Outcome {
    adjoin(
        &[&["train", "--treebank", "-", "--out", out], flags].concat(),
        trees,
    )
}

#[test]
fn a_damaged_model_is_told_from_a_newer_one_and_from_no_model() {
    let (folder, sound) = (Folder::new(), fs::read(tiny_model()).unwrap());
    let changed = |at: usize, by: u8| {
        let mut bytes = sound.clone();
        bytes[at] = bytes[at].wrapping_add(by);
        bytes
    };
    for (bytes, cause) in [
        (TREES.into(), "not a"),
        (Vec::new(), "not a"),
        (sound[..sound.len() / 2].to_vec(), "cut short"),
        (changed(sound.len() / 2, 1), "checksum"),
        (changed(8, 100), "newer"),
    ] {
        let file = folder.file("bad.bin", bytes);
        adjoin(&["parse", "--model", &file], "dog/NN").said(1, &["bad.bin", cause]);
    }
    for at in 0..64 {
        assert!(
            adjoin::Parser::from_bytes(&changed(at, 127)).is_err(),
            "byte {at}"
        );
    }
}

#[test]
fn a_malformed_tree_stops_training_unless_it_is_skipped() {
    let folder = Folder::new();
    let out = folder.file("m.bin", "the model before");
    let trees = format!("( (S (NP New York)))\n(())\n( (S (-NONE- *)))\n{TREES}");
    train(&out, &[], &trees).said(1, &["<stdin>:1: ", "more than one word"]);
    assert_eq!(fs::read(&out).unwrap(), b"the model before");
    train(&out, &["--skip-bad"], &trees).said(0, &["1 malformed tree, 2 wordless trees"]);
    adjoin(&["parse", "--model", &out], "dog/NN").done();
}

/// A limit on the size of files stops the write half way, as a full disk or a kill would.
#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_model_that_was_there() {
    let folder = Folder::new();
    let (out, trees) = (
        folder.file("m.bin", "the model before"),
        folder.file("a.mrg", TREES),
    );
    for limit in ["ulimit -c 0; ulimit -f 1;", "trap '' XFSZ; ulimit -f 1;"] {
        let args = ["train", "--treebank", &trees, "--out", &out];
        assert_ne!(crate::common::adjoin_after(limit, &args).status, 0);
        assert_eq!(fs::read(&out).unwrap(), b"the model before");
    }
}

#[test]
fn an_out_that_cannot_be_written_is_said_first() {
    let folder = Folder::new();
    for out in [folder.path("missing/m.bin"), folder.path("")] {
        let outcome = train(&out, &[], "(NP never read)");
        assert!(!outcome.stderr.contains("<stdin>"), "{}", outcome.stderr);
        outcome.said(1, &[&out]);
    }
}

#[test]
fn labels_that_are_not_penn_english_get_induced_head_rules() {
    let folder = Folder::new();
    let trees = "(Satz (Nomen (ART der) (SUB Hund)) (Verbal (VFIN bellt)))\n".repeat(3);
    train(&folder.path("m.bin"), &[], &trees).said(0, &["induced"]);
    let tree = adjoin(
        &["parse", "-m", &folder.path("m.bin")],
        "der/ART Hund/SUB bellt/VFIN",
    );
    assert_mentions(&tree.done(), &[trees.lines().next().unwrap()]);
}

#[test]
fn words_that_look_like_markup_stay_text() {
    let words = ["<b>", "&amp;", "5%", "=1+1", "\"\\"];
    let input = words.map(|word| format!("{word}/NN")).join(" ");
    let record: serde_json::Value = parse(&["-o", "json"], &input).done().parse().unwrap();
    assert_eq!(record["tokens"], serde_json::json!(words));
    let tree = parse(&[], &input).done();
    assert_eq!(yields(&tree), [words.join(" ")]);
    let draw = |form| adjoin(&["draw", "--to", form], &tree).done();
    for form in ["svg", "html"] {
        assert_mentions(
            &draw(form),
            &[">&lt;b&gt;<", ">&amp;amp;<", ">5%<", ">=1+1<"],
        );
    }
    assert_mentions(&draw("tikz"), &["\\&amp;", "5\\%"]);
}

#[test]
#[ignore = "needs the corpora"]
fn files_train_as_distributed() {
    let folder = Folder::new();
    for (corpus, is_foreign) in [("raw", false), ("icepahc", true)] {
        let (trees, out) = (data(corpus), folder.path("m.bin"));
        let trees = trees.to_str().unwrap();
        let outcome = adjoin(&["train", "--treebank", trees, "--out", &out], "");
        assert_eq!(
            outcome.stderr.contains("induced"),
            is_foreign,
            "{}",
            outcome.stderr
        );
        outcome.done();
        let to = |form| adjoin(&["treebank", "--to", form, trees], "").done();
        let parsed = adjoin(&["parse", "--model", &out], to("tagged")).done();
        assert!(yields(&parsed).iter().eq(to("tokens").lines()), "{corpus}");
    }
}
