//! The one error type: what kind of thing went wrong, where, and why.

use std::fmt::Display;
use std::io;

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
#[derive(Debug, thiserror::Error)]
#[error("{}{cause}", self.place())]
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

    #[cfg(feature = "train")]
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

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self {
            io_kind: Some(error.kind()),
            ..Self::new(ErrorKind::Io, error)
        }
    }
}
