//! The prose of Markdown: CommonMark, with GitHub's tables, footnotes and front matter.

use std::ops::Range;

use pulldown_cmark::{BrokenLink, CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd};
use rustc_hash::FxHashSet;

use super::front_matter::front_matter_length;
use super::html::Html;
use super::markup::Language;
use super::prose::{Prose, Window};
use crate::text::excerpt;
use crate::text::stream::body::Role;
use crate::text::stream::ready::Ready;

/// How many labels of links are remembered from one stretch of a file to the next.
const MAX_LABELS: usize = 100_000;

#[derive(Default)]
pub(super) struct Markdown {
    has_started: bool,
    html: Html,
    /// How many images and blocks of code are open.
    hidden: usize,
    /// How many lists and tables are open.
    lists: usize,
    /// The byte at which the words of the heading in hand end.
    heading_end: Option<usize>,
    /// The byte after the last cell of a table, or after the last line of a block of HTML or code.
    read_to: usize,
    /// The labels that have been defined, in lower case.
    defined: FxHashSet<String>,
    /// Those that were taken for links without a definition, each with its line.
    assumed: Vec<(String, usize)>,
}

impl Language for Markdown {
    /// The parser keeps about 100 bytes for each.
    const MAX_MARKS: usize = 2_000_000;

    fn read(
        &mut self,
        window: &mut Window,
        has_ended: bool,
        prose: &mut Prose,
        ready: &mut Ready,
    ) -> usize {
        if !std::mem::replace(&mut self.has_started, true) {
            window.advance(front_matter_length(&window.text));
        }
        let text = window.text.clone();
        // The last block may go on, so it is left for the next time.
        let end = match has_ended {
            true => text.len(),
            false => last_block_start(&text),
        };
        // The definition of `[text][label]` may be in another stretch of the file.
        let (known, mut assumed) = (std::mem::take(&mut self.defined), Vec::new());
        let undefined = |link: BrokenLink| {
            let label = link.reference.to_lowercase();
            let is_known = known.contains(&label);
            let is_assumed = !is_known && is_likely_link(&text, &link, has_ended);
            assumed.extend(is_assumed.then_some((label, link.span.start)));
            (is_known || is_assumed).then(|| ("".into(), "".into()))
        };
        let parser = Parser::new_with_broken_link_callback(&text[..end], OPTIONS, Some(undefined));
        let labels = parser.reference_definitions().iter();
        let labels = Vec::from_iter(labels.map(|(label, _)| label.to_lowercase()));
        for (event, bytes) in parser.into_offset_iter() {
            self.follow(event, bytes, window, prose, ready);
        }
        self.defined = known;
        let room = MAX_LABELS.saturating_sub(self.defined.len());
        self.defined.extend(labels.into_iter().take(room));
        let assumed = assumed.into_iter().take(MAX_LABELS - self.assumed.len());
        (self.assumed).extend(assumed.map(|(label, byte)| (label, window.line_at(byte))));
        if has_ended {
            self.html.finish(ready);
            let mut undefined = self
                .assumed
                .iter()
                .filter(|it| !self.defined.contains(&it.0));
            if let Some((label, line)) = undefined.next() {
                let label = excerpt(label);
                let message = format_args!(
                    "left out `[{label}]`, which was taken for the label of a link but is not defined"
                );
                ready.notice_of_loss(*line, message);
            }
        }
        end
    }
}

impl Markdown {
    fn follow(
        &mut self,
        event: Event,
        bytes: Range<usize>,
        window: &mut Window,
        prose: &mut Prose,
        ready: &mut Ready,
    ) {
        match event {
            Event::Start(Tag::Image { .. }) => {
                prose.replace(window, bytes, " ");
                self.hidden += 1;
            }
            Event::Start(Tag::CodeBlock(kind)) => {
                prose.end_block(ready);
                self.hidden += 1;
                if matches!(kind, CodeBlockKind::Fenced(_))
                    && !is_closed(&window.text[bytes.clone()])
                {
                    let message = "a code fence is never closed, so the text after it was left out";
                    ready.notice_of_loss(window.line_at(bytes.start), message);
                }
            }
            Event::End(TagEnd::Image | TagEnd::CodeBlock) => self.hidden -= 1,
            _ if self.hidden > 0 => {}
            Event::Start(Tag::HtmlBlock) => {
                prose.end_block(ready);
                self.read_to = bytes.start;
            }
            // What stands between the lines of a block is the `>` of a quotation, or indentation.
            Event::Html(_) => {
                let between = self.read_to.min(bytes.start)..bytes.start;
                let unquoted = window.text[between.clone()].replace('>', " ");
                window.text.replace_range(between, &unquoted);
                self.read_to = bytes.end;
            }
            Event::End(TagEnd::HtmlBlock) => {
                self.html.read_block(window, bytes, prose, ready);
                prose.end_block(ready);
            }
            Event::InlineHtml(_) => self.html.read_inline(window, bytes, prose, ready),
            // A row may have more cells than the table's header, and GitHub shows none of the rest.
            Event::End(TagEnd::TableRow) if !self.html.is_hiding() => {
                let mut start = self.read_to.clamp(bytes.start, bytes.end);
                let rest = window.text[start..bytes.end].to_owned();
                for cell in rest.split('|') {
                    prose.copy(window, start..start + cell.len(), ready);
                    prose.end_block(ready);
                    start += cell.len() + 1;
                }
            }
            Event::Start(tag) if !is_inline(tag.to_end()) => {
                prose.end_block(ready);
                self.lists += usize::from(matches!(tag, Tag::List(_) | Tag::Table(_)));
                self.heading_end = matches!(tag, Tag::Heading { .. })
                    .then(|| bytes.start + words_of_heading(&window.text[bytes]));
                prose.role = match self.heading_end {
                    Some(_) => Role::Heading,
                    None if self.lists > 0 => Role::Item,
                    None => Role::Plain,
                };
            }
            Event::End(tag) if !is_inline(tag) => {
                prose.end_block(ready);
                self.lists -= usize::from(matches!(tag, TagEnd::List(_) | TagEnd::Table));
                (prose.in_code, self.heading_end, self.read_to) = (false, None, bytes.end);
            }
            _ if self.html.is_hiding() => {}
            Event::Text(text) => match self.heading_end {
                Some(end) if end < bytes.end => {
                    prose.copy(window, bytes.start..end.max(bytes.start), ready)
                }
                _ => add(&text, bytes, window, prose, ready),
            },
            Event::Code(code) => {
                let inside = window.text[bytes.clone()].find(&*code);
                let bytes = inside.map_or(bytes.clone(), |at| {
                    bytes.start + at..bytes.start + at + code.len()
                });
                let was_in_code = std::mem::replace(&mut prose.in_code, true);
                add(&code, bytes, window, prose, ready);
                prose.in_code = was_in_code;
            }
            Event::SoftBreak => prose.replace(window, bytes, " "),
            Event::HardBreak => prose.replace(window, bytes, "\n"),
            _ => {}
        }
    }
}

fn add(text: &str, bytes: Range<usize>, window: &mut Window, prose: &mut Prose, ready: &mut Ready) {
    match window.text[bytes.clone()] == *text {
        true => prose.copy(window, bytes, ready),
        false => prose.replace(window, bytes, text),
    }
}

fn is_inline(tag: TagEnd) -> bool {
    matches!(
        tag,
        TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link
    )
}

/// The old footnotes need no definition, which may be in another stretch of the file.
const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_OLD_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_GFM);

/// `[the guide][docs]` is meant for a link even if nothing defines it, but `m[i][j]` and `[1][2]`
/// are not. `[the guide][1]` is one if its definition may yet come.
fn is_likely_link(text: &str, link: &BrokenLink, has_ended: bool) -> bool {
    let is_word = |text: &str| {
        text.chars()
            .filter(|it| it.is_alphabetic())
            .nth(1)
            .is_some()
    };
    let shown = text[link.span.clone()]
        .split("][")
        .next()
        .unwrap_or_default();
    link.link_type == LinkType::Reference
        && !text[..link.span.start].ends_with(|it: char| it.is_alphanumeric() || "])".contains(it))
        && is_word(shown)
        && (!has_ended || is_word(&link.reference))
}

/// Whether the last line of a fenced block is a fence that closes the first.
fn is_closed(block: &str) -> bool {
    let block = block.trim();
    let mark = if block.starts_with('~') { '~' } else { '`' };
    let opening = block.len() - block.trim_start_matches(mark).len();
    let last = block
        .rsplit_once('\n')
        .map(|it| it.1.trim_start_matches(['>', ' ', '\t']));
    last.is_some_and(|last| last.len() >= opening && last.chars().all(|it| it == mark))
}

/// The bytes of a heading before any attributes such as `{#name .class}`. Other braces are its own.
fn words_of_heading(heading: &str) -> usize {
    let first_line = heading.lines().next().unwrap_or_default().trim_end();
    let braces = first_line
        .strip_suffix('}')
        .and_then(|it| it.rsplit_once('{'));
    let is_attribute = |word: &str| word.starts_with(['#', '.']) || word.contains('=');
    match braces {
        Some((words, inside))
            if inside.starts_with(['#', '.']) && inside.split_whitespace().all(is_attribute) =>
        {
            words.len()
        }
        _ => heading.len(),
    }
}

/// The start of the line on which the last outermost block starts.
fn last_block_start(text: &str) -> usize {
    let (mut depth, mut start) = (0, 0);
    for (event, bytes) in Parser::new_ext(text, OPTIONS).into_offset_iter() {
        if depth == 0 {
            start = bytes.start;
        }
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
    }
    text[..start].rfind('\n').map_or(0, |end| end + 1)
}
