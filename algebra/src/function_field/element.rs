//! A rational function: its parts, its values and its spelling.

use std::fmt;
use std::sync::Arc;

use super::{Poly, RationalFunctions};
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::monomial::Monomial;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{Field, Integers, Ring};

/// An element of [`RationalFunctions`], in lowest terms. Cloning it is cheap.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RationalFunction(Arc<[Poly; 2]>);

impl RationalFunction {
    /// The parts must be coprime, and the denominator normalised.
    pub(super) fn new(numerator: Poly, denominator: Poly) -> Self {
        let is_too_high = |m: &Monomial| m.iter().any(|&e| e > RationalFunctions::MAX_DEGREE);
        if numerator
            .monomials()
            .chain(denominator.monomials())
            .any(is_too_high)
        {
            return Self::overflow(numerator.ring());
        }
        Self(Arc::new([numerator, denominator]))
    }

    /// A result past the limits is held as 1/0.
    pub(super) fn overflow(ring: &PolynomialRing<Integers>) -> Self {
        Self(Arc::new([ring.one(), ring.zero()]))
    }

    pub(super) fn is_overflow(&self) -> bool {
        self.denominator().is_zero()
    }

    /// The numerator. Over GF(p), its coefficients are from 1 to p − 1.
    pub fn numerator(&self) -> &Polynomial<Integers> {
        &self.0[0]
    }

    /// The denominator. Its leading coefficient is positive, and is one over GF(p).
    pub fn denominator(&self) -> &Polynomial<Integers> {
        &self.0[1]
    }

    /// The value when the parameters are those of `point`, or `None` where the denominator vanishes.
    /// Over GF(p), the `field` must have that characteristic.
    pub fn evaluate<F: Field>(
        &self,
        field: &F,
        point: &[F::Element],
    ) -> Result<Option<F::Element>> {
        if self.is_overflow() {
            return Err(Error::InvalidArgument(
                "the value is past the limit on degrees".into(),
            ));
        }
        let value = |f: &Poly| f.evaluate_in(field, |c| field.from_integer(c), point);
        Ok(field.div(&value(self.numerator())?, &value(self.denominator())?))
    }

    /// Whether the denominator is one.
    pub(crate) fn is_polynomial(&self) -> bool {
        matches!(self.denominator().terms(), [(m, c)] if m.is_one() && Integers.is_one(c))
    }

    /// The most bits in a coefficient of the numerator or the denominator.
    pub(crate) fn longest_integer(&self) -> u64 {
        self.0
            .iter()
            .flat_map(Poly::terms)
            .map(|(_, c)| c.bits())
            .max()
            .unwrap_or(0)
    }

    /// The bits that the numerator and the denominator take.
    pub(super) fn bit_sizes(&self) -> [u64; 2] {
        let monomial_bits = u64::from(u8::BITS) * size_of::<Monomial>() as u64;
        self.0.each_ref().map(|f| {
            f.terms()
                .iter()
                .map(|(_, c)| monomial_bits + c.bits())
                .sum()
        })
    }

    pub(super) fn word_sizes(&self) -> [f64; 2] {
        self.bit_sizes()
            .map(|bits| (bits / u64::from(u64::BITS)) as f64)
    }
}

impl fmt::Display for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [numerator, denominator] = &*self.0;
        if self.is_polynomial() {
            return numerator.fmt(f);
        }
        // Singular would take the end of `a^2/3` for an exponent.
        if let [(monomial, constant)] = denominator.terms()
            && monomial.is_one()
        {
            let ring = numerator.ring().over(Rationals);
            return numerator
                .map_coefficients(&ring, |c| Rationals.fraction(c, constant))
                .fmt(f);
        }
        let is_one_power = matches!(denominator.terms(), [(m, c)] if Integers.is_one(c) && m.support().count() == 1);
        let bracketed = |part: &Poly, is_bare: bool| {
            if is_bare {
                part.to_string()
            } else {
                format!("({part})")
            }
        };
        let above = bracketed(numerator, numerator.terms().len() == 1);
        f.pad(&format!("{above}/{}", bracketed(denominator, is_one_power)))
    }
}

impl fmt::Debug for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
