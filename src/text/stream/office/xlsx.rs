//! One sheet of an Excel workbook.

use rustc_hash::FxHashMap;

use super::dates::{date, is_date_format};
use super::output::{MAX_SHEETS, Output, Rows, Sheet, append};
use super::package::Package;
use super::xml::{Element, Item, Xml, damaged};
use crate::Result;

/// How much of each sheet is read to choose among them.
const LOOKED_AT_BYTES: u64 = 1 << 18;

/// What a sheet's cells refer to.
#[derive(Default)]
struct Workbook {
    /// The shared strings end to end, and where each ends.
    strings: String,
    ends: Vec<usize>,
    /// How each style shows a number.
    styles: Vec<Shown>,
    /// Whether dates count from 1904, as on old Macs.
    is_1904: bool,
}

#[derive(Clone, Copy)]
enum Shown {
    Number,
    Date,
    /// With zeros before it up to so many digits, as ids often are.
    Padded(usize),
}

pub(super) fn read(
    package: &mut Package,
    main: &str,
    text_field: &str,
    choose: impl FnOnce(&[Sheet]) -> Result<usize>,
) -> Result<Output> {
    let mut workbook = Workbook::default();
    let mut parts = FxHashMap::from_iter(package.related(main, "worksheet")?);
    let (mut sheets, mut paths) = (Vec::new(), Vec::new());
    let mut xml = package.xml(main)?;
    while let Some(element) = xml.next_element()?.filter(|_| sheets.len() < MAX_SHEETS) {
        workbook.is_1904 |= matches!(element.attribute("date1904").as_deref(), Some("1" | "true"));
        let id = element
            .attribute("id")
            .filter(|_| element.name() == "sheet");
        if let Some(path) = id.and_then(|id| parts.remove(&id)) {
            paths.push(path);
            let is_hidden = element.attribute("state").is_some_and(|it| it != "visible");
            sheets.push(Sheet::new(element.attribute("name"), is_hidden));
        }
    }
    drop(xml);
    if let Some(part) = package.one_related(main, "sharedStrings")? {
        workbook.read_strings(&mut package.xml(&part)?)?;
    }
    if let Some(part) = package.one_related(main, "styles")? {
        workbook.read_styles(&mut package.xml(&part)?)?;
    }
    for (sheet, path) in sheets.iter_mut().zip(&paths) {
        let start = package.xml(path).map(|xml| xml.up_to(LOOKED_AT_BYTES));
        let see = |row, _, text: &str| {
            sheet.see(row, text, text_field);
            Ok(())
        };
        // One that is long or damaged is not known to be empty.
        let read = start.and_then(|mut xml| workbook.read_sheet(&mut xml, see));
        sheet.is_empty &= read.is_ok();
    }
    let (path, mut rows) = (&paths[choose(&sheets)?], Rows::default());
    // The size that a sheet declares is often wrong, so it is read twice.
    workbook.read_sheet(&mut package.xml(path)?, |_, column, _| {
        rows.width = rows.width.max(column.saturating_add(1));
        Ok(())
    })?;
    let mut last_row = 0;
    workbook.read_sheet(&mut package.xml(path)?, |row, column, text| {
        if row != last_row {
            rows.end_row(std::mem::replace(&mut last_row, row), 1)?;
        }
        rows.cell(column, text)
    })?;
    rows.end_row(last_row, 1)?;
    Ok(rows.output)
}

impl Workbook {
    fn read_strings(&mut self, xml: &mut Xml) -> Result<()> {
        while let Some(element) = xml.next_element()? {
            if element.name() == "si" {
                self.strings.push_str(&contents(xml)?);
                self.ends.push(self.strings.len());
            }
        }
        Ok(())
    }

    fn read_styles(&mut self, xml: &mut Xml) -> Result<()> {
        let mut formats = FxHashMap::default();
        while let Some(element) = xml.next_element()? {
            let id = element.number("numFmtId").unwrap_or(0);
            match element.name() {
                "cellStyleXfs" | "dxfs" => xml.skip()?,
                "numFmt" => {
                    let code = element.attribute("formatCode").unwrap_or_default();
                    let is_padded = code.len() < 30 && code.bytes().all(|it| it == b'0');
                    formats.insert(
                        id,
                        match is_date_format(&code) {
                            true => Shown::Date,
                            false if is_padded => Shown::Padded(code.len()),
                            false => Shown::Number,
                        },
                    );
                }
                "xf" => self.styles.push(match (formats.get(&id), id) {
                    (Some(&shown), _) => shown,
                    // The built-in formats of dates and times, those of East Asia among them.
                    (None, 14..=22 | 27..=36 | 45 | 47 | 50..=58) => Shown::Date,
                    (None, _) => Shown::Number,
                }),
                _ => {}
            }
        }
        Ok(())
    }

    /// Gives the row, the column and the text of each cell that is not empty.
    fn read_sheet(
        &self,
        xml: &mut Xml,
        mut take: impl FnMut(usize, usize, &str) -> Result<()>,
    ) -> Result<()> {
        let (mut rows, mut next_column) = (0_usize, 0);
        while let Some(element) = xml.next_element()? {
            match element.name() {
                "row" => {
                    (rows, next_column) = (element.number("r").unwrap_or(rows.saturating_add(1)), 0)
                }
                "c" => {
                    let column = element.attribute("r").and_then(|it| column_of(&it));
                    let column = column.unwrap_or(next_column);
                    next_column = column.saturating_add(1);
                    self.read_cell(&element, &contents(xml)?, |text| {
                        take(rows.saturating_sub(1), column, text)
                    })?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn read_cell(
        &self,
        cell: &Element,
        value: &str,
        take: impl FnOnce(&str) -> Result<()>,
    ) -> Result<()> {
        match cell.attribute("t").as_deref() {
            _ if value.is_empty() => Ok(()),
            Some("s") => {
                let index = value
                    .trim()
                    .parse::<usize>()
                    .ok()
                    .filter(|&it| it < self.ends.len());
                let index =
                    index.ok_or_else(|| damaged("a cell refers to a text that is missing"))?;
                let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
                take(&self.strings[start..self.ends[index]])
            }
            Some("b") => take(if value == "0" { "FALSE" } else { "TRUE" }),
            None | Some("n") => {
                let shown = cell.number("s").and_then(|style| self.styles.get(style));
                take(
                    &self
                        .number(value, shown.copied())
                        .unwrap_or_else(|| value.to_owned()),
                )
            }
            Some(_) => take(value),
        }
    }

    /// Excel stores 17 digits and shows 15, so `1.1` may be stored as `1.1000000000000001`.
    fn number(&self, stored: &str, shown: Option<Shown>) -> Option<String> {
        let number = stored.parse::<f64>().ok()?;
        match shown.unwrap_or(Shown::Number) {
            Shown::Date => date(number, self.is_1904),
            Shown::Padded(digits) if number.fract() == 0.0 => Some(format!("{number:0digits$}")),
            _ if !stored.contains(['.', 'E', 'e']) => None,
            _ => Some(format!("{number:.14e}").parse::<f64>().ok()?.to_string()),
        }
    }
}

/// The column of a reference such as `AB12`, from 0.
fn column_of(reference: &str) -> Option<usize> {
    let mut letters = reference.bytes().take_while(u8::is_ascii_uppercase);
    let add = |sum: usize, letter| {
        sum.checked_mul(26)?
            .checked_add(usize::from(letter - b'A') + 1)
    };
    letters.try_fold(0, add)?.checked_sub(1)
}

/// The value or the text in the cell or the string that has just started, without its formula and
/// the readings over Japanese words.
fn contents(xml: &mut Xml) -> Result<String> {
    let (depth, mut text) = (xml.depth(), String::new());
    while let Some(item) = xml.next_inside(depth)? {
        match item {
            Item::Start(it) if matches!(it.name(), "v" | "t") => {
                append(&mut text, &unescaped(&xml.text()?))?
            }
            Item::Start(it) if it.name() == "rPh" => xml.skip()?,
            _ => {}
        }
    }
    Ok(text)
}

/// A character that XML cannot hold is written as in `_x000D_`.
fn unescaped(mut text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    while let Some(at) = text.find("_x") {
        let digits = text.get(at + 2..at + 7).and_then(|it| it.strip_suffix('_'));
        let character = digits.and_then(|it| char::from_u32(u32::from_str_radix(it, 16).ok()?));
        out.push_str(&text[..at]);
        out.push(character.unwrap_or('_'));
        text = &text[at + if character.is_some() { 7 } else { 1 }..];
    }
    out + text
}
