//! Text as it was typed, clauses, and the shape of trees.

use adjoin::{Division, Passage, Sentence, Shape, Tree};

use super::tree;

fn mean(text: &str, name: &str) -> f64 {
    let mut means = Shape::of(&tree(text)).means();
    means.find(|mean| mean.0 == name).unwrap().1
}

/// The example and its scores are those of `app/tests/lib/nlp/test_complexity.py` in
/// github.com/andymeneely/sira-nlp.
#[test]
fn yngves_and_fraziers_scores_are_those_of_a_worked_example() {
    let ideas = "(S (NP (NNP Colorless) (JJ green) (NNS ideas)) (VP (VBP sleep) (ADVP (RB furiously))) (. .))";
    assert_eq!((mean(ideas, "Yngve"), mean(ideas, "Frazier")), (1.4, 0.9));
}

/// The documentation of NLTK's `Tree.height` gives 5 for this tree.
#[test]
fn depth_is_nltks_height() {
    let dog = "(S (NP (D the) (N dog)) (VP (V chased) (NP (D the) (N cat))))";
    assert_eq!(mean(dog, "Depth"), 5.0);
}

/// The distances are 1, 1, 1 and 2.
#[test]
fn dependency_distance_leaves_out_punctuation_and_the_root() {
    let girl = "(S (NP (DT The) (NN girl)) (, ,) (VP (VBD ate) (NP (DT an) (NN apple))) (. .))";
    assert_eq!(mean(girl, "MDD"), 1.25);
    assert_eq!(
        (mean("(S (. .))", "MDD"), mean("(S (UH Oh))", "MDD")),
        (0.0, 0.0)
    );
}

#[test]
fn words_are_counted_as_they_were_typed() {
    let text = "Kim's e-mail didn't come—so, (sadly) we paid $5 .";
    let sentence = Sentence::tokenise(text);
    let tags = sentence.tokens().flat_map(|it| [("X", 1), (it.word, 0)]);
    let tree = Tree::from_nodes([("S", sentence.len())].into_iter().chain(tags)).unwrap();
    let passage = Passage::of_sentence(&tree, &sentence);
    assert_eq!(passage.text(0..passage.len()), text);
    let words = passage.words(0..passage.len()).into_iter();
    assert_eq!(
        Vec::from_iter(words.map(|word| passage.text(word))).join(" "),
        "Kim's e-mail didn't come so sadly we paid 5"
    );
}

#[test]
fn a_concordance_is_aligned_in_columns_of_a_terminal() {
    let tree = tree("(S (N 東京大学) (V went) (N everywhere))");
    let passage = Passage::new(&tree);
    assert_eq!(passage.concordance(1..2, 5), [" 大学", "went", "every"]);
    assert_eq!(
        passage.concordance(0..3, 2),
        ["  ", "東京大学 went everywhere", ""]
    );
}

fn segments(text: &str) -> [String; 2] {
    [Division::TUnits, Division::Clauses].map(|division| {
        let segments = Passage::new(&tree(text)).segments(division);
        Vec::from_iter(segments.into_iter().map(|it| it.text)).join(" | ")
    })
}

#[test]
fn units_and_clauses_do_not_overlap() {
    let clause = |who: &str| format!("(S (NP (NNP {who})) (VP (VBD left)))");
    let [ann, bob, kim] = ["Ann", "Bob", "Kim"].map(clause);
    let cases = [
        (
            format!("(S (SBAR (IN If) {kim}) (, ,) {ann} (, ,) (CC and) (ADVP (RB then)) {bob} (. .))"),
            ["If Kim left, Ann left | then Bob left", "If Kim left | Ann left | then Bob left"],
        ),
        (
            format!("(S (CC But) (NP (PRP I)) (VP (VBP know) (SBAR (IN that) (S {ann} (CC and) {bob}))))"),
            ["But I know that Ann left and Bob left", "But I know | that Ann left | Bob left"],
        ),
        (
            format!("(S (NP (NP (NNS Days)) (SBAR (WHADVP-1 (WRB when)) {kim})) (VP (VBD were) (ADJP (JJ sad))))"),
            ["Days when Kim left were sad", "Days … were sad | when Kim left"],
        ),
        (
            "(S (S (NP-SBJ (-NONE- *)) (VP (VB Try) (S (VP (TO to) (VP (VB go)))))) (: ;) (S (VP (VB let) (S (NP (PRP me)) (VP (VB stay))))))".to_owned(),
            ["Try to go | let me stay"; 2],
        ),
        ("(NP (NN Rain) (. !))".to_owned(), ["Rain"; 2]),
        ("(X (NFP *))".to_owned(), [""; 2]),
    ];
    for (text, expected) in cases {
        assert_eq!(segments(&text), expected);
    }
}

#[test]
#[ignore = "needs the corpora"]
fn each_word_of_a_treebank_is_in_one_clause_or_joins_two() {
    for tree in adjoin::Treebank::read(super::common::data("masc3/dev.mrg"))
        .unwrap()
        .trees()
    {
        let (passage, sentence) = (Passage::new(tree), tree.sentence());
        for division in [Division::TUnits, Division::Clauses] {
            let mut times = vec![0; passage.len()];
            let spans = passage
                .segments(division)
                .into_iter()
                .flat_map(|it| it.spans);
            spans.flatten().for_each(|position| times[position] += 1);
            for (token, times) in sentence.tokens().zip(times) {
                let is_content = token.tag.unwrap().starts_with(['V', 'J'])
                    && token.word.contains(char::is_alphabetic);
                assert!(
                    times == 1 || times == 0 && !is_content,
                    "{}: {tree}",
                    token.word
                );
            }
        }
    }
}
