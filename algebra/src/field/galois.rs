//! Any finite field whose elements fit in a word, chosen at run time.

use num_bigint::{BigInt, BigUint};

use super::block::{ScalarBlocks, WordSizedBlocks};
use super::digits::digits;
use super::odd::OddField;
use super::{BinaryField, ExtensionField, PrimeField};
use crate::error::{Error, Result};
use crate::number;
use crate::random::Random;
use crate::ring::{BuiltIn, Convolution, Field, FiniteField, Internal, Ring, Sampler};

/// The costs of a product and a sum in the slower kinds of field, in steps of about a nanosecond.
const STEPS_OF_LONG_WORDS: f64 = 3.0;
const STEPS_OF_ODD_TABLES: f64 = 8.0;
const STEPS_PER_ODD_DIGIT: f64 = 70.0;

/// GF(q) for any prime power q up to 2^64.
///
/// An element is the integer whose base-p digits are its coefficients.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{GaloisField, Ring};
///
/// let gf9: GaloisField = "GF(3^2)".parse()?;
/// assert_eq!(gf9.format(&gf9.mul(&3, &3)), "a+1");
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct GaloisField(Kind);

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    Prime(PrimeField),
    Binary(BinaryField),
    Odd(OddField),
}

/// Evaluates `$body` with `$field` bound to whichever kind of field `$self` holds.
macro_rules! delegate {
    ($self:ident, $field:ident => $body:expr) => {
        match &$self.0 {
            Kind::Prime($field) => $body,
            Kind::Binary($field) => $body,
            Kind::Odd($field) => $body,
        }
    };
}

impl GaloisField {
    /// GF(`p`^`degree`) with the default modulus of [`ExtensionField::with_degree`].
    pub fn new(p: u64, degree: u32) -> Result<Self> {
        if degree == 1 {
            return Ok(PrimeField::new(p)?.into());
        }
        ExtensionField::with_degree(p, degree)?.try_into()
    }

    /// The field with `size` elements.
    pub fn with_size(size: u64) -> Result<Self> {
        let (p, degree) = number::prime_power(size).ok_or_else(|| {
            Error::InvalidField(format!("{size} is neither a prime nor a power of one"))
        })?;
        Self::new(p, degree)
    }

    /// The largest element, q − 1, which is also the number of units.
    pub fn largest(&self) -> u64 {
        // Only 2^64 overflows, and it wraps to zero, so the difference is still right.
        self.characteristic()
            .wrapping_pow(self.degree())
            .wrapping_sub(1)
    }

    /// The multiplicative order of `a`, or `None` if it is no unit of this field.
    pub fn order_of(&self, a: u64) -> Option<u64> {
        if a == 0 || !self.is_element(&a) {
            return None;
        }
        let unit_count = number::factor_word(self.largest());
        let order = number::element_order(&unit_count, |e| self.pow_big(&a, e) == 1);
        order.iter_u64_digits().next()
    }

    /// The least element that generates the units.
    pub fn primitive_element(&self) -> u64 {
        // The elements below p form the prime field, so none of them generates a larger field.
        let first = if self.degree() == 1 {
            1
        } else {
            self.characteristic()
        };
        let exponents = number::maximal_divisors(self.largest());
        (first..=self.largest())
            .find(|a| exponents.iter().all(|&e| self.pow(a, e) != 1))
            .expect("the units of a finite field are cyclic")
    }

    /// The base-p digits of `a`, lowest first: its coordinates over GF(p).
    pub fn digits(&self, a: u64) -> impl Iterator<Item = u64> + use<> {
        digits(a, self.characteristic()).take(self.degree() as usize)
    }

    /// The same field as a [`PrimeField`], if its degree is one.
    pub fn as_prime_field(&self) -> Option<PrimeField> {
        match self.0 {
            Kind::Prime(field) => Some(field),
            _ => None,
        }
    }

    /// About how many nanoseconds each entry takes when a multiple of one vector is added to another.
    pub(crate) fn steps_per_product(&self) -> f64 {
        match &self.0 {
            Kind::Prime(_) if self.largest() < u64::from(u32::MAX) => 1.0,
            Kind::Binary(field) if field.has_tables() => 1.0,
            Kind::Prime(_) | Kind::Binary(_) => STEPS_OF_LONG_WORDS,
            Kind::Odd(field) if field.has_tables() => STEPS_OF_ODD_TABLES,
            Kind::Odd(_) => STEPS_PER_ODD_DIGIT * f64::from(self.degree()),
        }
    }

    /// The fastest block arithmetic for this field.
    pub(crate) fn block_arithmetic(&self) -> WordSizedBlocks {
        match &self.0 {
            Kind::Prime(field) => field.block_arithmetic(),
            Kind::Binary(field) => field.block_arithmetic(),
            Kind::Odd(_) => WordSizedBlocks::Scalars(ScalarBlocks::new(self.clone())),
        }
    }
}

impl From<PrimeField> for GaloisField {
    fn from(field: PrimeField) -> Self {
        Self(Kind::Prime(field))
    }
}

impl From<BinaryField> for GaloisField {
    fn from(field: BinaryField) -> Self {
        Self(Kind::Binary(field))
    }
}

impl TryFrom<ExtensionField<PrimeField>> for GaloisField {
    type Error = Error;

    fn try_from(quotient: ExtensionField<PrimeField>) -> Result<Self> {
        if quotient.characteristic() == 2 {
            return Ok(BinaryField::from_quotient(quotient)?.into());
        }
        Ok(Self(Kind::Odd(OddField::new(quotient)?)))
    }
}

impl Ring for GaloisField {
    type Element = u64;

    fn from_integer(&self, n: &BigInt) -> u64 {
        delegate!(self, field => field.from_integer(n))
    }
    fn from_i64(&self, n: i64) -> u64 {
        delegate!(self, field => field.from_i64(n))
    }
    #[inline]
    fn zero(&self) -> u64 {
        0
    }
    #[inline]
    fn one(&self) -> u64 {
        1
    }
    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        delegate!(self, field => field.add(a, b))
    }
    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        delegate!(self, field => field.sub(a, b))
    }
    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        delegate!(self, field => field.neg(a))
    }
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        delegate!(self, field => field.mul(a, b))
    }
    #[inline]
    fn is_element(&self, a: &u64) -> bool {
        delegate!(self, field => field.is_element(a))
    }

    fn name(&self) -> String {
        delegate!(self, field => field.name())
    }
    fn write(&self, a: &u64, text: &mut String) {
        delegate!(self, field => field.write(a, text));
    }
    fn generator(&self) -> Option<(&str, u64)> {
        delegate!(self, field => field.generator())
    }
    fn pow(&self, a: &u64, exponent: u64) -> u64 {
        delegate!(self, field => field.pow(a, exponent))
    }
    fn convolution(&self, length: usize, _: Internal) -> Option<Convolution<Self>> {
        self.as_prime_field()?.convolution(length, Internal)?;
        Some(|field, a, b| {
            field
                .as_prime_field()
                .expect("the field is prime")
                .convolve(a, b)
        })
    }
    fn add_multiple(&self, row: &mut [u64], factor: &u64, other: &[u64]) {
        delegate!(self, field => field.add_multiple(row, factor, other));
    }
    fn add_combination(&self, row: &mut [u64], factors: &[u64], rows: &[u64]) {
        delegate!(self, field => field.add_combination(row, factors, rows));
    }
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        delegate!(self, field => field.dot(a, b))
    }
}

impl Field for GaloisField {
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::WordSized);

    fn inverse(&self, a: &u64) -> Option<u64> {
        delegate!(self, field => field.inverse(a))
    }
    fn is_binary(&self, _: Internal) -> bool {
        delegate!(self, field => field.is_binary(Internal))
    }
    fn sampler(&self, _: Internal) -> Option<Sampler<Self>> {
        Some(Sampler::of(self))
    }
}

impl FiniteField for GaloisField {
    fn characteristic(&self) -> u64 {
        delegate!(self, field => field.characteristic())
    }
    fn degree(&self) -> u32 {
        delegate!(self, field => field.degree())
    }
    fn element(&self, index: &BigUint) -> u64 {
        delegate!(self, field => field.element(index))
    }
    fn index(&self, a: &u64) -> BigUint {
        (*a).into()
    }
    fn random_element(&self, random: &mut Random) -> u64 {
        match self.largest().checked_add(1) {
            Some(size) => random.below(size),
            None => random.word(),
        }
    }
}
