//! Finds the model that `--model` names.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::{Parser, Result};

const EMBEDDED: &str = "english";
const LARGE: &str = "english-large";

/// Where the Python package keeps its models, if the command is run from that.
pub(super) static PACKAGE_FOLDER: OnceLock<PathBuf> = OnceLock::new();

/// A file, or else the name of a model that comes with the command or is installed.
pub(super) fn load(model: Option<&Path>) -> Result<Parser> {
    match model {
        Some(path) if path.is_file() => Parser::load(path),
        Some(name) if name == Path::new(LARGE) => load_large(),
        Some(path) if path != Path::new(EMBEDDED) => Parser::find(path),
        _ => Ok(Parser::english()),
    }
}

fn load_large() -> Result<Parser> {
    let name = format!("{LARGE}.bin");
    let command = std::env::current_exe().and_then(std::fs::canonicalize);
    let places = [
        PACKAGE_FOLDER.get().map(|folder| folder.join(&name)),
        command.ok().map(|command| command.with_file_name(&name)),
    ];
    match places.into_iter().flatten().find(|it| it.is_file()) {
        Some(path) => Parser::load(path),
        None => Parser::find(LARGE),
    }
}
