//! The input files of `adjoin parse`, one after another.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, vec};

use indicatif::ProgressBar;

use super::ordered::Source;
use crate::text::stream::{Batch, InputFormat, Reader};
use crate::text::{Decoder, Encoding, display_name, open_bytes};
use crate::{Error, Parser, Result};

pub(super) struct Inputs {
    pub(super) paths: vec::IntoIter<PathBuf>,
    pub(super) format: InputFormat,
    pub(super) encoding: Option<Encoding>,
    pub(super) parser: Arc<Parser>,
    pub(super) progress: ProgressBar,
    pub(super) reader: Option<Reader>,
    pub(super) sentences: usize,
}

/// A batch, and how many sentences came before it.
pub(super) struct Job {
    pub(super) batch: Batch,
    pub(super) earlier: usize,
}

impl Inputs {
    fn open(&self, path: &Path) -> Result<Reader> {
        let bytes = self.progress.wrap_read(open_bytes(path)?);
        let decoder = Decoder::new(bytes, display_name(path), self.encoding)?;
        let reader = Reader::new(decoder, self.format, |tag| self.parser.knows_tag(tag))?;
        match size(path) {
            Ok(Some(_)) => Ok(reader),
            _ => reader.noticing_pauses(),
        }
    }
}

impl Source for Inputs {
    type Job = Job;

    fn next_job(&mut self) -> Result<Option<Job>> {
        loop {
            if let Some(reader) = &mut self.reader
                && let Some(batch) = reader.next_batch()?
            {
                let earlier = self.sentences;
                self.sentences += batch.sentences.len();
                return Ok(Some(Job { batch, earlier }));
            }
            let Some(path) = self.paths.next() else {
                return Ok(None);
            };
            self.reader = Some(self.open(&path)?);
        }
    }
}

/// The bytes of all the inputs, unless one is a pipe. A missing file is found before any parsing.
pub(super) fn total_size(paths: &[PathBuf]) -> Result<Option<u64>> {
    let sizes: Vec<_> = paths.iter().map(|path| size(path)).collect::<Result<_>>()?;
    Ok(sizes.into_iter().sum())
}

/// Whether the sentences are being typed.
pub(super) fn is_typed(paths: &[PathBuf]) -> bool {
    paths.iter().any(|path| path == Path::new("-")) && io::stdin().is_terminal()
}

fn size(path: &Path) -> Result<Option<u64>> {
    let of_file = |found: fs::Metadata| found.is_file().then_some(found.len());
    if path == Path::new("-") {
        return Ok(fs::metadata("/dev/stdin").ok().and_then(of_file));
    }
    match fs::metadata(path) {
        Ok(found) if found.is_dir() => Err(Error::input(format!(
            "this is a folder; name its files, as in {}",
            path.join("*.txt").display()
        ))),
        found => found.map(of_file).map_err(Error::from),
    }
    .map_err(|error| error.in_file(path.display()))
}
