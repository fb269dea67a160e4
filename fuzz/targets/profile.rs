//! Profiles, each of which then trains a model.

#![no_main]

use adjoin::{Parser, Trainer};
use adjoin_fuzz::TREEBANK;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(profile) = String::from_utf8_lossy(bytes).parse() else {
        return;
    };
    let mut trainer = Trainer::default();
    trainer.profile = Some(profile);
    if let Ok(parser) = trainer.train(&TREEBANK) {
        let parser = Parser::from_bytes(&parser.to_bytes()).unwrap();
        adjoin_fuzz::parse(&parser, &TREEBANK.trees()[3].sentence());
    }
});
