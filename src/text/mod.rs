//! Text in: decode, split, tokenise.

mod boundary;
mod bytes;
mod characters;
mod decode;
mod english;
pub(crate) mod folder;
mod learned;
pub(crate) mod lemmas;
pub(crate) mod lexicon;
mod notices;
mod origin;
pub(crate) mod sections;
mod sentence;
mod sniff;
mod spelling;
mod split;
#[cfg(feature = "input")]
mod stored;
#[cfg(feature = "input")]
pub(crate) mod stream;
mod tokenise;
mod tokeniser;
mod typeset;
mod web;
pub(crate) mod written;

pub(crate) use decode::{
    Decoder, Decoding, STANDARD_INPUT, decode, display_name, open_bytes, open_with, read_to_string,
};
#[cfg(feature = "train")]
pub(crate) use lexicon::is_known as is_english_word;
pub(crate) use notices::Notices;
pub(crate) use origin::Annotation;
pub use origin::Origin;
pub use sentence::{Sentence, Token};
pub(crate) use spelling::treebank_spelling;
pub use tokeniser::Tokeniser;

/// The start of some input, safe to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const SHOWN: usize = 40;
    let shown = text.chars().take(SHOWN);
    let cut = text.chars().nth(SHOWN).map(|_| '…');
    let printable = shown.map(|c| if c.is_control() { '\u{fffd}' } else { c });
    printable.chain(cut).collect()
}

/// A text whose control characters, but for tabs and line ends, are shown and not obeyed: `␛`.
pub(crate) fn harmless(text: &str) -> std::borrow::Cow<'_, str> {
    let is_control = |it: char| it.is_control() && !matches!(it, '\t' | '\n' | '\r');
    let shown = |it: char| match it {
        _ if !is_control(it) => it,
        '\0'..' ' => char::from_u32(0x2400 + u32::from(it)).unwrap_or(it),
        _ => char::REPLACEMENT_CHARACTER,
    };
    match text.contains(is_control) {
        true => text.chars().map(shown).collect(),
        false => text.into(),
    }
}

/// `1 tree` or `2 trees`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `write!` to a `String`, which cannot fail.
macro_rules! append {
    ($out:expr, $($format:tt)*) => {{
        let _ = std::fmt::Write::write_fmt(&mut *$out, format_args!($($format)*));
    }};
}
pub(crate) use append;
