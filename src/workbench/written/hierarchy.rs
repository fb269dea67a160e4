//! The types of frames: which of them go together, and what they ask of a structure.
//!
//! As in XMG (Lichte and Petitjean, 2015), a type is a set of elementary types, and two types
//! unify to their union, completed by what the hierarchy says must come with it.

use crate::elementary::Symbol;

/// Something that is true of a node of a frame. A path begins at that node.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fact {
    /// The path exists, and its value has these types, if any are given.
    Typed(Vec<Symbol>, Vec<Symbol>),
    /// The two paths have one value.
    Same(Vec<Symbol>, Vec<Symbol>),
    Atom(Vec<Symbol>, Symbol),
    False,
}

/// Wherever all the conditions hold, so do the consequences.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Constraint {
    pub(crate) conditions: Vec<Fact>,
    pub(crate) consequences: Vec<Fact>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Hierarchy {
    /// The types that a node may have, each sorted, and the smallest first. If there are none, it
    /// may have any.
    pub(crate) admitted: Vec<Vec<Symbol>>,
    /// The constraints that speak only of a node's own types.
    pub(crate) on_types: Vec<Constraint>,
    pub(crate) on_paths: Vec<Constraint>,
    /// Whether a constraint can come to apply to a node while only other nodes change: its
    /// conditions look at the node's values, or nodes share a variable for their type.
    pub(crate) looks_below: bool,
}

impl Fact {
    pub(crate) fn paths(&self) -> Vec<&[Symbol]> {
        match self {
            Self::Typed(path, _) | Self::Atom(path, _) => vec![path],
            Self::Same(left, right) => vec![left, right],
            Self::False => Vec::new(),
        }
    }

    /// Whether the node's own types and the names of its features decide it.
    fn is_local(&self) -> bool {
        matches!(self, Self::Typed(path, types) if path.is_empty() || path.len() == 1 && types.is_empty())
    }
}

/// Whether the sorted list `whole` has each of `part`.
pub(crate) fn has_all(whole: &[Symbol], part: &[Symbol]) -> bool {
    part.iter().all(|name| whole.binary_search(name).is_ok())
}

impl Hierarchy {
    pub(crate) fn admit(&mut self, mut types: Vec<Symbol>) {
        types.sort_unstable();
        types.dedup();
        if !types.is_empty() {
            self.admitted.push(types);
        }
    }

    pub(crate) fn constrain(&mut self, constraint: Constraint) {
        let is_of_types = |fact: &Fact| match fact {
            Fact::Typed(path, _) => path.is_empty(),
            fact => *fact == Fact::False,
        };
        let mut facts = constraint.conditions.iter().chain(&constraint.consequences);
        if facts.all(is_of_types) {
            self.on_types.push(constraint);
        } else {
            self.looks_below |= !constraint.conditions.iter().all(Fact::is_local);
            self.on_paths.push(constraint);
        }
    }

    /// The least type that has all of `types`; `None` if they do not go together. `work` counts
    /// the comparisons, and past `most` the answer is `None` too.
    pub(crate) fn complete(
        &self,
        mut types: Vec<Symbol>,
        work: &mut usize,
        most: usize,
    ) -> Option<Vec<Symbol>> {
        types.sort_unstable();
        types.dedup();
        // Each round that does not end the loop adds a type.
        while *work <= most {
            let known = types.len();
            for constraint in &self.on_types {
                let holds = |fact: &Fact| match fact {
                    Fact::Typed(_, wanted) => has_all(&types, wanted),
                    _ => false,
                };
                *work += constraint.conditions.len() + constraint.consequences.len();
                if !constraint.conditions.iter().all(holds) {
                    continue;
                }
                for fact in &constraint.consequences {
                    let Fact::Typed(_, implied) = fact else {
                        return None;
                    };
                    *work += types.len() + implied.len();
                    types.extend(implied);
                    types.sort_unstable();
                    types.dedup();
                }
            }
            if !self.admitted.is_empty() && !types.is_empty() {
                *work += self.admitted.len();
                let least = self.admitted.iter().find(|it| has_all(it, &types))?;
                types.clone_from(least);
            }
            if types.len() == known {
                return Some(types);
            }
        }
        None
    }
}
