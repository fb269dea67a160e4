//! What some bracketed treebanks write into their leaves and labels besides words and categories.

use std::borrow::Cow;

use crate::trees::between::first_word;
use crate::trees::tree::{Tree, TreeBuilder};

/// What GreynirCorpus hangs from a tree or a leaf.
const NOTES: [&str; 4] = ["META", "lemma", "exp_seg", "exp_abbrev"];

/// A file keeps to one notation, so its start tells which.
#[derive(Clone, Copy, Default)]
pub(super) struct Notation {
    /// What joins a lemma to its word, as in IcePaHC's `(VBDI svaf-sofa)`.
    pub(super) before_lemma: Option<char>,
    /// As in Floresta's `(SUBJ+np …)`.
    has_functions_first: bool,
    /// As in GreynirCorpus's `(no_et_nf_hk Barn (lemma barn))`.
    has_notes: bool,
}

/// Whether a leaf is an empty element or a note, which has no lemma.
fn is_no_word(tag: &str, word: &str) -> bool {
    matches!(tag, "ID" | "CODE" | "-NONE-") || word.starts_with('*') || word == "0"
}

fn start_alike(word: &str, lemma: &str) -> bool {
    let first = |it: &str| {
        Some(
            it.trim_start_matches('$')
                .chars()
                .next()?
                .to_lowercase()
                .next(),
        )
    };
    first(word) == first(lemma)
}

/// The word and the lemma. A compound has the separator in both, so it is cut where they start
/// alike, or else in the middle.
fn with_lemma(leaf: &str, separator: char) -> Option<(&str, &str)> {
    let cuts = leaf.match_indices(separator).map(|it| it.0);
    let cuts = cuts.filter(|&at| at > 0 && at + 1 < leaf.len());
    let parts = Vec::from_iter(cuts.map(|at| (&leaf[..at], &leaf[at + 1..])));
    let middle = parts.get(parts.len() / 2);
    let alike = (middle.into_iter().chain(&parts)).find(|it| start_alike(it.0, it.1));
    alike.or(middle).copied()
}

/// The function of a phrase goes last, and loses the notes on its attachment.
fn function_last(label: &str) -> Cow<'_, str> {
    match label.rsplit_once('+') {
        Some(("", _) | (_, "")) | None => label.into(),
        Some((function, form)) => {
            let function = function.split('[').next().unwrap_or_default();
            format!("{form}-{}", function.trim_matches('-')).into()
        }
    }
}

impl Notation {
    pub(super) fn of(start: &str) -> Self {
        let stretches = || start.split('(').skip(1);
        let leaves = stretches().filter_map(|it| it.split_once(')')?.0.split_once([' ', '\t']));
        let leaves = leaves.filter(|(tag, word)| !is_no_word(tag, word.trim()));
        let leaves = Vec::from_iter(leaves.map(|(_, word)| word.trim()));
        let has_lemmas = |&separator: &char| {
            let parts = Vec::from_iter(leaves.iter().filter_map(|it| with_lemma(it, separator)));
            let alike = parts.iter().filter(|it| start_alike(it.0, it.1)).count();
            parts.len() >= 3 && 4 * parts.len() > 3 * leaves.len() && 2 * alike > parts.len()
        };
        let labels = stretches().map(first_word);
        let labels = labels.filter(|it| it.contains(char::is_alphabetic));
        let joined = labels.clone().filter(|it| it.contains('+')).count();
        Self {
            before_lemma: ['=', '-'].into_iter().find(has_lemmas),
            has_functions_first: joined >= 2 && 3 * joined >= 2 * labels.count(),
            has_notes: start.contains("(META (ID-")
                || start.contains("(S0") && start.contains("(lemma "),
        }
    }

    /// Whole trees without their notes, on the same lines. A leaf of several words gets `_`.
    pub(super) fn without_notes(self, text: &str) -> Cow<'_, str> {
        if !self.has_notes {
            return text.into();
        }
        let brackets = [
            ("\\(", "-LRB-"),
            ("&#40;", "-LRB-"),
            ("\\)", "-RRB-"),
            ("&#41;", "-RRB-"),
        ];
        let text = (brackets.iter()).fold(text.to_owned(), |text, it| text.replace(it.0, it.1));
        let (mut plain, mut open_in_note) = (String::with_capacity(text.len()), 0);
        let mut rest = text.as_str();
        while !rest.is_empty() {
            let opens = rest.starts_with('(');
            let after = usize::from(opens || rest.starts_with(')'));
            let end = rest[after..]
                .find(['(', ')'])
                .map_or(rest.len(), |it| it + after);
            let (stretch, line_ends) = (&rest[..end], rest[..end].matches('\n'));
            // The corpus has a few phrases with nothing in them.
            let is_empty = stretch.trim_ascii_end()
                == &rest[..after + first_word(&rest[after..]).len()]
                && rest[end..].starts_with(')');
            if opens && (open_in_note > 0 || is_empty || NOTES.contains(&first_word(&stretch[1..])))
            {
                open_in_note += 1;
                plain.extend(line_ends);
            } else if open_in_note > 0 {
                open_in_note -= 1;
                plain.extend(line_ends);
                plain.push(' ');
            } else if opens && stretch.split_ascii_whitespace().nth(2).is_some() {
                let words = Vec::from_iter(stretch.split_ascii_whitespace());
                plain.extend([words[0], " ", &words[1..].join("_")]);
                plain.extend(line_ends);
            } else {
                plain.push_str(stretch);
            }
            rest = &rest[end..];
        }
        plain.into()
    }

    /// A tree without lemmas, and with its functions written as Penn's are.
    pub(super) fn plain(self, tree: Tree) -> Tree {
        if self.before_lemma.is_none() && !self.has_functions_first {
            return tree;
        }
        let (mut builder, mut ends, mut above) = (TreeBuilder::default(), Vec::new(), "");
        for node in tree.nodes() {
            while ends.pop_if(|end| *end <= node.index()).is_some() {
                builder.close();
            }
            let label = node.label();
            if node.is_leaf() {
                let separator = self.before_lemma.filter(|_| !is_no_word(above, label));
                let parts = separator.and_then(|it| with_lemma(label, it));
                builder.leaf(parts.map_or(label, |(word, _)| word));
                continue;
            }
            match self.has_functions_first && !node.is_tag() {
                true => builder.open(&function_last(label)),
                false => builder.open(label),
            }
            above = label;
            ends.push(node.end());
        }
        builder.finish()
    }
}
