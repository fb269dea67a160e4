//! A token a line, with its tag in a column: CoNLL-2000, TreeTagger, Malt-TAB and the like.

use super::reader::{FormReader, is_whole};
use super::stops::TokenRun;
use super::tagged::penn_tag;
use crate::Error;
use crate::text::excerpt;
use crate::text::stream::lines::Line;
use crate::text::stream::options::InputOptions;
use crate::text::stream::ready::Ready;
use crate::text::stream::sample::Sample;

/// No word or tag stands further right.
const COLUMNS: usize = 6;

type Row<'a> = [&'a str; COLUMNS];

pub(in crate::text::stream) struct Vertical {
    run: TokenRun,
    /// Without tabs, any white space parts the columns.
    has_tabs: bool,
    /// 1 if the rows are numbered, and 0 if not.
    word: usize,
    tag: Option<usize>,
    lemma: Option<usize>,
    /// Whether blank lines or `</s>` part the first sentences. If not, stops end a sentence too.
    is_parted: bool,
}

impl Vertical {
    /// Finds the columns. The tags are in the first that holds the most that are known.
    pub(in crate::text::stream) fn new(sample: &Sample, options: &InputOptions) -> Self {
        let with_tabs = sample.lines.iter().filter(|line| line.contains('\t'));
        let mut reader = Self {
            run: TokenRun::default(),
            has_tabs: 2 * with_tabs.count() >= sample.lines.len(),
            word: 0,
            tag: None,
            lemma: None,
            is_parted: false,
        };
        let rows = reader.rows(sample);
        let is_numbered = |row: &Row| row[0].parse::<u32>().is_ok() && !row[1].is_empty();
        reader.word = usize::from(rows.len() > 1 && rows.iter().all(is_numbered));
        let known = |column: usize, is_tag: &dyn Fn(&str) -> bool| {
            rows.iter().filter(|row| is_tag(row[column])).count()
        };
        let columns = (reader.word + 1..COLUMNS).rev();
        let filled = columns.filter(|&column| 2 * known(column, &|it| !it.is_empty()) > rows.len());
        reader.tag = filled.max_by_key(|&column| {
            let is_mostly = |is_tag: &dyn Fn(&str) -> bool| 2 * known(column, is_tag) > rows.len();
            (
                is_mostly(&|tag| options.model_has_tag(tag)),
                is_mostly(&|tag| options.is_tag(tag)),
            )
        });
        reader.lemma = reader.lemma_column(&rows);
        // A blank line under a title or a header parts nothing.
        let lines = sample.text.trim_end().lines().map(str::trim);
        let mut body = lines.skip_while(|line| line.is_empty() || reader.is_no_token(line));
        reader.is_parted = body.any(|line| line.is_empty() || line == "</s>");
        reader
    }

    /// Most lemmas begin as their words do. So do the words in lower case, but they differ less.
    fn lemma_column(&self, rows: &[Row]) -> Option<usize> {
        let count = |column: usize, holds: fn(&str, &str) -> bool| {
            let rows = rows.iter().filter(|row| holds(row[self.word], row[column]));
            rows.count()
        };
        fn initial(cell: &str) -> Option<char> {
            cell.chars().flat_map(char::to_lowercase).next()
        }
        let columns = (self.word + 1..COLUMNS).filter(|&column| Some(column) != self.tag);
        columns
            .filter(|&it| 2 * count(it, |word, cell| initial(word) == initial(cell)) > rows.len())
            .min_by_key(|&it| count(it, str::eq_ignore_ascii_case))
    }

    /// Whether the file is in this form beyond much doubt.
    pub(in crate::text::stream) fn fits(&self, sample: &Sample, options: &InputOptions) -> bool {
        let rows = self.rows(sample);
        let count = |holds: &dyn Fn(&Row) -> bool| rows.iter().filter(|row| holds(row)).count();
        let has_stop = count(&|row| matches!(row[self.word], "." | "?" | "!" | ",")) > 0;
        let Some(tag) = self.tag else {
            return rows.len() > 2 && has_stop && count(&|row| !row[1].is_empty()) == 0;
        };
        let is_worded = |row: &Row| row[self.word].contains(char::is_alphanumeric);
        let is_named = |row: &Row| {
            is_worded(row) && !row[self.word].contains(' ') && row[tag].contains(char::is_uppercase)
        };
        let known = count(&|row| is_named(row) && options.is_tag(row[tag]));
        let in_capitals = count(&|row| is_named(row) && !row[tag].contains(char::is_lowercase));
        let worded = count(&is_worded);
        2 * known > worded && (self.has_tabs || rows.len() > 1)
            || 5 * in_capitals > 4 * worded && rows.len() > 2 && has_stop
    }

    fn rows<'a>(&self, sample: &Sample<'a>) -> Vec<Row<'a>> {
        let lines = sample.lines.iter().filter(|line| !self.is_no_token(line));
        lines.map(|line| self.row(line)).collect()
    }

    fn row<'a>(&self, line: &'a str) -> Row<'a> {
        let at_tabs = self.has_tabs && line.contains('\t');
        let cells = line.split(|it| it == '\t' || it == ' ' && !at_tabs);
        let mut cells = cells.map(str::trim_ascii).filter(|cell| !cell.is_empty());
        [(); COLUMNS].map(|()| cells.next().unwrap_or_default())
    }

    /// Whether a line is markup, a comment, the start of a document, or the names of the columns.
    fn is_no_token(&self, line: &str) -> bool {
        let row = self.row(line);
        let has = |names: &[&str]| {
            let is_name = |cell: &&str| names.iter().any(|name| cell.eq_ignore_ascii_case(name));
            row.iter().position(is_name)
        };
        let is_header = has(&["word", "token", "form"])
            .zip(has(&["tag", "pos", "xpos", "upos", "postag"]))
            .is_some_and(|(word, tag)| word < tag && tag <= word + 2);
        let is_markup = line.len() > 2 && line.starts_with('<') && line.ends_with('>');
        let is_comment = line.starts_with("# ") && !matches!(row[1], "#" | "SYM" | "NN" | "$");
        (is_markup || is_comment) && !line.contains('\t')
            || row[0] == "-DOCSTART-"
            || is_header && self.run.is_empty()
    }
}

impl FormReader for Vertical {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        if !is_whole(line, ready) {
            return;
        }
        let text = line.content().trim_ascii();
        if text.is_empty() || matches!(text, "</s>" | "</p>" | "</text>" | "</doc>") {
            return self.run.finish(ready);
        }
        if self.is_no_token(text) {
            return;
        }
        let row = self.row(text);
        let (word, tag) = (row[self.word], self.tag.map(|column| row[column]));
        // A title or a note, where a row typed with spaces would have two cells and a tag.
        let is_prose = !row[2].is_empty() || row[1].contains(char::is_lowercase);
        let lacks_tabs = self.has_tabs && !text.contains('\t') && is_prose;
        if word.is_empty() || lacks_tabs || self.tag.is_none() && !row[1].is_empty() {
            let cause = format!(
                "`{}` is no row of one token, and was left out",
                excerpt(text)
            );
            return ready.fault(Error::input(cause), line.number);
        }
        if tag == Some("") {
            let cause = format!("`{}` has no tag, though other rows have", excerpt(word));
            ready.fault(Error::input(cause), line.number);
        }
        if self.word == 1 && row[0] == "1" {
            self.run.finish(ready);
        }
        let tag = tag.map(penn_tag).filter(|tag| !matches!(*tag, "" | "_"));
        match self.is_parted || self.word == 1 {
            true => self.run.push(word, tag, line.number),
            false => self.run.push_after_stops(word, tag, line.number, ready),
        }
        if let Some(column) = self.lemma {
            self.run.set_lemma(row[column]);
        }
    }

    fn finish(&mut self, ready: &mut Ready) {
        self.run.finish(ready);
    }
}
