//! Reads the native form.

use std::borrow::Cow;

use super::builder::{Builder, Constraint};
use super::equations::EquationReader;
use super::grammar::Written;
use super::lexicon::Anchor;
use super::paths::{Description, Equation, EquationsId, NO_NAME, NodeName, Value};
use super::scanner::Scanner;
use crate::elementary::NodeKind;
use crate::elementary::notation::AFTER_NAME;
use crate::{Error, Result};

/// What ends a label.
const AFTER_LABEL: &str = "()@~!*";
/// What ends the label of a leaf, which may have the marks of the literature too.
const AFTER_LEAF: &str = "()@~!*↓◇";

pub(crate) fn read(file: &str, text: &str) -> Result<Written> {
    let mut builder = Builder::new();
    builder.in_file(file, |builder| {
        let mut reader = NativeReader {
            text: Scanner::new(text, 1, "#"),
            builder,
            bare_leaves: Vec::new(),
            unused: Vec::new(),
        };
        while reader.text.more() {
            (reader.statement()).map_err(|error| error.at_line(reader.text.line))?;
        }
        reader.mark_unused();
        reader.warn_of_bare_labels();
        Ok(())
    })?;
    builder.finish()
}

struct NativeReader<'a> {
    text: Scanner<'a>,
    builder: &'a mut Builder,
    /// The terminals that stand without quotes, and the trees named as unused, each with its line.
    bare_leaves: Vec<(usize, Cow<'a, str>)>,
    unused: Vec<(usize, Cow<'a, str>)>,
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
            "word" => self.word(line),
            "clitics" => self.clitics(),
            "option" => self.options(),
            "unused" => self.unused(line),
            "type" => self.admitted_type(),
            "constraint" => self.type_constraint(),
            _ => Err(Error::input(format!(
                "expected `:` after the tree name {first:?}, or a line that begins with \
                 start, family, entry, word, clitics, option, unused, type or constraint; \
                 the file was taken for the native form"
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

    fn options(&mut self) -> Result<()> {
        for name in self.names("the name of an option")? {
            let options = self.builder.grammar.lexicon.conventions.named();
            let known = options.each_ref().map(|option| option.0).join(", ");
            let option = options.into_iter().find(|option| option.0 == name);
            let unknown = || Error::input(format!("no option is called {name}; there are {known}"));
            *option.ok_or_else(unknown)?.1 = true;
        }
        Ok(())
    }

    fn unused(&mut self, line: usize) -> Result<()> {
        let names = self.names("the name of a tree")?;
        self.unused
            .extend(names.into_iter().map(|name| (line, name)));
        Ok(())
    }

    fn mark_unused(&mut self) {
        for (line, name) in &self.unused {
            match self.builder.tree_named(name) {
                Some(tree) => self.builder.grammar.templates[tree.index()].is_unused = true,
                None => {
                    let cause = format!("the line names {name}, an unknown tree");
                    self.builder.fault(self.builder.place(*line), cause);
                }
            }
        }
    }

    /// `NP` where `NP!` was meant is a terminal that no sentence has.
    fn warn_of_bare_labels(&mut self) {
        let tag = &self.builder.grammar.tag;
        let mut is_label = vec![false; tag.symbols.len()];
        for node in tag.trees.iter().flat_map(|tree| &tree.nodes) {
            is_label[node.label.index()] |=
                !matches!(node.kind, NodeKind::Terminal | NodeKind::Empty);
        }
        let is_doubtful = |word: &str| tag.symbols.get(word).is_some_and(|it| is_label[it.index()]);
        self.bare_leaves.retain(|(_, word)| is_doubtful(word));
        for (line, word) in &self.bare_leaves {
            let cause = format!(
                "the leaf {word} is a terminal, though {word} is a label too; \
                 write {word}! for substitution, {word}* for a foot, or \"{word}\" for the word"
            );
            self.builder.warn(self.builder.place(*line), cause);
        }
    }

    fn equation_reader(&mut self) -> EquationReader<'_, 'a> {
        EquationReader {
            text: &mut self.text,
            joiner: "~",
            builder: self.builder,
        }
    }

    fn admitted_type(&mut self) -> Result<()> {
        let types = self.equation_reader().types()?;
        self.builder.hierarchy.admit(types);
        Ok(())
    }

    fn type_constraint(&mut self) -> Result<()> {
        let constraint = self.equation_reader().constraint()?;
        self.builder.hierarchy.constrain(constraint);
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

    fn word(&mut self, line: usize) -> Result<()> {
        let word = self.name("a word")?;
        self.text.expect(":")?;
        let anchor = self.anchor()?;
        let equations = self.equation_list()?;
        self.builder
            .form(Some(self.builder.place(line)), &word, anchor, equations);
        Ok(())
    }

    fn equation_list(&mut self) -> Result<EquationsId> {
        let equations = self.equations()?;
        Ok(self.builder.equations(equations))
    }

    /// Equations in braces, if any follow.
    fn equations(&mut self) -> Result<Description> {
        let mut description = Description::default();
        if !self.text.eat_next("{") {
            return Ok(description);
        }
        let opened = self.text.line;
        while !self.text.eat_next("}") {
            if !self.text.more() {
                return Err(Error::input("this `{` is never closed").at_line(opened));
            }
            if let Some(statement) = self.equation_reader().statement()? {
                description.meaning.push(statement);
            } else {
                let start = self.text.rest();
                let equation = self.equation_reader().equation()?;
                if self.builder.draft.len() > 0 {
                    let is_quoted = start[..start.len() - self.text.rest().len()].ends_with('"');
                    self.check_in_tree(&equation, is_quoted);
                }
                description.equations.push(equation);
            }
            self.text.eat_next(",");
        }
        Ok(description)
    }

    /// `is_quoted` says whether the value stands in quotes.
    fn check_in_tree(&mut self, equation: &Equation, is_quoted: bool) {
        let builder = &mut *self.builder;
        let place = builder.place(self.text.line);
        for name in equation.nodes() {
            let node = builder.grammar.spell(name);
            match builder.draft.count(name) {
                0 => builder.fault(place, format!("the equation names {node}, an unknown node")),
                1 => {}
                count => builder.warn(place, format!(
                    "{count} nodes are called {node}, and the equation speaks only of the first; \
                     tell them apart with subscripts, as in NP~0 and NP~1"
                )),
            }
        }
        if let Value::Atoms(atoms) = &equation.value
            && let [label] = atoms[..]
            && let name = (NodeName {
                label,
                subscript: NO_NAME,
            })
            && !is_quoted
            && builder.draft.has_as_label(name)
        {
            let node = builder.grammar.spell(name);
            let cause = format!(
                "the value {node} is an atom, not the node; \
                 write {node}.t or {node}.b for the node, or \"{node}\" for the atom"
            );
            builder.warn(place, cause);
        }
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
        self.builder.tree(name, line, equations).map(drop)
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
        let (label, subscript) = self.label(AFTER_LABEL)?;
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
            true => ahead.rest().starts_with(['!', '*', '@', '~', '↓', '◇']),
            false => is_marked(&word),
        };
        if marked {
            return self.marked_leaf();
        }
        self.text = ahead;
        match &*word {
            "" => Err(Error::input("a terminal cannot be empty; write <e>")),
            _ if in_quotes => self.builder.node(NodeKind::Terminal, &word, "").map(drop),
            "<e>" | "ε" => self.builder.empty_leaf(),
            "<>" | "◇" => self.builder.anchor_leaf(),
            _ => {
                self.builder.node(NodeKind::Terminal, &word, "")?;
                self.bare_leaves.push((self.text.line, word));
                Ok(())
            }
        }
    }

    /// `X!`, `X↓`, `X*` or `X◇`, with a constraint before or after the mark.
    fn marked_leaf(&mut self) -> Result<()> {
        let (label, subscript) = self.label(AFTER_LEAF)?;
        let before = self.constraint()?;
        let kind = if self.text.eat("!") || self.text.eat("↓") {
            NodeKind::Substitution
        } else if self.text.eat("◇") {
            NodeKind::Inner
        } else if self.text.eat("*") {
            NodeKind::Foot
        } else {
            return Err(Error::input(format!(
                "nothing adjoins at the terminal {label}; put it in double quotes if `@` is part of it"
            )));
        };
        self.builder.node(kind, &label, &subscript)?;
        match before.or(self.constraint()?) {
            Some(constraint) if kind != NodeKind::Substitution => {
                self.builder.draft.constrain(constraint)
            }
            Some(Constraint { obligatory, only }) if obligatory || only != Some(Vec::new()) => {
                let cause = format!("nothing adjoins at the substitution leaf {label}!");
                return Err(Error::input(cause));
            }
            _ => {}
        }
        if kind == NodeKind::Inner {
            self.builder.anchor_leaf()?;
            self.builder.close()?;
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
    let is_mark = |c| matches!(c, '!' | '*' | '↓' | '◇');
    let constrained = ["@NA", "@OA", "@SA", "*@", "!@", "↓@", "◇@"]
        .iter()
        .any(|mark| word.contains(mark));
    !word.starts_with(is_mark) && (word.ends_with(is_mark) || constrained)
}
