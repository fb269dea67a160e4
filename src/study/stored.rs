//! The output of `adjoin parse --output json`, made to look like the files that it came from.

use std::io::{Seek, Write};
use std::sync::Once;

use crate::text::stream::source_files;
use crate::text::{Annotation, Decoder};
use crate::trees::{clean, clean_keeping_functions};
use crate::{Error, Node, Result, Sentence, Tree};

/// Whether the records are of several files. If they cannot be read again, they go to `copy`.
pub(super) fn has_several_files(
    decoder: &mut Decoder,
    mut copy: Option<&mut std::fs::File>,
) -> Result<bool> {
    /// No longer line is a record.
    const LONGEST_LINE: usize = 64 << 20;
    let (mut text, mut first, mut several) = (String::new(), None, false);
    loop {
        let start = text.len();
        let has_more = decoder.read_more(&mut text)?;
        if let Some(copy) = &mut copy {
            copy.write_all(&text.as_bytes()[start..])?;
        }
        let whole = match text[start..].rfind('\n') {
            _ if !has_more || text.len() > LONGEST_LINE => text.len(),
            Some(end) => start + end + 1,
            None => 0,
        };
        let mut files = text[..whole].lines().flat_map(source_files);
        several = several || files.any(|file| *first.get_or_insert_with(|| file.clone()) != file);
        drop(files);
        text.drain(..whole);
        if !has_more || several && copy.is_none() {
            copy.map(Seek::rewind).transpose()?;
            return Ok(several);
        }
    }
}

/// The tree that came with a sentence, with the words as they were typed and not as brackets
/// escape them.
pub(super) fn tree(sentence: &Sentence) -> Result<Option<Tree>> {
    let written = sentence.origin().map_or("", |origin| &origin.tree);
    if written.is_empty() || sentence.is_empty() {
        return Ok(None);
    }
    let tree = written.parse::<Tree>().ok();
    let fits = |tree: &Tree| {
        let words = tree.nodes().filter(|it| it.is_token()).count();
        let tagged = |it: &Node| it.is_tag() && tree.node(it.index() + 1).is_token();
        words == sentence.len() && tree.nodes().filter(tagged).count() == words
    };
    let unfit = || Error::input("a record's `tree` is no tree over its `tokens`");
    let (tree, mut tokens) = (tree.filter(fits).ok_or_else(unfit)?, sentence.tokens());
    let nodes = tree.nodes().map(|node| {
        let token = node.is_token().then(|| tokens.next()).flatten();
        (
            token.map_or(node.label(), |it| it.word),
            node.children().count(),
        )
    });
    Tree::from_nodes(nodes).map(Some)
}

/// A stored tree as a parse with this annotation would be, unless it has too little.
pub(super) fn with_annotation(
    (tree, stored): (Tree, Annotation),
    wanted: Annotation,
    notice: &Once,
) -> Option<Tree> {
    match wanted {
        _ if stored == wanted => Some(tree),
        Annotation::Plain => clean(&tree),
        Annotation::Functions if stored > wanted => clean_keeping_functions(&tree),
        _ => {
            notice.call_once(|| {
                log::warn!(
                    "the stored trees lack the function tags or gaps that this needs, so their \
                     sentences are parsed again; `adjoin parse --gaps` stores trees that serve any search"
                );
            });
            None
        }
    }
}

/// Gives a sentence the tags of its [`tree`].
pub(super) fn tag(sentence: &mut Sentence, tree: &Tree) {
    let words = tree.nodes().filter(|node| node.is_token());
    let tags = Vec::from_iter(words.map(|word| tree.node(word.index() - 1).label()));
    sentence.fill_tags(|position| tags[position]);
}
