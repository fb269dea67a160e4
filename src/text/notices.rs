//! Notices that are given once for a whole input, however many files it has.

use std::fmt::Display;
use std::sync::{Arc, Mutex, PoisonError};

/// The kinds of notice that have been given. Clones share them.
#[derive(Clone, Default)]
pub(crate) struct Notices {
    given: Arc<Mutex<Vec<&'static str>>>,
    silent: bool,
}

impl Notices {
    /// For a look at a file that may be read in earnest later.
    pub(crate) fn silent() -> Self {
        Self {
            silent: true,
            ..Self::default()
        }
    }

    pub(crate) fn each(&self, message: impl Display) {
        if !self.silent {
            log::warn!("{message}");
        }
    }

    /// Logs the message, unless one of its kind has been logged.
    pub(crate) fn once(&self, kind: &'static str, message: impl Display) {
        let mut given = self.given.lock().unwrap_or_else(PoisonError::into_inner);
        if !self.silent && !given.contains(&kind) {
            given.push(kind);
            log::warn!("{message}");
        }
    }
}
