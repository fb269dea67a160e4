//! The equations in braces, and the templates that they are defined in.

use super::reader::{EquationTemplate, NativeReader};
use crate::workbench::written::equations::SPECIAL;
use crate::workbench::written::paths::{
    Description, Equation, EquationsId, NO_NAME, NodeName, Origin, TYPE, Value,
};
use crate::{Error, Result};

impl NativeReader<'_> {
    /// The rest of `template agree(A, B) { … }`.
    pub(super) fn template(&mut self) -> Result<()> {
        self.text.more_on_line();
        self.text.eat("@");
        let name = self.text.name("the name of the template", SPECIAL)?;
        let mut parameters = Vec::new();
        if self.text.eat("(") {
            while !self.text.eat_next(")") {
                self.text.eat_next("?");
                let parameter = self.text.name("a parameter, or `)`", SPECIAL)?;
                parameters.push(self.builder.name(&parameter));
                self.text.eat_next(",");
            }
        }
        if self.pending.templates.contains_key(&*name) {
            return Err(Error::input(format!(
                "this is a second template called {name}"
            )));
        }
        self.text.clone().expect("{")?;
        parameters
            .iter()
            .for_each(|&it| self.builder.spellings.note(it, None));
        let body = self.equations()?;
        (self.pending.templates).insert(name.into_owned(), EquationTemplate { parameters, body });
        Ok(())
    }

    /// Equations and a weight, in either order, each if it is there.
    pub(super) fn weighted_equations(&mut self) -> Result<(Description, Option<f64>)> {
        let before = self.weight()?;
        let equations = self.equations()?;
        match (before, self.weight()?) {
            (Some(_), Some(_)) => Err(Error::input("this is a second weight; keep one")),
            (before, after) => Ok((equations, before.or(after))),
        }
    }

    /// A frame's features say something even if they occur once, so they are never in doubt.
    fn note_features(&mut self, equation: &Equation) {
        for path in equation.paths() {
            let is_of_frame = matches!(path.origin, Origin::Variable(_))
                || matches!(equation.value, Value::Types(_))
                || path.features.contains(&TYPE);
            let place = (!is_of_frame).then(|| self.place());
            (path.features.iter()).for_each(|&it| self.builder.spellings.note(it, place));
        }
    }

    pub(super) fn equation_list(&mut self) -> Result<EquationsId> {
        let equations = self.equations()?;
        Ok(self.builder.equations(equations))
    }

    /// Equations in braces, if any follow.
    fn equations(&mut self) -> Result<Description> {
        let mut description = Description::default();
        if !self.text.eat_next("{") {
            return Ok(description);
        }
        let opened = self.text.line;
        while !self.text.eat_next("}") {
            if !self.text.more() {
                return Err(Error::input("this `{` is never closed").at_line(opened));
            }
            if let Some(expanded) = self.use_of_template()? {
                if self.builder.draft.len() > 0 {
                    expanded
                        .equations
                        .iter()
                        .for_each(|it| self.check_in_tree(it, true));
                }
                description.append(&expanded);
            } else if let Some(statement) = self.equation_reader().statement()? {
                description.meaning.push(statement);
            } else {
                let start = self.text.rest();
                let equation = self.equation_reader().equation()?;
                if self.builder.draft.len() > 0 {
                    let is_quoted = start[..start.len() - self.text.rest().len()].ends_with('"');
                    self.check_in_tree(&equation, is_quoted);
                }
                self.note_features(&equation);
                description.equations.push(equation);
            }
            self.text.eat_next(",");
        }
        Ok(description)
    }

    /// `is_quoted` says whether the value stands in quotes.
    fn check_in_tree(&mut self, equation: &Equation, is_quoted: bool) {
        let builder = &mut *self.builder;
        let place = builder.place(self.text.line);
        for name in equation.nodes() {
            let node = builder.grammar.spell(name);
            match builder.draft.count(name) {
                0 => builder.fault(place, format!("the equation names {node}, an unknown node")),
                1 => {}
                count => builder.warn(place, format!(
                    "{count} nodes are called {node}, and the equation speaks only of the first; \
                     tell them apart with subscripts, as in NP~0 and NP~1"
                )),
            }
        }
        if let Value::Atoms(atoms) = &equation.value
            && let [label] = atoms[..]
            && let name = (NodeName {
                label,
                subscript: NO_NAME,
            })
            && !is_quoted
            && builder.draft.has_as_label(name)
        {
            let node = builder.grammar.spell(name);
            let cause = format!(
                "the value {node} is an atom, not the node; \
                 write {node}.t or {node}.b for the node, or \"{node}\" for the atom"
            );
            builder.warn(place, cause);
        }
    }
}
