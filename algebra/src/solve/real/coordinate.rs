//! A real number, exactly or between proven bounds.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

/// Three decimal digits need at most this many bits, since 10^3 < 2^10.
const BITS_PER_THREE_DIGITS: u64 = 10;

/// Coordinates have this many bits more than their digits need, so that the error stays far below
/// one unit of the last digit.
const GUARD_BITS: u64 = 8;

/// The number of correct bits that give this many `digits`.
pub(in crate::solve) fn accuracy_for(digits: u32) -> u64 {
    u64::from(digits) * BITS_PER_THREE_DIGITS / 3 + GUARD_BITS
}

/// One coordinate of a real solution: a rational number, or an irrational one between two bounds. It also serves
/// as one part of a [`ComplexCoordinate`](crate::ComplexCoordinate).
///
/// It displays as the fraction, or as a decimal with the digits asked for (after the point and any
/// leading zeros) that is off by less than one in the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coordinate {
    lower: BigRational,
    upper: BigRational,
    digits: u32,
}

impl Coordinate {
    pub(in crate::solve) fn between(lower: BigRational, upper: BigRational, digits: u32) -> Self {
        Self {
            lower,
            upper,
            digits,
        }
    }

    pub(in crate::solve) fn rational(value: &BigRational, digits: u32) -> Self {
        Self::between(value.clone(), value.clone(), digits)
    }

    /// The value, if it is rational.
    pub fn exact(&self) -> Option<&BigRational> {
        (self.lower == self.upper).then_some(&self.lower)
    }

    /// A proven lower bound.
    pub fn lower(&self) -> &BigRational {
        &self.lower
    }

    /// A proven upper bound.
    pub fn upper(&self) -> &BigRational {
        &self.upper
    }

    /// The value as a float, as far as the bounds determine it.
    pub fn to_f64(&self) -> f64 {
        self.lower.to_f64().unwrap_or(f64::NAN)
    }

    /// Whether the two intervals have a point in common.
    pub(super) fn meets(&self, other: &Self) -> bool {
        self.lower <= other.upper && other.lower <= self.upper
    }
}

impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(exact) = self.exact() {
            return f.pad(&exact.to_string());
        }
        let places = self.digits as usize + leading_zeros(&self.lower);
        f.pad(&decimal(&self.lower, places))
    }
}

/// How many zeros follow the point in a `value` between −1 and 1 that is not zero. A larger value
/// gives 0.
fn leading_zeros(value: &BigRational) -> usize {
    let reciprocal = value.denom() / value.numer().abs();
    reciprocal.to_string().len() - 1
}

/// The `value`, rounded to the nearest number with this many decimal `places`.
fn decimal(value: &BigRational, places: usize) -> String {
    let shifted = value.numer().abs() * BigInt::from(10).pow(places as u32);
    let rounded = (shifted + value.denom() / 2u8) / value.denom();
    let digits = rounded.to_string();
    // At least one digit stands before the point.
    let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = padded.split_at(padded.len() - places);
    let sign = if value.is_negative() { "-" } else { "" };
    let point = if places > 0 { "." } else { "" };
    format!("{sign}{whole}{point}{fraction}")
}
