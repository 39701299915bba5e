//! The pivots of a sparse matrix, by elimination on blocks of rows.
//!
//! This is a twin of the elimination in `linear/`, for matrices that are too large to store densely. Short rows go
//! first, and each takes its pivot in the column that the fewest rows have, which keeps the fill low. Once the pivots of
//! one block have much the same columns, they act together as one dense product.

use super::arithmetic::Row;
use crate::error::Result;
use crate::field::block::{BlockArithmetic, Element};
use crate::kernel::Source;
use crate::options::Options;
use crate::ring::{Internal, Ring, invert};
use crate::sort;

/// The cost of an entry for a whole block, in steps of about a nanosecond.
const STEPS_PER_ENTRY: usize = 3;

/// Pivots act together if that stores at most this many entries for each non-zero one.
const DENSE_SLACK: usize = 3;

/// A matrix to put in echelon form.
pub(super) struct Elimination<'a, E> {
    pub(super) rows: &'a [Row<E>],
    pub(super) width: usize,
    /// Only this many of the first columns may hold a pivot.
    pub(super) candidate_count: usize,
    /// Otherwise the pivots come with empty tails.
    pub(super) wants_tails: bool,
}

/// A row of an echelon form. It is zero in the pivot columns of the earlier ones.
pub(super) struct Pivot<E> {
    /// The row of the matrix that it came from.
    pub(super) row: usize,
    pub(super) column: u32,
    /// The other entries, if that in the column is −1.
    pub(super) tail: Row<E>,
}

/// The pivots that one block gave.
struct Panel<S> {
    /// Their tails lack the shared columns.
    pivots: Vec<Pivot<S>>,
    shared_columns: Vec<u32>,
    /// The entries of each pivot in those.
    shared_rows: Vec<Vec<S>>,
}

struct Block<'a, A: BlockArithmetic> {
    arithmetic: &'a A,
    columns: Vec<A::Column>,
    reached: ColumnSet,
}

/// The columns of a block that may not be zero.
struct ColumnSet {
    list: Vec<u32>,
    /// The place of each column in the list, if it is there.
    places: Vec<Option<u32>>,
}

pub(super) async fn find_pivots<A: BlockArithmetic>(
    arithmetic: &A,
    elimination: Elimination<'_, Element<A>>,
    options: &Options,
) -> Result<Vec<Pivot<Element<A>>>> {
    let Elimination { rows, width, .. } = elimination;
    let patterns: Vec<&[u32]> = rows.iter().map(|row| &row.columns[..]).collect();
    let (sequence, heights) = survey(&patterns, elimination.candidate_count);
    let largest_rank = heights.iter().filter(|&&height| height > 0).count();
    let mut block = Block {
        arithmetic,
        columns: vec![arithmetic.zero_column(); width],
        reached: ColumnSet {
            list: Vec::new(),
            places: vec![None; width],
        },
    };
    let mut panels = Vec::new();
    let mut found = Vec::new();
    for (done, lanes) in (0..).step_by(A::LANES).zip(sequence.chunks(A::LANES)) {
        if found.len() == largest_rank {
            break;
        }
        options.report("rows of constants", done, Some(sequence.len() as u64))?;
        for (lane, &row) in lanes.iter().enumerate() {
            block.load(lane, &rows[row]);
        }
        let entry_count: usize = panels.iter().map(|panel| block.apply(panel)).sum();
        let mut pivots = Vec::new();
        for (lane, &row) in lanes.iter().enumerate() {
            options.check()?;
            let Some(pivot) = block.pivot(lane, row, &heights)? else {
                continue;
            };
            block.eliminate(&pivot);
            block.columns[pivot.column as usize] = arithmetic.zero_column();
            options.hold(size_of_val(&pivot.tail.values[..]));
            let mut tail = Row::new();
            if elimination.wants_tails {
                tail.columns.clone_from(&pivot.tail.columns);
                tail.values.extend(
                    pivot
                        .tail
                        .values
                        .iter()
                        .map(|value| arithmetic.to_element(value)),
                );
            }
            found.push(Pivot {
                row,
                column: pivot.column,
                tail,
            });
            pivots.push(pivot);
        }
        options.spend(
            found.len() + STEPS_PER_ENTRY * (entry_count + lanes.len() * block.reached.list.len()),
        );
        block.clear();
        if !pivots.is_empty() {
            panels.push(Panel::new(
                pivots,
                &arithmetic.zero_scalar(),
                &mut block.reached,
            ));
        }
        options.pause().await?;
    }
    Ok(found)
}

/// The rows with these `patterns` that are not empty, shortest first, and how many have each of the first columns.
fn survey(patterns: &[&[u32]], column_count: usize) -> (Vec<usize>, Vec<usize>) {
    let mut heights = vec![0; column_count];
    for &column in patterns.iter().copied().flatten() {
        if let Some(height) = heights.get_mut(column as usize) {
            *height += 1;
        }
    }
    let rows = (0..patterns.len()).filter(|&row| !patterns[row].is_empty());
    (
        sort::collect_by_key(rows, |&row| patterns[row].len()),
        heights,
    )
}

impl ColumnSet {
    fn extend(&mut self, columns: &[u32]) {
        for &column in columns {
            if self.places[column as usize].is_none() {
                self.places[column as usize] = Some(self.list.len() as u32);
                self.list.push(column);
            }
        }
    }

    fn take(&mut self) -> Vec<u32> {
        self.list
            .iter()
            .for_each(|&column| self.places[column as usize] = None);
        std::mem::take(&mut self.list)
    }
}

impl<S: Clone> Panel<S> {
    /// The `scratch` set is empty before and after.
    fn new(mut pivots: Vec<Pivot<S>>, zero: &S, scratch: &mut ColumnSet) -> Self {
        let count = pivots.len();
        pivots
            .iter()
            .for_each(|pivot| scratch.extend(&[pivot.column]));
        pivots
            .iter()
            .for_each(|pivot| scratch.extend(&pivot.tail.columns));
        let width = scratch.list.len() - count;
        let entry_count: usize = pivots.iter().map(|pivot| pivot.tail.columns.len()).sum();
        let is_dense = count > DENSE_SLACK && count * width <= DENSE_SLACK * entry_count;
        let share = |pivot: &mut Pivot<_>| {
            let mut shared = vec![zero.clone(); width];
            let tail = std::mem::replace(&mut pivot.tail, Row::new());
            for (column, value) in tail.columns.into_iter().zip(tail.values) {
                match scratch.places[column as usize]
                    .and_then(|place| (place as usize).checked_sub(count))
                {
                    Some(place) => shared[place] = value,
                    None => pivot.tail.push(column, value),
                }
            }
            shared
        };
        let shared_rows = if is_dense {
            pivots.iter_mut().map(share).collect()
        } else {
            Vec::new()
        };
        let columns = scratch.take();
        Self {
            pivots,
            shared_columns: if is_dense {
                columns[count..].to_vec()
            } else {
                Vec::new()
            },
            shared_rows,
        }
    }
}

impl<A: BlockArithmetic> Block<'_, A> {
    fn load(&mut self, lane: usize, row: &Row<Element<A>>) {
        self.reached.extend(&row.columns);
        for (&column, value) in row.columns.iter().zip(&row.values) {
            self.arithmetic.set(
                &mut self.columns[column as usize],
                lane,
                self.arithmetic.to_scalar(value),
            );
        }
    }

    /// Adds the multiples of a `pivot`'s tail that its column calls for, and tells whether there were any.
    #[inline]
    fn eliminate(&mut self, Pivot { column, tail, .. }: &Pivot<A::Scalar>) -> bool {
        let column = *column as usize;
        let is_needed = self.reached.places[column].is_some()
            && self.arithmetic.settle(&mut self.columns[column]);
        if is_needed {
            let source = Source {
                column,
                coefficients: &tail.values,
            };
            self.arithmetic
                .accumulate(&mut self.columns, &tail.columns, 0, &[source]);
            self.reached.extend(&tail.columns);
        }
        is_needed
    }

    /// Clears the pivot columns of a `panel` in every lane, and tells about how many entries that took.
    fn apply(&mut self, panel: &Panel<A::Scalar>) -> usize {
        let mut entry_count = 0;
        let mut sources = Vec::new();
        for (number, pivot) in panel.pivots.iter().enumerate() {
            if self.eliminate(pivot) {
                entry_count += pivot.tail.columns.len();
                sources.push(Source {
                    column: pivot.column as usize,
                    coefficients: panel.shared_rows.get(number).map_or(&[], Vec::as_slice),
                });
            }
        }
        if !sources.is_empty() && !panel.shared_columns.is_empty() {
            self.arithmetic
                .accumulate(&mut self.columns, &panel.shared_columns, 0, &sources);
            self.reached.extend(&panel.shared_columns);
            entry_count += panel.shared_columns.len() * sources.len().div_ceil(DENSE_SLACK);
        }
        for source in sources {
            self.columns[source.column] = self.arithmetic.zero_column();
        }
        entry_count
    }

    /// What is left of the `row` in a `lane`, unless it is zero in all the columns that have `heights`.
    fn pivot(
        &self,
        lane: usize,
        row: usize,
        heights: &[usize],
    ) -> Result<Option<Pivot<A::Scalar>>> {
        let field = self.arithmetic.field();
        let mut entries = Vec::new();
        for &column in &self.reached.list {
            let value = self
                .arithmetic
                .to_element(&self.arithmetic.get(&self.columns[column as usize], lane));
            if !field.is_zero(&value) {
                field.check_size(&value, Internal)?;
                entries.push((column, value));
            }
        }
        let height = |(place, (column, _)): (usize, &(u32, _))| {
            Some((heights.get(*column as usize)?, place))
        };
        let Some((_, place)) = entries.iter().enumerate().filter_map(height).min() else {
            return Ok(None);
        };
        let (column, value) = entries.swap_remove(place);
        let factor = field.neg(&invert(field, &value));
        let mut tail = Row::new();
        for (column, value) in entries {
            tail.push(
                column,
                self.arithmetic.to_scalar(&field.mul(&value, &factor)),
            );
        }
        Ok(Some(Pivot { row, column, tail }))
    }

    fn clear(&mut self) {
        for column in self.reached.take() {
            self.columns[column as usize] = self.arithmetic.zero_column();
        }
    }
}
