//! Tables and JSON Lines.

use serde_json::json;

use crate::command::parse;
use crate::common::assert_mentions;
use crate::saved_forms;
use crate::tokenised::{assert_reads, records, tokenise};

const CSV: &str = "id,text,label\nr1,\"The soup was cold, sadly. Zoë said\n\"\"no\"\".\",neg\n\
                   r2,,\nr3,The staff smiled.,pos\n";
const SENTENCES: &str = "The soup was cold , sadly . | Zoë said \" no \" . | The staff smiled .";

#[test]
fn a_table_is_read_however_it_was_saved() {
    for (form, bytes) in saved_forms(CSV).into_iter().filter(|it| it.0 != "tabs") {
        println!("{form}");
        assert_reads("a.csv", bytes, "csv", SENTENCES);
    }
    let with = |delimiter| {
        CSV.replace(", ", "§")
            .replace(',', delimiter)
            .replace('§', ", ")
    };
    for name in ["a.csv", "a"] {
        for table in [
            CSV.to_owned(),
            with(";"),
            with("|"),
            with(", "),
            format!("sep=;\n{}", with(";")),
            format!("Reviews of May,,\n\n{CSV},,\n\n"),
            CSV.replace("id,text", "\"ID\",\" Text \""),
            CSV.replace("r3", "id,text,label\nr3"),
        ] {
            assert_reads(name, table, "csv", SENTENCES);
        }
    }
    assert_reads("a", with("\t"), "tsv", SENTENCES);
    assert_reads(
        "a.csv",
        "text\nYes, it is.\n\"No,\" I said.\n",
        "csv",
        "Yes , it is . | \" No , \" I said .",
    );
    assert_eq!(tokenise("a.csv", &["--input", "csv"], "").done(), "");
}

#[test]
fn the_quotes_of_unquoted_tsv_are_text() {
    let table = "id\ttext\n1\t\"Go,\" he said.\n2\t\"We left\n3\tIt rained.\n4\tat last\"\n";
    assert_reads(
        "a.tsv",
        table,
        "tsv",
        "\" Go , \" he said . | \" We left | It rained . | at last \"",
    );
}

#[test]
fn each_sentence_names_its_file_record_and_id() {
    let outcome = tokenise("a.csv", &["--output", "json"], CSV);
    let found = records(&outcome.said(0, &["a.csv:4: passed over 1 record with no text"]));
    let places = found
        .iter()
        .map(|it| json!([it["file"], it["line"], it["record"], it["id"]]));
    assert_eq!(
        json!(Vec::from_iter(places)),
        json!([
            ["a.csv", 2, 1, "r1"],
            ["a.csv", 2, 1, "r1"],
            ["a.csv", 5, 3, "r3"]
        ])
    );
    assert_eq!(found[1]["offsets"][0], json!([26, 29]));
    assert_eq!(
        records(&parse(&["--output", "json"], CSV).done())[2]["id"],
        "r3"
    );
    assert_mentions(
        &parse(&["--output", "conllu"], CSV).done(),
        &[
            "# newdoc id = r1\n# sent_id = r1-1\n",
            "\n\n# sent_id = r1-2\n",
            "# sent_id = r3-1\n",
        ],
    );
}

#[test]
fn other_fields_are_named_by_flags() {
    let first = |name, flags: &[&str], contents| {
        let flags = [flags, &["--output", "json"]].concat();
        let record = records(&tokenise(name, &flags, contents).done()).swap_remove(0);
        json!([record["id"], record["tokens"]])
    };
    let named = ["--text-field", "body", "--id-field", "key"];
    assert_eq!(
        first("a", &named, "key;body\nk;Go.\n"),
        json!(["k", ["Go", "."]])
    );
    let numbered = ["--text-field", "2", "--id-field", "1"];
    assert_eq!(
        first("a", &numbered, "k\tGo.\nl\tNo.\n"),
        json!(["k", ["Go", "."]])
    );
    let nested = ["--text-field", "post.body", "--id-field", "key"];
    let line = r#"{"key": 12, "post": {"body": "Go."}}"#;
    assert_eq!(first("a", &nested, line), json!([12, ["Go", "."]]));
}

#[test]
fn a_missing_field_gets_one_message_that_lists_the_fields() {
    for (name, contents) in [
        ("a.csv", "body,key\nGo.,k\n"),
        ("a.tsv", "Title\nbody\tkey\nGo.\tk\n"),
        ("a", "body,key\nGo home.,k\nStay.,l\n"),
        (
            "a",
            "{\"body\": \"Go.\", \"key\": 1}\n{\"body\": \"No.\", \"key\": 2}\n",
        ),
    ] {
        let outcome = tokenise(name, &[], contents);
        assert_eq!(outcome.stderr.lines().count(), 1);
        assert_eq!(
            outcome.said(1, &["`text`", "`body`, `key`", "--text-field"]),
            ""
        );
    }
    tokenise("a.csv", &["--id-field", "key"], CSV).said(1, &["`key`", "`label`", "--id-field"]);
}

#[test]
fn a_bad_row_is_named_and_the_others_are_answered() {
    for (row, cause) in [
        ("2,Cold, sadly.", "the row has 3 cells"),
        ("and the rest of a cell", "the row has 1 cell"),
        ("2,\"Never closed", "a quote that does not close"),
        ("2,\"He said \"no\" twice\"", "a quote that does not close"),
    ] {
        for last in ["Stop.", "\"Stop\n.\""] {
            let table = format!("id,text\n1,Go.\n{row}\n3,Wait.\n4,{last}\n");
            let lines = tokenise("a.csv", &[], table).said(1, &["a.csv:3: ", cause]);
            assert_eq!(lines, "Go .\nWait .\nStop .\n");
        }
    }
}

#[test]
fn json_lines_are_read_and_a_bad_line_is_named() {
    let good = "{\"id\": \"d1\", \"text\": \"The caf\\u00e9 was full.\\nWe left.\"}\n\n\
                {\"id\": \"d2\", \"text\": null}\n{\"id\": \"d3\", \"text\": \"Zoë ran.\"}\n";
    for (form, bytes) in saved_forms(good).into_iter().filter(|it| it.0 != "tabs") {
        println!("{form}");
        assert_reads(
            "a",
            bytes,
            "jsonl",
            "The café was full . | We left . | Zoë ran .",
        );
    }
    for (line, cause) in [
        ("{\"text\": \"cut", "not valid JSON"),
        ("[1]", "no JSON object"),
        ("{\"text\": 5}", "holds no string"),
        ("{\"body\": \"Go.\"}", "the fields are `body`"),
    ] {
        let outcome = tokenise("a.jsonl", &[], format!("{good}{line}\n{good}"));
        assert_eq!(outcome.said(1, &["a.jsonl:5: ", cause]).lines().count(), 6);
    }
}

#[test]
fn a_record_may_be_longer_than_a_line_of_tokens() {
    let text = format!("Kim left.{}", " ".repeat(30_000)).repeat(40);
    let wanted = ["Kim left ."; 40].join(" | ");
    assert_reads(
        "a.jsonl",
        json!({"text": text}).to_string(),
        "jsonl",
        &wanted,
    );
    assert_reads("a.csv", format!("id,text\n1,\"{text}\"\n"), "csv", &wanted);
}
