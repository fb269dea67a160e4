//! The check, made before any command starts, that it will not write to a file that it reads.

use std::path::{Path, PathBuf};

use clap::ArgMatches;

use crate::text::folder::holds;
use crate::text::written::{Identity, check_is_not_output};
use crate::{Error, Parser, Result};

/// The flags that name a file to write. Any other path is taken to be read.
const WRITTEN: [&str; 2] = ["out", "histogram"];
/// The first argument of `grep` may be no path at all. If it is one, it is checked when it is found.
const PATTERN: &str = "pattern";

pub(super) fn check(mut matches: &ArgMatches) -> Result<()> {
    let (mut read, mut written) = (vec![Path::new("-")], Vec::new());
    while let Some((_, command)) = matches.subcommand() {
        matches = command;
        for id in matches.ids().map(clap::Id::as_str) {
            let paths = matches.try_get_many::<PathBuf>(id).ok().flatten();
            let paths = paths.into_iter().flatten().map(PathBuf::as_path);
            match id {
                PATTERN => {}
                _ if WRITTEN.contains(&id) => written.extend(paths.map(|path| (id, path))),
                _ => read.extend(paths),
            }
        }
    }
    read.iter().try_for_each(|path| check_is_not_output(path))?;
    for (flag, path) in written {
        // To these flags `-` is a name like any other.
        let path_in_full = Path::new(".").join(path);
        let Some(output) = Identity::of(&path_in_full) else {
            continue;
        };
        let is_output = |file: &Path| Identity::of(file).is_some_and(|it| it == output);
        // The model of an earlier run may lie among the trees, since no search of a folder reads it.
        let has_output = |folder: &Path| holds(folder, is_output) && Parser::load(path).is_err();
        if (read.iter()).any(|input| is_output(input) || input.is_dir() && has_output(input)) {
            let cause = format!("--{flag} would overwrite one of the inputs; name another file");
            return Err(Error::usage(cause).in_file(path.display()));
        }
    }
    Ok(())
}
