//! What the text forms of indexed grammars and of automata share: names and lists of indices.

use std::borrow::Cow;

use crate::elementary::notation::quoted;
use crate::{Error, Result};

const ARROWS: [&str; 3] = ["->", "→", "↦"];
const RESTS: [&str; 2] = ["..", "∘∘"];
pub(super) const EMPTY: &str = "<e>";

/// A list of indices as it is written: `[]`, `[..]` or `[.. p]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum List<I> {
    Empty,
    Rest(Option<I>),
}

impl<I> List<I> {
    pub(super) fn map<J>(self, convert: impl FnOnce(I) -> J) -> List<J> {
        match self {
            Self::Empty => List::Empty,
            Self::Rest(index) => List::Rest(index.map(convert)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Term {
    Arrow,
    /// `<e>`
    Empty,
    Word(String),
    /// A name and its list.
    Object(String, List<String>),
}

/// Calls `read` on the terms of each line that has any, and names the line in its error.
pub(super) fn for_each_line(
    text: &str,
    mut read: impl FnMut(usize, &[Term]) -> Result<()>,
) -> Result<()> {
    for (number, line) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
        let done = terms(line).and_then(|terms| match terms.as_slice() {
            [] => Ok(()),
            terms => read(number, terms),
        });
        done.map_err(|error| error.at_line(number))?;
    }
    Ok(())
}

/// The two text forms.
#[cfg(feature = "cli")]
pub(crate) enum TextForm {
    Grammar,
    Automaton,
}

/// Which of the two forms a text begins in, if either.
#[cfg(feature = "cli")]
pub(crate) fn text_form(text: &str) -> Option<TextForm> {
    // A grammar of trees may be one long line, and the first terms decide.
    const ENOUGH: usize = 1000;
    for line in text.lines().map(str::trim_start) {
        let end = line
            .char_indices()
            .nth(ENOUGH)
            .map_or(line.len(), |(at, _)| at);
        let mut rest = &line[..end];
        let mut next = || term(&mut rest).ok().flatten();
        match [next(), next(), next()] {
            _ if line.is_empty() || line.starts_with('#') => {}
            [Some(Term::Word(word)), Some(_), None] if word == "start" => {}
            [Some(Term::Object(..)), Some(Term::Arrow), _] => return Some(TextForm::Grammar),
            [Some(Term::Word(word)), Some(Term::Word(kind)), _]
                if word == "automaton" && !kind.starts_with(':') =>
            {
                return Some(TextForm::Automaton);
            }
            _ => break,
        }
    }
    None
}

fn terms(mut rest: &str) -> Result<Vec<Term>> {
    std::iter::from_fn(|| term(&mut rest).transpose()).collect()
}

/// The next term of a line; `None` at its end or at a comment.
fn term(rest: &mut &str) -> Result<Option<Term>> {
    *rest = rest.trim_start();
    if rest.is_empty() || rest.starts_with('#') {
        return Ok(None);
    }
    if take(rest, &ARROWS) {
        return Ok(Some(Term::Arrow));
    }
    if take(rest, &[EMPTY]) {
        return Ok(Some(Term::Empty));
    }
    let name = name(rest)?;
    Ok(Some(if take(rest, &["["]) {
        Term::Object(name, list(rest)?)
    } else {
        Term::Word(name)
    }))
}

fn take(rest: &mut &str, spellings: &[&str]) -> bool {
    let trimmed = rest.trim_start();
    let after = spellings.iter().find_map(|mark| trimmed.strip_prefix(mark));
    *rest = after.unwrap_or(trimmed);
    after.is_some()
}

fn bare_length(text: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| {
        c.is_whitespace() || "[]\"".contains(c) || ARROWS.iter().any(|a| text[at..].starts_with(a))
    };
    text.char_indices()
        .find(ends)
        .map_or(text.len(), |(at, _)| at)
}

fn name(rest: &mut &str) -> Result<String> {
    if let Some(inside) = rest.strip_prefix('"') {
        let (mut name, mut chars) = (String::new(), inside.chars());
        while let Some(c) = chars.next() {
            if c == '"' {
                *rest = chars.as_str();
                return Ok(name);
            }
            let escaped = |c| if c == 'n' { '\n' } else { c };
            name.extend(if c == '\\' {
                chars.next().map(escaped)
            } else {
                Some(c)
            });
        }
        return Err(Error::input("a double quote is never closed"));
    }
    let (name, after) = rest.split_at(bare_length(rest));
    if name.is_empty() {
        return Err(Error::input(
            "a name is missing, or a bracket is out of place; write A[], A[..] or A[.. p]",
        ));
    }
    *rest = after;
    Ok(name.to_owned())
}

fn list(rest: &mut &str) -> Result<List<String>> {
    if take(rest, &["]"]) {
        return Ok(List::Empty);
    }
    if take(rest, &RESTS) {
        if take(rest, &["]"]) {
            return Ok(List::Rest(None));
        }
        let index = name(rest)?;
        if take(rest, &["]"]) {
            return Ok(List::Rest(Some(index)));
        }
    }
    Err(Error::input(
        "a list of indices is [], [..] or [.. p], with one index at most",
    ))
}

/// A name, in double quotes if it would not read back without.
pub(super) fn quote(name: &str) -> Cow<'_, str> {
    // `>` covers both `->` and `<e>`.
    quoted(name, "[]\">→↦")
}

pub(super) fn object(name: &str, list: List<&str>) -> String {
    let name = quote(name);
    match list {
        List::Empty => format!("{name}[]"),
        List::Rest(None) => format!("{name}[..]"),
        List::Rest(Some(index)) => format!("{name}[.. {}]", quote(index)),
    }
}
