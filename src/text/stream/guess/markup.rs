//! The signs of HTML and Markdown.

use super::verdict::Guess;
use crate::text::stream::format::InputFormat;
use crate::text::stream::forms::is_element;
use crate::text::stream::sample::Sample;
use crate::text::stream::unread::XML;
use crate::{Error, Result};

const SAMPLED_TAGS: usize = 200;

pub(super) fn by_name(extension: &str) -> Option<InputFormat> {
    match extension {
        "html" | "htm" | "xhtml" => Some(InputFormat::Html),
        "md" | "markdown" => Some(InputFormat::Markdown),
        _ => None,
    }
}

pub(super) fn guess(sample: &Sample, extension: &str) -> Result<Option<Guess>> {
    let start = sample.text.trim_start().to_ascii_lowercase();
    let is_page = start.contains("<html") || start.starts_with("<!doctype html");
    let first_tag = start.strip_prefix('<').map(tag_name);
    // `<Kim>` before a line of speech is never closed, and `<selection>` is.
    let is_closed = |name: &str| !name.is_empty() && start.contains(&format!("</{name}>"));
    let mut names = start.split('<').skip(1).map(tag_name).take(SAMPLED_TAGS);
    let is_xml = start.starts_with("<?xml")
        || first_tag.is_some_and(|name| !name.is_empty() && !is_element(name))
            && names.any(|name| !is_element(name) && is_closed(name));
    if is_xml && !is_page {
        return Err(Error::input(format!(
            "this is {XML}, and --input text reads tags as words"
        )));
    }
    let starts_as_html = first_tag.is_some_and(|name| name.is_empty() || is_element(name));
    if first_tag.is_some() && is_page {
        return Ok(Some(InputFormat::Html.into()));
    }
    if starts_as_html && has_html_tag(&start) {
        let doubt = "its name says that it is plain; --input text keeps what is in angle brackets";
        return Ok(Some(
            Guess::from(InputFormat::Html).or_doubt((extension == "txt").then_some(doubt)),
        ));
    }
    // Plain text may have one sign by chance, and a `.txt` file says that it is plain.
    let is_markdown = markdown_signs(sample) >= 2 && extension != "txt";
    Ok(is_markdown.then(|| InputFormat::Markdown.into()))
}

/// The name at the start of what follows a `<`. An end tag or a comment has none.
fn tag_name(tag: &str) -> &str {
    let is_part = |it: char| it.is_ascii_alphanumeric() || "-_:.".contains(it);
    tag.split(|it| !is_part(it)).next().unwrap_or_default()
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
