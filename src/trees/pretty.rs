//! Penn bracketing over several lines.

use crate::trees::push_escaped;
use crate::{Node, Tree};

/// Deeper nodes are indented no further, which keeps the text linear in the size of the tree.
const DEEPEST_INDENT: usize = 100;

impl Tree {
    /// The tree in Penn bracketing, with each phrase on an indented line of its own.
    ///
    /// ```
    /// let tree: adjoin::Tree = "(S (NP (NNP Kim)) (VP (VBD left)))".parse()?;
    /// assert_eq!(tree.pretty(), "(S\n  (NP (NNP Kim))\n  (VP (VBD left)))");
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn pretty(&self) -> String {
        let mut out = String::new();
        self.root().write_pretty(&mut out);
        out
    }
}

impl Node<'_> {
    pub(crate) fn write_pretty(self, out: &mut String) {
        let mut open_ends = Vec::new();
        let mut after_phrase = false;
        let mut index = self.index();
        while index < self.end() {
            let node = self.tree().node(index);
            let is_phrase = !node.is_leaf() && !node.is_tag();
            if index > self.index() && (is_phrase || after_phrase) {
                out.push('\n');
                out.extend(std::iter::repeat_n(
                    "  ",
                    open_ends.len().min(DEEPEST_INDENT),
                ));
            } else if index > self.index() {
                out.push(' ');
            }
            if is_phrase {
                out.push('(');
                push_escaped(node.label(), out);
                open_ends.push(node.end());
                index += 1;
            } else {
                node.write_brackets(out);
                index = node.end();
            }
            after_phrase = false;
            while open_ends.pop_if(|end| *end == index).is_some() {
                out.push(')');
                after_phrase = true;
            }
        }
    }
}
