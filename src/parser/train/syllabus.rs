//! Which sentences each epoch learns from.
//!
//! An epoch has every gold sentence and the next stretch of the silver ones. So gold weighs more
//! than silver however much of that there is, and a checkpoint is never far away.

use rand::SeedableRng;
use rand::seq::SliceRandom;

use super::network::Random;

/// The silver tokens of an epoch for each gold one.
const SILVER_RATIO: usize = 4;
/// The same in the last epoch, so that training ends mostly on gold.
const LAST_SILVER_RATIO: usize = 1;

pub(super) struct Syllabus {
    /// Of each sentence, the gold ones first.
    pub(super) lengths: Vec<usize>,
    gold: usize,
    /// Shuffled, since files of silver trees hold one kind of text after another.
    silver: Vec<usize>,
    pub(super) gold_tokens: usize,
    pub(super) silver_tokens: usize,
}

impl Syllabus {
    pub(super) fn new(lengths: Vec<usize>, gold: usize) -> Self {
        let mut silver: Vec<_> = (gold..lengths.len()).collect();
        silver.shuffle(&mut Random::seed_from_u64(0));
        Self {
            gold_tokens: lengths[..gold].iter().sum(),
            silver_tokens: lengths[gold..].iter().sum(),
            lengths,
            gold,
            silver,
        }
    }

    fn silver_in(&self, ratio: usize) -> usize {
        self.silver_tokens.min(ratio * self.gold_tokens)
    }

    /// The tokens of any epoch but the last.
    pub(super) fn epoch_tokens(&self) -> usize {
        self.gold_tokens + self.silver_in(SILVER_RATIO)
    }

    /// How many epochs it takes to go through the silver sentences so many times.
    pub(super) fn epochs_for_silver(&self, times: usize) -> usize {
        (times * self.silver_tokens).div_ceil(self.silver_in(SILVER_RATIO).max(1))
    }

    fn ratio(epoch: usize, epochs: usize) -> usize {
        if epoch > 0 && epoch + 1 == epochs {
            LAST_SILVER_RATIO
        } else {
            SILVER_RATIO
        }
    }

    /// The share of all the tokens of a run that come before this epoch, counted from 0.
    pub(super) fn share_before(&self, epoch: usize, epochs: usize) -> f64 {
        let last = self.gold_tokens + self.silver_in(Self::ratio(epochs - 1, epochs));
        let usual = self.epoch_tokens() as f64;
        (epoch as f64 * usual / ((epochs - 1) as f64 * usual + last as f64)).min(1.0)
    }

    pub(super) fn sentences(&self, epoch: usize, epochs: usize) -> impl Iterator<Item = usize> {
        let count = |ratio| self.silver.len() * self.silver_in(ratio) / self.silver_tokens.max(1);
        let first = epoch * count(SILVER_RATIO);
        let stretch = first..first + count(Self::ratio(epoch, epochs));
        (0..self.gold).chain(stretch.map(|place| self.silver[place % self.silver.len()]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_epoch_has_all_the_gold_and_the_next_stretch_of_the_silver() {
        let syllabus = Syllabus::new(vec![5; 90], 10);
        assert_eq!(syllabus.epochs_for_silver(1), 2);
        let mut uses = [0; 90];
        (0..2)
            .flat_map(|epoch| syllabus.sentences(epoch, 3))
            .for_each(|it| uses[it] += 1);
        assert_eq!((&uses[..10], &uses[10..]), (&[2; 10][..], &[1; 80][..]));
        assert_eq!(syllabus.sentences(2, 3).count(), 20);
        assert_eq!(syllabus.share_before(2, 3), 500.0 / 600.0);
        assert_eq!(syllabus.share_before(3, 3), 1.0);
    }
}
