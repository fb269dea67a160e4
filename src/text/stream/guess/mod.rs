//! Tells the form of a file from its name and its first lines.
//!
//! The forms with the plainest signs are tried first. What is left is text of some kind.

mod markup;
mod plain;
mod structured;
mod tagged;
mod verdict;

pub(super) use self::verdict::Guess;
use super::format::InputFormat;
use super::forms::{is_penn_tagged, is_subtitles};
use super::options::InputOptions;
use super::sample::Sample;
use super::unread;
use crate::{Error, Result};

/// The form in which to read a file. Only `auto` is a guess, but `tagged` covers Penn's layout too.
pub(super) fn choose(sample: &Sample, extension: &str, options: &InputOptions) -> Result<Guess> {
    match options.format {
        InputFormat::Tagged if is_penn_tagged(sample) => return Ok(InputFormat::Penn.into()),
        given if given.is_office() => {
            return Err(Error::input(format!("this is text, and no .{given} file")));
        }
        InputFormat::Auto if !sample.lines.is_empty() => {}
        InputFormat::Auto => return Ok(InputFormat::Text.into()),
        given => return Ok(given.into()),
    }
    if let Some(advice) = unread::recognise(sample, extension) {
        return Err(Error::input(format!("this is {advice}")));
    }
    if is_subtitles(sample) {
        return Ok(InputFormat::Subtitles.into());
    }
    if sample.is_gutenberg() && !sample.first().starts_with('<') {
        return Ok(InputFormat::Text.into());
    }
    let found = markup::by_name(extension)
        .or_else(|| structured::guess(sample, extension, options))
        .or_else(|| tagged::guess(sample, options));
    match found {
        Some(format) => Ok(format.into()),
        None if is_trees(sample) => Err(Error::input(
            "this looks like trees, not sentences; `adjoin treebank --to tagged` gives their \
             sentences, and --input text parses it as it is",
        )),
        None => Ok(match markup::guess(sample, extension)? {
            Some(guess) => guess,
            None => plain::guess(sample)
                .or_doubt(markup::doubt(sample))
                .or_doubt(tagged::doubt(sample))
                .or_doubt(structured::doubt(sample)),
        }),
    }
}

fn is_trees(sample: &Sample) -> bool {
    let is_preamble = |line: &&&str| line.starts_with(['#', '<', '*', '%', ';']);
    let lines = sample.lines.iter().skip_while(is_preamble);
    let tokens = lines.flat_map(|line| line.split_ascii_whitespace());
    let opening = tokens
        .clone()
        .filter(|token| token.starts_with('('))
        .count();
    let is_export = |line: &&str| line.starts_with("#BOS ") || line.starts_with("#FORMAT ");
    opening >= 3 && 2 * opening > tokens.count() || sample.lines.iter().any(is_export)
}
