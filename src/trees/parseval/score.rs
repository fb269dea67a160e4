//! The counts that PARSEVAL's figures come from.

use std::ops::AddAssign;

/// Counts over some sentences. The methods give percentages, from 0 to 100.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Score {
    /// All sentences.
    pub sentences: usize,
    /// Sentences whose words differ between the two trees.
    pub errors: usize,
    /// Sentences whose test tree has no word.
    pub skipped: usize,
    /// Brackets in both trees.
    pub matched_brackets: usize,
    /// Brackets in the gold trees.
    pub gold_brackets: usize,
    /// Brackets in the test trees.
    pub test_brackets: usize,
    /// Test brackets that cross a gold one.
    pub crossing_brackets: usize,
    /// Words, less those that the settings delete.
    pub words: usize,
    /// Words with the gold tag.
    pub correct_tags: usize,
    pub(super) exact: usize,
    pub(super) without_crossing: usize,
    pub(super) with_two_crossings_at_most: usize,
    /// Sentences whose gold brackets are counted.
    pub(super) scored: usize,
}

pub(super) fn percentage(part: usize, whole: usize) -> f64 {
    if whole == 0 {
        return 0.0;
    }
    100.0 * part as f64 / whole as f64
}

impl Score {
    /// The share of gold brackets that were found.
    pub fn recall(&self) -> f64 {
        percentage(self.matched_brackets, self.gold_brackets)
    }

    /// The share of test brackets that are right.
    pub fn precision(&self) -> f64 {
        percentage(self.matched_brackets, self.test_brackets)
    }

    /// The harmonic mean of recall and precision.
    pub fn f1(&self) -> f64 {
        if self.matched_brackets == 0 {
            return 0.0;
        }
        let (recall, precision) = (self.recall(), self.precision());
        2.0 * precision * recall / (precision + recall)
    }

    /// The share of words with the gold tag.
    pub fn tag_accuracy(&self) -> f64 {
        percentage(self.correct_tags, self.words)
    }

    /// The share of scored sentences with exactly the gold brackets.
    pub fn complete_match(&self) -> f64 {
        percentage(self.exact, self.scored)
    }
}

impl AddAssign for Score {
    fn add_assign(&mut self, other: Self) {
        self.sentences += other.sentences;
        self.errors += other.errors;
        self.skipped += other.skipped;
        self.matched_brackets += other.matched_brackets;
        self.gold_brackets += other.gold_brackets;
        self.test_brackets += other.test_brackets;
        self.crossing_brackets += other.crossing_brackets;
        self.words += other.words;
        self.correct_tags += other.correct_tags;
        self.exact += other.exact;
        self.without_crossing += other.without_crossing;
        self.with_two_crossings_at_most += other.with_two_crossings_at_most;
        self.scored += other.scored;
    }
}
