//! Reads an automaton: a header, then a transition a line.

use rustc_hash::FxHashMap;

use super::sides::{check_coupling, sides};
use super::{Definition, Flow, Kind, Operation, StackSymbol, Transition};
use crate::workbench::automata::lig::{Change, IndexId};
use crate::workbench::automata::syntax::{List, Term, for_each_line};
use crate::workbench::chart::Action;
use crate::{Error, Result};

const HEADER: &str = "an automaton begins with a line such as `automaton u from I to J`: \
                      u, r or l, then the initial and the final symbol";

const FORMS: &str = "a transition is `A[] -> B[]`, `A[] -> B[] on a`, `A[..] -> B[..] C[]`, \
                     `B[..] C[] -> A[..]`, `A[..] -> B[] C[..]` or `B[] C[..] -> A[..]`; \
                     the last two may name an index on one side";

type Object = (StackSymbol, List<IndexId>);

pub(super) fn read(text: &str) -> Result<Definition> {
    let mut automaton: Option<Definition> = None;
    let (mut lines, mut line_of) = (Vec::new(), FxHashMap::default());
    for_each_line(text, |number, terms| {
        let Some(automaton) = &mut automaton else {
            automaton = Some(header(terms).ok_or_else(|| Error::input(HEADER))?);
            return Ok(());
        };
        let transition = automaton.read_transition(number, terms)?;
        if let Some(first) = line_of.insert(
            (transition.from, transition.operation, transition.to),
            number,
        ) {
            return Err(Error::input(format!(
                "this repeats the transition on line {first}"
            )));
        }
        automaton.transitions.push(transition);
        lines.push(number);
        Ok(())
    })?;
    let automaton = automaton.ok_or_else(|| Error::input(HEADER))?;
    match sides(&automaton).and_then(|_| check_coupling(&automaton)) {
        Ok(()) => Ok(automaton),
        Err((Some(at), cause)) => Err(Error::input(cause).at_line(lines[at.index()])),
        Err((None, cause)) => Err(Error::input(cause)),
    }
}

fn header(terms: &[Term]) -> Option<Definition> {
    let words = terms.iter().map(|term| match term {
        Term::Word(word) => Some(word.as_str()),
        _ => None,
    });
    let ["automaton", kind, "from", initial, "to", last] = words.collect::<Option<Vec<_>>>()?[..]
    else {
        return None;
    };
    let mut automaton =
        Definition::new(Kind::ALL.into_iter().find(|known| known.letter() == kind)?);
    (automaton.initial, automaton.last) = (automaton.symbol(initial), automaton.symbol(last));
    Some(automaton)
}

impl Definition {
    fn read_transition(&mut self, line: usize, terms: &[Term]) -> Result<Transition> {
        let (label, terms) = match terms {
            [Term::Word(label), rest @ ..] => (label.trim_end_matches(':').to_owned(), rest),
            _ => (line.to_string(), terms),
        };
        let (word, terms) = match terms {
            [rest @ .., Term::Word(on), Term::Word(word)] if on == "on" => {
                (Some(self.terminals.intern(word)), rest)
            }
            [rest @ .., Term::Word(on), Term::Empty] if on == "on" => (None, rest),
            _ => (None, terms),
        };
        let halves = terms.split(|term| *term == Term::Arrow);
        let halves: Vec<Vec<Object>> = halves
            .map(|half| self.objects(half))
            .collect::<Result<_>>()?;
        let halves: Vec<&[Object]> = halves.iter().map(Vec::as_slice).collect();
        let (from, operation, to) = match (&halves[..], word) {
            (&[&[(from, List::Empty)], &[(to, List::Empty)]], _) => {
                (from, Operation::Scan(word), to)
            }
            (&[&[from], &[below, to]], None) => {
                let flow = self.flow([from.1, below.1, to.1], false)?;
                (from.0, Operation::Push(below.0, flow), to.0)
            }
            (&[&[below, from], &[to]], None) => {
                let flow = self.flow([from.1, below.1, to.1], true)?;
                (from.0, Operation::Pop(below.0, flow), to.0)
            }
            _ => return Err(Error::input(FORMS)),
        };
        Ok(Transition {
            label,
            rule: None,
            from,
            to,
            operation,
            action: Action::Join,
        })
    }

    fn objects(&mut self, terms: &[Term]) -> Result<Vec<Object>> {
        let object = |term: &Term| match term {
            Term::Object(name, list) => {
                Ok((self.symbol(name), list.clone().map(|name| self.index(name))))
            }
            _ => Err(Error::input(FORMS)),
        };
        terms.iter().map(object).collect()
    }

    /// From the lists of the top before, the lower symbol, and the top after.
    fn flow(&self, lists: [List<IndexId>; 3], is_pop: bool) -> Result<Flow> {
        use List::{Empty, Rest};
        let (is_bare, what) = match (self.kind, is_pop) {
            (Kind::RightOriented, false) => (true, "a right-oriented automaton takes no index up"),
            (Kind::LeftOriented, true) => (true, "a left-oriented automaton takes no index down"),
            _ => (false, ""),
        };
        match (lists, is_pop) {
            ([Rest(None), Rest(None), Empty], false) | ([Empty, Rest(None), Rest(None)], true) => {
                Ok(Flow::Stays)
            }
            // Tables IV and V write ∘∘ for lists that can only be empty.
            ([Empty, Empty, Empty] | [Rest(None), Empty, Rest(None)], _) if is_bare => {
                Ok(Flow::Empty)
            }
            ([Rest(_), Empty, Rest(_)], _) if is_bare => Err(Error::input(format!(
                "{what} the stack; leave these lists empty, or begin with `automaton u`"
            ))),
            ([Rest(before), Empty, Rest(after)], _) => {
                Change::between(before, after).map(Flow::Moves)
            }
            _ => Err(Error::input(FORMS)),
        }
    }
}
