//! The rings in which one can tell the units.

use num_bigint::BigInt;
use num_traits::One;

use super::{EuclideanDomain, Field, Integers, PrincipalIdeal, Quotient, Ring};

/// A ring that can invert its units. Polynomials over it can be read from text, where `/` must
/// divide by a unit. Every [`Field`] is one.
pub trait Units: Ring {
    /// `1 / a`, if `a` is a unit.
    fn unit_inverse(&self, a: &Self::Element) -> Option<Self::Element>;
}

impl<F: Field> Units for F {
    fn unit_inverse(&self, a: &F::Element) -> Option<F::Element> {
        self.inverse(a)
    }
}

impl Units for Integers {
    fn unit_inverse(&self, a: &BigInt) -> Option<BigInt> {
        a.magnitude().is_one().then(|| a.clone())
    }
}

impl<R: EuclideanDomain> Units for Quotient<PrincipalIdeal<R>> {
    fn unit_inverse(&self, a: &R::Element) -> Option<R::Element> {
        self.inverse(a)
    }
}
