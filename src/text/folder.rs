//! The files below a folder.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::Result;

const BACKUPS: [&str; 5] = ["old", "bak", "orig", "tmp", "swp"];

/// The files at any depth, in sorted order, without hidden files and backups.
pub(crate) fn visible_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name();
    let visible = walk.into_iter().filter_entry(|entry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with(['.', '#']) || name.ends_with('~'))
    });
    let mut files = Vec::new();
    for entry in visible {
        match entry {
            Ok(entry) if entry.file_type().is_file() => files.push(entry.into_path()),
            Err(error) if error.loop_ancestor().is_none() => {
                return Err(std::io::Error::from(error).into());
            }
            _ => {}
        }
    }
    files.retain(|file| !has_extension(file, &BACKUPS));
    Ok(files)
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
