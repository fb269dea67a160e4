//! A reader for each format of treebank file. The start of a file tells which it needs.

mod bracketed;
mod columns;
mod crossing;
mod discbracket;
mod export;
mod found;
mod heads;
mod nested;
mod notation;
mod pieces;
mod records;
mod tiger;
mod unread;
mod wrapped;
mod xml;

pub(super) use self::found::{Found, TreeReader};
use self::nested::{NestedXml, Schema};
use self::notation::Notation;
use self::records::is_records;
use self::wrapped::{Unwrapper, Wrapping};
use super::brackets::Brackets;
use super::dialect::Leaves;
use crate::Result;
use crate::text::Decoder;

/// If `is_verbatim`, bracketed trees may have any shape, and two words under a tag are two words.
pub(super) fn reader<'a>(
    mut decoder: Decoder<'a>,
    is_verbatim: bool,
    max_depth: Option<usize>,
) -> Result<Box<dyn TreeReader + 'a>> {
    let start = decoder.preview(|_| false)?;
    if let Some(refusal) = unread::refusal(start) {
        return Err(refusal.in_file(decoder.name()));
    }
    Ok(if export::is_export(start) {
        Box::new(export::Export::new(decoder))
    } else if is_records(start) {
        Box::new(records::Records::new(decoder))
    } else if let Some(schema) = Schema::of(start) {
        Box::new(NestedXml::new(decoder, schema))
    } else if is_xml(start) {
        Box::new(tiger::TigerXml::new(decoder))
    } else {
        let unwrapper = || Unwrapper::new(wrapping(start));
        let trees = unwrapper().rewritten(start).to_string();
        let mut notation = Notation::of(&trees);
        notation.before_lemma.take_if(|_| is_verbatim);
        let leaves = Some(Leaves::of(&notation.without_notes(&trees)));
        let leaves = leaves.filter(|&it| !is_verbatim || it == Leaves::Wrapped);
        let unwrapper = unwrapper();
        Box::new(bracketed::Bracketed::new(
            decoder, unwrapper, leaves, notation, max_depth,
        ))
    })
}

/// Whether the start of a file is that of a treebank, and not of sentences.
pub(crate) fn looks_like_trees(start: &str) -> bool {
    let is_tiger = start.contains("<corpus") || start.contains("<graph");
    export::is_export(start)
        || is_records(start)
        || is_xml(start) && is_tiger
        || Schema::of(start).is_some()
        || unread::refusal(start).is_some()
        || has_tree(&Notation::of(start).without_notes(start), 1)
        || has_tree(&Unwrapper::new(Wrapping::None).rewritten(start), 3)
        || wrapping(start).is_only_trees(start)
        // CorpusSearch may have found nothing, or may print more than this before its first tree.
        || start.starts_with("/*\nPREFACE:")
}

fn wrapping(start: &str) -> Wrapping {
    let starts_with_tree = start.trim_start().starts_with('(') || has_tree(start, 1);
    Wrapping::of(start, starts_with_tree)
}

/// Whether more than the first line is needed to tell a treebank from sentences.
pub(crate) fn may_start_treebank(start: &str) -> bool {
    let start = start.trim_start();
    start.starts_with(['(', '<', '#', '%', '*', ';', '/']) || start.starts_with("Document: ID=")
}

/// Some bracketed treebanks are wrapped in XML, so it is not XML if a line holds a tree.
fn is_xml(start: &str) -> bool {
    let signs = ["<?xml", "<corpus", "<graph"];
    start.trim_start().starts_with('<')
        && signs.iter().any(|sign| start.contains(sign))
        && !has_tree(start, usize::MAX)
}

/// Whether a phrase in brackets is among the first things of a text.
fn has_tree(text: &str, among: usize) -> bool {
    let brackets = Brackets::new(text).for_treebank(Leaves::of(text));
    let mut trees = brackets.take(among).flatten();
    trees.any(|written| written.tree.is_some_and(|tree| tree.nodes().len() > 2))
}
