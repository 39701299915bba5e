//! Products of long polynomials over Z and Z/n, by transforms.
//!
//! The product is taken over Z: modulo up to six primes, and then by Chinese remainders. A long coefficient
//! is first made a polynomial in 2^32, which is Kronecker's substitution.
//!
//! Reference: von zur Gathen and Gerhard, "Modern Computer Algebra" (1999), sections 8.3 and 8.4.

use std::sync::LazyLock;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Zero;

use super::transform::{LONGEST, PRIMES, Transform};
use super::{FiniteField, Ring, WordResidues};
use crate::kernel::butterflies::{self, Multiplier, SHORTEST};

/// A way to multiply two polynomials that are not zero, given by their coefficients.
pub(crate) type Convolution<R> =
    fn(&R, &[<R as Ring>::Element], &[<R as Ring>::Element]) -> Vec<<R as Ring>::Element>;

/// Over Z, the schoolbook method is faster if a factor has fewer coefficients, or fewer words of 32 bits in all.
const FEWEST_INTEGERS: usize = 16;
const FEWEST_WORDS: usize = 32;

/// The same modulo a large prime, whose residues must be converted first.
const FEWEST_LARGE_RESIDUES: usize = 128;

/// How many primes have a product above 2 to this power.
fn primes_for(bits: u32) -> usize {
    // The whole part of the logarithm of the product of the first one, two, and so on.
    const CAPACITIES: [u32; PRIMES.len()] = [29, 59, 89, 118, 148, 177];
    1 + CAPACITIES.partition_point(|&capacity| capacity < bits)
}

/// The coefficients of a product modulo some of the primes, in mixed radix: a + p·(b + q·(c + …)).
struct Digits(Vec<Vec<u32>>);

/// Writes residues below 4p of some entries, given p.
type Reduce<T> = fn(&mut [u32], &[T], u32);

impl Digits {
    fn of_product<T>(a: &[T], b: &[T], prime_count: usize, reduce: Reduce<T>) -> Self {
        // For each prime, the inverse of each earlier one.
        static INVERSES: LazyLock<[[Multiplier; PRIMES.len()]; PRIMES.len()]> =
            LazyLock::new(|| {
                let inverse = |q: u32, p: u32| {
                    WordResidues::new(p.into()).pow(&(q % p).into(), (p - 2).into())
                };
                PRIMES.map(|p| PRIMES.map(|q| Multiplier::new(inverse(q, p) as u32, p)))
            });
        let mut digits: Vec<Vec<u32>> = Vec::new();
        for (index, &p) in PRIMES[..prime_count].iter().enumerate() {
            let mut image = product_modulo(index, a, b, reduce, LONGEST);
            for (earlier, inverse) in digits.iter().zip(INVERSES[index]) {
                butterflies::scale_differences(&mut image, earlier, inverse, p);
            }
            butterflies::normalize(&mut image, p);
            digits.push(image);
        }
        Self(digits)
    }
}

/// The product modulo the prime of this `index`, with entries below twice that. No transform passes `longest`.
fn product_modulo<T>(
    index: usize,
    a: &[T],
    b: &[T],
    reduce: Reduce<T>,
    longest: usize,
) -> Vec<u32> {
    let p = PRIMES[index];
    let length = a.len() + b.len() - 1;
    if length > longest {
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let (low, high) = long.split_at(long.len() / 2);
        let mut product = product_modulo(index, short, low, reduce, longest);
        product.resize(length, 0);
        for (x, y) in product[low.len()..]
            .iter_mut()
            .zip(product_modulo(index, short, high, reduce, longest))
        {
            *x = (*x + y) % p;
        }
        return product;
    }
    let padded = length.next_power_of_two().max(SHORTEST);
    let image = |factor: &[T]| {
        let mut entries = vec![0; padded];
        reduce(&mut entries, factor, p);
        entries
    };
    let other = (!std::ptr::eq(a, b)).then(|| image(b));
    let mut product = Transform::shared(index, padded).convolve(image(a), other);
    product.truncate(length);
    product
}

impl WordResidues {
    /// How many primes a product takes whose shorter factor has this `length`.
    pub(crate) fn primes_for_convolution(&self, length: usize) -> usize {
        primes_for(2 * (self.modulus().ilog2() + 1) + length.max(1).ilog2() + 1)
    }

    /// A [`Convolution`].
    pub(crate) fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let reduce: Reduce<u64> = |residues, words, p| {
            let weights = [1, ((1 << u32::BITS) % u64::from(p)) as u32];
            butterflies::reduce_words(residues, words, weights.map(|w| Multiplier::new(w, p)), p);
        };
        let prime_count = self.primes_for_convolution(a.len().min(b.len()));
        let Digits(digits) = Digits::of_product(a, b, prime_count, reduce);
        if let [only] = &digits[..] {
            return only.iter().map(|&c| self.reduce_word(c.into())).collect();
        }
        let mut weights = vec![1];
        for (i, p) in PRIMES[..prime_count - 1].iter().enumerate() {
            weights.push(self.mul(&weights[i], &self.reduce_word((*p).into())));
        }
        let coefficient = |i: usize| {
            let terms = digits.iter().zip(&weights);
            self.reduce_double_word(
                terms
                    .map(|(digits, &weight)| u128::from(digits[i]) * u128::from(weight))
                    .sum(),
            )
        };
        (0..digits[0].len()).map(coefficient).collect()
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
            .map(|c| c.iter_u32_digits().len())
            .fold(1, usize::max)
    });
    let shortest = a.len().min(b.len());
    let summands = shortest * widths[0].min(widths[1]);
    if shortest < FEWEST_INTEGERS || summands < FEWEST_WORDS {
        let mut product = vec![BigInt::ZERO; length];
        for (shift, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            for (sum, y) in product[shift..].iter_mut().zip(b) {
                *sum += x * y;
            }
        }
        return product;
    }
    let stride = widths[0] + widths[1] - 1;
    let spread = |f: &[BigInt], width: usize| {
        let mut entries = vec![0; (f.len() - 1) * stride + width];
        for (entries, c) in entries.chunks_mut(stride).zip(f) {
            let sign = if c.sign() == Sign::Minus { -1 } else { 1 };
            for (entry, word) in entries.iter_mut().zip(c.iter_u32_digits()) {
                *entry = sign * i64::from(word);
            }
        }
        entries
    };
    let reduce: Reduce<i64> = |residues, integers, p| {
        butterflies::reduce_signed(residues, integers, Multiplier::new(1, p), p)
    };
    // One bit is for the sign, and one keeps the two signs well apart.
    let prime_count = primes_for(2 * u32::BITS + summands.ilog2() + 1 + 2);
    let digits = Digits::of_product(
        &spread(a, widths[0]),
        &spread(b, widths[1]),
        prime_count,
        reduce,
    );
    (0..length)
        .map(|i| digits.integer(i * stride, stride))
        .collect()
}

impl Digits {
    /// Entry `i`, which is far smaller than the product of the primes. So a large one is negative.
    #[inline]
    fn signed(&self, i: usize) -> i128 {
        let (highest, lower) = self.0.split_last().expect("there is a prime");
        let top = i128::from(highest[i]);
        let p = i128::from(PRIMES[lower.len()]);
        let start = if top > p / 2 { top - p } else { top };
        let places = lower.iter().zip(PRIMES).rev();
        places.fold(start, |upper, (digits, p)| {
            upper * i128::from(p) + i128::from(digits[i])
        })
    }

    /// The sum of this `count` of signed entries, each a word further up than the last.
    fn integer(&self, start: usize, count: usize) -> BigInt {
        /// The carry out of the last entry fills this many words, with its sign.
        const CARRY_WORDS: usize = 3;
        let mut words = Vec::with_capacity(count + CARRY_WORDS);
        let mut carry = 0;
        for i in 0..count + CARRY_WORDS {
            if i < count {
                carry += self.signed(start + i);
            }
            words.push(carry as u32);
            carry >>= u32::BITS;
        }
        if carry >= 0 {
            return BigUint::new(words).into();
        }
        // In two's complement, the complement of a negative n is −n − 1.
        words.iter_mut().for_each(|word| *word = !*word);
        !BigInt::from(BigUint::new(words))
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
    fn the_primes_have_the_stated_capacities() {
        let mut product = BigUint::from(1u32);
        for (count, p) in (1..).zip(PRIMES) {
            product *= p;
            assert_eq!(primes_for(product.bits() as u32 - 1), count);
            assert_eq!(primes_for(product.bits() as u32), count + 1);
        }
    }

    #[test]
    fn products_pass_the_cache_and_the_longest_transform() {
        let mut random = Random::from_seed(3);
        let p = u64::from(PRIMES[5]);
        let [a, b] =
            [5000, 300].map(|length| Vec::from_iter((0..length).map(|_| random.below(p) as u32)));
        let mut expected = vec![0; a.len() + b.len() - 1];
        for (shift, &x) in a.iter().enumerate() {
            for (sum, &y) in expected[shift..].iter_mut().zip(&b) {
                *sum = (*sum + u64::from(x) * u64::from(y)) % p;
            }
        }
        let copy: Reduce<u32> =
            |residues, entries, _| residues[..entries.len()].copy_from_slice(entries);
        for longest in [LONGEST, 256] {
            let product = product_modulo(5, &a, &b, copy, longest);
            assert!(
                product
                    .iter()
                    .map(|&c| u64::from(c) % p)
                    .eq(expected.iter().copied())
            );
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
