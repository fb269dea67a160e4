//! Reads Alto's `.tag` form, which it calls tulipac.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::builder::{Builder, Constraint};
use super::grammar::Written;
use super::paths::{Equation, Origin, Path as FeaturePath, Value};
use super::scanner::Scanner;
use super::source::Source;
use crate::elementary::NodeKind;
use crate::{Error, Result};

/// What ends a bare name.
const SPECIAL: &str = "{}[]<>:,=!*+@?/'\"#()";
const MAX_FILES: usize = 1000;

/// Whether the text begins, or has a line that begins, as no native grammar can.
pub(super) fn is_alto(text: &str) -> bool {
    let declares = |line: &str| {
        let mut line = Scanner::new(line.trim_start(), 1, "//");
        if line.eat("#include ") {
            return line.eat_next("'") || line.eat_next("\"");
        }
        let is_tree = line.eat("tree") && line.rest().starts_with([' ', '\t']);
        is_tree && line.name("", ":()").is_ok() && line.eat_next(":")
    };
    let start = text.trim_start();
    start.starts_with("//") || start.starts_with("/*") || text.lines().any(declares)
}

/// `folder` is where included files are looked for.
pub(super) fn read(source: &Source, folder: Option<&Path>) -> Result<Written> {
    let mut builder = Builder::new();
    let mut pending = read_file(source, folder, &mut builder)?;
    let mut seen: Vec<PathBuf> = Path::new(&source.name).canonicalize().into_iter().collect();
    while let Some(path) = pending.pop() {
        let canonical = path.canonicalize()?;
        if seen.len() > MAX_FILES {
            let cause = format!("the grammar includes more than {MAX_FILES} files");
            return Err(Error::limit(cause).in_file(&source.name));
        } else if !seen.contains(&canonical) {
            seen.push(canonical);
            pending.extend(read_file(
                &Source::open(&path)?,
                path.parent(),
                &mut builder,
            )?);
        }
    }
    builder.finish()
}

/// Returns the files that this one includes.
fn read_file(
    source: &Source,
    folder: Option<&Path>,
    builder: &mut Builder,
) -> Result<Vec<PathBuf>> {
    builder.in_file(&source.name, |builder| {
        let mut reader = AltoReader {
            text: Scanner::new(&source.text, 1, "//").with_block_comments(),
            builder,
            folder,
            included: Vec::new(),
        };
        while reader.text.more() {
            (reader.statement()).map_err(|error| error.at_line(reader.text.line))?;
        }
        Ok(reader.included)
    })
}

struct AltoReader<'a> {
    text: Scanner<'a>,
    builder: &'a mut Builder,
    folder: Option<&'a Path>,
    included: Vec<PathBuf>,
}

impl<'a> AltoReader<'a> {
    fn name(&mut self, what: &str) -> Result<Cow<'a, str>> {
        self.text.more();
        let Some(quote) = ['\'', '"']
            .into_iter()
            .find(|&q| self.text.rest().starts_with(q))
        else {
            return self.text.name(what, SPECIAL);
        };
        // There are no escapes in this form.
        self.text.advance(1);
        let name = self.text.take_while(|c| c != quote && c != '\n');
        match self.text.eat(quote.encode_utf8(&mut [0; 4])) {
            true => Ok(name.into()),
            false => Err(Error::input(format!("the quote {quote} is never closed"))),
        }
    }

    fn statement(&mut self) -> Result<()> {
        const STATEMENT: &str = "tree, family, word, lemma or #include";
        let line = self.text.line;
        if self.text.eat("#include") {
            return self.include();
        }
        let before = self.text.clone();
        let keyword = self.name(STATEMENT)?;
        if !["tree", "family", "word", "lemma"].contains(&&*keyword) {
            return Err(before.expected(STATEMENT));
        }
        let name = self.name("a name")?;
        self.text.expect(":")?;
        match &*keyword {
            "tree" => self.tree(&name, line),
            "family" => self.family(&name, line),
            keyword => self.entry(&name, line, keyword == "lemma"),
        }
    }

    fn include(&mut self) -> Result<()> {
        let name = self.name("the name of a file")?;
        let path = self.folder.map(|folder| folder.join(&*name));
        let missing = || Error::input(format!("the included file {name} is not there"));
        self.included
            .push(path.filter(|path| path.is_file()).ok_or_else(missing)?);
        Ok(())
    }

    fn family(&mut self, family: &str, line: usize) -> Result<()> {
        self.text.expect("{")?;
        while !self.text.eat_next("}") {
            let tree = self.name("the name of a tree, or `}`")?;
            self.builder
                .family_member(line, &format!("<{family}>"), &tree)?;
            self.text.eat_next(",");
        }
        Ok(())
    }

    /// Each word becomes an entry of its own, since a lemma's words belong to that one statement.
    fn entry(&mut self, name: &str, line: usize, is_lemma: bool) -> Result<()> {
        let selects = match self.text.eat_next("<") {
            true => {
                let family = self.name("the name of a family")?;
                self.text.expect(">")?;
                format!("<{family}>")
            }
            false => self.name("the name of a tree, or a <family>")?.into_owned(),
        };
        let mut shared = Vec::new();
        self.features(Origin::Implied, &mut shared)?;
        if !is_lemma {
            return self.word(name, line, &selects, shared);
        }
        self.text.expect("{")?;
        while !self.text.eat_next("}") {
            self.text.expect("word")?;
            let (word, mut equations) = (self.name("a word")?, shared.clone());
            if self.text.eat_next(":") {
                self.features(Origin::Implied, &mut equations)?;
            }
            self.word(&word, self.text.line, &selects, equations)?;
        }
        Ok(())
    }

    fn word(
        &mut self,
        word: &str,
        line: usize,
        selects: &str,
        equations: Vec<Equation>,
    ) -> Result<()> {
        self.builder.copy_equations(equations.len())?;
        let anchor = self.builder.anchor(word, "", "");
        let equations = self.builder.equations(equations);
        self.builder.entry(line, vec![anchor], [selects], equations)
    }

    fn tree(&mut self, name: &str, line: usize) -> Result<()> {
        let mut equations = Vec::new();
        self.node(&mut equations)?;
        while self.builder.draft.is_open() {
            if !self.text.more() {
                let cause = format!("the tree {name} is never closed; it lacks a `}}`");
                return Err(Error::input(cause).at_line(line));
            } else if self.text.eat("}") {
                self.builder.close()?;
            } else {
                self.node(&mut equations)?;
            }
        }
        self.builder.tree(name, line, equations)
    }

    /// Reads a node up to its children, and leaves it open if it has any.
    fn node(&mut self, equations: &mut Vec<Equation>) -> Result<()> {
        let label = self.name("a label")?;
        let mark = ["!", "*", "+"]
            .into_iter()
            .find(|mark| self.text.eat_next(mark));
        let kind = match mark {
            Some("!") => NodeKind::Substitution,
            Some("*") => NodeKind::Foot,
            _ => NodeKind::Inner,
        };
        let plain = self.builder.node_name(&label, "");
        let subscript = match self.builder.draft.has(plain) {
            true => self.builder.draft.len().to_string(),
            false => String::new(),
        };
        let name = self.builder.node(kind, &label, &subscript)?;
        if self.text.eat_next("@") {
            match &*self.name("NA")? {
                "NA" => self.builder.draft.constrain(Constraint::NULL),
                other => {
                    return Err(Error::input(format!(
                        "@{other} is unknown; this form has only @NA"
                    )));
                }
            }
        }
        self.features(Origin::Top(name), equations)?;
        self.features(Origin::Bottom(name), equations)?;
        match (mark, self.text.eat_next("{")) {
            (None, true) => Ok(()),
            (Some(mark), true) => Err(Error::input(format!("{label}{mark} cannot have children"))),
            (None, false) => self
                .builder
                .empty_leaf()
                .and_then(|()| self.builder.close()),
            (Some("+"), false) => self
                .builder
                .anchor_leaf()
                .and_then(|()| self.builder.close()),
            (Some(_), false) => Ok(()),
        }
    }

    /// `[case=nom, num=?n]`, if it comes next.
    fn features(&mut self, origin: Origin, equations: &mut Vec<Equation>) -> Result<()> {
        if !self.text.eat_next("[") {
            return Ok(());
        }
        while !self.text.eat_next("]") {
            let feature = self.name("a feature, or `]`")?;
            self.text.expect("=")?;
            let is_variable = self.text.eat_next("?");
            let value = self.name("a value")?;
            let [feature, value] =
                [feature, value].map(|name| self.builder.grammar.names.intern(&name));
            equations.push(Equation {
                path: FeaturePath {
                    origin,
                    features: vec![feature],
                },
                value: match is_variable {
                    true => Value::variable(value),
                    false => Value::Atoms(vec![value]),
                },
            });
            self.text.eat_next(",");
        }
        Ok(())
    }
}
