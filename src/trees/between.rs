//! Where the trees of a bracketed file start and end, and what stands between them.

/// Whether a line outside any tree is a banner, a comment or SGML, and holds no tree.
pub(crate) fn is_comment(line: &str) -> bool {
    let (marks, line) = (["*x*", "#", "%%", ";;", "//", "<"], line.trim_start());
    marks.iter().any(|mark| line.starts_with(mark)) && preface_length(line).is_none()
}

/// The length of what a line has before its tree: SGML tags, as in `<s id=1> (S …`, or an id, which
/// has a digit or a tab after it.
pub(super) fn preface_length(text: &str) -> Option<usize> {
    const LONGEST: usize = 1_000;
    let opening = text
        .bytes()
        .take(LONGEST)
        .position(|it| it == b'(' || it == b'\n')?;
    let (preface, tree) = text.split_at(opening);
    let word = preface.trim_ascii_end();
    let is_markup = word.starts_with('<') && word.ends_with('>') && !word.starts_with("<!--");
    let is_id = word.starts_with(char::is_alphanumeric)
        && !word.contains([' ', ')'])
        && (preface.ends_with('\t') || preface.ends_with(' ') && word.contains(char::is_numeric));
    ((is_markup || is_id) && opens_phrase(tree)).then_some(opening)
}

/// Whether a text starts with a bracket whose first child is a bracket.
pub(super) fn opens_phrase(text: &str) -> bool {
    text.strip_prefix('(').is_some_and(|inside| {
        let inside = inside.trim_ascii_start();
        inside[first_word(inside).len()..]
            .trim_ascii_start()
            .starts_with('(')
    })
}

/// White space between trees, where a no-break space or the end mark of DOS means nothing.
pub(super) fn is_filler(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{1a}' | '\u{200b}')
}

pub(super) fn first_word(text: &str) -> &str {
    let ends = |byte: u8| byte <= b')' && (byte >= b'(' || byte.is_ascii_whitespace());
    &text[..text.bytes().position(ends).unwrap_or(text.len())]
}

/// How many more brackets open than close.
pub(super) fn balance(text: &str) -> isize {
    let count = |bracket| memchr::memchr_iter(bracket, text.as_bytes()).count() as isize;
    // `$(` is a tag of NEGRA and TIGER.
    let dollars = memchr::memchr_iter(b'$', text.as_bytes());
    let tags = dollars.filter(|&at| text[at..].starts_with("$( ")).count();
    count(b'(') - count(b')') - tags as isize
}
