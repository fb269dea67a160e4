//! Excel workbooks. The parts are given with NUL between them.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    adjoin_fuzz::read_zipped(
        bytes,
        &[
            "xl/workbook.xml",
            "xl/_rels/workbook.xml.rels",
            "xl/sheet.xml",
            "xl/strings.xml",
            "xl/styles.xml",
        ],
    );
});
