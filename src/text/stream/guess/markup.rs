//! The signs of HTML and Markdown.

use crate::text::stream::format::InputFormat;
use crate::text::stream::sample::Sample;
use crate::{Error, Result};

pub(super) fn by_name(extension: &str) -> Option<InputFormat> {
    match extension {
        "html" | "htm" | "xhtml" => Some(InputFormat::Html),
        "md" | "markdown" => Some(InputFormat::Markdown),
        _ => None,
    }
}

pub(super) fn guess(sample: &Sample, extension: &str) -> Result<Option<InputFormat>> {
    let start = sample.text.trim_start().to_ascii_lowercase();
    let is_page = start.contains("<html") || start.starts_with("<!doctype html");
    if start.starts_with("<?xml") && !is_page || extension == "xml" {
        return Err(Error::input(
            "this is XML; --input html reads the text between its tags, and `adjoin treebank` \
             reads TIGER-XML",
        ));
    }
    Ok(
        if start.starts_with('<') && (is_page || has_html_tag(&start)) {
            Some(InputFormat::Html)
        } else {
            // Plain text may have one sign by chance, and a `.txt` file says that it is plain.
            (markdown_signs(sample) >= 2 && extension != "txt").then_some(InputFormat::Markdown)
        },
    )
}

pub(super) fn doubt(sample: &Sample) -> Option<&'static str> {
    if markdown_signs(sample) > 0 {
        Some("it has marks of Markdown; --input markdown leaves them out")
    } else if has_html_tag(&sample.text.to_ascii_lowercase()) {
        Some("it has tags or entities of HTML; --input html reads the prose alone")
    } else {
        None
    }
}

/// Whether a text in lower case has an end tag, a common tag that needs none, or a common entity.
fn has_html_tag(text: &str) -> bool {
    let is_end_tag = |after: &str| {
        let rest = after.trim_start_matches(|it: char| it.is_ascii_alphanumeric());
        rest.len() < after.len() && rest.starts_with('>')
    };
    let signs = [
        "<br>", "<br/>", "<br />", "<p>", "<li>", "<img ", "&amp;", "&nbsp;", "&quot;",
    ];
    text.split("</").skip(1).any(is_end_tag) || signs.iter().any(|sign| text.contains(sign))
}

/// How many kinds of mark there are that plain text seldom has.
fn markdown_signs(sample: &Sample) -> usize {
    let any_line = |holds: fn(&str) -> bool| sample.lines.iter().any(|line| holds(line));
    let signs = [
        any_line(|line| line.starts_with('#') && line.trim_start_matches('#').starts_with(' ')),
        any_line(|line| line.starts_with("```")),
        any_line(|line| line.starts_with("|--") || line.starts_with("| --")),
        any_line(|line| {
            line.split_once("](")
                .is_some_and(|it| it.0.contains('[') && it.1.contains(')'))
        }),
        any_line(|line| {
            let mut parts = line.split("**");
            parts
                .nth(1)
                .is_some_and(|it| it.starts_with(char::is_alphabetic))
                && parts.next().is_some()
        }),
    ];
    signs.into_iter().filter(|&found| found).count()
}
