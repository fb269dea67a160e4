//! The one decoding layer: any saved file in, UTF-8 with `\n` line ends out.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::notices::Notices;
use super::sniff::{self, READ_BYTES, Source, read_some};
use super::written::check_is_not_output;
use crate::{Error, Result};

/// The most text that a file read whole may hold. It stops a gzip bomb.
const MAX_FILE_BYTES: usize = 1 << 30;
/// How much of a line is held back, to guess its encoding from the whole of it.
const HELD_BYTES: usize = 1 << 16;

/// What messages call standard input.
pub(crate) const STANDARD_INPUT: &str = "<stdin>";

/// How to decode the files of one input.
#[derive(Clone, Default)]
pub(crate) struct Decoding {
    /// Without one, it is guessed.
    pub(super) encoding: Option<&'static Encoding>,
    /// Whether byte-order marks and the CR of a CRLF stay, so that offsets count them.
    pub(super) exact: bool,
    pub(super) notices: Notices,
}

impl Decoding {
    /// With the encoding that has this name on the web: `latin1`, `utf-16le`, `shift_jis`.
    pub(crate) fn named(name: Option<&str>) -> Result<Self> {
        let known = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
        let find = |name: &str| {
            let found = known(name).or_else(|| known(&name.replace(['-', '_'], "")));
            found.ok_or_else(|| {
                Error::usage(format!(
                    "no encoding is called `{name}`; try utf-8, utf-16le, latin1 or windows-1252"
                ))
            })
        };
        Ok(Self {
            encoding: name.map(find).transpose()?,
            ..Self::default()
        })
    }

    /// For a look at a file that may be read in earnest later.
    pub(crate) fn silent() -> Self {
        Self {
            notices: Notices::silent(),
            ..Self::default()
        }
    }
}

/// Opens a file, or standard input for `-`.
pub(crate) fn open_with(path: &Path, decoding: Decoding) -> Result<Decoder<'static>> {
    Decoder::with(open_bytes(path)?, display_name(path), decoding)
}

/// The bytes of a file, or of standard input for `-`.
pub(crate) fn open_bytes(path: &Path) -> Result<Box<dyn Read + Send>> {
    check_is_not_output(path)?;
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    let file = File::open(path).map_err(|error| Error::from(error).in_file(path.display()))?;
    Ok(Box::new(file))
}

/// Reads a whole file, or standard input for `-`.
pub(crate) fn read_to_string(path: &Path) -> Result<String> {
    open_with(path, Decoding::default())?.into_string()
}

/// Decodes the contents of a file that messages call `name`.
pub(crate) fn decode(bytes: &[u8], name: &str) -> Result<String> {
    Decoder::with(bytes, name.to_owned(), Decoding::default())?.into_string()
}

/// What messages call the input at `path`.
pub(crate) fn display_name(path: &Path) -> String {
    if path == Path::new("-") {
        STANDARD_INPUT.to_owned()
    } else {
        path.display().to_string()
    }
}

/// Text from a stream of bytes. It never waits for more input than the end of a line.
pub(crate) struct Decoder<'a> {
    /// The form of the document that the text was taken from, such as `docx`.
    pub(crate) converted_from: Option<&'static str>,
    name: String,
    source: Source<'a>,
    decoding: Decoding,
    /// `None` is UTF-8, with `legacy` for the lines that are not.
    declared: Option<encoding_rs::Decoder>,
    legacy: &'static Encoding,
    /// Text that has been looked at and not yet given.
    previewed: String,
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
    pub(crate) fn with(
        source: impl Read + Send + 'a,
        name: String,
        decoding: Decoding,
    ) -> Result<Self> {
        let (source, head) =
            sniff::unpack(Box::new(source)).map_err(|error| error.in_file(&name))?;
        // A file that starts as UTF-8 may still have stray bytes.
        let marked = Encoding::for_bom(&head).map(|(encoding, _)| encoding);
        let marked = marked.filter(|&it| it != UTF_8 || decoding.encoding.is_some());
        let encoding = marked.or(decoding.encoding).or(sniff::utf16_order(&head));
        Ok(Self {
            converted_from: None,
            name,
            source,
            decoding,
            declared: encoding.map(Encoding::new_decoder_without_bom_handling),
            legacy: sniff::declared_in_markup(&head).unwrap_or(WINDOWS_1252),
            previewed: String::new(),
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

    pub(crate) fn notices(&self) -> Notices {
        self.decoding.notices.clone()
    }

    /// The start of the text, which is still to be given: what has arrived, once that is `enough`.
    pub(crate) fn preview(&mut self, enough: impl Fn(&str) -> bool) -> Result<&str> {
        let mut text = std::mem::take(&mut self.previewed);
        // A failure is left for whoever reads the text before it.
        while self.failure.is_none()
            && text.len() < HELD_BYTES
            && !enough(&text)
            && self.read_more(&mut text)?
        {}
        self.previewed = text;
        Ok(&self.previewed)
    }

    /// Whether the start of a line has arrived and is waiting for its end.
    pub(crate) fn holds_bytes(&self) -> bool {
        !self.held.is_empty()
    }

    /// Appends what one read of the source gives. False once all has been given.
    pub(crate) fn read_more(&mut self, out: &mut String) -> Result<bool> {
        if !self.previewed.is_empty() {
            out.push_str(&std::mem::take(&mut self.previewed));
            return Ok(true);
        }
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
        if self.decoding.exact {
            self.append_exactly(out);
        } else {
            self.append_normalised(out);
        }
        self.lines += count_lines(&out.as_bytes()[start..]);
        self.failure = self.failure.take().map(|failure| {
            self.ended = true;
            failure.at_line(self.lines + 1)
        });
        Ok(true)
    }

    /// [`read_more`](Self::read_more), for a text that may grow to be the whole file.
    pub(crate) fn read_more_within_limit(&mut self, text: &mut String) -> Result<bool> {
        // No byte that is read becomes more than three.
        let cause = if text.len() > MAX_FILE_BYTES {
            "the file is past the limit of 1 GiB of text; split it"
        } else if text.try_reserve(3 * (READ_BYTES + HELD_BYTES)).is_err() {
            "the file does not fit in memory; split it"
        } else {
            return self.read_more(text);
        };
        Err(Error::limit(cause).in_file(&self.name))
    }

    /// Reads to the end.
    pub(crate) fn into_string(mut self) -> Result<String> {
        let mut text = String::new();
        while self.read_more_within_limit(&mut text)? {}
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
                let valid = &bytes[..Encoding::utf8_valid_up_to(bytes)];
                let line = self.lines + count_lines(valid) + 1;
                let (name, legacy) = (&self.name, self.legacy.name().replace("win", "Win"));
                let message = format!(
                    "{name}:{line}: not UTF-8; read as {legacy}, as any further such file will \
                     be; --encoding names another"
                );
                self.decoding.notices.once(self.legacy.name(), message);
            }
            for line in bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
                decode_legacy_line(line, self.legacy, &mut self.decoded);
            }
        }
        self.held.drain(..ready);
    }

    /// Keeps the number of characters. A CR becomes a line feed unless one follows, so a CR at the
    /// end of what has arrived waits for the next character.
    fn append_exactly(&mut self, out: &mut String) {
        for character in self.decoded.chars() {
            if std::mem::replace(&mut self.after_return, character == '\r') {
                out.push(if character == '\n' { '\r' } else { '\n' });
            }
            match character {
                '\r' => {}
                '\0' => return self.failure = Some(binary_data()),
                other => out.push(other),
            }
        }
        if self.ended && self.after_return {
            out.push('\n');
        }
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
                Some('\0') => return self.failure = Some(binary_data()),
                Some('\u{feff}') | None => {}
                Some(other) => out.push(other),
            }
            rest = characters.as_str();
        }
    }
}

fn binary_data() -> Error {
    Error::input("a NUL byte: this is binary data, not text")
}

fn count_lines(bytes: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', bytes).count()
}

fn last_character_start(bytes: &[u8]) -> usize {
    let continuing = bytes.iter().rev().take(3);
    bytes.len() - 1 - continuing.take_while(|&&byte| byte >> 6 == 2).count()
}

/// A line that is mostly UTF-8 stays so but for its stray bytes. Any other is `legacy`.
fn decode_legacy_line(line: &[u8], legacy: &'static Encoding, out: &mut String) {
    let (mut sound, mut stray) = (0, 0);
    for chunk in line.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    if stray > sound {
        return out.push_str(&legacy.decode_without_bom_handling(line).0);
    }
    for chunk in line.utf8_chunks() {
        out.push_str(chunk.valid());
        out.push_str(&legacy.decode_without_bom_handling(chunk.invalid()).0);
    }
}
