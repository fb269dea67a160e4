//! Files of patterns, in which a line such as `[passive]` names the pattern below it.

use std::ops::Range;

use super::pattern::Pattern;
use super::read::{self, MAX_EXPRESSIONS};
use super::syntax::Syntax;
use crate::text::excerpt;
use crate::{Error, Result};

const CONSTRUCTIONS: &str = include_str!("constructions.tregex");
const MAX_NAMES: usize = 1_000;

/// A heading's name, and the text from there to the next heading.
struct Section<'a> {
    name: Option<&'a str>,
    /// How many lines come before its text.
    line: usize,
    text: &'a str,
}

/// No pattern has such a line, since a relation would follow its bracket.
fn heading(line: &str) -> Option<&str> {
    let name = line.trim().strip_prefix('[')?.strip_suffix(']')?;
    let is_in_name = |it: char| it.is_alphanumeric() || "-_ ".contains(it);
    (name.starts_with(char::is_alphanumeric) && name.chars().all(is_in_name)).then_some(name)
}

fn sections(text: &str) -> Vec<Section<'_>> {
    let (mut sections, mut name, mut first_line) = (Vec::new(), None, 0);
    let mut bytes = 0..0;
    let mut close = |name, line, bytes: Range<usize>| {
        let text = &text[bytes];
        sections.push(Section { name, line, text });
    };
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        let end = bytes.end + line.len();
        match heading(line) {
            Some(next) => {
                close(name, first_line, bytes);
                (name, first_line, bytes) = (Some(next), number, end..end);
            }
            None => bytes.end = end,
        }
    }
    close(name, first_line, bytes);
    sections
}

impl Section<'_> {
    fn has_pattern(&self) -> bool {
        let mut lines = self.text.lines().map(str::trim);
        lines.any(|line| !line.is_empty() && !line.starts_with('#'))
    }

    fn read(&self) -> Result<Pattern> {
        // With the lines before it, an error has the number that its line has in the file.
        let in_place = || Pattern::new(&("\n".repeat(self.line) + self.text));
        let mut pattern = Pattern::new(self.text.trim()).or_else(|_| in_place())?;
        pattern.name = self.name.map(str::to_owned);
        Ok(pattern)
    }
}

impl Pattern {
    /// One of the ready-made searches over English trees, such as `passive` or `double-object`.
    ///
    /// ```
    /// use adjoin::{Pattern, Tree};
    ///
    /// let tree: Tree = "(VP (VBD gave) (NP (PRP him)) (NP (DT a) (NN book)))".parse()?;
    /// let pattern = Pattern::construction("double-object")?;
    /// assert_eq!(pattern.find(&tree)?[0].get("theme").unwrap().span(), 2..4);
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn construction(name: &str) -> Result<Self> {
        let sections = sections(CONSTRUCTIONS);
        let Some(section) = sections.iter().find(|it| it.name == Some(name)) else {
            let names = Vec::from_iter(sections.iter().filter_map(|it| it.name)).join(", ");
            let name = excerpt(name);
            return Err(Error::usage(format!(
                "no construction is called `{name}`; there are {names}"
            )));
        };
        section.read()
    }

    /// Every [`construction`](Self::construction).
    pub fn constructions() -> Vec<Self> {
        Self::read_all(CONSTRUCTIONS).expect("the constructions are valid")
    }

    /// Reads the text of a file of patterns. A line such as `[passive]` names all that follows, up
    /// to the next such line. Before the first, each pattern that starts a line is one of its own.
    pub fn read_all(text: &str) -> Result<Vec<Self>> {
        read::check_size(text)?;
        let (sections, mut patterns, mut expressions) = (sections(text), Vec::<Self>::new(), 0);
        for (count, section) in sections.iter().enumerate() {
            if count == 0 && sections.len() > 1 && !section.has_pattern() {
                continue;
            }
            let pattern = section.read()?;
            expressions += pattern.syntax.expressions;
            let fault = if count > MAX_NAMES || expressions > MAX_EXPRESSIONS {
                Error::limit(format!(
                    "there are more named patterns or regular expressions than the limit of {MAX_NAMES}"
                ))
            } else if section.name.is_none() {
                patterns = pattern.into_lines();
                continue;
            } else if sections[..count].iter().any(|it| it.name == section.name) {
                Error::input(format!(
                    "two patterns are called `{}`",
                    excerpt(&pattern.title())
                ))
            } else {
                patterns.push(pattern);
                continue;
            };
            return Err(fault.at_line(section.line));
        }
        Ok(patterns)
    }

    fn into_lines(self) -> Vec<Self> {
        let (whole, mut lines) = (self.syntax, Vec::new());
        let mut alternatives = whole.alternatives.into_iter();
        for sources in whole.sources.chunk_by(|_, next| next.1) {
            let alternatives = Vec::from_iter(alternatives.by_ref().take(sources.len()));
            let syntax = Syntax {
                alternatives,
                slots: whole.slots.clone(),
                names_root: whole.names_root,
                ..Syntax::default()
            };
            let bytes = sources[0].0.start..sources[sources.len() - 1].0.end;
            lines.push(Self::of(&self.text[bytes], syntax));
        }
        lines
    }

    /// The name that it has in its file.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// What a table calls it: its name, or else its text on one line.
    pub fn title(&self) -> String {
        let lines = self.text.lines().map(str::trim);
        let lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
        (self.name.clone()).unwrap_or_else(|| Vec::from_iter(lines).join(" "))
    }

    /// The comment on its first line.
    pub fn description(&self) -> Option<&str> {
        Some(self.text.lines().next()?.strip_prefix('#')?.trim())
    }
}
