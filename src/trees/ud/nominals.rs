//! Noun phrases: a head with what stands before and after it.

use super::classes::{
    ADJECTIVE, CLOCK, COMPANY, CONTENT, MONTH, MULTIPLIER, PERSON, THING, TIME, TITLE,
};
use super::labels::{
    ADVERBIAL, CLAUSAL, COORDINATED, Category, FINITE, POSSESSOR, SUBORDINATE, TEMPORAL, Tag, WH,
};
use super::predicates::modifier;
use super::relation::Relation::{self, *};
use super::words::{Part, Pause, Words, spanning};
use crate::text::lexicon::{is_known, is_no_name};

/// `NP` and `NML`.
pub(super) fn noun_phrase(words: &mut Words, category: Category, parts: &[Part]) -> Part {
    if let [quantifier, _, ..] = parts
        && quantifier.category == Category::Qp
        && words[quantifier.last].lower == "of"
        && quantifier.head != quantifier.last
    {
        // MASC has `(NP (QP most of) the students)`. Only the first such phrase is special.
        let whole = plain_noun_phrase(words, category, &parts[1..]);
        words.attach(quantifier.last, Case, whole.head);
        words.attach(whole.head, Nmod, quantifier.head);
        return spanning(*quantifier, parts).heading(category);
    }
    plain_noun_phrase(words, category, parts)
}

fn plain_noun_phrase(words: &mut Words, category: Category, parts: &[Part]) -> Part {
    let (core, rest) = parts.split_at(core_length(words, parts));
    let head = match core {
        [only] => *only,
        _ => base_phrase(words, core),
    };
    let mut whole = spanning(head, parts).heading(category);
    let nouns = rest.iter().filter(|part| part.is_nominal()).count();
    for part in rest {
        let relation = match after_noun(words, &head, part) {
            Appos
                if (nouns > 1 || is_bare(words, &head) && is_bare(words, part))
                    && words.pause_before(part) == Pause::Comma =>
            {
                Conj
            }
            relation => relation,
        };
        words.attach(part.head, relation, head.head);
    }
    if parts.last().is_some_and(|it| it.tag == Tag::Possessive)
        || rest.is_empty() && head.is(POSSESSOR)
    {
        whole.traits |= POSSESSOR;
    }
    whole
}

/// A common noun with no determiner, which is seldom an apposition.
fn is_bare(words: &Words, part: &Part) -> bool {
    part.tag == Tag::Noun && matches!(words[part.first].tag, Tag::Noun | Tag::Adjective)
}

/// How many parts there are up to the end of the head.
fn core_length(words: &Words, parts: &[Part]) -> usize {
    use Category::*;
    let mut has_head = false;
    let ends = |(at, part): (usize, &Part)| {
        let before = at.checked_sub(1).map(|before| &parts[before]);
        let next = parts.get(at + 1);
        let leads_to_noun = next.is_some_and(|it| it.is_word() && it.tag.is_noun());
        let pause = words.pause_before(part);
        let follows_phrase = before.is_some_and(|it| it.category == Np && !it.is(POSSESSOR));
        let ends = at > 0
            && match part.category {
                Word if part.tag == Tag::Possessive => true,
                Word if part.tag == Tag::Adverb => has_head && next.is_none(),
                Word if words[part.head].is(COMPANY) => has_head,
                Word if part.tag == Tag::Adjective => {
                    has_head && next.is_none() && pause != Pause::Hyphen
                }
                Word if words[part.head].lower.starts_with("etc") => true,
                Word | Nml | Qp => {
                    let is_date = part.tag == Tag::Number && pause == Pause::Comma;
                    has_head
                        && !is_date
                        && !matches!(pause, Pause::None | Pause::Hyphen)
                        && !leads_to_noun
                        || follows_phrase && !leads_to_noun && part.tag != Tag::Noun
                }
                Np => has_head && !part.is(POSSESSOR),
                Adjp | Advp | Ucp | Prn | Vp | Pp => {
                    !leads_to_noun && (has_head || part.category == Pp)
                }
                _ => has_head || !leads_to_noun,
            };
        has_head |= (part.is_nominal() || part.tag == Tag::Number) && !part.is(POSSESSOR);
        ends
    };
    parts
        .iter()
        .enumerate()
        .position(ends)
        .unwrap_or(parts.len())
}

/// A noun with what stands before it, a name, a date or a sum.
fn base_phrase(words: &mut Words, parts: &[Part]) -> Part {
    if let Some(date) = date(words, parts) {
        return date;
    }
    let is_head = |it: &Part| it.is_nominal() && !it.is(POSSESSOR);
    let last = parts.len() - 1;
    let sum = parts.iter().position(|it| it.is_tagged(Tag::Currency));
    let noun = parts.iter().rposition(is_head);
    let mut head = match (sum, noun) {
        (Some(sign), Some(noun)) if sign == noun => sign,
        (_, Some(noun)) if parts[last].tag == Tag::Gerund && noun + 1 == last => last,
        (_, Some(noun))
            if words[parts[last].head].lower == "one" || parts[last].tag == Tag::Adjective =>
        {
            last.max(noun)
        }
        (_, Some(noun)) => noun,
        _ => last,
    };
    let end = head;
    let name = name_start(words, &parts[..=head]);
    head = name.unwrap_or(head);
    let whole = words.join(parts, head, |words, at, part| match part.tag {
        _ if at > head && at <= end => Flat,
        Tag::Number if at > head && Some(head) != sum => Flat,
        Tag::Number if at > head => Nummod,
        _ if at > head => after_noun(words, &parts[head], part),
        _ if is_title(words, part, &parts[head]) && at + 1 == head => NmodDesc,
        _ => before_noun(words, part, &parts[at + 1], &parts[head]),
    });
    // What is written with a hyphen belongs together, as in *a high-level talk*.
    for at in 1..head {
        let (left, right) = (&parts[at - 1], &parts[at]);
        let modifies = left.is_word()
            && left.tag == Tag::Adverb
            && matches!(right.tag, Tag::Adjective | Tag::Participle | Tag::Number);
        let is_name = left.is_word()
            && right.is_word()
            && left.tag == right.tag
            && left.tag.is_noun()
            && words[left.head].relation == Compound
            && (left.tag == Tag::Noun || parts[head].tag != Tag::Name);
        let is_joined =
            words.pause_before(right) == Pause::Hyphen && words[right.head].relation != Case;
        if modifies || is_name || is_joined {
            words[left.head].head = Some(right.head);
        }
    }
    whole
}

fn is_title(words: &Words, part: &Part, head: &Part) -> bool {
    let (word, name) = (&words[part.head], &words[head.head]);
    head.tag == Tag::Name && (word.is(TITLE) || word.is(PERSON) && !name.is(THING | PERSON))
}

/// Where the name of a person starts, if the parts end with one. It has no head, so UD takes its
/// first word.
fn name_start(words: &Words, parts: &[Part]) -> Option<usize> {
    let is_common = |part: &Part| {
        let word = &words[part.head];
        word.is(THING | ADJECTIVE | PERSON | TIME | MONTH | COMPANY) && word.form.len() > 2
    };
    let is_name = |part: &&Part| {
        let is_capitalised = words[part.head].form.starts_with(char::is_uppercase);
        let is_unknown =
            part.tag == Tag::Noun && is_capitalised && !is_known(&words[part.head].lower);
        (matches!(part.tag, Tag::Name | Tag::Foreign | Tag::Address) || is_unknown)
            && !part.is(POSSESSOR | COORDINATED)
    };
    let run = parts.iter().rev().take_while(is_name).count();
    let (last, before) = parts[parts.len() - run..].split_last()?;
    let titles = before
        .iter()
        .rposition(|it| words[it.head].is(TITLE | PERSON));
    let given = &before[titles.map_or(0, |at| at + 1)..];
    let is_personal = match titles {
        Some(_) => !is_common(last),
        // A given name such as *Bill* may be a common noun too.
        None => {
            let is_given = |it: &Part| {
                !is_common(it)
                    || !is_no_name(&words[it.head].lower) && !words[it.head].is(ADJECTIVE)
            };
            parts[0].tag != Tag::Determiner && given.iter().all(is_given) && !is_common(last)
        }
    };
    (is_personal && !given.is_empty()).then(|| parts.len() - 1 - given.len())
}

/// The day is the head of a date, and the number that of a time.
fn date(words: &mut Words, parts: &[Part]) -> Option<Part> {
    let is_number = |it: &Part| {
        words[it.head]
            .form
            .starts_with(|it: char| it.is_ascii_digit())
    };
    let is_unit = |it: &Part| words[it.head].is(MONTH | CLOCK);
    if !parts.iter().any(is_unit) || !parts.iter().all(|it| is_number(it) || is_unit(it)) {
        return None;
    }
    let is_day = |it: &Part| {
        is_number(it)
            && words[it.head]
                .form
                .parse::<u32>()
                .map_or(true, |it| it < 100)
    };
    let head = parts
        .iter()
        .position(is_day)
        .or_else(|| parts.iter().position(is_unit))?;
    let is_first_day = |at: usize| at > head && at + 1 < parts.len();
    let list = parts
        .get(head + 1)
        .is_some_and(|it| is_first_day(head + 1) && is_day(it));
    Some(words.join(parts, head, |_, at, _| {
        if list && at == head + 1 {
            List
        } else {
            NmodUnmarked
        }
    }))
}

fn before_noun(words: &Words, part: &Part, next: &Part, head: &Part) -> Relation {
    use Category::*;
    let word = &words[part.head];
    match (part.category, part.tag) {
        _ if part.is(POSSESSOR) => NmodPoss,
        (Word, Tag::PossessivePronoun) => NmodPoss,
        (Word, Tag::Predeterminer) => DetPredet,
        (Word, Tag::Determiner | Tag::WhDeterminer | Tag::Pronoun) => {
            match matches!(next.tag, Tag::Determiner | Tag::PossessivePronoun) {
                true => DetPredet,
                false if part.tag == Tag::Pronoun && word.penn_tag == "PRP" => NmodPoss,
                false => Det,
            }
        }
        (Word | Qp, Tag::Number) if head.tag == Tag::Number && words[head.head].is(MULTIPLIER) => {
            Compound
        }
        (Word | Qp | Nml, Tag::Number) => Nummod,
        (Word, Tag::Name) if word.is(ADJECTIVE) => Amod,
        (Word | Qp, Tag::Adverb) | (Advp, _) => Advmod,
        (Word, Tag::Preposition | Tag::To) => Case,
        (Word, Tag::Conjunction) if matches!(&*word.lower, "both" | "either" | "neither") => {
            CcPreconj
        }
        (
            Word | Adjp | Ucp | Qp | Vp | Nml,
            Tag::Adjective | Tag::Participle | Tag::Gerund | Tag::Past,
        ) => Amod,
        (Adjp, tag) if !tag.is_noun() => Amod,
        (Word, Tag::Conjunction | Tag::Interjection | Tag::ListItem)
        | (Edited | Intj | Lst | Conjp | Prn, _) => modifier(words, part, false),
        _ => Compound,
    }
}

pub(super) fn after_noun(words: &Words, head: &Part, part: &Part) -> Relation {
    use Category::*;
    let (word, pause) = (&words[part.head], words.pause_before(part));
    let noun = &words[head.head];
    match (part.category, part.tag) {
        (Word, Tag::Possessive) => Case,
        _ if matches!(&*word.lower, "etc" | "etc.") => Conj,
        (Pp, _) if part.is(CLAUSAL) => Acl,
        (Pp, Tag::Adverb) if word.expression.is_some() => Advmod,
        (Pp, _) => Nmod,
        _ if part.tag == Tag::Address && pause != Pause::Colon => List,
        (Sbar, _) if part.is(SUBORDINATE) => Acl,
        (Sbar, _) if !part.is(FINITE) => Acl,
        (Sbar, _) if part.is(WH) => AclRelcl,
        (Sbar, _) if noun.is(CONTENT) || matches!(&*words[part.first].lower, "if" | "whether") => {
            Acl
        }
        (Sbar, _) => AclRelcl,
        (S | Inverted | Sbarq, _) if part.is(FINITE) && pause == Pause::None => AclRelcl,
        (S | Inverted | Sbarq, _)
            if part.is(FINITE) || matches!(pause, Pause::Long | Pause::Colon) =>
        {
            Parataxis
        }
        (S | Vp, _) => Acl,
        (Adjp | Ucp, _) | (Word, Tag::Adjective) => Amod,
        (Word, tag) if tag.is_verb() => Acl,
        (Word, Tag::Determiner) => NmodUnmarked,
        (Np | Nml | Qp | Word | Prn | Frag, tag)
            if tag.is_noun() || matches!(tag, Tag::Number | Tag::Determiner) =>
        {
            let is_emphatic = word.lower.ends_with("self") || word.lower.ends_with("selves");
            let is_rate = pause == Pause::None
                && matches!(&*words[part.first].lower, "a" | "an" | "each" | "all");
            let is_time = word.is(TIME | CLOCK) && pause == Pause::None;
            match () {
                _ if word.is(COMPANY) && part.is_word() => NmodDesc,
                _ if part.is(TEMPORAL | ADVERBIAL) || is_emphatic || is_rate || is_time => {
                    NmodUnmarked
                }
                _ if head.tag == Tag::Number && word.form.contains(':') => List,
                _ if head.tag == Tag::Number && tag == Tag::Number && pause != Pause::Bracket => {
                    NmodUnmarked
                }
                _ if pause == Pause::Long && tag == Tag::Noun => Parataxis,
                _ => Appos,
            }
        }
        _ => match modifier(words, part, true) {
            Obl => Nmod,
            OblUnmarked => NmodUnmarked,
            CompoundPrt => Advmod,
            relation => relation,
        },
    }
}

/// `QP`: a number with its multipliers, bounds and currency sign.
pub(super) fn quantity(words: &mut Words, parts: &[Part]) -> Part {
    let is_number = |it: &Part| matches!(it.tag, Tag::Number | Tag::Currency);
    let is_link = |it: &Part| matches!(it.tag, Tag::To | Tag::Preposition | Tag::Symbol);
    let range = (1..parts.len().saturating_sub(1))
        .find(|&at| is_link(&parts[at]) && is_number(&parts[at - 1]) && is_number(&parts[at + 1]));
    let Some(link) = range else {
        return amount(words, parts);
    };
    let (from, to) = (
        amount(words, &parts[..link]),
        amount(words, &parts[link + 1..]),
    );
    words.attach(parts[link].head, Case, to.head);
    words.attach(to.head, Nmod, from.head);
    spanning(from, parts)
}

fn amount(words: &mut Words, parts: &[Part]) -> Part {
    let sign = parts.iter().position(|it| it.tag == Tag::Currency);
    let number = parts.iter().rposition(|it| it.tag == Tag::Number);
    let head = sign
        .or(number)
        .or(parts.iter().rposition(|it| it.tag != Tag::Preposition))
        .unwrap_or(0);
    let whole = words.join(parts, head, |_, at, part| match part.tag {
        Tag::Number if Some(at) == number => Nummod,
        Tag::Number => Compound,
        Tag::Determiner | Tag::Predeterminer => Det,
        Tag::Conjunction => Cc,
        tag if tag.is_noun() => Compound,
        _ => Advmod,
    });
    for (part, next) in parts
        .iter()
        .zip(&parts[1..])
        .filter(|it| it.0.head != whole.head)
    {
        if words[part.head].relation == Compound && part.tag == Tag::Number {
            words[part.head].head = number.map(|at| parts[at].head);
        } else if words[part.head].lower == "at" && next.head != whole.head {
            words.attach(part.head, Case, next.head);
            words[next.head].relation = Nmod;
        }
    }
    whole.heading(Category::Qp)
}
