//! Sentences from a run of tagged tokens that nothing but their stops divides.

use crate::text::Sentence;
use crate::text::stream::limits;
use crate::text::stream::ready::Ready;

#[derive(Default)]
pub(super) struct TokenRun {
    sentence: Sentence,
    first_line: usize,
    /// Whether the sentence so far ends with a stop and what closes after it.
    stopped: bool,
    /// Whether the sentence has opened a straight double quote and not closed it.
    quoting: bool,
}

impl TokenRun {
    pub(super) fn is_empty(&self) -> bool {
        self.sentence.is_empty()
    }

    pub(super) fn push(&mut self, word: &str, tag: Option<&str>, line: usize) {
        if self.sentence.is_empty() {
            self.first_line = line;
        }
        if limits::has_room(&self.sentence) {
            self.sentence.push(word, tag, None);
        }
    }

    /// Gives the last token its lemma.
    pub(super) fn set_lemma(&mut self, lemma: &str) {
        if limits::has_room(&self.sentence) {
            self.sentence.set_lemma(self.sentence.len() - 1, lemma);
        }
    }

    /// As [`push`](Self::push), but a token that follows a stop starts a sentence, unless it is a
    /// quotation mark or a bracket that closes.
    pub(super) fn push_after_stops(
        &mut self,
        word: &str,
        tag: Option<&str>,
        line: usize,
        ready: &mut Ready,
    ) {
        let is_stop = matches!(word, "." | "?" | "!") || matches!(tag, Some("." | "SENT"));
        let closes = matches!(tag, Some("''" | "-RRB-"))
            || matches!(word, "''" | "”" | "’" | ")" | "]" | "}" | "-RRB-")
            || word == "\"" && self.quoting;
        let goes_on = matches!(word, "," | ";" | ":");
        if self.stopped && !is_stop && !closes && !goes_on {
            self.finish(ready);
        }
        self.stopped = is_stop || self.stopped && closes;
        self.quoting ^= word == "\"";
        self.push(word, tag, line);
    }

    pub(super) fn finish(&mut self, ready: &mut Ready) {
        (self.stopped, self.quoting) = (false, false);
        if !self.sentence.is_empty() {
            ready.push(self.sentence.take(), self.first_line);
        }
    }
}
