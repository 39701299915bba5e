//! Lehmer's algorithm for the greatest common divisor of long integers, and for rational
//! reconstruction.
//!
//! The first quotients in Euclid's algorithm depend only on the leading bits of the two numbers. So
//! many steps are taken on single words, collected in a matrix, and applied to the long numbers in
//! one pass. This twin of `EuclideanDomain::gcd` exists for speed: arithmetic over Q spends most of
//! its time here. The `baselines` benchmark measures the gain.
//!
//! See Lehmer, "Euclid's algorithm for large numbers" (1938), and Jebelean, "A double-digit
//! Lehmer-Euclid algorithm for finding the GCD of long integers" (1995).

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// Steps are found from this many leading bits, so that nothing in their search overflows an `i64`.
const LEADING_BITS: u32 = 62;

/// A quotient of this many bits is never taken among other steps, so that the search for a fraction
/// sees the remainder before it.
const LONG_QUOTIENT_BITS: u32 = 20;

pub(super) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (larger, smaller) = if a < b { (b, a) } else { (a, b) };
    if smaller.is_zero() {
        return larger.clone();
    }
    if let Some(word) = smaller.to_u64() {
        let remainder = (larger % word).to_u64().unwrap_or_default();
        return word.gcd(&remainder).into();
    }
    let mut a = larger.to_u64_digits();
    let mut b = smaller.to_u64_digits();
    while b.len() > 1 {
        match Steps::from_leading_bits(&a, &b) {
            Some(steps) => steps.apply(&mut a, &mut b),
            // The leading bits do not determine even one quotient, so it takes a long division.
            None => {
                a = (from_words(&a) % from_words(&b)).to_u64_digits();
                std::mem::swap(&mut a, &mut b);
            }
        }
    }
    gcd(&from_words(&a), &from_words(&b))
}

/// The first fraction along Euclid's algorithm that is congruent to `residue`, and whose numerator and
/// positive denominator are together `margin` bits shorter than the `modulus`. A long quotient follows
/// such a fraction.
pub(crate) fn short_fraction(
    residue: &BigUint,
    modulus: &BigUint,
    margin: u64,
) -> Option<(BigInt, BigInt)> {
    debug_assert!(margin > u64::from(LONG_QUOTIENT_BITS) + 2);
    let mut a = modulus.to_u64_digits();
    let mut b = residue.to_u64_digits();
    // Each remainder is the residue times its cofactor. The signs of those alternate.
    let mut a_cofactor = Vec::new();
    let mut b_cofactor = vec![1];
    let mut is_negative = false;
    while bits(&b) + bits(&b_cofactor) + margin > modulus.bits() {
        if b.is_empty() {
            return None;
        }
        if let Some(steps) = Steps::from_leading_bits(&a, &b) {
            steps.apply(&mut a, &mut b);
            a_cofactor.resize(b_cofactor.len() + 1, 0);
            steps.magnitudes().apply(&mut a_cofactor, &mut b_cofactor);
            is_negative ^= steps.s < 0;
        } else {
            let (quotient, remainder) = from_words(&a).div_rem(&from_words(&b));
            let cofactor = from_words(&a_cofactor) + quotient * from_words(&b_cofactor);
            a = std::mem::replace(&mut b, remainder.to_u64_digits());
            a_cofactor = std::mem::replace(&mut b_cofactor, cofactor.to_u64_digits());
            is_negative ^= true;
        }
    }
    let numerator = BigInt::from(from_words(&b));
    let numerator = if is_negative { -numerator } else { numerator };
    Some((numerator, from_words(&b_cofactor).into()))
}

fn bits(words: &[u64]) -> u64 {
    let unused = words.last().map_or(0, |top| top.leading_zeros());
    words.len() as u64 * u64::from(u64::BITS) - u64::from(unused)
}

/// The number with these words, lowest first.
fn from_words(words: &[u64]) -> BigUint {
    let halves = |&word: &u64| [word as u32, (word >> u32::BITS) as u32];
    BigUint::new(words.iter().flat_map(halves).collect())
}

/// Several steps of Euclid's algorithm, which together take (a, b) to (p·a + q·b, r·a + s·b).
#[derive(Clone, Copy)]
struct Steps {
    p: i64,
    q: i64,
    r: i64,
    s: i64,
}

impl Steps {
    const NONE: Self = Self {
        p: 1,
        q: 0,
        r: 0,
        s: 1,
    };

    /// The steps that the leading bits of `a >= b` determine, if there are any.
    fn from_leading_bits(a: &[u64], b: &[u64]) -> Option<Self> {
        let top = a.len() - 1;
        // Both numbers are cut at the same place.
        let leading_bits = |number: &[u64]| {
            let word = |i: usize| u128::from(number.get(i).copied().unwrap_or(0));
            let two_words = word(top) << u64::BITS | top.checked_sub(1).map_or(0, word);
            (two_words << a[top].leading_zeros() >> (u128::BITS - LEADING_BITS)) as i64
        };
        let mut x = leading_bits(a);
        let mut y = leading_bits(b);
        let mut steps = Self::NONE;
        while y != 0 {
            let quotient = x / y;
            let remainder = x % y;
            if quotient >> LONG_QUOTIENT_BITS != 0 {
                break;
            }
            let next = Self {
                p: steps.r,
                q: steps.s,
                r: steps.p - quotient * steps.r,
                s: steps.q - quotient * steps.s,
            };
            // By Jebelean's condition, the lower bits could change this quotient.
            if remainder < next.s.abs() || y - remainder < (next.s - steps.s).abs() {
                break;
            }
            (x, y) = (y, remainder);
            steps = next;
        }
        if steps.q == 0 { None } else { Some(steps) }
    }

    /// The steps as they act on the magnitudes of two cofactors of opposite signs.
    fn magnitudes(self) -> Self {
        Self {
            p: self.p.abs(),
            q: self.q.abs(),
            r: self.r.abs(),
            s: self.s.abs(),
        }
    }

    /// Takes the steps on the whole numbers, in one pass from the lowest word.
    fn apply(self, a: &mut Vec<u64>, b: &mut Vec<u64>) {
        b.resize(a.len(), 0);
        let mut carry_a = 0i128;
        let mut carry_b = 0i128;
        for (word_a, word_b) in a.iter_mut().zip(b.iter_mut()) {
            let x = i128::from(*word_a);
            let y = i128::from(*word_b);
            carry_a += i128::from(self.p) * x + i128::from(self.q) * y;
            carry_b += i128::from(self.r) * x + i128::from(self.s) * y;
            *word_a = carry_a as u64;
            *word_b = carry_b as u64;
            carry_a >>= u64::BITS;
            carry_b >>= u64::BITS;
        }
        debug_assert_eq!((carry_a, carry_b), (0, 0));
        for number in [a, b] {
            while number.last() == Some(&0) {
                number.pop();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use num_traits::One;

    use super::*;
    use crate::random::Random;

    #[test]
    fn a_fraction_is_found_again_from_its_residue_if_the_modulus_is_long_enough() {
        let mut random = Random::from_seed(1);
        for round in 0..400 {
            let numerator = BigInt::from(random.below_big(&(BigUint::one() << (round * 7 % 500))));
            let numerator = if round % 2 == 0 {
                numerator
            } else {
                -numerator
            };
            let denominator = BigInt::from(random.below_big(&(BigUint::one() << round))) * 3 + 1;
            let gcd = numerator.gcd(&denominator);
            let fraction = (&numerator / &gcd, &denominator / &gcd);
            let is_found = |bits: u64| {
                // Each factor 3 gives more than one and a half bits.
                let modulus = BigInt::from(3).pow((bits * 2).div_ceil(3) as u32);
                let residue =
                    (&numerator * denominator.modinv(&modulus).unwrap()).mod_floor(&modulus);
                short_fraction(residue.magnitude(), modulus.magnitude(), 40)
                    == Some(fraction.clone())
            };
            let bits = fraction.0.bits() + fraction.1.bits();
            assert!(
                is_found(bits + 41) && !is_found(bits / 2 + 10),
                "{fraction:?}"
            );
        }
    }
}
