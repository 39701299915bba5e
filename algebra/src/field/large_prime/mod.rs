//! GF(p) for a prime of several words.

mod montgomery;

use std::fmt;
use std::sync::{Arc, OnceLock};

use montgomery::{MOST_WORDS, Modulus, Words};
use num_bigint::{BigInt, BigUint, Sign};

use super::block::conversions;
use crate::error::{Error, Result};
use crate::kernel::channels::Conversions;
use crate::number;
use crate::ring::{
    BuiltIn, Convolution, Field, FiniteField, Internal, Ring, Sampler, convolution_by_integers,
};

/// A message shows a characteristic of up to this many bits, and only the length of a longer one.
const MOST_BITS_SHOWN: u64 = 512;

/// The integers modulo an odd prime of up to 4,096 bits.
///
/// Up to 256 bits, an element needs no allocation. Below 2^64, [`PrimeField`](crate::PrimeField) is faster.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{BigUint, FiniteField, LargePrimeField, Ring};
///
/// let p = (BigUint::from(1u8) << 255u32) - 19u8;
/// let field = LargePrimeField::new(p.clone())?;
/// assert_eq!(field.format(&field.pow(&field.from_i64(2), 256)), "38");
/// assert_eq!(field.characteristic_big(), p);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct LargePrimeField(Arc<Parts>);

struct Parts {
    p: BigUint,
    modulus: Modulus,
    conversions: OnceLock<Arc<Conversions>>,
}

impl PartialEq for Parts {
    fn eq(&self, other: &Self) -> bool {
        self.p == other.p
    }
}

/// An element of a [`LargePrimeField`]. [`FiniteField::index`] gives it as an integer.
#[derive(PartialEq, Eq, Hash)]
pub struct Residue(Words);

impl Residue {
    /// The words of the integer, lowest first.
    pub(super) fn words(&self) -> &[u64] {
        &self.0
    }

    /// The inverse of [`words`](Self::words).
    pub(super) fn from_words(words: &[u64]) -> Self {
        Self(Words::from_slice(words))
    }

    fn to_integer(&self) -> BigUint {
        let halves = |&word: &u64| [word as u32, (word >> u32::BITS) as u32];
        BigUint::new(self.0.iter().flat_map(halves).collect())
    }
}

impl Clone for Residue {
    // The derived method would copy the words one by one.
    #[inline]
    fn clone(&self) -> Self {
        Self(Words::from_slice(&self.0))
    }
}

impl fmt::Debug for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_integer().fmt(f)
    }
}

impl LargePrimeField {
    /// The most bits that the prime can have.
    pub const MAX_BITS: u64 = MOST_WORDS as u64 * u64::BITS as u64;

    /// GF(`p`). Past 2^64, [`number::is_prime`] decides whether `p` is prime.
    pub fn new(p: BigUint) -> Result<Self> {
        let bits = p.bits();
        if bits > Self::MAX_BITS {
            return Err(Error::TooLarge(format!(
                "the characteristic has {bits} bits, and the limit is {}",
                Self::MAX_BITS
            )));
        }
        if !number::is_prime(&p) {
            return Err(Error::InvalidField(if bits <= MOST_BITS_SHOWN {
                format!("the characteristic {p} is not prime")
            } else {
                format!("the characteristic, of {bits} bits, is not prime")
            }));
        }
        if !p.bit(0) {
            let fault = "the prime of a LargePrimeField must be odd; GF(2) is a PrimeField";
            return Err(Error::InvalidArgument(fault.into()));
        }
        let modulus = Modulus::new(&p);
        Ok(Self(Arc::new(Parts {
            p,
            modulus,
            conversions: OnceLock::new(),
        })))
    }

    fn modulus(&self) -> &Modulus {
        &self.0.modulus
    }

    pub(super) fn bits(&self) -> u64 {
        self.0.p.bits()
    }

    /// Reduction divides by 2 to this power, the *radix*.
    pub(super) fn radix_bits(&self) -> usize {
        self.modulus().radix_bits()
    }

    /// The residue of n over the radix, for an n below the radix that has these `words`.
    pub(super) fn divide_by_radix(&self, words: impl Iterator<Item = u64>) -> Residue {
        Residue(self.modulus().quotient_by_radix(words))
    }

    /// The tables of F4's arithmetic, which are made when they are first needed.
    pub(super) fn conversions(&self) -> Arc<Conversions> {
        self.0
            .conversions
            .get_or_init(|| Arc::new(conversions(self)))
            .clone()
    }

    /// The residue with these `words`, which must be below the prime.
    pub(super) fn with_words(&self, words: impl Iterator<Item = u64>) -> Residue {
        let mut residue = self.zero();
        for (place, word) in residue.0.iter_mut().zip(words) {
            *place = word;
        }
        residue
    }

    /// [`Ring::dot`] for elements that are not side by side.
    pub(crate) fn dot_of<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Residue, &'a Residue)>,
    ) -> Residue {
        Residue(self.modulus().dot(pairs.map(|(a, b)| (&a.0, &b.0))))
    }

    /// [`Ring::add_multiple`] for elements that are not side by side.
    pub(crate) fn add_multiples<'a>(
        &self,
        factor: &Residue,
        pairs: impl Iterator<Item = (&'a mut Residue, &'a Residue)>,
    ) {
        let pairs = pairs.map(|(a, b)| (&mut a.0, &b.0));
        self.modulus().add_multiples(&factor.0, pairs);
    }
}

impl fmt::Debug for LargePrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name())
    }
}

impl Ring for LargePrimeField {
    type Element = Residue;

    fn from_integer(&self, n: &BigInt) -> Residue {
        let residue = self.element(n.magnitude());
        if n.sign() == Sign::Minus {
            self.neg(&residue)
        } else {
            residue
        }
    }
    fn zero(&self) -> Residue {
        Residue(Words::from_elem(0, self.modulus().word_count()))
    }
    fn one(&self) -> Residue {
        self.with_words([1].into_iter())
    }
    fn is_zero(&self, a: &Residue) -> bool {
        a.0.iter().all(|&word| word == 0)
    }
    fn add(&self, a: &Residue, b: &Residue) -> Residue {
        Residue(self.modulus().add(&a.0, &b.0))
    }
    fn sub(&self, a: &Residue, b: &Residue) -> Residue {
        Residue(self.modulus().sub(&a.0, &b.0))
    }
    fn neg(&self, a: &Residue) -> Residue {
        self.sub(&self.zero(), a)
    }
    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        Residue(self.modulus().mul(&a.0, &b.0))
    }
    fn is_element(&self, a: &Residue) -> bool {
        self.modulus().exceeds(&a.0)
    }

    fn name(&self) -> String {
        format!("GF({})", self.0.p)
    }
    fn convolution(&self, length: usize, _: Internal) -> Option<Convolution<Self>> {
        convolution_by_integers(length)
    }
    fn add_multiple(&self, row: &mut [Residue], factor: &Residue, other: &[Residue]) {
        self.add_multiples(factor, row.iter_mut().zip(other));
    }
    fn dot(&self, a: &[Residue], b: &[Residue]) -> Residue {
        self.dot_of(a.iter().zip(b))
    }
}

impl Field for LargePrimeField {
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::LargePrime);

    fn inverse(&self, a: &Residue) -> Option<Residue> {
        Some(self.element(&a.to_integer().modinv(&self.0.p)?))
    }

    fn sampler(&self, _: Internal) -> Option<Sampler<Self>> {
        Some(Sampler::of(self))
    }
}

impl FiniteField for LargePrimeField {
    fn characteristic(&self) -> u64 {
        u64::try_from(&self.0.p).unwrap_or(0)
    }
    fn characteristic_big(&self) -> BigUint {
        self.0.p.clone()
    }
    fn degree(&self) -> u32 {
        1
    }
    fn element(&self, index: &BigUint) -> Residue {
        Residue(self.modulus().words_of(&(index % &self.0.p)))
    }
    fn index(&self, a: &Residue) -> BigUint {
        a.to_integer()
    }
}
