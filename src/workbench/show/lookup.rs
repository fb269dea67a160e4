//! The trees that one word selects, and the lines of the lexicon that choose them.

use serde_json::json;

use super::features::Features;
use super::trees::marked;
use crate::elementary::{self, NodeKind, TreeId};
use crate::trees::draw::{Gallery, Panel};
use crate::workbench::chart::features::{Trees, own_clash, solve_tree};
use crate::workbench::words::Word;
use crate::workbench::written::Written;
use crate::workbench::written::grammar::Reading;
use crate::workbench::written::lexicon::{ANY, Anchor, LITERAL, SILENT, WordForm, agree};
use crate::workbench::written::problem::Place;
use crate::{ChartOptions, Drawing, Error, Grammar, Result, Tree};

/// The most trees that are shown for one word.
const MAX_TREES: usize = 20_000;

/// An elementary tree with a word in its anchor, from [`Grammar::lookup`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Anchoring {
    /// The name of the elementary tree.
    pub name: String,
    /// The tree, marked as by [`Grammar::trees`]. Any other anchors hold their lemmas.
    pub tree: Tree,
    /// The lines that chose it, each as `file:line: ` and the line in the native form.
    pub lines: Vec<String>,
    /// Why no sentence can use it, if the features of the word clash with those of the tree.
    pub clash: Option<String>,
    features: Option<Features>,
}

impl Anchoring {
    /// A drawing of the tree with its lines and, if asked for, its tops, bottoms and meaning.
    pub fn draw(&self, drawing: Drawing, with_features: bool) -> String {
        Gallery::of(drawing, &self.panels(with_features))
    }

    /// One JSON object with `name`, `tree`, `lines`, `clash` and `features`.
    pub fn to_json(&self) -> String {
        let features = self.features.as_ref().map(|it| it.json(false));
        let Self {
            name,
            tree,
            lines,
            clash,
            ..
        } = self;
        json!({"name": name, "tree": tree.to_string(), "lines": lines, "clash": clash, "features": features}).to_string()
    }

    pub(crate) fn panels(&self, with_features: bool) -> Vec<(String, Panel<'_>)> {
        let features = self.features.as_ref().filter(|_| with_features);
        let lines = self.lines.iter().chain(&self.clash).map(String::as_str);
        let mut panels = vec![
            (
                self.name.clone(),
                features.map_or(Panel::Tree(&self.tree), Features::apart),
            ),
            ("Chosen by".to_owned(), Panel::Listing(&[], lines.collect())),
        ];
        let meaning = features.into_iter().flat_map(Features::meaning);
        panels.extend(meaning.map(|(title, panel)| (title.to_owned(), panel)));
        panels
    }
}

impl Grammar {
    /// The trees that a word selects, once for each entry and each reading of the word. They include
    /// those in which it is a co-anchor or a fixed terminal, and those whose features clash with it.
    ///
    /// ```
    /// let grammar: adjoin::Grammar = "iv: (S NP! (V <>))\nentry nap/V: iv\nword naps: nap/V".parse()?;
    /// let found = grammar.lookup("naps")?;
    /// assert_eq!(found[0].tree.to_string(), "(S NP↓ (V naps))");
    /// assert_eq!(found[0].lines[1], "<grammar>:2: entry nap/V: iv");
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    pub fn lookup(&self, word: &str) -> Result<Vec<Anchoring>> {
        let options = ChartOptions::default();
        let mut lookup = Lookup {
            written: &self.written,
            limit: options.max_chart / 100,
            found: Vec::new(),
        };
        for word in self.words(&mut [word].into_iter(), &options)? {
            lookup.add_entries(&word)?;
            lookup.add_fixed(&word)?;
        }
        Ok(lookup.found)
    }
}

struct Lookup<'a> {
    written: &'a Written,
    /// For the features of each tree.
    limit: usize,
    found: Vec<Anchoring>,
}

impl Lookup<'_> {
    fn line(&self, place: Place, text: &str) -> String {
        /// An entry of XMG has all of its frame in it, and that is shown with the features.
        const SHOWN: usize = 160;
        let shown = text
            .chars()
            .take(SHOWN)
            .chain(text.chars().nth(SHOWN).map(|_| '…'));
        format!(
            "{}:{}: {}",
            self.written.shown_file(place),
            place.line,
            String::from_iter(shown)
        )
    }

    fn add_entries(&mut self, word: &Word) -> Result<()> {
        let (written, lexicon) = (self.written, &self.written.lexicon);
        for form in &word.readings {
            let lemmas = Vec::from_iter(lexicon.lemmas_of(form, written.names.get(ANY)));
            let fills = |anchor: &Anchor| {
                lemmas.contains(&anchor.lemma) && agree(form.category, anchor.node.label)
            };
            for (number, entry) in lexicon.entries.iter().enumerate() {
                if let Some(own) = entry.anchors.iter().position(fills) {
                    self.add_entry(number, own, form, &word.text)?;
                }
            }
        }
        Ok(())
    }

    /// `own` is the entry's anchor that the word fills.
    fn add_entry(&mut self, number: usize, own: usize, form: &WordForm, word: &str) -> Result<()> {
        let (written, entry) = (self.written, &self.written.lexicon.entries[number]);
        let listed = form
            .place
            .map(|place| self.line(place, &written.spell_form(form)));
        let lines = Vec::from_iter(
            listed
                .into_iter()
                .chain([self.line(entry.place, &written.spell_entry(number))]),
        );
        for (tree, anchors) in entry
            .selects
            .iter()
            .flat_map(|&it| written.anchored(entry, it))
        {
            let template = written.template(tree);
            let (mut words, mut reading, mut fits) = (Vec::new(), Reading::new(), false);
            for (&anchor, &node) in anchors.iter().zip(&template.anchors) {
                words.push(match written.names.name(entry.anchors[anchor].lemma) {
                    _ if anchor == own => word,
                    SILENT => "ε",
                    lemma => lemma.strip_prefix(LITERAL).unwrap_or(lemma),
                });
                reading.extend((anchor == own).then_some((node, form.equations)));
                reading.extend((anchor == 0).then_some((node, entry.equations)));
                fits |= anchor == own
                    && entry.anchors[own].admits(form.category, template.names[node.index()]);
            }
            if fits {
                self.add(tree, &words, reading, lines.clone())?;
            }
        }
        Ok(())
    }

    /// The trees that have the word as a terminal of their own.
    fn add_fixed(&mut self, word: &Word) -> Result<()> {
        let written = self.written;
        let symbol = written.tag.symbols.get(&word.terminal);
        for tree in written.tag.tree_ids() {
            let template = written.template(tree);
            let holds = written
                .tag
                .tree(tree)
                .nodes
                .iter()
                .enumerate()
                .any(|(index, node)| {
                    let is_anchor = written.has_lexicon() && template.is_anchor_leaf(index);
                    node.kind == NodeKind::Terminal && Some(node.label) == symbol && !is_anchor
                });
            if holds {
                let line = self.line(template.place, "the tree has the word as a terminal");
                self.add(tree, &[], Reading::new(), vec![line])?;
            }
        }
        Ok(())
    }

    fn add(
        &mut self,
        id: TreeId,
        words: &[&str],
        reading: Reading,
        lines: Vec<String>,
    ) -> Result<()> {
        let written = self.written;
        if written.template(id).is_unused {
            return Ok(());
        } else if self.found.len() == MAX_TREES {
            return Err(Error::limit(format!(
                "the word selects more than {MAX_TREES} trees, the most that are shown"
            )));
        }
        // A message names a tree with its terminals, which here would be categories.
        let mut shape = written.tag.tree(id).clone();
        shape
            .nodes
            .iter_mut()
            .filter(|it| it.kind == NodeKind::Terminal)
            .for_each(|it| it.kind = NodeKind::Empty);
        let name = shape.name.clone();
        let grammar = &elementary::Grammar {
            trees: vec![shape],
            ..Default::default()
        };
        let readings = [vec![reading]];
        let trees = Trees {
            written,
            grammar,
            selected: Some((&[id], &readings)),
        };
        let clash =
            own_clash(trees, TreeId(0), self.limit)?.map(|it| format!("feature clash {it}"));
        let tree = marked(written, id, words);
        let solution = clash
            .is_none()
            .then(|| solve_tree(written, id, &readings[0][0], self.limit))
            .transpose()?;
        let features = solution.map(|solution| Features {
            tree: tree.clone(),
            solution,
        });
        self.found.push(Anchoring {
            name,
            tree,
            lines,
            clash,
            features,
        });
        Ok(())
    }
}
