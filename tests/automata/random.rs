//! The tabulation against a simulation of §3, on random automata that no schema would make.

use std::collections::HashMap;
use std::fmt::Write;

use adjoin::{Automaton, ChartOptions, Trace};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::strings;

/// A symbol can stand at one height of the stack only, and every scan reads a token. So the
/// computations are finitely many.
const HEIGHT: usize = 5;

/// `None` is `[]`; otherwise what follows `..`, which may be nothing.
type Pattern = (String, Option<&'static str>);
/// Each index is one letter.
type Stack = Vec<(String, String)>;

struct Transition {
    before: Vec<Pattern>,
    after: Vec<Pattern>,
    word: Option<&'static str>,
}

fn random_transition(kind: char, rng: &mut Pcg64) -> Transition {
    let (form, height) = (rng.random_range(0..12), rng.random_range(0..HEIGHT));
    let side = *["L", "R"].choose(rng).unwrap();
    let index = *["p", "q"].choose(rng).unwrap();
    let word = *["a", "b"].choose(rng).unwrap();
    let growth = rng.random_range(0..3);
    let (lower, upper) = [("", ""), ("", index), (index, "")][growth];
    // Only a universal automaton must couple a push to a pop of the same growth.
    let marker = (
        format!("M{height}.{}", if kind == 'u' { growth } else { 0 }),
        None,
    );
    let kept = (format!("K{side}{height}"), Some(""));
    let mut symbol =
        |side, height, list| (format!("{side}{height}.{}", rng.random_range(0..2)), list);
    let (before, after) = match form {
        0..2 => (
            vec![symbol("L", height + 1, None)],
            vec![symbol("R", height + 1, None)],
        ),
        2 => (
            vec![symbol(side, height, Some(""))],
            vec![kept, symbol("L", height + 1, None)],
        ),
        3 => (
            vec![kept, symbol("R", height + 1, None)],
            vec![symbol(side, height, Some(""))],
        ),
        4..8 => {
            let [lower, upper] = [lower, upper].map(|list| (kind != 'r').then_some(list));
            (
                vec![symbol("L", height, lower)],
                vec![marker, symbol("L", height + 1, upper)],
            )
        }
        _ => {
            let [lower, upper] = [lower, upper].map(|list| (kind != 'l').then_some(list));
            (
                vec![marker, symbol("R", height + 1, upper)],
                vec![symbol("R", height, lower)],
            )
        }
    };
    Transition {
        before,
        after,
        word: (form < 2).then_some(word),
    }
}

impl Transition {
    fn text(&self) -> String {
        let object = |(name, list): &Pattern| match list {
            Some(index) => format!("{name}[.. {index}] "),
            None => format!("{name}[] "),
        };
        let [before, after] =
            [&self.before, &self.after].map(|side| side.iter().map(object).collect::<String>());
        format!("{before}-> {after}on {}", self.word.unwrap_or("<e>"))
    }

    fn apply(&self, stack: &Stack) -> Option<Stack> {
        let (kept, top) = stack.split_at(stack.len().checked_sub(self.before.len())?);
        let mut rest = "";
        for ((name, list), (wanted, pattern)) in top.iter().zip(&self.before) {
            match pattern {
                _ if name != wanted => return None,
                Some(index) => rest = list.strip_suffix(index)?,
                None if list.is_empty() => {}
                None => return None,
            }
        }
        let cell = |(name, list): &Pattern| {
            (
                name.clone(),
                list.map_or(String::new(), |index| format!("{rest}{index}")),
            )
        };
        Some(
            kept.iter()
                .cloned()
                .chain(self.after.iter().map(cell))
                .collect(),
        )
    }
}

fn simulate(
    transitions: &HashMap<&str, Vec<&Transition>>,
    stack: Stack,
    input: &[&str],
    known: &mut HashMap<(Stack, usize), u64>,
) -> u64 {
    // Each left symbol on the stack awaits a scan of its own.
    let is_left = |name: &str| name.contains('L');
    if stack.iter().filter(|cell| is_left(&cell.0)).count() > input.len() {
        return 0;
    }
    let key = (stack, input.len());
    if let Some(&count) = known.get(&key) {
        return count;
    }
    let mut count = u64::from(input.is_empty() && key.0 == [("R0.0".to_owned(), String::new())]);
    for transition in transitions
        .get(key.0.last().unwrap().0.as_str())
        .into_iter()
        .flatten()
    {
        if let Some(rest) = input.strip_prefix(transition.word.as_slice())
            && let Some(next) = transition.apply(&key.0)
        {
            count += simulate(transitions, next, rest, known);
        }
    }
    known.insert(key, count);
    count
}

#[test]
fn the_tabulation_counts_the_computations() {
    let options = ChartOptions::default();
    for kind in ['u', 'r', 'l'] {
        let mut ambiguous = 0;
        for seed in 0..30 {
            let mut rng = Pcg64::seed_from_u64(seed);
            let mut transitions: Vec<_> = (0..140)
                .map(|_| random_transition(kind, &mut rng))
                .collect();
            transitions.sort_by_cached_key(Transition::text);
            transitions.dedup_by_key(|transition| transition.text());
            let mut text = format!("automaton {kind} from L0.0 to R0.0\n");
            let mut by_top: HashMap<&str, Vec<&Transition>> = HashMap::new();
            for transition in &transitions {
                let top = &transition.before.last().unwrap().0;
                by_top.entry(top).or_default().push(transition);
                writeln!(text, "{}", transition.text()).unwrap();
            }
            let automaton: Automaton = text.parse().unwrap();
            for string in strings(&["a", "b"], 2) {
                let start = vec![("L0.0".to_owned(), String::new())];
                let expected = simulate(&by_top, start, &string, &mut HashMap::new());
                let found = automaton.recognise(&string, &options).unwrap();
                assert_eq!(found.count.to_u64(), Some(expected), "{string:?}\n{text}");
                if expected > 1 {
                    ambiguous += 1;
                    let steps = automaton.trace(&string, Trace::Steps, &options).unwrap();
                    assert!(steps.ends_with("\naccept\n"), "{string:?}\n{text}");
                }
            }
        }
        assert!(ambiguous >= 50, "{kind}: {ambiguous}");
    }
}
