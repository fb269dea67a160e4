//! From a tagged sentence to its answer: a beam and the judge, then greedy passes, then stitching.
//!
//! An extracted grammar gives a sentence astronomically many parses, so following them all, as a
//! GLR parser would, is hopeless (Prolo 2002, §3). Each stage here follows a few paths, takes time
//! linear in the sentence's length, and may fail: a path crashes when no legal action is left,
//! often many words after its wrong turn. So each stage is the fallback of the one before, and
//! the last cannot fail. Every sentence gets a tree with exactly its own tokens.

use std::sync::Arc;
use std::time::Instant;

use super::answers::Answers;
use super::{Parse, ParseOptions, Status};
use crate::Sentence;
use crate::elementary::Symbol;
use crate::parser::driver::{Beam, Breadth, Greedy, History, Limits, stitch};
use crate::parser::extract::Tag;
use crate::parser::model::Model;
use crate::parser::rank::lexical::Judge;
use crate::parser::rank::{Ranker, Ranking, Unlisted};

/// A path this much less probable than the best, for each place in the beam, is not followed.
const BEAM_FLOOR: f64 = 0.08;
/// A crash often means that a rare action was wanted. So a lexical model tries again with every
/// legal action and a beam this wide, unless the sentence is too long for that to be cheap.
const SECOND_BEAM: Breadth = Breadth {
    width: 8,
    floor: 0.001,
};
const SECOND_BEAM_TOKENS: usize = 100;
/// A model whose own beam is 2 is meant to be fast, and most of the gain is at the close calls.
const THRIFTY_BEAMS: [Breadth; 2] = [
    Breadth {
        width: 2,
        floor: 0.7,
    },
    Breadth {
        width: 3,
        floor: 0.03,
    },
];
/// Different derivations may flatten to one tree, so the beam holds more paths than trees are wanted.
const PATHS_PER_TREE: usize = 3;
/// A wide beam on a very long line would take all the memory.
const MAX_PATHS_TIMES_TOKENS: usize = 200_000;

pub(super) struct Search {
    model: Arc<Model>,
    pub(super) options: ParseOptions,
    history: History,
    greedy: Greedy,
    beam: Beam,
    answers: Answers,
    terminals: Vec<Symbol>,
    lowered: String,
}

impl Search {
    pub(super) fn new(model: Arc<Model>, options: ParseOptions) -> Self {
        Self {
            history: History::new(model.table.clone(), model.shortlists.clone()),
            answers: Answers::default(),
            terminals: Vec::new(),
            model,
            options,
            greedy: Greedy::default(),
            beam: Beam::default(),
            lowered: String::new(),
        }
    }

    /// `tags` are those that the user or the tagger gave.
    pub(super) fn parse(
        &mut self,
        sentence: Sentence,
        tags: &[Option<Tag>],
        usual_beam: usize,
        mut ranker: impl Ranker,
        judge: Option<Judge>,
    ) -> Parse {
        let sentence = self.read(sentence, tags);
        let Self {
            model,
            options,
            history,
            greedy,
            beam,
            answers,
            terminals,
            ..
        } = self;
        let ranker = &mut ranker;
        answers.path.clear();
        answers.traced = options.trace.then(|| terminals.clone());
        if sentence.is_empty() {
            return answers.answer(model, sentence, Status::Empty, 0);
        }
        let last_ranking = options
            .passes
            .last()
            .map_or(Ranking::Interpolated, |it| it.ranking);
        let [first, second] = beams(options, usual_beam, sentence.len());
        // The beam finds better trees than the greedy driver, but cannot go back: once the right
        // path has fallen out, all the others may crash.
        if first.width > 1 {
            ranker.choose(last_ranking);
            let mut found = beam.search(history, terminals, ranker, first);
            if found.is_empty() && judge.is_some() && sentence.len() <= SECOND_BEAM_TOKENS {
                found = beam.search(history, terminals, &mut Unlisted(ranker), second);
            }
            let mut paths: Vec<_> = found.iter().map(|&last| history.path_to(last)).collect();
            if let Some(judge) = judge.filter(|_| paths.len() > 1) {
                paths = answers.reorder(model, paths, judge);
            }
            if !paths.is_empty() {
                return answers.best_of(model, sentence, paths, options.nbest);
            }
        }
        // Each pass starts anew, with a ranking that rules out less than the one before
        // (Prolo 2002, §4). The deadline and the count of backtracks span them all.
        greedy.backtracks = 0;
        let mut limits = Limits {
            restarts: options.restarts,
            backtracks: 0,
            deadline: options
                .time_limit
                .and_then(|limit| Instant::now().checked_add(limit)),
        };
        let passes = options
            .passes
            .iter()
            .map(|pass| (pass.ranking, pass.backtracks));
        for (ranking, backtracks) in
            passes.chain(options.passes.is_empty().then_some((last_ranking, 0)))
        {
            limits.backtracks = backtracks;
            ranker.choose(ranking);
            if let Some(last) = greedy.search(history, terminals, 0, ranker, limits) {
                history.write_path(last, 0, &mut answers.path);
                return answers.answer(model, sentence, Status::Parsed, greedy.backtracks);
            }
        }
        // `history` still holds every configuration of the last pass, and so its fragments.
        ranker.choose(Ranking::Interpolated);
        let backtracks = greedy.backtracks;
        let lone_tag = |terminal| model.grammar.lone_tag(terminal);
        stitch(
            history,
            greedy,
            terminals,
            ranker,
            lone_tag,
            &mut answers.path,
        );
        answers.answer(model, sentence, Status::Stitched, backtracks)
    }

    /// Finds the terminals, and gives each token without a tag the tagger's.
    fn read(&mut self, mut sentence: Sentence, tags: &[Option<Tag>]) -> Sentence {
        let tagset = &self.model.tagset;
        let tag = |position: usize| tags[position].unwrap_or_default();
        self.terminals.clear();
        let terminals = (sentence.tokens().enumerate())
            .map(|(at, token)| tagset.terminal(&token.as_read(), tag(at), &mut self.lowered));
        self.terminals.extend(terminals);
        sentence.fill_tags(|position| tagset.name(tag(position)));
        sentence
    }
}

/// The beam, and the one to try if all its paths crash.
fn beams(options: &ParseOptions, usual: usize, tokens: usize) -> [Breadth; 2] {
    let widest = ParseOptions::MAX_BEAM
        .min(MAX_PATHS_TIMES_TOKENS / tokens)
        .max(1);
    let mut width = options.beam.unwrap_or(usual).clamp(1, widest);
    let mut floor = BEAM_FLOOR / width as f64;
    if options.nbest > 1 {
        let paths = options.nbest.saturating_mul(PATHS_PER_TREE);
        (width, floor) = (width.max(paths).min(widest), 0.0);
    } else if options.beam.is_none() && usual == THRIFTY_BEAMS[0].width && usual <= widest {
        return THRIFTY_BEAMS;
    }
    [Breadth { width, floor }, SECOND_BEAM]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_model_whose_own_beam_is_2_is_thrifty() {
        let first = |usual, tokens| beams(&ParseOptions::default(), usual, tokens)[0];
        assert_eq!(first(2, 20).floor, THRIFTY_BEAMS[0].floor);
        let narrowed = first(4, MAX_PATHS_TIMES_TOKENS / 2);
        assert_eq!((narrowed.width, narrowed.floor), (2, BEAM_FLOOR / 2.0));
        assert_eq!(first(2, MAX_PATHS_TIMES_TOKENS).width, 1);
    }
}
