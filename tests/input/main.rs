//! What comes in: sentences, raw text, treebanks, and the files that `adjoin evalb` scores.

#[path = "../common/mod.rs"]
mod common;
mod detokenised;
#[cfg(feature = "input")]
mod generated;
mod learned_stops;
mod raw_text;
mod treebanks;
mod typed_text;

#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod dialects;
#[cfg(feature = "cli")]
mod documents;
#[cfg(feature = "cli")]
mod essays;
#[cfg(feature = "cli")]
mod files;
#[cfg(feature = "cli")]
mod forms;
#[cfg(feature = "cli")]
mod languages;
#[cfg(all(feature = "cli", target_os = "linux"))]
mod limits;
#[cfg(feature = "cli")]
mod markup;
#[cfg(feature = "cli")]
mod models;
#[cfg(feature = "cli")]
mod not_prose;
#[cfg(all(feature = "cli", unix))]
mod overwriting;
#[cfg(feature = "cli")]
mod parsed;
#[cfg(feature = "cli")]
mod records;
#[cfg(feature = "cli")]
mod scoring;
#[cfg(feature = "cli")]
mod sentences;
#[cfg(feature = "cli")]
mod streaming;
#[cfg(feature = "cli")]
mod tokenised;
#[cfg(feature = "cli")]
mod workbooks;

use common::{Folder, assert_mentions, data};

/// A text as Windows, editors and people save it.
fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    };
    let (marked, crlf) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut gzip, crlf.as_bytes()).unwrap();
    let (legacy, _, lossy) = encoding_rs::WINDOWS_1252.encode(text);
    assert!(!lossy);
    vec![
        (
            "UTF-16LE",
            utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        ),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(text, u16::to_le_bytes)),
        ("byte-order mark", marked.into()),
        ("CRLF", crlf.into()),
        ("CR", text.replace('\n', "\r").into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("runs of spaces", text.replace(' ', "   ").into()),
        ("trailing spaces", text.replace('\n', " \t\n").into()),
        ("no final newline", text.trim_end().into()),
        ("gzip", gzip.finish().unwrap()),
        ("Windows-1252", legacy.into()),
    ]
}
