//! One sheet of an OpenDocument spreadsheet.

use rustc_hash::FxHashSet;

use super::odt::{CONTENT, is_left_out, spacing};
use super::output::{MAX_SHEETS, Output, Rows, Sheet, append};
use super::package::Package;
use super::xml::{Element, Item, Xml};
use crate::Result;

pub(super) fn read(
    package: &mut Package,
    text_field: &str,
    choose: impl FnOnce(&[Sheet]) -> Result<usize>,
) -> Result<Output> {
    // All the sheets are in one part, which is read once to list them and once more for the one.
    let (sheets, widths) = list(&mut package.xml(CONTENT)?, text_field)?;
    let chosen = choose(&sheets)?;
    let mut rows = Rows::default();
    rows.width = widths[chosen];
    let (mut xml, mut place) = (package.xml(CONTENT)?, 0);
    while let Some(element) = xml.next_element()? {
        if element.name() != "table" {
            continue;
        }
        if place == chosen {
            read_table(&mut xml, |step| match step {
                Step::Cells(mut columns, text) => columns.try_for_each(|it| rows.cell(it, text)),
                Step::Rows(row, times) => rows.end_row(row, times),
            })?;
            break;
        }
        xml.skip()?;
        place += 1;
    }
    Ok(rows.output)
}

/// The sheets, and the width of each.
fn list(xml: &mut Xml, text_field: &str) -> Result<(Vec<Sheet>, Vec<usize>)> {
    let (mut sheets, mut widths) = (Vec::new(), Vec::new());
    let (mut hidden_styles, mut style) = (FxHashSet::default(), None);
    while let Some(element) = xml.next_element()?.filter(|_| sheets.len() < MAX_SHEETS) {
        match element.name() {
            "style" => style = element.attribute("name"),
            "table-properties" if element.attribute("display").as_deref() == Some("false") => {
                hidden_styles.extend(style.take());
            }
            "table" => {
                let style = element.attribute("style-name");
                let is_hidden = style.is_some_and(|it| hidden_styles.contains(&it));
                let mut sheet = Sheet::new(element.attribute("name"), is_hidden);
                let (mut width, mut row) = (0, 0);
                read_table(xml, |step| {
                    match step {
                        Step::Cells(columns, text) => {
                            width = width.max(columns.end);
                            sheet.see(row, text, text_field);
                        }
                        Step::Rows(first, times) => row = first.saturating_add(times),
                    }
                    Ok(())
                })?;
                widths.push(width);
                sheets.push(sheet);
            }
            _ => {}
        }
    }
    Ok((sheets, widths))
}

enum Step<'a> {
    /// These columns hold this text, which is not empty.
    Cells(std::ops::Range<usize>, &'a str),
    /// The row with this number has ended, and stands so many times.
    Rows(usize, usize),
}

fn read_table(xml: &mut Xml, mut take: impl FnMut(Step) -> Result<()>) -> Result<()> {
    let (depth, mut row, mut rows, mut column) = (xml.depth(), 0_usize, 1, 0_usize);
    while let Some(item) = xml.next_inside(depth)? {
        match item {
            Item::Start(element) => match element.name() {
                "table-row" => {
                    (rows, column) = (
                        element.number("number-rows-repeated").unwrap_or(1).max(1),
                        0,
                    )
                }
                "table-cell" | "covered-table-cell" => {
                    let end = column
                        .saturating_add(element.number("number-columns-repeated").unwrap_or(1));
                    let text = cell(&element, xml)?;
                    if !text.is_empty() {
                        take(Step::Cells(column..end, &text))?;
                    }
                    column = end;
                }
                _ => {}
            },
            Item::End(name) if name == "table-row" => {
                take(Step::Rows(row, rows))?;
                row = row.saturating_add(rows);
            }
            _ => {}
        }
    }
    Ok(())
}

/// A number or a date is given by its value, since how it is shown depends on the language.
fn cell(element: &Element, xml: &mut Xml) -> Result<String> {
    let (depth, mut text, mut paragraphs) = (xml.depth(), String::new(), 0);
    while let Some(item) = xml.next_inside(depth)? {
        match item {
            Item::Start(inner)
                if is_left_out(&inner) || xml.depth() == depth + 1 && inner.name() != "p" =>
            {
                xml.skip()?
            }
            Item::Start(inner) if inner.name() == "p" => {
                paragraphs += 1;
                append(&mut text, if paragraphs > 1 { "\n" } else { "" })?;
            }
            Item::Start(inner) => append(&mut text, &spacing(&inner).unwrap_or_default())?,
            Item::Text(inner) if xml.depth() > depth => append(&mut text, &inner)?,
            _ => {}
        }
    }
    let is_padded =
        text.len() > 1 && text.starts_with('0') && text.bytes().all(|it| it.is_ascii_digit());
    let date = || {
        Some(
            element
                .attribute("date-value")?
                .replace("T00:00:00", "")
                .replace('T', " "),
        )
    };
    let truth = || Some(element.attribute("boolean-value")?.to_uppercase());
    let string = || {
        element
            .attribute("string-value")
            .filter(|_| text.is_empty())
    };
    let value = element.attribute("value").filter(|_| !is_padded);
    if let Some(value) = value.or_else(date).or_else(truth).or_else(string) {
        text.clear();
        append(&mut text, &value)?;
    }
    Ok(text)
}
