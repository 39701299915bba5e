//! What the lifting loop asks of a computation, and the form in which they exchange results.

use std::ops::Range;
use std::sync::Arc;

use num_rational::BigRational;

use crate::error::Result;
use crate::field::{PrimeField, Rationals};
use crate::groebner::{GroebnerBasis, Statistics};
use crate::polynomial::PolynomialRing;
use crate::polynomial::packed::{Packed, Support};

/// A computation over Q that can be done modulo primes.
///
/// Each method returns `None` for a prime at which it cannot work, such as one that divides a
/// denominator of the input.
pub(crate) trait Problem: Sync {
    /// What the run at the first prime records for replay at the others, such as F4's trace.
    type Trace: Sync;

    /// How the coefficients of a result are laid out in rows.
    type Layout: Layout;

    /// Runs the computation in full, and records its trace.
    fn record(&self, field: PrimeField) -> Result<Option<FirstRun<Self::Trace, Self::Layout>>>;

    /// Computes an image, and may assume that the trace holds at this prime.
    fn replay(&self, trace: &Self::Trace, field: PrimeField)
    -> Result<Option<Image<Self::Layout>>>;

    /// Computes an image that is right even if the trace came from an unlucky prime, or returns `None`
    /// if the trace does not hold at this prime.
    fn witness(
        &self,
        trace: &Self::Trace,
        field: PrimeField,
    ) -> Result<Option<Image<Self::Layout>>>;
}

/// What the run at the first prime gives.
pub(crate) struct FirstRun<T, L> {
    pub(crate) trace: T,
    pub(crate) image: Image<L>,
    pub(crate) statistics: Statistics,
}

impl<T> FirstRun<T, Arc<Support>> {
    /// The run that computed `basis`.
    pub(super) fn of_basis(trace: T, basis: &GroebnerBasis<PrimeField>) -> Self {
        Self {
            trace,
            image: Packed::clone(basis.packed()).into(),
            statistics: basis.statistics().clone(),
        }
    }
}

/// All of a result but its coefficients. Only images with equal layouts can be combined.
pub(crate) trait Layout: Eq + Send + Sync {
    /// Where each row lies among the coefficients. A row is usually one polynomial.
    fn rows(&self) -> Vec<Range<usize>>;
}

/// The layout of sparse polynomials is their monomials. Replays of one trace share the `Arc`, and
/// then compare in constant time.
impl Layout for Arc<Support> {
    fn rows(&self) -> Vec<Range<usize>> {
        (0..self.ends.len()).map(|row| self.range(row)).collect()
    }
}

/// The layout of dense rows, such as polynomials in one variable.
#[derive(PartialEq, Eq)]
pub(crate) struct RowLengths(Vec<usize>);

impl Layout for RowLengths {
    fn rows(&self) -> Vec<Range<usize>> {
        let mut rows = Vec::new();
        let mut start = 0;
        for length in &self.0 {
            rows.push(start..start + length);
            start += length;
        }
        rows
    }
}

/// A result: the coefficients of all its rows, one row after another, with their layout.
pub(crate) struct Rows<L, E> {
    pub(super) layout: L,
    pub(super) coefficients: Vec<E>,
}

/// A result modulo a prime.
pub(crate) type Image<L> = Rows<L, u64>;

impl<E> From<Packed<E>> for Rows<Arc<Support>, E> {
    fn from(packed: Packed<E>) -> Self {
        Self {
            layout: packed.support,
            coefficients: packed.coefficients,
        }
    }
}

impl<E: Clone> Rows<RowLengths, E> {
    pub(crate) fn from_slices(rows: &[&[E]]) -> Self {
        Self {
            layout: RowLengths(rows.iter().map(|row| row.len()).collect()),
            coefficients: rows.concat(),
        }
    }

    pub(crate) fn slices(&self) -> Vec<&[E]> {
        let rows = self.layout.rows().into_iter();
        rows.map(|row| &self.coefficients[row]).collect()
    }
}

/// A result over Q, with the work that went into it.
pub(crate) struct Lifted<L> {
    pub(crate) rows: Rows<L, BigRational>,
    pub(crate) statistics: Statistics,
}

impl Lifted<Arc<Support>> {
    pub(super) fn into_basis(self, ring: &PolynomialRing<Rationals>) -> GroebnerBasis<Rationals> {
        let packed = Packed {
            support: self.rows.layout,
            coefficients: self.rows.coefficients,
        };
        GroebnerBasis::from_packed(ring, packed, self.statistics)
    }
}
