//! The text forms, and what they say of bad input.

use adjoin::{Automaton, ChartOptions, Error, IndexedGrammar, Strategy, Trace};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::{ABCD, lia, words};

fn assert_fault(error: Error, line: usize, cause: &str) {
    assert_eq!(error.line(), Some(line), "{error}");
    assert!(error.to_string().contains(cause), "{error}");
}

#[test]
fn a_bad_grammar_is_told_its_line_and_cause() {
    for (line, cause) in [
        ("S[.. p] -> S[.. q]", "only one side"),
        ("S[..] -> A[..] B[..]", "exactly one child"),
        ("S[..] -> a", "exactly one child"),
        ("S[] -> A[..]", "exactly one child"),
        ("S[] ->", "write <e>"),
        ("S[] -> a -> b", "second arrow"),
        ("S[.. p q] -> S[..]", "one index at most"),
        ("S[] -> \"a", "never closed"),
        ("S -> a", "expected"),
        ("start T", "has no production"),
    ] {
        assert_fault(
            format!("S[] -> a\n{line}")
                .parse::<IndexedGrammar>()
                .unwrap_err(),
            2,
            cause,
        );
    }
    assert!("# nothing".parse::<IndexedGrammar>().is_err());
}

#[test]
fn a_bad_automaton_is_told_its_line_and_cause() {
    for (kind, line, cause) in [
        ('u', "I[] -> J[] on a", "repeats the transition on line 2"),
        ('u', "J[] -> I[]", "both a left symbol"),
        ('u', "I[..] -> A[..] B[..]", "a transition is"),
        ('u', "I[..] -> A[] B[..] on a", "a transition is"),
        ('r', "I[..] -> A[] B[.. p]", "takes no index up"),
        ('l', "A[] B[.. p] -> J[..]", "takes no index down"),
    ] {
        let text = format!("automaton {kind} from I to J\nI[] -> J[] on a\n{line}");
        assert_fault(text.parse::<Automaton>().unwrap_err(), 3, cause);
    }
    let uncoupled = "automaton u from I to J\nI[..] -> B[] C[.. p]\nB[] D[..] -> J[..]";
    assert_fault(uncoupled.parse::<Automaton>().unwrap_err(), 3, "must undo");
    assert_fault(
        "I[] -> J[]".parse::<Automaton>().unwrap_err(),
        1,
        "begins with",
    );
}

#[test]
fn other_encodings_and_the_papers_signs_read_the_same() {
    let plain = ABCD.parse::<IndexedGrammar>().unwrap().to_string();
    let fancy = format!(
        "\u{feff}{}",
        ABCD.replace("->", "→")
            .replace("..", "∘∘")
            .replace('\n', "\r\n")
    );
    let utf16: Vec<u8> = fancy.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(
        IndexedGrammar::from_bytes(&utf16).unwrap().to_string(),
        plain
    );
    assert_eq!(fancy.parse::<IndexedGrammar>().unwrap().to_string(), plain);
}

#[test]
fn terminals_may_stand_among_nonterminals() {
    let grammar: IndexedGrammar = "S[] -> a S[] b\nS[] -> <e>".parse().unwrap();
    let options = ChartOptions::default();
    let automaton = grammar.compile(&options).unwrap();
    let accepts = |sentence| {
        automaton
            .recognise(&words(sentence), &options)
            .unwrap()
            .rejection
            .is_none()
    };
    assert!(accepts("a a b b") && !accepts("a a b") && !accepts("a z"));
}

fn damage(text: &str, rng: &mut Pcg64) -> String {
    let mut pieces: Vec<&str> = text.split_inclusive([' ', '[', ']', '\n']).collect();
    for _ in 0..rng.random_range(1..3) {
        let place = rng.random_range(0..pieces.len());
        let other = *pieces.choose(rng).unwrap();
        pieces[place] = [other, other, other, "", "\"", "\\", "<e> ", "\n"]
            .choose(rng)
            .unwrap();
    }
    pieces.concat()
}

fn exercise(automaton: &Automaton) {
    let (tokens, options) = (words("a b c d"), ChartOptions::default());
    let again: Automaton = automaton.to_string().parse().unwrap();
    let [found, again] = [automaton, &again].map(|each| each.recognise(&tokens, &options).unwrap());
    assert_eq!(found.count, again.count, "{automaton}");
    let kind = if found.rejection.is_none() {
        Trace::Steps
    } else {
        Trace::AllItems
    };
    let trace = automaton.trace(&tokens, kind, &options).unwrap();
    assert_eq!(
        trace.ends_with("\naccept\n"),
        found.rejection.is_none(),
        "{automaton}"
    );
}

#[test]
fn damaged_text_is_refused_or_runs() {
    let mut rng = Pcg64::seed_from_u64(0);
    let mut survivors = 0;
    for options in Strategy::all().map(lia) {
        let automaton = ABCD
            .parse::<IndexedGrammar>()
            .unwrap()
            .compile(&options)
            .unwrap()
            .to_string();
        for _ in 0..100 {
            let compiled = damage(ABCD, &mut rng)
                .parse::<IndexedGrammar>()
                .and_then(|grammar| grammar.compile(&options));
            for automaton in [compiled, damage(&automaton, &mut rng).parse()]
                .iter()
                .flatten()
            {
                exercise(automaton);
                survivors += 1;
            }
        }
    }
    assert!(survivors >= 300, "{survivors}");
}
