//! Word documents. The parts are given with NUL between them.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    adjoin_fuzz::read_zipped(
        bytes,
        &[
            "word/document.xml",
            "word/_rels/document.xml.rels",
            "word/styles.xml",
        ],
    );
});
