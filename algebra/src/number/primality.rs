//! Primality tests, and random primes.
//!
//! Below 2^64, the strong test of Miller and Rabin to twelve fixed bases is exact. Larger numbers
//! take the Baillie–PSW test: a strong test to base 2, and then a strong Lucas test. No composite is
//! known to pass both. See Baillie and Wagstaff, "Lucas pseudoprimes" (1980), and Sorenson and
//! Webster, "Strong pseudoprimes to twelve prime bases" (2017).

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::quadratic::{Quadratic, QuadraticExtension, jacobi};
use crate::error::{Error, Result};
use crate::options::Options;
use crate::random::Random;
use crate::ring::{Integers, IntegersMod, Ring, WordResidues};

/// No composite below 2^64 passes the strong test to all of these bases.
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Long numbers are first divided by the odd numbers below this. That rejects most composites for
/// much less than the cost of a modular power.
const TRIAL_DIVISION_BOUND: u32 = 1000;

/// The strong test of n, where `ring` is Z/n, `n - 1 = odd * 2^twos` and `odd_power = base^odd`.
fn passes_strong_test<R: Ring>(ring: &R, odd_power: R::Element, twos: u64) -> bool {
    if ring.is_one(&odd_power) {
        return true;
    }
    let minus_one = ring.from_i64(-1);
    let squares = std::iter::successors(Some(odd_power), |x| Some(ring.mul(x, x)));
    squares.take(twos as usize).any(|x| x == minus_one)
}

/// Whether `n` is prime. The answer is exact.
pub(crate) fn is_prime_word(n: u64) -> bool {
    if n < 2 || SMALL_PRIMES.iter().any(|&p| n.is_multiple_of(p)) {
        return SMALL_PRIMES.contains(&n);
    }
    let ring = WordResidues::new(n);
    let twos = (n - 1).trailing_zeros();
    let passes = |base| passes_strong_test(&ring, ring.pow(base, n >> twos), twos.into());
    SMALL_PRIMES.iter().all(passes)
}

/// Whether `n` is prime, by the Baillie–PSW test: exact below 2^64, and with no known
/// counterexample above.
pub fn is_prime(n: &BigUint) -> bool {
    if let Some(word) = n.to_u64() {
        return is_prime_word(word);
    }
    let mut odd_divisors = (3..TRIAL_DIVISION_BOUND).step_by(2);
    if !n.bit(0) || odd_divisors.any(|divisor| (n % divisor).is_zero()) {
        return false;
    }
    let ring = IntegersMod::modulo(Integers, n.clone().into());
    let twos = (n - 1u32).trailing_zeros().unwrap_or(0);
    let odd_power = ring.pow_big(&2.into(), &(n >> twos));
    passes_strong_test(&ring, odd_power, twos) && passes_strong_lucas_test(&ring, n)
}

/// The strong Lucas test of an odd `n`, where `ring` is Z/n.
///
/// It has Selfridge's parameters: the discriminant D is the first of 5, −7, 9, … with (D/n) = −1,
/// P is 1, and Q is (1 − D)/4.
fn passes_strong_lucas_test(ring: &IntegersMod, n: &BigUint) -> bool {
    // A square has no such D.
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let mut discriminant = 5i64;
    while jacobi(ring.from_i64(discriminant).magnitude().clone(), n.clone()) != -1 {
        discriminant = -(discriminant + 2 * discriminant.signum());
    }
    // In this extension, x^k is U(k)·x − Q·U(k − 1) and has the trace V(k), where U and V are the
    // Lucas sequences.
    let extension = QuadraticExtension {
        residues: ring,
        trace: BigInt::one(),
        norm: BigInt::from((1 - discriminant) / 4),
    };
    let twos = (n + 1u32).trailing_zeros().unwrap_or(0);
    let odd_power = extension.pow(&Quadratic::x_plus(0), &((n + 1u32) >> twos));
    if odd_power.linear.is_zero() {
        return true;
    }
    let squares = std::iter::successors(Some(odd_power), |y| Some(extension.mul(y, y)));
    squares
        .take(twos as usize)
        .any(|y| extension.trace_of(&y).is_zero())
}

/// Whether `low..high` holds no prime.
fn has_no_prime(low: &BigUint, high: &BigUint) -> bool {
    // All known prime gaps are far below the square of the bit length, so a wider range has a prime.
    let is_narrow = *high <= low + high.bits().pow(2) + 2u32;
    let from_low = std::iter::successors(Some(low.clone()), |n| Some(n + 1u32));
    is_narrow && !from_low.take_while(|n| n < high).any(|n| is_prime(&n))
}

/// A uniformly random prime in `low..high`.
pub fn random_prime(
    low: &BigUint,
    high: &BigUint,
    random: &mut Random,
    options: &Options,
) -> Result<BigUint> {
    if has_no_prime(low, high) {
        return Err(Error::InvalidArgument(format!(
            "there is no prime from {low} up to {high}"
        )));
    }
    let mut tried = 0;
    loop {
        options.report("prime candidates", tried, None)?;
        let candidate = low + random.below_big(&(high - low));
        if is_prime(&candidate) {
            return Ok(candidate);
        }
        tried += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_strong_lucas_pseudoprimes_are_the_published_ones() {
        let passes =
            |n: u64| passes_strong_lucas_test(&IntegersMod::modulo(Integers, n.into()), &n.into());
        let liars = (7..20_000)
            .step_by(2)
            .filter(|&n| passes(n) != is_prime_word(n));
        assert_eq!(liars.collect::<Vec<_>>(), [5459, 5777, 10877, 16109, 18971]);
    }
}
