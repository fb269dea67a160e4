//! The sentence splitter and the tokeniser.

use adjoin::Sentence;
use rand::{Rng, SeedableRng};

fn words(sentence: &Sentence) -> String {
    Vec::from_iter(sentence.tokens().map(|token| token.word)).join(" ")
}

#[track_caller]
fn assert_tokens(cases: &[(&str, &str)]) {
    for (text, tokens) in cases {
        assert_eq!(words(&Sentence::tokenise(text)), *tokens);
    }
}

/// `|` marks where a sentence ends.
#[track_caller]
fn assert_sentences(cases: &[&str]) {
    for case in cases {
        let spelled = |sentence: &Sentence| words(sentence).replace(' ', "");
        let found = Vec::from_iter(Sentence::split(&case.replace('|', "")).iter().map(spelled));
        let wanted = case
            .split('|')
            .map(|it| String::from_iter(it.split_whitespace()));
        assert_eq!(found, Vec::from_iter(wanted));
    }
}

#[test]
fn clitics_and_fused_words_are_split() {
    assert_tokens(&[
        ("She's sure they can't", "She 's sure they ca n't"),
        ("I won’t, you’d", "I wo n’t , you ’d"),
        ("shouldn't've", "should n't 've"),
        ("the cats' bowls", "the cats ' bowls"),
        ("cannot gonna", "can not gon na"),
        ("O'Neill's o'clock '90s", "O'Neill 's o'clock '90s"),
    ]);
}

#[test]
fn quotes_brackets_and_dashes_stay_as_typed() {
    assert_tokens(&[
        ("\"No,\" (he said)", "\" No , \" ( he said )"),
        ("“Wait…”—no", "“ Wait … ” — no"),
        ("``so'' -- well...", "`` so '' -- well ..."),
        ("-LRB- a -RRB-", "-LRB- a -RRB-"),
    ]);
}

#[test]
fn hyphens_are_split_but_for_affixes() {
    assert_tokens(&[
        ("a well-known 5-h test", "a well - known 5 - h test"),
        ("e-mail non-stop co-op", "e-mail non-stop co-op"),
        ("and/or 10-20", "and / or 10 - 20"),
    ]);
}

#[test]
fn numbers_abbreviations_and_addresses_stay_whole() {
    assert_tokens(&[
        ("$1,234.50, 7% at 10:30", "$ 1,234.50 , 7 % at 10:30"),
        ("1/2 of .5 on 3/4/2020", "1/2 of .5 on 3/4/2020"),
        (
            "Dr. Li of the U.S., e.g. AT&T",
            "Dr. Li of the U.S. , e.g. AT&T",
        ),
        (
            "(see https://example.org/a_(b)?c=d).",
            "( see https://example.org/a_(b)?c=d ) .",
        ),
        ("kim-lee@example.com, :-)", "kim-lee@example.com , :-)"),
        ("10\u{a0}000 cafe\u{301}s", "10\u{a0}000 cafe\u{301}s"),
    ]);
}

#[test]
fn sentences_end_at_stops_and_not_at_abbreviations() {
    assert_sentences(&[
        "Dr. Smith didn't leave.| She's still here.",
        "J. R. Lee paid 3.50 for No. 5.| Why?| Nobody knows!",
        "She joined Acme Inc. in May.| He left for the U.S.| Then it rained.",
        "We chose plan B.| It failed.",
        "\"Go home.\"| \"Why?\" she asked.| (He knew.)| So he went.",
        "It grew (see Fig. 2).| p53 did not.",
        "i came late.| nobody minded.",
        "他来了。|她走了。",
    ]);
}

#[test]
fn a_wrapped_line_goes_on_and_a_paragraph_heading_or_item_ends() {
    assert_sentences(&[
        "The ferry that was due at noon had been held up by\nCaptain Reyes, who saw Mr.\nOde fall.",
        "No stop here\n\n|nor here",
        "Methods\n|We weighed every parcel twice before it went on board the ferry.",
        "Bring these:\n|- a rope\n|- two lamps\n|1. Tie the rope.\n|2. Light a lamp.",
    ]);
}

#[test]
fn every_character_but_space_is_in_one_token_at_its_offsets() {
    let pieces = [
        "a", "B", "n't", "'s", "’", "'", "\"", ".", "...", ",", "-", "(", ")", "?", "7", " ", " ",
        "\n", "\r\n", "é", "\u{301}", "。", "👍", "\u{200d}", "Mr", "www.", "://", "@", ":", "/",
        "The", "cannot", "_", "$", "#", "°",
    ];
    let mut random = rand_pcg::Pcg32::seed_from_u64(1);
    for _ in 0..5_000 {
        let text = String::from_iter((0..20).map(|_| pieces[random.random_range(..pieces.len())]));
        let characters = Vec::from_iter(text.chars());
        let (sentences, mut at) = (Sentence::split(&text), 0);
        for token in sentences.iter().flat_map(Sentence::tokens) {
            let offsets = token.offsets.unwrap();
            assert!(
                characters[at..offsets.start]
                    .iter()
                    .all(|it| it.is_whitespace()),
                "{text:?}"
            );
            assert!(!offsets.is_empty(), "{text:?}");
            at = offsets.end;
            assert_eq!(
                String::from_iter(&characters[offsets]),
                token.word,
                "{text:?}"
            );
        }
        assert!(
            characters[at..].iter().all(|it| it.is_whitespace()),
            "{text:?}"
        );
    }
}
