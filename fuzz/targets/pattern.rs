//! Patterns, each of which then searches some trees.

#![no_main]

use adjoin::Pattern;
use adjoin_fuzz::TREEBANK;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(pattern) = Pattern::new(&String::from_utf8_lossy(bytes)) else {
        return;
    };
    for tree in TREEBANK.trees().iter().take(2) {
        // The search for one way takes short cuts that the search for all does not.
        if let (Ok(first), Ok(all)) = (pattern.find(tree), pattern.find_all(tree)) {
            let [first, mut all] =
                [first, all].map(|found| Vec::from_iter(found.iter().map(|it| it.node().index())));
            all.dedup();
            assert_eq!(first, all);
        }
    }
});
