//! Verb phrases and clauses. Auxiliaries and copulas depend on the content word.

use super::classes::TIME;
use super::labels::{
    ADVERBIAL, CLAUSAL, Category, EMPTY_SUBJECT, EXTRAPOSED, FINITE, FREE_RELATIVE, HAS_AUXILIARY,
    INFINITIVE, OUTER, PREDICATE, SUBJECT, SUBORDINATE, TOPIC, Tag, Traits, UNDER_THERE, VOCATIVE,
    WH,
};
use super::predicates::{Governor, is_auxiliary};
use super::relation::Relation::{self, *};
use super::words::{Part, Pause, Words, spanning};

/// `VP`, `S`, `SQ` and `SINV`. `None` if it has no predicate.
pub(super) fn clause(
    words: &mut Words,
    category: Category,
    traits: Traits,
    parts: &[Part],
) -> Option<Part> {
    let is_verb = |part: &Part| {
        let is_lone = category == Category::Inverted && part.first == part.last;
        (part.is_word() || is_lone && part.category == Category::Vp)
            && (part.tag.is_verb() || part.tag == Tag::To)
    };
    let verb = parts.iter().position(is_verb);
    let subject = subject(words, category, traits, parts, verb);
    let (head, helper) = match verb {
        Some(verb) => predicate_of(words, traits, parts, verb, subject),
        None => (verbless_predicate(parts, subject)?, None),
    };
    let predicate = parts[head];
    let mut whole = spanning(predicate, parts).heading(category);
    if helper != Some(Cop) {
        whole.traits = predicate.traits & (FINITE | INFINITIVE | HAS_AUXILIARY | OUTER);
        whole.subject = predicate.subject;
    } else if predicate.is(CLAUSAL)
        || predicate.category.is_clause()
        || predicate.category == Category::Sbar
    {
        whole.traits |= OUTER;
    }
    if let Some(verb) = verb.map(|at| parts[at]) {
        whole.traits &= !(FINITE | INFINITIVE);
        whole.traits |= match verb.tag {
            Tag::To => INFINITIVE,
            tag if tag.is_finite() => FINITE,
            _ => 0,
        };
        if let Some(relation) = helper {
            words.attach(verb.head, relation, predicate.head);
            whole.traits |= HAS_AUXILIARY;
        }
    }
    let takes_objects = verb == Some(head) || category == Category::Vp && helper.is_none();
    let mut governor = Governor::new(predicate, traits, takes_objects);
    for (at, part) in parts.iter().enumerate() {
        if Some(at) == subject && at != head {
            let is_clause = !part.is_nominal() && part.category != Category::Qp && !part.is_word();
            let relation = match (is_clause, whole.is(OUTER)) {
                _ if words[part.head].lower == "there" => Expl,
                (false, false) => Nsubj,
                (false, true) => NsubjOuter,
                (true, false) => Csubj,
                (true, true) => CsubjOuter,
            };
            words.attach(part.head, relation, predicate.head);
            whole.subject = Some(part.head);
        } else if at != head && Some(at) != verb {
            match sibling(words, &predicate, part, at > head) {
                Some(relation) => words.attach(part.head, relation, predicate.head),
                None => governor.take(words, part, at > head),
            }
        }
    }
    Some(whole)
}

/// Phrases of one kind that stand side by side with no conjunction.
fn sibling(words: &Words, head: &Part, part: &Part, is_after: bool) -> Option<Relation> {
    match (head.category, part.category) {
        _ if !is_after || part.is(ADVERBIAL | EXTRAPOSED) => None,
        (Category::Vp, Category::Vp) => Some(Conj),
        (one, other) if one.is_clause() && other.is_clause() => {
            let is_whole = part.is(FINITE) || part.tag == Tag::Plain && !part.is(INFINITIVE);
            (is_whole || words.pause_before(part) == Pause::Long).then_some(Parataxis)
        }
        _ => None,
    }
}

fn subject(
    words: &Words,
    category: Category,
    traits: Traits,
    parts: &[Part],
    verb: Option<usize>,
) -> Option<usize> {
    let marked = parts
        .iter()
        .rposition(|it| it.is(SUBJECT) && it.category != Category::Vp);
    if marked.is_some() || category == Category::Vp || traits & EMPTY_SUBJECT != 0 {
        return marked;
    }
    let is_noun = |part: &Part| part.is_nominal() && !part.is(ADVERBIAL | VOCATIVE | PREDICATE);
    let verb_phrase = parts.iter().position(|it| it.category == Category::Vp);
    let Some(end) = verb.or(verb_phrase) else {
        // A small clause.
        return parts[..parts.len() - 1].iter().position(is_noun);
    };
    let after = || Some(end + 1 + parts[end + 1..].iter().position(is_noun)?);
    let is_asked = verb == Some(0) && parts.len() > 2;
    if (category == Category::Inverted || is_asked)
        && let Some(found) = after()
    {
        return Some(found);
    }
    let before = &parts[..end];
    let is_clause = |part: &Part| {
        matches!(part.category, Category::S | Category::Sbar)
            && !part.is(SUBORDINATE | ADVERBIAL)
            && words
                .get(part.last + 1)
                .is_some_and(|next| next.form != ",")
            && (parts[end].is(FINITE) || parts[end].tag.is_finite())
    };
    (before
        .iter()
        .rposition(|it| is_noun(it) && !words[it.head].is(TIME)))
    .or_else(|| before.iter().rposition(is_noun))
    .or_else(|| before.iter().rposition(is_clause))
}

/// The head of a phrase with a verb, and the verb's relation to it if that is another part.
fn predicate_of(
    words: &Words,
    traits: Traits,
    parts: &[Part],
    verb: usize,
    subject: Option<usize>,
) -> (usize, Option<Relation>) {
    let find = |from: usize, test: &dyn Fn(&Part) -> bool| {
        (from..parts.len()).find(|&at| at != verb && Some(at) != subject && test(&parts[at]))
    };
    let lemma = &*words[parts[verb].head].lemma;
    let is_verbal = |it: &Part| it.category == Category::Vp || it.is_word() && it.tag.is_verb();
    if let Some(main) = find(verb + 1, &is_verbal) {
        let is_passive = parts[main].tag == Tag::Participle || parts[main].tag == Tag::Past;
        let is_passive = is_passive && !parts[main].is(HAS_AUXILIARY);
        match lemma {
            _ if parts[verb].tag == Tag::To => return (main, Some(Mark)),
            "be" | "get" if is_passive => return (main, Some(AuxPass)),
            _ if is_auxiliary(words, &parts[verb]) => return (main, Some(Aux)),
            _ => {}
        }
    }
    if lemma != "be" || traits & UNDER_THERE != 0 {
        return (verb, None);
    }
    use Category::*;
    let is_argument = |it: &Part| !it.is(ADVERBIAL | VOCATIVE | EXTRAPOSED);
    let is_word = |it: &Part| it.is_word() && (it.tag == Tag::Adjective || it.tag.is_noun());
    let is_place = |it: &Part| it.category == Advp && !words[it.head].lower.ends_with("ly");
    let predicate = find(0, &|it| it.is(PREDICATE))
        .or_else(|| {
            find(verb + 1, &|it| {
                matches!(it.category, Np | Adjp | Ucp) && is_argument(it) || is_word(it)
            })
        })
        .or_else(|| find(0, &|it| it.is(WH) && it.category == Np))
        .or_else(|| find(verb + 1, &|it| it.category == Pp))
        .or_else(|| {
            find(verb + 1, &|it| {
                (it.category.is_clause() || it.category == Sbar)
                    && is_argument(it)
                    && !it.is(SUBORDINATE)
            })
        })
        .or_else(|| find(0, &|it| it.category == Adjp))
        .or_else(|| find(verb + 1, &|it| is_place(it) || it.category == Prt))
        .or_else(|| find(0, &|it| is_place(it) || it.category == Pp));
    predicate.map_or((verb, None), |at| (at, Some(Cop)))
}

fn verbless_predicate(parts: &[Part], subject: Option<usize>) -> Option<usize> {
    let find = |test: &dyn Fn(&Part) -> bool| {
        (0..parts.len()).find(|&at| Some(at) != subject && test(&parts[at]))
    };
    let is_main = |it: &Part| it.category.is_clause() && !it.is(ADVERBIAL | TOPIC);
    let is_said = |it: &Part| matches!(it.category, Category::Adjp | Category::Np | Category::Pp);
    find(&|it| it.category == Category::Vp)
        .or_else(|| find(&|it| it.is(PREDICATE)))
        .or_else(|| find(&is_main))
        .or_else(|| subject.and(find(&is_said)))
}

/// `SBAR` and `SBARQ`. `None` if there is no clause in it.
pub(super) fn subordinate_clause(
    words: &mut Words,
    category: Category,
    traits: Traits,
    parts: &[Part],
) -> Option<Part> {
    let position = |test: fn(&Part) -> bool| parts.iter().position(test);
    let head = position(|it| it.category.is_clause() && !it.is(ADVERBIAL))
        .or_else(|| position(|it| it.category.is_clause() || it.category == Category::Vp))
        .or_else(|| position(|it| matches!(it.category, Category::Sbar | Category::Frag)))?;
    let mut whole = spanning(parts[head], parts);
    whole.category = category;
    whole.traits &= FINITE | INFINITIVE | SUBORDINATE | WH;
    let pronoun = position(|it| it.is(WH)).filter(|&at| at < head && traits & FREE_RELATIVE != 0);
    let mut governor = Governor::new(parts[head], 0, false);
    for (at, part) in parts.iter().enumerate() {
        let word = &words[part.head];
        let is_mark = part.is_word()
            && at < head
            && match part.tag {
                Tag::Adverb => at + 1 == head && !matches!(&*word.lemma, "not" | "when"),
                Tag::Conjunction | Tag::Interjection => false,
                _ => !is_auxiliary(words, part),
            };
        if is_mark {
            if !matches!(&*word.lower, "that" | "whether" | "if" | "for") {
                whole.traits |= SUBORDINATE;
            }
            words.attach(part.head, Mark, whole.head);
        } else if at > head && part.category == parts[head].category {
            words.attach(part.head, Conj, whole.head);
        } else if at != head && Some(at) != pronoun {
            governor.take(words, part, at > head);
        }
    }
    if let Some(pronoun) = pronoun {
        let is_noun = parts[pronoun].is_nominal();
        words.attach(
            whole.head,
            if is_noun { AclRelcl } else { AdvclRelcl },
            parts[pronoun].head,
        );
        return Some(spanning(parts[pronoun], parts).heading(Category::Np));
    }
    Some(whole)
}
