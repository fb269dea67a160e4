//! Mends a line of JSON as programs really write it, so that a strict parser reads what was meant.

use std::borrow::Cow;
use std::ops::Range;

/// Python writes `NaN`, `Infinity` and halves of surrogate pairs, which become `null`, a string and
/// U+FFFD. A number that would not be printed as it was typed, such as the id `1.10`, becomes a string.
pub(super) fn mended(line: &str) -> Cow<'_, str> {
    let (mut out, mut copied, mut at) = (String::new(), 0, 0);
    let mut replace = |bytes: Range<usize>, text: &str| {
        out.extend([&line[copied..bytes.start], text]);
        copied = bytes.end;
    };
    while let Some(&byte) = line.as_bytes().get(at) {
        if byte == b'"' {
            at = string_end(line, at + 1, |half| replace(half, "\\ufffd"));
            continue;
        }
        let is_bare = |it: &&u8| it.is_ascii_alphanumeric() || b"+-.".contains(it);
        let length = line.as_bytes()[at..].iter().take_while(is_bare).count();
        if length > 0 {
            match &line[at..at + length] {
                "NaN" => replace(at..at + length, "null"),
                word if is_lossy(word) => replace(at..at + length, &format!("\"{word}\"")),
                _ => {}
            }
        }
        at += length.max(1);
    }
    match copied {
        0 => line.into(),
        _ => (out + &line[copied..]).into(),
    }
}

fn is_lossy(word: &str) -> bool {
    let unsigned = word.strip_prefix('-').unwrap_or(word);
    let is_short_integer = word.len() < 16 && word.bytes().all(|it| it.is_ascii_digit());
    let is_number =
        || unsigned.starts_with(|it: char| it.is_ascii_digit()) && word.parse::<f64>().is_ok();
    let comes_back = || (word.parse::<serde_json::Number>()).is_ok_and(|it| it.to_string() == word);
    unsigned == "Infinity" || !is_short_integer && is_number() && !comes_back()
}

/// The byte after the quote that closes a string. It calls `lone` with each unpaired surrogate.
fn string_end(line: &str, mut at: usize, mut lone: impl FnMut(Range<usize>)) -> usize {
    let escaped = |at: usize| {
        let digits = line.get(at..at + 6)?.strip_prefix("\\u")?;
        u16::from_str_radix(digits, 16).ok()
    };
    let next = |at: usize| Some(at + memchr::memchr2(b'"', b'\\', line.as_bytes().get(at..)?)?);
    while let Some(found) = next(at) {
        if line.as_bytes()[found] == b'"' {
            return found + 1;
        }
        at = match escaped(found) {
            Some(0xD800..=0xDBFF) if matches!(escaped(found + 6), Some(0xDC00..=0xDFFF)) => {
                found + 12
            }
            Some(0xD800..=0xDFFF) => {
                lone(found..found + 6);
                found + 6
            }
            _ => found + 2,
        };
    }
    line.len()
}
