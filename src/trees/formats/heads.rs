//! A guess at the head of a phrase whose treebank marks none, from the labels alone.
//!
//! It only decides which part of a broken phrase keeps the phrase's label, and must do for any
//! language. Most tag sets spell a phrase and its head with the same first letter.

/// The position of the head among the labels of a phrase's children, each with whether it is a tag.
pub(super) fn likely_head(phrase: &str, children: &[(&str, bool)]) -> usize {
    let starts = |label: &str, start: &str| {
        let found = label.get(..start.len());
        found.is_some_and(|found| found.eq_ignore_ascii_case(start))
    };
    let phrase = phrase.trim_start_matches("WH");
    let (beginnings, is_last): (&[&str], bool) = match phrase {
        _ if starts(phrase, "PP") => (&["APP", "APZ", "IN", "TO", "ADP", "P"], false),
        _ if starts(phrase, "N") => (&["N", "P"], true),
        _ if starts(phrase, "ADV") || starts(phrase, "AVP") => (&["ADV", "RB"], true),
        _ if starts(phrase, "A") => (&["ADJ", "JJ", "A"], true),
        _ if starts(phrase, "S") || starts(phrase, "V") => (&["V", "MD", "S"], false),
        _ => (&[], false),
    };
    let find = |start: &str, as_tag: bool| {
        let mut found = children.iter();
        let fits = |&(label, is_tag): &(&str, bool)| is_tag == as_tag && starts(label, start);
        if is_last && as_tag {
            found.rposition(fits)
        } else {
            found.position(fits)
        }
    };
    let mut heads = beginnings
        .iter()
        .filter_map(|start| find(start, true).or(find(start, false)));
    heads.next().unwrap_or(0)
}
