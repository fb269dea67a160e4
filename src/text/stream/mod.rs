//! Sentences from files and pipes, in each of the parser's input forms.
//!
//! `inputs` lists and opens the files, and `office` turns documents into text.
//! For each, `guess` chooses a form, and `file` pushes its
//! lines through that form's reader in `forms`, which leaves sentences and faults in `ready`.

mod body;
mod code;
mod feed;
mod file;
mod format;
mod forms;
mod guess;
mod inputs;
mod limits;
mod lines;
mod office;
mod options;
mod passed_over;
mod raised;
mod ready;
mod sample;
mod sentences;
mod unread;

pub(crate) use file::FileSentences;
pub use format::InputFormat;
pub(crate) use forms::{is_parsed, source_files};
pub(crate) use inputs::{InputFile, InputFiles, files_to_read};
pub use options::InputOptions;
pub use sentences::Sentences;
