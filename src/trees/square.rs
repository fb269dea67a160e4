//! Trees in square brackets, as syntax courses and LaTeX's `qtree` and `forest` write them.

use std::borrow::Cow;

use super::between::is_comment;

fn from_first_tree(text: &str) -> &str {
    let lines = text.split_inclusive('\n');
    let skipped = lines.take_while(|line| line.trim().is_empty() || is_comment(line));
    let rest = text[skipped.map(str::len).sum::<usize>()..].trim_start();
    rest.strip_prefix("\\Tree").unwrap_or(rest).trim_start()
}

/// Whether a text that is known to hold trees has them in square brackets.
pub(crate) fn is_square(text: &str) -> bool {
    let inside = from_first_tree(text).strip_prefix('[');
    inside.is_some_and(|it| !it.trim_start().starts_with(['{', '"']))
}

/// Whether it starts with a tree that prose would not pass for: a label in capitals over another,
/// and nothing after it on its line.
pub(super) fn has_labels(text: &str) -> bool {
    let text = from_first_tree(text);
    let mut depth = 0;
    let end = text.bytes().position(|byte| {
        depth += isize::from(byte == b'[') - isize::from(byte == b']');
        depth == 0
    });
    let Some(end) = end else { return false };
    let is_labelled = |bracket: &str| {
        let label = bracket
            .trim_start_matches(['.', '_'])
            .split_whitespace()
            .next();
        label.is_some_and(|it| {
            it.len() <= 2 || !it.contains(char::is_lowercase) || it.ends_with('P')
        }) && label.is_some_and(|it| it.starts_with(char::is_uppercase) && !it.contains(']'))
    };
    let after = text[end + 1..]
        .lines()
        .next()
        .unwrap_or_default()
        .trim_start();
    text[..end].split('[').filter(|it| is_labelled(it)).count() >= 2
        && (after.is_empty() || after.starts_with('['))
}

/// The text in Penn bracketing, with the same lines.
pub(super) fn in_round_brackets(text: &str) -> Cow<'_, str> {
    if !is_square(text) {
        return text.into();
    }
    let mut out = String::with_capacity(text.len());
    text.split_inclusive('\n')
        .for_each(|line| push_round(line, &mut out));
    out.into()
}

/// Appends a line in Penn bracketing.
pub(super) fn push_round(line: &str, out: &mut String) {
    if is_comment(line) {
        return out.push_str(line);
    }
    let mut rest = line
        .strip_prefix("\\Tree")
        .map_or(line, str::trim_ascii_start);
    let push_words = |words: &str, out: &mut String| {
        out.push_str(&words.replace('(', "-LRB-").replace(')', "-RRB-"));
    };
    while let Some(at) = rest.find(['[', ']']) {
        push_words(&rest[..at], out);
        let (opens, after) = (rest[at..].starts_with('['), &rest[at + 1..]);
        let inside = &after[..after.find(['[', ']']).unwrap_or(after.len())];
        let is_word =
            after[inside.len()..].starts_with(']') && inside.split_whitespace().count() == 1;
        rest = after;
        if !opens {
            out.push(')');
        } else if is_word {
            out.push(' ');
            push_words(inside, out);
            rest = &after[inside.len() + 1..];
        } else {
            out.push('(');
            let label = after.strip_prefix(['.', '_']);
            rest = label
                .filter(|it| it.starts_with(char::is_alphabetic))
                .unwrap_or(after);
        }
    }
    push_words(rest, out);
}
