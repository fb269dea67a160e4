//! The treebank parser as its users see it.

pub(crate) mod annotate;
mod answers;
pub(crate) mod confidence;
pub(crate) mod driver;
pub(crate) mod extract;
pub(crate) mod lr;
mod memo;
pub(crate) mod model;
mod options;
pub(crate) mod output;
mod parse;
pub(crate) mod rank;
mod search;
#[cfg(feature = "train")]
pub(crate) mod train;
mod worker;

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;

pub use options::{ParseOptions, Pass};
pub use parse::{Parse, Status};
pub use worker::Worker;

use self::model::Model;
use crate::{Error, Result, Score, Scorer, Sentence, Tokeniser, Tree};

/// How many sentences of a batch a thread takes at a time.
const CHUNK: usize = 256;

/// A trained model with the options of its search. It is cheap to clone, and can be shared
/// between threads.
///
/// ```
/// use adjoin::{Parser, Sentence};
///
/// let parse = Parser::english().parse(&Sentence::from_words(["She", "will", "leave", "."]));
/// assert_eq!(
///     parse.tree().to_string(),
///     "(TOP (S (NP (PRP She)) (VP (MD will) (VP (VB leave))) (. .)))"
/// );
/// ```
#[derive(Clone)]
pub struct Parser {
    pub(crate) model: Arc<Model>,
    options: ParseOptions,
    /// Workers between two calls, with the tables and caches that they have filled.
    idle: Arc<Mutex<Vec<Worker>>>,
}

impl Parser {
    pub(crate) fn new(model: Model) -> Self {
        Self {
            model: Arc::new(model),
            options: ParseOptions::default(),
            idle: Arc::default(),
        }
    }

    /// The embedded English model.
    #[cfg(feature = "english")]
    pub fn english() -> Self {
        static ENGLISH: std::sync::LazyLock<Parser> =
            std::sync::LazyLock::new(|| Parser::new(Model::english()));
        ENGLISH.clone()
    }

    /// Reads and validates a model file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let parser = model::read_file(path).and_then(|bytes| Self::from_bytes(&bytes));
        parser.map_err(|error| error.in_file(path.display()))
    }

    /// As [`load`](Self::load), but a bare name that is no file stands for `NAME.bin` in the folder
    /// of models. That is `$ADJOIN_MODELS`, or else `adjoin/models` in `$XDG_DATA_HOME`,
    /// `~/.local/share` or, on Windows, `%LOCALAPPDATA%`.
    pub fn find(model: impl AsRef<Path>) -> Result<Self> {
        Self::load(model::locate(model.as_ref())?)
    }

    /// Reads and validates the contents of a model file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Model::from_bytes(bytes).map(Self::new)
    }

    /// The contents of the model's file. The options are no part of it.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.model.to_bytes()
    }

    /// Writes the model. If that fails, the file that was at `path` is intact.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        model::write_atomically(path.as_ref(), &self.to_bytes())
    }

    /// As [`with_options`](Self::with_options), but it is an error to ask for function tags or
    /// gaps of a model that has not learned them.
    ///
    /// ```
    /// let mut options = adjoin::ParseOptions::default();
    /// options.gaps = true;
    /// let parser = adjoin::Parser::english().try_with_options(options)?;
    /// let parse = parser.parse(&adjoin::Sentence::from_words(["Kim", "was", "fired"]));
    /// assert_eq!(
    ///     parse.tree().to_string(),
    ///     "(TOP (S (NP-SBJ-1 (NNP Kim)) (VP (VBD was) (VP (VBN fired) (NP (-NONE- *-1))))))"
    /// );
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn try_with_options(self, options: ParseOptions) -> Result<Self> {
        self.check(&options)?;
        Ok(self.with_options(options))
    }

    fn check(&self, options: &ParseOptions) -> Result<()> {
        let lacking = match &self.model.extras {
            it if options.functions && it.functions.is_none() => "function tags",
            it if options.gaps && it.gaps.is_none() => "empty elements",
            _ => return Ok(()),
        };
        Err(Error::model(format!(
            "this model has learned no {lacking}: its treebank had none, or an earlier release \
             trained it; `adjoin train --keep-parser` adds them from trees that have them"
        )))
    }

    /// The same model, searched in another way. If the options ask for function tags or gaps that
    /// it has not learned, it logs a warning and gives trees without them.
    #[must_use]
    pub fn with_options(self, options: ParseOptions) -> Self {
        if let Err(lack) = self.check(&options) {
            log::warn!("{lack}");
        }
        let idle = Arc::default();
        Self {
            options,
            idle,
            ..self
        }
    }

    /// The tags that the model was trained on.
    pub fn tags(&self) -> impl ExactSizeIterator<Item = &str> {
        self.model.tagset.names().iter().map(String::as_str)
    }

    /// Whether the model can use this tag. A word with any other is parsed as if it had none,
    /// and keeps its tag in the tree.
    pub fn knows_tag(&self, tag: &str) -> bool {
        self.model.tagset.find(tag).is_some()
    }

    /// The tags that training found to be punctuation, or that its profile named. A model with the
    /// built-in profile lists none.
    pub fn punctuation(&self) -> impl Iterator<Item = &str> {
        self.model.extras.heads().punctuation()
    }

    /// What cuts raw text into the tokens that the model was trained on.
    pub fn tokeniser(&self) -> &Tokeniser {
        &self.model.extras.tokeniser
    }

    /// Parses one sentence. Words without tags are tagged.
    pub fn parse(&self, sentence: &Sentence) -> Parse {
        self.parse_chunk(std::slice::from_ref(sentence))
            .swap_remove(0)
    }

    /// Parses many sentences on all cores, which is much faster than one by one.
    pub fn parse_batch(&self, sentences: &[Sentence]) -> Vec<Parse> {
        if sentences.len() <= CHUNK {
            return self.parse_chunk(sentences);
        }
        let chunks = sentences.par_chunks(CHUNK);
        chunks
            .flat_map_iter(|chunk| self.parse_chunk(chunk))
            .collect()
    }

    /// Parses the words and tags of gold trees, and scores every sentence with Collins' settings
    /// and the model's [`punctuation`](Self::punctuation).
    pub fn score(&self, gold: &[Tree]) -> Score {
        let sentences: Vec<_> = gold.iter().map(Tree::sentence).collect();
        let parses = self.parse_batch(&sentences);
        let scorer = Scorer::every_sentence().with_punctuation(self.punctuation());
        scorer.score(gold.iter().zip(parses.iter().map(Parse::tree)))
    }

    /// A parser for one thread, for those who manage their own.
    pub fn worker(&self) -> Worker {
        Worker::new(self.model.clone(), self.options.clone())
    }

    fn parse_chunk(&self, sentences: &[Sentence]) -> Vec<Parse> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let worker = idle().pop();
        let mut worker = worker.unwrap_or_else(|| self.worker());
        let parses = worker.parse_batch(sentences.to_vec());
        idle().push(worker);
        parses
    }
}

impl std::fmt::Debug for Parser {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Parser")
            .field("training", &self.model.provenance.facts)
            .field("options", &self.options)
            .finish()
    }
}
