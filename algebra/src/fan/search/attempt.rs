//! One trial of the local search: the choice of an order, and the computing of its basis.

use itertools::Itertools;

use super::measure::Measure;
use super::moves::{leave_cone, random_position};
use super::pool::Point;
use super::position::Position;
use super::routes::Route;
use crate::error::Result;
use crate::fan::dynamic::{STEPS_FOR_CHOICE, choose_orders, simplest_first};
use crate::fan::region::Region;
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;
use crate::order::{Grevlex, Order};
use crate::race::Trial;
use crate::random::Random;
use crate::ring::Field;
use crate::route::Journey;

/// This part of the new starts is dynamic, and chooses for at most this many steps.
const CHANCE_OF_DYNAMIC_START: f64 = 0.5;
const STEPS_FOR_LATER_CHOICE: u64 = 2_000_000;

/// The order that a trial is to try.
pub(super) enum Target<'a, F: Field> {
    Given(&'a Order),
    Dynamic,
    /// A random order, or a dynamic one from shuffled generators.
    NewStart,
    NeighbourOf(&'a Point<F>),
}

pub(super) struct Plan<'a, F: Field> {
    pub(super) target: Target<'a, F>,
    pub(super) route: Route,
    /// The most steps that the basis may take.
    pub(super) allowance: u64,
    pub(super) random: Random,
}

/// What the trials of a search share.
pub(super) struct Subject<'a, F: Field> {
    ideal: &'a PolynomialIdeal<F>,
    measure: Measure,
    generators: Journey<F>,
    /// The basis under grevlex, if it has been found.
    pub(super) grevlex: Option<Journey<F>>,
}

impl<'a, F: Field> Subject<'a, F> {
    pub(super) fn new(ideal: &'a PolynomialIdeal<F>, measure: Measure) -> Self {
        Self {
            ideal,
            measure,
            generators: Journey::from_generators(ideal.ring(), ideal.generators(), Grevlex.into()),
            grevlex: None,
        }
    }

    /// The point that a `plan` leads to, unless its allowance runs out, with the steps of its route.
    pub(super) fn attempt(&self, plan: &Plan<'_, F>, options: &Options) -> Result<Trial<Point<F>>> {
        let (order, position) = self.aim(plan, options)?;
        let start = match (plan.route, &plan.target, &self.grevlex) {
            (Route::Neighbour, Target::NeighbourOf(point), _) => &Journey::from_basis(&point.basis),
            (Route::Conversion, _, Some(grevlex)) => grevlex,
            _ => &self.generators,
        };
        let follow = |options: &Options| plan.route.follow(start, order, options);
        let Trial { result, steps } = options.trial(plan.allowance, follow)?;
        let locate = |basis| -> Result<_> {
            Ok(Point {
                position: position.map_or_else(|| position_of(&basis, options), Ok)?,
                score: self.measure.score(&basis),
                cost: steps,
                basis,
            })
        };
        let result = result.map(locate).transpose()?;
        Ok(Trial { result, steps })
    }

    /// The order to try, with its position unless it was given.
    fn aim(&self, plan: &Plan<'_, F>, options: &Options) -> Result<(Order, Option<Position>)> {
        let ring = self.ideal.ring();
        let random = &mut plan.random.clone();
        let position = match plan.target {
            Target::Given(order) => return Ok((order.clone(), None)),
            Target::Dynamic => {
                let generators = simplest_first(self.ideal.generators());
                let steps = STEPS_FOR_CHOICE.min(plan.allowance);
                Position::within(&choose_orders(ring, &generators, steps, options)?)
            }
            Target::NewStart if random.unit() < CHANCE_OF_DYNAMIC_START => {
                // Short generators still tend to come first. Positive reals sort as their bits do.
                let mut blurred = |length: usize| (length as f64 * random.normal().exp()).to_bits();
                let mut generators = self.ideal.generators().iter().collect_vec();
                generators.sort_by_cached_key(|f| blurred(f.terms().len()));
                let steps = STEPS_FOR_LATER_CHOICE.min(plan.allowance);
                Position::within(&choose_orders(ring, &generators, steps, options)?)
            }
            Target::NewStart => random_position(ring.variable_count(), random),
            Target::NeighbourOf(point) => {
                let basis = &point.basis.packed().support;
                let generators = &self.generators.polynomials.support;
                leave_cone(&point.position, basis, generators, random, options)
            }
        };
        Ok((position.order(), Some(position)))
    }
}

/// A position in the cone of a `basis`, or near it.
fn position_of<F: Field>(basis: &GroebnerBasis<F>, options: &Options) -> Result<Position> {
    let variables = basis.ring().variable_count();
    if basis.ring().order().is_graded(variables) {
        return Ok(Position::from_logarithms(vec![0.0; variables]));
    }
    let region = Region::keeping_leads(&basis.packed().support, variables, options)?;
    Ok(Position::within(&region))
}
