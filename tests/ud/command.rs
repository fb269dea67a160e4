//! `parse --output ud` and `treebank --to ud`.

use crate::common::{Folder, adjoin};

/// Some columns of each row.
fn columns(conllu: &str, wanted: &[usize]) -> Vec<String> {
    let rows = conllu.lines().filter(|line| line.contains('\t'));
    let some = |row: &str| {
        let all = Vec::from_iter(row.split('\t'));
        assert_eq!(all.len(), 10, "{row}");
        Vec::from_iter(wanted.iter().map(|&at| all[at])).join(" ")
    };
    rows.map(some).collect()
}

#[test]
fn raw_text_gets_lemmas_relations_and_contractions() {
    let found = adjoin(&["parse", "--output", "ud"], "The geese didn't fly.").done();
    assert!(found.starts_with("# sent_id = 1\n# text = The geese didn't fly.\n"));
    let expected = [
        "1 The the DET 2 det TokenRange=0:3",
        "2 geese goose NOUN 5 nsubj TokenRange=4:9",
        "3-4 didn't _ _ _ _ _",
        "3 did do AUX 5 aux TokenRange=10:13",
        "4 n't not PART 5 advmod TokenRange=13:16",
        "5 fly fly VERB 0 root SpaceAfter=No|TokenRange=17:20",
        "6 . . PUNCT 5 punct TokenRange=20:21",
    ];
    assert_eq!(columns(&found, &[0, 1, 2, 3, 6, 7, 9]), expected);
    let json = adjoin(&["parse", "--output", "json"], "The geese flew.").done();
    assert!(json.contains(r#""lemmas":["the","goose","fly","."]"#));
}

#[test]
fn conllu_keeps_its_tokens_lemmas_and_notes() {
    let input = "# sent_id = a\n1-2\tIts\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n\
                 1\tIt\tIT\t_\tPRP\t_\t_\t_\t_\tNote=1\n2\ts\t_\t_\tVBZ\t_\t_\t_\t_\t_\n\
                 3\t!\t_\t_\t.\t_\t_\t_\t_\t_\n";
    let found = adjoin(&["parse", "--output", "ud"], input).done();
    assert!(
        found.starts_with("# sent_id = a\n# text = Its!\n"),
        "{found}"
    );
    let expected = ["1-2 _ SpaceAfter=No", "1 IT Note=1", "2 be _", "3 ! _"];
    assert_eq!(columns(&found, &[0, 2, 9]), expected);
}

#[test]
fn a_treebank_is_converted_without_its_escapes_and_empty_elements() {
    let tree = "( (S (NP-SBJ (-NONE- *PRO*)) (VP (VB Do) (RB n't) (-LRB- -LRB-) (VP (VB go)) (-RRB- -RRB-))))\n";
    let found = adjoin(&["treebank", "--to", "ud"], tree.repeat(300)).done();
    assert!(found.ends_with("\n\n") && found.contains("# sent_id = 300\n# text = Don't ( go )\n"));
    let expected = ["Don't _", "Do 4", "n't 4", "( 4", "go 0", ") 4"];
    assert_eq!(columns(&found, &[1, 6]), expected.repeat(300));
    let before_fault = adjoin(&["treebank", "--to", "ud"], format!("{tree}(S (NP"));
    assert!(before_fault.said(1, &["<stdin>:2"]).contains("\tgo\t"));
}

#[test]
fn another_language_is_refused() {
    let folder = Folder::new();
    let trees = "(IP-MAT (NP-SBJ (PRO-N hann)) (VBDI kom))\n".repeat(3);
    let (treebank, model) = (folder.file("is.psd", trees), folder.path("is.bin"));
    let printed = adjoin(&["treebank", "--to", "ud", &treebank], "");
    assert_eq!(printed.said(1, &["is.psd", "Penn Treebank"]), "");
    adjoin(
        &[
            "train",
            "--treebank",
            &treebank,
            "--ranker",
            "counts",
            "--out",
            &model,
        ],
        "",
    )
    .done();
    let printed = adjoin(&["parse", "--model", &model, "--output", "ud"], "hann kom");
    assert_eq!(printed.said(1, &["model of English"]), "");
}
