//! Writes any grammar in the native form.

use std::fmt::{self, Display, Formatter};

use super::grammar::Written;
use super::lexicon::Lexicon;
use super::paths::EquationsId;
use crate::elementary::notation::{AFTER_NAME, Marks, quoted};
use crate::elementary::{NodeId, Symbol, TreeId};

impl Display for Written {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let start = self.tag.symbols.name(self.tag.start);
        write!(f, "start {}", quoted(start, AFTER_NAME))?;
        self.end_line(self.start_equations, f)?;
        for tree in self.tag.tree_ids() {
            self.write_tree(tree, f)?;
        }
        self.write_families(f)?;
        self.write_lexicon(&self.lexicon, f)
    }
}

impl Written {
    fn name(&self, symbol: Symbol) -> impl Display {
        quoted(self.names.name(symbol), AFTER_NAME)
    }

    /// Writes `mark` and the name, unless that is empty.
    fn write_part(&self, mark: char, symbol: Symbol, f: &mut Formatter<'_>) -> fmt::Result {
        match self.names.name(symbol) {
            "" => Ok(()),
            _ => write!(f, "{mark}{}", self.name(symbol)),
        }
    }

    fn spell_equations(&self, id: EquationsId) -> Vec<String> {
        let equations = self.equations(id).iter();
        equations.map(|each| self.spell_equation(each)).collect()
    }

    fn end_line(&self, equations: EquationsId, f: &mut Formatter<'_>) -> fmt::Result {
        match &*self.spell_equations(equations) {
            [] => writeln!(f),
            equations => writeln!(f, " {{ {} }}", equations.join(", ")),
        }
    }

    fn write_tree(&self, tree: TreeId, f: &mut Formatter<'_>) -> fmt::Result {
        let template = self.template(tree);
        let marks = |node: NodeId| Marks {
            subscript: self.names.name(template.names[node.index()].subscript),
            anchor: template.is_anchor_leaf(node.index()),
        };
        self.tag.write_tree(tree, marks, f)?;
        match &*self.spell_equations(template.equations) {
            [] => writeln!(f),
            equations => writeln!(f, " {{\n  {}\n}}", equations.join("\n  ")),
        }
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

    fn write_lexicon(&self, lexicon: &Lexicon, f: &mut Formatter<'_>) -> fmt::Result {
        for entry in &lexicon.entries {
            f.write_str("entry")?;
            for anchor in &entry.anchors {
                write!(f, " {}", self.name(anchor.lemma))?;
                self.write_part('/', anchor.node.label, f)?;
                self.write_part('~', anchor.node.subscript, f)?;
            }
            f.write_str(":")?;
            for &name in &entry.selects {
                write!(f, " {}", self.name(name))?;
            }
            self.end_line(entry.equations, f)?;
        }
        for form in lexicon.forms.iter().chain(&lexicon.guesses) {
            write!(
                f,
                "word {}: {}",
                self.name(form.word),
                self.name(form.lemma)
            )?;
            self.write_part('/', form.category, f)?;
            self.end_line(form.equations, f)?;
        }
        for clitic in &lexicon.clitics {
            writeln!(f, "clitics {}", quoted(clitic, AFTER_NAME))?;
        }
        Ok(())
    }
}
