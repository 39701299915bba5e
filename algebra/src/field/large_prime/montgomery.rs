//! Arithmetic modulo an odd number of several words, without division.
//!
//! Adding a suitable multiple of the modulus to a number clears its lowest word, which is then dropped.
//! With n words in the modulus, n + 1 such steps divide by R = 2^(64(n + 1)) modulo it. The extra step
//! leaves room for a sum of many products. A second round, after a product with R², restores the value.
//!
//! Reference: Montgomery, "Modular multiplication without trial division" (1985).

use num_bigint::BigUint;
use smallvec::SmallVec;

/// Residues of this many words need no allocation, and their loops unroll. Shorter ones are padded.
pub(super) const INLINE_WORDS: usize = 4;

/// The most words in a modulus.
pub(super) const MOST_WORDS: usize = 64;

/// A number below the modulus, with as many words as that has, lowest first.
pub(super) type Words = SmallVec<[u64; INLINE_WORDS]>;

/// The words that a sum of products of numbers with this many `words` can need.
const fn sum_length(words: usize) -> usize {
    2 * words + 2
}

pub(super) struct Modulus {
    words: Words,
    /// Minus the inverse of the modulus, modulo 2^64.
    multiplier: u64,
    /// R² modulo the modulus.
    square_of_radix: Words,
}

/// Evaluates `$body` with the number of words, and with a sum that is zero. The usual number is a
/// constant there.
macro_rules! with_sum {
    ($modulus:expr, |$n:ident, $sum:ident| $body:expr) => {
        match $modulus.words.len() {
            INLINE_WORDS => {
                let $n = INLINE_WORDS;
                let $sum = &mut [0; sum_length(INLINE_WORDS)][..];
                $body
            }
            $n => {
                let $sum = &mut [0; sum_length(MOST_WORDS)][..sum_length($n)];
                $body
            }
        }
    };
}

/// `sum += factor * words`, as far as the `words` reach. Returns the word that is carried out.
#[inline(always)]
fn add_multiple(sum: &mut [u64], factor: u64, words: &[u64]) -> u64 {
    let mut carry = 0;
    for (sum, &word) in sum.iter_mut().zip(words) {
        let total = u128::from(factor) * u128::from(word) + u128::from(*sum) + u128::from(carry);
        *sum = total as u64;
        carry = (total >> u64::BITS) as u64;
    }
    carry
}

/// `sum += factor(i, sum) * words * 2^(64i)`, for each i below `count` in turn.
#[inline(always)]
fn add_shifted_multiples(
    sum: &mut [u64],
    count: usize,
    factor: impl Fn(usize, &[u64]) -> u64,
    words: &[u64],
) {
    let n = words.len();
    let mut carry = 0;
    for i in 0..sum.len() - n {
        if i < count {
            let factor = factor(i, sum);
            carry += u128::from(add_multiple(&mut sum[i..i + n], factor, words));
        } else if carry == 0 {
            break;
        }
        carry += u128::from(sum[i + n]);
        sum[i + n] = carry as u64;
        carry >>= u64::BITS;
    }
}

/// `sum += a * b`, for numbers of `n` words.
#[inline(always)]
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64], n: usize) {
    let a = &a[..n];
    add_shifted_multiples(sum, n, |i, _| a[i], &b[..n]);
}

/// `a += b & mask` in each word. Tells whether that carried out.
#[inline(always)]
fn add_masked(a: &mut [u64], b: &[u64], mask: u64) -> bool {
    let mut carry = 0;
    for (a, &b) in a.iter_mut().zip(b) {
        carry += u128::from(*a) + u128::from(b & mask);
        *a = carry as u64;
        carry >>= u64::BITS;
    }
    carry != 0
}

/// `a -= b`. Tells whether that borrowed.
#[inline(always)]
fn subtract(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = 0;
    for (a, &b) in a.iter_mut().zip(b) {
        borrow += i128::from(*a) - i128::from(b);
        *a = borrow as u64;
        borrow >>= u64::BITS;
    }
    borrow != 0
}

/// The rows of a system with symmetries are mostly zeros, and this test costs far less than a product.
#[inline(always)]
fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&word| word == 0)
}

fn mask_if(condition: bool) -> u64 {
    u64::from(condition).wrapping_neg()
}

/// The words of `n`, padded to this `length`.
fn padded(n: &BigUint, length: usize) -> Words {
    let words = n.iter_u64_digits().chain(std::iter::repeat(0));
    words.take(length).collect()
}

impl Modulus {
    pub(super) fn new(odd: &BigUint) -> Self {
        let length = odd.iter_u64_digits().len().max(INLINE_WORDS);
        let words = padded(odd, length);
        // Each step of Newton's iteration doubles the number of right bits.
        let refine = |x: u64| x.wrapping_mul(2u64.wrapping_sub(words[0].wrapping_mul(x)));
        let inverse = (0..u64::BITS.ilog2()).fold(1, |x, _| refine(x));
        let square_of_radix = (BigUint::from(1u8) << (2 * u64::BITS as usize * (length + 1))) % odd;
        Self {
            multiplier: inverse.wrapping_neg(),
            square_of_radix: padded(&square_of_radix, length),
            words,
        }
    }

    pub(super) fn word_count(&self) -> usize {
        self.words.len()
    }

    /// The words of a number below the modulus.
    pub(super) fn words_of(&self, n: &BigUint) -> Words {
        padded(n, self.word_count())
    }

    pub(super) fn exceeds(&self, a: &[u64]) -> bool {
        a.len() == self.word_count() && a.iter().rev().lt(self.words.iter().rev())
    }

    /// Takes `a + overflow * 2^(64n)`, which is below twice the modulus, to its residue.
    #[inline(always)]
    fn reduce_once(&self, a: &mut [u64], overflow: bool, n: usize) {
        let was_reduced = subtract(a, &self.words[..n]) & !overflow;
        add_masked(a, &self.words[..n], mask_if(was_reduced));
    }

    /// The residue of `sum / R`, for a `sum` below R times the modulus.
    #[inline(always)]
    fn divide_by_radix<'a>(&self, sum: &'a mut [u64], n: usize) -> &'a [u64] {
        let clearing_factor = |i: usize, sum: &[u64]| sum[i].wrapping_mul(self.multiplier);
        add_shifted_multiples(sum, n + 1, clearing_factor, &self.words[..n]);
        let (quotient, top) = sum[n + 1..].split_at_mut(n);
        self.reduce_once(quotient, top[0] != 0, n);
        quotient
    }

    /// `a * b / R`.
    #[inline(never)]
    fn product_by_radix(&self, a: &[u64], b: &[u64]) -> Words {
        with_sum!(self, |n, sum| {
            add_product(sum, a, b, n);
            Words::from_slice(self.divide_by_radix(sum, n))
        })
    }

    fn times_radix(&self, a: &[u64]) -> Words {
        self.product_by_radix(a, &self.square_of_radix)
    }

    pub(super) fn add(&self, a: &Words, b: &Words) -> Words {
        let mut sum = Words::from_slice(a);
        let overflow = add_masked(&mut sum, b, u64::MAX);
        self.reduce_once(&mut sum, overflow, self.word_count());
        sum
    }

    pub(super) fn sub(&self, a: &Words, b: &Words) -> Words {
        let mut difference = Words::from_slice(a);
        let is_negative = subtract(&mut difference, b);
        add_masked(&mut difference, &self.words, mask_if(is_negative));
        difference
    }

    pub(super) fn mul(&self, a: &Words, b: &Words) -> Words {
        self.product_by_radix(&self.times_radix(a), b)
    }

    /// R is 2 to this power.
    pub(super) fn radix_bits(&self) -> usize {
        u64::BITS as usize * (self.word_count() + 1)
    }

    /// The residue of n / R, for an n below R that has these `words`.
    pub(super) fn quotient_by_radix(&self, words: impl Iterator<Item = u64>) -> Words {
        with_sum!(self, |n, sum| {
            for (place, word) in sum[..=n].iter_mut().zip(words) {
                *place = word;
            }
            Words::from_slice(self.divide_by_radix(sum, n))
        })
    }

    /// The sum of the products of the `pairs`, with one reduction.
    pub(super) fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Words, &'a Words)>) -> Words {
        with_sum!(self, |n, sum| {
            for (a, b) in pairs {
                if !is_zero(&a[..n]) {
                    add_product(sum, a, b, n);
                }
            }
            self.times_radix(self.divide_by_radix(sum, n))
        })
    }

    /// `a += factor * b` for each of the `pairs`.
    pub(super) fn add_multiples<'a>(
        &self,
        factor: &Words,
        pairs: impl Iterator<Item = (&'a mut Words, &'a Words)>,
    ) {
        let scaled = self.times_radix(factor);
        with_sum!(self, |n, sum| {
            for (a, b) in pairs {
                let b = &b[..n];
                if is_zero(b) {
                    continue;
                }
                sum.fill(0);
                add_product(sum, &scaled, b, n);
                let a = &mut a[..n];
                let overflow = add_masked(a, self.divide_by_radix(sum, n), u64::MAX);
                self.reduce_once(a, overflow, n);
            }
        })
    }
}
