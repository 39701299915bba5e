//! Whether factors multiply to a polynomial.
//!
//! Multiplying large factors takes far longer than finding them. By the Schwartz–Zippel lemma, a polynomial of
//! degree d that is not zero vanishes at no more than a share d/q of the points over GF(q).

use crate::chance::{Chance, Purpose};
use crate::error::Result;
use crate::field::{GaloisField, PrimeField};
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::random::Random;
use crate::ring::{FiniteField, Integers, Ring, size_in_bits};

/// Factors are multiplied out if that takes at most this many products of terms.
const MOST_PRODUCTS: f64 = 2000.0;

/// Wrong factors pass with a chance below 2 to the minus this.
const CONFIDENCE_BITS: f64 = 64.0;

/// An integer that fits in memory has less than a share 2^-22 of the random primes as divisors.
const PRIME_COUNT: usize = 3;

pub(super) fn is_product<F: FiniteField>(
    f: &Polynomial<F>,
    factors: &[Polynomial<F>],
    options: &Options,
) -> Result<bool> {
    let bits_per_point = size_in_bits(f.ring().base()) - log_degree(f, factors);
    if is_cheap_or_required(factors, options) || bits_per_point < 1.0 {
        return multiplies_out(f, factors, options);
    }
    let mut random = Chance::new(Purpose::Products, options, || (f, factors)).stream(0);
    for _ in 0..(CONFIDENCE_BITS / bits_per_point).ceil() as usize {
        options.check()?;
        if !agrees_at_a_point(f, factors, &mut random) {
            return Ok(false);
        }
    }
    Ok(true)
}

pub(super) fn is_integral_product(
    f: &Polynomial<Integers>,
    factors: &[Polynomial<Integers>],
    options: &Options,
) -> Result<bool> {
    if is_cheap_or_required(factors, options) {
        return multiplies_out(f, factors, options);
    }
    let mut random = Chance::new(Purpose::Products, options, || (f, factors)).stream(0);
    for _ in 0..PRIME_COUNT {
        options.check()?;
        let ring = f
            .ring()
            .over(GaloisField::from(PrimeField::random(&mut random)));
        let images: Vec<_> = factors.iter().map(|g| g.modulo(&ring)).collect();
        if !agrees_at_a_point(&f.modulo(&ring), &images, &mut random) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn is_cheap_or_required<R: Ring>(factors: &[Polynomial<R>], options: &Options) -> bool {
    let products: f64 = factors.iter().map(|g| g.terms().len() as f64).product();
    options.certify || products <= MOST_PRODUCTS
}

/// The logarithm of a bound for the degree of the difference.
fn log_degree<R: Ring>(f: &Polynomial<R>, factors: &[Polynomial<R>]) -> f64 {
    let of_product = factors.iter().map(Polynomial::degree).sum();
    (f.degree().max(of_product).unwrap_or(1) as f64).log2()
}

fn multiplies_out<R: Ring>(
    f: &Polynomial<R>,
    factors: &[Polynomial<R>],
    options: &Options,
) -> Result<bool> {
    let product = factors
        .iter()
        .try_fold(f.ring().one(), |product, g| product.mul_with(g, options))?;
    Ok(product == *f)
}

fn agrees_at_a_point<F: FiniteField>(
    f: &Polynomial<F>,
    factors: &[Polynomial<F>],
    random: &mut Random,
) -> bool {
    let field = f.ring().base();
    let point: Vec<_> = (0..f.ring().variable_count())
        .map(|_| field.random_element(random))
        .collect();
    let value = |g: &Polynomial<F>| {
        let coefficients: Vec<_> = g.terms().iter().map(|(_, c)| c.clone()).collect();
        field.dot(&coefficients, &g.values_of_monomials(&point))
    };
    value(f)
        == factors
            .iter()
            .fold(field.one(), |product, g| field.mul(&product, &value(g)))
}
