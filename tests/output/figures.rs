//! Subscripts, arrows, and figures for papers.

use adjoin::{DrawOptions, Drawing, Tree};

const QUESTION: &str = "(TOP (SBARQ (WHNP-1 (WP Who)) (SQ (VBD did) (NP-SBJ (DT the) (NN dog)) \
                        (VP (VB see) (NP (-NONE- *T*-1))))))";

fn tree(text: &str) -> Tree {
    text.parse().unwrap()
}

fn for_a_paper() -> DrawOptions {
    let mut options = DrawOptions::default();
    options.triangles = Some("NP-SBJ".parse().unwrap());
    options.highlight = Some("VP".parse().unwrap());
    (options.hide_top, options.hide_tags) = (true, true);
    options
}

#[test]
fn an_index_is_a_subscript_and_a_gap_points_to_its_antecedent() {
    let question = tree(QUESTION);
    let text = question.draw(Drawing::Text);
    assert!(text.contains("WHNP₁"), "{text}");
    let [.., words, ends, lane] = Vec::from_iter(text.lines())[..] else {
        panic!("{text}");
    };
    let column = |line: &str, sign| line.chars().position(|it| it == sign).unwrap();
    assert_eq!(column(ends, '▲'), column(words, 'h'));
    assert_eq!(column(lane, '┘'), column(words, '₁'));
    let svg = question.draw(Drawing::Svg);
    assert!(svg.contains(r#">*T*<tspan dy="3" font-size="10">1</tspan></text>"#));
    let tikz = question.draw(Drawing::Tikz);
    assert!(tikz.contains(r"{WHNP\textsubscript{1}}"));
    let unlinked = tree(&QUESTION.replace("*T*-1", "*T*-2")).draw(Drawing::Tikz);
    assert!(tikz.matches("\\draw").count() > unlinked.matches("\\draw").count());
    let wide = tree(&QUESTION.replace("dog", &"o".repeat(130))).draw(Drawing::Text);
    assert!(wide.ends_with("*T*₁ → WHNP₁\n"), "{wide}");
}

#[test]
fn a_grammars_marks_are_drawn_as_in_print_and_words_as_typed() {
    let drawn = tree("(S~r@NA NP~0↓ X~f* <e> a~1 B-52 (NP=2 x))").draw(Drawing::Text);
    for part in ["Sᵣ@NA", "NP₀↓", "X~f*", "ε", "a~1", "B-52", "NP₌₂"] {
        assert!(drawn.contains(part), "{drawn}");
    }
}

#[test]
fn forest_code_has_triangles_highlights_and_arrows() {
    let drawn = tree(QUESTION).draw_with(Drawing::Forest, &for_a_paper());
    let expected = r"\begin{forest}
  [SBARQ
    [{WHNP\textsubscript{1}} [Who, name=n2]]
    [SQ
      [did]
      [NP-SBJ [the dog, roof]]
      [VP, draw, font=\bfseries
        [see, font=\bfseries]
        [NP, font=\bfseries [{*T*\textsubscript{1}}, font=\bfseries, name=n10]]]]]
  \draw[->, rounded corners] (n10) -- ";
    let drawn = drawn.unwrap();
    assert!(drawn.starts_with(expected), "{drawn}");
    let odd = tree("(S (, ,) (X [a]=5%))").draw(Drawing::Forest);
    assert!(odd.contains("[{,} [{,}]]") && odd.contains(r"[{[a]=5\%}]"));
}

#[test]
fn the_other_drawings_obey_the_same_options() {
    let mut options = for_a_paper();
    let text = tree(QUESTION).draw_with(Drawing::Text, &options).unwrap();
    assert!(text.contains("«VP»") && text.contains("╱‾‾‾‾‾╲"), "{text}");
    assert!(!text.contains("TOP") && !text.contains("VB"), "{text}");
    options.black_and_white = true;
    let svg = tree(QUESTION).draw_with(Drawing::Svg, &options).unwrap();
    assert!(svg.contains(">the dog</text>") && svg.contains(r#"bold">see<"#));
    assert!(!svg.replace("#000", "").replace("#fff", "").contains('#'));
}

#[test]
fn every_node_may_be_matched_at_once() {
    let mut options = for_a_paper();
    options.highlight = Some("__".parse().unwrap());
    for triangles in ["__", "!TOP", "/^NP|WHNP/"] {
        options.triangles = Some(triangles.parse().unwrap());
        for text in [QUESTION, "(TOP (X Who))", "(X Who)", "(a[Who] (b@1 c@0))"] {
            for drawing in [Drawing::Text, Drawing::Html, Drawing::Forest] {
                let drawn = tree(text).draw_with(drawing, &options).unwrap();
                assert!(drawn.contains("Who"), "{drawn}");
            }
        }
    }
}

#[cfg(feature = "cli")]
mod arcs {
    use crate::common::adjoin;

    const ROWS: &str = "# text = It's <b>\n1-2\tIt's\t_\t_\t_\t_\t_\t_\t_\t_\n\
                        1\tIt\tit\tPRON\tPRP\t_\t3\tnsubj\t_\t_\n\
                        2\t's\tbe\tAUX\tVBZ\t_\t3\tcop\t_\t_\n\
                        3\t<b>\t_\t_\tNN\t_\t0\troot\t_\t_\n\n";

    #[test]
    fn conllu_is_drawn_as_arcs_in_every_form() {
        let text = adjoin(&["draw"], ROWS).done();
        assert_eq!(text.matches('▼').count(), 3, "{text}");
        assert!(text.contains("─nsubj─") && text.contains("PRON"), "{text}");
        let sideways = adjoin(&["draw", "--width", "5", "--hide", "tags"], ROWS).done();
        assert_eq!(sideways, "┌▶ It  nsubj\n├▶ 's  cop\n└─ <b>  root\n");
        let svg = adjoin(&["draw", "--to", "svg"], ROWS).done();
        assert!(svg.contains(">nsubj</text>") && svg.contains(">&lt;b&gt;</text>"));
        let latex = adjoin(&["draw", "--to", "forest"], ROWS).done();
        assert!(latex.starts_with("\\begin{tikzpicture}") && latex.contains("{cop}"));
    }

    #[test]
    fn a_bad_row_is_named_and_the_other_sentences_are_drawn() {
        let input = ROWS.replace("3\tcop", "9\tcop") + ROWS;
        let drawn = adjoin(&["draw"], input).said(1, &["<stdin>:4:", "as its head"]);
        assert_eq!(drawn.matches("root").count(), 1);
        adjoin(&["draw", "--triangle", "NP"], ROWS).said(2, &["phrase trees"]);
        let circle = ROWS.replace("0\troot", "1\tdep");
        for width in ["5", "100"] {
            assert!(
                adjoin(&["draw", "--width", width], &circle)
                    .done()
                    .contains("dep")
            );
        }
    }
}
