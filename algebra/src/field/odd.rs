//! Extensions of odd characteristic in one word.
//!
//! A small field computes by tables of logarithms. A larger one converts its elements to
//! polynomials and back.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::digits::{digits, from_digits};
use super::logarithms::{LARGEST_TABLE, Logarithms};
use super::{ExtensionField, PrimeField};
use crate::error::{Error, Result};
use crate::ring::{Field, FiniteField, Ring};
use crate::univariate::Univariate;

/// GF(3^40) has the highest degree of those that fit.
const LARGEST_DEGREE: usize = 40;

/// Below this, the products of digits can be summed without reduction. A larger prime has degree two.
const LEAST_LONG_PRIME: u64 = 1 << 30;

/// An extension of odd characteristic with each element stored as its index.
#[derive(Clone, Debug)]
pub(super) struct OddField {
    quotient: ExtensionField<PrimeField>,
    size: u64,
    logarithms: Option<Arc<Logarithms>>,
}

impl PartialEq for OddField {
    fn eq(&self, other: &Self) -> bool {
        self.quotient == other.quotient
    }
}

impl OddField {
    pub(super) fn new(quotient: ExtensionField<PrimeField>) -> Result<Self> {
        let p = quotient.characteristic();
        let degree = quotient.degree();
        let size = p.checked_pow(degree).ok_or_else(|| {
            Error::InvalidField(format!("GF({p}^{degree}) does not fit in 64 bits"))
        })?;
        let mut field = Self {
            quotient,
            size,
            logarithms: None,
        };
        if size <= LARGEST_TABLE {
            let tables = Logarithms::new(size, |a, b| field.mul(a, b));
            field.logarithms = Some(Arc::new(tables.with_addition(|a, b| field.add(a, b))));
        }
        Ok(field)
    }

    fn polynomial_of(&self, a: u64) -> Univariate<u64> {
        let coefficients = digits(a, self.characteristic()).take(self.degree() as usize);
        Univariate::new(self.quotient.base(), coefficients)
    }

    fn index_of(&self, a: &Univariate<u64>) -> u64 {
        from_digits(a.coefficients(), self.characteristic())
    }

    /// Combines the base-p digits of `a` and `b` place by place. Two zeros must give zero.
    fn digitwise(&self, mut a: u64, mut b: u64, combine: impl Fn(&u64, &u64) -> u64) -> u64 {
        let p = self.characteristic();
        let mut place = 1;
        let mut result = 0;
        while a != 0 || b != 0 {
            result += place * combine(&(a % p), &(b % p));
            a /= p;
            b /= p;
            place *= p;
        }
        result
    }

    /// The product as polynomials modulo the modulus, with no allocation.
    fn product_of_digits(&self, a: u64, b: u64) -> u64 {
        let scalars = self.quotient.base();
        let p = self.characteristic();
        let degree = self.degree() as usize;
        let mut digits_of_b = [0; LARGEST_DEGREE];
        for (slot, digit) in digits_of_b[..degree].iter_mut().zip(digits(b, p)) {
            *slot = digit;
        }
        let add_multiple = |sums: &mut [u64], factor: u64, digits: &[u64]| {
            if p >= LEAST_LONG_PRIME {
                return scalars.add_multiple(sums, &factor, digits);
            }
            for (sum, digit) in sums.iter_mut().zip(digits) {
                *sum += factor * digit;
            }
        };
        let mut product = [0; 2 * LARGEST_DEGREE];
        for (shift, digit) in digits(a, p).take(degree).enumerate() {
            add_multiple(&mut product[shift..], digit, &digits_of_b[..degree]);
        }
        let modulus = &self.quotient.modulus().coefficients()[..degree];
        for shift in (0..degree - 1).rev() {
            let factor = scalars.neg(&(product[shift + degree] % p));
            add_multiple(&mut product[shift..], factor, modulus);
        }
        for sum in &mut product[..degree] {
            *sum %= p;
        }
        from_digits(&product[..degree], p)
    }

    /// Whether it computes by tables of logarithms.
    pub(super) fn has_tables(&self) -> bool {
        self.logarithms.is_some()
    }
}

impl Ring for OddField {
    type Element = u64;

    fn from_integer(&self, n: &BigInt) -> u64 {
        self.quotient.base().from_integer(n)
    }
    fn zero(&self) -> u64 {
        0
    }

    fn from_i64(&self, n: i64) -> u64 {
        self.quotient.base().from_i64(n)
    }
    #[inline]
    fn is_element(&self, a: &u64) -> bool {
        *a < self.size
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        match &self.logarithms {
            Some(logarithms) => logarithms.add(*a, *b),
            None => self.digitwise(*a, *b, |x, y| self.quotient.base().add(x, y)),
        }
    }
    fn neg(&self, a: &u64) -> u64 {
        self.digitwise(0, *a, |x, y| self.quotient.base().sub(x, y))
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match &self.logarithms {
            Some(logarithms) => logarithms.mul(*a, *b),
            None => self.product_of_digits(*a, *b),
        }
    }
    fn name(&self) -> String {
        self.quotient.name()
    }
    fn write(&self, a: &u64, text: &mut String) {
        self.quotient.write(&self.polynomial_of(*a), text);
    }
    fn generator(&self) -> Option<(&str, u64)> {
        let (name, polynomial) = self.quotient.generator()?;
        Some((name, self.index_of(&polynomial)))
    }
}

impl Field for OddField {
    fn inverse(&self, a: &u64) -> Option<u64> {
        match &self.logarithms {
            _ if *a == 0 => None,
            Some(logarithms) => Some(logarithms.inverse(*a)),
            None => {
                let inverse = self.quotient.inverse(&self.polynomial_of(*a))?;
                Some(self.index_of(&inverse))
            }
        }
    }
}

impl FiniteField for OddField {
    fn characteristic(&self) -> u64 {
        self.quotient.characteristic()
    }
    fn degree(&self) -> u32 {
        self.quotient.degree()
    }
    fn element(&self, index: &BigUint) -> u64 {
        (index % self.size).iter_u64_digits().next().unwrap_or(0)
    }
    fn index(&self, a: &u64) -> BigUint {
        (*a).into()
    }
}
