//! Files of sentences, as the library's users read them.

use std::collections::VecDeque;
use std::path::Path;

use super::file::FileSentences;
use super::inputs::InputFiles;
use super::options::InputOptions;
use crate::text::open_bytes;
use crate::{Result, Sentence};

/// The sentences of files and folders, in any form that `adjoin parse` reads, one at a time.
///
/// A record or a file that cannot be read gives an error, and the reading can go on after it. In
/// the forms that have a sentence a line, a blank line gives an empty sentence.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("notes.txt");
/// std::fs::write(&path, "Rain fell.\n\nRoads flooded.\n")?;
/// let sentences = adjoin::Sentences::read([&path], &Default::default())?;
/// let sentences = sentences.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(sentences[1].origin().unwrap().line(), 3);
/// # Ok::<(), adjoin::Error>(())
/// ```
pub struct Sentences {
    inputs: InputFiles,
    current: Option<FileSentences>,
    ready: VecDeque<Result<Sentence>>,
}

impl Sentences {
    /// Finds the files, which are read as they are needed. `-` is standard input.
    pub fn read<P: AsRef<Path>>(
        paths: impl IntoIterator<Item = P>,
        options: &InputOptions,
    ) -> Result<Self> {
        let mut inputs = InputFiles::new(paths, options.clone(), &[])?;
        Ok(Self {
            ready: inputs.faults.drain(..).map(Err).collect(),
            inputs,
            current: None,
        })
    }

    /// False at the end of the last file. A file that fails is given up.
    fn advance(&mut self) -> Result<bool> {
        if let Some(mut current) = self.current.take() {
            if let Some(batch) = current.next_batch()? {
                self.ready.extend(batch.faults.into_iter().map(Err));
                self.ready.extend(batch.sentences.into_iter().map(Ok));
                self.current = Some(current);
            }
            return Ok(true);
        }
        let Some(file) = self.inputs.files.next() else {
            return Ok(false);
        };
        let decoder = self.inputs.decode(&file, open_bytes(&file.path)?)?;
        self.current = Some(self.inputs.sentences(&file, decoder)?);
        Ok(true)
    }
}

impl Iterator for Sentences {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.advance() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
        self.ready.pop_front()
    }
}

impl std::fmt::Debug for Sentences {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Sentences").finish_non_exhaustive()
    }
}
