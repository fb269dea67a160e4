//! The sentences that a grammar allows.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use super::grammar::Grammar;
use super::options::ChartOptions;
use super::select::Manner;
use super::stock::Stock;
use crate::elementary::Symbol;
use crate::text::{counted, excerpt};
use crate::workbench::chart::features::refine;
use crate::workbench::chart::weights::inside;
use crate::workbench::chart::{Forest, Lengths, Sampler, Yields};
use crate::{Error, ErrorKind, Result};

/// The options of [`Grammar::generate`] and [`Grammar::sample`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GenerateOptions {
    /// The most words in a sentence; 10 by default.
    pub max_length: usize,
    /// The only words to use. By default, every word of the lexicon and of the trees.
    pub words: Option<Vec<String>>,
    /// Whether feature structures must unify. True by default.
    pub features: bool,
    /// As [`ChartOptions::max_chart`]. It bounds the phrases that a listing keeps, too.
    pub max_chart: usize,
}

impl Default for GenerateOptions {
    fn default() -> Self {
        Self {
            max_length: 10,
            words: None,
            features: true,
            max_chart: ChartOptions::default().max_chart,
        }
    }
}

impl Grammar {
    /// Each sentence of the grammar once, shortest first. They are found as they are asked for.
    /// Past the limit there is one error, and no more.
    ///
    /// ```
    /// let grammar: adjoin::Grammar = "one: (S a)  two: (S S! S!)".parse()?;
    /// let first: Vec<_> = grammar.generate(&Default::default())?.take(2).collect::<Result<_, _>>()?;
    /// assert_eq!(first, [vec!["a"], vec!["a", "a"]]);
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn generate(
        &self,
        options: &GenerateOptions,
    ) -> Result<impl Iterator<Item = Result<Vec<String>>> + use<>> {
        let mut language = Language::new(self, options, false)?;
        let (mut yields, mut room) = (Yields::new(Forest::default()), options.max_chart);
        let mut has_failed = false;
        Ok(std::iter::from_fn(move || {
            let found = (!has_failed).then(|| language.next(&mut yields, &mut room))?;
            has_failed = found.is_err();
            found
                .map_err(|error| too_large(error, language.stock.limit))
                .transpose()
        }))
    }

    /// Sentences without end, each drawn in proportion to its weight among all those of up to
    /// [`GenerateOptions::max_length`] words. One `seed` always gives the same ones.
    pub fn sample(
        &self,
        seed: u64,
        options: &GenerateOptions,
    ) -> Result<impl Iterator<Item = Result<Vec<String>>> + use<>> {
        let mut language = Language::new(self, options, self.written.weights.are_lexical())?;
        let forest = language
            .whole()
            .map_err(|error| too_large(error, options.max_chart))?;
        let weighed = language.stock.weighed(&forest, &self.written.weights);
        let sums = inside(&weighed)?;
        let sentences = format!("sentences of up to {}", counted(options.max_length, "word"));
        let sampler = match sums.last().map(|total| total.ln()) {
            Some(ln) if ln.is_finite() => Ok(Sampler::new(&weighed, &sums)),
            Some(f64::INFINITY) => Err(format!(
                "the {sentences} have endless derivations, whose weights have no sum; \
                 give the trees that add no word weights below 1"
            )),
            Some(_) => Err(format!("all {sentences} weigh 0")),
            None => Err(format!("the grammar has no {sentences}")),
        };
        let (sampler, mut random) = (sampler.map_err(Error::input)?, Pcg64::seed_from_u64(seed));
        Ok(std::iter::repeat_with(move || {
            let (steps, grammar) = (sampler.draw(|| random.random())?, language.stock.grammar());
            let terminals = steps.terminals(grammar).into_iter();
            Ok(language.spell(terminals.map(|place| steps.node(grammar, place).label)))
        }))
    }
}

fn too_large(error: Error, limit: usize) -> Error {
    match error.kind() {
        ErrorKind::Limit => Error::limit(format!(
            "the language passes the limit of {limit} items, links and phrases; lower \
             --max-length, choose some --words, or raise --max-chart"
        )),
        _ => error,
    }
}

/// The trees of all the words, and what they have been found to derive.
struct Language {
    stock: Stock,
    lengths: Lengths,
    has_features: bool,
}

impl Language {
    fn new(grammar: &Grammar, options: &GenerateOptions, parts_readings: bool) -> Result<Self> {
        let dictionary = grammar.dictionary(true);
        let words = match &options.words {
            Some(words) => words.iter().map(String::as_str).collect(),
            None => dictionary.vocabulary(),
        };
        let words = Vec::from_iter(words.into_iter().map(|word| dictionary.word(word, false)));
        if let Some(word) = words.iter().find(|word| !word.is_known) {
            return Err(Error::input(format!(
                "unknown word `{}`",
                excerpt(&word.text)
            )));
        }
        let (manner, limit) = (
            Manner {
                is_unordered: true,
                parts_readings,
                only: &[],
            },
            options.max_chart,
        );
        let stock = Stock::new(&grammar.written, &words, manner, limit)
            .map_err(|error| too_large(error, limit))?;
        Ok(Self {
            lengths: Lengths::new(stock.grammar(), options.max_length, limit),
            stock,
            has_features: options.features && grammar.written.has_features(),
        })
    }

    fn refined(&self, forest: Forest) -> Result<Forest> {
        match self.has_features {
            true => refine(&forest, self.stock.trees(), &[], self.stock.limit),
            false => Ok(forest),
        }
    }

    /// The derivations of every length.
    fn whole(&mut self) -> Result<Forest> {
        let goals = std::iter::from_fn(|| self.lengths.next().transpose());
        let goals: Vec<_> = goals.collect::<Result<_>>()?;
        let forest = self.refined(self.lengths.forest(goals))?;
        self.stock.with_targets(forest, &self.stock.written.weights)
    }

    /// The next of `yields`, or else the first sentence of the next length.
    fn next(&mut self, yields: &mut Yields, room: &mut usize) -> Result<Option<Vec<String>>> {
        loop {
            if let Some(sentence) = yields.next(self.stock.grammar(), room)? {
                return Ok(Some(self.spell(sentence.into_iter())));
            }
            let Some(goal) = self.lengths.next()? else {
                return Ok(None);
            };
            let forest = self.refined(self.lengths.forest([goal]))?;
            let cost = self.lengths.size() / 4 + forest.size();
            *room = room
                .checked_sub(cost)
                .ok_or_else(|| Error::limit("no room"))?;
            *yields = Yields::new(forest);
        }
    }

    fn spell(&self, words: impl Iterator<Item = Symbol>) -> Vec<String> {
        words
            .map(|word| self.stock.grammar().symbols.name(word).to_owned())
            .collect()
    }
}
