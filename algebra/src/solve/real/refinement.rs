//! Narrowing the interval of a real root, with quadratic convergence.
//!
//! The interval is cut into 2^k parts. The secant guesses which part holds the root, and the signs at
//! the ends of that part check the guess. A right guess gains k bits and doubles k. A wrong one halves
//! k, and at k = 1 the step is a bisection, which cannot fail.
//!
//! Reference: Abbott, "Quadratic interval refinement for real roots" (2014).

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::ball::{self, Ball, accurate_value};
use crate::error::Result;
use crate::options::Options;
use crate::solve::shifts::shifted;

/// Values have this many bits more than the secant needs, so that rounding seldom spoils its guess.
const GUARD_BITS: u64 = 8;

/// The precision at which the first value is tried.
const FIRST_PRECISION: u64 = 120;

/// An irrational root of a polynomial: its only one between `low / 2^scale` and `(low + 1) / 2^scale`.
#[derive(Clone, Debug)]
pub(super) struct RealRoot {
    low: BigInt,
    scale: i64,
    /// The values of the polynomial at the two ends, once they are needed.
    ends: Option<[Ball; 2]>,
    /// How many bits the next step tries to gain.
    next_gain: u64,
    /// The precision that those values took. Most of it is lost in cancellation.
    pub(super) precision: u64,
}

impl RealRoot {
    pub(super) fn isolated(low: BigInt, scale: i64) -> Self {
        Self {
            low,
            scale,
            ends: None,
            next_gain: 2,
            precision: FIRST_PRECISION,
        }
    }

    /// The number of significant bits to which the root is known.
    pub(super) fn known_bits(&self) -> u64 {
        self.low.bits()
    }

    /// Narrows the interval of this root of `f`, until it is known to this many significant `bits`.
    pub(super) fn refine(&mut self, f: &[BigInt], bits: u64, options: &Options) -> Result<()> {
        while self.known_bits() < bits {
            options.check()?;
            let gain = self.next_gain.min(bits - self.known_bits());
            let bits_to_come = (2 * gain).min(bits - self.known_bits() - gain);
            self.next_gain = if self.try_to_gain(f, gain, bits_to_come) {
                2 * self.next_gain.min(bits)
            } else {
                (gain / 2).max(1)
            };
        }
        Ok(())
    }

    /// Guesses which of 2^`gain` parts holds the root, and moves there if the guess is right. Tells
    /// whether it was. The values at the new ends are good for a later gain of `bits_to_come`.
    fn try_to_gain(&mut self, f: &[BigInt], gain: u64, bits_to_come: u64) -> bool {
        let scale = self.scale + gain as i64;
        let start = &self.low << gain;
        let part_count = BigInt::one() << gain;
        let mut precision = self.precision;
        let mut value_at = |part: &BigInt, bits| {
            accurate_value(
                f,
                &(&start + part),
                scale,
                bits + GUARD_BITS,
                &mut precision,
            )
        };
        let known = self
            .ends
            .take()
            .filter(|ends| ends.iter().all(|end| end.good_bits() > gain));
        let [below, above] =
            known.unwrap_or_else(|| [&BigInt::ZERO, &part_count].map(|end| value_at(end, gain)));

        // The secant is zero near one mark. The sign there tells on which side of it the root lies.
        let unit = below.unit.min(above.unit);
        let [fall, rise] = [&below, &above].map(|end| shifted(&end.centre, end.unit - unit).abs());
        let nearest: BigInt = (((&fall << (gain + 1)) / (&fall + rise)) + 1u8) >> 1;
        let mark = nearest.clamp(BigInt::one(), &part_count - 1u8);
        let at_mark = value_at(&mark, bits_to_come);
        let is_root_above = at_mark.centre.sign() == below.centre.sign();
        let other = if is_root_above {
            &mark + 1u8
        } else {
            &mark - 1u8
        };
        let at_other = if other.is_zero() {
            below.clone()
        } else if other == part_count {
            above.clone()
        } else {
            value_at(&other, bits_to_come)
        };
        self.precision = precision;

        if at_other.centre.sign() == at_mark.centre.sign() {
            self.ends = Some([below, above]);
            return false;
        }
        self.low = start + mark.min(other);
        self.scale = scale;
        self.ends = Some(if is_root_above {
            [at_mark, at_other]
        } else {
            [at_other, at_mark]
        });
        true
    }

    /// Whether this is a root of a `factor` of its polynomial, which then changes its sign here.
    pub(super) fn is_root_of(&self, factor: &[BigInt]) -> bool {
        let mut precision = FIRST_PRECISION;
        let mut sign_at = |end: &BigInt| {
            accurate_value(factor, end, self.scale, 1, &mut precision)
                .centre
                .sign()
        };
        sign_at(&self.low) != sign_at(&(&self.low + 1u8))
    }

    /// A ball that holds the value of `g` at this root.
    pub(super) fn bounds_on(&self, g: &[BigInt]) -> Ball {
        ball::values(g, &self.low, self.scale, self.known_bits())
    }
}
