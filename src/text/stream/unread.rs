//! The forms that are known and not read, each with what converts it.

use super::sample::Sample;
use crate::text::sniff::{OLD_OFFICE, PDF};

struct Unread {
    extensions: &'static [&'static str],
    /// What a text of this form may start with. Binary forms are told before they are decoded.
    starts: &'static [&'static str],
    /// It follows "this is".
    advice: &'static str,
}

const fn form(
    extensions: &'static [&'static str],
    starts: &'static [&'static str],
    advice: &'static str,
) -> Unread {
    Unread {
        extensions,
        starts,
        advice,
    }
}

pub(super) const XML: &str = "XML; extract the elements that hold the prose, as with `xmllint \
    --xpath '//text//text()' FILE`. `adjoin treebank` reads treebanks in XML";
pub(super) const EPUB: &str = "an EPUB book; `pandoc FILE -t html` converts it";
pub(super) const SLIDES: &str = "a set of slides; export its outline as text";
pub(super) const APPLE: &str = "a file of Pages or Numbers; export it as .docx or .xlsx";
pub(super) const BINARY_WORKBOOK: &str = "a binary workbook; save it as .xlsx";
pub(super) const ZIP: &str = "a zip archive; unpack it, and name the folder";

#[rustfmt::skip]
const FORMS: &[Unread] = &[
    form(&["pdf"], &[], PDF),
    form(&["doc", "xls", "ppt", "wps"], &[], OLD_OFFICE),
    form(&["epub"], &[], EPUB),
    form(&["pptx", "odp", "key"], &[], SLIDES),
    form(&["pages", "numbers"], &[], APPLE),
    form(&["xlsb"], &[], BINARY_WORKBOOK),
    form(&["zip"], &[], ZIP),
    form(&["xml", "tei"], &[], XML),
    form(&["rtf"], &["{\\rtf"], "RTF; `pandoc FILE -o NEW.docx` converts it"),
    form(&["cha"], &["@UTF8", "@Begin\n"], "a CHAT transcript; CLAN's `flo +cr FILE` gives its words alone"),
    form(&["tex"], &["\\documentclass", "\\documentstyle", "\\begin{document}"], "LaTeX; `pandoc FILE -t html` converts it"),
    form(&["ps"], &["%!PS"], "PostScript; `ps2ascii FILE` converts it"),
    form(&["textgrid"], &["File type = \"ooTextFile"], "a TextGrid; in Praat, `Down to Table` makes a table of it"),
    form(&["eaf"], &[], "a file of ELAN; export it from ELAN as tab-delimited text"),
    form(&["ass", "ssa"], &["[Script Info]"], "subtitles in SubStation Alpha; `ffmpeg -i FILE NEW.srt` converts them"),
    form(&["eml", "mbox", "mht"], &["Return-Path:", "Delivered-To:", "Received: ", "MIME-Version:"], "mail with its headers; save the message as text"),
    form(&["ipynb"], &[], "a notebook; `jupyter nbconvert --to markdown FILE` converts it"),
    form(&["fodt", "fods"], &[], "flat OpenDocument; save it as .odt or .ods"),
];

pub(super) fn by_name(extension: &str) -> Option<&'static str> {
    let named = FORMS.iter().find(|it| it.extensions.contains(&extension));
    named.map(|form| form.advice)
}

/// What a text is, if its start says so. A form that is always binary is not told by its name,
/// since a text with that name is not of that form.
pub(super) fn recognise(sample: &Sample, extension: &str) -> Option<&'static str> {
    // LaTeX often starts with comments.
    let uncommented = sample.lines.iter().find(|line| !line.starts_with('%'));
    let starts = [sample.text.trim_start(), uncommented.unwrap_or(&"")];
    let starts_with = |sign: &&str| starts.iter().any(|start| start.starts_with(sign));
    let found = FORMS.iter().find(|it| it.starts.iter().any(starts_with));
    let is_structured = sample.first().starts_with(['<', '{', '@']);
    let named = || by_name(extension).filter(|&advice| is_structured && advice != OLD_OFFICE);
    found.map(|form| form.advice).or_else(named)
}
