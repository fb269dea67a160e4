//! The measures of Xiaofei Lu (2010), "Automatic analysis of syntactic complexity in second language
//! writing", International Journal of Corpus Linguistics 15(4).

use std::iter::Sum;
use std::ops::{Add, AddAssign, Range};

use super::structures::{self, Structure};
use crate::trees::Tree;
use crate::trees::passage::Passage;

/// What counts as a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum WordRule {
    /// A token that is not punctuation and has no hyphen, as in Lu (2010)
    #[default]
    Lu,
    /// A word as it was typed: "didn't" and "e-mail" are one each
    Typed,
}

/// The nine counts of Lu (2010) for a text, from which the fourteen ratios follow.
///
/// Function tags and empty elements are left out first, as by [`Tree::clean`]. The complexity of a
/// text is the sum of that of its sentences.
///
/// ```
/// use adjoin::{Complexity, Structure, Tree};
///
/// let tree: Tree = "(S (NP (PRP I)) (VP (VBP know) (SBAR (S (NP (PRP she)) (VP (VBD left))))))".parse()?;
/// let text: Complexity = [&tree, &tree].into_iter().map(Complexity::of).sum();
/// assert_eq!(text.count(Structure::Clause), 4);
/// assert!(text.ratios().any(|ratio| ratio == ("C/T", 2.0)));
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Complexity {
    counts: [usize; Structure::ALL.len()],
}

/// One thing that [`Complexity`] counts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unit {
    /// What it is counted as.
    pub structure: Structure,
    /// The label of its node; a word's is its tag.
    pub label: String,
    /// The positions of its words in [`Tree::sentence`].
    pub span: Range<usize>,
}

/// Each ratio's name, numerator and denominator.
const RATIOS: [(&str, Structure, Structure); 14] = {
    use Structure::*;
    [
        ("MLS", Word, Sentence),
        ("MLT", Word, TUnit),
        ("MLC", Word, Clause),
        ("C/S", Clause, Sentence),
        ("VP/T", VerbPhrase, TUnit),
        ("C/T", Clause, TUnit),
        ("DC/C", DependentClause, Clause),
        ("DC/T", DependentClause, TUnit),
        ("T/S", TUnit, Sentence),
        ("CT/T", ComplexTUnit, TUnit),
        ("CP/T", CoordinatePhrase, TUnit),
        ("CP/C", CoordinatePhrase, Clause),
        ("CN/T", ComplexNominal, TUnit),
        ("CN/C", ComplexNominal, Clause),
    ]
};

impl Complexity {
    /// The counts of one sentence. A tree without a word counts for nothing.
    pub fn of(tree: &Tree) -> Self {
        let mut complexity = Self::default();
        if let Some(tree) = tree.clean() {
            structures::find(&tree, |structure, _| {
                complexity.counts[structure as usize] += 1;
            });
        }
        complexity
    }

    /// What [`of`](Self::of) counts, in the order of [`Structure::ALL`] and then from the left.
    pub fn units(tree: &Tree) -> Vec<Unit> {
        let Some(tree) = tree.clean() else {
            return Vec::new();
        };
        let (before, mut found) = (tree.words_before(), Vec::new());
        structures::find(&tree, |structure, node| found.push((structure, node)));
        found.sort_by_key(|&(structure, node)| (structure as usize, node.index()));
        let units = found.into_iter().map(|(structure, node)| Unit {
            structure,
            label: node.label().to_owned(),
            span: before[node.index()]..before[node.end()],
        });
        units.collect()
    }

    /// As [`of`](Self::of), with a choice of what a word is. A line of marks counts for nothing.
    pub fn of_passage(passage: &Passage, words: WordRule) -> Self {
        if !passage.is_sentence() {
            return Self::default();
        }
        let mut complexity = Self::of(passage.tree());
        if words == WordRule::Typed {
            complexity.counts[Structure::Word as usize] = passage.words(0..passage.len()).len();
        }
        complexity
    }

    /// What [`of_passage`](Self::of_passage) counts. A typed word has the label of its first token.
    pub fn units_of_passage(passage: &Passage, words: WordRule) -> Vec<Unit> {
        if !passage.is_sentence() {
            return Vec::new();
        }
        let mut units = Self::units(passage.tree());
        if words == WordRule::Typed {
            let typed = passage
                .words(0..passage.len())
                .into_iter()
                .map(|span| Unit {
                    structure: Structure::Word,
                    label: passage.token(span.start).1.to_owned(),
                    span,
                });
            let own = units.partition_point(|unit| unit.structure == Structure::Word);
            units.splice(..own, typed);
        }
        units
    }

    /// How many of a structure there are.
    pub fn count(&self, structure: Structure) -> usize {
        self.counts[structure as usize]
    }

    /// The ratios with their names, from `MLS` to `CN/C`. A ratio over zero is 0.
    pub fn ratios(&self) -> impl Iterator<Item = (&'static str, f64)> + use<> {
        let ratios = RATIOS.map(|(name, above, below)| match self.count(below) {
            0 => (name, 0.0),
            below => (name, self.count(above) as f64 / below as f64),
        });
        ratios.into_iter()
    }
}

impl AddAssign for Complexity {
    fn add_assign(&mut self, other: Self) {
        for (count, more) in self.counts.iter_mut().zip(other.counts) {
            *count += more;
        }
    }
}

impl Add for Complexity {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self += other;
        self
    }
}

impl Sum for Complexity {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}
