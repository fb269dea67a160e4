//! JSON Lines (jsonlines.org): an object a line.

use serde_json::{Map, Value};

use super::lenient_json::mended;
use super::reader::{FormReader, LongLines};
use super::records::{ID_FIELD, Records, TEXT_FIELD, field_of, find_field, id_of, no_such_field};
use crate::text::Origin;
use crate::text::stream::lines::Line;
use crate::text::stream::options::InputOptions;
use crate::text::stream::ready::Ready;
use crate::text::stream::sample::Sample;
use crate::{Error, Result};

pub(super) struct JsonLines {
    text_field: String,
    /// If one was named, every record must have it.
    id_field: Option<String>,
    /// The fields to keep, each with whether a record has had it.
    kept: Vec<(String, bool)>,
    lines: LongLines,
    records: Records,
}

/// Whether a file is one JSON value that is a list of records, or is indented.
pub(in crate::text::stream) fn is_json_document(sample: &Sample) -> bool {
    let opens_object = |text: &str| {
        let inside = text.trim_start().strip_prefix('{');
        inside.is_some_and(|inside| inside.trim_start().starts_with('"'))
    };
    match sample.text.trim_start().strip_prefix('[') {
        Some(list) => opens_object(list),
        None => sample.first() == "{" && opens_object(sample.text),
    }
}

impl JsonLines {
    pub(super) fn new(sample: &Sample, options: &InputOptions) -> Result<Self> {
        if is_json_document(sample) {
            let filter = if sample.first() == "{" { "." } else { "'.[]'" };
            return Err(Error::input(format!(
                "this is JSON, but not JSON Lines, which has an object a line; `jq -c {filter}` \
                 converts it"
            )));
        }
        let reader = Self {
            text_field: options.text_field.as_deref().unwrap_or(TEXT_FIELD).into(),
            id_field: options.id_field.clone(),
            kept: Vec::from_iter(options.keep_fields.iter().map(|it| (it.clone(), false))),
            lines: LongLines::default(),
            records: Records::default(),
        };
        // A field that none of the first records has gets one message, and not one a record.
        let objects = Vec::from_iter(sample.lines.iter().filter_map(|it| object(it).ok()));
        if objects.iter().all(|it| reader.fields(it).is_err()) {
            objects.first().map(|it| reader.fields(it)).transpose()?;
        }
        Ok(reader)
    }

    /// A record's text and its id.
    fn fields<'a>(&self, record: &'a Map<String, Value>) -> Result<(&'a str, &'a Value)> {
        let names = || record.keys().map(String::as_str);
        let text = match field(record, &self.text_field) {
            Some(Value::String(text)) => text,
            Some(Value::Null) => "",
            Some(_) => {
                let cause = format!("the field `{}` holds no string", self.text_field);
                return Err(Error::input(cause));
            }
            None => return no_such_field(names(), &self.text_field, "--text-field"),
        };
        let id = field(record, self.id_field.as_deref().unwrap_or(ID_FIELD));
        match (id, &self.id_field) {
            (None, Some(wanted)) => no_such_field(names(), wanted, "--id-field"),
            _ => Ok((text, id.unwrap_or(&Value::Null))),
        }
    }

    fn read_record(&mut self, text: &str, line: usize, ready: &mut Ready) -> Result<()> {
        let record = object(text)?;
        let (text, id) = self.fields(&record)?;
        let kept = self.kept.iter_mut().map(|(name, is_seen)| {
            let value = field(&record, name);
            *is_seen |= value.is_some();
            field_of(name, value.unwrap_or(&Value::Null))
        });
        let origin = Origin {
            line,
            id_is_number: id.is_number(),
            id: id_of(id),
            fields: kept.collect(),
            ..Origin::default()
        };
        self.records.push(text, origin, ready);
        Ok(())
    }

    fn read_line(&mut self, line: Option<(Result<String>, usize)>, ready: &mut Ready) {
        if let Some((text, number)) = line
            && let Err(error) = text.and_then(|text| self.read_record(&text, number, ready))
        {
            self.records.refuse(error, number, ready);
        }
    }
}

impl FormReader for JsonLines {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        let line = self.lines.add(line);
        self.read_line(line, ready);
    }

    fn finish(&mut self, ready: &mut Ready) {
        let line = self.lines.take();
        self.read_line(line, ready);
        self.records.finish(ready);
        // Records need not all have the same fields, so only the last shows that one is lacking.
        for (name, _) in self.kept.drain(..).filter(|(_, is_seen)| !is_seen) {
            let cause = format!("no record has the field `{name}` that --keep-fields names");
            ready.fault(Error::input(cause), 1);
        }
    }
}

fn object(line: &str) -> Result<Map<String, Value>> {
    match serde_json::from_str(&mended(line.trim_end())) {
        Ok(Value::Object(object)) => Ok(object),
        Ok(_) => Err(Error::input(
            r#"the line is no JSON object, such as {"text": "…"}"#,
        )),
        Err(error) => {
            let cause = error.to_string().replace(" line 1 column", " column");
            Err(Error::input(format!("the line is not valid JSON: {cause}")))
        }
    }
}

/// The field of this name, or else the one at a path such as `review.body`.
fn field<'a>(record: &'a Map<String, Value>, name: &str) -> Option<&'a Value> {
    if let Some(place) = find_field(record.keys().map(String::as_str), name) {
        return record.values().nth(place);
    }
    let (outer, inner) = name.split_once('.')?;
    field(record.get(outer)?.as_object()?, inner)
}
