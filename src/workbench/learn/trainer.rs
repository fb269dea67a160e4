//! Gathers the examples, and runs the rounds.

use std::sync::Arc;

use super::counts::Counts;
use super::estimate::Estimator;
use super::given;
use crate::elementary;
use crate::workbench::chart::Forest;
use crate::workbench::chart::weights::split_by_target;
use crate::workbench::interrupt;
use crate::workbench::select::Manner;
use crate::workbench::stock::Stock;
use crate::workbench::written::weights::Weights;
use crate::{ChartOptions, Error, Grammar, Result, Tree};

/// The most edges and tree nodes that are kept of all the examples, which is about 2 GB.
const MAX_KEPT: usize = 80_000_000;
/// Training ends when a round raises the log-likelihood by less than this share of it.
const LEAST_GAIN: f64 = 1e-7;

/// Among endless derivations, round weights such as ½ and ½ can make the mean size infinite. Any
/// factor below 1 on each tree prevents that, and the first weights need not be probabilities.
const DAMPING: f64 = 0.8;

/// The options of a [`GrammarTrainer`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GrammarTraining {
    /// How sentences are parsed.
    pub chart: ChartOptions,
    /// Whether each node learns its own weight for each tree. By default a tree has one weight, and
    /// a node learns only how often anything adjoins at it.
    pub attachments: bool,
    /// The most rounds; 20 by default.
    pub rounds: usize,
    /// What is added to every count after the last round, so that nothing weighs 0. By default, 0.
    pub smoothing: f64,
}

impl Default for GrammarTraining {
    fn default() -> Self {
        Self {
            chart: ChartOptions::default(),
            attachments: false,
            rounds: 20,
            smoothing: 0.0,
        }
    }
}

/// Learns the weights under which some sentences and derivations are likeliest.
///
/// ```
/// let grammar: adjoin::Grammar = "yes: (S yes)  no: (S no)".parse()?;
/// let mut trainer = adjoin::GrammarTrainer::new(&grammar, &Default::default())?;
/// for word in ["yes", "yes", "no", "yes"] {
///     trainer.add_sentence(&[word])?;
/// }
/// let trained = trainer.train(|_| {})?;
/// assert_eq!(trained.parse(&["yes"])?.weight()?.to_f64(), 0.75);
/// # Ok::<(), adjoin::Error>(())
/// ```
pub struct GrammarTrainer {
    /// With one tree or family in each entry, and no weights.
    grammar: Grammar,
    /// The weights that the grammar came with.
    given: Weights,
    options: GrammarTraining,
    examples: Vec<(Arc<Stock>, Forest)>,
    kept: usize,
}

impl GrammarTrainer {
    /// Training begins from the grammar's weights, or from even ones if it has none.
    pub fn new(grammar: &Grammar, options: &GrammarTraining) -> Result<Self> {
        if !(0.0..=1e9).contains(&options.smoothing) {
            return Err(Error::usage("the smoothing must be a number from 0 to 1e9"));
        } else if options.rounds == 0 {
            return Err(Error::usage("training needs at least one round"));
        }
        let mut written = (*grammar.written).clone();
        let mut given = std::mem::take(&mut written.weights);
        let (lexicon, origins) = written.lexicon.with_entries_apart();
        written.lexicon = lexicon;
        let entries = origins.iter().enumerate();
        given.entries = entries
            .filter_map(|(new, old)| Some((new, *given.entries.get(old)?)))
            .collect();
        Ok(Self {
            grammar: Grammar::new(written)?,
            given,
            options: options.clone(),
            examples: Vec::new(),
            kept: 0,
        })
    }

    /// Adds a sentence, whose derivations share one count. One that the grammar rejects is an
    /// error of the kind [`Input`](crate::ErrorKind::Input). After any error, training can go on.
    pub fn add_sentence(&mut self, tokens: &[impl AsRef<str>]) -> Result<()> {
        let options = &self.options.chart;
        let words = self
            .grammar
            .words(&mut tokens.iter().map(AsRef::as_ref), options)?;
        let manner = Manner {
            parts_readings: true,
            ..Manner::default()
        };
        let forest = self.grammar.forest(words, None, manner, options)?;
        match forest.rejection() {
            Some(why) => Err(Error::input(format!("no parse: {why}"))),
            None => self.keep(forest.stock, forest.packed),
        }
    }

    /// Adds a derivation, as [`Derivation::derivation_tree`](crate::Derivation::derivation_tree)
    /// gives it. One that the grammar does not allow is an error that says why.
    pub fn add_derivation(&mut self, derivation: &Tree) -> Result<()> {
        let (stock, forest) = given::forest(&self.grammar, derivation, &self.options.chart)?;
        self.keep(Arc::new(stock), forest)
    }

    fn keep(&mut self, stock: Arc<Stock>, forest: Forest) -> Result<()> {
        let forest = match self.options.attachments {
            true => split_by_target(&forest, stock.trees(), |_| true, stock.limit)?,
            false => stock.with_targets(forest, &self.given)?,
        };
        let selected = stock.selection.iter().map(|it| &it.grammar);
        let nodes = |it: &elementary::Grammar| {
            it.symbols.len() + it.trees.iter().map(|it| it.nodes.len()).sum::<usize>()
        };
        let size = forest.size() + 4 * selected.map(nodes).sum::<usize>();
        if self.kept + size > MAX_KEPT {
            return Err(Error::limit(format!(
                "the forests of the examples pass the limit of {MAX_KEPT} links in all"
            )));
        }
        self.kept += size;
        self.examples.push((stock, forest));
        Ok(())
    }

    /// The grammar with the weights that were learnt. After each round `on_round` is given the
    /// natural logarithm of the examples' likelihood, which never falls.
    pub fn train(&self, mut on_round: impl FnMut(f64)) -> Result<Grammar> {
        if self.examples.is_empty() {
            return Err(Error::input(
                "there is no sentence or derivation to learn from",
            ));
        }
        let written = &*self.grammar.written;
        let estimator = Estimator::new(written, self.options.attachments);
        let mut counts = self.count(&self.first_weights(&estimator))?;
        let mut before = f64::NEG_INFINITY;
        for round in 1.. {
            let next = self.count(&estimator.weights(&counts, 0.0))?;
            let likelihood = next.log_likelihood;
            if likelihood - before <= LEAST_GAIN * likelihood.abs() {
                break;
            }
            on_round(likelihood);
            if round == self.options.rounds {
                break;
            }
            (counts, before) = (next, likelihood);
        }
        let mut trained = written.clone();
        trained.weights = estimator.weights(&counts, self.options.smoothing);
        trained.weights.round();
        Grammar::new(trained)
    }

    fn first_weights(&self, estimator: &Estimator) -> Weights {
        let written = &self.grammar.written;
        let mut weights = match self.given.is_empty() {
            true => estimator.weights(&Counts::new(written), 0.0),
            false => self.given.clone(),
        };
        if self.examples.iter().any(|(_, forest)| forest.is_cyclic()) {
            for tree in written.tag.tree_ids() {
                *weights.trees.entry(tree).or_insert(1.0) *= DAMPING;
            }
        }
        weights
    }

    fn count(&self, weights: &Weights) -> Result<Counts> {
        let mut counts = Counts::new(&self.grammar.written);
        for (stock, forest) in &self.examples {
            interrupt::step()?;
            counts.add(stock, forest, weights)?;
        }
        Ok(counts)
    }
}

impl std::fmt::Debug for GrammarTrainer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut shown = f.debug_struct("GrammarTrainer");
        shown
            .field("examples", &self.examples.len())
            .finish_non_exhaustive()
    }
}
