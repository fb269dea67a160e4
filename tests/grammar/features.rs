//! Unification on the forest, against unification of one derivation at a time.

use adjoin::{ChartOptions, ErrorKind, Grammar};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

use crate::engines;
use crate::random::{Node, RandomGrammar};
use crate::readers::fixture;

const FEATURES: [&str; 2] = ["f", "g"];
/// Sets of the atoms `x`, `y` and `z`, as they are written and as bits.
const VALUES: [(&str, u8); 5] = [("x", 1), ("y", 2), ("z", 4), ("x/y", 3), ("y/z", 6)];

/// A tree's variables: `4 * node + 2 * side + feature`, where the top is side 0.
#[derive(Default)]
struct Annotated {
    /// Of the nodes that have features.
    addresses: Vec<String>,
    names: Vec<String>,
    leaves: Vec<usize>,
    foot: Option<usize>,
    equal: Vec<(usize, usize)>,
    values: Vec<(usize, u8)>,
}

impl Annotated {
    fn write(&mut self, node: &Node, address: &str) -> String {
        let label = match node {
            Node::Terminal(_) | Node::Empty => return node.to_string(),
            Node::Substitution(label) => label,
            Node::Foot(site) | Node::Inner(site, _) => &site.label,
        };
        let (number, name) = (self.names.len(), format!("{label}~{}", self.names.len()));
        self.addresses.push(address.to_owned());
        self.names.push(name.clone());
        match node {
            Node::Inner(site, children) => {
                let children = (1..).zip(children).map(|(place, child)| {
                    self.write(child, format!("{address}.{place}").trim_start_matches("0."))
                });
                format!(
                    "({name}{} {})",
                    site.mark(""),
                    children.collect::<Vec<_>>().join(" ")
                )
            }
            Node::Foot(site) => {
                self.foot = Some(number);
                format!("{name}*{}", site.mark("@SA"))
            }
            _ => {
                self.leaves.push(number);
                format!("{name}!")
            }
        }
    }

    fn equation(&mut self, rng: &mut Pcg64) -> String {
        let [a, b] = [(); 2].map(|()| rng.random_range(0..4 * self.names.len()));
        let side = |v: usize| format!("{}.{}", self.names[v / 4], ["t", "b"][v / 2 % 2]);
        let path = |v: usize| format!("{}:<{}>", side(v), FEATURES[v % 2]);
        match rng.random_range(0..5) {
            0 => {
                self.equal.extend([(a & !1, b & !1), (a | 1, b | 1)]);
                format!("{} = {}", side(a), side(b))
            }
            1 | 2 => {
                self.equal.push((a, b));
                format!("{} = {}", path(a), path(b))
            }
            _ => {
                let &(atoms, bits) = VALUES.choose(rng).unwrap();
                self.values.push((a, bits));
                format!("{} = {atoms}", path(a))
            }
        }
    }
}

/// The variables of a whole derivation.
#[derive(Default)]
struct System {
    values: Vec<u8>,
    equal: Vec<(usize, usize)>,
}

impl System {
    /// Adds a step such as `t2[a]@1.2` with all below it. Returns its tree and first variable.
    fn add<'a>(&mut self, step: adjoin::Node, trees: &'a [Annotated]) -> (&'a Annotated, usize) {
        let tree = &trees[usize::from(step.label().as_bytes()[1] - b'0')];
        let base = self.values.len();
        self.values.resize(base + 4 * tree.names.len(), 7);
        tree.values
            .iter()
            .for_each(|&(v, bits)| self.values[base + v] &= bits);
        self.equal
            .extend(tree.equal.iter().map(|(a, b)| (base + a, base + b)));
        for (node, address) in tree.addresses.iter().enumerate() {
            let (top, bottom) = (base + 4 * node, base + 4 * node + 2);
            let child = step
                .children()
                .find(|child| child.label().ends_with(&format!("@{address}")));
            if let Some((attached, root)) = child.map(|child| self.add(child, trees)) {
                self.unify(top, root);
                attached
                    .foot
                    .inspect(|foot| self.unify(bottom, root + 4 * foot + 2));
            }
            if child.is_none() || tree.leaves.contains(&node) {
                self.unify(top, bottom);
            }
        }
        (tree, base)
    }

    fn unify(&mut self, a: usize, b: usize) {
        self.equal.extend([(a, b), (a + 1, b + 1)]);
    }

    fn unifies(mut self) -> bool {
        while let Some(&(a, b)) = self
            .equal
            .iter()
            .find(|&&(a, b)| self.values[a] != self.values[b])
        {
            self.values[a] &= self.values[b];
            self.values[b] = self.values[a];
        }
        !self.values.contains(&0)
    }
}

#[test]
fn counts_with_features_equal_those_found_one_by_one() {
    let mut plain = ChartOptions::default();
    plain.features = false;
    let engines = engines::all();
    let mut thinned = 0;
    for seed in 0..1500 {
        let mut rng = Pcg64::seed_from_u64(seed);
        let (mut text, mut trees) = (String::new(), Vec::new());
        for (number, tree) in RandomGrammar::new(seed).trees.iter().enumerate() {
            let mut annotated = Annotated::default();
            let shape = annotated.write(&tree.root, "0");
            let equations: Vec<_> = (0..=annotated.names.len())
                .map(|_| annotated.equation(&mut rng))
                .collect();
            text += &format!("t{number}: {shape} {{ {} }}\n", equations.join(", "));
            trees.push(annotated);
        }
        let grammar: Grammar = text.parse().unwrap();
        for tokens in crate::exactness::strings() {
            let all = grammar.parse_with(&tokens, &plain).unwrap();
            let Some(total @ 1..300) = all.count().unwrap().to_u64() else {
                continue;
            };
            let sound = all.derivations().filter(|derivation| {
                let mut system = System::default();
                system.add(
                    derivation.as_ref().unwrap().derivation_tree().root(),
                    &trees,
                );
                system.unifies()
            });
            let expected = sound.count() as u64;
            thinned += usize::from(0 < expected && expected < total);
            for options in [&ChartOptions::default(), engines.choose(&mut rng).unwrap()] {
                let count = grammar
                    .parse_with(&tokens, options)
                    .unwrap()
                    .count()
                    .unwrap();
                assert_eq!(
                    count.to_u64(),
                    Some(expected),
                    "{tokens:?}, {options:?}\n{text}"
                );
            }
        }
    }
    assert!(thinned > 100, "{thinned}");
}

#[test]
fn a_rejection_names_the_word_the_place_or_the_clash() {
    let grammar = Grammar::load(fixture("../suite/features.tag")).unwrap();
    for (sentence, why) in [
        ("she sees wrens", "unknown word `wrens`"),
        ("she sees her her", "past token 4, `her`"),
        ("she sees", "at the end, after token 2"),
        (
            "her sees her",
            "at NP~0 of verb[sees]: <case> is nom, but noun[her] has acc",
        ),
        (
            "she see her",
            "at NP~0 of verb[see]: <agr num> is pl, but noun[she] has sg",
        ),
        (
            "she see her",
            "at the root of verb[see]: <tensed> is no, but a sentence needs yes",
        ),
    ] {
        let forest = grammar
            .parse(&sentence.split(' ').collect::<Vec<_>>())
            .unwrap();
        let rejection = forest.rejection().unwrap().to_string();
        assert!(rejection.contains(why), "{sentence}: {rejection}");
    }
}

#[test]
fn features_that_grow_for_ever_meet_the_limit() {
    let text = "base: (S a) { S.t:<n> = 0 }\nmore: (S~r S~1!) { S~r.t:<n less> = S~1.t:<n> }";
    let mut options = ChartOptions::default();
    options.max_chart = 100_000;
    let error = text
        .parse::<Grammar>()
        .unwrap()
        .parse_with(&["a"], &options)
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
