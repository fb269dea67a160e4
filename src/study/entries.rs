//! The trees of a job: those of a treebank, those that were stored, or those of a parse.

use std::sync::{Arc, Once};

use super::jobs::Job;
use super::stored;
use crate::text::Annotation;
use crate::{Origin, Parse, Sentence, Tree};

/// A stretch of one file. Each file starts with a job that has no entry.
pub(crate) struct TreeJob {
    pub(crate) file: Arc<str>,
    pub(crate) file_number: usize,
    pub(crate) is_cut_short: bool,
    pub(crate) entries: Vec<Entry>,
}

/// One tree of the input.
pub(crate) struct Entry {
    /// Which sentence of its file it is, from 1.
    pub(crate) number: usize,
    source: Source,
    kept_fields: usize,
}

enum Source {
    Read { tree: Tree, line: usize },
    Parsed(Box<Parse>),
    Stored(Sentence, Option<Tree>),
}

impl TreeJob {
    /// `parse` gets the sentences that have no stored tree with the annotation that is wanted.
    /// `parses_again` guards the notice of that.
    pub(crate) fn of(
        job: Job,
        wanted: Annotation,
        kept_fields: usize,
        parses_again: &Once,
        parse: impl FnOnce(Vec<Sentence>) -> Vec<Parse>,
    ) -> Self {
        let (mut stored, mut unparsed) = (Vec::new(), Vec::new());
        let mut trees = job.stored_trees.into_iter();
        for mut sentence in job.sentences {
            let annotated = |tree| stored::with_annotation(tree, wanted, parses_again);
            let tree = trees.next().flatten().and_then(annotated);
            if tree.is_none() && !sentence.is_empty() {
                stored.push(None);
                unparsed.push(sentence);
            } else {
                tree.iter()
                    .for_each(|tree| stored::tag(&mut sentence, tree));
                stored.push(Some(Source::Stored(sentence, tree)));
            }
        }
        let parses = match unparsed.is_empty() {
            true => Vec::new(),
            false => parse(unparsed),
        };
        let mut parses = parses.into_iter().map(Box::new).map(Source::Parsed);
        let read = job.trees.into_iter().map(|found| Source::Read {
            tree: found.tree,
            line: found.line,
        });
        let sources = read.chain(
            stored
                .into_iter()
                .filter_map(|it| it.or_else(|| parses.next())),
        );
        let entries = sources.zip(job.earlier_in_file + 1..);
        Self {
            file: job.file,
            file_number: job.file_number,
            is_cut_short: job.is_cut_short,
            entries: Vec::from_iter(entries.map(|(source, number)| Entry {
                number,
                source,
                kept_fields,
            })),
        }
    }
}

impl Entry {
    /// A sentence that is blank, or was refused, has none.
    pub(crate) fn tree(&self) -> Option<&Tree> {
        match &self.source {
            Source::Read { tree, .. } => Some(tree),
            Source::Parsed(parse) => (!parse.sentence().is_empty()).then(|| parse.tree()),
            Source::Stored(_, tree) => tree.as_ref(),
        }
    }

    /// The sentence, if the tree is a parse of one.
    pub(crate) fn sentence(&self) -> Option<&Sentence> {
        match &self.source {
            Source::Read { .. } => None,
            Source::Parsed(parse) => Some(parse.sentence()),
            Source::Stored(sentence, _) => Some(sentence),
        }
    }

    pub(crate) fn origin(&self) -> Option<&Origin> {
        self.sentence()?.origin()
    }

    /// The text of each kept field. What is no record has them empty.
    pub(crate) fn fields(&self) -> Vec<&str> {
        let fields = self.origin().into_iter().flat_map(Origin::fields);
        let texts = fields.map(|(_, text)| text).chain(std::iter::repeat(""));
        texts.take(self.kept_fields).collect()
    }

    pub(crate) fn line(&self) -> usize {
        match self.source {
            Source::Read { line, .. } => line,
            _ => self.origin().map_or(0, Origin::line),
        }
    }
}
