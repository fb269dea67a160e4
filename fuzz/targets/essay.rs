//! Any form, without its headings and references, and with a field kept.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    adjoin_fuzz::read_file(bytes);
});
