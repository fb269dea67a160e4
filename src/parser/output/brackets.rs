//! The trees of a parse in Penn bracketing, alone or inside another format.

use crate::{Parse, Tree};

pub(super) fn write_pretty(parse: &Parse, out: &mut String) {
    let start = out.len();
    parse.tree().root().write_pretty(out);
    part_backslashes(start, out);
    out.push('\n');
}

/// A single fragment of a single tree would be a bare word, which nothing reads as a tree.
pub(super) fn write_derivation(parse: &Parse, out: &mut String) {
    let mut tree = parse.derivation_tree();
    if tree.root().is_leaf() {
        let nodes = [("fragments", 1), (tree.root().label(), 0)];
        tree = Tree::from_nodes(nodes).expect("a root with its one child is a tree");
    }
    write_tree(&tree, out);
}

pub(super) fn write_tree(tree: &Tree, out: &mut String) {
    let start = out.len();
    tree.root().write_brackets(out);
    part_backslashes(start, out);
}

/// NLTK would take a word's last backslash to escape the bracket after it.
pub(crate) fn part_backslashes(start: usize, out: &mut String) {
    if memchr::memchr(b'\\', &out.as_bytes()[start..]).is_some() {
        let parted = out[start..].replace("\\)", "\\ )");
        out.replace_range(start.., &parted);
    }
}
