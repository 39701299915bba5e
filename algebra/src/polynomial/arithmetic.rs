//! Sums, products and powers.

use std::any::Any;
use std::cmp::Ordering;

use hashbrown::HashMap;

use super::{Polynomial, PolynomialRing, Term};
use crate::error::{Error, Result, check_length};
use crate::field::Rationals;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::ring::{Internal, Ring, cast, cast_ref, check_elements, try_power};

/// The sum of two strictly descending lists of terms.
pub(crate) fn merge<R: Ring>(
    ring: &PolynomialRing<R>,
    a: Vec<Term<R>>,
    b: Vec<Term<R>>,
) -> Vec<Term<R>> {
    if a.is_empty() {
        return b;
    }
    let base = ring.base();
    let order = ring.order();
    let mut sum = Vec::with_capacity(a.len() + b.len());
    let mut a = a.into_iter();
    let mut b = b.into_iter();
    while let Some((a_monomial, a_coefficient)) = a.as_slice().first()
        && let Some((b_monomial, b_coefficient)) = b.as_slice().first()
    {
        match order.compare(a_monomial, b_monomial) {
            Ordering::Greater => sum.extend(a.next()),
            Ordering::Less => sum.extend(b.next()),
            Ordering::Equal => {
                let coefficient = base.add(a_coefficient, b_coefficient);
                b.next();
                if let Some((monomial, _)) = a.next()
                    && !base.is_zero(&coefficient)
                {
                    sum.push((monomial, coefficient));
                }
            }
        }
    }
    sum.extend(a.chain(b));
    sum
}

/// The `terms` times `factor * monomial`.
pub(crate) fn multiply_terms<R: Ring>(
    base: &R,
    terms: &[Term<R>],
    monomial: &Monomial,
    factor: &R::Element,
) -> Result<Vec<Term<R>>> {
    let mut products = Vec::with_capacity(terms.len());
    for (m, c) in terms {
        let product = base.mul(c, factor);
        if !base.is_zero(&product) {
            products.push((m.checked_mul(monomial)?, product));
        }
    }
    Ok(products)
}

impl<R: Ring> Polynomial<R> {
    /// `self + other`.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.plus(other)?.with_checked_coefficients()
    }

    /// `self - other`.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.minus(other)?.with_checked_coefficients()
    }

    /// `self * other`.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.times(other)?.with_checked_coefficients()
    }

    /// The same within the limits of the `options`.
    pub fn mul_with(&self, other: &Self, options: &Options) -> Result<Self> {
        self.product(other, &|| options.check())?
            .with_checked_coefficients()
    }

    /// `self^exponent` within the limits of the `options`.
    pub fn pow_with(&self, exponent: u32, options: &Options) -> Result<Self> {
        let exponents = self.terms.iter().flat_map(|(monomial, _)| monomial.iter());
        let largest = exponents.copied().max().unwrap_or(0);
        if largest.saturating_mul(exponent) > Monomial::MAX_EXPONENT {
            return Err(Error::ExponentOverflow);
        }
        try_power(self, exponent, self.ring.one(), |a, b| {
            options.check()?;
            a.mul_with(b, options)
        })
    }

    // The operators use the next three. A coefficient that passes its ring's limits is left for the
    // algorithm that meets it to report, since an operator could only panic.

    pub(super) fn plus(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let terms = merge(&self.ring, self.terms.clone(), other.terms.clone());
        Ok(self.ring.sorted(terms))
    }

    pub(super) fn minus(&self, other: &Self) -> Result<Self> {
        self.plus(&-other)
    }

    pub(super) fn times(&self, other: &Self) -> Result<Self> {
        self.product(other, &|| Ok(()))
    }

    fn with_checked_coefficients(self) -> Result<Self> {
        for (_, coefficient) in &self.terms {
            self.ring.base().check_size(coefficient, Internal)?;
        }
        Ok(self)
    }

    pub(super) fn product(&self, other: &Self, check: &dyn Fn() -> Result<()>) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        // Multiplying by one term keeps the order of the terms, so nothing needs sorting.
        if let [(m, c)] = self.terms() {
            return other.times_term(m, c);
        }
        if let [(m, c)] = other.terms() {
            return self.times_term(m, c);
        }
        if let Some(rational) = (self as &dyn Any).downcast_ref::<Polynomial<Rationals>>()
            && let Some(product) = rational.product_of_numerators(cast_ref(other), check)?
        {
            return Ok(cast(product));
        }
        let base = self.ring.base();
        let mut sums: HashMap<Monomial, R::Element> = HashMap::new();
        for (m, c) in &self.terms {
            check()?;
            for (monomial, product) in multiply_terms(base, &other.terms, m, c)? {
                sums.entry(monomial)
                    .and_modify(|sum| *sum = base.add(sum, &product))
                    .or_insert(product);
            }
        }
        Ok(self.ring.collect(sums))
    }

    /// `self^exponent`.
    pub fn checked_pow(&self, exponent: u32) -> Result<Self> {
        self.pow_with(exponent, &Options::new())
    }

    /// `self^exponent`, panicking like the operators.
    pub fn pow(&self, exponent: u32) -> Self {
        self.ring.pow(self, exponent.into())
    }

    /// `self * factor * monomial`.
    pub fn mul_term(&self, monomial: &Monomial, factor: &R::Element) -> Result<Self> {
        check_length("the monomial", monomial.len(), self.ring.variable_count())?;
        check_elements(self.ring.base(), [factor])?;
        self.times_term(monomial, factor)
    }

    /// The same for a term of this ring. To check a long fraction would take far longer than the product.
    fn times_term(&self, monomial: &Monomial, factor: &R::Element) -> Result<Self> {
        let terms = multiply_terms(self.ring.base(), &self.terms, monomial, factor)?;
        Ok(self.ring.sorted(terms))
    }

    /// `self * factor`.
    pub fn scale(&self, factor: &R::Element) -> Self {
        let base = self.ring.base();
        let products = self
            .terms
            .iter()
            .map(|(m, c)| (m.clone(), base.mul(c, factor)))
            .filter(|(_, c)| !base.is_zero(c));
        self.ring.sorted(products.collect())
    }
}
