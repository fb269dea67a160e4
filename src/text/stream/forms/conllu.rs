//! The rows of CoNLL-U (universaldependencies.org/format.html).

use super::reader::{FormReader, is_whole};
use super::tagged::penn_tag;
use crate::text::stream::limits;
use crate::text::stream::lines::Line;
use crate::text::stream::options::InputOptions;
use crate::text::stream::ready::Ready;
use crate::text::{Origin, Sentence, excerpt};
use crate::{Error, Result};

/// What a line of CoNLL-U is.
enum Row<'a> {
    Blank,
    Comment,
    /// A multiword range or an empty node.
    Other,
    Word {
        id: usize,
        form: &'a str,
        lemma: &'a str,
        universal_tag: &'a str,
        tag: &'a str,
    },
}

fn read_row(line: &str) -> Result<Row<'_>> {
    let line = line.trim_ascii();
    if line.is_empty() {
        return Ok(Row::Blank);
    }
    if line.starts_with('#') {
        return Ok(Row::Comment);
    }
    // An editor may have turned the tabs into spaces.
    let separator = if line.contains('\t') { '\t' } else { ' ' };
    let columns = line.split(separator).map(str::trim_ascii);
    let mut columns = columns.filter(|column| separator == '\t' || !column.is_empty());
    let [id, form, lemma, universal_tag, tag] =
        [(); 5].map(|()| columns.next().unwrap_or_default());
    let is_number = |text: &str| text.parse::<usize>().is_ok();
    let is_span = |(from, to)| is_number(from) && is_number(to);
    if id.split_once(['-', '.']).is_some_and(is_span) {
        return Ok(Row::Other);
    }
    match id.parse() {
        Ok(id) if !form.is_empty() => Ok(Row::Word {
            id,
            form,
            lemma,
            universal_tag,
            tag,
        }),
        _ => Err(Error::input(format!(
            "`{}` is no row of CoNLL-U, which starts with a number, a tab and a word",
            excerpt(line)
        ))),
    }
}

/// The most text of one sentence's comments and rows that is kept for the output.
const KEPT_BYTES: usize = 4 * limits::MAX_LINE_BYTES;

#[derive(Default)]
pub(super) struct Conllu {
    sentence: Sentence,
    origin: Origin,
    /// The comments and ranges since the last word. They belong with the next.
    pending: String,
    /// Whether the model's tags are those of the UPOS column.
    universal: bool,
}

impl Conllu {
    pub(super) fn new(options: &InputOptions) -> Self {
        Self {
            universal: options.model_has_tag("NOUN") && options.model_has_tag("VERB"),
            ..Self::default()
        }
    }

    fn keep(&mut self, line: &Line) {
        if self.pending.len() + self.origin.conllu.len() < KEPT_BYTES {
            self.pending.extend([line.content().trim_ascii(), "\n"]);
        }
    }

    fn start(&mut self, id: usize, line: usize, ready: &mut Ready) {
        self.origin.line = line;
        self.origin.id = self.pending.lines().rev().find_map(|comment| {
            let (key, value) = comment.strip_prefix('#')?.split_once('=')?;
            (key.trim() == "sent_id").then(|| value.trim().to_owned())
        });
        if id != 1 {
            let cause =
                format!("a sentence starts at word {id}; is the blank line before it a stray one?");
            ready.fault(Error::input(cause), line);
        }
    }
}

impl FormReader for Conllu {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        if !is_whole(line, ready) {
            return;
        }
        match read_row(line.content()) {
            Err(error) => ready.fault(error, line.number),
            Ok(Row::Comment | Row::Other) => self.keep(line),
            Ok(Row::Blank) => self.finish(ready),
            Ok(Row::Word {
                id,
                form,
                lemma,
                universal_tag,
                tag,
            }) => {
                if id == 1 {
                    self.finish(ready);
                }
                if self.sentence.is_empty() {
                    self.start(id, line.number, ready);
                }
                self.keep(line);
                self.origin.conllu.push_str(&self.pending);
                self.pending.clear();
                if limits::has_room(&self.sentence) {
                    // `_` is no tag, and leaves the word to the tagger.
                    let tag = penn_tag(if self.universal { universal_tag } else { tag });
                    self.sentence.push(form, (tag != "_").then_some(tag), None);
                    self.sentence.set_lemma(self.sentence.len() - 1, lemma);
                }
            }
        }
    }

    fn finish(&mut self, ready: &mut Ready) {
        if !self.sentence.is_empty() {
            ready.push_from(self.sentence.take(), std::mem::take(&mut self.origin));
        }
    }
}
