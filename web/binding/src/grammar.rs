//! A written grammar: its problems, its trees, and what it makes of sentences.

use adjoin::{ChartOptions, Drawing, Forest, Grammar};
use serde::Serialize;
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::host::{Fault, Result, to_json};

/// A quarter of the command's, since a phone gives a page little memory.
const MAX_CHART: usize = 5_000_000;
const DERIVATIONS: usize = 20;
const DRAWN_TREES: usize = 200;

#[derive(Serialize)]
struct Problem {
    line: usize,
    fatal: bool,
    cause: String,
}

#[wasm_bindgen]
pub struct Workbench {
    grammar: Option<Grammar>,
    problems: Vec<Problem>,
}

#[wasm_bindgen]
impl Workbench {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Workbench {
        let problems = match Grammar::check_text("", text) {
            Ok(problems) => Vec::from_iter(problems.into_iter().map(|it| Problem {
                line: it.line,
                fatal: it.fatal,
                cause: it.cause,
            })),
            Err(error) => {
                let (line, message) = (error.line().unwrap_or(1), format!("{error:#}"));
                let cause = message.strip_prefix(&format!("line {line}: "));
                vec![Problem {
                    line,
                    fatal: true,
                    cause: cause.unwrap_or(&message).to_owned(),
                }]
            }
        };
        let grammar = text.parse().ok();
        Self { grammar, problems }
    }

    /// The problems, and the elementary trees if it has loaded.
    pub fn report(&self) -> Result<String> {
        let trees = self
            .grammar
            .iter()
            .flat_map(Grammar::trees)
            .take(DRAWN_TREES);
        let trees = trees.map(|(name, tree)| json!({"name": name, "svg": tree.draw(Drawing::Svg)}));
        to_json(&json!({
            "problems": self.problems,
            "treeCount": self.grammar.as_ref().map(Grammar::tree_count),
            "trees": Vec::from_iter(trees),
        }))
    }

    /// The number of a sentence's derivations, and the reason if it has none.
    pub fn verdict(&self, sentence: &str) -> Result<String> {
        let forest = self.forest(sentence)?;
        to_json(&json!({
            "count": forest.count()?.to_string(),
            "rejection": forest.rejection().map(|it| it.to_string()),
        }))
    }

    /// A page with its derivations and their features, or with the nearest analysis.
    pub fn page(&self, sentence: &str) -> Result<String> {
        Ok(self.forest(sentence)?.to_html(DERIVATIONS)?)
    }

    fn forest(&self, sentence: &str) -> Result<Forest> {
        let grammar = self.grammar.as_ref();
        let grammar = grammar.ok_or_else(|| Fault("the grammar has an error".to_owned()))?;
        let mut options = ChartOptions::default();
        options.max_chart = MAX_CHART;
        let tokens = sentence.split_whitespace().filter(|&it| it != "<e>");
        Ok(grammar.parse_with(&Vec::from_iter(tokens), &options)?)
    }
}
