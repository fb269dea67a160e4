//! The four forms of a grammar, whole and broken.

use std::fs;
use std::path::{Path, PathBuf};

use adjoin::{ErrorKind, Features, Grammar};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/grammar/fixtures")
        .join(name)
}

pub fn accepts(grammar: &Grammar, sentence: &str) -> bool {
    let tokens: Vec<&str> = sentence.split_whitespace().collect();
    grammar.parse(&tokens).unwrap().is_accepted()
}

/// Those of the sentence's first derivation.
pub fn readings_of(grammar: &Grammar, sentence: &str) -> Vec<Features> {
    let forest = grammar.parse(&Vec::from_iter(sentence.split(' '))).unwrap();
    let derivation = forest.derivations().next().unwrap().unwrap();
    derivation.features(99).unwrap()
}

/// The verdicts must hold for the grammar, and for its native form.
pub fn assert_verdicts(path: &Path, sentences: &[&str]) {
    let grammar = Grammar::load(path).unwrap();
    let converted: Grammar = grammar.to_string().parse().unwrap();
    for sentence in sentences {
        for grammar in [&grammar, &converted] {
            let accepted = accepts(grammar, sentence.trim_start_matches('*'));
            assert_eq!(accepted, !sentence.starts_with('*'), "{sentence}");
        }
    }
}

#[test]
fn alto_has_families_lemmas_and_includes() {
    let sentences = [
        "wren sings",
        "now grün wrens sing",
        "*grün wrens sings",
        "*wren sing",
    ];
    assert_verdicts(&fixture("alto/main.tag"), &sentences);
}

#[test]
fn xmg_has_filters_coanchors_and_equations() {
    let sentences = [
        "Ada wakes up !",
        "Ada wakes early !",
        "*Ada wakes up",
        "*Ada wake up !",
        "*Ada wakes down !",
        "*ADA wakes up !",
    ];
    assert_verdicts(&fixture("xmg"), &sentences);
    assert_verdicts(&fixture("xmg/trees.xml"), &sentences);
}

#[test]
fn xtag_has_templates_defaults_and_families() {
    let sentences = [
        "Ada hums",
        "Ada hums to bees",
        "*bees hums",
        "*Ada humming",
        "*bees hums to Ada",
    ];
    assert_verdicts(&fixture("xtag"), &sentences);
    assert_verdicts(&fixture("xtag/toy.gram"), &sentences);
}

#[test]
fn with_no_lexicon_the_words_are_categories() {
    let text = fs::read(fixture("xmg/trees.xml")).unwrap();
    assert!(accepts(&Grammar::from_bytes(&text).unwrap(), "np v p !"));
}

#[test]
fn the_encoding_does_not_matter() {
    let text = "# Grüße\r\nalpha: (S grün \"a!\")\r\n";
    let utf16: Vec<u8> = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let latin1: Vec<u8> = text.chars().map(|c| c as u8).collect();
    for bytes in [format!("\u{feff}{text}").into_bytes(), utf16, latin1] {
        assert!(accepts(&Grammar::from_bytes(&bytes).unwrap(), "grün a!"));
    }
}

#[test]
fn odd_labels_read_back() {
    let text = r##"start "S S"
"a:b": ("S S" "(" "#" "<e>" "x*" "\"" "@NA" "-LRB-"! ("PRP$"@OA{"c,d"} <e>))
"c,d": (PRP$ PRP$* "\\")
e: (-LRB- *)"##;
    let grammar: Grammar = text.parse().unwrap();
    let converted: Grammar = grammar.to_string().parse().unwrap();
    assert!(accepts(&converted, r#"( # <e> x* " @NA * \"#));
}

#[test]
fn a_broken_grammar_names_its_line_and_cause() {
    let cases = [
        ("a: (S a)\nb: (S b\nc: (S c)", 2, "never closed"),
        ("a: (S a))", 1, "closes nothing"),
        ("a: (S a)\nb: (S b N*)", 2, "foot of b is N"),
        ("a: (S a)\n\nb: (S S* S*)", 3, "more than one foot"),
        ("a: (S@SA{z} a)", 1, "z, an unknown tree"),
        ("a: (S@XA a)", 1, "@XA"),
        ("a: (S a)\na: (S b)", 2, "named a too"),
        ("a: (S (N))", 1, "no children"),
        ("a: (S a) {\n N.t:<f> = x }", 2, "N, an unknown node"),
        ("a: (S <>)\nentry w: z", 2, "unknown tree or family"),
        ("tree a:\n  S { V+\n", 1, "never closed"),
        ("tree a: S+\nword 'w' a", 2, "expected `:`"),
        (
            "<grammar>\n<entry name='a'>\n</grammar>",
            3,
            "malformed XML",
        ),
        (
            "<grammar><entry name='a'><tree>\n<node/></tree></entry></grammar>",
            2,
            "cat",
        ),
        ("(\"a\")\n(((\"S\")))", 2, "expected a node"),
    ];
    for (text, line, cause) in cases {
        let error = text.parse::<Grammar>().unwrap_err();
        assert_eq!(error.line(), Some(line), "{text}: {error}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn hostile_nesting_and_expansion_are_refused() {
    let deep = |start: &str, level: &str| [start, &level.repeat(100_000)].concat();
    let coanchor = "<coanchor node_id='n'><lex>a</lex><lex>b</lex></coanchor>";
    for text in [
        deep("a: ", "(S "),
        deep("tree a: ", "S { "),
        deep("<grammar>", "<node>"),
        deep("(\"a\") ", "("),
        deep("a: (S a) { <", "f ") + "> = x }",
        format!(
            "<grammar><lemma name='a' cat='b'><anchor tree_id='c'>{}</anchor></lemma></grammar>",
            coanchor.repeat(60)
        ),
    ] {
        let error = text.parse::<Grammar>().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    }
    let entities = "<!DOCTYPE grammar [<!ENTITY a 'b'>]><grammar>&a;</grammar>";
    assert!(entities.parse::<Grammar>().is_err());
}

#[test]
fn a_damaged_grammar_is_refused_or_works() {
    let mut rng = Pcg64::seed_from_u64(0);
    let mut options = adjoin::ChartOptions::default();
    options.max_chart = 20_000;
    let mut loaded = 0;
    for (name, sentence) in [
        ("../suite/features.tag", "she does see her"),
        ("../suite/feature-cycles.tag", "c y"),
        ("../suite/lexicon.tag", "Kim looked Kim's words up"),
        ("../suite/constraints.tag", "c u l x"),
        ("alto/nouns.tag", "wren"),
        ("xmg/trees.xml", "np v p !"),
        ("xtag/grammar/Tnx0V.trees", "V"),
    ] {
        let original = fs::read(fixture(name)).unwrap();
        for _ in 0..1000 {
            let mut bytes = original.clone();
            for _ in 0..rng.random_range(1..4) {
                let [at, from] = [(); 2].map(|()| rng.random_range(0..bytes.len() - 8));
                let piece = bytes[from..from + rng.random_range(0..8)].to_vec();
                bytes.splice(at..at + rng.random_range(0..8), piece);
            }
            let Ok(grammar) = Grammar::from_bytes(&bytes) else {
                continue;
            };
            loaded += 1;
            let converted = grammar.to_string().parse::<Grammar>();
            let converted = converted.unwrap_or_else(|error| panic!("{error}\n{grammar}"));
            assert_eq!(converted.tree_count(), grammar.tree_count());
            grammar.warnings();
            if let Ok(forest) =
                grammar.parse_with(&sentence.split(' ').collect::<Vec<_>>(), &options)
            {
                assert_eq!(
                    forest.rejection().is_none(),
                    forest.derivations().next().is_some()
                );
            }
        }
    }
    assert!(loaded > 500);
}
