//! Complex floating-point numbers, with the exponents of the hardware or with exponents of any size.

use std::ops::{Add, Mul, Sub};

use num_complex::Complex64;

const EXPONENT_BIAS: i64 = f64::MAX_EXP as i64 - 1;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// What the search for roots asks of its numbers.
pub(super) trait Float:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Send + Sync
{
    fn from_wide(x: WideFloat) -> Self;
    fn to_wide(self) -> WideFloat;
    fn reciprocal(self) -> Self;

    /// The sum of the magnitudes of the two parts.
    fn size(self) -> Self;
}

impl Float for Complex64 {
    fn from_wide(x: WideFloat) -> Self {
        x.in_units(0)
    }

    fn to_wide(self) -> WideFloat {
        WideFloat::new(self, 0)
    }

    #[inline]
    fn reciprocal(self) -> Self {
        self.conj() * self.norm_sqr().recip()
    }

    #[inline]
    fn size(self) -> Self {
        self.l1_norm().into()
    }
}

/// `mantissa` times 2^`exponent`. The larger part of the mantissa lies between 1 and 2, unless both are zero.
#[derive(Clone, Copy, Debug)]
pub(super) struct WideFloat {
    pub(super) mantissa: Complex64,
    pub(super) exponent: i64,
}

impl WideFloat {
    /// Its exponent is below all others, and still two of them can be added.
    pub(super) const ZERO: Self = Self {
        mantissa: Complex64::ZERO,
        exponent: i64::MIN / 4,
    };

    #[inline]
    pub(super) fn new(mantissa: Complex64, exponent: i64) -> Self {
        let larger = mantissa.re.abs().max(mantissa.im.abs());
        if larger < f64::MIN_POSITIVE {
            return Self::ZERO;
        }
        let excess = (larger.to_bits() >> FRACTION_BITS) as i64 - EXPONENT_BIAS;
        Self {
            mantissa: mantissa * power_of_two(-excess),
            exponent: exponent + excess,
        }
    }

    #[inline]
    fn in_units(self, exponent: i64) -> Complex64 {
        self.mantissa * power_of_two(self.exponent - exponent)
    }

    pub(super) fn is_zero(self) -> bool {
        self.mantissa == Complex64::ZERO
    }

    /// The logarithm to base 2 of the absolute value.
    pub(super) fn log(self) -> f64 {
        self.mantissa.norm_sqr().log2() / 2.0 + self.exponent as f64
    }
}

impl Float for WideFloat {
    fn from_wide(x: WideFloat) -> Self {
        x
    }

    fn to_wide(self) -> WideFloat {
        self
    }

    fn reciprocal(self) -> Self {
        Self::new(self.mantissa.reciprocal(), -self.exponent)
    }

    fn size(self) -> Self {
        Self::new(self.mantissa.size(), self.exponent)
    }
}

impl Add for WideFloat {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(self.in_units(exponent) + other.in_units(exponent), exponent)
    }
}

impl Sub for WideFloat {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(Self {
            mantissa: -other.mantissa,
            ..other
        })
    }
}

impl Mul for WideFloat {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(
            self.mantissa * other.mantissa,
            self.exponent + other.exponent,
        )
    }
}

/// 2^`exponent`, which is zero or infinite outside the normal range.
#[inline]
pub(super) fn power_of_two(exponent: i64) -> f64 {
    let biased = (exponent + EXPONENT_BIAS).clamp(0, 2 * EXPONENT_BIAS + 1);
    f64::from_bits((biased as u64) << FRACTION_BITS)
}
