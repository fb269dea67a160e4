//! Files that hold bracketed trees among other things, or spell them in another way.
//!
//! Each line is rewritten as a line of Penn bracketing, or as a blank one, so that one reader serves
//! them all and its messages have the right line numbers.

use super::columns::{ParseBits, TreeCells};
use crate::trees::between::{balance, opens_phrase};
use crate::trees::square;

pub(super) enum Wrapping {
    None,
    Square,
    /// The text that CoreNLP prints. Only the first tree of a sentence is its parse.
    CoreNlp {
        awaits_tree: bool,
        depth: isize,
    },
    /// Stanza's `# constituency =` in CoNLL-U.
    Conllu,
    ParseBits(ParseBits),
    Table(TreeCells),
}

/// Rewrites the lines of one file.
pub(super) struct Unwrapper {
    wrapping: Wrapping,
    /// What ends the block comment that is open.
    comment_end: Option<&'static str>,
    /// The line on which that comment starts.
    comment_line: usize,
    /// How many lines of block comments there have been.
    pub(super) comments: usize,
}

/// Those of CorpusSearch, which start a line.
const BLOCK_COMMENTS: [(&str, &str); 2] = [("/*", "*/"), ("/~*", "*~/")];

impl Wrapping {
    /// `starts_with_tree` says that the file can be read as it is.
    pub(super) fn of(start: &str, starts_with_tree: bool) -> Self {
        let mut lines = start.lines();
        if starts_with_tree {
            Self::None
        } else if square::is_square(start) {
            Self::Square
        } else if lines.clone().take(10).any(is_corenlp_heading) {
            Self::CoreNlp {
                awaits_tree: false,
                depth: 0,
            }
        } else if lines.any(|line| tree_in_comment(line).is_some()) {
            Self::Conllu
        } else if let Some(bits) = ParseBits::of(start) {
            Self::ParseBits(bits)
        } else {
            TreeCells::of(start).map_or(Self::None, Self::Table)
        }
    }

    /// Whether such a file is for its trees, and has no sentences that could be meant.
    pub(super) fn is_only_trees(&self, start: &str) -> bool {
        match self {
            Self::None | Self::Conllu => false,
            Self::Square => square::has_labels(start),
            Self::CoreNlp { .. } | Self::ParseBits(_) => true,
            Self::Table(cells) => !cells.has_prose,
        }
    }

    fn rewrite(&mut self, line: &str, out: &mut String) {
        match self {
            Self::None if is_dependency(line) => {}
            Self::None => out.push_str(line),
            Self::Square => square::push_round(line, out),
            Self::CoreNlp { awaits_tree, depth } => {
                if is_corenlp_heading(line) {
                    (*awaits_tree, *depth) = (true, 0);
                } else if *depth > 0 || *awaits_tree && line.starts_with("(ROOT") {
                    (*awaits_tree, *depth) = (false, *depth + balance(line));
                    out.push_str(line);
                }
            }
            Self::Conllu => out.push_str(tree_in_comment(line).unwrap_or_default()),
            Self::ParseBits(bits) => bits.rewrite(line, out),
            Self::Table(cells) => cells.rewrite(line, out),
        }
    }
}

impl Unwrapper {
    pub(super) fn new(wrapping: Wrapping) -> Self {
        Self {
            wrapping,
            comment_end: None,
            comment_line: 0,
            comments: 0,
        }
    }

    /// Appends what a line holds of trees, and a line end.
    pub(super) fn push_line(&mut self, line: &str, number: usize, out: &mut String) {
        let line = match self.wrapping {
            Wrapping::None | Wrapping::Square => self.after_comment(line, number),
            _ => line,
        };
        self.wrapping.rewrite(line, out);
        out.push('\n');
    }

    fn after_comment<'a>(&mut self, line: &'a str, number: usize) -> &'a str {
        let opened = || {
            let start = line.trim_ascii_start();
            let mut kinds = BLOCK_COMMENTS.into_iter();
            kinds.find_map(|(opening, end)| Some((start.strip_prefix(opening)?, end)))
        };
        let Some((inside, end)) = self.comment_end.map(|end| (line, end)).or_else(opened) else {
            return line;
        };
        if self.comment_end.is_none() {
            self.comment_line = number;
        }
        self.comments += 1;
        // A query in a comment may have a wildcard before a slash, so an end must stand apart.
        let after = inside
            .match_indices(end)
            .map(|(at, _)| &inside[at + end.len()..]);
        let after = after
            .map(str::trim_ascii_start)
            .find(|it| it.is_empty() || opens_phrase(it));
        self.comment_end = after.is_none().then_some(end);
        after.unwrap_or_default()
    }

    /// The line on which a comment starts that has not ended.
    pub(super) fn open_comment(&self) -> Option<usize> {
        self.comment_end.map(|_| self.comment_line)
    }

    pub(super) fn rewritten(mut self, text: &str) -> String {
        let mut out = String::with_capacity(text.len());
        text.lines()
            .for_each(|line| self.push_line(line, 0, &mut out));
        out
    }
}

/// `Sentence #1 (4 tokens):`
fn is_corenlp_heading(line: &str) -> bool {
    line.starts_with("Sentence #") && line.contains(" token") && line.trim_end().ends_with("):")
}

fn tree_in_comment(line: &str) -> Option<&str> {
    let (key, value) = line.strip_prefix('#')?.split_once('=')?;
    (key.trim() == "constituency").then(|| value.trim())
}

/// `det(ferry-2, The-1)`, which the Stanford parser prints after a tree.
fn is_dependency(line: &str) -> bool {
    let is_numbered = |word: &str| {
        let number = word.trim_end_matches('\'').rsplit_once('-');
        number.is_some_and(|(_, number)| number.parse::<usize>().is_ok())
    };
    let parts = || {
        let (relation, words) = line.trim_ascii_end().strip_suffix(')')?.split_once('(')?;
        Some((relation, words.split_once(", ")?))
    };
    line.starts_with(|first: char| first.is_ascii_lowercase())
        && parts().is_some_and(|(relation, (head, word))| {
            !relation.contains([' ', '\t']) && is_numbered(head) && is_numbered(word)
        })
}
