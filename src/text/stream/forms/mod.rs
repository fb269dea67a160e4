//! A reader for each form of input.

mod cells;
mod conllu;
mod elements;
mod front_matter;
mod header;
mod html;
mod json_lines;
mod lenient_json;
mod markdown;
mod markup;
mod parsed;
mod penn;
mod pieces;
mod prose;
mod raw;
mod reader;
mod records;
mod stops;
mod subtitles;
mod table;
pub(super) mod tagged;
mod trimmed;
mod vertical;

pub(super) use self::elements::is_element;
pub(super) use self::header::{DELIMITERS, Header};
pub(super) use self::json_lines::is_json_document;
use self::markup::Markup;
pub(crate) use self::parsed::{is_parsed, source_files};
pub(super) use self::penn::is_penn_tagged;
pub(super) use self::reader::FormReader;
pub(super) use self::subtitles::is_subtitles;
use self::trimmed::Trimmed;
pub(super) use self::vertical::Vertical;
use super::format::InputFormat;
use super::options::InputOptions;
use super::sample::Sample;
use crate::{Error, Result};

/// The reader of a form, set up for the file that starts with `sample`.
pub(super) fn reader(
    format: InputFormat,
    sample: &Sample,
    options: &InputOptions,
) -> Result<Box<dyn FormReader>> {
    let raw = |reader: Trimmed| match options.format {
        InputFormat::Auto => Box::new(reader.without_wrappings(sample)),
        _ => Box::new(reader),
    };
    let paragraphs = || {
        Trimmed::new(
            raw::RunningText::with_a_paragraph_a_line(&options.tokeniser),
            true,
        )
    };
    Ok(match format {
        InputFormat::Auto | InputFormat::Text => raw(Trimmed::new(
            raw::RunningText::new(&options.tokeniser),
            false,
        )),
        InputFormat::Paragraphs => raw(paragraphs()),
        InputFormat::Lines => raw(Trimmed::new(raw::SentenceLines::default(), true)),
        InputFormat::Docx | InputFormat::Odt => Box::new(paragraphs().with_roles()),
        InputFormat::Subtitles => Box::new(subtitles::Subtitles::new(sample)),
        InputFormat::Tokens => Box::new(tagged::TokenLines::new(None, &[])),
        InputFormat::Tagged => {
            let separator = Some(tagged::separator(sample));
            Box::new(tagged::TokenLines::new(separator, &options.tags))
        }
        InputFormat::Conllu => Box::new(conllu::Conllu::new(options)),
        InputFormat::Penn => Box::<penn::PennTagged>::default(),
        InputFormat::Vertical => Box::new(Vertical::new(sample, options)),
        InputFormat::Csv => table(sample, DELIMITERS, options, false)?,
        InputFormat::Tsv => table(sample, b"\t", options, false)?,
        InputFormat::Xlsx | InputFormat::Ods => table(sample, b",", options, true)?,
        InputFormat::Jsonl => Box::new(json_lines::JsonLines::new(sample, options)?),
        InputFormat::Markdown => Box::<Markup<markdown::Markdown>>::default(),
        InputFormat::Html => Box::<Markup<html::Html>>::default(),
        InputFormat::Parsed => Box::new(parsed::Parsed::new(sample.first(), options)?),
    })
}

fn table(
    sample: &Sample,
    delimiters: &[u8],
    options: &InputOptions,
    is_sheet: bool,
) -> Result<Box<dyn FormReader>> {
    match Header::find(sample, delimiters, options) {
        Some(header) => Ok(Box::new(table::Table::new(header, options, is_sheet)?)),
        // An empty file has no header, and no sentence in any form.
        None if sample.lines.is_empty() => Ok(Box::new(raw::RunningText::new(&options.tokeniser))),
        None => Err(Error::input(
            "the table has no header: the quotes of its first lines do not close",
        )),
    }
}
