//! The files of the Corpus view. Each call does a little work, so that the page can stop any time.

use std::path::{Path, PathBuf};

use adjoin::{DrawOptions, Drawing, InputOptions, Occurrence, Pattern, WordRule};
use serde::Deserialize;
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::glossary;
use crate::host::{Fault, Result, from_json, to_json};
use crate::model::Model;
use crate::sentence::{Picture, labels};

/// The columns on each side of a match.
const CONTEXT: usize = 80;

type Steps<T> = Box<dyn ExactSizeIterator<Item = adjoin::Result<T>>>;

/// An empty text stands for a flag that is not given.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Settings {
    form: String,
    encoding: String,
    text_field: String,
    id_field: String,
    keep_fields: String,
    sheet: String,
    body_only: bool,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Query {
    Constructions { constructions: Vec<String> },
    Pattern { pattern: String, gaps: bool },
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum TableKind {
    Complexity { typed: bool, shape: bool },
    Counts { query: Query },
    Matches { query: Query },
}

#[wasm_bindgen]
pub struct Corpus {
    corpus: adjoin::Corpus,
    is_english: bool,
}

/// A table that is being made.
#[wasm_bindgen]
pub struct Table(Steps<String>);

/// A search that is being made, and the matches that it has kept.
#[wasm_bindgen]
pub struct Search {
    steps: Steps<Vec<Occurrence>>,
    patterns: Vec<Pattern>,
    found: Vec<Occurrence>,
    is_english: bool,
}

impl Query {
    fn patterns(&self) -> Result<Vec<Pattern>> {
        Ok(match self {
            Self::Constructions { constructions } => {
                let patterns = constructions.iter().map(|name| Pattern::construction(name));
                patterns.collect::<adjoin::Result<_>>()
            }
            Self::Pattern { pattern, .. } => Pattern::read_all(pattern),
        }?)
    }

    fn wants_gaps(&self) -> bool {
        matches!(self, Self::Pattern { gaps: true, .. })
    }
}

#[wasm_bindgen]
impl Corpus {
    #[wasm_bindgen(constructor)]
    pub fn new(model: &Model, settings: &str) -> Result<Corpus> {
        let settings: Settings = from_json(settings)?;
        let given = |text: &str| Some(text.trim().to_owned()).filter(|it| !it.is_empty());
        let mut options = InputOptions::default();
        options.format = settings.form.parse()?;
        options.encoding = given(&settings.encoding);
        options.text_field = given(&settings.text_field);
        options.id_field = given(&settings.id_field);
        options.sheet = given(&settings.sheet);
        options.body_only = settings.body_only;
        for name in settings.keep_fields.split(',').filter_map(given) {
            if !options.keep_fields.contains(&name) {
                options.keep_fields.push(name);
            }
        }
        Ok(Self {
            corpus: adjoin::Corpus::new(&model.plain.best, &options),
            is_english: model.is_english,
        })
    }

    pub fn add(&mut self, name: &str, contents: &[u8]) -> Result<()> {
        Ok(self.corpus.add(name, contents)?)
    }

    /// `null` at the end of the file.
    pub fn read_more(&mut self) -> Result<String> {
        to_json(&self.corpus.read_more().map(|it| {
            json!({
                "bytes": it.bytes,
                "sentences": it.sentences,
                "tokens": it.tokens,
                "form": it.format.map(|it| it.to_string()),
                "faults": Vec::from_iter(it.faults.iter().map(|it| format!("{it:#}"))),
            })
        }))
    }

    pub fn remove(&mut self, name: &str) {
        self.corpus.remove(name);
    }

    pub fn table(&self, kind: &str) -> Result<Table> {
        let corpus = &self.corpus;
        Ok(Table(match from_json(kind)? {
            TableKind::Complexity { typed, shape } => {
                let words = if typed { WordRule::Typed } else { WordRule::Lu };
                Box::new(corpus.complexity(words, shape))
            }
            TableKind::Counts { query } => {
                Box::new(corpus.counts(&query.patterns()?, query.wants_gaps())?)
            }
            TableKind::Matches { query } => {
                Box::new(corpus.matches(&query.patterns()?, query.wants_gaps())?)
            }
        }))
    }

    pub fn search(&self, query: &str) -> Result<Search> {
        let query: Query = from_json(query)?;
        let patterns = query.patterns()?;
        let steps = (self.corpus).concordance(&patterns, query.wants_gaps(), CONTEXT)?;
        Ok(Search {
            steps: Box::new(steps),
            patterns,
            found: Vec::new(),
            is_english: self.is_english,
        })
    }
}

#[wasm_bindgen]
impl Table {
    pub fn steps_left(&self) -> usize {
        self.0.len()
    }

    /// The next piece of its CSV.
    pub fn step(&mut self) -> Result<String> {
        Ok(self.0.next().transpose()?.unwrap_or_default())
    }
}

#[wasm_bindgen]
impl Search {
    pub fn steps_left(&self) -> usize {
        self.steps.len()
    }

    /// Gives the number of matches so far.
    pub fn step(&mut self) -> Result<usize> {
        self.found
            .extend(self.steps.next().transpose()?.into_iter().flatten());
        Ok(self.found.len())
    }

    pub fn lines(&self, start: usize, count: usize) -> Result<String> {
        let lines = self.found.iter().skip(start).take(count).map(|it| {
            json!({
                "text": it.text,
                "sentence": it.sentence,
                "pattern": self.patterns[it.pattern].title(),
                "node": it.node,
                "line": with_cuts_marked(&it.line),
            })
        });
        to_json(&Vec::from_iter(lines))
    }

    /// The tree of a match, with all that its pattern finds there highlighted.
    pub fn picture(&self, place: usize) -> Result<String> {
        let found = self.found.get(place);
        let found = found.ok_or_else(|| Fault("the search has no such match".to_owned()))?;
        let mut options = DrawOptions::default();
        options.highlight = Some(self.patterns[found.pattern].clone());
        to_json(&Picture {
            svg: found.tree.draw_with(Drawing::Svg, &options)?,
            latex: found.tree.draw_with(Drawing::Forest, &options)?,
            text: format!("{}\n", found.tree),
            labels: labels(&found.tree, None, self.is_english),
        })
    }
}

/// A side that fills its columns has been cut, perhaps within a word.
fn with_cuts_marked([before, own, after]: &[String; 3]) -> [String; 3] {
    let is_cut = |side: &str| side.chars().count() + 1 >= CONTEXT;
    let before = before.trim_start();
    let before = match before.split_once(' ') {
        Some((_, rest)) if is_cut(before) => format!("… {rest}"),
        _ => before.to_owned(),
    };
    let after = match after.rsplit_once(' ') {
        Some((rest, _)) if is_cut(after) => format!("{rest} …"),
        _ => after.clone(),
    };
    [before, own.clone(), after]
}

/// The constructions, and what the measures mean.
#[wasm_bindgen]
pub fn catalogue() -> Result<String> {
    let constructions = Pattern::constructions();
    let constructions = constructions
        .iter()
        .map(|it| (it.title(), it.description()));
    to_json(&json!({
        "constructions": Vec::from_iter(constructions),
        "measures": Vec::from_iter(glossary::section("measures")),
    }))
}

/// Those of a folder's files that are to be read, in order.
#[wasm_bindgen]
pub fn files_to_read(folder: &str, files: &str) -> Result<String> {
    let files: Vec<PathBuf> = from_json(files)?;
    to_json(&adjoin::Corpus::files_to_read(Path::new(folder), files)?)
}

/// The cells of a table.
#[wasm_bindgen]
pub fn rows_of(csv: &str) -> Result<String> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(csv.as_bytes());
    let rows = (reader.records()).map(|row| Ok(row?.iter().map(str::to_owned).collect()));
    to_json(&rows.collect::<Result<Vec<Vec<String>>>>()?)
}
