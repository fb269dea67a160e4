//! XTAG's morphological database, which gives each word its lemmas.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::templates::Templates;
use crate::formats::builder::Builder;
use crate::formats::source::Source;
use crate::text::excerpt;
use crate::{Error, Result};

#[derive(Clone)]
pub(super) struct Analysis {
    pub(super) word: String,
    pub(super) lemma: String,
    /// As the syntactic lexicon has it.
    pub(super) category: String,
    /// Whether the database has this very category, and not a kind of it such as `PropN`.
    pub(super) is_plain: bool,
    /// Names of templates, less their `@`, with spaces between.
    pub(super) features: String,
}

impl Analysis {
    pub(super) fn new(word: &str, lemma: &str, category: &str, features: &str) -> Self {
        Self {
            word: word.to_owned(),
            lemma: lemma.to_owned(),
            category: category.to_owned(),
            is_plain: true,
            features: features.to_owned(),
        }
    }

    pub(super) fn has(&self, feature: &str) -> bool {
        self.features
            .split(' ')
            .any(|own| own.eq_ignore_ascii_case(feature))
    }
}

pub(super) struct Morphology {
    /// From the morphology's parts of speech to the lexicon's.
    categories: FxHashMap<String, String>,
    pub(super) analyses: Vec<Analysis>,
}

impl Morphology {
    /// Reads `syntax_morph.mapping`, if the folder has it. A line is `N -> N PropN Pron`.
    pub(super) fn new(folder: &Path) -> Result<Self> {
        let mut categories = FxHashMap::default();
        let path = folder.join("syntax_morph.mapping");
        if path.is_file() {
            let source = Source::open(&path)?;
            for (number, line) in source.lines() {
                let Some((category, names)) =
                    line.split_once("->").filter(|(left, _)| left.len() < 100)
                else {
                    let error = Error::input("expected a line such as `N -> N PropN Pron`");
                    return Err(error.in_file(&source.name).at_line(number));
                };
                let names = names.split_ascii_whitespace().map(str::to_owned);
                categories.extend(names.map(|name| (name, category.trim().to_owned())));
            }
        }
        Ok(Self {
            categories,
            analyses: Vec::new(),
        })
    }

    /// A line is `tolls  toll N 3pl#toll V 3sg PRES`.
    pub(super) fn read(&mut self, source: &Source) -> Result<()> {
        /// Each analysis has a copy of the word.
        const MAX_WORD_BYTES: usize = 200;
        for (number, line) in source.lines() {
            let (word, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
            for analysis in rest.split('#') {
                let parts: Vec<&str> = analysis.split_ascii_whitespace().collect();
                let ([lemma, category, features @ ..], ..=MAX_WORD_BYTES) =
                    (&parts[..], word.len())
                else {
                    let cause = format!(
                        "expected a word, a lemma and a category in `{}`",
                        excerpt(line)
                    );
                    return Err(Error::input(cause).at_line(number));
                };
                let mapped = self
                    .categories
                    .get(*category)
                    .map_or(*category, String::as_str);
                self.analyses.push(Analysis {
                    is_plain: mapped == *category,
                    ..Analysis::new(word, lemma, mapped, &features.join(" "))
                });
            }
        }
        Ok(())
    }

    /// Some features, such as `PASSIVE`, have no template, and mean nothing to the grammar.
    pub(super) fn add_to(self, templates: &mut Templates, builder: &mut Builder) -> Result<()> {
        for analysis in self.analyses {
            let equations = templates.expand("@", &analysis.features, builder, |_, _| {})?;
            let anchor = builder.anchor(&analysis.lemma, &analysis.category, "");
            builder.form(&analysis.word, anchor, equations);
        }
        Ok(())
    }
}
