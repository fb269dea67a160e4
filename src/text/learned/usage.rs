//! How each word is used in running text, as counted without labels. The idea is Punkt's (Kiss and
//! Strunk, 2006): an abbreviation is a word that seldom lacks its period.

use super::table::{Table, caseless};

/// Grades from 0 to 3, two bits each, and two flags. A word that is not known has none.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage(u16);

/// Where each grade lies in a [`Usage`].
#[derive(Clone, Copy)]
pub(super) enum Grade {
    /// How often the word stands without a period.
    Bare = 0,
    /// The share of its uses in lower case that have a period.
    Dotted = 2,
    /// The same for its uses with a capital.
    CapitalDotted = 4,
    /// What follows its period: 1 a number, 2 seldom a new sentence, 3 often one.
    Sequel = 6,
    /// The share of its uses inside a sentence that have a capital.
    Capital = 8,
    /// The share of all sentences that start with it.
    Starts = 10,
    /// The share of its uses that start a sentence.
    Leads = 12,
}

/// The word is how a longer, common one begins.
const STUMP: u16 = 1 << 14;
/// The word is common and hardly ever ends a sentence, like `of`.
const LINK: u16 = 1 << 15;

/// In characters. No abbreviation without periods inside it is longer.
const LONGEST_STUMP: usize = 7;

pub(super) const VOWELS: [char; 12] = ['a', 'e', 'i', 'o', 'u', 'y', 'A', 'E', 'I', 'O', 'U', 'Y'];

pub(super) fn may_be_short_form(word: &str) -> bool {
    word.contains('.') || word.chars().nth(LONGEST_STUMP).is_none()
}

impl Usage {
    pub(super) fn of(word: &str, table: &Table) -> Self {
        Self(table.get(caseless(word)))
    }

    pub(super) fn grade(self, grade: Grade) -> u64 {
        u64::from(self.0 >> grade as u16 & 3)
    }

    /// How often it has a period when it is written like this.
    pub(super) fn dotted(self, word: &str) -> u64 {
        self.grade(match word.starts_with(char::is_uppercase) {
            true => Grade::CapitalDotted,
            false => Grade::Dotted,
        })
    }

    /// Whether it seldom lacks its period, and not merely because it ends so many sentences.
    pub(super) fn is_abbreviation(self, word: &str) -> bool {
        let looks_short = self.is_stump() || !word.contains(VOWELS);
        let least = match self.grade(Grade::Sequel) {
            1 => 2,
            2 if looks_short => 1,
            _ => 3,
        };
        self.dotted(word) >= least && may_be_short_form(word)
    }

    /// Whether it is an abbreviation that hardly ever ends a sentence, as `Dr.` and `e.g.` are. A
    /// name such as `U.S.` may, however often it is part of a longer one.
    pub(super) fn leads_on(self, word: &str) -> bool {
        let is_name = word.contains('.') && word.starts_with(char::is_uppercase);
        matches!(self.grade(Grade::Sequel), 1 | 2) && !is_name
    }

    pub(super) fn is_stump(self) -> bool {
        self.0 & STUMP != 0
    }

    pub(super) fn is_link(self) -> bool {
        self.0 & LINK != 0
    }

    /// Whether it is known and seldom a name, so that a capital on it means something.
    pub(super) fn is_no_name(self) -> bool {
        self.grade(Grade::Bare) > 0 && self.grade(Grade::Capital) <= 1
    }
}

#[cfg(feature = "train")]
pub(super) use counting::Counts;

#[cfg(feature = "train")]
mod counting {
    use rustc_hash::FxHashMap;

    use super::{Grade, LINK, LONGEST_STUMP, STUMP, Table, caseless};
    use crate::text::characters::{is_letter, is_lower_case};

    /// A rarer word is unknown. So the text that was counted has unknown words to learn from too.
    const FEWEST_USES: f32 = 4.0;
    const COMMON_USES: f32 = 20.0;

    #[derive(Default)]
    struct Uses {
        /// In lower case, and with a capital.
        all: [f32; 2],
        dotted: [f32; 2],
        inside: [f32; 2],
        starts: f32,
        before_number: f32,
        /// The words with a capital that follow its period, and "" for the end of a paragraph.
        sequels: FxHashMap<u64, f32>,
    }

    #[derive(Default)]
    pub(in crate::text::learned) struct Counts {
        words: FxHashMap<String, Uses>,
    }

    /// How many of the bounds a value reaches.
    fn graded(value: f32, bounds: [f32; 3]) -> u16 {
        bounds.iter().filter(|&&bound| value >= bound).count() as u16
    }

    /// The word of a stretch between spaces, and the marks after it.
    fn word_of(stretch: &str) -> (&str, &str) {
        let opened = stretch.trim_start_matches(|it| !is_letter(it));
        opened.split_at(opened.trim_end_matches(|it| !is_letter(it)).len())
    }

    impl Counts {
        pub(in crate::text::learned) fn add_paragraph(&mut self, text: &str) {
            let mut stretches = text.split_whitespace().peekable();
            // After a short word's period, neither is sure.
            let (mut is_first, mut is_inside) = (true, false);
            while let Some(stretch) = stretches.next() {
                let (word, marks) = word_of(stretch);
                let is_dotted = marks.starts_with('.') && !marks.starts_with("..");
                let belongs = |it: char| it.is_alphabetic() || it == '.' || it == '/';
                if !word.is_empty() && word.chars().all(belongs) {
                    let uses = self.words.entry(word.to_lowercase()).or_default();
                    let case = usize::from(word.starts_with(char::is_uppercase));
                    uses.all[case] += 1.0;
                    uses.starts += f32::from(is_first && !word.starts_with(char::is_lowercase));
                    uses.inside[case] += f32::from(is_inside && stretch.starts_with(is_letter));
                    if is_dotted {
                        let next = stretches.peek().map_or("", |it| word_of(it).0);
                        uses.dotted[case] += 1.0;
                        uses.before_number += f32::from(next.starts_with(char::is_numeric));
                        if stretches.peek().is_none() || next.starts_with(char::is_uppercase) {
                            *uses.sequels.entry(caseless(next)).or_default() += 1.0;
                        }
                    }
                }
                is_first = marks.starts_with(['?', '!'])
                    || is_dotted && word.len() > 3 && is_lower_case(word);
                is_inside = !word.is_empty() && matches!(marks, "" | ",");
            }
        }

        pub(in crate::text::learned) fn finish(mut self) -> Table {
            let sum = |counts: [f32; 2]| counts[0] + counts[1];
            let capital = |it: &Uses| (it.inside[1] + 0.1) / (sum(it.inside) + 1.0);
            let leads_on = |it: &Uses| sum(it.dotted) >= 2.0 && it.sequels.is_empty();
            self.words
                .retain(|_, it| sum(it.all) >= FEWEST_USES || leads_on(it));
            let sentences = self.words.values().map(|it| it.starts as f64).sum::<f64>() as f32;
            let is_starter = |it: &Uses| capital(it) < 0.2 && it.starts >= 3e-4 * sentences;
            let starters = self.words.iter().filter(|it| is_starter(it.1));
            let starters = starters.map(|it| caseless(it.0)).chain([caseless("")]);
            let starters = rustc_hash::FxHashSet::from_iter(starters);
            let mut table = FxHashMap::<u64, u16>::default();
            for (word, uses) in &self.words {
                let (all, dotted) = (sum(uses.all), sum(uses.dotted));
                // A case that is hardly seen leans on the other.
                let share = |case: usize| {
                    let share = (uses.dotted[case] + dotted / (all + 1.0)) / (uses.all[case] + 1.0);
                    graded(share, [0.25, 0.55, 0.8])
                };
                let ends = uses.sequels.iter().filter(|it| starters.contains(it.0));
                let sequel = match ends.map(|it| it.1).sum::<f32>() {
                    _ if dotted < FEWEST_USES => 0,
                    _ if uses.before_number > 0.3 * dotted => 1,
                    ends => 2 + u16::from(ends > 0.1 * dotted),
                };
                let starts = (uses.starts - 2.0) / sentences.max(1.0);
                let grades = [
                    (Grade::Bare, graded(all - dotted, [3.0, 20.0, 300.0])),
                    (Grade::Dotted, share(0)),
                    (Grade::CapitalDotted, share(1)),
                    (Grade::Sequel, sequel),
                    (Grade::Capital, graded(capital(uses), [0.04, 0.2, 0.7])),
                    (Grade::Starts, graded(starts, [4e-5, 3e-4, 4e-3])),
                    (Grade::Leads, graded(uses.starts / all, [0.01, 0.04, 0.15])),
                ];
                let is_link = all >= 200.0 && dotted < 0.008 * all;
                let bits = grades.into_iter().map(|(at, grade)| grade << at as u16);
                *table.entry(caseless(word)).or_default() |=
                    bits.sum::<u16>() | if is_link { LINK } else { 0 };
                if all - dotted >= COMMON_USES {
                    // A stump lacks at least two letters.
                    let ends = word.char_indices().zip(word.chars().skip(1));
                    for ((end, _), _) in ends.take(LONGEST_STUMP + 1).skip(2) {
                        *table.entry(caseless(&word[..end])).or_default() |= STUMP;
                    }
                }
            }
            Table::new(table)
        }
    }
}
