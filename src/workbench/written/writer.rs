//! Writes any grammar in the native form.

use std::fmt::{self, Display, Formatter};

use super::grammar::Written;
use super::lexicon::{Entry, WordForm};
use super::paths::EquationsId;
use crate::elementary::notation::{AFTER_NAME, Marks, quoted};
use crate::elementary::{NodeId, Symbol, TreeId};
use crate::text::append;

/// The alternate flag, `{:#}`, writes an option even if no listed word depends on it.
impl Display for Written {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let start = self.tag.symbols.name(self.tag.start);
        write!(f, "start {}", quoted(start, AFTER_NAME))?;
        writeln!(f, "{}", self.braces(self.start_equations))?;
        self.write_options(f)?;
        self.write_hierarchy(f)?;
        for tree in self.tag.tree_ids() {
            self.write_tree(tree, f)?;
        }
        self.write_families(f)?;
        self.write_lexicon(f)
    }
}

impl Written {
    fn name(&self, symbol: Symbol) -> impl Display {
        quoted(self.names.name(symbol), AFTER_NAME)
    }

    /// `mark` and the name, unless that is empty.
    fn part(&self, mark: char, symbol: Symbol) -> String {
        match self.names.name(symbol) {
            "" => String::new(),
            _ => format!("{mark}{}", self.name(symbol)),
        }
    }

    fn braces(&self, equations: EquationsId) -> String {
        match &*self.spell_description(equations) {
            [] => String::new(),
            equations => format!(" {{ {} }}", equations.join(", ")),
        }
    }

    fn write_options(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let lexicon = &self.lexicon;
        let lemmas = lexicon.entries.iter().map(|entry| entry.anchors[0].lemma);
        let mut words = lexicon.forms.iter().map(|form| form.word).chain(lemmas);
        let mut conventions = lexicon.conventions;
        conventions.exact_case = conventions.exact_case
            && (f.alternate() || words.any(|it| self.names.name(it).contains(char::is_uppercase)));
        let mut chosen = conventions.named().into_iter().filter(|option| *option.1);
        chosen.try_for_each(|(name, _)| writeln!(f, "option {name}"))
    }

    fn write_hierarchy(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let hierarchy = &self.hierarchy;
        for types in &hierarchy.admitted {
            writeln!(f, "type {}", self.spell_types(types))?;
        }
        let mut constraints = hierarchy.on_types.iter().chain(&hierarchy.on_paths);
        constraints.try_for_each(|it| writeln!(f, "constraint {}", self.spell_constraint(it)))
    }

    fn write_tree(&self, tree: TreeId, f: &mut Formatter<'_>) -> fmt::Result {
        let template = self.template(tree);
        let marks = |node: NodeId| Marks {
            subscript: self.names.name(template.names[node.index()].subscript),
            anchor: template.is_anchor_leaf(node.index()),
        };
        self.tag.write_tree(tree, marks, f)?;
        match &*self.spell_description(template.equations) {
            [] => writeln!(f),
            equations => writeln!(f, " {{\n  {}\n}}", equations.join("\n  ")),
        }?;
        if template.is_unused {
            writeln!(
                f,
                "unused {}",
                quoted(&self.tag.tree(tree).name, AFTER_NAME)
            )?;
        }
        Ok(())
    }

    fn write_families(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut families: Vec<_> = self.families.iter().collect();
        families.sort_by_key(|&(&family, trees)| (trees, self.names.name(family)));
        for (&family, trees) in families {
            let names = trees.iter().map(|&tree| &self.tag.tree(tree).name);
            if !names.clone().eq([self.names.name(family)]) {
                let names: Vec<_> = names.map(|name| quoted(name, AFTER_NAME)).collect();
                writeln!(f, "family {}: {}", self.name(family), names.join(" "))?;
            }
        }
        Ok(())
    }

    pub(crate) fn spell_entry(&self, entry: &Entry) -> String {
        let mut line = "entry".to_owned();
        for anchor in &entry.anchors {
            let (category, subscript) = (
                self.part('/', anchor.node.label),
                self.part('~', anchor.node.subscript),
            );
            append!(
                &mut line,
                " {}{category}{subscript}",
                self.name(anchor.lemma)
            );
        }
        line.push(':');
        for &name in &entry.selects {
            append!(&mut line, " {}", self.name(name));
        }
        line + &self.braces(entry.equations)
    }

    pub(crate) fn spell_form(&self, form: &WordForm) -> String {
        let (word, lemma) = (self.name(form.word), self.name(form.lemma));
        let (category, equations) = (self.part('/', form.category), self.braces(form.equations));
        format!("word {word}: {lemma}{category}{equations}")
    }

    fn write_lexicon(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let lexicon = &self.lexicon;
        for entry in &lexicon.entries {
            writeln!(f, "{}", self.spell_entry(entry))?;
        }
        for form in lexicon.forms.iter().chain(&lexicon.guesses) {
            writeln!(f, "{}", self.spell_form(form))?;
        }
        for clitic in &lexicon.clitics {
            writeln!(f, "clitics {}", quoted(clitic, AFTER_NAME))?;
        }
        Ok(())
    }
}
