//! Splitting and tokenising of text as people type, wrap and paste it.

use adjoin::Sentence;

/// Each text with its tokens, and `|` between sentences.
#[track_caller]
fn assert_split(cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        let words = |it: &Sentence| Vec::from_iter(it.tokens().map(|token| token.word)).join(" ");
        let found = Vec::from_iter(Sentence::split(text).iter().map(words));
        assert_eq!(found.join(" | "), *wanted);
    }
}

#[test]
fn a_sentence_may_start_in_lower_case() {
    assert_split(&[
        (
            "The parcel came today. it was damaged. Can I return it? please tell me how.",
            "The parcel came today . | it was damaged . | Can I return it ? | please tell me how .",
        ),
        ("We won! nobody cared.", "We won ! | nobody cared ."),
        ("Oh! what a day.", "Oh ! what a day ."),
        ("Stir for 5 min. at most.", "Stir for 5 min . at most ."),
        ("We grew E. coli here.", "We grew E. coli here ."),
    ]);
}

#[test]
fn a_stop_needs_no_space_after_it() {
    assert_split(&[
        (
            "The shop closed at noon.Customers waited outside.Nobody came.",
            "The shop closed at noon . | Customers waited outside . | Nobody came .",
        ),
        ("Who won?Maria did.", "Who won ? | Maria did ."),
        ("Ask Dr.Okafor.", "Ask Dr. Okafor ."),
        (
            "Use java.util.List on Amazon.Com with notes.txt v1.2.",
            "Use java.util.List on Amazon.Com with notes.txt v1.2 .",
        ),
    ]);
}

#[test]
fn a_footnote_mark_stays_with_the_sentence_before_it() {
    assert_split(&[
        (
            "Salt raises pressure.12 Exercise lowers it.3,4 Sleep helps too.¹ Few dispute this.",
            "Salt raises pressure . 12 | Exercise lowers it . 3 , 4 | Sleep helps too . ¹ | Few dispute this .",
        ),
        (
            "It sank.[2, 3][note 1] Nobody drowned.5–7 Few² knew of 4 km².",
            "It sank . [ 2 , 3 ] [ note 1 ] | Nobody drowned . 5 – 7 | Few ² knew of 4 km² .",
        ),
    ]);
}

#[test]
fn an_abbreviation_need_not_be_listed_and_a_capital_letter_need_not_be_one() {
    assert_split(&[
        (
            "We meet in Rm. 12 today. Ask the Dept. of Comm. & Media.",
            "We meet in Rm. 12 today . | Ask the Dept. of Comm. & Media .",
        ),
        (
            "It rained in Rome. 12 left.",
            "It rained in Rome . | 12 left .",
        ),
        (
            "Ben stayed, and so did I. Nobody else came.",
            "Ben stayed , and so did I . | Nobody else came .",
        ),
        ("So did I. Ben left.", "So did I . | Ben left ."),
        ("A book by I. Newton fell.", "A book by I. Newton fell ."),
    ]);
}

#[test]
fn a_no_break_space_joins_only_groups_of_digits() {
    assert_split(&[(
        "Mr.\u{a0}Li\u{a0}ran\u{2009}12\u{202f}000\u{a0}m in\u{a0}2020\u{a0}too.",
        "Mr. Li ran 12\u{202f}000 m in 2020 too .",
    )]);
}

#[test]
fn a_word_broken_over_two_lines_is_one_and_a_compound_is_as_on_one_line() {
    assert_split(&[
        ("the develop-\nment of it", "the development of it"),
        ("the develop-\r\n  ment, it", "the development , it"),
        ("some phospho-\nrylation", "some phosphorylation"),
        ("a zeb\u{ad}\nra", "a zebra"),
        ("a well-\nknown one", "a well - known one"),
        ("a non-\nbinding vote", "a non-binding vote"),
        ("both pre-\nand post-war", "both pre - and post-war"),
        ("It was-\n\nno", "It was - | no"),
        ("It was-\n", "It was -"),
    ]);
    let sentences = Sentence::split("a develop-\nment here");
    let offsets = Vec::from_iter(sentences[0].tokens().filter_map(|token| token.offsets));
    assert_eq!(offsets, [0..1, 2..15, 16..20]);
}

#[test]
fn apostrophes_may_be_missing_or_of_any_shape() {
    assert_split(&[
        (
            "I dont think thats right, and im sure they wont come",
            "I do nt think that s right , and i m sure they wo nt come",
        ),
        ("its a dog and its bone", "it s a dog and its bone"),
        ("as he was wont to IM", "as he was wont to IM"),
        (
            "We don´t mind. She isn`t here. Itʼs fine. They were singin' loudly.",
            "We do n´t mind . | She is n`t here . | It ʼs fine . | They were singin' loudly .",
        ),
        ("say 'begin' or `dogs`", "say ' begin ' or ` dogs `"),
    ]);
}

#[test]
fn an_emoji_is_one_token_and_ends_the_sentence_whose_stop_it_follows() {
    assert_split(&[
        ("To 🇯🇵🇫🇷 we go", "To 🇯🇵 🇫🇷 we go"),
        ("a 👩🏽‍🚀 and #️⃣ 1️⃣", "a 👩🏽‍🚀 and #️⃣ 1️⃣"),
        (
            "We won! 🎉🎉 Ben cried. 😢 so did Al",
            "We won ! 🎉 🎉 | Ben cried . 😢 | so did Al",
        ),
        ("I love her. :) She knows", "I love her . :) | She knows"),
        ("I ❤️ Paris", "I ❤️ Paris"),
    ]);
}

#[test]
fn colour_codes_are_no_part_of_the_text() {
    let text = "\x1b[1;31mThe\x1b[0m \x1b[01m\x1b[Kdog\x1b[m\x1b[Ks \x1b]8;;x\x1b\\ran\x1b(B.";
    assert_split(&[(text, "The dogs ran .")]);
    assert_eq!(Sentence::tokenise(text), Sentence::split(text)[0]);
    assert_eq!(
        Sentence::tokenise(text).tokens().next().unwrap().offsets,
        Some(7..10)
    );
}

#[test]
fn the_greeting_and_the_farewell_of_a_letter_stand_alone() {
    assert_split(&[(
        "Dear Kim,\nThe box came.\nBest regards,\nLee",
        "Dear Kim , | The box came . | Best regards , | Lee",
    )]);
}

#[cfg(feature = "english")]
#[test]
fn decomposed_accents_and_odd_apostrophes_parse_as_the_clean_text() {
    let labels = |text: &str| {
        let parse = adjoin::Parser::english().parse(&Sentence::tokenise(text));
        let nodes = parse.tree().nodes().filter(|node| !node.is_leaf());
        (
            Vec::from_iter(nodes.map(|it| it.label().to_owned())),
            parse.confidence(),
        )
    };
    assert_eq!(
        labels("E\u{301}. Rene\u{301} didn´t like the cafe\u{301}."),
        labels("É. René didn't like the café.")
    );
}
