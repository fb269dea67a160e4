//! A toy language in which only the words tell where a prepositional phrase attaches.

use std::sync::LazyLock;

use adjoin::{Parser, RankerKind, Sentence, Trainer, Treebank};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

fn noun_phrase(random: &mut Pcg64, nouns: &[&str]) -> String {
    let adjective = ["", "", "(JJ old) ", "(JJ small) "].choose(random).unwrap();
    let noun = nouns.choose(random).unwrap();
    format!("(NP (DT the) {adjective}(NN {noun}))")
}

fn tree(random: &mut Pcg64) -> String {
    let [subject, object] = [(); 2].map(|()| noun_phrase(random, &["dog", "girl", "baker"]));
    let verb = ["saw", "poked", "drew"].choose(random).unwrap();
    let with = |random: &mut Pcg64, nouns| format!("(PP (IN with) {})", noun_phrase(random, nouns));
    let rest = match random.random_range(0..5) {
        0 => object,
        1 | 2 => format!("{object} {}", with(random, &["stick", "pencil"])),
        _ => format!("(NP {object} {})", with(random, &["hat", "scar"])),
    };
    format!("(S {subject} (VP (VBD {verb}) {rest}) (. .))\n")
}

pub fn treebank(seed: u64, trees: usize) -> Treebank {
    let random = &mut Pcg64::seed_from_u64(seed);
    let text: String = (0..trees).map(|_| tree(random)).collect();
    text.parse().unwrap()
}

/// The toy treebank as text, with some words replaced.
pub fn reworded(seed: u64, trees: usize, changes: &[(&str, &str)]) -> String {
    let lines = treebank(seed, trees).into_trees().into_iter();
    let text: String = lines.map(|tree| format!("{tree}\n")).collect();
    let change = |text: String, &(old, new): &(&str, &str)| text.replace(old, new);
    changes.iter().fold(text, change)
}

pub const NEW_WORDS: [(&str, &str); 4] = [
    ("stick", "fork"),
    ("pencil", "brush"),
    ("hat", "wig"),
    ("scar", "beard"),
];

pub fn f1_on_new_words(parser: &Parser) -> f64 {
    let test: Treebank = reworded(2, 100, &NEW_WORDS).parse().unwrap();
    parser.score(test.trees()).f1()
}

pub fn trainer(ranker: RankerKind) -> Trainer {
    let mut trainer = Trainer::default();
    (trainer.ranker, trainer.epochs) = (ranker, Some(30));
    trainer
}

fn trained(ranker: RankerKind) -> Parser {
    trainer(ranker).train(&treebank(0, 120)).unwrap()
}

pub static COUNTS: LazyLock<Parser> = LazyLock::new(|| trained(RankerKind::Counts));
pub static FAST: LazyLock<Parser> = LazyLock::new(|| trained(RankerKind::Fast));
pub static ACCURATE: LazyLock<Parser> = LazyLock::new(|| trained(RankerKind::Accurate));

pub fn tagged(line: &str) -> Sentence {
    Sentence::from_tagged(line.split(' ').map(|it| it.rsplit_once('/').unwrap()))
}
