//! Reads Alto's `.tag` form, which it calls tulipac, with the meaning that Alto gives it.
//!
//! Alto reads a file's includes first, then its trees, its families and its words, wherever they
//! stand. A later tree or family replaces an earlier one of its name.

mod syntax;
mod trees;

use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

pub(super) use self::syntax::is_alto;
use self::syntax::{Named, Selection, TreeNode};
use super::builder::{Builder, MAX_FILES};
use super::grammar::Written;
use super::lexicon::{ANY, SILENT};
use super::paths::{Equation, EquationsId, Origin};
use super::source::Source;
use crate::{Error, Result};

/// The file that defines a family, and the trees that it lists there.
type FamilyLine = (String, Named<Vec<String>>);

/// The statements of all files, each with the name of its file.
#[derive(Default)]
struct Definitions {
    seen: Vec<PathBuf>,
    trees: IndexMap<String, (String, Named<TreeNode>)>,
    /// Every definition of each family.
    families: IndexMap<String, Vec<FamilyLine>>,
    /// With each, how many definitions of its family came before it.
    selections: Vec<(String, Selection, usize)>,
}

/// `folder` is where included files are looked for.
pub(super) fn read(source: &Source, folder: Option<&Path>) -> Result<Written> {
    let mut builder = Builder::new();
    builder.grammar.lexicon.conventions.exact_case = true;
    let mut definitions = Definitions::default();
    definitions
        .seen
        .extend(Path::new(&source.name).canonicalize());
    definitions.gather(source, folder, &mut builder)?;
    for (file, tree) in definitions.trees.values() {
        builder.in_file(file, |builder| trees::add(tree, builder))?;
    }
    trees::warn_of_adjunction_at_words(&mut builder);
    for (file, family) in definitions.families.values().filter_map(|all| all.last()) {
        builder.in_file(file, |builder| {
            let mut members = family.value.iter();
            members.try_for_each(|tree| builder.family_member(family.line, &family.name, tree))
        })?;
    }
    definitions.add_lexicon(&mut builder)?;
    builder.finish()
}

impl Definitions {
    /// The recursion is as deep as there are files, which is bounded.
    fn gather(
        &mut self,
        source: &Source,
        folder: Option<&Path>,
        builder: &mut Builder,
    ) -> Result<()> {
        builder.in_file(&source.name, |builder| {
            let statements = syntax::parse(&source.text)?;
            for Named { line, name, .. } in &statements.includes {
                self.include(name, folder, builder)
                    .map_err(|error| match error.file() {
                        None => error.at_line(*line),
                        Some(_) => error,
                    })?;
            }
            let mut replace = |kind, line, (file, old_line): (&str, usize), name: &str| {
                let cause = format!("the {kind} {name} replaces the one at {file}:{old_line}");
                builder.notice(line, cause);
            };
            for tree in statements.trees {
                if let Some((file, old)) = self.trees.get(&tree.name) {
                    replace("tree", tree.line, (file, old.line), &tree.name);
                }
                self.trees
                    .insert(tree.name.clone(), (source.name.clone(), tree));
            }
            for family in statements.families {
                let all = self.families.entry(family.name.clone()).or_default();
                if let Some((file, old)) = all.last() {
                    replace("family", family.line, (file, old.line), &family.name);
                }
                all.push((source.name.clone(), family));
            }
            for selection in statements.selections {
                let earlier = self.families.get(&selection.selects).map_or(0, Vec::len);
                self.selections
                    .push((source.name.clone(), selection, earlier));
            }
            Ok(())
        })
    }

    /// Alto looks in the working folder. Here the including file's own folder comes first.
    fn include(&mut self, name: &str, folder: Option<&Path>, builder: &mut Builder) -> Result<()> {
        let mut paths = folder
            .into_iter()
            .flat_map(|it| [it.join(name), name.into()]);
        let missing = || Error::input(format!("the included file {name} is not there"));
        let path = paths.find(|path| path.is_file()).ok_or_else(missing)?;
        let canonical = path.canonicalize()?;
        if self.seen.contains(&canonical) {
            return Ok(());
        } else if self.seen.len() > MAX_FILES {
            return Err(Error::limit(format!(
                "the grammar includes more than {MAX_FILES} files"
            )));
        }
        self.seen.push(canonical);
        self.gather(&Source::open(&path)?, path.parent(), builder)
    }

    /// The trees that a selection stands for, and the names by which its entries select them. A
    /// word keeps the family that it met, though a later file defines that family again.
    fn selected<'a>(&'a self, selection: &'a Selection, earlier: usize) -> [&'a [String]; 2] {
        let own = std::slice::from_ref(&selection.selects);
        match self.families.get(&selection.selects) {
            Some(all) if (1..all.len()).contains(&earlier) => [&all[earlier - 1].1.value; 2],
            Some(all) => [&all[all.len() - 1].1.value, own],
            None => [own; 2],
        }
    }

    fn add_lexicon(&self, builder: &mut Builder) -> Result<()> {
        let mut used = FxHashSet::default();
        for (file, selection, earlier) in &self.selections {
            let [trees, names] = self.selected(selection, *earlier);
            builder.copy_equations(trees.len() / 16 + names.len() * selection.words.len() / 16)?;
            used.extend(trees.iter().filter_map(|name| builder.tree_named(name)));
            builder.in_file(file, |builder| add_words(selection, trees, names, builder))?;
        }
        // Alto makes rules only of the trees that words name, whether they have anchors or not.
        if !self.selections.is_empty() {
            for tree in builder.grammar.tag.tree_ids() {
                let template = &mut builder.grammar.templates[tree.index()];
                template.is_unused = template.anchors.is_empty() && !used.contains(&tree);
            }
        }
        Ok(())
    }
}

/// Each word becomes an entry of its own, since a lemma's words belong to that one statement.
fn add_words(
    selection: &Selection,
    trees: &[String],
    names: &[String],
    builder: &mut Builder,
) -> Result<()> {
    // The word stands at every anchor of a tree, and gives its features to each.
    let with_several = trees.iter().filter_map(|name| {
        let template = builder.grammar.template(builder.tree_named(name)?);
        let anchors = template
            .anchors
            .iter()
            .map(|node| template.names[node.index()]);
        (anchors.len() > 1).then(|| (name, Vec::from_iter(anchors)))
    });
    let with_several = Vec::from_iter(with_several);
    for word in &selection.words {
        let equations = |origin, builder: &mut Builder| -> Result<Vec<Equation>> {
            builder.copy_equations(1 + selection.features.len())?;
            let lists = [&selection.features, &word.features];
            let lists =
                lists.map(|list| trees::equations(list, origin, word.line, "word@", builder));
            Ok(lists.concat())
        };
        let mut anchor = builder.anchor(&word.word, "", "");
        if [ANY, SILENT].contains(&&*word.word) {
            anchor = builder.literal(&word.word, "");
            builder.form(
                Some(builder.place(word.line)),
                &word.word,
                anchor,
                EquationsId::default(),
            );
        }
        if with_several.len() < trees.len() {
            let own = equations(Origin::Implied, builder)?;
            let own = builder.equations(own);
            builder.entry(word.line, vec![anchor], names, own)?;
        }
        for (tree, nodes) in &with_several {
            let mut all = Vec::new();
            for &node in nodes {
                all.extend(equations(Origin::Bottom(node), builder)?);
            }
            let all = builder.equations(all);
            builder.entry(word.line, vec![anchor; nodes.len()], [tree], all)?;
        }
    }
    Ok(())
}
