//! The forms in which a parse is printed.

use std::fmt;

use super::brackets::{write_derivation, write_pretty, write_tree};
use super::conllu::{self, InputPlace};
use super::json;
use crate::{Parse, Status};

/// A form in which a [`Parse`] is printed, for [`Parse::render`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// Penn bracketing, a tree a line.
    Bracket,
    /// Penn bracketing, with a phrase a line and a blank line after the tree.
    Pretty,
    /// JSON Lines, with tokens, offsets, tags, supertags, confidences and the n best trees.
    Json,
    /// The tree that the grammar derives, before it is flattened.
    Derived,
    /// The derivation tree: which elementary tree is attached where.
    Derivation,
    /// CoNLL-U, with the dependencies that the derivation gives.
    Conllu,
    /// CoNLL-U, with lemmas, universal tags, features and Universal Dependencies, for English.
    Ud,
}

/// The word that JSON and CoNLL-U have for it.
impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Parsed => "parsed",
            Self::Stitched => "stitched",
            Self::Empty => "empty",
        })
    }
}

impl Parse {
    /// What `adjoin parse` prints for the sentence, with its last line end. Where
    /// [`universal_dependencies`](Self::universal_dependencies) fails, [`Format::Ud`] logs the error
    /// and gives nothing.
    ///
    /// ```
    /// # #[cfg(feature = "english")] {
    /// use adjoin::{Format, Parser, Sentence};
    ///
    /// let parse = Parser::english().parse(&Sentence::from_words(["Kim", "left", "."]));
    /// assert_eq!(parse.render(Format::Bracket), format!("{}\n", parse.tree()));
    /// assert!(parse.render(Format::Json).starts_with(r#"{"tokens":["Kim","left","."],"#));
    /// # }
    /// ```
    pub fn render(&self, format: Format) -> String {
        if format == Format::Ud
            && let Err(error) = self.check_english()
        {
            log::error!("{error}");
            return String::new();
        }
        let mut out = String::new();
        write_parse(self, None, format, &mut out);
        out
    }
}

/// Appends a parse and its alternatives.
pub(crate) fn write_parse(
    parse: &Parse,
    place: Option<InputPlace>,
    format: Format,
    out: &mut String,
) {
    match format {
        Format::Json => json::write(parse, out),
        Format::Conllu => return conllu::write(parse, place, false, out),
        Format::Ud => return conllu::write(parse, place, true, out),
        _ if parse.status() == Status::Empty => {}
        Format::Bracket => write_each(parse, "\t", out, |it, out| write_tree(it.tree(), out)),
        Format::Derived => write_each(parse, "\t", out, |it, out| {
            write_tree(&it.derived_tree(), out)
        }),
        Format::Derivation => write_each(parse, "\t", out, write_derivation),
        Format::Pretty => write_each(parse, "", out, write_pretty),
    }
    out.push('\n');
}

fn write_each(best: &Parse, between: &str, out: &mut String, write: impl Fn(&Parse, &mut String)) {
    write(best, out);
    for other in best.alternatives() {
        out.push_str(between);
        write(other, out);
    }
}
