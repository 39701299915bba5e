//! Local search in the fan, from many starts.
//!
//! The first round tries grevlex and the dynamic order, and the next ones lex, grlex and the user's
//! starts. A round of random starts follows. After that, each round tries neighbours of the bases in the
//! pool, or new starts if the run is stuck.
//!
//! Most orders cost far more than the good ones. So a trial is ended when it has cost a few times as
//! much as the basis that it steps from.

use itertools::Itertools;

use super::attempt::{Plan, Subject, Target};
use super::pool::Pool;
use super::routes::{Experience, Route};
use super::{OrderSearch, TRIALS_PER_ROUND};
use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;
use crate::order::{Grevlex, Grlex, Lex, Order};
use crate::parallel;
use crate::random::Random;
use crate::ring::Field;
use crate::route::Journey;

/// A trial may cost this many times as much as the basis that it steps from, and this many steps more.
const COST_FACTOR: u64 = 4;
const SPARE_STEPS: u64 = 1_000_000;

/// That allowance is doubled with this probability, again and again, in case a good basis is costly.
const CHANCE_OF_DOUBLING: f64 = 0.25;

/// The most of the budget that may go to grevlex, to each other given order, and to any other order.
const SHARE_OF_GREVLEX: f64 = 0.5;
const SHARE_OF_GIVEN_ORDER: f64 = 0.05;
const SHARE_OF_OTHER_ORDER: f64 = 0.125;

/// The first trials are those of grevlex and of the dynamic order.
const OPENING_TRIALS: usize = 2;

pub(super) struct Descent<'a, F: Field> {
    subject: Subject<'a, F>,
    grevlex: Order,
    /// The other orders that are tried as they are.
    given: Vec<Order>,
    pool: Pool<F>,
    experience: Experience,
    budget: u64,
    spent: u64,
    trials: usize,
}

impl<'a, F: Field> Descent<'a, F> {
    pub(super) fn new(ideal: &'a PolynomialIdeal<F>, search: &OrderSearch, budget: u64) -> Self {
        let usual: [Order; 2] = [Lex.into(), Grlex.into()];
        let is_new = |order: &&Order| !order.is_grevlex() && !usual.contains(order);
        let given = usual.iter().chain(search.starts.iter().filter(is_new));
        Self {
            subject: Subject::new(ideal, search.measure),
            grevlex: Grevlex.into(),
            given: given.cloned().collect(),
            pool: Pool::new(),
            experience: Experience::default(),
            budget,
            spent: 0,
            trials: 0,
        }
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    pub(super) fn has_tried_given_orders(&self) -> bool {
        self.trials >= OPENING_TRIALS + self.given.len()
    }

    /// Whether the measure has stopped falling.
    pub(super) fn is_settled(&self) -> bool {
        self.pool.is_settled()
    }

    /// The bases that a round of trials gives.
    pub(super) fn round(
        &mut self,
        steps_left: u64,
        options: &Options,
    ) -> Result<Vec<GroebnerBasis<F>>> {
        let plans = self.plan_round(steps_left, options.seed());
        let outcomes = parallel::try_map(plans.len(), parallel::ALWAYS, |i| {
            options.counting(|options| self.subject.attempt(&plans[i], options))
        })?;
        let routes = plans.iter().map(|plan| plan.route).collect_vec();
        let is_choosing_routes = self.has_tried_given_orders();
        let mut found = Vec::new();
        for (&route, (trial, steps)) in routes.iter().zip(outcomes) {
            if is_choosing_routes {
                self.experience
                    .note(route, trial.steps, trial.result.is_some());
            }
            if let (0, Some(point)) = (self.trials, &trial.result) {
                self.subject.grevlex = Some(Journey::from_basis(&point.basis));
            }
            self.trials += 1;
            self.spent += steps;
            found.extend(trial.result);
        }
        let bases = found.iter().map(|point| point.basis.clone()).collect();
        self.pool.admit(found, routes.len());
        Ok(bases)
    }

    /// Trials whose allowances fit in the work that is left.
    fn plan_round(&self, mut steps_left: u64, seed: u64) -> Vec<Plan<'_, F>> {
        let first_chosen = OPENING_TRIALS + self.given.len();
        let ends = [OPENING_TRIALS, first_chosen, usize::MAX];
        let end = ends.into_iter().find(|&end| end > self.trials);
        let needs_starts = self.trials == first_chosen || self.pool.needs_starts();
        let mut experience = self.experience.clone();
        let mut plans = Vec::new();
        for number in (self.trials..end.unwrap_or(0)).take(TRIALS_PER_ROUND) {
            let mut random = Random::from_stream(seed, number as u64);
            let (target, route, allowance) = if number < first_chosen {
                self.fixed_trial(number)
            } else {
                self.random_trial(needs_starts, &mut experience, &mut random)
            };
            let allowance = allowance.min(steps_left);
            plans.push(Plan {
                target,
                route,
                allowance,
                random,
            });
            steps_left -= allowance;
            if steps_left == 0 {
                break;
            }
        }
        plans
    }

    fn fixed_trial(&self, number: usize) -> (Target<'_, F>, Route, u64) {
        let (target, route, share) = match number {
            0 => (
                Target::Given(&self.grevlex),
                Route::Generators,
                SHARE_OF_GREVLEX,
            ),
            1 => (Target::Dynamic, Route::Generators, SHARE_OF_OTHER_ORDER),
            _ => {
                let order = &self.given[number - OPENING_TRIALS];
                (Target::Given(order), Route::Automatic, SHARE_OF_GIVEN_ORDER)
            }
        };
        (target, route, self.steps_in(share))
    }

    /// The trial is noted in `experience` as if it failed, so that no route gets a whole round untested.
    fn random_trial(
        &self,
        is_start: bool,
        experience: &mut Experience,
        random: &mut Random,
    ) -> (Target<'_, F>, Route, u64) {
        let (target, cost) = if is_start {
            (Target::NewStart, self.pool.cost_of_best())
        } else {
            let point = self.pool.draw(random);
            (Target::NeighbourOf(point), point.cost)
        };
        let mut allowance = cost.saturating_mul(COST_FACTOR).saturating_add(SPARE_STEPS);
        while random.unit() < CHANCE_OF_DOUBLING {
            allowance = allowance.saturating_mul(2);
        }
        let allowance = allowance.min(self.steps_in(SHARE_OF_OTHER_ORDER));
        let route = experience.choose(|route| match route {
            Route::Neighbour => !is_start,
            Route::Conversion => self.subject.grevlex.is_some(),
            _ => true,
        });
        experience.note(route, allowance / COST_FACTOR, false);
        (target, route, allowance)
    }

    fn steps_in(&self, share: f64) -> u64 {
        (share * self.budget as f64) as u64
    }
}
