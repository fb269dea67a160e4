//! The start of a file, by which its form is judged.

/// How many lines that are not blank are looked at.
pub(super) const SAMPLED_LINES: usize = 50;

pub(super) struct Sample<'a> {
    /// Up to the end of the last of `lines`.
    pub(super) text: &'a str,
    /// Those that are not blank, trimmed.
    pub(super) lines: Vec<&'a str>,
}

impl<'a> Sample<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        let (mut lines, mut end) = (Vec::new(), 0);
        for line in text.split_inclusive('\n') {
            if lines.len() == SAMPLED_LINES {
                break;
            }
            end += line.len();
            lines.extend(Some(line.trim()).filter(|line| !line.is_empty()));
        }
        let text = &text[..end];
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

    pub(super) fn has_blank_line(&self) -> bool {
        self.text.trim().lines().any(|line| line.trim().is_empty())
    }
}
