//! Head words and spans.

use adjoin::HeadRules;

use super::common::assert_mentions;
use super::{DOG, tree};

#[test]
fn collins_rules_find_the_head_word() {
    let cases = [
        ("(S (NP (PRP I)) (VP (MD will) (VP (VB go))) (. .))", "will"),
        ("(NP (NP (NN tea)) (PP (IN for) (NP (CD two))))", "tea"),
        ("(NP (NP (NNP Kim) (POS 's)) (NN dog))", "dog"),
        ("(NP-SBJ=2 (NNS cats) (CC and) (NNS dogs))", "cats"),
        ("(SBAR (IN that) (S (VP (VBD left))))", "that"),
        ("(NML (JJ stem) (NN cell))", "cell"),
        ("(NP (DT the) (NML (NN stem) (NN cell)))", "cell"),
        ("(CIT (-LRB- [) (NP (CD 12)) (-RRB- ]))", "12"),
        ("(IP-MAT (NP (-NONE- *)) (VBDI kom) (ADV heim))", "kom"),
        ("(ODD (. .) (, ,))", "."),
        ("(TOP (INTJ (UH oh)) (S (VP (VB go))))", "go"),
    ];
    for (text, head) in cases {
        assert_eq!(tree(text).root().head_word().label(), head, "{text}");
    }
}

#[test]
fn a_span_counts_words_and_not_empty_elements() {
    let tree = tree(DOG);
    let noun_phrases = tree.nodes().filter(|node| node.label().starts_with("NP"));
    let spans = Vec::from_iter(noun_phrases.map(|node| node.span()));
    assert_eq!(spans, [0..3, 6..6, 7..8]);
    assert_eq!(tree.root().span().len(), tree.sentence().len());
}

#[test]
fn a_whole_profile_gives_its_head_rules() {
    let rules = HeadRules::load(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/training/penn.profile"
    ));
    assert_eq!(rules.unwrap().head_word(tree(DOG).root()).label(), "bark");
}

#[test]
fn a_profile_without_sound_head_rules_is_refused() {
    let cases = [
        ("merge NN NNS", "no `head` line"),
        (
            "head S left VP\nhead NP up NN",
            "line 2: the line should have the form",
        ),
        ("haed S left VP", "`haed` is no keyword"),
    ];
    for (text, message) in cases {
        let error = text.parse::<HeadRules>().unwrap_err();
        assert_mentions(&error.to_string(), &[message]);
    }
}

#[cfg(feature = "english")]
#[test]
fn each_bracket_of_a_parse_has_its_head() {
    let sentence = adjoin::Sentence::from_words("The dog saw a cat .".split(' '));
    let parse = adjoin::Parser::english().parse(&sentence);
    let heads = Vec::from_iter(parse.brackets().iter().map(|it| (it.label, it.head)));
    assert_eq!(
        heads,
        [("TOP", 2), ("S", 2), ("NP", 1), ("VP", 2), ("NP", 4)]
    );
    let json: serde_json::Value = parse.render(adjoin::Format::Json).parse().unwrap();
    assert_eq!(json["brackets"][4]["head"], 4);
}
