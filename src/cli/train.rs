//! `adjoin train`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};

use super::treebank::ReadingArgs;
use crate::parser::model::check_writable;
use crate::text::counted;
use crate::{Error, Parser, Profile, Progress, RankerKind, Result, Trainer};

const EXAMPLES: &str = "Examples:
  adjoin train --treebank train.mrg
  adjoin train --treebank wsj --sections 02-21 --dev dev.mrg --ranker accurate --out wsj.bin
  adjoin train --treebank train.mrg --silver labelled.mrg --ranker fast --untagged 0.9
  adjoin train --treebank contracts.mrg --from english --untagged 0.9

A lexical run that is killed resumes from OUT.checkpoint when the same command is given again.";

/// Those that matter only to the parser itself.
const PARSER_FLAGS: [&str; 14] = [
    "from",
    "max_trees",
    "ranker",
    "dev",
    "profile",
    "epochs",
    "width",
    "layers",
    "beam",
    "networks",
    "recased",
    "sparsity",
    "vocabulary",
    "vectors",
];

/// Train a parser on a treebank
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Files or folders of trees in Penn bracketing; may be repeated
    #[arg(long, value_name = "PATH", num_args = 1..)]
    treebank: Vec<PathBuf>,
    /// The same as --treebank [default: standard input]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Files or folders of model-labelled trees to learn from too; they make the model no larger
    #[arg(long, value_name = "PATH", num_args = 1..)]
    silver: Vec<PathBuf>,
    /// Keep only so many elementary trees, for a model that loads sooner [default: as many as
    /// the treebank needs]
    #[arg(long, value_name = "N")]
    max_trees: Option<usize>,
    /// What ranks the parser's conflicts
    #[arg(long, value_enum, default_value_t)]
    ranker: RankerKind,
    /// Where to write the model
    #[arg(long, short, value_name = "FILE", default_value = "m.bin")]
    out: PathBuf,
    /// Trees to score on, to choose the best epoch by and to calibrate confidence on [default: a
    /// slice of the treebank, for a lexical ranker]
    #[arg(long, value_name = "PATH")]
    dev: Option<PathBuf>,
    /// Head rules, argument rules and tag merges [default: Penn's, or induced from the counts]
    #[arg(long, value_name = "FILE")]
    profile: Option<PathBuf>,
    /// Do not learn the trees' function tags and gaps
    #[arg(long, conflicts_with = "keep_parser")]
    plain: bool,
    /// Keep this model's parser, and learn only function tags and gaps
    #[arg(long, value_name = "MODEL", conflicts_with_all = PARSER_FLAGS)]
    keep_parser: Option<PathBuf>,
    /// How many threads to use; the model does not depend on it [default: all cores]
    #[arg(long, value_name = "N", value_parser = super::input::threads)]
    threads: Option<NonZeroUsize>,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    lexical: LexicalArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Lexical rankers")]
struct LexicalArgs {
    /// Go on from this model's networks, such as `english`, and not from random weights
    #[arg(long, value_name = "MODEL", conflicts_with_all = ["ranker", "width", "layers", "networks"])]
    from: Option<PathBuf>,
    /// How often to go through the treebank [default: by the ranker and the treebank's size]
    #[arg(long, value_name = "N")]
    epochs: Option<usize>,
    /// The width of each direction of the encoder, a multiple of 32 [default: by the ranker]
    #[arg(long, value_name = "N")]
    width: Option<usize>,
    /// How many layers the encoder has [default: by the ranker]
    #[arg(long, value_name = "N")]
    layers: Option<usize>,
    /// The beam that the model parses with, unless it is told otherwise [default: by the ranker]
    #[arg(long, value_name = "N")]
    beam: Option<usize>,
    /// How many networks to train, which then vote [default: by the ranker]
    #[arg(long, value_name = "N")]
    networks: Option<usize>,
    /// The share of sentences to learn from without their tags; raise it for a model that will
    /// read raw text [default: 0.2]
    #[arg(long, value_name = "SHARE")]
    untagged: Option<f32>,
    /// The share of sentences to learn from in lower, upper or title case [default: 0]
    #[arg(long, value_name = "SHARE")]
    recased: Option<f32>,
    /// The share of the multiplications to prune away, for speed [default: 0]
    #[arg(long, value_name = "SHARE")]
    sparsity: Option<f32>,
    /// How many words to know by more than their spelling [default: those that the treebank has
    /// twice, up to 30000]
    #[arg(long, value_name = "N")]
    vocabulary: Option<usize>,
    /// Word vectors to start from, in the text form of GloVe or word2vec
    #[arg(long, value_name = "FILE")]
    vectors: Option<PathBuf>,
    /// The seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl Args {
    /// Gathers the treebank's paths, and points out flags that will do nothing.
    fn settled(mut self) -> Self {
        self.treebank.append(&mut self.paths);
        if self.treebank.is_empty() {
            self.treebank.push("-".into());
        }
        let lexical = [
            ("--epochs", self.lexical.epochs.is_some()),
            ("--width", self.lexical.width.is_some()),
            ("--layers", self.lexical.layers.is_some()),
            ("--beam", self.lexical.beam.is_some()),
            ("--networks", self.lexical.networks.is_some()),
            ("--untagged", self.lexical.untagged.is_some()),
            ("--recased", self.lexical.recased.is_some()),
            ("--sparsity", self.lexical.sparsity.is_some()),
            ("--vocabulary", self.lexical.vocabulary.is_some()),
            ("--vectors", self.lexical.vectors.is_some()),
            ("--seed", self.lexical.seed != 0),
        ];
        let has_model = self.keep_parser.is_some() || self.lexical.from.is_some();
        for (flag, is_given) in lexical {
            if is_given && self.ranker == RankerKind::Counts && !has_model {
                log::warn!(
                    "{flag} has no effect with --ranker counts; it is for --ranker fast and accurate"
                );
            }
        }
        self
    }
}

pub(super) fn run(args: Args) -> Result<ExitCode> {
    let args = &args.settled();
    let folder = args.out.parent().filter(|it| !it.as_os_str().is_empty());
    if let Some(folder) = folder.filter(|folder| !folder.exists()) {
        let cause = format!(
            "cannot write the model: there is no folder {0}; make it with `mkdir -p {0}`",
            folder.display()
        );
        return Err(Error::input(cause).in_file(args.out.display()));
    }
    check_writable(&args.out)?;
    // More threads than this find nothing to do.
    let threads = args.threads.map_or(0, |threads| threads.get().min(64));
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .stack_size(8 << 20)
        .build();
    pool.map_err(std::io::Error::other)?
        .install(|| train(args))?;
    Ok(ExitCode::SUCCESS)
}

fn train(args: &Args) -> Result<()> {
    let started = Instant::now();
    let mut checkpoint = args.out.clone().into_os_string();
    checkpoint.push(".checkpoint");
    let is_special = args.out.exists() && !args.out.is_file();
    let trainer = Trainer {
        ranker: args.ranker,
        profile: args.profile.as_ref().map(Profile::load).transpose()?,
        dev: args
            .dev
            .as_ref()
            .map(|path| args.reading.read_whole(std::slice::from_ref(path)))
            .transpose()?,
        silver: (!args.silver.is_empty())
            .then(|| args.reading.read_whole(&args.silver))
            .transpose()?,
        from: (args.lexical.from.as_deref())
            .map(|model| super::model::load(Some(model)))
            .transpose()?,
        max_trees: args.max_trees,
        vocabulary: args.lexical.vocabulary,
        vectors: args.lexical.vectors.clone(),
        recased: args.lexical.recased,
        sparsity: args.lexical.sparsity,
        epochs: args.lexical.epochs,
        width: args.lexical.width,
        layers: args.lexical.layers,
        beam: args.lexical.beam,
        networks: args.lexical.networks,
        untagged: args.lexical.untagged,
        plain: args.plain,
        seed: args.lexical.seed,
        stop: None,
        checkpoint: (!is_special).then(|| checkpoint.into()),
    };
    let treebank = args.reading.read(&args.treebank)?;
    let mut bar = None;
    let parser = match &args.keep_parser {
        Some(model) => trainer.train_annotation(&super::model::load(Some(model))?, &treebank),
        None => trainer.train_with_progress(&treebank, |it| {
            show(bar.get_or_insert_with(progress_bar), it)
        }),
    };
    bar.inspect(ProgressBar::finish_and_clear);
    let parser = parser.map_err(|error| match &args.treebank[..] {
        [only]
            if error.kind() != crate::ErrorKind::Usage
                && error.file().is_none()
                && args.silver.is_empty() =>
        {
            error.in_file(crate::text::display_name(only))
        }
        _ => error,
    })?;
    parser.save(&args.out)?;
    summarise(args, &trainer, &parser, treebank.trees().len(), started);
    Ok(())
}

const BAR_STEPS: f64 = 10_000.0;

fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {msg}, {eta} left");
    ProgressBar::new(BAR_STEPS as u64).with_style(style.expect("the template is valid"))
}

fn show(bar: &ProgressBar, progress: Progress) {
    let Progress {
        epoch,
        epochs,
        loss,
        ..
    } = progress;
    let line = format!("epoch {epoch} of {epochs}: loss {loss:.4}");
    if progress.ends_epoch {
        let f1 = progress
            .dev_f1
            .map(|f1| format!(", dev F1 {f1:.2}"))
            .unwrap_or_default();
        bar.suspend(|| log::warn!("{line}{f1}"));
    }
    bar.set_position((progress.done * BAR_STEPS) as u64);
    bar.set_message(line);
}

fn summarise(args: &Args, trainer: &Trainer, parser: &Parser, trees: usize, started: Instant) {
    log::warn!(
        "wrote {} in {:.1} s: {} gave {} and {}",
        args.out.display(),
        started.elapsed().as_secs_f64(),
        counted(trees, "tree"),
        counted(parser.model.grammar.grammar.trees.len(), "elementary tree"),
        counted(parser.model.table.len(), "state"),
    );
    if let Some(dev) = &trainer.dev {
        log::warn!("F1 {:.2} on the dev trees", parser.score(dev.trees()).f1());
    }
    if parser.model.rankers.first_network().is_none() {
        log::warn!("for far better trees, train with --ranker fast (minutes) or --ranker accurate");
    }
}
