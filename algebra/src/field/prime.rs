//! GF(p) for a prime that fits in a word.
//!
//! Single elements use the arithmetic of `WordResidues`. For an odd p below 2^31, operations on
//! rows go to the vector kernels, and only the entries after the last whole vector are left over.
//! For a larger p, a sum of products is reduced only at its end.

use num_bigint::{BigInt, BigUint};

use super::block::{BitBlocks, LongWordBlocks, WordBlocks, WordSizedBlocks};
use crate::error::{Error, Result};
use crate::kernel::{self, SmallModulus};
use crate::number;
use crate::random::Random;
use crate::ring::{
    BuiltIn, Convolution, Field, FiniteField, Internal, Ring, TripleWord, WordResidues,
    add_each_multiple,
};

/// Transforms pay from these lengths on, for each prime that they take: with the vector kernels and without.
const SHORTEST_FOR_TRANSFORMS_OF_SMALL: usize = 96;
const SHORTEST_FOR_TRANSFORMS: usize = 28;

/// A combination of this many rows is summed first, and reduced once.
const FEWEST_ROWS_TO_SUM: usize = 8;

/// The integers modulo a prime below 2^64. Elements are `0..p`.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Field, PrimeField};
///
/// assert_eq!(PrimeField::new(97)?.inverse(&22), Some(75));
/// assert!(PrimeField::new(91).is_err());
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    residues: WordResidues,
    /// Present when the vector kernels apply.
    small: Option<SmallModulus>,
}

impl PrimeField {
    /// The field of a random prime of 62 bits. There are more than 2^55 of those.
    pub(crate) fn random(random: &mut Random) -> Self {
        Self::random_of_size(62, random)
    }

    /// The same for any number of `bits`.
    pub(crate) fn random_of_size(bits: u32, random: &mut Random) -> Self {
        let least = 1 << (bits - 1);
        loop {
            let odd = least | random.below(least) | 1;
            if crate::number::is_prime_word(odd) {
                return Self::unchecked(odd);
            }
        }
    }

    /// GF(`p`).
    pub fn new(p: u64) -> Result<Self> {
        if !number::is_prime_word(p) {
            return Err(Error::InvalidField(format!(
                "the characteristic {p} is not prime"
            )));
        }
        Ok(Self::unchecked(p))
    }

    /// GF(`p`), for a `p` that is known to be a prime.
    pub(crate) fn unchecked(p: u64) -> Self {
        Self {
            residues: WordResidues::new(p),
            small: SmallModulus::new(p),
        }
    }

    /// The fastest block arithmetic for this field.
    pub(crate) fn block_arithmetic(&self) -> WordSizedBlocks {
        match self.small {
            Some(modulus) => WordSizedBlocks::Words(WordBlocks::new(*self, modulus)),
            None if self.is_binary(Internal) => WordSizedBlocks::Bits(BitBlocks::new()),
            None => WordSizedBlocks::LongWords(LongWordBlocks::new(*self)),
        }
    }

    /// `x` modulo p.
    #[inline]
    pub(crate) fn reduce_word(&self, x: u64) -> u64 {
        self.residues.reduce_word(x)
    }

    /// A `sum` modulo p.
    #[inline]
    pub(crate) fn reduce_sum(&self, sum: &TripleWord) -> u64 {
        self.residues.reduce_sum(sum)
    }

    /// The product of two polynomials, by transforms.
    pub(super) fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.residues.convolve(a, b)
    }

    /// `sum + a * b`, with one reduction.
    #[inline]
    pub(crate) fn multiply_add(&self, sum: u64, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        self.residues.reduce_double_word(product + u128::from(sum))
    }
}

impl Ring for PrimeField {
    type Element = u64;

    fn from_integer(&self, n: &BigInt) -> u64 {
        self.residues.from_integer(n)
    }
    #[inline]
    fn from_i64(&self, n: i64) -> u64 {
        self.residues.from_i64(n)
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
        self.residues.add(a, b)
    }
    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.residues.sub(a, b)
    }
    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.residues.neg(a)
    }
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.residues.mul(a, b)
    }
    #[inline]
    fn is_element(&self, a: &u64) -> bool {
        self.residues.is_element(a)
    }

    fn name(&self) -> String {
        format!("GF({})", self.characteristic())
    }
    fn write(&self, a: &u64, text: &mut String) {
        text.push_str(itoa::Buffer::new().format(*a));
    }

    fn convolution(&self, length: usize, _: Internal) -> Option<Convolution<Self>> {
        let shortest = match self.small {
            Some(_) => SHORTEST_FOR_TRANSFORMS_OF_SMALL,
            None => SHORTEST_FOR_TRANSFORMS,
        };
        (length >= shortest && length >= shortest * self.residues.primes_for_convolution(length))
            .then_some(|field, a, b| field.convolve(a, b))
    }

    fn add_multiple(&self, row: &mut [u64], factor: &u64, other: &[u64]) {
        let Some(modulus) = self.small else {
            for (a, b) in row.iter_mut().zip(other) {
                *a = self.multiply_add(*a, *factor, *b);
            }
            return;
        };
        let done = kernel::words::add_multiple(modulus, row, *factor, other);
        for (a, b) in row[done..].iter_mut().zip(&other[done..]) {
            *a = self.add(a, &self.mul(factor, b));
        }
    }

    fn add_combination(&self, row: &mut [u64], factors: &[u64], rows: &[u64]) {
        match self.small {
            Some(modulus) if row.len() >= kernel::words::LANES => {
                kernel::words::add_combination(modulus, row, factors, rows);
            }
            None if factors.len() >= FEWEST_ROWS_TO_SUM && !row.is_empty() => {
                let mut sums: Vec<TripleWord> = row.iter().map(|&a| u128::from(a).into()).collect();
                for (&factor, other) in factors
                    .iter()
                    .zip(rows.chunks(row.len()))
                    .filter(|(c, _)| **c != 0)
                {
                    for (sum, &b) in sums.iter_mut().zip(other) {
                        sum.add_product(factor, b);
                    }
                }
                for (a, sum) in row.iter_mut().zip(&sums) {
                    *a = self.reduce_sum(sum);
                }
            }
            _ => add_each_multiple(self, row, factors, rows),
        }
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let Some(modulus) = self.small else {
            let mut sum = TripleWord::default();
            for (&a, &b) in a.iter().zip(b) {
                sum.add_product(a, b);
            }
            return self.reduce_sum(&sum);
        };
        let (done, sum) = kernel::words::dot(modulus, a, b);
        let rest = a[done..].iter().zip(&b[done..]);
        rest.fold(self.reduce_word(sum), |sum, (a, b)| {
            self.add(&sum, &self.mul(a, b))
        })
    }
}

impl Field for PrimeField {
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::WordSized);

    fn inverse(&self, a: &u64) -> Option<u64> {
        match a {
            0 => None,
            1 => Some(1),
            // By Fermat's little theorem, a^(p − 1) is one.
            _ => Some(self.pow(a, self.characteristic() - 2)),
        }
    }

    fn is_binary(&self, _: Internal) -> bool {
        self.characteristic() == 2
    }
}

impl FiniteField for PrimeField {
    #[inline]
    fn characteristic(&self) -> u64 {
        self.residues.modulus()
    }
    fn degree(&self) -> u32 {
        1
    }
    fn element(&self, index: &BigUint) -> u64 {
        self.residues.reduce_big(index)
    }
    fn index(&self, a: &u64) -> BigUint {
        (*a).into()
    }
    fn random_element(&self, random: &mut Random) -> u64 {
        random.below(self.characteristic())
    }
}
