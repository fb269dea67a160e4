//! The files of a grammar, as text.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{Error, Result, text};

/// A file's text, and what messages call it.
#[derive(Clone)]
pub(crate) struct Source {
    pub(super) name: String,
    pub(super) text: String,
}

impl Source {
    pub(super) fn open(path: &Path) -> Result<Self> {
        Ok(Self {
            name: text::display_name(path),
            text: text::read_to_string(path)?,
        })
    }

    /// Each line that is not blank, with its number.
    pub(super) fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        let lines = (1..).zip(self.text.lines().map(str::trim_ascii));
        lines.filter(|(_, line)| !line.is_empty())
    }
}

/// The plain, visible files of a folder in order, each with its name less any `.gz`.
pub(super) fn files_in(folder: &Path) -> Result<Vec<(String, PathBuf)>> {
    let folder = if folder == Path::new("") {
        Path::new(".")
    } else {
        folder
    };
    let in_folder = |error| Error::from(error).in_file(folder.display());
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).map_err(in_folder)? {
        let entry = entry.map_err(in_folder)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if !name.starts_with('.') && entry.path().is_file() {
            files.push((name.trim_end_matches(".gz").to_owned(), entry.path()));
        }
    }
    files.sort();
    Ok(files)
}
