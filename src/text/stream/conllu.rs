//! The rows of CoNLL-U (universaldependencies.org/format.html).

use super::tagged::penn_tag;
use crate::text::{Sentence, excerpt};
use crate::{Error, Result};

/// What a line of CoNLL-U is.
pub(super) enum Row<'a> {
    Blank,
    /// A comment, a multiword range or an empty node.
    Other,
    Word {
        id: usize,
        form: &'a str,
        universal_tag: &'a str,
        tag: &'a str,
    },
}

pub(super) fn read_row(line: &str) -> Result<Row<'_>> {
    let line = line.trim_ascii();
    if line.is_empty() {
        return Ok(Row::Blank);
    }
    if line.starts_with('#') {
        return Ok(Row::Other);
    }
    // An editor may have turned the tabs into spaces.
    let separator = if line.contains('\t') { '\t' } else { ' ' };
    let columns = line.split(separator).map(str::trim_ascii);
    let mut columns = columns.filter(|column| separator == '\t' || !column.is_empty());
    let [id, form, _, universal_tag, tag] = [(); 5].map(|()| columns.next().unwrap_or_default());
    let is_number = |text: &str| text.parse::<usize>().is_ok();
    let is_span = |(from, to)| is_number(from) && is_number(to);
    if id.split_once(['-', '.']).is_some_and(is_span) {
        return Ok(Row::Other);
    }
    match id.parse() {
        Ok(id) if !form.is_empty() => Ok(Row::Word {
            id,
            form,
            universal_tag,
            tag,
        }),
        _ => Err(Error::input(format!(
            "`{}` is no row of CoNLL-U, which starts with a number, a tab and a word",
            excerpt(line)
        ))),
    }
}

/// Adds a word. `_` is no tag, and leaves the word to the tagger.
pub(super) fn push_word(sentence: &mut Sentence, form: &str, tag: &str) {
    sentence.push(form, Some(penn_tag(tag)).filter(|&tag| tag != "_"), None);
}
