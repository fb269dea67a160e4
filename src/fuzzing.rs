//! For the targets in `fuzz/`: the readers that only the command reaches.

use std::io::{self, Cursor};

use crate::text::stream::FileSentences;
use crate::text::{Decoder, Decoding};
use crate::trees::TreeStream;
use crate::trees::draw::{Arcs, Gallery, Panel};
use crate::trees::parseval::files::{align, entries};
use crate::trees::parseval::report::{self, Totals};
use crate::{InputOptions, Result, Scorer, Sentence, Treebank};

/// Reads as `adjoin parse --input FORM` does.
pub fn read_sentences(bytes: &[u8], form: &str) -> Result<Vec<Sentence>> {
    let options = InputOptions {
        format: form.parse().expect("the form is one of --input"),
        ..InputOptions::default()
    };
    let decoder = Decoder::with(
        Cursor::new(bytes.to_vec()),
        String::new(),
        Decoding::default(),
    )?;
    let mut reader = FileSentences::new(decoder, &options, false)?;
    let mut sentences = Vec::new();
    while let Some(batch) = reader.next_batch()? {
        sentences.extend(batch.sentences);
    }
    Ok(sentences)
}

/// Reads as `adjoin treebank --skip-bad` does.
pub fn read_treebank(bytes: &[u8]) -> Treebank {
    let decoder = Decoder::with(bytes, String::new(), Decoding::default());
    let treebank = decoder.and_then(|it| Treebank::collect(TreeStream::of(it, true)));
    treebank.unwrap_or_default()
}

/// Scores as `adjoin evalb` does, with a parameter file and without.
pub fn score_files(gold: &str, test: &str) -> Result<()> {
    let (mut gold, mut test) = (entries(gold, "gold")?, entries(test, "test")?);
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

/// Draws CoNLL-U as `adjoin draw` does, upright and sideways.
pub fn draw_arcs(text: &str) {
    use crate::Drawing::{Svg, Text};
    for arcs in Arcs::read(text).flatten() {
        let panel = Panel::Arcs(arcs);
        for (drawing, columns) in [(Text, 200), (Text, 0), (Svg, 0)] {
            Gallery::new(drawing, Some(columns)).add_panel(None, &panel, &mut String::new());
        }
    }
}
