//! What tables and JSON Lines share: a record is a text with an id.

use serde_json::Value;

use super::reader::Touching;
use crate::text::origin::Field;
use crate::text::split::Splitter;
use crate::text::stream::limits;
use crate::text::stream::ready::Ready;
use crate::text::{Origin, Sentence, counted, excerpt};
use crate::{Error, Result};

pub(super) const TEXT_FIELD: &str = "text";
pub(super) const ID_FIELD: &str = "id";

#[derive(Default)]
pub(super) struct Records {
    count: usize,
    textless: usize,
    first_textless_line: usize,
}

impl Records {
    /// Splits a record's text. Its offsets count from the start of that text.
    pub(super) fn push(&mut self, text: &str, origin: Origin, ready: &mut Ready) {
        self.count += 1;
        let mut origin = Origin {
            record: Some(self.count),
            ..origin
        };
        if text.contains('<') && ["<br", "<p>", "</"].iter().any(|tag| text.contains(tag)) {
            let message = "the record has tags of HTML, which are read as words; remove them first";
            ready.notice("tags in a record", origin.line, message);
            ready.code.turn_off();
        }
        let body = ready.body.as_mut().map(|it| it.of_text(text, origin.line));
        let text = body.as_deref().unwrap_or(text);
        let mut touching = Touching::new(text, 0);
        let splitter = Splitter::new(limits::has_room, &ready.options.tokeniser);
        let mut emit = |sentence, _| {
            origin.place_in_record += 1;
            origin.touches_next = touching.follows(&sentence);
            ready.push_from(sentence, origin.clone());
        };
        splitter.read_all(text, &mut emit);
        if origin.place_in_record > 0 {
            return;
        }
        if !ready.options.keeps_empty_records || ready.options.counts_empty_records {
            self.textless += 1;
            if self.textless == 1 {
                self.first_textless_line = origin.line;
            }
        }
        if ready.options.keeps_empty_records {
            ready.push_from(Sentence::default(), origin);
        }
    }

    /// A record that cannot be read still has its number.
    pub(super) fn refuse(&mut self, error: Error, line: usize, ready: &mut Ready) {
        self.count += 1;
        ready.fault(error, line);
    }

    pub(super) fn finish(&self, ready: &Ready) {
        if self.textless > 0 {
            let records = counted(self.textless, "record");
            let message =
                format_args!("passed over {records} with no text, the first on this line");
            ready.notice("textless", self.first_textless_line, message);
        }
    }
}

pub(super) fn id_of(value: &Value) -> Option<String> {
    match value {
        Value::Null => None,
        Value::String(id) => Some(id.clone()),
        other => Some(other.to_string()),
    }
}

pub(super) fn field_of(name: &str, value: &Value) -> Field {
    Field {
        name: name.to_owned(),
        text: id_of(value).unwrap_or_default(),
        is_json: !value.is_string(),
    }
}

/// The place of a field among the names of a record's. Case matters only where it tells two apart.
pub(super) fn find_field<'a>(
    names: impl Iterator<Item = &'a str> + Clone,
    wanted: &str,
) -> Option<usize> {
    let exactly = names.clone().position(|name| name == wanted);
    exactly.or_else(|| (names.map(str::trim)).position(|name| name.eq_ignore_ascii_case(wanted)))
}

/// The error for a field that is not among `names`. `flag` is the one that chooses another.
pub(super) fn no_such_field<'a, T>(
    names: impl Iterator<Item = &'a str>,
    wanted: &str,
    flag: &str,
) -> Result<T> {
    const LISTED: usize = 50;
    let names = Vec::from_iter(names.take(LISTED).map(|it| format!("`{}`", excerpt(it))));
    Err(Error::input(format!(
        "no field is called `{wanted}`; the fields are {}. Name one with {flag}",
        if names.is_empty() {
            "none".to_owned()
        } else {
            names.join(", ")
        }
    )))
}
