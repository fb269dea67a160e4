//! Universal tags and features, and the subtypes of relations, from the finished dependencies.

use std::borrow::Cow;

use super::classes::ADJECTIVE;
use super::labels::Tag;
use super::relation::Relation::*;
use super::words::{Word, Words};
use crate::text::lemmas::is_only_plural;

/// What a word's dependents say of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Dependents {
    subject: Option<usize>,
    /// The leftmost auxiliary, copula or *to*.
    helper: Option<usize>,
    is_passive: bool,
    is_perfect: bool,
    has_auxiliary: bool,
    has_by: bool,
    has_conjunct: bool,
    has_there: bool,
    has_mark: bool,
    has_clausal_subject: bool,
}

/// Finds each word's dependents, and gives relations the subtypes that depend on them.
pub(super) fn refine(words: &mut Words) -> Vec<Dependents> {
    let mut all = vec![Dependents::default(); words.len()];
    for (at, word) in words.iter().enumerate() {
        let Some(head) = word.head else { continue };
        let of = &mut all[head];
        match word.relation {
            Nsubj | NsubjOuter | Csubj | CsubjOuter => {
                of.subject.get_or_insert(at);
                of.has_clausal_subject |= word.relation == Csubj;
            }
            Aux | AuxPass | Cop => {
                of.helper.get_or_insert(at);
                of.has_auxiliary = true;
                of.is_passive |= word.relation == AuxPass;
                of.is_perfect |= word.lemma == "have";
            }
            Mark if word.tag == Tag::To => _ = of.helper.get_or_insert(at),
            Mark => of.has_mark = true,
            Case => of.has_by |= word.lower == "by",
            Conj => of.has_conjunct = true,
            Expl => of.has_there = true,
            _ => {}
        }
    }
    for at in 0..words.len() {
        let (word, Some(head)) = (&words[at], words[at].head) else {
            continue;
        };
        let relation = match word.relation {
            Nsubj if all[head].has_clausal_subject && word.lower == "it" => Expl,
            Nsubj if all[head].is_passive => NsubjPass,
            Csubj if all[head].is_passive => CsubjPass,
            Obl if all[at].has_by && is_passive(words, &all, head) && word.tag != Tag::Number => {
                OblAgent
            }
            Cc if matches!(&*word.lower, "both" | "either" | "neither") => CcPreconj,
            relation => relation,
        };
        words[at].relation = relation;
    }
    all
}

/// The word, or the first conjunct if it shares that one's auxiliaries.
fn with_helpers(words: &[Word], all: &[Dependents], at: usize) -> usize {
    let is_bare =
        words[at].relation == Conj && all[at].helper.is_none() && all[at].subject.is_none();
    words[at].head.filter(|_| is_bare).unwrap_or(at)
}

fn is_passive(words: &[Word], all: &[Dependents], at: usize) -> bool {
    let of = all[with_helpers(words, all, at)];
    of.is_passive || words[at].tag == Tag::Participle && !of.is_perfect
}

/// The universal tag and the features of a word.
pub(super) fn describe(
    words: &[Word],
    all: &[Dependents],
    at: usize,
) -> (&'static str, Cow<'static, str>) {
    let word = &words[at];
    let (tag, features) = tag_and_features(words, all, at);
    let Some(whole) = word.expression else {
        return (tag, features.into());
    };
    let whole = format!(
        "ExtPos={}",
        if word.relation == Mark {
            "SCONJ"
        } else {
            whole
        }
    );
    let mut features = Vec::from_iter(features.split_terminator('|').chain([&*whole]));
    features.sort_unstable();
    (tag, features.join("|").into())
}

fn tag_and_features(words: &[Word], all: &[Dependents], at: usize) -> (&'static str, &'static str) {
    let word = &words[at];
    let (lower, relation) = (&*word.lower, word.relation);
    let is_in_expression = word.expression.is_some();
    let tag = if is_in_expression {
        Tag::of(word.penn_tag).unwrap_or(word.tag)
    } else {
        word.tag
    };
    let is_symbol = || !word.form.contains(char::is_alphanumeric);
    match tag {
        _ if relation == Punct => ("PUNCT", ""),
        Tag::Punctuation => ("PUNCT", ""),
        Tag::Noun if lower == "%" || lower == "#" => ("SYM", "Number=Sing"),
        Tag::Noun | Tag::Foreign if matches!(lower, "etc" | "etc.") => {
            ("NOUN", "Abbr=Yes|Number=Plur")
        }
        Tag::Noun => noun(word),
        Tag::Adverb if matches!(lower, "course" | "kind" | "sort") => ("NOUN", "Number=Sing"),
        Tag::Adverb if lower == "of" => ("ADP", ""),
        Tag::Particle if relation == Advmod => ("ADV", ""),
        Tag::Name if relation == Amod && word.is(ADJECTIVE) => ("ADJ", "Degree=Pos"),
        Tag::Name if word.penn_tag == "NNPS" => ("PROPN", "Number=Plur"),
        Tag::Name => ("PROPN", "Number=Sing"),
        Tag::Address => ("PROPN", ""),
        Tag::Adjective => ("ADJ", adjective(word)),
        Tag::Adverb if word.lemma == "not" => ("PART", "Polarity=Neg"),
        Tag::Adverb if relation == Case && !is_in_expression => ("ADP", ""),
        Tag::Adverb if relation == Mark && !is_in_expression => ("SCONJ", ""),
        Tag::Adverb => ("ADV", adverb(words, at)),
        Tag::Determiner | Tag::Predeterminer => determiner(word),
        Tag::WhDeterminer | Tag::Preposition if relation == Mark => ("SCONJ", ""),
        Tag::WhDeterminer if matches!(relation, Det | DetPredet) => ("DET", "PronType=Int"),
        Tag::WhDeterminer => ("PRON", "PronType=Rel"),
        Tag::Preposition if lower == "that" && matches!(relation, Advmod | Case | Fixed) => {
            ("SCONJ", "")
        }
        Tag::Preposition if lower == "that" => ("PRON", "PronType=Rel"),
        Tag::Preposition if relation == Advmod && !is_in_expression => ("ADV", ""),
        Tag::Preposition | Tag::Particle => ("ADP", ""),
        Tag::To if matches!(relation, Case | Fixed | Obl) => ("ADP", ""),
        Tag::To | Tag::Possessive => ("PART", ""),
        Tag::Pronoun | Tag::PossessivePronoun if word.penn_tag.starts_with('W') => (
            if relation == Det { "DET" } else { "PRON" },
            wh_word(words, at),
        ),
        Tag::Pronoun | Tag::PossessivePronoun => ("PRON", pronoun(word)),
        Tag::There => ("PRON", ""),
        Tag::Conjunction | Tag::Interjection if lower != "&" && is_symbol() => ("SYM", ""),
        Tag::Conjunction if matches!(lower, "neither" | "nor") => ("CCONJ", "Polarity=Neg"),
        Tag::Conjunction => ("CCONJ", ""),
        Tag::Interjection if lower == "no" => ("INTJ", "Polarity=Neg"),
        Tag::Interjection if lower == "yes" => ("INTJ", "Polarity=Pos"),
        Tag::Interjection => ("INTJ", ""),
        Tag::Number | Tag::ListItem => ("NUM", number(lower)),
        Tag::Currency | Tag::Symbol => ("SYM", ""),
        Tag::Foreign => ("X", "Foreign=Yes"),
        Tag::Affix | Tag::Unknown => ("X", ""),
        Tag::Modal => ("AUX", "VerbForm=Fin"),
        Tag::Plain | Tag::Past | Tag::Present | Tag::Gerund | Tag::Participle => {
            let is_auxiliary =
                matches!(relation, Aux | AuxPass | Cop) || word.lemma == "be" && !all[at].has_there;
            (
                if is_auxiliary { "AUX" } else { "VERB" },
                verb(words, all, at, tag),
            )
        }
    }
}

fn noun(word: &Word) -> (&'static str, &'static str) {
    let quantifier = ["thing", "one", "body"]
        .iter()
        .find_map(|it| word.lower.strip_suffix(it));
    match quantifier {
        Some("any" | "some") => ("PRON", "Number=Sing|PronType=Ind"),
        Some("every") => ("PRON", "Number=Sing|PronType=Tot"),
        Some("no") => ("PRON", "Number=Sing|PronType=Neg"),
        Some("n") if word.lower == "none" => ("PRON", "PronType=Neg"),
        _ if word.penn_tag != "NNS" => ("NOUN", "Number=Sing"),
        _ if matches!(&*word.lower, "thanks" | "data" | "media") => ("NOUN", "Number=Sing"),
        _ if is_only_plural(&word.lower) => ("NOUN", "Number=Ptan"),
        _ => ("NOUN", "Number=Plur"),
    }
}

fn adjective(word: &Word) -> &'static str {
    let is_figure = word.form.starts_with(|it: char| it.is_ascii_digit());
    match (word.penn_tag, &*word.lower) {
        ("JJR", _) => "Degree=Cmp",
        ("JJS", _) => "Degree=Sup",
        (
            _,
            "first" | "second" | "third" | "fourth" | "fifth" | "sixth" | "seventh" | "eighth"
            | "ninth" | "tenth",
        ) => "Degree=Pos|NumForm=Word|NumType=Ord",
        (_, lower)
            if is_figure
                && ["st", "nd", "rd", "th"]
                    .iter()
                    .any(|it| lower.ends_with(it)) =>
        {
            "Degree=Pos|NumForm=Combi|NumType=Ord"
        }
        _ => "Degree=Pos",
    }
}

fn adverb(words: &[Word], at: usize) -> &'static str {
    match (words[at].penn_tag, &*words[at].lower) {
        ("RBR", _) => "Degree=Cmp",
        ("RBS", _) => "Degree=Sup",
        ("WRB", _) => wh_word(words, at),
        (_, "now" | "then" | "here" | "there") => "PronType=Dem",
        (
            _,
            "ever" | "anywhere" | "somewhere" | "sometimes" | "sometime" | "anytime" | "somehow",
        ) => "PronType=Ind",
        (_, "always" | "everywhere") => "PronType=Tot",
        (_, "never" | "nowhere") => "PronType=Neg",
        (_, "once" | "twice") => "NumForm=Word|NumType=Mult",
        (
            _,
            "well" | "soon" | "far" | "long" | "hard" | "early" | "late" | "close" | "fast"
            | "badly" | "little",
        ) => "Degree=Pos",
        _ => "",
    }
}

/// Relative if it is near the top of a relative clause or heads one, and else interrogative.
fn wh_word(words: &[Word], at: usize) -> &'static str {
    let mut above = std::iter::successors(Some(at), |&at| words[at].head).take(3);
    let is_relative = above.any(|it| matches!(words[it].relation, AclRelcl | AdvclRelcl))
        || words[at + 1..]
            .iter()
            .take(8)
            .any(|it| it.head == Some(at) && it.relation == AclRelcl);
    match (words[at].tag == Tag::PossessivePronoun, is_relative) {
        (true, true) => "Poss=Yes|PronType=Rel",
        (true, false) => "Poss=Yes|PronType=Int",
        (false, true) => "PronType=Rel",
        (false, false) => "PronType=Int",
    }
}

fn determiner(word: &Word) -> (&'static str, &'static str) {
    let demonstrative = if word.relation == Det { "DET" } else { "PRON" };
    match &*word.lower {
        "that" if word.relation == Mark => ("SCONJ", ""),
        "both" | "either" | "neither" if word.relation == CcPreconj => ("CCONJ", ""),
        "the" => ("DET", "Definite=Def|PronType=Art"),
        "a" | "an" => ("DET", "Definite=Ind|PronType=Art"),
        "this" | "that" => (demonstrative, "Number=Sing|PronType=Dem"),
        "these" | "those" => (demonstrative, "Number=Plur|PronType=Dem"),
        "all" | "both" | "each" | "every" => ("DET", "PronType=Tot"),
        "no" | "neither" => ("DET", "PronType=Neg"),
        _ => ("DET", "PronType=Ind"),
    }
}

fn pronoun(word: &Word) -> &'static str {
    let is_subject = matches!(
        word.relation,
        Nsubj | NsubjPass | NsubjOuter | Expl | Root | Vocative
    );
    match &*word.lower {
        "i" => "Case=Nom|Number=Sing|Person=1|PronType=Prs",
        "me" => "Case=Acc|Number=Sing|Person=1|PronType=Prs",
        "my" => "Case=Gen|Number=Sing|Person=1|Poss=Yes|PronType=Prs",
        "mine" => "Number=Sing|Person=1|Poss=Yes|PronType=Prs",
        "myself" => "Case=Acc|Number=Sing|Person=1|PronType=Prs|Reflex=Yes",
        "we" => "Case=Nom|Number=Plur|Person=1|PronType=Prs",
        "us" | "'s" => "Case=Acc|Number=Plur|Person=1|PronType=Prs",
        "our" => "Case=Gen|Number=Plur|Person=1|Poss=Yes|PronType=Prs",
        "ours" => "Number=Plur|Person=1|Poss=Yes|PronType=Prs",
        "ourselves" => "Case=Acc|Number=Plur|Person=1|PronType=Prs|Reflex=Yes",
        "you" | "u" | "ya" if is_subject => "Case=Nom|Person=2|PronType=Prs",
        "you" | "u" | "ya" => "Case=Acc|Person=2|PronType=Prs",
        "your" | "ur" => "Case=Gen|Person=2|Poss=Yes|PronType=Prs",
        "yours" => "Person=2|Poss=Yes|PronType=Prs",
        "yourself" => "Case=Acc|Number=Sing|Person=2|PronType=Prs|Reflex=Yes",
        "yourselves" => "Case=Acc|Number=Plur|Person=2|PronType=Prs|Reflex=Yes",
        "he" => "Case=Nom|Gender=Masc|Number=Sing|Person=3|PronType=Prs",
        "him" => "Case=Acc|Gender=Masc|Number=Sing|Person=3|PronType=Prs",
        "his" => "Case=Gen|Gender=Masc|Number=Sing|Person=3|Poss=Yes|PronType=Prs",
        "himself" => "Case=Acc|Gender=Masc|Number=Sing|Person=3|PronType=Prs|Reflex=Yes",
        "she" => "Case=Nom|Gender=Fem|Number=Sing|Person=3|PronType=Prs",
        "her" if word.tag == Tag::Pronoun => {
            "Case=Acc|Gender=Fem|Number=Sing|Person=3|PronType=Prs"
        }
        "her" => "Case=Gen|Gender=Fem|Number=Sing|Person=3|Poss=Yes|PronType=Prs",
        "hers" => "Gender=Fem|Number=Sing|Person=3|Poss=Yes|PronType=Prs",
        "herself" => "Case=Acc|Gender=Fem|Number=Sing|Person=3|PronType=Prs|Reflex=Yes",
        "it" if is_subject => "Case=Nom|Gender=Neut|Number=Sing|Person=3|PronType=Prs",
        "it" => "Case=Acc|Gender=Neut|Number=Sing|Person=3|PronType=Prs",
        "its" => "Case=Gen|Gender=Neut|Number=Sing|Person=3|Poss=Yes|PronType=Prs",
        "itself" => "Case=Acc|Gender=Neut|Number=Sing|Person=3|PronType=Prs|Reflex=Yes",
        "they" => "Case=Nom|Number=Plur|Person=3|PronType=Prs",
        "them" | "'em" | "em" => "Case=Acc|Number=Plur|Person=3|PronType=Prs",
        "their" => "Case=Gen|Number=Plur|Person=3|Poss=Yes|PronType=Prs",
        "theirs" => "Number=Plur|Person=3|Poss=Yes|PronType=Prs",
        "themselves" => "Case=Acc|Number=Plur|Person=3|PronType=Prs|Reflex=Yes",
        "one" => "Number=Sing|Person=3|PronType=Prs",
        _ => "PronType=Prs",
    }
}

fn number(lower: &str) -> &'static str {
    let is_decimal = || {
        lower
            .split_once('.')
            .is_some_and(|it| it.0.parse::<u64>().is_ok() && it.1.parse::<u64>().is_ok())
    };
    match lower.contains(|it: char| it.is_ascii_digit()) {
        true if is_decimal() => "NumForm=Digit|NumType=Frac",
        true => "NumForm=Digit|NumType=Card",
        false if lower.bytes().all(|it| b"ivx".contains(&it)) => "NumForm=Roman|NumType=Card",
        false => "NumForm=Word|NumType=Card",
    }
}

fn verb(words: &[Word], all: &[Dependents], at: usize, tag: Tag) -> &'static str {
    let word = &words[at];
    let is_helper = matches!(word.relation, Aux | AuxPass | Cop);
    let predicate = word.head.filter(|_| is_helper).unwrap_or(at);
    match tag {
        Tag::Participle if !is_helper && word.lemma != "be" && is_passive(words, all, at) => {
            "Tense=Past|VerbForm=Part|Voice=Pass"
        }
        Tag::Participle => "Tense=Past|VerbForm=Part",
        Tag::Gerund if is_gerund(words, all, predicate) => "VerbForm=Ger",
        Tag::Gerund => "Tense=Pres|VerbForm=Part",
        Tag::Plain => {
            let first = with_helpers(words, all, predicate);
            let is_first = all[first].helper.is_none_or(|helper| helper == at);
            let is_main = matches!(
                words[first].relation,
                Root | Parataxis | Conj | Ccomp | Appos
            );
            match is_first && is_main && all[first].subject.is_none() {
                true => "Mood=Imp|VerbForm=Fin",
                false => "VerbForm=Inf",
            }
        }
        _ => finite_verb(words, all, at, predicate),
    }
}

fn is_gerund(words: &[Word], all: &[Dependents], at: usize) -> bool {
    let first = with_helpers(words, all, at);
    let is_participle = matches!(
        words[first].relation,
        Advcl | Case | Mark | Root | Parataxis
    );
    !all[first].has_auxiliary && !is_participle
}

/// A finite verb has the person and number of its subject, whether its form shows them or not.
fn finite_verb(words: &[Word], all: &[Dependents], at: usize, predicate: usize) -> &'static str {
    let (word, clause) = (&words[at], &words[predicate]);
    let shared = || all[clause.head.filter(|_| clause.relation == Conj)?].subject;
    let is_relative = |it: usize| matches!(&*words[it].lower, "that" | "which" | "who");
    let subject = match all[predicate].subject.or_else(shared) {
        subject if clause.relation == AclRelcl && subject.is_none_or(is_relative) => clause.head,
        subject => subject,
    };
    let is_present = word.tag != Tag::Past && word.penn_tag != "VBD";
    let (person, is_plural) = match subject.map(|it| (&*words[it].lower, it)) {
        _ if word.penn_tag == "VBZ" => (3, false),
        Some(("you" | "u", _)) => (2, false),
        Some(("we", _)) => (1, true),
        Some(("i", _)) | None => (1, false),
        _ if is_present || word.lower == "were" => (3, true),
        _ if word.lower == "was" => (3, false),
        Some((lower, it)) => {
            let is_plural = matches!(lower, "they" | "these" | "those" | "some" | "many" | "both");
            (
                3,
                is_plural || words[it].penn_tag.ends_with('S') || all[it].has_conjunct,
            )
        }
    };
    macro_rules! finite {
        ($number:literal, $person:literal) => {
            match is_present {
                true => concat!(
                    "Mood=Ind|Number=",
                    $number,
                    "|Person=",
                    $person,
                    "|Tense=Pres|VerbForm=Fin"
                ),
                false => concat!(
                    "Mood=Ind|Number=",
                    $number,
                    "|Person=",
                    $person,
                    "|Tense=Past|VerbForm=Fin"
                ),
            }
        };
    }
    match (person, is_plural) {
        (1, false) => finite!("Sing", 1),
        (1, true) => finite!("Plur", 1),
        (2, _) => finite!("Sing", 2),
        (_, false) => finite!("Sing", 3),
        (_, true) => finite!("Plur", 3),
    }
}
