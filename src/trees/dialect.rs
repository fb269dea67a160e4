//! The ways in which treebanks write a leaf. A file keeps to one, so its start tells which.

/// In Penn's own files, a label over two words is a phrase whose words have lost their tags.
const PENN_PHRASES: [&str; 12] = [
    "S", "SBAR", "NP", "VP", "PP", "ADJP", "ADVP", "QP", "NML", "WHNP", "PRN", "FRAG",
];

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Leaves {
    /// `(NN dogs)`.
    #[default]
    Penn,
    /// `(ncfp000 tiendas tienda)`, as in CESS and AnCora.
    WithLemmas,
    /// `(NN (kebun binatang))`, as in the Indonesian treebank.
    Wrapped,
}

impl Leaves {
    /// Judges by the innermost brackets of a text, empty elements apart.
    pub(super) fn of(text: &str) -> Self {
        let (mut all, mut with_lemmas, mut wrapped) = (0, 0, 0);
        let stretches = text.split('(');
        for (before, stretch) in stretches.clone().zip(stretches.skip(1)) {
            let inside = stretch.split_once(')').map(|(inside, _)| inside);
            let Some(inside) = inside.filter(|inside| !inside.contains('*')) else {
                continue;
            };
            let mut words = inside.split_ascii_whitespace();
            let label = words.next().unwrap_or_default();
            let is_phrase = PENN_PHRASES.contains(&label.split('-').next().unwrap_or_default());
            let is_only_child = !before.contains(')') && stretch.matches(')').nth(1).is_some();
            match words.count() {
                0 if is_only_child && !before.trim().is_empty() && !is_phrase => wrapped += 1,
                2 if !is_phrase => with_lemmas += 1,
                _ => {}
            }
            all += 1;
        }
        if with_lemmas >= 2 && 4 * with_lemmas > 3 * all {
            Self::WithLemmas
        } else if wrapped >= 2 && 2 * wrapped > all {
            Self::Wrapped
        } else {
            Self::Penn
        }
    }
}

/// A label without the features that SPMRL's treebanks add, as in `NC##lem=train|n=s##`.
pub(super) fn without_features(label: &str) -> &str {
    match label.ends_with("##").then(|| label.split_once("##")) {
        Some(Some((bare, _))) if !bare.is_empty() => bare,
        _ => label,
    }
}

/// A word without disco-dop's spelling of round brackets.
pub(super) fn with_round_brackets(word: &str) -> String {
    word.replace("#LRB#", "(").replace("#RRB#", ")")
}
