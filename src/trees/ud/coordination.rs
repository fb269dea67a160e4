//! Conjuncts are joined into one part before a phrase's own rule runs, so that what they share
//! goes to the first.

use super::labels::{ADVERBIAL, COORDINATED, Category, Tag};
use super::relation::Relation;
use super::words::{Part, Pause, Words, spanning};

/// Converts some of a phrase's parts as if they were all of it.
pub(super) type Rule<'r> = &'r dyn Fn(&mut Words, &[Part]) -> Part;

fn is_conjunction(part: &Part) -> bool {
    part.category == Category::Conjp
        || part.tag == Tag::Conjunction && part.first == part.head && part.category != Category::Np
}

/// What conjuncts have in common.
fn kind(part: &Part) -> Category {
    use Category::*;
    match (part.category, part.tag) {
        (Word, Tag::Adjective) => Adjp,
        (Word, Tag::Adverb) => Advp,
        (Word, Tag::Number) => Qp,
        (Word, Tag::Preposition | Tag::To | Tag::Particle) => Prt,
        (Word, tag) if tag.is_verb() => Word,
        (Word | Nml, _) => Np,
        (Inverted | Sbarq | Frag, _) => S,
        (category, _) => category,
    }
}

/// Leaves the parts that remain at the start of `parts`, and gives their number.
pub(super) fn coordinate(
    words: &mut Words,
    category: Category,
    parts: &mut [Part],
    rule: Rule,
) -> usize {
    // `parts[..kept]` is what is left of those before `at`.
    let (mut kept, mut at) = (0, 0);
    while at < parts.len() {
        let conjunctions = parts[at..]
            .iter()
            .take_while(|it| is_conjunction(it))
            .count();
        let start = at + conjunctions;
        if conjunctions == 0 || kept == 0 || start == parts.len() {
            parts.copy_within(at..start.max(at + 1), kept);
            kept += conjunctions.max(1);
            at += conjunctions.max(1);
            continue;
        }
        let is_flat_noun = matches!(category, Category::Np | Category::Nml)
            && parts[kept - 1].is_word()
            && kind(&parts[kept - 1]) == Category::Np;
        if is_flat_noun {
            kept = join_last_run(words, &mut parts[..kept], rule);
        }
        let ahead = parts[start..].iter().take_while(|it| !is_conjunction(it));
        let ahead = &parts[start..start + ahead.count()];
        let (left, length) = conjuncts(&parts[..kept], ahead, is_flat_noun);
        let right = match &ahead[..length] {
            [only] => *only,
            several => rule(words, several),
        };
        for conjunction in &parts[at..start] {
            // In *but not*, the adverb belongs to the conjunct.
            for word in &mut words[conjunction.first..=conjunction.last] {
                if word.relation == Relation::Advmod && word.head == Some(conjunction.head) {
                    word.head = Some(right.head);
                }
            }
            words.attach(conjunction.head, Relation::Cc, right.head);
        }
        let first = first_conjunct(words, &parts[..=left]);
        let head = parts[first].head;
        for part in &parts[first + 1..=left] {
            words.attach(part.head, Relation::Conj, head);
        }
        words.attach(right.head, Relation::Conj, head);
        parts[first] = spanning(parts[first], &[right]).with(COORDINATED);
        parts.copy_within(left + 1..kept, first + 1);
        kept -= left - first;
        at = start + length;
    }
    kept
}

/// In a flat noun phrase a conjunct is all the words since the last comma.
fn join_last_run(words: &mut Words, parts: &mut [Part], rule: Rule) -> usize {
    let is_parted = |part: &Part| !matches!(words.pause_before(part), Pause::None | Pause::Hyphen);
    let start = parts.iter().rposition(is_parted).unwrap_or(0);
    let start = start + usize::from(is_conjunction(&parts[start]) && start + 1 < parts.len());
    if start + 1 < parts.len() {
        parts[start] = rule(words, &parts[start..]);
        parts[start].category = Category::Nml;
    }
    start + 1
}

/// Which part before a conjunction is a conjunct, and how many after it make the next.
fn conjuncts(before: &[Part], after: &[Part], is_flat_noun: bool) -> (usize, usize) {
    let last = before.len() - 1;
    if is_flat_noun {
        let is_within = |part: &&Part| {
            use Category::*;
            matches!(part.category, Word | Nml | Adjp | Qp) && part.tag != Tag::Possessive
        };
        return (last, after.iter().take_while(is_within).count().max(1));
    }
    // An adverb or the like may stand between a conjunct and its conjunction.
    let is_aside = |part: &Part| {
        use Category::*;
        part.is(ADVERBIAL) || matches!(kind(part), Advp | Prn | Intj | Pp | Sbar)
    };
    let like = |left: usize| after.iter().position(|it| kind(it) == kind(&before[left]));
    let skipped = last.checked_sub(1).filter(|_| is_aside(&before[last]));
    let pair = [Some(last), skipped]
        .into_iter()
        .flatten()
        .find_map(|it| Some((it, like(it)?)));
    let unlike = || (last, after.iter().position(|it| !is_aside(it)).unwrap_or(0));
    let (left, right) = pair.unwrap_or_else(unlike);
    (left, right + 1)
}

/// The conjunct that a list with commas starts with.
fn first_conjunct(words: &Words, parts: &[Part]) -> usize {
    let mut first = parts.len() - 1;
    while first > 0
        && !parts[first].is(COORDINATED)
        && matches!(
            words.pause_before(&parts[first]),
            Pause::Comma | Pause::Long
        )
        && kind(&parts[first - 1]) == kind(&parts[first])
        && parts[first - 1].is(ADVERBIAL) == parts[first].is(ADVERBIAL)
    {
        first -= 1;
    }
    first
}
