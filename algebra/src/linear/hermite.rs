//! The Hermite normal form: a canonical basis of a sublattice of Z^n.
//!
//! Vectors are inserted one at a time. Where a vector and a row start in the same column, a
//! unimodular change of the two puts the gcd of their first entries in the row and a zero in the
//! vector. Reducing after every step keeps the entries small. See Cohen, "A Course in Computational
//! Algebraic Number Theory" (1993), section 2.4.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::ring::{EuclideanDomain, Integers, Ring};

/// Rows in echelon form with positive pivots, and entries above each pivot in `0..pivot`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Hermite {
    /// The row whose pivot is in each column, if there is one.
    rows: Vec<Option<Vec<BigInt>>>,
}

impl Hermite {
    /// The form of the lattice that the `vectors` span in Z^`columns`.
    pub(crate) fn new(columns: usize, vectors: impl IntoIterator<Item = Vec<BigInt>>) -> Self {
        let mut form = Self {
            rows: vec![None; columns],
        };
        for vector in vectors {
            form.insert(vector);
        }
        form
    }

    /// Each pivot column with its row.
    pub(crate) fn rows(&self) -> impl Iterator<Item = (usize, &[BigInt])> {
        self.rows
            .iter()
            .enumerate()
            .filter_map(|(pivot, row)| Some((pivot, row.as_deref()?)))
    }

    /// The sublattice on which the first `count` coordinates vanish, with those coordinates removed.
    pub(crate) fn without_first(mut self, count: usize) -> Self {
        let rows = self
            .rows
            .drain(count..)
            .map(|row| row.map(|mut row| row.split_off(count)));
        Self {
            rows: rows.collect(),
        }
    }

    /// The number of classes modulo the lattice, if it is finite.
    pub(crate) fn index(&self) -> Option<BigInt> {
        let mut product = BigInt::one();
        for (pivot, row) in self.rows.iter().enumerate() {
            product *= &row.as_ref()?[pivot];
        }
        Some(product)
    }

    /// Whether the lattice is all of Z^n.
    pub(crate) fn is_everything(&self) -> bool {
        self.index().is_some_and(|index| index.is_one())
    }

    /// Replaces `vector` by the representative of its class.
    pub(crate) fn reduce(&self, vector: &mut [BigInt]) {
        self.reduce_from(0, vector);
    }

    /// The coefficient of each row in a `vector` of the lattice.
    pub(crate) fn coefficients(&self, vector: &[BigInt]) -> Vec<BigInt> {
        let mut rest = vector.to_vec();
        let take_row = |(pivot, row): (usize, &[BigInt])| {
            let coefficient = &rest[pivot] / &row[pivot];
            if !coefficient.is_zero() {
                Integers.add_multiple(&mut rest[pivot..], &-&coefficient, &row[pivot..]);
            }
            coefficient
        };
        self.rows().map(take_row).collect()
    }

    /// Reduces `vector` by the rows whose pivots are in column `start` or later.
    fn reduce_from(&self, start: usize, vector: &mut [BigInt]) {
        for (pivot, row) in self.rows().skip_while(|(pivot, _)| *pivot < start) {
            if vector[pivot].is_negative() || vector[pivot] >= row[pivot] {
                let factor = -vector[pivot].div_floor(&row[pivot]);
                Integers.add_multiple(&mut vector[pivot..], &factor, &row[pivot..]);
            }
        }
    }

    /// Enlarges the lattice to hold `vector`.
    pub(crate) fn insert(&mut self, mut vector: Vec<BigInt>) {
        self.reduce(&mut vector);
        let mut end_of_changes = 0;
        while let Some(pivot) = vector.iter().position(|entry| !entry.is_zero()) {
            vector = self.merge_into_row(pivot, &vector);
            self.reduce(&mut vector);
            end_of_changes = pivot + 1;
        }
        // The entries above the changed pivots are brought back into range.
        for pivot in (0..end_of_changes).rev() {
            if let Some(mut row) = self.rows[pivot].take() {
                self.reduce_from(pivot + 1, &mut row);
                self.rows[pivot] = Some(row);
            }
        }
    }

    /// Combines the row at `pivot` with a `vector` that starts in the same column, so that the row
    /// starts with the gcd of their entries there. Returns the other combination, which is zero there.
    fn merge_into_row(&mut self, pivot: usize, vector: &[BigInt]) -> Vec<BigInt> {
        let row = self.rows[pivot]
            .take()
            .unwrap_or_else(|| vec![BigInt::ZERO; vector.len()]);
        let combine = |s: &BigInt, t: &BigInt| -> Vec<BigInt> {
            row.iter().zip(vector).map(|(x, y)| s * x + t * y).collect()
        };
        let bezout = Integers.extended_gcd(&row[pivot], &vector[pivot]);
        self.rows[pivot] = Some(combine(&bezout.s, &bezout.t));
        let row_cofactor = &row[pivot] / &bezout.remainder;
        let vector_cofactor = &vector[pivot] / &bezout.remainder;
        combine(&-vector_cofactor, &row_cofactor)
    }
}
