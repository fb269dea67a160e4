//! Trees from a list of their nodes.

use super::{Tree, TreeBuilder};
use crate::{Error, Result};

impl Tree {
    /// The tree with these nodes, in the order of [`Tree::nodes`]. Each is a label and the number
    /// of its children.
    ///
    /// ```
    /// let tree = adjoin::Tree::from_nodes([("NP", 2), ("DT", 1), ("a", 0), ("NN", 1), ("dog", 0)])?;
    /// assert_eq!(tree.to_string(), "(NP (DT a) (NN dog))");
    /// assert!(adjoin::Tree::from_nodes([("NP", 2), ("dog", 0)]).is_err());
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn from_nodes<L: AsRef<str>>(nodes: impl IntoIterator<Item = (L, usize)>) -> Result<Self> {
        let mut builder = TreeBuilder::default();
        // How many children each open node still lacks, after the one root that the tree lacks.
        let mut lacking = vec![1];
        for (label, children) in nodes {
            let spare = || Error::input("there are nodes after the end of the tree");
            *lacking.last_mut().ok_or_else(spare)? -= 1;
            builder.open(label.as_ref());
            lacking.push(children);
            while lacking.pop_if(|count| *count == 0).is_some() {
                builder.close();
            }
        }
        if !lacking.is_empty() {
            return Err(Error::input("the nodes end before the tree does"));
        }
        Ok(builder.finish())
    }
}
