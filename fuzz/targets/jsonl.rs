//! JSON Lines, as sentences and as the trees that `adjoin parse` printed.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    adjoin_fuzz::read_and_parse(bytes, &["jsonl", "auto"]);
    adjoin_fuzz::read_trees(bytes);
});
