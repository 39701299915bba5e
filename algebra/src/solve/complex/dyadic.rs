//! Exact complex numbers whose denominators are powers of 2, and the values of integer polynomials at them.

use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_traits::{ToPrimitive, Zero};

use super::float::{WideFloat, power_of_two};
use crate::solve::shifts::{shifted, truncated, truncated_copy};

/// A float takes this many leading bits of an integer, and then rounds them.
const LEADING_BITS: i64 = 62;

/// A logarithm in floating point is off by far less than this.
const LOGARITHM_ERROR: f64 = 1e-6;

/// A step of Horner's rule rounds three numbers, each by less than one unit, and the last step two more.
const ROUNDINGS_PER_STEP: usize = 5;

/// `integer` times 2^`unit`.
#[derive(Clone, Debug)]
pub(super) struct Dyadic {
    pub(super) integer: Complex<BigInt>,
    pub(super) unit: i64,
}

impl Dyadic {
    pub(super) fn from_float(x: WideFloat) -> Self {
        if x.is_zero() {
            return Self::real(BigInt::ZERO);
        }
        let integer = |part: f64| BigInt::from((part * power_of_two(LEADING_BITS - 1)) as i64);
        Self {
            integer: Complex::new(integer(x.mantissa.re), integer(x.mantissa.im)),
            unit: x.exponent - (LEADING_BITS - 1),
        }
    }

    pub(super) fn real(integer: BigInt) -> Self {
        Self {
            integer: Complex::new(integer, BigInt::ZERO),
            unit: 0,
        }
    }

    pub(super) fn to_float(&self) -> WideFloat {
        let Complex { re, im } = &self.integer;
        let dropped = re.bits().max(im.bits()) as i64 - LEADING_BITS;
        let leading = |part| shifted(part, -dropped).to_f64().unwrap_or(0.0);
        WideFloat::new(
            Complex64::new(leading(re), leading(im)),
            self.unit + dropped,
        )
    }

    /// The logarithm to base 2 of the absolute value.
    pub(super) fn log(&self) -> f64 {
        self.to_float().log()
    }

    pub(super) fn conjugate(&self) -> Self {
        Self {
            integer: self.integer.conj(),
            unit: self.unit,
        }
    }

    /// Each part rounded down to a multiple of 2^`unit`.
    pub(super) fn rounded(&self, unit: i64) -> Self {
        let Complex { re, im } = &self.integer;
        Self {
            integer: Complex::new(shifted(re, self.unit - unit), shifted(im, self.unit - unit)),
            unit,
        }
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        let unit = self.unit.min(other.unit);
        Self {
            integer: self.rounded(unit).integer - other.rounded(unit).integer,
            unit,
        }
    }

    pub(super) fn scaled(&self, factor: &BigInt) -> Self {
        Self {
            integer: Complex::new(&self.integer.re * factor, &self.integer.im * factor),
            unit: self.unit,
        }
    }

    /// The quotient, with each part less than 2^`unit` away.
    pub(super) fn over(&self, divisor: &Self, unit: i64) -> Self {
        let shift = self.unit - divisor.unit - unit;
        let norm = shifted(&divisor.integer.norm_sqr(), (-shift).max(0));
        let Complex { re, im } = &self.integer * divisor.integer.conj();
        let divide = |part| shifted(&part, shift.max(0)) / &norm;
        Self {
            integer: Complex::new(divide(re), divide(im)),
            unit,
        }
    }

    /// The value of `f` here, less than 2^`error` away.
    ///
    /// It is that of the remainder by the real quadratic with this root. A rounding in that division acts as a change
    /// to one coefficient of `f`, so each step has a unit that makes all such changes count alike.
    pub(super) fn value_of(&self, f: &[BigInt], error: f64) -> Self {
        if self.integer.is_zero() {
            return Self::real(f[0].clone());
        }
        let unit = (error - ((ROUNDINGS_PER_STEP * f.len()) as f64).log2()).floor() as i64;
        let logarithm = self.log() + LOGARITHM_ERROR;
        let unit_at = |power: usize| unit - (power as f64 * logarithm).ceil() as i64;
        let Complex { re, im } = &self.integer;
        // On the real line this is plain Horner's rule, with no second term.
        let (trace, norm) = if im.is_zero() {
            (re.clone(), BigInt::ZERO)
        } else {
            (re << 1, self.integer.norm_sqr())
        };
        let mut last = BigInt::ZERO;
        let mut before = BigInt::ZERO;
        for (power, c) in f.iter().enumerate().rev() {
            let here = unit_at(power);
            let mut next = truncated(&last * &trace, unit_at(power + 1) + self.unit - here);
            next -= truncated(before * &norm, unit_at(power + 2) + 2 * self.unit - here);
            next += truncated_copy(c, -here);
            before = std::mem::replace(&mut last, next);
        }
        let times_before = |part| truncated(part * &before, unit_at(1) + self.unit - unit);
        let integer = if im.is_zero() {
            Complex::new(last, BigInt::ZERO)
        } else {
            Complex::new(last - times_before(re), times_before(im))
        };
        Self { integer, unit }
    }
}
