//! The files that the paths of an input stand for.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::file::FileSentences;
use super::options::InputOptions;
use super::{office, passed_over};
use crate::text::folder::{extension, files_and_faults, has_extension};
use crate::text::written::check_is_not_output;
use crate::text::{Decoder, Decoding, display_name, sniff};
use crate::{Error, Result};

const EXTENSIONS: [&str; 26] = [
    "txt", "text", "tok", "pos", "tagged", "conll", "conllu", "vrt", "csv", "tsv", "tab", "jsonl",
    "ndjson", "md", "markdown", "html", "htm", "xhtml", "srt", "vtt", "docx", "docm", "odt",
    "xlsx", "xlsm", "ods",
];

pub(crate) struct InputFile {
    pub(crate) path: PathBuf,
    /// A pipe or a terminal has none.
    pub(crate) size: Option<u64>,
    /// Whether it was found in a folder, and not named.
    pub(crate) is_found: bool,
}

/// The files of an input, with the means to read each.
pub(crate) struct InputFiles {
    pub(crate) files: std::vec::IntoIter<InputFile>,
    pub(crate) options: InputOptions,
    /// What could not be reached in the folders.
    pub(crate) faults: Vec<Error>,
    decoding: Decoding,
}

impl InputFiles {
    /// A missing file is found here, before any is read. Folders also give the files that have
    /// one of `more_extensions`.
    pub(crate) fn new<P: AsRef<Path>>(
        paths: impl IntoIterator<Item = P>,
        options: InputOptions,
        more_extensions: &[&str],
    ) -> Result<Self> {
        let decoding = Decoding {
            exact: options.exact_offsets,
            ..Decoding::named(options.encoding.as_deref())?
        };
        let (mut files, mut faults) = (Vec::new(), Vec::new());
        for path in paths {
            let path = path.as_ref();
            let is_found = path != Path::new("-") && path.is_dir();
            let paths = match is_found {
                true => files_of_sentences(path, more_extensions, &mut faults)?,
                false => vec![path.to_owned()],
            };
            for path in paths {
                check_is_not_output(&path)?;
                files.push(InputFile {
                    size: size(&path)?,
                    path,
                    is_found,
                });
            }
        }
        Ok(Self {
            files: files.into_iter(),
            options,
            faults,
            decoding,
        })
    }

    /// One file, which need not be on a disk.
    pub(crate) fn of(file: InputFile, options: InputOptions) -> Result<Self> {
        Ok(Self {
            files: vec![file].into_iter(),
            ..Self::new::<&Path>([], options, &[])?
        })
    }

    pub(crate) fn decode(
        &self,
        file: &InputFile,
        bytes: impl Read + Send + 'static,
    ) -> Result<Decoder<'static>> {
        let name = display_name(&file.path);
        let (head, bytes) =
            sniff::peek(Box::new(bytes)).map_err(|it| Error::from(it).in_file(&name))?;
        let is_document = office::is_document(&head, &extension(&file.path), &self.options);
        match is_document.map_err(|it| it.in_file(&name))? {
            true => office::convert(bytes, &name, &self.options, &self.decoding.notices),
            false => Decoder::with(bytes, name, self.decoding.clone()),
        }
    }

    pub(crate) fn sentences(
        &self,
        file: &InputFile,
        decoder: Decoder<'static>,
    ) -> Result<FileSentences> {
        FileSentences::new(decoder, &self.options, file.size.is_none())
    }
}

fn files_of_sentences(
    folder: &Path,
    more_extensions: &[&str],
    faults: &mut Vec<Error>,
) -> Result<Vec<PathBuf>> {
    let (files, mut unreached) = files_and_faults(folder);
    if files.is_empty() && !unreached.is_empty() {
        return Err(unreached.swap_remove(0));
    }
    faults.append(&mut unreached);
    files_to_read(folder, files, more_extensions)
}

/// The files whose extensions are known, or all if there is no such file.
pub(crate) fn files_to_read(
    folder: &Path,
    files: Vec<PathBuf>,
    more_extensions: &[&str],
) -> Result<Vec<PathBuf>> {
    let is_known =
        |file: &PathBuf| has_extension(file, &EXTENSIONS) || has_extension(file, more_extensions);
    let (known, others): (Vec<_>, Vec<_>) = files.into_iter().partition(is_known);
    match (known.is_empty(), others.first()) {
        (true, None) => {
            Err(Error::input("this is a folder with no file to read").in_file(folder.display()))
        }
        (true, Some(_)) => Ok(others),
        (false, _) => {
            passed_over::name(folder, &others);
            Ok(known)
        }
    }
}

fn size(path: &Path) -> Result<Option<u64>> {
    let of_file = |found: fs::Metadata| found.is_file().then_some(found.len());
    if path == Path::new("-") {
        return Ok(fs::metadata("/dev/stdin").ok().and_then(of_file));
    }
    let found = fs::metadata(path).map_err(|error| Error::from(error).in_file(path.display()))?;
    Ok(of_file(found))
}
