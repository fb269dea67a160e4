//! A web page with all that is known of a sentence.

use super::trees::marked;
use crate::elementary::NodeKind;
use crate::trees::draw::{Panel, html};
use crate::{Derivation, Forest, Result};

/// The most selected trees that a rejection shows.
const SELECTED_TREES: usize = 200;
/// The most readings of one derivation that are shown unless more are asked for.
pub(crate) const READINGS: usize = 4;

const LEGEND: &str = "In a derivation tree a dashed line is a substitution and a solid line an \
    adjunction, with the address in the parent's tree beside it. In a matrix, values with the same \
    boxed number are one value; t is a node's top and b its bottom.";

impl Forest {
    /// A web page that needs no other file. It has the first `most` derivations, each with its
    /// trees, features and meaning, or else the reason why there is none.
    pub fn to_html(&self, most: usize) -> Result<String> {
        let mut out = String::new();
        html::begin_page(&self.sentence(), &mut out);
        self.write_html(most, READINGS, &mut out)?;
        html::end_page(&mut out);
        Ok(out)
    }

    fn sentence(&self) -> String {
        match self.tokens().len() {
            0 => "The empty sentence".to_owned(),
            _ => Vec::from_iter(self.tokens()).join(" "),
        }
    }

    /// The sentence's part of a page. With no `readings`, the features are left out.
    pub(crate) fn write_html(&self, most: usize, readings: usize, out: &mut String) -> Result<()> {
        html::element("h1", &self.sentence(), out);
        let guessed = Vec::from_iter(self.guessed());
        if !guessed.is_empty() {
            html::element(
                "p",
                &format!("Not in the lexicon, and guessed: {}", guessed.join(", ")),
                out,
            );
        }
        if let Some(why) = self.rejection() {
            html::element("p", &format!("Rejected: {why}"), out);
            self.write_selected_trees(out);
            return Ok(());
        }
        let count = self.count()?;
        let verdict = match count.to_u64() {
            Some(1) => "one derivation".to_owned(),
            _ if count.is_infinite() => "endless derivations".to_owned(),
            _ => format!("{count} derivations"),
        };
        let rest = match count.to_u64().is_some_and(|count| count <= most as u64) {
            true => String::new(),
            false => format!(" The first {most}, which have the fewest trees, are shown."),
        };
        html::element("p", &format!("Accepted, with {verdict}.{rest}"), out);
        html::element("p", LEGEND, out);
        let readings = if self.stock.written.has_features() {
            readings
        } else {
            0
        };
        for (number, derivation) in (1..).zip(self.derivations().take(most)) {
            write_derivation(&derivation?, number, readings, out)?;
        }
        Ok(())
    }

    fn write_selected_trees(&self, out: &mut String) {
        let Some(selection) = self
            .stock
            .selection
            .as_ref()
            .filter(|it| !it.sources.is_empty())
        else {
            return;
        };
        let (written, grammar) = (&self.stock.written, &selection.grammar);
        let count = selection.sources.len();
        let summary = match count > SELECTED_TREES {
            true => {
                format!("The first {SELECTED_TREES} of the {count} trees that the words select")
            }
            false => "The trees that the words select".to_owned(),
        };
        html::begin_fold(&summary, count <= 20, out);
        for (id, &source) in grammar
            .tree_ids()
            .zip(&selection.sources)
            .take(SELECTED_TREES)
        {
            let leaves = written
                .template(source)
                .anchors
                .iter()
                .map(|it| &grammar.tree(id).nodes[it.index() + 1]);
            let words = leaves.map(|leaf| match leaf.kind {
                NodeKind::Empty => "ε",
                _ => grammar.symbols.name(leaf.label),
            });
            let tree = marked(written, source, &Vec::from_iter(words));
            html::figure(Some(&grammar.anchored_name(id)), &Panel::Tree(&tree), out);
        }
        html::end_fold(out);
    }
}

fn write_derivation(
    derivation: &Derivation,
    number: usize,
    most: usize,
    out: &mut String,
) -> Result<()> {
    let readings = if most > 0 {
        derivation.features(most.saturating_add(1))?
    } else {
        Vec::new()
    };
    html::begin_fold(
        &format!("Derivation {number}: {}", derivation.derivation_tree()),
        number == 1,
        out,
    );
    html::figure(Some("Derivation tree"), &derivation.panel(), out);
    html::figure(
        Some("Derived tree"),
        &Panel::Tree(derivation.derived_tree()),
        out,
    );
    for (number, features) in (1..).zip(readings.iter().take(most)) {
        let summary = match readings.len() {
            1 => "Features".to_owned(),
            _ => format!("Features, in reading {number}"),
        };
        html::begin_fold(&summary, number == 1, out);
        for (title, panel) in features.panels() {
            html::figure(Some(&title), &panel, out);
        }
        html::end_fold(out);
    }
    if readings.len() > most {
        html::element(
            "p",
            "The lexicon gives this derivation more readings than are shown.",
            out,
        );
    }
    html::end_fold(out);
    Ok(())
}
