//! Showing from one fibre of a projection that an elimination leaves nothing.
//!
//! The elimination ideal is zero exactly if the solutions project onto a dense set of values of the kept
//! variables. A whole basis is a dear way to learn that, and there are two cheap ones:
//!
//! - If every term has a dropped variable, then setting those to zero solves the system at any values.
//! - Suppose that m equations have an isolated solution in m dropped variables, at some values of all
//!   the others. Each component has codimension at most m, so the one through that solution has the
//!   dimension of the space of those values, and projects onto a dense part of it.
//!
//! Both are proofs, and they hold over Q if they hold modulo a prime. The second is as sure as the run of
//! F4 that finds the solution. An unlucky choice of values only makes it fail.
//!
//! Reference: Shafarevich, "Basic Algebraic Geometry 1" (1974), chapter 1, on the dimension of fibres.

use itertools::Itertools;

use super::{Goal, Journey};
use crate::error::Result;
use crate::linear::Matrix;
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::random::Random;
use crate::ring::Field;

/// No fibre is tried for more equations than this, since their Jacobian matrix is kept densely.
const MOST_EQUATIONS: usize = 128;

/// Whether the first `dropped` variables can be shown to leave no relation among the others.
pub(super) async fn shows_no_relation<F: Field>(
    journey: &Journey<F>,
    dropped: usize,
    options: &Options,
) -> Result<bool> {
    let mut monomials = journey.polynomials.support.monomials.iter();
    if monomials.all(|monomial| monomial.support().any(|i| i < dropped)) {
        return Ok(true);
    }
    if journey.polynomials.len() > dropped.min(MOST_EQUATIONS) {
        return Ok(false);
    }
    let ring = &journey.ring;
    let equations = journey.polynomials.unpack(ring);
    let mut random = Random::from_seed(options.seed());
    let point = ring
        .names()
        .map(|_| ring.base().from_i64(random.word() as i64))
        .collect_vec();
    let unknowns = independent_variables(&equations, dropped, &point, options)?;
    if unknowns.len() < equations.len() {
        return Ok(false);
    }

    let names = ring.names().collect_vec();
    let fibre_ring = PolynomialRing::new(
        ring.base().clone(),
        unknowns.iter().map(|&i| names[i]),
        Grevlex,
    )?;
    let values = point
        .into_iter()
        .enumerate()
        .filter(|(i, _)| !unknowns.contains(i))
        .collect_vec();
    let restrict = |f: &Polynomial<F>| {
        options.check()?;
        f.specialize(&values)?.to_ring(&fibre_ring)
    };
    let restricted: Vec<_> = equations.iter().map(restrict).try_collect()?;
    let fibre = Journey::from_generators(&fibre_ring, &restricted, Grevlex.into());
    let basis = fibre.by_f4(&Goal::whole(Grevlex), options).await?.basis();
    Ok(basis.hilbert_series(options)?.dimension() == Some(0))
}

/// As many of the first `count` variables as have independent columns in the Jacobian matrix of the
/// `equations` at a `point`. The equations are then likely to determine them.
fn independent_variables<F: Field>(
    equations: &[Polynomial<F>],
    count: usize,
    point: &[F::Element],
    options: &Options,
) -> Result<Vec<usize>> {
    let mut entries = Vec::new();
    for (f, variable) in equations.iter().cartesian_product(0..count) {
        options.check()?;
        entries.push(f.derivative(variable).evaluate(point)?);
    }
    let field = equations[0].ring().base().clone();
    let entry = |row: usize, column: usize| entries[row * count + column].clone();
    let (_, pivots) = Matrix::from_fn(field, equations.len(), count, entry).echelon_form();
    Ok(pivots)
}
