//! The prose of an OpenDocument text. Headers are in another part, which is not read.

use rustc_hash::FxHashSet;

use super::output::{Output, Paragraphs};
use super::package::Package;
use super::xml::{Element, Item, Xml};
use crate::Result;
use crate::text::stream::body::Role;

pub(super) const CONTENT: &str = "content.xml";
/// Deleted text, notes, comments, what describes a picture or holds its bytes, the readings over Asian
/// words, the numbers of items, and what an index is made from.
const LEFT_OUT: [&str; 11] = [
    "tracked-changes",
    "note",
    "annotation",
    "title",
    "desc",
    "binary-data",
    "object",
    "ruby-text",
    "number",
    "index-title-template",
    "forms",
];

/// Whether an element and all that is in it are no part of the text.
pub(super) fn is_left_out(element: &Element) -> bool {
    // This one is a field, which shows the title of the document.
    let is_shown = element.name() == "title" && element.has_prefix("text");
    LEFT_OUT.contains(&element.name()) && !is_shown
        || element.attribute("display").as_deref() == Some("none")
}

/// What an empty element inside a paragraph stands for.
pub(super) fn spacing(element: &Element) -> Option<String> {
    const MOST_SPACES: usize = 100;
    match element.name() {
        "s" => Some(" ".repeat(element.number("c").unwrap_or(1).min(MOST_SPACES))),
        "tab" => Some(" ".to_owned()),
        "line-break" => Some("\n".to_owned()),
        _ => None,
    }
}

/// The names of the document's own styles that matter.
#[derive(Default)]
struct Styles {
    headings: FxHashSet<String>,
    raised: FxHashSet<String>,
}

fn is_heading_style(name: &str) -> bool {
    name.starts_with("Heading") || name == "Title" || name == "Subtitle"
}

impl Styles {
    /// Reads up to the body.
    fn read(xml: &mut Xml) -> Result<Self> {
        let (mut styles, mut name) = (Self::default(), String::new());
        while let Some(element) = xml.next_element()?.filter(|it| it.name() != "body") {
            if element.name() == "style" {
                name = element.attribute("name").unwrap_or_default();
                if element
                    .attribute("parent-style-name")
                    .is_some_and(|it| is_heading_style(&it))
                {
                    styles.headings.insert(name.clone());
                }
            }
            // It is `super`, `sub`, or a percentage of the font's height.
            let position = element.attribute("text-position").unwrap_or_default();
            if position.starts_with("super") || position.starts_with(|it| ('1'..='9').contains(&it))
            {
                styles.raised.insert(name.clone());
            }
        }
        Ok(styles)
    }
}

pub(super) fn read(package: &mut Package, mut paragraphs: Paragraphs) -> Result<Output> {
    let mut xml = package.xml(CONTENT)?;
    let (styles, mut items) = (Styles::read(&mut xml)?, 0_usize);
    let is_item = |name: &str| matches!(name, "list-item" | "table-cell");
    while let Some(item) = xml.next()? {
        match item {
            Item::Start(element) if is_left_out(&element) => xml.skip()?,
            Item::Start(element) if matches!(element.name(), "p" | "h") => {
                let style = element.attribute("style-name").unwrap_or_default();
                let is_heading = styles.headings.contains(&style) || is_heading_style(&style);
                let role = match element.name() == "h" || is_heading {
                    true => Role::Heading,
                    false if items > 0 => Role::Item,
                    false => Role::Plain,
                };
                read_paragraph(&mut xml, role, &styles, &mut paragraphs)?;
            }
            Item::Start(element) => items += usize::from(is_item(element.name())),
            Item::End(name) if is_item(&name) => items = items.saturating_sub(1),
            _ => {}
        }
    }
    Ok(paragraphs.output)
}

/// The paragraphs of a text box in it follow it, and do not cut it in two.
fn read_paragraph(xml: &mut Xml, role: Role, styles: &Styles, out: &mut Paragraphs) -> Result<()> {
    let (depth, mut boxes) = (xml.depth(), Vec::<String>::new());
    // The depths of the outermost open superscript and paragraph of a box.
    let (mut raised, mut in_box) = (None, None);
    while let Some(item) = xml.next_inside(depth)? {
        let text = match item {
            Item::Start(element) if is_left_out(&element) => {
                xml.skip()?;
                continue;
            }
            Item::Start(element) => {
                if matches!(element.name(), "p" | "h") {
                    in_box.get_or_insert(xml.depth());
                    boxes.extend(
                        boxes
                            .last()
                            .is_none_or(|it| !it.is_empty())
                            .then(String::new),
                    );
                } else if element
                    .attribute("style-name")
                    .is_some_and(|it| styles.raised.contains(&it))
                {
                    raised.get_or_insert(xml.depth());
                }
                spacing(&element)
            }
            Item::End(_) => {
                raised.take_if(|depth| *depth > xml.depth());
                in_box.take_if(|depth| *depth > xml.depth());
                None
            }
            Item::Text(text) => Some(text.replace('\n', " ")),
        };
        match (text, in_box.and(boxes.last_mut())) {
            (None, _) => {}
            (Some(text), Some(boxed)) => boxed.push_str(&text),
            (Some(text), None) => out.add(&text, raised.is_some())?,
        }
    }
    out.end(role)?;
    for text in boxes {
        out.add(&text, false)?;
        out.end(Role::Plain)?;
    }
    Ok(())
}
