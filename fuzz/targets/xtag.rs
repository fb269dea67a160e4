//! The folder of an XTAG grammar.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(grammar) = adjoin::Grammar::load(adjoin_fuzz::unpack_folder(bytes)) {
        adjoin_fuzz::use_grammar(&grammar, bytes.len());
    }
});
