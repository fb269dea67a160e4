//! Dependencies as arcs over the words, for a terminal and on a canvas.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::canvas::{
    ASCENT, Canvas, DESCENT, GAP, MARGIN, Pen, Role, small_text_width, text_width,
};
use super::figure::DrawOptions;
use super::grid::Grid;
use super::lanes::{Skyline, between, lanes};
use super::name::printable;
use crate::text::{append, excerpt};
use crate::{Error, Result};

/// The height of a lane, and the line of the tags, in pixels.
const LANE: usize = 24;

/// A sentence with a head for each word.
#[derive(Default)]
pub(crate) struct Arcs {
    words: Vec<Word>,
    pub(super) is_black: bool,
}

struct Word {
    form: String,
    tag: String,
    head: Option<usize>,
    relation: String,
}

/// Where the words stand, in the unit in which they were measured.
struct Places {
    centres: Vec<usize>,
    width: usize,
    /// The lane of each word's arc. A root's comes from above all the others.
    lanes: Vec<usize>,
    top: usize,
}

impl Arcs {
    /// Whether a text starts as CoNLL-U does.
    pub(crate) fn are_in(text: &str) -> bool {
        let mut rows = text
            .lines()
            .filter(|it| !it.is_empty() && !it.starts_with('#'));
        let is_first = |row: &str| row.starts_with("1\t") || row.starts_with("1-");
        rows.next()
            .is_some_and(|row| is_first(row) && row.split('\t').count() >= 8)
    }

    /// The sentences of CoNLL-U.
    pub(crate) fn read(text: &str) -> impl Iterator<Item = Result<Self>> {
        let mut lines = text.lines().zip(1..).peekable();
        std::iter::from_fn(move || {
            let is_blank = |line: &str| line.trim_ascii().is_empty();
            while lines
                .next_if(|it| is_blank(it.0) || it.0.starts_with('#'))
                .is_some()
            {}
            lines.peek()?;
            let rows = Vec::from_iter(lines.by_ref().take_while(|it| !is_blank(it.0)));
            Some(Self::of_rows(&rows))
        })
    }

    fn of_rows(rows: &[(&str, usize)]) -> Result<Self> {
        let is_word = |row: &str| {
            let id = row.split('\t').next().unwrap_or_default();
            !id.starts_with('#') && !id.contains(['-', '.'])
        };
        let rows = Vec::from_iter(rows.iter().filter(|row| is_word(row.0)));
        let words = rows.iter().zip(1..).map(|(&&(row, line), id)| {
            let fault = |cause| Error::input(format!("`{}` {cause}", excerpt(row))).at_line(line);
            let columns = Vec::from_iter(row.split('\t').map(printable));
            let [number, form, _, universal, tag, _, head, relation, ..] = &columns[..] else {
                return Err(fault("has too few columns for CoNLL-U"));
            };
            if number.parse() != Ok(id) {
                return Err(fault("is out of order; words are numbered from 1"));
            }
            let head = head.parse().ok().filter(|&it| it <= rows.len() && it != id);
            let head: usize = head.ok_or_else(|| fault("has no other word, nor 0, as its head"))?;
            let tag = [universal, tag].into_iter().find(|it| *it != "_");
            Ok(Word {
                form: form.to_string(),
                tag: tag.map(|it| it.to_string()).unwrap_or_default(),
                head: head.checked_sub(1),
                relation: relation.to_string(),
            })
        });
        Ok(Self {
            words: words.collect::<Result<_>>()?,
            is_black: false,
        })
    }

    pub(crate) fn with(mut self, options: &DrawOptions) -> Result<Self> {
        if options.highlight.is_some() || options.triangles.is_some() {
            return Err(Error::usage(
                "patterns match phrase trees, so dependencies have no highlight or triangle",
            ));
        }
        if options.hide_tags {
            self.words.iter_mut().for_each(|word| word.tag.clear());
        }
        self.is_black = options.black_and_white;
        Ok(self)
    }

    pub(super) fn sentence(&self) -> String {
        Vec::from_iter(self.words.iter().map(|word| word.form.as_str())).join(" ")
    }

    /// Each word stands as far to the left as the word before it, and the labels of the arcs that
    /// end at it, allow.
    fn place(
        &self,
        gap: usize,
        word_width: impl Fn(&str) -> usize,
        label_width: impl Fn(&str) -> usize,
    ) -> Places {
        let stretch = |(at, word): (usize, &Word)| {
            let head = word.head.unwrap_or(at);
            at.min(head)..at.max(head)
        };
        let stretches: Vec<Range<usize>> = self.words.iter().enumerate().map(stretch).collect();
        let mut ending_at = vec![Vec::new(); self.words.len()];
        for (word, stretch) in self.words.iter().zip(&stretches) {
            ending_at[stretch.end].push((stretch.start, label_width(&word.relation)));
        }
        let (mut centres, mut width) = (Vec::new(), 0);
        for (word, arcs) in self.words.iter().zip(ending_at) {
            let own = word_width(&word.form).max(word_width(&word.tag));
            let own = own.max(word.head.map_or(label_width(&word.relation), |_| 2));
            let start = if centres.is_empty() { 0 } else { width + gap };
            let wanted = arcs
                .iter()
                .filter_map(|&(from, room)| Some(centres.get(from)? + room));
            let centre = wanted.fold(start + own / 2, usize::max);
            centres.push(centre);
            width = centre + own.div_ceil(2);
        }
        let arcs = Vec::from_iter(stretches.iter().filter(|it| !it.is_empty()).cloned());
        let lanes = lanes(&arcs);
        let top = lanes.iter().max().map_or(1, |highest| highest + 1);
        let mut lanes = lanes.into_iter();
        let lane = |word: &Word| word.head.and_then(|_| lanes.next()).unwrap_or(top);
        Places {
            centres,
            width,
            lanes: self.words.iter().map(lane).collect(),
            top,
        }
    }

    /// Draws the words in a row if they fit in `width` columns, and else a word a line.
    pub(super) fn write(&self, width: usize, out: &mut String) {
        let places = self.place(2, |it| it.width(), |it| it.chars().count() + 2);
        if places.width > width {
            return self.write_sideways(out);
        }
        let (mut grid, foot) = (Grid::default(), places.top);
        for (at, word) in self.words.iter().enumerate() {
            let (to, row) = (places.centres[at], places.top - places.lanes[at]);
            // An arc leaves from beside the point at which another arrives.
            let from = match word.head {
                Some(head) if head < at => places.centres[head] + 1,
                Some(head) => places.centres[head] - 1,
                None => to,
            };
            grid.draw(&[(from, foot), (from, row), (to, row), (to, foot)]);
            grid.write("▼", (to, foot));
            let start = (from + to + 1).saturating_sub(word.relation.chars().count()) / 2;
            grid.write(&word.relation, (start, row));
        }
        for line in grid.lines() {
            append!(out, "{line}\n");
        }
        let texts: [fn(&Word) -> &str; 2] = [|word| &word.form, |word| &word.tag];
        for text in texts {
            let (mut line, mut columns) = (String::new(), 0);
            for (text, centre) in self.words.iter().map(text).zip(&places.centres) {
                let start = centre - text.width() / 2;
                line.extend(std::iter::repeat_n(' ', start - columns));
                line.push_str(text);
                columns = start + text.width();
            }
            if !line.trim_end().is_empty() {
                append!(out, "{}\n", line.trim_end());
            }
        }
    }

    /// All the arcs of a head share one trunk, which lies outside those of its dependents.
    fn write_sideways(&self, out: &mut String) {
        let mut spans = Vec::from_iter((0..self.words.len()).map(|at| between(at, at)));
        let mut waiting = vec![0; spans.len()];
        for (at, word) in self.words.iter().enumerate() {
            if let Some(head) = word.head {
                spans[head] = spans[head].start.min(at)..spans[head].end.max(at + 1);
                waiting[head] += 1;
            }
        }
        let (mut skyline, mut lanes) = (Skyline::default(), vec![0; spans.len()]);
        let mut ready = Vec::from_iter((0..spans.len()).filter(|&at| waiting[at] == 0));
        while let Some(at) = ready.pop() {
            if spans[at].len() > 1 {
                lanes[at] = skyline.take(spans[at].clone());
            }
            if let Some(head) = self.words[at].head {
                waiting[head] -= 1;
                ready.extend((waiting[head] == 0).then_some(head));
            }
        }
        let end = 2 * lanes.iter().max().unwrap_or(&0);
        let mut grid = Grid::default();
        for (at, word) in self.words.iter().enumerate() {
            let own = end - 2 * lanes[at];
            if spans[at].len() > 1 {
                grid.draw(&[(own, spans[at].start), (own, spans[at].end - 1)]);
            }
            let from = word.head.map_or(own, |head| end - 2 * lanes[head]);
            grid.draw(&[(from, at), (end, at)]);
            if from < own {
                grid.write("▶", (own - 1, at));
            }
            grid.write(" ", (end, at));
        }
        for (line, word) in grid.lines().zip(&self.words) {
            let line = format!("{line}{}  {} {}", word.form, word.relation, word.tag);
            append!(out, "{}\n", line.trim_end());
        }
    }

    pub(super) fn picture(&self) -> Canvas {
        /// How far from a word's centre its arcs leave, and how much of a corner is cut.
        const SIDE: usize = 6;
        let places = self.place(GAP, text_width, |it| small_text_width(it) + 3 * SIDE);
        let foot = MARGIN + ASCENT + LANE * places.top;
        let has_tags = self.words.iter().any(|word| !word.tag.is_empty());
        let mut canvas = Canvas::default();
        canvas.is_black = self.is_black;
        canvas.width = places.width + 2 * MARGIN;
        canvas.height = foot + ASCENT + DESCENT + MARGIN + usize::from(has_tags) * LANE;
        for (at, word) in self.words.iter().enumerate() {
            let (to, y) = (MARGIN + places.centres[at], foot - LANE * places.lanes[at]);
            let from = word.head.map_or(to, |head| match head < at {
                true => MARGIN + places.centres[head] + SIDE,
                false => MARGIN + places.centres[head] - SIDE,
            });
            if from == to {
                canvas.draw(Pen::Arrow, &[(to, y), (to, foot)]);
            } else {
                let (left, right) = (from.min(to), from.max(to));
                canvas.draw(
                    Pen::Arrow,
                    &[(left, foot), (left, y + SIDE), (left + SIDE, y)],
                );
                canvas.draw(Pen::Arrow, &[(left + SIDE, y), (right - SIDE, y)]);
                canvas.draw(
                    Pen::Arrow,
                    &[(right - SIDE, y), (right, y + SIDE), (right, foot)],
                );
            }
            canvas.draw(
                Pen::Arrow,
                &[(to - 3, foot - 6), (to, foot), (to + 3, foot - 6)],
            );
            let middle = usize::midpoint(from, to);
            canvas.write(&word.relation, (middle, y - 4), Role::Relation);
            canvas.write(&word.form, (to, foot + ASCENT + 2), Role::Leaf);
            if has_tags {
                canvas.write(&word.tag, (to, foot + ASCENT + LANE - 2), Role::Tag);
            }
        }
        canvas
    }
}
