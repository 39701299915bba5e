//! A primary decomposition without redundant components, from the minimal primes of some ideals.
//!
//! The component at a minimal prime is what remains after saturating away the others. Let J be the intersection of
//! the components so far. The minimal primes of I : J are associated primes of I that are still missing. At such a
//! prime P, the generic part of I plus high enough powers of the generators of P serves as a component.
//!
//! Reference: Kawazoe and Noro, "Algorithms for computing a primary ideal decomposition without producing
//! intermediate redundant components" (2011).

use itertools::Itertools;
use num_bigint::BigUint;

use super::generic_fibre::GenericFibre;
use super::intersection;
use super::primes::minimal_primes;
use crate::error::Result;
use crate::factor::FactorCoefficients;
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;
use crate::ring::Field;

/// The components, each with its prime.
pub(super) fn decompose<F: Field + FactorCoefficients>(
    basis: &GroebnerBasis<F>,
    options: &Options,
) -> Result<Vec<[GroebnerBasis<F>; 2]>> {
    let mut pairs = isolated_components(basis, options)?;
    if pairs.is_empty() || basis.is_zero_dimensional() {
        return Ok(pairs);
    }
    let mut known = intersection(
        pairs
            .iter()
            .map(|[component, _]| component.clone())
            .collect(),
        options,
    )?;
    while known != *basis {
        for prime in minimal_primes(quotient(basis, &known, options)?, options)? {
            options.report("primary components", pairs.len() as u64, None)?;
            let free = prime.free_variables(options)?;
            let mut exponent = 1;
            loop {
                let powers: Vec<_> = prime
                    .polynomials()
                    .iter()
                    .map(|g| g.pow_with(exponent, options))
                    .try_collect()?;
                let component =
                    GenericFibre::of(&basis.with(powers, options)?, &free, options)?.contraction;
                let smaller = known.intersected(&component, options)?;
                // The component is enough if, near the prime, nothing is left between the intersection and I.
                if !prime.includes(&quotient(basis, &smaller, options)?, options)? {
                    known = smaller;
                    pairs.push([component, prime]);
                    break;
                }
                exponent += exponent.div_ceil(2);
            }
        }
    }
    Ok(pairs)
}

fn isolated_components<F: Field + FactorCoefficients>(
    basis: &GroebnerBasis<F>,
    options: &Options,
) -> Result<Vec<[GroebnerBasis<F>; 2]>> {
    let primes = minimal_primes(basis.clone(), options)?;
    let whole = basis.hilbert_series(options)?;
    let series: Vec<_> = primes
        .iter()
        .map(|prime| prime.hilbert_series(options))
        .try_collect()?;
    let highest = series
        .iter()
        .filter(|series| series.dimension() == whole.dimension());
    // If the degrees add up, no component of the highest dimension is multiple.
    let is_generically_reduced =
        highest.map(|series| series.degree()).sum::<BigUint>() == whole.degree();
    let mut pairs = Vec::new();
    for (prime, series) in primes.iter().zip(series) {
        options.report("primary components", pairs.len() as u64, None)?;
        if is_generically_reduced && series.dimension() == whole.dimension() {
            pairs.push([prime.clone(), prime.clone()]);
            continue;
        }
        let mut separators = Vec::new();
        for other in &primes {
            separators.extend(prime.first_outside(other, options)?);
        }
        let mut alone = basis.clone();
        for separator in separators.into_iter().unique() {
            alone = alone.saturated(separator, options)?;
        }
        let fibre = GenericFibre::of(&alone, &prime.free_variables(options)?, options)?;
        pairs.push([fibre.contraction, prime.clone()]);
    }
    Ok(pairs)
}

/// The quotient of an ideal by a `larger` one.
fn quotient<F: Field>(
    basis: &GroebnerBasis<F>,
    larger: &GroebnerBasis<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    // Only generators of the larger ideal modulo the smaller one count.
    let mut generated = basis.clone();
    let mut generators = Vec::new();
    while let Some(g) = generated.first_outside(larger, options)? {
        generators.push(basis.normal_form(g, options)?);
        generated = generated.with([g.clone()], options)?;
    }
    PolynomialIdeal::from(basis).quotient(&basis.ring().ideal(generators)?, &options.quiet())
}
