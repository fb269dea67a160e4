//! Noun phrases: a head with what stands before and after it.

use super::classes::{ADJECTIVE, CLOCK, COMPANY, CONTENT, MULTIPLIER, TIME};
use super::labels::{
    ADVERBIAL, CLAUSAL, Category, FINITE, POSSESSOR, SUBORDINATE, TEMPORAL, Tag, WH,
};
use super::names::{is_title, name_start};
use super::numbers::date;
use super::predicates::modifier;
use super::relation::Relation::{self, *};
use super::words::{Part, Pause, Words, spanning};

/// `NP` and `NML`.
pub(super) fn noun_phrase(words: &mut Words, category: Category, parts: &[Part]) -> Part {
    if let [quantifier, _, ..] = parts
        && quantifier.category == Category::Qp
        && words[quantifier.last].lower == "of"
        && words[quantifier.last].head == Some(quantifier.head)
    {
        // MASC has `(NP (QP most of) the students)`.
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
    let last = parts.len() - 1;
    let is_noun = |it: &Part| it.is_nominal() && !it.is(POSSESSOR);
    // *Disco dancing*, *the tea one*, *a family favourite*.
    let acts_as_noun = matches!(parts[last].tag, Tag::Gerund | Tag::Adjective)
        || words[parts[last].head].lower == "one";
    let end = parts
        .iter()
        .rposition(is_noun)
        .filter(|_| !acts_as_noun)
        .unwrap_or(last);
    let head = name_start(words, &parts[..=end]).unwrap_or(end);
    let whole = words.join(parts, head, |words, at, part| match part.tag {
        _ if at > head && at <= end => Flat,
        Tag::Number if at > head && parts[head].tag == Tag::Currency => Nummod,
        // *Section 7*.
        Tag::Number if at > head => Flat,
        _ if at > head => after_noun(words, &parts[head], part),
        _ if is_title(words, part, &parts[head]) && at + 1 == head => NmodDesc,
        _ => before_noun(words, part, &parts[at + 1], &parts[head]),
    });
    for pair in parts[..head].windows(2) {
        if belong_together(words, &pair[0], &pair[1], &parts[head]) {
            words[pair[0].head].head = Some(pair[1].head);
        }
    }
    whole
}

/// Whether a word before the noun modifies the next one, where the tree has no bracket to say so:
/// *very old* cups, *case law* citations, a *high-level* talk.
fn belong_together(words: &Words, left: &Part, right: &Part, head: &Part) -> bool {
    let is_graded = matches!(right.tag, Tag::Adjective | Tag::Participle | Tag::Number);
    let is_compound = right.is_tagged(left.tag)
        && words[left.head].relation == Compound
        && (left.tag == Tag::Noun || left.tag == Tag::Name && head.tag != Tag::Name);
    left.is_word() && (left.tag == Tag::Adverb && is_graded || is_compound)
        || words.pause_before(right) == Pause::Hyphen && words[right.head].relation != Case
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
            noun_after_noun(words, head, part)
        }
        _ => match modifier(words, part, true) {
            Obl => Nmod,
            OblUnmarked => NmodUnmarked,
            CompoundPrt => Advmod,
            relation => relation,
        },
    }
}

fn noun_after_noun(words: &Words, head: &Part, part: &Part) -> Relation {
    let (word, pause) = (&words[part.head], words.pause_before(part));
    // *The test itself*, *dollars a barrel*, *the meeting today*.
    let is_emphatic = word.lower.ends_with("self") || word.lower.ends_with("selves");
    let is_rate = matches!(&*words[part.first].lower, "a" | "an" | "each" | "all");
    let is_adverbial = pause == Pause::None && (is_rate || word.is(TIME | CLOCK));
    match (head.tag, part.tag) {
        _ if word.is(COMPANY) && part.is_word() => NmodDesc,
        // The time after a date.
        (Tag::Number, _) if word.form.contains(':') => List,
        _ if part.is(TEMPORAL | ADVERBIAL) || is_emphatic || is_adverbial => NmodUnmarked,
        // The year after a date.
        (Tag::Number, Tag::Number) if pause != Pause::Bracket => NmodUnmarked,
        (_, Tag::Noun) if pause == Pause::Long => Parataxis,
        _ => Appos,
    }
}
