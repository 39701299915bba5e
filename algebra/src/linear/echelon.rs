//! Gaussian elimination, one row at a time.
//!
//! A new vector is reduced by the rows so far. If anything remains, it becomes a row, and its first
//! non-zero entry becomes that row's pivot. Each row is thus zero at the pivots of all earlier rows,
//! so one pass through the rows, in the order in which they came, clears every pivot column.
//!
//! A vector may carry a companion that undergoes the same operations, like the right half of an
//! augmented matrix. See Cohen, "A Course in Computational Algebraic Number Theory" (1993),
//! chapter 2.

use super::vector::Vector;
use crate::ring::{Field, invert};
use crate::sort;

/// A row is fetched this many rows before its turn, since the rows lie scattered in memory.
const ROWS_FETCHED_AHEAD: usize = 12;

/// A value that undergoes the same row operations as the vector that it accompanies.
pub(super) trait Companion<F: Field> {
    /// `self += factor * other`.
    fn add_multiple(&mut self, field: &F, factor: &F::Element, other: &Self);
}

/// No companion, at no cost.
impl<F: Field> Companion<F> for () {
    fn add_multiple(&mut self, _: &F, _: &F::Element, _: &Self) {}
}

/// Independent vectors, each of which is zero at the pivots of those before it.
pub(super) struct Echelon<F: Field, V, C = ()> {
    rows: Vec<Row<F, V, C>>,
}

struct Row<F: Field, V, C> {
    vector: V,
    companion: C,
    pivot: Pivot<F>,
}

/// The first non-zero entry of a vector.
pub(super) struct Pivot<F: Field> {
    column: usize,
    /// Minus the inverse of the entry. Keeping it saves dividing the whole row by the entry.
    negated_inverse: F::Element,
}

impl<F: Field, V: Vector<F>, C: Companion<F>> Echelon<F, V, C> {
    pub(super) fn new() -> Self {
        Self { rows: Vec::new() }
    }

    pub(super) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Adds multiples of the rows to `vector` until it is zero in every pivot column, and the same
    /// multiples of their companions to `companion`. Returns the pivot of what remains, or `None`
    /// if the vector was in the span of the rows.
    pub(super) fn reduce(&self, field: &F, vector: &mut V, companion: &mut C) -> Option<Pivot<F>> {
        clear_pivot_columns(field, &self.rows, vector, companion);
        let (column, entry) = vector.nonzeros(field).next()?;
        Some(Pivot {
            column,
            negated_inverse: field.neg(&invert(field, &entry)),
        })
    }

    /// Adds a vector for which [`reduce`](Self::reduce) has just returned `pivot`.
    pub(super) fn push(&mut self, pivot: Pivot<F>, vector: V, companion: C) {
        self.rows.push(Row {
            vector,
            companion,
            pivot,
        });
    }
}

/// The inner loop of the elimination. Each of the `rows` must be zero at the pivots of earlier ones.
#[inline]
fn clear_pivot_columns<F: Field, V: Vector<F>, C: Companion<F>>(
    field: &F,
    rows: &[Row<F, V, C>],
    vector: &mut V,
    companion: &mut C,
) {
    for (index, row) in rows.iter().enumerate() {
        if let Some(later) = rows.get(index + ROWS_FETCHED_AHEAD) {
            later.vector.prefetch();
        }
        let entry = vector.entry(field, row.pivot.column);
        if !field.is_zero(&entry) {
            let factor = field.mul(&entry, &row.pivot.negated_inverse);
            vector.add_multiple(field, &factor, &row.vector, row.pivot.column);
            companion.add_multiple(field, &factor, &row.companion);
        }
    }
}

/// What a matrix reads from the elimination of its rows.
impl<F: Field> Echelon<F, Vec<F::Element>> {
    /// The determinant of the square matrix whose rows were given, if all were independent.
    ///
    /// Reduction does not change it, and with the columns in the order of the pivots, the reduced
    /// rows form a triangular matrix.
    pub(super) fn determinant(&self, field: &F) -> F::Element {
        let mut product = field.one();
        let mut inversions = 0;
        for (index, row) in self.rows.iter().enumerate() {
            let column = row.pivot.column;
            product = field.mul(&product, &row.vector[column]);
            let earlier = self.rows[..index].iter();
            inversions += earlier.filter(|other| other.pivot.column > column).count();
        }
        if inversions % 2 == 1 {
            field.neg(&product)
        } else {
            product
        }
    }

    /// The rows of the reduced row echelon form, from the top, each with its pivot column.
    pub(super) fn into_reduced_rows(
        mut self,
        field: &F,
    ) -> impl Iterator<Item = (usize, Vec<F::Element>)> {
        // Back substitution: each row is cleared at the pivots of the later rows as well.
        for index in (0..self.rows.len()).rev() {
            let (earlier, later) = self.rows.split_at_mut(index + 1);
            let row = &mut earlier[index];
            clear_pivot_columns(field, later, &mut row.vector, &mut ());
            row.make_monic(field);
        }
        sort::by_key(&mut self.rows, |row| row.pivot.column);
        self.rows
            .into_iter()
            .map(|row| (row.pivot.column, row.vector))
    }
}

impl<F: Field> Row<F, Vec<F::Element>, ()> {
    /// Divides the row by its pivot entry.
    fn make_monic(&mut self, field: &F) {
        let inverse = field.neg(&self.pivot.negated_inverse);
        if field.is_one(&inverse) {
            return;
        }
        for entry in &mut self.vector[self.pivot.column..] {
            *entry = field.mul(entry, &inverse);
        }
        self.pivot.negated_inverse = field.neg(&field.one());
    }
}
