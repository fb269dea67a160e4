//! Function tags, empty elements and their antecedents, which are added to a finished tree.
//!
//! The search never sees this stage, so the plain tree is the same with it and without. It has
//! three steps, each with a [`Classifier`] of its own:
//!
//! 1. Each phrase gets its function tags.
//! 2. Each **site**, a place beside a child of a phrase, gets its **empties**: subtrees with no word.
//! 3. Each empty that refers to a phrase is linked to it. That phrase is its **antecedent**.
//!
//! A **binder** is a phrase of a kind that nearly always has a gap further on, as a fronted
//! wh-phrase has. Which phrases those are is learned, like all else: no rule names a label.
//! The features and their hashes are part of the model format.

mod binders;
pub(crate) mod classifier;
pub(crate) mod functions;
pub(crate) mod gaps;
pub(crate) mod habits;
pub(crate) mod inventory;
pub(crate) mod keys;
pub(crate) mod links;
pub(crate) mod outline;
pub(crate) mod sites;
mod write;

use std::ops::Range;

use self::classifier::{Desk, States};
use self::outline::Outline;
use self::write::Writer;
use crate::Tree;
use crate::parser::model::Extras;
use crate::text::Annotation;

/// What an annotated parse keeps of its plain self.
#[derive(Clone)]
pub(super) struct Additions {
    pub(super) plain: Tree,
    /// The nodes of the annotated tree that the plain one lacks, in order.
    pub(super) added: Vec<Range<usize>>,
    pub(super) annotation: Annotation,
}

impl Additions {
    /// For each node of the plain tree, its index in the annotated one.
    pub(super) fn places(&self) -> impl Iterator<Item = usize> {
        let starts = [0].into_iter().chain(self.added.iter().map(|it| it.end));
        let ends = self.added.iter().map(|it| it.start).chain([usize::MAX]);
        let kept = starts.zip(ends).flat_map(|(start, end)| start..end);
        kept.take(self.plain.nodes().len())
    }
}

/// One thread's buffers.
#[derive(Default)]
pub(super) struct Annotator {
    outline: Outline,
    desk: Desk,
    gaps: gaps::Finder,
    writer: Writer,
}

impl Annotator {
    pub(super) fn annotate(
        &mut self,
        model: &Extras,
        with_gaps: bool,
        states: States,
        tree: &mut Tree,
    ) -> Additions {
        let (outline, desk) = (&mut self.outline, &mut self.desk);
        outline.read(tree, model.heads());
        let (functions, gaps) = (model.functions.as_deref(), model.gaps.as_deref());
        if let Some(functions) = functions {
            functions.assign(outline, states, desk);
        }
        let gaps = gaps.filter(|_| with_gaps);
        if let Some(gaps) = gaps {
            self.gaps.insert(gaps, outline, states, desk);
        }
        let functions = functions.map_or(&[][..], |it| &it.classes);
        let empties = gaps.map_or(&[][..], |it| &it.inventory.empties);
        let (whole, added) = self.writer.write(outline, tree, functions, empties);
        let plain = std::mem::replace(tree, whole);
        let annotation = Annotation::of(true, with_gaps);
        Additions {
            plain,
            added,
            annotation,
        }
    }
}
