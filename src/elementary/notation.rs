//! Elementary trees in the native form of a written grammar.

use std::borrow::Cow;
use std::fmt::{self, Write};

use super::{Adjunction, Grammar, NodeId, NodeKind, TreeId};

/// A name as it must be written to read back the same. `special` holds the characters that would
/// end it where it stands.
pub(crate) fn quoted<'a>(name: &'a str, special: &str) -> Cow<'a, str> {
    let ends_it = |c: char| c.is_whitespace() || c.is_control() || special.contains(c);
    if !name.is_empty() && !name.starts_with(['#', '"']) && !name.contains(ends_it) {
        return name.into();
    }
    let escaped = name.replace('\\', r"\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace('\n', r"\n")).into()
}

/// What ends the name of a tree.
pub(crate) const AFTER_NAME: &str = "(){}:,/~";
/// What ends a label, or gives a leaf a meaning.
const AFTER_LABEL: &str = "(){}@!*~<↓◇";

/// What a grammar with a lexicon adds to a node.
#[derive(Default)]
pub(crate) struct Marks<'a> {
    pub(crate) subscript: &'a str,
    /// Whether this terminal stands for a word from the lexicon.
    pub(crate) anchor: bool,
}

impl Grammar {
    /// Writes `name: (S a (N b) c)`, with no line end.
    pub(crate) fn write_tree<'a>(
        &self,
        id: TreeId,
        marks: impl Fn(NodeId) -> Marks<'a>,
        out: &mut impl Write,
    ) -> fmt::Result {
        let tree = self.tree(id);
        write!(out, "{}:", quoted(&tree.name, AFTER_NAME))?;
        // How many children each open node still lacks.
        let mut open = Vec::new();
        for (index, node) in tree.nodes.iter().enumerate() {
            let Marks { subscript, anchor } = marks(NodeId::new(index));
            let mut label = quoted(self.symbols.name(node.label), AFTER_LABEL);
            if !subscript.is_empty() {
                label = format!("{label}~{}", quoted(subscript, AFTER_LABEL)).into();
            }
            match node.kind {
                NodeKind::Inner => write!(out, " ({label}")?,
                NodeKind::Terminal if anchor => out.write_str(" <>")?,
                NodeKind::Terminal if label == "ε" => out.write_str(" \"ε\"")?,
                NodeKind::Terminal => write!(out, " {label}")?,
                NodeKind::Substitution => write!(out, " {label}!")?,
                NodeKind::Foot => write!(out, " {label}*")?,
                NodeKind::Empty => out.write_str(" <e>")?,
            }
            self.write_constraint(node.kind, &node.adjunction, out)?;
            if let Some(lacking) = open.last_mut() {
                *lacking -= 1;
            }
            if node.kind == NodeKind::Inner {
                open.push(node.children.len());
            }
            while open.pop_if(|lacking| *lacking == 0).is_some() {
                out.write_char(')')?;
            }
        }
        Ok(())
    }

    fn write_constraint(
        &self,
        kind: NodeKind,
        adjunction: &Adjunction,
        out: &mut impl Write,
    ) -> fmt::Result {
        let mark = match (kind, adjunction.obligatory) {
            (_, true) => "@OA",
            (NodeKind::Inner, _) if adjunction.is_null() => return out.write_str("@NA"),
            (NodeKind::Inner, _) if adjunction.only.is_none() => return Ok(()),
            _ if adjunction.is_null() => return Ok(()),
            _ => "@SA",
        };
        out.write_str(mark)?;
        let Some(only) = &adjunction.only else {
            return Ok(());
        };
        let name = |&tree: &TreeId| quoted(&self.tree(tree).name, AFTER_NAME);
        let names: Vec<_> = only.iter().map(name).collect();
        write!(out, "{{{}}}", names.join(","))
    }
}

/// The whole grammar in the native form.
impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = quoted(self.symbols.name(self.start), AFTER_NAME);
        writeln!(f, "start {start}")?;
        self.tree_ids().try_for_each(|tree| {
            self.write_tree(tree, |_| Marks::default(), f)?;
            writeln!(f)
        })
    }
}
