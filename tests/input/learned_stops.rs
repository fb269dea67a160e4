//! Where English sentences end, and text with marks that are no words.

use adjoin::{Sentence, Tokeniser};

fn split(text: &str) -> String {
    let words = |it: &Sentence| Vec::from_iter(it.tokens().map(|token| token.word)).join(" ");
    Vec::from_iter(Tokeniser::default().split(text).iter().map(words)).join(" | ")
}

/// Each text with its tokens, and `|` between sentences.
#[track_caller]
fn assert_split(cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        assert_eq!(split(text), *wanted);
    }
}

/// `|` marks where a sentence ends.
#[track_caller]
fn assert_sentences(cases: &[&str]) {
    for case in cases {
        let wanted = String::from_iter(case.split_whitespace());
        assert_eq!(split(&case.replace('|', "")).replace(' ', ""), wanted);
    }
}

#[test]
fn an_abbreviation_is_known_by_its_look_and_its_neighbours() {
    assert_sentences(&[
        "The sample was kept at 4 deg. C. overnight.| See Amer. J. Phys. 12 for details.",
        "It is in Proc. Natl. Acad. Sci. 93 too.| Read it.",
        "See Brit. Med. J. 4 and Eur. Respir. Rev. 7 for more.",
        "Add 2 tbsp. of oil and approx. ten olives.| Stir.",
        "Gov. Lee met Sen. Ruiz, Prof. Ode and Lt. Col. Kim at Mt. Hood.",
        "We met Mrs. Brown on Jan. 5 near St. Paul, i.e. Minnesota.",
        "Smith et al. found none.| It was cats vs. Dogs again.",
        "The U.S. Army and the U.S. Government left.",
    ]);
}

#[test]
fn an_abbreviation_may_end_a_sentence_and_a_short_name_is_none() {
    assert_sentences(&[
        "We open at 9 a.m.| Visitors must sign in.",
        "It shuts at 5 p.m.| Guests leave by the gate.",
        "They sell pens, ink, etc.| Prices are low.",
        "She works for Acme Ltd.| Her brother does not.",
        "I spoke to Tom.| Anna was out.| Kim came later.",
        "It was odd.| \" Kim left,\" he said.",
        "We flew to Oslo.| Bergen was next.",
        "He fed the cat.| Mr. Lee watched.",
    ]);
}

#[test]
fn a_stop_needs_neither_a_space_nor_a_capital_after_it() {
    assert_split(&[
        (
            "we went to the park.it was sunny.we played football.everyone was happy.",
            "we went to the park . | it was sunny . | we played football . | everyone was happy .",
        ),
        (
            "see example.com or index.html and self.name for more",
            "see example.com or index.html and self.name for more",
        ),
        (
            "The lamp went out.--Who is there?--Nobody answered.",
            "The lamp went out . -- | Who is there ? -- | Nobody answered .",
        ),
    ]);
}

#[test]
fn words_of_one_shape_are_treated_alike() {
    for (frame, one, other) in [
        ("My @ grew.", "401k", "403k"),
        ("We like @ for its games.", "Yahoo!", "Jeopardy!"),
        ("@ is fun.", "Yahoo!", "Jeopardy!"),
        ("It cost @5 then.", "US$", "R$"),
        ("@ what a day.", "Oh!", "Wow!"),
        ("We write @ here.", "C#", "J#"),
    ] {
        let lengths = |word: &str| {
            let sentences = Sentence::split(&frame.replace('@', word));
            Vec::from_iter(sentences.iter().map(Sentence::len))
        };
        assert_eq!(lengths(one), lengths(other), "{one}");
        assert_eq!(lengths(one).len(), 1, "{frame}");
    }
}

#[test]
fn underscores_for_italics_and_unseen_marks_are_no_part_of_the_text() {
    assert_split(&[
        (
            "I _do_ like it, but he never asked _me_.",
            "I do like it , but he never asked me .",
        ),
        (
            "It was _very well\nmade_, like _Emma_'s.",
            "It was very well made , like Emma 's .",
        ),
        (
            "Put my_file_name or __init__ in ____ now",
            "Put my_file_name or __ init__ in ____ now",
        ),
        (
            "The dog saw a cat\u{200f}. \u{200e}We \u{202a}left\u{202c} \u{ad}\u{2060}.",
            "The dog saw a cat . | We left .",
        ),
    ]);
    let sentence = Tokeniser::default().tokenise("\u{200e}I _do_");
    let offsets = Vec::from_iter(sentence.tokens().filter_map(|token| token.offsets));
    assert_eq!(offsets, [1..2, 4..6]);
}

/// Each would take minutes if the time were quadratic.
#[test]
fn a_long_run_of_one_character_is_read() {
    for (mark, tokens) in [
        ("'", 200_000),
        ("`", 200_000),
        ("\u{200e}", 0),
        ("\u{2060}", 0),
        ("\u{ad}", 0),
        ("\u{180e}", 400_000),
    ] {
        let sentences = Sentence::split(&mark.repeat(400_000));
        assert_eq!(sentences.iter().map(Sentence::len).sum::<usize>(), tokens);
    }
}

#[cfg(feature = "english")]
#[test]
fn full_width_marks_parse_as_ascii_and_are_printed_as_typed() {
    let trees = |text: &str| {
        let parses = adjoin::Parser::english().parse_batch(&Sentence::split(text));
        Vec::from_iter(parses.iter().map(|it| it.tree().to_string())).join("\n")
    };
    let narrow = trees("I like dogs, because they are kind. Do you like cats?");
    let marks = [(" ,)", " ，)"), (" .)", " 。)"), (" ?)", " ？)")];
    assert_eq!(
        trees("I like dogs，because they are kind。Do you like cats？"),
        (marks.iter()).fold(narrow, |trees, (from, to)| trees.replace(from, to))
    );
}
