//! A cheap way to lower multiplicities, for questions that depend only on the solutions.

use super::PolynomialIdeal;
use crate::error::{Error, Result};
use crate::factor::FactorCoefficients;
use crate::options::Options;
use crate::ring::Field;

/// A longer generator is seldom a power, and takes long to test.
const MOST_TERMS: usize = 2000;

impl<F: Field + FactorCoefficients> PolynomialIdeal<F> {
    /// An ideal with the same radical, if some generator is seen to have a repeated factor.
    pub(crate) fn without_repeated_factors(&self, options: &Options) -> Result<Option<Self>> {
        let mut generators = self.generators.clone();
        let mut is_changed = false;
        for g in generators
            .iter_mut()
            .filter(|g| g.degree() > Some(1) && g.terms().len() <= MOST_TERMS)
        {
            match g.squarefree_part(&options.quiet()) {
                Ok(part) if part.degree() < g.degree() => {
                    *g = part;
                    is_changed = true;
                }
                Ok(_) | Err(Error::TooLarge(_)) => {}
                Err(error) => return Err(error),
            }
        }
        is_changed.then(|| self.ring.ideal(generators)).transpose()
    }
}
