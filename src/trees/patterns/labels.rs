//! The tests of a node's label: `NP|PP`, `/^NN/`, `__`, and any of them after `@`.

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
}

#[derive(Clone)]
pub(super) enum Kind {
    Any,
    /// `_ROOT_`: the node that has no parent.
    Topmost,
    OneOf(Vec<String>),
    Expression(Regex),
}

impl Label {
    pub(super) fn new(kind: Kind, is_basic: bool) -> Self {
        let root_name = ROOT_NAMES.into_iter().find(|root| match &kind {
            Kind::OneOf(labels) => labels.iter().any(|label| label == root),
            Kind::Expression(expression) => {
                let mut words = expression.as_str().split(|c: char| !c.is_uppercase());
                words.any(|word| word == *root)
            }
            Kind::Any | Kind::Topmost => false,
        });
        Self {
            kind,
            is_basic,
            root_name,
        }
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

    #[inline]
    pub(super) fn matches(&self, layout: &Layout, node: usize) -> bool {
        match &self.kind {
            Kind::Any => true,
            Kind::Topmost => node == 0,
            Kind::OneOf(labels) => {
                let text = self.text(layout, node);
                labels.iter().any(|label| label == text)
            }
            Kind::Expression(expression) => {
                metered(layout, expression.is_match(self.text(layout, node)))
            }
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
