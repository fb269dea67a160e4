//! A pattern once it is read.

use std::ops::Range;

use super::labels::Label;
use super::relations::Relation;

/// A set of places in [`Syntax::slots`], a bit for each.
pub(super) type Slots = u128;

#[derive(Clone, Default)]
pub(super) struct Syntax {
    /// The patterns that `|` or line ends divide.
    pub(super) alternatives: Vec<Description>,
    /// Where each stands in the text, and whether a `|` joins it to the one before.
    pub(super) sources: Vec<(Range<usize>, bool)>,
    /// How many regular expressions there are.
    pub(super) expressions: usize,
    pub(super) slots: Vec<Slot>,
    /// Whether `ROOT` or `TOP` is among the labels.
    pub(super) names_root: bool,
}

/// The name of a node, or of a variable.
#[derive(Clone)]
pub(super) struct Slot {
    pub(super) name: String,
    pub(super) is_variable: bool,
}

/// The slots that a part of a pattern fills, and those that it looks at.
#[derive(Clone, Copy, Default)]
pub(super) struct Uses {
    pub(super) fills: Slots,
    pub(super) reads: Slots,
}

/// What one node must be: `!@NP=name`, and the conditions that follow it.
#[derive(Clone)]
pub(super) struct Description {
    /// Unique within the pattern.
    pub(super) number: usize,
    pub(super) is_negated: bool,
    pub(super) test: Test,
    pub(super) name: Option<usize>,
    pub(super) conditions: Vec<Condition>,
    pub(super) uses: Uses,
}

#[derive(Clone)]
pub(super) enum Test {
    /// With the groups of a regular expression, each with the slot of its variable.
    Label(Label, Vec<(usize, usize)>),
    /// `=name`: the very node in this slot.
    Same(usize),
    /// `~name`: the label of the node in this slot.
    Link { slot: usize, is_basic: bool },
}

#[derive(Clone)]
pub(super) struct Condition {
    pub(super) form: ConditionKind,
    pub(super) uses: Uses,
}

#[derive(Clone)]
pub(super) enum ConditionKind {
    Related(Relation, Box<Description>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
    Optional(Box<Condition>),
}

impl Syntax {
    /// The test of each node that the pattern describes.
    pub(super) fn labels(&self) -> Vec<&Label> {
        let (mut nodes, mut labels) = (Vec::from_iter(self.alternatives.iter().rev()), Vec::new());
        while let Some(node) = nodes.pop() {
            if let Test::Label(label, _) = &node.test {
                labels.push(label);
            }
            let mut conditions = Vec::from_iter(&node.conditions);
            while let Some(condition) = conditions.pop() {
                match &condition.form {
                    ConditionKind::Related(_, other) => nodes.push(other),
                    ConditionKind::All(parts) | ConditionKind::Any(parts) => {
                        conditions.extend(parts)
                    }
                    ConditionKind::Not(inner) | ConditionKind::Optional(inner) => {
                        conditions.push(inner)
                    }
                }
            }
        }
        labels
    }

    pub(super) fn slot_names(&self, of_variables: bool) -> impl Iterator<Item = &str> {
        let slots = self.slots.iter();
        let wanted = slots.filter(move |slot| slot.is_variable == of_variables);
        wanted.map(|slot| slot.name.as_str())
    }
}

impl Uses {
    fn with(self, other: Self) -> Self {
        Self {
            fills: self.fills | other.fills,
            reads: self.reads | other.reads,
        }
    }
}

impl Description {
    pub(super) fn new(number: usize, is_negated: bool, test: Test, name: Option<usize>) -> Self {
        let (fills, reads) = match &test {
            Test::Label(_, groups) => {
                let variables = groups.iter().fold(0, |set, (_, slot)| set | 1 << slot);
                (variables, variables)
            }
            Test::Same(slot) | Test::Link { slot, .. } => (0, 1 << slot),
        };
        let fills = fills | name.map_or(0, |slot| 1 << slot);
        Self {
            number,
            is_negated,
            test,
            name,
            conditions: Vec::new(),
            uses: Uses { fills, reads },
        }
    }

    pub(super) fn require(&mut self, condition: Condition) {
        self.uses = self.uses.with(condition.uses);
        match condition.form {
            ConditionKind::All(conditions) => self.conditions.extend(conditions),
            _ => self.conditions.push(condition),
        }
    }
}

impl From<ConditionKind> for Condition {
    fn from(form: ConditionKind) -> Self {
        let uses = match &form {
            ConditionKind::Related(_, other) => other.uses,
            ConditionKind::All(parts) | ConditionKind::Any(parts) => {
                let uses = parts.iter().map(|part| part.uses);
                uses.fold(Uses::default(), Uses::with)
            }
            ConditionKind::Not(inner) => Uses {
                fills: 0,
                ..inner.uses
            },
            ConditionKind::Optional(inner) => inner.uses,
        };
        Self { form, uses }
    }
}
