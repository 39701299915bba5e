//! A basis under an order that is chosen while the basis grows.
//!
//! The first elements leave the most freedom, and soon every new one has only one possible leading term.
//! So the choices are made in a short run of Buchberger's algorithm (`choice.rs`), and F4 then starts
//! afresh under the order that they leave. The choices are greedy, and now and then far worse than none. So
//! grevlex has a short trial first, and then [races](crate::race) that run from behind. If both finish,
//! the smaller basis is kept.
//!
//! Reference: Caboara and Perry, "Reducing the size and number of linear programs in a dynamic Gröbner
//! basis algorithm" (2014).

mod choice;

pub(super) use choice::choose_orders;

use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::options::{Algorithm, Options};
use crate::order::{Grevlex, Order};
use crate::polynomial::Polynomial;
use crate::race::{Runner, finish, race};
use crate::ring::Field;
use crate::route::{Goal, Journey};
use crate::sort;

/// The choice of leading terms ends after this many steps.
pub(super) const STEPS_FOR_CHOICE: u64 = 20_000_000;

/// The first trial of grevlex has this many steps.
const STEPS_FOR_QUICK_GREVLEX: u64 = 10_000_000;

/// In the race, grevlex starts this many steps late, and then has this [handicap](Options::set_handicap).
const DELAY_OF_GREVLEX: usize = 100_000_000;
const HANDICAP_OF_GREVLEX: u64 = 4;

impl<F: Field> PolynomialIdeal<F> {
    /// A reduced basis under an order that is chosen to keep it small. That order is its ring's.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Grevlex, Options, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["x", "y", "z"], Grevlex)?;
    /// let ideal = ring.parse_ideal("y = x^2, z = x^3")?;
    /// let basis = ideal.dynamic_basis(&Options::new())?;
    /// assert_eq!(basis.len(), 2);
    /// assert_eq!(basis, ideal.with_order(basis.ring().order().clone())?.groebner_basis()?);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn dynamic_basis(&self, options: &Options) -> Result<GroebnerBasis<F>> {
        let is_f4 = matches!(options.algorithm, Algorithm::Auto | Algorithm::F4);
        let on_image =
            |image: &_| Ok((basis_by_race(image, options)?.ring().order().clone(), None));
        let on_itself = || {
            basis_by_race(self, options).map(|basis| (basis.ring().order().clone(), Some(basis)))
        };
        let (order, found) = self.on_random_image(options, on_image, on_itself)?;
        if let Some(basis) = found.filter(|_| is_f4) {
            return Ok(basis);
        }
        // The race has shown that F4 does well under a chosen order.
        let algorithm = if is_f4 && !order.is_grevlex() {
            Algorithm::F4
        } else {
            options.algorithm
        };
        let options = options.clone().with_algorithm(algorithm);
        self.with_order(order)?.groebner_basis_with(&options)
    }
}

/// The `generators` in the sequence in which they best have their leading terms chosen.
pub(super) fn simplest_first<F: Field>(generators: &[Polynomial<F>]) -> Vec<&Polynomial<F>> {
    let complexity = |f: &&Polynomial<F>| (f.degree(), f.terms().len());
    sort::collect_by_key(generators, complexity)
}

/// The basis under the chosen order, or under grevlex if that is seen to be smaller or is much sooner found.
fn basis_by_race<F: Field>(
    ideal: &PolynomialIdeal<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let ring = ideal.ring();
    let usual = ideal.with_order(Grevlex)?;
    let automatic = options.quiet().with_algorithm(Algorithm::Auto);
    let compute = |options: &Options| usual.groebner_basis_with(options);
    let quick = automatic.trial(STEPS_FOR_QUICK_GREVLEX, compute)?.result;

    let generators = simplest_first(ideal.generators());
    let region = choose_orders(ring, &generators, STEPS_FOR_CHOICE, options)?;
    let chosen = region.simplest_order(options)?;
    let start = Journey::from_generators(ring, ideal.generators(), Grevlex.into());
    let under = async |order: &Order, options: &Options| {
        let goal = Goal::whole(order.clone());
        Ok(start.by_f4(&goal, options).await?.basis())
    };
    let dynamic = async |options: &Options| under(&chosen, options).await;
    let grevlex = async |options: &Options| {
        options.spend(DELAY_OF_GREVLEX);
        options.pause().await?;
        options.set_handicap(HANDICAP_OF_GREVLEX);
        match &quick {
            Some(basis) => Ok(basis.clone()),
            None => under(&Grevlex.into(), options).await,
        }
    };
    let mut runners = vec![Runner::new(options, dynamic)];
    if !chosen.is_grevlex() || quick.is_some() {
        runners.push(Runner::new(options, grevlex));
    }
    let winner = finish(race(runners, options))?;
    let size = |basis: &GroebnerBasis<F>| (basis.len(), basis.term_count());
    let smaller = quick.filter(|basis| size(basis) < size(&winner));
    Ok(smaller.unwrap_or(winner))
}
