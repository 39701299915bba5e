//! Multiplying out what is read. Each step is first charged to the budget.

use std::ops::RangeInclusive;

use super::{HOW_TO_DIVIDE, Parser, Product};
use crate::error::{Error, Result};
use crate::monomial::Monomial;
use crate::polynomial::{Polynomial, Term};
use crate::ring::{Internal, Ring, Units, try_power};
use crate::sort;

/// The exponents for which the binomial theorem is used. A lower power takes at most two products.
/// The upper end bounds the time to invert the integers up to the exponent.
const BINOMIAL_EXPONENTS: RangeInclusive<u32> = 4..=10_000;

const ONLY_CONSTANTS_INVERT: &str = "the exponent of a variable must be a non-negative integer";

impl<R: Units> Parser<'_, R> {
    /// The sum of the `terms`. Adding many fractions is work too, since their denominators multiply.
    pub(super) fn gather(&mut self, mut terms: Vec<Term<R>>, at: usize) -> Result<Polynomial<R>> {
        let ring = self.ring;
        sort::by(&mut terms, |(a, _), (b, _)| ring.order().compare(b, a));
        for like in terms.chunk_by_mut(|(a, _), (b, _)| a == b) {
            self.add_into_first(like, at)?;
        }
        terms.dedup_by(|(later, _), (kept, _)| later == kept);
        terms.retain(|(_, c)| !ring.base().is_zero(c));
        Ok(ring.sorted(terms))
    }

    /// Leaves the sum of the coefficients of `like` terms in the first. It adds them by halves, since a
    /// coefficient may be a polynomial that grows with each.
    fn add_into_first(&mut self, like: &mut [Term<R>], at: usize) -> Result<()> {
        let scalars = self.ring.base();
        if like.len() > 1 {
            let (left, right) = like.split_at_mut(like.len() / 2);
            self.add_into_first(left, at)?;
            self.add_into_first(right, at)?;
            let (_, sum) = &mut left[0];
            let (_, rest) = &right[0];
            self.spend_on_sum(sum, rest, at)?;
            *sum = scalars.add(sum, rest);
        }
        let (_, sum) = &like[0];
        scalars
            .check_size(sum, Internal)
            .map_err(|error| self.error(at, error))
    }

    /// Multiplies `product` by a power of the variable at `index`. The indices after the last variable
    /// stand for the symbols of the coefficients.
    pub(super) fn raise(
        &mut self,
        product: &mut Product<R>,
        index: usize,
        exponent: i64,
        at: usize,
    ) -> Result<()> {
        let scalars = self.ring.base();
        if let Some(slot) = product.monomial.exponents_mut()[..self.named_count].get_mut(index) {
            if exponent < 0 {
                let exponent =
                    i32::try_from(exponent).map_err(|_| self.error(at, Error::ExponentOverflow))?;
                return self.include(product, &self.ring.variable(index), exponent, at);
            }
            let sum = u32::try_from(i64::from(*slot) + exponent)
                .ok()
                .filter(|&e| e <= Monomial::MAX_EXPONENT);
            *slot = sum.ok_or_else(|| self.error(at, Error::ExponentOverflow))?;
            return Ok(());
        }
        let mut symbol = self.symbols[index - self.named_count].clone();
        if exponent < 0 {
            symbol = self.inverse_of_base(&symbol, at)?;
        }
        let power = try_power(&symbol, exponent.unsigned_abs(), scalars.one(), |a, b| {
            self.spend_on_product(a, b, at)?;
            Ok(scalars.mul(a, b))
        })?;
        self.scale(product, power, at)
    }

    /// Multiplies `product` by a constant.
    pub(super) fn scale(
        &mut self,
        product: &mut Product<R>,
        factor: R::Element,
        at: usize,
    ) -> Result<()> {
        let scalars = self.ring.base();
        self.spend_on_product(&product.coefficient, &factor, at)?;
        product.coefficient = scalars.mul(&product.coefficient, &factor);
        Ok(())
    }

    /// Multiplies `product` by `base^exponent`.
    pub(super) fn include(
        &mut self,
        product: &mut Product<R>,
        base: &Polynomial<R>,
        exponent: i32,
        at: usize,
    ) -> Result<()> {
        let power = if exponent >= 0 {
            self.power(base, exponent.unsigned_abs(), at)?
        } else if base.degree() > Some(0) {
            if self.spares.is_some() {
                return self.divide_by_unknowns(product, base.clone(), exponent.unsigned_abs(), at);
            }
            return Err(self.error(at, format!("{ONLY_CONSTANTS_INVERT}; {HOW_TO_DIVIDE}")));
        } else {
            let value = base.coefficient(&Monomial::one(self.ring.variable_count()));
            let inverse = self.ring.constant(self.inverse_of_base(&value, at)?);
            self.power(&inverse, exponent.unsigned_abs(), at)?
        };
        product.rest = Some(match &product.rest {
            Some(rest) => self.multiply(rest, &power, at)?,
            None => power,
        });
        Ok(())
    }

    /// The inverse of a `value` that was read from `at` on, if it is a unit.
    pub(super) fn inverse(&mut self, value: &R::Element, at: usize) -> Result<Option<R::Element>> {
        let scalars = self.ring.base();
        scalars
            .check_size(value, Internal)
            .map_err(|error| self.error(at, error))?;
        self.spend_on_inverse(value, at)?;
        Ok(scalars.unit_inverse(value))
    }

    /// The end of a sentence about a `value` that is no unit.
    pub(super) fn why_no_inverse(&self, value: &R::Element) -> String {
        let scalars = self.ring.base();
        let fault = if scalars.is_zero(value) {
            "is zero"
        } else {
            "has no inverse"
        };
        format!("{fault} in {}", scalars.name())
    }

    /// The inverse of the base of a negative power, which was read from `at` on.
    fn inverse_of_base(&mut self, base: &R::Element, at: usize) -> Result<R::Element> {
        let scalars = self.ring.base();
        self.inverse(base, at)?.ok_or_else(|| {
            let power = self.excerpt_since(at);
            let divisor = if scalars.is_zero(base) {
                "zero"
            } else {
                "what has no inverse"
            };
            self.error(
                at,
                format!("`{power}` divides by {divisor} in {}", scalars.name()),
            )
        })
    }

    fn power(&mut self, base: &Polynomial<R>, exponent: u32, at: usize) -> Result<Polynomial<R>> {
        let scalars = self.ring.base();
        let reciprocal = |k: u32| scalars.unit_inverse(&scalars.from_i64(k.into()));
        // In a small characteristic most terms cancel, and only squaring gains by that.
        if base.terms().len() > 1
            && BINOMIAL_EXPONENTS.contains(&exponent)
            && let Some(reciprocals) = (1..=exponent).map(reciprocal).collect::<Option<Vec<_>>>()
        {
            return self.binomial_power(base, &reciprocals, at);
        }
        try_power(base, exponent, self.ring.one(), |a, b| {
            self.multiply(a, b, at)
        })
    }

    /// (t + r)^n = Σ C(n, k)·t^(n−k)·r^k, for the leading term t. The `reciprocals` are those of 1 to n.
    fn binomial_power(
        &mut self,
        base: &Polynomial<R>,
        reciprocals: &[R::Element],
        at: usize,
    ) -> Result<Polynomial<R>> {
        let ring = self.ring;
        let scalars = self.ring.base();
        let lead = ring.sorted(base.terms()[..1].to_vec());
        let rest = ring.sorted(base.terms()[1..].to_vec());
        // `factors[k]` is C(n, k)·t^k.
        let mut factors = vec![ring.one()];
        for (below, reciprocal) in reciprocals.iter().enumerate() {
            let ratio = scalars.mul(
                &scalars.from_i64((reciprocals.len() - below) as i64),
                reciprocal,
            );
            factors.push(self.multiply(&factors[factors.len() - 1], &lead.scale(&ratio), at)?);
        }
        let mut terms = Vec::new();
        let mut power = ring.one();
        while let Some(factor) = factors.pop() {
            terms.extend(self.multiply(&power, &factor, at)?.into_terms());
            if !factors.is_empty() {
                power = self.multiply(&power, &rest, at)?;
            }
        }
        self.gather(terms, at)
    }

    pub(super) fn multiply(
        &mut self,
        a: &Polynomial<R>,
        b: &Polynomial<R>,
        at: usize,
    ) -> Result<Polynomial<R>> {
        self.spend_on_expansion(a, b, at)?;
        a.checked_mul(b).map_err(|error| self.error(at, error))
    }
}
