//! Products of long polynomials over Z and Z/n, by transforms.
//!
//! The product is taken over Z: modulo up to three primes, and then by Chinese remainders. A coefficient of
//! several words is first made a polynomial in 2^64, which is Kronecker's substitution.
//!
//! Reference: von zur Gathen and Gerhard, "Modern Computer Algebra" (1999), sections 8.3 and 8.4.

use std::sync::LazyLock;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Zero;

use super::transform::{Multiplier, PRIMES, Transform, below};
use super::{FiniteField, Ring, TripleWord, WordResidues};

/// A way to multiply two polynomials that are not zero, given by their coefficients.
pub(crate) type Convolution<R> =
    fn(&R, &[<R as Ring>::Element], &[<R as Ring>::Element]) -> Vec<<R as Ring>::Element>;

/// Each prime exceeds 2 to this power.
const PRIME_BITS: u32 = 61;

/// Over Z, the schoolbook method is faster if a factor has fewer coefficients, or fewer words in all.
const FEWEST_INTEGERS: usize = 16;
const FEWEST_WORDS: usize = 24;

/// The same modulo a large prime, whose residues must be converted first.
const FEWEST_LARGE_RESIDUES: usize = 128;

/// The coefficients of a product modulo some of the primes, in mixed radix: a + p·(b + q·c).
struct Digits(Vec<Vec<u64>>);

impl Digits {
    /// `factor(k, p, n)` gives factor k modulo p in n entries below 4p, or `None` if it repeats the first.
    fn of_product(
        prime_count: usize,
        length: usize,
        factor: &dyn Fn(usize, u64, usize) -> Option<Vec<u64>>,
    ) -> Self {
        // For each prime, the inverse of each earlier one.
        static INVERSES: LazyLock<[[Multiplier; 3]; 3]> = LazyLock::new(|| {
            PRIMES.map(|p| {
                PRIMES.map(|q| Multiplier::new(WordResidues::new(p).pow(&(q % p), p - 2), p))
            })
        });
        let padded = length.next_power_of_two();
        let mut digits: Vec<Vec<u64>> = Vec::new();
        for (index, &p) in PRIMES[..prime_count].iter().enumerate() {
            let first = factor(0, p, padded).expect("the first factor is always given");
            let mut image = Transform::shared(index, padded).convolve(first, factor(1, p, padded));
            image.truncate(length);
            for (earlier, inverse) in digits.iter().zip(INVERSES[index]) {
                for (x, digit) in image.iter_mut().zip(earlier) {
                    *x = below(inverse.times(*x + 2 * p - digit, p), p);
                }
            }
            digits.push(image);
        }
        Self(digits)
    }
}

impl WordResidues {
    /// How many primes a product takes whose shorter factor has this `length`.
    pub(crate) fn primes_for_convolution(&self, length: usize) -> usize {
        let bits = 2 * (self.modulus().ilog2() + 1) + length.max(1).ilog2() + 1;
        bits.div_ceil(PRIME_BITS) as usize
    }

    /// A [`Convolution`].
    pub(crate) fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let factor = |k: usize, p: u64, padded: usize| {
            (k == 0 || !std::ptr::eq(a, b)).then(|| {
                let mut entries = Vec::with_capacity(padded);
                entries.extend([a, b][k].iter().map(|&c| below(c, 2 * p)));
                entries.resize(padded, 0);
                entries
            })
        };
        let length = a.len() + b.len() - 1;
        let prime_count = self.primes_for_convolution(a.len().min(b.len()));
        let Digits(digits) = Digits::of_product(prime_count, length, &factor);
        let [p, q, _] = PRIMES.map(|p| self.reduce_word(p));
        let weights = [1, p, self.mul(&p, &q)];
        let coefficient = |i: usize| {
            let mut sum = TripleWord::default();
            for (digits, &weight) in digits.iter().zip(&weights) {
                sum.add_product(digits[i], weight);
            }
            self.reduce_sum(&sum)
        };
        (0..length).map(coefficient).collect()
    }
}

/// The convolution of a prime field of any size, if it pays at this `length`.
pub(crate) fn convolution_by_integers<F: FiniteField>(length: usize) -> Option<Convolution<F>> {
    (length >= FEWEST_LARGE_RESIDUES).then_some(|field, a, b| {
        let [a, b] = [a, b].map(|f| Vec::from_iter(f.iter().map(|c| field.index(c).into())));
        convolve_integers(&a, &b)
            .iter()
            .map(|c| field.from_integer(c))
            .collect()
    })
}

/// The product of two polynomials over Z that are not zero.
pub(crate) fn convolve_integers(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let length = a.len() + b.len() - 1;
    let widths = [a, b].map(|f| {
        f.iter()
            .map(|c| c.iter_u64_digits().len())
            .fold(1, usize::max)
    });
    let shortest = a.len().min(b.len());
    if shortest < FEWEST_INTEGERS || shortest * widths[0].min(widths[1]) < FEWEST_WORDS {
        let mut product = vec![BigInt::ZERO; length];
        for (shift, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            for (sum, y) in product[shift..].iter_mut().zip(b) {
                *sum += x * y;
            }
        }
        return product;
    }
    let stride = widths[0] + widths[1] - 1;
    let factor = |k: usize, p: u64, padded: usize| {
        let mut entries = vec![0; padded];
        for (entries, c) in entries.chunks_mut(stride).zip([a, b][k]) {
            for (entry, word) in entries.iter_mut().zip(c.iter_u64_digits()) {
                let word = below(word, 2 * p);
                *entry = if c.sign() == Sign::Minus {
                    3 * p - word
                } else {
                    word
                };
            }
        }
        Some(entries)
    };
    let digits = Digits::of_product(PRIMES.len(), length * stride, &factor);
    (0..length)
        .map(|i| digits.integer(i * stride, stride))
        .collect()
}

impl Digits {
    /// The sum of this `count` of signed entries, each a word further up than the last.
    fn integer(&self, start: usize, count: usize) -> BigInt {
        /// The carry out of the last entry fills this many words, with its sign.
        const CARRY_WORDS: usize = 3;
        let [p, q, r] = PRIMES.map(i128::from);
        let low_word = |x: i128| i128::from(x as u64);
        let mut words = Vec::with_capacity(count + CARRY_WORDS);
        let mut carry = 0i128;
        for i in start..start + count {
            let [a, b, c] = [0, 1, 2].map(|k| i128::from(self.0[k][i]));
            // Entries are far smaller than the product of the primes, so a large one is negative.
            let upper = b + q * if c > r / 2 { c - r } else { c };
            let low = low_word(carry) + a + p * low_word(upper);
            words.push(low as u64);
            carry = (carry >> u64::BITS) + (low >> u64::BITS) + p * (upper >> u64::BITS);
        }
        let is_negative = carry < 0;
        for _ in 0..CARRY_WORDS {
            words.push(carry as u64);
            carry >>= u64::BITS;
        }
        // In two's complement, the complement of a negative n is −n − 1.
        let mask = if is_negative { u64::MAX } else { 0 };
        let halves = words
            .iter()
            .flat_map(|word| [(word ^ mask) as u32, ((word ^ mask) >> u32::BITS) as u32]);
        let magnitude = BigInt::from(BigUint::new(halves.collect()));
        if is_negative { !magnitude } else { magnitude }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    fn by_definition(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
        let term = |k: usize, i: usize| Some(&a[i] * b.get(k.checked_sub(i)?)?);
        (0..a.len() + b.len() - 1)
            .map(|k| (0..a.len()).filter_map(|i| term(k, i)).sum())
            .collect()
    }

    #[test]
    fn products_of_integers_have_every_sign_and_size() {
        let mut random = Random::from_seed(1);
        for (length, bits) in [(3, 70), (30, 1), (33, 64), (64, 129), (17, 700)] {
            let mut signed =
                |bits| BigInt::from(random.bits(bits)) - BigInt::from(random.bits(bits));
            let a: Vec<_> = (0..length).map(|_| signed(bits)).collect();
            let b: Vec<_> = (0..2 * length).map(|i| signed(1 + i * 7)).collect();
            let extreme = vec![1 - (BigInt::from(1) << bits); length as usize];
            for (a, b) in [(&a, &b), (&extreme, &extreme), (&extreme, &b)] {
                assert_eq!(convolve_integers(a, b), by_definition(a, b));
            }
        }
    }

    #[test]
    fn products_of_residues_do_not_overflow_at_any_modulus() {
        let mut random = Random::from_seed(2);
        for modulus in (2..=64).map(|bits| u64::MAX >> (64 - bits)) {
            let residues = WordResidues::new(modulus);
            let largest = vec![modulus - 1; 63];
            let other: Vec<_> = (0..66).map(|_| random.below(modulus)).collect();
            let lift = |f: &[u64]| f.iter().map(|&c| c.into()).collect::<Vec<BigInt>>();
            for (a, b) in [
                (&largest[..], &largest[..]),
                (&largest, &other),
                (&other[..1], &largest[..1]),
            ] {
                let expected: Vec<_> = by_definition(&lift(a), &lift(b))
                    .iter()
                    .map(|c| residues.from_integer(c))
                    .collect();
                assert_eq!(residues.convolve(a, b), expected);
            }
        }
    }
}
