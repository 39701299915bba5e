//! Polynomials as the first terms of power series.

use super::{Poly, UnivariateRing};
use crate::error::Result;
use crate::options::Options;
use crate::ring::{Field, invert};

impl<F: Field> UnivariateRing<F> {
    /// The first `terms` of `a * b`.
    pub(crate) fn series_product(&self, a: &Poly<F>, b: &Poly<F>, terms: usize) -> Poly<F> {
        let mut product = a.times(&self.field, b).0;
        product.truncate(terms);
        self.polynomial(product)
    }

    /// The first `terms` of `a / b`. The constant term of `b` must not be zero.
    pub(crate) fn series_quotient(
        &self,
        a: &Poly<F>,
        b: &Poly<F>,
        terms: usize,
        options: &Options,
    ) -> Result<Poly<F>> {
        let field = &self.field;
        let inverse = invert(field, &b.0[0]);
        let reversed: Vec<_> = b.0[1..].iter().rev().cloned().collect();
        let mut quotient = a.0.clone();
        quotient.resize(terms, field.zero());
        for k in 0..terms {
            options.check()?;
            let overlap = k.min(reversed.len());
            let known = field.dot(
                &quotient[k - overlap..k],
                &reversed[reversed.len() - overlap..],
            );
            quotient[k] = field.mul(&field.sub(&quotient[k], &known), &inverse);
        }
        Ok(self.polynomial(quotient))
    }

    /// f(x + `step`), by Horner's rule.
    pub(crate) fn shift(
        &self,
        f: &Poly<F>,
        step: &F::Element,
        options: &Options,
    ) -> Result<Poly<F>> {
        let mut shifted = f.0.clone();
        let mut before = Vec::new();
        for start in (1..shifted.len()).rev() {
            options.check()?;
            // What begins at `start` is multiplied by x + step, and the coefficient below it is added.
            shifted[start..].clone_into(&mut before);
            self.field
                .add_multiple(&mut shifted[start - 1..f.0.len() - 1], step, &before);
        }
        Ok(self.polynomial(shifted))
    }
}
