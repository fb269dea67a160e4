//! The treebank reader.

use adjoin::{ErrorKind, Tree, Treebank, TreebankOptions};

use crate::{Folder, assert_mentions, data, saved_forms};

const RAIN: &str = "(TOP (S (NP (NN Rain)) (VP (VBD fell))))";

fn lines(treebank: &Treebank) -> Vec<String> {
    treebank.trees().iter().map(Tree::to_string).collect()
}

fn read(text: &str) -> Vec<String> {
    lines(&text.parse().unwrap())
}

#[test]
fn layout_and_wrapper_make_no_difference() {
    for text in [
        RAIN,
        "( (S (NP (NN Rain)) (VP (VBD fell))))",
        "((S(NP(NN Rain))(VP(VBD fell))))",
        "(ROOT\n  (S\n    (NP (NN Rain))\n    (VP (VBD fell) ) ) )\n",
        "(S1 (S\n(NP (NN Rain))\n(VP (VBD fell))))",
        "(S (NP (NN Rain)) (VP (VBD fell)))",
    ] {
        assert_eq!(read(&format!("{text}\n{text}")), [RAIN, RAIN]);
    }
}

#[test]
fn a_root_with_several_children_is_kept_whole() {
    assert_eq!(
        read("( (NP (NN Rain)) (. .))"),
        ["(TOP (NP (NN Rain)) (. .))"]
    );
}

#[test]
fn banners_markup_and_wordless_trees_are_left_out_and_counted() {
    let text = "*x*  banner  *x*\n*x*x*\n( (CODE <P_1>))\n(())\n( (S (NP (-NONE- *))))\n\
                ( (S (NP (NN Rain)) (VP (VBD fell))) (ID a,1))\n";
    let treebank: Treebank = text.parse().unwrap();
    assert_eq!(lines(&treebank), [RAIN]);
    assert_eq!(
        treebank.left_out().to_string(),
        "2 wordless trees, 2 CODE or ID nodes, 2 banner or comment lines"
    );
}

#[test]
fn labels_are_split_by_the_penn_conventions() {
    let text = "(S (NP-SBJ=2 (PRP$ my) (-LRB- -LRB-)) (ADVP|PRT (RB up)) (NP-1 (-NONE- *T*-1)))";
    assert_eq!(
        text.parse::<Tree>().unwrap().clean().unwrap().to_string(),
        "(TOP (S (NP (PRP$ my) (-LRB- -LRB-)) (ADVP (RB up))))"
    );
}

#[test]
fn a_malformed_tree_is_named_or_skipped() {
    let mut skipping = TreebankOptions::default();
    skipping.skip_bad = true;
    for (bad, cause) in [
        ("( (S (NP New York)))", "more than one word"),
        ("( (S (HYPH ) (NN x)))", "`(HYPH )` holds nothing"),
        ("( (S (NN x))))", "too many"),
        ("( (S (NN x))", "lacks 1 `)`"),
        ("Rain fell.", "outside any tree"),
    ] {
        let folder = Folder::new();
        let file = folder.file("bad.mrg", format!("{RAIN}\n{bad}\n{RAIN}\n"));
        let error = Treebank::read(&file).unwrap_err();
        assert_mentions(&error.to_string(), &["bad.mrg:2: ", cause]);
        let rest = Treebank::read_with([&file], &skipping).unwrap();
        assert_eq!(lines(&rest), [RAIN, RAIN]);
        assert_eq!(rest.left_out().malformed, 1);
    }
}

#[test]
fn a_folder_gives_its_treebank_files_in_order_and_by_section() {
    let folder = Folder::new();
    for (name, word) in [
        ("02/wsj_0201.mrg", "c"),
        ("00/wsj_0002.MRG", "b"),
        ("00/wsj_0001.mrg", "a"),
        ("00/wsj_0001.mrg.old", "old"),
        ("00/.hidden.mrg", "hidden"),
        ("README", "readme"),
    ] {
        folder.file(name, format!("( (NN {word}))"));
    }
    let words = |sections: Option<&str>| {
        let mut options = TreebankOptions::default();
        options.sections = sections.map(str::to_owned);
        let treebank = Treebank::read_with([folder.path("")], &options)?;
        let words = treebank.trees().iter().flat_map(|tree| tree.root().words());
        Ok::<_, adjoin::Error>(String::from_iter(words))
    };
    assert_eq!(words(None).unwrap(), "abc");
    assert_eq!(words(Some("02-21")).unwrap(), "c");
    assert_mentions(
        &words(Some("23")).unwrap_err().to_string(),
        &["no file is in those"],
    );
    assert_eq!(words(Some("two")).unwrap_err().kind(), ErrorKind::Usage);
}

#[test]
fn deep_nesting_is_refused() {
    let deep = format!("{}x{}", "(A ".repeat(100_000), ")".repeat(100_000));
    let error = deep.parse::<Treebank>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert_mentions(&error.to_string(), &["limit of 1000"]);
    assert_eq!(deep.parse::<Tree>().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let text = "( (S (NP (NNP Zoë))\n  (VP (VBD left))))\n( (NP (NN café)))\n";
    for (form, bytes) in saved_forms(text) {
        let folder = Folder::new();
        let treebank = Treebank::read(folder.file("saved.mrg", bytes)).unwrap();
        assert_eq!(lines(&treebank), read(text), "{form}");
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_command_prints_each_form() {
    let tree = "( (S (NP-SBJ (-NONE- *)) (VP (VB Go) (ADVP-DIR (RB home)))))";
    let to = |form| crate::command::adjoin(&["treebank", "--to", form], tree).done();
    assert_eq!(to("tagged"), "Go/VB home/RB\n");
    assert_eq!(to("tokens"), "Go home\n");
    assert_eq!(to("clean"), "(TOP (S (VP (VB Go) (ADVP (RB home)))))\n");
    assert_eq!(to("full"), format!("(TOP{}\n", &tree[1..]));
}

#[test]
#[ignore = "needs the corpora"]
fn files_are_read_as_distributed() {
    for (name, trees) in [
        ("raw/GUM_news_worship.ptb", 9),
        ("raw/craft-11532192.tree", 361),
        ("raw/masc-113CWL017.mrg", 21),
        ("icepahc", 2_175),
    ] {
        let treebank = Treebank::read(data(name)).unwrap();
        assert_eq!(treebank.trees().len(), trees, "{name}");
        let sentences = Vec::from_iter(treebank.trees().iter().map(Tree::sentence));
        let mut tokens = sentences.iter().flat_map(adjoin::Sentence::tokens);
        let is_trace = |word: &str| word.starts_with("*T*") || word.starts_with("*con*");
        assert_eq!(
            tokens.find(|it| it.tag.is_none() || is_trace(it.word)),
            None
        );
    }
}

#[test]
#[ignore = "needs the corpora"]
fn cleaning_gives_the_gold_files() {
    for corpus in ["craft", "masc"] {
        let treebank = Treebank::read(data(&format!("{corpus}/dev.mrg"))).unwrap();
        let gold = std::fs::read_to_string(data(&format!("{corpus}/dev.gold"))).unwrap();
        let clean = treebank
            .trees()
            .iter()
            .map(|tree| tree.clean().unwrap().to_string());
        assert!(clean.eq(gold.lines()), "{corpus}");
    }
}
