//! Regular expressions. Tregex's are Java's, which are spelled a little differently from Rust's.

use fancy_regex::{CompileError, Regex, RegexBuilder};

use crate::text::append;

/// The most bytes that one compiled expression may take.
const MAX_SIZE: usize = 1 << 21;
const POSIX_CLASSES: [&str; 13] = [
    "Lower", "Upper", "ASCII", "Alpha", "Digit", "Alnum", "Punct", "Graph", "Print", "Blank",
    "Cntrl", "XDigit", "Space",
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

fn translate(java: &str) -> String {
    // Without this flag, Java's `\w`, `\d` and `\s` know only ASCII.
    let is_unicode = java.starts_with("(?U)");
    let mut rest = java.strip_prefix("(?U)").unwrap_or(java);
    let (mut out, mut open_classes) = (String::new(), 0usize);
    while let Some(character) = take_char(&mut rest) {
        match character {
            '\\' => translate_escape(&mut rest, is_unicode, &mut out),
            '[' => {
                open_classes += 1;
                // A `]` that comes first in a class does not close it.
                let opening = ["^]", "]"].into_iter().find(|it| rest.starts_with(it));
                let (opening, after) = rest.split_at(opening.map_or(0, str::len));
                append!(&mut out, "[{}", opening.replace(']', "\\]"));
                rest = after;
            }
            ']' if open_classes > 0 => {
                open_classes -= 1;
                out.push(']');
            }
            // Doubled, these are operators on classes in Rust alone.
            '~' | '-' if open_classes > 0 && out.ends_with(character) => {
                push_literal(character, &mut out);
            }
            other => out.push(other),
        }
    }
    out
}

/// Translates what follows a backslash.
fn translate_escape(rest: &mut &str, is_unicode: bool, out: &mut String) {
    let Some(letter) = take_char(rest) else {
        return out.push('\\');
    };
    let negation = if letter.is_uppercase() { "^" } else { "" };
    let posix = POSIX_CLASSES.into_iter().find_map(|class| {
        let after = rest.strip_prefix('{')?.strip_prefix(class)?;
        Some((class, after.strip_prefix('}')?))
    });
    match (letter, posix) {
        ('Q', _) => {
            let (quoted, after) = rest.split_once("\\E").unwrap_or((rest, ""));
            let quoted = quoted.replace("\\/", "/");
            quoted.chars().for_each(|it| push_literal(it, out));
            *rest = after;
        }
        ('p' | 'P', Some((class, after))) => {
            append!(out, "[{negation}[:{}:]]", class.to_lowercase());
            *rest = after;
        }
        ('w' | 'W', _) if !is_unicode => append!(out, "[{negation}0-9A-Za-z_]"),
        ('d' | 'D', _) if !is_unicode => append!(out, "[{negation}0-9]"),
        ('s' | 'S', _) if !is_unicode => append!(out, "[{negation}[:space:]]"),
        ('h' | 'H', _) => append!(out, "[{negation}\\t\\p{{Zs}}]"),
        _ if letter.is_ascii_alphanumeric() => append!(out, "\\{letter}"),
        _ => push_literal(letter, out),
    }
}

fn push_literal(character: char, out: &mut String) {
    append!(out, "\\x{{{:x}}}", u32::from(character));
}

fn take_char(text: &mut &str) -> Option<char> {
    let mut characters = text.chars();
    let first = characters.next();
    *text = characters.as_str();
    first
}
