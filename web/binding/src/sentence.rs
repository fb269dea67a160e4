//! All that the Sentence view shows of one sentence.

use std::collections::BTreeSet;
use std::ops::Range;

use adjoin::{Drawing, Format, Parse, Passage, Sentence, Status, Tree};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::glossary::{self, Gloss, gloss};
use crate::host::{Fault, Result, from_json, to_json};
use crate::model::{Model, PARSES};

/// A larger tree cannot be read, and is slow to draw at each key.
const MAX_TOKENS: usize = 300;
const MAX_SENTENCES: usize = 100;

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Show {
    Phrases,
    Gaps,
    Dependencies,
    Derivation,
    Steps,
}

#[derive(Deserialize)]
struct Request {
    text: String,
    /// Which sentence of the text. With none, it is the one that holds the character `edited`.
    sentence: Option<usize>,
    edited: usize,
    /// Which of its parses.
    parse: usize,
    show: Show,
}

#[derive(Serialize)]
struct Analysis {
    sentences: Vec<String>,
    sentence: usize,
    parses: Vec<Candidate>,
    words: Vec<String>,
    remark: Option<&'static str>,
    picture: Picture,
    /// The whole derived tree, beside a derivation.
    derived: Option<String>,
    elementary: Vec<Elementary>,
    steps: Vec<Step>,
}

#[derive(Serialize)]
struct Candidate {
    probability: f64,
    /// The phrases that it has and the first parse lacks, and the other way round.
    gained: Vec<(String, String)>,
    lost: Vec<(String, String)>,
}

/// A drawing, in each form in which it can be taken away.
#[derive(Serialize)]
pub(crate) struct Picture {
    pub(crate) svg: String,
    pub(crate) latex: String,
    pub(crate) text: String,
    /// One for each text of the SVG, in its order; or none.
    pub(crate) labels: Vec<Label>,
}

#[derive(Default, Serialize)]
pub(crate) struct Label {
    name: String,
    meanings: Vec<Gloss>,
    words: String,
    confidence: Option<f64>,
    /// The labels below it end here.
    end: usize,
}

#[derive(Serialize)]
struct Elementary {
    name: String,
    svg: String,
}

#[derive(Serialize)]
struct Step {
    stack: String,
    input: String,
    action: String,
    /// How many words have been shifted before it.
    read: usize,
    /// The place of the elementary tree that it reduces.
    tree: Option<usize>,
}

#[wasm_bindgen]
impl Model {
    /// `null` if the text has no sentence.
    pub fn analyse(&self, request: &str) -> Result<String> {
        let request: Request = from_json(request)?;
        let sentences = self.plain.best.tokeniser().split(&request.text);
        if sentences.len() > MAX_SENTENCES {
            return Err(Fault(format!(
                "this text has {} sentences, and the limit here is {MAX_SENTENCES}; \
                 save it as a file, and open that under Corpus",
                sentences.len()
            )));
        }
        let analysis = (!sentences.is_empty()).then(|| self.analysis(&request, &sentences));
        to_json(&analysis.transpose()?)
    }
}

impl Model {
    fn analysis(&self, request: &Request, sentences: &[Sentence]) -> Result<Analysis> {
        let start = |it: &Sentence| Some(it.tokens().next()?.offsets?.start);
        let begun = sentences.partition_point(|it| start(it) <= Some(request.edited));
        let place = request.sentence.unwrap_or(begun.saturating_sub(1));
        let place = place.min(sentences.len() - 1);
        let sentence = &sentences[place];
        if sentence.len() > MAX_TOKENS {
            return Err(Fault(format!(
                "sentence {} has {} tokens, and the limit for a drawing is {MAX_TOKENS}; split it",
                place + 1,
                sentence.len()
            )));
        }
        let (best, several) = (
            self.plain.best.parse(sentence),
            self.plain.several.parse(sentence),
        );
        let others = (0..).zip(with_alternatives(&several));
        let others = others.filter(|it| it.1.tree() != best.tree());
        let others = Vec::from_iter(others.take(PARSES - 1));
        let chosen = request.parse.min(others.len());
        let parsers = match request.show {
            Show::Gaps | Show::Dependencies => &self.whole,
            _ => &self.plain,
        };
        let parse = match chosen.checked_sub(1) {
            None => parsers.best.parse(sentence),
            Some(other) => {
                let several = parsers.several.parse(sentence);
                let found = with_alternatives(&several).nth(others[other].0);
                found.unwrap_or(&several).clone()
            }
        };
        let candidates = [&best].into_iter().chain(others.iter().map(|it| it.1));
        let has_parts = matches!(request.show, Show::Derivation | Show::Steps);
        let (elementary, steps) = match has_parts {
            true => (elementary_trees(&parse), steps(&parse)),
            false => Default::default(),
        };
        Ok(Analysis {
            sentences: sentences.iter().map(|it| words(it).join(" ")).collect(),
            sentence: place,
            parses: candidates.map(|it| candidate(it, &best)).collect(),
            words: words(sentence),
            remark: self.remark(&parse, request.show),
            picture: self.picture(&parse, request.show)?,
            derived: (request.show == Show::Derivation)
                .then(|| parse.derived_tree().draw(Drawing::Svg)),
            elementary,
            steps,
        })
    }

    fn remark(&self, parse: &Parse, show: Show) -> Option<&'static str> {
        match show {
            _ if parse.status() == Status::Stitched => {
                Some("The parser found no whole parse, so this tree is made of the best fragments.")
            }
            Show::Gaps if !self.has_functions => {
                Some("This model has learned no function tags or gaps.")
            }
            _ => None,
        }
    }

    fn picture(&self, parse: &Parse, show: Show) -> Result<Picture> {
        // Only this parse is shown, and a rendering has its alternatives after it.
        let first = |format, end| {
            let all = parse.render(format);
            all.split(end)
                .next()
                .unwrap_or_default()
                .trim_end()
                .to_owned()
                + "\n"
        };
        let of_tree = |tree: &Tree, format, labels| Picture {
            svg: tree.draw(Drawing::Svg),
            latex: tree.draw(Drawing::Forest),
            text: first(format, "\t"),
            labels,
        };
        Ok(match show {
            Show::Dependencies => {
                let format = if self.is_english {
                    Format::Ud
                } else {
                    Format::Conllu
                };
                let text = first(format, "\n\n") + "\n";
                Picture {
                    svg: parse.draw_dependencies(Drawing::Svg)?,
                    latex: parse.draw_dependencies(Drawing::Tikz)?,
                    labels: labels_of_arcs(parse),
                    text,
                }
            }
            Show::Derivation => of_tree(&parse.derivation_tree(), Format::Derivation, Vec::new()),
            _ => {
                let labels = labels(parse.tree(), Some(parse), self.is_english);
                of_tree(parse.tree(), Format::Bracket, labels)
            }
        })
    }
}

fn with_alternatives(parse: &Parse) -> impl Iterator<Item = &Parse> {
    [parse].into_iter().chain(parse.alternatives())
}

fn words(sentence: &Sentence) -> Vec<String> {
    sentence.tokens().map(|it| it.word.to_owned()).collect()
}

fn candidate(parse: &Parse, best: &Parse) -> Candidate {
    fn phrases(parse: &Parse) -> BTreeSet<(usize, usize, &str)> {
        let brackets = parse.brackets().into_iter();
        (brackets.map(|it| (it.tokens.start, it.tokens.end, it.label))).collect()
    }
    let passage = Passage::of_sentence(parse.tree(), parse.sentence());
    let described = |&(start, end, label): &(_, _, &str)| {
        (label.to_owned(), passage.text(Range { start, end }))
    };
    let (own, usual) = (phrases(parse), phrases(best));
    Candidate {
        probability: parse.confidence(),
        gained: own.difference(&usual).map(described).collect(),
        lost: usual.difference(&own).map(described).collect(),
    }
}

/// A drawing of a phrase tree has a text for each node, in preorder.
pub(crate) fn labels(tree: &Tree, parse: Option<&Parse>, is_english: bool) -> Vec<Label> {
    let passage = match parse {
        Some(parse) => Passage::of_sentence(tree, parse.sentence()),
        None => Passage::new(tree),
    };
    let mut labels: Vec<Label> = Vec::new();
    for node in tree.nodes() {
        let (name, phrase) = (node.label(), passage.phrase(node));
        let meanings = match () {
            () if !is_english => Vec::new(),
            () if node.is_leaf() && phrase.span.is_empty() => glossary::of_gap(name),
            () if node.is_leaf() => Vec::new(),
            () if node.is_tag() => Vec::from_iter(gloss("tags", name)),
            () => glossary::of_phrase(name),
        };
        let is_judged = node.index() > 0 && !node.is_leaf() && !node.is_tag();
        let judge = parse.filter(|_| is_judged && !phrase.span.is_empty());
        let last = std::iter::successors(Some(node), |it| it.children().last()).last();
        labels.push(Label {
            name: name.to_owned(),
            meanings,
            words: if node.is_leaf() {
                String::new()
            } else {
                phrase.text
            },
            confidence: judge.map(|it| it.bracket_confidence(node)),
            end: last.unwrap_or(node).index() + 1,
        });
    }
    labels
}

/// A drawing of arcs has three texts for each word: its relation, itself and its tag.
fn labels_of_arcs(parse: &Parse) -> Vec<Label> {
    let words = words(parse.sentence());
    let rows: Vec<(String, Option<usize>, &str)> = match parse.universal_dependencies() {
        Ok(all) => (all
            .iter()
            .map(|it| (it.relation.to_owned(), it.head, it.upos)))
        .collect(),
        Err(_) => (parse
            .dependencies()
            .iter()
            .map(|it| (it.label(), it.head, "")))
        .collect(),
    };
    let mut labels = Vec::new();
    for ((relation, head, class), word) in rows.into_iter().zip(&words) {
        let general = relation.split(':').next().unwrap_or_default();
        let meaning = gloss("relations", &relation).or_else(|| gloss("relations", general));
        let arc = head.map_or(word.clone(), |head| format!("{} → {word}", words[head]));
        let texts = [
            (relation, meaning, arc),
            (word.clone(), None, String::new()),
            (class.to_owned(), gloss("classes", class), word.clone()),
        ];
        for (name, meaning, words) in texts {
            labels.push(Label {
                name,
                meanings: Vec::from_iter(meaning),
                words,
                confidence: None,
                end: labels.len() + 1,
            });
        }
    }
    labels
}

fn elementary_trees(parse: &Parse) -> Vec<Elementary> {
    let trees = parse.elementary_trees().into_iter();
    let drawn = trees.map(|(name, tree)| Elementary {
        name,
        svg: tree.draw(Drawing::Svg),
    });
    drawn.collect()
}

fn steps(parse: &Parse) -> Vec<Step> {
    let (mut steps, mut read, mut trees) = (Vec::new(), 0, 0..);
    for line in parse.trace().unwrap_or_default().lines().skip(1) {
        let mut cells = line.split('\t').map(str::to_owned);
        let [stack, input, action] = [(); 3].map(|()| cells.next().unwrap_or_default());
        let (shifts, packs) = (action == "shift", action.starts_with("bpack"));
        steps.push(Step {
            stack,
            input,
            action,
            read,
            tree: if shifts || packs { None } else { trees.next() },
        });
        read += usize::from(shifts);
    }
    steps
}
