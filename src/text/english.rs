//! The word lists behind the English tokeniser and sentence splitter.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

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

/// Abbreviations that lead into something, and so never end a sentence.
pub(super) static LEADING: Words = words!(
    "mr mrs dr drs prof messrs mme mlle capt lt sgt cpl cmdr adm gov supt pres vs cf e.g i.e viz
     approx"
);

/// Abbreviations that may end a sentence.
pub(super) static ABBREVIATIONS: Words = words!(
    "etc al inc corp ltd bros jr sr esq dept univ assn ave blvd ibid eds pp vols figs eqs refs
     feb apr jul aug sept oct nov dec tues thurs ph.d m.sc b.sc ed.d resp incl misc govt seq
     calif fla conn ariz colo mich minn okla tenn wis spp"
);

/// Abbreviations only with a capital: `Sen.`, but `sen.` ends a sentence.
pub(super) static CAPITALISED: Words =
    words!("ms st mt ft gen col maj sen rep rev hon fr co rd jan jun sep ed");

/// Abbreviations only before a number: `No. 5`, `Mar. 3`.
pub(super) static BEFORE_NUMBERS: Words =
    words!("no nos fig eq ref vol ch chap sec art tab ext tel cat ca chr mar op para suppl est");

/// Prefixes that keep their hyphen, as in OntoNotes and CRAFT.
pub(super) static PREFIXES: Words = words!(
    "agro ante anti arch auto bi bio co counter cross cyber de e eco ex extra hetero homo hyper
     hypo inter intra macro mal mega micro mid mini multi neo non over pan para peri post pre pro
     proto pseudo quasi re semi sub super trans tri ultra un uni vice uh um mm"
);

/// Suffixes that keep their hyphen.
pub(super) static SUFFIXES: Words = words!("esque ette fest ish itis less most wise");

/// What follows the apostrophe of a clitic.
pub(super) static CLITICS: Words = words!("s d m ll re ve");

/// What follows the apostrophe of a clipped word.
pub(super) static CLIPPED: Words = words!("em til tis twas cause bout");

/// Words whose capital shows that a sentence starts, even after an abbreviation.
pub(super) static STARTERS: Words = words!(
    "a an the this that these those there here he she it we they you i his her its our their my
     your but and or so yet however thus therefore then now still also moreover furthermore
     meanwhile finally instead nevertheless if when while although though because since after
     before as in on at for to with by from of what who why how where which some many most all
     both each no not such one do does did is are was were can could would should let please yes"
);

/// Words that no heading ends with.
pub(super) static LINKS: Words = words!(
    "a an the of in on at for to with by from and or but as that than is are was were be has have
     had his her its our their my your into about"
);

/// Endings of host names, after which a slash starts a path.
pub(super) static DOMAINS: Words = words!("com org net edu gov io info uk de eu ca au");

/// Where two words that are written as one part, as in `can|not`.
pub(super) fn fused_at(word: &str) -> Option<usize> {
    const FUSED: [&str; 6] = ["cannot", "gonna", "wanna", "gotta", "lemme", "gimme"];
    let fused = matches!(word.len(), 5 | 6) && FUSED.iter().any(|it| word.eq_ignore_ascii_case(it));
    fused.then_some(3)
}
