//! The factors of g(x^k) for an irreducible g, by one prime q of k at a time.
//!
//! Such polynomials have many factors modulo every prime, so theory is worth more than search. By Capelli's theorem,
//! g(x^q) is reducible only if a root of g is a q-th power in its field, and then so is its norm in Q. And if g is the
//! cyclotomic polynomial Φ_m, then g(x^q) is Φ_mq, times Φ_m unless q divides m.
//!
//! Reference: Schinzel, "Polynomials with Special Regard to Reducibility" (2000), section 2.1.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::{Poly, degree, exact_quotient, lead, split};
use crate::error::Result;
use crate::options::Options;
use crate::ring::Integers;
use crate::univariate::Univariate;

pub(super) fn factor_inflated(g: Poly, mut stride: usize, options: &Options) -> Result<Vec<Poly>> {
    let order = match g.coefficients() {
        [constant, lead] if lead.is_one() && constant.abs().is_one() => {
            Some(if constant.is_one() { 2 } else { 1 })
        }
        _ => None,
    };
    // Each factor comes with the order of its roots, if it is known to be cyclotomic.
    let mut factors = vec![(g, order)];
    while let Some(prime) = (2..=stride).find(|&divisor| stride.is_multiple_of(divisor)) {
        stride /= prime;
        for (g, order) in std::mem::take(&mut factors) {
            let inflated = inflate(&g, prime);
            match order {
                Some(m) if m % prime == 0 => factors.push((inflated, Some(m * prime))),
                Some(m) => {
                    let quotient = exact_quotient(&inflated, &g, options)?
                        .expect("the roots of g are among the new ones");
                    factors.extend([(quotient, Some(m * prime)), (g, order)]);
                }
                None if !norm_is_power(&g, prime as u32) => factors.push((inflated, None)),
                None => factors.extend(split(inflated, options)?.into_iter().map(|h| (h, None))),
            }
        }
    }
    Ok(factors.into_iter().map(|(g, _)| g).collect())
}

fn inflate(g: &Poly, stride: usize) -> Poly {
    let mut inflated = vec![BigInt::ZERO; degree(g) * stride + 1];
    for (slot, c) in inflated.iter_mut().step_by(stride).zip(g.coefficients()) {
        slot.clone_from(c);
    }
    Univariate::new(&Integers, inflated)
}

/// Whether the product of the roots of `g` is a rational number to this prime `exponent`.
fn norm_is_power(g: &Poly, exponent: u32) -> bool {
    let constant = &g.coefficients()[0];
    let is_negative = constant.is_negative() != (degree(g) % 2 == 1);
    let mut fraction = [constant.abs(), lead(g).clone()];
    Integers.make_primitive(&mut fraction);
    !(is_negative && exponent == 2)
        && fraction
            .iter()
            .all(|n| n.nth_root(exponent).pow(exponent) == *n)
}
