//! The tables and automata that a grammar keeps from one sentence to the next.

use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::workbench::automata::{Lia, Strategy, Table};
use crate::{Error, ErrorKind, Result};

/// What was last built for each key, under which limit. A refusal is kept too, as its message, so
/// that a batch of sentences pays for it once.
pub(super) struct Kept<K, T>(Mutex<FxHashMap<K, (usize, Attempt<T>)>>);

type Attempt<T> = Result<Arc<T>, String>;

impl<K, T> Default for Kept<K, T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Eq + Hash, T> Kept<K, T> {
    pub(super) fn get(
        &self,
        key: K,
        limit: usize,
        build: impl FnOnce() -> Result<T>,
    ) -> Result<Arc<T>> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let attempt = match kept.get(&key) {
            Some((under, attempt)) if *under == limit => attempt.clone(),
            _ => {
                let attempt = match build() {
                    Err(stop) if stop.kind() == ErrorKind::Stopped => return Err(stop),
                    built => built.map(Arc::new).map_err(|it| format!("{it:#}")),
                };
                kept.insert(key, (limit, attempt.clone()));
                attempt
            }
        };
        attempt.map_err(Error::limit)
    }
}

/// The automata of a grammar that is the same for every sentence.
#[derive(Default)]
pub(super) struct Automata {
    pub(super) table: Kept<(), Table>,
    pub(super) indexed: Kept<Strategy, Lia>,
}
