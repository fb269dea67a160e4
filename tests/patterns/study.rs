//! What a corpus study asks of `adjoin grep` and `adjoin complexity`.

use serde_json::{Value, json};

use super::common::{Folder, adjoin, adjoin_in};

const GAVE: &str = "(S (NP-SBJ (PRP She)) (VP (VBD gave) (NP (NNP Kim) (POS 's) (NN dog)) (NP (NNS bones))) (. .))\n";
const ESSAYS: &str =
    "id,L1,text\ns1,=ko,The dog didn't bark. It saw a cat.\ns2,es,\ns3,de,Dogs bark.\n";

#[track_caller]
fn grep(args: &[&str], input: &str) -> String {
    adjoin(&[&["grep"], args].concat(), input).done()
}

/// These cells of each row of a table.
fn cells(table: &str, columns: &str) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(table.as_bytes());
    let header = reader.headers().unwrap().clone();
    let place = |name| header.iter().position(|it| it == name).expect(name);
    let places = Vec::from_iter(columns.split(' ').map(place));
    let row = |row: csv::StringRecord| Vec::from_iter(places.iter().map(|&it| &row[it])).join("|");
    reader.records().map(|it| row(it.unwrap())).collect()
}

#[test]
fn a_construction_gives_the_details_of_its_parts() {
    let args = ["--construction", "passive,double-object", "-o"];
    let table = grep(&[&args[..], &["csv"]].concat(), GAVE);
    let columns = "pattern verb_head_lemma verb_head_tag recipient_text recipient_length theme_start agent_text";
    assert_eq!(
        cells(&table, columns),
        ["double-object|give|VBD|Kim's dog|2|5|"]
    );
    let record: Value =
        serde_json::from_str(&grep(&[&args[..], &["json"]].concat(), GAVE)).unwrap();
    let found = [&record["pattern"], &record["nodes"]["theme"]["head_lemma"]];
    assert_eq!(json!(found), json!(["double-object", "bone"]));
}

#[test]
fn a_match_says_which_of_several_patterns_found_it() {
    let table = grep(&["-e", "NN", "-e", "/^NNS?$/", "-o", "csv"], GAVE);
    assert_eq!(cells(&table, "pattern text"), ["NN|dog", "/^NNS?$/|bones"]);
}

#[test]
fn constructions_are_listed_copied_and_extended() {
    assert!(grep(&["--list-constructions"], "").contains("\nnoun-chunk  "));
    let copy = grep(
        &["--list-constructions", "--construction", "double-object"],
        "",
    );
    let folder = Folder::new();
    folder.file("mine", format!("{copy}[passive]\nPRP\n"));
    let run = |more: &[&str]| {
        let args = [&["grep", "-f", "mine", "-o", "csv"], more].concat();
        cells(&adjoin_in(&folder, &args, GAVE).done(), "pattern label")
    };
    assert_eq!(run(&[]), ["passive|PRP", "double-object|VP"]);
    assert_eq!(run(&["--construction", "passive"]), ["passive|PRP"]);
    adjoin(&["grep", "--construction", "pasive"], "").said(2, &["`pasive`", "noun-chunk"]);
}

#[test]
fn counts_have_a_row_for_each_record_with_its_fields() {
    let args = [
        "-i",
        "csv",
        "-o",
        "counts",
        "--keep-fields",
        "L1",
        "-e",
        "{dog}",
        "-e",
        "{dog|cat}",
    ];
    assert_eq!(
        grep(&args, ESSAYS),
        "file,record,id,sentences,words,{dog},{dog|cat},L1\n\
         <stdin>,1,s1,2,8,1,2,'=ko\n<stdin>,2,s2,0,0,0,0,es\n<stdin>,3,s3,1,2,1,1,de\n"
    );
    assert_eq!(
        cells(&grep(&["-o", "counts", "NN"], GAVE), "record words NN"),
        ["|5|1"]
    );
}

#[test]
fn kept_fields_end_each_row() {
    let run = |args: &[&str]| {
        adjoin(
            &[args, &["-i", "csv", "--keep-fields", "L1"]].concat(),
            ESSAYS,
        )
        .done()
    };
    assert_eq!(
        cells(&run(&["grep", "-o", "csv", "{dog}"]), "L1"),
        ["'=ko", "de"]
    );
    assert!(run(&["grep", "-o", "json", "Dogs"]).ends_with("\"fields\":{\"L1\":\"de\"}}\n"));
    assert_eq!(
        cells(&run(&["complexity"]), "S L1"),
        ["2|'=ko", "0|es", "1|de"]
    );
    let split = run(&["complexity", "--split", "t-units"]);
    assert_eq!(cells(&split, "Text L1")[0], "The dog didn't bark|'=ko");
}

#[test]
fn a_concordance_is_aligned() {
    assert_eq!(
        grep(&["-o", "kwic", "--width", "9", "-n", "@NP > S|VP"], GAVE),
        "          [She] gave Kim'\t1\n She gave [Kim's dog] bones.\t1\nKim's dog [bones] .\t1\n"
    );
}

#[test]
fn a_frequency_list_starts_with_the_commonest() {
    let trees = format!("{GAVE}(S (NP (NNS Dogs)) (VP (VBD gave)))");
    let list = |more: &[&str]| {
        grep(
            &[&["-o", "frequencies", "NP <# __=noun"], more].concat(),
            &trees,
        )
    };
    assert_eq!(list(&[]), "count,text\n1,Dogs\n1,Kim's dog\n1,bones\n");
    assert_eq!(
        list(&["--by", "lemma", "--node", "noun"]),
        "count,noun\n2,dog\n1,bone\n"
    );
}

#[test]
fn a_sample_depends_only_on_its_seed() {
    let trees = String::from_iter((0..600).map(|it| format!("(S (A {it}) (A {it}.5))\n")));
    let sample = |more: &[&str]| -> Vec<f64> {
        let lines = grep(&[&["A", "-o", "words", "--sample"], more].concat(), &trees);
        lines.lines().map(|it| it.parse().unwrap()).collect()
    };
    let chosen = sample(&["100", "-j", "1"]);
    assert!(chosen.len() == 100 && chosen.is_sorted_by(|one, next| one < next));
    assert!((30..70).contains(&chosen.partition_point(|&it| it < 300.0)));
    assert_eq!(chosen, sample(&["100", "-j", "3"]));
    assert_ne!(chosen, sample(&["100", "--seed", "1"]));
    assert_eq!(sample(&["5000"]).len(), 1_200);
    adjoin(&["grep", "A", "--sample", "1", "-o", "counts"], "").said(2, &["--sample"]);
}

#[test]
fn ids_markup_and_traces_are_no_words() {
    let psd = "( (IP-MAT (NP-SBJ *con*) (ADVP (ADV Then) (CODE <P_2>)) (VBD sold) (NP-OB1 (PRO it))) (ID A,1))";
    let table = grep(&["-o", "csv", "NP-OB1"], psd);
    assert_eq!(cells(&table, "start end context"), ["2|3|Then sold it"]);
    assert_eq!(grep(&["-o", "sentence", "NP-OB1"], psd), "Then sold it\n");
    adjoin(&["complexity"], psd).said(0, &["Penn's labels"]);
    assert_eq!(adjoin(&["complexity"], GAVE).stderr, "");
}

#[test]
fn a_label_that_no_tree_has_gets_a_notice() {
    for pattern in ["NP < \"PRP$\"", "* < dog", "NP < NN.*", "NP !< \"NN\""] {
        adjoin(&["grep", pattern], GAVE).said(0, &["no tree has the label", "/^NN/"]);
    }
    adjoin(&["grep", "NP < NM"], GAVE).said(0, &["no tree has the label `NM`\n"]);
    for pattern in ["NP < VBD", "@NP !< JJ", "ROOT < NN|JJ"] {
        assert_eq!(adjoin(&["grep", pattern], GAVE).stderr, "", "{pattern}");
    }
}

#[test]
fn a_pattern_for_whole_trees_gets_a_notice_on_plain_ones() {
    adjoin(&["grep", "NP-SBJ"], "It rained.").said(0, &["--functions"]);
    adjoin(&["grep", "NP < -NONE-"], "It rained.").said(0, &["--gaps"]);
    assert_eq!(adjoin(&["grep", "NP-SBJ"], GAVE).stderr, "");
}

#[test]
fn typed_words_and_lines_of_marks_are_counted_as_a_reader_would() {
    let measure = |args: &[&str], text| {
        cells(
            &adjoin(&[&["complexity"], args].concat(), text).done(),
            "W S",
        )
    };
    let hyphens = "Non-smokers send e-mails to co-workers.";
    assert_eq!(measure(&[], hyphens), ["2|1"]);
    assert_eq!(measure(&["--words", "typed"], hyphens), ["5|1"]);
    let marks = "It rained.\n\n* * * * *\n\nWe left.\n\n-----\n\nThe end came.\n";
    assert_eq!(measure(&[], marks), ["7|3"]);
}

#[test]
fn complexity_splits_a_text_and_measures_its_shape() {
    let units = adjoin(
        &["complexity", "--split", "t-units"],
        "Ann cooked, and Bob slept.",
    )
    .done();
    assert_eq!(
        cells(&units, "Number Start End Text"),
        ["1|0|2|Ann cooked", "2|4|6|Bob slept"]
    );
    let table = adjoin(&["complexity", "--shape"], GAVE).done();
    assert_eq!(cells(&table, "Depth MDD"), ["5.0000|2.2000"]);
}

#[test]
fn a_construction_asks_the_parser_for_whole_trees() {
    let text = "He gives her it.\nI do it tomorrow.\nWe saw them last week.\n\
        This is the day that we met.\nThis is the man that we met.\n\
        This is the plan that we think will work.\n\
        The window was broken by noon.\nThe window was broken by Tom.\n";
    let names = "double-object,agent-passive,subject-relative,object-relative,oblique-relative";
    let found = adjoin(&["grep", "-q", "-o", "csv", "--construction", names], text);
    assert_eq!(found.stderr, "");
    assert_eq!(
        cells(&found.done(), "sentence pattern"),
        [
            "1|double-object",
            "4|oblique-relative",
            "5|object-relative",
            "6|subject-relative",
            "8|agent-passive"
        ]
    );
}

#[test]
fn gaps_take_no_room_in_spans_and_text() {
    let args = [
        "grep",
        "-q",
        "--gaps",
        "--details",
        "-o",
        "csv",
        "@PP|VP < VBN|IN",
    ];
    let found = adjoin(&args, "Kim was fired by Lee.");
    assert_eq!(found.stderr, "");
    assert_eq!(
        cells(&found.done(), "start end offset_start text length"),
        ["2|5|8|fired by Lee|3", "3|5|14|by Lee|2"]
    );
    let none = adjoin(&["grep", "-q", "--gaps", "-NONE-"], "It rained.");
    assert_eq!(none.stderr, "adjoin: no tree has the label `-NONE-`\n");
}
