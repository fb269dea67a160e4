//! A profile from counts, for a treebank whose labels no profile knows.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::profile::{Names, Profile, category};
use crate::trees::heads::table::HeadRule;
use crate::trees::{Node, Tree};

/// What was seen of one kind of child under one kind of phrase.
#[derive(Default)]
struct Child {
    phrases: usize,
    is_tag: bool,
    /// Times in the first half of the phrase, less times in the second.
    leftness: isize,
}

fn phrases(trees: &[Tree]) -> impl Iterator<Item = Node<'_>> {
    let nodes = trees.iter().flat_map(|tree| tree.nodes().skip(1));
    nodes.filter(|node| !node.is_leaf() && !node.is_tag())
}

impl Profile {
    /// Whether there are head rules for nearly all the phrases of these trees.
    pub(crate) fn covers(&self, trees: &[Tree]) -> bool {
        let unknown = phrases(trees).filter(|&node| !self.heads.rules.contains_key(category(node)));
        unknown.count() * 10 <= phrases(trees).count()
    }

    /// A phrase's head is the tag that it most often has, or failing that the commonest phrase.
    /// A phrase that nearly always stands beside the head is an argument.
    pub(crate) fn induced(trees: &[Tree]) -> Self {
        let mut profile = Self::empty();
        profile.induce_tags(trees);
        let mut seen: BTreeMap<&str, (usize, BTreeMap<&str, Child>)> = BTreeMap::new();
        for phrase in phrases(trees) {
            let children: Vec<_> = phrase.children().collect();
            let (total, kinds) = seen.entry(category(phrase)).or_default();
            *total += 1;
            let mut counted = std::collections::BTreeSet::new();
            for (at, &child) in children.iter().enumerate() {
                if !profile.is_punctuation(child) {
                    let kind = kinds.entry(family(category(child))).or_default();
                    kind.phrases += usize::from(counted.insert(family(category(child))));
                    kind.is_tag = child.is_tag();
                    kind.leftness += (children.len() as isize - 1 - 2 * at as isize).signum();
                }
            }
        }
        let mut members: BTreeMap<&str, Names> = BTreeMap::new();
        for (tag, merged) in &profile.merges {
            members.entry(merged).or_default().insert(tag.clone());
        }
        for (label, (total, kinds)) in seen {
            let mut kinds: Vec<_> = kinds.into_iter().collect();
            // A rare tag is no better a head than a common phrase.
            let weight = |child: &Child| child.phrases * if child.is_tag { 10 } else { 1 };
            kinds.sort_by_key(|(_, child)| Reverse(weight(child)));
            let rules = kinds.iter().map(|(name, child)| {
                let mut names = members.get(name).cloned().unwrap_or_default();
                names.insert(name.to_string());
                HeadRule {
                    from_left: child.leftness >= 0,
                    choices: vec![names],
                }
            });
            profile
                .heads
                .rules
                .insert(label.to_owned(), rules.collect());
            let is_usual = |child: &Child| !child.is_tag && child.phrases * 4 >= total * 3;
            let usual = kinds.iter().filter(|(_, child)| is_usual(child));
            let usual = usual.map(|(name, _)| name.to_string()).collect();
            profile.arguments.insert(label.to_owned(), usual);
        }
        profile
    }

    /// Tags are merged by family. Those whose words have no letter or digit are punctuation.
    fn induce_tags(&mut self, trees: &[Tree]) {
        let mut wordiness: BTreeMap<&str, isize> = BTreeMap::new();
        for tag in trees
            .iter()
            .flat_map(Tree::nodes)
            .filter(|node| node.is_tag())
        {
            let is_word = tag.words().any(|word| word.contains(char::is_alphanumeric));
            *wordiness.entry(tag.label()).or_default() += if is_word { 1 } else { -1 };
        }
        for (tag, wordiness) in wordiness {
            self.merges.insert(tag.to_owned(), family(tag).to_owned());
            if wordiness < 0 {
                self.heads.punctuation.insert(tag.to_owned());
            }
        }
    }
}

/// A tag without its inflection: `N` for `N-A`.
fn family(tag: &str) -> &str {
    match tag.find('-') {
        Some(end) if end > 0 => &tag[..end],
        _ => tag,
    }
}
