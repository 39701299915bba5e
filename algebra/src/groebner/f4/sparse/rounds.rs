//! Reducing rows in rounds, for as long as that is cheaper than blocks would be.
//!
//! The rows of a round are reduced side by side by the same pivots. The length of a round depends only
//! on the work before it, so the threads change neither the result nor the work.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::super::batch::Row;
use super::super::matrix::Multiple;
use super::super::reduce::NumericMatrix;
use super::accumulator::{Accumulator, Reduced};
use super::pivots::{Pivots, Tail};
use crate::error::Result;
use crate::field::block::BlockArithmetic;
use crate::parallel;

/// Single rows are cheaper than blocks if this many cost less than one sweep, or as many as a block holds
/// if that is more. The value is empirical.
const ROWS_PER_SWEEP: usize = 32;

/// Rows vary, so the allowance is that of a few more than were reduced.
const SPARE_ROWS: usize = 1;

/// A round of this many steps is long enough for threads to share.
const STEPS_PER_ROUND: usize = 1 << 22;

/// A remainder over the columns of the matrix, with the work that it took.
pub(super) type Remainder<S> = (Row<S>, usize);

pub(super) struct Rounds<'a, A: BlockArithmetic> {
    pub(super) pivots: Pivots<'a, A>,
    /// One for each thread.
    accumulators: Vec<Accumulator<'a, A>>,
    /// The rows of all the rounds so far, and their work.
    pub(super) row_count: usize,
    pub(super) steps: usize,
}

impl<'a, A: BlockArithmetic> Rounds<'a, A> {
    pub(super) fn new(matrix: &'a NumericMatrix<'a, A>) -> Self {
        Self {
            pivots: Pivots::new(matrix),
            accumulators: vec![Accumulator::new(matrix.arithmetic, matrix.layout.width)],
            row_count: 0,
            steps: 0,
        }
    }

    pub(super) fn steps_per_row(&self) -> usize {
        self.steps / self.row_count.max(1)
    }

    /// How many rows the next round should have, to keep to about `most_steps`. The first rounds are
    /// short, since the cost of a row is not yet known.
    pub(super) fn length(&self, most_steps: usize) -> usize {
        let steps = most_steps.min(STEPS_PER_ROUND);
        (steps / self.steps_per_row().max(1)).clamp(1, self.row_count + 1)
    }

    /// The remainders of the `rows`, unless the work passes its allowance.
    pub(super) fn reduce(
        &mut self,
        rows: &[Multiple],
    ) -> Result<Option<Vec<Remainder<A::Scalar>>>> {
        let matrix = self.pivots.matrix;
        let steps_per_row = matrix.steps_per_block() / ROWS_PER_SWEEP.max(A::LANES);
        let allowance = (self.row_count + rows.len() + SPARE_ROWS) * steps_per_row;
        let steps_left = allowance.saturating_sub(self.steps);
        let expected_steps = rows.len() * self.steps_per_row();
        // In whatever order the threads take the rows, this ends above the limit just if their work does.
        let spent = AtomicUsize::new(0);
        let reduce = |accumulator: &mut Accumulator<'a, A>, i: usize| {
            matrix.options.check()?;
            let most_steps = steps_left.saturating_sub(spent.load(Relaxed));
            accumulator.load(&self.pivots, rows[i]);
            let Reduced { row, steps } = accumulator.reduce(&self.pivots, most_steps)?;
            spent.fetch_add(steps, Relaxed);
            Ok(row.map(|row| (row, steps)))
        };
        let new = || Accumulator::new(matrix.arithmetic, matrix.layout.width);
        let remainders = parallel::map_with(
            &mut self.accumulators,
            new,
            rows.len(),
            expected_steps,
            reduce,
        );
        let remainders: Vec<_> = remainders.into_iter().collect::<Result<_>>()?;
        let spent = spent.into_inner();
        self.row_count += rows.len();
        self.spend(spent.min(steps_left));
        Ok(remainders
            .into_iter()
            .collect::<Option<_>>()
            .filter(|_| spent <= steps_left))
    }

    /// Clears in a `row` the pivots that were found after it was reduced.
    pub(super) fn reduce_again(&mut self, row: &Row<A::Scalar>) -> Result<Row<A::Scalar>> {
        self.accumulators[0].load_terms(Tail::from(row));
        let reduced = self.accumulators[0].reduce(&self.pivots, usize::MAX)?;
        self.spend(reduced.steps);
        Ok(reduced.row.expect("a row without a limit is not given up"))
    }

    fn spend(&mut self, steps: usize) {
        self.steps += steps;
        self.pivots.matrix.options.spend(steps);
    }
}
