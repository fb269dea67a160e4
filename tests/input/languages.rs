//! A model of another language: its treebank as distributed, its tokeniser and its punctuation.

use adjoin::{Parser, Sentence, Trainer, Treebank};
use rand::{Rng, SeedableRng};

use crate::Folder;
use crate::common::{Outcome, adjoin, adjoin_in, command};

const SPANISH: &str = "\
(S (sn (da La) (nc Sra.) (np Ruiz)) (grup.verb (v pagó)) (sn (Z 1.500,50) (nc euros)) (Fp .))
(S (sadv (rg Sin_embargo)) (Fc ,) (grup.verb (v vive)) (sp (sps en) (np Nueva_York)) (Fpa -Fpa-) \
(rg aún) (Fpt -Fpt-) (Fp .))\n";
const SPANISH_TEXT: &str =
    "La Sra. Ruiz pagó 1.500,50 euros. Sin embargo, vive en Nueva York (aún).\n";
const SPANISH_TOKENS: &str =
    "La Sra. Ruiz pagó 1.500,50 euros .\nSin_embargo , vive en Nueva_York -Fpa- aún -Fpt- .\n";
const JAPANESE: &str = "(IP (PP (NP (NPR アン・リー)) (P が)) (VB 来) (AXD た) (PU 。))
(IP (PP (NP (N 猫)) (P が)) (VB 寝) (AXD た) (PU 。))\n";
const ICELANDIC: &str = "( (IP-MAT (NP-SBJ (PRO-N Hún-hún)) (VBDI keypti-kaupa) \
(NP-OB1 (N-A bók$-bók) (D-A $ina-hinn)) (. .-.)) (ID T.1))
( (IP-MAT (NP-SBJ *con*) (VBDI svaf-sofa) (NP (NPR-N Vestur-Hóp-vestur-hóp)) (. .-.)) (ID T.2))\n";

fn trained(trees: &str) -> Parser {
    let treebank: Treebank = trees.parse().unwrap();
    let parser = Trainer::default().train(&treebank).unwrap();
    Parser::from_bytes(&parser.to_bytes()).unwrap()
}

/// A folder with the model `m.bin`.
fn with_model(trees: &str) -> Folder {
    let folder = Folder::new();
    trained(trees).save(folder.path("m.bin")).unwrap();
    folder
}

fn split(parser: &Parser, text: &str) -> String {
    let words = |it: &Sentence| Vec::from_iter(it.tokens().map(|token| token.word)).join(" ");
    Vec::from_iter(parser.tokeniser().split(text).iter().map(words)).join(" | ")
}

fn converted(to: &str, trees: &str) -> Outcome {
    adjoin(&["treebank", "--to", to], trees)
}

#[test]
fn raw_text_gets_the_treebanks_own_tokens_in_every_form_and_command() {
    let folder = with_model(SPANISH);
    let run = |args: &[&str], input: &str| {
        adjoin_in(&folder, &[args, &["-m", "m.bin"]].concat(), input).done()
    };
    for (form, input) in [
        ("text", SPANISH_TEXT.to_owned()),
        ("text", SPANISH_TEXT.replace("Nueva ", "Nueva\r\n  ")),
        ("text", SPANISH_TEXT.replace("euros", "eu-\nros")),
        ("lines", SPANISH_TEXT.replace(" Sin", "\nSin")),
        ("html", format!("<p>{SPANISH_TEXT}</p>")),
        ("csv", format!("text\n\"{SPANISH_TEXT}\"\n")),
    ] {
        assert_eq!(run(&["tokenise", "-i", form], &input), SPANISH_TOKENS);
    }
    let trees = run(&["parse"], SPANISH_TEXT);
    assert_eq!(trees, converted("clean", SPANISH).done());
    assert!(run(&["grep", "np"], SPANISH_TEXT).contains("Nueva_York"));
}

#[test]
fn a_models_own_multiword_tokens_are_not_taken_for_code() {
    let folder = with_model(SPANISH);
    let notices = |text: &str| adjoin_in(&folder, &["tokenise", "-m", "m.bin"], text).stderr;
    assert!(!notices(&SPANISH_TEXT.repeat(3)).contains("code"));
    assert!(notices(&"vive { en } = Nueva_York [ a ].\n".repeat(3)).contains("markup or code"));
}

#[test]
fn offsets_point_into_the_text_as_typed() {
    let sentences = (trained(SPANISH).tokeniser()).split("Vive en Nueva\n York (aún).");
    let offsets = Vec::from_iter(sentences[0].tokens().filter_map(|token| token.offsets));
    assert_eq!(offsets, [0..4, 5..7, 8..19, 20..21, 21..24, 24..25, 25..26]);
}

#[test]
fn no_english_rule_applies_but_to_penn_style_english() {
    assert_eq!(
        split(
            &trained(SPANISH),
            "Im Haus ist es kalt. Anak-anak ziet twee auto's."
        ),
        "Im Haus ist es kalt . | Anak-anak ziet twee auto's ."
    );
    let english = trained(include_str!("tiny.mrg"));
    assert!(!english.tokeniser().is_learned());
    assert_eq!(split(&english, "It's well-made"), "It 's well - made");
}

#[test]
fn a_script_without_spaces_is_segmented_and_its_tokens_are_kept() {
    let (parser, folder) = (trained(JAPANESE), with_model(JAPANESE));
    let wanted = "猫 が 来 た 。 | アン・リー が 寝 た 。";
    assert_eq!(split(&parser, "猫が来た。アン・リーが寝た。"), wanted);
    assert_eq!(split(&parser, "猫が来た。アン・リ\nーが寝た。"), wanted);
    let parse = |input: &str| adjoin_in(&folder, &["parse", "-m", "m.bin"], input).done();
    let trees = converted("clean", JAPANESE).done();
    assert_eq!(parse(&converted("tokens", JAPANESE).done()), trees);
    assert_eq!(parse("アン・リーが来た。猫が寝た。\n"), trees);
}

#[test]
fn a_clitic_is_known_by_never_standing_alone() {
    let nouns = ["buku", "rumah", "mobil", "kucing", "meja", "kursi", "topi"];
    let tree = |(number, noun): (usize, &&str)| {
        let owner = ["(PRK nya)", ""][number % 2];
        format!("(S (VBI Ada) (NP (NNO {noun}) {owner}) (PUN ,) (NNO {noun}) (PUN .))\n")
    };
    let trees = String::from_iter(nouns.iter().cycle().enumerate().take(70).map(tree));
    assert_eq!(
        split(&trained(&trees), "Ada sepedanya, buku."),
        "Ada sepeda nya , buku ."
    );
}

#[test]
fn every_character_but_space_is_in_one_token() {
    let pieces = [
        "a", "Sin", "embargo", "Nueva", "York", "Sra", ".", ",", "(", ")", "'", "7", " ", " ",
        "\n", "é", "\u{301}", "。", "猫", "が", "👍", "\u{200d}", "www.", "@", "ina", "bók",
    ];
    let mut random = rand_pcg::Pcg32::seed_from_u64(1);
    for parser in [SPANISH, JAPANESE, ICELANDIC].map(trained) {
        for _ in 0..300 {
            let pick = |_| pieces[random.random_range(..pieces.len())];
            let text = String::from_iter((0..20).map(pick));
            let (mut left, mut end) = (Vec::from_iter(text.chars()), 0);
            let sentences = parser.tokeniser().split(&text);
            for token in sentences.iter().flat_map(Sentence::tokens) {
                let offsets = token.offsets.unwrap();
                assert!(end <= offsets.start && !offsets.is_empty(), "{text:?}");
                end = offsets.end;
                left[offsets].fill(' ');
            }
            assert!(left.iter().all(|it| it.is_whitespace()), "{text:?}");
        }
    }
}

#[test]
fn a_lemma_that_is_joined_to_its_word_is_left_out() {
    let tokens = "Hún keypti bók$ $ina .\nsvaf Vestur-Hóp .\n";
    assert_eq!(converted("tokens", ICELANDIC).said(0, &["lemma"]), tokens);
    let trees = "(S (N Hunde=Hund) (V bellen=bellen) (ADV laut=laut))";
    assert_eq!(converted("tokens", trees).done(), "Hunde bellen laut\n");
    let compounds = "(NP (JJ well-known) (JJ x-rated) (NN e-mail))";
    assert_eq!(
        converted("tokens", compounds).done(),
        "well-known x-rated e-mail\n"
    );
    assert_eq!(
        split(&trained(ICELANDIC), "Hún keypti bókina."),
        "Hún keypti bók$ $ina ."
    );
}

#[test]
fn ancoras_xml_is_read_with_its_functions_and_elided_subjects() {
    let xml = r#"<?xml version="1.0" encoding="UTF-8"?><article lng="es">
      <sentence><sn elliptic="yes" func="suj"/><grup.verb><v pos="vmip3s0" wd="Tiene"/></grup.verb>
        <sn func="cd" wd="x"><z wd="3"/><n pos="ncmp000" wd="&quot;gatos&quot;"/></sn><sn missing="yes"/>
        <f pos="fp" wd="."/></sentence>
      <sentence><i wd="Hola"/></sentence></article>"#;
    assert_eq!(
        converted("full", xml).done(),
        "(TOP (sentence (sn-suj (-NONE- *0*)) (grup.verb (vmip3s0 Tiene)) \
         (sn-cd (z 3) (ncmp000 \"gatos\")) (fp .)))\n(TOP (sentence (i Hola)))\n"
    );
    converted("full", &xml[..150]).said(1, &["<stdin>:2", "XML"]);
}

#[test]
fn alpinos_xml_is_read_in_word_order_from_a_folder() {
    let xml = r#"<alpino_ds version="1.3"><node cat="top" rel="top">
      <node rel="--" pos="punct" word="." begin="4"/>
      <node cat="smain" rel="--">
        <node rel="su" index="1" pos="name" word="Els" begin="2"/>
        <node rel="hd" pos="verb" word="heeft" begin="1"/>
        <node rel="vc" cat="ppart"><node rel="su" index="1"/>
          <node rel="obj1" pos="noun" word="Dat" begin="0"/>
          <node rel="hd" pos="verb" word="gezegd" begin="3"/></node>
      </node></node><sentence>Dat heeft Els gezegd .</sentence></alpino_ds>"#;
    let folder = Folder::new();
    folder.file("cdb/1.xml", xml);
    folder.file("alpino_ds.dtd", "<!ELEMENT alpino_ds (node)>");
    assert_eq!(
        adjoin_in(&folder, &["treebank", "--to", "full", "."], "").said(0, &["crossing"]),
        "(TOP (smain (noun-obj1 Dat) (verb heeft) (name-su Els) (ppart-vc (verb gezegd))) \
         (punct .))\n"
    );
    let faulty = xml.replace("begin=\"3\"", "begin=\"x\"");
    converted("full", &faulty).said(1, &["<stdin>:8", "not a number"]);
}

#[test]
fn notes_are_left_out_and_a_function_that_comes_first_goes_last() {
    let greynir = "( (META (ID-CORPUS 1.2)\n (ID-LOCAL a.psd,.1)\n (COMMENT ))
      (S0 (S-X ) (S-MAIN (NP-SUBJ (person_et_nf_kk Jón Jónsson (lemma Jón Jónsson)))
         (grm \\( (lemma \\()) (VP (so_0 svaf (lemma sofa)\n (exp_seg x))) (grm &#41;))))\n";
    assert_eq!(
        converted("full", greynir).done(),
        "(TOP (S0 (S-MAIN (NP-SUBJ (person_et_nf_kk Jón_Jónsson)) (grm -LRB-) (VP (so_0 svaf)) \
         (grm -RRB-))))\n"
    );
    assert_eq!(
        converted(
            "full",
            "(STA+fcl (SUBJ+np (>N+art O) (H+n gato)) (P+v-fin dorme) (.))"
        )
        .done(),
        "(TOP (fcl-STA (np-SUBJ (>N+art O) (H+n gato)) (P+v-fin dorme) (. .)))\n"
    );
}

#[test]
fn a_known_form_that_is_not_read_is_refused_by_name() {
    let sinica = "#1:1.[0] S(theme:NP(Head:Nab:貓)|Head:VA12:睡)#。(PERIODCATEGORY)\n";
    converted("full", sinica).said(1, &["Sinica", "Penn bracketing"]);
}

#[test]
fn a_word_or_a_tag_may_hold_the_separator() {
    for trees in ["(S (NP (N a)) (/ /) (NP (N b)))", "(S (NP (N a)) (V/X b))"] {
        let tagged = converted("tagged", trees).done();
        let parsed = adjoin_in(&with_model(trees), &["parse", "-m", "m.bin"], tagged);
        assert_eq!(parsed.done(), format!("(TOP {trees})\n"));
    }
}

#[test]
fn evalb_takes_punctuation_from_a_model_and_says_when_it_has_none() {
    let folder = with_model(SPANISH);
    folder.file("gold", "(S (sn (n gato)) (grup.verb (v come)) (Fp .))\n");
    let test = "(S (sn (n gato)) (grup.verb (v come) (Fp .)))\n";
    let report = adjoin_in(&folder, &["evalb", "-s", "gold"], test);
    assert!((report.said(0, &["ignored as punctuation", "`Fp`"])).contains("66.67"));
    let report = adjoin_in(&folder, &["evalb", "-s", "-m", "m.bin", "gold"], test);
    assert_eq!(report.stderr, "");
    assert!(!report.done().contains("66.67"));
    let marks = trained(SPANISH);
    assert!(marks.punctuation().eq(["Fc", "Fp", "Fpa", "Fpt"]));
}

#[test]
fn hundreds_of_tags_are_merged_by_how_they_start() {
    let tree = |it| format!("(S (sn (nc{it:03} gato)) (grup.verb (vm{it:03} come)))\n");
    let trees = String::from_iter((0..100).map(tree)) + "(S (sn (nc999 gato)))";
    let parse = trained(&trees).parse(&Sentence::from_tagged([("a", "nc999"), ("b", "vm007")]));
    assert_eq!(parse.status(), adjoin::Status::Parsed);
    assert_eq!(
        parse.tree().to_string(),
        "(TOP (S (sn (nc999 a)) (grup.verb (vm007 b))))"
    );
}

#[test]
fn a_model_is_found_by_its_name_or_the_message_says_how_to_get_it() {
    let folder = with_model(SPANISH);
    let run = |name| {
        let mut command = command(&["tokenise", "--model", name]);
        command.env("ADJOIN_MODELS", folder.0.path());
        Outcome::of(command, SPANISH_TEXT)
    };
    assert_eq!(run("m").done(), SPANISH_TOKENS);
    let place = folder.0.path().to_str().unwrap();
    run("dutch").said(1, &["dutch.bin", place, "training/languages.py"]);
}
