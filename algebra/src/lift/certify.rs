//! Proofs, in exact arithmetic, that a lifted basis is the right one.
//!
//! It is easy to check that a candidate is a Gröbner basis whose ideal contains the generators. The
//! hard part is to show that its ideal is no larger, and counting dimensions does that.
//!
//! Reference: Arnold, "Modular algorithms for computing Gröbner bases" (2003).

use crate::convert::homogeneous::{dehomogenize, homogeneous_ring, homogenize};
use crate::error::Result;
use crate::field::Rationals;
use crate::groebner::buchberger::failing_pair;
use crate::groebner::{GroebnerBasis, Statistics};
use crate::options::{Algorithm, Options};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::route::{Goal, Journey};

/// Computes candidates under successive seeds, and so from other primes, until one is proved.
pub(crate) fn until_proved<T>(
    options: &Options,
    compute: impl Fn(&Options) -> Result<T>,
    is_proved: impl Fn(&T) -> Result<bool>,
) -> Result<T> {
    let mut seed = options.seed();
    loop {
        let candidate = compute(&options.clone().with_seed(seed))?;
        if is_proved(&candidate)? {
            return Ok(candidate);
        }
        seed = seed.wrapping_add(1);
    }
}

/// The reduced basis of the ideal of the `generators`, proved by Arnold's criterion.
///
/// In each degree, a homogeneous ideal has at least the dimension of its image at a prime. So if
/// the ideal of a Gröbner basis contains the generators, and its leading monomials are those of an
/// exactly computed image, then the two ideals are equal.
pub(crate) fn certified_basis(
    ring: &PolynomialRing<Rationals>,
    generators: &[Polynomial<Rationals>],
    options: &Options,
) -> Result<GroebnerBasis<Rationals>> {
    let extended_ring = homogeneous_ring(ring)?;
    let generators = homogenize(generators, &extended_ring)?;
    let goal = Goal::whole(extended_ring.order().clone());
    let journey = Journey::from_generators(&extended_ring, &generators, goal.order.clone());
    let basis = until_proved(
        options,
        |options| {
            super::basis(
                &journey,
                &goal,
                &options.clone().with_algorithm(Algorithm::F4),
            )
        },
        |candidate| is_basis_containing(candidate, &generators, options),
    )?;
    dehomogenize(&basis.before(&Statistics::of("proof")), ring, options)
}

/// What `convert` computes, proved to be the basis of the ideal of `basis` under another order.
pub(crate) fn certify_conversion(
    basis: &GroebnerBasis<Rationals>,
    convert: impl Fn(&Options) -> Result<GroebnerBasis<Rationals>>,
    options: &Options,
) -> Result<GroebnerBasis<Rationals>> {
    let converted = until_proved(options, convert, |candidate| {
        is_basis_of_same_ideal(candidate, basis, options)
    })?;
    Ok(converted.before(&Statistics::of("proof")))
}

fn is_basis_of_same_ideal(
    candidate: &GroebnerBasis<Rationals>,
    basis: &GroebnerBasis<Rationals>,
    options: &Options,
) -> Result<bool> {
    // Elements of an ideal that leave as few standard monomials as the ideal has are a basis of it.
    let is_large_enough = if basis.is_zero_dimensional() && candidate.is_zero_dimensional() {
        basis.hilbert_series(options)?.degree() == candidate.hilbert_series(options)?.degree()
    } else {
        is_basis_containing(candidate, basis.polynomials(), options)?
    };
    Ok(is_large_enough && reduces_all(basis, candidate.polynomials(), options)?)
}

/// Whether `candidate` is a Gröbner basis, of an ideal that contains the `polynomials`.
fn is_basis_containing(
    candidate: &GroebnerBasis<Rationals>,
    polynomials: &[Polynomial<Rationals>],
    options: &Options,
) -> Result<bool> {
    Ok(reduces_all(candidate, polynomials, options)?
        && failing_pair(candidate.ring(), candidate.polynomials(), options)?.is_none())
}

/// Whether the `divisors` reduce all the `polynomials` to zero.
fn reduces_all(
    divisors: &GroebnerBasis<Rationals>,
    polynomials: &[Polynomial<Rationals>],
    options: &Options,
) -> Result<bool> {
    let reordered: Vec<_> = polynomials
        .iter()
        .map(|f| f.reorder(divisors.ring()))
        .collect();
    Ok(divisors.first_non_member(&reordered, options)?.is_none())
}
