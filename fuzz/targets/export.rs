//! NEGRA's export format.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    adjoin_fuzz::read_trees(&[b"#FORMAT 3\n", bytes].concat());
});
