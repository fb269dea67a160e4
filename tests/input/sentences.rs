//! What `adjoin parse` makes of the sentences that people give it.

use adjoin::Tree;
use serde_json::{Value, json};

use crate::command::parse;
use crate::{Folder, saved_forms};

const DOG: &str = "The/DT dog/NN barked/VBD ./.\n";
const DOG_TREE: &str = "(TOP (S (NP (DT The) (NN dog)) (VP (VBD barked)) (. .)))\n";

/// The words of each line of trees.
pub fn yields(trees: &str) -> Vec<String> {
    let words = |tree: Tree| Vec::from_iter(tree.root().words()).join(" ");
    let line = |line: &str| (!line.is_empty()).then(|| words(line.parse().unwrap()));
    trees
        .lines()
        .map(|it| line(it).unwrap_or_default())
        .collect()
}

fn records(input: &str) -> Vec<Value> {
    let lines = parse(&["--output", "json"], input).done();
    lines.lines().map(|line| line.parse().unwrap()).collect()
}

#[test]
fn line_n_answers_line_n() {
    let trees = parse(&[], format!("\n{DOG}\n \t\n{DOG}")).done();
    assert_eq!(trees, format!("\n{DOG_TREE}\n\n{DOG_TREE}"));
    let tokens = parse(&["--input", "tokens"], "Kim left\n\nKim\n").done();
    assert_eq!(yields(&tokens), ["Kim left", "", "Kim"]);
    assert_eq!(parse(&[], "").said(0, &["0 sentences"]), "");
}

#[test]
fn any_row_of_tokens_gets_a_tree() {
    let trees = parse(&[], format!("dog/NN\n,/, ./.\nthe/DT the/DT\n{DOG}")).done();
    assert_eq!(
        yields(&trees),
        ["dog", ", .", "the the", "The dog barked ."]
    );
}

#[test]
fn a_stitched_tree_is_marked_and_counted() {
    let (folder, input) = (Folder::new(), format!("{DOG}./. on/IN the/DT\n"));
    let status = Vec::from_iter(records(&input).iter().map(|it| it["status"].clone()));
    assert_eq!(status[1], "stitched");
    assert_ne!(status[0], "stitched");
    let file = folder.path("backtracks.csv");
    parse(&["--histogram", &file], input).said(0, &["2 sentences, 7 tokens", "1 failed"]);
    let mut histogram = csv::Reader::from_path(file).unwrap();
    assert_eq!(
        histogram.headers().unwrap(),
        vec!["backtracks", "sentences", "failed"]
    );
    let rows = Vec::<[usize; 3]>::from_iter(histogram.deserialize().map(Result::unwrap));
    let total = |column: usize| rows.iter().map(|row| row[column]).sum::<usize>();
    assert_eq!((total(1), total(2)), (2, 1));
}

#[test]
fn the_tag_follows_the_last_separator() {
    let record = &records("1/2/CD and/or/CC //SYM 1\\/2/CD\n")[0];
    assert_eq!(record["tokens"], json!(["1/2", "and/or", "/", "1\\/2"]));
    assert_eq!(record["tags"], json!(["CD", "CC", "SYM", "CD"]));
    assert_eq!(parse(&[], DOG.replace('/', "_")).done(), DOG_TREE);
}

#[test]
fn brackets_in_words_read_back() {
    let input = "(/-LRB- (/( f(x)/NN :-)/UH )/)\n";
    let words = "-LRB- -LRB- f-LRB-x-RRB- :--RRB- -RRB-";
    assert_eq!(yields(&parse(&[], input).done()), [words]);
    let record = &records(input)[0];
    assert_eq!(record["tokens"], json!(["(", "(", "f(x)", ":-)", ")"]));
    assert_eq!(
        record["tags"],
        json!(["-LRB-", "-LRB-", "NN", "UH", "-RRB-"])
    );
}

#[test]
fn an_unknown_tag_gets_one_warning() {
    let outcome = parse(&[], DOG.replace("NN", "XYZ").repeat(3));
    assert_eq!(
        outcome.stderr.matches("XYZ").count(),
        1,
        "{}",
        outcome.stderr
    );
    assert_eq!(
        yields(&outcome.said(0, &["XYZ (3 times)"])),
        ["The dog barked ."; 3]
    );
}

#[test]
fn another_tag_set_is_pointed_out() {
    let outcome = parse(&[], "The/DET dog/NOUN barked/VERB ./PUNCT\n");
    outcome.said(0, &["another tag set", "NN NNP NNS"]);
}

#[test]
fn a_token_without_a_tag_is_named_and_its_line_answered() {
    let folder = Folder::new();
    let file = folder.file("in.pos", format!("{DOG}The/DT dog barked/VBD ./.\n{DOG}"));
    let trees = parse(&[&file], "").said(1, &["in.pos:2: token 2, `dog`, has no tag"]);
    assert_eq!(trees, DOG_TREE.repeat(3));
}

#[test]
fn only_ascii_white_space_separates_tokens() {
    let record = &records("10\u{a0}000/CD a\u{2009}b/NN\n")[0];
    assert_eq!(record["tokens"], json!(["10\u{a0}000", "a\u{2009}b"]));
}

#[test]
fn each_form_of_input_is_recognised_however_it_was_saved() {
    let conllu = "# sent_id = 1\n1\tZoë\t_\tPROPN\tNNP\t_\t2\tnsubj\t_\t_\n\
                  2\tleft\t_\tVERB\tVBD\t_\t0\troot\t_\t_\n3\t.\t_\tPUNCT\t.\t_\t2\tpunct\t_\t_\n\n";
    for text in [
        "Zoë/NNP left/VBD ./.\nZoë/NNP left/VBD ./.\n",
        "Zoë left .\nZoë left .\n",
        "Zoë left. Zoë\nleft.\n",
        &conllu.repeat(2),
    ] {
        let clean = parse(&[], text).done();
        assert_eq!(yields(&clean), ["Zoë left ."; 2]);
        for (form, bytes) in saved_forms(text) {
            assert_eq!(parse(&[], bytes).done(), clean, "{form}: {text}");
        }
    }
}

#[test]
fn a_legacy_encoding_gets_one_notice_or_is_given() {
    let outcome = parse(&[], b"caf\xe9/NN\n\xb1/NN\n");
    assert_eq!(outcome.stderr.matches("Windows-1252").count(), 1);
    assert_eq!(yields(&outcome.done()), ["café", "±"]);
    let outcome = parse(&["--quiet", "--encoding", "latin2"], b"\xb1/NN\n");
    assert_eq!(
        (yields(&outcome.stdout), &*outcome.stderr),
        (vec!["ą".to_owned()], "")
    );
    parse(&["--encoding", "utf-8"], b"a/DT\n\xb1/NN\n").said(1, &["<stdin>:2", "not valid UTF-8"]);
    parse(&["--encoding", "klingon"], "").said(2, &["no encoding is called"]);
}

#[test]
fn typographic_marks_parse_as_their_treebank_spellings() {
    let typed = parse(&[], "“Well, she didn’t leave — soon….”\n").done();
    let mut plain = parse(
        &["--input", "tokens"],
        "`` Well , she did n't leave -- soon ... . ''",
    )
    .done();
    for (spelling, mark) in [
        ("``", "“"),
        ("''", "”"),
        ("n't", "n’t"),
        ("--", "—"),
        ("...", "…"),
    ] {
        plain = plain.replace(&format!(" {spelling})"), &format!(" {mark})"));
    }
    assert_eq!(typed, plain);
}

#[test]
fn offsets_count_characters_from_the_start_of_the_text() {
    let found = records("Zoë left.\n\n  Kim didn't.\n");
    assert_eq!(found[0]["offsets"], json!([[0, 3], [4, 8], [8, 9]]));
    assert_eq!(
        found[1]["offsets"],
        json!([[13, 16], [17, 20], [20, 23], [23, 24]])
    );
}

#[test]
fn conllu_gives_its_words_and_tags_and_its_faults_are_named() {
    let rows = "1\tShe\t_\tPRON\tPRP\n2-3\tdidn't\n2\tdid\t_\t_\t_\n3\tn't\t_\t_\tRB\n\
                3.1\tghost\n4\tleave\t_\t_\tNN\n";
    let trees = parse(&["--input", "conllu"], rows).done();
    assert_eq!(yields(&trees), ["She did n't leave"]);
    crate::assert_mentions(&trees, &["(VBD did)", "(NN leave)"]);
    let broken = format!("{rows}five\twords\n");
    parse(&["--input", "conllu"], broken).said(1, &["<stdin>:7", "no row of CoNLL-U"]);
}

#[test]
fn a_long_line_is_parsed_and_one_past_a_limit_is_refused() {
    let line = |times| format!("{}\n", DOG.replace('\n', " ").repeat(times));
    let long = yields(&parse(&[], line(250)).done());
    assert_eq!(long[0].split(' ').count(), 1_000);
    for (past, limit) in [
        (line(2_501), "10000 tokens"),
        (line(100_000), "10000 tokens"),
        (format!("{}/NN\n", "x".repeat(5_000)), "4096 bytes"),
    ] {
        let trees = parse(&[], format!("{DOG}{past}{DOG}")).said(1, &["<stdin>:2: ", limit]);
        assert_eq!(trees, format!("{DOG_TREE}\n{DOG_TREE}"));
    }
}

#[test]
fn running_text_may_be_one_line_of_any_length() {
    let spaced = format!("Kim left.{}", " ".repeat(30_000));
    assert_eq!(
        yields(&parse(&[], spaced.repeat(100)).done()),
        ["Kim left ."; 100]
    );
}

#[test]
fn a_sentence_of_running_text_past_the_limit_is_refused_once() {
    let text = format!(
        "Kim left.\n{}again. Kim left.\n",
        "on and on\n".repeat(9_000)
    );
    let outcome = parse(&["--input", "text"], text);
    assert_eq!(outcome.stderr.matches("limit").count(), 1);
    let trees = outcome.said(1, &["<stdin>:2: ", "10000 tokens"]);
    assert_eq!(yields(&trees), ["Kim left .", "", "Kim left ."]);
}

#[test]
fn what_is_not_sentences_gets_a_message() {
    parse(&[], b"\x7fELF\x02\x01\x01\0\0\0\0\0\x03\0\x3e\0").said(1, &["binary data"]);
    parse(&[], "%PDF-1.7\n").said(1, &["a PDF"]);
    parse(&[], DOG_TREE).said(1, &["looks like trees"]);
    parse(&["missing.txt"], "").said(1, &["missing.txt"]);
    parse(&[&Folder::new().path("")], "").said(1, &["a folder"]);
    assert_eq!(
        yields(&parse(&[], "Это не английский.\n").done()),
        ["Это не английский ."]
    );
}
