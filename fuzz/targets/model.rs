//! Model files, with the length and the checksum mended so that the contents are reached.

#![no_main]

use adjoin::{ParseOptions, Parser, Sentence};
use adjoin_fuzz::TREEBANK;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Parser::from_bytes(bytes);
    let Some((header, payload)) = bytes.split_at_checked(24) else {
        return;
    };
    let length = (payload.len() as u64).to_le_bytes();
    let checksum = crc32fast::hash(payload).to_le_bytes();
    if let Ok(parser) = Parser::from_bytes(&[&header[..12], &length, &checksum, payload].concat()) {
        let mut options = ParseOptions::default();
        options.gaps = true;
        let parser = parser.with_options(options);
        adjoin_fuzz::parse(&parser, &TREEBANK.trees()[3].sentence());
        adjoin_fuzz::parse(&parser, &Sentence::from_words(["on", "Kim", "and", "1/2"]));
        parser.tokeniser().split("Sra. Kim (1.5) left.\n猫が寝た。");
    }
});
