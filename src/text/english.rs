//! The closed classes of words and affixes that the English rules need.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::characters::{glance, is_lower_case};

/// A set of short lower-case words, looked up in any case.
pub(super) struct Words(LazyLock<FxHashSet<&'static [u8]>>);

impl Words {
    pub(super) fn has(&self, word: &str) -> bool {
        let mut buffer = [0; 12];
        buffer.get_mut(..word.len()).is_some_and(|lower| {
            lower.copy_from_slice(word.as_bytes());
            lower.make_ascii_lowercase();
            self.0.contains(&*lower)
        })
    }
}

macro_rules! words {
    ($list:literal) => {
        Words(LazyLock::new(|| {
            $list.split_whitespace().map(str::as_bytes).collect()
        }))
    };
}

/// Prefixes that keep their hyphen, as in OntoNotes and CRAFT.
pub(super) static PREFIXES: Words = words!(
    "agro ante anti arch auto bi bio co counter cross cyber de e eco ex extra hetero homo hyper
     hypo inter intra macro mal mega micro mid mini mis multi neo non over pan para peri post pre pro
     proto pseudo quasi re semi sub super trans tri ultra un uni vice uh um mm"
);

/// Suffixes that keep their hyphen.
pub(super) static SUFFIXES: Words = words!("esque ette fest ish itis less most wise");

/// What follows the apostrophe of a clitic.
pub(super) static CLITICS: Words = words!("s d m ll re ve");

/// What follows the apostrophe of a clipped word.
pub(super) static CLIPPED: Words = words!("em til tis twas cause bout");

/// Words that no heading ends with.
pub(super) static LINKS: Words = words!(
    "a an the of in on at for to with by from and or but as that than is are was were be has have
     had his her its our their my your into about"
);

/// Endings of host names, after which a slash starts a path.
pub(super) static DOMAINS: Words = words!("com org net edu gov io info uk de eu ca au");

/// Units that are written against their numbers.
pub(super) static UNITS: Words =
    words!("mm cm km kg mg ml lb lbs oz ft mph kb mb gb tb ghz mhz hr hrs min mins yrs am pm k");

/// Endings that look like words when a line break parts them from their stems.
pub(super) static ENDINGS: Words =
    words!("able ably age ages al ally ate ed er ers ion ions less ly mentally ness ship ships");

/// How a letter opens.
pub(super) static GREETINGS: Words = words!("dear hi hello greetings");

/// How a letter closes.
pub(super) static FAREWELLS: Words = words!("regards sincerely faithfully wishes cheers");

/// Two words that are written as one, and contractions that are typed without their apostrophes.
const FUSED: &str = "can|not gon|na wan|na got|ta lem|me gim|me out|ta a|lot \
    do|nt does|nt did|nt is|nt are|nt was|nt were|nt ai|nt has|nt have|nt had|nt ca|nt wo|nt \
    could|nt would|nt should|nt must|nt need|nt could|ve would|ve should|ve i|m i|ve you|re \
    you|ve you|ll you|d we|ve they|re they|ve they|ll they|d he|s she|s it|ll it|s let|s that|s \
    that|ll what|s who|s where|s there|s here|s how|s";

/// Words that follow `it's` and never the possessive `its`.
static AFTER_IT_IS: Words = words!(
    "a an the not so too been just ok okay like about because that this what how my your our in \
     on at for to up gonna all always still really also worth"
);

/// Where a word that is two parts, as in `can|not` and `do|nt`. `rest` is the text after it.
#[inline]
pub(super) fn fused_at(word: &str, rest: &str) -> Option<usize> {
    static CUTS: LazyLock<FxHashMap<u64, usize>> = LazyLock::new(|| {
        let cut = |it: &str| Some((packed(&it.replace('|', ""))?, it.find('|')?));
        FUSED.split_whitespace().filter_map(cut).collect()
    });
    let cut = *CUTS.get(&packed(word)?)?;
    let next = || glance(rest.trim_start_matches(' '));
    // Some are words of their own too.
    let is_two = match word {
        "its" | "Its" => {
            AFTER_IT_IS.has(next()) && !rest.trim_start()[next().len()..].starts_with('-')
        }
        "Lets" => is_lower_case(next()),
        "wont" | "cant" => !matches!(next(), "to" | "of"),
        "lets" => false,
        _ => word.len() > 4 || word.ends_with(char::is_lowercase) || word.ends_with("NT"),
    };
    is_two.then_some(cut)
}

/// A word of up to eight bytes as one number, the same in any case.
#[inline]
fn packed(word: &str) -> Option<u64> {
    let pack = |packed, byte: u8| packed << 8 | u64::from(byte.to_ascii_lowercase());
    (word.len() <= 8).then(|| word.bytes().fold(0, pack))
}
