//! GF(2^m) in one word.
//!
//! A sum is an exclusive or. A product comes from tables of logarithms in a small field, and from a
//! multiplication without carries in a larger one.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::block::{BitBlocks, ByteBlocks, ScalarBlocks, WordSizedBlocks};
use super::logarithms::{LARGEST_TABLE, Logarithms};
use super::{ByteField, ExtensionField, GaloisField, PrimeField};
use crate::error::{Error, Result};
use crate::kernel::carryless;
use crate::random::Random;
use crate::ring::{BuiltIn, Field, FiniteField, Internal, Ring};
use crate::univariate::Univariate;

/// GF(2^m) for m up to 64. Bit i of an element is its coefficient of a^i.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{BinaryField, Ring};
///
/// let aes = BinaryField::with_modulus(0x11b)?;
/// assert_eq!(aes.mul(&0x53, &0xca), 1);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BinaryField {
    modulus: carryless::Modulus,
    logarithms: Option<Arc<Logarithms>>,
    /// The same field as polynomials, which supplies its name and the spelling of its elements.
    quotient: ExtensionField<PrimeField>,
}

impl BinaryField {
    /// GF(2^`degree`) with the default modulus of [`ExtensionField::with_degree`].
    pub fn new(degree: u32) -> Result<Self> {
        Self::from_quotient(ExtensionField::with_degree(2, degree)?)
    }

    /// GF(2)\[a\] modulo the irreducible polynomial whose coefficients are the bits of `modulus`.
    pub fn with_modulus(modulus: u128) -> Result<Self> {
        let base = PrimeField::unchecked(2);
        let bits = (0..u128::BITS).map(|i| (modulus >> i & 1) as u64);
        let polynomial = Univariate::new(&base, bits);
        Self::from_quotient(ExtensionField::new(base, polynomial, "a")?)
    }

    pub(super) fn from_quotient(quotient: ExtensionField<PrimeField>) -> Result<Self> {
        let degree = quotient.degree();
        if degree > u64::BITS {
            return Err(Error::InvalidField(format!(
                "GF(2^{degree}) does not fit in 64 bits"
            )));
        }
        let bits = quotient.modulus().coefficients().iter().rev();
        let modulus = carryless::Modulus::new(bits.fold(0, |high, &c| high << 1 | u128::from(c)));
        let logarithms = if degree <= LARGEST_TABLE.ilog2() {
            Some(Arc::new(Logarithms::new(1 << degree, |a, b| {
                modulus.mul(*a, *b)
            })))
        } else {
            None
        };
        Ok(Self {
            modulus,
            logarithms,
            quotient,
        })
    }

    /// The fastest block arithmetic for this field.
    pub(crate) fn block_arithmetic(&self) -> WordSizedBlocks {
        if self.is_binary(Internal) {
            return WordSizedBlocks::Bits(BitBlocks::new());
        }
        match ByteField::new(self) {
            Ok(bytes) => WordSizedBlocks::Bytes(ByteBlocks::new(self.clone(), bytes)),
            Err(_) => WordSizedBlocks::Scalars(ScalarBlocks::new(GaloisField::from(self.clone()))),
        }
    }

    /// The element with all its bits set. As a number, it is also the count of units.
    fn mask(&self) -> u64 {
        u64::MAX >> (u64::BITS - self.degree())
    }

    /// Whether it computes by tables of logarithms.
    pub(super) fn has_tables(&self) -> bool {
        self.logarithms.is_some()
    }
}

impl PartialEq for BinaryField {
    fn eq(&self, other: &Self) -> bool {
        self.quotient == other.quotient
    }
}

impl Ring for BinaryField {
    type Element = u64;

    fn from_integer(&self, n: &BigInt) -> u64 {
        n.bit(0).into()
    }
    #[inline]
    fn from_i64(&self, n: i64) -> u64 {
        n as u64 & 1
    }
    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }
    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        *a
    }
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match &self.logarithms {
            Some(logarithms) => logarithms.mul(*a, *b),
            None => self.modulus.mul(*a, *b),
        }
    }
    #[inline]
    fn is_element(&self, a: &u64) -> bool {
        *a <= self.mask()
    }

    #[inline]
    fn add_multiple(&self, row: &mut [u64], factor: &u64, other: &[u64]) {
        match (*factor, &self.logarithms) {
            (0, _) => {}
            (1, _) => row.iter_mut().zip(other).for_each(|(a, b)| *a ^= b),
            (_, Some(logarithms)) => logarithms.add_binary_multiple(row, *factor, other),
            (_, None) => self.modulus.add_multiple(row, *factor, other),
        }
    }

    fn name(&self) -> String {
        self.quotient.name()
    }
    fn write(&self, a: &u64, text: &mut String) {
        let polynomial = self.quotient.element(&self.index(a));
        self.quotient.write(&polynomial, text);
    }
    fn generator(&self) -> Option<(&str, u64)> {
        let (name, polynomial) = self.quotient.generator()?;
        Some((name, self.element(&self.quotient.index(&polynomial))))
    }
}

impl Field for BinaryField {
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::WordSized);

    fn inverse(&self, a: &u64) -> Option<u64> {
        match &self.logarithms {
            _ if *a == 0 => None,
            Some(logarithms) => Some(logarithms.inverse(*a)),
            // A unit to the power q − 1 is one.
            None => Some(self.pow(a, self.mask() - 1)),
        }
    }

    fn is_binary(&self, _: Internal) -> bool {
        self.degree() == 1
    }
}

impl FiniteField for BinaryField {
    fn characteristic(&self) -> u64 {
        2
    }
    fn degree(&self) -> u32 {
        self.modulus.degree()
    }
    fn element(&self, index: &BigUint) -> u64 {
        index.iter_u64_digits().next().unwrap_or(0) & self.mask()
    }
    fn index(&self, a: &u64) -> BigUint {
        (*a).into()
    }
    fn random_element(&self, random: &mut Random) -> u64 {
        random.word() & self.mask()
    }
}
