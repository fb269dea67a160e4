//! A parse as one line of JSON.

use serde::Serialize;
use serde_json::Value;

use super::brackets::{write_derivation, write_tree};
use crate::{Origin, Parse, Sentence, Token};

/// Room enough for most records, so that the buffer is not moved as it grows.
const BYTES_PER_TOKEN: usize = 200;

/// JSON as it is written. Serde would look for escapes a byte at a time, in keys too.
struct Json(Vec<u8>);

pub(super) fn write(parse: &Parse, out: &mut String) {
    let sentence = parse.sentence();
    Json::write(sentence, out, |json| {
        json.tokens(sentence);
        let tags = sentence.tokens().map(|it| it.tag.unwrap_or_default());
        json.key("tags").list(tags, Json::text);
        let lemmas = (0..sentence.len()).map(|at| sentence.lemma(at));
        json.key("lemmas").list(lemmas, |json, it| json.text(&it));
        json.analysis(parse);
        json.optional(
            "annotation",
            parse.additions.as_ref().map(|it| it.annotation),
        );
        json.key("status").text(&parse.status().to_string());
        json.key("backtracks").value(parse.backtracks());
        let alternative = |json: &mut Json, other| json.object(|json| json.analysis(other));
        json.key("alternatives")
            .list(parse.alternatives(), alternative);
    });
}

/// The keys of a record that need no parser.
pub(crate) fn write_tokens_as_json(sentence: &Sentence, out: &mut String) {
    Json::write(sentence, out, |json| json.tokens(sentence));
}

/// An id that was read as a number is written as one.
pub(crate) fn id_as_json(origin: &Origin) -> Option<Value> {
    let id = origin.id()?;
    let number = origin.id_is_number.then(|| id.parse().ok()).flatten();
    Some(number.unwrap_or_else(|| id.into()))
}

/// The keys that say where a record stood, for one that has no sentence.
pub(crate) fn origin_as_json(origin: &Origin) -> Value {
    let keys = [
        ("file", origin.file().map(Value::from)),
        ("line", Some(origin.line.into())),
        ("record", origin.record.map(Value::from)),
        ("id", id_as_json(origin)),
        ("fields", origin.fields_as_json()),
    ];
    let given = keys.into_iter();
    given.filter_map(|(key, it)| Some((key, it?))).collect()
}

impl Json {
    fn write(sentence: &Sentence, out: &mut String, keys: impl FnOnce(&mut Self)) {
        let mut json = Self(Vec::with_capacity(BYTES_PER_TOKEN * (sentence.len() + 1)));
        json.object(keys);
        json.0.pop();
        out.push_str(str::from_utf8(&json.0).expect("JSON is UTF-8"));
    }

    fn tokens(&mut self, sentence: &Sentence) {
        let offsets = |token: Token| token.offsets.map(|range| [range.start, range.end]);
        let offsets: Option<Vec<_>> = sentence.tokens().map(offsets).collect();
        let origin = sentence.origin();
        let traced = origin.filter(|it| it.file.is_some() || it.record.is_some());
        self.key("tokens")
            .list(sentence.tokens().map(|it| it.word), Self::text);
        self.key("offsets").value(offsets);
        self.optional("file", origin.and_then(Origin::file));
        self.optional("line", traced.map(|origin| origin.line));
        self.optional("record", origin.and_then(|origin| origin.record));
        self.optional("id", origin.and_then(id_as_json));
        self.optional("fields", origin.and_then(Origin::fields_as_json));
    }

    /// What differs between the parses of one sentence. Single precision keeps the numbers short.
    fn analysis(&mut self, parse: &Parse) {
        self.key("tree")
            .tree(parse, |parse, out| write_tree(parse.tree(), out));
        self.key("confidence").value(parse.confidence() as f32);
        self.key("brackets")
            .list(parse.brackets(), |json, bracket| {
                json.object(|json| {
                    json.key("label").text(bracket.label);
                    json.key("start").value(bracket.tokens.start);
                    json.key("end").value(bracket.tokens.end);
                    json.key("confidence").value(bracket.confidence as f32);
                    json.key("head").value(bracket.head);
                });
            });
        self.key("derivation").tree(parse, write_derivation);
        self.key("supertags").list(parse.supertags(), Self::text);
    }

    fn tree(&mut self, parse: &Parse, write: fn(&Parse, &mut String)) {
        if parse.sentence().is_empty() {
            return self.value(Value::Null);
        }
        let mut text = String::with_capacity(40 * parse.sentence().len());
        write(parse, &mut text);
        self.text(&text);
    }

    #[inline(always)]
    fn key(&mut self, key: &'static str) -> &mut Self {
        self.0.push(b'"');
        self.0.extend_from_slice(key.as_bytes());
        self.0.extend_from_slice(b"\":");
        self
    }

    fn optional(&mut self, key: &'static str, value: Option<impl Serialize>) {
        if let Some(value) = value {
            self.key(key).value(value);
        }
    }

    /// Every value is written with a comma after it, and the last one's is taken back.
    #[inline]
    fn value(&mut self, value: impl Serialize) {
        serde_json::to_writer(&mut self.0, &value).expect("a record has only string keys");
        self.0.push(b',');
    }

    #[inline]
    fn text(&mut self, text: &str) {
        let is_special = |byte: u8| (byte < b' ') | (byte == b'"') | (byte == b'\\');
        if text.bytes().fold(false, |found, it| found | is_special(it)) {
            return self.value(text);
        }
        self.0.push(b'"');
        self.0.extend_from_slice(text.as_bytes());
        self.0.extend_from_slice(b"\",");
    }

    #[inline(always)]
    fn object(&mut self, keys: impl FnOnce(&mut Self)) {
        self.enclose(*b"{}", keys);
    }

    #[inline(always)]
    fn list<T>(&mut self, all: impl IntoIterator<Item = T>, each: impl Fn(&mut Self, T)) {
        self.enclose(*b"[]", |json| all.into_iter().for_each(|it| each(json, it)));
    }

    #[inline(always)]
    fn enclose(&mut self, [open, close]: [u8; 2], within: impl FnOnce(&mut Self)) {
        self.0.push(open);
        within(self);
        self.0.pop_if(|last| *last == b',');
        self.0.extend_from_slice(&[close, b',']);
    }
}
