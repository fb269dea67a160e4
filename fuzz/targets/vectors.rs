//! Files of word vectors, each of which then starts a tiny network.

#![no_main]

use std::io::Write;

use adjoin::{Parser, RankerKind, Trainer};
use adjoin_fuzz::TREEBANK;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(bytes).unwrap();
    let mut trainer = Trainer::default();
    (trainer.ranker, trainer.epochs) = (RankerKind::Fast, Some(1));
    trainer.vectors = Some(file.path().to_owned());
    if let Ok(parser) = trainer.train(&TREEBANK) {
        let parser = Parser::from_bytes(&parser.to_bytes()).unwrap();
        adjoin_fuzz::parse(&parser, &TREEBANK.trees()[3].sentence());
    }
});
