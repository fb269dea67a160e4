//! The statements of one file in Alto's form, as its grammar `Tulipac.g4` has them.

use std::borrow::Cow;

use crate::workbench::written::builder::{MAX_DEPTH, too_deep};
use crate::workbench::written::scanner::Scanner;
use crate::{Error, Result};

/// What ends a bare name.
const SPECIAL: &str = "{}[]<>:,=!*+@?/'\"#()";

/// `case=nom`, or `num=?n`.
#[derive(Clone)]
pub(super) struct Feature {
    pub(super) name: String,
    pub(super) value: String,
    pub(super) is_variable: bool,
}

pub(super) struct TreeNode {
    pub(super) line: usize,
    pub(super) label: String,
    /// `!`, `*` or `+`.
    pub(super) mark: Option<&'static str>,
    /// What follows `@`.
    pub(super) annotation: Option<String>,
    pub(super) top: Vec<Feature>,
    pub(super) bottom: Vec<Feature>,
    pub(super) children: Vec<TreeNode>,
}

/// A word on its own, or within a lemma.
pub(super) struct WordLine {
    pub(super) line: usize,
    pub(super) word: String,
    pub(super) features: Vec<Feature>,
}

/// A lemma with its words, or one word.
pub(super) struct Selection {
    /// A tree, or a family with its angle brackets.
    pub(super) selects: String,
    pub(super) features: Vec<Feature>,
    pub(super) words: Vec<WordLine>,
}

/// Something that has a name and a line.
pub(super) struct Named<T> {
    pub(super) line: usize,
    pub(super) name: String,
    pub(super) value: T,
}

#[derive(Default)]
pub(super) struct Statements {
    pub(super) includes: Vec<Named<()>>,
    pub(super) trees: Vec<Named<TreeNode>>,
    /// Each name has its angle brackets.
    pub(super) families: Vec<Named<Vec<String>>>,
    pub(super) selections: Vec<Selection>,
}

struct AltoReader<'a> {
    text: Scanner<'a>,
    statements: Statements,
}

/// Whether the text has a comment or a statement that no native grammar can have.
pub(crate) fn is_alto(text: &str) -> bool {
    let declares = |reader: &mut AltoReader| {
        if reader.text.eat("#include") {
            return reader.text.eat_next("'") || reader.text.eat_next("\"");
        }
        let keyword = reader.text.take_while(char::is_alphabetic);
        let is_declaration = !reader.text.rest().starts_with(char::is_alphanumeric)
            && !reader.text.rest().starts_with(['_', '-', '.'])
            && reader.name("").is_ok()
            && reader.text.eat_next(":");
        match keyword {
            "tree" | "lemma" => is_declaration,
            "family" => is_declaration && reader.text.eat_next("{"),
            _ => false,
        }
    };
    // Both forms have `word a: b`, so the statement that tells may stand after any number of these.
    let mut reader = AltoReader::new(text);
    while reader.text.more() && reader.text.rest().starts_with("word") && reader.statement().is_ok()
    {
    }
    let start = text.trim_start();
    start.starts_with("//")
        || start.starts_with("/*")
        || declares(&mut reader)
        || text
            .lines()
            .any(|line| declares(&mut AltoReader::new(line.trim_start())))
}

pub(super) fn parse(text: &str) -> Result<Statements> {
    let mut reader = AltoReader::new(text);
    while reader.text.more() {
        (reader.statement()).map_err(|error| error.at_line(reader.text.line))?;
    }
    Ok(reader.statements)
}

impl<'a> AltoReader<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text: Scanner::new(text, 1, "//").with_block_comments(),
            statements: Statements::default(),
        }
    }

    fn name(&mut self, what: &str) -> Result<String> {
        self.text.more();
        let mut quotes = ['\'', '"'].into_iter();
        let Some(quote) = quotes.find(|&quote| self.text.rest().starts_with(quote)) else {
            return self.text.name(what, SPECIAL).map(Cow::into_owned);
        };
        // There are no escapes in this form.
        self.text.advance(1);
        let name = self.text.take_while(|c| c != quote && c != '\n');
        match self.text.eat(quote.encode_utf8(&mut [0; 4])) {
            true => Ok(name.to_owned()),
            false => Err(Error::input(format!("the quote {quote} is never closed"))),
        }
    }

    fn statement(&mut self) -> Result<()> {
        let line = self.text.line;
        if self.text.eat("#include") {
            let name = self.name("the name of a file")?;
            self.statements.includes.push(Named {
                line,
                name,
                value: (),
            });
            return Ok(());
        }
        let before = self.text.clone();
        let keyword = self.name("").unwrap_or_default();
        if !["tree", "family", "word", "lemma"].contains(&&*keyword) {
            return Err(before.error(format_args!(
                "expected tree, family, word, lemma or #include, but found {}; the file was taken \
                 for Alto's form, as it has that form's statements or begins with its `//` or \
                 `/*` (in the native form a comment begins with `#`)",
                before.found()
            )));
        }
        let name = self.name("a name")?;
        self.text.expect(":")?;
        match &*keyword {
            "tree" => {
                let value = self.node(0, &name, line)?;
                self.statements.trees.push(Named { line, name, value });
                Ok(())
            }
            "family" => self.family(&name, line),
            "word" => self.selection(Some(WordLine {
                line,
                word: name,
                features: Vec::new(),
            })),
            _ => self.selection(None),
        }
    }

    fn family(&mut self, name: &str, line: usize) -> Result<()> {
        self.text.expect("{")?;
        let mut value = Vec::new();
        while !self.text.eat_next("}") {
            value.push(self.name("the name of a tree, or `}`")?);
            self.text.eat_next(",");
        }
        let name = format!("<{name}>");
        self.statements.families.push(Named { line, name, value });
        Ok(())
    }

    /// What follows the colon of a word or, if there is none, of a lemma.
    fn selection(&mut self, word: Option<WordLine>) -> Result<()> {
        let selects = if self.text.eat_next("<") {
            let family = self.text.take_while(|c| c != '>' && c != '\n');
            self.text.expect(">")?;
            format!("<{}>", family.trim().trim_matches(['\'', '"']))
        } else {
            self.name("the name of a tree, or a <family>")?
        };
        let features = self.features()?;
        let mut words = Vec::from_iter(word);
        if words.is_empty() {
            self.text.expect("{")?;
            while !self.text.eat_next("}") {
                self.text.expect("word")?;
                let (word, line) = (self.name("a word")?, self.text.line);
                let features = match self.text.eat_next(":") {
                    true => self.features()?,
                    false => Vec::new(),
                };
                words.push(WordLine {
                    line,
                    word,
                    features,
                });
            }
        }
        self.statements.selections.push(Selection {
            selects,
            features,
            words,
        });
        Ok(())
    }

    fn node(&mut self, depth: usize, tree: &str, tree_line: usize) -> Result<TreeNode> {
        if depth > MAX_DEPTH {
            return Err(too_deep());
        }
        let mut node = TreeNode {
            label: self.name("a label")?,
            line: self.text.line,
            mark: ["!", "*", "+"]
                .into_iter()
                .find(|mark| self.text.eat_next(mark)),
            annotation: self
                .text
                .eat_next("@")
                .then(|| self.name("NA"))
                .transpose()?,
            top: self.features()?,
            bottom: self.features()?,
            children: Vec::new(),
        };
        if !self.text.eat_next("{") {
            return Ok(node);
        } else if let Some(mark) = node.mark {
            return Err(Error::input(format!(
                "{}{mark} cannot have children",
                node.label
            )));
        }
        while !self.text.eat_next("}") {
            if !self.text.more() {
                let cause = format!("the tree {tree} is never closed; it lacks a `}}`");
                return Err(Error::input(cause).at_line(tree_line));
            }
            node.children.push(self.node(depth + 1, tree, tree_line)?);
        }
        if node.children.is_empty() {
            return Err(Error::input(format!(
                "the braces of {} hold no node",
                node.label
            )));
        }
        Ok(node)
    }

    /// `[case=nom, num=?n]`, if it comes next.
    fn features(&mut self) -> Result<Vec<Feature>> {
        let mut features = Vec::new();
        if self.text.eat_next("[") {
            while !self.text.eat_next("]") {
                let name = self.name("a feature, or `]`")?;
                self.text.expect("=")?;
                let is_variable = self.text.eat_next("?");
                let value = self.name("a value")?;
                features.push(Feature {
                    name,
                    value,
                    is_variable,
                });
                self.text.eat_next(",");
            }
        }
        Ok(features)
    }
}
