//! Treebank files, which must read back as they print, and train.

#![no_main]

use adjoin::{Parser, Trainer};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let treebank = adjoin_fuzz::read_trees(bytes);
    if let Ok(parser) = Trainer::default().train(&treebank) {
        let parser = Parser::from_bytes(&parser.to_bytes()).unwrap();
        adjoin_fuzz::parse(&parser, &treebank.trees()[0].sentence());
    }
});
