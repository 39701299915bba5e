//! Power products.

mod hilbert;
pub(crate) mod position;

use std::ops::Deref;

pub use hilbert::HilbertSeries;
pub(crate) use hilbert::{Shortfall, minimal_generators};
use smallvec::SmallVec;

use crate::error::{Error, Result, check_length};

/// Monomials in up to this many variables need no allocation.
const INLINE_VARIABLES: usize = 8;

/// A product of powers of variables. It dereferences to its exponents, one for each variable.
/// Two monomials that are combined or compared must have the same number.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::Monomial;
///
/// let a = Monomial::from([2, 1]);
/// let b = Monomial::from([1, 3]);
/// assert_eq!(a.lcm(&b), Monomial::from([2, 3]));
/// assert!(a[0] == 2 && !a.divides(&b));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Monomial(SmallVec<[u32; INLINE_VARIABLES]>);

impl Monomial {
    /// The largest exponent, 2^31 − 1.
    pub const MAX_EXPONENT: u32 = i32::MAX as u32;

    /// The monomial with these exponents. A polynomial accepts it only if none is above
    /// [`MAX_EXPONENT`](Self::MAX_EXPONENT).
    pub fn new(exponents: &[u32]) -> Self {
        Self(SmallVec::from_slice(exponents))
    }

    /// The empty product in the given number of variables.
    pub fn one(variables: usize) -> Self {
        Self(SmallVec::from_elem(0, variables))
    }

    /// The variable at `index`, among the given number of variables.
    ///
    /// # Panics
    /// If there is none.
    pub fn variable(variables: usize, index: usize) -> Self {
        assert!(
            index < variables,
            "there is no variable {index} among {variables}"
        );
        (0..variables).map(|i| u32::from(i == index)).collect()
    }

    /// The total degree.
    pub fn degree(&self) -> u64 {
        degree(self)
    }

    /// Whether this is the empty product.
    pub fn is_one(&self) -> bool {
        self.iter().all(|&exponent| exponent == 0)
    }

    /// Whether `other` is a multiple of this.
    pub fn divides(&self, other: &[u32]) -> bool {
        self.iter().zip(other).all(|(a, b)| a <= b)
    }

    /// The product, unless an exponent overflows.
    #[inline]
    pub fn checked_mul(&self, other: &[u32]) -> Result<Self> {
        check_length("the monomial", other.len(), self.len())?;
        self.combine(other, u32::saturating_add).in_range()
    }

    /// The quotient, if `other` divides this.
    pub fn checked_div(&self, other: &[u32]) -> Option<Self> {
        if self.len() != other.len() || self.iter().zip(other).any(|(a, b)| a < b) {
            return None;
        }
        Some(self.colon(other))
    }

    /// The least common multiple.
    pub fn lcm(&self, other: &[u32]) -> Self {
        self.combine(other, u32::max)
    }

    /// This divided by its greatest common divisor with `other`.
    pub fn colon(&self, other: &[u32]) -> Self {
        self.combine(other, u32::saturating_sub)
    }

    /// The indices of the variables that occur.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&i| self[i] > 0)
    }

    /// This monomial, unless an exponent is above the limit.
    pub(crate) fn in_range(self) -> Result<Self> {
        // The limit is one less than a power of two, so the union of all the bits decides.
        let fits = self.iter().fold(0, |bits, e| bits | e) <= Self::MAX_EXPONENT;
        if fits {
            Ok(self)
        } else {
            Err(Error::ExponentOverflow)
        }
    }

    pub(crate) fn exponents_mut(&mut self) -> &mut [u32] {
        &mut self.0
    }

    /// This times one variable. Overflow is not checked, so this is only for monomials that are
    /// reached one step at a time from 1.
    pub(crate) fn times_variable(&self, index: usize) -> Self {
        let mut product = Self::new(self);
        product.0[index] += 1;
        product
    }

    /// A bit for each variable that occurs, where variables 64 apart share a bit. The bits of a
    /// divisor are among those of its multiples, which rules out most divisors in one step.
    pub(crate) fn mask(&self) -> u64 {
        self.iter().enumerate().fold(0, |mask, (i, &e)| {
            mask | u64::from(e > 0) << (i % u64::BITS as usize)
        })
    }

    /// Applies `operation` to the two exponents of each variable.
    #[inline]
    fn combine(&self, other: &[u32], operation: impl Fn(u32, u32) -> u32) -> Self {
        let mut result = Self::new(self);
        for (a, &b) in result.0.iter_mut().zip(other) {
            *a = operation(*a, b);
        }
        result
    }
}

/// The total degree of the monomial with these exponents.
pub(crate) fn degree(exponents: &[u32]) -> u64 {
    exponents.iter().map(|&e| u64::from(e)).sum()
}

impl Deref for Monomial {
    type Target = [u32];

    #[inline]
    fn deref(&self) -> &[u32] {
        &self.0
    }
}

impl FromIterator<u32> for Monomial {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Self {
        Self(exponents.into_iter().collect())
    }
}

impl<const N: usize> From<[u32; N]> for Monomial {
    fn from(exponents: [u32; N]) -> Self {
        Self::new(&exponents)
    }
}
