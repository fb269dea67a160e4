//! A profile from counts, for a treebank whose labels no profile knows.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::profile::{Names, Profile, category};
use crate::text::is_english_word;
use crate::trees::heads::table::HeadRule;
use crate::trees::{Node, Tree};

/// With more, too many of the elementary trees that a new sentence needs have never been seen.
const MOST_TERMINALS: usize = 120;
const PENN_TAGS: &str = "CC CD DT EX FW IN JJ JJR JJS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS \
    RP TO UH VB VBD VBG VBN VBP VBZ WDT WP WRB";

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

    /// Adds the tags of these trees that are punctuation, if it knows none of them.
    pub(crate) fn with_punctuation_of(mut self, trees: &[Tree]) -> Self {
        let found = punctuation(trees);
        if found.is_disjoint(&self.heads.punctuation) {
            self.heads.punctuation.extend(found);
        }
        self
    }

    /// A phrase's head is the tag that it most often has, or failing that the commonest phrase.
    /// A phrase that nearly always stands beside the head is an argument.
    pub(crate) fn induced(trees: &[Tree]) -> Self {
        let mut profile = Self::empty();
        let families = families(trees);
        profile.heads.punctuation = punctuation(trees);
        let owned = |(tag, family): (&&str, &&str)| (tag.to_string(), family.to_string());
        profile.merges = families.iter().map(owned).collect();
        let mut seen: BTreeMap<&str, (usize, BTreeMap<&str, Child>)> = BTreeMap::new();
        for phrase in phrases(trees) {
            let children: Vec<_> = phrase.children().collect();
            let (total, kinds) = seen.entry(category(phrase)).or_default();
            *total += 1;
            let mut counted = BTreeSet::new();
            for (at, &child) in children.iter().enumerate() {
                if !profile.is_punctuation(child) {
                    let name = category(child);
                    let name = families
                        .get(name)
                        .filter(|_| child.is_tag())
                        .map_or(name, |it| it);
                    let kind = kinds.entry(name).or_default();
                    kind.phrases += usize::from(counted.insert(name));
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
}

fn tags(trees: &[Tree]) -> impl Iterator<Item = Node<'_>> {
    let nodes = trees.iter().flat_map(Tree::nodes);
    nodes.filter(|node| node.is_tag())
}

/// The tags whose words mostly have no letter or digit, or are names of marks such as `-LRB-`.
fn punctuation(trees: &[Tree]) -> Names {
    let is_name = |word: &str| word.len() > 2 && word.starts_with('-') && word.ends_with('-');
    let mut wordiness: BTreeMap<&str, isize> = BTreeMap::new();
    for tag in tags(trees) {
        let is_word = (tag.words()).any(|it| it.contains(char::is_alphanumeric) && !is_name(it));
        *wordiness.entry(tag.label()).or_default() += if is_word { 1 } else { -1 };
    }
    let marks = wordiness.into_iter().filter(|it| it.1 < 0);
    marks.map(|(tag, _)| tag.to_owned()).collect()
}

/// The terminal of each tag: the tag without its inflection, as `N` is for `N-A`. If that leaves
/// too many, more and more of each is cut off, since tag sets put the word class first.
fn families(trees: &[Tree]) -> BTreeMap<&str, &str> {
    fn before<'a>(tag: &'a str, marks: &[char]) -> &'a str {
        let mut ends = tag.match_indices(marks).map(|it| it.0);
        &tag[..ends.next().filter(|&end| end > 0).unwrap_or(tag.len())]
    }
    /// Of a compound such as `ADV+P`, or of a function and a tag such as `H+n`.
    fn last_part(tag: &str) -> &str {
        tag.rsplit('+').find(|it| !it.is_empty()).unwrap_or(tag)
    }
    fn start(tag: &str, letters: usize) -> &str {
        let end = tag.char_indices().nth(letters).map(|it| it.0);
        &tag[..end
            .filter(|_| tag.starts_with(char::is_alphabetic))
            .unwrap_or(tag.len())]
    }
    let cuts: [fn(&str) -> &str; 4] = [
        |tag| before(tag, &['-']),
        |tag| before(last_part(tag), &['-', '_', '(', '.', ':', '|']),
        |tag| start(tag, 2),
        |tag| start(tag, 1),
    ];
    let tags = BTreeSet::from_iter(tags(trees).map(Node::label));
    let is_enough = |cut: &&fn(&str) -> &str| {
        BTreeSet::from_iter(tags.iter().map(|tag| cut(tag))).len() <= MOST_TERMINALS
    };
    let cut = cuts.iter().find(is_enough).unwrap_or(&cuts[3]);
    tags.iter().map(|&tag| (tag, cut(tag))).collect()
}

/// Whether most words have Penn's tags, and a good part of them are common English ones.
pub(crate) fn is_penn_english(trees: &[Tree]) -> bool {
    const SAMPLED_TREES: usize = 500;
    /// Fewer words cannot show a language.
    const FEWEST_WORDS: usize = 50;
    let sample = trees.chunks(trees.len() / SAMPLED_TREES + 1);
    let (mut words, mut tagged, mut english) = (0, 0, 0);
    for tag in sample.flat_map(|chunk| tags(&chunk[..1])) {
        if let Some(word) = tag.words().find(|it| it.starts_with(char::is_alphabetic)) {
            words += 1;
            tagged += usize::from(PENN_TAGS.split_whitespace().any(|it| it == tag.label()));
            english += usize::from(is_english_word(word));
        }
    }
    4 * tagged >= 3 * words && (words < FEWEST_WORDS || 5 * english >= 2 * words)
}
