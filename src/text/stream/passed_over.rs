//! Names the files of a folder that are not read.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::unread;
use crate::text::counted;
use crate::text::folder::extension;

/// Pictures and recordings hold no text, so one example of each kind will do.
const MEDIA: [&str; 14] = [
    "png", "jpg", "jpeg", "gif", "svg", "webp", "tif", "tiff", "wav", "mp3", "m4a", "flac", "mp4",
    "mov",
];
/// A corpus may have a file of annotations beside each text.
const NAMED_OF_UNKNOWN_KIND: usize = 100;

/// Each document gets a line that says what converts it, and other files a line for each extension.
pub(super) fn name(folder: &Path, files: &[PathBuf]) {
    let mut others = BTreeMap::<_, Vec<_>>::new();
    for file in files {
        let extension = extension(file);
        match unread::by_name(&extension) {
            Some(advice) => log::warn!("{}: passed over, since it is {advice}", file.display()),
            None => others.entry(extension).or_default().push(file),
        }
    }
    for (extension, files) in others {
        let shown = if MEDIA.contains(&&*extension) {
            1
        } else {
            NAMED_OF_UNKNOWN_KIND
        };
        let names = files.iter().take(shown).map(|it| it.display().to_string());
        log::warn!(
            "{}: passed over {} of unknown kind ({}{}); name a file to have it read",
            folder.display(),
            counted(files.len(), "file"),
            Vec::from_iter(names).join(", "),
            if files.len() > shown { ", …" } else { "" },
        );
    }
}
