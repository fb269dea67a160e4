//! Spells names, equations, statements and constraints as the native form has them.

use super::equations::SPECIAL;
use super::grammar::Written;
use super::hierarchy::{Constraint, Fact};
use super::paths::{
    Equation, EquationsId, NodeName, Origin, Path, Predication, Statement, Term, Value,
};
use crate::elementary::Symbol;
use crate::elementary::notation::quoted;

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

    fn spell_equation(&self, equation: &Equation) -> String {
        let value = match &equation.value {
            Value::Path(path) => self.spell_path(path),
            Value::Atoms(atoms) => self.spell_all(atoms, "/"),
            Value::Types(types) => self.spell_types(types),
        };
        format!("{} = {value}", self.spell_path(&equation.path))
    }

    /// In alphabetical order, since the order of symbols is an accident of reading.
    pub(crate) fn spell_types(&self, types: &[Symbol]) -> String {
        let mut types = types.to_vec();
        types.sort_by_key(|&name| self.names.name(name));
        format!("({})", self.spell_all(&types, " "))
    }

    fn spell_term(&self, term: Term) -> String {
        match term {
            Term::Variable(name) => format!("?{}", self.spell_symbol(name)),
            Term::Atom(name) => self.spell_symbol(name),
        }
    }

    fn spell_predication(&self, predication: &Predication) -> String {
        let label = predication.label.map(|it| self.spell_term(it) + ": ");
        let not = if predication.is_negated { "~" } else { "" };
        let arguments = predication.arguments.iter().map(|&it| self.spell_term(it));
        format!(
            "{}{not}{}({})",
            label.unwrap_or_default(),
            self.spell_term(predication.predicate),
            Vec::from_iter(arguments).join(", ")
        )
    }

    /// Each equation and statement.
    pub(crate) fn spell_description(&self, id: EquationsId) -> Vec<String> {
        let description = self.description(id);
        let meaning = description.meaning.iter().map(|statement| match statement {
            Statement::Frame(name) => format!("frame ?{}", self.spell_symbol(*name)),
            Statement::Relation(it) => format!("relation {}", self.spell_predication(it)),
            Statement::Literal(it) => format!("literal {}", self.spell_predication(it)),
        });
        let equations = description.equations.iter();
        (equations.map(|it| self.spell_equation(it)).chain(meaning)).collect()
    }

    pub(crate) fn spell_constraint(&self, constraint: &Constraint) -> String {
        let path = |features: &[Symbol]| format!("<{}>", self.spell_all(features, " "));
        let fact = |fact: &Fact| match fact {
            Fact::Typed(features, types) if features.is_empty() => self.spell_types(types),
            Fact::Typed(features, types) if types.is_empty() => path(features),
            Fact::Typed(at, types) => format!("{} = {}", path(at), self.spell_types(types)),
            Fact::Same(left, right) => format!("{} = {}", path(left), path(right)),
            Fact::Atom(at, atom) => format!("{} = {}", path(at), self.spell_symbol(*atom)),
            Fact::False => "false".to_owned(),
        };
        let all = |facts: &[Fact]| Vec::from_iter(facts.iter().map(fact)).join(", ");
        format!(
            "{} -> {}",
            all(&constraint.conditions),
            all(&constraint.consequences)
        )
    }
}
