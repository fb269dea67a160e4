//! A parse as a sentence of CoNLL-U (universaldependencies.org/format.html).

use crate::text::append;
use crate::{Parse, Sentence};

/// The format has no empty sentence, so one appends nothing.
pub(super) fn write(best: &Parse, number: Option<usize>, out: &mut String) {
    if best.sentence().is_empty() {
        return;
    }
    for (parse, rank) in std::iter::once(best).chain(best.alternatives()).zip(1..) {
        match (number, rank) {
            (None, _) => {}
            (Some(number), 1) => append!(out, "# sent_id = {number}\n"),
            (Some(number), _) => append!(out, "# sent_id = {number}-{rank}\n"),
        }
        write_comments(parse, out);
        write_rows(parse, out);
        out.push('\n');
    }
}

fn write_rows(parse: &Parse, out: &mut String) {
    let sentence = parse.sentence();
    let rows = parse.dependencies().into_iter().zip(parse.supertags());
    for (position, (dependency, supertag)) in rows.enumerate() {
        let token = sentence.token(position);
        append!(out, "{}\t", position + 1);
        push_field(token.word, out);
        out.push_str("\t_\t_\t");
        push_field(token.tag.unwrap_or_default(), out);
        let head = dependency.head.map_or(0, |head| head + 1);
        append!(out, "\t_\t{head}\t{}\t_\t", dependency.label());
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

fn write_comments(parse: &Parse, out: &mut String) {
    out.push_str("# text = ");
    let sentence = parse.sentence();
    for (position, token) in sentence.tokens().enumerate() {
        if position > 0 && !touches_next(sentence, position - 1) {
            out.push(' ');
        }
        push_field(token.word, out);
    }
    append!(out, "\n# status = {}\n", parse.status());
    append!(out, "# confidence = {:?}\n", parse.confidence() as f32);
}

fn touches_next(sentence: &Sentence, position: usize) -> bool {
    let end = sentence.token(position).offsets.map(|range| range.end);
    let next_start = || Some(sentence.token(position + 1).offsets?.start);
    end.is_some() && position + 1 < sentence.len() && end == next_start()
}

/// A field may hold single spaces between other characters, and no other ASCII white space.
fn push_field(text: &str, out: &mut String) {
    let mut pieces = text.split_ascii_whitespace();
    out.push_str(pieces.next().unwrap_or("_"));
    out.extend(pieces.flat_map(|piece| [" ", piece]));
}
