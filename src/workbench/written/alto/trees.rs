//! What Alto's trees and features mean.

use rustc_hash::FxHashSet;

use super::syntax::{Feature, Named, TreeNode};
use crate::Result;
use crate::elementary::NodeKind;
use crate::workbench::written::builder::{Builder, Constraint};
use crate::workbench::written::paths::{Equation, Origin, Path, Value};

pub(super) fn add(tree: &Named<TreeNode>, builder: &mut Builder) -> Result<()> {
    let mut equations = Vec::new();
    let root = &tree.value;
    // A tree's root has children here, so a lone terminal gets a root of its own name.
    let is_word = root.mark.is_none() && root.children.is_empty();
    if is_word {
        builder.node(NodeKind::Inner, &root.label, "")?;
    }
    add_node(root, &mut equations, builder)?;
    if is_word {
        builder.close()?;
    }
    let added = builder.tree(&tree.name, tree.line, equations);
    added.map(drop).map_err(|error| error.at_line(tree.line))
}

/// The recursion is as deep as the tree, which is bounded.
fn add_node(node: &TreeNode, all: &mut Vec<Equation>, builder: &mut Builder) -> Result<()> {
    let (label, line) = (&node.label, node.line);
    let kind = match node.mark {
        Some("!") => NodeKind::Substitution,
        Some("*") => NodeKind::Foot,
        None if node.children.is_empty() => NodeKind::Terminal,
        _ => NodeKind::Inner,
    };
    let (plain, number) = (
        builder.node_name(label, ""),
        builder.draft.len().to_string(),
    );
    let needs_subscript = kind != NodeKind::Terminal && builder.draft.has(plain);
    let name = builder.node(kind, label, if needs_subscript { &number } else { "" });
    let name = name.map_err(|error| error.at_line(line))?;
    match node.annotation.as_deref() {
        Some("NA") if kind == NodeKind::Inner => builder.draft.constrain(Constraint::NULL),
        None | Some("NA") => {}
        Some(other) => builder.notice(
            line,
            format!("@{other} is left out, as Alto knows only @NA"),
        ),
    }
    let [top, bottom] = match kind {
        // No equation can name a terminal, but its two structures may still join variables.
        NodeKind::Terminal => [Origin::Variable(builder.name(&format!("leaf@{number}"))); 2],
        _ => [Origin::Top(name), Origin::Bottom(name)],
    };
    all.extend(equations(&node.top, top, line, "", builder));
    if matches!(kind, NodeKind::Inner | NodeKind::Terminal) {
        all.extend(equations(&node.bottom, bottom, line, "", builder));
    } else if !node.bottom.is_empty() {
        let cause = format!(
            "the second features of the leaf {label} are left out, as Alto reads only the first"
        );
        builder.notice(line, cause);
    }
    if kind != NodeKind::Inner {
        return Ok(());
    } else if node.children.is_empty() {
        builder.anchor_leaf().map_err(|error| error.at_line(line))?;
    }
    (node.children.iter()).try_for_each(|child| add_node(child, all, builder))?;
    builder.close()
}

/// `scope` begins the names of the variables, since a word's are not its tree's.
pub(super) fn equations(
    features: &[Feature],
    origin: Origin,
    line: usize,
    scope: &str,
    builder: &mut Builder,
) -> Vec<Equation> {
    let (mut equations, mut seen) = (Vec::new(), FxHashSet::default());
    for Feature {
        name,
        value,
        is_variable,
    } in features.iter().rev()
    {
        if !seen.insert(name) {
            builder.notice(
                line,
                format!("the feature {name} is given twice, and the last value wins"),
            );
            continue;
        }
        let feature = builder.name(name);
        builder.spellings.note(feature, Some(builder.place(line)));
        equations.push(Equation {
            path: Path::at(origin).then(feature),
            value: match is_variable {
                true => Value::variable(builder.name(&[scope, value].concat())),
                false => Value::Atoms(vec![builder.name(value)]),
            },
        });
    }
    equations.reverse();
    equations
}

/// Alto lets an auxiliary tree adjoin at a terminal that is spelt like its root. Nothing here can.
pub(super) fn warn_of_adjunction_at_words(builder: &mut Builder) {
    let grammar = &builder.grammar;
    let auxiliary = grammar.tag.trees.iter().filter(|tree| tree.is_auxiliary());
    let roots: FxHashSet<_> = auxiliary.map(|tree| tree.root().label).collect();
    let mut warnings = Vec::new();
    for (tree, template) in grammar.tag.trees.iter().zip(&grammar.templates) {
        for (index, node) in tree.nodes.iter().enumerate() {
            if node.kind == NodeKind::Terminal
                && !template.is_anchor_leaf(index)
                && roots.contains(&node.label)
            {
                let word = grammar.tag.symbols.name(node.label);
                let cause = format!(
                    "the leaf {word} of {} is a terminal, and no {word} tree adjoins at it",
                    tree.name
                );
                warnings.push((template.place, cause));
            }
        }
    }
    for (place, cause) in warnings {
        builder.warn(place, cause);
    }
}
