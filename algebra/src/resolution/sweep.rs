//! The numerical half of a division. A block of dividends meets the reducers from the last column to the first.

use std::ops::Range;

use super::arithmetic::Row;
use super::layout::{Division, Layout, NO_COLUMN};
use crate::error::Result;
use crate::field::block::{BlockArithmetic, Element};
use crate::kernel::Source;
use crate::options::Options;
use crate::parallel;
use crate::ring::{Internal, Ring};

/// This many blocks are swept side by side, between two counts of the work.
const BLOCKS_AT_ONCE: usize = 16;

/// The limits are checked after about this many entries.
const ENTRIES_PER_CHECK: usize = 1 << 14;

/// The cost of an entry for a whole block, in steps of about a nanosecond.
const STEPS_PER_ENTRY: usize = 3;

/// The matrix of a division: a line for each dividend, and then one for the tail of each column's reducer.
struct Lines<S> {
    targets: Vec<u32>,
    coefficients: Vec<S>,
    /// Where each line starts, and where the last ends.
    starts: Vec<usize>,
    dividend_count: usize,
}

/// One thread's block, which is zero between uses.
struct Block<C> {
    columns: Vec<C>,
    /// Whether each column may not be zero.
    is_reached: Vec<bool>,
}

/// See [`Arithmetic::divide`](super::arithmetic::Arithmetic::divide).
pub(super) async fn sweep<A: BlockArithmetic>(
    arithmetic: &A,
    division: &Division<'_>,
    layout: Layout,
    coefficients: &[&[Element<A>]],
    wanted: &[bool],
    options: &Options,
) -> Result<Vec<Row<Element<A>>>> {
    let lines = Lines::new(arithmetic, division, layout, coefficients);
    let new_block = || Block {
        columns: vec![arithmetic.zero_column(); wanted.len()],
        is_reached: vec![false; wanted.len()],
    };
    let mut blocks = Vec::new();
    let mut rows = Vec::with_capacity(lines.dividend_count);
    while rows.len() < lines.dividend_count {
        let done = rows.len();
        let count = (lines.dividend_count - done)
            .div_ceil(A::LANES)
            .min(BLOCKS_AT_ONCE);
        let steps = count * lines.targets.len();
        let outcomes = parallel::map_with(&mut blocks, new_block, count, steps, |block, i| {
            let first = done + i * A::LANES;
            let dividends = first..lines.dividend_count.min(first + A::LANES);
            lines.divide(arithmetic, block, dividends, wanted, options)
        });
        for outcome in outcomes {
            let (more, entry_count) = outcome?;
            rows.extend(more);
            options.spend(STEPS_PER_ENTRY * entry_count);
        }
        options.pause().await?;
    }
    Ok(rows)
}

impl<S> Lines<S> {
    fn new<A: BlockArithmetic<Scalar = S>>(
        arithmetic: &A,
        division: &Division<'_>,
        layout: Layout,
        coefficients: &[&[Element<A>]],
    ) -> Self {
        let kept_count = layout
            .entries
            .iter()
            .filter(|&&entry| entry != NO_COLUMN)
            .count();
        let mut lines = Self {
            targets: Vec::with_capacity(kept_count),
            coefficients: Vec::with_capacity(kept_count),
            starts: vec![0],
            dividend_count: division.dividends.len(),
        };
        let mut push_line = |start: usize, coefficients: &[Element<A>]| {
            for (&column, c) in layout.entries[start..].iter().zip(coefficients) {
                if column != NO_COLUMN {
                    lines.targets.push(column);
                    lines.coefficients.push(arithmetic.to_scalar(c));
                }
            }
            lines.starts.push(lines.targets.len());
        };
        let mut start = 0;
        for dividend in division.dividends {
            let coefficients = coefficients[dividend.component as usize];
            push_line(start, coefficients);
            start += coefficients.len();
        }
        for column in &layout.columns {
            let tail = column
                .reducer
                .map(|reducer| &coefficients[reducer.component as usize][1..]);
            push_line(column.start, tail.unwrap_or_default());
        }
        lines
    }

    fn line(&self, number: usize) -> (&[u32], &[S]) {
        let range = self.starts[number]..self.starts[number + 1];
        (&self.targets[range.clone()], &self.coefficients[range])
    }

    /// The rows of some `dividends` that fit in one `block`, with the number of entries that they met.
    fn divide<A: BlockArithmetic<Scalar = S>>(
        &self,
        arithmetic: &A,
        Block {
            columns,
            is_reached,
        }: &mut Block<A::Column>,
        dividends: Range<usize>,
        wanted: &[bool],
        options: &Options,
    ) -> Result<(Vec<Row<Element<A>>>, usize)>
    where
        S: Clone + PartialEq,
    {
        let mut rows = Vec::new();
        let mut end = 0;
        for (lane, dividend) in dividends.enumerate() {
            let (targets, coefficients) = self.line(dividend);
            for (&target, c) in targets.iter().zip(coefficients) {
                arithmetic.set(&mut columns[target as usize], lane, c.clone());
                is_reached[target as usize] = true;
                end = end.max(target as usize + 1);
            }
            rows.push(Row::new());
        }
        let zero = arithmetic.zero_scalar();
        let mut entry_count = 0;
        let mut next_check = ENTRIES_PER_CHECK;
        while let Some(column) = last_reached(&is_reached[..end]) {
            end = column;
            is_reached[column] = false;
            if !arithmetic.settle(&mut columns[column]) {
                continue;
            }
            if wanted[column] {
                for (lane, row) in rows.iter_mut().enumerate() {
                    let value = arithmetic.get_settled(&columns[column], lane);
                    if value != zero {
                        let value = arithmetic.to_element(&value);
                        arithmetic.field().check_size(&value, Internal)?;
                        row.push(column as u32, value);
                    }
                }
            }
            let (targets, coefficients) = self.line(self.dividend_count + column);
            arithmetic.accumulate(
                columns,
                targets,
                0,
                &[Source {
                    column,
                    coefficients,
                }],
            );
            columns[column] = arithmetic.zero_column();
            targets
                .iter()
                .for_each(|&target| is_reached[target as usize] = true);
            entry_count += targets.len() + rows.len();
            if entry_count > next_check {
                options.check()?;
                next_check = entry_count + ENTRIES_PER_CHECK;
            }
        }
        Ok((rows, entry_count))
    }
}

/// The last index that holds `true`. Sparse dividends leave long gaps, which are skipped a cache line at a time.
#[inline]
fn last_reached(mut is_reached: &[bool]) -> Option<usize> {
    while is_reached.last() == Some(&false)
        && let Some((earlier, line)) = is_reached.split_last_chunk::<64>()
        && !line.iter().fold(false, |any, &is_reached| any | is_reached)
    {
        is_reached = earlier;
    }
    is_reached.iter().rposition(|&is_reached| is_reached)
}
