//! The signs of the forms that have rows or records.

use crate::text::stream::format::InputFormat;
use crate::text::stream::forms::{DELIMITERS, Header, Vertical, is_json_document, is_parsed};
use crate::text::stream::options::InputOptions;
use crate::text::stream::sample::Sample;

pub(super) fn guess(
    sample: &Sample,
    extension: &str,
    options: &InputOptions,
) -> Option<InputFormat> {
    if is_parsed(sample.text) && options.text_field.is_none() {
        return Some(InputFormat::Parsed);
    }
    if matches!(extension, "jsonl" | "ndjson" | "json") || is_json(sample) {
        return Some(InputFormat::Jsonl);
    }
    let table = |header: Header| match header.delimiter {
        b'\t' if extension != "csv" => InputFormat::Tsv,
        _ => InputFormat::Csv,
    };
    let any_table =
        || Some(Header::find(sample, DELIMITERS, options).map_or(InputFormat::Csv, table));
    if options.text_field.is_some() || extension == "csv" {
        return any_table();
    }
    if is_conllu(sample) {
        return Some(InputFormat::Conllu);
    }
    let header = Header::recognise(sample);
    // `text` and `NN` are a row of tagged tokens, and no header.
    if Vertical::new(sample, options).fits(sample, options) {
        let names_text = sample
            .first()
            .split('\t')
            .skip(1)
            .any(|name| name == "text");
        if !(names_text && header.as_ref().is_some_and(Header::has_text_field)) {
            return Some(InputFormat::Vertical);
        }
    }
    match extension {
        "tsv" | "tab" => any_table(),
        _ => header.map(table),
    }
}

pub(super) fn doubt(sample: &Sample) -> Option<&'static str> {
    let has_columns = |line: &&&str| line.contains('\t') && line.contains(' ');
    let is_numbered = |line: &&&str| {
        let first = line.split_once([',', ';']);
        first.is_some_and(|(id, rest)| {
            id.ends_with(char::is_numeric)
                && !id.contains(' ')
                && rest.starts_with(|it: char| it == '"' || it.is_alphabetic())
        })
    };
    let rows = sample
        .lines
        .iter()
        .filter(|it| has_columns(it) || is_numbered(it));
    (sample.lines.len() > 1 && 5 * rows.count() > 4 * sample.lines.len())
        .then_some("it may be a table with no header; --text-field 2 reads its second column alone")
}

fn is_json(sample: &Sample) -> bool {
    let is_object = |line: &&&str| {
        let inside = line.strip_prefix('{');
        inside.is_some_and(|inside| inside.trim_start().starts_with('"') && inside.contains(':'))
    };
    2 * sample.lines.iter().filter(is_object).count() >= sample.lines.len()
        || is_json_document(sample)
}

fn is_conllu(sample: &Sample) -> bool {
    let is_header = |line: &&str| {
        let key = line.trim_start_matches(['#', ' ']);
        let keys = ["sent_id", "text =", "newdoc", "global.columns"];
        line.starts_with('#') && keys.iter().any(|known| key.starts_with(known))
    };
    let is_id = |row: &str| {
        let id = row.split('\t').next().unwrap_or_default();
        id == "1" || id.starts_with("1-")
    };
    match sample.lines.iter().find(|line| !line.starts_with('#')) {
        Some(row) if is_id(row) && row.split('\t').count() >= 8 => true,
        Some(row) if row.starts_with("1 ") && row.contains(" _ ") => true,
        _ => sample.lines.iter().any(is_header),
    }
}
