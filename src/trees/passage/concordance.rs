//! A line of a concordance: a match between the words before and after it.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::Passage;

impl Passage<'_> {
    /// The words before a span, padded on the left or cut to just `width` columns of a terminal;
    /// the span's own text; and the words after it, cut to at most `width` columns.
    pub fn concordance(&self, span: Range<usize>, width: usize) -> [String; 3] {
        // Each token that is seen takes a column, so no more than these can show.
        let before = span.start.saturating_sub(width)..span.start;
        let after = span.end..span.end.saturating_add(width).min(self.len());
        let [before, own, after] = [before, span, after].map(|it| printable(self.text(it)));
        let before = &before[before.len() - fitting(before.graphemes(true).rev(), width)..];
        let after = &after[..fitting(after.graphemes(true), width)];
        let padding = " ".repeat(width.saturating_sub(before.width()));
        [padding + before, own, after.trim_end().to_owned()]
    }
}

fn printable(text: String) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

/// The bytes of as many as fit.
fn fitting<'a>(graphemes: impl Iterator<Item = &'a str>, width: usize) -> usize {
    let mut columns = 0;
    let fit = graphemes.take_while(|grapheme| {
        columns += grapheme.width();
        columns <= width
    });
    fit.map(str::len).sum()
}
