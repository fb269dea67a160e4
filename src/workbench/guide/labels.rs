//! Which labels of a grammar and of a guide mean the same.
//!
//! A label means itself. Those of the Penn Treebank, of Universal Dependencies and of the usual
//! textbook grammars also mean a kind of word or phrase.

use rustc_hash::FxHashMap;

/// A set of kinds.
pub(super) type Kinds = u128;

const NOUN: Kinds = 1;
const VERB: Kinds = 1 << 1;
const ADJECTIVE: Kinds = 1 << 2;
const ADVERB: Kinds = 1 << 3;
const PREPOSITION: Kinds = 1 << 4;
const DETERMINER: Kinds = 1 << 5;
const COMPLEMENTISER: Kinds = 1 << 6;
const CONJUNCTION: Kinds = 1 << 7;
const PARTICLE: Kinds = 1 << 8;
const GENITIVE: Kinds = 1 << 9;
const INTERJECTION: Kinds = 1 << 10;
const MARK: Kinds = 1 << 11;
const CLAUSE: Kinds = 1 << 12;
/// The bits from here on stand for the guide's own labels.
const FIRST_OWN: usize = 13;

#[derive(Clone, Copy, Default)]
pub(super) struct Label {
    /// The kinds of word that it may stand over.
    pub(super) words: Kinds,
    /// Those that some grammars would put such a word among.
    pub(super) loosely: Kinds,
    /// The kinds of phrase that it is, or heads.
    pub(super) phrases: Kinds,
    /// Whether it is a word's category, which stands over a phrase only as a second choice.
    pub(super) is_word: bool,
}

impl Label {
    pub(super) fn is_clause(self) -> bool {
        self.phrases & CLAUSE != 0
    }
}

/// The kinds of a word's category, and those that it has loosely.
fn of_word(label: &str) -> (Kinds, Kinds) {
    match label {
        "N" | "NN" | "NNS" | "NNP" | "NNPS" | "NOUN" | "PROPN" | "PN" | "NAME" => (NOUN, 0),
        "PRP" | "PRON" | "PRO" | "EX" => (NOUN, 0),
        "WP" => (NOUN, DETERMINER | COMPLEMENTISER),
        "CD" | "NUM" => (DETERMINER, NOUN | ADJECTIVE),
        "V" | "VB" | "VBD" | "VBP" | "VBZ" | "MD" | "VERB" | "AUX" | "MOD" | "INFL" | "T" => {
            (VERB, 0)
        }
        "VBG" => (VERB, ADJECTIVE | NOUN),
        "VBN" => (VERB, ADJECTIVE),
        "TO" => (VERB | PREPOSITION, COMPLEMENTISER | PARTICLE),
        "A" | "ADJ" | "JJ" | "JJS" => (ADJECTIVE, DETERMINER),
        "JJR" => (ADJECTIVE, DETERMINER | ADVERB),
        "AD" | "ADV" | "RB" | "RBR" | "RBS" | "NEG" => (ADVERB, PARTICLE | PREPOSITION),
        "WRB" => (ADVERB | PREPOSITION, COMPLEMENTISER | NOUN | ADJECTIVE),
        "P" | "PREP" | "ADP" => (PREPOSITION, PARTICLE),
        "IN" => (PREPOSITION | COMPLEMENTISER, PARTICLE | CONJUNCTION),
        "D" | "DET" | "ART" | "DT" | "PDT" | "PRP$" | "WP$" => (DETERMINER, NOUN),
        "WDT" => (DETERMINER | COMPLEMENTISER, NOUN),
        "C" | "COMP" | "SCONJ" => (COMPLEMENTISER, PREPOSITION),
        "CONJ" | "CC" | "CCONJ" => (CONJUNCTION, 0),
        "PL" | "RP" | "PART" => (PARTICLE, PREPOSITION | ADVERB),
        "G" | "POS" | "POSS" => (GENITIVE, 0),
        "UH" | "INTJ" => (INTERJECTION, 0),
        // An interjection in XTAG, and inflection elsewhere.
        "I" => (INTERJECTION | VERB, 0),
        "PUNCT" | "." | "," | ":" | "``" | "''" | "-LRB-" | "-RRB-" | "HYPH" => (MARK, 0),
        _ => (0, 0),
    }
}

fn of_phrase(label: &str) -> Kinds {
    match label.trim_end_matches('\'') {
        "S" | "SBAR" | "SQ" | "SBARQ" | "SINV" | "CP" | "IP" | "TP" => CLAUSE,
        "NP" | "WHNP" | "NML" | "NX" | "NAC" | "DP" | "NOM" | "N" => NOUN,
        "VP" | "V" => VERB,
        "AP" | "ADJP" | "WHADJP" | "A" | "ADJ" => ADJECTIVE,
        "ADVP" | "WHADVP" | "AD" | "ADV" => ADVERB,
        "PP" | "WHPP" | "P" => PREPOSITION,
        "QP" => NOUN | DETERMINER,
        _ => 0,
    }
}

/// Reads labels, given those that the guide has.
pub(super) struct Reader<'a>(FxHashMap<&'a str, Kinds>);

impl<'a> Reader<'a> {
    /// Of very many labels, some share a bit, and are taken to agree.
    pub(super) fn new(labels: impl Iterator<Item = &'a str>) -> Self {
        let mut own = FxHashMap::default();
        for label in labels {
            let bit = 1 << (FIRST_OWN + own.len() % (Kinds::BITS as usize - FIRST_OWN));
            own.entry(label).or_insert(bit);
        }
        Self(own)
    }

    pub(super) fn label(&self, name: &str) -> Label {
        let (upper, own) = (
            name.to_ascii_uppercase(),
            self.0.get(name).copied().unwrap_or(0),
        );
        let ((words, loosely), phrases) = (of_word(&upper), of_phrase(&upper));
        let is_word = words != 0;
        // A phrase that stands straight over a word, as in `(NP Kim)`, is of its head's kind.
        let words = if is_word { words } else { phrases & !CLAUSE };
        Label {
            words: words | own,
            loosely,
            phrases: phrases | own,
            is_word,
        }
    }
}
