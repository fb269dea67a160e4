//! Attaches punctuation, once the words have their heads
//! (universaldependencies.org/u/dep/punct.html).

use std::ops::Range;

use super::relation::Relation;
use super::words::Words;

/// Each word's first and last descendant, itself included.
fn extents(words: &Words) -> Vec<(usize, usize)> {
    let mut extents = Vec::from_iter((0..words.len()).map(|at| (at, at)));
    let mut waiting = vec![0_u32; words.len()];
    for head in words.iter().filter_map(|word| word.head) {
        waiting[head] += 1;
    }
    for start in 0..words.len() {
        // A word passes its extent up once all its dependents have.
        let mut at = start;
        while waiting[at] == 0 {
            waiting[at] = u32::MAX;
            let Some(head) = words[at].head else { break };
            extents[head] = (
                extents[head].0.min(extents[at].0),
                extents[head].1.max(extents[at].1),
            );
            waiting[head] -= 1;
            at = head;
        }
    }
    extents
}

pub(super) fn attach_punctuation(words: &mut Words, root: usize) {
    let is_mark = |words: &Words, at: usize| words[at].head.is_none() && at != root;
    let extents = extents(words);
    // The highest word whose phrase ends, or starts, at this word.
    let highest = |words: &Words, word: usize, edge: fn((usize, usize)) -> usize| {
        let above = std::iter::successors(Some(word), |&at| words[at].head);
        above.take_while(|&at| edge(extents[at]) == word).last()
    };
    // Each mark that opened, with the first word after it.
    let mut opened: Vec<(usize, usize)> = Vec::new();
    let mut start = 0;
    while start < words.len() {
        let end = (start..words.len())
            .find(|&at| !is_mark(words, at))
            .unwrap_or(words.len());
        if end > start {
            let before = start.checked_sub(1);
            let left = before.and_then(|word| highest(words, word, |it| it.1));
            let right = (end < words.len())
                .then(|| highest(words, end, |it| it.0))
                .flatten();
            let follows_its_head = |&at: &usize| words[at].head.is_none_or(|head| head < start);
            let head = right
                .filter(follows_its_head)
                .or(left)
                .or(right)
                .or(before)
                .unwrap_or(root);
            // The marks from here on are not yet known to be inside a pair.
            let mut outside = start;
            for mark in start..end {
                words.attach(mark, Relation::Punct, head);
                let pair = opened.pop_if(|it| closes(words[it.0].form, words[mark].form));
                match pair {
                    Some((opener, first)) if first < start => {
                        words[opener].head = Some(highest_within(words, first, first..start));
                        let last = highest_within(words, start - 1, first..start);
                        words[outside..=mark]
                            .iter_mut()
                            .for_each(|it| it.head = Some(last));
                        outside = mark + 1;
                    }
                    None if opens(words[mark].form, words[mark].penn_tag) => {
                        opened.push((mark, end))
                    }
                    _ => {}
                }
            }
        }
        start = end + 1;
    }
}

/// The highest word over this one that is between a pair of marks.
fn highest_within(words: &Words, word: usize, pair: Range<usize>) -> usize {
    /// Keeps the time linear when pairs are nested.
    const HIGHEST: usize = 32;
    let above = std::iter::successors(Some(word), |&at| words[at].head);
    let inside = above.take(HIGHEST).take_while(|at| pair.contains(at));
    inside.last().unwrap_or(word)
}

fn opens(mark: &str, tag: &str) -> bool {
    matches!(
        mark,
        "(" | "[" | "{" | "<" | "“" | "‘" | "``" | "`" | "\"" | "«" | "-LRB-"
    ) || tag == "``"
}

fn closes(opener: &str, mark: &str) -> bool {
    matches!(
        (opener, mark),
        ("(", ")")
            | ("[", "]")
            | ("{", "}")
            | ("<", ">")
            | ("«", "»")
            | ("-LRB-", "-RRB-")
            | ("“" | "``" | "\"", "”" | "''" | "\"")
            | ("‘" | "`" | "'", "’" | "'")
    )
}
