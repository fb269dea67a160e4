//! The Lisp lists that XTAG's grammar and tree files are written in.

use std::borrow::Cow;

use crate::workbench::written::builder::{MAX_DEPTH, too_deep};
use crate::workbench::written::scanner::Scanner;
use crate::{Error, Result};

pub(super) struct Lisp<'a> {
    pub(super) line: usize,
    value: Value<'a>,
}

enum Value<'a> {
    Symbol(&'a str),
    String(Cow<'a, str>),
    List(Vec<Lisp<'a>>),
}

impl<'a> Lisp<'a> {
    /// The next expression; `None` at the end of the text.
    pub(super) fn read(text: &mut Scanner<'a>) -> Result<Option<Self>> {
        let mut open: Vec<(usize, Vec<Self>)> = Vec::new();
        while text.more() {
            let mut line = text.line;
            let value = if text.eat("(") {
                if open.len() > MAX_DEPTH {
                    return Err(too_deep().at_line(line));
                }
                open.push((line, Vec::new()));
                continue;
            } else if text.eat(")") {
                let list = open
                    .pop()
                    .ok_or_else(|| text.error("this `)` closes nothing"))?;
                line = list.0;
                Value::List(list.1)
            } else if text.rest().starts_with('"') {
                Value::String(text.quoted('"', true)?)
            } else {
                Value::Symbol(text.take_while(|c| !c.is_whitespace() && !"()\"".contains(c)))
            };
            match open.last_mut() {
                Some((_, list)) => list.push(Self { line, value }),
                None => return Ok(Some(Self { line, value })),
            }
        }
        match open.first() {
            Some(&(line, _)) => Err(Error::input("this `(` is never closed").at_line(line)),
            None => Ok(None),
        }
    }

    /// Empty unless this is a list.
    pub(super) fn items(&self) -> &[Self] {
        match &self.value {
            Value::List(items) => items,
            _ => &[],
        }
    }

    pub(super) fn string(&self) -> Option<&str> {
        match &self.value {
            Value::String(text) => Some(text),
            _ => None,
        }
    }

    pub(super) fn symbol(&self) -> Option<&str> {
        match self.value {
            Value::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    pub(super) fn is_symbol(&self, name: &str) -> bool {
        self.symbol()
            .is_some_and(|it| it.eq_ignore_ascii_case(name))
    }

    /// What follows a keyword in this list.
    pub(super) fn property(&self, keyword: &str) -> Option<&Self> {
        let mut items = self.items().iter();
        items.find(|item| item.is_symbol(keyword))?;
        items.next()
    }
}
