//! From words to lemmas, and from lemmas to trees.

use super::paths::{EquationsId, NO_NAME, NodeName};
use super::problem::Place;
use crate::elementary::Symbol;

/// As a lemma, any lemma with no entry of its own. As a word, any word that is not listed, and an
/// ending may follow it.
pub(crate) const ANY: &str = "*";

/// The lemma of an anchor that is filled by no word.
pub(crate) const SILENT: &str = "<e>";

/// Begins the lemma that a reader makes for a word that must stand as it is written.
pub(crate) const LITERAL: &str = "=";

/// How a lexicon is read, where the forms of grammar differ.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Conventions {
    /// A capitalised word is never looked up in lower case.
    pub(crate) exact_case: bool,
    /// A lemma is no word unless a form says so.
    pub(crate) listed_words: bool,
    /// A lone anchor that fits no tree of a family may fill a node of another category.
    pub(crate) any_category: bool,
}

impl Conventions {
    /// Each with its name in the native form.
    pub(crate) fn named(&mut self) -> [(&'static str, &mut bool); 3] {
        [
            ("exact-case", &mut self.exact_case),
            ("listed-words", &mut self.listed_words),
            ("any-category", &mut self.any_category),
        ]
    }
}

/// A category that is left out agrees with any.
pub(crate) fn agree(one: Symbol, other: Symbol) -> bool {
    one == other || one == NO_NAME || other == NO_NAME
}

/// One reading of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WordForm {
    /// `None` for a form that no line lists.
    pub(crate) place: Option<Place>,
    /// What its weight is filed under; `None` for a lemma that is its own form.
    pub(crate) number: Option<u32>,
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

impl Anchor {
    /// Whether a word of this category may fill the node. Where the entry leaves the category out,
    /// the word's own must be the node's.
    pub(crate) fn admits(&self, category: Symbol, node: NodeName) -> bool {
        match self.node.label {
            NO_NAME => agree(category, node.label),
            own => agree(category, own),
        }
    }

    pub(crate) fn fits(&self, node: NodeName) -> bool {
        [NO_NAME, node.label].contains(&self.node.label)
            && [NO_NAME, node.subscript].contains(&self.node.subscript)
    }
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
    pub(crate) conventions: Conventions,
    pub(crate) forms: Vec<WordForm>,
    pub(crate) entries: Vec<Entry>,
    /// Endings that are split from a word that is not listed whole.
    pub(crate) clitics: Vec<String>,
    /// The forms whose word begins with [`ANY`].
    pub(crate) guesses: Vec<WordForm>,
    /// Places in `forms` by word, and in `entries` by head.
    by_word: Vec<(Symbol, usize)>,
    by_head: Vec<(Symbol, (Symbol, usize))>,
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
        self.by_word = self.forms.iter().map(|form| form.word).zip(0..).collect();
        self.by_word.sort_unstable();
        let heads = self.entries.iter().map(|entry| entry.anchors[0]).zip(0..);
        self.by_head =
            (heads.map(|(head, entry)| (head.lemma, (head.node.label, entry)))).collect();
        self.by_head.sort_unstable();
        if self.conventions.listed_words {
            return;
        }
        let mut listed: Vec<_> = (self.forms.iter().map(|it| (it.lemma, it.category))).collect();
        listed.sort_unstable();
        listed.dedup();
        let is_bare = |&(lemma, category): &(Symbol, Symbol)| match category {
            NO_NAME => under(&listed, lemma).next().is_none(),
            _ => [category, NO_NAME]
                .iter()
                .all(|&it| listed.binary_search(&(lemma, it)).is_err()),
        };
        let anchors = self.entries.iter().flat_map(|entry| &entry.anchors);
        let keys = anchors.map(|anchor| (anchor.lemma, anchor.node.label));
        self.uninflected = keys.filter(is_bare).collect();
        self.uninflected.sort_unstable();
        self.uninflected.dedup();
    }

    /// The readings of a word. A lemma for which no form is listed is its own form.
    pub(crate) fn readings(&self, word: Symbol) -> Vec<WordForm> {
        let bare = under(&self.uninflected, word).map(|category| WordForm {
            place: None,
            number: None,
            word,
            lemma: word,
            category,
            equations: EquationsId::default(),
        });
        let listed = under(&self.by_word, word).map(|form| self.forms[form]);
        listed.chain(bare).collect()
    }

    /// Every word that is listed, and every lemma that is its own word. Some come twice.
    pub(crate) fn words(&self) -> impl Iterator<Item = Symbol> {
        let lemmas = self.uninflected.iter().map(|&(lemma, _)| lemma);
        self.forms.iter().map(|form| form.word).chain(lemmas)
    }

    /// The same lexicon with one tree or family in each entry, and for each the entry that it was.
    pub(crate) fn with_entries_apart(&self) -> (Self, Vec<usize>) {
        let (mut lexicon, mut origins) = (self.clone(), Vec::new());
        for (origin, entry) in std::mem::take(&mut lexicon.entries).iter().enumerate() {
            for &name in &entry.selects {
                origins.push(origin);
                lexicon.entries.push(Entry {
                    selects: vec![name],
                    anchors: entry.anchors.clone(),
                    ..*entry
                });
            }
        }
        lexicon.index();
        (lexicon, origins)
    }

    /// Whether the lemma is known only from the entries that name it.
    fn is_uninflected(&self, form: &WordForm) -> bool {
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
        let entries = under(&self.by_head, lemma);
        entries.filter_map(move |(own, entry)| agree(own, category).then_some(entry))
    }

    /// The lemmas under which a form finds its entries: its own, and `any`, the symbol of [`ANY`],
    /// if it has none of its own.
    pub(crate) fn lemmas_of(
        &self,
        form: &WordForm,
        any: Option<Symbol>,
    ) -> impl Iterator<Item = Symbol> + use<> {
        let has_entry = self.entries_of(form.lemma, form.category).next().is_some();
        let default = any.filter(|_| !has_entry && !self.is_uninflected(form));
        [form.lemma].into_iter().chain(default)
    }
}
