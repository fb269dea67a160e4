//! Dates, times, sums and ranges.

use super::classes::{CLOCK, MONTH};
use super::labels::{Category, Tag};
use super::relation::Relation::*;
use super::words::{Part, Words, spanning};

/// The day is the head of *May 26, 1955*, and the number that of *8:02 PM*.
pub(super) fn date(words: &mut Words, parts: &[Part]) -> Option<Part> {
    let form = |part: &Part| words[part.head].form;
    let is_number = |it: &Part| form(it).starts_with(|it: char| it.is_ascii_digit());
    let is_unit = |it: &Part| words[it.head].is(MONTH | CLOCK);
    let unit = parts.iter().position(is_unit)?;
    if !parts.iter().all(|it| is_number(it) || is_unit(it)) {
        return None;
    }
    let is_year = |it: &Part| form(it).parse().is_ok_and(|number: u32| number >= 100);
    let day = parts.iter().position(|it| is_number(it) && !is_year(it));
    let head = day.unwrap_or(unit);
    Some(words.join(parts, head, |words, at, part| {
        let is_time = at > head && words[part.head].form.contains(':');
        if is_time { List } else { NmodUnmarked }
    }))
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

/// *At least $ 5 million*.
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
