//! Penn bracketing to trees, exactly as written.

use std::ops::Range;
use std::str::FromStr;

use super::between::{balance, first_word, is_comment, is_filler, preface_length};
use super::dialect::{Leaves, with_round_brackets, without_features};
use super::{EMPTY_TAG, Tree, TreeBuilder, is_root_label};
use crate::text::excerpt;
use crate::{Error, Result};

/// The deepest nesting that is read at all.
pub(super) const MAX_DEPTH: usize = 10_000;

/// A tree, and the line on which it starts.
pub(crate) struct Written {
    pub(crate) line: usize,
    pub(crate) span: Range<usize>,
    /// `None` for `(())`, which parsers print when they fail. An unlabelled root has the label "".
    pub(crate) tree: Option<Tree>,
    /// In a treebank, what follows a tab after a tree whose leaves are numbered.
    pub(super) after_tab: Range<usize>,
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
    /// `None` reads Penn's notation alone, and keeps every label as it is.
    leaves: Option<Leaves>,
    /// Whether `\)` is a bracket in a word, as for NLTK, and not a backslash that ends one.
    escapes: bool,
    may_have_escapes: bool,
    may_have_hashes: bool,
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
    WordAndLemma,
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
            leaves: None,
            escapes: false,
            may_have_escapes: text.contains('\\'),
            may_have_hashes: text.contains("RB#"),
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

    /// Reads the dialects of other treebanks too, and drops their features and lemmas.
    pub(super) fn for_treebank(self, leaves: Leaves) -> Self {
        let leaves = Some(leaves);
        Self { leaves, ..self }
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

    /// `$(` is a tag of NEGRA and TIGER.
    fn label(&mut self) -> &'a str {
        if self.rest().starts_with("$( ") {
            self.at += 2;
            return "$(";
        }
        match self.leaves {
            Some(_) => without_features(self.word()),
            None => self.word(),
        }
    }

    /// A word that goes on after each `\(` and `\)`.
    fn escaped_word(&mut self) -> String {
        let mut word = self.word().to_owned();
        while word.ends_with('\\')
            && let Some(bracket @ (b'(' | b')')) = self.peek()
        {
            self.at += 1;
            word.pop();
            word.push(bracket.into());
            word.push_str(self.word());
        }
        word
    }

    /// Reads a leaf that is not written `(TAG word)`, if one starts here, and says what the open
    /// bracket then holds.
    fn odd_leaf(&mut self, holds: Holds, label: &str) -> Option<Holds> {
        const LONGEST: usize = 200;
        let rest = self.rest();
        if label == "$("
            && holds == Holds::Nothing
            && (rest.starts_with("()") || rest.starts_with("))"))
        {
            self.builder.leaf(&rest[..1]);
            self.at += 1;
            return Some(Holds::Word);
        }
        let leaves = self.leaves.or(self.lone_nodes.then_some(Leaves::Penn))?;
        let inside = rest.strip_prefix('(')?;
        if leaves != Leaves::Wrapped && inside.starts_with(char::is_alphanumeric)
            || holds == Holds::Word
        {
            return None;
        }
        let end = inside
            .bytes()
            .take(LONGEST)
            .position(|it| it == b'(' || it == b')')?;
        let (word, after) = (&inside[..end], inside[end..].strip_prefix(')')?);
        let is_alone = holds == Holds::Nothing && after.trim_ascii_start().starts_with(')');
        let is_trace = word.starts_with('*') || word == "0" && !is_alone;
        let is_mark = !word.contains(|it: char| it.is_alphanumeric() || it.is_whitespace());
        let tag = match leaves {
            _ if word.trim().is_empty() => return None,
            Leaves::Wrapped if is_trace => Some(EMPTY_TAG),
            Leaves::Wrapped if is_alone => None,
            // Floresta's punctuation has no tag, so it is its own.
            _ if is_mark => Some(word),
            _ => return None,
        };
        self.at += end + 2;
        let word = Vec::from_iter(word.split_ascii_whitespace()).join("_");
        let Some(tag) = tag else {
            self.builder.leaf(&word);
            return Some(Holds::Word);
        };
        self.builder.open(tag);
        self.builder.leaf(&word);
        self.builder.close();
        Some(Holds::Phrase)
    }

    fn skip_comments(&mut self) {
        loop {
            let rest = self.rest().trim_start_matches(is_filler);
            self.at = self.text.len() - rest.len();
            if !is_comment(rest) {
                self.at += preface_length(rest).unwrap_or(0);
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
            opening.starts_with('(') && line.len() - opening.len() <= margin
                || opens_root(opening)
                || preface_length(line).is_some()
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
                        || holds != Holds::Nothing && opens_root(self.rest())
                        || holds == Holds::Word && !self.bare_words && is_comment(self.rest())
                        || holds == Holds::Phrase
                            && !self.bare_words
                            && preface_length(self.rest()).is_some())
            });
            if depth > 0
                && !interrupted
                && let Some(now) = self.odd_leaf(holds, label)
            {
                holds = now;
                continue;
            }
            match self.peek().filter(|_| !interrupted) {
                None => return Err(unclosed(depth).at_line(self.line_at(start))),
                Some(b'(') => {
                    self.check_phrase(depth, holds, label)?;
                    self.at += 1;
                    self.skip_space();
                    label = self.label();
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
                    let escaped = self.escapes.then(|| self.escaped_word());
                    let word = escaped.as_deref().unwrap_or_else(|| self.word());
                    if holds == Holds::Word && self.leaves == Some(Leaves::WithLemmas) {
                        holds = Holds::WordAndLemma;
                        continue;
                    }
                    self.check_word(holds, label, word)?;
                    match self.may_have_hashes {
                        true => self.builder.leaf(&with_round_brackets(word)),
                        false => self.builder.leaf(word),
                    }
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
        if matches!(holds, Holds::Word | Holds::WordAndLemma) && !self.bare_words {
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
            Holds::Word | Holds::WordAndLemma => format!(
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
        let end = self.next_tree(self.at, margin);
        let mut depth = 0usize;
        let mut start = self.at;
        for line in self.text[self.at..end].split_inclusive('\n') {
            let bracketed = line.trim_start().starts_with(['(', ')']) || depth > 0;
            for (offset, byte) in line.bytes().enumerate().filter(|_| bracketed) {
                match byte {
                    _ if self.escapes && offset > 0 && line.as_bytes()[offset - 1] == b'\\' => {}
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
        self.balanced_until = end;
        Ok(())
    }

    /// A tree, and the range after it of any words or comment that discbracket adds.
    fn read_whole(&mut self, margin: usize) -> Result<(Option<Tree>, Range<usize>)> {
        let tree = self.read_tree(margin)?;
        let end = self.at;
        let is_numbered = |tree: &Tree| {
            tree.root()
                .words()
                .all(|it| it.starts_with(char::is_numeric))
        };
        let has_more = (self.leaves.is_some() || self.lone_nodes)
            && self.peek() == Some(b'\t')
            && !self.rest().trim_ascii_start().starts_with('(')
            && tree.as_ref().is_some_and(is_numbered);
        if has_more {
            self.at += self.rest().find('\n').unwrap_or(self.rest().len());
        }
        self.check_end(margin)?;
        Ok((tree, end..self.at))
    }

    /// Nothing in a file says what `\)` means, so a tree that fails one way is tried the other way.
    fn read_either_way(&mut self, margin: usize) -> Result<(Option<Tree>, Range<usize>)> {
        let start = self.at;
        let first = self.read_whole(margin);
        if first.is_ok() || !self.may_have_escapes {
            return first;
        }
        let stopped = std::mem::replace(&mut self.at, start);
        (self.builder, self.escapes) = (TreeBuilder::default(), !self.escapes);
        self.read_whole(margin).or_else(|_| {
            (self.at, self.escapes) = (stopped, !self.escapes);
            first
        })
    }
}

impl Iterator for Brackets<'_> {
    type Item = Result<Written>;

    fn next(&mut self) -> Option<Self::Item> {
        self.skip_comments();
        let (start, margin) = (self.at, self.margin());
        let line = self.line_at(start);
        let result = match self.peek()? {
            b'(' => self.read_either_way(margin),
            b')' => Err(spare_bracket()),
            _ => Err(Error::input(format!(
                "`{}` is outside any tree: a tree in Penn bracketing starts with `(`",
                excerpt(first_word(self.rest()))
            ))),
        };
        Some(
            result
                .map(|(tree, after_tab)| Written {
                    line,
                    span: start..after_tab.start,
                    tree,
                    after_tab,
                })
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
    if balance(text) == 0 {
        return false;
    }
    let stretches = text.split("\n(").enumerate();
    let votes = stretches.map(|(index, stretch)| {
        let whole = balance(stretch) + isize::from(index > 0) == 0;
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

/// Reads one tree in Penn bracketing, or in square brackets. An unlabelled root becomes `TOP`; all
/// else stays as written.
///
/// ```
/// let tree: adjoin::Tree = "( (S (NP (NNP Kim)) (VP (VBD left))))".parse()?;
/// assert_eq!(tree.to_string(), "(TOP (S (NP (NNP Kim)) (VP (VBD left))))");
/// # Ok::<(), adjoin::Error>(())
/// ```
impl FromStr for Tree {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = super::square::in_round_brackets(text);
        let mut trees = Brackets::new(&text).with_bare_words();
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
