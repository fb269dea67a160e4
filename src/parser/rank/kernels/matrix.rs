//! A matrix of bytes, laid out for the kernels.

use bytemuck::{Pod, Zeroable};

use super::wide::vectorised;

/// An activation stands for a number from -1 to 1, as a byte from 0 to twice this.
pub(crate) const ZERO: u8 = 32;
/// The columns of a matrix are a multiple of this.
pub(crate) const COLUMN_STEP: usize = 2 * PANEL;
pub(super) const PANEL: usize = 16;

/// For each column of a panel, the weights of four inputs in a row.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(64))]
pub(super) struct Quads(pub(super) [[i8; 4]; PANEL]);

/// Weights laid out for the kernels, with a bias.
#[derive(Clone, Debug, Default)]
pub(crate) struct Matrix {
    /// Panel by panel.
    quads: Vec<Quads>,
    /// Less what the weights give for inputs that are all `ZERO`.
    pub(super) bias: Vec<i16>,
    pub(super) depth: usize,
}

impl Matrix {
    /// `weights` has a row for each input, and those are a multiple of four.
    pub(crate) fn new(weights: &[i8], bias: &[i16]) -> Self {
        let mut matrix = Self::default();
        matrix.refill(weights, bias.len());
        for (own, given) in matrix.bias.iter_mut().zip(bias) {
            *own = own.wrapping_add(*given);
        }
        matrix
    }

    fn resize(&mut self, depth: usize, columns: usize) {
        self.depth = depth;
        self.quads
            .resize(depth * columns / (4 * PANEL), Quads::zeroed());
        self.bias.clear();
        self.bias.resize(columns, 0);
    }

    /// As `new` without a bias, in the memory that it has.
    pub(crate) fn refill(&mut self, weights: &[i8], columns: usize) {
        self.resize(weights.len() / columns, columns);
        let (panels, steps) = (columns / PANEL, self.depth / 4);
        vectorised(
            #[inline(always)]
            || {
                for (step, rows) in weights.chunks_exact(4 * columns).enumerate() {
                    let pieces = rows.as_chunks::<PANEL>().0;
                    for (panel, bias) in self.bias.as_chunks_mut::<PANEL>().0.iter_mut().enumerate()
                    {
                        let (mut quads, mut sums) = ([0_u32; PANEL], *bias);
                        for row in 0..4 {
                            let piece = pieces[row * panels + panel];
                            for lane in 0..PANEL {
                                quads[lane] |= u32::from(piece[lane] as u8) << (8 * row);
                                sums[lane] = sums[lane].wrapping_sub(at_zero(piece[lane]));
                            }
                        }
                        quads.iter_mut().for_each(|quad| *quad = quad.to_le());
                        (self.quads[panel * steps + step], *bias) = (bytemuck::cast(quads), sums);
                    }
                }
            },
        );
    }

    /// The same, from weights that have a row for each output.
    #[cfg(feature = "train")]
    pub(crate) fn refill_transposed(&mut self, weights: &[i8], depth: usize) {
        self.resize(depth, weights.len() / depth);
        for (column, row) in weights.chunks_exact(depth).enumerate() {
            let panel = &mut self.quads[column / PANEL * (depth / 4)..];
            for (quads, &quad) in panel.iter_mut().zip(row.as_chunks().0) {
                quads.0[column % PANEL] = quad;
            }
            self.bias[column] = row
                .iter()
                .fold(0, |sum: i16, &it| sum.wrapping_sub(at_zero(it)));
        }
    }

    pub(crate) fn columns(&self) -> usize {
        self.bias.len()
    }

    #[inline(always)]
    pub(super) fn panel(&self, panel: usize) -> &[Quads] {
        &self.quads[panel * (self.depth / 4)..][..self.depth / 4]
    }

    /// `ROWS` rows of inputs from `first` on, four bytes at a time.
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    #[inline(always)]
    pub(super) fn rows<'a, const ROWS: usize>(
        &self,
        inputs: &'a [u8],
        first: usize,
    ) -> [&'a [[u8; 4]]; ROWS] {
        let (quads, depth) = (inputs.as_chunks().0, self.depth / 4);
        let mut rows = [&quads[..0]; ROWS];
        for (row, slot) in rows.iter_mut().enumerate() {
            *slot = &quads[(first + row) * depth..][..depth];
        }
        rows
    }
}

/// What a weight adds to a sum when its input stands for 0.
#[inline(always)]
fn at_zero(weight: i8) -> i16 {
    i16::from(ZERO) * i16::from(weight)
}
