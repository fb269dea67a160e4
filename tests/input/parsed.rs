//! The output of `adjoin parse --output json` answers as its source does.

use crate::command::tiny_model;
use crate::common::{Folder, adjoin_in};

const TABLE: &str = "id,L1,text\ns0,de,\ns1,ko,\"Kim (a dog) left. She ran \\\"\ns2,es,\n\
                     s3,fr,The dog saw a cat.\ns4,it,\n";

fn corpus() -> Folder {
    let folder = Folder::new();
    folder.file("meta.csv", TABLE);
    folder.file("d/a.txt", "");
    folder.file("d/b.txt", "Kim left.\nThe dog saw a cat.\n");
    folder.file("d/c.csv", TABLE);
    folder.file(
        "d/d.jsonl",
        "{\"id\": 7, \"text\": \"We ran.\", \"L1\": 3}\n",
    );
    folder.file("d/e.pos", "Kim/NNP left/VBD\n\nShe/PRP ran/VBD\n");
    folder.file("d/f.txt", "");
    folder
}

#[test]
fn a_search_of_the_parses_is_a_search_of_their_source() {
    let folder = corpus();
    let run = |line: &str, input: &str| {
        let words = line.split(' ').chain(["--keep-fields", "L1"]);
        let args = words.map(|it| if it == "MODEL" { tiny_model() } else { it });
        adjoin_in(&folder, &Vec::from_iter(args), input).done()
    };
    for source in ["meta.csv", "d"] {
        let parses = run(&format!("parse -m MODEL -o json {source}"), "");
        folder.file("parses.jsonl", &parses);
        for command in [
            "complexity",
            "complexity --list",
            "grep -o csv __",
            "grep -o json NP",
            "grep -n NP",
            "grep -c -H NP",
        ] {
            let wanted = run(&format!("{command} -m MODEL {source}"), "");
            assert!(wanted.lines().count() > 0, "{command}");
            assert_eq!(run(&format!("{command} parses.jsonl"), ""), wanted);
            assert_eq!(run(command, &parses), wanted, "{command} on a pipe");
        }
        let again = run("parse -m MODEL -o json parses.jsonl", "");
        assert_eq!(again, parses);
    }
}

#[test]
fn what_the_parses_lack_is_named() {
    let folder = corpus();
    let parse = ["parse", "-m", tiny_model(), "-o", "json", "meta.csv"];
    let parses = adjoin_in(&folder, &parse, "").said(0, &["3 records with no text"]);
    assert_eq!(parses.lines().count(), 3);
    let outcome = adjoin_in(&folder, &["complexity", "--keep-fields", "L1"], &parses);
    outcome.said(1, &["no field `L1`", "--keep-fields L1"]);
    let count = |input: &str| adjoin_in(&folder, &["grep", "-c", "TOP"], input);
    assert_eq!(count(&parses).done(), "3\n");
    let cut = &parses[..parses.len() - 20];
    assert_eq!(count(cut).said(1, &["<stdin>:3: "]), "2\n");
    let unfit = parses.replacen("(TOP ", "(TOP (X x) ", 1);
    assert_eq!(count(&unfit).said(1, &["no tree over its `tokens`"]), "2\n");
}

#[test]
fn stored_trees_have_the_annotation_that_a_search_asks_for() {
    let folder = Folder::new();
    folder.file("a.txt", "This is the man that we met.\n");
    let run = |line: &str, input: &str| {
        adjoin_in(&folder, &Vec::from_iter(line.split_whitespace()), input)
    };
    let [plain, whole] =
        ["", "--gaps"].map(|flag| run(&format!("parse -o json {flag} a.txt"), "").done());
    let mut answers = Vec::new();
    for flag in ["", "--functions", "--gaps"] {
        let search = format!("grep -o json TOP {flag}");
        let wanted = run(&format!("{search} a.txt"), "").done();
        for (parses, suffices) in [(&whole, true), (&plain, flag.is_empty())] {
            let outcome = run(&search, parses);
            assert_eq!(outcome.stderr.contains("parsed again"), !suffices);
            assert_eq!(outcome.done(), wanted);
        }
        assert!(!answers.contains(&wanted), "{wanted}");
        answers.push(wanted);
    }
}
