//! A written grammar, ready to parse with.

use std::fmt;
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use super::check;
use super::forest::{ChartStats, Forest};
use super::guide::Guide;
use super::kept::Automata;
use super::options::{ChartOptions, Engine};
use super::select::Manner;
use super::stock::Stock;
use super::stopwatch::Stopwatch;
use super::words::{Dictionary, Word, fixed_terminals};
use crate::elementary::{self, Symbol};
use crate::workbench::automata::{Lia, Lig, Table};

use crate::workbench::chart::{self, Algorithm, MAX_TOKENS, Outcome, Task};
use crate::workbench::written::paths::EquationsId;
use crate::workbench::written::weights::Target;
use crate::workbench::written::{self, Written, XmgFiles};
use crate::{Error, Problem, Result, Tree, text};

/// A written Tree Adjoining Grammar, with its lexicon and features if it has any. It prints in
/// the native form, and is cheap to clone and safe to share between threads.
///
/// ```
/// let grammar: adjoin::Grammar = "
///     start S
///     alpha: (S <e>)
///     beta:  (S@NA a (S b S* c) d)
/// "
/// .parse()?;
/// let forest = grammar.parse(&["a", "b", "c", "d"])?;
/// assert_eq!(forest.count()?.to_u64(), Some(1));
/// assert!(!grammar.parse(&["a", "b", "d", "c"])?.is_accepted());
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone)]
pub struct Grammar {
    pub(crate) written: Arc<Written>,
    /// For each symbol, whether it is a terminal that no lexicon replaces.
    fixed: Arc<[bool]>,
    automata: Arc<Automata>,
}

impl Grammar {
    pub(super) fn new(written: Written) -> Result<Self> {
        if let Some(fault) = written.problems.iter().find(|problem| problem.fatal) {
            return Err(fault.to_error());
        }
        Ok(Self {
            fixed: fixed_terminals(&written).into(),
            written: Arc::new(written),
            automata: Arc::default(),
        })
    }

    /// Reads a file in the native form, Alto's form or XMG's XML, or the folder of an XTAG or XMG
    /// grammar. The contents decide which.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_with(path, &XmgFiles::default())
    }

    /// Reads an XMG grammar with the lemmas, morphs, frames or types of the files named.
    pub fn load_with(path: impl AsRef<Path>, files: &XmgFiles) -> Result<Self> {
        Self::new(written::load(path.as_ref(), files)?).inspect(Self::tell_notices)
    }

    /// Logs what the reader left out or overrode.
    fn tell_notices(&self) {
        const TOLD: usize = 5;
        let notices = &self.written.notices;
        for &notice in notices.iter().take(TOLD) {
            log::warn!("{}", self.written.problems[notice]);
        }
        if notices.len() > TOLD {
            log::warn!(
                "{} more; `adjoin grammar check` lists them",
                notices.len() - TOLD
            );
        }
    }

    /// Reads a grammar as [`Grammar::load`] does, and lists all that is wrong with it: bad feet,
    /// unknown names, and unreachable or useless trees. It fails only if reading cannot go on.
    pub fn check(path: impl AsRef<Path>) -> Result<Vec<Problem>> {
        Self::check_with(path.as_ref(), &XmgFiles::default())
    }

    pub(crate) fn check_with(path: &Path, files: &XmgFiles) -> Result<Vec<Problem>> {
        Ok(check::problems(&written::load(path, files)?))
    }

    /// Checks the text of a file that messages call `name`.
    #[doc(hidden)]
    pub fn check_text(name: &str, text: &str) -> Result<Vec<Problem>> {
        Ok(check::problems(&written::read(name, text)?))
    }

    /// What [`Grammar::check`] would say of a grammar that did load.
    ///
    /// ```
    /// let grammar: adjoin::Grammar = "alpha: (S a)\nstray: (X b)".parse()?;
    /// assert_eq!(grammar.warnings()[0].line, 2);
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn warnings(&self) -> Vec<Problem> {
        check::problems(&self.written)
    }

    /// Reads the contents of one grammar file, in any form and encoding. It opens no other file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        text::decode(bytes, UNNAMED)?.parse()
    }

    /// Reads the text of a file that messages call `name`.
    pub(crate) fn read(name: &str, text: &str) -> Result<Self> {
        Self::new(written::read(name, text.trim_start_matches('\u{feff}'))?)
            .inspect(Self::tell_notices)
    }

    /// The same grammar, for phrases with another root label. What the grammar asks of the
    /// features of a sentence's root is not asked of these, and the weights of `<start>` go.
    ///
    /// ```
    /// let grammar: adjoin::Grammar = "left: (S NP! left)  kim: (NP Kim)".parse()?;
    /// assert!(grammar.with_start("NP")?.parse(&["Kim"])?.is_accepted());
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn with_start(self, label: &str) -> Result<Self> {
        let tag = &self.written.tag;
        let mut initial = tag.trees.iter().filter(|tree| !tree.is_auxiliary());
        let start = tag.symbols.get(label);
        let Some(start) = start.filter(|&start| initial.any(|tree| tree.root().label == start))
        else {
            return Err(Error::usage(format!(
                "no initial tree has the root {label}"
            )));
        };
        if start == tag.start {
            return Ok(self);
        }
        let mut written = Arc::unwrap_or_clone(self.written);
        written.tag.start = start;
        written.start_equations = EquationsId::default();
        written.weights.attachments.remove(&Target::Start);
        Self::new(written)
    }

    /// The number of elementary trees, as written: before any word anchors them.
    pub fn tree_count(&self) -> usize {
        self.written.tag.trees.len()
    }

    /// Finds every derivation of a sentence, with the default options.
    pub fn parse(&self, tokens: &[impl AsRef<str>]) -> Result<Forest> {
        self.parse_with(tokens, &ChartOptions::default())
    }

    /// Finds every derivation of a sentence. A rejected sentence is no error: its forest is
    /// empty, and [`Forest::rejection`] says why.
    pub fn parse_with(&self, tokens: &[impl AsRef<str>], options: &ChartOptions) -> Result<Forest> {
        let began = Stopwatch::start();
        let words = self.words(&mut tokens.iter().map(AsRef::as_ref), options)?;
        let mut forest = self.forest(words, None, Manner::default(), options)?;
        forest.stats.time = began.elapsed();
        Ok(forest)
    }

    /// As [`parse_with`](Self::parse_with), but the derivations that agree best with the tags and
    /// phrases of `guide` come first. That is a tree over the sentence's [`tokens`](Self::tokens),
    /// from a parser, a treebank or a person. A chart engine runs, whichever was asked for.
    ///
    /// ```
    /// let grammar: adjoin::Grammar = "one: (S a)  two: (S S! S!)".parse()?;
    /// let guide = "(S (S (S a) (S a)) (S a))".parse()?;
    /// let forest = grammar.parse_guided(&["a"; 3], &guide, &Default::default())?;
    /// assert_eq!(*forest.derivations().next().unwrap()?.derived_tree(), guide);
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn parse_guided(
        &self,
        tokens: &[impl AsRef<str>],
        guide: &Tree,
        options: &ChartOptions,
    ) -> Result<Forest> {
        let began = Stopwatch::start();
        let words = self.words(&mut tokens.iter().map(AsRef::as_ref), options)?;
        let guide = Guide::new(guide, &words, &self.written)?;
        let mut forest = self.forest(words, Some(guide), Manner::default(), options)?;
        forest.stats.time = began.elapsed();
        Ok(forest)
    }

    /// The tokens of a sentence as they are parsed, once any endings such as `'s` are split off.
    pub fn tokens(&self, tokens: &[impl AsRef<str>]) -> Result<Vec<String>> {
        let words = self.words(
            &mut tokens.iter().map(AsRef::as_ref),
            &ChartOptions::default(),
        )?;
        Ok(words.into_iter().map(|word| word.text).collect())
    }

    /// Whether anything in the grammar has a weight.
    pub fn has_weights(&self) -> bool {
        !self.written.weights.is_empty()
    }

    pub(super) fn dictionary(&self, guess: bool) -> Dictionary<'_> {
        Dictionary {
            written: &self.written,
            fixed: &self.fixed,
            guess,
        }
    }

    pub(super) fn words(
        &self,
        tokens: &mut dyn Iterator<Item = &str>,
        options: &ChartOptions,
    ) -> Result<Vec<Word>> {
        let dictionary = self.dictionary(options.guess);
        let words = dictionary.words(tokens.take(MAX_TOKENS + 1), options.max_chart)?;
        if words.len() > MAX_TOKENS {
            let cause = format!("the sentence passes the limit of {MAX_TOKENS} tokens");
            return Err(Error::limit(cause));
        }
        Ok(words)
    }

    pub(super) fn forest(
        &self,
        words: Vec<Word>,
        guide: Option<Guide>,
        manner: Manner,
        options: &ChartOptions,
    ) -> Result<Forest> {
        let is_known = words.iter().all(|word| word.is_known);
        let stock = Stock::new(
            &self.written,
            if is_known { &words } else { &[] },
            manner,
            options.max_chart,
        )?;
        let stock = Arc::new(stock);
        let mut forest = Forest {
            stock: Arc::clone(&stock),
            words,
            packed: chart::Forest::default(),
            clashing: None,
            reached: 0,
            is_guided: guide.is_some(),
            stats: ChartStats::default(),
        };
        if !is_known {
            return Ok(forest);
        }
        let grammar = stock.grammar();
        let symbol = |word: &Word| grammar.symbols.get(&word.terminal);
        let tokens: Vec<Symbol> = forest.words.iter().filter_map(symbol).collect();
        let task = Task {
            grammar,
            tokens: &tokens,
            limit: options.max_chart,
        };
        let began = Stopwatch::start();
        let outcome = match guide {
            Some(mut guide) => options
                .engine
                .algorithm()
                .unwrap_or(Algorithm::LeftCorner)
                .parse_judged(task, |tree, node, tokens| {
                    guide.judge(grammar.tree(tree), node, tokens)
                }),
            None => self.run(task, options),
        }?;
        forest.stats.chart_time = began.elapsed();
        forest.stats.trees = grammar.trees.len();
        forest.stats.items = outcome.items;
        forest.reached = outcome.reached;
        forest.packed = outcome.forest;
        if options.features && self.written.has_features() && forest.is_accepted() {
            let refined = stock.refine(&forest.packed)?;
            let plain = std::mem::replace(&mut forest.packed, refined);
            forest.clashing = (!forest.is_accepted()).then_some(plain);
        }
        if self.has_weights() {
            forest.packed = stock.with_targets(forest.packed, &self.written.weights)?;
        }
        Ok(forest)
    }

    /// With a lexicon, each sentence has its own trees, and nothing can be kept for the next.
    fn is_whole(&self, trees: &elementary::Grammar) -> bool {
        std::ptr::eq(trees, &self.written.tag)
    }

    pub(super) fn table_of(
        &self,
        trees: &elementary::Grammar,
        options: &ChartOptions,
    ) -> Result<Arc<Table>> {
        let build = || Table::new(trees, options.max_table);
        if self.is_whole(trees) {
            self.automata.table.get((), options.max_table, build)
        } else {
            build().map(Arc::new)
        }
    }

    pub(super) fn lia_of(
        &self,
        trees: &elementary::Grammar,
        options: &ChartOptions,
    ) -> Result<Arc<Lia>> {
        let build = || Lia::compile(&Lig::from_tag(trees), options.strategy, options.max_table);
        if self.is_whole(trees) {
            (self.automata.indexed).get(options.strategy, options.max_table, build)
        } else {
            build().map(Arc::new)
        }
    }

    fn run(&self, task: Task, options: &ChartOptions) -> Result<Outcome> {
        match options.engine.algorithm() {
            Some(algorithm) => algorithm.parse(task),
            None if options.engine == Engine::Lr => {
                (self.table_of(task.grammar, options)?).parse(task.tokens, task.limit)
            }
            None => (self.lia_of(task.grammar, options)?).parse(task.tokens, task.limit),
        }
    }
}

/// What messages call a grammar that came from no file.
const UNNAMED: &str = "<grammar>";

impl FromStr for Grammar {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(UNNAMED, text)
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.written.fmt(f)
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("Grammar");
        shown
            .field("trees", &self.tree_count())
            .finish_non_exhaustive()
    }
}
