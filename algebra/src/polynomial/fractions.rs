//! Products over Q, taken over a common denominator.
//!
//! Each sum or product of fractions takes gcds. Over a common denominator, the numerators multiply as
//! integers, and only each term of the result takes a gcd.

use num_bigint::BigInt;
use num_traits::One;

use super::Polynomial;
use crate::error::Result;
use crate::field::Rationals;
use crate::ring::{EuclideanDomain, Integers, Ring};

/// With fewer terms than this in a factor, too few products fall on each term of the result.
const FEWEST_TERMS: usize = 8;

/// A common denominator may be this many times as long as the average coefficient. That of unrelated
/// fractions is far longer, and would make every product slow.
const MOST_GROWTH: u64 = 3;

impl Polynomial<Rationals> {
    /// `self * other`, if a common denominator pays.
    pub(super) fn product_of_numerators(
        &self,
        other: &Self,
        check: &dyn Fn() -> Result<()>,
    ) -> Result<Option<Self>> {
        if self.terms.len().min(other.terms.len()) < FEWEST_TERMS {
            return Ok(None);
        }
        let (Some(left), Some(right)) = (self.short_denominator(), other.short_denominator())
        else {
            return Ok(None);
        };
        let denominator = &left * &right;
        if denominator.is_one() {
            return Ok(None);
        }
        let ring = self.ring.over(Integers);
        let numerators = |f: &Self, common: &BigInt| {
            f.map_coefficients(&ring, |c| c.numer() * (common / c.denom()))
        };
        let product = numerators(self, &left).product(&numerators(other, &right), check)?;
        let mut terms = Vec::with_capacity(product.terms.len());
        for (monomial, numerator) in product.terms {
            check()?;
            terms.push((monomial, Rationals.fraction(&numerator, &denominator)));
        }
        Ok(Some(self.ring.sorted(terms)))
    }

    /// The least common denominator of a non-zero polynomial, unless it is too long.
    fn short_denominator(&self) -> Option<BigInt> {
        let total_bits: u64 = self.terms.iter().map(|(_, c)| Rationals.bit_size(c)).sum();
        let most_bits = MOST_GROWTH * total_bits / self.terms.len() as u64;
        let mut common = BigInt::one();
        for (_, c) in &self.terms {
            common = Integers.lcm(&common, c.denom());
            if common.bits() > most_bits {
                return None;
            }
        }
        Some(common)
    }
}
