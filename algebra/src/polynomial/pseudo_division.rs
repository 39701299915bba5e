//! Division over Q in integer arithmetic (pseudo-division).
//!
//! Whether a remainder is zero does not depend on constant factors. So denominators are cleared,
//! and the dividend is scaled up whenever a leading coefficient does not divide its own. This twin
//! of the loop in `division` exists for speed: fractions would cost a gcd for every sum and product.
//! The `baselines` benchmark measures the gain.

use num_traits::Zero;

use super::arithmetic::multiply_terms;
use super::geobuckets::Geobuckets;
use super::{Polynomial, PolynomialRing};
use crate::error::Result;
use crate::field::Rationals;
use crate::options::Options;
use crate::ring::{EuclideanDomain, Integers};

/// Non-zero divisors over Q, each scaled to integer coefficients.
pub(crate) struct IntegerDivisors {
    ring: PolynomialRing<Integers>,
    divisors: Vec<Polynomial<Integers>>,
}

impl Polynomial<Rationals> {
    /// This times the least common denominator of its coefficients, as an element of `ring`.
    pub(crate) fn without_denominators(
        &self,
        ring: &PolynomialRing<Integers>,
    ) -> Polynomial<Integers> {
        let (numerators, _) = Rationals.clear_denominators(self.terms.iter().map(|(_, c)| c));
        ring.sorted(self.monomials().cloned().zip(numerators).collect())
    }
}

impl IntegerDivisors {
    pub(crate) fn new(
        ring: &PolynomialRing<Rationals>,
        divisors: &[Polynomial<Rationals>],
        options: &Options,
    ) -> Result<Self> {
        let ring = ring.over(Integers);
        let mut scaled = Vec::with_capacity(divisors.len());
        for divisor in divisors {
            options.check()?;
            scaled.push(divisor.without_denominators(&ring));
        }
        Ok(Self {
            ring,
            divisors: scaled,
        })
    }

    /// Whether the division algorithm leaves no remainder of `f`.
    pub(crate) fn reduce_to_zero(
        &self,
        f: &Polynomial<Rationals>,
        options: &Options,
    ) -> Result<bool> {
        let mut dividend = Geobuckets::new(&self.ring, f.without_denominators(&self.ring).terms);
        while let Some((monomial, c)) = dividend.pop_leading() {
            options.check()?;
            let Some(divisor) = self.divisors.iter().find(|g| g.lead().divides(&monomial)) else {
                return Ok(false);
            };
            let (lead, lead_coefficient) = &divisor.terms[0];
            let (mut quotient, excess) = Integers.div_rem(&c, lead_coefficient);
            if !excess.is_zero() {
                // This is the least factor after which the division is exact.
                let shared = Integers.gcd(lead_coefficient, &excess);
                dividend.scale(&(lead_coefficient / &shared));
                quotient = c / shared;
            }
            let multiplier = monomial.colon(lead);
            let tail = &divisor.terms[1..];
            dividend.add(multiply_terms(&Integers, tail, &multiplier, &-quotient)?);
        }
        Ok(true)
    }
}
