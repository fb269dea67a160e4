//! A web page with all that is known of a sentence.

use super::parts;
use crate::trees::draw::{Panel, html};
use crate::workbench::chart::features::{Solution, near_miss, solve_near_miss};
use crate::workbench::chart::weights::Weight;
use crate::{Derivation, Features, Forest, Result};

/// The most selected trees that a rejection shows.
const SELECTED_TREES: usize = 200;
/// The most readings of one derivation that are shown unless more are asked for.
pub(crate) const READINGS: usize = 4;
/// The bytes of a sentence after which its derivations lose their features, and their trees.
const BUDGETS: [(usize, &str); 2] = [
    (
        200_000,
        "To keep the page small, the rest have no features.",
    ),
    (350_000, "The rest have only their derived trees."),
];

const LEGEND: &str = "In a derivation tree a dashed line is a substitution and a solid line an \
    adjunction, with the address in the parent's tree beside it. Each node of a derived tree has \
    the colour and the number of the elementary tree that it came from. In a matrix, values with \
    the same boxed number are one value; t is a node's top and b its bottom.";

const CLASH_LEGEND: &str = "The nearest analysis follows. At a boxed node, what comes from above \
    (t) does not unify with what comes from below (b).";

impl Forest {
    /// A web page that needs no other file. It has the first `most` derivations with their trees,
    /// features and meaning, or else the reason why there is none and the nearest analysis.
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
            self.write_near_miss(out)?;
            self.write_selected_trees(out);
            return Ok(());
        }
        html::element("p", &self.verdict(most)?, out);
        html::element("p", LEGEND, out);
        let readings = if self.stock.written.has_features() {
            readings
        } else {
            0
        };
        let is_alone = most == 1 || self.count()?.to_u64() == Some(1);
        let (start, mut spent) = (out.len(), 0);
        for (number, derivation) in (1..).zip(self.derivations().take(most)) {
            let derivation = derivation?;
            while let Some((_, notice)) = BUDGETS.get(spent).filter(|it| out.len() - start > it.0) {
                html::element("p", notice, out);
                spent += 1;
            }
            let weight = match self.stock.written.weights.is_empty() {
                true => String::new(),
                false => format!(", which weighs {}", derivation.weight()),
            };
            html::begin_fold(
                &format!(
                    "Derivation {number}{weight}: {}",
                    derivation.derivation_tree()
                ),
                is_alone,
                out,
            );
            if spent < BUDGETS.len() {
                write_trees(&derivation, out);
                let readings = if spent == 0 { readings } else { 0 };
                write_features(&derivation, readings, is_alone, out)?;
            } else {
                html::figure(None, &Panel::Tree(derivation.derived_tree()), out);
            }
            html::end_fold(out);
        }
        Ok(())
    }

    fn verdict(&self, most: usize) -> Result<String> {
        let (count, has_weights) = (self.count()?, !self.stock.written.weights.is_empty());
        let mut verdict = match count.to_u64() {
            Some(1) => "Accepted, with one derivation.".to_owned(),
            _ if count.is_infinite() => "Accepted, with endless derivations.".to_owned(),
            _ => format!("Accepted, with {count} derivations."),
        };
        if count.to_u64().is_none_or(|count| count > most as u64) {
            let order = match (self.is_guided, has_weights) {
                (true, _) => "agree best with the guide",
                (_, true) => "weigh most",
                _ => "have the fewest trees",
            };
            verdict += &format!(" The first {most}, which {order}, are shown.");
        }
        if has_weights {
            verdict += &format!(" The sentence weighs {}.", self.weight()?);
        }
        Ok(verdict)
    }

    fn write_near_miss(&self, out: &mut String) -> Result<()> {
        let (trees, limit) = (self.stock.trees(), self.stock.limit);
        let Some(miss) = (self.clashing.as_ref()).and_then(|it| near_miss(it, trees, limit)) else {
            return Ok(());
        };
        let (nodes, clashing) = solve_near_miss(&miss, trees, limit)?;
        let derivation = Derivation::new(miss.derivation, Weight::ONE, &self.stock, &self.words);
        let mut features = Features {
            tree: derivation.derived_tree().clone(),
            solution: Solution {
                nodes,
                ..Solution::default()
            },
        };
        features.hide_empty();
        html::element("p", CLASH_LEGEND, out);
        html::figure(
            Some("The nearest analysis"),
            &features.clashing(&clashing),
            out,
        );
        html::begin_fold(
            &format!("Its trees: {}", derivation.derivation_tree()),
            false,
            out,
        );
        html::element("p", LEGEND, out);
        write_trees(&derivation, out);
        html::end_fold(out);
        Ok(())
    }

    fn write_selected_trees(&self, out: &mut String) {
        let grammar = self.stock.grammar();
        let summary = match grammar.trees.len() {
            _ if self.stock.selection.is_none() => return,
            0 => return,
            1..=SELECTED_TREES => "The trees that the words select".to_owned(),
            count => {
                format!("The first {SELECTED_TREES} of the {count} trees that the words select")
            }
        };
        html::begin_fold(&summary, grammar.trees.len() <= 20, out);
        html::row(out, |out| {
            for id in grammar.tree_ids().take(SELECTED_TREES) {
                let tree = parts::anchored(&self.stock, id);
                html::figure(Some(&grammar.anchored_name(id)), &Panel::Tree(&tree), out);
            }
        });
        html::end_fold(out);
    }
}

fn write_trees(derivation: &Derivation, out: &mut String) {
    parts::write(derivation, out);
    html::figure(Some("Derivation tree"), &derivation.panel(), out);
}

/// Among other derivations, its features are folded and those with no value are hidden.
fn write_features(
    derivation: &Derivation,
    most: usize,
    is_alone: bool,
    out: &mut String,
) -> Result<()> {
    if most == 0 {
        return Ok(());
    }
    let mut readings = derivation.features(most.saturating_add(1))?;
    let has_more = readings.len() > most;
    if !is_alone {
        readings.iter_mut().for_each(Features::hide_empty);
        readings.dedup();
    }
    for (number, features) in (1..).zip(readings.iter().take(most)) {
        let summary = match readings.len() {
            1 => "Features".to_owned(),
            _ => format!("Features, in reading {number}"),
        };
        html::begin_fold(&summary, is_alone && number == 1, out);
        for (title, panel) in features.panels() {
            html::figure(Some(&title), &panel, out);
        }
        html::end_fold(out);
    }
    if has_more {
        html::element(
            "p",
            "The lexicon gives this derivation more readings than are shown.",
            out,
        );
    }
    Ok(())
}
