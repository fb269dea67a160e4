//! The text form of an indexed grammar: a production a line, such as `S[..] -> A[] S[.. p] D[]`.

use std::fmt;

use rustc_hash::FxHashMap;

use super::{Body, Change, Child, IndexId, Lig, Nonterminal, Production};
use crate::elementary::Symbol;
use crate::workbench::automata::syntax::{EMPTY, List, Term, for_each_line, object, quote};
use crate::workbench::chart::Action;
use crate::{Error, Result};

#[derive(Default)]
struct ProductionReader {
    lig: Lig,
    start: Option<(Nonterminal, usize)>,
    /// For terminals that stand among nonterminals.
    preterminals: FxHashMap<Option<Symbol>, Nonterminal>,
}

impl Lig {
    pub(crate) fn read(text: &str) -> Result<Self> {
        let mut reader = ProductionReader::default();
        // The file's own names come first, so that no name made up for a terminal takes one.
        for_each_line(text, |_, terms| {
            for term in terms {
                if let Term::Object(name, _) = term {
                    reader.nonterminal(name);
                }
            }
            Ok(())
        })?;
        for_each_line(text, |number, terms| reader.line(number, terms))?;
        reader.finish()
    }
}

impl ProductionReader {
    fn line(&mut self, number: usize, terms: &[Term]) -> Result<()> {
        match terms {
            [Term::Word(keyword), Term::Word(name)] if keyword == "start" => {
                let start = (self.nonterminal(name), number);
                if let Some((_, first)) = self.start.replace(start) {
                    return Err(Error::input(format!(
                        "line {first} has named the start already"
                    )));
                }
            }
            [Term::Object(name, list), Term::Arrow, body @ ..] => {
                let (head, list) = (self.nonterminal(name), self.list(list));
                let body = self.body(list, body)?;
                self.lig.productions.push(Production { head, body });
            }
            _ => {
                return Err(Error::input(
                    "expected `start S`, or a production such as `S[..] -> A[] S[.. p]` or `A[] -> a`",
                ));
            }
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Lig> {
        if self.lig.productions.is_empty() {
            return Err(Error::input("the grammar has no productions"));
        }
        if let Some((start, line)) = self.start {
            self.lig.start = start;
            if !self.lig.productions.iter().any(|rule| rule.head == start) {
                let name = &self.lig.nonterminals[start.index()];
                return Err(
                    Error::input(format!("the start `{name}` has no production")).at_line(line),
                );
            }
        }
        Ok(self.lig)
    }

    fn body(&mut self, head: List<IndexId>, terms: &[Term]) -> Result<Body> {
        match (head, terms) {
            (_, []) => {
                return Err(Error::input(
                    "nothing follows the arrow; write <e> for the empty string",
                ));
            }
            (List::Empty, [Term::Empty]) => return Ok(Body::Word(None)),
            (List::Empty, [Term::Word(word)]) => {
                return Ok(Body::Word(Some(self.lig.terminals.intern(word))));
            }
            _ => {}
        }
        let (mut children, mut heirs) = (Vec::new(), Vec::new());
        for (place, term) in terms.iter().enumerate() {
            children.push(self.child(term)?);
            if let Term::Object(_, list) = term
                && let List::Rest(index) = self.list(list)
            {
                heirs.push((place, index));
            }
        }
        let (distinguished, change) = match (head, heirs.as_slice()) {
            (List::Rest(before), &[(place, after)]) => (place, Change::between(before, after)?),
            // An empty child, which admits only the empty list, gives the paper's form.
            (List::Empty, []) => {
                children.push(self.child(&Term::Empty)?);
                (terms.len(), Change::Same)
            }
            _ => {
                return Err(Error::input(
                    "`..` must stand on the left and in exactly one child, or nowhere",
                ));
            }
        };
        Ok(Body::Children {
            children,
            distinguished,
            change,
        })
    }

    fn child(&mut self, term: &Term) -> Result<Child> {
        let nonterminal = match term {
            Term::Arrow => return Err(Error::input("a second arrow; write a production a line")),
            Term::Object(name, _) => self.nonterminal(name),
            Term::Empty => self.preterminal(None),
            Term::Word(word) => self.preterminal(Some(word)),
        };
        Ok(Child {
            nonterminal,
            action: Action::Join,
        })
    }

    fn preterminal(&mut self, word: Option<&str>) -> Nonterminal {
        let word = word.map(|word| self.lig.terminals.intern(word));
        let known = self.preterminals.entry(word);
        *known.or_insert_with(|| self.lig.preterminal(word))
    }

    fn nonterminal(&mut self, name: &str) -> Nonterminal {
        Nonterminal::new(self.lig.nonterminals.insert_full(name.to_owned()).0)
    }

    fn list(&mut self, list: &List<String>) -> List<IndexId> {
        (list.clone()).map(|name| IndexId::new(self.lig.indices.insert_full(name).0))
    }
}

impl Lig {
    fn object(&self, nonterminal: Nonterminal, list: List<IndexId>) -> String {
        let list = list.map(|index| self.indices[index.index()].as_str());
        object(&self.nonterminals[nonterminal.index()], list)
    }

    fn write_production(&self, f: &mut fmt::Formatter, rule: &Production) -> fmt::Result {
        match &rule.body {
            Body::Word(word) => {
                let word = word.map_or(EMPTY.into(), |word| quote(self.terminals.name(word)));
                writeln!(f, "{} -> {word}", self.object(rule.head, List::Empty))
            }
            Body::Children {
                children,
                distinguished,
                change,
            } => {
                let [before, after] = change.lists();
                write!(f, "{} ->", self.object(rule.head, before))?;
                for (place, child) in children.iter().enumerate() {
                    let list = if place == *distinguished {
                        after
                    } else {
                        List::Empty
                    };
                    write!(f, " {}", self.object(child.nonterminal, list))?;
                }
                writeln!(f)
            }
        }
    }
}

impl fmt::Display for Lig {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "start {}", quote(&self.nonterminals[self.start.index()]))?;
        (self.productions.iter()).try_for_each(|rule| self.write_production(f, rule))
    }
}
