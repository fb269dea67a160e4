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
use super::{Parse, ParseOptions, Pass, Status};
use crate::Sentence;
use crate::parser::driver::{Beam, Breadth, Driver, Greedy, History, Limits, NodeIndex, stitch};
use crate::parser::extract::Tag;
use crate::parser::lr::Machine;
use crate::parser::model::Model;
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
/// A step would spend most of its time waiting for memory. So this many sentences take turns at
/// each stage of a step, and what one has asked for arrives while the others work.
const LANES: usize = 8;
/// A search that is wider or more stubborn may need much memory, and so has no others beside it.
const MAX_SHARED_BEAM: usize = 8;
const MAX_SHARED_BACKTRACKS: usize = 1_000;

pub(super) struct Search {
    model: Arc<Model>,
    pub(super) options: ParseOptions,
    machine: Machine,
    lanes: Vec<Lane>,
    answers: Answers,
    lowered: String,
}

/// The search for one sentence.
#[derive(Default)]
struct Lane {
    /// Its place in the batch.
    number: usize,
    sentence: Sentence,
    history: History,
    /// What to try if the beam crashes, or `None` if the first driver is the greedy one.
    second_beam: Option<Breadth>,
    beam: Beam,
    greedy: Greedy,
    deadline: Option<Instant>,
}

impl Search {
    pub(super) fn new(model: Arc<Model>, options: ParseOptions) -> Self {
        Self {
            machine: Machine::new(model.table.clone(), model.shortlists.clone()),
            model,
            options,
            lanes: Vec::new(),
            answers: Answers::default(),
            lowered: String::new(),
        }
    }

    /// How many rankers a batch of so many sentences needs.
    pub(super) fn lanes_for(&self, sentences: usize) -> usize {
        let options = &self.options;
        // A sentence's time must not run while others take their turns.
        let is_alone = options.time_limit.is_some()
            || options.nbest > 1
            || options.beam > Some(MAX_SHARED_BEAM)
            || (options.passes.iter()).any(|it| it.backtracks > MAX_SHARED_BACKTRACKS);
        sentences.min(if is_alone { 1 } else { LANES })
    }

    /// `tags` are those that the user or the tagger gave, for all the sentences in a row.
    pub(super) fn parse(
        &mut self,
        sentences: Vec<Sentence>,
        mut tags: &[Option<Tag>],
        usual_beam: usize,
        mut rankers: Vec<impl Ranker>,
    ) -> Vec<Parse> {
        let mut parses = Vec::from_iter(sentences.iter().map(|_| None));
        let mut lanes = std::mem::take(&mut self.lanes);
        lanes.resize_with(lanes.len().max(rankers.len()), Lane::default);
        let (mut waiting, mut busy) = (sentences.into_iter().enumerate(), 0);
        // Invariant: the first `busy` lanes each have a search that is between two steps.
        loop {
            while busy < rankers.len()
                && let Some((number, sentence)) = waiting.next()
            {
                let (lane, tags) = (&mut lanes[busy], tags.split_off(..sentence.len()));
                (lane.number, lane.sentence) = (number, sentence);
                self.read(lane, tags.unwrap_or_default());
                if lane.sentence.is_empty() {
                    parses[number] = Some(self.finish(lane, &mut rankers[busy]));
                } else {
                    self.start(lane, &mut rankers[busy], usual_beam);
                    busy += 1;
                }
            }
            if busy == 0 {
                break;
            }
            let ended = take_turns(&mut lanes[..busy], &mut rankers[..busy], &mut self.machine);
            for place in (0..busy).rev().filter(|&place| ended >> place & 1 == 1) {
                parses[lanes[place].number] =
                    Some(self.finish(&mut lanes[place], &mut rankers[place]));
                busy -= 1;
                lanes.swap(place, busy);
                rankers.swap(place, busy);
            }
        }
        self.lanes = lanes;
        parses.into_iter().flatten().collect()
    }

    /// Finds the terminals, and gives each token without a tag the tagger's.
    fn read(&mut self, lane: &mut Lane, tags: &[Option<Tag>]) {
        let tagset = &self.model.tagset;
        let tag = |position: usize| tags[position].unwrap_or_default();
        let terminals = (lane.sentence.tokens().enumerate())
            .map(|(at, token)| tagset.terminal(&token.as_read(), tag(at), &mut self.lowered));
        lane.history.input.clear();
        lane.history.input.extend(terminals);
        (lane.sentence).fill_tags(|position| tagset.name(tag(position)));
    }

    fn start(&mut self, lane: &mut Lane, ranker: &mut impl Ranker, usual_beam: usize) {
        ranker.turn_to(lane.number);
        let [first, second] = beams(&self.options, usual_beam, lane.sentence.len());
        lane.second_beam = (first.width > 1).then_some(second);
        if first.width > 1 {
            let last = self.options.passes.last();
            ranker.choose(last.map_or(Ranking::Interpolated, |it| it.ranking));
            (lane.beam).start(&mut lane.history, &mut self.machine, ranker, first);
        } else {
            self.start_pass(lane, ranker, 0);
        }
    }

    /// Each pass starts anew, with a ranking that rules out less than the one before
    /// (Prolo 2002, §4). The deadline and the count of backtracks span them all.
    fn start_pass(&mut self, lane: &mut Lane, ranker: &mut impl Ranker, number: usize) {
        let options = &self.options;
        if number == 0 {
            lane.greedy.backtracks = 0;
            lane.deadline = (options.time_limit).and_then(|it| Instant::now().checked_add(it));
        }
        let pass = options.passes.get(number).unwrap_or(&Pass {
            ranking: Ranking::Interpolated,
            backtracks: 0,
        });
        let limits = Limits {
            restarts: options.restarts,
            backtracks: pass.backtracks,
            deadline: lane.deadline,
        };
        ranker.choose(pass.ranking);
        (lane.greedy).start(&mut lane.history, &mut self.machine, ranker, (0, limits));
    }

    /// Answers from the search that has ended, or else from its fallbacks.
    #[inline(never)]
    fn finish(&mut self, lane: &mut Lane, ranker: &mut impl Ranker) -> Parse {
        let sentence = std::mem::take(&mut lane.sentence);
        self.answers.path.clear();
        self.answers.traced = self.options.trace.then(|| lane.history.input.clone());
        if sentence.is_empty() {
            return self.answers.answer(&self.model, sentence, Status::Empty, 0);
        }
        // The beam finds better trees than the greedy driver, but cannot go back: once the right
        // path has fallen out, all the others may crash.
        if let Some(second) = lane.second_beam {
            let Lane { beam, history, .. } = lane;
            let is_cheap = sentence.len() <= SECOND_BEAM_TOKENS;
            if beam.found().is_empty() && is_cheap && ranker.judge().is_some() {
                beam.start(history, &mut self.machine, &mut Unlisted(ranker), second);
                history.follow(beam, &mut self.machine, &mut Unlisted(ranker));
            }
            let mut paths = Vec::from_iter(beam.found().iter().map(|&it| history.path_to(it)));
            if let Some(judge) = ranker.judge().filter(|_| paths.len() > 1) {
                paths = self.answers.reorder(&self.model, paths, judge);
            }
            if !paths.is_empty() {
                return (self.answers).best_of(&self.model, sentence, paths, self.options.nbest);
            }
        }
        let last = self.finish_passes(lane, ranker);
        let (backtracks, path) = (lane.greedy.backtracks, &mut self.answers.path);
        if let Some(last) = last {
            lane.history.write_path(last, 0, path);
            return (self.answers).answer(&self.model, sentence, Status::Parsed, backtracks);
        }
        // The history still holds every configuration of the last pass, and so its fragments.
        ranker.choose(Ranking::Interpolated);
        let lone_tag = |terminal| self.model.grammar.lone_tag(terminal);
        let Lane {
            history, greedy, ..
        } = lane;
        stitch(history, greedy, &mut self.machine, ranker, lone_tag, path);
        (self.answers).answer(&self.model, sentence, Status::Stitched, backtracks)
    }

    /// Makes the greedy passes that are left, until one accepts.
    fn finish_passes(&mut self, lane: &mut Lane, ranker: &mut impl Ranker) -> Option<NodeIndex> {
        (0..self.options.passes.len().max(1)).find_map(|number| {
            if number > 0 || lane.second_beam.is_some() {
                self.start_pass(lane, ranker, number);
                (lane.history).follow(&mut lane.greedy, &mut self.machine, ranker);
            }
            Greedy::found(&lane.history)
        })
    }
}

/// Takes steps in all the lanes until some have none left. Gives a bit for each of those.
#[inline(never)]
fn take_turns(lanes: &mut [Lane], rankers: &mut [impl Ranker], machine: &mut Machine) -> u32 {
    let mut ended = 0;
    while ended == 0 {
        for (place, lane) in lanes.iter_mut().enumerate() {
            let step = match lane.second_beam {
                Some(_) => lane.beam.next(&mut lane.history),
                None => lane.greedy.next(&mut lane.history),
            };
            match step {
                Some(step) => lane.history.enter(step, machine),
                None => ended |= 1 << place,
            }
        }
        for (place, (lane, ranker)) in lanes.iter_mut().zip(&mut *rankers).enumerate() {
            if ended >> place & 1 == 0 {
                lane.history.propose(machine, ranker);
            }
        }
        for (place, (lane, ranker)) in lanes.iter_mut().zip(&mut *rankers).enumerate() {
            if ended >> place & 1 == 0 {
                lane.history.rank(machine, ranker);
            }
        }
    }
    ended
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
