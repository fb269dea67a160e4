//! The files below a folder.

use std::io;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::written::is_being_written;
use crate::{Error, Result};

const BACKUPS: [&str; 5] = ["old", "bak", "orig", "tmp", "swp"];

/// The files at any depth, in sorted order, without hidden files and backups. A link that leads
/// nowhere, or a folder that cannot be read, is an error in its place.
fn walk(folder: &Path) -> impl Iterator<Item = Result<PathBuf>> {
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name();
    let visible = walk.into_iter();
    let visible = visible.filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry.path()));
    visible.filter_map(|entry| match entry {
        Ok(entry) => (entry.file_type().is_file()).then(|| Ok(entry.into_path())),
        Err(error) => {
            let path = error.path().unwrap_or(Path::new("")).to_owned();
            if error.loop_ancestor().is_some() || error.depth() > 0 && is_hidden(&path) {
                return None;
            }
            let cause = (error.into_io_error()).unwrap_or_else(|| io::ErrorKind::Other.into());
            Some(Err(Error::from(cause).in_file(path.display())))
        }
    })
}

/// Emacs saves `#name#` and `name~`, and Word locks a document with `~$name`.
fn has_hidden_name(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.')
        || name.starts_with('#') && name.ends_with('#')
        || name.starts_with("~$")
        || name.ends_with('~')
}

fn is_hidden(path: &Path) -> bool {
    has_hidden_name(path) || has_extension(path, &BACKUPS) && !path.is_dir()
}

/// What [`walk`] would find in a folder that had these files.
pub(crate) fn visible_among(folder: &Path, mut files: Vec<PathBuf>) -> Vec<PathBuf> {
    files.retain(|file| {
        let below = file.strip_prefix(folder).unwrap_or(file);
        !below.ancestors().any(has_hidden_name) && !has_extension(file, &BACKUPS)
    });
    files.sort();
    files
}

/// What [`walk`] finds, but for the files that the output goes to, and what it could not reach.
pub(crate) fn files_and_faults(folder: &Path) -> (Vec<PathBuf>, Vec<Error>) {
    let (mut files, mut faults) = (Vec::new(), Vec::new());
    for found in walk(folder) {
        match found {
            Ok(file) if is_being_written(&file) => {
                let file = file.display();
                log::warn!("{file}: passed over, since this command writes to it");
            }
            Ok(file) => files.push(file),
            Err(fault) => faults.push(fault),
        }
    }
    (files, faults)
}

/// The files of a folder. What cannot be reached is named in a notice, unless there is nothing else.
pub(crate) fn visible_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let (files, faults) = files_and_faults(folder);
    for fault in faults {
        if files.is_empty() {
            return Err(fault);
        }
        log::warn!("{fault}; passed over");
    }
    Ok(files)
}

/// Whether a search of the folder would find such a file.
pub(crate) fn holds(folder: &Path, is_wanted: impl Fn(&Path) -> bool) -> bool {
    walk(folder).flatten().any(|file| is_wanted(&file))
}

/// A file's extension in lower case, or the one before `.gz`. It is empty if there is none.
pub(crate) fn extension(file: &Path) -> String {
    let name = file.file_name().unwrap_or_default();
    let name = name.to_string_lossy().to_lowercase();
    let unpacked = name.strip_suffix(".gz").unwrap_or(&name);
    unpacked.rsplit_once('.').unwrap_or_default().1.to_owned()
}

pub(crate) fn has_extension(file: &Path, extensions: &[&str]) -> bool {
    extensions.contains(&extension(file).as_str())
}
