use adjoin::{Drawing, Tree};

const SENTENCE: &str = "(S (NP (DT The) (JJ old) (NN dog)) (VP (VBD left)) (. .))";

fn tree(text: &str) -> Tree {
    text.parse().unwrap()
}

fn lines(text: &str) -> Vec<&str> {
    text.lines().collect()
}

#[test]
fn pretty_puts_each_phrase_on_a_line_and_reads_back() {
    let pretty = tree(SENTENCE).pretty();
    let expected = [
        "(S",
        "  (NP (DT The) (JJ old) (NN dog))",
        "  (VP (VBD left))",
        "  (. .))",
    ];
    assert_eq!(lines(&pretty), expected);
    assert_eq!(tree(&pretty), tree(SENTENCE));
}

#[test]
fn a_sentence_stands_on_one_line_of_the_terminal() {
    let expected = [
        "              S",
        "      ┌───────┴──┬────┐",
        "     NP         VP    │",
        " ┌────┼────┐     │    │",
        "DT   JJ   NN    VBD   .",
        "The  old  dog  left   .",
    ];
    let drawn = tree(SENTENCE).draw(Drawing::Text);
    let unspaced = |text: &str| text.replace([' ', '─'], "");
    assert_eq!(lines(&unspaced(&drawn)), expected.map(unspaced));
}

#[test]
fn wide_characters_take_two_columns() {
    let wide = tree("(S (N 東京大学) (V 行く))").draw(Drawing::Text);
    let narrow = tree("(S (N aaaaaaaa) (V bbbb))").draw(Drawing::Text);
    let narrowed = wide.replace("東京大学", "aaaaaaaa").replace("行く", "bbbb");
    assert_eq!(narrowed, narrow);
}

#[test]
fn a_tree_too_wide_for_the_terminal_is_drawn_sideways() {
    let long = "w".repeat(130);
    let drawn = tree(&SENTENCE.replace("old", &long)).draw(Drawing::Text);
    let expected = [
        "S┬NP┬DT The",
        " │  ├JJ old",
        " │  └NN dog",
        " ├VP─VBD left",
        " └. .",
    ];
    assert_eq!(lines(&drawn.replace(&long, "old")), expected);
}

#[test]
fn a_bracket_is_drawn_as_itself_under_its_tag() {
    assert_eq!(tree("(-LRB- -LRB-)").draw(Drawing::Text), "-LRB-\n  (\n");
}

#[test]
fn markup_in_words_stays_text() {
    let tree = tree("(S (X <b>) (X a&b) (X 5%) (X \\end{x}_^~$#) (X \u{1b}[2J))");
    for drawing in [Drawing::Svg, Drawing::Html] {
        let drawn = tree.draw(drawing);
        assert!(drawn.contains(">&lt;b&gt;</text>") && drawn.contains(">a&amp;b</text>"));
        assert!(!drawn.contains("<b>") && !drawn.contains('\u{1b}'));
    }
    let tikz = tree.draw(Drawing::Tikz);
    assert!(tikz.contains(r"{5\%}") && tikz.contains(r"{a\&b}"));
    assert!(tikz.contains(r"{\textbackslash{}end\{x\}\_\textasciicircum{}\textasciitilde{}\$\#}"));
    assert!(!tree.draw(Drawing::Text).contains('\u{1b}'));
}

#[test]
fn the_deepest_tree_is_drawn_in_linear_space_on_a_small_stack() {
    const DEPTH: usize = 9_000;
    let deep = tree(&("(S (X word) ".repeat(DEPTH) + &")".repeat(DEPTH)));
    let draw_all = move || {
        let drawings = [Drawing::Text, Drawing::Svg, Drawing::Html, Drawing::Tikz];
        let drawn = drawings.map(|drawing| deep.draw(drawing));
        for text in drawn.iter().chain([&deep.pretty()]) {
            assert!(text.matches("word").count() >= DEPTH);
            assert!(text.len() < 1_000 * DEPTH);
        }
    };
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    thread.spawn(draw_all).unwrap().join().unwrap();
}

#[test]
fn the_leaves_of_a_derivation_are_not_drawn_as_a_sentence() {
    let derivation = tree("(alpha1[left] (alpha2[dog]@1 beta1[the]@0))");
    assert_eq!(derivation.draw(Drawing::Text).matches('│').count(), 2);
    assert!(!derivation.draw(Drawing::Html).contains("<figcaption>"));
    assert!(!derivation.draw(Drawing::Tikz).contains("itshape"));
    let sentence = tree(SENTENCE).draw(Drawing::Html);
    assert!(sentence.contains("<figcaption>The old dog left .<"));
}
