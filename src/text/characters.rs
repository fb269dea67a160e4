//! The kinds of character that raw text is cut by.

use unicode_segmentation::{GraphemeCursor, UnicodeSegmentation};
use unicode_width::UnicodeWidthChar;

/// What people type for an apostrophe. The last four have other uses too.
pub(super) const APOSTROPHES: [char; 8] = ['\'', '’', 'ʼ', '＇', '´', '`', '‘', '′'];
/// What may come before the first word of a sentence.
pub(super) const OPENERS: [char; 16] = [
    '"', '\'', '“', '‘', '`', '(', '[', '«', '*', '_', '„', '¿', '¡', '（', '「', '＂',
];
pub(super) const SOFT_HYPHEN: char = '\u{ad}';

pub(super) fn is_space(character: char) -> bool {
    character <= ' '
        || character >= '\u{7f}'
            && (character.is_whitespace()
                || character.is_control()
                || matches!(character, '\u{200b}' | '\u{feff}'))
}

pub(super) fn is_letter(character: char) -> bool {
    character.is_alphanumeric()
}

/// Accents, joiners and the like, which belong to the character before them.
pub(super) fn is_attached(character: char) -> bool {
    !character.is_ascii() && character.width() == Some(0) && !is_space(character)
}

/// Marks of direction and the like, which are no part of the text.
pub(super) fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}'
    )
}

/// The letters and marks of the scripts that put no spaces between words: Thai, Lao, Tibetan,
/// Myanmar, Khmer, Han and kana.
#[inline]
pub(super) fn is_unspaced(character: char) -> bool {
    character >= '\u{e00}'
        && matches!(
            character,
            '\u{e00}'..='\u{109f}'
                | '\u{1780}'..='\u{17ff}'
                | '\u{2e80}'..='\u{312f}'
                | '\u{3190}'..='\u{9fff}'
                | '\u{f900}'..='\u{faff}'
                | '！'..='／'
                | '：'..='＠'
                | '｛'..='\u{ff9f}'
                | '\u{20000}'..='\u{3ffff}'
        )
}

/// The ASCII character that a full-width one stands for, or else the character itself.
pub(super) fn narrow(character: char) -> char {
    match character {
        '。' | '｡' => '.',
        '、' | '､' => ',',
        '！'..='～' => char::from((character as u32 - '！' as u32) as u8 + b'!'),
        _ => character,
    }
}

/// A raised digit, as in a footnote mark.
pub(super) fn is_superscript(character: char) -> bool {
    matches!(character, '¹' | '²' | '³' | '⁰' | '⁴'..='⁹')
}

/// Whether a token starts with a pictograph or a flag. Older signs, such as `©`, do not count.
pub(super) fn is_emoji(token: &str) -> bool {
    let Some(first) = token.chars().next().filter(|&it| it >= '\u{2300}') else {
        return false;
    };
    // Rule GB11 of Unicode's UAX #29 lets a joiner bind pictographs, and nothing else, to one.
    let joined = String::from_iter(['😀', '\u{200d}', first]);
    matches!(first, '🇦'..='🇿') || first.width() != Some(0) && joined.graphemes(true).count() == 1
}

/// The least length from `length` on at which a text can be cut without parting a grapheme cluster.
#[inline]
pub(super) fn whole_graphemes(text: &str, length: usize) -> usize {
    if text.as_bytes().get(length).is_none_or(u8::is_ascii) || text[length..].starts_with(is_space)
    {
        return length;
    }
    let mut cursor = GraphemeCursor::new(length, text.len(), true);
    if cursor.is_boundary(text, 0).unwrap_or(true) {
        return length;
    }
    let end = cursor
        .next_boundary(text, 0)
        .ok()
        .flatten()
        .unwrap_or(length);
    text[..end].trim_end_matches(is_space).len()
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a word is a capital and then small letters.
pub(super) fn is_capitalised(word: &str) -> bool {
    let mut characters = word.chars();
    characters.next().is_some_and(char::is_uppercase) && is_lower_case(characters.as_str())
}

pub(super) fn is_lower_case(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|it| it.is_lowercase() || is_attached(it))
}

pub(super) fn ascii_run(text: &str, belongs: impl Fn(&u8) -> bool) -> usize {
    text.bytes().take_while(belongs).count()
}

/// The ASCII letters and digits at the start. Eight are tested at once, since a loop that stops
/// at the end of each word spends its time on mispredicted branches.
pub(super) fn plain_run(text: &str) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    const TOPS: u64 = ONES << 7;
    let within = |bytes: u64, first: u8, last: u8| {
        let from = |least: u8| (bytes | TOPS) - ONES * u64::from(least);
        from(first) & !from(last + 1)
    };
    let mut length = 0;
    while let Some(chunk) = text.as_bytes()[length..].first_chunk() {
        let bytes = u64::from_le_bytes(*chunk);
        let plain = within(bytes, b'0', b'9') | within(bytes | (ONES << 5), b'a', b'z');
        let others = (!plain | bytes) & TOPS;
        if others != 0 {
            return length + others.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length + ascii_run(&text[length..], u8::is_ascii_alphanumeric)
}

/// The letters and digits that a text starts with.
pub(super) fn letters(text: &str) -> &str {
    let plain = plain_run(text);
    let more = text[plain..].find(|it| !(is_letter(it) || it == '_' || is_attached(it)));
    &text[..more.map_or(text.len(), |more| plain + more)]
}

/// [`letters`], for a word that is only looked up. The bound keeps a run of them linear.
pub(super) fn glance(text: &str) -> &str {
    const LONGEST: usize = 48;
    let end = (LONGEST..text.len()).find(|&end| text.is_char_boundary(end));
    letters(&text[..end.unwrap_or(text.len())])
}
