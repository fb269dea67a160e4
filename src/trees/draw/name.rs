//! What is drawn for a node: its label, with any index as a subscript.

use std::borrow::Cow;
use std::ops::Range;

use crate::Node;

/// A text of which some bytes are lowered.
#[derive(Clone, Default)]
pub(super) struct Name {
    text: String,
    subscripts: Vec<Range<usize>>,
}

impl Name {
    pub(super) fn plain(text: &str) -> Self {
        Self {
            text: printable(text).into_owned(),
            subscripts: Vec::new(),
        }
    }

    /// `NP-SBJ-1`, `*T*-1` and `NP~0↓` have subscripts, and the words `B-52` and `a~b` have none.
    pub(super) fn of(node: Node) -> Self {
        let label = node.label();
        let Some((mark, end)) = index_in(node).or_else(|| subscript_in(node)) else {
            return match label {
                "<e>" if node.is_leaf() => Self::plain("ε"),
                // A drawing has no need to escape the brackets in a word.
                _ if node.is_leaf() && label.contains("RB-") => {
                    Self::plain(&label.replace("-LRB-", "(").replace("-RRB-", ")"))
                }
                _ => Self::plain(label),
            };
        };
        let mut name = Self::plain(&label[..mark]);
        let start = name.text.len();
        // The `=` of gapping says something that the `-` of an index does not.
        name.text += label[mark..end].trim_start_matches(['-', '~']);
        name.subscripts.push(start..name.text.len());
        name.text += &printable(&label[end..]);
        name
    }

    /// Adds a name, after a space if there is one already.
    pub(super) fn push(&mut self, other: &Self) {
        if !self.text.is_empty() {
            self.text.push(' ');
        }
        let moved = |at: &Range<usize>| at.start + self.text.len()..at.end + self.text.len();
        self.subscripts.extend(other.subscripts.iter().map(moved));
        self.text += &other.text;
    }

    /// Each stretch of the text, and whether it is lowered.
    pub(super) fn runs(&self) -> impl Iterator<Item = (&str, bool)> {
        let edges = self.subscripts.iter().flat_map(|it| [it.start, it.end]);
        let ends = edges.chain([self.text.len()]).enumerate();
        let runs = ends.scan(0, |start, (number, end)| {
            let text = &self.text[std::mem::replace(start, end)..end];
            Some((text, number % 2 == 1))
        });
        runs.filter(|run| !run.0.is_empty())
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// With Unicode's subscripts. It lacks some letters, and those keep their `~`.
    pub(super) fn in_characters(&self) -> String {
        const PLAIN: &str = "0123456789=-aehijklmnoprstuvx";
        const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₌₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
        let lower = |plain: char| LOWERED.chars().nth(PLAIN.find(plain)?);
        let runs = self.runs().map(|(text, is_lowered)| match is_lowered {
            true => {
                Option::from_iter(text.chars().map(lower)).unwrap_or_else(|| format!("~{text}"))
            }
            false => text.to_owned(),
        });
        runs.collect()
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Where the one or two indices of a phrase or a gap begin and end.
fn index_in(node: Node) -> Option<(usize, usize)> {
    let label = node.label();
    let mark_before = |end: usize| {
        let mark = label[..end].rfind(['-', '='])?;
        (mark > 0 && is_number(&label[mark + 1..end])).then_some(mark)
    };
    let last = mark_before(label.len()).filter(|_| !node.is_leaf() || is_gap(label))?;
    Some((mark_before(last).unwrap_or(last), label.len()))
}

/// `*-1` and `*T*-1` are gaps.
fn is_gap(word: &str) -> bool {
    word.starts_with('*') && word.contains("*-")
}

/// The index that a gap refers to, or that a phrase bears.
pub(super) fn index_of(node: Node<'_>) -> Option<&str> {
    let (mark, _) = index_in(node)?;
    let (_, index) = node.label()[mark..].split_once('-')?;
    index.split('=').next()
}

/// Where the `~0` of a written grammar's node begins and ends.
fn subscript_in(node: Node) -> Option<(usize, usize)> {
    let label = node.label();
    let mark = label.find('~').filter(|&mark| mark > 0)?;
    let rest = &label[mark + 1..];
    let length = rest.find(['↓', '*', '!', '@', '◇']).unwrap_or(rest.len());
    let is_word = node.is_leaf() && length == rest.len();
    let is_name = |it: char| it.is_alphanumeric() || matches!(it, '_' | '#');
    (length > 0 && !is_word && rest[..length].chars().all(is_name))
        .then_some((mark, mark + 1 + length))
}

/// The label without the characters that would steer a terminal or that XML forbids.
pub(super) fn printable(label: &str) -> Cow<'_, str> {
    let is_unprintable = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    if label.contains(is_unprintable) {
        label.replace(is_unprintable, "\u{fffd}").into()
    } else {
        label.into()
    }
}
