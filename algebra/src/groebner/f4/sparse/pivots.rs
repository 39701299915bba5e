//! The rule that clears each column: a reducer of the matrix, or a row that the elimination has found.

use super::super::batch::Row;
use super::super::matrix::Multiple;
use super::super::reduce::NumericMatrix;
use crate::field::block::BlockArithmetic;
use crate::ring::{Ring, invert};

/// The terms of a rule, smallest column first.
pub(super) struct Tail<'a, S> {
    pub(super) columns: &'a [u32],
    pub(super) coefficients: &'a [S],
}

impl<'a, S> From<&'a Row<S>> for Tail<'a, S> {
    fn from(row: &'a Row<S>) -> Self {
        Self {
            columns: &row.columns,
            coefficients: &row.values,
        }
    }
}

pub(super) struct Pivots<'a, A: BlockArithmetic> {
    pub(super) matrix: &'a NumericMatrix<'a, A>,
    /// The rules that were found. Their leads differ, and all their columns are free.
    pub(super) found: Vec<Row<A::Scalar>>,
    /// For each free column, the place of its rule among those, counted from 1, or else 0.
    numbers: Vec<u32>,
}

impl<'a, A: BlockArithmetic> Pivots<'a, A> {
    pub(super) fn new(matrix: &'a NumericMatrix<'a, A>) -> Self {
        Self {
            matrix,
            found: Vec::new(),
            numbers: vec![0; matrix.layout.free.len()],
        }
    }

    pub(super) fn tail_of_row(&self, row: Multiple) -> Tail<'a, A::Scalar> {
        let coefficients = self.matrix.tail(row);
        Tail {
            columns: &self.matrix.layout.columns_of(row)[..coefficients.len()],
            coefficients,
        }
    }

    #[inline(always)]
    pub(super) fn tail_of_column(&self, column: u32) -> Option<Tail<'_, A::Scalar>> {
        let layout = self.matrix.layout;
        let place = layout.places[column as usize] as usize;
        let Some(reducer) = layout.reducers.get(place) else {
            let number = self.numbers[place - layout.reducers.len()].checked_sub(1)?;
            return Some(Tail::from(&self.found[number as usize]));
        };
        let coefficients = reducer.rule.tail(self.matrix.tails);
        Some(Tail {
            columns: &layout.column_lists[reducer.list_start..][..coefficients.len()],
            coefficients,
        })
    }

    pub(super) fn has_rule(&self, column: u32) -> bool {
        self.tail_of_column(column).is_some()
    }

    /// A remainder, with each column of its tail renumbered by its place among the free ones.
    pub(super) fn on_free_columns(&self, mut row: Row<A::Scalar>) -> Row<A::Scalar> {
        for column in &mut row.columns {
            *column = self.matrix.layout.free_place(*column);
        }
        row
    }

    /// Solves a remainder for its largest column, which must have no rule. Tells whether it was non-zero.
    pub(super) fn insert(&mut self, mut row: Row<A::Scalar>) -> bool {
        let arithmetic = self.matrix.arithmetic;
        let field = arithmetic.field();
        let Some((lead, coefficient)) = row.columns.pop().zip(row.values.pop()) else {
            return false;
        };
        let scale = field.neg(&invert(field, &arithmetic.to_element(&coefficient)));
        for value in &mut row.values {
            *value = arithmetic.to_scalar(&field.mul(&scale, &arithmetic.to_element(value)));
        }
        self.found.push(Row { lead, ..row });
        self.numbers[self.matrix.layout.free_place(lead) as usize] = self.found.len() as u32;
        true
    }
}
