//! The ways to the basis under a new order, and the choice among them.
//!
//! Each way is far the cheapest on some ideals. So a search tries all, and keeps to those whose bases have
//! cost the least so far.

use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::options::Options;
use crate::order::Order;
use crate::race::finish;
use crate::ring::Field;
use crate::route::{Goal, Journey};

/// The cost of setting up a run, that of sorting a term for it, and that of a Hilbert series for each two
/// elements.
const STEPS_PER_RUN: usize = 50_000;
const STEPS_PER_SORTED_TERM: usize = 150;
const STEPS_PER_TWO_ELEMENTS: usize = 100;

/// The cost of storing and measuring a term of the result.
const STEPS_PER_RESULTING_TERM: usize = 30;

/// A route's share of the work is inversely as this power of its cost for each basis.
const PREFERENCE: i32 = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Route {
    /// F4 on the generators.
    Generators,
    /// F4 on the basis of a cone nearby.
    Neighbour,
    /// A change of order from grevlex: FGLM, or F4 guided by the Hilbert series.
    Conversion,
    /// The race by which a single basis is usually found. It wastes work, but seldom fails.
    Automatic,
}

impl Route {
    /// Those that are chosen from by experience.
    const CHOICES: [Self; 3] = [Self::Generators, Self::Neighbour, Self::Conversion];

    /// The basis under `order`, from the polynomials with which this route starts.
    pub(super) fn follow<F: Field>(
        self,
        start: &Journey<F>,
        order: Order,
        options: &Options,
    ) -> Result<GroebnerBasis<F>> {
        let goal = Goal::whole(order);
        let terms = start.polynomials.coefficients.len();
        options.spend(STEPS_PER_RUN + STEPS_PER_SORTED_TERM * terms);
        let end = match self {
            Self::Generators | Self::Neighbour => finish(start.by_f4(&goal, options))?,
            Self::Conversion | Self::Automatic => {
                options.spend(STEPS_PER_TWO_ELEMENTS * start.polynomials.len().pow(2));
                start.travel(&goal, options)?
            }
        };
        options.spend(STEPS_PER_RESULTING_TERM * end.polynomials.coefficients.len());
        Ok(end.basis())
    }
}

/// What each route has cost, and given.
#[derive(Clone, Default)]
pub(super) struct Experience {
    steps: [u64; Route::CHOICES.len()],
    bases: [u64; Route::CHOICES.len()],
}

impl Experience {
    pub(super) fn note(&mut self, route: Route, steps: u64, gave_basis: bool) {
        self.steps[route as usize] += steps;
        self.bases[route as usize] += u64::from(gave_basis);
    }

    /// The open route that is furthest behind its share of the work.
    pub(super) fn choose(&self, is_open: impl Fn(Route) -> bool) -> Route {
        let standing = |&route: &Route| {
            let steps = self.steps[route as usize] as f64;
            // Half a basis is granted, so that a route without any has a finite cost.
            let cost = steps / (self.bases[route as usize] as f64 + 0.5);
            steps * cost.powi(PREFERENCE)
        };
        let routes = Route::CHOICES.into_iter().filter(|&route| is_open(route));
        let next = routes.min_by(|a, b| standing(a).total_cmp(&standing(b)));
        next.unwrap_or(Route::Generators)
    }
}
