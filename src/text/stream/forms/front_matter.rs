//! The YAML or TOML that a file of Markdown may start with.

use pulldown_cmark::{Event, Options, Parser, Tag};

/// The bytes of a byte-order mark and of the front matter. Prose between two rules is none.
pub(super) fn front_matter_length(text: &str) -> usize {
    let body = text.trim_start_matches('\u{feff}');
    let options = Options::ENABLE_YAML_STYLE_METADATA_BLOCKS
        | Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS;
    let mut events = body
        .starts_with(['-', '+'])
        .then(|| Parser::new_ext(body, options).into_offset_iter());
    let length = match events.as_mut().and_then(Iterator::next) {
        Some((Event::Start(Tag::MetadataBlock(_)), bytes)) if is_data(&body[bytes.clone()]) => {
            bytes.end
        }
        _ => 0,
    };
    text.len() - body.len() + length
}

/// Whether a block, with its two fences, starts with a key, and has no line that is prose.
fn is_data(block: &str) -> bool {
    let separator = if block.starts_with('+') { '=' } else { ':' };
    let has_key = |line: &str| {
        let pair = line.split_once(separator);
        let is_spaced =
            |value: &str| separator == '=' || value.is_empty() || value.starts_with([' ', '\t']);
        line.starts_with('[') && separator == '='
            || pair.is_some_and(|(key, value)| {
                key.split_whitespace().nth(2).is_none() && is_spaced(value)
            })
    };
    let mut lines = block.trim_end().lines();
    lines.next();
    lines.next_back();
    let mut lines = lines.filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let goes_on = |line: &str| line.starts_with([' ', '\t', '-', ']', '}', '"']);
    lines.next().is_some_and(has_key) && lines.all(|line| has_key(line) || goes_on(line))
}
