//! The traversal of the whole fan, a round at a time, for as long as it may end within the budget.

use super::TRIALS_PER_ROUND;
use crate::error::Result;
use crate::fan::traversal::{ConeWithBasis, Traversal, with_cone};
use crate::groebner::GroebnerBasis;
use crate::options::Options;
use crate::parallel;
use crate::race::Trial;
use crate::ring::Field;

/// The cost of a cone besides its reductions and its rays, and that for each term of its basis.
const STEPS_PER_CONE: usize = 20_000;
const STEPS_PER_TERM: usize = 600;

/// A fan is given up if one cone takes more than one part in this many of the work that is left.
const FEWEST_CONES: u64 = 8;

/// The memory that a term of a waiting basis takes, packed and unpacked, with room for other work.
const BYTES_PER_TERM: f64 = 500.0;

pub(super) struct Listing<F: Field> {
    traversal: Traversal<F>,
    is_given_up: bool,
    spent: u64,
    /// The facets and terms of all the cones so far.
    facet_count: usize,
    term_count: usize,
}

impl<F: Field> Listing<F> {
    pub(super) fn new() -> Self {
        Self {
            traversal: Traversal::new(),
            is_given_up: false,
            spent: 0,
            facet_count: 0,
            term_count: 0,
        }
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    pub(super) fn cone_count(&self) -> usize {
        self.traversal.cone_count()
    }

    pub(super) fn is_complete(&self) -> bool {
        self.cone_count() > 0 && self.traversal.open_facet_count() == 0
    }

    /// Its work, which counts the more the further it seems from its end. A fan that is nearly listed
    /// has few open facets for its cones.
    pub(super) fn standing(&self) -> f64 {
        if self.is_given_up {
            return f64::INFINITY;
        }
        self.spent as f64 * (1.0 + self.per_cone(self.traversal.open_facet_count() as f64))
    }

    /// The bases of some new cones. The first is that of `start`.
    pub(super) fn round(
        &mut self,
        start: &GroebnerBasis<F>,
        steps_left: u64,
        options: &Options,
    ) -> Result<Vec<GroebnerBasis<F>>> {
        let facets = self.traversal.some_open_facets(TRIALS_PER_ROUND);
        let trials = parallel::try_map(facets.len().max(1), parallel::ALWAYS, |i| {
            options.trial(steps_left / FEWEST_CONES, |options| {
                let (cone, basis) = match facets.get(i) {
                    Some(facet) => facet.cross(options)?,
                    None => with_cone(start, options)?,
                };
                options.spend(STEPS_PER_CONE + STEPS_PER_TERM * basis.term_count());
                Ok((cone, basis))
            })
        })?;
        let mut bases = Vec::new();
        for Trial { result, steps } in trials {
            self.spent += steps;
            self.is_given_up |= result.is_none();
            bases.extend(result.and_then(|cone| self.record(cone)));
        }
        if self.is_given_up || !self.may_end_within(steps_left, options) {
            self.is_given_up = true;
            self.traversal = Traversal::new();
        }
        Ok(bases)
    }

    /// The basis, if the cone is new.
    fn record(&mut self, found: ConeWithBasis<F>) -> Option<GroebnerBasis<F>> {
        if !self.traversal.record(&found) {
            return None;
        }
        let (cone, basis) = found;
        self.facet_count += cone.facets().len();
        self.term_count += basis.term_count();
        Some(basis)
    }

    /// At best, each cone to come closes as many open facets as it has.
    fn may_end_within(&self, steps: u64, options: &Options) -> bool {
        let open_facets = self.traversal.open_facet_count();
        let fewest_cones = open_facets as f64 / self.per_cone(self.facet_count as f64);
        let waiting_bases = open_facets.min(self.cone_count()) as f64;
        let bytes = BYTES_PER_TERM * waiting_bases * self.per_cone(self.term_count as f64);
        fewest_cones * self.per_cone(self.spent as f64) <= steps as f64
            && bytes <= options.memory_limit() as f64
    }

    fn per_cone(&self, total: f64) -> f64 {
        total / self.cone_count().max(1) as f64
    }
}
