//! The traits of fields and of finite fields.

use std::any::Any;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{BuiltIn, Ring};
use crate::random::Random;

/// A ring in which every non-zero element has an inverse.
///
/// Five methods make a field that runs through every engine:
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{BigInt, Field, Lex, PolynomialRing, Ring};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Gf3;
///
/// impl Ring for Gf3 {
///     type Element = u8;
///     fn from_integer(&self, n: &BigInt) -> u8 { u8::try_from((n % 3 + 3) % 3).unwrap() }
///     fn add(&self, a: &u8, b: &u8) -> u8 { (a + b) % 3 }
///     fn neg(&self, a: &u8) -> u8 { (3 - a) % 3 }
///     fn mul(&self, a: &u8, b: &u8) -> u8 { a * b % 3 }
/// }
///
/// impl Field for Gf3 {
///     fn inverse(&self, a: &u8) -> Option<u8> { (*a != 0).then_some(*a) }
/// }
///
/// let ring = PolynomialRing::new(Gf3, ["x", "y"], Lex)?;
/// let basis = ring.parse_ideal("x^2 + y, x*y - 1")?.groebner_basis()?;
/// assert_eq!(basis.to_string(), "y^3+1,\nx+y^2");
/// # Ok::<(), escalier::Error>(())
/// ```
pub trait Field: Ring {
    /// `1 / a`, or `None` for zero.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// `a / b`, or `None` if `b` is zero.
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        Some(self.mul(a, &self.inverse(b)?))
    }

    /// Which of the fields with algorithms of their own this is, if any.
    #[doc(hidden)]
    const BUILT_IN: Option<BuiltIn> = None;

    /// The field that this one stands for, which is itself unless it is a wrapper.
    #[doc(hidden)]
    fn unwrapped(&self, _: Internal) -> &dyn Any {
        self
    }

    /// The element of that field which `a` stands for.
    #[doc(hidden)]
    fn unwrap_element(a: &Self::Element, _: Internal) -> &dyn Any {
        a
    }

    /// The inverse of `unwrap_element`.
    #[doc(hidden)]
    fn wrap_element(a: &dyn Any, _: Internal) -> Option<Self::Element> {
        a.downcast_ref().cloned()
    }

    /// Whether this is GF(2), whose vectors are kept as bits.
    #[doc(hidden)]
    fn is_binary(&self, _: Internal) -> bool {
        false
    }

    /// The way to draw random elements, which lets F4 reduce random combinations of its rows.
    #[doc(hidden)]
    fn sampler(&self, _: Internal) -> Option<Sampler<Self>> {
        None
    }
}

/// Other crates cannot name this, so they can neither call nor override a method that takes it.
pub struct Internal;

/// Draws uniformly random elements of a field, for code that does not know the field to be finite.
pub struct Sampler<F: Field> {
    /// The logarithm to base 2 of the size of the field.
    pub(crate) entropy: f64,
    pub(crate) draw: fn(&F, &mut Random) -> F::Element,
}

impl<F: FiniteField> Sampler<F> {
    pub(crate) fn of(field: &F) -> Self {
        Self {
            entropy: size_in_bits(field),
            draw: F::random_element,
        }
    }
}

/// The logarithm to base 2 of the size of a `field`, or a little less if its prime is huge.
pub(crate) fn size_in_bits<F: FiniteField>(field: &F) -> f64 {
    let p = field.characteristic_big();
    let bits = p.to_f64().filter(|p| p.is_finite()).map(f64::log2);
    bits.unwrap_or((p.bits() - 1) as f64) * f64::from(field.degree())
}

/// The inverse of a pivot or a leading coefficient, which is never zero.
pub(crate) fn invert<F: Field>(field: &F, nonzero: &F::Element) -> F::Element {
    field
        .inverse(nonzero)
        .expect("a non-zero element of a field has an inverse")
}

/// A field with finitely many elements, numbered from zero.
///
/// In the built-in fields, the base-p digits of an element's index are its coefficients.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{FiniteField, GaloisField, Random, Ring};
///
/// let field = GaloisField::new(5, 3)?;
/// let x = field.random_element(&mut Random::from_seed(1));
/// assert_eq!(field.pow_big(&x, &field.size()), x);
/// # Ok::<(), escalier::Error>(())
/// ```
pub trait FiniteField: Field {
    /// The prime p, or zero if it does not fit in a word.
    fn characteristic(&self) -> u64;

    /// The prime p, of any size. A field whose prime does not fit in a word must override this.
    fn characteristic_big(&self) -> BigUint {
        self.characteristic().into()
    }

    /// The degree m over GF(p).
    fn degree(&self) -> u32;

    /// The element numbered `index`, taken modulo the size. Zero and one are numbered 0 and 1.
    fn element(&self, index: &BigUint) -> Self::Element;

    /// The number of `a`.
    fn index(&self, a: &Self::Element) -> BigUint;

    /// The number of elements, p^m.
    fn size(&self) -> BigUint {
        self.characteristic_big().pow(self.degree())
    }

    /// A uniformly random element.
    fn random_element(&self, random: &mut Random) -> Self::Element {
        self.element(&random.below_big(&self.size()))
    }
}
