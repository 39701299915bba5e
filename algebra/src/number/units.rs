//! Orders and generators in the group of units modulo n.
//!
//! The order of an element is found from a factored multiple of it, by removing each prime for as
//! long as the power stays the identity. See Cohen, "A Course in Computational Algebraic Number
//! Theory" (1993), section 1.4.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive};

use super::{Factorization, factor, factor_word};
use crate::error::{Error, Result};
use crate::options::Options;
use crate::ring::{EuclideanDomain, Integers, Ring, WordResidues};

/// The order of an element of any group, from a multiple of that order and a test of whether a
/// given power of the element is the identity.
pub fn element_order(multiple: &Factorization, is_identity: impl Fn(&BigUint) -> bool) -> BigUint {
    let mut order = multiple.value();
    for (prime, exponent) in multiple.iter() {
        for _ in 0..exponent {
            if !is_identity(&(&order / prime)) {
                break;
            }
            order /= prime;
        }
    }
    order
}

fn is_unit(a: &BigUint, n: &BigUint) -> bool {
    let gcd = Integers.gcd(&BigInt::from(a.clone()), &BigInt::from(n.clone()));
    gcd.is_one()
}

/// The least positive e with `a^e = 1` modulo `n`.
pub fn multiplicative_order(a: &BigUint, n: &BigUint, options: &Options) -> Result<BigUint> {
    if !is_unit(a, n) {
        return Err(Error::NotInvertible(format!(
            "{a} is not a unit modulo {n}"
        )));
    }
    let largest_order = factor(n, options)?.carmichael();
    let multiple = factor(&largest_order, options)?;
    Ok(element_order(&multiple, |e| a.modpow(e, n).is_one()))
}

/// The least generator of the units modulo `n`, or `None` if they are not cyclic.
pub fn primitive_root(n: &BigUint, options: &Options) -> Result<Option<BigUint>> {
    let factors = factor(n, options)?;
    let unit_count = factors.euler_phi();
    if factors.carmichael() != unit_count {
        return Ok(None);
    }
    let multiple = factor(&unit_count, options)?;
    let order_of = |g: &BigUint| element_order(&multiple, |e| g.modpow(e, n).is_one());
    let mut candidates = (1u64..).map(BigUint::from);
    Ok(candidates.find(|g| is_unit(g, n) && order_of(g) == unit_count))
}

/// The quotient of `order` by each of its prime divisors. An element generates a group of this
/// order exactly when none of these powers of it is the identity.
pub(crate) fn maximal_divisors(order: u64) -> Vec<u64> {
    let factors = factor_word(order);
    let primes = factors.iter().filter_map(|(prime, _)| prime.to_u64());
    primes.map(|prime| order / prime).collect()
}

/// The least generator of the units modulo a prime `p`.
pub(crate) fn least_primitive_root_word(p: u64) -> u64 {
    let field = WordResidues::new(p);
    let exponents = maximal_divisors(p - 1);
    (1..p)
        .find(|g| exponents.iter().all(|&e| field.pow(g, e) != 1))
        .unwrap_or(1)
}
