//! What the first bytes of a file say: whether it is packed, or no text, and its encoding.

use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;

use crate::{Error, Result};

pub(super) const READ_BYTES: usize = 1 << 16;
const SNIFFED_BYTES: usize = 4096;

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
        [b'P', b'K', 3, 4, ..] => "a zip archive or an office document; give plain text",
        [b'%', b'P', b'D', b'F', b'-', ..] => "a PDF; give plain text",
        [0xFD, b'7', b'z', b'X', b'Z', ..] => "packed with xz; unpack it first",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "packed with zstd; unpack it first",
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => "packed with bzip2; unpack it first",
        _ => return Ok((source, head)),
    };
    Err(Error::input(format!("the file is {unread}")))
}

/// The first bytes, and a source that still gives them.
fn peek(mut source: Source<'_>) -> io::Result<(Vec<u8>, Source<'_>)> {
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
    let after = |key: &str| Some(memchr::memmem::find(&head, key.as_bytes())? + key.len());
    let value = &head[after("charset=").or_else(|| after("encoding="))?..];
    let mut words = value.split(|byte| !byte.is_ascii_alphanumeric() && !b"-_".contains(byte));
    let encoding = Encoding::for_label_no_replacement(words.find(|word| !word.is_empty())?)?;
    (encoding.is_ascii_compatible() && encoding != encoding_rs::UTF_8).then_some(encoding)
}
