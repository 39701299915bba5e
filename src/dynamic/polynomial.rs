//! A polynomial over any field.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use escalier_algebra::{
    AnyField, BigRational, BigUint, Lex, Monomial, Options, Polynomial, PolynomialRing, Rationals,
    Ring, WideElement,
};
use itertools::Itertools;

use super::factors::AnyFactorization;
use super::field::{Scalars, field_size};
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

    /// The monomials of the terms, the largest first.
    pub fn monomials(&self) -> impl ExactSizeIterator<Item = &Monomial> {
        (0..self.0.term_count()).map(|term| self.0.monomial(term))
    }

    /// The largest monomial, unless the polynomial is zero.
    pub fn leading_monomial(&self) -> Option<&Monomial> {
        (!self.is_zero()).then(|| self.0.monomial(0))
    }

    /// The terms, the largest first, each with its coefficient as the field writes it.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Monomial, String)> {
        (0..self.0.term_count()).map(|term| (self.0.monomial(term), self.0.coefficient(term)))
    }

    /// The coefficient of each term, as a constant of the ring.
    pub fn coefficients(&self) -> impl ExactSizeIterator<Item = Self> {
        (0..self.0.term_count()).map(|term| self.0.coefficient_as_constant(term))
    }

    /// The coefficient of each term as a number, unless the field has a generator or parameters. A residue is
    /// the least one that is not negative.
    pub fn rational_coefficients(&self) -> Option<Vec<BigRational>> {
        self.0.rational_coefficients()
    }

    /// Over a finite field, the [number](AnyRing::element) of a constant.
    pub fn element_number(&self) -> Option<BigUint> {
        field_size(&self.ring().field())?;
        match self.leading_monomial() {
            None => Some(BigUint::ZERO),
            Some(monomial) if monomial.is_one() => self.0.coefficient_spelling(0).parse().ok(),
            Some(_) => None,
        }
    }

    /// The coefficient of each term as a numerator and a denominator. These are polynomials over Q whose variables
    /// are the [symbols](escalier_algebra::AnyField::symbols) of the field.
    #[doc(hidden)]
    pub fn coefficients_in_symbols(&self) -> Result<Vec<[Self; 2]>> {
        let field = self.ring().field();
        let ring = AnyRing::new(
            &AnyField::Rationals(Rationals),
            &field.symbols(),
            Lex.into(),
        )?;
        let fractions = (0..self.0.term_count()).map(|term| self.0.coefficient_as_fraction(term));
        fractions
            .map(|[above, below]| Ok([ring.parse(&above)?, ring.parse(&below)?]))
            .collect()
    }

    /// The polynomial that is written the same in another `ring`. So variables and symbols are matched by name,
    /// and numbers are taken into the other field.
    pub fn to_ring(&self, ring: &AnyRing) -> Result<Self> {
        let own_ring = self.ring();
        if own_ring.field() == ring.field() {
            return self.0.to_ring(ring);
        }
        // Numbers need not pass through the parser, which limits their digits.
        match self.rational_coefficients() {
            Some(numbers) if own_ring.names() == ring.names() => {
                ring.polynomial(self.monomials().cloned().zip(numbers).collect())
            }
            _ => ring.parse(&self.to_string()),
        }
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
    pub fn mul_with(&self, other: &Self, options: &Options) -> Result<Self> {
        self.0.combine(Operator::Multiply(options), other)
    }

    /// A power.
    pub fn pow_with(&self, exponent: u32, options: &Options) -> Result<Self> {
        self.0.power(exponent, options)
    }

    /// The quotient by a `divisor` that leaves no remainder. Over Z/N, that must be an invertible constant.
    pub fn exact_quotient(&self, divisor: &Self, options: &Options) -> Result<Self> {
        if let Some(inverse) = divisor.0.inverse() {
            return self.mul_with(&inverse, options);
        }
        let refusal = |why: &str| escalier_algebra::Error::NotInvertible(why.into()).into();
        if divisor.is_zero() {
            return Err(refusal("division by zero"));
        }
        let quotient = self.0.exact_quotient(divisor, options)?;
        quotient.ok_or_else(|| refusal("the division leaves a remainder"))
    }

    /// A quotient for each of the `divisors`, and the remainder, by the division algorithm.
    pub fn divide(&self, divisors: &[Self], options: &Options) -> Result<(Vec<Self>, Self)> {
        self.0.divide(divisors, options)
    }

    /// The derivative by the variable of this `name`.
    pub fn derivative(&self, name: &str) -> Result<Self> {
        self.0.derivative(name)
    }

    /// The result of putting these `images` of the same ring for the variables.
    pub fn substitute(&self, images: &[Self], options: &Options) -> Result<Self> {
        self.0.substitute(images, options)
    }

    /// The greatest common divisor, over Q or a finite field.
    pub fn gcd(&self, other: &Self, options: &Options) -> Result<Self> {
        self.0.combine(Operator::Gcd(options), other)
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

/// Copies of the engine's `polynomials`, which must be over the same type of field as `ring`.
pub(super) fn typed_all<F: Scalars>(
    polynomials: &[AnyPolynomial],
    ring: &PolynomialRing<F>,
) -> Result<Vec<Polynomial<F>>> {
    polynomials
        .iter()
        .map(|f| f.typed(ring).cloned())
        .try_collect()
}

pub(crate) enum Operator<'a> {
    Add,
    Subtract,
    Multiply(&'a Options),
    Gcd(&'a Options),
}

/// The writers borrow the elements of a basis through this trait, which saves copying them.
pub(crate) trait ErasedPolynomial: Any + fmt::Display + Send + Sync {
    fn ring(&self) -> AnyRing;
    fn term_count(&self) -> usize;
    fn monomial(&self, term: usize) -> &Monomial;
    fn coefficient(&self, term: usize) -> String;
    fn equals(&self, other: &dyn Any) -> bool;
    fn combine(&self, operator: Operator, other: &AnyPolynomial) -> Result<AnyPolynomial>;
    fn coefficient_as_constant(&self, term: usize) -> AnyPolynomial;
    fn coefficient_spelling(&self, term: usize) -> String;
    fn coefficient_as_fraction(&self, term: usize) -> [String; 2];
    fn rational_coefficients(&self) -> Option<Vec<BigRational>>;
    fn to_ring(&self, ring: &AnyRing) -> Result<AnyPolynomial>;
    /// The inverse, if this is an invertible constant.
    fn inverse(&self) -> Option<AnyPolynomial>;
    fn divide(
        &self,
        divisors: &[AnyPolynomial],
        options: &Options,
    ) -> Result<(Vec<AnyPolynomial>, AnyPolynomial)>;
    fn exact_quotient(
        &self,
        divisor: &AnyPolynomial,
        options: &Options,
    ) -> Result<Option<AnyPolynomial>>;
    fn derivative(&self, name: &str) -> Result<AnyPolynomial>;
    fn substitute(&self, images: &[AnyPolynomial], options: &Options) -> Result<AnyPolynomial>;
    fn power(&self, exponent: u32, options: &Options) -> Result<AnyPolynomial>;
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
            Operator::Multiply(options) => self.mul_with(other, options),
            Operator::Gcd(options) => Ok(F::gcd(self, other, options)?),
        };
        Ok(AnyPolynomial::wrap(result?))
    }

    fn coefficient_as_constant(&self, term: usize) -> AnyPolynomial {
        let (_, coefficient) = &self.terms()[term];
        AnyPolynomial::wrap(self.ring().constant(coefficient.clone()))
    }

    fn coefficient_spelling(&self, term: usize) -> String {
        let (_, coefficient) = &self.terms()[term];
        self.ring().base().spell(coefficient)
    }

    fn coefficient_as_fraction(&self, term: usize) -> [String; 2] {
        let (_, coefficient) = &self.terms()[term];
        match (coefficient as &dyn Any).downcast_ref() {
            Some(WideElement::Functions(quotient)) => {
                [quotient.numerator(), quotient.denominator()].map(ToString::to_string)
            }
            _ => [self.ring().base().format(coefficient), "1".into()],
        }
    }

    fn rational_coefficients(&self) -> Option<Vec<BigRational>> {
        let field = self.ring().base();
        if !field.to_any().symbols().is_empty() {
            return None;
        }
        let number =
            |(_, coefficient): &(_, F::Element)| match (coefficient as &dyn Any).downcast_ref() {
                Some(rational) => Some(BigRational::clone(rational)),
                None => field
                    .spell(coefficient)
                    .parse()
                    .ok()
                    .map(BigRational::from_integer),
            };
        self.terms().iter().map(number).collect()
    }

    fn to_ring(&self, ring: &AnyRing) -> Result<AnyPolynomial> {
        Ok(AnyPolynomial::wrap(self.to_ring(ring.typed(self.ring())?)?))
    }

    fn inverse(&self) -> Option<AnyPolynomial> {
        let [(monomial, coefficient)] = self.terms() else {
            return None;
        };
        let inverse = self.ring().base().unit_inverse(coefficient)?;
        monomial
            .is_one()
            .then(|| AnyPolynomial::wrap(self.ring().constant(inverse)))
    }

    fn divide(
        &self,
        divisors: &[AnyPolynomial],
        options: &Options,
    ) -> Result<(Vec<AnyPolynomial>, AnyPolynomial)> {
        let (quotients, remainder) = F::divide(self, &typed_all(divisors, self.ring())?, options)?;
        Ok((wrap_all(&quotients), AnyPolynomial::wrap(remainder)))
    }

    fn exact_quotient(
        &self,
        divisor: &AnyPolynomial,
        options: &Options,
    ) -> Result<Option<AnyPolynomial>> {
        let quotient = F::exact_quotient(self, divisor.typed(self.ring())?, options)?;
        Ok(quotient.map(AnyPolynomial::wrap))
    }

    fn derivative(&self, name: &str) -> Result<AnyPolynomial> {
        Ok(AnyPolynomial::wrap(
            self.derivative(self.ring().index_of(name)?),
        ))
    }

    fn substitute(&self, images: &[AnyPolynomial], options: &Options) -> Result<AnyPolynomial> {
        let images = typed_all(images, self.ring())?;
        Ok(AnyPolynomial::wrap(self.substitute(
            &images,
            self.ring(),
            options,
        )?))
    }

    fn power(&self, exponent: u32, options: &Options) -> Result<AnyPolynomial> {
        Ok(AnyPolynomial::wrap(self.pow_with(exponent, options)?))
    }

    fn factor(&self, options: &Options) -> Result<AnyFactorization> {
        F::factor(self, options)
    }

    fn to_any(&self) -> AnyPolynomial {
        AnyPolynomial::wrap(self.clone())
    }
}
