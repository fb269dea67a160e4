//! Undoes what terminals and typesetting do to text: colour codes, unseen marks, underscores for
//! italics, and words broken over lines.

use super::characters::{
    OPENERS, SOFT_HYPHEN, is_capitalised, is_invisible, is_letter, is_lower_case, is_space,
    is_unspaced,
};
use super::{english, lexicon};

const ESCAPE: char = '\u{1b}';
const HYPHENS: [char; 3] = ['-', '‐', SOFT_HYPHEN];
/// No broken word is longer, and the bound keeps a run of them linear.
const LONGEST_WORD: usize = 64;

/// Characters, each with its offset in the input.
pub(super) type Placed = Vec<(char, usize)>;

pub(super) fn spelled(characters: &[(char, usize)]) -> String {
    characters.iter().map(|&(character, _)| character).collect()
}

pub(super) fn has_escapes(text: &str) -> bool {
    memchr::memchr(ESCAPE as u8, text.as_bytes()).is_some()
}

/// The characters of a text that starts at `offset`, without the control sequences of ECMA-48.
pub(super) fn without_escapes(text: &str, offset: usize) -> Placed {
    let mut characters = text.chars().zip(offset..).peekable();
    let mut kept = Vec::with_capacity(text.len());
    while let Some(placed) = characters.next() {
        if placed.0 != ESCAPE {
            kept.push(placed);
            continue;
        }
        let mut take = |wanted: fn(char) -> bool| characters.next_if(|it| wanted(it.0)).is_some();
        if take(|it| it == ']') {
            // A title or a link runs to a bell or to the next escape.
            while take(|it| !it.is_control()) {}
            take(|it| it == '\u{7}');
        } else {
            let has_parameters = take(|it| it == '[');
            while take(|it| matches!(it, '!'..='/'))
                || has_parameters && take(|it| matches!(it, '0'..='?'))
            {}
            take(|it| matches!(it, '0'..='~'));
        }
    }
    kept
}

/// Whether [`visible`] and [`Italics`] are sure to leave a text as it is.
pub(super) fn is_plain(text: &str) -> bool {
    memchr::memchr2(ESCAPE as u8, b'_', text.as_bytes()).is_none()
        && (text.is_ascii() || !text.contains(|it| is_invisible(it) || it == SOFT_HYPHEN))
}

/// As [`without_escapes`], and without the marks that nobody sees. A soft hyphen stays in its word.
pub(super) fn visible(text: &str, offset: usize) -> Placed {
    let (mut line, mut is_in_word) = (without_escapes(text, offset), false);
    line.retain(|&(character, _)| {
        let is_kept = !is_invisible(character) && (character != SOFT_HYPHEN || is_in_word);
        if is_kept {
            is_in_word = is_letter(character);
        }
        is_kept
    });
    line
}

/// Plain text writes italics as `_these words_`.
#[derive(Default)]
pub(super) struct Italics {
    /// The offset of an underscore that an earlier line of the paragraph has not closed.
    open: Option<usize>,
}

impl Italics {
    pub(super) fn end_paragraph(&mut self) {
        self.open = None;
    }

    /// Takes the pairs of underscores out of a line. If the line closes one that an earlier line
    /// opened, gives the offset of that one.
    pub(super) fn remove(&mut self, line: &mut Placed) -> Option<usize> {
        let (mut paired, start) = (Vec::new(), line.first()?.1);
        let at = |index: usize| line.get(index).map_or(' ', |it| it.0);
        for index in (0..line.len()).filter(|&index| at(index) == '_') {
            let (before, after) = (at(index.wrapping_sub(1)), at(index + 1));
            if before == '_' || after == '_' {
                continue;
            }
            let is_edge = |it: char| is_space(it) || OPENERS.contains(&it) || "-–—".contains(it);
            // As in `name_.txt`.
            let goes_on = "./@".contains(after) && is_letter(at(index + 2));
            if is_edge(before) && (is_letter(after) || OPENERS.contains(&after)) {
                self.open = Some(line[index].1);
            } else if !is_space(before) && !is_letter(after) && !goes_on {
                paired.extend(
                    self.open
                        .take()
                        .into_iter()
                        .flat_map(|it| [it, line[index].1]),
                );
            }
        }
        line.retain(|it| paired.binary_search(&it.1).is_err());
        paired.first().copied().filter(|&opened| opened < start)
    }
}

/// Makes one stretch of a line and the next. A word that was broken is made whole, unless the
/// language `knows` it with its hyphen.
pub(super) fn unwrap(held: &mut Placed, line: &[(char, usize)], knows: impl Fn(&str) -> bool) {
    let end = held.iter().rposition(|it| !is_space(it.0)).map(|it| it + 1);
    let trimmed = &line[line.iter().take_while(|it| is_space(it.0)).count()..];
    let (Some(end), Some(&(next, _))) = (end, trimmed.first()) else {
        return held.extend(line);
    };
    let last = held[end - 1].0;
    let is_part = |it: &&(char, usize)| is_letter(it.0);
    let stem = held[..end - 1].iter().rev().take(LONGEST_WORD);
    let left = spelled(&held[end - 1 - stem.take_while(is_part).count()..end - 1]);
    let right = spelled(&trimmed[..trimmed.iter().take_while(is_part).count()]);
    if HYPHENS.contains(&last) && !left.is_empty() && !right.is_empty() {
        let is_compound = !is_lower_case(&right)
            || left.ends_with(char::is_numeric)
            || knows(&format!("{left}-{right}"))
            || left.eq_ignore_ascii_case(&right);
        let is_one_word = last == SOFT_HYPHEN || knows(&(left + &right)) || !is_compound;
        held.truncate(end - usize::from(is_one_word));
    } else if is_unspaced(last) && is_unspaced(next) {
        held.truncate(end);
    } else {
        return held.extend(line);
    }
    held.extend(trimmed);
}

/// Whether a line ends with a hyphen that is attached to a word.
pub(super) fn ends_in_hyphen(line: &str) -> bool {
    let before = line.trim_ascii_end().strip_suffix(HYPHENS);
    line.ends_with('\n') && before.is_some_and(|word| word.ends_with(is_letter))
}

/// Takes the last word, with its hyphen and line end, off a line that [`ends_in_hyphen`].
pub(super) fn take_broken_word(line: &mut Placed) -> Placed {
    let hyphen = line.iter().rposition(|it| !is_space(it.0)).unwrap_or(0);
    let space = line[..hyphen].iter().rposition(|it| is_space(it.0));
    let start = space.map_or(0, |space| space + 1);
    match hyphen - start <= LONGEST_WORD {
        true => line.split_off(start),
        false => Vec::new(),
    }
}

/// Moves a broken word to the start of the next line, if it goes on there.
pub(super) fn rejoin(broken: &mut Placed, line: &mut Placed) {
    let indent = line.iter().take_while(|it| is_space(it.0)).count();
    let hyphen = broken.iter().rposition(|it| !is_space(it.0)).unwrap_or(0);
    let start = broken[..hyphen].iter().rposition(|it| !is_letter(it.0));
    let length = line[indent..]
        .iter()
        .take_while(|it| is_letter(it.0))
        .count();
    let left = spelled(&broken[start.map_or(0, |it| it + 1)..hyphen]);
    let right = spelled(&line[indent..indent + length]);
    // As in `pre- and post-war`.
    let is_suspended =
        matches!(&*right, "and" | "or" | "to") && !lexicon::is_known(&(left.clone() + &right));
    // A hyphen at the end of a line in an address is as likely to be part of it as not.
    let is_address = broken.iter().any(|it| "./@:_".contains(it.0));
    if right.len() < 2 || is_suspended || is_address {
        return;
    }
    let is_one_word = broken[hyphen].0 == SOFT_HYPHEN || is_one_word(&left, &right);
    broken.truncate(hyphen + usize::from(!is_one_word));
    line.splice(..indent, broken.drain(..));
}

/// Whether the hyphen between two parts is only there because the line ended.
fn is_one_word(left: &str, right: &str) -> bool {
    if left.len() < 2 {
        return false;
    }
    if lexicon::is_known(&format!("{left}{right}")) {
        return true;
    }
    if !is_lower_case(left) && !is_capitalised(left) || !is_lower_case(right) {
        return false;
    }
    // A long part that is not listed is more likely a rare word than a syllable.
    let is_compound = match (lexicon::is_known(left), lexicon::is_known(right)) {
        (true, true) => true,
        (true, false) => left.len() >= 4 && right.len() >= 8,
        (false, true) => right.len() >= 5 || english::PREFIXES.has(left),
        (false, false) => false,
    };
    !is_compound || english::ENDINGS.has(right)
}
