//! Labels and strokes on a plane, which SVG and TikZ each write in their own way.

use unicode_width::UnicodeWidthChar;

use super::name::Name;

/// All lengths are in pixels, at this size of type.
pub(super) const FONT_SIZE: usize = 14;
/// The size of type in a matrix and beside a branch.
pub(super) const SMALL_FONT_SIZE: usize = 12;

/// Between two labels, and around a picture.
pub(super) const GAP: usize = 12;
pub(super) const MARGIN: usize = 10;
/// How far a stroke keeps from the baseline of the label below it, and of the one above it.
pub(super) const ASCENT: usize = 14;
pub(super) const DESCENT: usize = 5;

/// From the left and from the top.
pub(super) type Point = (usize, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Phrase,
    Tag,
    Leaf,
    /// The number of a shared value.
    Number,
    /// The label of an arc.
    Relation,
    // These begin at their point, where the others are centred on it.
    Line,
    Caption,
    Feature,
    Atom,
    Type,
}

impl Role {
    pub(super) fn is_centred(self) -> bool {
        matches!(
            self,
            Self::Phrase | Self::Tag | Self::Leaf | Self::Number | Self::Relation
        )
    }

    pub(super) fn is_small(self) -> bool {
        !matches!(self, Self::Phrase | Self::Tag | Self::Leaf | Self::Line)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pen {
    Branch,
    /// From a tag down to its word.
    Leader,
    Substitution,
    Adjunction,
    /// The brackets of a matrix, and the box of a number.
    Rule,
    Arrow,
    /// The box around a match.
    Highlight,
}

pub(super) const PENS: [Pen; 7] = [
    Pen::Branch,
    Pen::Leader,
    Pen::Substitution,
    Pen::Adjunction,
    Pen::Rule,
    Pen::Arrow,
    Pen::Highlight,
];

pub(super) struct Label {
    pub(super) name: Name,
    pub(super) is_bold: bool,
    /// The part whose colour it has.
    pub(super) part: Option<usize>,
    /// On the baseline.
    pub(super) at: Point,
    pub(super) role: Role,
}

#[derive(Default)]
pub(super) struct Canvas {
    pub(super) is_black: bool,
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) labels: Vec<Label>,
    strokes: Vec<(Pen, [Point; 2])>,
}

impl Canvas {
    pub(super) fn write(&mut self, text: impl AsRef<str>, at: Point, role: Role) {
        self.labels.push(Label {
            name: Name::plain(text.as_ref()),
            is_bold: false,
            part: None,
            at,
            role,
        });
    }

    /// Draws from each point to the next.
    pub(super) fn draw(&mut self, pen: Pen, points: &[Point]) {
        (self.strokes).extend(points.windows(2).map(|ends| (pen, [ends[0], ends[1]])));
    }

    pub(super) fn strokes(&self, pen: Pen) -> impl Iterator<Item = [Point; 2]> {
        self.strokes
            .iter()
            .filter(move |it| it.0 == pen)
            .map(|it| it.1)
    }

    /// Puts another canvas with its top left corner at a point, and grows to hold it.
    pub(super) fn paste(&mut self, other: Self, (x, y): Point) {
        let moved = |point: Point| (point.0 + x, point.1 + y);
        (self.width, self.height) = (
            self.width.max(x + other.width),
            self.height.max(y + other.height),
        );
        (self.labels).extend(other.labels.into_iter().map(|it| Label {
            at: moved(it.at),
            ..it
        }));
        (self.strokes).extend(
            other
                .strokes
                .into_iter()
                .map(|(pen, ends)| (pen, ends.map(moved))),
        );
    }
}

pub(super) fn small_text_width(text: &str) -> usize {
    (text_width(text) * SMALL_FONT_SIZE).div_ceil(FONT_SIZE)
}

/// The viewer chooses the font, so this is a generous guess for any of them.
pub(super) fn text_width(text: &str) -> usize {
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
