//! The one decoding layer: any saved file in, UTF-8 with `\n` line ends out.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::str::FromStr;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;

use crate::{Error, Result};

/// The most text that a file read whole may hold. It stops a gzip bomb.
const MAX_FILE_BYTES: usize = 1 << 30;
const READ_BYTES: usize = 1 << 16;
/// How much of a line is held back, to guess its encoding from the whole of it.
const HELD_BYTES: usize = 1 << 16;
const SNIFFED_BYTES: usize = 4096;

/// A character encoding, named as on the web: `latin1`, `utf-16le`, `shift_jis`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let known = |name: &str| encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        known(name)
            .or_else(|| known(&name.replace(['-', '_'], "")))
            .map(Self)
            .ok_or_else(|| {
                Error::usage(format!(
                    "no encoding is called `{name}`; try utf-8, utf-16le, latin1 or windows-1252"
                ))
            })
    }
}

/// Opens a file, or standard input for `-`. Without an encoding, it is guessed.
pub(crate) fn open(path: &Path, encoding: Option<Encoding>) -> Result<Decoder<'static>> {
    Decoder::new(open_bytes(path)?, display_name(path), encoding)
}

/// The bytes of a file, or of standard input for `-`.
pub(crate) fn open_bytes(path: &Path) -> Result<Box<dyn Read + Send>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    let file = File::open(path).map_err(|error| Error::from(error).in_file(path.display()))?;
    Ok(Box::new(file))
}

/// Reads a whole file, or standard input for `-`.
pub(crate) fn read_to_string(path: &Path) -> Result<String> {
    open(path, None)?.into_string()
}

/// Decodes the contents of a file that messages call `name`.
pub(crate) fn decode(bytes: &[u8], name: &str) -> Result<String> {
    Decoder::new(bytes, name.to_owned(), None)?.into_string()
}

/// What messages call the input at `path`.
pub(crate) fn display_name(path: &Path) -> String {
    if path == Path::new("-") {
        "<stdin>".to_owned()
    } else {
        path.display().to_string()
    }
}

/// Text from a stream of bytes. It never waits for more input than the end of a line.
pub(crate) struct Decoder<'a> {
    name: String,
    source: Box<dyn Read + Send + 'a>,
    /// `None` is UTF-8, with Windows-1252 for the lines that are not.
    declared: Option<encoding_rs::Decoder>,
    buffer: Vec<u8>,
    held: Vec<u8>,
    decoded: String,
    lines: usize,
    after_return: bool,
    noticed: bool,
    ended: bool,
    failure: Option<Error>,
}

impl<'a> Decoder<'a> {
    pub(crate) fn new(
        source: impl Read + Send + 'a,
        name: String,
        encoding: Option<Encoding>,
    ) -> Result<Self> {
        let (source, found) = sniff(Box::new(source)).map_err(|error| error.in_file(&name))?;
        let encoding = encoding.map(|given| given.0).or(found);
        Ok(Self {
            name,
            source,
            declared: encoding.map(encoding_rs::Encoding::new_decoder),
            buffer: vec![0; READ_BYTES],
            held: Vec::new(),
            decoded: String::new(),
            lines: 0,
            after_return: false,
            noticed: false,
            ended: false,
            failure: None,
        })
    }

    /// What messages call this input.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Whether the start of a line has arrived and is waiting for its end.
    pub(crate) fn holds_bytes(&self) -> bool {
        !self.held.is_empty()
    }

    /// Appends what one read of the source gives. False once all has been given.
    pub(crate) fn read_more(&mut self, out: &mut String) -> Result<bool> {
        if let Some(failure) = self.failure.take() {
            return Err(failure.in_file(&self.name));
        }
        if self.ended {
            return Ok(false);
        }
        let count = read_some(&mut self.source, &mut self.buffer)
            .map_err(|error| Error::from(error).in_file(&self.name))?;
        self.ended = count == 0;
        self.held.extend_from_slice(&self.buffer[..count]);
        self.decoded.clear();
        if self.declared.is_some() {
            self.decode_declared();
        } else {
            self.decode_guessing();
        }
        let start = out.len();
        self.append_normalised(out);
        self.lines += count_lines(&out.as_bytes()[start..]);
        self.failure = self.failure.take().map(|failure| {
            self.ended = true;
            failure.at_line(self.lines + 1)
        });
        Ok(true)
    }

    /// Reads to the end.
    pub(crate) fn into_string(mut self) -> Result<String> {
        let mut text = String::new();
        while self.read_more(&mut text)? {
            if text.len() > MAX_FILE_BYTES {
                let cause = "the file is past the limit of 1 GiB of text; split it";
                return Err(Error::limit(cause).in_file(&self.name));
            }
            // No byte that is read becomes more than three.
            if text.try_reserve(3 * (READ_BYTES + HELD_BYTES)).is_err() {
                let cause = "the file does not fit in memory; split it";
                return Err(Error::limit(cause).in_file(&self.name));
            }
        }
        text.shrink_to_fit();
        Ok(text)
    }

    fn decode_declared(&mut self) {
        let Some(decoder) = &mut self.declared else {
            return;
        };
        self.decoded.reserve(3 * self.held.len() + 16);
        let (result, _) =
            decoder.decode_to_string_without_replacement(&self.held, &mut self.decoded, self.ended);
        if result != encoding_rs::DecoderResult::InputEmpty {
            self.failure = Some(Error::input(format!(
                "the bytes are not valid {}; save the file as UTF-8",
                decoder.encoding().name()
            )));
        }
        self.held.clear();
    }

    fn decode_guessing(&mut self) {
        let ready = match memchr::memrchr2(b'\n', b'\r', &self.held) {
            _ if self.ended => self.held.len(),
            Some(line_end) => line_end + 1,
            None if self.held.len() > HELD_BYTES => last_character_start(&self.held),
            None => 0,
        };
        let bytes = &self.held[..ready];
        if let Some(text) = UTF_8.decode_without_bom_handling_and_without_replacement(bytes) {
            self.decoded.push_str(&text);
        } else {
            if !self.noticed && !bytes.contains(&0) {
                self.noticed = true;
                let valid = &bytes[..encoding_rs::Encoding::utf8_valid_up_to(bytes)];
                let line = self.lines + count_lines(valid) + 1;
                log::warn!("{}:{line}: not UTF-8; read as Windows-1252", self.name);
            }
            for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
                decode_legacy_line(line, &mut self.decoded);
            }
        }
        self.held.drain(..ready);
    }

    /// Mends line ends, and drops byte-order marks, which joined files have in the middle too.
    fn append_normalised(&mut self, out: &mut String) {
        let mut rest = self.decoded.as_str();
        while !rest.is_empty() {
            if std::mem::take(&mut self.after_return) {
                rest = rest.strip_prefix('\n').unwrap_or(rest);
            }
            let Some(at) = memchr::memchr3(b'\r', 0, 0xEF, rest.as_bytes()) else {
                return out.push_str(rest);
            };
            out.push_str(&rest[..at]);
            let mut characters = rest[at..].chars();
            match characters.next() {
                Some('\r') => {
                    out.push('\n');
                    self.after_return = true;
                }
                Some('\0') => {
                    let cause = "a NUL byte: this is binary data, not text";
                    return self.failure = Some(Error::input(cause));
                }
                Some('\u{feff}') | None => {}
                Some(other) => out.push(other),
            }
            rest = characters.as_str();
        }
    }
}

fn count_lines(bytes: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', bytes).count()
}

fn last_character_start(bytes: &[u8]) -> usize {
    let continuing = bytes.iter().rev().take(3);
    bytes.len() - 1 - continuing.take_while(|&&byte| byte >> 6 == 2).count()
}

/// A line that is mostly UTF-8 stays so but for its stray bytes. Any other is Windows-1252.
fn decode_legacy_line(line: &[u8], out: &mut String) {
    let (mut sound, mut stray) = (0, 0);
    for chunk in line.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    if stray > sound {
        return out.push_str(&WINDOWS_1252.decode_without_bom_handling(line).0);
    }
    for chunk in line.utf8_chunks() {
        out.push_str(chunk.valid());
        out.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
}

fn read_some(source: &mut dyn Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match source.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

type Source<'a> = Box<dyn Read + Send + 'a>;

/// Unpacks gzip, and tells UTF-16 from its first bytes.
fn sniff(source: Source<'_>) -> Result<(Source<'_>, Option<&'static encoding_rs::Encoding>)> {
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
        _ => return Ok((source, utf16_order(&head))),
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
fn utf16_order(head: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let head = &head[..head.len().min(SNIFFED_BYTES)];
    let zeros = |first| {
        let bytes = head.iter().skip(first).step_by(2);
        bytes.filter(|&&byte| byte == 0).count()
    };
    let dominates = |most: usize, rest: usize| most > 8 * rest && 16 * most > head.len();
    match head {
        [0xFF, 0xFE, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] => Some(UTF_16BE),
        _ if dominates(zeros(1), zeros(0)) => Some(UTF_16LE),
        _ if dominates(zeros(0), zeros(1)) => Some(UTF_16BE),
        _ => None,
    }
}
