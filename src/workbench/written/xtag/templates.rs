//! XTAG's named lists of equations: `@3sg` for the morphology, `#N_wh-` for the lexicon.

use rustc_hash::FxHashMap;

use super::notation::read_equations;
use crate::text::excerpt;
use crate::workbench::written::builder::{Builder, MAX_DEPTH, too_deep};
use crate::workbench::written::paths::{Equation, EquationsId, Origin, Value};
use crate::workbench::written::source::Source;
use crate::{Error, Result};

#[derive(Default)]
pub(super) struct Templates {
    by_name: FxHashMap<String, Vec<Equation>>,
    /// The morphology writes `wh` and `COMP` for `@WH` and `@comp`.
    by_folded_name: FxHashMap<String, String>,
    lists: FxHashMap<String, EquationsId>,
}

impl Templates {
    /// A definition is a name, then equations and earlier templates with commas between, then `!`.
    pub(super) fn read(&mut self, source: &Source, builder: &mut Builder) -> Result<()> {
        let (mut definition, mut start) = (String::new(), 0);
        for (number, line) in source.lines() {
            for piece in line
                .split(';')
                .next()
                .unwrap_or_default()
                .split_inclusive('!')
            {
                if definition.trim_start().is_empty() {
                    start = number;
                }
                definition.extend([" ", piece]);
                if let Some(whole) = definition.strip_suffix('!') {
                    let defined = self.define(whole.trim(), start, builder);
                    defined.map_err(|error| error.at_line(start))?;
                    definition.clear();
                }
            }
        }
        match definition.trim().is_empty() {
            true => Ok(()),
            false => Err(Error::input("the template does not end with `!`").at_line(start)),
        }
    }

    fn define(&mut self, definition: &str, line: usize, builder: &mut Builder) -> Result<()> {
        let (name, body) = definition
            .split_once(char::is_whitespace)
            .unwrap_or((definition, ""));
        if !name.starts_with(['@', '#']) {
            let cause = format!("expected a name with @ or #, but found `{}`", excerpt(name));
            return Err(Error::input(cause));
        }
        let mut equations = Vec::new();
        for part in body.split(',').map(str::trim) {
            if part.starts_with(['@', '#']) {
                equations.extend(self.copy(part, builder)?);
                continue;
            }
            for (_, equation) in read_equations(part, line, builder)? {
                let names = &builder.grammar.names;
                let inner = match &equation.value {
                    Value::Atoms(atoms) if names.name(atoms[0]).starts_with('@') => {
                        names.name(atoms[0]).to_owned()
                    }
                    _ => {
                        equations.push(equation);
                        continue;
                    }
                };
                for below in self.copy(&inner, builder)? {
                    equations.push(nested(&equation, below)?);
                }
            }
        }
        self.by_folded_name
            .insert(name.to_lowercase(), name.to_owned());
        self.by_name.insert(name.to_owned(), equations);
        Ok(())
    }

    fn get(&self, name: &str) -> Option<&Vec<Equation>> {
        let folded = || {
            self.by_name
                .get(self.by_folded_name.get(&name.to_lowercase())?)
        };
        self.by_name.get(name).or_else(folded)
    }

    fn copy(&self, name: &str, builder: &mut Builder) -> Result<Vec<Equation>> {
        let unknown = || Error::input(format!("no template {} is defined above", excerpt(name)));
        let equations = self.get(name).ok_or_else(unknown)?;
        builder.copy_equations(equations.iter().map(Equation::weight).sum())?;
        Ok(equations.clone())
    }

    /// The equations of the templates that `names` lists, each less its `mark`. An unknown name
    /// is handed to `unknown` the first time that a list has it.
    pub(super) fn expand(
        &mut self,
        mark: &str,
        names: &str,
        builder: &mut Builder,
        mut unknown: impl FnMut(&str, &mut Builder),
    ) -> Result<EquationsId> {
        if let Some(&known) = self.lists.get(names) {
            return Ok(known);
        }
        let mut equations = Vec::new();
        for name in names
            .split_ascii_whitespace()
            .map(|name| [mark, name].concat())
        {
            match self.get(&name) {
                Some(_) => equations.extend(self.copy(&name, builder)?),
                None => unknown(&name, builder),
            }
        }
        let id = builder.equations(equations);
        self.lists.insert(names.to_owned(), id);
        Ok(id)
    }
}

/// `<ref> = @sg` says of `<ref>` what `@sg` says of the whole.
fn nested(outer: &Equation, mut inner: Equation) -> Result<Equation> {
    let other = match &mut inner.value {
        Value::Path(path) => Some(path),
        _ => None,
    };
    for path in other.into_iter().chain([&mut inner.path]) {
        if path.origin == Origin::Implied {
            path.origin = outer.path.origin;
            path.features
                .splice(..0, outer.path.features.iter().copied());
        }
        if path.features.len() > MAX_DEPTH {
            return Err(too_deep());
        }
    }
    Ok(inner)
}
