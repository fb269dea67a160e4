//! Every engine's weights against an enumerator, on random grammars. The enumerator generates every
//! short string that each tree derives, and shares no code with the crate.

use std::collections::BTreeMap;
use std::fmt::Write;

use adjoin::{ChartOptions, Engine, Forest, Grammar, Strategy};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::engines;
use crate::random::{Node, RandomGrammar};

const MAX_LENGTH: usize = 4;
const BEST: usize = 4;

pub fn assert_close(found: f64, expected: f64, context: impl Fn() -> String) {
    assert!(
        (found - expected).abs() <= 1e-9 * expected,
        "{found}, not {expected}: {}",
        context()
    );
}

/// The sum of some derivations' weights, and the greatest of them in order.
#[derive(Clone, Default)]
struct Mass(f64, Vec<f64>);

/// By string, with `*` where the foot is.
type Language = BTreeMap<String, Mass>;

fn only(string: &str, weight: f64) -> Language {
    Language::from([(string.to_owned(), Mass(weight, vec![weight]))])
}

fn add_product(
    sum: &mut Language,
    left: &Language,
    right: &Language,
    join: fn(&str, &str) -> String,
) {
    for ((a, x), (b, y)) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
        if a.matches(['a', 'b']).count() + b.matches(['a', 'b']).count() <= MAX_LENGTH {
            let mass = sum.entry(join(a, b)).or_default();
            mass.0 += x.0 * y.0;
            mass.1
                .extend(x.1.iter().flat_map(|x| y.1.iter().map(move |y| x * y)));
            mass.1.sort_by(|a, b| b.total_cmp(a));
            mass.1.truncate(BEST);
        }
    }
}

fn concat(a: &str, b: &str) -> String {
    [a, b].concat()
}

/// A random grammar with random weights.
pub struct Weighted {
    random: RandomGrammar,
    trees: Vec<f64>,
    /// By the place and the name that stand in an `attach` line.
    attachments: BTreeMap<(String, String), f64>,
}

impl Weighted {
    pub fn new(seed: u64) -> Self {
        let (random, mut rng) = (RandomGrammar::new(seed), Pcg64::seed_from_u64(!seed));
        let trees = random
            .trees
            .iter()
            .map(|_| rng.random_range(0.02..0.2))
            .collect();
        let mut weighted = Self {
            random,
            trees,
            attachments: BTreeMap::new(),
        };
        let mut places = vec![("<start>".to_owned(), weighted.initial('S'), false)];
        for (number, tree) in weighted.random.trees.iter().enumerate() {
            let mut pending = vec![(format!("t{number}@0"), &tree.root)];
            while let Some((place, node)) = pending.pop() {
                pending.extend(children(&place, node));
                places.extend(
                    weighted
                        .admitted(node)
                        .map(|(trees, is_optional)| (place, trees, is_optional)),
                );
            }
        }
        for (place, trees, is_optional) in places.into_iter().filter(|it| !it.1.is_empty()) {
            let names = trees.iter().map(|tree| format!("t{tree}"));
            for name in names
                .chain(["<other>".to_owned()])
                .chain(is_optional.then(|| "<none>".to_owned()))
            {
                if rng.random_bool(0.3) {
                    let weight = *[0.0, 0.25, 0.3, 0.5, 0.7, 0.9, 1.2]
                        .choose(&mut rng)
                        .unwrap();
                    weighted.attachments.insert((place.clone(), name), weight);
                }
            }
        }
        weighted
    }

    pub fn text(&self) -> String {
        let mut text = String::new();
        for (number, (tree, weight)) in self.random.trees.iter().zip(&self.trees).enumerate() {
            writeln!(text, "t{number}: {} [{weight}]", tree.root).unwrap();
        }
        for ((place, name), weight) in &self.attachments {
            writeln!(text, "attach {place}: {name} [{weight}]").unwrap();
        }
        text
    }

    fn initial(&self, label: char) -> Vec<usize> {
        let trees = self.random.trees.iter().enumerate();
        trees
            .filter(|(_, it)| it.label == label && !it.is_auxiliary)
            .map(|it| it.0)
            .collect()
    }

    /// The trees that a node takes, and whether it can do without.
    fn admitted(&self, node: &Node) -> Option<(Vec<usize>, bool)> {
        let site = match node {
            Node::Substitution(label) => return Some((self.initial(*label), false)),
            Node::Foot(site) | Node::Inner(site, _) => site,
            _ => return None,
        };
        let trees = self.random.trees.iter().enumerate().filter(|(number, it)| {
            let is_listed = site.only.as_ref().is_none_or(|only| only.contains(number));
            it.is_auxiliary && it.label == site.label && is_listed
        });
        Some((trees.map(|it| it.0).collect(), !site.obligatory))
    }

    fn at(&self, place: &str, names: &[&str]) -> f64 {
        let weight = |&name: &&str| self.attachments.get(&(place.to_owned(), name.to_owned()));
        names.iter().find_map(weight).copied().unwrap_or(1.0)
    }

    fn attached(&self, place: &str, trees: &[usize], languages: &[Language]) -> Language {
        let mut sum = Language::new();
        for &tree in trees {
            let weight = self.trees[tree] * self.at(place, &[&format!("t{tree}"), "<other>"]);
            add_product(&mut sum, &languages[tree], &only("", weight), concat);
        }
        sum
    }

    fn derive(&self, place: &str, node: &Node, languages: &[Language]) -> Language {
        let mut below = match node {
            Node::Terminal(terminal) => return only(&terminal.to_string(), 1.0),
            Node::Foot(_) => only("*", 1.0),
            _ => only("", 1.0),
        };
        for (place, child) in children(place, node) {
            let left = std::mem::take(&mut below);
            add_product(
                &mut below,
                &left,
                &self.derive(&place, child, languages),
                concat,
            );
        }
        let Some((trees, is_optional)) = self.admitted(node) else {
            return below;
        };
        let (mut around, mut whole) = (self.attached(place, &trees, languages), Language::new());
        if is_optional {
            add_product(
                &mut around,
                &only("*", self.at(place, &["<none>"])),
                &only("", 1.0),
                concat,
            );
        }
        add_product(&mut whole, &around, &below, |outer, inner| {
            outer.replace('*', inner)
        });
        whole
    }

    /// `None` if the sums do not settle soon.
    fn sentences(&self) -> Option<Language> {
        let mut languages = vec![Language::new(); self.trees.len()];
        for _ in 0..40 {
            let trees = self.random.trees.iter().enumerate();
            let next = trees
                .map(|(number, it)| self.derive(&format!("t{number}@0"), &it.root, &languages));
            let next = Vec::from_iter(next);
            let has_settled = next.iter().zip(&languages).all(|(new, old)| {
                let is_same =
                    |new: &Mass, old: &Mass| new.1 == old.1 && new.0 <= old.0 * (1.0 + 1e-13);
                new.iter()
                    .all(|(string, mass)| old.get(string).is_some_and(|old| is_same(mass, old)))
            });
            if has_settled {
                return Some(self.attached("<start>", &self.initial('S'), &languages));
            }
            languages = next;
        }
        None
    }
}

fn children<'a>(place: &str, node: &'a Node) -> Vec<(String, &'a Node)> {
    let Node::Inner(_, children) = node else {
        return Vec::new();
    };
    let stem = place
        .strip_suffix("@0")
        .map_or(format!("{place}."), |tree| format!("{tree}@"));
    (1..)
        .zip(children)
        .map(|(number, child)| (format!("{stem}{number}"), child))
        .collect()
}

fn engines_for(seed: u64) -> Vec<ChartOptions> {
    let strategy = Strategy::all()
        .nth(seed as usize % Strategy::all().count())
        .unwrap();
    let others = [
        Engine::Earley,
        Engine::LeftCorner,
        Engine::PlainLeftCorner,
        Engine::Lr,
    ];
    others
        .map(engines::options)
        .into_iter()
        .chain([engines::lia(strategy)])
        .collect()
}

fn best(forest: &Forest, count: usize) -> Vec<f64> {
    forest
        .derivations()
        .take(count)
        .map(|it| it.unwrap().weight().to_f64())
        .collect()
}

#[test]
fn totals_and_the_best_derivations_are_the_enumerators() {
    let (mut compared, mut endless, mut ambiguous) = (0, 0, 0);
    for seed in 0..120 {
        let weighted = Weighted::new(seed);
        let Some(sentences) = weighted.sentences() else {
            continue;
        };
        // Reading the grammar back tests the writer too.
        let grammar: Grammar = weighted.text().parse().unwrap();
        let grammar: Grammar = grammar.to_string().parse().unwrap();
        for (string, Mass(total, heaviest)) in sentences.iter().take(6) {
            let tokens = Vec::from_iter(string.chars().map(String::from));
            for options in engines_for(seed) {
                let forest = grammar.parse_with(&tokens, &options).unwrap();
                let context = || format!("{string:?}, {options:?}\n{grammar}");
                assert_close(forest.weight().unwrap().to_f64(), *total, context);
                let found = best(&forest, BEST);
                assert_eq!(found.len(), heaviest.len(), "{}", context());
                (found.iter().zip(heaviest)).for_each(|(&a, &b)| assert_close(a, b, context));
                compared += 1;
                endless += usize::from(forest.count().unwrap().is_infinite());
                ambiguous += usize::from(found.len() == BEST && found[0] > found[1]);
            }
        }
    }
    assert!(
        compared > 1000 && endless > 50 && ambiguous > 100,
        "{compared} {endless} {ambiguous}"
    );
}

/// Trees that pass one feature up, down and sideways.
const SHAPES: [&str; 5] = [
    "(S (A~w <>)) { S.b:<f> = A~w.t:<f> }",
    "(S~r S~l! (A~w <>)) { S~l.t:<f> = A~w.t:<f>, S~r.b:<f> = A~w.t:<g> }",
    "(S~r (A~w <>) S~f*) { S~r.b:<f> = A~w.t:<g>, S~f.t:<f> = A~w.t:<f> }",
    "(S~r S~f* (A~w <>)) { S~r.b:<f> = S~f.t:<f>, S~f.t:<f> = A~w.t:<g> }",
    "(S~r@NA S~l! (A~w <>) S~m!) { S~l.t:<f> = S~m.t:<f>, S~r.b:<f> = A~w.t:<f> }",
];

/// A grammar whose words have several entries for one tree; the same with no weights and a tree of
/// its own for each entry, named `shape_entry`; and the weight of each entry.
pub fn lexicalised(seed: u64) -> (String, String, Vec<f64>) {
    let mut rng = Pcg64::seed_from_u64(seed);
    let start = ["", "start S { <f> = 1 }\n"].choose(&mut rng).unwrap();
    let (mut packed, mut apart, mut weights) = (start.to_string(), start.to_string(), Vec::new());
    for (number, shape) in SHAPES.iter().enumerate() {
        writeln!(packed, "t{number}: {shape}").unwrap();
    }
    for entry in 0..11 {
        let shape = if entry < 3 {
            0
        } else {
            rng.random_range(0..SHAPES.len())
        };
        let word = if rng.random_bool(0.7) { "a" } else { "b" };
        let [f, g] = [(); 2].map(|()| ["1", "2", "1/2", "2/3"].choose(&mut rng).unwrap());
        let equations = format!("{{ <f> = {f}, <g> = {g} }}");
        weights.push(
            *[0.0, 0.1, 0.2, 0.35, 0.5, 0.5, 0.8, 1.0, 3.0]
                .choose(&mut rng)
                .unwrap(),
        );
        writeln!(
            packed,
            "entry {word}: t{shape} [{}] {equations}",
            weights[entry]
        )
        .unwrap();
        writeln!(apart, "t{shape}_{entry}: {}", SHAPES[shape]).unwrap();
        writeln!(apart, "entry {word}: t{shape}_{entry} {equations}").unwrap();
    }
    (packed, apart, weights)
}

#[test]
fn under_features_a_derivation_weighs_the_readings_that_unify() {
    let mut merged = 0;
    for seed in 0..20 {
        let (packed, apart, weights) = lexicalised(seed);
        let [packed, apart]: [Grammar; 2] = [packed, apart].map(|it| it.parse().unwrap());
        for tokens in [&["a", "a"][..], &["a", "b", "a"], &["a", "a", "a"]] {
            let mut expected: BTreeMap<String, f64> = BTreeMap::new();
            for derivation in apart.parse(tokens).unwrap().derivations() {
                let text = derivation.unwrap().derivation_tree().to_string();
                let mut pieces = text.split('_');
                let (mut name, mut weight) = (pieces.next().unwrap().to_owned(), 1.0);
                for (entry, rest) in pieces.map(|it| it.split_at(it.find('[').unwrap())) {
                    weight *= weights[entry.parse::<usize>().unwrap()];
                    name += rest;
                }
                merged += usize::from(expected.contains_key(&name));
                *expected.entry(name).or_default() += weight;
            }
            for options in engines_for(seed) {
                let forest = packed.parse_with(tokens, &options).unwrap();
                let context = || format!("{tokens:?}, {options:?}\n{packed}");
                assert_eq!(
                    forest.count().unwrap().to_u64(),
                    Some(expected.len() as u64)
                );
                assert_close(
                    forest.weight().unwrap().to_f64(),
                    expected.values().sum(),
                    context,
                );
                let mut before = f64::INFINITY;
                for derivation in forest.derivations().map(Result::unwrap) {
                    let weight = derivation.weight().to_f64();
                    assert_close(
                        weight,
                        expected[&derivation.derivation_tree().to_string()],
                        context,
                    );
                    assert!(weight <= before * (1.0 + 1e-9), "{}", context());
                    before = weight;
                }
            }
        }
    }
    assert!(merged > 200, "{merged}");
}

fn total(grammar: &str, tokens: &[&str]) -> f64 {
    grammar
        .parse::<Grammar>()
        .unwrap()
        .parse(tokens)
        .unwrap()
        .weight()
        .unwrap()
        .to_f64()
}

#[test]
fn sums_over_endless_derivations_have_their_closed_forms() {
    let geometric = |ratio: f64| total(&format!("a: (S a)  up: (S S!) [{ratio}]"), &["a"]);
    assert_close(geometric(0.5), 2.0, String::new);
    assert_close(geometric(0.99999), 1e5, String::new);
    assert_eq!([geometric(1.0), geometric(1.5)], [f64::INFINITY; 2]);
    // The least root of x = p x² + q.
    let branching = |p: f64, q: f64| total(&format!("e: (S <e>) [{q}]  two: (S S! S!) [{p}]"), &[]);
    assert_close(branching(0.6, 0.4), 2.0 / 3.0, String::new);
    assert!((branching(0.5, 0.5) - 1.0).abs() < 1e-6);
    assert_eq!(
        [branching(0.5, 0.51), branching(1.0, 1.0)],
        [f64::INFINITY; 2]
    );
}

#[test]
fn a_cycle_that_gains_weight_has_no_best_derivation() {
    let first = |ratio: &str| {
        let grammar: Grammar = format!("a: (S a)  up: (S S!) [{ratio}]").parse().unwrap();
        let first = grammar.parse(&["a"]).unwrap().derivations().next().unwrap();
        first
            .map(|it| it.derived_tree().to_string())
            .map_err(|it| it.to_string())
    };
    assert_eq!(first("1").unwrap(), "(S a)");
    assert!(
        first("1.01")
            .unwrap_err()
            .contains("no derivation is the best")
    );
}

#[test]
fn a_long_sentence_does_not_underflow() {
    let grammar: Grammar = "a: (S@NA a) [1e-100]  more: (S@NA a S!) [2e-100]"
        .parse()
        .unwrap();
    let weight = grammar.parse(&["a"; 11]).unwrap().weight().unwrap();
    assert_eq!(
        (weight.to_f64(), weight.to_string()),
        (0.0, "1.024e-1097".to_owned())
    );
    assert_close(
        -weight.ln(),
        1100.0 * 10f64.ln() - 1024f64.ln(),
        String::new,
    );
}

#[test]
fn equal_weights_keep_the_order_of_none() {
    let listed = |grammar: &str| {
        let forest = grammar
            .parse::<Grammar>()
            .unwrap()
            .parse(&["a"; 14])
            .unwrap();
        Vec::from_iter(
            forest
                .derivations()
                .take(20)
                .map(|it| it.unwrap().derived_tree().to_string()),
        )
    };
    assert_eq!(
        listed("a: (S a) [0.7]  two: (S S! S!) [0.3]"),
        listed("a: (S a)  two: (S S! S!)")
    );
}
