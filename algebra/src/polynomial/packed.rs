//! Many polynomials over one list of monomials: the compact form in which algorithms exchange them.
//!
//! This is a sparse matrix in compressed rows. Each polynomial is a row, and each monomial a column.

use std::cmp::Reverse;
use std::sync::Arc;

use indexmap::IndexSet;
use itertools::Itertools;

use super::{Polynomial, PolynomialRing};
use crate::monomial::Monomial;
use crate::ring::Ring;
use crate::sort;

/// Which monomials each polynomial has.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Support {
    pub(crate) monomials: Vec<Monomial>,
    /// Indices into `monomials`: those of each polynomial in turn, largest first.
    pub(crate) terms: Vec<u32>,
    /// Where each polynomial's terms end.
    pub(crate) ends: Vec<usize>,
}

impl Support {
    /// The positions in `terms` of one polynomial.
    pub(crate) fn range(&self, row: usize) -> std::ops::Range<usize> {
        let start = if row == 0 { 0 } else { self.ends[row - 1] };
        start..self.ends[row]
    }

    /// Completes a support in which each row has a placeholder for its leading term, and then
    /// indices into `standard`. The monomials become `standard` followed by the `leads`, one for
    /// each row.
    pub(crate) fn number_leads(&mut self, standard: Vec<Monomial>, leads: Vec<Monomial>) {
        for row in 0..leads.len() {
            let start = self.range(row).start;
            self.terms[start] = (standard.len() + row) as u32;
        }
        self.monomials = standard;
        self.monomials.extend(leads);
    }

    pub(crate) fn is_homogeneous(&self) -> bool {
        let degree = |&term: &u32| self.monomials[term as usize].degree();
        (0..self.ends.len()).all(|row| self.terms[self.range(row)].iter().map(degree).all_equal())
    }

    /// The monomials of one polynomial, largest first.
    pub(crate) fn monomials_of(&self, row: usize) -> impl Iterator<Item = &Monomial> {
        let terms = self.terms[self.range(row)].iter();
        terms.map(|&term| &self.monomials[term as usize])
    }

    /// The leading monomial of a non-zero polynomial.
    pub(crate) fn lead(&self, row: usize) -> &Monomial {
        &self.monomials[self.terms[self.range(row).start] as usize]
    }
}

/// Polynomials as a support, which images at several primes can share, and its coefficients.
#[derive(Clone, Debug, Hash)]
pub(crate) struct Packed<E> {
    pub(crate) support: Arc<Support>,
    pub(crate) coefficients: Vec<E>,
}

impl<E: Clone> Packed<E> {
    pub(crate) fn new<'a, R: Ring<Element = E>>(
        polynomials: impl IntoIterator<Item = &'a Polynomial<R>>,
    ) -> Self {
        let mut monomials = IndexSet::<_, hashbrown::DefaultHashBuilder>::default();
        let mut support = Support::default();
        let mut coefficients = Vec::new();
        for polynomial in polynomials {
            for (monomial, c) in polynomial.terms() {
                let (index, _) = monomials.insert_full(monomial);
                support.terms.push(index as u32);
                coefficients.push(c.clone());
            }
            support.ends.push(coefficients.len());
        }
        support.monomials = monomials.into_iter().cloned().collect();
        Self {
            support: Arc::new(support),
            coefficients,
        }
    }

    /// The polynomials on the same support with the `image` of each coefficient.
    pub(crate) fn map<T>(&self, image: impl FnMut(&E) -> T) -> Packed<T> {
        self.with_coefficients(self.coefficients.iter().map(image).collect())
    }

    /// The same terms with other `coefficients`.
    pub(crate) fn with_coefficients<T>(&self, coefficients: Vec<T>) -> Packed<T> {
        Packed {
            support: self.support.clone(),
            coefficients,
        }
    }

    /// The number of polynomials.
    pub(crate) fn len(&self) -> usize {
        self.support.ends.len()
    }

    /// The monomial indices and coefficients of one polynomial.
    pub(crate) fn row(&self, row: usize) -> (&[u32], &[E]) {
        let range = self.support.range(row);
        (
            &self.support.terms[range.clone()],
            &self.coefficients[range],
        )
    }

    /// The terms of one polynomial, largest first. A coefficient may be zero.
    pub(crate) fn terms(&self, row: usize) -> impl DoubleEndedIterator<Item = (&Monomial, &E)> {
        let (indices, coefficients) = self.row(row);
        indices
            .iter()
            .map(|&i| &self.support.monomials[i as usize])
            .zip(coefficients)
    }

    /// The same non-zero polynomials under the order of `ring`, smallest lead first. The monomials are
    /// sorted once, and the terms then by their ranks.
    pub(crate) fn reordered<R: Ring<Element = E>>(&self, ring: &PolynomialRing<R>) -> Self {
        let monomials = &self.support.monomials;
        let mut sorted: Vec<usize> = (0..monomials.len()).collect();
        sort::by(&mut sorted, |&a, &b| {
            ring.order().compare(&monomials[a], &monomials[b])
        });
        let mut ranks = vec![0; monomials.len()];
        for (rank, &index) in sorted.iter().enumerate() {
            ranks[index] = rank;
        }
        let ranked_terms = |row: usize| {
            let (indices, coefficients) = self.row(row);
            let terms = indices.iter().map(|&i| ranks[i as usize]).zip(coefficients);
            terms.filter(|(_, c)| !ring.base().is_zero(c))
        };
        let mut rows: Vec<usize> = (0..self.len()).collect();
        rows.sort_by_cached_key(|&row| ranked_terms(row).map(|(rank, _)| rank).max());

        let mut support = Support::default();
        let mut coefficients = Vec::with_capacity(self.coefficients.len());
        let mut new_indices = vec![None; monomials.len()];
        for row in rows {
            for (rank, c) in sort::collect_by_key(ranked_terms(row), |&(rank, _)| Reverse(rank)) {
                support
                    .terms
                    .push(*new_indices[rank].get_or_insert_with(|| {
                        support.monomials.push(monomials[sorted[rank]].clone());
                        support.monomials.len() as u32 - 1
                    }));
                coefficients.push(c.clone());
            }
            support.ends.push(coefficients.len());
        }
        Self {
            support: Arc::new(support),
            coefficients,
        }
    }

    /// The polynomials as elements of `ring`, under whose order their terms must be sorted.
    pub(crate) fn unpack<R: Ring<Element = E>>(
        &self,
        ring: &PolynomialRing<R>,
    ) -> Vec<Polynomial<R>> {
        let polynomial = |row| {
            let nonzero = self.terms(row).filter(|(_, c)| !ring.base().is_zero(c));
            ring.sorted(nonzero.map(|(m, c)| (m.clone(), c.clone())).collect())
        };
        (0..self.len()).map(polynomial).collect()
    }
}
