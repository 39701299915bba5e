//! Reducing one row, at a cost that depends only on the rules that it meets.
//!
//! The row is spread out densely, and a set of bits marks the columns that it has reached. The sweep
//! jumps from one mark to the next.

use super::super::batch::Row;
use super::super::matrix::{Multiple, NO_LEAD};
use super::pivots::{Pivots, Tail};
use crate::error::Result;
use crate::field::block::{BlockArithmetic, Element};
use crate::ring::Ring;

/// The costs of a row, for each entry that it adds and for each column that it reaches.
const STEPS_PER_ADDITION: usize = 2;
const STEPS_PER_COLUMN: usize = 16;

/// The limits are checked after this many steps.
const STEPS_BETWEEN_CHECKS: usize = 1 << 16;

const WORDS_PER_SKIP: usize = 8;
const WORD_BITS: usize = u64::BITS as usize;

/// One thread's row. It is zero between uses.
pub(super) struct Accumulator<'a, A: BlockArithmetic> {
    arithmetic: &'a A,
    sums: Vec<Element<A>>,
    /// A bit for each column whose sum may not be zero.
    marks: Vec<u64>,
    /// No word of the marks from this one on has a bit.
    marks_end: usize,
    steps: usize,
}

/// What came of reducing a row.
pub(super) struct Reduced<S> {
    /// The remainder, or `None` if the row was given up.
    pub(super) row: Option<Row<S>>,
    pub(super) steps: usize,
}

impl<'a, A: BlockArithmetic> Accumulator<'a, A> {
    pub(super) fn new(arithmetic: &'a A, width: usize) -> Self {
        Self {
            arithmetic,
            sums: vec![arithmetic.field().zero(); width],
            marks: vec![0; width.div_ceil(WORD_BITS)],
            marks_end: 0,
            steps: 0,
        }
    }

    /// Adds a row of the matrix, as `tail - lead`.
    pub(super) fn load(&mut self, pivots: &Pivots<'_, A>, row: Multiple) {
        self.load_terms(pivots.tail_of_row(row));
        if row.lead != NO_LEAD {
            self.load_terms(Tail {
                columns: &[row.lead],
                coefficients: &[self.arithmetic.minus_one()],
            });
        }
    }

    /// Adds some `terms`, whose last column must be their largest.
    pub(super) fn load_terms(&mut self, terms: Tail<'_, A::Scalar>) {
        if let Some(&largest) = terms.columns.last() {
            self.marks_end = self.marks_end.max(largest as usize / WORD_BITS + 1);
            self.add(&self.arithmetic.field().one(), terms);
        }
    }

    #[inline(always)]
    fn add(&mut self, factor: &Element<A>, tail: Tail<'_, A::Scalar>) {
        let Self { sums, marks, .. } = self;
        let mark = |column: usize| marks[column / WORD_BITS] |= 1 << (column % WORD_BITS);
        self.arithmetic
            .add_to_sums(sums, tail.columns, factor, tail.coefficients, mark);
        self.steps += STEPS_PER_ADDITION * tail.columns.len();
    }

    /// Removes the mark of the largest column that has one.
    #[inline(always)]
    fn pop_largest(&mut self) -> Option<u32> {
        let mut marks = &self.marks[..self.marks_end];
        if *marks.last()? == 0 {
            // A short row leaves long gaps, which are skipped several words at a time.
            while let Some((lower, words)) = marks.split_last_chunk::<WORDS_PER_SKIP>()
                && words.iter().fold(0, |any, word| any | word) == 0
            {
                marks = lower;
            }
        }
        let index = marks.iter().rposition(|&word| word != 0)?;
        self.marks_end = index + 1;
        let bit = self.marks[index].ilog2();
        self.marks[index] ^= 1 << bit;
        Some((index * WORD_BITS) as u32 + bit)
    }

    /// Takes the row out, with every pivot cleared. It is given up after `most_steps`.
    pub(super) fn reduce(
        &mut self,
        pivots: &Pivots<'_, A>,
        most_steps: usize,
    ) -> Result<Reduced<A::Scalar>> {
        let arithmetic = self.arithmetic;
        let mut row = Row::new(pivots.matrix.layout.free.len() as u32);
        let mut next_check = STEPS_BETWEEN_CHECKS;
        self.steps += self.marks_end / WORDS_PER_SKIP;
        while let Some(column) = self.pop_largest() {
            let value = arithmetic.take_sum(&mut self.sums[column as usize]);
            self.steps += STEPS_PER_COLUMN;
            if self.steps > most_steps || arithmetic.field().is_zero(&value) {
                continue;
            }
            if self.steps > next_check {
                pivots.matrix.options.check()?;
                next_check = self.steps + STEPS_BETWEEN_CHECKS;
            }
            if let Some(tail) = pivots.tail_of_column(column) {
                self.add(&value, tail);
            } else {
                row.columns.push(column);
                row.values.push(arithmetic.to_scalar(&value));
            }
        }
        self.marks_end = 0;
        row.columns.reverse();
        row.values.reverse();
        let steps = std::mem::take(&mut self.steps);
        let row = (steps <= most_steps).then_some(row);
        Ok(Reduced { row, steps })
    }
}
