//! Turns feature structures, frames and flat semantics into equations and statements.

use rustc_hash::FxHashMap;

use super::document::Node;
use super::xml::{Xml, child, children, tag_name};
use crate::elementary::Symbol;
use crate::workbench::written::builder::Builder;
use crate::workbench::written::paths::{
    Description, Equation, Origin, Path, Predication, Statement, TYPE, Term, Value,
};
use crate::{Error, Result};

/// The variable for a tree's interface, through which a lemma and its frame reach the tree.
const INTERFACE: &str = "interface";

/// The `<sym>`, `<vAlt>` or `<fs>` that an element holds.
pub(super) fn value_in<'a>(holder: Node<'a>) -> Option<Node<'a>> {
    (holder.children()).find(|node| ["sym", "vAlt", "fs"].contains(&tag_name(*node)))
}

/// The value of a structure's feature.
pub(super) fn feature<'a>(structure: Node<'a>, name: &str) -> Option<Node<'a>> {
    value_in(children(structure, "f").find(|f| f.attribute("name") == Some(name))?)
}

/// The variable that names a value. TuLiPA writes that of a disjunction among its members.
pub(super) fn variable_of<'a>(value: Node<'a>) -> Option<&'a str> {
    let named = |node: Node<'a>, attribute| node.attribute(attribute).filter(|it| !it.is_empty());
    (named(value, "varname").or_else(|| named(value, "coref")))
        .or_else(|| children(value, "sym").find_map(|member| named(member, "varname")))
}

/// The atom of a `<sym>`, or those of a `<vAlt>`.
pub(super) fn atoms_of<'a>(value: Node<'a>) -> Vec<&'a str> {
    let symbols = [value].into_iter().chain(children(value, "sym"));
    symbols.filter_map(|it| it.attribute("value")).collect()
}

/// Gathers what one entry, lemma or word says.
pub(super) struct Describer<'a> {
    pub(super) xml: &'a Xml<'a>,
    pub(super) builder: &'a mut Builder,
    pub(super) description: Description,
    /// Begins the names of its variables, which are not those of the others that meet in a tree.
    scope: &'a str,
    /// How often each variable stands in the element.
    uses: FxHashMap<&'a str, usize>,
    is_in_frame: bool,
    unnamed: usize,
}

impl<'a> Describer<'a> {
    pub(super) fn new(
        xml: &'a Xml<'a>,
        element: Node<'a>,
        scope: &'a str,
        builder: &'a mut Builder,
    ) -> Self {
        let mut uses = FxHashMap::default();
        for node in element.descendants() {
            if let Some(name) = node.attribute("varname").or(node.attribute("coref")) {
                *uses.entry(name).or_default() += 1;
            }
        }
        Self {
            xml,
            builder,
            description: Description::default(),
            scope,
            uses,
            is_in_frame: false,
            unnamed: 0,
        }
    }

    pub(super) fn is_shared(&self, variable: &str) -> bool {
        self.uses.get(variable).is_some_and(|&uses| uses > 1)
    }

    pub(super) fn variable(&mut self, name: &str) -> Symbol {
        let name = [self.scope, name.trim_start_matches('@')].concat();
        self.builder.name(if name == INTERFACE {
            "@interface"
        } else {
            &name
        })
    }

    pub(super) fn equate(&mut self, path: Path, value: Value) -> Result<()> {
        let equation = Equation { path, value };
        self.builder.copy_equations(equation.weight())?;
        self.description.equations.push(equation);
        Ok(())
    }

    /// Unifies a structure with the tree's interface.
    pub(super) fn interface(&mut self, structure: Option<Node>) -> Result<()> {
        let interface = Path::at(Origin::Variable(self.builder.name(INTERFACE)));
        structure.map_or(Ok(()), |structure| self.value(structure, interface))
    }

    /// Says that `path` has a value. The recursion is as deep as the XML, which is bounded.
    pub(super) fn value(&mut self, value: Node, mut path: Path) -> Result<()> {
        if let Some(name) = variable_of(value) {
            let own = Path::at(Origin::Variable(self.variable(name)));
            if own != path {
                self.equate(path, Value::Path(own.clone()))?;
            }
            path = own;
        }
        let atoms = atoms_of(value);
        if !atoms.is_empty() {
            let atoms = atoms.iter().map(|atom| self.builder.name(atom)).collect();
            return self.equate(path, Value::Atoms(atoms));
        }
        self.types(value, &path)?;
        for f in children(value, "f") {
            let name = self.builder.name(self.xml.attribute(f, "name")?);
            if let Some(inner) = value_in(f) {
                self.value(inner, path.then(name))?;
            }
        }
        Ok(())
    }

    /// A structure with neither a type nor features is a mere variable, in a frame too.
    fn types(&mut self, structure: Node, path: &Path) -> Result<()> {
        let ctype = child(structure, "ctype");
        let mut types = Vec::new();
        for member in ctype.into_iter().flat_map(|it| children(it, "type")) {
            types.push(self.builder.name(self.xml.attribute(member, "val")?));
        }
        let variable = ctype.and_then(|it| it.attribute("coref"));
        let is_node = self.is_in_frame && child(structure, "f").is_some();
        if is_node || !types.is_empty() || variable.is_some() {
            self.equate(path.clone(), Value::Types(types))?;
        }
        if let Some(name) = variable.filter(|name| self.is_shared(name)) {
            let name = self.variable(name);
            self.equate(path.then(TYPE), Value::variable(name))?;
        }
        Ok(())
    }

    /// The variable of a value, which gets one if it has none.
    fn named(&mut self, value: Node) -> Result<Symbol> {
        let name = match variable_of(value) {
            Some(name) => self.variable(name),
            None => {
                self.unnamed += 1;
                self.variable(&format!("unnamed@{}", self.unnamed))
            }
        };
        self.value(value, Path::at(Origin::Variable(name)))?;
        Ok(name)
    }

    /// A value, or the one that an element holds.
    fn term(&mut self, node: Node) -> Result<Term> {
        let value = match tag_name(node) {
            "sym" | "fs" => node,
            name => value_in(node).ok_or_else(|| {
                Error::input(format!("<{name}> is empty")).at_line(self.xml.line(node))
            })?,
        };
        match value
            .attribute("value")
            .filter(|_| variable_of(value).is_none())
        {
            Some(atom) => Ok(Term::Atom(self.builder.name(atom))),
            None => self.named(value).map(Term::Variable),
        }
    }

    fn predication(&mut self, predicate: Term, node: Node) -> Result<Predication> {
        let arguments = node
            .children()
            .filter(|it| ["sym", "fs", "arg"].contains(&tag_name(*it)));
        let arguments: Vec<Term> = arguments.map(|it| self.term(it)).collect::<Result<_>>()?;
        self.builder.copy_equations(1 + arguments.len() / 8)?;
        Ok(Predication {
            label: child(node, "label").map(|it| self.term(it)).transpose()?,
            is_negated: node.attribute("negated").is_some_and(|it| it != "no"),
            predicate,
            arguments,
        })
    }

    /// The frame, the flat semantics and the interface of an `<entry>`.
    pub(super) fn meaning(&mut self, entry: Node) -> Result<()> {
        self.is_in_frame = true;
        for part in children(entry, "frame").flat_map(|it| it.children()) {
            let statement = match tag_name(part) {
                "fs" => Statement::Frame(self.named(part)?),
                "relation" => {
                    let name = self.builder.name(self.xml.attribute(part, "name")?);
                    Statement::Relation(self.predication(Term::Atom(name), part)?)
                }
                _ => continue,
            };
            self.description.meaning.push(statement);
        }
        self.is_in_frame = false;
        for part in children(entry, "semantics").flat_map(|it| it.children()) {
            let literal = match tag_name(part) {
                "literal" => {
                    let missing = || {
                        Error::input("<literal> has no <predicate>").at_line(self.xml.line(part))
                    };
                    let predicate = child(part, "predicate").ok_or_else(missing)?;
                    let predicate = self.term(predicate)?;
                    self.predication(predicate, part)?
                }
                "semdominance" => {
                    let operator = self.builder.name(part.attribute("op").unwrap_or("ge"));
                    self.predication(Term::Atom(operator), part)?
                }
                "sym" | "fs" => {
                    let predicate = self.term(part)?;
                    self.predication(predicate, part)?
                }
                _ => continue,
            };
            self.description.meaning.push(Statement::Literal(literal));
        }
        self.interface(child(entry, "interface").and_then(value_in))
    }
}
