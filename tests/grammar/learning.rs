//! Training a grammar's weights.

use adjoin::{Grammar, GrammarTrainer, GrammarTraining};

use crate::common::{adjoin_grammar, assert_mentions};
use crate::exactness::strings;
use crate::random::RandomGrammar;
use crate::weighing::{Weighted, lexicalised};

const CHOICES: &str = "
    n: (NP (N <>)) { NP.b:<num> = N.t:<num> }
    v: (S NP! (VP (V <>))) { NP.t:<num> = V.t:<num> }
    adv: (VP VP* often)
    entry sheep/N: n { <num> = sg }
    entry sheep/N: n { <num> = pl }
    entry nap/V: v
    word naps: nap/V { <num> = sg }
    word nap: nap/V { <num> = pl }
";
const DERIVATIONS: &str = "(v[naps] n[sheep]@1)\n\n(v[naps] n[sheep]@1)\n(v[nap] n[sheep]@1)\n\
    (v[naps] n[sheep]@1 adv[often]@2)\n";

fn train(args: &str, input: &str) -> String {
    adjoin_grammar(&format!("train{args}"), "g.tag", CHOICES, input).done()
}

#[test]
fn the_likelihood_never_falls() {
    let (mut trained, mut rises) = (0, 0);
    for seed in 0..60 {
        let text = match seed % 3 {
            0 => RandomGrammar::new(seed).to_string(),
            1 => Weighted::new(seed).text(),
            _ => lexicalised(seed).0,
        };
        let mut options = GrammarTraining::default();
        (options.attachments, options.rounds) = (seed % 2 == 0, 6);
        let mut trainer = GrammarTrainer::new(&text.parse().unwrap(), &options).unwrap();
        let accepted = strings()
            .take(24)
            .filter(|tokens| trainer.add_sentence(tokens).is_ok());
        let accepted = Vec::from_iter(accepted);
        if accepted.is_empty() {
            continue;
        }
        let mut rounds = Vec::new();
        let grammar = trainer.train(|likelihood| rounds.push(likelihood)).unwrap();
        assert!(
            rounds.is_sorted() && rounds[0].is_finite(),
            "{rounds:?}\n{text}"
        );
        // Training stops at a round that gains nothing. What it returns must be no worse for that.
        let grammar: Grammar = grammar.to_string().parse().unwrap();
        let ln = |tokens: &Vec<&str>| grammar.parse(tokens).unwrap().weight().unwrap().ln();
        let (found, last) = (
            accepted.iter().map(ln).sum::<f64>(),
            rounds[rounds.len() - 1],
        );
        assert!(
            (found - last).abs() < 1e-3,
            "{found}, {rounds:?}\n{grammar}"
        );
        let mass: f64 = accepted.iter().map(|tokens| ln(tokens).exp()).sum();
        assert!(mass <= 1.0 + 1e-4, "{mass}\n{grammar}");
        trained += 1;
        rises += rounds.len() - 1;
    }
    assert!(trained >= 40 && rises >= 80, "{trained} {rises}");
}

#[test]
fn derivations_are_counted() {
    assert_mentions(
        &train(" --derivations", DERIVATIONS),
        &[
            "attach v@2: <other> [0.25] <none> [0.75]",
            "attach adv@0: <other> [0] <none> [1]",
            "entry sheep/N: n [0.75] { <num> = sg }",
            "word nap: nap/V [0.25]",
        ],
    );
    let by_node = train(" --derivations --attachments --smoothing 1", DERIVATIONS);
    assert_mentions(
        &by_node,
        &[
            "attach v@2: adv [0.333333] <none> [0.666667]",
            "attach <start>: v [1]",
        ],
    );
}

#[test]
fn sentences_with_one_derivation_teach_what_their_derivations_do() {
    let sentences = "sheep naps\nsheep naps\nsheep nap\nnaps sheep\nsheep naps often\n";
    let outcome = adjoin_grammar("train", "g.tag", CHOICES, sentences);
    let said = [
        "<stdin>:4: left out: no parse",
        "round 1: log-likelihood -",
        "4 sentences, and left out 1",
    ];
    assert_eq!(outcome.said(0, &said), train(" --derivations", DERIVATIONS));
}

#[test]
fn inside_outside_finds_the_likeliest_weights_for_an_ambiguous_text() {
    let grammar = "left: (S A! b)  right: (S a B!)  a: (A a)  c: (A c)  b: (B b)  d: (B d)";
    for clear in ["c b", "a d"] {
        let text = format!("a b\n{clear}\n{clear}\n{clear}\n");
        let trained = adjoin_grammar("train --rounds 200", "g.tag", grammar, &text).done();
        let trained: Grammar = trained.parse().unwrap();
        let weight = |it: &str| {
            trained
                .parse(&Vec::from_iter(it.split(' ')))
                .unwrap()
                .weight()
                .unwrap()
        };
        // No weights do better than to give each sentence its share of the text.
        assert!((weight("a b").to_f64() - 0.25).abs() < 1e-3, "{trained}");
        assert!((weight(clear).to_f64() - 0.75).abs() < 1e-3, "{trained}");
    }
}

#[test]
fn endless_derivations_of_infinite_mean_size_are_no_obstacle() {
    for grammar in ["e: (S <e>)  two: (S S! S!)", "e: (S <e>)  x: (S (S S*))"] {
        adjoin_grammar("train", "g.tag", grammar, "<e>").said(0, &["1 sentence"]);
    }
}

#[test]
fn every_printed_derivation_reads_back() {
    let grammar = r#"one: (S "1,000")  pair: (S "(" , S! "1,5" , ")")  at: (S S* "a@b")"#;
    let sentences = "1,000\n( , 1,000 1,5 , ) a@b\n";
    let printed = adjoin_grammar("parse --output derivation", "g.tag", grammar, sentences).done();
    adjoin_grammar("train --derivations", "g.tag", grammar, &printed).said(0, &["2 derivations"]);
}

#[test]
fn a_derivation_that_the_grammar_lacks_is_an_error_with_its_line() {
    for (line, cause) in [
        ("(v[naps] x[sheep]@1)", "no tree of this name"),
        ("(v[naps] n[sheep])", "name[words]@address"),
        ("(v[naps] n[sheep]@9)", "no such address"),
        ("(v[naps] n[sheep]@2)", "cannot be attached"),
        ("(v[naps] n[sheep]@1 n[sheep]@1)", "another tree"),
        ("v[naps]", "must be attached at 1"),
        ("n[sheep]", "initial S tree"),
        ("(v[naps] n[goat]@1)", "does not take these words"),
        ("(v[naps] n[sheep]@1", ""),
    ] {
        let input = format!("(v[naps] n[sheep]@1)\n{line}\n");
        let outcome = adjoin_grammar("train --derivations", "g.tag", CHOICES, &input);
        assert_eq!(outcome.said(1, &["<stdin>:2: ", cause]), "");
    }
    let singular = CHOICES.replace("entry sheep/N: n { <num> = pl }", "");
    adjoin_grammar("train --derivations", "g.tag", &singular, DERIVATIONS)
        .said(1, &[":4: feature clash"]);
    adjoin_grammar("train", "g.tag", CHOICES, DERIVATIONS).said(1, &["give --derivations"]);
    adjoin_grammar("train", "g.tag", CHOICES, "").said(1, &["no sentence"]);
    adjoin_grammar("train --smoothing=-1", "g.tag", CHOICES, "sheep nap").said(2, &["smoothing"]);
}
