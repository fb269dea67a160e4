//! Alpino's XML.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    adjoin_fuzz::read_trees(&[b"<alpino_ds>", bytes].concat());
});
