//! Treebanks that are not in Penn's own notation.

use adjoin::{ErrorKind, Treebank};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

use crate::command::parse;
use crate::common::{Folder, adjoin, assert_mentions};
use crate::saved_forms;

const EXPORT: &str = "%% a comment\n#FORMAT 3\n#BOT WORDTAG\n1\tNN\tY\ta noun\n#EOT WORDTAG\n\
    #BOS 1 2 3 %% a comment\nDarüber\t\tPROAV\t--\tMO\t500\nmuss\tVMFIN\t3.Sg\tHD\t501\n\
    \"\t$(\t--\t--\t0\nnachgedacht\tVVPP\t--\tHD\t500\tSB\t501\n.\t$.\t--\t--\t0\n\
    #500\tVP\t--\tOC\t501\n#501\tS\t--\t--\t0\n#EOS 1\n";
const TIGER: &str = r#"<?xml version="1.0"?>
<corpus><head><value name="$(">(marks)</value></head><body>
<s id="s1"><graph root="r"><terminals>
<t id="1" word="Darüber" pos="PROAV"/><t id="2" word="muss" pos="VMFIN"/>
<t id="3" word="&quot;" pos="$("/>
<t id="4" word="nachgedacht" pos="VVPP"><secedge label="SB" idref="b"/></t>
<t id="5" word="." pos="$."/></terminals><nonterminals>
<nt id="a" cat="VP"><edge label="MO" idref="1"/><edge label="HD" idref="4"/></nt>
<nt id="b" cat="S"><edge label="OC" idref="a"/><edge label="HD" idref="2"/></nt>
<nt id="r" cat="VROOT"><edge label="--" idref="b"/><edge label="--" idref="3"/></nt>
</nonterminals></graph></s>
</body></corpus>
"#;
const RAISED: &str =
    "(TOP (S (PROAV Darüber) (VMFIN muss) ($-LRB- \") (VP-OC (VVPP nachgedacht))) ($. .))\n";

fn to(form: &str, input: impl AsRef<[u8]>) -> String {
    adjoin(&["treebank", "--to", form], input).done()
}

#[test]
fn the_leaves_of_each_dialect_give_their_words_and_tags() {
    for (input, tagged) in [
        (
            "( (SENT (NP-SUJ (DET##lem=le|g=m## Le) (NC##n=s## train)) (PONCT##lem=.## .) (# #)))",
            "Le/DET train/NC ./PONCT #/#",
        ),
        (
            "(\n (S\n  (sn.e-SUJ *0*)\n  (grup.verb (vmis3s0 cerró cerrar))\n  (Fp . .)))",
            "cerró/vmis3s0 ./Fp",
        ),
        (
            "(STA+fcl («) (H+n barco) (P+v-fin partiu) (.))",
            "«/« barco/H+n partiu/P+v-fin ./.",
        ),
        (
            "(S (NP-SBJ (*)) (VB (makan)) (NN (nasi goreng)) (SBAR (0) (CD (0))) (Z (.)))",
            "makan/VB nasi_goreng/NN 0/CD ./Z",
        ),
        (
            "(S (PPER Er) ($( -) ($( () (VVFIN lacht) ($( )))",
            "Er/PPER -/$( (/$( lacht/VVFIN )/$(",
        ),
        (
            r"(S (NP (PRP I)) (VP (NN f\(x\)) (SYM :\))))",
            "I/PRP f(x)/NN :)/SYM",
        ),
        (r"(S (VP (VBD smiled) (SYM :\))))", "smiled/VBD :)/SYM"),
        (r"(S (SYM \) (NN a\))", r"\/SYM a\/NN"),
        (
            "<s id=1> (S (NP (PRP We)) (VBD sang)) </s>",
            "We/PRP sang/VBD",
        ),
        ("doc-1\t(S (NNS Owls) (VBP hunt))", "Owls/NNS hunt/VBP"),
        ("17 ( (S (NNS Owls)))", "Owls/NNS"),
        (
            "(S (VP (VB 0=Is) (JJ 2=a=b)) (NP (NN 1=lunch)))\ta comment",
            "Is/VB lunch/NN a=b/JJ",
        ),
        (
            "(S (VP (VB 0) (JJ 2)) (NN 1))\tIs lunch ready",
            "Is/VB lunch/NN ready/JJ",
        ),
        ("(NP (CD 1=1))", "1=1/CD"),
    ] {
        let twice = format!("{input}\n{input}\n");
        assert_eq!(to("tagged", twice), format!("{tagged}\n{tagged}\n"));
    }
}

#[test]
fn a_fault_is_not_taken_for_a_dialect() {
    for (input, cause) in [
        ("(S (NP New York) (VP is big))", "more than one word"),
        ("(S (NNP New York) (VBZ is) (JJ big))", "more than one word"),
        ("(S (NN rain) (. ))", "holds nothing"),
        ("(S (NP (NN)) (VBD fell))", "holds nothing"),
        (
            "1\t(S (NN rain)\n2\t(S (NN sun))",
            "<stdin>:1: the tree that starts here",
        ),
        ("(S (VB 0=Is) (NN 2=lunch))", "not numbered from 0 to 1"),
        ("# only a comment\n", "holds no tree"),
        ("<?xml version=\"1.0\"?>\n<node/>\n", "XML"),
        (
            "<?xml version=\"1.0\"?>\n<corpus>\n<s>\n<t id=\"1\" word=\"a\" pos=\"DT\"/></s></corpus>",
            "XML",
        ),
    ] {
        assert_eq!(adjoin(&["treebank"], input).said(1, &[cause]), "");
    }
    assert_eq!(to("clean", "\n"), "");
    assert_eq!(
        to(
            "tokens",
            "<?xml version=\"1.0\"?>\n<s>\n(S (NN rain))\n</s>\n"
        ),
        "rain\n"
    );
}

#[test]
fn crossing_children_move_up_and_their_trees_are_counted() {
    let with_lemmas = EXPORT.lines().map(|line| match line.split_once('\t') {
        Some((word, rest)) => format!("{word} lemma {}\n", rest.replace('\t', "  ")),
        None => format!("{line}\n"),
    });
    for text in [EXPORT, &String::from_iter(with_lemmas), TIGER] {
        for (form, bytes) in saved_forms(text) {
            let outcome = adjoin(&["treebank", "--to", "full"], bytes);
            assert_eq!(
                outcome.said(0, &["1 tree had crossing branches"]),
                RAISED,
                "{form}"
            );
        }
    }
    assert_eq!(
        to("full", "(S (VP (JJ 0=Ready) (VB 2=is)) (NP (NN 1=lunch)))"),
        "(TOP (S (JJ Ready) (NP (NN lunch)) (VP (VB is))))\n"
    );
    let whole = adjoin(&["treebank"], "(ROOT (NP (NN 0=a) (NN 2=b)) (, 1=,))");
    assert_eq!(
        (&*whole.stdout, &*whole.stderr),
        ("(TOP (NP (NN a) (, ,) (NN b)))\n", "")
    );
}

#[test]
fn any_crossing_tree_keeps_its_phrases_and_gets_its_words_in_order() {
    let mut random = rand_pcg::Pcg32::seed_from_u64(1);
    for _ in 0..300 {
        let words = Vec::from_iter((0..9).map(|it| {
            if random.random_bool(0.2) {
                ",".into()
            } else {
                format!("w{it}")
            }
        }));
        let mut nodes = Vec::from_iter(
            words
                .iter()
                .enumerate()
                .map(|(at, it)| format!("(T {at}={it})")),
        );
        let mut phrases = 0;
        while nodes.len() > 3 {
            nodes.shuffle(&mut random);
            let children = nodes.split_off(nodes.len() - random.random_range(1..4));
            nodes.push(format!("(P {})", children.join(" ")));
            phrases += 1;
        }
        let treebank: Treebank = format!("(ROOT {})", nodes.join(" ")).parse().unwrap();
        let tree = &treebank.trees()[0];
        assert!(tree.root().words().eq(&words), "{nodes:?}");
        assert_eq!(tree.nodes().filter(|it| it.label() == "P").count(), phrases);
    }
}

#[test]
fn a_faulty_graph_is_named_and_can_be_skipped() {
    let sentence = &EXPORT[EXPORT.find("#BOS").unwrap()..];
    let export = |from, to| format!("{}{sentence}", sentence.replace(from, to));
    let body = &TIGER[TIGER.find("<s ").unwrap()..];
    let tiger = |from, to| TIGER.replace(from, to).replace("</body></corpus>", body);
    for (input, cause) in [
        (export("MO\t500", "MO\t507"), ":2: the parent is #507"),
        (
            export("S\t--\t--\t0", "S\t--\t--\t500"),
            ":1: a phrase is its own ancestor",
        ),
        (export("\t3.Sg\tHD\t501", ""), ":3: `muss"),
        (
            export("#EOS 1\n", ""),
            ":1: the sentence that starts here has no #EOS",
        ),
        (tiger("idref=\"4\"", "idref=\"9\""), ":8: `9` is no node"),
        (
            tiger("idref=\"2\"", "idref=\"1\""),
            ":9: `1` has two parents",
        ),
        (
            tiger(" pos=\"VMFIN\"", ""),
            ":4: the XML has a <t> with no `pos`",
        ),
    ] {
        adjoin(&["treebank"], &input).said(1, &[cause]);
        assert_eq!(
            adjoin(&["treebank", "--to", "full", "--skip-bad"], &input).done(),
            RAISED
        );
    }
    adjoin(&["treebank"], &TIGER[..TIGER.find("<nt").unwrap()])
        .said(1, &[":3: the XML ends inside"]);
    let chain = (500..2_000).map(|it| format!("#{it} NP -- -- {}\n", (it + 1) % 2_000));
    let deep = format!(
        "#BOS 1\na NN -- -- 500\n{}#EOS 1\n",
        String::from_iter(chain)
    );
    assert_eq!(
        deep.parse::<Treebank>().unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn a_long_file_reads_as_its_trees_do_and_a_late_fault_has_its_line() {
    let tree = format!("( (S\n(NP (NN {}))\n  (VP (VBD fell))))\n", "a".repeat(900));
    let text = tree.repeat(300);
    assert_eq!(text.parse::<Treebank>().unwrap().trees().len(), 300);
    let error = format!("{text}(S (NN a b))\n{text}")
        .parse::<Treebank>()
        .unwrap_err();
    assert_eq!(error.line(), Some(901));
}

#[test]
fn a_folder_is_trained_on_and_scored_against() {
    let folder = Folder::new();
    folder.file("german/a.export", EXPORT);
    folder.file("german/b.xml", TIGER);
    folder.file("german/README", "Two files.\n");
    let train = [
        "train",
        &folder.path("german"),
        "--out",
        &folder.path("m.bin"),
    ];
    adjoin(&train, "").said(0, &["2 trees gave"]);
    folder.file(
        "gold/01/b.mrg",
        "( (S\n  (NP (NN Sun))\n  (VP (VBD set))))\n",
    );
    folder.file("gold/00/a.mrg", "( (S (NP (NN Rain)) (VP (VBD fell))))\n");
    let test = to(
        "clean",
        "(S (NP (NN Rain)) (VP (VBD fell))) (S (NP (NN Sun)) (VP (VBD set)))",
    );
    let evalb = ["evalb", "--summary", "--csv", &folder.path("gold")];
    assert_mentions(&adjoin(&evalb, &test).done(), &[",100"]);
    adjoin(&evalb, test.lines().next().unwrap()).said(1, &["b.mrg:1: "]);
}

#[test]
fn the_json_of_parse_is_read_as_its_trees() {
    let text = "The/DT dog/NN barked/VBD\n\nKim/NNP left/VBD\n";
    let (json, trees) = (
        parse(&["--output", "json"], text).done(),
        parse(&[], text).done(),
    );
    for command in ["draw", "treebank"] {
        assert_eq!(
            adjoin(&[command], &json).done(),
            adjoin(&[command], &trees).done()
        );
        adjoin(&[command], format!("{json}{{}}\n")).said(1, &["<stdin>:4: ", "`tree`"]);
    }
}

const FERRY: &str = "(TOP (S (NP (DT The) (NN ferry)) (VP (VBD left))))\n";

#[test]
fn trees_are_found_among_what_other_tools_print() {
    let bare = "(S (NP (DT The) (NN ferry)) (VP (VBD left)))";
    let files = [
        format!(
            "/*\nPREFACE:\nquery: (IP*/NP idoms *)\n*/\n/~*\nThe ferry\n(A,1)\n*~/\n( {bare})\n/* 1 */\n"
        ),
        format!(
            "Document: ID=a.txt (1 sentences, 3 tokens)\n\nSentence #1 (3 tokens):\n(The) ferry left\n\n\
             Constituency parse: \n(ROOT\n  {bare})\n\nroot(ROOT-0, left-3)\n"
        ),
        format!("(ROOT\n  {bare})\n\ndet(ferry-2, The-1)\n"),
        format!("# text = The ferry left\n# constituency = (ROOT {bare})\n1\tThe\t_\n\n"),
        "#begin document (a); part 000\na 0 0 The DT (TOP(S(NP* - (ARG0*\na 0 1 ferry NN *) - *)\n\
         a 0 2 left VBD (VP*))) leave (V*)\n\n#end document\n"
            .to_owned(),
        format!("id,tree\r\na,\"{bare}\"\r\n"),
        "[S [NP [DT The] [NN ferry]]\n   [VP [VBD left]]\n]\n".to_owned(),
        "\\Tree [.S [.NP [.DT The ] [.NN ferry ] ] [.VP [.VBD left ] ] ]\n".to_owned(),
    ];
    for file in files {
        assert_eq!(to("clean", &file), FERRY, "{file}");
        let told: &[_] = if file.starts_with("# text") {
            &["--trees"]
        } else {
            &[]
        };
        let found = adjoin(&[&["grep", "S"], told].concat(), &file).done();
        assert_eq!(found.trim(), bare, "{file}");
        assert_mentions(&adjoin(&["draw"], &file).done(), &["VBD", "ferry"]);
    }
    adjoin(&["treebank"], format!("{FERRY}/*\n{FERRY}")).said(1, &["<stdin>:2: ", "not closed"]);
}

#[test]
fn prose_that_starts_with_a_square_bracket_is_no_tree() {
    assert_eq!(
        adjoin(&["grep", "-c", "ROOT << rained"], "[1] It rained.\n").done(),
        "1\n"
    );
}

#[test]
fn words_that_look_like_a_formats_own_marks_are_words() {
    let export =
        "#BOS 1\nGot\tVB\t--\tHD\t500\n#2017\tNN\t--\tOA\t500\n#500\tS\t--\t--\t0\n#EOS 1\n";
    assert_eq!(to("tokens", export), "Got #2017\n");
    assert_eq!(
        to("tokens", "(S ($[ 0=#LRB#) (NN 1=a) ($[ 2=#RRB#))"),
        "( a )\n"
    );
}

#[test]
fn a_subcorpus_in_another_file_gets_a_notice() {
    let tiger = TIGER.replace("<body>", "<body><subcorpus external=\"file:b.xml\"/>");
    adjoin(&["treebank"], tiger).said(0, &["<stdin>:2: ", "file:b.xml"]);
}

#[test]
fn trees_with_crossing_branches_are_drawn() {
    let draw = |trees: &str| adjoin(&["draw"], trees).done();
    assert_eq!(
        draw("(S (VP (VB 0=Is) (JJ 2=ready)) (NP (NN 1=supper)))"),
        draw("(TOP (S (VP (VB Is)) (NP (NN supper)) (JJ ready)))")
    );
    assert_mentions(&draw(EXPORT), &["nachgedacht"]);
    assert_mentions(&draw(TIGER), &["nachgedacht"]);
}
