//! What `adjoin parse` counts, and what it says about it.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::time::Duration;

use crate::text::{counted, excerpt};
use crate::{Parse, Parser, Sentence, Status};

/// Unknown tags past this many kinds are counted together, which bounds memory.
const KEPT_TAGS: usize = 1_000;
const NAMED_TAGS: usize = 20;

#[derive(Default)]
pub(super) struct Tally {
    pub(super) sentences: usize,
    tokens: usize,
    /// For each number of backtracks, the sentences that were parsed and that were stitched.
    histogram: BTreeMap<usize, [usize; 2]>,
    pub(super) tags: GivenTags,
}

/// The tags that came with the input.
#[derive(Default)]
pub(super) struct GivenTags {
    pub(super) all: usize,
    unknown: usize,
    unknown_kinds: BTreeMap<String, usize>,
}

impl Tally {
    pub(super) fn count(&mut self, parse: &Parse) {
        if parse.sentence().is_empty() {
            return;
        }
        self.sentences += 1;
        self.tokens += parse.sentence().len();
        let failed = usize::from(parse.status() == Status::Stitched);
        self.histogram.entry(parse.backtracks()).or_default()[failed] += 1;
    }

    pub(super) fn add(&mut self, other: Self) {
        self.sentences += other.sentences;
        self.tokens += other.tokens;
        for (backtracks, [parsed, stitched]) in other.histogram {
            let row = self.histogram.entry(backtracks).or_default();
            *row = [row[0] + parsed, row[1] + stitched];
        }
        self.tags.all += other.tags.all;
        self.tags.unknown += other.tags.unknown;
        for (tag, count) in other.tags.unknown_kinds {
            self.tags.count_kind(tag, count);
        }
    }

    pub(super) fn summary(&self, elapsed: Duration) -> String {
        let rows = || self.histogram.iter();
        let failed: usize = rows().map(|(_, [_, stitched])| stitched).sum();
        let backtracks: usize = rows().map(|(each, [a, b])| each * (a + b)).sum();
        let seconds = elapsed.as_secs_f64();
        format!(
            "{}, {} in {seconds:.3} s ({:.0} sentences a second); {failed} failed{}; {}",
            counted(self.sentences, "sentence"),
            counted(self.tokens, "token"),
            self.sentences as f64 / seconds.max(1e-6),
            if failed > 0 {
                " and stitched from fragments"
            } else {
                ""
            },
            counted(backtracks, "backtrack"),
        )
    }

    pub(super) fn write_histogram(&self, out: impl Write) -> io::Result<()> {
        let mut out = csv::Writer::from_writer(out);
        out.write_record(["backtracks", "sentences", "failed"])?;
        for (backtracks, [parsed, stitched]) in &self.histogram {
            out.serialize((backtracks, parsed + stitched, stitched))?;
        }
        out.flush()
    }
}

impl GivenTags {
    pub(super) fn count(&mut self, sentence: &Sentence, parser: &Parser) {
        for tag in sentence.tokens().filter_map(|token| token.tag) {
            self.all += 1;
            if !parser.knows_tag(tag) {
                self.unknown += 1;
                self.count_kind(excerpt(tag), 1);
            }
        }
    }

    fn count_kind(&mut self, tag: String, count: usize) {
        if self.unknown_kinds.len() < KEPT_TAGS || self.unknown_kinds.contains_key(&tag) {
            *self.unknown_kinds.entry(tag).or_default() += count;
        }
    }

    pub(super) fn are_mostly_unknown(&self) -> bool {
        2 * self.unknown > self.all
    }

    /// One warning for all the tags that the model does not have.
    pub(super) fn warn(&self, parser: &Parser) {
        let mut kinds = Vec::from_iter(&self.unknown_kinds);
        kinds.sort_by_key(|&(_, count)| Reverse(count));
        let name =
            |(tag, count): &(&String, &usize)| format!("{tag} ({})", counted(**count, "time"));
        let mut named = Vec::from_iter(kinds.iter().take(NAMED_TAGS).map(name));
        named.extend((kinds.len() > NAMED_TAGS).then(|| "and others".to_owned()));
        let named = named.join(", ");
        if self.are_mostly_unknown() {
            let mut known = Vec::from_iter(parser.tags());
            known.sort_unstable();
            log::warn!(
                "most tags ({} of {}) are unknown to the model, so the input seems to have another \
                 tag set: {named}. Those words are parsed as untagged. The model's tags are {}",
                self.unknown,
                self.all,
                known.join(" ")
            );
        } else if self.unknown > 0 {
            log::warn!(
                "tags that the model does not know, whose words were parsed as untagged: {named}"
            );
        }
    }
}
