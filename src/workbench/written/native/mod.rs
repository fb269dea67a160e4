//! Reads the native form: here its lines, and in the modules below what they are made of.

mod braces;
mod reader;
mod templates;
mod trees;
mod weights;

use std::borrow::Cow;
use std::path::Path;

use self::reader::{NativeReader, Pending};
use super::builder::{Builder, MAX_DEPTH, MAX_FILES, too_deep};
use super::grammar::Written;
use super::lexicon::Anchor;
use super::scanner::Scanner;
use super::source::Source;
use crate::{Error, Result};

/// `folder` is where included files are looked for. Without one, no other file is opened.
pub(crate) fn read(source: &Source, folder: Option<&Path>) -> Result<Written> {
    let (mut builder, mut pending) = (Builder::new(), Pending::default());
    let own = folder.and_then(|_| Path::new(&source.name).canonicalize().ok());
    pending.open.extend(own);
    read_file(source, folder, &mut builder, &mut pending)?;
    mark_unused(&pending, &mut builder);
    trees::warn_of_bare_labels(&pending, &mut builder);
    let mut written = builder.finish()?;
    weights::resolve(&pending.attachments, &mut written);
    Ok(written)
}

fn read_file(
    source: &Source,
    folder: Option<&Path>,
    builder: &mut Builder,
    pending: &mut Pending,
) -> Result<()> {
    builder.in_file(&source.name, |builder| {
        let text = Scanner::new(&source.text, 1, "#");
        let mut reader = NativeReader {
            text,
            folder,
            builder,
            pending,
        };
        while reader.text.more() {
            (reader.statement()).map_err(|error| error.at_line(reader.text.line))?;
        }
        Ok(())
    })
}

fn mark_unused(pending: &Pending, builder: &mut Builder) {
    for (place, name) in &pending.unused {
        match builder.tree_named(name) {
            Some(tree) => {
                let template = &mut builder.grammar.templates[tree.index()];
                (template.is_unused, template.is_set_aside) = (true, true);
            }
            None => builder.fault(*place, format!("the line names {name}, an unknown tree")),
        }
    }
}

impl<'a> NativeReader<'a> {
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
            "template" => self.template(),
            "include" => self.include(),
            "attach" => self.attach(line),
            _ => Err(Error::input(format!(
                "expected `:` after the tree name {first:?}, or a line that begins with \
                 start, family, entry, word, clitics, option, unused, type, constraint, \
                 template, include or attach; \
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
        let place = self.builder.place(line);
        self.pending
            .unused
            .extend(names.into_iter().map(|name| (place, name.into_owned())));
        Ok(())
    }

    /// A file that two others include is read once.
    fn include(&mut self) -> Result<()> {
        let name = self.text.name("the name of a file", "")?;
        let Some(folder) = self.folder else {
            return Err(Error::input(format!(
                "{name} cannot be included, since this grammar was not read from a file"
            )));
        };
        let path = folder.join(&*name);
        if !path.is_file() {
            return Err(Error::input(format!(
                "the included file {} is not there",
                path.display()
            )));
        }
        let (file, pending) = (path.canonicalize()?, &mut *self.pending);
        if pending.open.contains(&file) {
            return Err(Error::input(format!(
                "{name} includes itself, by way of this line"
            )));
        } else if !pending.included.insert(file.clone()) {
            return Ok(());
        } else if pending.included.len() > MAX_FILES {
            return Err(Error::limit(format!(
                "the grammar includes more than {MAX_FILES} files"
            )));
        } else if pending.open.len() > MAX_DEPTH {
            return Err(too_deep());
        }
        pending.open.push(file);
        read_file(&Source::open(&path)?, path.parent(), self.builder, pending)?;
        pending.open.pop();
        Ok(())
    }

    fn admitted_type(&mut self) -> Result<()> {
        let types = self.equation_reader().types()?;
        self.builder.hierarchy.admit(types);
        Ok(())
    }

    fn type_constraint(&mut self) -> Result<()> {
        let constraint = self.equation_reader().constraint()?;
        let facts = constraint.conditions.iter().chain(&constraint.consequences);
        for &feature in facts.flat_map(|fact| fact.paths()).flatten() {
            self.builder.spellings.note(feature, None);
        }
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
        let mut groups = self.weighted_names("the name of a tree or family")?;
        let equations = self.equation_list()?;
        if let Some((_, last @ None)) = groups.last_mut() {
            *last = self.weight()?;
        }
        for (names, weight) in groups {
            let entry = self.builder.grammar.lexicon.entries.len();
            let selects = names.iter().map(|name| &name.text);
            self.builder
                .entry(line, anchors.clone(), selects, equations)?;
            (self.builder.grammar.weights.entries).extend(weight.map(|it| (entry, it)));
        }
        Ok(())
    }

    fn word(&mut self, line: usize) -> Result<()> {
        let word = self.name("a word")?;
        self.text.expect(":")?;
        let anchor = self.anchor()?;
        let (description, weight) = self.weighted_equations()?;
        let (equations, form) = (
            self.builder.equations(description),
            self.builder.next_form(),
        );
        (self.builder.grammar.weights.forms).extend(weight.map(|it| (form, it)));
        self.builder
            .form(Some(self.builder.place(line)), &word, anchor, equations);
        Ok(())
    }
}
