//! For the targets in `fuzz/`: the readers that only the command reaches.

use std::io::{self, Cursor};

use clap::ValueEnum;

use crate::text::stream::{InputFormat, Reader};
use crate::text::{Decoder, decode};
use crate::trees::parseval::files::{align, entries};
use crate::trees::parseval::report::{self, Totals};
use crate::{Result, Scorer, Sentence, Treebank};

/// Reads as `adjoin parse --input FORM` does.
pub fn read_sentences(bytes: &[u8], form: &str) -> Result<Vec<Sentence>> {
    let form = InputFormat::from_str(form, false).expect("the form is one of --input");
    let decoder = Decoder::new(Cursor::new(bytes.to_vec()), String::new(), None)?;
    let mut reader = Reader::new(decoder, form, |tag| tag.starts_with("NN"))?;
    let mut sentences = Vec::new();
    while let Some(batch) = reader.next_batch()? {
        sentences.extend(batch.sentences);
    }
    Ok(sentences)
}

/// Reads as `adjoin treebank --skip-bad` does.
pub fn read_treebank(bytes: &[u8]) -> Treebank {
    let (mut treebank, text) = (Treebank::default(), decode(bytes, "").unwrap_or_default());
    let read = treebank.add(&text, None, true);
    read.expect("malformed trees are skipped");
    treebank
}

/// Scores as `adjoin evalb` does, with a parameter file and without.
pub fn score_files(gold: &str, test: &str) -> Result<()> {
    let (mut gold, mut test) = (entries(gold)?, entries(test)?);
    align(&mut gold, &mut test);
    let quoting = "DELETE_LABEL ''\nQUOTE_LABEL ''\nQUOTE_LABEL POS".parse()?;
    for (scorer, as_written) in [(quoting, true), (Scorer::every_sentence(), false)] {
        let mut totals = Totals::new(40);
        for (gold, test) in gold.iter().zip(&test) {
            totals.add(&scorer.compare(&gold.trees(as_written), &test.trees(as_written)));
        }
        report::write_summary(&mut io::sink(), &totals)?;
    }
    Ok(())
}
