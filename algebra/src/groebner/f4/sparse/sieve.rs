//! Telling which rows reduce to zero, without reducing them.
//!
//! Give a random value to each column that has no rule, and to each other column the value of its
//! rule's tail. That defines a random linear form that vanishes on all the rules, in one pass from the
//! smallest column up. Its value on a row depends only on the row's remainder. So it is zero if that is
//! zero, and uniformly random otherwise. Each lane of a block holds one such form.
//!
//! While the rows that are left have rank r, z forms vanish on them all with probability 1/q^(zr) in a
//! field of size q. Summed over r, that is the bound of [`Strategy::within_error_bound`].
//!
//! [`Strategy::within_error_bound`]: super::Strategy::within_error_bound

use itertools::Itertools;

use super::super::matrix::{Multiple, NO_LEAD, SymbolicMatrix};
use super::pivots::Pivots;
use crate::chance::Chance;
use crate::error::Result;
use crate::field::block::BlockArithmetic;
use crate::parallel;
use crate::random::Random;

/// The limits are checked after this many columns or rows.
const COLUMNS_PER_CHECK: usize = 256;
const ROWS_PER_CHECK: usize = 16;

/// The costs of a pass, for each entry and for each column.
const STEPS_PER_ENTRY: usize = 2;
const STEPS_PER_COLUMN: usize = 16;

/// Narrow forms serve if this many passes of them are enough to be sure.
const MOST_NARROW_PASSES: usize = 2;

pub(super) fn steps_per_pass(layout: &SymbolicMatrix) -> usize {
    STEPS_PER_ENTRY * layout.entry_count + STEPS_PER_COLUMN * layout.width
}

/// The rows of one matrix that seem to reduce to zero.
pub(super) struct Sieve<'a, 'b> {
    /// They are taken to do so once this many forms in a row have vanished on all of them.
    enough_forms: usize,
    vanished_forms: usize,
    set_aside: Vec<Multiple>,
    pass_count: u64,
    matrix_number: u64,
    chance: &'a Chance<'b>,
}

impl<'a, 'b> Sieve<'a, 'b> {
    pub(super) fn new(enough_forms: usize, matrix_number: u64, chance: &'a Chance<'b>) -> Self {
        Self {
            enough_forms,
            vanished_forms: 0,
            set_aside: Vec::new(),
            pass_count: 0,
            matrix_number,
            chance,
        }
    }

    pub(super) fn has_passed(&self) -> bool {
        self.pass_count > 0
    }

    /// Whether a row that was set aside may yet have a remainder.
    pub(super) fn has_doubts(&self) -> bool {
        !self.set_aside.is_empty() && self.vanished_forms < self.enough_forms
    }

    /// Leaves `waiting` with those rows that show a remainder, be they its own or set aside before.
    pub(super) fn pass<A: BlockArithmetic>(
        &mut self,
        pivots: &Pivots<'_, A>,
        waiting: &mut Vec<Multiple>,
    ) -> Result<()> {
        self.pass_count += 1;
        // Blocks number their streams from the other end.
        let random = &mut self
            .chance
            .stream(((self.matrix_number + 1) << 32) - self.pass_count);
        let mut rows = std::mem::take(&mut self.set_aside);
        rows.append(waiting);
        let arithmetic = pivots.matrix.arithmetic;
        let is_narrow = self.enough_forms <= MOST_NARROW_PASSES * A::Narrow::LANES;
        let (shown, forms) = match arithmetic.narrow().filter(|_| is_narrow) {
            Some(narrow) => (
                shows_remainder(&narrow, pivots, &rows, random)?,
                A::Narrow::LANES,
            ),
            None => (
                shows_remainder(arithmetic, pivots, &rows, random)?,
                A::LANES,
            ),
        };
        for (row, is_shown) in rows.into_iter().zip(shown) {
            if is_shown {
                waiting.push(row);
            } else {
                self.set_aside.push(row);
            }
        }
        self.vanished_forms = if waiting.is_empty() {
            self.vanished_forms + forms
        } else {
            0
        };
        pivots
            .matrix
            .options
            .spend(steps_per_pass(pivots.matrix.layout));
        Ok(())
    }
}

/// Whether some of the forms, one for each lane of `arithmetic`, are not zero on each of the `rows`.
fn shows_remainder<A: BlockArithmetic, B: BlockArithmetic<Scalar = A::Scalar>>(
    arithmetic: &B,
    pivots: &Pivots<'_, A>,
    rows: &[Multiple],
    random: &mut Random,
) -> Result<Vec<bool>> {
    let options = pivots.matrix.options;
    let values = values_of_columns(arithmetic, pivots, random)?;
    let zero = arithmetic.zero_column();
    let shows = |&row: &Multiple| {
        let tail = pivots.tail_of_row(row);
        let of_lead = match row.lead {
            NO_LEAD => &zero,
            lead => &values[lead as usize],
        };
        arithmetic.combine(&values, tail.columns, tail.coefficients) != *of_lead
    };
    let runs = rows.chunks(ROWS_PER_CHECK).collect_vec();
    let entries = rows.iter().map(|&row| pivots.matrix.tail(row).len());
    let shown = parallel::try_map(runs.len(), STEPS_PER_ENTRY * entries.sum::<usize>(), |i| {
        options.check()?;
        Ok(runs[i].iter().map(shows).collect_vec())
    })?;
    Ok(shown.concat())
}

/// The value of the forms on each column.
fn values_of_columns<A: BlockArithmetic, B: BlockArithmetic<Scalar = A::Scalar>>(
    arithmetic: &B,
    pivots: &Pivots<'_, A>,
    random: &mut Random,
) -> Result<Vec<B::Column>> {
    let width = pivots.matrix.layout.width;
    let mut values = Vec::with_capacity(width);
    for column in 0..width {
        if column % COLUMNS_PER_CHECK == 0 {
            pivots.matrix.options.check()?;
        }
        values.push(match pivots.tail_of_column(column as u32) {
            Some(tail) => arithmetic.combine(&values, tail.columns, tail.coefficients),
            None => arithmetic.random_column(random),
        });
    }
    Ok(values)
}
