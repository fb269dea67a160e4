//! A reader for each form of input.

mod conllu;
mod raw;
mod reader;
pub(super) mod tagged;

pub(super) use self::reader::FormReader;
use super::format::InputFormat;
use super::options::InputOptions;
use super::sample::Sample;
use crate::Result;

/// The reader of a form, set up for the file that starts with `sample`.
pub(super) fn reader(
    format: InputFormat,
    sample: &Sample,
    options: &InputOptions,
) -> Result<Box<dyn FormReader>> {
    Ok(match format {
        InputFormat::Auto | InputFormat::Text => Box::new(raw::RunningText::new()),
        InputFormat::Paragraphs => Box::new(raw::RunningText::with_a_paragraph_a_line()),
        InputFormat::Lines => Box::<raw::SentenceLines>::default(),
        InputFormat::Tokens => Box::new(tagged::TokenLines { separator: None }),
        InputFormat::Tagged => Box::new(tagged::TokenLines {
            separator: Some(tagged::separator(sample)),
        }),
        InputFormat::Conllu => Box::new(conllu::Conllu::new(options)),
    })
}
