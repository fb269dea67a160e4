//! The spaCy component's work on each token, which in Python would take longer than the parsing.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use adjoin::{Parse, Sentence, Tokeniser, Tree, UniversalWord};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyList, PyTuple};

use crate::exception;
use crate::parser::Parser;

/// What spaCy has for "not set" and for "no" in the column `SENT_START`.
const UNSET: u64 = 0;
const NOT_A_START: u64 = u64::MAX;

/// A row of `Doc.to_array`, with the columns that `adjoin/spacy.py` asks for.
struct Token {
    word: u64,
    tag: u64,
    sentence_start: u64,
    is_space: bool,
    has_space_after: bool,
    offset: u64,
    /// `LEMMA`, `POS` and `MORPH`.
    description: [u64; 3],
    /// `HEAD`, as the distance to it, and `DEP`. They are not read.
    attachment: [u64; 2],
}

/// A `StringStore`, which is asked about each string only once.
struct Strings<'a, 'py> {
    store: &'a Bound<'py, PyAny>,
    texts: HashMap<u64, Rc<str>>,
    keys: HashMap<String, u64>,
}

impl Token {
    /// Fills the columns that are not set. spaCy has `_` for a token with no features.
    fn describe(&mut self, values: [&str; 3], strings: &mut Strings) -> PyResult<()> {
        for (column, value) in self.description.iter_mut().zip(values) {
            if *column == UNSET {
                *column = strings.key(if value.is_empty() { "_" } else { value })?;
            }
        }
        Ok(())
    }

    /// A root is its own head.
    fn attach(
        &mut self,
        place: usize,
        head: usize,
        relation: &str,
        strings: &mut Strings,
    ) -> PyResult<()> {
        let relation = strings.key(if head == place { "ROOT" } else { relation })?;
        self.attachment = [(head as u64).wrapping_sub(place as u64), relation];
        Ok(())
    }
}

/// White space depends on the word before it in its sentence, or else on the first word.
fn describe_spaces(tokens: &mut [Token], words: &[Rc<str>], strings: &mut Strings) -> PyResult<()> {
    let mut start = 0;
    for sentence in tokens.chunk_by_mut(|_, next| next.sentence_start != 1) {
        let mut head = start + sentence.iter().position(|it| !it.is_space).unwrap_or(0);
        for (token, place) in sentence.iter_mut().zip(start..) {
            if token.is_space {
                token.describe([&words[place], "SPACE", ""], strings)?;
                token.attach(place, head, "dep", strings)?;
            } else {
                head = place;
            }
        }
        start += sentence.len();
    }
    Ok(())
}

fn describe_words(
    tokens: &mut [Token],
    places: &[usize],
    words: &[UniversalWord],
    strings: &mut Strings,
) -> PyResult<()> {
    for (&place, word) in places.iter().zip(words) {
        let head = word.head.map_or(place, |head| places[head]);
        tokens[place].describe([&word.lemma, word.upos, &word.features], strings)?;
        tokens[place].attach(place, head, word.relation, strings)?;
    }
    Ok(())
}

impl Strings<'_, '_> {
    fn text(&mut self, key: u64) -> PyResult<Rc<str>> {
        if let Some(text) = self.texts.get(&key) {
            return Ok(text.clone());
        }
        let text: Rc<str> = self.store.get_item(key)?.extract::<&str>()?.into();
        self.texts.insert(key, text.clone());
        Ok(text)
    }

    fn key(&mut self, text: &str) -> PyResult<u64> {
        if let Some(&key) = self.keys.get(text) {
            return Ok(key);
        }
        let key = self.store.call_method1("add", (text,))?.extract()?;
        self.keys.insert(text.to_owned(), key);
        Ok(key)
    }
}

struct Document {
    tokens: Vec<Token>,
    words: Vec<Rc<str>>,
    /// For each sentence, the places of its tokens but for white space.
    sentences: Vec<Vec<usize>>,
}

impl Document {
    fn read(array: &[u8], splitter: Option<&Tokeniser>, strings: &mut Strings) -> PyResult<Self> {
        let rows = array.as_chunks::<8>().0.as_chunks::<9>().0.iter();
        let token = |row: [u64; 9]| {
            let [
                word,
                tag,
                sentence_start,
                is_space,
                space_after,
                offset,
                description @ ..,
            ] = row;
            Token {
                word,
                tag,
                sentence_start,
                is_space: is_space != 0,
                has_space_after: space_after != 0,
                offset,
                description,
                attachment: [0; 2],
            }
        };
        let tokens = Vec::from_iter(rows.map(|row| token(row.map(u64::from_ne_bytes))));
        let words = tokens.iter().map(|token| strings.text(token.word));
        let mut document = Self {
            words: words.collect::<PyResult<_>>()?,
            tokens,
            sentences: Vec::new(),
        };
        if let Some(tokeniser) = splitter {
            document.split(tokeniser);
        }
        let mut is_new = true;
        for (place, token) in document.tokens.iter().enumerate() {
            is_new |= token.sentence_start == 1;
            if !token.is_space {
                match document.sentences.last_mut() {
                    Some(sentence) if !is_new => sentence.push(place),
                    _ => document.sentences.push(vec![place]),
                }
                is_new = false;
            }
        }
        Ok(document)
    }

    /// Decides each boundary that is not set.
    fn split(&mut self, tokeniser: &Tokeniser) {
        let mut text = String::new();
        for (word, token) in self.words.iter().zip(&self.tokens) {
            text.push_str(word);
            text.extend(token.has_space_after.then_some(' '));
        }
        let first_offset = |it: &Sentence| Some(it.tokens().next()?.offsets?.start as u64);
        // spaCy's tokens have the underscores of italics, so English keeps them too.
        let sentences = match tokeniser.is_learned() {
            true => tokeniser.split(&text),
            false => Sentence::split(&text),
        };
        let starts: Vec<_> = sentences.iter().filter_map(first_offset).collect();
        let later = self.tokens.iter_mut().skip(1);
        for token in later.filter(|token| token.sentence_start == UNSET) {
            let is_start = starts.binary_search(&token.offset).is_ok();
            token.sentence_start = if is_start { 1 } else { NOT_A_START };
        }
    }

    fn sentence(
        &self,
        places: &[usize],
        use_tags: bool,
        strings: &mut Strings,
    ) -> PyResult<Sentence> {
        let words = places.iter().map(|&place| &self.words[place]);
        if !use_tags {
            return Ok(Sentence::from_words(words));
        }
        let tags = places.iter().map(|&it| strings.text(self.tokens[it].tag));
        Ok(Sentence::from_tagged(
            words.zip(tags.collect::<PyResult<Vec<_>>>()?),
        ))
    }

    /// The columns that `adjoin/spacy.py` writes, the spans, their scores, and what is kept of each sentence.
    fn annotations<'py>(
        &mut self,
        parses: impl Iterator<Item = Parse>,
        has_dependencies: bool,
        strings: &mut Strings<'_, 'py>,
    ) -> PyResult<Bound<'py, PyTuple>> {
        let py = strings.store.py();
        let (mut spans, mut scores) = ([Vec::new(), Vec::new(), Vec::new()], Vec::new());
        let kept = PyList::empty(py);
        for (places, parse) in self.sentences.iter().zip(parses) {
            for (&place, parsed) in places.iter().zip(parse.sentence().tokens()) {
                if self.tokens[place].tag == 0 {
                    self.tokens[place].tag = strings.key(parsed.tag.unwrap_or_default())?;
                }
            }
            if has_dependencies {
                let words = parse.universal_dependencies().map_err(exception)?;
                describe_words(&mut self.tokens, places, &words, strings)?;
            }
            let mut brackets = parse.brackets();
            brackets.retain(|bracket| !bracket.tokens.is_empty());
            for bracket in brackets.iter().skip(1) {
                spans[0].push(places[bracket.tokens.start] as u64);
                spans[1].push(places[bracket.tokens.end - 1] as u64 + 1);
                spans[2].push(strings.key(bracket.label)?);
                scores.push(bracket.confidence);
            }
            let words: Vec<_> = places.iter().map(|&place| &*self.words[place]).collect();
            let texts = (
                words.join("\0"),
                parse.tree().to_string(),
                parse.supertags().join("\0"),
                Vec::from_iter(brackets.iter().map(|bracket| bracket.confidence)),
            );
            kept.append((self.tokens[places[0]].offset, texts))?;
        }
        if has_dependencies {
            describe_spaces(&mut self.tokens, &self.words, strings)?;
        }
        let columns = self.tokens.iter().map(|it| {
            let ([lemma, pos, morph], [head, dep]) = (it.description, it.attachment);
            [it.tag, it.sentence_start, lemma, pos, morph, head, dep].map(u64::to_ne_bytes)
        });
        let columns: Vec<_> = columns.collect();
        let columns = PyByteArray::new(py, columns.as_flattened().as_flattened());
        (columns, spans, scores, kept).into_pyobject(py)
    }
}

/// Each document comes with whether all its boundaries are set.
#[pyfunction]
pub(crate) fn parse_documents<'py>(
    parser: &Parser,
    documents: Vec<(Bound<'py, PyBytes>, bool)>,
    store: &Bound<'py, PyAny>,
    use_tags: bool,
    has_dependencies: bool,
    threads: Option<usize>,
) -> PyResult<Vec<Bound<'py, PyTuple>>> {
    let strings = &mut Strings {
        store,
        texts: HashMap::new(),
        keys: HashMap::new(),
    };
    let (mut read, mut sentences) = (Vec::new(), Vec::new());
    for (array, has_sentences) in documents {
        let splitter = (!has_sentences).then(|| parser.0.tokeniser());
        let document = Document::read(array.as_bytes(), splitter, strings)?;
        for places in &document.sentences {
            sentences.push(document.sentence(places, use_tags, strings)?);
        }
        read.push(document);
    }
    let mut parses = parser
        .parse_all(store.py(), &sentences, threads)?
        .into_iter();
    read.iter_mut()
        .map(|it| it.annotations(&mut parses, has_dependencies, strings))
        .collect()
}

/// What benepar calls a constituent: the start and the end of its words, the labels of all the
/// phrases over just those, and the number of the constituent above it.
type Chain<'py> = (usize, usize, Bound<'py, PyTuple>, Option<usize>);

/// The constituents of a tree, each before those inside it.
#[pyfunction]
pub(crate) fn chains<'py>(py: Python<'py>, tree: &str) -> PyResult<Vec<Chain<'py>>> {
    let tree: Tree = tree.parse().map_err(exception)?;
    let mut chains: Vec<(Range<usize>, Vec<&str>, Option<usize>)> = Vec::new();
    for (node, span) in tree.nodes().zip(tree.spans()) {
        if span.is_empty() {
            continue;
        }
        let mut above = chains.len().checked_sub(1);
        if above.is_none_or(|last| chains[last].0 != span) {
            while let Some(ended) = above.filter(|&it| chains[it].0.end <= span.start) {
                above = chains[ended].2;
            }
            chains.push((span, Vec::new(), above));
        }
        let is_phrase = node.index() > 0 && !node.is_leaf() && !node.is_tag();
        if let Some((_, labels, _)) = chains.last_mut().filter(|_| is_phrase) {
            labels.push(node.label());
        }
    }
    let chains = chains.into_iter();
    chains
        .map(|(span, labels, above)| Ok((span.start, span.end, PyTuple::new(py, labels)?, above)))
        .collect()
}
