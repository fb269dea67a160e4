//! The flags and the input that the grammar commands share.

use std::path::PathBuf;
use std::time::Duration;

use crate::cli::encoding::EncodingArg;
use crate::text::counted;
use crate::{ChartOptions, ChartStats, Engine, Error, Grammar, Result, Strategy, XmgFiles};

/// The longest line of a file of sentences, so that a file with no line ends cannot fill memory.
const MAX_LINE_BYTES: usize = 1 << 24;

#[derive(clap::Args)]
pub(super) struct GrammarArgs {
    /// A grammar file (native, Alto or XMG), or the folder of an XTAG or XMG grammar
    #[arg(long, short, value_name = "PATH")]
    pub(super) grammar: PathBuf,

    /// The root label of what is parsed [default: the grammar's own]
    #[arg(long, value_name = "LABEL")]
    pub(super) start: Option<String>,

    /// For XMG, a file of lemmas [default: lemma.xml beside the trees, or else all such files]
    #[arg(long, value_name = "FILE", alias = "lemma")]
    lemmas: Vec<PathBuf>,

    /// For XMG, a file of inflected words [default: morph.xml beside the trees, or else all such files]
    #[arg(long, value_name = "FILE", alias = "morph")]
    morphs: Vec<PathBuf>,

    /// For XMG, a file of the frames that lemmas name [default: those beside the trees]
    #[arg(long, value_name = "FILE")]
    frames: Vec<PathBuf>,

    /// For XMG, the type hierarchy [default: more.mac, or the only one, beside the trees]
    #[arg(long, value_name = "FILE", alias = "type-hierarchy")]
    types: Option<PathBuf>,
}

impl GrammarArgs {
    pub(super) fn load(&self) -> Result<Grammar> {
        self.restart(Grammar::load_with(&self.grammar, &self.xmg_files())?)
    }

    pub(super) fn xmg_files(&self) -> XmgFiles {
        XmgFiles {
            lemmas: self.lemmas.clone(),
            morphs: self.morphs.clone(),
            frames: self.frames.clone(),
            types: self.types.clone(),
        }
    }

    pub(super) fn restart(&self, grammar: Grammar) -> Result<Grammar> {
        match &self.start {
            Some(label) => grammar.with_start(label),
            None => Ok(grammar),
        }
    }
}

#[derive(clap::Args)]
pub(super) struct EngineArgs {
    /// The algorithm; all find the same derivations [default: left-corner]
    #[arg(long, value_enum)]
    pub(super) engine: Option<Engine>,

    /// For lia: AUTOMATON/CONTEXT-FREE/INDICES, which is u, r or l, then top-down, earley or
    /// bottom-up twice [default: u/earley/earley]
    #[arg(long)]
    pub(super) strategy: Option<Strategy>,

    /// Ignore feature structures
    #[arg(long)]
    no_features: bool,

    /// Reject a word that the lexicon lacks, though it has readings for unlisted words
    #[arg(long)]
    no_guess: bool,

    /// Give up on a sentence whose chart passes this many items and links
    #[arg(long, value_name = "N", default_value_t = ChartOptions::default().max_chart)]
    max_chart: usize,

    /// Refuse an LR table or an automaton that takes more entries than this to build
    #[arg(long, value_name = "N", default_value_t = ChartOptions::default().max_table)]
    max_table: usize,
}

/// The engine that was asked for, by name or by giving a strategy.
pub(super) fn engine_for(
    engine: Option<Engine>,
    strategy: Option<Strategy>,
) -> Result<Option<Engine>> {
    match (engine, strategy) {
        (engine, None) => Ok(engine),
        (None | Some(Engine::Lia), Some(_)) => Ok(Some(Engine::Lia)),
        _ => Err(Error::usage("--strategy is for --engine lia")),
    }
}

impl EngineArgs {
    pub(super) fn options(&self) -> Result<ChartOptions> {
        Ok(ChartOptions {
            engine: engine_for(self.engine, self.strategy)?.unwrap_or_default(),
            strategy: self.strategy.unwrap_or_default(),
            max_table: self.max_table,
            features: !self.no_features,
            guess: !self.no_guess,
            max_chart: self.max_chart,
        })
    }
}

#[derive(clap::Args)]
pub(super) struct SentenceArgs {
    /// Files with a sentence a line and spaces between its tokens; `-` is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    encoding: EncodingArg,
}

pub(super) struct Line<'a> {
    pub(super) file: &'a str,
    /// Counted from 1.
    pub(super) number: usize,
    pub(super) text: &'a str,
}

impl Line<'_> {
    pub(super) fn place(&self) -> String {
        format!("{}:{}", self.file, self.number)
    }

    pub(super) fn tokens(&self) -> Vec<&str> {
        self.text.split_ascii_whitespace().collect()
    }
}

impl SentenceArgs {
    /// Hands on each line as soon as it has been read.
    pub(super) fn for_each_line(&self, mut each: impl FnMut(Line) -> Result<()>) -> Result<()> {
        for path in &self.files {
            let mut decoder = self.encoding.open(path)?;
            let (mut buffer, mut number, mut more) = (String::new(), 0, true);
            while more {
                let searched = buffer.len();
                more = decoder.read_more(&mut buffer)?;
                let ready = match buffer[searched..].rfind('\n') {
                    _ if !more => buffer.len(),
                    Some(end) => searched + end + 1,
                    None => 0,
                };
                let file = decoder.name();
                for text in buffer[..ready].lines() {
                    number += 1;
                    each(Line { file, number, text })?;
                }
                buffer.drain(..ready);
                if buffer.len() > MAX_LINE_BYTES {
                    let cause = "the line passes the limit of 16 MiB; give a sentence a line";
                    return Err(Error::limit(cause).in_file(file).at_line(number + 1));
                }
            }
        }
        Ok(())
    }
}

pub(super) fn milliseconds(time: Duration) -> String {
    format!("{:.3} ms", time.as_secs_f64() * 1e3)
}

pub(super) fn cost(stats: ChartStats) -> String {
    let (time, chart_time) = (milliseconds(stats.time), milliseconds(stats.chart_time));
    format!(
        "{}, {time} ({chart_time} in the chart)",
        counted(stats.items, "item")
    )
}
