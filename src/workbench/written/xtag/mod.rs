//! Reads an XTAG grammar as it is distributed (XTAG Research Group, 2001).

mod english;
mod lisp;
mod morphology;
mod notation;
mod syntax;
mod templates;
mod trees;

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use self::lisp::Lisp;
use self::notation::read_equations;
use self::templates::Templates;
use super::builder::Builder;
use super::grammar::Written;
use super::scanner::Scanner;
use super::source::{Source, files_in};
use crate::text::excerpt;
use crate::{Error, Result};

/// Two families may differ only in case, so in a file's name `_p` stands for `P`.
fn family_name(path: &Path) -> String {
    let file = path.file_name().unwrap_or_default().to_string_lossy();
    let stem = file.trim_end_matches(".gz").rsplit_once('.');
    stem.unwrap_or_default().0.replace("_p", "P")
}

/// Reads one file of trees. With no lexicon, its words are the anchors' categories.
pub(super) fn read_trees(source: &Source) -> Result<Written> {
    let mut builder = Builder::new();
    builder.in_file(&source.name, |builder| trees::read(source, None, builder))?;
    builder.finish()
}

/// Reads the files that a `.gram` file names.
pub(super) fn read(index: &Source, folder: &Path) -> Result<Written> {
    let mut builder = Builder::new();
    builder.tolerates_unknown_families = true;
    builder.grammar.lexicon.conventions.any_category = true;
    let definition = builder.in_file(&index.name, |builder| definition(index, builder))?;
    let listed = |keyword, subfolder, extension| {
        let files = listed(&definition, keyword, &folder.join(subfolder), extension);
        files.map_err(|error| error.in_file(&index.name))
    };
    for (keyword, is_family) in [(":tree-files", false), (":family-files", true)] {
        for path in listed(keyword, "grammar", "trees")? {
            let source = Source::open(&path)?;
            let family = is_family.then(|| family_name(&path));
            builder.in_file(&source.name, |builder| {
                trees::read(&source, family.as_deref(), builder)
            })?;
        }
    }
    let mut templates = Templates::default();
    for path in listed(":templates-files", "syntax", "lex")? {
        let source = Source::open(&path)?;
        builder.in_file(&source.name, |builder| templates.read(&source, builder))?;
    }
    let lexicons = listed(":lexicon-files", "syntax", "flat")?;
    for path in lexicons
        .into_iter()
        .chain(listed(":syntax-default", "syntax", "dat")?)
    {
        let source = Source::open(&path)?;
        builder.in_file(&source.name, |builder| {
            syntax::read(&source, &mut templates, builder)
        })?;
    }
    let databases = listed(":morphology-files", "morphology", "flat")?;
    let databases: Vec<Source> = databases
        .iter()
        .map(|path| Source::open(path))
        .collect::<Result<_>>()?;
    let mapping = folder.join("syntax_morph.mapping");
    let mapping = mapping
        .is_file()
        .then(|| Source::open(&mapping))
        .transpose()?;
    let mut analyses = morphology::read(&databases, mapping.as_ref(), &mut builder)?;
    builder.in_file(&index.name, |builder| {
        if definition
            .items()
            .get(1)
            .is_some_and(|name| name.is_symbol("english"))
        {
            english::complete(&mut analyses, &mut templates, builder)?;
        }
        morphology::add(&analyses, &mut templates, builder)
    })?;
    builder.finish()
}

/// The `defgrammar` list. Its start features go to the builder.
fn definition<'a>(index: &'a Source, builder: &mut Builder) -> Result<Lisp<'a>> {
    let mut text = Scanner::new(&index.text, 1, ";");
    while let Some(list) = Lisp::read(&mut text)? {
        if !list
            .items()
            .first()
            .is_some_and(|head| head.is_symbol("defgrammar"))
        {
            continue;
        }
        if let Some(start) = list
            .items()
            .iter()
            .find_map(|item| item.property(":start-feature"))
        {
            let equations =
                read_equations(start.string().unwrap_or_default(), start.line, builder)?;
            let equations = Vec::from_iter(equations.into_iter().map(|(_, equation)| equation));
            builder.grammar.start_equations = builder.equations(equations);
        }
        warn_of_unread_lists(&list, builder);
        return Ok(list);
    }
    Err(text.error("the file has no defgrammar"))
}

fn warn_of_unread_lists(definition: &Lisp, builder: &mut Builder) {
    const READ: [&str; 8] = [
        ":default-pathname",
        ":start-feature",
        ":tree-files",
        ":family-files",
        ":templates-files",
        ":lexicon-files",
        ":syntax-default",
        ":morphology-files",
    ];
    /// These say nothing of which sentences the grammar has.
    const HARMLESS: [&str; 2] = [":corpus-data-files", ":example-files"];
    for list in definition.items() {
        let Some(keyword) = list.items().first().and_then(Lisp::symbol) else {
            continue;
        };
        let is_among =
            |keywords: &[&str]| keywords.iter().any(|it| it.eq_ignore_ascii_case(keyword));
        let cause = format!("{} is not read", excerpt(keyword));
        if is_among(&HARMLESS) {
            builder.warn(builder.place(list.line), cause);
        } else if !is_among(&READ) {
            builder.notice(list.line, cause);
        }
    }
}

/// The files named under a keyword. Case is ignored if it must be: the distribution
/// has passed through file systems that do not keep it.
fn listed(
    definition: &Lisp,
    keyword: &str,
    folder: &Path,
    extension: &str,
) -> Result<Vec<PathBuf>> {
    let is_wanted = |list: &&Lisp| {
        list.items()
            .first()
            .is_some_and(|head| head.is_symbol(keyword))
    };
    let Some(list) = definition.items().iter().find(is_wanted) else {
        return Ok(Vec::new());
    };
    let exact: FxHashMap<String, PathBuf> = files_in(folder)?.into_iter().collect();
    let folded: FxHashMap<_, _> = exact
        .iter()
        .map(|(name, path)| (name.to_lowercase(), path))
        .collect();
    let mut seen = FxHashSet::default();
    let mut files = Vec::new();
    for (name, line) in list
        .items()
        .iter()
        .filter_map(|item| Some((item.string()?, item.line)))
    {
        let file = format!("{name}.{extension}");
        let Some(path) = exact
            .get(&file)
            .or_else(|| folded.get(&file.to_lowercase()).copied())
        else {
            let cause = format!("{} is not there", folder.join(file).display());
            return Err(Error::input(cause).at_line(line));
        };
        if seen.insert(path) {
            files.push(path.clone());
        }
    }
    Ok(files)
}
