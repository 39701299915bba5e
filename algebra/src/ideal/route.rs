//! The way from an ideal to its basis: the shortcuts that its structure allows, and lifting over Q.
//!
//! The automatic way takes the first of these that applies:
//!
//! 1. Differences of two monomials go to the algorithms for binomials.
//! 2. Generators that are quickly seen to be a minimal basis are only reduced.
//! 3. The routes of `route/` are taken. Their cheap order is grevlex, unless the system is triangular.
//!
//! Vectors come this way too, but are never taken for binomials or for a triangular system.

use itertools::Itertools;

use super::triangular::Triangular;
use super::{PolynomialIdeal, coefficients};
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::groebner::GroebnerBasis;
use crate::groebner::buchberger::buchberger;
use crate::lattice::binomial_basis;
use crate::lift;
use crate::options::{Algorithm, Options};
use crate::order::{Grevlex, Order};
use crate::polynomial::Polynomial;
use crate::ring::{BuiltIn, Field, cast, cast_ref};
use crate::route::{Goal, Journey};

/// Up to this dimension of the quotient, FGLM takes a triangular system to grevlex sooner than F4.
const LARGEST_TO_CONVERT: u64 = 2048;

/// Buchberger's criterion is given up after this many steps. Direct F4 then does the same work faster.
const MOST_STEPS_FOR_CRITERION: u64 = 3_000_000;

/// The basis that the `goal` asks for, whose order must be that of the `ideal`.
pub(crate) fn groebner_basis<F: Field>(
    ideal: &PolynomialIdeal<F>,
    goal: &Goal,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let PolynomialIdeal { ring, generators } = ideal;
    if options.algorithm == Algorithm::Buchberger {
        return Ok(goal.select(buchberger(ring, generators, options)?));
    }
    let cheap_order = cheap_order(ideal, options);
    if options.algorithm == Algorithm::Auto {
        if !ring.order().has_positions()
            && let Some(basis) = binomial_basis(ring, generators, options)?
        {
            return Ok(goal.select(basis.assuming_leads_of(generators, options)?));
        }
        if !(goal.order.agrees_with_grevlex(ring.variable_count()) && cheap_order.is_grevlex())
            && let Some(basis) = as_given(ideal, options)?
        {
            return Ok(goal.select(basis));
        }
    }
    if const { BuiltIn::Rationals.is::<F>() } {
        cast(over_rationals(cast_ref(ideal), &cheap_order, goal, options))
    } else {
        coefficients::travel(
            &Journey::from_generators(ring, generators, cheap_order),
            goal,
            options,
        )
    }
}

/// The order under which to find a basis that is then converted.
pub(super) fn cheap_order<F: Field>(ideal: &PolynomialIdeal<F>, options: &Options) -> Order {
    if ideal.ring.order().has_positions() {
        return Grevlex.into();
    }
    let is_direct_better = |system: &Triangular| {
        options.algorithm == Algorithm::Auto
            && ideal
                .ring
                .order()
                .agrees_with_grevlex(ideal.ring.variable_count())
            && system.quotient_dimension > LARGEST_TO_CONVERT
    };
    match Triangular::recognize(ideal) {
        Some(system) if !is_direct_better(&system) => system.order,
        _ => Grevlex.into(),
    }
}

/// Takes a route modulo primes, and lifts the result.
fn over_rationals(
    ideal: &PolynomialIdeal<Rationals>,
    cheap_order: &Order,
    goal: &Goal,
    options: &Options,
) -> Result<GroebnerBasis<Rationals>> {
    let PolynomialIdeal { ring, generators } = ideal;
    if !options.certify {
        let journey = Journey::from_generators(ring, generators, cheap_order.clone());
        return lift::basis(&journey, goal, options);
    }
    if options.algorithm == Algorithm::F4 {
        return Ok(goal.select(lift::certified_basis(ring, generators, options)?));
    }
    // The proof is shortest under the cheap order, and a change of order has a proof of its own.
    let PolynomialIdeal { ring, generators } = &ideal.with_order(cheap_order.clone())?;
    let cheap_basis = if cheap_order.is_grevlex() {
        lift::certified_basis(ring, generators, options)?
    } else {
        GroebnerBasis::verify(ring, generators, options)?
    };
    cheap_basis.convert_to(goal, options)
}

/// The reduced basis, if the generators already are a minimal one and that is soon shown. A result
/// that is to be certified has no cheaper proof, so it waits for this one.
fn as_given<F: Field>(
    ideal: &PolynomialIdeal<F>,
    options: &Options,
) -> Result<Option<GroebnerBasis<F>>> {
    let leads = ideal
        .generators
        .iter()
        .filter_map(Polynomial::leading_monomial);
    let mut pairs = leads.tuple_combinations();
    if pairs.any(|(a, b)| a.divides(b) || b.divides(a)) {
        return Ok(None);
    }
    let steps = if options.certify {
        u64::MAX
    } else {
        MOST_STEPS_FOR_CRITERION
    };
    let verify = |options: &Options| GroebnerBasis::verify(&ideal.ring, &ideal.generators, options);
    match options.within(steps, verify) {
        Err(Error::NotABasis(_)) => Ok(None),
        other => other,
    }
}
