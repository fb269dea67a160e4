//! Treebank files, which must read back as they print, convert, draw and train.

#![no_main]

use adjoin::{Drawing, Parser, Trainer};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let treebank = adjoin_fuzz::read_trees(bytes);
    for tree in treebank.trees() {
        tree.draw(Drawing::Text);
        if let Ok(words) = tree.universal_dependencies() {
            let roots = words.iter().filter(|word| word.head.is_none()).count();
            assert_eq!(roots, words.len().min(1));
        }
    }
    if let Ok(parser) = Trainer::default().train(&treebank) {
        let parser = Parser::from_bytes(&parser.to_bytes()).unwrap();
        adjoin_fuzz::parse(&parser, &treebank.trees()[0].sentence());
    }
});
