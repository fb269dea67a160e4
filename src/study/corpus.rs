//! Files that are parsed once, kept in memory, and measured or searched many times.

use std::mem::take;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Once};

use super::entries::TreeJob;
use super::forms::{Context, Layout};
use super::gauge::Gauge;
use super::jobs::Job;
use super::reading::{Kept, Reading, Stretch};
use super::searcher::Searcher;
use super::spreadsheet::csv_of;
use super::texts::Place;
use crate::text::Annotation;
use crate::text::folder::visible_among;
use crate::text::stream::files_to_read;
use crate::trees::TREEBANK_EXTENSIONS;
use crate::trees::patterns::{Query, Ways};
use crate::{
    Error, HeadRules, InputOptions, Origin, ParseOptions, Parser, Pattern, Result, Tree, WordRule,
};

/// The trees of some files, kept in memory, with the tables of `adjoin complexity` and
/// `adjoin grep`. It needs no file system.
///
/// All work is done a stretch of a few hundred sentences at a time, so that its caller can show the
/// progress, or stop. A table is the pieces of CSV that its iterator gives, joined. A search is of
/// trees with function tags or gaps if a pattern names any, and with both if it `wants_gaps`.
///
/// ```
/// # #[cfg(feature = "english")] {
/// use adjoin::{Corpus, Parser, Pattern, Result};
///
/// let mut corpus = Corpus::new(&Parser::english(), &Default::default());
/// corpus.add("kim.txt", b"Kim was fired. She left.")?;
/// while corpus.read_more().is_some() {}
/// let counts = corpus.counts(&[Pattern::construction("passive")?], false)?;
/// assert!(counts.collect::<Result<String>>()?.ends_with("kim.txt,,,2,5,1\n"));
/// # }
/// # Ok::<(), adjoin::Error>(())
/// ```
pub struct Corpus {
    parser: Parser,
    /// All that the model has learned, since any later search may need it.
    annotation: Annotation,
    options: InputOptions,
    files: Vec<Kept>,
    reading: Option<Reading>,
}

/// A match in a [`Corpus`], as a line of a concordance.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Occurrence {
    /// Its file or record, as the table of complexity names it.
    pub text: String,
    /// Which sentence of its file it is in, from 1.
    pub sentence: usize,
    /// The place of the pattern that found it.
    pub pattern: usize,
    /// As [`Passage::concordance`](crate::Passage::concordance) gives it.
    pub line: [String; 3],
    /// The tree of its sentence.
    pub tree: Arc<Tree>,
    /// The place in that tree of the node that matched.
    pub node: usize,
}

/// How the jobs are to be seen.
#[derive(Clone, Copy, Default)]
struct View {
    annotation: Annotation,
    is_verbatim: bool,
    lacks_empty_records: bool,
}

impl Corpus {
    /// A corpus with no file. It parses with the default options, whatever the parser has.
    pub fn new(parser: &Parser, options: &InputOptions) -> Self {
        let extras = &parser.model.extras;
        let (functions, gaps) = (extras.functions.is_some(), extras.gaps.is_some());
        Self {
            parser: parser.clone().with_options(ParseOptions {
                functions,
                gaps,
                ..ParseOptions::default()
            }),
            annotation: Annotation::of(functions, gaps),
            options: InputOptions {
                tags: parser.tags().map(str::to_owned).collect(),
                tokeniser: parser.tokeniser().clone(),
                keeps_empty_records: true,
                keeps_empty_files: true,
                ..options.clone()
            },
            files: Vec::new(),
            reading: None,
        }
    }

    /// Of all the files below a folder, those that the command would read, in its order. The others
    /// are named in notices, unless they are hidden. It is an error if none is left.
    pub fn files_to_read(folder: &Path, files: Vec<PathBuf>) -> Result<Vec<PathBuf>> {
        files_to_read(folder, visible_among(folder, files), &TREEBANK_EXTENSIONS)
    }

    /// Starts on a file of text or of trees, in place of any that has not been read to its end.
    pub fn add(&mut self, name: &str, contents: &[u8]) -> Result<()> {
        let earlier = self.jobs(false).last().map_or(0, |job| job.file_number);
        self.reading = Some(Reading::new(name, contents.into(), &self.options, earlier)?);
        Ok(())
    }

    /// Reads and parses more of that file. `None` at its end, when it joins the corpus.
    pub fn read_more(&mut self) -> Option<Stretch> {
        let stretch = (self.reading.as_mut()?).read_more(&self.parser, self.annotation);
        if stretch.is_none() {
            self.files.extend(self.reading.take().map(|it| it.kept));
        }
        stretch
    }

    /// Takes out the files of this name.
    pub fn remove(&mut self, name: &str) {
        self.files.retain(|file| file.name != name);
    }

    /// The table of `adjoin complexity`, with the columns of `--shape` if they are wanted.
    pub fn complexity(
        &self,
        words: WordRule,
        shape: bool,
    ) -> impl ExactSizeIterator<Item = Result<String>> + use<> {
        let fields = &self.options.keep_fields;
        let gauge = Arc::new(Gauge::new(words, shape, self.is_one_file(), fields.len()));
        let columns = gauge.columns().into_iter().map(str::to_owned);
        let mut header = csv_of([columns.chain(fields.clone()).collect()]);
        let mut table = gauge.table();
        self.steps(View::default(), move |job| {
            let Some(job) = job else {
                gauge.finish();
                return Ok(take(&mut header) + &table.finish());
            };
            Ok(take(&mut header) + &table.ended_by(gauge.parts(&job)?))
        })
    }

    /// The table of `adjoin grep --output counts`.
    pub fn counts(
        &self,
        patterns: &[Pattern],
        wants_gaps: bool,
    ) -> Result<impl ExactSizeIterator<Item = Result<String>> + use<>> {
        let (searcher, mut view) = self.searcher(patterns, wants_gaps)?;
        view.lacks_empty_records = false;
        let fields = &self.options.keep_fields;
        let mut header = csv_of([searcher.count_columns(fields)]);
        let mut table = searcher.count_table(fields.len());
        Ok(self.steps(view, move |job| {
            let Some(job) = job else {
                searcher.watch.finish();
                return Ok(take(&mut header) + &table.finish());
            };
            Ok(take(&mut header) + &table.ended_by(searcher.count_parts(&job)?))
        }))
    }

    /// The table of `adjoin grep --output csv`.
    pub fn matches(
        &self,
        patterns: &[Pattern],
        wants_gaps: bool,
    ) -> Result<impl ExactSizeIterator<Item = Result<String>> + use<>> {
        let (searcher, view) = self.searcher(patterns, wants_gaps)?;
        let layout = Layout::new(&searcher.query, false, self.options.keep_fields.clone());
        let mut header = csv_of([layout.columns()]);
        Ok(self.steps(view, move |job| {
            let Some(job) = job else {
                searcher.watch.finish();
                return Ok(take(&mut header));
            };
            let mut out = take(&mut header).into_bytes();
            for entry in &job.entries {
                let hits = searcher.hits(&job.file, entry)?;
                let Some(tree) = entry.tree().filter(|_| !hits.is_empty()) else {
                    continue;
                };
                let context = Context {
                    layout: &layout,
                    file: &job.file,
                    entry,
                    passage: &searcher.passage(entry, tree),
                };
                (hits.iter()).try_for_each(|hit| context.write_csv(hit, &mut out))?;
            }
            Ok(String::from_utf8(out).expect("the fields are text"))
        }))
    }

    /// The same matches, with `width` columns of the words on each side.
    pub fn concordance(
        &self,
        patterns: &[Pattern],
        wants_gaps: bool,
        width: usize,
    ) -> Result<impl ExactSizeIterator<Item = Result<Vec<Occurrence>>> + use<>> {
        let ((searcher, view), is_one_file) =
            (self.searcher(patterns, wants_gaps)?, self.is_one_file());
        Ok(self.steps(view, move |job| {
            let mut found = Vec::new();
            let Some(job) = job else {
                searcher.watch.finish();
                return Ok(found);
            };
            for entry in &job.entries {
                let hits = searcher.hits(&job.file, entry)?;
                let Some(tree) = entry.tree().filter(|_| !hits.is_empty()) else {
                    continue;
                };
                let (passage, shared) = (searcher.passage(entry, tree), Arc::new(tree.clone()));
                found.extend(hits.iter().map(|hit| Occurrence {
                    text: Place::of(&job, Some(entry)).name(is_one_file),
                    sentence: entry.number,
                    pattern: hit.pattern,
                    line: passage.concordance(passage.span(hit.found.node()), width),
                    tree: Arc::clone(&shared),
                    node: hit.found.node().index(),
                }));
            }
            Ok(found)
        }))
    }

    fn jobs(&self, is_verbatim: bool) -> impl Iterator<Item = &Arc<Job>> {
        self.files.iter().flat_map(move |file| {
            let verbatim = file.verbatim.as_ref().filter(|_| is_verbatim);
            verbatim.unwrap_or(&file.jobs)
        })
    }

    /// The JSON of an earlier parse stands for the files that were parsed.
    fn is_one_file(&self) -> bool {
        let mut numbers = self.jobs(false).map(|job| job.file_number);
        let first = numbers.next();
        self.files.len() == 1 && numbers.all(|number| Some(number) == first)
    }

    fn searcher(&self, patterns: &[Pattern], wants_gaps: bool) -> Result<(Searcher, View)> {
        if patterns.is_empty() {
            return Err(Error::usage("there is no pattern to search with"));
        }
        let options = ParseOptions {
            functions: patterns.iter().any(Pattern::needs_functions),
            gaps: wants_gaps || patterns.iter().any(Pattern::needs_gaps),
            ..ParseOptions::default()
        };
        let annotation = Annotation::of(options.functions, options.gaps);
        if self.jobs(false).any(|job| !job.sentences.is_empty()) {
            self.parser.clone().try_with_options(options)?;
        }
        let query = Query {
            patterns: patterns.to_vec(),
            ways: Ways::First,
            nodes: Vec::new(),
        };
        let view = View {
            annotation,
            is_verbatim: true,
            lacks_empty_records: true,
        };
        Ok((Searcher::new(query, HeadRules::default(), annotation), view))
    }

    /// Calls `answer` with the trees of each job, and last with `None`.
    fn steps<T, F: FnMut(Option<TreeJob>) -> T>(
        &self,
        view: View,
        mut answer: F,
    ) -> impl ExactSizeIterator<Item = T> + use<T, F> {
        let jobs = Vec::from_iter(self.jobs(view.is_verbatim).cloned());
        let parser = self.parser.clone().with_options(ParseOptions {
            functions: view.annotation == Annotation::Functions
                && self.annotation >= view.annotation,
            gaps: view.annotation == Annotation::Gaps && self.annotation >= view.annotation,
            ..ParseOptions::default()
        });
        let (fields, parses_again) = (self.options.keep_fields.len(), Once::new());
        // The sentences of the file so far, which are numbered as if its empty records were not there.
        let mut sentences = 0;
        (0..jobs.len() + 1).map(move |place| {
            answer(jobs.get(place).map(|job| {
                if job.earlier_in_file == 0 {
                    sentences = 0;
                }
                let parse = |unparsed: Vec<_>| parser.parse_batch(&unparsed);
                let job = Job::clone(job);
                let mut job = TreeJob::of(job, view.annotation, fields, &parses_again, parse);
                if view.lacks_empty_records {
                    (job.entries).retain(|it| !it.origin().is_some_and(Origin::is_empty_record));
                    for entry in &mut job.entries {
                        sentences += 1;
                        entry.number = sentences;
                    }
                }
                job
            }))
        })
    }
}

impl std::fmt::Debug for Corpus {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names = Vec::from_iter(self.files.iter().map(|file| &file.name));
        (f.debug_struct("Corpus").field("files", &names)).finish_non_exhaustive()
    }
}
