//! The treebank's tags, and the terminal of the grammar that a tagged word stands for.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use crate::elementary::{Symbol, Symbols, index_type};
use crate::text::treebank_spelling;

index_type! {
    /// A part of speech, as the treebank has it.
    Tag(u32)
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Tagset {
    pub(super) names: Symbols,
    /// One for each tag.
    pub(super) terminals: Vec<Terminals>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Terminals {
    pub(super) usual: Symbol,
    /// By the word in lower case.
    pub(super) special: BTreeMap<String, Symbol>,
    /// The bits of those words, which rule out most others at once.
    #[serde(skip)]
    pub(super) bits: OnceLock<u64>,
}

/// The same for an ASCII word in any case.
fn bit_of(word: &str) -> u64 {
    let first = word.bytes().next().unwrap_or_default() % 32;
    1 << ((usize::from(first) + 11 * word.len()) % 64)
}

impl Tagset {
    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn names(&self) -> &[String] {
        self.names.names()
    }

    pub(crate) fn name(&self, tag: Tag) -> &str {
        &self.names()[tag.index()]
    }

    /// Some taggers write `(` or `[` for the tag `-LRB-`.
    pub(crate) fn find(&self, name: &str) -> Option<Tag> {
        let bracket = || match name {
            "(" | "[" | "{" | "-LSB-" | "-LCB-" => self.names.get("-LRB-"),
            ")" | "]" | "}" | "-RSB-" | "-RCB-" => self.names.get("-RRB-"),
            // A tag of NEGRA and TIGER, if the model learned from printed trees.
            "$(" => self.names.get("$-LRB-"),
            _ => None,
        };
        self.names.get(name).or_else(bracket).map(|tag| Tag(tag.0))
    }

    /// `lowered` is scratch space.
    pub(crate) fn terminal(&self, word: &str, tag: Tag, lowered: &mut String) -> Symbol {
        let Terminals {
            usual,
            special,
            bits,
        } = &self.terminals[tag.index()];
        let bits = bits.get_or_init(|| special.keys().fold(0, |bits, word| bits | bit_of(word)));
        let is_as_spelt = || word.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if *bits == 0 || bits & bit_of(word) == 0 && is_as_spelt() {
            return *usual;
        }
        lowered.clear();
        let spelling = treebank_spelling(word);
        if spelling.is_ascii() {
            lowered.push_str(&spelling);
            lowered.make_ascii_lowercase();
        } else {
            lowered.extend(spelling.chars().flat_map(char::to_lowercase));
        }
        *special.get(lowered).unwrap_or(usual)
    }

    pub(crate) fn is_valid(&self, terminals: usize) -> bool {
        let known = |symbol: &Symbol| symbol.index() < terminals;
        let in_range = |of: &Terminals| known(&of.usual) && of.special.values().all(known);
        self.len() > 0 && self.terminals.len() == self.len() && self.terminals.iter().all(in_range)
    }
}
