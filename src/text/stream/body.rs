//! Tells the headings of an essay, and its list of references, from its body.

use crate::text::{counted, english, excerpt};

const HEADING_WORDS: usize = 14;
/// How many of the headings of a file its notice quotes.
const QUOTED: usize = 20;
/// A line this short is not a full line of wrapped text.
const SHORT_LINE_BYTES: usize = 30;

const REFERENCES: [&str; 13] = [
    "references",
    "reference",
    "reference list",
    "list of references",
    "references cited",
    "bibliography",
    "selected bibliography",
    "works cited",
    "work cited",
    "works consulted",
    "literature cited",
    "sources",
    "sources cited",
];
const AFTER_REFERENCES: [&str; 4] = ["appendi", "annex", "acknowledg", "chapter"];

/// What a file's markup or styles say that a paragraph is.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Role {
    #[default]
    Plain,
    Heading,
    /// An item of a list or a cell, which is no heading however short it is.
    Item,
}

/// What comes after a line.
#[derive(Clone, Copy)]
pub(super) enum Next<'a> {
    Nothing,
    Paragraph,
    /// A line that may go on with it.
    Line(&'a str),
}

#[derive(Default)]
pub(super) struct Body {
    text: Text,
    headings: usize,
    quoted: Vec<String>,
    lists: usize,
    /// The first and the last line of the first list of references.
    list_lines: (usize, usize),
}

/// Where the reading of one text stands.
#[derive(Default)]
struct Text {
    has_prose: bool,
    in_references: bool,
    /// Whether the last line left a sentence unfinished, for this one to go on with.
    is_open: bool,
}

impl Body {
    pub(super) fn start_text(&mut self) {
        self.text = Text::default();
    }

    /// Whether a line or a paragraph that is not blank is left out.
    pub(super) fn leaves_out(&mut self, line: &str, number: usize, role: Role, next: Next) -> bool {
        let line = line.trim_matches(|it: char| it.is_whitespace() || it == '\u{feff}');
        let title = title(line);
        let was_open = std::mem::take(&mut self.text.is_open);
        if self.text.in_references {
            let resumes = AFTER_REFERENCES.iter().any(|it| title.starts_with(it));
            if role != Role::Heading && !(resumes && looks_like_heading(line)) {
                if self.lists == 1 {
                    self.list_lines.1 = number;
                }
                return true;
            }
            self.text.in_references = false;
        }
        // Before any prose, it is a line of the table of contents.
        let names_list = role != Role::Item && REFERENCES.contains(&&*title);
        if names_list && self.text.has_prose && line.starts_with(|it: char| !it.is_lowercase()) {
            (self.text.in_references, self.lists) = (true, self.lists + 1);
            if self.lists == 1 {
                self.list_lines = (number, number);
            }
            return true;
        }
        if role == Role::Heading || role == Role::Plain && !was_open && self.is_heading(line, next)
        {
            self.headings += 1;
            if self.quoted.len() < QUOTED {
                let line = line.replace(char::is_whitespace, " ");
                self.quoted.push(format!("`{}`", excerpt(&line)));
            }
            return true;
        }
        self.text.has_prose |= has_stop(line) || !looks_like_heading(line);
        self.text.is_open = matches!(next, Next::Line(_)) && !has_stop(line);
        false
    }

    fn is_heading(&self, line: &str, next: Next) -> bool {
        let is_apart = match next {
            Next::Nothing => false,
            Next::Paragraph => true,
            Next::Line(next) => {
                let is_short = line.len() < SHORT_LINE_BYTES || 3 * line.len() < 2 * next.len();
                !next.trim_start().starts_with(char::is_lowercase)
                    && (is_short || is_title_case(line))
            }
        };
        let is_asking_title = !self.text.has_prose
            && line
                .strip_suffix(['?', '!'])
                .is_some_and(looks_like_heading)
            && is_title_case(line);
        // A name, a course and a date may be one paragraph with line breaks.
        is_apart && (line.split(['\n', '\u{b}']).all(looks_like_heading) || is_asking_title)
    }

    /// What has been left out of a file, if anything has.
    pub(super) fn notice(&self) -> Option<String> {
        let more = if self.headings > QUOTED { ", …" } else { "" };
        let (count, quoted) = (counted(self.headings, "heading"), self.quoted.join(", "));
        let headings = (self.headings > 0).then(|| format!("{count} ({quoted}{more})"));
        let lists = match (self.lists, self.list_lines) {
            (0, _) => None,
            (1, (first, last)) if first == last => Some(format!("the references on line {first}")),
            (1, (first, last)) => Some(format!("the references on lines {first} to {last}")),
            (lists, (first, _)) => Some(format!("{lists} lists of references, from line {first}")),
        };
        let parts = Vec::from_iter(headings.into_iter().chain(lists));
        (!parts.is_empty()).then(|| format!("left out {}", parts.join(" and ")))
    }

    /// The body of a record's text, with spaces for the rest, so that offsets hold.
    pub(super) fn of_text(&mut self, text: &str, number: usize) -> String {
        self.start_text();
        let (mut body, mut end) = (String::with_capacity(text.len()), 0);
        for line in text.split_inclusive('\n') {
            end += line.len();
            let next = || match text[end..].lines().next() {
                _ if text[end..].trim_start().is_empty() => Next::Nothing,
                Some(next) if !next.trim().is_empty() => Next::Line(next),
                _ => Next::Paragraph,
            };
            match !line.trim().is_empty() && self.leaves_out(line, number, Role::Plain, next()) {
                true => body.push_str(&blanked(line)),
                false => body.push_str(line),
            }
        }
        body
    }
}

/// A text of as many characters and lines, with no word.
pub(super) fn blanked(text: &str) -> String {
    let blank = |character| if character == '\n' { '\n' } else { ' ' };
    text.chars().map(blank).collect()
}

/// A short line in lower case, without its number and its marks.
fn title(line: &str) -> String {
    const LONGEST: usize = 100;
    let line = if line.len() > LONGEST { "" } else { line };
    let numbered = line.split_once(". ");
    let numbered = numbered.filter(|it| it.0.bytes().all(|it| b"IVX".contains(&it)));
    let words = numbered.map_or(line, |it| it.1);
    words
        .trim_matches(|it: char| !it.is_alphabetic())
        .to_lowercase()
}

fn has_stop(line: &str) -> bool {
    let bare = line.trim_end_matches(['"', '”', '\'', '’', ')', ']', '»', ' ']);
    bare.ends_with(['.', '?', '!', '…', '。', '？', '！'])
}

/// A few words that neither end a sentence, nor lead on to more, nor hold the end of one.
fn looks_like_heading(line: &str) -> bool {
    let line = line.trim();
    let mut words = line.split_whitespace();
    let ends_sentence =
        |word: &str| word.starts_with(char::is_lowercase) && word.len() > 3 && has_stop(word);
    words.clone().nth(HEADING_WORDS).is_none()
        && !has_stop(line)
        && !line.starts_with(|it: char| it.is_lowercase() || "-*•".contains(it))
        && !line.ends_with([',', ';', '-'])
        && (!line.ends_with(':') || words.clone().nth(2).is_none())
        && !words.clone().any(ends_sentence)
        && !words
            .next_back()
            .is_some_and(|last| last.len() > 1 && english::LINKS.has(last))
}

fn is_title_case(line: &str) -> bool {
    let mut long_words = line.split_whitespace().filter(|word| word.len() > 4);
    long_words.clone().nth(1).is_some() && !long_words.any(|it| it.starts_with(char::is_lowercase))
}
