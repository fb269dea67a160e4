//! What the first bytes of a file say: whether it is packed, or no text, and its encoding.

use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;

use crate::{Error, Result};

pub(super) const READ_BYTES: usize = 1 << 16;
const SNIFFED_BYTES: usize = 4096;

pub(super) const PDF: &str = "a PDF; `pdftotext FILE.pdf` converts it";
pub(super) const OLD_OFFICE: &str = "an Office file from before 2007, or an encrypted one; save it as \
    .docx or .xlsx with no password, as `soffice --convert-to docx FILE` does for an old document";
/// How those start.
pub(super) const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

pub(super) fn read_some(source: &mut dyn Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match source.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

pub(super) type Source<'a> = Box<dyn Read + Send + 'a>;

/// The unpacked bytes, and a copy of the first of them.
pub(super) fn unpack(source: Source<'_>) -> Result<(Source<'_>, Vec<u8>)> {
    let (mut head, mut source) = peek(source)?;
    if head.starts_with(&[0x1F, 0x8B]) {
        (head, source) = peek(Box::new(MultiGzDecoder::new(source)))?;
    }
    let unread = match head[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => "UTF-32; save it as UTF-8",
        [b'P', b'K', 3, 4, ..] => {
            "a zip archive or an office document, which is not read here; give plain text"
        }
        [b'%', b'P', b'D', b'F', b'-', ..] => PDF,
        _ if head.starts_with(COMPOUND_FILE) => OLD_OFFICE,
        [0xFD, b'7', b'z', b'X', b'Z', ..] => "packed with xz; unpack it first",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "packed with zstd; unpack it first",
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => "packed with bzip2; unpack it first",
        _ => return Ok((source, head)),
    };
    Err(Error::input(format!("the file is {unread}")))
}

/// The first bytes, and a source that still gives them.
pub(super) fn peek(mut source: Source<'_>) -> io::Result<(Vec<u8>, Source<'_>)> {
    let mut head = vec![0; READ_BYTES];
    let mut filled = 0;
    while filled < 8 && memchr::memchr2(b'\n', b'\r', &head[..filled]).is_none() {
        match read_some(&mut source, &mut head[filled..])? {
            // A terminal that has said "end of file" would wait if it were asked again.
            0 => {
                source = Box::new(io::empty());
                break;
            }
            count => filled += count,
        }
    }
    head.truncate(filled);
    Ok((head.clone(), Box::new(Cursor::new(head).chain(source))))
}

/// Without a byte-order mark, UTF-16 shows as zeros in every other byte.
pub(super) fn utf16_order(head: &[u8]) -> Option<&'static Encoding> {
    let head = &head[..head.len().min(SNIFFED_BYTES)];
    let zeros = |first| {
        let bytes = head.iter().skip(first).step_by(2);
        bytes.filter(|&&byte| byte == 0).count()
    };
    let dominates = |most: usize, rest: usize| most > 8 * rest && 16 * most > head.len();
    match (zeros(0), zeros(1)) {
        (even, odd) if dominates(odd, even) => Some(UTF_16LE),
        (even, odd) if dominates(even, odd) => Some(UTF_16BE),
        _ => None,
    }
}

/// The legacy encoding that a file of HTML or XML says it has.
pub(super) fn declared_in_markup(head: &[u8]) -> Option<&'static Encoding> {
    let head = head[..head.len().min(SNIFFED_BYTES)].to_ascii_lowercase();
    head.trim_ascii_start().first().filter(|&&it| it == b'<')?;
    let label = declared_in_xml(&head).or_else(|| prescan(&head))?;
    let encoding = Encoding::for_label_no_replacement(label)?;
    (encoding.is_ascii_compatible() && encoding != encoding_rs::UTF_8).then_some(encoding)
}

fn declared_in_xml(head: &[u8]) -> Option<&[u8]> {
    let mut rest = head.trim_ascii_start().strip_prefix(b"<?xml")?;
    let mut attributes = std::iter::from_fn(|| attribute(&mut rest));
    Some(attributes.find(|(name, _)| name == b"encoding")?.1)
}

/// The label in the first `<meta>` that has a known one, as the HTML standard's "prescan a byte
/// stream" finds it: not in a comment, nor in another tag.
fn prescan(mut rest: &[u8]) -> Option<&[u8]> {
    loop {
        rest = &rest[memchr::memchr(b'<', rest)? + 1..];
        if rest.starts_with(b"!--") {
            rest = &rest[memchr::memmem::find(rest, b"-->")?..];
            continue;
        }
        let length = rest
            .iter()
            .take_while(|it| it.is_ascii_alphanumeric())
            .count();
        let name;
        (name, rest) = rest.split_at(length);
        let attributes = std::iter::from_fn(|| (length > 0).then(|| attribute(&mut rest))?);
        let attributes = Vec::from_iter(attributes);
        let value = |name: &[u8]| Some(attributes.iter().find(|it| it.0 == name)?.1);
        let in_content = || {
            value(b"http-equiv").filter(|it| it == b"content-type")?;
            let content = value(b"content")?;
            let mut label = &content[memchr::memmem::find(content, b"charset")?..];
            attribute(&mut label)?.1.split(|&it| it == b';').next()
        };
        let label = value(b"charset").or_else(in_content);
        if name == b"meta" && label.is_some_and(|it| Encoding::for_label(it).is_some()) {
            return label;
        }
    }
}

/// Takes the next name and value of a tag, unless the tag has ended.
fn attribute<'a>(rest: &mut &'a [u8]) -> Option<(&'a [u8], &'a [u8])> {
    let take = |rest: &mut &'a [u8], goes_on: &dyn Fn(&u8) -> bool| {
        let taken;
        (taken, *rest) = rest.split_at(rest.iter().take_while(|it| goes_on(it)).count());
        taken
    };
    take(rest, &|it| it.is_ascii_whitespace() || *it == b'/');
    rest.first().filter(|&&it| it != b'>')?;
    let name = take(rest, &|it| {
        !it.is_ascii_whitespace() && !b"=/>".contains(it)
    });
    let Some(value) = rest.trim_ascii_start().strip_prefix(b"=") else {
        return Some((name, b""));
    };
    *rest = value.trim_ascii_start();
    let Some(&quote @ (b'"' | b'\'')) = rest.first() else {
        return Some((
            name,
            take(rest, &|it| !it.is_ascii_whitespace() && *it != b'>'),
        ));
    };
    *rest = &rest[1..];
    let value = take(rest, &|it| *it != quote);
    *rest = rest.get(1..)?;
    Some((name, value))
}
