//! Penn bracketing to trees, exactly as written.

use std::ops::Range;
use std::str::FromStr;

use super::{Tree, TreeBuilder, is_root_label};
use crate::text::excerpt;
use crate::{Error, Result};

/// The deepest nesting that is read at all.
const MAX_DEPTH: usize = 10_000;

/// A tree, and the line on which it starts.
pub(crate) struct Written {
    pub(crate) line: usize,
    pub(crate) span: Range<usize>,
    /// `None` for `(())`, which parsers print when they fail. An unlabelled root has the label "".
    pub(crate) tree: Option<Tree>,
}

/// The trees of a text. After an error, which has its line, reading resumes at the next tree.
pub(crate) struct Brackets<'a> {
    text: &'a str,
    at: usize,
    /// The number of the line that holds the byte `counted`.
    line: usize,
    counted: usize,
    builder: TreeBuilder,
    max_depth: usize,
    bare_words: bool,
    lone_nodes: bool,
    /// Whether a line that is not indented starts a tree even while another is open.
    margin_starts_trees: bool,
    /// Up to here no closing bracket is spare.
    balanced_until: usize,
    comments: usize,
}

/// What the innermost open bracket holds so far.
#[derive(Clone, Copy, PartialEq)]
enum Holds {
    Nothing,
    Word,
    Phrase,
}

impl<'a> Brackets<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            line: 1,
            counted: 0,
            builder: TreeBuilder::default(),
            max_depth: MAX_DEPTH,
            bare_words: false,
            lone_nodes: false,
            margin_starts_trees: margin_starts_trees(text),
            balanced_until: 0,
            comments: 0,
        }
    }

    pub(crate) fn with_max_depth(self, max_depth: usize) -> Self {
        Self { max_depth, ..self }
    }

    pub(crate) fn starting_at_line(self, line: usize) -> Self {
        Self { line, ..self }
    }

    /// Allows words that have no tag of their own, as in `(S a (N b) c)`.
    pub(crate) fn with_bare_words(mut self) -> Self {
        self.bare_words = true;
        self
    }

    /// Allows bare words, and a tree of one node, as in `(A)`.
    pub(crate) fn with_any_shape(mut self) -> Self {
        self.lone_nodes = true;
        self.with_bare_words()
    }

    /// How many banner, comment and markup lines have been passed over.
    pub(crate) fn comments(&self) -> usize {
        self.comments
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// The line of a byte. Counting goes on from the last one asked for, in either direction.
    fn line_at(&mut self, at: usize) -> usize {
        let between = &self.text.as_bytes()[at.min(self.counted)..at.max(self.counted)];
        let lines = memchr::memchr_iter(b'\n', between).count();
        self.line = if at < self.counted {
            self.line - lines
        } else {
            self.line + lines
        };
        self.counted = at;
        self.line
    }

    /// Skips white space. If it holds a line end, gives the new line's indentation.
    fn skip_space(&mut self) -> Option<usize> {
        let mut indent = None;
        while let Some(byte) = self.peek().filter(u8::is_ascii_whitespace) {
            indent = if byte == b'\n' {
                Some(0)
            } else {
                indent.map(|width| width + 1)
            };
            self.at += 1;
        }
        indent
    }

    fn word(&mut self) -> &'a str {
        let word = first_word(self.rest());
        self.at += word.len();
        word
    }

    fn skip_comments(&mut self) {
        loop {
            let rest = self.rest().trim_start_matches(is_filler);
            self.at = self.text.len() - rest.len();
            if !is_comment(rest) {
                return;
            }
            self.comments += 1;
            self.at += rest.find('\n').unwrap_or(rest.len());
        }
    }

    /// The indentation of a tree that starts here; none if it is not first on its line.
    fn margin(&self) -> usize {
        let before = &self.text[..self.at];
        let trimmed = before.trim_end_matches([' ', '\t']);
        let first = trimmed.is_empty() || trimmed.ends_with('\n');
        usize::from(first) * (before.len() - trimmed.len())
    }

    /// The start of the next line that looks like the start of a tree.
    fn next_tree(&self, from: usize, margin: usize) -> usize {
        let line_starts = memchr::memchr_iter(b'\n', &self.text.as_bytes()[from..]);
        let mut line_starts = line_starts.map(|end| from + end + 1);
        let starts_tree = |&start: &usize| {
            let line = &self.text[start..];
            let opening = line.trim_start_matches([' ', '\t']);
            opening.starts_with('(') && line.len() - opening.len() <= margin || opens_root(opening)
        };
        line_starts.find(starts_tree).unwrap_or(self.text.len())
    }

    fn read_tree(&mut self, margin: usize) -> Result<Option<Tree>> {
        if let Some(length) = empty_tree_length(self.rest()) {
            self.at += length;
            return Ok(None);
        }
        let start = self.at;
        let (mut depth, mut holds, mut label) = (0, Holds::Nothing, "");
        loop {
            let indent = self.skip_space();
            let interrupted = indent.is_some_and(|indent| {
                indent <= margin
                    && (self.margin_starts_trees && self.peek() == Some(b'(')
                        || holds != Holds::Nothing && opens_root(self.rest()))
            });
            match self.peek().filter(|_| !interrupted) {
                None => return Err(unclosed(depth).at_line(self.line_at(start))),
                Some(b'(') => {
                    self.check_phrase(depth, holds, label)?;
                    self.at += 1;
                    self.skip_space();
                    label = self.word();
                    if label.is_empty() && self.peek() == Some(b')') {
                        return Err(Error::input(
                            "`()` holds nothing: write the words `(` and `)` as -LRB- and -RRB-",
                        ));
                    }
                    self.builder.open(label);
                    (depth, holds) = (depth + 1, Holds::Nothing);
                }
                Some(b')') if holds == Holds::Nothing && !(self.lone_nodes && depth == 1) => {
                    return Err(Error::input(format!(
                        "`({} )` holds nothing: give it a word or remove it",
                        excerpt(label)
                    )));
                }
                Some(b')') => {
                    self.at += 1;
                    self.builder.close();
                    (depth, holds) = (depth - 1, Holds::Phrase);
                    if depth == 0 {
                        return Ok(Some(self.builder.finish()));
                    }
                }
                Some(_) => {
                    let word = self.word();
                    self.check_word(holds, label, word)?;
                    self.builder.leaf(word);
                    holds = Holds::Word;
                }
            }
        }
    }

    fn check_phrase(&self, depth: usize, holds: Holds, label: &str) -> Result<()> {
        if depth == self.max_depth {
            return Err(Error::limit(format!(
                "brackets nest deeper than the limit of {depth}"
            )));
        }
        if holds == Holds::Word && !self.bare_words {
            return Err(Error::input(format!(
                "`({}` holds a word and then a bracket: a `)` is missing, or the word has no tag",
                excerpt(label)
            )));
        }
        Ok(())
    }

    fn check_word(&self, holds: Holds, label: &str, word: &str) -> Result<()> {
        if holds == Holds::Nothing || self.bare_words {
            return Ok(());
        }
        let (label, word) = (excerpt(label), excerpt(word));
        Err(Error::input(match holds {
            Holds::Word => format!(
                "`({label}` holds more than one word: give `{word}` a tag of its own, as in (TAG {word})"
            ),
            _ => format!("the word `{word}` has no tag: write (TAG {word})"),
        }))
    }

    /// A spare `)` closes a tree early, and what is left of it can pass for more trees.
    fn check_end(&mut self, margin: usize) -> Result<()> {
        if self.at < self.balanced_until {
            return Ok(());
        }
        self.balanced_until = self.next_tree(self.at, margin);
        let mut depth = 0usize;
        let mut start = self.at;
        for line in self.text[self.at..self.balanced_until].split_inclusive('\n') {
            let bracketed = line.trim_start().starts_with(['(', ')']) || depth > 0;
            for (offset, byte) in line.bytes().enumerate().filter(|_| bracketed) {
                match byte {
                    b'(' => depth += 1,
                    b')' if depth > 0 => depth -= 1,
                    b')' => {
                        self.at = start + offset;
                        return Err(spare_bracket());
                    }
                    _ => {}
                }
            }
            start += line.len();
        }
        Ok(())
    }
}

impl Iterator for Brackets<'_> {
    type Item = Result<Written>;

    fn next(&mut self) -> Option<Self::Item> {
        self.skip_comments();
        let (start, margin) = (self.at, self.margin());
        let line = self.line_at(start);
        let result = match self.peek()? {
            b'(' => self
                .read_tree(margin)
                .and_then(|tree| self.check_end(margin).map(|()| tree)),
            b')' => Err(spare_bracket()),
            _ => Err(Error::input(format!(
                "`{}` is outside any tree: a tree in Penn bracketing starts with `(`",
                excerpt(first_word(self.rest()))
            ))),
        };
        let span = start..self.at;
        Some(
            result
                .map(|tree| Written { line, span, tree })
                .map_err(|error| {
                    let error = error.at_line(self.line_at(self.at));
                    self.builder = TreeBuilder::default();
                    let stopped = self.text[..self.at].trim_ascii_end().len();
                    self.at = self.next_tree(stopped.max(start), margin);
                    error
                }),
        )
    }
}

/// Whether a line outside any tree is a banner, a comment or SGML.
pub(crate) fn is_comment(line: &str) -> bool {
    let marks = ["*x*", "#", "%%", ";;", "//", "<"];
    marks.iter().any(|mark| line.trim_start().starts_with(mark))
}

/// White space between trees, where a no-break space or the end mark of DOS means nothing.
fn is_filler(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{1a}' | '\u{200b}')
}

fn first_word(text: &str) -> &str {
    let ends = |byte: u8| byte <= b')' && (byte >= b'(' || byte.is_ascii_whitespace());
    &text[..text.bytes().position(ends).unwrap_or(text.len())]
}

fn opens_root(text: &str) -> bool {
    text.strip_prefix('(').is_some_and(|inside| {
        let inside = inside.trim_ascii_start();
        let label = first_word(inside);
        is_root_label(label) && inside[label.len()..].trim_ascii_start().starts_with('(')
    })
}

/// The length of `()`, `(())`, `(TOP)` or `(ROOT ())` at the start of the text.
fn empty_tree_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('(')?.trim_ascii_start();
    let label = Some(first_word(inside)).filter(|label| is_root_label(label))?;
    let mut rest = inside[label.len()..].trim_ascii_start();
    if let Some(inner) = rest.strip_prefix('(') {
        rest = inner.trim_ascii_start().strip_prefix(')')?;
    }
    Some(text.len() - rest.trim_ascii_start().strip_prefix(')')?.len())
}

/// Some files do not indent, so the margin is trusted only where brackets are amiss, and most of
/// the stretches from one bracket at the margin to the next are whole trees.
fn margin_starts_trees(text: &str) -> bool {
    let count = |text: &str, bracket| memchr::memchr_iter(bracket, text.as_bytes()).count();
    if count(text, b'(') == count(text, b')') {
        return false;
    }
    let stretches = text.split("\n(").enumerate();
    let votes = stretches.map(|(index, stretch)| {
        let whole = count(stretch, b'(') + usize::from(index > 0) == count(stretch, b')');
        if whole { 1 } else { -1 }
    });
    votes.sum::<isize>() >= 0
}

fn unclosed(depth: usize) -> Error {
    Error::input(format!(
        "the tree that starts here is not closed: it lacks {depth} `)`"
    ))
}

fn spare_bracket() -> Error {
    Error::input("a `)` closes nothing: the tree has a closing bracket too many")
}

/// Reads one tree in Penn bracketing. An unlabelled root becomes `TOP`; all else stays as written.
///
/// ```
/// let tree: adjoin::Tree = "( (S (NP (NNP Kim)) (VP (VBD left))))".parse()?;
/// assert_eq!(tree.to_string(), "(TOP (S (NP (NNP Kim)) (VP (VBD left))))");
/// # Ok::<(), adjoin::Error>(())
/// ```
impl FromStr for Tree {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut trees = Brackets::new(text).with_bare_words();
        let tree = trees.next().transpose()?.and_then(|written| written.tree);
        let tree = tree.ok_or_else(|| Error::input("the text holds no tree"))?;
        if let Some(second) = trees.next().transpose()? {
            return Err(Error::input("the text holds more than one tree").at_line(second.line));
        }
        Ok(match tree.root().label() {
            "" => super::normalise::under_top(&tree),
            _ => tree,
        })
    }
}
