//! From words to lemmas, and from lemmas to trees.

use rustc_hash::FxHashSet;

use super::paths::{EquationsId, NodeName};
use super::problem::Place;
use crate::elementary::Symbol;

/// As a lemma, any lemma with no entry of its own. As a word, any word that is not listed, and an
/// ending may follow it.
pub(crate) const ANY: &str = "*";

/// The lemma of an anchor that is filled by no word.
pub(crate) const SILENT: &str = "<e>";

/// One reading of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WordForm {
    pub(crate) word: Symbol,
    pub(crate) lemma: Symbol,
    pub(crate) category: Symbol,
    pub(crate) equations: EquationsId,
}

/// A lemma, and the node that it fills. The node's label is the lemma's category.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Anchor {
    pub(crate) lemma: Symbol,
    pub(crate) node: NodeName,
}

/// Lemmas that together anchor some trees.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) place: Place,
    /// Never empty. The first is the head, under which the entry is filed.
    pub(crate) anchors: Vec<Anchor>,
    /// Names of trees or families.
    pub(crate) selects: Vec<Symbol>,
    pub(crate) equations: EquationsId,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Lexicon {
    pub(crate) forms: Vec<WordForm>,
    pub(crate) entries: Vec<Entry>,
    /// Endings that are split from a word that is not listed whole.
    pub(crate) clitics: Vec<String>,
    /// The forms whose word begins with [`ANY`].
    pub(crate) guesses: Vec<WordForm>,
    /// Places in `forms` by word, and in `entries` by head.
    by_word: Vec<(Symbol, usize)>,
    by_head: Vec<((Symbol, Symbol), usize)>,
    /// The lemmas and categories of the entries for which no form is listed.
    uninflected: Vec<(Symbol, Symbol)>,
}

/// The values with this key in a sorted list.
fn under<K: Ord + Copy, V: Copy>(list: &[(K, V)], key: K) -> impl Iterator<Item = V> {
    let rest = &list[list.partition_point(|pair| pair.0 < key)..];
    rest.iter()
        .take_while(move |pair| pair.0 == key)
        .map(|pair| pair.1)
}

impl Lexicon {
    /// Makes the forms and entries ready to be looked up.
    pub(super) fn index(&mut self) {
        let key = |anchor: &Anchor| (anchor.lemma, anchor.node.label);
        self.by_word = self.forms.iter().map(|form| form.word).zip(0..).collect();
        self.by_word.sort_unstable();
        self.by_head = self
            .entries
            .iter()
            .map(|entry| key(&entry.anchors[0]))
            .zip(0..)
            .collect();
        self.by_head.sort_unstable();
        let mut seen: FxHashSet<_> = self
            .forms
            .iter()
            .map(|form| (form.lemma, form.category))
            .collect();
        let anchors = self.entries.iter().flat_map(|entry| &entry.anchors);
        self.uninflected = anchors.map(key).filter(|&key| seen.insert(key)).collect();
        self.uninflected.sort_unstable();
    }

    /// The readings of a word. A lemma for which no form is listed is its own form.
    pub(crate) fn readings(&self, word: Symbol) -> Vec<WordForm> {
        let bare = under(&self.uninflected, word).map(|category| WordForm {
            word,
            lemma: word,
            category,
            equations: EquationsId::default(),
        });
        let listed = under(&self.by_word, word).map(|form| self.forms[form]);
        listed.chain(bare).collect()
    }

    /// Whether the lemma is known only from the entries that name it.
    pub(crate) fn is_uninflected(&self, form: &WordForm) -> bool {
        self.uninflected
            .binary_search(&(form.lemma, form.category))
            .is_ok()
    }

    /// The places in `entries` of those with this head.
    pub(crate) fn entries_of(
        &self,
        lemma: Symbol,
        category: Symbol,
    ) -> impl Iterator<Item = usize> {
        under(&self.by_head, (lemma, category))
    }
}
