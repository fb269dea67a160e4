//! Feature equations in the manner of PATR, such as `NP~0.t:<agr num> = VP.t:<agr num>`.

use super::builder::{Builder, MAX_DEPTH, too_deep};
use super::grammar::Written;
use super::paths::{Equation, NodeName, Origin, Path, Value};
use super::scanner::Scanner;
use crate::Result;
use crate::elementary::Symbol;
use crate::elementary::notation::quoted;

/// What ends the name of a node, a feature or a value.
const SPECIAL: &str = "(){}<>:,/~=.?";

/// Reads one equation. `joiner` stands between a node's label and its subscript.
pub(crate) fn read(text: &mut Scanner, joiner: &str, builder: &mut Builder) -> Result<Equation> {
    let mut reader = EquationReader {
        text,
        joiner,
        builder,
    };
    let path = reader.path()?;
    reader.text.expect("=")?;
    let value = reader.value()?;
    Ok(Equation { path, value })
}

struct EquationReader<'a, 't> {
    text: &'a mut Scanner<'t>,
    joiner: &'a str,
    builder: &'a mut Builder,
}

impl EquationReader<'_, '_> {
    fn symbol(&mut self, what: &str) -> Result<Symbol> {
        let name = self.text.name(what, SPECIAL)?;
        Ok(self.builder.grammar.names.intern(&name))
    }

    fn value(&mut self) -> Result<Value> {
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

    fn path(&mut self) -> Result<Path> {
        let origin = self.origin()?;
        let mut features = Vec::new();
        if origin == Origin::Implied || self.text.eat_next(":") {
            self.text.expect("<")?;
            while !self.text.eat_next(">") {
                features.push(self.symbol("a feature or `>`")?);
            }
        }
        if features.len() > MAX_DEPTH {
            return Err(too_deep().at_line(self.text.line));
        }
        Ok(Path { origin, features })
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
}

impl Written {
    fn spell_symbol(&self, symbol: Symbol) -> String {
        quoted(self.names.name(symbol), SPECIAL).into_owned()
    }

    fn spell_all(&self, symbols: &[Symbol], between: &str) -> String {
        let names: Vec<String> = symbols.iter().map(|&s| self.spell_symbol(s)).collect();
        names.join(between)
    }

    pub(crate) fn spell(&self, node: NodeName) -> String {
        match self.names.name(node.subscript) {
            "" => self.spell_symbol(node.label),
            _ => self.spell_all(&[node.label, node.subscript], "~"),
        }
    }

    fn spell_path(&self, path: &Path) -> String {
        let features = self.spell_all(&path.features, " ");
        let origin = match path.origin {
            Origin::Top(node) => self.spell(node) + ".t",
            Origin::Bottom(node) => self.spell(node) + ".b",
            Origin::Variable(name) => format!("?{}", self.spell_symbol(name)),
            Origin::Implied => return format!("<{features}>"),
        };
        match features.is_empty() {
            true => origin,
            false => format!("{origin}:<{features}>"),
        }
    }

    pub(crate) fn spell_equation(&self, equation: &Equation) -> String {
        let value = match &equation.value {
            Value::Path(path) => self.spell_path(path),
            Value::Atoms(atoms) => self.spell_all(atoms, "/"),
        };
        format!("{} = {value}", self.spell_path(&equation.path))
    }
}
