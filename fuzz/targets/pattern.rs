//! Patterns, each of which then searches some trees.

#![no_main]

use adjoin::Pattern;
use adjoin_fuzz::TREEBANK;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(patterns) = Pattern::read_all(&String::from_utf8_lossy(bytes)) else {
        return;
    };
    let trees = &TREEBANK.trees()[..2];
    for (pattern, tree) in patterns
        .iter()
        .flat_map(|it| [(it, &trees[0]), (it, &trees[1])])
    {
        // The search for one way takes short cuts that the search for all does not.
        if let (Ok(first), Ok(all)) = (pattern.find(tree), pattern.find_all(tree)) {
            let [first, mut all] =
                [first, all].map(|found| Vec::from_iter(found.iter().map(|it| it.node().index())));
            all.dedup();
            assert_eq!(first, all);
        }
    }
});
