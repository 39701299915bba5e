//! The search for the order that gives the smallest reduced basis.
//!
//! Two methods share a budget of work. The *listing* goes through the whole fan, and proves the minimum
//! if it ends. The *descent* steps from small bases to their neighbours, and starts afresh when it is
//! stuck. Both work in rounds of a few independent trials. Their work is counted and not timed, so the
//! result does not depend on the threads.
//!
//! | file | holds |
//! |---|---|
//! | `measure.rs` | what makes one basis smaller than another |
//! | `best.rs` | the best basis so far, and the result |
//! | `listing.rs` | the listing, and the test of whether it can end in time |
//! | `descent.rs` | the planning of the descent's rounds |
//! | `pool.rs`, `attempt.rs` | the bases that it steps from, and one of its trials |
//! | `position.rs`, `moves.rs` | weights as points in the fan, and the steps between them |
//! | `routes.rs` | the ways to the basis at a new point, and the choice among them |

mod attempt;
mod best;
mod descent;
mod listing;
mod measure;
mod moves;
mod pool;
mod position;
mod routes;

use std::fmt;
use std::sync::Arc;

pub use best::BestOrder;
use best::Record;
use descent::Descent;
use listing::Listing;
pub use measure::Measure;

use super::budget::steps_of;
use crate::error::{Error, Result};
use crate::ideal::PolynomialIdeal;
use crate::lift::until_proved;
use crate::options::{Algorithm, Options};
use crate::order::Order;
use crate::ring::Field;

/// A round has at most this many trials, whatever the number of threads.
const TRIALS_PER_ROUND: usize = 8;

/// Once the descent has stopped finding smaller bases, its work counts this many times against the
/// listing's.
const WEIGHT_OF_SETTLED_DESCENT: f64 = 8.0;

type Observer = Arc<dyn Fn(&BestOrder) + Send + Sync>;

/// What a [search for an order](PolynomialIdeal::search_order) is to make small, and how hard it tries.
#[derive(Clone)]
pub struct OrderSearch {
    measure: Measure,
    budget: f64,
    is_local: bool,
    starts: Vec<Order>,
    observer: Option<Observer>,
}

impl OrderSearch {
    /// The budget unless one is set.
    pub const DEFAULT_BUDGET: f64 = 5.0;

    /// A search for the least value of this `measure`.
    pub fn new(measure: Measure) -> Self {
        Self {
            measure,
            budget: Self::DEFAULT_BUDGET,
            is_local: false,
            starts: Vec::new(),
            observer: None,
        }
    }

    /// Allows this many units of work, each of which takes one core about a second.
    pub fn with_budget(self, budget: f64) -> Self {
        Self { budget, ..self }
    }

    /// Forbids the listing of the fan, and gives the whole budget to the local search.
    pub fn with_local(self, is_local: bool) -> Self {
        Self { is_local, ..self }
    }

    /// Starts from this `order` too.
    pub fn with_start(mut self, order: impl Into<Order>) -> Self {
        self.starts.push(order.into());
        self
    }

    /// Calls `observer` with the first order, and with each one that lowers the measure.
    pub fn with_improvements(self, observer: impl Fn(&BestOrder) + Send + Sync + 'static) -> Self {
        Self {
            observer: Some(Arc::new(observer)),
            ..self
        }
    }
}

impl fmt::Debug for OrderSearch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OrderSearch")
            .field("measure", &self.measure)
            .field("budget", &self.budget)
            .field("is_local", &self.is_local)
            .field("starts", &self.starts)
            .finish_non_exhaustive()
    }
}

impl<F: Field> PolynomialIdeal<F> {
    /// The order with the smallest reduced basis that the `search` finds. Grevlex, grlex and lex are
    /// among those tried. If the budget is too small for any basis, the error is [`Error::TooLarge`].
    ///
    /// Over Q, the search works modulo a random prime of 62 bits. [`Options::with_certify`] then has its
    /// result confirmed in exact arithmetic.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Grevlex, Measure, Options, OrderSearch, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["x", "y", "z"], Grevlex)?;
    /// let twisted_cubic = ring.parse_ideal("y = x^2, z = x^3")?;
    /// let best = twisted_cubic.search_order(&OrderSearch::new(Measure::Size), &Options::new())?;
    /// assert!(best.size == 2 && best.is_minimum);
    /// assert_eq!(twisted_cubic.with_order(best.order)?.groebner_basis()?.len(), 2);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn search_order(&self, search: &OrderSearch, options: &Options) -> Result<BestOrder> {
        for start in &search.starts {
            start.validate(self.ring().variable_count())?;
        }
        let options = &options.clone().with_algorithm(Algorithm::Auto);
        let find = |options: &Options| {
            let on_image = |image: &_| Ok((find_best(image, search, options)?, options.certify));
            self.on_random_image(options, on_image, || {
                Ok((find_best(self, search, options)?, false))
            })
        };
        let (best, _) = until_proved(options, find, |(best, needs_proof)| {
            Ok(!needs_proof || best.is_true_of(self, search.measure, options)?)
        })?;
        Ok(best)
    }
}

fn find_best<F: Field>(
    ideal: &PolynomialIdeal<F>,
    search: &OrderSearch,
    options: &Options,
) -> Result<BestOrder> {
    let budget = steps_of(search.budget)?;
    let quiet = &options.quiet();
    let mut record = Record::new(search);
    let mut descent = Descent::new(ideal, search, budget);
    let mut listing = Listing::new();
    let mut left = budget;
    while left > 0 && !record.is_minimum() {
        let has_turn = |listing: &Listing<F>| {
            let weight = if descent.is_settled() {
                WEIGHT_OF_SETTLED_DESCENT
            } else {
                1.0
            };
            listing.standing() < weight * descent.spent() as f64
        };
        let found = match record.basis() {
            Some(start)
                if !search.is_local && descent.has_tried_given_orders() && has_turn(&listing) =>
            {
                listing.round(start, left, quiet)?
            }
            _ => descent.round(left, quiet)?,
        };
        record.consider(&found, quiet)?;
        if listing.is_complete() {
            record.note_whole_fan(listing.cone_count());
        }
        left = budget.saturating_sub(descent.spent() + listing.spent());
        let percent = 100.0 * (budget - left) as f64 / budget as f64;
        options.report("per cent of the budget", percent as u64, Some(100))?;
    }
    record.result(quiet)?.ok_or_else(|| {
        let budget = search.budget;
        Error::TooLarge(format!(
            "no order gave a basis within the budget of {budget}"
        ))
    })
}
