//! How XTAG's files spell names and equations.

use std::borrow::Cow;

use crate::Result;
use crate::workbench::written::builder::Builder;
use crate::workbench::written::equations::EquationReader;
use crate::workbench::written::paths::Equation;
use crate::workbench::written::scanner::Scanner;

/// The label of an empty leaf, and the lemma of a silent anchor.
pub(super) const EMPTY: &str = "\u{6}";

/// A tree's name begins with byte 2 or 3, which XTAG shows as α and β.
pub(super) fn tree_name(name: &str) -> Cow<'_, str> {
    match name.split_at_checked(1) {
        Some(("\u{2}", rest)) => ["alpha", rest].concat().into(),
        Some(("\u{3}", rest)) => ["beta", rest].concat().into(),
        _ => name.into(),
    }
}

pub(super) fn read_equations(
    text: &str,
    line: usize,
    builder: &mut Builder,
) -> Result<Vec<(usize, Equation)>> {
    let mut text = Scanner::new(text, line, ";");
    let mut equations = Vec::new();
    while text.more() {
        let line = text.line;
        let mut reader = EquationReader {
            text: &mut text,
            joiner: "_",
            builder,
        };
        equations.push((line, reader.equation()?));
    }
    Ok(equations)
}
