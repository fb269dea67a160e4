//! Accuracy on the corpora, from the folder that `ADJOIN_DATA` names.

use adjoin::{Parser, Scorer, Sentence, Trainer, Treebank};

fn read(name: &str) -> Treebank {
    Treebank::read(crate::common::data(name)).unwrap()
}

#[test]
#[ignore = "needs the corpora"]
fn counts_reach_their_f1_on_craft() {
    let parser = Trainer::default().train(&read("craft/train.mrg")).unwrap();
    let f1 = parser.score(read("craft/dev.gold").trees()).f1();
    assert!(f1 >= 71.0, "{f1}");
}

#[test]
#[ignore = "needs the corpora"]
fn the_embedded_model_reaches_its_scores_from_bare_tokens() {
    for (name, least_f1, least_tags) in [
        ("masc3", 83.0, 0.96),
        ("masc", 84.0, 0.95),
        ("craft", 84.0, 0.975),
    ] {
        // MASC 1 is in an older style: `to` is never IN, and its opening quotes are mostly `''`.
        let is_same = |gold: Option<&str>, found: Option<&str>| {
            let is_older = matches!(gold.zip(found), Some(("TO", "IN") | ("''", "``")));
            gold == found || name == "masc" && is_older
        };
        let gold = read(&format!("{name}/dev.gold"));
        let words = |tree: &adjoin::Tree| Sentence::from_words(tree.root().words());
        let sentences: Vec<_> = gold.trees().iter().map(words).collect();
        let parses = Parser::english().parse_batch(&sentences);
        let pairs = || gold.trees().iter().zip(parses.iter().map(|it| it.tree()));
        let f1 = Scorer::every_sentence().score(pairs()).f1();
        let (mut right, mut all) = (0, 0);
        for (gold, found) in pairs().map(|(gold, found)| (gold.sentence(), found.sentence())) {
            let tags = gold.tokens().zip(found.tokens());
            right += tags
                .filter(|(one, other)| is_same(one.tag, other.tag))
                .count();
            all += gold.len();
        }
        let tags = right as f64 / all as f64;
        assert!(f1 >= least_f1 && tags >= least_tags, "{name}: {f1}, {tags}");
    }
}
