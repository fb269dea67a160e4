//! The flags that say how hard `adjoin parse` searches.

use std::time::Duration;

use clap::builder::RangedU64ValueParser;

use crate::{ParseOptions, Pass, Ranking, Restarts};

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub(super) struct SearchArgs {
    /// Follow N paths at once; 1 is the greedy backtracking driver [default: the model's]
    #[arg(long, value_name = "N", value_parser = paths())]
    beam: Option<usize>,
    /// Give up to K different trees for each sentence, the best first
    #[arg(long, value_name = "K", value_parser = paths(), default_value_t = 1)]
    pub(super) nbest: usize,
    /// The settings of Prolo (2002): --beam 1 --passes rank2:500,smoothed:3000 --restarts most-left
    #[arg(long)]
    paper: bool,
    /// The greedy driver's attempts, each a ranking (rank1, rank2, smoothed or interpolated) and a
    /// number of backtracks [default: interpolated:20]
    #[arg(long, value_name = "RANKING:N,…", value_delimiter = ',', value_parser = pass)]
    passes: Vec<Pass>,
    /// The most backtracks in each pass
    #[arg(long, value_name = "N")]
    max_backtracks: Option<usize>,
    /// The smoothed ranking uses rank2 where its context was seen more than K times
    #[arg(long, short = 'K', value_name = "K", default_value_t = 1)]
    smoothing: u32,
    /// Where to restart after a crash [default: least-lost]
    #[arg(long, value_enum, value_name = "ORDER")]
    restarts: Option<RestartOrder>,
    /// Stop backtracking in a sentence after this many milliseconds
    #[arg(long, value_name = "MS")]
    time_limit: Option<u64>,
    /// Print the stack, the input and the action at each step
    #[arg(long)]
    pub(super) trace: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum RestartOrder {
    /// Where the path has lost the least probability against the greedy choices
    LeastLost,
    /// Where the most probability is left untried, as in the paper
    MostLeft,
}

fn paths() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=ParseOptions::MAX_BEAM as u64)
}

fn pass(text: &str) -> Result<Pass, String> {
    let (ranking, backtracks) = text.split_once(':').ok_or("a pass looks like rank2:500")?;
    let ranking = match ranking {
        "rank1" => Ranking::Rank1,
        "rank2" => Ranking::Rank2,
        "smoothed" => Ranking::Smoothed,
        "interpolated" => Ranking::Interpolated,
        _ => return Err("the rankings are rank1, rank2, smoothed and interpolated".into()),
    };
    let backtracks = backtracks
        .parse()
        .map_err(|_| "the backtracks are a whole number")?;
    Ok(Pass {
        ranking,
        backtracks,
    })
}

impl SearchArgs {
    pub(super) fn options(&self) -> ParseOptions {
        let base = if self.paper {
            ParseOptions::paper()
        } else {
            ParseOptions::default()
        };
        let mut passes = if self.passes.is_empty() {
            base.passes.clone()
        } else {
            self.passes.clone()
        };
        for pass in &mut passes {
            pass.backtracks = self.max_backtracks.unwrap_or(pass.backtracks);
        }
        ParseOptions {
            beam: self.beam.or(base.beam),
            nbest: self.nbest,
            passes,
            smoothing: self.smoothing,
            restarts: match self.restarts {
                Some(RestartOrder::LeastLost) => Restarts::LeastLost,
                Some(RestartOrder::MostLeft) => Restarts::MostLeft,
                None => base.restarts,
            },
            time_limit: self.time_limit.map(Duration::from_millis),
            trace: self.trace,
            ..base
        }
    }
}
