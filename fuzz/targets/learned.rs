//! Raw text under a tokeniser that was learned.

#![no_main]

use std::sync::LazyLock;

use adjoin::{Parser, Sentence, Trainer};

static PARSER: LazyLock<Parser> = LazyLock::new(|| {
    let trees = "(O (N Sra.) (N Nueva_York) (F -Fpa-) (N bók$) (D $ina) (F .)) (O (N 猫) (P が) (F 。))";
    Trainer::default().train(&trees.parse().unwrap()).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let (sentences, mut end) = (PARSER.tokeniser().split(&text), 0);
    for token in sentences.iter().flat_map(Sentence::tokens) {
        let offsets = token.offsets.unwrap();
        assert!(end <= offsets.start && !token.word.is_empty());
        end = offsets.end;
    }
    assert!(end <= text.chars().count());
    PARSER.tokeniser().tokenise(&text);
    adjoin::Tokeniser::default().split(&text);
});
