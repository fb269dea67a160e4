//! Labels and terminals as small numbers.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

super::index_type! {
    /// A label or a terminal.
    Symbol(u32)
}

/// Names, numbered in the order in which they were first seen.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(from = "Vec<String>", into = "Vec<String>")]
pub(crate) struct Symbols {
    names: Vec<String>,
    numbers: FxHashMap<String, Symbol>,
}

impl Symbols {
    pub(crate) fn intern(&mut self, name: &str) -> Symbol {
        self.get(name).unwrap_or_else(|| {
            let symbol = Symbol::new(self.names.len());
            self.names.push(name.to_owned());
            self.numbers.insert(name.to_owned(), symbol);
            symbol
        })
    }

    pub(crate) fn get(&self, name: &str) -> Option<Symbol> {
        self.numbers.get(name).copied()
    }

    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }
}

impl From<Vec<String>> for Symbols {
    fn from(names: Vec<String>) -> Self {
        let numbers = names.iter().cloned().zip((0..).map(Symbol)).collect();
        Self { names, numbers }
    }
}

impl From<Symbols> for Vec<String> {
    fn from(symbols: Symbols) -> Self {
        symbols.names
    }
}
