//! Finds a grammar's files, and tells its form from their contents.

use std::path::{Path, PathBuf};

use super::grammar::Written;
use super::scanner::Scanner;
use super::source::{Source, files_in};
use super::xml::Kind;
use super::{alto, native, xmg, xml, xtag};
use crate::{Error, Result, text};

/// Reads the grammar at a path. Files beside it are read if it needs them.
pub(crate) fn load(path: &Path) -> Result<Written> {
    if path.is_dir() {
        return load_folder(path);
    }
    let source = Source::open(path)?;
    let folder = path.parent().filter(|_| path.is_file());
    read_source(source, folder)
}

/// Reads one file's text, and no other file.
pub(crate) fn read(name: &str, text: &str) -> Result<Written> {
    let (name, text) = (name.to_owned(), text.to_owned());
    read_source(Source { name, text }, None)
}

fn read_source(source: Source, folder: Option<&Path>) -> Result<Written> {
    let mut lisp = Scanner::new(&source.text, 1, ";");
    while lisp.more() && lisp.eat("#+") {
        lisp.take_while(|c| !c.is_whitespace());
    }
    if lisp.eat("(") && lisp.more() {
        if lisp.eat("\"") {
            return xtag::read_trees(&source);
        } else if let Some(folder) = folder.filter(|_| lisp.eat("defgrammar")) {
            return xtag::read(&source, folder);
        }
    }
    match xml::kind(&source.text) {
        Some(Kind::Lexicon) => {
            let cause = "this is a lexicon; give the file of trees that lies beside it";
            Err(Error::input(cause).in_file(&source.name))
        }
        Some(kind) => {
            let beside = folder
                .filter(|_| kind == Kind::AnchoredTrees)
                .map(xml_files);
            xmg::read(&source, &lexicons(beside.transpose()?.unwrap_or_default()))
        }
        None if alto::is_alto(&source.text) => alto::read(&source, folder),
        None => native::read(&source.name, &source.text),
    }
}

/// The XMG files of a folder. Other XML, and what cannot be read, is none of ours.
fn xml_files(folder: &Path) -> Result<Vec<(Kind, Source)>> {
    let files = files_in(folder)?
        .into_iter()
        .filter(|(name, _)| name.ends_with(".xml"));
    let sources = files.filter_map(|(_, path)| {
        Source::open(&path)
            .inspect_err(|error| log::warn!("{error}; skipped"))
            .ok()
    });
    Ok(sources
        .filter_map(|source| Some((xml::kind(&source.text)?, source)))
        .collect())
}

fn lexicons(files: Vec<(Kind, Source)>) -> Vec<Source> {
    let lexicons = files.into_iter().filter(|(kind, _)| *kind == Kind::Lexicon);
    lexicons.map(|(_, source)| source).collect()
}

fn load_folder(folder: &Path) -> Result<Written> {
    let files = files_in(folder)?;
    let ending_in = |ending| {
        let found = files.iter().filter(move |(name, _)| name.ends_with(ending));
        found.map(|(_, path)| path.clone()).collect::<Vec<_>>()
    };
    let mut candidates = ending_in(".gram");
    if candidates.is_empty() {
        // A lexicon in the folder says that the grammar meant is one with anchors.
        let xml = xml_files(folder)?;
        let has_lexicon = xml.iter().any(|(kind, _)| *kind == Kind::Lexicon);
        let wanted = |kind| kind == Kind::AnchoredTrees || kind == Kind::Trees && !has_lexicon;
        let grammars = xml.into_iter().filter(|(kind, _)| wanted(*kind));
        candidates.extend(grammars.map(|(_, source)| PathBuf::from(source.name)));
        candidates.extend(ending_in(".tag"));
    }
    let cause = match &candidates[..] {
        [only] => return read_source(Source::open(only)?, Some(folder)),
        [] => {
            "the folder has no grammar: no .gram file of XTAG, XML of XMG, or .tag file".to_owned()
        }
        several => {
            let names: Vec<String> = several
                .iter()
                .map(|path| text::display_name(path))
                .collect();
            format!(
                "the folder has several grammars; give one of {}",
                names.join(", ")
            )
        }
    };
    Err(Error::input(cause).in_file(folder.display()))
}
