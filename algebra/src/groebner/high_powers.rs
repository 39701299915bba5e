//! Normal forms of monomials whose exponents are too high to divide away one step at a time.
//!
//! Division lowers an exponent by a few units at each step. Repeated squaring, with a normal form after
//! each product, takes a number of steps that is only logarithmic in the exponent.

use super::GroebnerBasis;
use crate::error::Result;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::polynomial::division::remainder;
use crate::ring::Field;

/// Squaring repays its products only for an exponent past this.
const LEAST_HIGH_EXPONENT: u32 = 1 << 14;

/// The exponent must also be this many times the largest in a leading monomial of the basis.
const LEAST_HIGH_RATIO: u32 = 64;

fn largest_exponent(monomial: &Monomial) -> u32 {
    monomial.iter().copied().max().unwrap_or(0)
}

impl<F: Field> GroebnerBasis<F> {
    /// A polynomial congruent to `f`, in which each high power is reduced by repeated squaring.
    pub(super) fn lower_high_powers(
        &self,
        f: &Polynomial<F>,
        options: &Options,
    ) -> Result<Polynomial<F>> {
        let is_low =
            |(monomial, _): &(Monomial, _)| largest_exponent(monomial) < LEAST_HIGH_EXPONENT;
        // The terms of a vector cannot be squared.
        if f.terms().iter().all(is_low) || self.ring().order().has_positions() {
            return Ok(f.clone());
        }
        let in_leads = self
            .leading_monomials()
            .map(largest_exponent)
            .max()
            .unwrap_or(0);
        let least_high = in_leads
            .saturating_mul(LEAST_HIGH_RATIO)
            .max(LEAST_HIGH_EXPONENT);
        let is_reducible =
            |monomial: &Monomial| self.leading_monomials().any(|lead| lead.divides(monomial));
        let mut terms = Vec::new();
        for (monomial, c) in f.terms() {
            if largest_exponent(monomial) >= least_high && is_reducible(monomial) {
                terms.extend(self.by_squaring(monomial, options)?.scale(c).into_terms());
            } else {
                terms.push((monomial.clone(), c.clone()));
            }
        }
        Ok(self.ring().collect(terms))
    }

    /// All the variables are squared together, since they may cancel only in products.
    fn by_squaring(&self, monomial: &Monomial, options: &Options) -> Result<Polynomial<F>> {
        let one = self.ring().base().one();
        if monomial.is_one() {
            return Ok(self.ring().constant(one));
        }
        let root = self.by_squaring(&monomial.iter().map(|e| e / 2).collect(), options)?;
        let odd = monomial.iter().map(|e| e % 2).collect();
        let product = root.checked_mul(&root)?.mul_term(&odd, &one)?;
        remainder(product, self.polynomials(), options)
    }
}
