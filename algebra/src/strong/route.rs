//! The ways to a reduced strong basis.
//!
//! Under an order that is not graded, two of them race. One completes the generators themselves. The other
//! completes their homogenisations, which takes more elements, but lets neither degrees nor coefficients
//! run far ahead. Each is a hundred times faster than the other on some systems.

use std::sync::Arc;

use super::completion::strong_basis;
use super::reducers::{Reducers, Remainders};
use crate::convert::homogeneous::{at_one, homogeneous_ring, homogenize};
use crate::error::Result;
use crate::groebner::Statistics;
use crate::options::{Algorithm, Options};
use crate::polynomial::{Polynomial, PolynomialRing, sort_by_leads};
use crate::race::{Runner, finish, race};
use crate::ring::EuclideanDomain;

/// The elements of the reduced basis that lack the first `dropped_count` variables, which the order must
/// eliminate. They come by increasing leading monomial.
pub(super) fn reduced_basis<D: EuclideanDomain>(
    ring: &PolynomialRing<D>,
    generators: &[Polynomial<D>],
    dropped_count: usize,
    options: &Options,
) -> Result<(Vec<Polynomial<D>>, Statistics)> {
    let direct = async |options: &Options| {
        let (basis, statistics) = strong_basis(ring, generators.to_vec(), options).await?;
        Ok((reduce(basis, dropped_count, options).await?, statistics))
    };
    let homogenized = async |options: &Options| {
        let (basis, statistics) = by_homogenizing(ring, generators, options).await?;
        Ok((reduce(basis, dropped_count, options).await?, statistics))
    };
    if options.algorithm == Algorithm::Buchberger
        || ring.order().is_graded(ring.variable_count())
        || generators.iter().all(Polynomial::is_homogeneous)
    {
        return finish(direct(options));
    }
    let runners = vec![
        Runner::new(options, direct),
        Runner::new(&options.without_steps(), homogenized),
    ];
    finish(race(runners, options))
}

/// A strong basis, from that of the homogenised `generators`.
async fn by_homogenizing<D: EuclideanDomain>(
    ring: &PolynomialRing<D>,
    generators: &[Polynomial<D>],
    options: &Options,
) -> Result<(Vec<Polynomial<D>>, Statistics)> {
    let extended_ring = homogeneous_ring(ring)?;
    let homogenized = homogenize(generators, &extended_ring)?;
    let (basis, statistics) = strong_basis(&extended_ring, homogenized, options).await?;
    Ok((
        at_one(&basis, ring),
        Statistics::of("homogenize").then(&statistics),
    ))
}

/// The reduced form of a strong `basis`, without the elements that have one of the first variables.
async fn reduce<D: EuclideanDomain>(
    basis: Vec<Polynomial<D>>,
    dropped_count: usize,
    options: &Options,
) -> Result<Vec<Polynomial<D>>> {
    let mut minimal = Reducers::of(Vec::new());
    for (number, g) in basis.into_iter().enumerate() {
        let is_wanted = g.lead().support().all(|i| i >= dropped_count);
        if is_wanted && !minimal.covers(g.ring().base(), &g.terms()[0]) {
            minimal.remove_multiples_of(&g);
            minimal.insert(number, Arc::new(g));
        }
    }
    let mut basis = minimal.into_polynomials();
    sort_by_leads(&mut basis);

    // Only the elements before it can reduce an element's tail.
    let mut earlier = Reducers::of(Vec::new());
    for (number, g) in basis.iter_mut().enumerate() {
        *g = earlier.remainder(g.clone(), 1, Remainders::Canonical, options)?;
        earlier.insert(number, Arc::new(g.clone()));
        options.pause().await?;
    }
    Ok(basis)
}
