//! The start of a file, by which its form is judged.

/// How many lines that are not blank are looked at.
const SAMPLED_LINES: usize = 50;
/// The oldest of Project Gutenberg's headers run to some hundreds.
const HEADER_LINES: usize = 1_000;

/// Where the sample of a text ends, if enough of it has come. Comments and a header say nothing of
/// what follows them, so they are not counted.
pub(super) fn sample_end(text: &str) -> Option<usize> {
    let (mut end, mut counted) = (0, 0);
    let (mut is_first, mut in_comments, mut header_lines) = (true, true, 0);
    for line in text
        .split_inclusive('\n')
        .take_while(|it| it.ends_with('\n'))
    {
        end += line.len();
        let line = line.trim_start_matches('\u{feff}').trim();
        if line.is_empty() {
            continue;
        }
        if std::mem::take(&mut is_first) && line.contains("Project Gutenberg") {
            header_lines = HEADER_LINES;
        }
        header_lines = if starts_book(line) {
            0
        } else {
            header_lines.saturating_sub(1)
        };
        in_comments &= line.starts_with('#');
        counted += usize::from(!in_comments && header_lines == 0);
        if counted == SAMPLED_LINES {
            return Some(end);
        }
    }
    None
}

/// `*** START OF THE PROJECT GUTENBERG EBOOK … ***`, or the last line of the older small print.
pub(super) fn starts_book(line: &str) -> bool {
    line.starts_with('*') && (is_marker(line, "START OF") || line.contains("END*THE SMALL PRINT"))
}

pub(super) fn ends_book(line: &str) -> bool {
    is_marker(line, "END OF")
}

fn is_marker(line: &str, start: &str) -> bool {
    let words = line.trim_start_matches(['*', ' ']);
    let first = words.get(..start.len());
    first.is_some_and(|it| it.eq_ignore_ascii_case(start))
        && words
            .to_ascii_uppercase()
            .find("PROJECT GUTENBERG")
            .is_some_and(|at| at <= start.len() + " THIS ".len())
}

pub(super) struct Sample<'a> {
    /// Up to the end of the last of `lines`.
    pub(super) text: &'a str,
    /// Those that are not blank, trimmed.
    pub(super) lines: Vec<&'a str>,
}

impl<'a> Sample<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        let text = &text[..sample_end(text).unwrap_or(text.len())];
        let lines = text.lines().map(str::trim).filter(|it| !it.is_empty());
        let lines = lines.collect();
        Self { text, lines }
    }

    /// The first line that is not blank, or nothing.
    pub(super) fn first(&self) -> &'a str {
        self.lines.first().copied().unwrap_or_default()
    }

    /// What stands between spaces, as far as is needed to judge by.
    pub(super) fn tokens(&self) -> impl Iterator<Item = &'a str> {
        const SAMPLED_TOKENS: usize = 2_000;
        let tokens = self.lines.iter().flat_map(|it| it.split_ascii_whitespace());
        tokens.take(SAMPLED_TOKENS)
    }

    pub(super) fn is_gutenberg(&self) -> bool {
        self.lines.iter().any(|line| starts_book(line))
    }

    pub(super) fn has_blank_line(&self) -> bool {
        self.text.trim().lines().any(|line| line.trim().is_empty())
    }
}
