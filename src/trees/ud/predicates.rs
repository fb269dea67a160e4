//! How a part depends on a predicate: a verb, an adjective, or what follows a copula.

use super::classes::{
    ADDRESSING, ASKING, CONTROLLING, GRANTING, LINKING, MOVING, NAMING, PERSONAL, PURPOSIVE,
    REPORTING, TIME,
};
use super::labels::{
    ADVERBIAL, CLAUSAL, Category, EXTRAPOSED, FINITE, HAS_AUXILIARY, INFINITIVE, NOMINAL,
    PREDICATE, SUBORDINATE, Tag, Traits, UNDER_IT, UNDER_THERE, VOCATIVE, WH,
};
use super::relation::Relation::{self, *};
use super::words::{Part, Pause, Words};

/// A predicate, while its dependents are attached from the left.
pub(super) struct Governor {
    head: Part,
    /// Those of its phrase.
    traits: Traits,
    /// Whether the parts after it can be its objects.
    takes_objects: bool,
    object: Option<usize>,
    has_complement: bool,
}

impl Governor {
    pub(super) fn new(head: Part, traits: Traits, takes_objects: bool) -> Self {
        Self {
            head,
            traits,
            takes_objects,
            object: None,
            has_complement: false,
        }
    }

    /// Attaches a part that is no subject, auxiliary or copula.
    pub(super) fn take(&mut self, words: &mut Words, part: &Part, is_after: bool) {
        let relation = match part.category {
            Category::Np | Category::Nml | Category::Qp => self.noun(words, part, is_after),
            Category::Word if part.tag.is_noun() => self.noun(words, part, is_after),
            Category::Vp | Category::S | Category::Inverted | Category::Sbarq | Category::Sbar => {
                self.clause(words, part, is_after)
            }
            Category::Adjp if is_after && self.takes_objects && !self.is_aside(words, part) => {
                Xcomp
            }
            Category::Adjp => Advcl,
            Category::Prt if self.is_direction(words, part) => Advmod,
            Category::Frag if words[self.head.head].is(REPORTING) && is_after => Ccomp,
            _ => modifier(words, part, is_after),
        };
        if matches!(relation, Ccomp | Xcomp) {
            self.has_complement = true;
            if let Some(object) = self.object.filter(|_| self.grants(words)) {
                words[object].relation = Iobj;
            }
        }
        words.attach(part.head, relation, self.head.head);
    }

    fn is_direction(&self, words: &Words, particle: &Part) -> bool {
        words[self.head.head].is(MOVING)
            && !matches!(&*words[particle.head].lower, "on" | "up" | "off")
    }

    fn grants(&self, words: &Words) -> bool {
        words[self.head.head].is(ADDRESSING | GRANTING)
    }

    fn is_aside(&self, words: &Words, part: &Part) -> bool {
        part.is(ADVERBIAL) && !part.is(PREDICATE) || words.pause_before(part) != Pause::None
    }

    /// The first of two objects becomes the indirect one when the second comes.
    fn noun(&mut self, words: &mut Words, part: &Part, is_after: bool) -> Relation {
        let (verb, noun) = (&words[self.head.head], &words[part.head]);
        let is_time = noun.is(TIME) && is_adverbial_time(words, part);
        let is_parted = words.pause_before(part) != Pause::None && !part.is(WH);
        if part.is(VOCATIVE) {
            return Vocative;
        } else if part.tag == Tag::There {
            return Expl;
        } else if matches!(&*noun.lower, "etc" | "etc.") {
            return Conj;
        } else if part.is(ADVERBIAL) || is_time {
            return OblUnmarked;
        } else if !is_after || !self.takes_objects {
            let is_addressed = part.tag == Tag::Name && self.head.category != Category::Word;
            return match (is_addressed, is_after && is_parted) {
                _ if part.is(WH) => Obj,
                (true, _) => Vocative,
                (_, true) => Parataxis,
                _ => OblUnmarked,
            };
        } else if self.traits & UNDER_THERE != 0 && !self.has_complement {
            self.has_complement = true;
            return Nsubj;
        } else if part.is(PREDICATE) || verb.is(LINKING) {
            return Xcomp;
        }
        match self.object {
            None => {
                self.object = Some(part.head);
                if verb.is(ADDRESSING) && matches!(part.tag, Tag::Pronoun | Tag::Name) {
                    return Iobj;
                }
                Obj
            }
            Some(_) if is_parted => Parataxis,
            Some(_) if verb.is(NAMING) => Xcomp,
            Some(first) if words[first].relation == Iobj && self.has_complement => OblUnmarked,
            Some(first) => {
                words[first].relation = Iobj;
                self.object = Some(part.head);
                Obj
            }
        }
    }

    fn clause(&mut self, words: &mut Words, part: &Part, is_after: bool) -> Relation {
        let verb = &words[self.head.head];
        let pause = words.pause_before(part);
        let opener = &*words[part.first].lower;
        // It could be a sentence by itself: a statement, a question or a command.
        let is_whole = part.category != Category::Sbar
            && (part.is(FINITE)
                || part.tag == Tag::Plain && !part.is(INFINITIVE) && part.subject.is_none());
        let is_circumstance = part.is(SUBORDINATE)
            || part.category == Category::Sbar
                && matches!(opener, "if" | "when" | "where" | "whenever" | "wherever")
                && !(is_after && verb.is(ASKING) && pause == Pause::None);
        if part.is(EXTRAPOSED) {
            Csubj
        } else if part.category == Category::Sbar && opener == "which" && pause != Pause::None {
            AdvclRelcl
        } else if is_circumstance || part.is(ADVERBIAL) && !(is_whole && part.is(FINITE)) {
            Advcl
        } else if is_whole && (pause != Pause::None || !is_after || part.is(FINITE)) {
            let is_said = verb.is(REPORTING) && !self.has_complement;
            let is_object = is_after && self.takes_objects && pause == Pause::None;
            if is_said || is_object {
                Ccomp
            } else {
                Parataxis
            }
        } else if !is_after || pause == Pause::Comma && !verb.is(REPORTING) {
            Advcl
        } else if self.is_extraposed(words) && part.is(FINITE | INFINITIVE) {
            self.traits &= !UNDER_IT;
            Csubj
        } else if part.category == Category::Sbar {
            if opener == "for" { Advcl } else { Ccomp }
        } else {
            self.open_clause(words, part)
        }
    }

    /// As in *it is easy to see*, where no empty element says so.
    fn is_extraposed(&self, words: &Words) -> bool {
        let is_copular = !self.head.tag.is_verb();
        self.traits & UNDER_IT != 0 && is_copular && !words[self.head.head].is(PERSONAL)
    }

    /// A clause with no tense. Its subject, if it has one, is the verb's object.
    fn open_clause(&mut self, words: &mut Words, part: &Part) -> Relation {
        let is_controlled = words[self.head.head].is(CONTROLLING) || !part.is(INFINITIVE);
        let follows_complement = self.has_complement || self.object.is_some() && !is_controlled;
        let verb = &words[self.head.head];
        let is_purpose = part.is(INFINITIVE)
            && part.subject.is_none()
            // *Came to help*, *old enough to vote*, *too old to run*.
            && (verb.is(MOVING | PURPOSIVE) && !matches!(&*verb.lower, "going" | "gon" | "used")
                || part.first > 0 && words[part.first - 1].lower == "enough"
                || self.head.head > 0 && words[self.head.head - 1].lower == "too");
        // *Photographed using a lens*, but *stopped using it*.
        let is_manner = part.tag == Tag::Gerund
            && !part.is(INFINITIVE | HAS_AUXILIARY)
            && part.subject.is_none()
            && (part.first > self.head.head + 2
                || verb.tag == Tag::Participle && words[part.head].lower == "using");
        if is_purpose
            || is_manner
            || follows_complement
            || !self.takes_objects && self.head.category != Category::Word
        {
            return Advcl;
        }
        if let Some(subject) = part.subject.filter(|_| self.takes_objects) {
            let relation = match words[subject].relation {
                Nsubj if words[subject].tag != Tag::There => Obj,
                _ => return Ccomp,
            };
            words.attach(subject, relation, self.head.head);
            self.object = Some(subject);
        }
        Xcomp
    }
}

/// *Last week* and *today* are, and *a good day* need not be.
fn is_adverbial_time(words: &Words, part: &Part) -> bool {
    let opener = &words[part.first];
    matches!(
        &*opener.lower,
        "last" | "next" | "this" | "every" | "each" | "all"
    ) || part.first == part.last && (opener.tag == Tag::Name || opener.lower.starts_with("to"))
        || opener.lower == "yesterday"
}

/// The relation of a part that can be no argument.
pub(super) fn modifier(words: &Words, part: &Part, is_after: bool) -> Relation {
    use Category::*;
    match (part.category, part.tag) {
        (Edited, _) => Reparandum,
        (Intj | Lst, _) | (Word, Tag::Interjection | Tag::ListItem | Tag::Symbol) => Discourse,
        (Conjp, _) | (Word, Tag::Conjunction) => Cc,
        (Prt, _) | (Word, Tag::Particle) => CompoundPrt,
        (Pp, _) if part.is(CLAUSAL) => Advcl,
        (Pp | Word, Tag::Adverb) if part.is_word() || words[part.head].expression.is_some() => {
            Advmod
        }
        (Pp, _) => Obl,
        (Advp, _) if words[part.first].tag == Tag::Preposition && part.first < part.head => Obl,
        (Advp, tag) if tag.is_noun() => OblUnmarked,
        (Advp, Tag::Interjection) => Discourse,
        (Advp, _) | (Word, Tag::Adjective | Tag::Determiner | Tag::Predeterminer) => Advmod,
        (Word, Tag::Preposition | Tag::To) if is_after => Obl,
        (Word, Tag::Preposition | Tag::To) => Mark,
        (Word, tag) if tag.is_verb() && !is_after && is_auxiliary(words, part) => Aux,
        (Word, tag) if tag.is_verb() => Xcomp,
        (Word, Tag::Number) => OblUnmarked,
        (Word, Tag::Affix) => Compound,
        (Word, _) => Dep,
        (Ucp, _) if part.is(PREDICATE | NOMINAL) => Xcomp,
        (Ucp, Tag::Adverb) => Advmod,
        (Ucp, tag) if tag.is_noun() => Obl,
        (Ucp, _) => Advcl,
        _ => Parataxis,
    }
}

pub(super) fn is_auxiliary(words: &Words, part: &Part) -> bool {
    part.tag == Tag::Modal || matches!(&*words[part.head].lemma, "be" | "have" | "do")
}
