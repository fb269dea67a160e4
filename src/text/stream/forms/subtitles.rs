//! The speech of subtitles: SubRip, and WebVTT (w3.org/TR/webvtt1).

use super::html::read_text;
use super::prose::{Prose, Window};
use super::reader::{FormReader, is_whole};
use crate::text::stream::body::Role;
use crate::text::stream::lines::Line;
use crate::text::stream::ready::Ready;
use crate::text::stream::sample::Sample;

/// The blocks of WebVTT that are no cues.
const OTHER_BLOCKS: [&str; 4] = ["WEBVTT", "NOTE", "STYLE", "REGION"];

pub(in crate::text::stream) fn is_subtitles(sample: &Sample) -> bool {
    sample.first().starts_with("WEBVTT") || sample.lines.iter().take(2).any(|it| is_timing(it))
}

/// `00:00:01,000 --> 00:00:03,200`, which settings may follow.
fn is_timing(line: &str) -> bool {
    let is_time = |word: Option<&str>| {
        let is_part = |it: u8| it.is_ascii_digit() || b":.,".contains(&it);
        word.is_some_and(|word| word.contains(':') && word.bytes().all(is_part))
    };
    let ends = line.split_once("-->");
    ends.is_some_and(|(from, to)| {
        is_time(Some(from.trim())) && is_time(to.split_whitespace().next())
    })
}

pub(super) struct Subtitles {
    /// The last line. Only the next one shows whether it is speech or the name of a cue.
    window: Window,
    last: Last,
    prose: Prose,
    speaker: String,
    is_webvtt: bool,
    /// Captions without stops have no other sign of where a sentence ends.
    cue_is_sentence: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Last {
    Blank,
    FirstOfBlock,
    Speech,
    Timing,
    OtherBlock,
}

impl Subtitles {
    pub(super) fn new(sample: &Sample) -> Self {
        let speech = sample.lines.iter().skip_while(|line| !is_timing(line));
        let mut speech = speech.filter(|line| !is_timing(line));
        let has_stop = |line: &&str| {
            line.contains(['?', '!', '。'])
                || line.contains(". ")
                || line.contains(".<")
                || line.ends_with('.')
        };
        let mut prose = Prose::default();
        prose.role = Role::Item;
        Self {
            window: Window::default(),
            last: Last::Blank,
            prose,
            speaker: String::new(),
            is_webvtt: sample.first().starts_with("WEBVTT"),
            cue_is_sentence: !speech.any(has_stop),
        }
    }

    fn read_last(&mut self, next_is_timing: bool, ready: &mut Ready) {
        let is_number = self
            .window
            .text
            .trim()
            .bytes()
            .all(|it| it.is_ascii_digit());
        match self.last {
            Last::FirstOfBlock if next_is_timing => {}
            Last::Speech if next_is_timing && is_number => {}
            Last::FirstOfBlock | Last::Speech => self.read_speech(ready),
            Last::Timing if self.cue_is_sentence => self.prose.end_block(ready),
            _ => {}
        }
        self.window.advance(self.window.text.len());
    }

    fn read_speech(&mut self, ready: &mut Ready) {
        let line = self.window.text.clone();
        let (mut at, mut has_started) = (0, false);
        let is_sound = |it: &str| it.starts_with(['[', '♪']) && it.trim_end().ends_with([']', '♪']);
        let mut stands_alone = false;
        while at < line.len() {
            if let Some(length) = tag_length(&line[at..]) {
                // WebVTT names a speaker as in `<v Kim>`.
                let tag = &line[at..at + length];
                if tag.starts_with("<v ") && tag != self.speaker {
                    tag.clone_into(&mut self.speaker);
                    self.prose.end_block(ready);
                }
                at += length;
                continue;
            }
            let next_tag = line[at..]
                .char_indices()
                .skip(1)
                .find(|it| matches!(it.1, '<' | '{'));
            let end = next_tag.map_or(line.len(), |it| at + it.0);
            let text = line[at..end].trim_start();
            if !text.is_empty() && !std::mem::replace(&mut has_started, true) {
                let spoken = text.trim_start_matches(['-', '–', '—', '>']);
                let spoken = spoken.strip_prefix("&gt;&gt;").unwrap_or(spoken);
                stands_alone = is_sound(text);
                // A dash starts the turn of another speaker, unless it is a minus.
                if spoken.len() < text.len() && !spoken.starts_with(char::is_numeric)
                    || stands_alone
                {
                    self.prose.end_block(ready);
                    at = end - spoken.len();
                }
            }
            read_text(&mut self.window, at..end, &mut self.prose, ready);
            at = end;
        }
        if stands_alone {
            self.prose.end_block(ready);
        }
    }
}

/// The bytes of `<i>`, `</font>`, `<00:01.000>` or `{\an8}`, if a text starts with such a tag.
fn tag_length(text: &str) -> Option<usize> {
    const LONGEST: usize = 200;
    const NAMES: [&str; 10] = ["b", "c", "font", "i", "lang", "rt", "ruby", "s", "u", "v"];
    let end = |last: u8| Some(text.bytes().take(LONGEST).position(|it| it == last)? + 1);
    if text.starts_with("{\\") {
        return end(b'}');
    }
    let inside = text.strip_prefix('<')?;
    let length = end(b'>')?;
    let name = inside
        .trim_start_matches('/')
        .split(['>', ' ', '.'])
        .next()?;
    let is_time = name.starts_with(|it: char| it.is_ascii_digit()) && name.contains(':');
    (is_time || NAMES.iter().any(|it| it.eq_ignore_ascii_case(name))).then_some(length)
}

impl FormReader for Subtitles {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        let text = line.content().trim();
        self.read_last(is_timing(text), ready);
        let first_word = text.split_whitespace().next().unwrap_or_default();
        self.last = match self.last {
            _ if !is_whole(line, ready) || text.is_empty() => Last::Blank,
            _ if is_timing(text) => Last::Timing,
            Last::Blank if self.is_webvtt && OTHER_BLOCKS.contains(&first_word) => Last::OtherBlock,
            Last::Blank => Last::FirstOfBlock,
            Last::OtherBlock => Last::OtherBlock,
            _ => Last::Speech,
        };
        self.window.text.push_str(line.text);
    }

    fn finish(&mut self, ready: &mut Ready) {
        self.read_last(false, ready);
        self.prose.end_block(ready);
    }
}
