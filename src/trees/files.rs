//! Which files of a folder are the treebank.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::formats::looks_like_trees;
use crate::text::folder::{has_extension, visible_files};
use crate::text::{self, Decoding};
use crate::{Error, Result};

pub(crate) const EXTENSIONS: [&str; 9] = [
    "mrg", "psd", "ptb", "tree", "trees", "parse", "penn", "tb", "gld",
];

/// Numbered sections, written as `02-21` or `0-18,22`.
#[derive(Clone, Debug)]
pub(crate) struct Sections(Vec<RangeInclusive<u32>>);

impl FromStr for Sections {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let range = |part: &str| {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            let range = first.trim().parse().ok()?..=last.trim().parse().ok()?;
            (!range.is_empty()).then_some(range)
        };
        let ranges = text.split(',').map(range).collect::<Option<_>>();
        ranges.map(Self).ok_or_else(|| {
            Error::usage(format!(
                "`{text}` is no list of sections; write it as 02-21 or 0-18,22"
            ))
        })
    }
}

impl Sections {
    fn hold(&self, file: &Path) -> bool {
        section_of(file).is_some_and(|section| self.0.iter().any(|range| range.contains(&section)))
    }
}

/// The number that the folder is named by, or else the `02` of `wsj_0231.mrg` or of `02.mrg`.
fn section_of(file: &Path) -> Option<u32> {
    let folder = file.parent().and_then(Path::file_name);
    let numbered = folder.and_then(|name| name.to_str().filter(|name| name.len() <= 2));
    numbered.and_then(|name| name.parse().ok()).or_else(|| {
        let stem = file.file_name()?.to_str()?.split('.').next()?;
        let digits = &stem[stem.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
        let section = if digits.len() == 4 {
            &digits[..2]
        } else {
            digits
        };
        section.parse().ok()
    })
}

/// The file itself, or the treebank files below a folder in sorted order.
pub(crate) fn treebank_files(path: &Path, sections: Option<&Sections>) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        let outside = sections.is_some_and(|all| section_of(path).is_some() && !all.hold(path));
        return Ok(Vec::from_iter((!outside).then(|| path.to_owned())));
    }
    let mut files = visible_files(path)?;
    if files.iter().any(|file| has_extension(file, &EXTENSIONS)) {
        files.retain(|file| has_extension(file, &EXTENSIONS));
    } else {
        files.retain(|file| starts_as_treebank(file));
    }
    let refusal = |cause: String| Err(Error::input(cause).in_file(path.display()));
    if files.is_empty() {
        let extensions = EXTENSIONS.join(", .");
        return refusal(format!("the folder has no treebank file (.{extensions})"));
    }
    files.retain(|file| sections.is_none_or(|sections| sections.hold(file)));
    if files.is_empty() {
        return refusal(
            "no file is in those sections; a section is a folder such as 02, or the files wsj_02*"
                .to_owned(),
        );
    }
    Ok(files)
}

fn starts_as_treebank(file: &Path) -> bool {
    text::open_with(file, Decoding::silent()).is_ok_and(|mut decoder| {
        let start = decoder.preview(|_| false).unwrap_or_default().trim_start();
        start.starts_with('(') || start.starts_with("*x*") || looks_like_trees(start)
    })
}
