//! Rings as values: the traits, Euclid's algorithm and quotients.

mod convolution;
mod euclid;
mod field;
mod integers;
pub(crate) mod lehmer;
mod power;
mod quotient;
mod recognition;
mod transform;
mod units;
mod word_residues;

use std::fmt::Debug;
use std::hash::Hash;

pub(crate) use convolution::{Convolution, convolution_by_integers, convolve_integers};
pub use euclid::{Bezout, EuclideanDomain};
pub use field::{Field, FiniteField};
pub(crate) use field::{Internal, Sampler, invert, size_in_bits};
pub use integers::Integers;
use num_bigint::{BigInt, BigUint};
pub use power::power;
use power::square_and_multiply;
pub(crate) use power::try_power;
pub use quotient::{EuclideanQuotient, Ideal, IntegersMod, PrincipalIdeal, Quotient};
pub(crate) use recognition::{BuiltIn, cast, cast_ref, recognize, transfer};
pub use units::Units;
pub(crate) use word_residues::{TripleWord, WordResidues};

use crate::error::{Error, Result};

/// A sum of fractions costs as much as this many products, since it also takes gcds.
pub(crate) const PRODUCTS_PER_SUM: f64 = 6.0;

/// A commutative ring with one.
///
/// A ring is a value and its elements are plain data, so a modulus known only at run time costs
/// nothing per element. Every element has one representation: `==` is equality in the ring.
/// [`Field`](crate::Field) shows how to define your own.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Integers, PrimeField, Ring};
///
/// fn sum_of_cubes<R: Ring>(ring: &R, n: i64) -> R::Element {
///     (1..=n).fold(ring.zero(), |sum, k| ring.add(&sum, &ring.pow(&ring.from_i64(k), 3)))
/// }
///
/// assert_eq!(sum_of_cubes(&Integers, 10), 3025.into());
/// assert_eq!(sum_of_cubes(&PrimeField::new(101)?, 10), 3025 % 101);
/// # Ok::<(), escalier::Error>(())
/// ```
pub trait Ring: Clone + Debug + PartialEq + Send + Sync + 'static {
    /// An element. It means something only together with its ring.
    type Element: Clone + Debug + Eq + Hash + Send + Sync + 'static;

    /// The image of an integer.
    fn from_integer(&self, n: &BigInt) -> Self::Element;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a * b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The image of a machine integer.
    fn from_i64(&self, n: i64) -> Self::Element {
        self.from_integer(&n.into())
    }

    /// The identity of addition.
    fn zero(&self) -> Self::Element {
        self.from_i64(0)
    }

    /// The identity of multiplication.
    fn one(&self) -> Self::Element {
        self.from_i64(1)
    }

    /// Whether the value `a` is an element of this ring. For example, 9 is not one of GF(7).
    ///
    /// The other methods assume that their arguments are elements. That is checked where values
    /// become an ideal, a point or a word.
    fn is_element(&self, _a: &Self::Element) -> bool {
        true
    }

    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// Whether `a` is one.
    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `a^exponent`, where `0^0` is one.
    fn pow(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        let bits = (0..u64::BITS - exponent.leading_zeros()).map(|i| exponent >> i & 1 == 1);
        square_and_multiply(a, bits, || self.one(), |a, b| self.mul(a, b))
    }

    /// `a^exponent` for an exponent of any size.
    fn pow_big(&self, a: &Self::Element, exponent: &BigUint) -> Self::Element {
        power(a, exponent, self.one(), |a, b| self.mul(a, b))
    }

    /// The ring's name in messages, and in the header of a system file.
    fn name(&self) -> String {
        format!("{self:?}")
    }

    /// Appends `a` to `text`.
    ///
    /// The default writes `Debug`, which the parser reads back only if it is an integer whose image
    /// is `a`. Otherwise override this method and [`generator`](Self::generator).
    fn write(&self, a: &Self::Element, text: &mut String) {
        text.push_str(&format!("{a:?}"));
    }

    /// What [`write`](Self::write) appends.
    fn format(&self, a: &Self::Element) -> String {
        let mut text = String::new();
        self.write(a, &mut text);
        text
    }

    /// The name and value of the symbol that elements are written in, such as `a` in GF(2^8).
    fn generator(&self) -> Option<(&str, Self::Element)> {
        None
    }

    /// The names and values of all such symbols, in a ring that may have several.
    fn symbols(&self) -> Vec<(&str, Self::Element)> {
        Vec::from_iter(self.generator())
    }

    /// The size of `a` in bits, in a ring whose elements grow with arithmetic. Zero in any other.
    fn bit_size(&self, _a: &Self::Element) -> u64 {
        0
    }

    /// Fails if `a` stands for a result that passed a limit on size. Arithmetic cannot fail, so it
    /// passes such a value on.
    #[doc(hidden)]
    #[inline]
    fn check_size(&self, _a: &Self::Element, _: Internal) -> Result<()> {
        Ok(())
    }

    /// About how many word operations `a * b` takes.
    #[doc(hidden)]
    fn cost_of_product(&self, a: &Self::Element, b: &Self::Element, _: Internal) -> f64 {
        word_size(self, a) * word_size(self, b)
    }

    /// The same for `a + b`.
    #[doc(hidden)]
    fn cost_of_sum(&self, a: &Self::Element, b: &Self::Element, _: Internal) -> f64 {
        PRODUCTS_PER_SUM * self.cost_of_product(a, b, Internal)
    }

    /// The same for the inverse of `a`, where that takes much longer than making `a` did.
    #[doc(hidden)]
    fn cost_of_inverse(&self, _a: &Self::Element, _: Internal) -> f64 {
        0.0
    }

    /// In multiplying out polynomials, a pair of coefficients takes about the product of their weights in word
    /// operations.
    #[doc(hidden)]
    fn weight_in_expansion(&self, a: &Self::Element, _: Internal) -> f64 {
        word_size(self, a)
    }

    /// The ring's own way to multiply polynomials, if it pays when the shorter has this `length`.
    #[doc(hidden)]
    fn convolution(&self, _length: usize, _: Internal) -> Option<Convolution<Self>> {
        None
    }

    /// `row += factor * other`, over the length of the shorter.
    fn add_multiple(
        &self,
        row: &mut [Self::Element],
        factor: &Self::Element,
        other: &[Self::Element],
    ) {
        for (a, b) in row.iter_mut().zip(other) {
            if !self.is_zero(b) {
                *a = self.add(a, &self.mul(factor, b));
            }
        }
    }

    /// `row += Σ factors[i] * rows[i]`, where `rows` holds rows as long as `row`, end to end.
    fn add_combination(
        &self,
        row: &mut [Self::Element],
        factors: &[Self::Element],
        rows: &[Self::Element],
    ) {
        add_each_multiple(self, row, factors, rows);
    }

    /// `Σ a[i] * b[i]`, over the length of the shorter.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter()
            .zip(b)
            .fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }
}

/// The [size](Ring::bit_size) of `a` in words, which is at least one.
pub(crate) fn word_size<R: Ring>(ring: &R, a: &R::Element) -> f64 {
    (ring.bit_size(a) / u64::from(u64::BITS) + 1) as f64
}

/// Fails unless all the `values` are elements of `ring`.
pub(crate) fn check_elements<'a, R: Ring>(
    ring: &R,
    values: impl IntoIterator<Item = &'a R::Element>,
) -> Result<()> {
    match values.into_iter().find(|value| !ring.is_element(value)) {
        Some(value) => Err(Error::InvalidArgument(format!(
            "{value:?} is not an element of {}",
            ring.name()
        ))),
        None => Ok(()),
    }
}

/// [`Ring::add_combination`], one row at a time.
pub(crate) fn add_each_multiple<R: Ring>(
    ring: &R,
    row: &mut [R::Element],
    factors: &[R::Element],
    rows: &[R::Element],
) {
    for (factor, other) in factors.iter().zip(rows.chunks(row.len().max(1))) {
        if !ring.is_zero(factor) {
            ring.add_multiple(row, factor, other);
        }
    }
}
