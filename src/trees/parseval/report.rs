//! EVALB's report, column for column, and the same figures by label and by length.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::score::percentage;
use super::{Comparison, Score, Status};

const RULE: &str = "============================================================================";
/// The width of a row of the table by length.
const LENGTH_STEP: usize = 10;

/// The totals of the sentences so far.
#[derive(Default)]
pub(crate) struct Totals {
    pub(crate) all: Score,
    cutoff: usize,
    short: Score,
    by_label: BTreeMap<String, Score>,
    by_length: BTreeMap<usize, Score>,
}

/// A named line of a table.
pub(crate) type Row = (String, Score);

impl Totals {
    pub(crate) fn new(cutoff: usize) -> Self {
        Self {
            cutoff,
            ..Self::default()
        }
    }

    pub(crate) fn add(&mut self, sentence: &Comparison) {
        self.all += sentence.score;
        if sentence.length <= self.cutoff {
            self.short += sentence.score;
        }
        let band = sentence.length.saturating_sub(1) / LENGTH_STEP;
        *self.by_length.entry(band).or_default() += sentence.score;
        let [gold, test, matched] = &sentence.labels;
        gold.iter().for_each(|it| self.label(it).gold_brackets += 1);
        test.iter().for_each(|it| self.label(it).test_brackets += 1);
        matched
            .iter()
            .for_each(|it| self.label(it).matched_brackets += 1);
    }

    fn label(&mut self, label: &str) -> &mut Score {
        self.by_label.entry(label.to_owned()).or_default()
    }

    /// All sentences, and those up to the cut-off.
    pub(crate) fn summaries(&self) -> Vec<Row> {
        let short = format!("len<={}", self.cutoff);
        vec![("All".to_owned(), self.all), (short, self.short)]
    }

    /// The commonest label first.
    pub(crate) fn labels(&self) -> Vec<Row> {
        let mut rows: Vec<Row> = self.by_label.clone().into_iter().collect();
        rows.sort_by_key(|(_, score)| std::cmp::Reverse(score.gold_brackets));
        rows
    }

    pub(crate) fn lengths(&self) -> Vec<Row> {
        let name = |band| format!("{} to {}", band * LENGTH_STEP + 1, (band + 1) * LENGTH_STEP);
        let bands = self.by_length.iter();
        bands.map(|(band, score)| (name(band), *score)).collect()
    }
}

impl Status {
    /// EVALB's number for it.
    pub(crate) fn code(&self) -> u8 {
        match self {
            Self::Valid => 0,
            Self::Error(_) => 1,
            Self::Skip => 2,
        }
    }
}

pub(crate) fn write_head(out: &mut impl Write) -> io::Result<()> {
    let first = "  Sent.                        Matched  Bracket   Cross        Correct Tag";
    let second = " ID  Len.  Stat. Recal  Prec.  Bracket gold test Bracket Words  Tags Accracy";
    writeln!(out, "{first}\n{second}\n{RULE}")
}

pub(crate) fn write_sentence(
    out: &mut impl Write,
    number: usize,
    sentence: &Comparison,
) -> io::Result<()> {
    let score = &sentence.score;
    writeln!(
        out,
        "{number:4}  {:3}    {}  {:6.2} {:6.2}   {:3}    {:3}  {:3}    {:3}   {:4}  {:4}   {:6.2}",
        sentence.length,
        sentence.status.code(),
        score.recall(),
        score.precision(),
        score.matched_brackets,
        score.gold_brackets,
        score.test_brackets,
        score.crossing_brackets,
        score.words,
        score.correct_tags,
        score.tag_accuracy(),
    )
}

/// The line of sums under the sentences.
pub(crate) fn write_foot(out: &mut impl Write, all: &Score) -> io::Result<()> {
    writeln!(out, "{RULE}")?;
    if all.gold_brackets > 0 && all.test_brackets > 0 {
        write!(
            out,
            "{:22.2} {:6.2} {:6} {:5} {:5}  {:5}",
            all.recall(),
            all.precision(),
            all.matched_brackets,
            all.gold_brackets,
            all.test_brackets,
            all.crossing_brackets,
        )?;
    }
    let (words, correct, accuracy) = (all.words, all.correct_tags, all.tag_accuracy());
    writeln!(out, "  {words:5} {correct:5}   {accuracy:6.2}")
}

pub(crate) fn write_summary(out: &mut impl Write, totals: &Totals) -> io::Result<()> {
    writeln!(out, "=== Summary ===")?;
    for (name, score) in totals.summaries() {
        writeln!(out, "\n-- {name} --")?;
        let valid = score.sentences - score.errors - score.skipped;
        for (what, count) in [
            ("Number of sentence", score.sentences),
            ("Number of Error sentence", score.errors),
            ("Number of Skip  sentence", score.skipped),
            ("Number of Valid sentence", valid),
        ] {
            writeln!(out, "{what:25} = {count:6}")?;
        }
        let few_crossings = score.with_two_crossings_at_most;
        let average_crossing = score.crossing_brackets as f64 / valid.max(1) as f64;
        for (what, figure) in [
            ("Bracketing Recall", score.recall()),
            ("Bracketing Precision", score.precision()),
            ("Bracketing FMeasure", score.f1()),
            ("Complete match", score.complete_match()),
            ("Average crossing", average_crossing),
            ("No crossing", percentage(score.without_crossing, valid)),
            ("2 or less crossing", percentage(few_crossings, valid)),
            ("Tagging accuracy", score.tag_accuracy()),
        ] {
            writeln!(out, "{what:25} = {figure:6.2}")?;
        }
    }
    Ok(())
}

pub(crate) fn write_table(out: &mut impl Write, by: &str, rows: &[Row]) -> io::Result<()> {
    writeln!(out, "\n=== By {by} ===\n")?;
    let columns = "    Gold     Test  Matched   Recall    Prec.       F1";
    writeln!(out, "{by:12}{columns}")?;
    for (name, score) in rows {
        writeln!(
            out,
            "{name:12}{:8} {:8} {:8} {:8.2} {:8.2} {:8.2}",
            score.gold_brackets,
            score.test_brackets,
            score.matched_brackets,
            score.recall(),
            score.precision(),
            score.f1(),
        )?;
    }
    Ok(())
}

/// A line of the CSV form. A cell is empty where its column does not apply.
#[derive(serde::Serialize)]
pub(crate) struct Record<'a> {
    table: &'a str,
    name: String,
    length: Option<usize>,
    status: Option<u8>,
    sentences: Option<usize>,
    errors: Option<usize>,
    skipped: Option<usize>,
    matched: usize,
    gold: usize,
    test: usize,
    recall: String,
    precision: String,
    f1: String,
    crossing: Option<usize>,
    words: Option<usize>,
    correct_tags: Option<usize>,
    tag_accuracy: Option<String>,
}

impl<'a> Record<'a> {
    pub(crate) fn new(table: &'a str, name: &str, score: &Score) -> Self {
        let of_sentences = |count| (score.sentences > 0).then_some(count);
        let rounded = |figure: f64| format!("{figure:.2}");
        // A spreadsheet would run such a label as a formula.
        let guard = if name.starts_with(['=', '+', '-', '@']) {
            "'"
        } else {
            ""
        };
        Self {
            table,
            name: format!("{guard}{name}"),
            length: None,
            status: None,
            sentences: of_sentences(score.sentences),
            errors: of_sentences(score.errors),
            skipped: of_sentences(score.skipped),
            matched: score.matched_brackets,
            gold: score.gold_brackets,
            test: score.test_brackets,
            recall: rounded(score.recall()),
            precision: rounded(score.precision()),
            f1: rounded(score.f1()),
            crossing: of_sentences(score.crossing_brackets),
            words: of_sentences(score.words),
            correct_tags: of_sentences(score.correct_tags),
            tag_accuracy: (score.sentences > 0).then(|| rounded(score.tag_accuracy())),
        }
    }

    pub(crate) fn of_sentence(number: usize, sentence: &Comparison) -> Self {
        Self {
            length: Some(sentence.length),
            status: Some(sentence.status.code()),
            ..Self::new("sentence", &number.to_string(), &sentence.score)
        }
    }
}
