//! Irreducibility, primitivity, roots and factoring over a finite field with q elements.
//!
//! The polynomial x^(q^d) − x is the product of the monic irreducibles whose degrees divide d. So
//! its gcds with f, for d = 1, 2, …, separate the factors of f by degree. Factors of equal degree
//! are then separated by gcds with random polynomials that vanish modulo about half of them.
//!
//! See Cantor and Zassenhaus, "A new algorithm for factoring polynomials over finite fields" (1981),
//! and Ben-Or, "Probabilistic algorithms in finite fields" (1981).

use num_bigint::BigUint;

use super::{Poly, UnivariateRing};
use crate::error::Result;
use crate::number;
use crate::options::Options;
use crate::random::Random;
use crate::ring::{EuclideanDomain, FiniteField, Ring, check_elements, try_power};

/// Chance affects only the time that splitting takes, so one seed serves every call.
const SPLITTING_SEED: u64 = 0;

const NO_LIMIT: &str = "the default options set no limit";

impl<F: FiniteField> UnivariateRing<F> {
    /// Whether `f` has positive degree and no proper factor (Ben-Or's test).
    pub fn is_irreducible(&self, f: &Poly<F>) -> bool {
        let degree = f.degree().unwrap_or(0);
        let size = self.field.size();
        let x = self.variable();
        // After d rounds, this is x^(q^d) modulo f.
        let mut frobenius = x.clone();
        for _ in 0..degree / 2 {
            frobenius = self.pow_mod(&frobenius, &size, f);
            if !self.is_one(&self.gcd(f, &self.sub(&frobenius, &x))) {
                return false;
            }
        }
        degree > 0
    }

    /// Whether `f` is irreducible and x generates the units modulo `f`. This factors the number
    /// of units, which `options` can limit.
    pub fn is_primitive(&self, f: &Poly<F>, options: &Options) -> Result<bool> {
        check_elements(&self.field, f.coefficients())?;
        if !self.is_irreducible(f) || self.field.is_zero(&f.coefficients()[0]) {
            return Ok(false);
        }
        let degree = f.degree().unwrap_or(0);
        let unit_count = self.field.size().pow(degree as u32) - 1u32;
        let order = number::element_order(&number::factor(&unit_count, options)?, |exponent| {
            self.is_one(&self.pow_mod(&self.variable(), exponent, f))
        });
        Ok(order == unit_count)
    }

    /// The distinct roots of a non-zero `f` in the field, by increasing index.
    pub fn roots(&self, f: &Poly<F>) -> Vec<F::Element> {
        self.roots_with(f, &Options::new()).expect(NO_LIMIT)
    }

    /// The same within the limits of the `options`.
    pub(crate) fn roots_with(&self, f: &Poly<F>, options: &Options) -> Result<Vec<F::Element>> {
        let linear_part = match f.degree() {
            None | Some(0) => return Ok(Vec::new()),
            Some(1) => self.normalize(f),
            _ => {
                let x = self.variable();
                let frobenius = self.pow_mod_with(&x, &self.field.size(), f, options)?;
                self.gcd(f, &self.sub(&frobenius, &x))
            }
        };
        let mut roots: Vec<_> = self
            .split_equal_degree(linear_part, 1, options)?
            .iter()
            .map(|factor| self.field.neg(&factor.coefficients()[0]))
            .collect();
        roots.sort_by_cached_key(|root| self.field.index(root));
        Ok(roots)
    }

    /// `g^exponent` modulo `f`, of which `g` is a remainder.
    fn pow_mod_with(
        &self,
        g: &Poly<F>,
        exponent: &BigUint,
        f: &Poly<F>,
        options: &Options,
    ) -> Result<Poly<F>> {
        try_power(g, exponent.clone(), self.one(), |a, b| {
            options.check()?;
            Ok(self.rem(&self.mul(a, b), f))
        })
    }

    /// The monic irreducible factors of `f` with their multiplicities, by increasing degree
    /// (Cantor and Zassenhaus). A constant has none.
    pub fn factor(&self, f: &Poly<F>) -> Vec<(Poly<F>, usize)> {
        let size = self.field.size();
        let x = self.variable();
        let mut factors = Vec::new();
        let mut rest = self.normalize(f);
        let mut frobenius = x.clone();
        // `rest` has no factor of lower degree, so it is irreducible once two do not fit in it.
        let mut degree = 1;
        while 2 * degree <= rest.degree().unwrap_or(0) {
            frobenius = self.pow_mod(&frobenius, &size, &rest);
            let product = self.gcd(&rest, &self.sub(&frobenius, &x));
            let parts = self.split_equal_degree(product, degree, &Options::new());
            for factor in parts.expect(NO_LIMIT) {
                let multiplicity = self.divide_out(&mut rest, &factor);
                factors.push((factor, multiplicity));
            }
            degree += 1;
        }
        if rest.degree().unwrap_or(0) > 0 {
            factors.push((rest, 1));
        }
        factors.sort_by_cached_key(|(factor, _)| {
            let from_top = factor.coefficients().iter().rev();
            let indices: Vec<_> = from_top.map(|c| self.field.index(c)).collect();
            (factor.degree(), indices)
        });
        factors
    }

    /// Divides `f` by `factor` as often as possible, and returns how often that is.
    fn divide_out(&self, f: &mut Poly<F>, factor: &Poly<F>) -> usize {
        let mut multiplicity = 0;
        loop {
            let (quotient, remainder) = self.div_rem(f, factor);
            if !self.is_zero(&remainder) {
                return multiplicity;
            }
            *f = quotient;
            multiplicity += 1;
        }
    }

    /// The factors of a monic product of distinct irreducibles that all have this `degree`.
    fn split_equal_degree(
        &self,
        product: Poly<F>,
        degree: usize,
        options: &Options,
    ) -> Result<Vec<Poly<F>>> {
        let mut random = Random::from_seed(SPLITTING_SEED);
        let mut factors = Vec::new();
        let mut pending = vec![product];
        while let Some(f) = pending.pop() {
            let total_degree = f.degree().unwrap_or(0);
            if total_degree > degree {
                let coefficients =
                    (0..total_degree).map(|_| self.field.random_element(&mut random));
                let splitter =
                    self.vanishing_on_half(self.polynomial(coefficients), degree, &f, options)?;
                let divisor = self.gcd(&f, &splitter);
                let (cofactor, _) = self.div_rem(&f, &divisor);
                pending.extend([cofactor, divisor]);
            } else if total_degree > 0 {
                factors.push(f);
            }
        }
        Ok(factors)
    }

    /// A function of `g` that is zero, modulo each factor of `f`, for about half of all `g`. In
    /// characteristic 2 it is the trace, and otherwise the quadratic character minus one.
    fn vanishing_on_half(
        &self,
        g: Poly<F>,
        degree: usize,
        f: &Poly<F>,
        options: &Options,
    ) -> Result<Poly<F>> {
        if self.field.characteristic() == 2 {
            let conjugates = std::iter::successors(Some(g), |y| Some(self.rem(&self.mul(y, y), f)));
            let absolute_degree = self.field.degree() as usize * degree;
            return conjugates
                .take(absolute_degree)
                .try_fold(self.zero(), |sum, y| {
                    options.check()?;
                    Ok(self.add(&sum, &y))
                });
        }
        let half_of_units = self.field.size().pow(degree as u32) >> 1;
        let character = self.pow_mod_with(&g, &half_of_units, f, options)?;
        Ok(self.sub(&character, &self.one()))
    }
}
