//! Handing polynomials to a run of F4 in another ring.
//!
//! The terms are sorted anew, and may be homogenised. That depends only on the monomials, so it is
//! worked out once and then applied to the coefficients at every prime.

use std::sync::Arc;

use indexmap::IndexSet;

use crate::error::{Error, Result};
use crate::monomial::Monomial;
use crate::order::Order;
use crate::polynomial::packed::{Packed, Support};
use crate::ring::Field;

/// A new support for some polynomials, and where each of its terms comes from.
pub(super) struct Arrangement {
    support: Arc<Support>,
    sources: Vec<usize>,
}

impl Arrangement {
    /// The non-zero polynomials of `old`, with their terms sorted by `order`.
    pub(super) fn sorted(old: &Support, order: &Order) -> Self {
        let monomial = |position: usize| &old.monomials[old.terms[position] as usize];
        let mut sources = Vec::with_capacity(old.terms.len());
        let mut ends = Vec::new();
        for range in (0..old.ends.len()).map(|row| old.range(row)) {
            if !range.is_empty() {
                let start = sources.len();
                sources.extend(range);
                sources[start..].sort_by(|&a, &b| order.compare(monomial(b), monomial(a)));
                ends.push(sources.len());
            }
        }
        let support = Support {
            monomials: old.monomials.clone(),
            terms: sources.iter().map(|&source| old.terms[source]).collect(),
            ends,
        };
        Self {
            support: Arc::new(support),
            sources,
        }
    }

    /// The same with a new last variable, which brings each term to the degree of its polynomial.
    pub(super) fn homogenized(self) -> Result<Self> {
        let old = &self.support;
        let degrees: Vec<u64> = old.monomials.iter().map(Monomial::degree).collect();
        let mut padded = IndexSet::<_, hashbrown::DefaultHashBuilder>::default();
        let mut terms = Vec::with_capacity(old.terms.len());
        for row in (0..old.ends.len()).map(|row| &old.terms[old.range(row)]) {
            let degree = row.iter().map(|&term| degrees[term as usize]).max();
            let degree = degree.unwrap_or(0);
            if degree > Monomial::MAX_EXPONENT.into() {
                return Err(Error::ExponentOverflow);
            }
            for &term in row {
                let missing_degree = (degree - degrees[term as usize]) as u32;
                terms.push(padded.insert_full((term, missing_degree)).0 as u32);
            }
        }
        let monomial = |(term, missing_degree): (u32, u32)| {
            let exponents = old.monomials[term as usize].iter().copied();
            exponents.chain([missing_degree]).collect()
        };
        let support = Support {
            monomials: padded.into_iter().map(monomial).collect(),
            terms,
            ends: old.ends.clone(),
        };
        Ok(Self {
            support: Arc::new(support),
            ..self
        })
    }

    /// The leading one of the old `coefficients` of each polynomial.
    pub(super) fn leading_coefficients<E: Clone>(&self, coefficients: &[E]) -> Vec<E> {
        let starts = (0..self.support.ends.len()).map(|row| self.support.range(row).start);
        starts
            .map(|start| coefficients[self.sources[start]].clone())
            .collect()
    }

    /// The polynomials with the old `coefficients`, made monic, unless a leading coefficient is zero.
    pub(super) fn apply<F: Field>(
        &self,
        field: &F,
        coefficients: &[F::Element],
    ) -> Option<Packed<F::Element>> {
        let mut monic = Vec::with_capacity(self.sources.len());
        for row in 0..self.support.ends.len() {
            let sources = &self.sources[self.support.range(row)];
            let row = sources.iter().map(|&source| &coefficients[source]);
            let lead = &coefficients[sources[0]];
            if field.is_one(lead) {
                monic.extend(row.cloned());
            } else {
                let inverse = field.inverse(lead)?;
                monic.extend(row.map(|c| field.mul(c, &inverse)));
            }
        }
        Some(Packed {
            support: self.support.clone(),
            coefficients: monic,
        })
    }
}
