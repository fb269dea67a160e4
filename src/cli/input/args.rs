//! The flags of every command that reads sentences.

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::thread;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::run::Inputs;
use crate::cli::encoding::EncodingArg;
use crate::study::jobs::{Jobs, Opener};
use crate::text::open_bytes;
use crate::text::stream::InputFiles;
use crate::trees::TREEBANK_EXTENSIONS;
use crate::{Error, InputFormat, InputOptions, Result};

const MAX_THREADS: usize = 1_024;

#[derive(clap::Args)]
pub(in crate::cli) struct InputArgs {
    /// The form of the sentences
    #[arg(short, long, value_enum, default_value_t = InputFormat::Auto, value_name = "FORM")]
    input: InputFormat,
    /// The field of a table or of JSON Lines that holds the text; for a table with no header, the
    /// number of the column [default: text]
    #[arg(long, value_name = "NAME")]
    text_field: Option<String>,
    /// The field that holds a record's id [default: id]
    #[arg(long, value_name = "NAME")]
    id_field: Option<String>,
    /// Carry these fields of each record to the output
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    keep_fields: Vec<String>,
    /// The sheet of a workbook to read, by name or number [default: the first with the text field]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Leave out headings and lists of references, and say what was left out
    #[arg(long)]
    body_only: bool,
    #[command(flatten)]
    encoding: EncodingArg,
    /// Let offsets count the file's characters as they are, CR and byte-order mark too
    #[arg(long)]
    exact_offsets: bool,
    /// Read a pipe as if it were a file: a pause in it ends no sentence
    #[arg(long)]
    wait: bool,
    /// How many threads to use; the result does not depend on it [default: all cores]
    #[arg(short = 'j', long, value_name = "N", value_parser = threads)]
    threads: Option<NonZeroUsize>,
    /// Leave out the progress bar and the summary
    #[arg(short, long)]
    pub(in crate::cli) quiet: bool,
}

impl InputArgs {
    /// Finds the files of sentences. A missing one is an error here, before any work is done.
    pub(in crate::cli) fn open(&self, paths: &[PathBuf]) -> Result<Inputs> {
        self.find(paths, false)
    }

    /// As [`open`](Self::open), but unless `--input` is given a file may be a treebank.
    pub(in crate::cli) fn open_with_trees(&self, paths: &[PathBuf]) -> Result<Inputs> {
        self.find(paths, self.input == InputFormat::Auto)
    }

    /// The names in `--keep-fields`, each once.
    pub(in crate::cli) fn kept_fields(&self) -> Vec<String> {
        let mut names = Vec::new();
        for name in self.keep_fields.iter().map(|name| name.trim().to_owned()) {
            if !name.is_empty() && !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    fn find(&self, paths: &[PathBuf], takes_trees: bool) -> Result<Inputs> {
        paths.iter().try_for_each(|path| check_is_no_text(path))?;
        let options = InputOptions {
            format: self.input,
            encoding: self.encoding.encoding.clone(),
            text_field: self.text_field.clone(),
            id_field: self.id_field.clone(),
            keep_fields: self.kept_fields(),
            sheet: self.sheet.clone(),
            body_only: self.body_only,
            keeps_empty_files: true,
            exact_offsets: self.exact_offsets,
            wait: self.wait,
            ..InputOptions::default()
        };
        let more_extensions: &[_] = if takes_trees {
            &TREEBANK_EXTENSIONS
        } else {
            &[]
        };
        let files = InputFiles::new(paths, options, more_extensions)?;
        let bytes = files.files.as_slice().iter().map(|file| file.size).sum();
        let is_typed = say_if_waiting(paths, "text");
        // Results that go to the terminal show the progress themselves.
        let progress = match self.quiet || is_typed || io::stdout().is_terminal() {
            true => ProgressBar::hidden(),
            false => progress_bar(bytes),
        };
        let threads = self
            .threads
            .or_else(|| thread::available_parallelism().ok());
        let bar = progress.clone();
        let opener: Opener = Box::new(move |path| Ok(Box::new(bar.wrap_read(open_bytes(path)?))));
        Ok(Inputs {
            jobs: Jobs::new(files, takes_trees, opener),
            progress,
            threads: threads.map_or(1, NonZeroUsize::get).min(MAX_THREADS),
        })
    }
}

fn progress_bar(bytes: Option<u64>) -> ProgressBar {
    let (bar, template) = match bytes {
        Some(bytes) => (
            ProgressBar::new(bytes),
            "{wide_bar} {percent}% {msg}, {eta} left",
        ),
        None => (ProgressBar::no_length(), "{spinner} {msg} in {elapsed}"),
    };
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}

/// The value of `--threads`.
pub(in crate::cli) fn threads(text: &str) -> Result<NonZeroUsize, &'static str> {
    let advice = "give a whole number, 1 or more, or leave the flag out to use all cores";
    text.parse().map_err(|_| advice)
}

/// If the input is to be typed, says what is awaited, and gives true.
pub(in crate::cli) fn say_if_waiting(paths: &[PathBuf], awaited: &str) -> bool {
    let is_typed = paths.iter().any(|path| path == Path::new("-")) && io::stdin().is_terminal();
    if is_typed {
        let key = if cfg!(windows) { "Ctrl-Z" } else { "Ctrl-D" };
        log::warn!("waiting for {awaited} on standard input; end it with {key}, or name a file");
    }
    is_typed
}

/// An argument with spaces that names no file is likely to be the text itself.
fn check_is_no_text(path: &Path) -> Result<()> {
    let text = path.to_string_lossy();
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let has_extension = !extension.is_empty() && extension.chars().all(char::is_alphanumeric);
    if !text.contains(' ') || has_extension || path.exists() {
        return Ok(());
    }
    let command = std::env::args_os().nth(1).unwrap_or_default();
    Err(Error::input(format!(
        "no file is called `{text}`; text goes on standard input, as in: echo '{}' | adjoin {}",
        text.replace('\'', r"'\''"),
        command.display()
    )))
}
