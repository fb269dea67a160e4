//! Tells whether a file that is to be read is one that this process writes.

use std::fs::Metadata;
use std::path::Path;
use std::sync::LazyLock;

use same_file::Handle;

use crate::{Error, Result};

/// A regular file, whatever path or link leads to it. Pipes and terminals have no identity here.
#[derive(PartialEq)]
pub(crate) struct Identity(Handle);

impl Identity {
    /// `-` is standard input.
    pub(crate) fn of(path: &Path) -> Option<Self> {
        if path == Path::new("-") {
            return Self::of_handle(Handle::stdin().ok()?);
        }
        // Opening a named pipe would wait for its writer.
        path.metadata().ok().filter(Metadata::is_file)?;
        Handle::from_path(path).ok().map(Self)
    }

    fn of_handle(handle: Handle) -> Option<Self> {
        let metadata = handle.as_file().metadata().ok()?;
        metadata.is_file().then_some(Self(handle))
    }
}

type Stream = LazyLock<Option<Identity>>;
static OUTPUT: Stream = LazyLock::new(|| Identity::of_handle(Handle::stdout().ok()?));
static MESSAGES: Stream = LazyLock::new(|| Identity::of_handle(Handle::stderr().ok()?));

fn goes_to(stream: &Stream, path: &Path) -> bool {
    stream.is_some() && Identity::of(path) == **stream
}

/// Whether standard output or standard error goes to this file.
pub(super) fn is_being_written(path: &Path) -> bool {
    goes_to(&OUTPUT, path) || goes_to(&MESSAGES, path)
}

/// A command that read its own output would feed on it until the disk is full.
pub(crate) fn check_is_not_output(path: &Path) -> Result<()> {
    if !goes_to(&OUTPUT, path) {
        return Ok(());
    }
    let error = Error::usage("the output goes to this input; send it to another file");
    Err(match path == Path::new("-") {
        true => error.in_file("<stdin>"),
        false => error.in_file(path.display()),
    })
}
