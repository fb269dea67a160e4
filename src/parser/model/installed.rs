//! Models that are found by name.

use std::io;
use std::path::{Path, PathBuf};

use crate::{Error, Result};

/// The folder that `ADJOIN_MODELS` names, or else `adjoin/models` among the user's data.
fn folder() -> Option<PathBuf> {
    let named = |name| std::env::var_os(name).filter(|it| !it.is_empty());
    let named = |name| named(name).map(PathBuf::from);
    let data = match cfg!(windows) {
        true => named("LOCALAPPDATA"),
        false => named("XDG_DATA_HOME").or_else(|| Some(named("HOME")?.join(".local/share"))),
    };
    named("ADJOIN_MODELS").or_else(|| Some(data?.join("adjoin").join("models")))
}

/// The file of a model that is given by its path, or by the name that it is installed under.
pub(crate) fn locate(model: &Path) -> Result<PathBuf> {
    let is_name = model.file_stem() == Some(model.as_os_str());
    if !is_name || model.exists() && !model.is_dir() {
        return Ok(model.to_owned());
    }
    let (file, folder) = (model.with_extension("bin"), folder());
    let installed = folder.as_ref().map(|folder| folder.join(&file));
    if let Some(path) = installed.filter(|path| path.is_file()) {
        return Ok(path);
    }
    if model.is_dir() {
        return Ok(model.to_owned());
    }
    let source = match model.to_str() {
        Some("english-large") => "it is in the folder `models` of adjoin's repository",
        Some("spanish" | "dutch" | "indonesian") => {
            "it is among a release's assets and in the folder `models` of adjoin's repository, \
             where `training/languages.py` makes it"
        }
        _ => "`adjoin train` makes a model from a treebank",
    };
    let place = folder.map_or("the folder that ADJOIN_MODELS names".to_owned(), |folder| {
        folder.display().to_string()
    });
    let cause = format!(
        "no such file, and {} is not installed in {place}; {source}",
        file.display()
    );
    Err(Error::from(io::Error::new(io::ErrorKind::NotFound, cause)).in_file(model.display()))
}
