//! A tree as labels and strokes on a plane, which SVG and TikZ each write in their own way.

use std::borrow::Cow;

use unicode_width::UnicodeWidthChar;

use super::layout::{Layout, is_derivation, shown};
use crate::{Node, Tree};

/// All lengths are in pixels, at this size of type.
pub(super) const FONT_SIZE: usize = 14;
const GAP: usize = 12;
const MARGIN: usize = 10;
const ROW: usize = 42;
/// How far a stroke keeps from the baseline of the label below it, and of the one above it.
const ASCENT: usize = 14;
const DESCENT: usize = 5;

/// From the left and from the top.
pub(super) type Point = (usize, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Phrase,
    Tag,
    Leaf,
}

pub(super) struct Label<'a> {
    pub(super) text: Cow<'a, str>,
    /// The middle of the baseline.
    pub(super) at: Point,
    pub(super) role: Role,
}

pub(super) struct Picture<'a> {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) labels: Vec<Label<'a>>,
    pub(super) branches: Vec<[Point; 2]>,
    /// The dotted strokes from tags down to their words.
    pub(super) leaders: Vec<[Point; 2]>,
}

impl<'a> Picture<'a> {
    pub(super) fn new(tree: &'a Tree) -> Self {
        let layout = Layout::new(tree, GAP, text_width);
        let baseline = |row: usize| MARGIN + ASCENT + row * ROW;
        let at = |node: Node| {
            (
                MARGIN + layout.place(node).centre,
                baseline(layout.row(node)),
            )
        };
        let mut picture = Self {
            width: layout.width + 2 * MARGIN,
            height: baseline(layout.depth) + DESCENT + MARGIN,
            labels: Vec::new(),
            branches: Vec::new(),
            leaders: Vec::new(),
        };
        let has_words = !is_derivation(tree);
        for node in tree.nodes() {
            let (role, strokes) = if has_words && node.is_leaf() {
                (Role::Leaf, &mut picture.branches)
            } else if layout.is_sentence && node.is_tag() {
                (Role::Tag, &mut picture.leaders)
            } else {
                (Role::Phrase, &mut picture.branches)
            };
            let (x, y) = at(node);
            let ends = node.children().map(at);
            strokes.extend(ends.map(|end| [(x, y + DESCENT), (end.0, end.1 - ASCENT)]));
            picture.labels.push(Label {
                text: shown(node),
                at: (x, y),
                role,
            });
        }
        picture
    }
}

/// The viewer chooses the font, so this is a generous guess for any of them.
fn text_width(text: &str) -> usize {
    let hundredths_of_em = |character: char| match character {
        'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | ' ' => 34,
        'f' | 'r' | 't' | '-' | '(' | ')' | '[' | ']' | '/' | '!' => 43,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '—' | '…' => 100,
        'a'..='z' | '0'..='9' => 63,
        _ => match character.width() {
            Some(0) => 0,
            Some(2) => 110,
            _ if character.is_uppercase() => 78,
            _ => 72,
        },
    };
    (text.chars().map(hundredths_of_em).sum::<usize>() * FONT_SIZE).div_ceil(100)
}
