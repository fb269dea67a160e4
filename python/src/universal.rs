//! Lemmas and Universal Dependencies, as rows for Python.

use adjoin::UniversalWord;

/// A word's lemma, universal tag, features, head and relation.
pub(crate) type Row = (String, &'static str, String, Option<usize>, &'static str);

pub(crate) fn rows(words: Vec<UniversalWord>) -> Vec<Row> {
    let row = |it: UniversalWord| {
        let (lemma, features) = (it.lemma.into_owned(), it.features.into_owned());
        (lemma, it.upos, features, it.head, it.relation)
    };
    words.into_iter().map(row).collect()
}
