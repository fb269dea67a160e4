//! The trees in the JSON Lines that `adjoin parse --output json` prints.

use serde::Deserialize;

use super::found::{Found, TreeReader, WholeLines};
use crate::text::Decoder;
use crate::trees::tree::Tree;
use crate::{Error, Result};

#[derive(Deserialize)]
struct Record {
    /// It may be null, but it must be there.
    #[serde(deserialize_with = "Option::deserialize")]
    tree: Option<String>,
}

pub(crate) fn is_records(start: &str) -> bool {
    let first = start.trim_start().lines().next().unwrap_or_default();
    first.starts_with('{') && first.contains("\"tree\":")
}

/// A blank line has no tree, and nor has the record of one.
pub(crate) fn tree_of_record(line: &str) -> Result<Option<Tree>> {
    if line.trim().is_empty() {
        return Ok(None);
    }
    let record: Record = serde_json::from_str(line).map_err(|error| {
        let cause = error.to_string().replace(" line 1 column", " column");
        Error::input(format!("the line is no JSON object with a `tree`: {cause}"))
    })?;
    let tree = record.tree.map(|tree| tree.parse()).transpose();
    tree.map_err(|error: Error| Error::input(format!("in its `tree`, {error}")))
}

pub(super) struct Records<'a>(WholeLines<'a>);

impl<'a> Records<'a> {
    pub(super) fn new(decoder: Decoder<'a>) -> Self {
        Self(WholeLines::new(decoder))
    }
}

impl TreeReader for Records<'_> {
    fn read_more(&mut self, found: &mut Found) -> Result<bool> {
        self.0.read_more(|line, number| {
            if let Some(tree) = tree_of_record(line).transpose() {
                found.push(number, tree.map(|tree| (Some(tree), false)));
            }
        })
    }
}
