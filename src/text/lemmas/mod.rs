//! English lemmas, from a word and its Penn tag, as the English treebanks of UD spell them.

mod closed;
mod endings;

use std::borrow::Cow;

pub(crate) use self::closed::is_only_plural;
use self::endings::{Inflection, undo};
use super::lexicon::is_known;
use super::sentence::Sentence;

impl Sentence {
    /// A lemma for each token: the input's if it gave one, and else the English lemma of the word
    /// with its Penn tag. A word with no such tag is its own lemma.
    ///
    /// ```
    /// let sentence = adjoin::Sentence::from_tagged([("Geese", "NNS"), ("flew", "VBD")]);
    /// assert_eq!(sentence.lemmas(), ["goose", "fly"]);
    /// ```
    pub fn lemmas(&self) -> Vec<Cow<'_, str>> {
        (0..self.len()).map(|at| self.lemma(at)).collect()
    }

    pub(crate) fn lemma(&self, position: usize) -> Cow<'_, str> {
        if let Some(given) = self.given_lemma(position) {
            return given.into();
        }
        let token = self.token(position);
        match (token.word, token.tag.unwrap_or_default()) {
            ("'s" | "’s" | "s", "VBZ") if self.is_perfect_after(position) => "have".into(),
            (word, tag) => lemma(word, tag),
        }
    }

    /// Whether a participle follows that is no passive: *'s been*, *'s lost the key*.
    fn is_perfect_after(&self, position: usize) -> bool {
        let after = (position + 1..self.len()).map(|at| self.token(at));
        let mut after = after.take(5).skip_while(|it| it.tag == Some("RB"));
        after.next().is_some_and(|verb| {
            let has_object = matches!(
                after.next().and_then(|it| it.tag),
                Some("DT" | "PRP" | "PRP$")
            );
            matches!(verb.word, "been" | "got" | "had" | "become" | "come")
                || verb.tag == Some("VBN") && has_object && verb.word != "called"
        })
    }
}

/// The word in lower case with a plain apostrophe. Most words are that already.
pub(crate) fn lowered(word: &str) -> Cow<'_, str> {
    if !word.is_ascii() {
        word.to_lowercase().replace('’', "'").into()
    } else if word.bytes().any(|byte| byte.is_ascii_uppercase()) {
        word.to_ascii_lowercase().into()
    } else {
        word.into()
    }
}

/// The lemma of a word with a Penn tag.
pub(crate) fn lemma<'a>(word: &'a str, tag: &str) -> Cow<'a, str> {
    let lower = lowered(word);
    if let Some(lemma) = closed::lemma(&lower, tag) {
        return lemma.into();
    }
    let inflection = match tag {
        _ if is_address(word) => return word.into(),
        "NNS" | "NNPS" if is_invariant(&lower) => return word_or(lower, word, tag == "NNPS"),
        "NNPS" => return singular_name(word, &lower),
        "NN" | "NNS" if is_acronym(word, &lower) => return without_plural_s(word).into(),
        "NNS" if lower.len() > 2 && lower.ends_with("'s") => {
            return lower[..lower.len() - 2].to_owned().into();
        }
        "NNS" => Inflection::Plural,
        "VBZ" => Inflection::Present,
        "VBD" | "VBN" => Inflection::Past,
        "VBG" => Inflection::Ing,
        "JJR" | "JJS" | "RBR" | "RBS" => Inflection::Degree,
        "JJ" => Inflection::Capital,
        "CD" if word.starts_with(|it: char| it.is_ascii_digit()) && has_thousands(word) => {
            return word.replace(',', "").into();
        }
        "AFX" | "CC" | "CD" | "DT" | "EX" | "FW" | "GW" | "IN" | "MD" | "NN" | "PDT" | "PRP"
        | "PRP$" | "RB" | "RP" | "TO" | "UH" | "VB" | "VBP" | "WDT" | "WP" | "WP$" | "WRB" => {
            return lower;
        }
        _ => return word.into(),
    };
    undo(inflection, &lower).unwrap_or(lower)
}

/// Whether a word is an address of the web or of mail, whatever its tag.
pub(crate) fn is_address(word: &str) -> bool {
    word.len() > 6 && (word.contains('@') || word.starts_with("http") || word.starts_with("www."))
}

fn word_or<'a>(lower: Cow<'a, str>, word: &'a str, is_name: bool) -> Cow<'a, str> {
    if is_name { word.into() } else { lower }
}

fn is_invariant(plural: &str) -> bool {
    matches!(plural, "species" | "series" | "means" | "data" | "media") || is_only_plural(plural)
}

/// `DNA` and `CDs` are, and `HELP` is a common word that is shouted.
fn is_acronym(word: &str, lower: &str) -> bool {
    let has_inner_capital = word.bytes().skip(1).any(|it| it.is_ascii_uppercase());
    has_inner_capital && !word.contains('-') && (word.len() < 3 || !is_known(lower))
}

fn without_plural_s(acronym: &str) -> &str {
    let stem = acronym.strip_suffix('s');
    stem.map_or(acronym, |it| it.trim_end_matches(['\'', '’']))
}

/// The singular with the name's own capitals, as far as the two agree.
fn singular_name<'a>(word: &'a str, lower: &str) -> Cow<'a, str> {
    let Some(singular) = undo(Inflection::Plural, lower) else {
        return word.into();
    };
    let mut typed = word.chars();
    let as_typed = |letter: char| {
        let same = typed.next().filter(|it| it.to_lowercase().eq([letter]));
        same.unwrap_or(letter)
    };
    singular.chars().map(as_typed).collect()
}

fn has_thousands(number: &str) -> bool {
    let is_group = |group: &str| group.split('.').next().is_some_and(|it| it.len() == 3);
    number.contains(',') && number.split(',').skip(1).all(is_group)
}
