//! The dimension and degree of an ideal, which its leading monomials show.

use num_bigint::BigUint;

use super::GroebnerBasis;
use crate::error::{Error, Result};
use crate::monomial::{HilbertSeries, Monomial, minimal_generators};
use crate::options::Options;
use crate::ring::Field;

impl<F: Field> GroebnerBasis<F> {
    /// The Hilbert series of the leading ideal.
    ///
    /// Its dimension is the ideal's under any order. So is its degree, if the order is graded or
    /// the ideal homogeneous or zero-dimensional.
    pub fn hilbert_series(&self, options: &Options) -> Result<HilbertSeries> {
        let leads = self.leading_monomials().cloned().collect();
        let variables = self.ring().variable_count();
        if self.ring().order().has_positions() {
            return HilbertSeries::of_monomial_module(leads, variables, options);
        }
        HilbertSeries::of_monomial_ideal(leads, variables, options)
    }

    /// As many variables as the dimension, among which the ideal has no relation. No leading monomial has only
    /// those, and of all such sets this one has the latest variables.
    pub fn free_variables(&self, options: &Options) -> Result<Vec<usize>> {
        let count = self.ring().variable_count();
        // The dimension of the leading ideal once the `free` variables are units.
        let dimension_over = |free: &[usize]| -> Result<Option<usize>> {
            let support = |lead: &Monomial| {
                (0..count)
                    .map(|i| u32::from(lead[i] > 0 && !free.contains(&i)))
                    .collect()
            };
            let generators = minimal_generators(self.leading_monomials().map(support).collect());
            Ok(HilbertSeries::of_monomial_ideal(generators, count, options)?.dimension())
        };
        let mut free = Vec::new();
        let dimension = dimension_over(&free)?;
        for variable in (0..count).rev() {
            if dimension > Some(free.len()) {
                free.insert(0, variable);
                if dimension_over(&free)? != dimension {
                    free.remove(0);
                }
            }
        }
        Ok(free)
    }

    /// The dimension of the quotient as a vector space, if it is finite.
    pub(crate) fn quotient_dimension(&self, options: &Options) -> Result<BigUint> {
        let series = self.hilbert_series(options)?;
        match series.dimension() {
            Some(dimension @ 1..) => Err(Error::NotZeroDimensional(dimension)),
            _ => Ok(series.degree()),
        }
    }
}
