//! A polynomial over Z from its images modulo primes, by the Chinese remainder theorem.

use std::iter::once;

use num_bigint::BigInt;
use num_traits::One;

use super::{Polynomial, PolynomialRing};
use crate::field::{GaloisField, PrimeField};
use crate::number::is_prime_word;
use crate::ring::{FiniteField, Integers, Ring, invert};

/// The primes are taken from this one down.
const FIRST_PRIME: u64 = (1 << 62) - 57;

/// A candidate is tried once its coefficients are this many bits shorter than their modulus.
const MARGIN_BITS: u64 = 12;

/// The fields in which images are taken.
pub(crate) fn word_prime_fields() -> impl Iterator<Item = GaloisField> {
    let primes = once(FIRST_PRIME).chain((2..FIRST_PRIME).rev().filter(|&n| is_prime_word(n)));
    primes.map(|p| PrimeField::unchecked(p).into())
}

impl Polynomial<Integers> {
    /// The image in a `ring` over a prime field.
    pub(crate) fn modulo(&self, ring: &PolynomialRing<GaloisField>) -> Polynomial<GaloisField> {
        self.map_coefficients(ring, |c| ring.base().from_integer(c))
    }
}

/// The polynomial with the least coefficients that has all the images so far.
#[derive(Clone)]
pub(crate) struct Remaindering {
    polynomial: Polynomial<Integers>,
    modulus: BigInt,
}

impl Remaindering {
    pub(crate) fn new(ring: &PolynomialRing<Integers>) -> Self {
        Self {
            polynomial: ring.zero(),
            modulus: BigInt::one(),
        }
    }

    pub(crate) fn polynomial(&self) -> &Polynomial<Integers> {
        &self.polynomial
    }

    pub(crate) fn modulus_bits(&self) -> u64 {
        self.modulus.bits()
    }

    /// Takes in the `image` modulo a new prime.
    pub(crate) fn add_image(&mut self, image: &Polynomial<GaloisField>) {
        let field = image.ring().base();
        let p = field.characteristic() as i64;
        let error = image - self.polynomial.modulo(image.ring());
        let digits = error.scale(&invert(field, &field.from_integer(&self.modulus)));
        let least = |digit: i64| if digit > p / 2 { digit - p } else { digit };
        let correction = |&digit: &u64| &self.modulus * least(digit as i64);
        self.polynomial += digits.map_coefficients(self.polynomial.ring(), correction);
        self.modulus *= p;
    }

    /// Whether more images are unlikely to change the polynomial.
    pub(crate) fn looks_complete(&self) -> bool {
        let mut coefficients = self.polynomial.terms().iter();
        coefficients.all(|(_, c)| c.bits() + MARGIN_BITS <= self.modulus.bits())
    }
}
