//! EVALB parameter files.

#![no_main]

use adjoin::Scorer;
use adjoin_fuzz::TREEBANK;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(scorer) = String::from_utf8_lossy(bytes).parse::<Scorer>() {
        let trees = TREEBANK.trees();
        let pairs = trees.iter().zip(trees).chain(trees.iter().zip(&trees[1..]));
        assert!((0.0..=100.0).contains(&scorer.score(pairs).f1()));
    }
});
