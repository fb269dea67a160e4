//! Regular expressions. Tregex's are Java's, which are spelled a little differently from Rust's.

use fancy_regex::{CompileError, Regex, RegexBuilder};

use crate::text::append;

/// The most bytes that one compiled expression may take.
const MAX_SIZE: usize = 1 << 21;
/// Each with what it holds under the flag `U`, by the documentation of `java.util.regex.Pattern`.
const POSIX_CLASSES: [(&str, &str); 13] = [
    ("Lower", r"\p{Lowercase}"),
    ("Upper", r"\p{Uppercase}"),
    ("ASCII", "[:ascii:]"),
    ("Alpha", r"\p{Alphabetic}"),
    ("Digit", r"\p{Nd}"),
    ("Alnum", r"\p{Alphabetic}\p{Nd}"),
    ("Punct", r"\p{P}"),
    ("Graph", r"[^\s\p{Cc}\p{Cn}]"),
    ("Print", r"[^\p{Zl}\p{Zp}\p{Cc}\p{Cn}]"),
    ("Blank", r"\t\p{Zs}"),
    ("Cntrl", r"\p{Cc}"),
    ("XDigit", r"\p{Nd}\p{Hex_Digit}"),
    ("Space", r"\s"),
];

/// The expression, or what is wrong with it.
pub(super) fn compile(java: &str) -> Result<Regex, String> {
    let built = RegexBuilder::new(&translate(java))
        .delegate_size_limit(MAX_SIZE)
        .build();
    built.map_err(|error| match error {
        fancy_regex::Error::ParseError(_, cause) => cause.to_string(),
        fancy_regex::Error::CompileError(cause) => match &*cause {
            CompileError::InnerError(inner) if inner.size_limit().is_some() => {
                "it compiles to more than the limit of 2 MiB".to_owned()
            }
            cause => cause.to_string(),
        },
        other => other.to_string(),
    })
}

/// The flags that Java and Rust take differently. They are applied here, and not passed on.
#[derive(Clone, Copy, Default)]
struct Flags {
    /// `i`, which is for ASCII alone.
    ignores_case: bool,
    /// `u`, which lets `i` know every letter.
    folds_unicode: bool,
    /// `U`, without which `\w`, `\d`, `\s` and `\p{Lower}` know only ASCII. It implies `u`.
    is_unicode: bool,
}

impl Flags {
    fn folds_all(self) -> bool {
        self.ignores_case && (self.folds_unicode || self.is_unicode)
    }

    fn folds_ascii(self) -> bool {
        self.ignores_case && !self.folds_all()
    }
}

#[derive(Default)]
struct Translator<'a> {
    rest: &'a str,
    out: String,
    flags: Flags,
    /// The flags outside each group that is open.
    outer: Vec<Flags>,
    open_classes: usize,
}

fn translate(java: &str) -> String {
    let mut translator = Translator {
        rest: java,
        ..Translator::default()
    };
    while let Some(character) = translator.take_char() {
        translator.add(character);
    }
    translator.out
}

impl<'a> Translator<'a> {
    fn take_char(&mut self) -> Option<char> {
        let first = self.rest.chars().next()?;
        self.take(first.len_utf8());
        Some(first)
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    /// Up to and with the mark, or else all.
    fn take_through(&mut self, mark: char) -> &'a str {
        self.take(self.rest.find(mark).map_or(self.rest.len(), |at| at + 1))
    }

    fn add(&mut self, character: char) {
        let is_in_class = self.open_classes > 0;
        match character {
            '\\' => self.add_escape(),
            '[' => {
                self.open_classes += 1;
                // A `]` that comes first in a class does not close it.
                let opening = ["^]", "]"].into_iter().find(|it| self.rest.starts_with(it));
                let opening = self.take(opening.map_or(0, str::len));
                append!(&mut self.out, "[{}", opening.replace(']', "\\]"));
            }
            ']' if is_in_class => {
                self.open_classes -= 1;
                self.out.push(']');
            }
            // Doubled, these are operators on classes in Rust alone.
            '~' | '-' if is_in_class && self.out.ends_with(character) => {
                self.add_literal(character)
            }
            '(' if !is_in_class => self.open_group(),
            ')' if !is_in_class => {
                self.flags = self.outer.pop().unwrap_or(self.flags);
                self.out.push(')');
            }
            letter if letter.is_ascii_alphabetic() && self.flags.folds_ascii() => {
                self.add_both_cases(letter);
            }
            other => self.out.push(other),
        }
    }

    /// A letter, or the range of a class that it starts or ends.
    fn add_both_cases(&mut self, first: char) {
        let swapped = |letter: char| char::from(letter as u8 ^ 0x20);
        if self.open_classes == 0 {
            return append!(&mut self.out, "[{first}{}]", swapped(first));
        }
        let last = match self.rest.as_bytes() {
            [b'-', last, ..] if last.is_ascii_alphabetic() => {
                char::from(self.take(2).as_bytes()[1])
            }
            // The other end of the range is no letter, so it must stay beside this one.
            [b'-', last, ..] if *last != b']' => return self.out.push(first),
            _ => first,
        };
        self.out.push(first);
        if last != first {
            append!(&mut self.out, "-{last}");
        }
        let letters = (first..=last).filter(char::is_ascii_alphabetic);
        self.out.extend(letters.map(swapped));
    }

    fn open_group(&mut self) {
        let special = self.rest.strip_prefix('?').unwrap_or_default();
        let after = special.trim_start_matches(|it: char| it.is_ascii_alphabetic() || it == '-');
        let letters = &special[..special.len() - after.len()];
        let outside = self.flags;
        self.out.push('(');
        if !letters.is_empty() && after.starts_with([':', ')']) {
            self.take(letters.len() + 1);
            self.set_flags(letters);
            let end = self.take(1);
            self.out.push_str(end);
            if end == ")" {
                return;
            }
        } else if special
            .strip_prefix('<')
            .is_some_and(|it| it.starts_with(char::is_alphabetic))
        {
            let name = self.take_through('>');
            self.out.push_str(name);
        }
        self.outer.push(outside);
    }

    fn set_flags(&mut self, letters: &str) {
        let (mut passed_on, mut is_on) = ([String::new(), String::new()], true);
        for letter in letters.chars() {
            match letter {
                '-' => is_on = false,
                'i' => self.flags.ignores_case = is_on,
                'u' => self.flags.folds_unicode = is_on,
                'U' => self.flags.is_unicode = is_on,
                other => passed_on[usize::from(is_on)].push(other),
            }
        }
        passed_on[usize::from(self.flags.folds_all())].push('i');
        let [off, on] = passed_on;
        let minus = if off.is_empty() { "" } else { "-" };
        append!(&mut self.out, "?{on}{minus}{off}");
    }

    /// Translates what follows a backslash.
    fn add_escape(&mut self) {
        let Some(letter) = self.take_char() else {
            return self.out.push('\\');
        };
        let negation = if letter.is_uppercase() { "^" } else { "" };
        let is_ascii = !self.flags.is_unicode;
        match letter {
            'Q' => {
                let (quoted, after) = self.rest.split_once("\\E").unwrap_or((self.rest, ""));
                self.rest = "";
                quoted
                    .replace("\\/", "/")
                    .chars()
                    .for_each(|it| self.add_literal(it));
                self.rest = after;
            }
            'p' | 'P' => self.add_property(letter, negation),
            'w' | 'W' if is_ascii => append!(&mut self.out, "[{negation}0-9A-Za-z_]"),
            'd' | 'D' if is_ascii => append!(&mut self.out, "[{negation}0-9]"),
            's' | 'S' if is_ascii => append!(&mut self.out, "[{negation}[:space:]]"),
            'h' | 'H' => append!(&mut self.out, "[{negation}\\t\\p{{Zs}}]"),
            'x' | 'u' => {
                let digits = match (letter, self.rest.starts_with('{')) {
                    (_, true) => self.take_through('}'),
                    ('x', _) => self.take(self.rest.get(..2).map_or(0, str::len)),
                    _ => self.take(self.rest.get(..4).map_or(0, str::len)),
                };
                append!(&mut self.out, "\\{letter}{digits}");
            }
            'k' | '1'..='9' => {
                let digits = self.rest.bytes().take_while(u8::is_ascii_digit).count();
                let name = if letter == 'k' {
                    self.take_through('>')
                } else {
                    self.take(digits)
                };
                match self.flags.folds_ascii() {
                    true => append!(&mut self.out, "(?i:\\{letter}{name})"),
                    false => append!(&mut self.out, "\\{letter}{name}"),
                }
            }
            _ if letter.is_ascii_alphanumeric() => append!(&mut self.out, "\\{letter}"),
            _ => self.add_literal(letter),
        }
    }

    fn add_property(&mut self, letter: char, negation: &str) {
        let written = match self.rest.starts_with('{') {
            true => self.take_through('}'),
            false => self.take(self.rest.chars().next().map_or(0, char::len_utf8)),
        };
        let name = match written.trim_matches(['{', '}']) {
            "Lower" | "Upper" if self.flags.folds_ascii() => "Alpha",
            name => name,
        };
        match POSIX_CLASSES.into_iter().find(|class| class.0 == name) {
            Some((_, unicode)) if self.flags.is_unicode => {
                append!(&mut self.out, "[{negation}{unicode}]");
            }
            Some(_) => append!(&mut self.out, "[{negation}[:{}:]]", name.to_lowercase()),
            None => append!(&mut self.out, "\\{letter}{written}"),
        }
    }

    fn add_literal(&mut self, character: char) {
        match character.is_ascii_alphabetic() && self.flags.folds_ascii() {
            true => self.add_both_cases(character),
            false => append!(&mut self.out, "\\x{{{:x}}}", u32::from(character)),
        }
    }
}
