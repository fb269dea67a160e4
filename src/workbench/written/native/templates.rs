//! Expands `@agree(NP~0, VP)` to the equations of its template.

use super::reader::NativeReader;
use crate::elementary::Symbol;
use crate::text::counted;
use crate::workbench::written::builder::Builder;
use crate::workbench::written::equations::SPECIAL;
use crate::workbench::written::paths::{
    Description, NO_NAME, NodeName, Origin, Path, Statement, Term, Value,
};
use crate::{Error, Result};

enum Argument {
    /// A node, a feature or an atom.
    Name(NodeName),
    /// `sg/pl`.
    Atoms(Vec<Symbol>),
    Variable(Symbol),
}

impl NativeReader<'_> {
    /// The equations of a template, if a use of one comes next. The label of a node may begin
    /// with `@` too, and then `.`, `:`, `~` or `=` follows it.
    pub(super) fn use_of_template(&mut self) -> Result<Option<Description>> {
        let mut ahead = self.text.clone();
        if !ahead.eat("@") {
            return Ok(None);
        }
        let name = ahead.name("", SPECIAL).ok();
        let is_node = [".", ":", "~", "="]
            .iter()
            .any(|it| ahead.clone().eat_next(it));
        let Some(name) = name.filter(|_| !is_node) else {
            return Ok(None);
        };
        self.text = ahead;
        let mut arguments = Vec::new();
        if self.text.eat("(") {
            while !self.text.eat_next(")") {
                arguments.push(self.argument()?);
                self.text.eat_next(",");
            }
        }
        let place = self.place();
        let template = self.pending.templates.get(&*name).ok_or_else(|| {
            Error::input(format!(
                "no template called {name} is defined before this line"
            ))
        })?;
        if template.parameters.len() != arguments.len() {
            let wanted = counted(template.parameters.len(), "argument");
            let given = arguments.len();
            return Err(Error::input(format!(
                "the template {name} takes {wanted}, not {given}"
            )));
        }
        self.builder
            .copy_equations(template.body.weight() * (1 + arguments.len() / 16))?;
        self.pending.expansions += 1;
        let mut expansion = Expansion {
            parameters: &template.parameters,
            arguments: &arguments,
            number: self.pending.expansions,
            builder: self.builder,
        };
        let expanded = expansion.of(template.body.clone())?;
        let paths = template.body.equations.iter().flat_map(|it| it.paths());
        let features = Vec::from_iter(paths.flat_map(|path| &path.features));
        for (parameter, argument) in template.parameters.iter().zip(&arguments) {
            let Argument::Name(name) = argument else {
                continue;
            };
            for _ in features.iter().filter(|&&it| it == parameter).take(2) {
                self.builder.spellings.note(name.label, Some(place));
            }
        }
        Ok(Some(expanded))
    }

    fn argument(&mut self) -> Result<Argument> {
        let is_variable = self.text.eat_next("?");
        let mut symbol = || -> Result<(Symbol, bool, bool)> {
            let name = self.text.name("an argument, or `)`", SPECIAL)?;
            Ok((
                self.builder.name(&name),
                self.text.eat("~"),
                self.text.eat("/"),
            ))
        };
        Ok(match symbol()? {
            (name, false, false) if is_variable => Argument::Variable(name),
            (label, has_subscript, false) => {
                let subscript = if has_subscript { symbol()?.0 } else { NO_NAME };
                Argument::Name(NodeName { label, subscript })
            }
            (first, _, mut has_more) => {
                let mut atoms = vec![first];
                while has_more {
                    let next = symbol()?;
                    atoms.push(next.0);
                    has_more = next.2;
                }
                Argument::Atoms(atoms)
            }
        })
    }
}

/// One use of a template.
struct Expansion<'a> {
    parameters: &'a [Symbol],
    arguments: &'a [Argument],
    /// Keeps its own variables apart from those of any other use.
    number: usize,
    builder: &'a mut Builder,
}

impl<'a> Expansion<'a> {
    fn of(&mut self, mut body: Description) -> Result<Description> {
        for equation in &mut body.equations {
            self.path(&mut equation.path)?;
            match &mut equation.value {
                Value::Path(path) => self.path(path)?,
                Value::Types(types) => self.symbols(types)?,
                Value::Atoms(atoms) => equation.value = self.atoms(atoms)?,
            }
        }
        for statement in &mut body.meaning {
            match statement {
                Statement::Frame(name) => *name = self.variable(*name)?,
                Statement::Relation(it) | Statement::Literal(it) => {
                    let terms = it.label.iter_mut().chain([&mut it.predicate]);
                    for term in terms.chain(&mut it.arguments) {
                        *term = match *term {
                            Term::Variable(name) => Term::Variable(self.variable(name)?),
                            Term::Atom(name) => Term::Atom(self.symbol(name)?),
                        };
                    }
                }
            }
        }
        Ok(body)
    }

    fn given(&self, name: Symbol) -> Option<&'a Argument> {
        let place = self.parameters.iter().position(|&it| it == name);
        place.map(|place| &self.arguments[place])
    }

    fn misfit(&self, parameter: Symbol, wanted: &str) -> Error {
        let parameter = self.builder.grammar.names.name(parameter);
        Error::input(format!(
            "the template needs {wanted} for its parameter {parameter}"
        ))
    }

    fn symbol(&self, name: Symbol) -> Result<Symbol> {
        match self.given(name) {
            None => Ok(name),
            Some(Argument::Name(given)) if given.subscript == NO_NAME => Ok(given.label),
            Some(_) => Err(self.misfit(name, "a plain name")),
        }
    }

    fn symbols(&self, names: &mut [Symbol]) -> Result<()> {
        names
            .iter_mut()
            .try_for_each(|name| self.symbol(*name).map(|given| *name = given))
    }

    fn atoms(&self, atoms: &[Symbol]) -> Result<Value> {
        let mut all = Vec::new();
        for &atom in atoms {
            match self.given(atom) {
                Some(&Argument::Variable(name)) if atoms.len() == 1 => {
                    return Ok(Value::variable(name));
                }
                Some(Argument::Atoms(given)) => all.extend(given),
                _ => all.push(self.symbol(atom)?),
            }
        }
        all.sort_unstable();
        all.dedup();
        Ok(Value::Atoms(all))
    }

    fn variable(&mut self, name: Symbol) -> Result<Symbol> {
        match self.given(name) {
            Some(&Argument::Variable(given)) => Ok(given),
            Some(_) => Err(self.misfit(name, "a variable, such as ?x,")),
            None => {
                let own = format!("{}#{}", self.builder.grammar.names.name(name), self.number);
                Ok(self.builder.name(&own))
            }
        }
    }

    fn path(&mut self, path: &mut Path) -> Result<()> {
        match &mut path.origin {
            Origin::Top(node) | Origin::Bottom(node) if node.subscript == NO_NAME => {
                match self.given(node.label) {
                    Some(Argument::Name(given)) => *node = *given,
                    Some(_) => return Err(self.misfit(node.label, "a node, such as NP~0,")),
                    None => {}
                }
            }
            Origin::Top(node) | Origin::Bottom(node) => node.label = self.symbol(node.label)?,
            Origin::Variable(name) => *name = self.variable(*name)?,
            Origin::Implied => {}
        }
        self.symbols(&mut path.features)
    }
}
