//! The forms that sentences come in.

use std::fmt;
use std::str::FromStr;

use crate::text::excerpt;
use crate::{Error, Result};

/// The form of a parser's input. It prints as, and is parsed from, its name in `--input`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum InputFormat {
    /// Whichever of the others the file's name and first lines suggest
    #[default]
    Auto,
    /// Raw running text
    Text,
    /// Raw text, a paragraph a line
    Paragraphs,
    /// Raw text, a sentence a line
    Lines,
    /// Tokens with spaces between, a sentence a line
    Tokens,
    /// word/TAG or word_TAG, a sentence a line
    Tagged,
    /// CoNLL-U, with the tags of its XPOS column
    Conllu,
    /// The Penn Treebank's tagged/ files, with their chunks and ==== lines
    Penn,
    /// A token a line, with its tag in the next column
    Vertical,
    /// A table with a header, and commas, semicolons, tabs or bars between its cells
    Csv,
    /// A table with a header, and tabs between its cells
    Tsv,
    /// JSON Lines, an object a line
    Jsonl,
    /// The prose of Markdown
    Markdown,
    /// The prose of HTML
    Html,
    /// The speech of subtitles: SubRip or WebVTT
    Subtitles,
    /// The prose of a Word document
    Docx,
    /// The prose of an OpenDocument text
    Odt,
    /// A table in an Excel workbook
    Xlsx,
    /// A table in an OpenDocument spreadsheet
    Ods,
    /// What `adjoin parse --output json` wrote
    Parsed,
}

const NAMES: &[(InputFormat, &str)] = &[
    (InputFormat::Auto, "auto"),
    (InputFormat::Text, "text"),
    (InputFormat::Paragraphs, "paragraphs"),
    (InputFormat::Lines, "lines"),
    (InputFormat::Tokens, "tokens"),
    (InputFormat::Tagged, "tagged"),
    (InputFormat::Conllu, "conllu"),
    (InputFormat::Penn, "penn"),
    (InputFormat::Vertical, "vertical"),
    (InputFormat::Csv, "csv"),
    (InputFormat::Tsv, "tsv"),
    (InputFormat::Jsonl, "jsonl"),
    (InputFormat::Markdown, "markdown"),
    (InputFormat::Html, "html"),
    (InputFormat::Subtitles, "subtitles"),
    (InputFormat::Docx, "docx"),
    (InputFormat::Odt, "odt"),
    (InputFormat::Xlsx, "xlsx"),
    (InputFormat::Ods, "ods"),
    (InputFormat::Parsed, "parsed"),
];

impl InputFormat {
    /// Whether a file of this form is a zip archive.
    pub(super) fn is_office(self) -> bool {
        matches!(self, Self::Docx | Self::Odt | Self::Xlsx | Self::Ods)
    }

    /// Whether a file of this form has been split into tokens, and shows no headings any more.
    pub(super) fn is_tokenised(self) -> bool {
        use InputFormat::{Conllu, Parsed, Penn, Tagged, Tokens, Vertical};
        matches!(self, Tokens | Tagged | Conllu | Penn | Vertical | Parsed)
    }
}

impl fmt::Display for InputFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let named = NAMES.iter().find(|(format, _)| format == self);
        f.pad(named.expect("every form has a name").1)
    }
}

impl FromStr for InputFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named = NAMES.iter().find(|(_, name)| *name == text);
        named.map(|&(format, _)| format).ok_or_else(|| {
            let names = Vec::from_iter(NAMES.iter().map(|&(_, name)| name)).join(", ");
            let text = excerpt(text);
            Error::usage(format!("no form is called `{text}`; choose from {names}"))
        })
    }
}
