//! A gold file and a test file, with `|` between them.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut files = bytes
        .splitn(2, |&byte| byte == b'|')
        .map(String::from_utf8_lossy);
    if let (Some(gold), Some(test)) = (files.next(), files.next()) {
        let _ = adjoin::fuzzing::score_files(&gold, &test);
    }
});
