//! Tokens to syntax, by recursive descent.
//!
//! ```text
//! patterns    = node (("|" | line end) node)*
//! node        = operand conditions?
//! operand     = "(" node ")" | description
//! description = "!"? "@"? (label ("#" number "%" name)* ("=" name)? | "~" name ("=" name)? | "=" name)
//! label       = words | expression | "{" (words | expression) "}" | "__" | "_ROOT_"
//! conditions  = conjunction ("|" conjunction)*
//! conjunction = condition ("&"? condition)*
//! condition   = ("!" | "?")? ("[" conditions "]" | "(" conditions ")" | relation operand
//!                             | "<..." "{" operand (";" operand)* "}")
//! ```

use std::fmt::Display;

use super::expressions;
use super::labels::{self, Label};
use super::relations::{Links, Pick, Relation, Side};
use super::syntax::{Condition, ConditionKind, Description, Slot, Slots, Syntax, Test};
use super::tokens::{self, Kind, Symbol, Token, pointing_at};
use crate::text::excerpt;
use crate::{Error, Result};

const MAX_BYTES: usize = 1 << 20;
/// These two bound the recursion of reading and of searching.
const MAX_NESTING: usize = 50;
const MAX_PARTS: usize = 400;
/// Compiling one is slow, and takes memory.
pub(super) const MAX_EXPRESSIONS: usize = 1_000;

struct PatternReader<'a> {
    text: &'a str,
    tokens: Vec<Token<'a>>,
    at: usize,
    syntax: Syntax,
    /// The names that may have a node by this point of the pattern.
    named: Slots,
    is_negated: bool,
    nesting: usize,
    /// The conditions of this alternative so far.
    parts: usize,
    descriptions: usize,
}

pub(super) fn check_size(text: &str) -> Result<()> {
    match text.len() > MAX_BYTES {
        true => Err(Error::limit(
            "the pattern is longer than the limit of 1 MiB",
        )),
        false => Ok(()),
    }
}

pub(super) fn read(text: &str) -> Result<Syntax> {
    check_size(text)?;
    let reader = PatternReader {
        text,
        tokens: tokens::tokens(text)?,
        at: 0,
        syntax: Syntax::default(),
        named: 0,
        is_negated: false,
        nesting: 0,
        parts: 0,
        descriptions: 0,
    };
    reader.patterns()
}

impl<'a> PatternReader<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.at]
    }

    fn take(&mut self, kind: Kind) -> Option<Token<'a>> {
        let token = Some(self.peek()).filter(|token| token.kind == kind)?;
        self.at += 1;
        Some(token)
    }

    fn sees(&self, mark: &str) -> bool {
        self.peek().kind == Kind::Mark && self.peek().text == mark
    }

    fn skips(&mut self, mark: &str) -> bool {
        self.sees(mark) && self.take(Kind::Mark).is_some()
    }

    fn expect(&mut self, mark: &str) -> Result<()> {
        match self.skips(mark) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{mark}`"))),
        }
    }

    fn fault(&self, token: Token, cause: impl Display) -> Error {
        pointing_at(self.text, token.start, cause, Error::input)
    }

    fn past_limit(&self, what: &str, limit: usize) -> Error {
        let cause = format!("there are more {what} than the limit of {limit}");
        pointing_at(self.text, self.peek().start, cause, Error::limit)
    }

    fn expected(&self, what: &str) -> Error {
        let token = self.peek();
        let found = match token.kind {
            Kind::End => "the pattern ends".to_owned(),
            _ => format!("there is `{}`", excerpt(token.text)),
        };
        let cause = format!("{what} should come here, but {found}{}", self.advice());
        self.fault(token, cause)
    }

    /// How to mend the slips that are usual at a place like this one.
    fn advice(&self) -> &'static str {
        let (token, before) = (self.peek(), self.tokens[self.at.saturating_sub(1)]);
        let follows_relation = self.at == 0 || before.kind == Kind::Relation;
        let is_punctuation = token.kind == Kind::Relation && "$.,:".contains(token.text);
        if before.text == "$" || token.kind == Kind::Number || follows_relation && is_punctuation {
            "; a label with punctuation in it, or a digit first, needs a regular expression such as /^PRP\\$$/"
        } else if token.text == "|" || before.kind == Kind::Word && before.text.ends_with('|') {
            "; a choice of labels is written without spaces, as NP|PP, or as /^(NP|PP)$/"
        } else {
            ""
        }
    }

    /// Whether a condition starts at this token, rather than a node. Both may open with brackets.
    fn is_condition_at(&self, at: usize) -> bool {
        for token in &self.tokens[at..] {
            match (token.kind, token.text) {
                (Kind::Mark, "(" | "!") => {}
                (Kind::Relation, _) | (Kind::Mark, "[" | "?") => return true,
                _ => break,
            }
        }
        false
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.nesting == MAX_NESTING {
            return Err(self.past_limit("brackets open", MAX_NESTING));
        }
        self.nesting += 1;
        let inside = read(self);
        self.nesting -= 1;
        inside
    }

    fn patterns(mut self) -> Result<Syntax> {
        let mut goes_on = false;
        loop {
            (self.named, self.parts) = (0, 0);
            let first = self.peek();
            let alternative = self.node()?;
            self.syntax.alternatives.push(alternative);
            let last = self.tokens[self.at - 1];
            (self.syntax.sources).push((first.start..last.start + last.text.len(), goes_on));
            if self.peek().kind == Kind::End {
                return Ok(self.syntax);
            }
            goes_on = self.skips("|");
            if !goes_on && !self.peek().starts_line {
                return Err(self.expected("a relation such as `<`"));
            }
        }
    }

    fn node(&mut self) -> Result<Description> {
        let mut node = self.operand()?;
        if self.is_condition_at(self.at) {
            node.require(self.conditions()?);
        }
        Ok(node)
    }

    fn operand(&mut self) -> Result<Description> {
        if !self.skips("(") {
            return self.description();
        }
        let node = self.nested(Self::node)?;
        self.expect(")")?;
        Ok(node)
    }

    fn description(&mut self) -> Result<Description> {
        let (is_negated, is_basic) = (self.skips("!"), self.skips("@"));
        let test = if self.skips("=") {
            Test::Same(self.earlier_name()?)
        } else if self.skips("~") {
            let slot = self.earlier_name()?;
            Test::Link { slot, is_basic }
        } else {
            let label = self.label(is_basic)?;
            let groups = self.variable_groups(&label)?;
            Test::Label(label, groups)
        };
        let is_named =
            !matches!(test, Test::Same(_)) && !self.peek().starts_line && self.skips("=");
        let name = is_named.then(|| self.new_name()).transpose()?;
        Ok(self.numbered(is_negated, test, name))
    }

    fn numbered(&mut self, is_negated: bool, test: Test, name: Option<usize>) -> Description {
        self.descriptions += 1;
        Description::new(self.descriptions, is_negated, test, name)
    }

    fn label(&mut self, is_basic: bool) -> Result<Label> {
        let is_lemma = self.skips("{");
        if is_lemma && !matches!(self.peek().kind, Kind::Word | Kind::Expression) {
            return Err(self.expected("a lemma, as in {give},"));
        }
        let mut kind = self.label_kind()?;
        if is_lemma {
            self.expect("}")?;
            kind = labels::Kind::Lemma(Box::new(kind));
        }
        let label = Label::new(kind, is_basic);
        self.syntax.names_root |= label.names_root();
        Ok(label)
    }

    fn label_kind(&mut self) -> Result<labels::Kind> {
        let token = self.peek();
        let kind = match (token.kind, token.text) {
            (Kind::Mark, "__") => labels::Kind::Any,
            (Kind::Mark, "_ROOT_") => labels::Kind::Topmost,
            (Kind::Word, text) => {
                let labels = text.split('|').filter(|label| !label.is_empty());
                labels::Kind::OneOf(labels.map(str::to_owned).collect())
            }
            (Kind::Expression, _) if self.syntax.expressions == MAX_EXPRESSIONS => {
                return Err(self.past_limit("regular expressions", MAX_EXPRESSIONS));
            }
            (Kind::Expression, text) => {
                self.syntax.expressions += 1;
                let compiled = expressions::compile(&text[1..text.len() - 1]);
                labels::Kind::Expression(compiled.map_err(|cause| {
                    self.fault(token, format!("this regular expression is wrong: {cause}"))
                })?)
            }
            _ => return Err(self.expected("a label")),
        };
        self.at += 1;
        Ok(kind)
    }

    fn variable_groups(&mut self, label: &Label) -> Result<Vec<(usize, usize)>> {
        let mut groups = Vec::new();
        while self.skips("#") {
            let number = self.take(Kind::Number);
            let number = number.ok_or_else(|| self.expected("the number of a group"))?;
            let group = number.text.parse().ok().filter(|&it| it < label.groups());
            let group = group.ok_or_else(|| {
                self.fault(number, "no regular expression before this has such a group")
            })?;
            self.expect("%")?;
            groups.push((group, self.slot(true)?.1));
        }
        Ok(groups)
    }

    fn slot(&mut self, is_variable: bool) -> Result<(Token<'a>, usize)> {
        let token = self.peek();
        if token.kind != Kind::Word {
            return Err(self.expected("a name"));
        }
        let slots = &mut self.syntax.slots;
        let is_it = |slot: &Slot| slot.name == token.text && slot.is_variable == is_variable;
        let slot = slots.iter().position(is_it).unwrap_or_else(|| {
            let name = token.text.to_owned();
            slots.push(Slot { name, is_variable });
            slots.len() - 1
        });
        if slot == Slots::BITS as usize {
            return Err(self.past_limit("names", slot));
        }
        self.at += 1;
        Ok((token, slot))
    }

    fn earlier_name(&mut self) -> Result<usize> {
        let (token, slot) = self.slot(false)?;
        if self.named & 1 << slot == 0 {
            let name = excerpt(token.text);
            return Err(self.fault(token, format!("no node before this is named `{name}`")));
        }
        Ok(slot)
    }

    fn new_name(&mut self) -> Result<usize> {
        let (token, slot) = self.slot(false)?;
        if self.is_negated {
            return Err(self.fault(token, "a node under `!` is never found, so it has no name"));
        }
        if self.named & 1 << slot != 0 {
            let name = excerpt(token.text);
            let cause = format!("a node is named `{name}` already; that node is `={name}` alone");
            return Err(self.fault(token, cause));
        }
        self.named |= 1 << slot;
        Ok(slot)
    }

    /// Each branch sees only the names given before the first, and what follows sees them all.
    fn conditions(&mut self) -> Result<Condition> {
        let (before, mut after) = (self.named, self.named);
        let mut branches = Vec::new();
        loop {
            branches.push(self.conjunction()?);
            after |= std::mem::replace(&mut self.named, before);
            if !(self.sees("|") && self.is_condition_at(self.at + 1)) {
                self.named = after;
                return Ok(joined(branches, ConditionKind::Any));
            }
            self.at += 1;
        }
    }

    fn conjunction(&mut self) -> Result<Condition> {
        let mut parts = vec![self.condition()?];
        while self.skips("&") || self.is_condition_at(self.at) {
            parts.push(self.condition()?);
        }
        Ok(joined(parts, ConditionKind::All))
    }

    fn count_part(&mut self) -> Result<()> {
        self.parts += 1;
        match self.parts > MAX_PARTS {
            true => Err(self.past_limit("conditions", MAX_PARTS)),
            false => Ok(()),
        }
    }

    fn condition(&mut self) -> Result<Condition> {
        self.count_part()?;
        let is_negated = self.skips("!");
        let is_optional = !is_negated && self.skips("?");
        if self.sees("!") || self.sees("?") {
            return Err(self.fault(self.peek(), "a relation can have only one `!` or `?`"));
        }
        let was_negated = self.is_negated;
        self.is_negated |= is_negated;
        let brackets = [("[", "]"), ("(", ")")];
        let inner = match brackets.into_iter().find(|pair| self.skips(pair.0)) {
            Some((_, closing)) => {
                let inner = self.nested(Self::conditions)?;
                self.expect(closing)?;
                inner
            }
            None => self.related()?,
        };
        self.is_negated = was_negated;
        Ok(match (is_negated, is_optional) {
            (true, _) => ConditionKind::Not(Box::new(inner)).into(),
            (_, true) => ConditionKind::Optional(Box::new(inner)).into(),
            _ => inner,
        })
    }

    fn related(&mut self) -> Result<Condition> {
        let token = self.take(Kind::Relation);
        let token = token.ok_or_else(|| self.expected("a relation such as `<`"))?;
        let relation = match (tokens::symbol(token.text), self.place(token)?) {
            (_, Some(numbered)) => numbered,
            (Some(Symbol::Plain(relation)), _) => relation,
            (Some(Symbol::Chain(direction)), _) => Relation::Chain(direction, self.links()?),
            (Some(Symbol::Children), _) => return self.nested(Self::children),
            (Some(Symbol::Unfinished) | None, _) => return Err(self.expected("a number")),
        };
        Ok(ConditionKind::Related(relation, Box::new(self.operand()?)).into())
    }

    /// The relation with the number that follows it, if it takes one.
    fn place(&mut self, relation: Token) -> Result<Option<Relation>> {
        let number = self.peek();
        // Tregex takes a space before the number, even if it has a sign: `< -1`.
        let (sign, digits) = match (number.kind, number.text.strip_prefix('-')) {
            (Kind::Number, _) => ("", number.text),
            (Kind::Word, Some(digits))
                if digits.parse::<usize>().is_ok() && self.is_node_next() =>
            {
                ("-", digits)
            }
            _ => return Ok(None),
        };
        let symbol = format!("{}{sign}", relation.text);
        if tokens::numbered(&symbol, 0).is_none() {
            return Ok(None);
        }
        let place = digits.parse::<usize>().unwrap_or(usize::MAX);
        let place = place.checked_sub(1);
        let place = place.ok_or_else(|| self.fault(number, "places are counted from 1"))?;
        self.at += 1;
        Ok(tokens::numbered(&symbol, place))
    }

    /// Whether a node starts after the token in hand, on the same line.
    fn is_node_next(&self) -> bool {
        let next = self.tokens[self.at + 1];
        let opens = matches!(next.kind, Kind::Word | Kind::Expression)
            || ["(", "{", "!", "@", "~", "__", "_ROOT_"].contains(&next.text);
        opens && !next.starts_line && !self.is_condition_at(self.at + 1)
    }

    fn links(&mut self) -> Result<Box<Links>> {
        let brackets = [("[", "]"), ("(", ")")]
            .into_iter()
            .find(|pair| self.skips(pair.0));
        let (is_negated, is_basic) = (self.skips("!"), self.skips("@"));
        // Only a regular expression needs no brackets.
        if brackets.is_none() && self.peek().kind != Kind::Expression {
            return Err(self.expected("`(`"));
        }
        let label = self.label(is_basic)?;
        if let Some((_, closing)) = brackets {
            self.expect(closing)?;
        }
        Ok(Box::new(Links { label, is_negated }))
    }

    /// `{ A ; B }` is short for `<1 A <2 B !<3 __`.
    fn children(&mut self) -> Result<Condition> {
        let child = |place, node| -> Condition {
            let relation = Relation::Down(Pick::Nth(Side::Left, place));
            ConditionKind::Related(relation, Box::new(node)).into()
        };
        self.expect("{")?;
        let mut parts = Vec::new();
        while parts.is_empty() || self.skips(";") {
            self.count_part()?;
            parts.push(child(parts.len(), self.operand()?));
        }
        self.expect("}")?;
        let any = Test::Label(Label::new(labels::Kind::Any, false), Vec::new());
        let one_more = child(parts.len(), self.numbered(false, any, None));
        parts.push(ConditionKind::Not(Box::new(one_more)).into());
        Ok(ConditionKind::All(parts).into())
    }
}

fn joined(mut parts: Vec<Condition>, form: fn(Vec<Condition>) -> ConditionKind) -> Condition {
    match parts.len() {
        1 => parts.remove(0),
        _ => form(parts).into(),
    }
}
