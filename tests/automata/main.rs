//! Nederhof's LR parser, and linear indexed grammars and automata. Their exactness on grammars of
//! trees is tested with the other engines', in `tests/grammar`.
#![cfg(feature = "grammar")]

#[cfg(feature = "cli")]
mod command;
#[path = "../common/mod.rs"]
mod common;
mod indexed;
mod lr;
mod random;
mod readers;

use adjoin::{ChartOptions, Engine, Strategy};

const ABCD: &str = include_str!("fixtures/abcd.lig");

const NEDERHOF: &str = "
    alpha1: (S a (N b) c)
    alpha2: (S a' (N b') c')
    beta:   (N@NA d N* e)
";

fn words(sentence: &str) -> Vec<&str> {
    sentence.split_whitespace().collect()
}

fn lr() -> ChartOptions {
    let mut options = ChartOptions::default();
    options.engine = Engine::Lr;
    options
}

fn lia(strategy: Strategy) -> ChartOptions {
    let mut options = ChartOptions::default();
    options.engine = Engine::Lia;
    options.strategy = strategy;
    options
}

/// Every string over the alphabet, up to a length.
fn strings<'a>(alphabet: &[&'a str], longest: usize) -> Vec<Vec<&'a str>> {
    let mut strings = vec![Vec::new()];
    let mut done = 0;
    while strings[done].len() < longest {
        let stem = strings[done].clone();
        strings.extend(alphabet.iter().map(|&word| [&stem[..], &[word]].concat()));
        done += 1;
    }
    strings
}
