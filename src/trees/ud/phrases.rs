//! The walk over a tree, and the rules for the phrases that are neither nouns nor clauses.

use super::clauses::{clause, subordinate_clause};
use super::coordination::coordinate;
use super::labels::{ADVERBIAL, CLAUSAL, Category, FINITE, FUNCTIONS, Tag, Traits, VOCATIVE, WH};
use super::nominals::{after_noun, noun_phrase};
use super::numbers::quantity;
use super::outline::Branch;
use super::predicates::{Governor, modifier};
use super::relation::Relation::*;
use super::words::{Part, Pause, Words, spanning};

/// A phrase whose children are being converted.
struct Open {
    branch: Branch,
    next_child: usize,
    /// Where its children start among the parts.
    first_part: usize,
}

/// Attaches the words of each phrase to its head, from the bottom up. Gives the head of all.
pub(super) fn convert_phrases(branches: &[Branch], words: &mut Words) -> Option<usize> {
    let mut parts: Vec<Part> = Vec::with_capacity(32);
    let mut open: Vec<Open> = Vec::with_capacity(32);
    let mut next = (!branches.is_empty()).then_some(0);
    loop {
        match next.map(|at| (at, branches[at])) {
            Some((_, branch)) if branch.category == Category::Word => {
                parts.extend(words.part(branch.word));
            }
            Some((at, branch)) => open.push(Open {
                branch,
                next_child: at + 1,
                first_part: parts.len(),
            }),
            None => {}
        }
        let Some(phrase) = open.last_mut() else {
            return parts.first().map(|part| part.head);
        };
        if phrase.next_child < phrase.branch.end {
            let child = phrase.next_child;
            phrase.next_child = branches[child].end;
            next = (!branches[child].has_left).then_some(child);
            continue;
        }
        next = phrase.branch.guest.take();
        if next.is_none() {
            let (branch, first) = (phrase.branch, phrase.first_part);
            open.pop();
            if first < parts.len() {
                let whole = convert(words, branch.category, branch.traits, &mut parts[first..]);
                let host = open.last().filter(|_| branch.has_left);
                parts[first] = placed(whole, &branch, host.map(|it| it.branch.word), words.len());
                parts.truncate(first + 1);
            }
        }
    }
}

/// A phrase that has moved takes no room at its gap, and its clause still starts with it. So the
/// rules see the right words and punctuation at the edges of the phrases between.
fn placed(part: Part, branch: &Branch, gap: Option<usize>, length: usize) -> Part {
    let (first, last) = match gap {
        Some(next) => (next.min(length - 1), next.clamp(1, length) - 1),
        None if branch.traits & WH != 0 => (part.first.min(branch.word), part.last),
        None => return part,
    };
    Part {
        first,
        last,
        ..part
    }
}

fn convert(words: &mut Words, category: Category, traits: Traits, parts: &mut [Part]) -> Part {
    let rule = |words: &mut Words, parts: &[Part]| by_rule(words, category, traits, parts);
    let count = match parts.len() > 2 {
        true => coordinate(words, category, parts, &rule),
        false => parts.len(),
    };
    let whole = match &parts[..count] {
        // The first word of a fixed expression is all that is left of its phrase.
        [only]
            if only.is_word()
                && only.tag == Tag::Preposition
                && words[only.head].expression.is_some() =>
        {
            *only
        }
        [only] if only.is_tagged(Tag::Interjection) && category == Category::Np => {
            only.heading(Category::Intj)
        }
        parts => rule(words, parts).with(if count == 1 { parts[0].traits & WH } else { 0 }),
    };
    Part {
        traits: whole.traits & !FUNCTIONS | traits & (FUNCTIONS | WH),
        ..whole
    }
}

fn by_rule(words: &mut Words, category: Category, traits: Traits, parts: &[Part]) -> Part {
    use Category::*;
    let is_led = parts.len() > 1 && parts[0].is_tagged(Tag::Preposition);
    let found = match category {
        Adjp | Advp | Vp | Conjp if is_led && words[parts[0].head].expression.is_some() => {
            prepositional_phrase(words, parts)
        }
        Np | Nml => Some(noun_phrase(words, category, parts)),
        S if is_labelled(words, parts) => {
            let said = clause(words, category, traits, &parts[1..]);
            said.map(|said| {
                words
                    .join(&[parts[0], said], 0, |_, _, _| Parataxis)
                    .heading(Frag)
            })
        }
        Vp | S | Inverted => clause(words, category, traits, parts),
        Sbar | Sbarq => subordinate_clause(words, category, traits, parts)
            .or_else(|| is_led.then(|| prepositional_phrase(words, parts))?),
        Pp => prepositional_phrase(words, parts),
        Adjp | Advp => Some(adjective_phrase(words, category, traits, parts)),
        Qp => Some(quantity(words, parts)),
        Conjp => Some(conjunction_phrase(words, parts)),
        _ => None,
    };
    found.unwrap_or_else(|| Part {
        category,
        ..fragment(words, parts)
    })
}

/// Whether a clause starts with its speaker or its heading, as in *Note: it rains*.
fn is_labelled(words: &Words, parts: &[Part]) -> bool {
    let [label, next, ..] = parts else {
        return false;
    };
    label.is_nominal() && next.is_nominal() && words.pause_before(next) == Pause::Colon
}

fn prepositional_phrase(words: &mut Words, parts: &[Part]) -> Option<Part> {
    use Category::*;
    let is_preposition = |it: &Part| {
        it.is_word() && !it.tag.is_noun() && !matches!(it.tag, Tag::Number | Tag::Conjunction)
    };
    let is_plain = |it: &Part| it.is_word() && matches!(it.tag, Tag::Preposition | Tag::To);
    let first = parts
        .iter()
        .position(is_plain)
        .or_else(|| parts.iter().position(is_preposition));
    let object = first.and_then(|first| {
        let after = || first + 1..parts.len();
        let is_aside =
            |it: &Part| matches!(it.category, Advp | Prn | Intj | Edited) || is_preposition(it);
        after()
            .find(|&at| !is_aside(&parts[at]))
            .or(after().next_back())
    });
    let head = object
        .or_else(|| parts.iter().position(|it| it.category == Pp))
        .or(first)?;
    let object = parts[head];
    let is_clausal =
        object.is(CLAUSAL) || object.category.is_clause() || matches!(object.category, Sbar | Vp);
    let marker = if is_clausal { Mark } else { Case };
    // An adverb does in *out of town*, and where the phrase has no preposition.
    let lacks_one = object.category != Pp && !parts[..head].iter().any(is_plain);
    let acts_as_preposition = |words: &Words, at: usize| {
        lacks_one && at + 1 == head
            || matches!(
                &*words[parts[at].head].lower,
                "out" | "off" | "up" | "along"
            )
    };
    let whole = words.join(parts, head, |words, at, part| match part.tag {
        Tag::Adverb if at < head && part.is_word() && acts_as_preposition(words, at) => Case,
        Tag::Adverb => Advmod,
        _ if at < head && is_preposition(part) => marker,
        _ if at < head && part.is_nominal() => NmodUnmarked,
        _ if at < head => modifier(words, part, false),
        _ if part.category == Pp && words.pause_before(part) == Pause::Comma => Conj,
        _ => after_noun(words, &object, part),
    });
    Some(whole.heading(Pp).with(if is_clausal { CLAUSAL } else { 0 }))
}

/// `ADJP` and `ADVP`.
fn adjective_phrase(words: &mut Words, category: Category, traits: Traits, parts: &[Part]) -> Part {
    use Category::*;
    let follows = |it: &Part| matches!(it.category, Pp | S | Sbar | Vp | Prn);
    let core = &parts[..1 + parts[1..].iter().take_while(|it| !follows(it)).count()];
    let is_like = |it: &Part| match it.category {
        Word if category == Adjp => matches!(
            it.tag,
            Tag::Adjective | Tag::Participle | Tag::Gerund | Tag::Past
        ),
        Word => {
            matches!(it.tag, Tag::Adverb | Tag::Adjective | Tag::Particle)
                && !matches!(&*words[it.head].lower, "enough" | "else")
        }
        other => other == category,
    };
    let listed = core.iter().position(is_like).filter(|&at| {
        core.get(at + 1)
            .is_some_and(|next| is_like(next) && words.pause_before(next) == Pause::Comma)
    });
    let head = listed
        .or_else(|| core.iter().rposition(is_like))
        .or_else(|| {
            core.iter()
                .rposition(|it| it.is_word() && !it.tag.is_noun())
                .filter(|_| category == Advp)
        })
        .unwrap_or(core.len() - 1);
    let governing = Part {
        category: Word,
        ..parts[head]
    };
    let mut governor = Governor::new(governing, traits, false);
    for (at, part) in parts.iter().enumerate().filter(|it| it.0 != head) {
        let relation = match part.tag {
            _ if listed.is_some() && at > head && part.category == parts[head].category => Conj,
            Tag::Preposition
                if at < head && matches!(&*words[part.head].lower, "at" | "in" | "of") =>
            {
                Case
            }
            // *Thought-provoking*.
            Tag::Noun if at < head && part.is_word() && governing.tag.is_verb() => Compound,
            Tag::Preposition if at < head && part.is_word() => Advmod,
            Tag::Determiner if at < head && part.is_word() && words[part.head].lower != "all" => {
                Det
            }
            Tag::Number if governing.tag.is_noun() => Nummod,
            Tag::Adjective if governing.tag.is_noun() => Amod,
            Tag::Adjective if at < head => Advmod,
            // *Worth it*.
            _ if at > head
                && part.category == Np
                && words.pause_before(part) == Pause::None
                && category == Adjp =>
            {
                Obj
            }
            _ => {
                governor.take(words, part, at > head);
                continue;
            }
        };
        words.attach(part.head, relation, governing.head);
    }
    spanning(parts[head], parts).heading(category)
}

/// *But also*, *not only*.
fn conjunction_phrase(words: &mut Words, parts: &[Part]) -> Part {
    let head = parts.iter().position(|it| it.tag == Tag::Conjunction);
    let whole = words.join(parts, head.unwrap_or(parts.len() - 1), |_, _, _| Advmod);
    whole.heading(if head.is_some() {
        Category::Conjp
    } else {
        Category::Advp
    })
}

/// Parts in no known construction. The first that says something is the head.
fn fragment(words: &mut Words, parts: &[Part]) -> Part {
    use Category::*;
    if let [only] = parts {
        return *only;
    }
    if parts
        .iter()
        .all(|it| it.is_word() && (it.tag.is_noun() || it.tag == Tag::Number))
    {
        return noun_phrase(words, Np, parts);
    }
    let is_minor = |it: &Part| {
        matches!(it.category, Intj | Lst | Conjp | Edited | Advp | Prn)
            || it.is(VOCATIVE)
            || it.is_word() && !it.tag.is_noun() && !it.tag.is_verb() && it.tag != Tag::Adjective
    };
    let position = |test: &dyn Fn(&Part) -> bool| parts.iter().position(test);
    let mut head =
        position(&|it| !is_minor(it) && !it.is(ADVERBIAL) && !matches!(it.category, Pp | Sbar))
            .or_else(|| position(&|it| !is_minor(it)))
            .or_else(|| position(&|it| it.category == Advp))
            .unwrap_or(0);
    let is_said = |it: &Part| {
        it.category == Adjp && words.pause_before(it) == Pause::None
            || it.category == Vp && it.is(FINITE)
    };
    let subject =
        (parts[head].is_nominal() && parts.get(head + 1).is_some_and(is_said)).then_some(head);
    head += usize::from(subject.is_some());
    let main = parts[head];
    words.join(parts, head, |words, at, part| {
        let pause = words.pause_before(part);
        match part.category {
            _ if Some(at) == subject => Nsubj,
            _ if part.is(VOCATIVE) => Vocative,
            Sbar if at < head || !main.is_nominal() => Advcl,
            Np if at > head && main.category == Intj => Vocative,
            _ if at < head && part.is_nominal() => OblUnmarked,
            _ if at < head || is_minor(part) => modifier(words, part, at > head),
            S if !part.is(FINITE) && pause == Pause::None => {
                if main.is_nominal() {
                    Acl
                } else {
                    Xcomp
                }
            }
            S | Inverted | Sbarq | Frag => Parataxis,
            Np | Adjp | Vp if pause == Pause::Comma && part.category == main.category => Conj,
            Np if part.tag == Tag::Address && pause != Pause::Colon => List,
            Np if main.is_nominal() && !matches!(pause, Pause::Colon | Pause::Bracket) => Parataxis,
            _ if main.is_nominal() => after_noun(words, &main, part),
            _ => modifier(words, part, true),
        }
    })
}
