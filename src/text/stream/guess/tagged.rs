//! The signs of `word/TAG`.

use rustc_hash::FxHashSet;

use crate::text::stream::format::InputFormat;
use crate::text::stream::forms::is_penn_tagged;
use crate::text::stream::forms::tagged::{separator, split_tag};
use crate::text::stream::options::InputOptions;
use crate::text::stream::sample::Sample;

/// The tokens that could be a word and a tag.
fn pairs<'a>(sample: &Sample<'a>) -> Vec<(&'a str, &'a str)> {
    let separator = separator(sample);
    let pairs = sample.tokens().filter_map(|it| split_tag(it, separator));
    pairs.filter(|(word, _)| !word.contains(":/")).collect()
}

/// `TCP/IP` and `and/or` are words, so what follows a slash is a tag only if most are known. The
/// tags of another tag set show by being on the punctuation too, or by coming again and again.
pub(super) fn guess(sample: &Sample, options: &InputOptions) -> Option<InputFormat> {
    if is_penn_tagged(sample) {
        return Some(InputFormat::Penn);
    }
    let (tokens, pairs) = (sample.tokens().count(), pairs(sample));
    let ends_in_tag = |token: &&str| {
        let mut cuts = token.rmatch_indices('/').take(3);
        cuts.any(|(at, _)| at > 0 && options.model_has_tag(&token[at + 1..]))
    };
    let known = pairs.iter().filter(|(_, tag)| options.is_tag(tag)).count();
    let known = known.max(sample.tokens().filter(ends_in_tag).count());
    let tags_stop = pairs
        .iter()
        .any(|(word, _)| matches!(*word, "." | "," | "?" | "!"));
    let kinds = FxHashSet::from_iter(pairs.iter().map(|(_, tag)| tag)).len();
    let is_other_set =
        4 * pairs.len() > 3 * tokens && (tags_stop || tokens >= 20 && 2 * kinds <= tokens);
    (known > 0 && 2 * known >= tokens || is_other_set).then_some(InputFormat::Tagged)
}

pub(super) fn doubt(sample: &Sample) -> Option<&'static str> {
    let tokens = sample.tokens().count();
    (tokens >= 2 && 4 * pairs(sample).len() > 3 * tokens).then_some(
        "most tokens have a slash or an underscore; if a tag follows it, give --input tagged",
    )
}
