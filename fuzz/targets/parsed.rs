//! The JSON of an earlier parse.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    adjoin_fuzz::read_and_parse(bytes, &["parsed", "auto"]);
});
