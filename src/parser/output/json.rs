//! A parse as one line of JSON.

use serde::Serialize;

use super::brackets::{write_derivation, write_tree};
use crate::{Parse, Token};

#[derive(Serialize)]
struct Record<'a> {
    tokens: Vec<&'a str>,
    offsets: Option<Vec<[usize; 2]>>,
    tags: Vec<&'a str>,
    #[serde(flatten)]
    best: Analysis<'a>,
    status: String,
    backtracks: usize,
    alternatives: Vec<Analysis<'a>>,
}

/// What differs between the parses of one sentence. Single precision keeps the numbers short.
#[derive(Serialize)]
struct Analysis<'a> {
    tree: Option<String>,
    confidence: f32,
    brackets: Vec<Bracket<'a>>,
    derivation: Option<String>,
    supertags: Vec<&'a str>,
}

#[derive(Serialize)]
struct Bracket<'a> {
    label: &'a str,
    start: usize,
    end: usize,
    confidence: f32,
}

pub(super) fn write(parse: &Parse, out: &mut String) {
    let tokens = || parse.sentence().tokens();
    let offsets = |token: Token| token.offsets.map(|range| [range.start, range.end]);
    let record = Record {
        tokens: tokens().map(|token| token.word).collect(),
        offsets: tokens().map(offsets).collect(),
        tags: tokens().map(|it| it.tag.unwrap_or_default()).collect(),
        best: Analysis::of(parse),
        status: parse.status().to_string(),
        backtracks: parse.backtracks(),
        alternatives: parse.alternatives().iter().map(Analysis::of).collect(),
    };
    out.push_str(&serde_json::to_string(&record).expect("a record has only string keys"));
}

impl<'a> Analysis<'a> {
    fn of(parse: &'a Parse) -> Self {
        let written = |write: fn(&Parse, &mut String)| {
            (!parse.sentence().is_empty()).then(|| {
                let mut text = String::new();
                write(parse, &mut text);
                text
            })
        };
        let brackets = parse.brackets().into_iter().map(|bracket| Bracket {
            label: bracket.label,
            start: bracket.tokens.start,
            end: bracket.tokens.end,
            confidence: bracket.confidence as f32,
        });
        Self {
            tree: written(|parse, out| write_tree(parse.tree(), out)),
            confidence: parse.confidence() as f32,
            brackets: brackets.collect(),
            derivation: written(write_derivation),
            supertags: parse.supertags(),
        }
    }
}
