//! OpenDocument texts and spreadsheets. The parts are given with NUL between them.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    adjoin_fuzz::read_zipped(bytes, &["mimetype", "content.xml", "META-INF/manifest.xml"]);
});
