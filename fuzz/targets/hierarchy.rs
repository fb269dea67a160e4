//! The type hierarchy of an XMG grammar, beside files that are sound.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let folder = adjoin_fuzz::unpack_folder(include_bytes!("../seeds/xmg/frames"));
    std::fs::write(folder.path().join("more.mac"), bytes).unwrap();
    if let Ok(grammar) = adjoin::Grammar::load(&folder) {
        adjoin_fuzz::use_grammar(&grammar, bytes.len());
    }
});
