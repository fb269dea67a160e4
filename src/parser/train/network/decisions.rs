//! The parser's own loss: a softmax over the legal actions at each of the oracle's decisions.

use std::ops::Range;

use ndarray::Array2;
use rand::Rng;

use super::arithmetic::{NEGLIGIBLE, Random, add, add_scaled, cross_entropy, dot};
use super::dropout::Noise;
use super::examples::Examples;
use super::tensors::{ACTIONS, CONTEXTS, Gradients, Parameters, Rows};
use crate::parser::lr::{ActionId, Machine, Move, Place, Stacks};
use crate::parser::rank::lexical::features::{BLANK_ROW, Context, ContextRows, ROLES, Span};
use crate::parser::train::states::Lesson;

/// A decision with more than one legal action.
struct Choice {
    context: Context,
    candidates: Range<usize>,
    right: usize,
}

/// The choices of one sentence.
#[derive(Default)]
pub(super) struct Choices {
    choices: Vec<Choice>,
    candidates: Vec<(Span, ActionId)>,
    moves: Vec<Move>,
    stacks: Stacks,
}

impl Choices {
    pub(super) fn replay(&mut self, lesson: &Lesson, machine: &mut Machine, rows: ContextRows) {
        let Self {
            choices,
            candidates,
            moves,
            stacks,
        } = self;
        choices.clear();
        candidates.clear();
        let mut at = stacks.start(&machine.table.units, 0);
        for &action in &lesson.actions {
            let place = Place::new(stacks, at, &lesson.terminals);
            moves.clear();
            machine.moves(place, moves);
            let right = moves.iter().position(|it| it.action == action);
            let right = right.expect("the oracle takes only legal actions");
            if moves.len() > 1 {
                let start = candidates.len();
                candidates.extend(moves.iter().map(|it| (rows.span(place, it), it.action)));
                choices.push(Choice {
                    context: rows.context(place),
                    candidates: start..candidates.len(),
                    right,
                });
            }
            at = stacks.apply(at, &moves[right]);
        }
    }
}

pub(super) struct Decisions<'a> {
    pub(super) parameters: &'a Parameters,
    pub(super) examples: &'a Examples<'a>,
    pub(super) noise: &'a Noise,
    /// For each gap, a row for each role and then more that is not read here.
    pub(super) roles: &'a Array2<f32>,
    pub(super) d_roles: &'a mut Array2<f32>,
    pub(super) gradients: &'a mut Gradients,
}

impl Decisions<'_> {
    /// Returns the loss of one sentence, whose gaps begin at `first_gap`.
    #[inline(always)]
    pub(super) fn learn(
        &mut self,
        sentence: &Choices,
        first_gap: usize,
        random: &mut Random,
    ) -> f32 {
        let Self {
            parameters,
            examples,
            noise,
            roles,
            ..
        } = *self;
        let width = parameters.shape.decision;
        let role = |role: usize| role * width..(role + 1) * width;
        let action_rows = |action: ActionId| [action.0, examples.classes[action.index()]];
        let [mut shared, mut d_shared, mut d_hidden] = [(); 3].map(|()| vec![0.0; width]);
        let (mut hidden, mut scores) = (Vec::new(), Vec::new());
        let mut loss = 0.0;
        for choice in &sentence.choices {
            let candidates = &sentence.candidates[choice.candidates.clone()];
            let spans = || candidates.chunk_by(|one, other| one.0 == other.0);
            let gaps = choice.context.gaps.map(|gap| first_gap + gap as usize);
            // Without its states, the network learns what to do in those that it never met.
            let knows_states = random.random::<f32>() >= noise.rates.state;
            let is_shown = |row: u32| {
                row != BLANK_ROW
                    && (knows_states || (row as usize) < examples.rows.first_state_row())
            };
            let mask = &noise.hidden.draw(random)[..width];

            shared.fill(0.0);
            for (index, &gap) in gaps.iter().enumerate() {
                add(&mut shared, &roles.line(gap)[role(index)]);
            }
            for row in choice.context.rows.into_iter().filter(|&row| is_shown(row)) {
                add(&mut shared, parameters.row(CONTEXTS, row));
            }
            hidden.clear();
            scores.clear();
            for alike in spans() {
                let (span, start) = (alike[0].0, hidden.len());
                hidden.extend_from_slice(&shared);
                let hidden = &mut hidden[start..];
                add(
                    hidden,
                    &roles.line(first_gap + span.edge as usize)[role(ROLES - 1)],
                );
                if is_shown(span.row) {
                    add(hidden, parameters.row(CONTEXTS, span.row));
                }
                hidden
                    .iter_mut()
                    .zip(mask)
                    .for_each(|(it, mask)| *it = it.max(0.0) * mask);
                for &(_, action) in alike {
                    let [own, class] = action_rows(action);
                    scores.push(
                        dot(hidden, parameters.row(ACTIONS, own))
                            + dot(hidden, parameters.row(ACTIONS, class)),
                    );
                }
            }
            loss += cross_entropy(&mut scores, choice.right);
            if -scores[choice.right] < NEGLIGIBLE {
                continue;
            }

            d_shared.fill(0.0);
            let mut d_scores = scores.iter();
            for (alike, hidden) in spans().zip(hidden.chunks_exact(width)) {
                d_hidden.fill(0.0);
                for (&(_, action), &d_score) in alike.iter().zip(&mut d_scores) {
                    if d_score.abs() >= NEGLIGIBLE {
                        for row in action_rows(action) {
                            add_scaled(&mut d_hidden, d_score, parameters.row(ACTIONS, row));
                            add_scaled(self.gradients.tables[ACTIONS].row(row), d_score, hidden);
                        }
                    }
                }
                for ((d, &it), mask) in d_hidden.iter_mut().zip(hidden).zip(mask) {
                    *d = if it > 0.0 { *d * mask } else { 0.0 };
                }
                let span = alike[0].0;
                add(
                    &mut self.d_roles.line_mut(first_gap + span.edge as usize)[role(ROLES - 1)],
                    &d_hidden,
                );
                if is_shown(span.row) {
                    add(self.gradients.tables[CONTEXTS].row(span.row), &d_hidden);
                }
                add(&mut d_shared, &d_hidden);
            }
            for (index, &gap) in gaps.iter().enumerate() {
                add(&mut self.d_roles.line_mut(gap)[role(index)], &d_shared);
            }
            for row in choice.context.rows.into_iter().filter(|&row| is_shown(row)) {
                add(self.gradients.tables[CONTEXTS].row(row), &d_shared);
            }
        }
        loss
    }
}
