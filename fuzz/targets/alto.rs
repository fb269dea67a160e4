//! Grammars in Alto's form.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(grammar) = adjoin::Grammar::from_bytes(bytes) {
        adjoin_fuzz::use_grammar(&grammar, bytes.len());
    }
});
