//! Weights in square brackets, and the `attach` lines that give them to attachments.

use super::reader::{AttachLine, Group, Name, NativeReader};
use crate::elementary::notation::AFTER_NAME;
use crate::elementary::{NodeId, NodeKind, TreeId};
use crate::text::excerpt;
use crate::workbench::written::grammar::Written;
use crate::workbench::written::paths::NodeName;
use crate::workbench::written::problem::Problem;
use crate::workbench::written::weights::{NONE, OTHER, START, Target};
use crate::{Error, Result};

impl NativeReader<'_> {
    /// `[0.25]`, if a weight comes next. With a colon after it, it is the name of the next tree.
    pub(super) fn weight(&mut self) -> Result<Option<f64>> {
        let mut ahead = self.text.clone();
        if !ahead.more() || !ahead.rest().starts_with('[') {
            return Ok(None);
        }
        let mut tree = ahead.clone();
        if tree.name("", AFTER_NAME).is_ok() && tree.eat_next(":") {
            return Ok(None);
        }
        self.text = ahead;
        self.text.eat("[");
        let text = self.text.take_while(|c| c != ']' && c != '\n').trim();
        if !self.text.eat("]") {
            return Err(Error::input("the `[` of this weight is never closed"));
        }
        let digits = text.split(['e', 'E']).next().unwrap_or_default();
        let fault = match text.parse::<f64>() {
            Ok(weight) if weight < 0.0 => "is negative; a weight is a factor, not its logarithm",
            Ok(weight) if weight.is_normal() => return Ok(Some(weight)),
            Ok(0.0) if digits.chars().all(|c| "+-0.".contains(c)) => return Ok(Some(0.0)),
            Ok(_) if digits.contains(|c: char| c.is_ascii_digit()) => "is outside 1e-307 to 1e308",
            _ => "is no number; write one such as 0.25 or 1e-6",
        };
        Err(Error::input(format!(
            "the weight `{}` {fault}",
            excerpt(text)
        )))
    }

    /// The names on the rest of the line, up to any equations. A weight ends a group of them.
    pub(super) fn weighted_names(&mut self, what: &str) -> Result<Vec<Group>> {
        let (mut groups, mut names) = (Vec::new(), Vec::new());
        loop {
            self.text.more_on_line();
            let is_quoted = self.text.rest().starts_with('"');
            if self.text.rest().starts_with('[') {
                return Err(self.text.expected(what));
            }
            let text = self.name(what)?.into_owned();
            names.push(Name { text, is_quoted });
            if let Some(weight) = self.weight()? {
                groups.push((std::mem::take(&mut names), Some(weight)));
            }
            if !self.text.more_on_line() || self.text.rest().starts_with('{') {
                groups.extend((!names.is_empty()).then_some((names, None)));
                return Ok(groups);
            }
            self.text.eat(",");
        }
    }

    /// The rest of `attach verb@2: will [0.3] <none> [0.7]`.
    pub(super) fn attach(&mut self, line: usize) -> Result<()> {
        let mut host = None;
        if !self.text.eat_next(START) {
            let tree = self.text.name(
                "a tree and a node, such as verb@2",
                &[AFTER_NAME, "@"].concat(),
            )?;
            self.text.expect("@")?;
            let label = self.name("the address or the name of a node")?;
            let subscript = if self.text.eat("~") {
                self.name("a subscript")?
            } else {
                "".into()
            };
            host = Some((
                tree.into_owned(),
                self.builder.node_name(&label, &subscript),
            ));
        }
        self.text.expect(":")?;
        let groups = self.weighted_names("the name of a tree or family, <other> or <none>")?;
        if groups.iter().any(|group| group.1.is_none()) {
            return Err(self.text.expected("a weight, such as [0.25]"));
        }
        let place = self.builder.place(line);
        self.pending.attachments.push(AttachLine {
            place,
            host,
            groups,
        });
        Ok(())
    }
}

/// Enters the lines' weights, now that every tree is known.
pub(super) fn resolve(lines: &[AttachLine], written: &mut Written) {
    for line in lines {
        if let Err(cause) = enter(line, written) {
            let problem = Problem::warning(&written.files, line.place, cause);
            written.problems.push(Problem {
                fatal: true,
                ..problem
            });
        }
    }
}

fn enter(line: &AttachLine, written: &mut Written) -> Result<(), String> {
    let target = match &line.host {
        Some((tree, node)) => target(tree, *node, written)?,
        None => Target::Start,
    };
    let mut weights = written
        .weights
        .attachments
        .remove(&target)
        .unwrap_or_default();
    for (names, weight) in &line.groups {
        let weight = weight.unwrap_or(1.0);
        for Name { text, is_quoted } in names {
            let is_repeated = match text.as_str() {
                NONE if !is_quoted && !written.tag.is_optional(target) => {
                    return Err(format!(
                        "{NONE} cannot happen here, since a tree must be attached"
                    ));
                }
                NONE if !is_quoted => weights.none.replace(weight).is_some(),
                OTHER if !is_quoted => weights.other.replace(weight).is_some(),
                _ => {
                    let mut trees = trees_named(text, written)?;
                    trees.retain(|&tree| written.tag.admits(target, tree));
                    if trees.is_empty() {
                        return Err(format!("{text} cannot be attached here"));
                    }
                    trees.dedup();
                    trees
                        .iter()
                        .any(|&tree| weights.named.insert(tree, weight).is_some())
                }
            };
            if is_repeated {
                return Err(format!("{text} has a weight here already"));
            }
        }
    }
    written.weights.attachments.insert(target, weights);
    Ok(())
}

/// The tree of this name, or else the trees of the family.
fn trees_named(name: &str, written: &Written) -> Result<Vec<TreeId>, String> {
    let family = written
        .names
        .get(name)
        .and_then(|it| written.families.get(&it));
    let trees = written
        .tree_named(name)
        .map(|tree| vec![tree])
        .or_else(|| family.cloned());
    trees.ok_or_else(|| format!("the line names {name}, an unknown tree or family"))
}

fn target(name: &str, node: NodeName, written: &Written) -> Result<Target, String> {
    let id = (written.tree_named(name))
        .ok_or_else(|| format!("the line names {name}, an unknown tree"))?;
    let (tree, template) = (written.tag.tree(id), written.template(id));
    let address = written.names.name(node.label);
    let named = (0..tree.nodes.len()).map(NodeId::new).filter(|it| {
        template.names[it.index()] == node && tree.node(*it).kind != NodeKind::Terminal
    });
    let spelt = format!("{address}{}", written.part('~', node.subscript));
    let node = match (tree.node_at(&spelt), &Vec::from_iter(named)[..]) {
        (Some(node), _) | (None, &[node]) => node,
        (None, []) => return Err(format!("{name} has no node {spelt}")),
        (None, several) => {
            let addresses = Vec::from_iter(several.iter().map(|&it| tree.address(it))).join(", ");
            return Err(format!(
                "several nodes of {name} are called {spelt}; write one of {addresses}"
            ));
        }
    };
    match tree.node(node).is_open() {
        true => Ok(Target::Node(id, node)),
        false => Err(format!("nothing can be attached at {name}@{spelt}")),
    }
}
