//! The loops over rows of floats that all parts of the network share.

/// The generator of all training's random numbers. Its stream never changes.
pub(crate) type Random = rand_pcg::Pcg64Mcg;

/// A candidate whose probability is this close to what it should be teaches too little to be
/// worth its time, and most are.
pub(super) const NEGLIGIBLE: f32 = 1e-4;

#[inline(always)]
pub(crate) fn add(sum: &mut [f32], row: &[f32]) {
    sum.iter_mut().zip(row).for_each(|(sum, it)| *sum += it);
}

#[inline(always)]
pub(crate) fn add_scaled(sum: &mut [f32], factor: f32, row: &[f32]) {
    sum.iter_mut()
        .zip(row)
        .for_each(|(sum, it)| *sum += factor * it);
}

/// The length is a multiple of 16. The separate sums let the compiler use vectors.
#[inline(always)]
pub(super) fn dot(one: &[f32], other: &[f32]) -> f32 {
    let mut sums = [0.0; 16];
    for (one, other) in one
        .as_chunks::<16>()
        .0
        .iter()
        .zip(other.as_chunks::<16>().0)
    {
        for lane in 0..16 {
            sums[lane] += one[lane] * other[lane];
        }
    }
    let halves: [f32; 8] = std::array::from_fn(|lane| sums[lane] + sums[lane + 8]);
    let quarters: [f32; 4] = std::array::from_fn(|lane| halves[lane] + halves[lane + 4]);
    (quarters[0] + quarters[2]) + (quarters[1] + quarters[3])
}

/// Turns scores into the gradient of their cross-entropy, and returns that loss.
#[inline(always)]
pub(crate) fn cross_entropy(scores: &mut [f32], right: usize) -> f32 {
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    let margin = best - scores[right];
    // Far smaller numbers would soon be subnormal, which is slow.
    let weight = |score: f32| {
        if score < best - 16.0 {
            0.0
        } else {
            (score - best).exp()
        }
    };
    scores.iter_mut().for_each(|score| *score = weight(*score));
    let sum: f32 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= sum);
    scores[right] -= 1.0;
    margin + sum.ln()
}
