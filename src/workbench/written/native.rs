//! Reads the native form.

use std::borrow::Cow;

use super::builder::{Builder, Constraint};
use super::equations;
use super::grammar::Written;
use super::lexicon::Anchor;
use super::paths::{Equation, EquationsId};
use super::scanner::Scanner;
use crate::elementary::NodeKind;
use crate::elementary::notation::AFTER_NAME;
use crate::{Error, Result};

pub(crate) fn read(file: &str, text: &str) -> Result<Written> {
    let mut builder = Builder::new();
    builder.in_file(file, |builder| {
        let text = Scanner::new(text, 1, "#");
        let mut reader = NativeReader { text, builder };
        while reader.text.more() {
            (reader.statement()).map_err(|error| error.at_line(reader.text.line))?;
        }
        Ok(())
    })?;
    builder.finish()
}

struct NativeReader<'a> {
    text: Scanner<'a>,
    builder: &'a mut Builder,
}

impl<'a> NativeReader<'a> {
    fn name(&mut self, what: &str) -> Result<Cow<'a, str>> {
        self.text.name(what, AFTER_NAME)
    }

    fn statement(&mut self) -> Result<()> {
        let line = self.text.line;
        if self.text.eat(")") {
            return Err(Error::input("this `)` closes nothing"));
        }
        let first = self.name("a tree with its name, such as `alpha: (S a)`")?;
        if self.text.eat_next(":") {
            return self.tree(&first, line);
        }
        match &*first {
            "start" => self.start(),
            "family" => self.family(line),
            "entry" => self.entry(line),
            "word" => self.word(),
            "clitics" => self.clitics(),
            _ => Err(Error::input(format!(
                "expected `:` after the tree name {first:?}, or a line that begins with \
                 start, family, entry, word or clitics"
            ))),
        }?;
        match self.text.more_on_line() {
            true => Err(self.text.expected("the end of the line")),
            false => Ok(()),
        }
    }

    fn start(&mut self) -> Result<()> {
        let label = self.name("the label of a sentence")?;
        if self.builder.start.replace(label.into_owned()).is_some() {
            return Err(Error::input("this is a second `start` line; keep one"));
        }
        self.builder.grammar.start_equations = self.equation_list()?;
        Ok(())
    }

    /// The names on the rest of the line, up to any equations.
    fn names(&mut self, what: &str) -> Result<Vec<Cow<'a, str>>> {
        let mut names = vec![self.name(what)?];
        while self.text.more_on_line() && !self.text.rest().starts_with('{') {
            self.text.eat(",");
            names.push(self.name(what)?);
        }
        Ok(names)
    }

    fn family(&mut self, line: usize) -> Result<()> {
        let family = self.name("the name of the family")?;
        self.text.expect(":")?;
        for tree in self.names("the name of a tree")? {
            self.builder.family_member(line, &family, &tree)?;
        }
        Ok(())
    }

    fn clitics(&mut self) -> Result<()> {
        let clitics = self.names("an ending")?.into_iter().map(Cow::into_owned);
        self.builder.grammar.lexicon.clitics.extend(clitics);
        Ok(())
    }

    /// `lemma`, `lemma/V` or `lemma/P~1`.
    fn anchor(&mut self) -> Result<Anchor> {
        let lemma = self.name("a lemma")?;
        let mut part = |mark, what| match self.text.eat(mark) {
            true => self.name(what),
            false => Ok("".into()),
        };
        let (category, subscript) = (part("/", "a category")?, part("~", "a subscript")?);
        Ok(self.builder.anchor(&lemma, &category, &subscript))
    }

    fn entry(&mut self, line: usize) -> Result<()> {
        let mut anchors = vec![self.anchor()?];
        while !self.text.eat_next(":") {
            if !self.text.more_on_line() {
                return Err(self.text.expected("`:` and the trees of the entry"));
            }
            anchors.push(self.anchor()?);
        }
        let selects = self.names("the name of a tree or family")?;
        let equations = self.equation_list()?;
        self.builder.entry(line, anchors, selects, equations)
    }

    fn word(&mut self) -> Result<()> {
        let word = self.name("a word")?;
        self.text.expect(":")?;
        let anchor = self.anchor()?;
        let equations = self.equation_list()?;
        self.builder.form(&word, anchor, equations);
        Ok(())
    }

    fn equation_list(&mut self) -> Result<EquationsId> {
        let equations = self.equations()?;
        Ok(self.builder.equations(equations))
    }

    /// Equations in braces, if any follow.
    fn equations(&mut self) -> Result<Vec<Equation>> {
        let mut equations = Vec::new();
        if !self.text.eat_next("{") {
            return Ok(equations);
        }
        let opened = self.text.line;
        while !self.text.eat_next("}") {
            if !self.text.more() {
                return Err(Error::input("this `{` is never closed").at_line(opened));
            }
            let equation = equations::read(&mut self.text, "~", self.builder)?;
            let in_tree = self.builder.draft.len() > 0;
            if let Some(node) = self.builder.missing_node(&equation).filter(|_| in_tree) {
                let cause = format!("the equation names {node}, an unknown node");
                self.builder
                    .fault(self.builder.place(self.text.line), cause);
            }
            equations.push(equation);
            self.text.eat_next(",");
        }
        Ok(equations)
    }

    fn tree(&mut self, name: &str, line: usize) -> Result<()> {
        self.text.expect("(")?;
        self.inner_node()?;
        while self.builder.draft.is_open() {
            let before = self.text.line;
            if !self.text.more() || (self.text.line > before && self.at_next_tree()) {
                let cause = format!("the tree {name} is never closed; it lacks a `)`");
                return Err(Error::input(cause).at_line(line));
            } else if self.text.eat("(") {
                self.inner_node()?;
            } else if self.text.eat(")") {
                self.builder.close()?;
            } else {
                self.leaf()?;
            }
        }
        let equations = self.equations()?;
        self.builder.tree(name, line, equations)
    }

    fn at_next_tree(&self) -> bool {
        let mut ahead = self.text.clone();
        ahead.name("", AFTER_NAME).is_ok() && ahead.eat(":") && ahead.eat_next("(")
    }

    /// A label and its subscript.
    fn label(&mut self, special: &str) -> Result<(Cow<'a, str>, Cow<'a, str>)> {
        let label = self.text.name("a label", special)?;
        match self.text.eat("~") {
            true => Ok((label, self.text.name("a subscript", special)?)),
            false => Ok((label, "".into())),
        }
    }

    fn inner_node(&mut self) -> Result<()> {
        self.text.more();
        let (label, subscript) = self.label("()@~!*")?;
        if self.text.rest().starts_with(['!', '*']) {
            let cause = "only a leaf takes `!` or `*`; write it without brackets";
            return Err(Error::input(cause));
        }
        self.builder.node(NodeKind::Inner, &label, &subscript)?;
        if let Some(constraint) = self.constraint()? {
            self.builder.draft.constrain(constraint);
        }
        Ok(())
    }

    fn leaf(&mut self) -> Result<()> {
        let mut ahead = self.text.clone();
        let in_quotes = ahead.rest().starts_with('"');
        let word = ahead.name("a leaf", "()")?;
        let marked = match in_quotes {
            true => ahead.rest().starts_with(['!', '*', '@', '~']),
            false => is_marked(&word),
        };
        if marked {
            return self.marked_leaf();
        }
        self.text = ahead;
        match &*word {
            "" => Err(Error::input("a terminal cannot be empty; write <e>")),
            "<e>" if !in_quotes => self.builder.empty_leaf(),
            "<>" if !in_quotes => self.builder.anchor_leaf(),
            _ => self.builder.node(NodeKind::Terminal, &word, "").map(drop),
        }
    }

    /// `X!` or `X*`, with a constraint before or after the mark.
    fn marked_leaf(&mut self) -> Result<()> {
        let (label, subscript) = self.label("()@~!*")?;
        let before = self.constraint()?;
        let kind = if self.text.eat("!") {
            NodeKind::Substitution
        } else if self.text.eat("*") {
            NodeKind::Foot
        } else {
            return Err(Error::input(format!(
                "nothing adjoins at the terminal {label}; put it in double quotes if `@` is part of it"
            )));
        };
        self.builder.node(kind, &label, &subscript)?;
        match before.or(self.constraint()?) {
            Some(constraint) if kind == NodeKind::Foot => self.builder.draft.constrain(constraint),
            Some(Constraint { obligatory, only }) if obligatory || only != Some(Vec::new()) => {
                let cause = format!("nothing adjoins at the substitution leaf {label}!");
                return Err(Error::input(cause));
            }
            _ => {}
        }
        match (self.text.rest()).starts_with(|c: char| !c.is_whitespace() && !"()".contains(c)) {
            true => Err(self.text.expected("a space after the leaf")),
            false => Ok(()),
        }
    }

    fn constraint(&mut self) -> Result<Option<Constraint>> {
        if !self.text.eat("@") {
            return Ok(None);
        }
        let obligatory = match self.text.take_while(char::is_alphanumeric) {
            "NA" => return Ok(Some(Constraint::NULL)),
            "OA" => true,
            "SA" => false,
            other => {
                let cause = format!("@{other} is not a constraint; write @NA, @OA or @SA{{…}}");
                return Err(Error::input(cause));
            }
        };
        let mut only = self.text.eat("{").then(Vec::new);
        if let Some(names) = &mut only {
            while !self.text.eat_next("}") {
                self.text.more();
                names.push(self.name("the name of a tree, or `}`")?.into_owned());
                self.text.eat_next(",");
            }
        }
        Ok(Some(Constraint { obligatory, only }))
    }
}

/// Whether a bare leaf is more than a terminal.
fn is_marked(word: &str) -> bool {
    let is_mark = |c| c == '!' || c == '*';
    let constrained = ["@NA", "@OA", "@SA", "*@", "!@"]
        .iter()
        .any(|mark| word.contains(mark));
    !word.starts_with(is_mark) && (word.ends_with(is_mark) || constrained)
}
