//! What `adjoin grep` reports of one tree: which matches, and the lines for them.

use std::io::{self, Write};

use super::args::{Args, Key, MatchFormat};
use crate::cli::annotation::AnnotationArgs;
use crate::cli::input::{Entry, TreeInputs, TreeJob};
use crate::parser::output::part_backslashes;
use crate::study::forms::{Context, Layout};
use crate::study::searcher::Searcher;
use crate::text::{Annotation, excerpt};
use crate::trees::patterns::{Hit, Query, Ways};
use crate::{Error, HeadRules, Match, Passage, Pattern, Result};

/// The colours of GNU grep.
const MATCH: &str = "01;31";
const FILE: &str = "35";
const NUMBER: &str = "32";

#[derive(Clone)]
pub(super) struct Report {
    pub(super) searcher: Searcher,
    pub(super) layout: Layout,
    pub(super) key: Key,
    /// `None` if the matches are only counted.
    form: Option<MatchFormat>,
    width: usize,
    names_file: bool,
    numbers_sentence: bool,
    is_coloured: bool,
}

pub(super) fn query(args: &Args, patterns: Vec<Pattern>) -> Result<Query> {
    let query = Query {
        patterns,
        ways: match (args.all, args.nodes.is_empty()) {
            (true, _) => Ways::All,
            (false, true) => Ways::First,
            (false, false) => Ways::Named,
        },
        nodes: args.nodes.clone(),
    };
    let names = query.names();
    if let Some(name) = args.nodes.iter().find(|it| !names.contains(&it.as_str())) {
        let name = excerpt(name);
        return Err(Error::usage(match names.is_empty() {
            true => format!("the pattern has no node named `{name}`; name one as in NP={name}"),
            false => format!(
                "the pattern has no node named `{name}`, only {}",
                names.join(", ")
            ),
        }));
    }
    Ok(query)
}

impl Report {
    pub(super) fn new(args: &Args, query: Query, heads: HeadRules, inputs: &TreeInputs) -> Self {
        let AnnotationArgs { functions, gaps } = args.input.annotation;
        Self {
            layout: Layout::new(&query, args.details, inputs.kept_fields()),
            searcher: Searcher::new(query, heads, Annotation::of(functions, gaps)),
            key: args.by.unwrap_or_default(),
            form: (!args.count).then_some(args.output),
            width: args.width.into(),
            names_file: args.with_filename || inputs.file_count() > 1 && !args.no_filename,
            numbers_sentence: args.sentence_number,
            is_coloured: args.is_coloured(),
        }
    }

    /// Each thread has a copy, since they would wait for each other at its regular expressions.
    pub(super) fn workers<T: 'static>(
        self,
        answer: fn(&Self, TreeJob) -> T,
    ) -> impl Fn() -> Box<dyn FnMut(TreeJob) -> T> + Send + Sync + 'static {
        move || {
            let report = self.clone();
            Box::new(move |job| answer(&report, job))
        }
    }

    /// Writes the matches of an entry, and gives their number.
    pub(super) fn write(&self, file: &str, entry: &Entry, out: &mut dyn Write) -> Result<usize> {
        let hits = self.searcher.hits(file, entry)?;
        self.write_hits(file, entry, &hits, out)?;
        Ok(hits.len())
    }

    pub(super) fn write_hits(
        &self,
        file: &str,
        entry: &Entry,
        hits: &[Hit],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (Some(form), Some(tree), false) = (self.form, entry.tree(), hits.is_empty()) else {
            return Ok(());
        };
        let prefix = self.prefix(file, entry);
        if let MatchFormat::Bracket | MatchFormat::Pretty = form {
            let mut lines = hits
                .iter()
                .map(|hit| self.brackets(&prefix, &hit.found, form));
            return lines.try_for_each(|line| out.write_all(line.as_bytes()));
        }
        let passage = &self.searcher.passage(entry, tree);
        let context = Context {
            layout: &self.layout,
            file,
            entry,
            passage,
        };
        let mut each = hits.iter();
        match form {
            MatchFormat::Json => each.try_for_each(|hit| context.write_json(hit, out)),
            MatchFormat::Csv => each.try_for_each(|hit| context.write_csv(hit, out)),
            MatchFormat::Sentence => writeln!(out, "{prefix}{}", self.sentence(passage, hits)),
            MatchFormat::Kwic => each
                .try_for_each(|hit| writeln!(out, "{}", self.kwic(&prefix, passage, &hit.found))),
            _ => each
                .try_for_each(|hit| writeln!(out, "{prefix}{}", self.words(passage, &hit.found))),
        }
    }

    fn paint(&self, text: &str, colour: &str) -> String {
        match self.is_coloured {
            true => format!("\x1b[{colour}m{text}\x1b[0m"),
            false => text.to_owned(),
        }
    }

    fn prefix(&self, file: &str, entry: &Entry) -> String {
        let mut prefix = String::new();
        if self.names_file {
            prefix += &(self.paint(file, FILE) + ":");
        }
        if self.numbers_sentence {
            prefix += &(self.paint(&entry.number.to_string(), NUMBER) + ":");
        }
        prefix
    }

    fn brackets(&self, prefix: &str, found: &Match, form: MatchFormat) -> String {
        let mut line = String::with_capacity(512) + prefix;
        if form == MatchFormat::Pretty && !prefix.is_empty() {
            line.push('\n');
        }
        for (place, node) in self.searcher.query.shown(found).enumerate() {
            if place > 0 {
                line.push(if form == MatchFormat::Pretty {
                    '\n'
                } else {
                    '\t'
                });
            }
            let start = line.len();
            match (node, form) {
                (None, _) => {}
                (Some(node), MatchFormat::Pretty) => node.write_pretty(&mut line),
                (Some(node), _) => node.write_brackets(&mut line),
            }
            part_backslashes(start, &mut line);
        }
        line + if form == MatchFormat::Pretty {
            "\n\n"
        } else {
            "\n"
        }
    }

    fn words(&self, passage: &Passage, found: &Match) -> String {
        let words = |node| passage.tokens(passage.span(node)).join(" ");
        let cells = self
            .searcher
            .query
            .shown(found)
            .map(|node| node.map(words).unwrap_or_default());
        Vec::from_iter(cells).join("\t")
    }

    /// The file and the number come last, where they cannot push the matches out of line.
    fn kwic(&self, prefix: &str, passage: &Passage, found: &Match) -> String {
        let key = self.searcher.query.shown(found).flatten().next();
        let span = passage.span(key.unwrap_or(found.node()));
        let [before, own, after] = passage.concordance(span, self.width);
        let line = format!("{before} [{}] {after}", self.paint(&own, MATCH));
        match prefix.strip_suffix(':') {
            Some(place) => format!("{}\t{place}", line.trim_end()),
            None => line.trim_end().to_owned(),
        }
    }

    fn sentence(&self, passage: &Passage, hits: &[Hit]) -> String {
        let tree = passage.tree();
        let mut ends = vec![0; tree.nodes().len()];
        for node in hits
            .iter()
            .flat_map(|hit| self.searcher.query.shown(&hit.found))
            .flatten()
        {
            ends[node.index()] = node.end();
        }
        // Each word comes with the outermost match that holds it, so that two that touch stay two.
        let (mut words, mut end) = (Vec::new(), 0);
        for node in tree.nodes() {
            end = end.max(ends[node.index()]);
            if node.is_leaf() && !passage.span(node).is_empty() {
                words.push((node.label(), (node.index() < end).then_some(end)));
            }
        }
        let stretches = words.chunk_by(|one, next| one.1 == next.1).map(|stretch| {
            let text = Vec::from_iter(stretch.iter().map(|it| it.0)).join(" ");
            match stretch[0].1 {
                Some(_) => self.paint(&text, MATCH),
                None => text,
            }
        });
        Vec::from_iter(stretches).join(" ")
    }
}
