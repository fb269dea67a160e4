//! Seeded random grammars over the terminals `a` and `b`, in a form of the tests' own.

use std::fmt::{self, Display};

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

pub enum Node {
    Terminal(char),
    Empty,
    Substitution(char),
    Foot(Site),
    Inner(Site, Vec<Node>),
}

/// A node at which trees may adjoin.
pub struct Site {
    pub label: char,
    pub obligatory: bool,
    /// Numbers of trees; `None` admits all.
    pub only: Option<Vec<usize>>,
}

pub struct Tree {
    pub label: char,
    pub is_auxiliary: bool,
    pub root: Node,
}

/// Its start label is `S`.
pub struct RandomGrammar {
    pub trees: Vec<Tree>,
}

struct Maker {
    rng: Pcg64,
    /// The label of each tree, and whether it is auxiliary.
    plan: Vec<(char, bool)>,
}

impl RandomGrammar {
    pub fn new(seed: u64) -> Self {
        let mut rng = Pcg64::seed_from_u64(seed);
        let mut plan = vec![('S', false)];
        for _ in 0..rng.random_range(1..=4) {
            plan.push((label(&mut rng), rng.random_bool(0.6)));
        }
        let mut maker = Maker { rng, plan };
        let trees = (maker.plan.clone().into_iter()).map(|(label, is_auxiliary)| Tree {
            label,
            is_auxiliary,
            root: maker.inner(label, is_auxiliary.then_some(label), 2),
        });
        Self {
            trees: trees.collect(),
        }
    }
}

fn label(rng: &mut Pcg64) -> char {
    if rng.random_bool(0.7) { 'S' } else { 'A' }
}

impl Maker {
    fn site(&mut self, label: char) -> Site {
        let fitting = (0..self.plan.len()).filter(|&tree| self.plan[tree] == (label, true));
        let only = match self.rng.random_range(0..10) {
            0..2 => Some(Vec::new()),
            2..4 => Some(fitting.filter(|_| self.rng.random_bool(0.6)).collect()),
            _ => None,
        };
        let obligatory = only != Some(Vec::new()) && self.rng.random_bool(0.08);
        Site {
            label,
            obligatory,
            only,
        }
    }

    fn inner(&mut self, label: char, foot: Option<char>, depth: u32) -> Node {
        let width = *[1, 1, 2, 2, 2, 3].choose(&mut self.rng).unwrap();
        let spine = self.rng.random_range(0..width);
        let child = |place| self.child(foot.filter(|_| place == spine), depth);
        let children = (0..width).map(child).collect();
        Node::Inner(self.site(label), children)
    }

    fn child(&mut self, foot: Option<char>, depth: u32) -> Node {
        let label = label(&mut self.rng);
        if depth > 0 && self.rng.random_bool(0.3) {
            return self.inner(label, foot, depth - 1);
        }
        match (foot, self.rng.random_range(0..20)) {
            (Some(label), 0..3) => Node::Foot(self.site(label)),
            (Some(label), _) => Node::Foot(Site {
                label,
                obligatory: false,
                only: Some(Vec::new()),
            }),
            (None, 0..3) => Node::Empty,
            (None, 3..6) => Node::Substitution(label),
            (None, 6..13) => Node::Terminal('a'),
            (None, _) => Node::Terminal('b'),
        }
    }
}

impl Site {
    pub fn mark(&self, when_free: &str) -> String {
        let mark = if self.obligatory { "@OA" } else { "@SA" };
        match self.only.as_deref() {
            None if self.obligatory => mark.to_owned(),
            None => when_free.to_owned(),
            Some([]) => "@NA".to_owned(),
            Some(trees) => {
                let names: Vec<String> = trees.iter().map(|tree| format!("t{tree}")).collect();
                format!("{mark}{{{}}}", names.join(","))
            }
        }
    }
}

impl Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Node::Terminal(terminal) => write!(f, "{terminal}"),
            Node::Empty => write!(f, "<e>"),
            Node::Substitution(label) => write!(f, "{label}!"),
            Node::Foot(site) => write!(f, "{}*{}", site.label, site.mark("@SA")),
            Node::Inner(site, children) => {
                write!(f, "({}{}", site.label, site.mark(""))?;
                children
                    .iter()
                    .try_for_each(|child| write!(f, " {child}"))?;
                write!(f, ")")
            }
        }
    }
}

/// The native form.
impl Display for RandomGrammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut trees = self.trees.iter().enumerate();
        trees.try_for_each(|(number, tree)| writeln!(f, "t{number}: {}", tree.root))
    }
}
