//! The values of an integer polynomial, to a given precision and with a proven bound on the error.
//!
//! Exact values at a point of k bits have k bits for each degree. Horner's rule here rounds after each
//! step, in a unit that makes every rounding count alike in the result. So all its numbers have about
//! as many bits as the precision, however long the coefficients are.
//!
//! Reference: van der Hoeven, "Ball arithmetic" (2009).

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::solve::shifts::{shifted, truncated, truncated_copy};

/// A step rounds a product and a coefficient, each by less than one unit.
const ROUNDING_PER_STEP: usize = 2;

/// Logarithms to base 2 are kept as multiples of one part in this many.
const LOGARITHM_PARTS: i64 = 256;

/// A logarithm is taken from this many leading bits, which a float holds exactly.
const LEADING_BITS: u64 = 48;

/// The numbers within `radius` of `centre`, in units of 2^`unit`.
#[derive(Clone, Debug)]
pub(super) struct Ball {
    pub(super) centre: BigInt,
    pub(super) radius: BigInt,
    pub(super) unit: i64,
}

impl Ball {
    /// At least this many leading bits of the centre are right. If any is, so is its sign.
    pub(super) fn good_bits(&self) -> u64 {
        self.centre.bits().saturating_sub(self.radius.bits() + 1)
    }

    pub(super) fn ends(&self) -> [BigInt; 2] {
        [&self.centre - &self.radius, &self.centre + &self.radius]
    }
}

/// An upper bound on the logarithm of a positive `x`, in [parts](LOGARITHM_PARTS).
fn logarithm_bound(x: &BigInt) -> i64 {
    let dropped = x.bits() as i64 - LEADING_BITS as i64;
    let leading = shifted(x, -dropped).to_f64().unwrap_or(f64::MAX) + 1.0;
    (leading.log2() * LOGARITHM_PARTS as f64).ceil() as i64 + 1 + dropped * LOGARITHM_PARTS
}

/// A ball that holds the value of `f` at `point / 2^scale`. Its unit is `precision` bits below the
/// largest term.
pub(super) fn value(f: &[BigInt], point: &BigInt, scale: i64, precision: u64) -> Ball {
    // The i-th power of any number between this point and the next is at most 2 to this power.
    let logarithm = logarithm_bound(&(point.abs() + 1u8)) - scale * LOGARITHM_PARTS;
    let power_bits =
        |i: usize| (i as i64 * logarithm + LOGARITHM_PARTS - 1).div_euclid(LOGARITHM_PARTS);
    let terms = f.iter().enumerate().filter(|(_, c)| c.bits() > 0);
    let term_bits = terms.map(|(i, c)| c.bits() as i64 + power_bits(i));
    let unit = term_bits.max().unwrap_or(0) - precision as i64;

    let mut centre = BigInt::ZERO;
    for (i, c) in f.iter().enumerate().rev() {
        let change_of_unit = power_bits(i) - power_bits(i + 1);
        centre = truncated(&centre * point, change_of_unit - scale);
        centre += truncated_copy(c, power_bits(i) - unit);
    }
    Ball {
        centre,
        radius: (ROUNDING_PER_STEP * f.len()).into(),
        unit,
    }
}

/// The same for all the values up to `(point + 1) / 2^scale`.
pub(super) fn values(f: &[BigInt], point: &BigInt, scale: i64, precision: u64) -> Ball {
    let mut ball = value(f, point, scale, precision);
    // A term of degree i changes by at most i times its size, times the relative width of the interval.
    let change = BigInt::from(f.len()).pow(2) << precision;
    ball.radius += change / (point.abs() + 1u8) + 1u8;
    ball
}

/// The [`value`] of `f` at a point that is no root, with this many `good_bits`. The `precision` is raised
/// until it gives them.
pub(super) fn accurate_value(
    f: &[BigInt],
    point: &BigInt,
    scale: i64,
    good_bits: u64,
    precision: &mut u64,
) -> Ball {
    loop {
        let ball = value(f, point, scale, *precision);
        *precision += match ball.good_bits() {
            good if good >= good_bits => return ball,
            0 => *precision / 2 + good_bits,
            good => good_bits - good + u64::from(u8::BITS),
        };
    }
}
