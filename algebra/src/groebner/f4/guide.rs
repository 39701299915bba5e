//! Guiding a run on homogeneous polynomials by the Hilbert series that its ideal is known to have.
//!
//! The series tells how many leading monomials are still missing in each degree. Once a degree has
//! them all, its other pairs reduce to zero and are dropped. Where few are missing, few pairs are tried.
//!
//! Reference: Traverso, "Hilbert functions and the Buchberger algorithm" (1996).

use crate::error::Result;
use crate::groebner::pairs::Pairs;
use crate::monomial::{HilbertSeries, Shortfall};
use crate::options::Options;

/// The first matrix of a degree takes this many pairs for each missing monomial, and each further
/// matrix takes twice as many as the last.
const FIRST_PAIRS_PER_MONOMIAL: usize = 3;

pub(super) struct Guide {
    shortfall: Shortfall,
    /// The degree of the last matrix.
    degree: Option<u64>,
    pairs_per_monomial: usize,
}

impl Guide {
    pub(super) fn new(series: &HilbertSeries, variables: usize) -> Self {
        Self {
            shortfall: Shortfall::new(series, variables),
            degree: None,
            pairs_per_monomial: FIRST_PAIRS_PER_MONOMIAL,
        }
    }

    /// The lowest degree in which leading monomials are missing, and how many are.
    pub(super) fn missing(&self) -> Option<(u64, usize)> {
        self.shortfall.lowest()
    }

    /// How many of the `available` pairs of the lowest degree the next matrix should take. Rows that
    /// `are_divided` one by one share no work, so no spare pair is taken with them.
    pub(super) fn pairs_to_try(&mut self, available: usize, are_divided: bool) -> usize {
        let Some((degree, missing)) = self.missing() else {
            return 0;
        };
        self.pairs_per_monomial = match self.degree.replace(degree) {
            Some(last) if last == degree => self.pairs_per_monomial.saturating_mul(2),
            _ if are_divided => 1,
            _ => FIRST_PAIRS_PER_MONOMIAL,
        };
        let enough = self.pairs_per_monomial.saturating_mul(missing);
        // Leaving out less than half would not repay the risk of another matrix.
        if are_divided || enough < available / 2 {
            enough.min(available)
        } else {
            available
        }
    }

    /// Counts in the leading monomials of the elements from `first_new` on.
    pub(super) fn update(
        &mut self,
        pairs: &Pairs,
        first_new: usize,
        options: &Options,
    ) -> Result<()> {
        let Pairs { table, leads, .. } = pairs;
        for new in first_new..leads.len() {
            let degree = table.degree(leads.monomial(new));
            self.shortfall
                .add_generator(degree, leads.ideal_quotient(table, new), options)?;
        }
        Ok(())
    }
}
