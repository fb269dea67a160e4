//! The one error type: what kind of thing went wrong, where, and why.

use std::fmt::{self, Display};
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};

/// The flags that a cause may name, each with what a Rust caller sets in its place.
const SETTINGS: [(&str, &str); 8] = [
    ("--encoding", "the option `encoding`"),
    ("--id-field", "`InputOptions::id_field`"),
    ("--input", "`InputOptions::format`"),
    ("--keep-fields", "`InputOptions::keep_fields`"),
    ("--max-chart", "`ChartOptions::max_chart`"),
    ("--max-table", "`ChartOptions::max_table`"),
    ("--text-field", "`InputOptions::text_field`"),
    ("--chart", "`Trace::AllItems`"),
];

/// Whether this process is the command, whose user has flags and no options.
static IS_COMMAND: AtomicBool = AtomicBool::new(false);

/// The result of anything that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written.
    Io,
    /// A sentence, tree, grammar, profile or parameter file is malformed.
    Input,
    /// A model file is damaged, too new, or no model at all.
    Model,
    /// A stated limit was passed.
    Limit,
    /// The options make no sense together.
    Usage,
    /// The caller asked for the work to stop.
    Stopped,
}

/// An error that prints as `file:line: cause`.
///
/// Where a setting would mend it, the cause names the command's flag, and a note after it says what
/// to set in Rust. `{:#}` leaves the note out.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    file: Option<String>,
    line: Option<usize>,
    cause: String,
    io_kind: Option<io::ErrorKind>,
}

impl Error {
    fn new(kind: ErrorKind, cause: impl Display) -> Self {
        Self {
            kind,
            file: None,
            line: None,
            cause: cause.to_string(),
            io_kind: None,
        }
    }

    pub(crate) fn input(cause: impl Display) -> Self {
        Self::new(ErrorKind::Input, cause)
    }

    pub(crate) fn model(cause: impl Display) -> Self {
        Self::new(ErrorKind::Model, cause)
    }

    pub(crate) fn limit(cause: impl Display) -> Self {
        Self::new(ErrorKind::Limit, cause)
    }

    pub(crate) fn usage(cause: impl Display) -> Self {
        Self::new(ErrorKind::Usage, cause)
    }

    #[cfg(any(feature = "grammar", feature = "train"))]
    pub(crate) fn stopped() -> Self {
        Self::new(ErrorKind::Stopped, "stopped on request")
    }

    /// Names the file, unless a deeper call has. Text that is in no file has an empty name.
    pub(crate) fn in_file(mut self, file: impl Display) -> Self {
        self.file = (self.file).or_else(|| Some(file.to_string()).filter(|it| !it.is_empty()));
        self
    }

    /// Names the line, counted from 1, unless a deeper call has.
    pub(crate) fn at_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    pub(crate) fn is_broken_pipe(&self) -> bool {
        self.io_kind == Some(io::ErrorKind::BrokenPipe)
    }

    /// From now on, errors are worded for the user of the command.
    #[cfg(feature = "cli")]
    pub(crate) fn word_for_command() {
        IS_COMMAND.store(true, Ordering::Relaxed);
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Why a file could not be read or written.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.io_kind
    }

    /// The file at fault, if there is one.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    fn place(&self) -> String {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => format!("{file}:{line}: "),
            (Some(file), None) => format!("{file}: "),
            (None, Some(line)) => format!("line {line}: "),
            (None, None) => String::new(),
        }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.place(), self.cause)?;
        if f.alternate() || IS_COMMAND.load(Ordering::Relaxed) {
            return Ok(());
        }
        let is_named = |flag| self.cause.split([' ', ',', ';']).any(|word| word == flag);
        let mut named = SETTINGS.into_iter().filter(|&(flag, _)| is_named(flag));
        named.try_for_each(|(flag, setting)| write!(f, " (in Rust, {flag} is {setting})"))
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self {
            io_kind: Some(error.kind()),
            ..Self::new(ErrorKind::Io, error)
        }
    }
}
