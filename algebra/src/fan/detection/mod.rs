//! Gröbner basis detection: the search for an order under which given polynomials already are a basis.
//!
//! Only the leading terms matter. So the search chooses them, one polynomial at a time, and keeps to the
//! choices that one order can make together. There may be billions of those. But the leading terms of a
//! basis meet three conditions, which rule out most choices early and owe nothing to chance.
//!
//! | file | holds |
//! |---|---|
//! | `candidates.rs` | the terms that may lead |
//! | `node.rs` | some choices, and the candidates that they leave |
//! | `tree.rs` | the search through the choices |
//! | `criterion.rs` | the test of a full choice |
//! | `covering.rs` | the condition that the leading ideal has the codimension of the ideal |
//! | `codimension.rs` | lower bounds on that codimension |
//! | `syzygies.rs` | the condition that the terms of each S-polynomial can cancel |
//! | `remainders.rs` | the condition that each remainder can be reduced further |
//!
//! Reference: Gritzmann and Sturmfels, "Minkowski addition of polytopes: computational complexity and
//! applications to Gröbner bases" (1993).

mod candidates;
mod codimension;
mod covering;
mod criterion;
mod node;
mod remainders;
mod syzygies;
mod tree;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use candidates::Candidates;
use codimension::Codimension;
use criterion::irreducible_member;
use tree::Tree;

use super::budget::steps_of;
use super::region::Region;
use crate::error::{Error, Result};
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::lift::until_proved;
use crate::options::Options;
use crate::order::{Grevlex, Order};
use crate::parallel;
use crate::polynomial::packed::Packed;
use crate::ring::Field;

/// The search and the bound on the codimension work in turns. The first has this many steps, and each later
/// one is twice as long as the last.
const FIRST_TURN: u64 = 2_000_000;

/// Each of the guesses before the full search may take one part in this many of the work that is left.
const PARTS_FOR_GUESS: u64 = 2;

impl<F: Field> PolynomialIdeal<F> {
    /// An order with small weights under which the generators are a Gröbner basis, reduced or not.
    /// `None` is a proof that there is no such order.
    ///
    /// The `budget` is in units of work that each take one core about a second. If it runs out, the error
    /// is [`Error::TooLarge`].
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Grevlex, Options, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["x", "y", "z"], Grevlex)?;
    /// let detect = |text| ring.parse_ideal(text)?.detect_order(1.0, &Options::new());
    /// assert_eq!(detect("y = x^2, z = x^3")?.unwrap().to_string(), "weight:1,3,1");
    /// assert_eq!(detect("x*y = 1, y*z = 1")?, None);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn detect_order(&self, budget: f64, options: &Options) -> Result<Option<Order>> {
        // A basis over Q stays one at a prime that keeps its terms. So only an order found needs a proof.
        let find = |options: &Options| {
            let on_image = |image: &_| Ok((detect(image, budget, options)?, options.certify));
            self.on_random_image(options, on_image, || {
                Ok((detect(self, budget, options)?, false))
            })
        };
        let (order, _) = until_proved(options, find, |outcome| {
            let (Some(order), true) = outcome else {
                return Ok(true);
            };
            let ideal = self.with_order(order.clone())?;
            match GroebnerBasis::verify(ideal.ring(), ideal.generators(), options) {
                Err(Error::NotABasis(_)) => Ok(false),
                verdict => verdict.map(|_| true),
            }
        })?;
        Ok(order)
    }
}

fn detect<F: Field>(
    ideal: &PolynomialIdeal<F>,
    budget: f64,
    options: &Options,
) -> Result<Option<Order>> {
    let mut left = steps_of(budget)?;
    let quiet = &options.quiet();
    let nonzero = ideal.generators().iter().filter(|f| !f.is_zero());
    let ideal = &ideal.ring().ideal(nonzero.cloned())?.with_order(Grevlex)?;
    let guess = quiet.trial(left / PARTS_FOR_GUESS, |options| {
        irreducible_member(ideal, options)
    })?;
    let witness = match guess.result {
        Some(None) => return Ok(Some(Grevlex.into())),
        other => other.flatten(),
    };
    left = left.saturating_sub(guess.steps);

    let support = Packed::new(ideal.generators()).support;
    let candidates = &Candidates::new(&support, ideal.ring().variable_count(), quiet)?;
    if let Some(witness) = &witness
        && !witness.monomials().any(|term| candidates.any_divides(term))
    {
        return Ok(None);
    }
    if let Some(likely) = candidates.of_reduced_basis(quiet)? {
        let mut tree = Tree::new(ideal, candidates, likely, quiet)?;
        let guess = quiet.trial(left / PARTS_FOR_GUESS, |options| tree.guess(options))?;
        if let Some(Some(region)) = guess.result {
            return region.simplest_order(quiet).map(Some);
        }
        left = left.saturating_sub(guess.steps);
    }

    let mut tree = Tree::new(ideal, candidates, (0..candidates.len()).collect(), quiet)?;
    if let Some(witness) = witness {
        tree.remember(witness);
    }
    let exhausted = || {
        let message =
            format!("the budget of {budget} ran out before an order was found or ruled out");
        Error::TooLarge(message)
    };
    let region = search_in_turns(tree, Codimension::new(ideal), left, options)?;
    let simplest = |region: Region| region.simplest_order(quiet);
    region.ok_or_else(exhausted)?.map(simplest).transpose()
}

/// The result of the `tree`, unless the steps that are `left` run out. Each turn of the search has the
/// bound from the turn before, so a second thread can work on the next bound meanwhile.
fn search_in_turns<F: Field>(
    mut tree: Tree<'_, F>,
    mut codimension: Codimension<'_, F>,
    mut left: u64,
    options: &Options,
) -> Result<Option<Option<Region>>> {
    let is_over = Arc::new(AtomicBool::new(false));
    let quiet = options.quiet();
    let mut until_over = options.quiet();
    until_over.abandoned = Some(is_over.clone());
    let mut turn = FIRST_TURN;
    while left > 0 {
        let steps = turn.min(left.div_ceil(2));
        let search = || {
            let outcome = quiet.turn(steps, |options| tree.search(options));
            is_over.store(!matches!(outcome, Ok(None)), Ordering::Relaxed);
            outcome
        };
        let improve = || until_over.counting(|options| codimension.improve(steps, options));
        let (outcome, improvement) = parallel::join_here(parallel::ALWAYS, search, improve);
        if let Some(region) = outcome? {
            return Ok(Some(region));
        }
        let (bound, spent) = improvement?;
        tree.require_codimension(bound);
        options.report("choices of a leading term", tree.choice_count(), None)?;
        // A trial may be charged for a large step that it then never takes.
        left = left.saturating_sub(steps + spent.min(turn));
        turn = turn.saturating_mul(2);
    }
    Ok(None)
}
