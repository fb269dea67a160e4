//! Reads word vectors in the text form of GloVe, word2vec and fastText.

use std::path::Path;

use rustc_hash::FxHashMap;

use crate::parser::rank::Spelling;
use crate::parser::rank::lexical::features::vocabulary_key;
use crate::text::{self, Decoding, excerpt};
use crate::{Error, Result};

/// Such files list the commonest words first, and the rest are not read.
const MAX_WORDS: usize = 200_000;
const MAX_WIDTH: usize = 1_024;
const MAX_LINE_BYTES: usize = 1 << 16;

#[derive(Default)]
pub(super) struct Vectors {
    pub(super) width: usize,
    /// The words in the order of the file. Of those that differ only in case, the first counts.
    pub(super) keys: Vec<u32>,
    places: FxHashMap<u32, usize>,
    numbers: Vec<f32>,
}

impl Vectors {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let in_file = |error: Error| error.in_file(text::display_name(path));
        let mut decoder = text::open_with(path, Decoding::default())?;
        let (mut vectors, mut unread, mut number) = (Self::default(), String::new(), 0);
        let mut has_more = true;
        while has_more && vectors.keys.len() < MAX_WORDS {
            has_more = decoder.read_more(&mut unread)?;
            let whole = if has_more {
                unread.rfind('\n').map_or(0, |it| it + 1)
            } else {
                unread.len()
            };
            for line in unread.drain(..whole).as_str().lines() {
                number += 1;
                vectors
                    .add(line)
                    .map_err(|error| in_file(error.at_line(number)))?;
            }
            if unread.len() > MAX_LINE_BYTES {
                let error = Error::limit("a line of word vectors is longer than 64 kB");
                return Err(in_file(error.at_line(number + 1)));
            }
        }
        if vectors.keys.is_empty() {
            return Err(in_file(Error::input("there is no word vector")));
        }
        Ok(vectors)
    }

    fn add(&mut self, line: &str) -> Result<()> {
        let fields: Vec<_> = line.split_ascii_whitespace().collect();
        let is_count = |field: &&str| field.parse::<usize>().is_ok();
        let is_header = self.width == 0 && fields.len() == 2 && fields.iter().all(is_count);
        if fields.is_empty() || is_header || self.keys.len() == MAX_WORDS {
            return Ok(());
        }
        if self.width == 0 {
            self.width = fields.len() - 1;
        }
        if self.width > MAX_WIDTH {
            return Err(Error::limit("a word vector has more than 1,024 numbers"));
        }
        // A few of GloVe's words have spaces in them. What follows the first is then no number.
        let word_fields = fields.len().saturating_sub(self.width);
        let (word, numbers) = fields.split_at(word_fields);
        if self.width == 0
            || word.is_empty()
            || word[1..].iter().any(|it| it.parse::<f32>().is_ok())
        {
            return Err(Error::input(format!(
                "each line of word vectors is a word and {} numbers, with spaces between",
                if self.width == 0 {
                    "its".to_owned()
                } else {
                    self.width.to_string()
                }
            )));
        }
        let number = |field: &&str| {
            let parsed = field.parse().ok().filter(|it: &f32| it.abs() < 1e9);
            parsed.ok_or_else(|| Error::input(format!("`{}` is not a number", excerpt(field))))
        };
        let numbers: Vec<_> = numbers.iter().map(number).collect::<Result<_>>()?;
        let mut spelling = Spelling::default();
        spelling.set(&word.join(" "));
        let key = vocabulary_key(&spelling);
        if *self.places.entry(key).or_insert(self.keys.len()) == self.keys.len() {
            self.keys.push(key);
            self.numbers.extend(numbers);
        }
        Ok(())
    }

    pub(super) fn get(&self, key: u32) -> Option<&[f32]> {
        Some(&self.numbers[self.places.get(&key)? * self.width..][..self.width])
    }

    pub(super) fn checksum(&self) -> [u32; 2] {
        [
            bytemuck::cast_slice(&self.keys),
            bytemuck::cast_slice(&self.numbers),
        ]
        .map(crc32fast::hash)
    }
}
