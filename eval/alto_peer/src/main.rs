//! `alto-peer GRAMMAR STRATEGY` does what rusty-alto's own command does, with any of its strategies.
//! For each line of standard input it prints whether there is a best derivation, and the seconds.

use std::error::Error;
use std::path::Path;
use std::time::Instant;

use rusty_alto::{InputCodecRegistry, Irtg, ParseStrategy};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, path, strategy] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: alto-peer GRAMMAR top-down|indexed|astar".into());
    };
    let strategy = match strategy.as_str() {
        "top-down" => ParseStrategy::TopDownCondensed,
        "indexed" => ParseStrategy::IndexedCondensed,
        "astar" => ParseStrategy::AstarZero {
            stop_at_first_goal: true,
            beam: None,
        },
        other => return Err(format!("no strategy is called {other}").into()),
    };
    let (registry, path) = (InputCodecRegistry::standard(), Path::new(path));
    let irtg = registry.codec_for_path::<Irtg>(path)?.read_path(path)?;
    let strings = irtg.interpretation_ref("string").ok_or("no strings")?;
    for line in std::io::stdin().lines() {
        let (line, began) = (line?, Instant::now());
        let input = strings.input_erased(strings.parse_object_erased(&line)?);
        let mut chart = irtg.parse_with([input], &strategy.materialization_strategy())?;
        if irtg.interpretation_ref("ft").is_some() {
            chart.automaton = irtg.filter_non_null(&chart.automaton, "ft")?;
        }
        let is_accepted = chart.automaton.viterbi().is_some();
        println!("{is_accepted} {}", began.elapsed().as_secs_f64());
    }
    Ok(())
}
