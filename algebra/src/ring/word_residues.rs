//! The ring Z/n for a modulus that fits in a machine word.
//!
//! A multiplication by a stored reciprocal of n estimates each quotient, and one conditional
//! subtraction corrects it. See Barrett, "Implementing the Rivest Shamir and Adleman public key
//! encryption algorithm on a standard digital signal processor" (1986), and for double words, Möller
//! and Granlund, "Improved division by invariant integers" (2011).

use std::hint::select_unpredictable;

use num_bigint::{BigInt, BigUint, Sign};

use super::Ring;

/// With a modulus of at most this many bits, the product of two residues fits in a word.
const PRODUCT_FITS_BITS: u32 = 32;

/// With a modulus of at most this many bits, a product of residues plus a residue fits in a word.
const HORNER_STEP_FITS_BITS: u32 = 31;

/// A sum of products of words, whose reduction is put off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TripleWord {
    low: u64,
    middle: u64,
    high: u64,
}

impl TripleWord {
    #[inline(always)]
    pub(crate) fn add_product(&mut self, a: u64, b: u64) {
        let lower = u128::from(self.middle) << u64::BITS | u128::from(self.low);
        let (sum, carry) = lower.overflowing_add(u128::from(a) * u128::from(b));
        self.low = sum as u64;
        self.middle = (sum >> u64::BITS) as u64;
        self.high += u64::from(carry);
    }
}

impl From<u128> for TripleWord {
    #[inline]
    fn from(value: u128) -> Self {
        Self {
            low: value as u64,
            middle: (value >> u64::BITS) as u64,
            high: 0,
        }
    }
}

/// The integers modulo any n from 2 to 2^64 − 1. Elements are `0..n`.
///
/// This is the arithmetic of GF(p). Primality tests and factoring use it with a composite modulus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WordResidues {
    modulus: u64,
    /// `floor((2^64 - 1) / modulus)`, which turns a division into a multiplication.
    reciprocal: u64,
    /// The modulus times 2 to this power has its top bit set.
    shift: u32,
    /// `floor((2^128 - 1) / (modulus * 2^shift)) - 2^64`, which does the same for a double word.
    long_reciprocal: u64,
}

impl WordResidues {
    pub(crate) fn new(modulus: u64) -> Self {
        let shift = modulus.leading_zeros();
        Self {
            modulus,
            reciprocal: u64::MAX / modulus,
            shift,
            long_reciprocal: (u128::MAX / u128::from(modulus << shift)) as u64,
        }
    }

    #[inline]
    pub(crate) fn modulus(&self) -> u64 {
        self.modulus
    }

    /// The residue of any word.
    #[inline]
    pub(crate) fn reduce_word(&self, x: u64) -> u64 {
        let quotient = ((u128::from(x) * u128::from(self.reciprocal)) >> u64::BITS) as u64;
        self.reduce_once(x - quotient * self.modulus)
    }

    /// The residue of an `x` below the modulus times 2^64.
    #[inline]
    pub(crate) fn reduce_double_word(&self, x: u128) -> u64 {
        let divisor = self.modulus << self.shift;
        let x = x << (self.shift % u64::BITS);
        let estimate = ((x >> u64::BITS) * u128::from(self.long_reciprocal)).wrapping_add(x);
        let quotient = ((estimate >> u64::BITS) as u64).wrapping_add(1);
        let rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        // The quotient is right, or one too large, or seldom one too small.
        let rest = select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// The residue of `high * 2^64 + low`, where `high` is a residue.
    #[inline]
    fn append_word(&self, high: u64, low: u64) -> u64 {
        self.reduce_double_word(u128::from(high) << u64::BITS | u128::from(low))
    }

    #[inline]
    pub(crate) fn reduce_sum(&self, sum: &TripleWord) -> u64 {
        if sum.high | sum.middle == 0 {
            return self.reduce_word(sum.low);
        }
        let upper = self.append_word(self.reduce_word(sum.high), sum.middle);
        self.append_word(upper, sum.low)
    }

    /// The residue of an `x` below twice the modulus.
    #[inline]
    fn reduce_once(&self, x: u64) -> u64 {
        // If `x` is already reduced, the difference wraps around and is the larger.
        x.min(x.wrapping_sub(self.modulus))
    }

    /// The residue of an integer of any size.
    pub(crate) fn reduce_big(&self, n: &BigUint) -> u64 {
        if self.modulus >> HORNER_STEP_FITS_BITS != 0 {
            let digits = n.iter_u64_digits().rev();
            return digits.fold(0, |high, digit| self.append_word(high, digit));
        }
        // Horner's rule in base 2^64, which is congruent to `2^64 - reciprocal * modulus`.
        let base = self.reduce_word(self.reciprocal.wrapping_mul(self.modulus).wrapping_neg());
        let digits = n.iter_u64_digits().rev();
        digits.fold(0, |high, digit| {
            self.reduce_word(high * base + self.reduce_word(digit))
        })
    }
}

impl Ring for WordResidues {
    type Element = u64;

    fn from_integer(&self, n: &BigInt) -> u64 {
        let residue = self.reduce_big(n.magnitude());
        if n.sign() == Sign::Minus {
            self.neg(&residue)
        } else {
            residue
        }
    }
    #[inline]
    fn from_i64(&self, n: i64) -> u64 {
        let residue = self.reduce_word(n.unsigned_abs());
        if n < 0 { self.neg(&residue) } else { residue }
    }
    #[inline]
    fn zero(&self) -> u64 {
        0
    }
    #[inline]
    fn one(&self) -> u64 {
        1
    }
    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        // The plain sum might not fit in a word.
        self.sub(a, &(self.modulus - b))
    }
    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let difference = a.wrapping_sub(*b);
        select_unpredictable(a < b, difference.wrapping_add(self.modulus), difference)
    }
    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.reduce_once(self.modulus - a)
    }
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        if self.modulus >> PRODUCT_FITS_BITS == 0 {
            self.reduce_word(a * b)
        } else {
            self.reduce_double_word(u128::from(*a) * u128::from(*b))
        }
    }
    #[inline]
    fn is_element(&self, a: &u64) -> bool {
        *a < self.modulus
    }
}
