//! The way to a basis over any field but Q. Parameters and number fields have ways of their own.

use itertools::Itertools;

use super::{PolynomialIdeal, route};
use crate::error::Result;
use crate::field::Rationals;
use crate::function_field::RationalFunctions;
use crate::groebner::buchberger::buchberger;
use crate::groebner::{GroebnerBasis, parameters_of};
use crate::lift;
use crate::monomial::Monomial;
use crate::number_field::NumberField;
use crate::options::Options;
use crate::order::{BlockOrder, Lex, Order};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{BuiltIn, Field, recognize, transfer};
use crate::route::{Goal, Journey};

/// Interpolation takes time quadratic in the degree. So past this degree in a parameter, exact arithmetic
/// is tried first, for this many steps.
const LARGEST_DEGREE_TO_INTERPOLATE: u32 = 256;
const STEPS_FOR_EXACT_TRIAL: u64 = 200_000_000;

/// The basis at the `goal` of a `journey`.
pub(super) fn travel<F: Field>(
    journey: &Journey<F>,
    goal: &Goal,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let field = journey.ring.base();
    // The conditions are constants, so the branches that are not taken are not compiled.
    if const { BuiltIn::RationalFunctions.may_be::<F>() }
        && let Some(functions) = parameters_of(field)
    {
        let exact = |options: &Options| {
            let ring = goal.ring(&journey.ring);
            let generators = journey.polynomials.reordered(&ring).unpack(&ring);
            Ok(goal
                .select(buchberger(&ring, &generators, options)?)
                .after(&journey.statistics))
        };
        if options.certify {
            return exact(options);
        }
        let inner = unwrap(journey, functions);
        if has_high_degree(&inner)
            && let Some(basis) = options.within(STEPS_FOR_EXACT_TRIAL, exact)?
        {
            return Ok(basis);
        }
        Ok(lift::generic_basis(&inner, goal, options)?
            .transferred(field.clone())
            .after(&journey.statistics))
    } else if const { BuiltIn::NumberField.may_be::<F>() }
        && let Some(numbers) = recognize(field)
    {
        let basis = over_number_field(&unwrap(journey, numbers), goal, options)?;
        Ok(basis.transferred(field.clone()).after(&journey.statistics))
    } else {
        Ok(journey.travel(goal, options)?.basis())
    }
}

/// The `journey` over the field that its own stands for.
fn unwrap<F: Field, T: Field>(journey: &Journey<F>, field: &T) -> Journey<T> {
    journey.over(
        field.clone(),
        journey.polynomials.map(transfer::<F, T>).coefficients,
    )
}

fn has_high_degree(journey: &Journey<RationalFunctions>) -> bool {
    let coefficients = journey.polynomials.coefficients.iter();
    let mut parts = coefficients.flat_map(|c| [c.numerator(), c.denominator()]);
    parts.any(|f| {
        f.degrees()
            .iter()
            .any(|&degree| degree > LARGEST_DEGREE_TO_INTERPOLATE)
    })
}

fn over_number_field(
    journey: &Journey<NumberField>,
    goal: &Goal,
    options: &Options,
) -> Result<GroebnerBasis<NumberField>> {
    if !options.certify
        && let Some(basis) = lift::algebraic_basis(journey, goal, options)?
    {
        return Ok(basis);
    }
    with_generator_as_variable(journey, goal, options)
}

/// Works over Q, with the generator as the last and smallest variable, and its modulus as one more equation.
/// The basis there is the modulus and the wanted one.
fn with_generator_as_variable(
    journey: &Journey<NumberField>,
    goal: &Goal,
    options: &Options,
) -> Result<GroebnerBasis<NumberField>> {
    let field = journey.ring.base();
    let count = journey.ring.variable_count();
    let names = journey
        .ring
        .names()
        .chain([field.ambient().variable_name()]);
    let order = BlockOrder::new([(goal.order.clone(), count), (Lex.into(), 1)]);
    let has_positions = journey.ring.order().has_positions();
    let rational_ring = PolynomialRing::new(
        Rationals,
        names,
        Order::from(order).with_positions(has_positions),
    )?;
    let expand = |row: usize| {
        rational_ring.collect(journey.polynomials.terms(row).flat_map(|(monomial, c)| {
            let with_power = |power| monomial.iter().copied().chain([power]).collect();
            (0..).map(with_power).zip(c.coefficients().iter().cloned())
        }))
    };
    // Vectors need the modulus in each of their positions.
    let unit_length = journey.ring.order().position_variables();
    let monomials = journey.polynomials.support.monomials.iter();
    let units = monomials.map(|monomial| &monomial[..unit_length]).unique();
    let modulus_times = |unit: &[u32]| {
        let with_power = |power| {
            unit.iter()
                .copied()
                .pad_using(count, |_| 0)
                .chain([power])
                .collect()
        };
        rational_ring.collect(
            (0..)
                .map(with_power)
                .zip(field.modulus().coefficients().iter().cloned()),
        )
    };
    let generators = units
        .map(modulus_times)
        .chain((0..journey.polynomials.len()).map(expand))
        .collect();
    let ideal = PolynomialIdeal {
        ring: rational_ring.clone(),
        generators,
    };
    let mut rational_goal = Goal::whole(rational_ring.order().clone());
    rational_goal.dropped = goal.dropped;
    let basis = route::groebner_basis(&ideal, &rational_goal, options)?;

    let ring = goal.ring(&journey.ring);
    let ambient = field.ambient();
    let gather = |g: &Polynomial<Rationals>| {
        let term = |(m, c): &(Monomial, _)| {
            (
                Monomial::new(&m[..count]),
                ambient.scale(&ambient.monomial(m[count] as usize), c),
            )
        };
        ring.collect(g.terms().iter().map(term))
    };
    let others = basis.polynomials().iter().filter(|g| g.lead()[count] == 0);
    Ok(GroebnerBasis::from_reduced(
        &ring,
        others.map(gather).collect(),
        basis.statistics().clone(),
    ))
}
