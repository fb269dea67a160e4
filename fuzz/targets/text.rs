//! Raw text, and the guessing of the form.

#![no_main]

use adjoin::Sentence;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    adjoin_fuzz::read_and_parse(bytes, &["text", "paragraphs", "lines", "auto"]);
    let text = String::from_utf8_lossy(bytes);
    let characters = Vec::from_iter(text.chars());
    for token in Sentence::split(&text).iter().flat_map(Sentence::tokens) {
        let typed = String::from_iter(&characters[token.offsets.unwrap()]);
        // A word may have lost a colour code, or the break between two lines.
        assert!(typed == token.word || typed.contains(['\u{1b}', '\n']));
    }
});
