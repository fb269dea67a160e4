//! Penn's tags, categories and function tags, as far as the rules tell them apart.

use crate::trees::normalise::split_label;

/// A Penn tag. The rules change it where a word acts as another part of speech.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tag {
    Address,
    Adjective,
    Adverb,
    Affix,
    Conjunction,
    Currency,
    Determiner,
    Foreign,
    Gerund,
    Interjection,
    ListItem,
    Modal,
    Name,
    Noun,
    Number,
    Participle,
    Particle,
    Past,
    Plain,
    Possessive,
    PossessivePronoun,
    Predeterminer,
    Preposition,
    Present,
    Pronoun,
    Punctuation,
    Symbol,
    There,
    To,
    Unknown,
    WhDeterminer,
}

impl Tag {
    /// `None` if it is not Penn's.
    pub(super) fn of(tag: &str) -> Option<Self> {
        Some(match tag {
            "NN" | "NNS" => Self::Noun,
            "IN" => Self::Preposition,
            "DT" => Self::Determiner,
            "JJ" | "JJR" | "JJS" => Self::Adjective,
            "NNP" | "NNPS" => Self::Name,
            "PRP" | "WP" => Self::Pronoun,
            "RB" | "RBR" | "RBS" | "WRB" => Self::Adverb,
            "VB" => Self::Plain,
            "VBD" => Self::Past,
            "VBG" => Self::Gerund,
            "VBN" => Self::Participle,
            "VBP" | "VBZ" | "BES" | "HVS" => Self::Present,
            "CC" => Self::Conjunction,
            "CD" => Self::Number,
            "TO" => Self::To,
            "MD" => Self::Modal,
            "PRP$" | "WP$" => Self::PossessivePronoun,
            "RP" => Self::Particle,
            "POS" => Self::Possessive,
            "WDT" => Self::WhDeterminer,
            "UH" => Self::Interjection,
            "EX" => Self::There,
            "PDT" => Self::Predeterminer,
            "$" | "#" => Self::Currency,
            "SYM" | "NFP" => Self::Symbol,
            "FW" => Self::Foreign,
            "LS" => Self::ListItem,
            "ADD" => Self::Address,
            "AFX" => Self::Affix,
            "GW" | "XX" => Self::Unknown,
            "." | "," | ":" | "``" | "''" | "\"" | "-LRB-" | "-RRB-" | "(" | ")" | "HYPH" => {
                Self::Punctuation
            }
            _ => return None,
        })
    }

    pub(super) fn is_finite(self) -> bool {
        matches!(self, Self::Past | Self::Present | Self::Modal)
    }

    pub(super) fn is_verb(self) -> bool {
        self.is_finite() || matches!(self, Self::Plain | Self::Gerund | Self::Participle)
    }

    pub(super) fn is_noun(self) -> bool {
        use Tag::*;
        matches!(
            self,
            Noun | Name | Pronoun | Address | Foreign | Currency | There | Unknown
        )
    }
}

/// A phrase's label. A wh-phrase has that of the plain phrase, and the trait [`WH`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Category {
    Word,
    Adjp,
    Advp,
    Conjp,
    Edited,
    Frag,
    Intj,
    Lst,
    Nml,
    Np,
    Pp,
    Prn,
    Prt,
    Qp,
    S,
    /// `SQ` and `SINV`.
    Inverted,
    Sbar,
    Sbarq,
    Ucp,
    Vp,
}

impl Category {
    /// `None` if it is not Penn's.
    pub(super) fn of(base: &str) -> Option<Self> {
        Some(match base {
            "NP" | "WHNP" => Self::Np,
            "VP" => Self::Vp,
            "S" => Self::S,
            "PP" | "WHPP" => Self::Pp,
            "SBAR" => Self::Sbar,
            "ADVP" | "WHADVP" => Self::Advp,
            "ADJP" | "WHADJP" | "JJP" => Self::Adjp,
            "NML" | "NX" | "NAC" => Self::Nml,
            "SQ" | "SINV" => Self::Inverted,
            "SBARQ" => Self::Sbarq,
            "QP" => Self::Qp,
            "PRN" => Self::Prn,
            "PRT" => Self::Prt,
            "INTJ" => Self::Intj,
            "UCP" => Self::Ucp,
            "CONJP" => Self::Conjp,
            "LST" => Self::Lst,
            "EDITED" => Self::Edited,
            "FRAG" | "RRC" | "X" | "META" => Self::Frag,
            _ => return None,
        })
    }

    pub(super) fn is_clause(self) -> bool {
        matches!(self, Self::S | Self::Inverted | Self::Sbarq)
    }
}

/// A set of the bits below.
pub(super) type Traits = u32;

// What the function tags say.
pub(super) const SUBJECT: Traits = 1;
pub(super) const PREDICATE: Traits = 1 << 1;
pub(super) const ADVERBIAL: Traits = 1 << 2;
pub(super) const VOCATIVE: Traits = 1 << 3;
pub(super) const NOMINAL: Traits = 1 << 4;
pub(super) const TOPIC: Traits = 1 << 5;
pub(super) const TEMPORAL: Traits = 1 << 6;
/// A clause for which *it* stands.
pub(super) const EXTRAPOSED: Traits = 1 << 7;
pub(super) const FUNCTIONS: Traits = (1 << 8) - 1;

// What the shape of the tree says.
/// A wh-phrase, or a clause that one opens.
pub(super) const WH: Traits = 1 << 8;
/// The wh-phrase heads the clause, as in *what you said is true*.
pub(super) const FREE_RELATIVE: Traits = 1 << 9;
/// These two say what the subject of the phrase's clause is.
pub(super) const UNDER_THERE: Traits = 1 << 10;
pub(super) const UNDER_IT: Traits = 1 << 11;
/// The clause's subject is an empty element.
pub(super) const EMPTY_SUBJECT: Traits = 1 << 12;

// What the rules find out.
pub(super) const FINITE: Traits = 1 << 13;
pub(super) const INFINITIVE: Traits = 1 << 14;
/// It has a subordinator that is not just *that* or *whether*.
pub(super) const SUBORDINATE: Traits = 1 << 15;
pub(super) const POSSESSOR: Traits = 1 << 16;
pub(super) const COORDINATED: Traits = 1 << 17;
/// The object of this prepositional phrase is a clause.
pub(super) const CLAUSAL: Traits = 1 << 18;
pub(super) const HAS_AUXILIARY: Traits = 1 << 19;
/// The copula's predicate is a clause, which may have its own subject.
pub(super) const OUTER: Traits = 1 << 20;

/// The category and traits of a phrase's label. What is not Penn's is a fragment.
pub(super) fn read_label(label: &str) -> (Category, Traits) {
    let traits = if label.starts_with("WH") { WH } else { 0 };
    if let Some(category) = Category::of(label) {
        return (category, traits);
    }
    let (base, functions) = split_label(label);
    let function = |tag| match tag {
        "SBJ" => SUBJECT,
        "PRD" => PREDICATE,
        "TMP" => ADVERBIAL | TEMPORAL,
        "ADV" | "LOC" | "MNR" | "PRP" | "DIR" | "EXT" => ADVERBIAL,
        "VOC" => VOCATIVE,
        "NOM" => NOMINAL,
        "TPC" => TOPIC,
        _ => 0,
    };
    let category = Category::of(base).unwrap_or(Category::Frag);
    (
        category,
        functions.fold(traits, |all, it| all | function(it)),
    )
}
