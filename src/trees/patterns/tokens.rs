//! The text of a pattern, cut into tokens.

use std::fmt::Display;

use unicode_width::UnicodeWidthStr;

use super::relations::{Direction, Pick, Relation, Side};
use crate::Error;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// A label, several with `|` between them, or a name.
    Word,
    Number,
    /// With its slashes.
    Expression,
    Relation,
    /// Any other operator or bracket.
    Mark,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) start: usize,
    pub(super) starts_line: bool,
}

/// What the symbol of a relation stands for.
pub(super) enum Symbol {
    Plain(Relation),
    /// A description in brackets follows.
    Chain(Direction),
    /// `<...`
    Children,
    /// `<<<-`, which needs a number.
    Unfinished,
}

/// The longest symbol of a relation, in bytes.
const LONGEST_SYMBOL: usize = 4;
const MARKS: [&str; 18] = [
    "_ROOT_", "__", "(", ")", "[", "]", "{", "}", ";", "|", "&", "!", "?", "@", "=", "~", "#", "%",
];

pub(super) fn symbol(text: &str) -> Option<Symbol> {
    use Side::{Left, Right};
    let [first, last] = [Left, Right].map(|side| Pick::Nth(side, 0));
    Some(Symbol::Plain(match text {
        ":" => Relation::Anywhere,
        "==" => Relation::Same,
        "<=" => Relation::SameOrChild,
        "<" => Relation::Child,
        ">" => Relation::Parent,
        "<<" => Relation::Descendant,
        ">>" => Relation::Ancestor,
        "<<<" => Relation::Leaf,
        "<," => Relation::Down(first),
        ">," => Relation::Up(first),
        "<<," => Relation::AllDown(first),
        ">>," => Relation::AllUp(first),
        "<-" | "<`" => Relation::Down(last),
        ">-" | ">`" => Relation::Up(last),
        "<<-" | "<<`" => Relation::AllDown(last),
        ">>-" | ">>`" => Relation::AllUp(last),
        "<:" => Relation::Down(Pick::Only),
        ">:" => Relation::Up(Pick::Only),
        "<<:" => Relation::AllDown(Pick::Only),
        ">>:" => Relation::AllUp(Pick::Only),
        "<#" => Relation::Down(Pick::Head),
        ">#" => Relation::Up(Pick::Head),
        "<<#" => Relation::AllDown(Pick::Head),
        ">>#" => Relation::AllUp(Pick::Head),
        "$" => Relation::Sister,
        "$++" | "$.." => Relation::SistersTo(Right),
        "$--" | "$,," => Relation::SistersTo(Left),
        "$+" | "$." => Relation::NextSisterTo(Right),
        "$-" | "$," => Relation::NextSisterTo(Left),
        ".." => Relation::AllTo(Right),
        ",," => Relation::AllTo(Left),
        "." => Relation::NextTo(Right),
        "," => Relation::NextTo(Left),
        "<+" => return Some(Symbol::Chain(Direction::Down)),
        ">+" => return Some(Symbol::Chain(Direction::Up)),
        ".+" => return Some(Symbol::Chain(Direction::To(Right))),
        ",+" => return Some(Symbol::Chain(Direction::To(Left))),
        "<..." => return Some(Symbol::Children),
        "<<<-" => return Some(Symbol::Unfinished),
        _ => return None,
    }))
}

/// The relation that a symbol and a number make, as in `<-2`. The place is counted from 0.
pub(super) fn numbered(symbol: &str, place: usize) -> Option<Relation> {
    let (symbol, side) = match symbol.strip_suffix('-') {
        Some(symbol) => (symbol, Side::Right),
        None => (symbol, Side::Left),
    };
    match symbol {
        "<" => Some(Relation::Down(Pick::Nth(side, place))),
        ">" => Some(Relation::Up(Pick::Nth(side, place))),
        "<<<" => Some(Relation::NthLeaf(side, place)),
        _ => None,
    }
}

/// The tokens of a pattern, the last of which is its end. A line that starts with `#` is a comment.
pub(super) fn tokens(pattern: &str) -> Result<Vec<Token<'_>>, Error> {
    let (mut tokens, mut end, mut open_braces) = (Vec::<Token>::new(), 0, 0usize);
    let mut rest = pattern;
    loop {
        let gap = rest.len() - rest.trim_start().len();
        let starts_line = tokens.is_empty() || rest[..gap].contains(['\n', '\r']);
        rest = &rest[gap..];
        if starts_line && rest.starts_with('#') {
            rest = &rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..];
            continue;
        }
        let start = pattern.len() - rest.len();
        let (kind, length) = next_token(rest, open_braces > 0)
            .map_err(|cause| pointing_at(pattern, start, cause, Error::input))?;
        let (text, after) = rest.split_at(length);
        tokens.push(Token {
            kind,
            text,
            // The end is shown just after the last token, not on some blank line below.
            start: if kind == Kind::End { end } else { start },
            starts_line,
        });
        match (kind, text) {
            (Kind::End, _) => return Ok(tokens),
            (Kind::Mark, "{") => open_braces += 1,
            (Kind::Mark, "}") => open_braces = open_braces.saturating_sub(1),
            _ => {}
        }
        (rest, end) = (after, start + length);
    }
}

fn next_token(rest: &str, in_braces: bool) -> Result<(Kind, usize), &'static str> {
    let length_while =
        |goes_on: &dyn Fn(char) -> bool| rest.len() - rest.trim_start_matches(goes_on).len();
    let is_symbol = |&length: &usize| rest.get(..length).and_then(symbol).is_some();
    if let Some(length) = (1..=LONGEST_SYMBOL).rev().find(is_symbol) {
        return Ok((Kind::Relation, length));
    }
    if let Some(mark) = MARKS.into_iter().find(|mark| rest.starts_with(mark)) {
        return Ok((Kind::Mark, mark.len()));
    }
    let in_word = |c: char| {
        !(c.is_whitespace() || "()/@!#%&=?[]<>~.,$:".contains(c) || in_braces && ";}".contains(c))
    };
    match rest.chars().next() {
        None => Ok((Kind::End, 0)),
        Some('/') => expression_length(rest)
            .map(|length| (Kind::Expression, length))
            .ok_or("this regular expression has no closing `/`; a `/` inside one is written `\\/`"),
        Some('_') => Err("a label cannot start with `_`; any node is `__`, with two"),
        Some('0'..='9') => Ok((Kind::Number, length_while(&|c| c.is_ascii_digit()))),
        Some(_) => Ok((Kind::Word, length_while(&in_word))),
    }
}

fn expression_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        match byte {
            b'\n' | b'\r' => return None,
            b'/' if !is_escaped => return Some(at + 1),
            _ => is_escaped = byte == b'\\' && !is_escaped,
        }
    }
    None
}

/// An error that shows a line of the pattern, with a caret under the byte `at`.
pub(super) fn pointing_at(
    pattern: &str,
    at: usize,
    cause: impl Display,
    error: fn(String) -> Error,
) -> Error {
    /// How many characters are shown on either side of the place.
    const SHOWN: usize = 60;
    let (before, after) = pattern.split_at(at);
    let shown = |side: &mut dyn Iterator<Item = char>| -> Vec<char> {
        let mut line = side.take_while(|c| !matches!(c, '\n' | '\r'));
        let printable = |c: char| if c.is_control() { ' ' } else { c };
        let mut shown: Vec<_> = line.by_ref().take(SHOWN).map(printable).collect();
        if shown.len() == SHOWN {
            shown.extend(line.next().map(|_| '…'));
        }
        shown
    };
    let left: String = shown(&mut before.chars().rev()).into_iter().rev().collect();
    let right = String::from_iter(shown(&mut after.chars()));
    let indent = " ".repeat(left.width());
    let error = error(format!(
        "in the pattern, {cause}\n  {left}{right}\n  {indent}^"
    ));
    match pattern.trim_end().contains('\n') {
        true => error.at_line(before.matches('\n').count() + 1),
        false => error,
    }
}
