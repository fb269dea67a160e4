//! Learns where English sentences end, and writes the two tables that the library embeds.
//!
//! ```text
//! zcat CORPORA/text/*.txt.gz | cargo run --release --example english_stops CORPORA
//! ```

use std::error::Error;
use std::path::{Path, PathBuf};

use adjoin::{Sentence, Tokeniser, Tree, Treebank};

const TREEBANKS: [&str; 4] = ["masc", "masc3", "craft", "gum"];

/// MASC ends each unit of speech with a slash that nobody said.
fn as_said(tree: &Tree) -> Sentence {
    let sentence = tree.sentence();
    let said = sentence.tokens().filter(|token| token.tag != Some("SU"));
    Sentence::from_words(said.map(|token| token.word))
}

fn main() -> Result<(), Box<dyn Error>> {
    let corpora = std::env::args_os().nth(1).map(PathBuf::from);
    let corpora = corpora.ok_or("name the folder of the corpora")?;
    let mut sentences = Vec::new();
    for name in TREEBANKS {
        let treebank = Treebank::read(corpora.join(name).join("train.mrg"))?;
        sentences.extend(treebank.trees().iter().map(as_said));
    }
    sentences.retain(|sentence| !sentence.is_empty());
    let paragraphs = std::io::read_to_string(std::io::stdin())?;
    let [usage, weights] = Tokeniser::learn_english(&sentences, &paragraphs);
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/text/learned");
    std::fs::write(folder.join("english.usage"), usage)?;
    std::fs::write(folder.join("english.weights"), weights)?;
    Ok(())
}
