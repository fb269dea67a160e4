//! Raw text, and the guessing of the form.

#![no_main]

use adjoin::Sentence;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    adjoin_fuzz::read_and_parse(bytes, &["text", "paragraphs", "lines", "auto"]);
    let text = String::from_utf8_lossy(bytes);
    let characters = Vec::from_iter(text.chars());
    for token in Sentence::split(&text).iter().flat_map(Sentence::tokens) {
        let typed = String::from_iter(&characters[token.offsets.unwrap()]);
        // A word may have lost a colour code, an unseen mark, or the break between two lines.
        let is_lost = |it| matches!(it, '\u{1b}' | '\n' | '\u{ad}' | '\u{61c}' | '\u{200e}'..='\u{206f}');
        assert!(typed == token.word || typed.contains(is_lost));
    }
});
