//! AnCora's XML.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    adjoin_fuzz::read_trees(&[b"<article lng=\"es\">", bytes].concat());
});
