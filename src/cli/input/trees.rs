//! The trees of `FILE…`: those of a treebank, or those of sentences, parsed as they are read.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::{Arc, Once, OnceLock};

use clap::builder::RangedU64ValueParser;

use super::args::InputArgs;
use super::ordered::Sink;
use super::run::Inputs;
use crate::cli::annotation::AnnotationArgs;
use crate::study::entries::TreeJob;
use crate::study::jobs::Job;
use crate::text::Annotation;
use crate::{ParseOptions, Parser, Result, Worker};

#[derive(clap::Args)]
#[command(next_help_heading = "Input")]
pub(in crate::cli) struct TreeArgs {
    /// Read every file as a treebank, whatever it looks like
    #[arg(long, conflicts_with_all = ["input", "model", "beam"])]
    trees: bool,
    /// The model that parses sentences: a file, or english-large [default: the embedded English model]
    #[arg(short, long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// Let the parser follow N paths at once [default: the model's]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=ParseOptions::MAX_BEAM as u64))]
    beam: Option<usize>,
    #[command(flatten)]
    pub(in crate::cli) annotation: AnnotationArgs,
    #[command(flatten)]
    input: InputArgs,
}

/// Files that have been found, and the model for those that are no treebank.
pub(in crate::cli) struct TreeInputs {
    inputs: Inputs,
    model: Arc<Model>,
    is_quiet: bool,
    /// Whether it is the JSON of an earlier parse of several files.
    stands_for_several: bool,
}

/// The embedded model is not unpacked until there is a sentence for it.
struct Model {
    parser: OnceLock<Parser>,
    options: ParseOptions,
    /// The notice that stored trees are parsed again.
    parses_again: Once,
}

impl TreeArgs {
    pub(in crate::cli) fn open(&self, paths: &[PathBuf]) -> Result<TreeInputs> {
        let mut inputs = self.input.open_with_trees(paths)?;
        let model = Arc::new(Model {
            parser: OnceLock::new(),
            parses_again: Once::new(),
            options: self.annotation.added_to(ParseOptions {
                beam: self.beam,
                ..ParseOptions::default()
            }),
        });
        if let Some(path) = &self.model {
            let loaded =
                crate::cli::model::load(Some(path))?.try_with_options(model.options.clone())?;
            inputs = inputs.for_parser(model.parser.get_or_init(|| loaded));
        }
        let shared = Arc::clone(&model);
        let tags = move || shared.parser().tags().map(str::to_owned).collect();
        inputs.jobs.tags = Some(Box::new(tags));
        inputs.jobs.only_trees = self.trees;
        inputs.jobs.takes_stored_trees = true;
        let is_typed = paths.iter().any(|it| it.as_os_str() == "-") && io::stdin().is_terminal();
        let stands_for_several =
            !is_typed && (inputs.jobs).stands_for_several_files(|| inputs.progress.reset());
        let is_quiet = self.input.quiet;
        Ok(TreeInputs {
            inputs,
            model,
            is_quiet,
            stands_for_several,
        })
    }
}

impl Model {
    fn parser(&self) -> &Parser {
        let embedded = || Parser::english().with_options(self.options.clone());
        self.parser.get_or_init(embedded)
    }

    fn trees_of(&self, job: Job, kept_fields: usize, worker: &mut Option<Worker>) -> TreeJob {
        let wanted = Annotation::of(self.options.functions, self.options.gaps);
        TreeJob::of(job, wanted, kept_fields, &self.parses_again, |sentences| {
            let worker = worker.get_or_insert_with(|| self.parser().worker());
            worker.parse_batch(sentences)
        })
    }
}

impl TreeInputs {
    /// Leaves bracketed trees as they were written, where they would be put in the standard form.
    pub(in crate::cli) fn verbatim(mut self) -> Self {
        self.inputs.jobs.verbatim_trees = true;
        self
    }

    /// Gives a record with no text an entry, which has no tree.
    pub(in crate::cli) fn with_empty_records(mut self) -> Self {
        self.inputs.jobs.inputs.options.keeps_empty_records = true;
        self
    }

    /// The JSON of an earlier parse counts as two files if it is of more than one.
    pub(in crate::cli) fn file_count(&self) -> usize {
        self.inputs.file_count() + usize::from(self.stands_for_several)
    }

    /// The names of the columns that [`Entry::fields`] fills.
    pub(in crate::cli) fn kept_fields(&self) -> Vec<String> {
        self.inputs.jobs.inputs.options.keep_fields.clone()
    }

    /// As [`Inputs::run`]. If any file was parsed, a summary says which form it was taken to have.
    pub(in crate::cli) fn run<K: Sink, W: FnMut(TreeJob) -> K::Done>(
        self,
        sink: K,
        worker: impl Fn() -> W + Send + Sync + 'static,
    ) -> Result<(K, ExitCode)> {
        let kept_fields = self.kept_fields().len();
        let (sink, outcome) = self.inputs.run(sink, move || {
            let (model, mut answer, mut parsing) = (Arc::clone(&self.model), worker(), None);
            move |job| answer(model.trees_of(job, kept_fields, &mut parsing))
        })?;
        if !self.is_quiet && !outcome.forms().is_empty() {
            log::warn!("parsed the input{}", outcome.forms());
        }
        Ok((sink, outcome.status()))
    }
}
