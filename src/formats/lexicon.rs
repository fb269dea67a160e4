//! From words to lemmas, and from lemmas to trees.

use rustc_hash::{FxHashMap, FxHashSet};

use super::problem::Place;
use super::written::{EquationsId, NodeName};
use crate::tag::Symbol;

/// As a lemma, any lemma with no entry of its own. As a word, any word that is not listed, and an
/// ending may follow it.
pub(crate) const ANY: &str = "*";

/// The lemma of an anchor that is filled by no word.
pub(crate) const SILENT: &str = "<e>";

/// One reading of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Form {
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
    /// The first is the head, under which the entry is filed.
    pub(crate) anchors: Vec<Anchor>,
    /// Names of trees or families.
    pub(crate) selects: Vec<Symbol>,
    pub(crate) equations: EquationsId,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Lexicon {
    pub(crate) forms: Vec<Form>,
    pub(crate) entries: Vec<Entry>,
    /// Endings that are split from a word that is not listed whole.
    pub(crate) clitics: Vec<String>,
    /// The forms whose word begins with [`ANY`].
    pub(crate) guesses: Vec<Form>,
    forms_of: FxHashMap<Symbol, Vec<usize>>,
    entries_of: FxHashMap<(Symbol, Symbol), Vec<usize>>,
    categories_of: FxHashMap<Symbol, Vec<Symbol>>,
    lemmas: FxHashSet<(Symbol, Symbol)>,
    inflected: FxHashSet<(Symbol, Symbol)>,
}

impl Lexicon {
    pub(crate) fn add_form(&mut self, form: Form) {
        let forms = self.forms_of.entry(form.word).or_default();
        forms.push(self.forms.len());
        self.inflected.insert((form.lemma, form.category));
        self.forms.push(form);
    }

    pub(crate) fn add_entry(&mut self, entry: Entry) {
        let Some(head) = entry.anchors.first() else {
            return;
        };
        let entries = self
            .entries_of
            .entry((head.lemma, head.node.label))
            .or_default();
        entries.push(self.entries.len());
        for anchor in &entry.anchors {
            if self.lemmas.insert((anchor.lemma, anchor.node.label)) {
                let categories = self.categories_of.entry(anchor.lemma).or_default();
                categories.push(anchor.node.label);
            }
        }
        self.entries.push(entry);
    }

    /// Keeps the entries that `keep` accepts, as it leaves them.
    pub(crate) fn retain_entries(&mut self, mut keep: impl FnMut(&mut Entry) -> bool) {
        self.entries_of.clear();
        self.categories_of.clear();
        self.lemmas.clear();
        for mut entry in std::mem::take(&mut self.entries) {
            if keep(&mut entry) {
                self.add_entry(entry);
            }
        }
    }

    /// The readings of a word. A lemma for which no form is listed is its own form.
    pub(crate) fn readings(&self, word: Symbol) -> Vec<Form> {
        let listed = self.forms_of.get(&word).into_iter().flatten();
        let categories = self.categories_of.get(&word).into_iter().flatten();
        let bare = categories.filter(|&&category| !self.inflected.contains(&(word, category)));
        let bare = bare.map(|&category| Form {
            word,
            lemma: word,
            category,
            equations: EquationsId::default(),
        });
        listed.map(|&form| self.forms[form]).chain(bare).collect()
    }

    /// The places in `entries` of those with this head.
    pub(crate) fn entries_of(&self, lemma: Symbol, category: Symbol) -> &[usize] {
        self.entries_of
            .get(&(lemma, category))
            .map_or(&[], Vec::as_slice)
    }
}
