//! Multiplying out what is read, within a budget of work.

use num_bigint::BigUint;

use super::{Parser, Product};
use crate::polynomial::Term;
use crate::{Error, Field, Monomial, Polynomial, Result, Ring};

/// Word operations allowed at the start, and more for each byte read.
const WORK_BUDGET: (f64, f64) = (1e8, 200.0);
/// The same for exponents stored.
const STORAGE_BUDGET: (f64, f64) = (2e8, 20.0);

impl<F: Field> Parser<'_, F> {
    /// The sum of the `terms`. Adding many fractions is work too, since their denominators multiply.
    pub(super) fn gather(&mut self, mut terms: Vec<Term<F>>, at: usize) -> Result<Polynomial<F>> {
        let ring = self.ring;
        terms.sort_by(|a, b| ring.order().compare(&b.0, &a.0));
        for like in terms.chunk_by_mut(|a, b| a.0 == b.0) {
            let Some(((_, sum), others)) = like.split_first_mut() else { continue };
            for (_, c) in others {
                self.spend(2.0 * self.words(sum) * self.words(c), at)?;
                *sum = ring.base().add(sum, c);
            }
        }
        terms.dedup_by(|later, kept| later.0 == kept.0);
        terms.retain(|(_, c)| !ring.base().is_zero(c));
        Ok(ring.sorted(terms))
    }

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
        self.spend(self.words(&product.coefficient) * self.words(&factor), at)?;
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

    fn allowance(&self, (start, per_byte): (f64, f64)) -> f64 {
        start + per_byte * self.token.end() as f64
    }

    /// Accounts for the exponents of so many `terms`.
    pub(super) fn store(&mut self, terms: usize, at: usize) -> Result<()> {
        let variables = self.ring.variable_count();
        self.storage += (terms * variables) as f64;
        if self.storage > self.allowance(STORAGE_BUDGET) {
            return Err(self.error(at, format!("too many terms for {variables} variables")));
        }
        Ok(())
    }

    pub(super) fn spend(&mut self, work: f64, at: usize) -> Result<()> {
        self.work += work;
        if self.work > self.allowance(WORK_BUDGET) {
            return Err(self.error(
                at,
                "this expression is past the limit on expansion: it has too many terms or digits",
            ));
        }
        Ok(())
    }
}
