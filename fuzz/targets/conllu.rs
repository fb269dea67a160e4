//! CoNLL-U, to parse and to draw.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    adjoin_fuzz::read_and_parse(bytes, &["conllu"]);
    adjoin::fuzzing::draw_arcs(&String::from_utf8_lossy(bytes));
});
