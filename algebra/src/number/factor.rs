//! Factoring integers by trial division and Pollard's rho.
//!
//! Modulo a prime factor p of n, the sequence x ↦ x² + c repeats after about √p steps. A difference
//! of two terms is then a multiple of p, and its gcd with n is a factor. See Pollard, "A Monte Carlo
//! method for factorization" (1975), and Brent, "An improved Monte Carlo factorization algorithm"
//! (1980).

use std::collections::BTreeMap;
use std::fmt;

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::{is_prime, is_prime_word};
use crate::error::{Error, Result};
use crate::options::Options;
use crate::ring::{EuclideanDomain, Integers, IntegersMod, Ring, WordResidues};

/// Factors below this are found by trial division, which is cheaper for them than rho.
const TRIAL_DIVISION_BOUND: u32 = 200;

/// Rho multiplies this many differences together before it takes a gcd, which costs far more than a
/// product.
const FIRST_BATCH_LENGTH: u64 = 128;

/// When a batch finds all the factors at once, the next attempt divides its length by this.
const BATCH_SHRINKAGE: u64 = 8;

/// A positive integer as a product of prime powers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Factorization(BTreeMap<BigUint, u32>);

impl Factorization {
    /// Each prime with its exponent, in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = (&BigUint, u32)> {
        self.0.iter().map(|(prime, &exponent)| (prime, exponent))
    }

    /// The integer itself.
    pub fn value(&self) -> BigUint {
        self.iter().map(|(p, e)| p.pow(e)).product()
    }

    /// Euler's φ: the number of units modulo the integer.
    pub fn euler_phi(&self) -> BigUint {
        self.iter()
            .map(|(p, e)| p.pow(e - 1) * (p - 1u32))
            .product()
    }

    /// Carmichael's λ: the largest order of a unit modulo the integer.
    pub fn carmichael(&self) -> BigUint {
        let mut lcm = BigInt::one();
        for (p, e) in self.iter() {
            // Modulo 2^e with e ≥ 3, the largest order is half the number of units. Modulo any
            // other prime power, the units are cyclic.
            let is_cyclic = p.bit(0) || e < 3;
            let exponent = if is_cyclic { e - 1 } else { e - 2 };
            lcm = Integers.lcm(&lcm, &BigInt::from(p.pow(exponent) * (p - 1u32)));
        }
        let (_, magnitude) = lcm.into_parts();
        magnitude
    }
}

impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("1");
        }
        let power = |(p, e)| {
            if e == 1 {
                format!("{p}")
            } else {
                format!("{p}^{e}")
            }
        };
        write!(f, "{}", self.iter().map(power).format(" * "))
    }
}

/// The prime factors of a positive integer. The time grows as the square root of the second
/// largest one.
pub fn factor(n: &BigUint, options: &Options) -> Result<Factorization> {
    if n.is_zero() {
        return Err(Error::InvalidArgument("zero has no factorisation".into()));
    }
    let mut factors = BTreeMap::new();
    let mut rest = n.clone();
    for divisor in 2..TRIAL_DIVISION_BOUND {
        while (&rest % divisor).is_zero() {
            rest /= divisor;
            *factors.entry(divisor.into()).or_default() += 1;
        }
    }
    let mut pending = vec![rest];
    while let Some(n) = pending.pop() {
        if is_prime(&n) {
            *factors.entry(n).or_default() += 1;
        } else if !n.is_one() {
            let divisor = proper_divisor(&n, options)?;
            pending.extend([n / &divisor, divisor]);
        }
    }
    Ok(Factorization(factors))
}

/// A divisor other than 1 and `n`, for a composite `n` that has passed trial division.
fn proper_divisor(n: &BigUint, options: &Options) -> Result<BigUint> {
    // A prime power would take rho as long as a product of distinct primes of that size.
    if let Some(root) = exact_root(n) {
        return Ok(root);
    }
    let modulus = BigInt::from(n.clone());
    let divisor = match n.to_u64() {
        Some(word) => rho(&WordResidues::new(word), &modulus, |&x| x.into(), options)?,
        None => {
            let ring = IntegersMod::modulo(Integers, modulus.clone());
            rho(&ring, &modulus, Clone::clone, options)?
        }
    };
    let (_, magnitude) = divisor.into_parts();
    Ok(magnitude)
}

/// A number of which `n` is a square or a higher power, for an `n` that has passed trial division.
fn exact_root(n: &BigUint) -> Option<BigUint> {
    let largest_exponent = n.bits() / u64::from(TRIAL_DIVISION_BOUND.ilog2());
    for exponent in 2..=largest_exponent as u32 {
        let root = n.nth_root(exponent);
        if root.pow(exponent) == *n {
            return Some(root);
        }
    }
    None
}

/// A proper divisor of `n` by Pollard's rho, where `ring` is Z/n and `lift` maps it to the integers.
fn rho<R: Ring>(
    ring: &R,
    n: &BigInt,
    lift: impl Fn(&R::Element) -> BigInt,
    options: &Options,
) -> Result<BigInt> {
    let mut constant = ring.one();
    let mut batch_length = FIRST_BATCH_LENGTH;
    loop {
        // Brent's cycle search compares each term with the last one at a power of two.
        let mut checkpoint = ring.zero();
        let mut term = ring.zero();
        let mut differences = ring.one();
        for step in 1u64.. {
            term = ring.add(&ring.mul(&term, &term), &constant);
            differences = ring.mul(&differences, &ring.sub(&term, &checkpoint));
            if step.is_power_of_two() {
                checkpoint = term.clone();
            }
            if step % batch_length == 0 {
                options.report("rho steps", step, None)?;
                let divisor = Integers.gcd(&lift(&differences), n);
                if divisor == *n {
                    break;
                }
                if !divisor.is_one() {
                    return Ok(divisor);
                }
            }
        }
        // Every factor appeared within one batch, so another sequence is tried in shorter batches.
        constant = ring.add(&constant, &ring.one());
        batch_length = (batch_length / BATCH_SHRINKAGE).max(1);
    }
}

/// The prime factors of a positive word.
pub(crate) fn factor_word(positive: u64) -> Factorization {
    factor(&positive.into(), &Options::new()).expect("a positive word factors, given no time limit")
}

/// The prime and exponent of a prime power.
pub(crate) fn prime_power(n: u64) -> Option<(u64, u32)> {
    for exponent in 1..u64::BITS {
        let root = num_integer::nth_root(n, exponent);
        if root.pow(exponent) == n && is_prime_word(root) {
            return Some((root, exponent));
        }
    }
    None
}
