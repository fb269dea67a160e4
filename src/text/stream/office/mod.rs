//! Office documents, turned into text that the other readers know: a paragraph a line, or CSV.
//!
//! They are zip archives of XML: Office Open XML (ECMA-376) and OpenDocument (OASIS). A document is
//! converted whole before any of it is read, so that a damaged one gives no sentence.

mod dates;
mod docx;
mod ods;
mod odt;
mod output;
mod package;
mod xlsx;
mod xml;

use std::io::Read;

pub(super) use self::output::{LINE_BREAK, role_of};
use self::output::{Output, Paragraphs, Sheet};
use self::package::Package;
use super::format::InputFormat;
use super::options::InputOptions;
use super::unread;
use crate::text::sniff::COMPOUND_FILE;
use crate::text::{Decoder, Decoding, Notices, excerpt};
use crate::{Error, Result};

const EXTENSIONS: [&str; 6] = ["docx", "docm", "odt", "xlsx", "xlsm", "ods"];

/// Whether a file that starts so is to be [converted](convert). One that only has the name of a
/// document is an error, unless its form was given.
pub(super) fn is_document(head: &[u8], extension: &str, options: &InputOptions) -> Result<bool> {
    let is_named = options.format == InputFormat::Auto && EXTENSIONS.contains(&extension);
    let is_other_form = [&b"{\\rtf"[..], b"%PDF-"]
        .iter()
        .any(|it| head.starts_with(it));
    match head {
        [b'P', b'K', 3, 4, ..] => Ok(true),
        _ if !is_named || is_other_form => Ok(false),
        _ if head.starts_with(COMPOUND_FILE) => Err(package::encrypted()),
        _ => Err(xml::damaged(format_args!(
            "it does not start as a .{extension} file does"
        ))),
    }
}

/// The form in which the text of a document is read. That of prose may be chosen.
pub(super) fn form_of_text(document: InputFormat, options: &InputOptions) -> InputFormat {
    let is_sheet = matches!(document, InputFormat::Xlsx | InputFormat::Ods);
    match options.format {
        given if is_sheet || given == InputFormat::Auto || given.is_office() => document,
        given => given,
    }
}

pub(super) fn convert(
    bytes: impl Read,
    name: &str,
    options: &InputOptions,
    notices: &Notices,
) -> Result<Decoder<'static>> {
    let (output, form) = text_of(bytes, name, options, notices).map_err(|it| it.in_file(name))?;
    let decoding = Decoding {
        encoding: Some(encoding_rs::UTF_8),
        notices: notices.clone(),
        ..Decoding::default()
    };
    let mut decoder = Decoder::with(output.into_text()?, name.to_owned(), decoding)?;
    decoder.converted_from = Some(form);
    Ok(decoder)
}

fn text_of(
    bytes: impl Read,
    name: &str,
    options: &InputOptions,
    notices: &Notices,
) -> Result<(Output, &'static str)> {
    let mut package = Package::open(bytes)?;
    let usual = ["word/document.xml", "xl/workbook.xml"];
    let usual = usual.into_iter().find(|it| package.has(it));
    let main = package
        .one_related("", "officeDocument")?
        .or(usual.map(str::to_owned));
    // The name of the main part's root, or else a media type.
    let kind = match &main {
        Some(main) if main.ends_with(".bin") => "binary".to_owned(),
        Some(main) => package
            .xml(main)?
            .next_element()?
            .map(|root| root.name().to_owned())
            .unwrap_or_default(),
        None => package.media_type()?,
    };
    let main = &main.unwrap_or_default();
    let text_field = options.text_field.as_deref().unwrap_or("text");
    let refusal = |advice| Err(Error::input(format!("the file is {advice}")));
    let has_roles = form_of_text(InputFormat::Docx, options) == InputFormat::Docx;
    let choose = |sheets: &[Sheet]| choose_sheet(sheets, name, options, notices);
    Ok(match &*kind {
        "document" => (
            docx::read(&mut package, main, Paragraphs::new(has_roles))?,
            "docx",
        ),
        "binary" => return refusal(unread::BINARY_WORKBOOK),
        "workbook" => (xlsx::read(&mut package, main, text_field, choose)?, "xlsx"),
        it if it.contains("opendocument.text") => {
            (odt::read(&mut package, Paragraphs::new(has_roles))?, "odt")
        }
        it if it.contains("opendocument.spreadsheet") => {
            (ods::read(&mut package, text_field, choose)?, "ods")
        }
        it if it.contains("presentation") => {
            return refusal(unread::SLIDES);
        }
        it if it.contains("epub") => return refusal(unread::EPUB),
        _ if package.has("Index/Document.iwa") => return refusal(unread::APPLE),
        _ if package.has("[Content_Types].xml") => return Err(xml::damaged("it has no main part")),
        _ => return refusal(unread::ZIP),
    })
}

/// The place of the sheet that was asked for, or else of the likeliest of those that are shown.
fn choose_sheet(
    sheets: &[Sheet],
    file: &str,
    options: &InputOptions,
    notices: &Notices,
) -> Result<usize> {
    let listed = |sheets: &mut dyn Iterator<Item = &Sheet>| {
        const LISTED: usize = 50;
        Vec::from_iter(
            sheets
                .take(LISTED)
                .map(|it| format!("`{}`", excerpt(&it.name))),
        )
        .join(", ")
    };
    if let Some(wanted) = &options.sheet {
        let named = sheets
            .iter()
            .position(|it| it.name.eq_ignore_ascii_case(wanted));
        let numbered = || {
            wanted
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&it| it < sheets.len())
        };
        return named.or_else(numbered).ok_or_else(|| {
            let names = listed(&mut sheets.iter());
            Error::input(format!(
                "no sheet is called `{wanted}`; the sheets are {names}"
            ))
        });
    }
    let shown = sheets.iter().enumerate().filter(|it| !it.1.is_hidden);
    let first = shown
        .min_by_key(|(_, it)| (!it.has_field, it.is_empty))
        .map_or(0, |it| it.0);
    let name = excerpt(
        &sheets
            .get(first)
            .ok_or_else(|| xml::damaged("it has no sheet"))?
            .name,
    );
    let others = sheets
        .iter()
        .enumerate()
        .filter(|(place, it)| *place != first && !it.is_empty);
    let others = listed(&mut others.map(|it| it.1));
    if !others.is_empty() {
        notices.each(format_args!(
            "{file}: read the sheet `{name}`, and not {others}; --sheet names another"
        ));
    }
    Ok(first)
}
