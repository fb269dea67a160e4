//! Faults in a grammar, and where they are.

use std::fmt;

use crate::Error;

/// A line of one of a grammar's files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub(crate) file: usize,
    pub(crate) line: usize,
}

/// A fault in a grammar. It prints as `file:line: error: cause`, or with `warning`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The file at fault.
    pub file: String,
    /// The line, counted from 1.
    pub line: usize,
    /// Whether it keeps the grammar from loading.
    pub fatal: bool,
    /// What is wrong.
    pub cause: String,
}

impl Problem {
    pub(crate) fn warning(files: &[String], place: Place, cause: String) -> Self {
        Self {
            file: files.get(place.file).cloned().unwrap_or_default(),
            line: place.line,
            fatal: false,
            cause,
        }
    }

    pub(crate) fn to_error(&self) -> Error {
        (Error::input(&self.cause).in_file(&self.file)).at_line(self.line)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = if self.fatal { "error" } else { "warning" };
        write!(f, "{}:{}: {level}: {}", self.file, self.line, self.cause)
    }
}
