//! The type hierarchy that XMG writes with `--more`.
//!
//! It says the same things twice: as a list of all valid types, each with what it asks of a
//! structure, and as the constraints that the grammar's writer gave. Older files have the
//! constraints on paths only in the list, and only the constraints can depend on a feature.

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::document::Node;
use super::xml::{Xml, child, children, tag_name};
use crate::Result;
use crate::elementary::Symbol;
use crate::text::excerpt;
use crate::workbench::written::builder::{Builder, MAX_DEPTH, too_deep};
use crate::workbench::written::hierarchy::{Constraint, Fact, has_all};

pub(super) fn read(xml: &Xml, builder: &mut Builder) -> Result<()> {
    let mut reader = HierarchyReader { xml, builder };
    let mut constraints = IndexSet::new();
    for node in xml.all("type_constraints").flat_map(|it| it.children()) {
        match reader.constraints(node)? {
            Some(found) => constraints.extend(found),
            None => {
                let cause = format!(
                    "this <{}> is not read: it has no known form",
                    excerpt(tag_name(node))
                );
                reader.builder.notice(xml.line(node), cause);
            }
        }
    }
    let mut listed = Vec::new();
    for entry in xml.all("hierarchy").flat_map(|it| children(it, "entry")) {
        let mut types = child(entry, "ctype")
            .map(|it| reader.types(it))
            .transpose()?
            .unwrap_or_default();
        types.sort_unstable();
        listed.push((types, reader.demands(entry)?));
    }
    // A type repeats all that its supertypes ask. Smaller types come first, so each fact is kept
    // only with the most general types that have it.
    listed.sort_by_key(|(types, _)| types.len());
    let mut reasons: FxHashMap<Fact, Vec<Vec<Symbol>>> = FxHashMap::default();
    for (types, facts) in listed {
        for fact in facts {
            let known = reasons.entry(fact.clone()).or_default();
            builder.copy_equations(known.len() / 16)?;
            if !known.iter().any(|general| has_all(&types, general)) {
                known.push(types.clone());
                constraints.insert(Constraint {
                    conditions: vec![Fact::Typed(Vec::new(), types.clone())],
                    consequences: vec![fact],
                });
            }
        }
        builder.hierarchy.admit(types);
    }
    for constraint in constraints {
        builder.hierarchy.constrain(constraint);
    }
    Ok(())
}

/// Warns of each type that a file uses and the hierarchy lacks, where it is first used.
pub(super) fn warn_of_unlisted(xml: &Xml, builder: &mut Builder) {
    let mut known: FxHashSet<Symbol> = builder
        .hierarchy
        .admitted
        .iter()
        .flatten()
        .copied()
        .collect();
    if known.is_empty() {
        return;
    }
    for node in xml.all("type") {
        if let Some(name) = node.attribute("val")
            && known.insert(builder.name(name))
        {
            let cause = format!(
                "the hierarchy lacks the type {}, which so unifies with no other",
                excerpt(name)
            );
            builder.warn(builder.place(xml.line(node)), cause);
        }
    }
}

/// XMG writes a variable where any type or value will do.
fn is_variable(name: &str) -> bool {
    name.starts_with('@')
}

struct HierarchyReader<'a> {
    xml: &'a Xml<'a>,
    builder: &'a mut Builder,
}

impl HierarchyReader<'_> {
    fn names<'a, 'i: 'a>(&mut self, nodes: impl Iterator<Item = Node<'a>>) -> Result<Vec<Symbol>> {
        let mut names = Vec::new();
        for node in nodes {
            let name = self.xml.attribute(node, "val")?;
            if !is_variable(name) && name != "true" {
                names.push(self.builder.name(name));
            }
        }
        Ok(names)
    }

    fn types(&mut self, holder: Node) -> Result<Vec<Symbol>> {
        self.names(children(holder, "type"))
    }

    /// An `<attr>`, or a `<path>` of them.
    fn path(&mut self, node: Node) -> Result<Vec<Symbol>> {
        let mut path = Vec::new();
        for attribute in node.descendants().filter(|it| it.has_tag_name("attr")) {
            path.push(self.builder.name(self.xml.attribute(attribute, "val")?));
        }
        match path.len() > MAX_DEPTH {
            true => Err(too_deep().at_line(self.xml.line(node))),
            false => Ok(path),
        }
    }

    /// What an entry of the list asks. Paths with one variable as their `<val>` have one value.
    fn demands(&mut self, entry: Node) -> Result<Vec<Fact>> {
        let (mut facts, mut first_with) = (Vec::new(), FxHashMap::default());
        for constraint in children(entry, "constraints").flat_map(|it| children(it, "constraint")) {
            let path = self.path(constraint)?;
            facts.push(Fact::Typed(path.clone(), self.types(constraint)?));
            match child(constraint, "val").and_then(|it| it.attribute("val")) {
                Some(name) if is_variable(name) => {
                    let first: &Vec<Symbol> =
                        first_with.entry(name).or_insert_with(|| path.clone());
                    facts.extend((*first != path).then(|| Fact::Same(first.clone(), path)));
                }
                Some(atom) => facts.push(Fact::Atom(path, self.builder.name(atom))),
                None => {}
            }
        }
        Ok(facts)
    }

    /// One constraint, or two for an equivalence. `None` if the element has no known form.
    fn constraints(&mut self, node: Node) -> Result<Option<Vec<Constraint>>> {
        let side = |new, old| child(node, new).or_else(|| child(node, old));
        let (Some(left), Some(right)) =
            (side("antecedent", "ctype1"), side("consequent", "ctype2"))
        else {
            return Ok(None);
        };
        let (Some(left), Some(right)) = (self.facts(left)?, self.facts(right)?) else {
            return Ok(None);
        };
        let implies = |conditions: &[Fact], consequences: &[Fact]| Constraint {
            conditions: conditions.to_vec(),
            consequences: consequences.to_vec(),
        };
        Ok(match node.attribute("type") {
            None | Some("implies") => Some(vec![implies(&left, &right)]),
            Some("equiv" | "equivalent" | "equivalence") => {
                Some(vec![implies(&left, &right), implies(&right, &left)])
            }
            Some(_) => None,
        })
    }

    /// One side of a constraint: one fact or, in newer files, an element for each of several.
    fn facts(&mut self, side: Node) -> Result<Option<Vec<Fact>>> {
        let parts = Vec::from_iter(side.children());
        let is_fact =
            |it: &Node| ["type_constraint", "attr_type", "path_identity"].contains(&tag_name(*it));
        if parts.is_empty() || !parts.iter().all(is_fact) {
            return Ok(self.fact(side)?.map(|fact| vec![fact]));
        }
        let facts: Vec<_> = parts
            .iter()
            .map(|&it| self.fact(it))
            .collect::<Result<_>>()?;
        Ok(facts.into_iter().collect())
    }

    fn fact(&mut self, node: Node) -> Result<Option<Fact>> {
        let parts = Vec::from_iter(node.children());
        let names = Vec::from_iter(parts.iter().map(|&part| tag_name(part)));
        let (path, types) = match names[..] {
            ["path", "path"] => {
                return Ok(Some(Fact::Same(self.path(parts[0])?, self.path(parts[1])?)));
            }
            ["path"] => (self.path(parts[0])?, Vec::new()),
            ["path", "ctype"] => (self.path(parts[0])?, self.types(parts[1])?),
            ["ctype"] => (Vec::new(), self.types(parts[0])?),
            [_, ..] if names.iter().all(|&name| name == "type") => (Vec::new(), self.types(node)?),
            _ => return Ok(None),
        };
        let is_false = types.contains(&self.builder.name("false"));
        Ok(Some(if is_false {
            Fact::False
        } else {
            Fact::Typed(path, types)
        }))
    }
}
