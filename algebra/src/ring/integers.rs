//! The ring Z.

use num_bigint::{BigInt, BigUint};
use num_traits::{Euclid, One, Signed, Zero};

use super::{Convolution, EuclideanDomain, Internal, Ring, convolve_integers, lehmer};

/// The integers, of any size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Integers;

impl Ring for Integers {
    type Element = BigInt;

    fn from_integer(&self, n: &BigInt) -> BigInt {
        n.clone()
    }
    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }
    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a - b
    }
    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }
    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }
    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }
    fn is_one(&self, a: &BigInt) -> bool {
        a.is_one()
    }
    fn bit_size(&self, a: &BigInt) -> u64 {
        a.bits()
    }
    fn convolution(&self, _length: usize, _: Internal) -> Option<Convolution<Self>> {
        Some(|_, a, b| convolve_integers(a, b))
    }
    fn name(&self) -> String {
        "ZZ".into()
    }
}

impl EuclideanDomain for Integers {
    fn div_rem(&self, a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
        if b.is_zero() {
            (BigInt::ZERO, a.clone())
        } else {
            a.div_rem_euclid(b)
        }
    }

    fn normalizing_unit(&self, a: &BigInt) -> BigInt {
        if a.is_negative() {
            -BigInt::one()
        } else {
            BigInt::one()
        }
    }

    fn gcd(&self, a: &BigInt, b: &BigInt) -> BigInt {
        lehmer::gcd(a.magnitude(), b.magnitude()).into()
    }

    fn pow_mod(&self, a: &BigInt, exponent: &BigUint, modulus: &BigInt) -> BigInt {
        if modulus.is_zero() {
            return self.pow_big(a, exponent);
        }
        // For an odd modulus, `modpow` avoids the division at each step that `power` would need.
        let base = self.rem(a, modulus);
        base.magnitude()
            .modpow(exponent, modulus.magnitude())
            .into()
    }
}

impl Integers {
    /// The greatest common divisor of all the `values`.
    pub(crate) fn content<'a>(&self, values: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
        let mut content = BigInt::ZERO;
        for value in values {
            content = self.gcd(&content, value);
            if content.is_one() {
                break;
            }
        }
        content
    }

    /// The number of least magnitude that is congruent to `n`.
    pub(crate) fn least_residue(&self, n: &BigInt, modulus: &BigInt) -> BigInt {
        let residue = self.rem(n, modulus);
        if &residue << 1 > *modulus {
            residue - modulus
        } else {
            residue
        }
    }

    /// Divides the `values` by their greatest common divisor.
    pub(crate) fn make_primitive(&self, values: &mut [BigInt]) {
        let content = self.content(values.iter());
        if content > BigInt::one() {
            for value in values {
                *value /= &content;
            }
        }
    }
}
