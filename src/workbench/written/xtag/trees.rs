//! XTAG's files of trees: for each, a list with its name and equations, then a list of its nodes.

use rustc_hash::FxHashSet;

use super::lisp::Lisp;
use super::notation::{EMPTY, read_equations, tree_name};
use crate::elementary::NodeKind;
use crate::workbench::written::builder::{Builder, Constraint};
use crate::workbench::written::paths::{Equation, Origin, Value};
use crate::workbench::written::scanner::Scanner;
use crate::workbench::written::source::Source;
use crate::{Error, Result};

/// The silent subject of an infinitive.
const PRO: &str = "PRO";

pub(super) fn read(source: &Source, family: Option<&str>, builder: &mut Builder) -> Result<()> {
    let mut text = Scanner::new(&source.text, 1, ";");
    while let Some(header) = Lisp::read(&mut text)? {
        let fault = |cause| Error::input(cause).at_line(header.line);
        let name = header.items().first().and_then(Lisp::string);
        let name =
            tree_name(name.ok_or_else(|| fault("expected a list that begins with a tree's name"))?);
        node(
            &Lisp::read(&mut text)?.ok_or_else(|| fault("the tree has no nodes"))?,
            builder,
        )?;
        let equations = match header.property(":unification-equations") {
            Some(text) => equations(text, &name, builder)?,
            None => Vec::new(),
        };
        builder.tree(&name, header.line, equations)?;
        if let Some(family) = family {
            builder.family_member(header.line, family, &name)?;
        }
    }
    Ok(())
}

/// `(((("NP" . "0")) :substp T) CHILDREN…)`. The recursion is as deep as the list, which is bounded.
fn node(list: &Lisp, builder: &mut Builder) -> Result<()> {
    let parts = list.items().split_first().and_then(|(head, children)| {
        let name = head.items().first()?.items().first()?.items();
        Some((
            head,
            children,
            name.first()?.string()?,
            name.get(2).and_then(Lisp::string),
        ))
    });
    let mut add = || {
        let (head, children, label, subscript) =
            parts.ok_or_else(|| Error::input("expected a node"))?;
        let is = |keyword| {
            head.property(keyword)
                .is_some_and(|value| value.is_symbol("T"))
        };
        let kind = match children {
            [] if is(":substp") => NodeKind::Substitution,
            [] if is(":footp") => NodeKind::Foot,
            [] if is(":headp") => NodeKind::Inner,
            [] if [EMPTY, PRO, ""].contains(&label) => return builder.empty_leaf(),
            [] => return builder.node(NodeKind::Terminal, label, "").map(drop),
            _ => NodeKind::Inner,
        };
        builder.node(kind, label, subscript.unwrap_or_default())?;
        for mark in [":substp", ":footp", ":headp"] {
            if !children.is_empty() && is(mark) {
                let cause = format!("{label} has children, so its {mark} is left out");
                builder.notice(list.line, cause);
            }
        }
        // A constraint is given as text, as a keyword, or as both.
        let text = head.property(":constraints").and_then(Lisp::string);
        let keyword = [("NA", ":NA"), ("OA", ":OA"), ("SA", ":SA")]
            .into_iter()
            .find(|it| {
                (head.property(":constraint-type")).is_some_and(|value| value.is_symbol(it.1))
            });
        let text = text.map(str::trim).filter(|text| !text.is_empty());
        let constraint = text.or(keyword.map(|it| it.0));
        if kind != NodeKind::Inner {
            if let Some(constraint) = constraint.filter(|&it| it != "NA") {
                let cause = format!(
                    "nothing adjoins at the leaf {label}, so its constraint {constraint:?} is left out"
                );
                builder.notice(list.line, cause);
            }
            return Ok(());
        }
        match constraint {
            None => {}
            Some("NA") => builder.draft.constrain(Constraint::NULL),
            Some("OA") => builder.draft.constrain(Constraint {
                obligatory: true,
                only: None,
            }),
            Some(other) => {
                return Err(Error::input(format!(
                    "the constraint {other:?} is not NA or OA"
                )));
            }
        }
        if children.is_empty() {
            builder.anchor_leaf()?;
        }
        children.iter().try_for_each(|child| node(child, builder))?;
        builder.close()
    };
    add().map_err(|error| error.at_line(list.line))
}

/// The distribution has equations about nodes that their trees lack. Such a node is kept as a
/// variable, since two real nodes may be equated through it.
fn equations(text: &Lisp, tree: &str, builder: &mut Builder) -> Result<Vec<Equation>> {
    let mut reported = FxHashSet::default();
    let mut equations = Vec::new();
    for (line, mut equation) in
        read_equations(text.string().unwrap_or_default(), text.line, builder)?
    {
        let other = match &mut equation.value {
            Value::Path(path) => Some(path),
            _ => None,
        };
        for path in other.into_iter().chain([&mut equation.path]) {
            let (name, side) = match path.origin {
                Origin::Top(name) => (name, "top"),
                Origin::Bottom(name) => (name, "bottom"),
                _ => continue,
            };
            if !builder.draft.has(name) {
                let node = builder.grammar.spell(name);
                let variable = format!("{}-{side}", node.replace('~', "_"));
                path.origin = Origin::Variable(builder.grammar.names.intern(&variable));
                if reported.insert(name) {
                    let cause = format!("an equation of {tree} names {node}, an unknown node");
                    builder.warn(builder.place(line), cause);
                }
            }
        }
        equations.push(equation);
    }
    Ok(equations)
}
