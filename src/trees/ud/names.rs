//! The names of persons, which are flat, and their titles. Other names are compounds.

use super::classes::{ADJECTIVE, COMPANY, MONTH, PERSON, THING, TIME, TITLE};
use super::labels::{COORDINATED, POSSESSOR, Tag};
use super::words::{Part, Words};
use crate::text::lexicon::{is_known, is_no_name};

/// *Dr. Okafor*, *adviser Ada Okafor*.
pub(super) fn is_title(words: &Words, part: &Part, head: &Part) -> bool {
    let (word, name) = (&words[part.head], &words[head.head]);
    head.tag == Tag::Name && (word.is(TITLE) || word.is(PERSON) && !name.is(THING | PERSON))
}

/// Where the name of a person starts, if the parts end with one. It has no head, so UD takes its
/// first word.
pub(super) fn name_start(words: &Words, parts: &[Part]) -> Option<usize> {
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
