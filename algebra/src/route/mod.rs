//! The routes to a Gröbner basis over one field, and the choice among them.
//!
//! Under grevlex, F4 runs directly. Under another order there are two routes, and each is hundreds of
//! times faster than the other on some systems, so they [race](crate::race):
//!
//! - F4 runs directly under that order.
//! - F4 finds the basis under a cheap order, which is then changed: by FGLM if the ideal is
//!   zero-dimensional, and otherwise by F4 on the homogenised basis, guided by its Hilbert series.
//!
//! An elimination may use either of two orders, and direct F4 runs under both. One more runner tries to
//! show from a fibre that it leaves nothing.
//!
//! The walk is taken only on request, since its many small steps cost more than either.
//!
//! | file | holds |
//! |---|---|
//! | `goal.rs` | the basis that is wanted |
//! | `journey.rs` | the legs of which routes are made |
//! | `fibre.rs` | the proof that an elimination leaves nothing |
//! | `course.rs` | the record of those legs, and its replay at another prime |
//! | `arrangement.rs` | the handing of polynomials from one leg to the next |

mod arrangement;
mod course;
mod fibre;
mod goal;
mod journey;

pub(crate) use course::Course;
pub(crate) use goal::Goal;
use journey::Conversion;
pub(crate) use journey::{Journey, Start};

use crate::error::{Error, Result};
use crate::options::{Algorithm, Options};
use crate::order::Order;
use crate::polynomial::packed::Support;
use crate::race::{Runner, finish, race};
use crate::ring::Field;

/// A fibre is nearly always far cheaper than a basis, so a small share of the work is enough.
const FIBRE_HANDICAP: u64 = 8;

/// The [handicap](Options::set_handicap) of each route. The values are empirical, and affect only speed.
struct Handicaps {
    direct: u64,
    /// That of direct F4 under the [nearest](Goal::nearest) order, which only an elimination has.
    nearest: u64,
    /// That of the indirect route until it has its first basis.
    cheap_basis: u64,
    /// Its handicap from then on, if FGLM does not apply.
    homogenizing: u64,
}

impl Handicaps {
    /// With as many equations as unknowns, there are usually finitely many solutions. A change of order
    /// is then seldom beaten, except in an elimination, or if the equations are homogeneous and so keep
    /// the degrees of direct F4 down. With fewer equations, direct F4 is the favourite.
    fn new(generators: &Support, variable_count: usize, goal: &Goal) -> Self {
        if goal.order.has_positions() {
            return Self::for_vectors(generators);
        }
        let is_underdetermined = generators.ends.len() < variable_count;
        let (direct, cheap_basis, homogenizing) = match (is_underdetermined, goal.dropped) {
            (false, 0) if !generators.is_homogeneous() => (20, 1, 48),
            (false, _) => (1, 1, 1),
            (true, 0) => (1, 4, 1),
            // Without a nearer order, the direct run takes its place as the favourite.
            (true, _) => (if goal.has_nearer_order() { 3 } else { 1 }, 12, 12),
        };
        Self {
            direct,
            nearest: if is_underdetermined { 1 } else { 16 },
            cheap_basis,
            homogenizing,
        }
    }

    /// Vectors have no FGLM. If they are homogeneous, both routes find the same elements, and the indirect one
    /// skips the pairs that give none.
    fn for_vectors(generators: &Support) -> Self {
        Self {
            direct: if generators.is_homogeneous() { 4 } else { 1 },
            nearest: 1,
            cheap_basis: 1,
            homogenizing: 1,
        }
    }
}

impl<F: Field> Journey<F> {
    /// Goes from here to the `goal`, by the route that the `options` ask for.
    #[inline(never)]
    pub(crate) fn travel(&self, goal: &Goal, options: &Options) -> Result<Self> {
        match &self.start {
            Start::Basis => finish(self.change_order(goal, 1, options)),
            Start::Generators { cheap_order } => finish(self.complete(cheap_order, goal, options)),
        }
    }

    /// Goes on from any generators.
    async fn complete(&self, cheap_order: &Order, goal: &Goal, options: &Options) -> Result<Self> {
        let handicaps = Handicaps::new(&self.polynomials.support, self.ring.variable_count(), goal);
        let direct = async |options: &Options| {
            options.set_handicap(handicaps.direct);
            self.by_f4(goal, options).await
        };
        let nearest = async |options: &Options| {
            options.set_handicap(handicaps.nearest);
            self.by_f4(&goal.nearest(), options).await
        };
        let indirect = async |options: &Options| {
            options.set_handicap(handicaps.cheap_basis);
            let cheap = self
                .by_f4(&Goal::whole(cheap_order.clone()), options)
                .await?;
            if !cheap.basis().is_zero_dimensional() {
                options.set_handicap(handicaps.homogenizing);
            }
            cheap.change_order(goal, handicaps.direct, options).await
        };
        let by_fibre = async |options: &Options| {
            options.set_handicap(FIBRE_HANDICAP);
            let is_empty = fibre::shows_no_relation(self, goal.dropped, options).await?;
            Ok(is_empty.then(|| self.by_discarding(goal)))
        };
        let is_cheap = goal.order == *cheap_order
            || cheap_order.is_grevlex()
                && goal.order.agrees_with_grevlex(self.ring.variable_count());
        match options.algorithm {
            Algorithm::Fglm | Algorithm::Walk => indirect(options).await,
            Algorithm::Auto if !is_cheap => {
                let mut runners = Vec::new();
                if goal.dropped > 0 && !goal.order.has_positions() {
                    runners.push(Runner::attempting(options, by_fibre));
                }
                runners.extend([Runner::new(options, indirect), Runner::new(options, direct)]);
                if goal.has_nearer_order() {
                    runners.push(Runner::new(options, nearest));
                }
                race(runners, options).await
            }
            _ => direct(options).await,
        }
    }

    /// Goes on from a basis under another order. Without shape position the new basis may have low
    /// degrees, so general FGLM has no advantage over direct F4, and takes on its `direct_handicap`.
    async fn change_order(
        &self,
        goal: &Goal,
        direct_handicap: u64,
        options: &Options,
    ) -> Result<Self> {
        let basis = self.basis();
        let goal = &goal.nearest();
        if options.algorithm == Algorithm::Fglm {
            // FGLM is refused in positive dimension, even if there is nothing to convert.
            basis.quotient_dimension(options)?;
        }
        let methods: &[_] = match options.algorithm {
            _ if goal.is_seen_to_be_empty(&basis) || basis.is_basis_for(goal.order.clone())? => {
                &[Conversion::Reorder]
            }
            Algorithm::Walk => &[Conversion::Walk],
            Algorithm::Fglm => &[Conversion::SparseFglm, Conversion::Fglm],
            _ if basis.is_zero_dimensional() => &[Conversion::SparseFglm, Conversion::Fglm],
            _ => &[],
        };
        let is_forced = matches!(options.algorithm, Algorithm::Fglm | Algorithm::Walk);
        for &method in methods {
            if matches!(method, Conversion::Fglm) {
                options.set_handicap(direct_handicap);
            }
            match self.by_conversion(method, goal, options).await {
                Ok(Some(arrived)) => return Ok(arrived),
                Ok(None) => {}
                Err(Error::TooLarge(_)) if !is_forced => break,
                Err(error) => return Err(error),
            }
        }
        // Under a graded order, homogenising a basis gives a basis with the same leading monomials.
        let is_graded = self.ring.order().is_graded(self.ring.variable_count());
        let series = is_graded
            .then(|| basis.hilbert_series(options))
            .transpose()?;
        self.by_homogenizing(goal, series.as_ref(), options).await
    }
}
