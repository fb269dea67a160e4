//! The prose of a Word document. Headers, footnotes and comments are in other parts, which are not read.

use rustc_hash::FxHashSet;

use super::output::{Output, Paragraphs};
use super::package::Package;
use super::xml::{Element, Item, Xml};
use crate::Result;
use crate::text::stream::body::Role;

/// What was deleted or moved away, earlier formatting, formulas, the readings over Asian words, and
/// the second copy of a drawing that older programs get.
const LEFT_OUT: [&str; 8] = [
    "del",
    "moveFrom",
    "pPrChange",
    "rPrChange",
    "oMath",
    "rt",
    "Fallback",
    "sdtPr",
];

/// The ids of the styles that matter.
#[derive(Default)]
struct Styles {
    headings: FxHashSet<String>,
    raised: FxHashSet<String>,
}

/// The built-in styles have English names in every language, and their ids may not.
fn is_heading_style(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name.starts_with("heading") || name == "title" || name == "subtitle"
}

fn value(element: &Element) -> String {
    element.attribute("val").unwrap_or_default()
}

/// Level 9 is body text.
fn is_outline_level(element: &Element) -> bool {
    element.name() == "outlineLvl" && value(element) != "9"
}

fn styles(package: &mut Package, main: &str) -> Result<Styles> {
    let (mut styles, mut id) = (Styles::default(), String::new());
    let Some(part) = package.one_related(main, "styles")? else {
        return Ok(styles);
    };
    let mut xml = package.xml(&part)?;
    while let Some(element) = xml.next_element()? {
        match element.name() {
            "style" => id = element.attribute("styleId").unwrap_or_default(),
            "name" if is_heading_style(&value(&element)) => _ = styles.headings.insert(id.clone()),
            "vertAlign" if value(&element) == "superscript" => _ = styles.raised.insert(id.clone()),
            _ if is_outline_level(&element) => _ = styles.headings.insert(id.clone()),
            _ => {}
        }
    }
    Ok(styles)
}

pub(super) fn read(package: &mut Package, main: &str, paragraphs: Paragraphs) -> Result<Output> {
    let mut reader = Reader {
        styles: styles(package, main)?,
        paragraphs,
        paragraph: Paragraph::default(),
        run: Run::default(),
        boxes: Vec::new(),
        cells: 0,
    };
    let mut xml = package.xml(main)?;
    while let Some(item) = xml.next()? {
        match item {
            Item::Start(element) => reader.start(&element, &mut xml)?,
            Item::End(name) => reader.end(&name)?,
            Item::Text(_) => {}
        }
    }
    reader.paragraphs.end_any()?;
    Ok(reader.paragraphs.output)
}

#[derive(Default)]
struct Paragraph {
    role: Role,
    /// Whether its end was deleted, so that it runs on in the next.
    runs_on: bool,
    in_properties: bool,
}

#[derive(Default)]
struct Run {
    is_raised: bool,
    is_hidden: bool,
}

struct Reader {
    styles: Styles,
    paragraphs: Paragraphs,
    paragraph: Paragraph,
    run: Run,
    /// The paragraphs of the text boxes in this paragraph. They follow it, and do not cut it in two.
    boxes: Vec<String>,
    /// How many cells of tables are open.
    cells: usize,
}

impl Reader {
    fn start(&mut self, element: &Element, xml: &mut Xml) -> Result<()> {
        let paragraph = &mut self.paragraph;
        match element.name() {
            "del" | "moveFrom" if paragraph.in_properties => paragraph.runs_on = true,
            name if LEFT_OUT.contains(&name) => xml.skip()?,
            "txbxContent" => self.read_box(xml)?,
            "p" => *paragraph = Paragraph::default(),
            "pPr" => paragraph.in_properties = true,
            "pStyle" => {
                let style = value(element);
                if self.styles.headings.contains(&style) || is_heading_style(&style) {
                    paragraph.role = Role::Heading;
                }
            }
            _ if is_outline_level(element) => paragraph.role = Role::Heading,
            "numPr" if paragraph.role == Role::Plain => paragraph.role = Role::Item,
            _ if paragraph.in_properties => {}
            "tc" => self.cells += 1,
            "r" => self.run = Run::default(),
            "rStyle" => self.run.is_raised = self.styles.raised.contains(&value(element)),
            "vertAlign" => self.run.is_raised = value(element) == "superscript",
            "vanish" => self.run.is_hidden = !matches!(&*value(element), "0" | "false" | "off"),
            _ if self.run.is_hidden => {}
            _ => {
                if let Some(text) = text(element, xml)? {
                    self.paragraphs.add(&text, self.run.is_raised)?;
                }
            }
        }
        Ok(())
    }

    fn end(&mut self, name: &str) -> Result<()> {
        match name {
            "pPr" => self.paragraph.in_properties = false,
            "r" => self.run = Run::default(),
            "tc" => {
                self.cells = self.cells.saturating_sub(1);
                self.paragraphs.end_any()?;
            }
            "p" if !self.paragraph.runs_on => {
                self.paragraphs.end(match self.paragraph.role {
                    Role::Plain if self.cells > 0 => Role::Item,
                    role => role,
                })?;
                for text in std::mem::take(&mut self.boxes) {
                    self.paragraphs.add(&text, false)?;
                    self.paragraphs.end(Role::Plain)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn read_box(&mut self, xml: &mut Xml) -> Result<()> {
        let (depth, mut paragraph) = (xml.depth(), String::new());
        while let Some(item) = xml.next_inside(depth)? {
            match item {
                Item::Start(it) if it.name() == "pPr" || LEFT_OUT.contains(&it.name()) => {
                    xml.skip()?
                }
                Item::Start(it) => paragraph.extend(text(&it, xml)?),
                Item::End(name) if name == "p" && !paragraph.is_empty() => {
                    self.boxes.push(std::mem::take(&mut paragraph));
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// What an element of a run stands for. The code of a field is in no `<t>`, and its result is.
fn text(element: &Element, xml: &mut Xml) -> Result<Option<String>> {
    Ok(Some(match element.name() {
        "t" => xml.text()?.replace('\n', " "),
        "tab" | "ptab" | "sym" => " ".to_owned(),
        "br" | "cr" => "\n".to_owned(),
        "noBreakHyphen" => "-".to_owned(),
        _ => return Ok(None),
    }))
}
