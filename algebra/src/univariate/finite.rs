//! Irreducibility, primitivity, roots and factoring over a finite field with q elements.
//!
//! The polynomial x^(q^d) − x is the product of the monic irreducibles whose degrees divide d. Factoring
//! takes out repeated factors (`squarefree.rs`), separates the others by their degrees (`degrees.rs`), and
//! splits those of one degree (`splitting.rs`).
//!
//! The test of irreducibility is from Ben-Or, "Probabilistic algorithms in finite fields" (1981).

use super::degrees::EqualDegree;
use super::squarefree::{Derivations, separable_parts};
use super::{Divisor, Poly, UnivariateRing};
use crate::error::Result;
use crate::number;
use crate::options::Options;
use crate::ring::{EuclideanDomain, FiniteField, Ring, check_elements};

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
        if f.degree() <= Some(0) {
            return Ok(Vec::new());
        }
        let mut product = self.normalize(f);
        let x = self.variable();
        if f.degree() > Some(1) {
            let power = Divisor::new(&self.field, product).pow(&x, &self.field.size(), options)?;
            product = self.gcd_with(f, &self.sub(&power, &x), options)?;
        }
        let linear_part = EqualDegree {
            product,
            degree: 1,
            frobenius: x,
        };
        let mut roots: Vec<_> = self
            .split_equal_degree(linear_part, options)?
            .iter()
            .map(|factor| self.field.neg(&factor.coefficients()[0]))
            .collect();
        roots.sort_by_cached_key(|root| self.field.index(root));
        Ok(roots)
    }

    /// The monic irreducible factors of `f` with their multiplicities, by increasing degree. A constant
    /// has none.
    pub fn factor(&self, f: &Poly<F>) -> Vec<(Poly<F>, usize)> {
        let options = Options::new();
        let mut factors = Vec::new();
        for part in separable_parts(self, self.normalize(f), &options).expect(NO_LIMIT) {
            let distinct = self
                .factor_squarefree(&part.polynomial, &options)
                .expect(NO_LIMIT);
            factors.extend(
                distinct
                    .into_iter()
                    .map(|factor| (factor, part.multiplicity)),
            );
        }
        factors.sort_by_cached_key(|(factor, _)| {
            let from_top = factor.coefficients().iter().rev();
            let indices: Vec<_> = from_top.map(|c| self.field.index(c)).collect();
            (factor.degree(), indices)
        });
        factors
    }

    /// The monic irreducible factors of a squarefree `f` of positive degree.
    pub(crate) fn factor_squarefree(&self, f: &Poly<F>, options: &Options) -> Result<Vec<Poly<F>>> {
        let f = self.normalize(f);
        if f.degree() == Some(1) {
            return Ok(vec![f]);
        }
        let mut factors = Vec::new();
        for part in self.separate_degrees(&f, options)? {
            factors.extend(self.split_equal_degree(part, options)?);
        }
        Ok(factors)
    }
}

impl<F: FiniteField> Derivations for UnivariateRing<F> {
    type Polynomial = Poly<F>;

    fn variables_of(&self, f: &Poly<F>) -> Vec<usize> {
        Vec::from_iter((f.degree() > Some(0)).then_some(0))
    }

    fn derivative_by(&self, f: &Poly<F>, _variable: usize) -> Option<Poly<F>> {
        Some(self.derivative(f)).filter(|derivative| !self.is_zero(derivative))
    }

    fn cancel(&self, f: &Poly<F>, g: &Poly<F>, options: &Options) -> Result<[Poly<F>; 3]> {
        let gcd = self.gcd_with(f, g, options)?;
        let [f, g] = [f, g].map(|f| self.div_rem_with(f, &gcd, options));
        Ok([gcd, f?.0, g?.0])
    }

    fn root(&self, f: &Poly<F>) -> (Poly<F>, usize) {
        let p = self.field.characteristic() as usize;
        let exponent = self.field.size() / p;
        let coefficients = f.coefficients().iter().step_by(p);
        (
            self.polynomial(coefficients.map(|c| self.field.pow_big(c, &exponent))),
            p,
        )
    }
}
