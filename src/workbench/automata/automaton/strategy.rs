//! The parameters of the compilation schemata: tables II and III.

use std::fmt;
use std::str::FromStr;

use super::Kind;
use crate::Error;

/// The direction in which information about nonterminals, or about indices, travels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Direction {
    BottomUp,
    TopDown,
    Earley,
}

/// What travels in one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sent {
    /// The nonterminal, or `∘∘η`.
    Itself,
    /// □, or `∘∘◇`.
    Blank,
    /// ε: no list at all.
    Nothing,
}

/// What is sent top-down, and what bottom-up.
pub(super) type Parameters = (Sent, Sent);

const TABLE_II: [(Direction, Parameters); 3] = [
    (Direction::BottomUp, (Sent::Blank, Sent::Itself)),
    (Direction::TopDown, (Sent::Itself, Sent::Blank)),
    (Direction::Earley, (Sent::Itself, Sent::Itself)),
];

const TABLE_III: [(Kind, Direction, Parameters); 5] = [
    (
        Kind::Universal,
        Direction::BottomUp,
        (Sent::Blank, Sent::Itself),
    ),
    (
        Kind::Universal,
        Direction::TopDown,
        (Sent::Itself, Sent::Blank),
    ),
    (
        Kind::Universal,
        Direction::Earley,
        (Sent::Itself, Sent::Itself),
    ),
    (
        Kind::RightOriented,
        Direction::BottomUp,
        (Sent::Nothing, Sent::Itself),
    ),
    (
        Kind::LeftOriented,
        Direction::TopDown,
        (Sent::Itself, Sent::Nothing),
    ),
];

/// One of the 15 ways to compile a grammar into a linear indexed automaton, written
/// `AUTOMATON/CONTEXT-FREE/INDICES`. The default is `u/earley/earley`.
///
/// ```
/// let strategy: adjoin::Strategy = "r/top-down/bottom-up".parse()?;
/// assert!(adjoin::Strategy::all().any(|other| other == strategy));
/// assert_eq!(adjoin::Strategy::all().count(), 15);
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Strategy {
    /// A row of table II.
    context_free: u8,
    /// A row of table III.
    indices: u8,
}

impl Strategy {
    /// Every strategy: nine universal, three right-oriented and three left-oriented.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..TABLE_III.len() as u8).flat_map(|indices| {
            (0..TABLE_II.len() as u8).map(move |context_free| Self {
                context_free,
                indices,
            })
        })
    }

    pub(super) fn kind(self) -> Kind {
        TABLE_III[usize::from(self.indices)].0
    }

    pub(super) fn nonterminals(self) -> Parameters {
        TABLE_II[usize::from(self.context_free)].1
    }

    pub(super) fn indices(self) -> Parameters {
        TABLE_III[usize::from(self.indices)].2
    }
}

impl Default for Strategy {
    fn default() -> Self {
        Self {
            context_free: 2,
            indices: 2,
        }
    }
}

impl Direction {
    fn name(self) -> &'static str {
        match self {
            Self::BottomUp => "bottom-up",
            Self::TopDown => "top-down",
            Self::Earley => "earley",
        }
    }
}

impl Kind {
    pub(super) const ALL: [Self; 3] = [Self::Universal, Self::RightOriented, Self::LeftOriented];

    pub(super) fn letter(self) -> &'static str {
        match self {
            Self::Universal => "u",
            Self::RightOriented => "r",
            Self::LeftOriented => "l",
        }
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let context_free = TABLE_II[usize::from(self.context_free)].0.name();
        let indices = TABLE_III[usize::from(self.indices)].1.name();
        write!(f, "{}/{context_free}/{indices}", self.kind().letter())
    }
}

impl FromStr for Strategy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = Self::all().find(|strategy| strategy.to_string().eq_ignore_ascii_case(text));
        found.ok_or_else(|| {
            Error::usage(format!(
                "`{text}` is no strategy: write u/X/Y, r/X/bottom-up or l/X/top-down, \
                 where X and Y are top-down, earley or bottom-up"
            ))
        })
    }
}
