//! The head of a phrase: the child, and in the end the word, that the rest depends on.

mod collins;
pub(crate) mod table;

use std::path::Path;
use std::str::FromStr;

pub(crate) use self::collins::basic_category;
use self::table::{HeadTable, category};
use super::{Node, Tree};
use crate::{Error, Result, text};

/// Rules that choose the head among the children of a phrase.
///
/// The default is [`collins`](Self::collins). Others are read from the `head` and `punctuation`
/// lines of a profile.
///
/// ```
/// use adjoin::{HeadRules, Tree};
///
/// let tree: Tree = "(VP (MD will) (VP (VB leave)))".parse()?;
/// assert_eq!(HeadRules::collins().head_word(tree.root()).label(), "will");
/// let main_verb: HeadRules = "head VP left VP VB MD".parse()?;
/// assert_eq!(main_verb.head_word(tree.root()).label(), "leave");
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct HeadRules {
    /// `None` for Collins' rules.
    table: Option<HeadTable>,
}

impl HeadRules {
    /// The rules of Collins (1999) for English, as Tregex applies them. An auxiliary heads its verb
    /// phrase, and a preposition its prepositional phrase.
    pub const fn collins() -> Self {
        Self { table: None }
    }

    /// Reads the head rules of a profile from a file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let rules = text::read_to_string(path)?.parse::<Self>();
        rules.map_err(|error| error.in_file(text::display_name(path)))
    }

    /// As extraction reads a profile: with no rule for a phrase, its first child is the head.
    pub(crate) fn of_profile(text: &str) -> Result<Self> {
        let table = Some(HeadTable::read(text)?);
        Ok(Self { table })
    }

    /// The tags that a profile calls punctuation.
    pub(crate) fn punctuation(&self) -> impl Iterator<Item = &str> {
        let tags = self.table.iter().flat_map(|it| &it.punctuation);
        tags.map(String::as_str)
    }

    /// The child that heads a node. A tag's is its word, and a word has none.
    pub fn head_child<'a>(&self, node: Node<'a>) -> Option<Node<'a>> {
        self.head_child_with(node, &mut Default::default())
    }

    /// It has room for the children and their categories.
    fn head_child_with<'a>(
        &self,
        node: Node<'a>,
        (children, categories): &mut (Vec<Node<'a>>, Vec<&'a str>),
    ) -> Option<Node<'a>> {
        let first = node.children().next()?;
        if first.end() == node.end() {
            return Some(first);
        }
        children.clear();
        node.children().for_each(|child| children.push(child));
        let head = match &self.table {
            Some(table) => table.head(category(node), children),
            None => collins::head(node.label(), children, categories),
        };
        Some(children[head])
    }

    /// The leaf that is reached by going down from head to head.
    pub fn head_word<'a>(&self, mut node: Node<'a>) -> Node<'a> {
        while let Some(head) = self.head_child(node) {
            node = head;
        }
        node
    }

    /// The index of each node's head word, in one pass over the tree.
    pub(crate) fn head_words(&self, tree: &Tree) -> Vec<usize> {
        let mut words: Vec<_> = (0..tree.nodes().len()).collect();
        let mut room = Default::default();
        for node in tree.nodes().rev() {
            if let Some(head) = self.head_child_with(node, &mut room) {
                words[node.index()] = words[head.index()];
            }
        }
        words
    }
}

/// Reads the text of a profile. Its lines about other things than heads are passed over.
impl FromStr for HeadRules {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let rules = Self::of_profile(text)?;
        if rules.table.as_ref().is_some_and(|it| it.rules.is_empty()) {
            return Err(Error::input("the profile has no `head` line"));
        }
        Ok(rules)
    }
}

impl<'a> Node<'a> {
    /// The word that heads this node by Collins' rules. [`HeadRules`] has others.
    ///
    /// ```
    /// let tree: adjoin::Tree = "(NP (NP (DT the) (NN end)) (PP (IN of) (NP (PRP it))))".parse()?;
    /// let head = tree.root().head_word();
    /// assert_eq!((head.label(), head.span()), ("end", 1..2));
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn head_word(self) -> Node<'a> {
        HeadRules::collins().head_word(self)
    }
}
