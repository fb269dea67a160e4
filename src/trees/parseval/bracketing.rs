//! A sentence as PARSEVAL sees it: words, some of them deleted, and labelled spans over the rest.

use super::Scorer;
use crate::Tree;
use crate::trees::EMPTY_TAG;

pub(super) struct Word<'a> {
    pub(super) spelling: &'a str,
    pub(super) tag: &'a str,
    pub(super) deleted: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Bracket<'a> {
    pub(super) label: &'a str,
    pub(super) start: usize,
    pub(super) end: usize,
}

pub(super) struct Bracketing<'a> {
    words: Vec<Word<'a>>,
    /// Spans over all the words, each before those inside it.
    phrases: Vec<Bracket<'a>>,
}

impl<'a> Bracketing<'a> {
    /// EVALB takes all the trees on a line as one sentence.
    pub(super) fn new(scorer: &Scorer, trees: &'a [Tree]) -> Self {
        let (mut words, mut phrases) = (Vec::new(), Vec::<Bracket>::new());
        let mut open: Vec<(usize, usize)> = Vec::new();
        let mut tag = "";
        // The parse of an empty sentence is one node with no label.
        let is_empty = |tree: &Tree| tree.root().is_leaf() && tree.root().label().is_empty();
        for node in trees
            .iter()
            .filter(|it| !is_empty(it))
            .flat_map(Tree::nodes)
        {
            let label = node.label();
            if node.is_tag() {
                tag = label;
            } else if node.is_leaf() {
                words.push(Word {
                    spelling: label,
                    deleted: scorer.deleted.iter().any(|deleted| deleted == tag),
                    tag: std::mem::take(&mut tag),
                });
                while let Some((phrase, _)) = open.pop_if(|(_, end)| *end == node.end()) {
                    phrases[phrase].end = words.len();
                }
            } else {
                open.push((phrases.len(), node.end()));
                phrases.push(Bracket {
                    label: label.split(['-', '=']).next().unwrap_or(label),
                    start: words.len(),
                    end: words.len(),
                });
            }
        }
        Self { words, phrases }
    }

    /// The length that the cut-off is applied to.
    pub(super) fn length(&self, scorer: &Scorer) -> usize {
        let ignored = |word: &Word| scorer.deleted_for_length.iter().any(|tag| tag == word.tag);
        self.words.iter().filter(|word| !ignored(word)).count()
    }

    pub(super) fn kept_words(&self) -> impl Iterator<Item = &Word<'a>> {
        self.words.iter().filter(|word| !word.deleted)
    }

    /// The brackets that count, over the kept words, by start and then longest first.
    pub(super) fn brackets(&self, scorer: &Scorer) -> Vec<Bracket<'a>> {
        self.scored(scorer).flatten().collect()
    }

    /// For each phrase, its bracket if that counts.
    fn scored(&self, scorer: &Scorer) -> impl Iterator<Item = Option<Bracket<'a>>> {
        let mut kept_before = vec![0; self.words.len() + 1];
        for (index, word) in self.words.iter().enumerate() {
            kept_before[index + 1] = kept_before[index] + usize::from(!word.deleted);
        }
        let renumbered = self.phrases.iter().map(move |phrase| Bracket {
            label: phrase.label,
            start: kept_before[phrase.start],
            end: kept_before[phrase.end],
        });
        let counts = |it: &Bracket| it.start < it.end && !scorer.deletes_phrase(it.label);
        renumbered.map(move |it| Some(it).filter(counts))
    }

    /// Deletes the words that gold deletes and no others, if the two have equally many.
    pub(super) fn delete_as(&mut self, gold: &Self) {
        let is_spoken = |word: &Word| word.tag != EMPTY_TAG;
        let gold = gold.words.iter().filter(|word| is_spoken(word));
        if gold.clone().count() == self.words.iter().filter(|word| is_spoken(word)).count() {
            let own = self.words.iter_mut().filter(|word| is_spoken(word));
            own.zip(gold)
                .for_each(|(own, gold)| own.deleted = gold.deleted);
        }
    }

    /// EVALB's `QUOTE_LABEL`: a quotation mark that one tree deletes and the other keeps, as a
    /// possessive perhaps, is kept in both.
    pub(super) fn restore_quotes(&mut self, other: &mut Self, scorer: &Scorer) {
        let is_quote = |word: &Word| {
            matches!(word.spelling, "'" | "\"" | "/")
                && scorer.quote_tags.iter().any(|tag| tag == word.tag)
        };
        let mut sides = [&mut self.words[..], &mut other.words[..]];
        while sides.iter().all(|side| !side.is_empty()) {
            let next_kept = |side: &[Word]| side.iter().take_while(|word| word.deleted).count();
            let mut next = [next_kept(sides[0]), next_kept(sides[1])];
            let quoted = [0, 1].map(|side| sides[side].get(next[side]).is_some_and(is_quote));
            for side in [0, 1] {
                if quoted[1 - side]
                    && !quoted[side]
                    && let Some(quote) = sides[side][..next[side]].iter().position(is_quote)
                {
                    sides[side][quote].deleted = false;
                    next[side] = quote;
                }
            }
            for (side, next) in sides.iter_mut().zip(next) {
                *side = std::mem::take(side).get_mut(next + 1..).unwrap_or_default();
            }
        }
    }
}

impl Scorer {
    /// For each phrase of `tree`, whether `gold` has it. `None` for one that is not scored.
    #[cfg(feature = "train")]
    pub(crate) fn verdicts(&self, gold: &Tree, tree: &Tree) -> Vec<Option<bool>> {
        let gold = Bracketing::new(self, std::slice::from_ref(gold));
        let mut test = Bracketing::new(self, std::slice::from_ref(tree));
        test.delete_as(&gold);
        let mut unmatched = gold.brackets(self);
        let mut take_match = |it: Bracket| {
            let is_match = |gold: &Bracket| {
                (gold.start, gold.end) == (it.start, it.end)
                    && self.equal_labels.same(gold.label, it.label)
            };
            let place = unmatched.iter().position(is_match);
            place.map(|place| unmatched.swap_remove(place)).is_some()
        };
        test.scored(self)
            .map(|it| it.map(&mut take_match))
            .collect()
    }
}
