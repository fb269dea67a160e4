//! Head rules as the lines of a profile give them.

use std::collections::{BTreeMap, BTreeSet};

use crate::text::excerpt;
use crate::trees::{Node, split_label};
use crate::{Error, Result};

pub(crate) type Names = BTreeSet<String>;

/// The `head` and `punctuation` lines of a profile.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct HeadTable {
    pub(crate) rules: BTreeMap<String, Vec<HeadRule>>,
    pub(crate) punctuation: Names,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct HeadRule {
    pub(crate) from_left: bool,
    /// In order of preference. The labels of one set are equally good.
    pub(crate) choices: Vec<Names>,
}

/// The keywords of a profile, each with the form of the rest of its line.
const FORMS: [(&str, &str); 10] = [
    ("head", "LABEL left|right CHILD…"),
    ("argument", "LABEL CHILD…"),
    ("first-argument", "LABEL…"),
    ("argument-functions", "FUNCTION…"),
    ("adjunct-functions", "FUNCTION…"),
    ("punctuation", "TAG…"),
    ("conjunction", "LABEL…"),
    ("merge", "TAG TAG…"),
    ("word", "TERMINAL TAG WORD…"),
    ("time-nouns", "FUNCTION TAG…"),
];

/// What is wrong with a line of a profile that starts with this word.
pub(crate) fn malformed(keyword: &str) -> Error {
    Error::input(match FORMS.iter().find(|form| form.0 == keyword) {
        Some((_, form)) => format!("the line should have the form `{keyword} {form}`"),
        None => format!(
            "`{}` is no keyword of a profile; those are {}",
            excerpt(keyword),
            FORMS.map(|form| form.0).join(", ")
        ),
    })
}

/// Hands over the keyword and the values of each line of a profile.
pub(crate) fn read_profile(
    text: &str,
    mut add_line: impl FnMut(&str, &[&str]) -> Result<()>,
) -> Result<()> {
    for (line, number) in text.lines().zip(1..) {
        // `#` is a Penn tag, so only a whole line can be a comment.
        if let [keyword, values @ ..] = &line.split_whitespace().collect::<Vec<_>>()[..]
            && !keyword.starts_with('#')
        {
            add_line(keyword, values).map_err(|error| error.at_line(number))?;
        }
    }
    Ok(())
}

/// A tag as it is, or a phrase label without its function tags.
pub(crate) fn category(node: Node<'_>) -> &str {
    if node.is_tag() {
        node.label()
    } else {
        split_label(node.label()).0
    }
}

/// The position of the first or the last item that is wanted.
pub(super) fn search<T>(
    items: &[T],
    from_left: bool,
    wanted: impl Fn(&T) -> bool,
) -> Option<usize> {
    match from_left {
        true => items.iter().position(wanted),
        false => items.iter().rposition(wanted),
    }
}

impl HeadTable {
    /// Reads a profile for its heads alone.
    pub(super) fn read(text: &str) -> Result<Self> {
        let mut table = Self::default();
        read_profile(text, |keyword, values| match keyword {
            "head" | "punctuation" => table.add_line(keyword, values),
            _ if FORMS.iter().any(|form| form.0 == keyword) => Ok(()),
            _ => Err(malformed(keyword)),
        })?;
        Ok(table)
    }

    pub(crate) fn is_punctuation(&self, node: Node) -> bool {
        node.is_tag() && self.punctuation.contains(node.label())
    }

    /// The position of the head among the children of a phrase with this label.
    pub(crate) fn head(&self, label: &str, children: &[Node]) -> usize {
        let rules = self.rules.get(label).map_or(&[][..], Vec::as_slice);
        let by_rule = rules.iter().find_map(|rule| {
            rule.choices.iter().find_map(|names| {
                search(children, rule.from_left, |&child| {
                    names.contains(category(child))
                })
            })
        });
        let from_left = rules.first().is_none_or(|rule| rule.from_left);
        by_rule
            .or_else(|| search(children, from_left, |&child| !self.is_punctuation(child)))
            .unwrap_or(0)
    }

    pub(crate) fn add_line(&mut self, keyword: &str, values: &[&str]) -> Result<()> {
        match (keyword, values) {
            ("head", [label, side @ ("left" | "right"), choices @ ..]) => {
                let either = |choice: &&str| choice.split('|').map(str::to_owned).collect();
                let rule = HeadRule {
                    from_left: *side == "left",
                    choices: choices.iter().map(either).collect(),
                };
                self.rules.entry(label.to_string()).or_default().push(rule);
            }
            ("punctuation", [_, ..]) => {
                let tags = values.iter().map(|&tag| tag.to_owned());
                self.punctuation.extend(tags);
            }
            _ => return Err(malformed(keyword)),
        }
        Ok(())
    }
}
