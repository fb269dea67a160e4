//! A parse as a sentence of CoNLL-U (universaldependencies.org/format.html).

use crate::text::{append, harmless};
use crate::trees::ud::{self, conllu::Token};
use crate::{Origin, Parse, Sentence};

/// Where a sentence stands in the input of a command.
#[derive(Clone, Copy)]
pub(crate) struct InputPlace {
    /// Counted from 1.
    pub(crate) number: usize,
    /// Whether the input has several files, so that the sentence's is worth a comment.
    pub(crate) names_file: bool,
}

/// What the input had, if it was CoNLL-U too.
#[derive(Default)]
struct Given<'a> {
    /// Each with its key: the first word after `#`.
    comments: Vec<(&'a str, &'a str)>,
    /// For each word, the row of a multiword token that starts with it, and its own.
    rows: Vec<(Option<Row<'a>>, Row<'a>)>,
}

type Row<'a> = [&'a str; 10];

const LEMMA: usize = 2;
const UPOS: usize = 3;
const XPOS: usize = 4;
const FEATS: usize = 5;
const MISC: usize = 9;

/// The format has no empty sentence, so one appends nothing.
pub(super) fn write(best: &Parse, place: Option<InputPlace>, is_universal: bool, out: &mut String) {
    if best.sentence().is_empty() {
        return;
    }
    let no_origin = Origin::default();
    let origin = best.sentence().origin().unwrap_or(&no_origin);
    let (given, id) = (Given::of(&origin.conllu), sentence_id(origin, place));
    for (parse, rank) in std::iter::once(best).chain(best.alternatives()).zip(1..) {
        if rank == 1 {
            write_document_start(origin, &given, out);
        }
        match (&id, rank) {
            (None, _) => {}
            (Some(id), 1) => append!(out, "# sent_id = {id}\n"),
            (Some(id), _) => append!(out, "# sent_id = {id}-{rank}\n"),
        }
        if let Some(file) = origin.file()
            && place.is_some_and(|place| place.names_file)
            && !given.has("file")
        {
            write_comment("file", file, out);
        }
        write_kept_fields(origin, out);
        if is_universal {
            write_universal(parse, &given, out);
        } else {
            if !given.has("text") {
                out.push_str("# text = ");
                write_text(parse.sentence(), &given, out);
                out.push('\n');
            }
            write_comments(parse, &given, out);
            write_rows(parse, &given, out);
        }
        out.push('\n');
    }
}

impl<'a> Given<'a> {
    fn of(lines: &'a str) -> Self {
        let (mut given, mut range) = (Self::default(), None);
        for line in lines.lines() {
            if let Some(comment) = line.strip_prefix('#') {
                let key = comment.trim_start().split([' ', '\t', '=']).next();
                given.comments.push((key.unwrap_or_default(), line));
                continue;
            }
            let has_tabs = line.contains('\t');
            let columns = line.split(if has_tabs { '\t' } else { ' ' });
            let mut columns = columns.filter(|column| has_tabs || !column.is_empty());
            let row = [(); 10].map(|()| columns.next().unwrap_or_default().trim_ascii());
            match row[0] {
                id if id.contains('-') => range = Some(row),
                // An empty node belongs to the enhanced dependencies, which are not kept.
                id if id.contains('.') => {}
                _ => given.rows.push((range.take(), row)),
            }
        }
        given
    }

    fn tokens(&self) -> Vec<Token<'a>> {
        let (mut tokens, mut start) = (Vec::new(), 0);
        while let Some((range, row)) = self.rows.get(start) {
            let last = range.and_then(|it| it[0].split_once('-')?.1.parse().ok());
            let end = last.unwrap_or(0).clamp(start + 1, self.rows.len());
            let row = range.as_ref().filter(|_| end > start + 1).unwrap_or(row);
            tokens.push(Token {
                words: start..end,
                form: row[1].into(),
                touches_next: row[MISC].contains("SpaceAfter=No"),
            });
            start = end;
        }
        tokens
    }

    fn has(&self, key: &str) -> bool {
        self.comments.iter().any(|comment| comment.0 == key)
    }
}

fn sentence_id(origin: &Origin, place: Option<InputPlace>) -> Option<String> {
    // In a `sent_id`, a slash sets off the language of a parallel treebank.
    let is_barred = |it: char| it.is_whitespace() || it == '/' && origin.record.is_some();
    let id = origin.id().map(|id| harmless(id).replace(is_barred, "_"));
    match (id, origin.record) {
        (Some(id), Some(_)) => Some(format!("{id}-{}", origin.place_in_record)),
        (id, _) => id.or_else(|| Some(place?.number.to_string())),
    }
}

/// A record is a document.
fn write_document_start(origin: &Origin, given: &Given, out: &mut String) {
    if let Some(record) = origin.record.filter(|_| origin.place_in_record == 1) {
        write_comment("newdoc id", origin.id().unwrap_or(&record.to_string()), out);
    }
    for (key, comment) in &given.comments {
        if matches!(*key, "newdoc" | "newpar") {
            append!(out, "{comment}\n");
        }
    }
}

/// A field whose name the format or this writer has a use for gets `field_` before it.
fn write_kept_fields(origin: &Origin, out: &mut String) {
    const TAKEN: [&str; 7] = [
        "text",
        "sent_id",
        "newdoc",
        "newpar",
        "file",
        "status",
        "confidence",
    ];
    for (name, text) in origin.fields().filter(|it| !it.1.trim().is_empty()) {
        let key = harmless(name).replace(|it: char| it.is_whitespace() || it == '=', "_");
        let prefix = if TAKEN.contains(&&*key) { "field_" } else { "" };
        write_comment(&format!("{prefix}{key}"), text, out);
    }
}

fn write_comment(key: &str, value: &str, out: &mut String) {
    append!(out, "# {key} = ");
    push_field(&harmless(value), out);
    out.push('\n');
}

fn write_universal(parse: &Parse, given: &Given, out: &mut String) {
    let sentence = parse.sentence();
    let tokens = match given.rows.len() == sentence.len() {
        true => given.tokens(),
        false => ud::conllu::tokens(sentence),
    };
    if !given.has("text") {
        ud::conllu::write_text(&tokens, out);
    }
    write_comments(parse, given, out);
    let misc = |position: usize| given.rows.get(position).map_or("", |it| it.1[MISC]);
    let words = ud::convert(parse.tree(), sentence);
    ud::conllu::write_rows(sentence, &tokens, &words, misc, out);
}

fn write_comments(parse: &Parse, given: &Given, out: &mut String) {
    let rewritten = [
        "newdoc",
        "newpar",
        "sent_id",
        "status",
        "confidence",
        "global.columns",
    ];
    for (key, comment) in &given.comments {
        if !rewritten.contains(key) {
            append!(out, "{comment}\n");
        }
    }
    append!(out, "# status = {}\n", parse.status());
    append!(out, "# confidence = {:?}\n", parse.confidence() as f32);
}

/// A multiword token stands for its words.
fn write_text(sentence: &Sentence, given: &Given, out: &mut String) {
    let mut position = 0;
    while position < sentence.len() {
        let rows = given.rows.get(position);
        let range = rows.and_then(|(range, _)| range.as_ref());
        push_field(range.map_or(sentence.token(position).word, |it| it[1]), out);
        let misc = range.or(rows.map(|it| &it.1)).map_or("", |row| row[MISC]);
        let touches = touches_next(sentence, position) || misc.contains("SpaceAfter=No");
        let last = range.and_then(|range| range[0].split_once('-')?.1.parse().ok());
        position = last.unwrap_or(0).max(position + 1);
        if !touches && position < sentence.len() {
            out.push(' ');
        }
    }
}

fn write_rows(parse: &Parse, given: &Given, out: &mut String) {
    let sentence = parse.sentence();
    let rows = parse.dependencies().into_iter().zip(parse.supertags());
    for (position, (dependency, supertag)) in rows.enumerate() {
        let token = sentence.token(position);
        let (range, row) = given.rows.get(position).copied().unwrap_or_default();
        if let Some(range) = range {
            push_fields(&range, out);
            out.push('\n');
        }
        let tag = match row[XPOS] {
            "" | "_" => token.tag.unwrap_or_default(),
            given => given,
        };
        append!(out, "{}\t", position + 1);
        push_fields(&[token.word, row[LEMMA], row[UPOS], tag, row[FEATS]], out);
        let head = dependency.head.map_or(0, |head| head + 1);
        append!(out, "\t{head}\t{}\t_\t", dependency.label());
        let is_kept = |item: &&str| !matches!(*item, "" | "_") && !item.starts_with("Supertag=");
        for item in row[MISC].split('|').filter(is_kept) {
            append!(out, "{item}|");
        }
        if touches_next(sentence, position) {
            out.push_str("SpaceAfter=No|");
        }
        append!(out, "Supertag={supertag}");
        if let Some(offsets) = token.offsets {
            append!(out, "|TokenRange={}:{}", offsets.start, offsets.end);
        }
        out.push('\n');
    }
}

fn push_fields(fields: &[&str], out: &mut String) {
    for (position, field) in fields.iter().enumerate() {
        if position > 0 {
            out.push('\t');
        }
        push_field(field, out);
    }
}

fn touches_next(sentence: &Sentence, position: usize) -> bool {
    let end = sentence.token(position).offsets.map(|range| range.end);
    let next_start = || Some(sentence.token(position + 1).offsets?.start);
    match position + 1 < sentence.len() {
        true => end.is_some() && end == next_start(),
        false => sentence.origin().is_some_and(|origin| origin.touches_next),
    }
}

/// A field may hold single spaces between other characters, and no other ASCII white space.
fn push_field(text: &str, out: &mut String) {
    let mut pieces = text.split_ascii_whitespace();
    out.push_str(pieces.next().unwrap_or("_"));
    out.extend(pieces.flat_map(|piece| [" ", piece]));
}
