//! Blanks out the lines of raw text that are no part of it, before its reader sees them.

use super::reader::FormReader;
use crate::text::excerpt;
use crate::text::stream::body::{Next, Role, blanked};
use crate::text::stream::limits::MAX_LINE_BYTES;
use crate::text::stream::lines::{Line, Part};
use crate::text::stream::office::role_of;
use crate::text::stream::ready::Ready;
use crate::text::stream::sample::{Sample, ends_book, starts_book};

pub(super) struct Trimmed {
    inner: Box<dyn FormReader>,
    /// Whether no sentence runs on from a line to the next.
    lines_are_apart: bool,
    /// Whether the lines are a document's paragraphs, each of which may start with its role.
    has_roles: bool,
    /// Whether lines such as `<doc id="7">` are left out.
    drops_tags: bool,
    /// For a file of Project Gutenberg, whether this line is of a book.
    in_book: Option<bool>,
    /// Whether a line is a heading depends on the next, so it waits, with the blank lines after it.
    held: Vec<(String, usize, Part)>,
    held_bytes: usize,
    role: Role,
}

impl Trimmed {
    pub(super) fn new(inner: impl FormReader + 'static, lines_are_apart: bool) -> Self {
        Self {
            inner: Box::new(inner),
            lines_are_apart,
            has_roles: false,
            drops_tags: false,
            in_book: None,
            held: Vec::new(),
            held_bytes: 0,
            role: Role::Plain,
        }
    }

    pub(super) fn with_roles(mut self) -> Self {
        self.has_roles = true;
        self
    }

    /// For a text whose form was guessed. One that was named is read as it is.
    pub(super) fn without_wrappings(mut self, sample: &Sample) -> Self {
        self.drops_tags = true;
        self.in_book = sample.is_gutenberg().then_some(false);
        self
    }

    fn is_wrapping(&mut self, line: &Line, ready: &mut Ready) -> bool {
        let text = line.content().trim();
        match self.in_book {
            Some(false) if starts_book(text) => {
                let message = "left out Project Gutenberg's header, which ends here, and its licence, \
                               as of any further such book";
                ready.notice("gutenberg", line.number, message);
                self.in_book = Some(true);
            }
            Some(false) => {}
            Some(true) if ends_book(text) => self.in_book = Some(false),
            _ if self.drops_tags && is_tag(text) => {
                let shown = excerpt(text);
                let message = format_args!(
                    "left out `{shown}`, and any other line that is only a tag; --input text keeps them"
                );
                ready.notice("tag line", line.number, message);
            }
            _ => return false,
        }
        true
    }

    fn release(&mut self, next: Next, ready: &mut Ready) {
        if let (Some((text, number, part)), Some(body)) = (self.held.first_mut(), &mut ready.body) {
            let role = if *part == Part::Whole {
                self.role
            } else {
                Role::Item
            };
            if body.leaves_out(text, *number, role, next) {
                *text = blanked(text);
            }
        }
        self.held_bytes = 0;
        for (text, number, part) in self.held.drain(..) {
            let text = &text;
            self.inner.read(&Line { text, number, part }, ready);
        }
    }
}

/// `<ICLE-XX-0001.1>`, `</doc>` or `<doc id="7">`, but not `<a sentence in brackets>`.
fn is_tag(line: &str) -> bool {
    let inside = line.strip_prefix('<').and_then(|it| it.strip_suffix('>'));
    inside.is_some_and(|it| {
        it.trim_start_matches('/').starts_with(char::is_alphabetic)
            && !it.contains(['<', '>', '@'])
            && !it.contains("://") | it.contains('=')
            && (!it.contains(' ') || it.contains('='))
    })
}

impl FormReader for Trimmed {
    fn read(&mut self, line: &Line, ready: &mut Ready) {
        let (role, text) = match self.has_roles {
            true => role_of(line.text),
            false => (Role::Plain, line.text),
        };
        let blank = self.is_wrapping(line, ready).then(|| blanked(text));
        let text = blank.as_deref().unwrap_or(text);
        let line = Line { text, ..*line };
        if ready.body.is_none() || self.held.is_empty() && line.is_blank() {
            return self.inner.read(&line, ready);
        }
        if !line.is_blank() {
            match self.lines_are_apart || self.held.len() > 1 {
                true => self.release(Next::Paragraph, ready),
                false => self.release(Next::Line(text), ready),
            }
            self.role = role;
        }
        self.held.push((text.to_owned(), line.number, line.part));
        self.held_bytes += text.len();
        if self.held_bytes > MAX_LINE_BYTES {
            self.release(Next::Paragraph, ready);
        }
    }

    fn finish(&mut self, ready: &mut Ready) {
        self.release(Next::Nothing, ready);
        self.inner.finish(ready);
    }

    fn awaits_more(&self) -> bool {
        !self.held.is_empty() || self.inner.awaits_more()
    }
}
