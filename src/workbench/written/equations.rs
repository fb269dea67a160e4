//! Reads feature equations in the manner of PATR, such as `NP~0.t:<agr num> = VP.t:<agr num>`, and
//! what the native form adds for meanings: types, statements and constraints.

use super::builder::{Builder, MAX_DEPTH, too_deep};
use super::hierarchy::{Constraint, Fact};
use super::paths::{Equation, Origin, Path, Predication, Statement, Term, Value};
use super::scanner::Scanner;
use crate::Result;
use crate::elementary::Symbol;

/// What ends the name of a node, a feature or a value.
pub(super) const SPECIAL: &str = "(){}<>:,/~=.?";

pub(super) struct EquationReader<'a, 't> {
    pub(super) text: &'a mut Scanner<'t>,
    /// What stands between a node's label and its subscript.
    pub(super) joiner: &'a str,
    pub(super) builder: &'a mut Builder,
}

impl EquationReader<'_, '_> {
    pub(super) fn equation(&mut self) -> Result<Equation> {
        let path = self.path()?;
        self.text.expect("=")?;
        let value = self.value()?;
        Ok(Equation { path, value })
    }

    fn symbol(&mut self, what: &str) -> Result<Symbol> {
        let name = self.text.name(what, SPECIAL)?;
        Ok(self.builder.name(&name))
    }

    fn value(&mut self) -> Result<Value> {
        if self.text.eat_next("(") {
            return self.rest_of_types().map(Value::Types);
        }
        let mut ahead = self.text.clone();
        if ahead.name("", SPECIAL).is_err() || ahead.rest().starts_with(['.', ':', '~']) {
            return self.path().map(Value::Path);
        }
        let mut atoms = vec![self.symbol("a value")?];
        while self.text.eat_next("/") {
            atoms.push(self.symbol("a value")?);
        }
        Ok(Value::Atoms(atoms))
    }

    /// `(person animate)`.
    pub(super) fn types(&mut self) -> Result<Vec<Symbol>> {
        self.text.expect("(")?;
        self.rest_of_types()
    }

    fn rest_of_types(&mut self) -> Result<Vec<Symbol>> {
        let mut types = Vec::new();
        while !self.text.eat_next(")") {
            types.push(self.symbol("a type or `)`")?);
        }
        Ok(types)
    }

    fn path(&mut self) -> Result<Path> {
        let origin = self.origin()?;
        let features = match origin == Origin::Implied || self.text.eat_next(":") {
            true => self.features()?,
            false => Vec::new(),
        };
        Ok(Path { origin, features })
    }

    /// `<agr num>`.
    fn features(&mut self) -> Result<Vec<Symbol>> {
        self.text.expect("<")?;
        let mut features = Vec::new();
        while !self.text.eat_next(">") {
            features.push(self.symbol("a feature or `>`")?);
        }
        if features.len() > MAX_DEPTH {
            return Err(too_deep().at_line(self.text.line));
        }
        Ok(features)
    }

    fn origin(&mut self) -> Result<Origin> {
        self.text.more_on_line();
        if self.text.rest().starts_with('<') {
            return Ok(Origin::Implied);
        }
        if self.text.eat("?") {
            return self.symbol("a variable").map(Origin::Variable);
        }
        let special = [SPECIAL, self.joiner].concat();
        let label = self.text.name("a path, such as NP.t:<case>", &special)?;
        let subscript = match self.text.eat(self.joiner) {
            true => self.text.name("a subscript", SPECIAL)?,
            false => "".into(),
        };
        let name = self.builder.node_name(&label, &subscript);
        if self.text.eat(".b") {
            return Ok(Origin::Bottom(name));
        }
        self.text.eat(".t");
        Ok(Origin::Top(name))
    }

    /// A statement, if one comes next. A node may have a keyword's name, and then `=`, `.`, `:` or
    /// `~` follows it.
    pub(super) fn statement(&mut self) -> Result<Option<Statement>> {
        let mut ahead = self.text.clone();
        let keyword = ahead.take_while(char::is_alphabetic);
        if !["frame", "relation", "literal"].contains(&keyword)
            || !ahead.rest().starts_with([' ', '\t'])
            || !ahead.more_on_line()
            || ahead.rest().starts_with(['=', ':'])
        {
            return Ok(None);
        }
        *self.text = ahead;
        Ok(Some(match keyword {
            "frame" => {
                self.text.expect("?")?;
                Statement::Frame(self.symbol("a variable")?)
            }
            "relation" => Statement::Relation(self.predication()?),
            _ => Statement::Literal(self.predication()?),
        }))
    }

    fn term(&mut self) -> Result<Term> {
        match self.text.eat_next("?") {
            true => self.symbol("a variable").map(Term::Variable),
            false => self.symbol("a name or a variable").map(Term::Atom),
        }
    }

    /// `?l: ~love(?x, ?y)`, where the label and the negation may be left out.
    fn predication(&mut self) -> Result<Predication> {
        let start = self.text.clone();
        let label = self.term().ok().filter(|_| self.text.eat_next(":"));
        if label.is_none() {
            *self.text = start;
        }
        let is_negated = self.text.eat_next("~");
        let predicate = self.term()?;
        self.text.expect("(")?;
        let mut arguments = Vec::new();
        while !self.text.eat_next(")") {
            arguments.push(self.term()?);
            self.text.eat_next(",");
        }
        Ok(Predication {
            label,
            is_negated,
            predicate,
            arguments,
        })
    }

    /// `(eating), <agent> -> <theme> = (edible)`.
    pub(super) fn constraint(&mut self) -> Result<Constraint> {
        let conditions = self.facts()?;
        self.text.expect("->")?;
        let consequences = self.facts()?;
        Ok(Constraint {
            conditions,
            consequences,
        })
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        let mut facts = vec![self.fact()?];
        while self.text.eat_next(",") {
            facts.push(self.fact()?);
        }
        Ok(facts)
    }

    fn fact(&mut self) -> Result<Fact> {
        if self.text.eat_next("false") {
            return Ok(Fact::False);
        } else if self.text.eat_next("(") {
            return Ok(Fact::Typed(Vec::new(), self.rest_of_types()?));
        } else if !self.text.clone().eat_next("<") {
            self.text.more_on_line();
            return Err(self
                .text
                .expected("types in round brackets, a <path> or `false`"));
        }
        let path = self.features()?;
        Ok(if !self.text.eat_next("=") {
            Fact::Typed(path, Vec::new())
        } else if self.text.eat_next("(") {
            Fact::Typed(path, self.rest_of_types()?)
        } else if self.text.clone().eat_next("<") {
            Fact::Same(path, self.features()?)
        } else {
            Fact::Atom(path, self.symbol("a value")?)
        })
    }
}
