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

#[test]
fn a_row_of_data_is_never_the_header() {
    for table in [
        "1,It was cold.\n2,We left.\n3,It rained.\n",
        "2,It was cold.\n3,We left.\n4,It rained.\n",
        "1,It was cold.,2\n5,We left.,3\n6,It rained.,2\n",
        "0,1,2\na,b,It was cold.\nc,d,We left.\ne,f,It rained.\n",
    ] {
        let lines = tokenise("a.csv", &["--text-field", "2"], table).done();
        assert_eq!(lines, "It was cold .\nWe left .\nIt rained .\n", "{table}");
    }
    for rows in [
        "1,image,Look.\n2,text,We left.\n",
        "a,text,hello\nb,text,bye\n",
    ] {
        let outcome = tokenise("a.csv", &[], format!("id,type,body\n{rows}"));
        assert_eq!(outcome.said(1, &["`text`", "`id`, `type`, `body`"]), "");
    }
    assert_reads("a.csv", "Year,2020\nid,text\n1,Go.\n", "csv", "Go .");
}

#[test]
fn a_cell_of_the_header_may_hold_a_line_break() {
    let table = "id,text,\"How was\nyour stay?\"\n1,Hello there.,fine\n";
    assert_reads("a.csv", table, "csv", "Hello there .");
    let flags = ["--text-field", "How was\nyour stay?"];
    assert_eq!(tokenise("a.csv", &flags, table).done(), "fine\n");
}

#[test]
fn json_is_read_as_python_writes_it_and_ids_stay_as_typed() {
    let lines = r#"{"id": 1.1, "text": "NaN \"1.10\" \\ud83d", "score": NaN, "max": -Infinity}
        {"id": 1.10, "text": "Cut \ud83d \ud83d\ude00", "user": "\ude00"}
        {"id": 18446744073709551617, "text": "Go."}
        {"id": 4, "text": NaN}"#;
    let outcome = tokenise("a.jsonl", &["--output", "json"], lines);
    let found = records(&outcome.said(0, &["1 record with no text"]));
    let ids = json!(Vec::from_iter(found.iter().map(|it| &it["id"])));
    assert_eq!(ids, json!([1.1, "1.10", "18446744073709551617"]));
    assert_eq!(found[0]["tokens"][2], "1.10");
    assert_eq!(found[1]["tokens"], json!(["Cut", "\u{fffd}", "😀"]));
}

#[test]
fn kept_fields_reach_the_output() {
    let table = "id,L1,status,text\ns1,ko,=B1,Go. Stop.\n";
    let kept = |form, input| parse(&["--keep-fields", "status,l1", "-o", form], input);
    let found = records(&kept("json", table).done());
    assert_eq!(found[1]["fields"], json!({"l1": "ko", "status": "=B1"}));
    assert_mentions(
        &kept("conllu", table).done(),
        &["# sent_id = s1-2\n# field_status = =B1\n# l1 = ko\n"],
    );
    let lines = "{\"text\": \"Go.\", \"L1\": [1]}\n{\"text\": \"No.\", \"status\": 2}\n";
    let found = records(&kept("json", lines).done());
    assert_eq!(found[0]["fields"], json!({"l1": [1], "status": null}));
    kept("json", "id,text,L1\n1,Go.,ko\n").said(1, &["`status`", "`id`, `text`, `L1`"]);
    kept("json", "{\"text\": \"Go.\", \"L1\": 1}\n").said(1, &["no record has the field `status`"]);
    kept("json", "Go.\n").said(0, &["no records"]);
    kept("bracket", table).said(0, &["--output json"]);
}

#[test]
fn conllu_has_sound_ids_and_says_where_sentences_touch() {
    let lines = ["x.org/a", "x.org_a", "x.org/a", "\u{1b}[2J"];
    let lines = lines.map(|id| format!("{}\n", json!({"id": id, "text": "Go."})));
    let conllu = parse(&["-o", "conllu"], lines.concat()).done();
    let ids = conllu
        .lines()
        .filter_map(|it| it.strip_prefix("# sent_id = "));
    let wanted = ["x.org_a-1", "x.org_a-1.2", "x.org_a-1.3", "␛[2J-1"];
    assert_eq!(Vec::from_iter(ids), wanted);
    let measures = crate::common::adjoin(&["complexity"], &lines[3]).done();
    assert!(!(conllu + &measures).contains('\u{1b}'));
    let text = "Zoë is in.It closes. We left.\n";
    for input in [text, &format!("id,text\n1,{text}"), &format!("<p>{text}")] {
        let conllu = parse(&["-o", "conllu"], input).done();
        let stops = conllu.lines().filter(|it| it.contains("\t.\t"));
        let touching = Vec::from_iter(stops.map(|it| it.contains("SpaceAfter=No")));
        assert_eq!(touching, [true, false, false], "{input}");
    }
}
