//! Pairs the sentences of a gold file with those of a test file.

use super::bracketing::Bracketing;
use super::compare::{compare, failure};
use super::{Comparison, Scorer, Status};
use crate::trees::{Brackets, is_comment, standardise};
use crate::{Error, Result, Tree};

/// The text of one sentence. It is blank where a parser gave no tree.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    pub(crate) file: &'a str,
    pub(crate) line: usize,
    text: &'a str,
}

/// The sentences of a file: its lines, as in EVALB, unless its trees run over several lines.
pub(crate) fn entries<'a>(text: &'a str, file: &'a str) -> Result<Vec<Entry<'a>>> {
    let mut trees = Vec::new();
    let mut fault = None;
    for written in Brackets::new(text) {
        match written {
            Ok(written) => trees.push(Entry {
                file,
                line: written.line,
                text: &text[written.span],
            }),
            Err(error) => fault = fault.or(Some(error)),
        }
    }
    let is_indented = |line: &str| line.starts_with([' ', '\t']) && !line.trim().is_empty();
    let by_line = !trees.iter().any(|tree| tree.text.contains('\n'));
    match fault {
        None if !by_line => Ok(trees),
        Some(fault) if !by_line || trees.is_empty() || text.lines().any(is_indented) => Err(fault),
        _ => {
            let lines = text.lines().zip(1..).filter(|(text, _)| !is_comment(text));
            trees.clear();
            let room = trees.try_reserve_exact(text.lines().count());
            room.map_err(|_| Error::limit("the file's lines do not fit in memory; split it"))?;
            trees.extend(lines.map(|(text, line)| Entry { file, line, text }));
            Ok(trees)
        }
    }
}

/// A blank line stands for a failed parse only where that makes the files line up. Otherwise it
/// is layout, and is dropped.
pub(crate) fn align<'a>(gold: &mut Vec<Entry<'a>>, test: &mut Vec<Entry<'a>>) {
    let filled = |entries: &[Entry]| entries.iter().filter(|it| !it.is_blank()).count();
    let blanks_agree = gold
        .iter()
        .zip(&*test)
        .all(|(a, b)| !a.is_blank() || b.is_blank());
    if gold.len() == test.len() && blanks_agree {
        return;
    }
    gold.retain(|entry| !entry.is_blank());
    if filled(test) >= gold.len() {
        test.retain(|entry| !entry.is_blank());
    }
    while test.len() > gold.len() && test.pop_if(|last| last.is_blank()).is_some() {}
}

impl Entry<'_> {
    fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// Whether this is no sentence at all, but such as `( (CODE …))`.
    pub(crate) fn is_markup(&self) -> bool {
        let mut trees = Brackets::new(self.text).flatten().filter_map(|it| it.tree);
        (self.text.contains("(CODE") || self.text.contains("(ID"))
            && trees
                .next()
                .is_some_and(|tree| standardise(tree).0.is_none())
    }

    /// The trees as written, or as the treebank reader gives them.
    pub(crate) fn trees(&self, as_written: bool) -> Result<Vec<Tree>> {
        let mut trees = Vec::new();
        for written in Brackets::new(self.text).starting_at_line(self.line) {
            let tree = written.map_err(|error| error.in_file(self.file))?.tree;
            trees.extend(match as_written {
                true => tree,
                false => tree.and_then(|tree| standardise(tree).0),
            });
        }
        Ok(trees)
    }
}

impl Scorer {
    /// Compares two entries' trees. One that could not be read makes the sentence an error.
    pub(crate) fn compare<'a>(
        &'a self,
        gold: &'a Result<Vec<Tree>>,
        test: &'a Result<Vec<Tree>>,
    ) -> Comparison<'a> {
        let malformed = |gold, error: &Error| {
            let status = Status::Error(error.to_string());
            failure(self, &Bracketing::new(self, gold), status)
        };
        match (gold, test) {
            (Ok(gold), Ok(test)) => compare(self, gold, test),
            (Ok(gold), Err(error)) => malformed(gold, error),
            (Err(error), _) => malformed(&[], error),
        }
    }
}
