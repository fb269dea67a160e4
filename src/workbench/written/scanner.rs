//! A cursor over the text of a grammar file, which knows its line.

use std::borrow::Cow;
use std::fmt::Display;

use crate::{Error, Result};

#[derive(Clone)]
pub(crate) struct Scanner<'a> {
    rest: &'a str,
    pub(crate) line: usize,
    /// What begins a comment, which runs to the end of the line.
    comment: &'static str,
    has_block_comments: bool,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str, line: usize, comment: &'static str) -> Self {
        Self {
            rest: text,
            line,
            comment,
            has_block_comments: false,
        }
    }

    /// Makes `/* … */` a comment too.
    pub(crate) fn with_block_comments(self) -> Self {
        Self {
            has_block_comments: true,
            ..self
        }
    }

    pub(crate) fn rest(&self) -> &'a str {
        self.rest
    }

    pub(crate) fn advance(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }

    pub(crate) fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|c| !keep(c)).unwrap_or(self.rest.len()))
    }

    /// Skips spaces and a comment, and says whether the line goes on.
    pub(crate) fn more_on_line(&mut self) -> bool {
        self.take_while(|c| c.is_whitespace() && c != '\n');
        // A comment that never ends is left for the reader to refuse.
        while self.has_block_comments
            && let Some(end) = self.rest.strip_prefix("/*").and_then(|it| it.find("*/"))
        {
            self.advance(end + 4);
            self.take_while(|c| c.is_whitespace() && c != '\n');
        }
        if self.rest.starts_with(self.comment) {
            self.take_while(|c| c != '\n');
        }
        !self.rest.is_empty() && !self.rest.starts_with('\n')
    }

    /// Skips spaces, comments and line ends, and says whether the text goes on.
    pub(crate) fn more(&mut self) -> bool {
        while !self.more_on_line() && self.eat("\n") {}
        !self.rest.is_empty()
    }

    /// Takes `text` if it comes next, with no space before it.
    pub(crate) fn eat(&mut self, text: &str) -> bool {
        let found = self.rest.starts_with(text);
        if found {
            self.advance(text.len());
        }
        found
    }

    /// Takes `text` if it comes next after any spaces and line ends; else stays where it is.
    pub(crate) fn eat_next(&mut self, text: &str) -> bool {
        let mut ahead = self.clone();
        let found = ahead.more() && ahead.eat(text);
        if found {
            *self = ahead;
        }
        found
    }

    pub(crate) fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat_next(text) {
            return Ok(());
        }
        self.more_on_line();
        Err(self.expected(format_args!("`{text}`")))
    }

    /// A name in double quotes, or a bare one that ends at a space or one of `special`.
    pub(crate) fn name(&mut self, what: &str, special: &str) -> Result<Cow<'a, str>> {
        self.more_on_line();
        if self.rest.starts_with('"') {
            return self.quoted('"', false);
        }
        match self.take_while(|c| !c.is_whitespace() && !special.contains(c)) {
            "" => Err(self.expected(what)),
            name => Ok(name.into()),
        }
    }

    /// The string that begins here with `quote`. A backslash escapes the next character.
    pub(crate) fn quoted(&mut self, quote: char, multiline: bool) -> Result<Cow<'a, str>> {
        let mut text = String::new();
        let mut characters = self.rest.char_indices().skip(1);
        while let Some((place, character)) = characters.next() {
            match character {
                '\n' if !multiline => break,
                '\\' => text.extend(
                    characters
                        .next()
                        .map(|(_, c)| if c == 'n' { '\n' } else { c }),
                ),
                _ if character == quote => {
                    self.advance(place + 1);
                    return Ok(text.into());
                }
                _ => text.push(character),
            }
        }
        Err(self.error(format_args!("the quote {quote} is never closed")))
    }

    pub(crate) fn error(&self, cause: impl Display) -> Error {
        Error::input(cause).at_line(self.line)
    }

    pub(crate) fn expected(&self, what: impl Display) -> Error {
        self.error(format_args!("expected {what}, but found {}", self.found()))
    }

    /// What comes next, for a message.
    pub(crate) fn found(&self) -> String {
        let next = self.rest.chars().take_while(|c| !c.is_whitespace());
        match next.take(30).collect::<String>() {
            _ if self.rest.is_empty() => "the end".to_owned(),
            next if self.has_block_comments && next.starts_with("/*") => {
                "a comment that is never closed".to_owned()
            }
            next if next.is_empty() => "the end of the line".to_owned(),
            next if next.contains(char::is_control) => format!("{next:?}"),
            next => format!("`{next}`"),
        }
    }
}
