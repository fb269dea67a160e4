//! Head rules, argument rules and tag merges: all that extraction knows of a treebank's labels.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::trees::heads::table::{HeadTable, malformed, read_profile};
pub(super) use crate::trees::heads::table::{Names, category};
use crate::trees::{Node, split_label};
use crate::{Error, Result, text};

/// Rules that find the head and the arguments of each phrase, and merge tags into terminals.
///
/// ```
/// let profile: adjoin::Profile = "head S left VP\nargument S NP\nmerge NN NNS".parse()?;
/// assert_ne!(profile, adjoin::Profile::penn());
/// assert_eq!(profile.to_string().parse::<adjoin::Profile>()?, profile);
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Profile {
    pub(super) heads: HeadTable,
    pub(super) arguments: BTreeMap<String, Names>,
    pub(super) first_argument: Names,
    pub(super) argument_functions: Names,
    pub(super) adjunct_functions: Names,
    pub(super) conjunctions: Names,
    /// From a tag to the tag that it is merged with.
    pub(super) merges: BTreeMap<String, String>,
    pub(super) word_classes: Vec<WordClass>,
    /// The function tag of temporal phrases, and the tags of the nouns that may head one.
    pub(super) time_nouns: Option<(String, Names)>,
}

/// Words that have a terminal of their own when they bear one of the tags.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct WordClass {
    pub(super) terminal: String,
    pub(super) tags: Names,
    pub(super) words: Names,
}

impl Profile {
    /// The rules for English in the style of the Penn Treebank.
    pub fn penn() -> Self {
        let penn = include_str!("../../../training/penn.profile");
        penn.parse().expect("the built-in profile is valid")
    }

    /// Reads a profile from a file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let profile = text::read_to_string(path)?.parse::<Self>();
        profile.map_err(|error| error.in_file(text::display_name(path)))
    }

    pub(super) fn empty() -> Self {
        Self {
            heads: HeadTable::default(),
            arguments: BTreeMap::new(),
            first_argument: Names::new(),
            argument_functions: Names::new(),
            adjunct_functions: Names::new(),
            conjunctions: Names::new(),
            merges: BTreeMap::new(),
            word_classes: Vec::new(),
            time_nouns: None,
        }
    }

    pub(crate) fn punctuation(&self) -> impl Iterator<Item = &str> {
        self.heads.punctuation.iter().map(String::as_str)
    }

    pub(super) fn is_punctuation(&self, node: Node) -> bool {
        self.heads.is_punctuation(node)
    }

    pub(super) fn head(&self, label: &str, children: &[Node]) -> usize {
        self.heads.head(label, children)
    }

    /// Which of the children are arguments of the head.
    pub(super) fn arguments(&self, label: &str, children: &[Node], head: usize) -> Vec<bool> {
        let first = (head + 1..children.len())
            .find(|&at| !children[at].is_tag())
            .filter(|_| self.first_argument.contains(label));
        let labels = self.arguments.get(label);
        let is_argument = |(at, child): (usize, &Node)| {
            let (base, functions) = split_label(child.label());
            let has = |names: &Names| functions.clone().any(|function| names.contains(function));
            let by_label = || labels.is_some_and(|labels| labels.contains(base));
            at != head
                && !child.is_tag()
                && (Some(at) == first
                    || has(&self.argument_functions)
                    || by_label() && !has(&self.adjunct_functions))
        };
        children.iter().enumerate().map(is_argument).collect()
    }

    fn add_line(&mut self, keyword: &str, values: &[&str]) -> Result<()> {
        let names = |values: &[&str]| {
            values
                .iter()
                .map(|&name| name.to_owned())
                .collect::<Names>()
        };
        let either = |value: &str| value.split('|').map(str::to_owned).collect::<Names>();
        match (keyword, values) {
            ("head" | "punctuation", _) => self.heads.add_line(keyword, values)?,
            ("argument", [label, children @ ..]) if !children.is_empty() => {
                let known = self.arguments.entry(label.to_string()).or_default();
                known.extend(names(children));
            }
            ("first-argument", [_, ..]) => self.first_argument.extend(names(values)),
            ("argument-functions", [_, ..]) => self.argument_functions.extend(names(values)),
            ("adjunct-functions", [_, ..]) => self.adjunct_functions.extend(names(values)),
            ("conjunction", [_, ..]) => self.conjunctions.extend(names(values)),
            ("merge", [terminal, _, ..]) => {
                let pairs = names(values).into_iter();
                self.merges
                    .extend(pairs.map(|tag| (tag, terminal.to_string())));
            }
            ("word", [terminal, tags, words @ ..]) if !words.is_empty() => {
                self.word_classes.push(WordClass {
                    terminal: terminal.to_string(),
                    tags: either(tags),
                    words: words.iter().map(|word| word.to_lowercase()).collect(),
                });
            }
            ("time-nouns", [function, tags @ ..]) if !tags.is_empty() => {
                self.time_nouns = Some((function.to_string(), names(tags)));
            }
            _ => return Err(malformed(keyword)),
        }
        Ok(())
    }
}

/// Writes the text of a profile, a rule a line.
impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joined = |names: &Names, between| Vec::from_iter(names.clone()).join(between);
        let mut line = |start: &str, names: &Names| match names.is_empty() {
            true => Ok(()),
            false => writeln!(f, "{start} {}", joined(names, " ")),
        };
        line("punctuation", &self.heads.punctuation)?;
        line("conjunction", &self.conjunctions)?;
        line("first-argument", &self.first_argument)?;
        line("argument-functions", &self.argument_functions)?;
        line("adjunct-functions", &self.adjunct_functions)?;
        for (label, children) in &self.arguments {
            line(&format!("argument {label}"), children)?;
        }
        for class in &self.word_classes {
            let tags = joined(&class.tags, "|");
            line(&format!("word {} {tags}", class.terminal), &class.words)?;
        }
        if let Some((function, tags)) = &self.time_nouns {
            line(&format!("time-nouns {function}"), tags)?;
        }
        let mut merged: BTreeMap<_, Names> = BTreeMap::new();
        for (tag, terminal) in self.merges.iter().filter(|(tag, terminal)| tag != terminal) {
            merged.entry(terminal).or_default().insert(tag.clone());
        }
        for (terminal, tags) in &merged {
            line(&format!("merge {terminal}"), tags)?;
        }
        for (label, rules) in &self.heads.rules {
            for rule in rules {
                let side = if rule.from_left { "left" } else { "right" };
                write!(f, "head {label} {side}")?;
                (rule.choices.iter()).try_for_each(|it| write!(f, " {}", joined(it, "|")))?;
                writeln!(f)?;
            }
        }
        Ok(())
    }
}

/// Reads the text of a profile.
impl FromStr for Profile {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut profile = Self::empty();
        read_profile(text, |keyword, values| profile.add_line(keyword, values))?;
        if profile == Self::empty() {
            return Err(Error::input("the profile has no rule"));
        }
        Ok(profile)
    }
}
