//! Multiplying out what is read, within a budget of work.

use num_bigint::BigUint;

use super::{Parser, Product};
use crate::{Error, Field, Monomial, Polynomial, Result, Ring};

impl<F: Field> Parser<'_, F> {
    pub(super) fn raise(
        &mut self,
        product: &mut Product<F>,
        index: usize,
        exponent: u64,
        at: usize,
    ) -> Result<()> {
        let field = self.ring.base();
        if let Some(slot) = product.monomial.exponents_mut().get_mut(index) {
            let sum = u32::try_from(u64::from(*slot) + exponent)
                .ok()
                .filter(|&e| e <= Monomial::MAX_EXPONENT);
            *slot = sum.ok_or_else(|| self.error(at, Error::ExponentOverflow))?;
        } else if let Some((_, generator)) = field.generator() {
            product.coefficient = field.mul(&product.coefficient, &field.pow(&generator, exponent));
        }
        Ok(())
    }

    pub(super) fn scale(
        &mut self,
        product: &mut Product<F>,
        factor: F::Element,
        at: usize,
    ) -> Result<()> {
        let field = self.ring.base();
        self.spend(self.words(&product.coefficient) * self.words(&factor) / 8.0, at)?;
        product.coefficient = field.mul(&product.coefficient, &factor);
        Ok(())
    }

    /// Multiplies `product` by `base^exponent`.
    pub(super) fn include(
        &mut self,
        product: &mut Product<F>,
        base: &Polynomial<F>,
        exponent: u32,
        at: usize,
    ) -> Result<()> {
        let one = Ok(self.ring.one());
        let power =
            crate::power(&Ok(base.clone()), &BigUint::from(exponent), one, |a, b| match (a, b) {
                (Ok(a), Ok(b)) => self.multiply(a, b, at),
                (Err(error), _) | (_, Err(error)) => Err(error.clone()),
            })?;
        product.rest = Some(match &product.rest {
            Some(rest) => self.multiply(rest, &power, at)?,
            None => power,
        });
        Ok(())
    }

    pub(super) fn multiply(
        &mut self,
        a: &Polynomial<F>,
        b: &Polynomial<F>,
        at: usize,
    ) -> Result<Polynomial<F>> {
        let words = |f: &Polynomial<F>| f.terms().iter().map(|(_, c)| self.words(c)).sum::<f64>();
        let products = a.terms().len() as f64 * b.terms().len() as f64;
        let overhead = 40.0 + self.ring.variable_count() as f64;
        self.spend(products * overhead + words(a) * words(b), at)?;
        a.checked_mul(b).map_err(|error| self.error(at, error))
    }

    fn words(&self, c: &F::Element) -> f64 {
        (self.ring.base().bit_size(c) / 64 + 1) as f64
    }

    pub(super) fn spend(&mut self, work: f64, at: usize) -> Result<()> {
        self.work_left -= work;
        if self.work_left < 0.0 {
            return Err(self.error(
                at,
                "this expression is past the limit on expansion: it has too many terms or digits",
            ));
        }
        Ok(())
    }
}
