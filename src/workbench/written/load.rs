//! Finds a grammar's files, and tells its form from their contents.

use std::path::{Path, PathBuf};

use super::grammar::Written;
use super::scanner::Scanner;
use super::source::{Source, files_in};
use super::xmg::{self, Contents, XmgFiles};
use super::{alto, native, xtag};
use crate::{Error, Result, text};

/// Reads the grammar at a path. Files beside it are read if it needs them.
pub(crate) fn load(path: &Path, named: &XmgFiles) -> Result<Written> {
    if path.is_dir() {
        return load_folder(path, named);
    }
    let source = Source::open(path)?;
    let folder = path.parent().filter(|_| path.is_file());
    read_source(source, folder, named)
}

/// Reads one file's text, and no other file.
pub(crate) fn read(name: &str, text: &str) -> Result<Written> {
    let (name, text) = (name.to_owned(), text.to_owned());
    read_source(Source { name, text }, None, &XmgFiles::default())
}

fn read_source(source: Source, folder: Option<&Path>, named: &XmgFiles) -> Result<Written> {
    if let Some(contents) = Contents::of(&source.text) {
        if let Some(what) = contents.companion() {
            let cause = format!("this is {what}; give the file of trees that lies beside it");
            return Err(Error::input(cause).in_file(&source.name));
        }
        return xmg::read(&source, contents, folder, named);
    } else if *named != XmgFiles::default() {
        let cause = "files of lemmas, morphs, frames and types go only with trees in XMG's XML";
        return Err(Error::usage(cause).in_file(&source.name));
    }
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
    match alto::is_alto(&source.text) {
        true => alto::read(&source, folder),
        false => native::read(&source, folder),
    }
}

fn load_folder(folder: &Path, named: &XmgFiles) -> Result<Written> {
    let files = files_in(folder)?;
    let ending_in = |ending| {
        let found = files.iter().filter(move |(name, _)| name.ends_with(ending));
        found.map(|(_, path)| path.clone()).collect::<Vec<_>>()
    };
    let mut candidates = ending_in(".gram");
    if candidates.is_empty() {
        // A lexicon in the folder says that the grammar meant is one with anchors.
        let xml = xmg::xml_files(folder)?;
        let has_lexicon = xml.iter().any(|file| file.contents.is_lexicon());
        let is_wanted = |it: Contents| it.is_trees() && (it.has_anchors || !has_lexicon);
        let grammars = xml.into_iter().filter(|file| is_wanted(file.contents));
        candidates.extend(grammars.map(|file| PathBuf::from(file.source.name)));
        candidates.extend(ending_in(".tag"));
    }
    let cause = match &candidates[..] {
        [only] => return read_source(Source::open(only)?, Some(folder), named),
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
