//! The tests of a node's label: `NP|PP`, `/^NN/`, `__`, and any of them after `@`. In braces, they
//! test a word's lemma.

use fancy_regex::Regex;

use super::layout::{Layout, MAX_STEPS};
use crate::trees::TOP;
use crate::trees::heads::basic_category;

/// A regular expression is slower than a comparison by about this many steps.
const EXPRESSION_STEPS: usize = 4;
const ROOT_NAMES: [&str; 2] = ["ROOT", TOP];

#[derive(Clone)]
pub(super) struct Label {
    kind: Kind,
    /// Whether function tags and indices are left out of the label.
    is_basic: bool,
    /// The name by which the test knows the root, which then goes by it whatever its label is.
    root_name: Option<&'static str>,
    /// For each byte, whether a label that starts with it can match. This settles most tests.
    first_bytes: Box<[bool; 256]>,
}

#[derive(Clone)]
pub(super) enum Kind {
    Any,
    /// `_ROOT_`: the node that has no parent.
    Topmost,
    OneOf(Vec<String>),
    Expression(Regex),
    /// `{give}`: a word whose lemma passes this test.
    Lemma(Box<Kind>),
}

impl Kind {
    #[inline]
    fn takes(&self, layout: &Layout, text: &str) -> bool {
        match self {
            Self::OneOf(labels) => labels.iter().any(|label| label == text),
            Self::Expression(expression) => metered(layout, expression.is_match(text)),
            Self::Any | Self::Topmost | Self::Lemma(_) => true,
        }
    }

    /// The bytes that a matching label can start with, where that is plain to see.
    fn first_bytes(&self) -> Option<Vec<u8>> {
        match self {
            Self::OneOf(labels) => labels.iter().map(|label| label.bytes().next()).collect(),
            Self::Expression(expression) => match expression.as_str().as_bytes() {
                // After a flag or a comment, a quantifier could still reach the first letter.
                [b'^', first, rest @ ..] if first.is_ascii_alphanumeric() => {
                    let may_repeat = rest.first().is_some_and(|next| b"?*{(".contains(next));
                    (!may_repeat && !rest.contains(&b'|')).then(|| vec![*first])
                }
                _ => None,
            },
            Self::Any | Self::Topmost | Self::Lemma(_) => None,
        }
    }
}

impl Label {
    pub(super) fn new(kind: Kind, is_basic: bool) -> Self {
        let root_name = ROOT_NAMES.into_iter().find(|root| match &kind {
            Kind::OneOf(labels) => labels.iter().any(|label| label == root),
            Kind::Expression(expression) => {
                let mut words = expression.as_str().split(|c: char| !c.is_uppercase());
                words.any(|word| word == *root)
            }
            Kind::Any | Kind::Topmost | Kind::Lemma(_) => false,
        });
        let mut first_bytes = Box::new([true; 256]);
        if let Some(bytes) = kind.first_bytes() {
            first_bytes.fill(false);
            for byte in bytes {
                first_bytes[usize::from(byte)] = true;
            }
        }
        Self {
            first_bytes,
            kind,
            is_basic,
            root_name,
        }
    }

    pub(super) fn kind(&self) -> &Kind {
        &self.kind
    }

    pub(super) fn names_root(&self) -> bool {
        self.root_name.is_some()
    }

    /// How many groups there are, counting the whole match. None but for a regular expression.
    pub(super) fn groups(&self) -> usize {
        match &self.kind {
            Kind::Expression(expression) => expression.captures_len(),
            _ => 0,
        }
    }

    fn text<'a>(&self, layout: &'a Layout, node: usize) -> &'a str {
        match self.root_name {
            Some(name) if node == 0 => name,
            _ if self.is_basic => basic_category(layout.label(node)),
            _ => layout.label(node),
        }
    }

    /// A quick test that every matching node passes.
    #[inline]
    pub(super) fn may_match(&self, layout: &Layout, node: usize) -> bool {
        let first = layout.label(node).bytes().next();
        first.is_none_or(|byte| self.first_bytes[usize::from(byte)]) || node == 0
    }

    #[inline]
    pub(super) fn matches(&self, layout: &Layout, node: usize) -> bool {
        self.may_match(layout, node) && self.matches_in_full(layout, node)
    }

    fn matches_in_full(&self, layout: &Layout, node: usize) -> bool {
        match &self.kind {
            Kind::Any => true,
            Kind::Topmost => node == 0,
            Kind::Lemma(test) => layout.lemma(node).is_some_and(|it| test.takes(layout, &it)),
            test => test.takes(layout, self.text(layout, node)),
        }
    }

    /// The text of each of these groups, if the label matches.
    pub(super) fn capture(
        &self,
        layout: &Layout,
        node: usize,
        groups: impl Iterator<Item = usize>,
    ) -> Option<Vec<Option<String>>> {
        let Kind::Expression(expression) = &self.kind else {
            return None;
        };
        if !self.may_match(layout, node) {
            return None;
        }
        let captures = metered(layout, expression.captures(self.text(layout, node)))?;
        layout.spend(4 * EXPRESSION_STEPS);
        let text = |group| Some(captures.get(group)?.as_str().to_owned());
        Some(groups.map(text).collect())
    }
}

/// An expression that backtracks past its own limit ends the whole search.
fn metered<T: Default>(layout: &Layout, outcome: fancy_regex::Result<T>) -> T {
    layout.spend(match outcome {
        Ok(_) => EXPRESSION_STEPS,
        Err(_) => MAX_STEPS + 1,
    });
    outcome.unwrap_or_default()
}
