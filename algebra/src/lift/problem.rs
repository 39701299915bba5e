//! What the lifting loop asks of a computation, and the form in which they exchange results.

use std::ops::Range;
use std::sync::Arc;

use super::fractions::Fractions;
use crate::error::Result;
use crate::field::{PrimeBundle, PrimeField};
use crate::groebner::Statistics;
use crate::groebner::f4::Rigour;
use crate::options::{Algorithm, Options};
use crate::polynomial::packed::{Packed, Support};
use crate::ring::Field;

/// A computation over Q that can be done modulo primes.
///
/// Each method returns `None` for a prime at which it cannot work, such as one that divides a
/// denominator of the input.
pub(crate) trait Problem: Sync {
    /// What the run at the first prime records for replay at the others, such as F4's trace.
    type Trace: Sync;

    /// How the coefficients of a result are laid out in rows.
    type Layout: Layout;

    /// Whether a replay is many runs, which keep the threads busy and report their own progress.
    const HAS_LONG_REPLAYS: bool = false;

    /// Runs the computation in full, and records its trace.
    fn record(
        &self,
        field: PrimeField,
        options: &Options,
    ) -> Result<Option<FirstRun<Self::Trace, Self::Layout>>>;

    /// Computes an image over a prime field, or over a bundle of them. If it is
    /// [checked](Rigour::Checked), it must be right or `None`, even if the first prime was unlucky.
    fn replay<F: Modular>(
        &self,
        trace: &Self::Trace,
        field: &F,
        rigour: Rigour,
        options: &Options,
    ) -> Result<Option<Rows<Self::Layout, F::Element>>>;

    /// About the most coefficients that a replay holds at once.
    fn coefficient_count(&self, trace: &Self::Trace) -> usize;

    /// An algorithm whose trace may be cheaper to replay than this one.
    fn rival(&self, _trace: &Self::Trace) -> Option<Algorithm> {
        None
    }

    /// Whether a prime is of use. The others are passed over, and do not count as unlucky.
    fn accepts(&self, _field: PrimeField) -> bool {
        true
    }

    /// Whether the `rows` are right at a fresh prime, if that can be told for less than an image costs.
    fn spot_check(
        &self,
        _trace: &Self::Trace,
        _layout: &Self::Layout,
        _rows: &[Fractions],
        _fresh: PrimeField,
        _options: &Options,
    ) -> Result<Option<bool>> {
        Ok(None)
    }
}

/// A prime field, or a bundle of them.
pub(crate) trait Modular: Field {
    /// The values that `compute` gives at each of the primes. It must give equally many at each.
    fn at_each_prime(
        &self,
        compute: impl FnMut(PrimeField) -> Result<Option<Vec<u64>>>,
    ) -> Result<Option<Vec<Self::Element>>>;
}

impl Modular for PrimeField {
    fn at_each_prime(
        &self,
        mut compute: impl FnMut(PrimeField) -> Result<Option<Vec<u64>>>,
    ) -> Result<Option<Vec<u64>>> {
        compute(*self)
    }
}

impl Modular for PrimeBundle {
    fn at_each_prime(
        &self,
        compute: impl FnMut(PrimeField) -> Result<Option<Vec<u64>>>,
    ) -> Result<Option<Vec<Self::Element>>> {
        let parts: Option<Vec<_>> = self.fields().map(compute).collect::<Result<_>>()?;
        Ok(parts.map(|parts| Self::join(&parts)))
    }
}

/// What the run at the first prime gives.
pub(crate) struct FirstRun<T, L> {
    pub(crate) trace: T,
    pub(crate) image: Rows<L, u64>,
    pub(crate) statistics: Statistics,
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

impl<E> From<Packed<E>> for Rows<Arc<Support>, E> {
    fn from(packed: Packed<E>) -> Self {
        Self {
            layout: packed.support,
            coefficients: packed.coefficients,
        }
    }
}

impl<E: Clone> Rows<RowLengths, E> {
    /// Polynomials in one variable, given by their coefficients from the constant one up. A row has
    /// the highest first, since those tend to have the shortest denominators.
    pub(crate) fn of_polynomials<'a>(polynomials: impl IntoIterator<Item = &'a [E]>) -> Self
    where
        E: 'a,
    {
        let mut lengths = Vec::new();
        let mut coefficients = Vec::new();
        for polynomial in polynomials {
            lengths.push(polynomial.len());
            coefficients.extend(polynomial.iter().rev().cloned());
        }
        Self {
            layout: RowLengths(lengths),
            coefficients,
        }
    }
}

/// A result over Q, with the work that went into it.
pub(crate) struct Lifted<P: Problem> {
    pub(crate) trace: P::Trace,
    pub(super) layout: P::Layout,
    pub(crate) rows: Vec<Fractions>,
    pub(crate) statistics: Statistics,
}
