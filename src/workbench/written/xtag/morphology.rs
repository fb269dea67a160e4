//! XTAG's morphological database, which gives each word its lemmas.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::templates::Templates;
use crate::text::excerpt;
use crate::workbench::written::builder::Builder;
use crate::workbench::written::problem::Place;
use crate::workbench::written::source::Source;
use crate::{Error, Result};

/// Each analysis hashes its word and its category again.
const MAX_NAME_BYTES: usize = 200;

#[derive(Clone)]
pub(super) struct Analysis<'a> {
    /// `None` if a rule supplies it.
    pub(super) place: Option<Place>,
    pub(super) word: Cow<'a, str>,
    pub(super) lemma: Cow<'a, str>,
    /// As the syntactic lexicon has it.
    pub(super) category: &'a str,
    /// Whether the database has this very category, and not a kind of it such as `PropN`.
    pub(super) is_plain: bool,
    /// Names of templates, less their `@`, with spaces between.
    pub(super) features: Cow<'a, str>,
}

impl<'a> Analysis<'a> {
    pub(super) fn new<S: Into<Cow<'a, str>>>(
        word: S,
        lemma: S,
        category: &'a str,
        features: &'a str,
    ) -> Self {
        Self {
            place: None,
            word: word.into(),
            lemma: lemma.into(),
            category,
            is_plain: true,
            features: features.into(),
        }
    }

    pub(super) fn has(&self, feature: &str) -> bool {
        let mut features = self.features.split_ascii_whitespace();
        features.any(|own| own.eq_ignore_ascii_case(feature))
    }
}

/// The first word, and the rest.
fn split_word(text: &str) -> (&str, &str) {
    let text = text.trim_ascii();
    let (word, rest) = text.split_once([' ', '\t']).unwrap_or((text, ""));
    (word, rest.trim_ascii_start())
}

/// From the morphology's parts of speech to the lexicon's. A line is `N -> N PropN Pron`.
fn categories(mapping: &Source) -> Result<FxHashMap<&str, &str>> {
    let mut categories = FxHashMap::default();
    for (number, line) in mapping.lines() {
        let Some((category, names)) = line
            .split_once("->")
            .filter(|(left, _)| left.len() <= MAX_NAME_BYTES)
        else {
            let error = Error::input("expected a line such as `N -> N PropN Pron`");
            return Err(error.in_file(&mapping.name).at_line(number));
        };
        categories.extend(
            names
                .split_ascii_whitespace()
                .map(|name| (name, category.trim())),
        );
    }
    Ok(categories)
}

/// A line is `tolls  toll N 3pl#toll V 3sg PRES`.
pub(super) fn read<'a>(
    sources: &'a [Source],
    mapping: Option<&'a Source>,
    builder: &mut Builder,
) -> Result<Vec<Analysis<'a>>> {
    let categories = mapping.map(categories).transpose()?.unwrap_or_default();
    let mut analyses = Vec::new();
    for source in sources {
        let file = builder.in_file(&source.name, |builder| Ok(builder.place(0).file))?;
        for (number, line) in source.lines() {
            let (word, rest) = split_word(line);
            for analysis in rest.split('#') {
                let (lemma, rest) = split_word(analysis);
                let (category, features) = split_word(rest);
                if category.is_empty() || word.len() > MAX_NAME_BYTES {
                    let cause = format!(
                        "expected a word, a lemma and a category in `{}`",
                        excerpt(line)
                    );
                    return Err(Error::input(cause).in_file(&source.name).at_line(number));
                }
                let mapped = categories.get(category).copied().unwrap_or(category);
                analyses.push(Analysis {
                    place: Some(Place { file, line: number }),
                    is_plain: mapped == category,
                    ..Analysis::new(word, lemma, mapped, features)
                });
            }
        }
    }
    Ok(analyses)
}

/// Some features, such as `PASSIVE`, have no template, and mean nothing to the grammar.
pub(super) fn add(
    analyses: &[Analysis],
    templates: &mut Templates,
    builder: &mut Builder,
) -> Result<()> {
    let mut reported = FxHashSet::default();
    for analysis in analyses {
        let equations = templates.expand("@", &analysis.features, builder, |name, builder| {
            if let Some(place) = analysis.place.filter(|_| reported.insert(name.to_owned())) {
                builder.warn(
                    place,
                    format!("no template is called {name}, so that feature is left out"),
                );
            }
        })?;
        let anchor = builder.anchor(&analysis.lemma, analysis.category, "");
        builder.form(analysis.place, &analysis.word, anchor, equations);
    }
    Ok(())
}
