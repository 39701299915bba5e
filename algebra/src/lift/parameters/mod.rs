//! A Gröbner basis over a field of rational functions, by evaluation and interpolation.
//!
//! Rational functions swell in the middle of a computation even more than fractions do. So the parameters
//! get random values in a finite field, where a route is found once and then replayed at many other points.
//! Each element of the basis is interpolated as numerators over one denominator. Over Q, that is done at
//! each prime of a lifting.
//!
//! The conditions come the same way, from the [minors](crate::groebner::Trace::image_with_minors) of F4.
//! Where they and the denominators do not vanish, the specialised basis lies in the specialised ideal. It
//! is a basis of all of it, because division by monic polynomials commutes with specialisation.
//!
//! | file | holds |
//! |---|---|
//! | `input.rs` | the coefficients of the system, at points and on lines |
//! | `probe.rs` | the replay of a course at many points |
//! | `lines.rs` | from values to rational functions on a line |
//! | `problem.rs` | from lines to polynomials, over Q or GF(p) |
//!
//! References: Kalkbrener, "On the stability of Gröbner bases under specializations" (1997); Traverso,
//! "Gröbner trace algorithms" (1988).

mod input;
mod lines;
mod probe;
mod problem;

pub(super) use input::at_point;
use itertools::Itertools;
use problem::{Interpolation, Wanted};

use crate::error::{Error, Result};
use crate::function_field::RationalFunctions;
use crate::groebner::GroebnerBasis;
use crate::options::Options;
use crate::parallel;
use crate::polynomial::packed::Packed;
use crate::route::{Goal, Journey};

/// The estimated steps that a gcd costs for each term.
const STEPS_PER_TERM: usize = 2000;

/// The basis that the `goal` asks for, with high probability, and its conditions if they are wanted.
pub(crate) fn generic_basis(
    journey: &Journey<RationalFunctions>,
    goal: &Goal,
    options: &Options,
) -> Result<GroebnerBasis<RationalFunctions>> {
    let field = journey.ring.base();
    let solve = |wanted, options| {
        Interpolation {
            journey,
            goal,
            wanted,
        }
        .solve(options)
    };
    let solution = solve(Wanted::Basis, options)?;
    // An element is monic, so its first numerator is its denominator.
    let parts = solution
        .groups
        .iter()
        .flat_map(|row| row.iter().map(|numerator| (numerator, &row[0])))
        .collect_vec();
    let term_count: usize = parts
        .iter()
        .map(|(numerator, _)| numerator.terms().len())
        .sum();
    let coefficients = parallel::try_map(parts.len(), STEPS_PER_TERM * term_count, |i| {
        let (numerator, denominator) = parts[i];
        options.check()?;
        field.fraction(numerator, denominator, options)
    })?;
    let packed = Packed {
        support: solution.support,
        coefficients,
    };
    let basis = GroebnerBasis::from_packed(&goal.ring(&journey.ring), packed, solution.statistics);
    if options.skips_conditions {
        return Ok(basis);
    }
    let minors = match solve(Wanted::Conditions, &options.without_steps()) {
        Ok(solution) => solution.groups.into_iter().flatten(),
        Err(Error::TooLarge(_)) => return Ok(basis),
        Err(error) => return Err(error),
    };
    let divisors = minors.map(|f| field.with_polynomial(f)).collect_vec();
    basis.assuming(&divisors, &journey.polynomials.coefficients, options)
}
