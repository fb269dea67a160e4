//! Elementary trees in brackets.

use std::borrow::Cow;

use super::reader::{NativeReader, Pending};
use crate::elementary::NodeKind;
use crate::elementary::notation::AFTER_NAME;
use crate::workbench::written::builder::{Builder, Constraint};
use crate::{Error, Result};

/// What ends a label.
const AFTER_LABEL: &str = "()@~!*";
/// What ends the label of a leaf, which may have the marks of the literature too.
const AFTER_LEAF: &str = "()@~!*↓◇";

/// `NP` where `NP!` was meant is a terminal that no sentence has.
pub(super) fn warn_of_bare_labels(pending: &Pending, builder: &mut Builder) {
    let tag = &builder.grammar.tag;
    let mut is_label = vec![false; tag.symbols.len()];
    for node in tag.trees.iter().flat_map(|tree| &tree.nodes) {
        is_label[node.label.index()] |= !matches!(node.kind, NodeKind::Terminal | NodeKind::Empty);
    }
    for &(place, word) in pending
        .bare_leaves
        .iter()
        .filter(|it| is_label[it.1.index()])
    {
        let word = builder.grammar.tag.symbols.name(word);
        let cause = format!(
            "the leaf {word} is a terminal, though {word} is a label too; \
             write {word}! for substitution, {word}* for a foot, or \"{word}\" for the word"
        );
        builder.warn(place, cause);
    }
}

/// Whether a name looks like a node with its features beside it, as other forms write them.
fn has_inline_features(name: &str) -> bool {
    name.split_once(['[', '{']).is_some_and(|(node, rest)| {
        node.len() > 1 && node.ends_with(['!', '*', '↓', '◇', '+']) || rest.contains(['=', ':'])
    })
}

impl<'a> NativeReader<'a> {
    fn warn_of_inline_features(&mut self, name: &str, read_as: &str) {
        if has_inline_features(name) {
            let cause = format!(
                "{name} was read as a {read_as}; write features in braces after the tree, \
                 as in {{ NP.t:<case> = nom }}, or put the {read_as} in double quotes"
            );
            self.builder.notice(self.text.line, cause);
        }
    }

    pub(super) fn tree(&mut self, name: &str, line: usize) -> Result<()> {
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
        let (equations, weight) = self.weighted_equations()?;
        let tree = self.builder.tree(name, line, equations)?;
        (self.builder.grammar.weights.trees).extend(weight.map(|it| (tree, it)));
        Ok(())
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
        let in_quotes = self.text.rest().starts_with('"');
        let (label, subscript) = self.label(AFTER_LABEL)?;
        if !in_quotes {
            self.warn_of_inline_features(&label, "label");
        }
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
                self.warn_of_inline_features(&word, "word");
                let word = self.builder.grammar.tag.symbols.intern(&word);
                self.pending.bare_leaves.push((self.place(), word));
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
