//! A number that a long sentence cannot make underflow.

use std::f64::consts::{LN_2, LN_10};
use std::fmt;

/// The weight of a derivation or of a sentence. It has the precision of an `f64` and a far wider
/// range, and prints with six significant digits.
#[derive(Clone, Copy, Debug)]
pub struct Weight {
    /// At least 2⁻¹²⁸, and below 2¹²⁸.
    mantissa: f64,
    /// The power of [`STEP`].
    scale: i64,
}

const STEP_BITS: u64 = 256;
const STEP: f64 = f64::from_bits((1023 + STEP_BITS) << 52);
const MOST: f64 = f64::from_bits((1023 + STEP_BITS / 2) << 52);

/// Zero is held as a number far below any real one, and infinity as one far above. So a zero can
/// be divided out again, and derivations that weigh nothing still have an order.
const ZERO_BITS: u32 = 40;
const INFINITE_BITS: u32 = 30;

impl Weight {
    pub(crate) const ONE: Self = Self::of_scale(0);
    pub(super) const INFINITE: Self = Self::of_scale(1 << INFINITE_BITS);
    /// The sum of no weights, which is less than any zero.
    pub(super) const NOTHING: Self = Self::of_scale(i64::MIN / 2);

    const fn of_scale(scale: i64) -> Self {
        Self {
            mantissa: 1.0,
            scale,
        }
    }

    /// `value` is finite, and not negative.
    pub(crate) fn new(value: f64) -> Self {
        if value == 0.0 {
            return Self::of_scale(-1 << ZERO_BITS);
        }
        // An `f64` reaches no further than four steps from 1.
        (0..4).fold(
            Self {
                mantissa: value,
                scale: 0,
            },
            |it, _| Self::scaled(it.mantissa, it.scale),
        )
    }

    #[inline]
    fn scaled(mantissa: f64, scale: i64) -> Self {
        let (mantissa, scale) = if mantissa >= MOST {
            (mantissa / STEP, scale.saturating_add(1))
        } else if mantissa < 1.0 / MOST {
            (mantissa * STEP, scale.saturating_sub(1))
        } else {
            (mantissa, scale)
        };
        Self { mantissa, scale }
    }

    #[inline]
    pub(crate) fn times(self, other: Self) -> Self {
        Self::scaled(
            self.mantissa * other.mantissa,
            self.scale.saturating_add(other.scale),
        )
    }

    #[inline]
    pub(crate) fn over(self, other: Self) -> Self {
        Self::scaled(
            self.mantissa / other.mantissa,
            self.scale.saturating_sub(other.scale),
        )
    }

    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        let (high, low) = if self.scale < other.scale {
            (other, self)
        } else {
            (self, other)
        };
        match high.scale.saturating_sub(low.scale) {
            0 => Self::scaled(high.mantissa + low.mantissa, high.scale),
            1 => Self::scaled(high.mantissa + low.mantissa / STEP, high.scale),
            _ => high,
        }
    }

    /// How many of its factors are zero, and the natural logarithm of the others.
    pub(super) fn parts(self) -> (i64, f64) {
        let zeros = (1i64 << (ZERO_BITS - 1)).saturating_sub(self.scale) >> ZERO_BITS;
        let scale = self.scale.saturating_add(zeros << ZERO_BITS);
        (
            zeros,
            self.mantissa.ln() + scale as f64 * STEP_BITS as f64 * LN_2,
        )
    }

    /// The natural logarithm. It is infinite for a weight of zero, and for a sum that has no limit.
    pub fn ln(self) -> f64 {
        match self.parts() {
            (1.., _) => f64::NEG_INFINITY,
            _ if self.scale >= 1 << (INFINITE_BITS - 1) => f64::INFINITY,
            (_, ln) => ln,
        }
    }

    /// The nearest `f64`, which is zero below about 10⁻³²³.
    #[inline]
    pub fn to_f64(self) -> f64 {
        let step = if self.scale < 0 { 1.0 / STEP } else { STEP };
        (0..self.scale.unsigned_abs().min(6)).fold(self.mantissa, |value, _| value * step)
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, log) = (self.to_f64(), self.ln() / LN_10);
        if !log.is_finite() {
            return f.pad(if log < 0.0 { "0" } else { "inf" });
        }
        let rounded = |value: f64| format!("{value:.5e}").parse().unwrap_or(value);
        f.pad(&match rounded(value) {
            value if (1e-4..1e6).contains(&value) => value.to_string(),
            value if value.is_normal() => format!("{value:e}"),
            _ => {
                let power = (log + 1e-7).floor();
                format!("{}e{power}", rounded(10f64.powf(log - power)))
            }
        })
    }
}
