//! Writes any grammar in the native form.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

use super::grammar::Written;
use super::lexicon::WordForm;
use super::paths::EquationsId;
use super::weights::{NONE, OTHER, START, Target};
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
        self.write_attachments(f)?;
        self.write_lexicon(f)
    }
}

/// In as few digits as read back the same.
fn weight(weight: Option<&f64>) -> String {
    match weight {
        None => String::new(),
        Some(&weight) if weight == 0.0 || (1e-4..1e6).contains(&weight) => format!(" [{weight}]"),
        Some(weight) => format!(" [{weight:e}]"),
    }
}

/// The name of a tree or family in a list, where it must not look like a weight or a keyword.
fn listed(name: &str) -> Cow<'_, str> {
    match name.starts_with('[') || [START, OTHER, NONE].contains(&name) {
        true => quoted(name, "[<"),
        false => quoted(name, AFTER_NAME),
    }
}

impl Written {
    fn name(&self, symbol: Symbol) -> impl Display {
        quoted(self.names.name(symbol), AFTER_NAME)
    }

    /// `mark` and the name, unless that is empty.
    pub(super) fn part(&self, mark: char, symbol: Symbol) -> String {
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
        f.write_str(&weight(self.weights.trees.get(&tree)))?;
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

    fn write_attachments(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (&target, weights) in &self.weights.attachments {
            match target {
                Target::Start => write!(f, "attach {START}:")?,
                Target::Node(host, node) => {
                    let host = self.tag.tree(host);
                    let special = [AFTER_NAME, "@<"].concat();
                    write!(
                        f,
                        "attach {}@{}:",
                        quoted(&host.name, &special),
                        host.address(node)
                    )?;
                }
            }
            for (&tree, own) in &weights.named {
                write!(
                    f,
                    " {}{}",
                    listed(&self.tag.tree(tree).name),
                    weight(Some(own))
                )?;
            }
            for (keyword, own) in [(OTHER, weights.other), (NONE, weights.none)] {
                if own.is_some() {
                    write!(f, " {keyword}{}", weight(own.as_ref()))?;
                }
            }
            writeln!(f)?;
        }
        Ok(())
    }

    /// `number` is the entry's place in the lexicon.
    pub(crate) fn spell_entry(&self, number: usize) -> String {
        let entry = &self.lexicon.entries[number];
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
            append!(&mut line, " {}", listed(self.names.name(name)));
        }
        line + &weight(self.weights.entries.get(&number)) + &self.braces(entry.equations)
    }

    pub(crate) fn spell_form(&self, form: &WordForm) -> String {
        let (word, lemma) = (self.name(form.word), self.name(form.lemma));
        let (category, equations) = (self.part('/', form.category), self.braces(form.equations));
        let weight = weight(form.number.and_then(|it| self.weights.forms.get(&it)));
        format!("word {word}: {lemma}{category}{weight}{equations}")
    }

    fn write_lexicon(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let lexicon = &self.lexicon;
        for entry in 0..lexicon.entries.len() {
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
