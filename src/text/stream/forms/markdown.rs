//! The prose of Markdown: CommonMark, with GitHub's tables, footnotes and front matter.

use std::ops::Range;

use pulldown_cmark::{BrokenLink, Event, LinkType, Options, Parser, Tag, TagEnd};

use super::html::Html;
use super::markup::Language;
use super::prose::{Prose, Window};
use crate::text::stream::ready::Ready;

#[derive(Default)]
pub(super) struct Markdown {
    has_started: bool,
    html: Html,
    /// How many images and blocks of code are open.
    hidden: usize,
}

impl Language for Markdown {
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
        for (event, bytes) in events(&text[..end]) {
            self.follow(event, bytes, window, prose, ready);
        }
        if has_ended {
            self.html.finish(ready);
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
            Event::Start(Tag::Image { .. }) => self.hidden += 1,
            Event::Start(Tag::CodeBlock(_)) => {
                prose.end_block(ready);
                self.hidden += 1;
            }
            Event::End(TagEnd::Image | TagEnd::CodeBlock) => self.hidden -= 1,
            _ if self.hidden > 0 => {}
            Event::Start(Tag::HtmlBlock) => {
                prose.end_block(ready);
                self.html.read_block(window, bytes, prose, ready);
            }
            Event::InlineHtml(_) => self.html.read_inline(window, bytes, prose),
            Event::Start(tag) if !is_inline(tag.to_end()) => prose.end_block(ready),
            Event::End(tag) if !is_inline(tag) => {
                prose.end_block(ready);
                prose.in_code = false;
            }
            _ if self.html.is_hiding() => {}
            Event::Text(text) => add(&text, bytes, window, prose, ready),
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

fn events(text: &str) -> impl Iterator<Item = (Event<'_>, Range<usize>)> {
    // The old footnotes need no definition, which may be in another stretch of the file.
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_OLD_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_HEADING_ATTRIBUTES
        | Options::ENABLE_GFM;
    // So may that of `[text][label]`.
    let undefined =
        |link: BrokenLink| (link.link_type == LinkType::Reference).then(|| ("".into(), "".into()));
    Parser::new_with_broken_link_callback(text, options, Some(undefined)).into_offset_iter()
}

/// The start of the line on which the last outermost block starts.
fn last_block_start(text: &str) -> usize {
    let (mut depth, mut start) = (0, 0);
    for (event, bytes) in events(text) {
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

/// The bytes of a byte-order mark and of the YAML or TOML that a file starts with.
fn front_matter_length(text: &str) -> usize {
    let body = text.trim_start_matches('\u{feff}');
    let options = Options::ENABLE_YAML_STYLE_METADATA_BLOCKS
        | Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS;
    let length = match Parser::new_ext(body, options).into_offset_iter().next() {
        Some((Event::Start(Tag::MetadataBlock(_)), bytes)) => bytes.end,
        _ => 0,
    };
    text.len() - body.len() + length
}
