//! Splitting a product of irreducible polynomials of one degree d over GF(q).
//!
//! Modulo each factor, the trace g + g^q + … + g^(q^(d−1)) of a random g is a random element of GF(q). So a
//! function that vanishes on half of that field vanishes modulo about half of the factors.
//!
//! References: Cantor and Zassenhaus, "A new algorithm for factoring polynomials over finite fields" (1981);
//! von zur Gathen and Shoup, "Computing Frobenius maps and factoring polynomials" (1992), for the trace.

use super::composition::Substitution;
use super::degrees::EqualDegree;
use super::{Divisor, Poly, UnivariateRing};
use crate::error::Result;
use crate::options::Options;
use crate::random::Random;
use crate::ring::{FiniteField, Ring};

/// Chance affects only the time that splitting takes, so one seed serves every call.
const SPLITTING_SEED: u64 = 0;

impl<F: FiniteField> UnivariateRing<F> {
    /// The monic irreducible factors of a `part`.
    pub(crate) fn split_equal_degree(
        &self,
        part: EqualDegree<F>,
        options: &Options,
    ) -> Result<Vec<Poly<F>>> {
        let EqualDegree {
            product,
            degree,
            frobenius,
        } = part;
        if product.degree() == Some(degree) {
            return Ok(vec![product]);
        }
        let mut random = Random::from_seed(SPLITTING_SEED);
        let mut factors = Vec::new();
        let mut pending = vec![(product, frobenius)];
        while let Some((f, frobenius)) = pending.pop() {
            let total_degree = f.degree().unwrap_or(0);
            if total_degree > degree {
                let modulus = Divisor::new(&self.field, f);
                let frobenius = modulus.rem(&frobenius);
                let g = self
                    .polynomial((0..total_degree).map(|_| self.field.random_element(&mut random)));
                let trace = self.trace(&g, degree, &frobenius, &modulus, options)?;
                let splitter = self.vanishing_on_half(trace, &modulus, options)?;
                let divisor = self.gcd_with(modulus.polynomial(), &splitter, options)?;
                let (cofactor, _) = self.div_rem_with(modulus.polynomial(), &divisor, options)?;
                pending.extend([(cofactor, frobenius.clone()), (divisor, frobenius)]);
            } else if total_degree > 0 {
                factors.push(f);
            }
        }
        Ok(factors)
    }

    /// The sum of the first `count` conjugates of `g`.
    fn trace(
        &self,
        g: &Poly<F>,
        count: usize,
        frobenius: &Poly<F>,
        modulus: &Divisor<F>,
        options: &Options,
    ) -> Result<Poly<F>> {
        if count == 1 {
            return Ok(g.clone());
        }
        let next = Substitution::new(frobenius, modulus, 2 * count.count_ones() as usize, options)?;
        // `sum` has k conjugates and `power` is x^(q^k), where k is the leading bits of the count.
        let mut sum = g.clone();
        let mut power = frobenius.clone();
        for bit in (0..count.ilog2()).rev() {
            let doubling = Substitution::new(&power, modulus, 2, options)?;
            sum = self.add(&sum, &doubling.apply(&sum, modulus, options)?);
            power = doubling.apply(&power, modulus, options)?;
            if count >> bit & 1 == 1 {
                sum = self.add(g, &next.apply(&sum, modulus, options)?);
                power = next.apply(&power, modulus, options)?;
            }
        }
        Ok(sum)
    }

    /// In characteristic 2 the trace of `g` to GF(2), and otherwise its quadratic character minus one.
    fn vanishing_on_half(
        &self,
        g: Poly<F>,
        modulus: &Divisor<F>,
        options: &Options,
    ) -> Result<Poly<F>> {
        if self.field.characteristic() != 2 {
            let character = modulus.pow(&g, &(self.field.size() >> 1), options)?;
            return Ok(self.sub(&character, &self.one()));
        }
        let mut sum = g.clone();
        for _ in 1..self.field.degree() {
            options.check()?;
            sum = self.add(&g, &modulus.mul(&sum, &sum));
        }
        Ok(sum)
    }
}
