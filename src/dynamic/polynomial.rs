//! A polynomial over any field.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use escalier_algebra::{Monomial, Options, Polynomial, PolynomialRing, Ring};

use super::factors::AnyFactorization;
use super::field::Scalars;
use super::ring::AnyRing;
use crate::front::Result;

/// A [`Polynomial`] whose field is chosen at run time. Cloning it is cheap.
///
/// Arithmetic fails on operands from different rings, and on an exponent past 2^31 − 1.
#[derive(Clone)]
pub struct AnyPolynomial(Arc<dyn ErasedPolynomial>);

impl AnyPolynomial {
    pub(super) fn wrap<F: Scalars>(polynomial: Polynomial<F>) -> Self {
        Self(Arc::new(polynomial))
    }

    /// The ring that it belongs to.
    pub fn ring(&self) -> AnyRing {
        self.0.ring()
    }

    /// Whether it has no terms.
    pub fn is_zero(&self) -> bool {
        self.0.term_count() == 0
    }

    /// The largest monomial, unless the polynomial is zero.
    pub fn leading_monomial(&self) -> Option<&Monomial> {
        (!self.is_zero()).then(|| self.0.monomial(0))
    }

    /// The terms, the largest first, each with its coefficient as the field writes it.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Monomial, String)> {
        (0..self.0.term_count()).map(|term| (self.0.monomial(term), self.0.coefficient(term)))
    }

    /// The sum.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.0.combine(Operator::Add, other)
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.0.combine(Operator::Subtract, other)
    }

    /// The product.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.0.combine(Operator::Multiply, other)
    }

    /// A power.
    pub fn checked_pow(&self, exponent: u32) -> Result<Self> {
        self.0.power(exponent)
    }

    /// The irreducible factors, over Z, Q or a finite field.
    pub fn factor(&self, options: &Options) -> Result<AnyFactorization> {
        self.0.factor(options)
    }

    pub(crate) fn erased(&self) -> &dyn ErasedPolynomial {
        &*self.0
    }

    /// The engine's polynomial, which must be over the same type of field as `ring`.
    pub(super) fn typed<F: Scalars>(&self, ring: &PolynomialRing<F>) -> Result<&Polynomial<F>> {
        let any: &dyn Any = &*self.0;
        any.downcast_ref()
            .ok_or_else(|| self.ring().mismatch(ring.name()))
    }
}

impl PartialEq for AnyPolynomial {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(&*other.0)
    }
}

impl fmt::Display for AnyPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for AnyPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Copies of the `polynomials`, with their field hidden.
pub(super) fn wrap_all<F: Scalars>(polynomials: &[Polynomial<F>]) -> Vec<AnyPolynomial> {
    polynomials.iter().map(ErasedPolynomial::to_any).collect()
}

pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
}

/// The writers borrow the elements of a basis through this trait, which saves copying them.
pub(crate) trait ErasedPolynomial: Any + fmt::Display + Send + Sync {
    fn ring(&self) -> AnyRing;
    fn term_count(&self) -> usize;
    fn monomial(&self, term: usize) -> &Monomial;
    fn coefficient(&self, term: usize) -> String;
    fn equals(&self, other: &dyn Any) -> bool;
    fn combine(&self, operator: Operator, other: &AnyPolynomial) -> Result<AnyPolynomial>;
    fn power(&self, exponent: u32) -> Result<AnyPolynomial>;
    fn factor(&self, options: &Options) -> Result<AnyFactorization>;
    fn to_any(&self) -> AnyPolynomial;
}

impl<F: Scalars> ErasedPolynomial for Polynomial<F> {
    fn ring(&self) -> AnyRing {
        AnyRing::wrap(self.ring().clone())
    }

    fn term_count(&self) -> usize {
        self.terms().len()
    }

    fn monomial(&self, term: usize) -> &Monomial {
        let (monomial, _) = &self.terms()[term];
        monomial
    }

    fn coefficient(&self, term: usize) -> String {
        let (_, coefficient) = &self.terms()[term];
        self.ring().base().format(coefficient)
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }

    fn combine(&self, operator: Operator, other: &AnyPolynomial) -> Result<AnyPolynomial> {
        let other = other.typed(self.ring())?;
        let result = match operator {
            Operator::Add => self.checked_add(other),
            Operator::Subtract => self.checked_sub(other),
            Operator::Multiply => self.checked_mul(other),
        };
        Ok(AnyPolynomial::wrap(result?))
    }

    fn power(&self, exponent: u32) -> Result<AnyPolynomial> {
        Ok(AnyPolynomial::wrap(self.checked_pow(exponent)?))
    }

    fn factor(&self, options: &Options) -> Result<AnyFactorization> {
        F::factor(self, options)
    }

    fn to_any(&self) -> AnyPolynomial {
        AnyPolynomial::wrap(self.clone())
    }
}
