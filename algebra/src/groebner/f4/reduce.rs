//! Reducing a block of rows by all the reducers of a matrix, in one sweep over its columns.
//!
//! The sweep goes from the largest lead down. If the block is non-zero in the column of a reducer's
//! lead, that column holds the factors, one for each row, with which the reducer's tail is added.
//! [`BlockArithmetic`] does the additions, and must *settle* a column before it is read.
//!
//! The reducers of one group share a list of columns, so their tails are not added one by one. The list
//! starts with the smallest monomial, and each tail covers a prefix of it. Suppose that the sweep meets
//! three reducers of a group, whose tails have the lengths 9, 6 and 2. Then:
//!
//! - at the first, it adds that tail to positions 6..9 of the list;
//! - at the second, it adds two tails to positions 2..6, as one dense product;
//! - at the third, it adds all three tails to positions 0..2.
//!
//! These ranges are the *stretches* of the three reducers. Each is brought up to date just before the
//! sweep reaches it. Meanwhile the reducers that have been met wait in `Block::waiting`, where each
//! group has room of its own. The index at which that room starts is the group's *slot*. A reducer
//! that is alone in its group has one stretch, and needs no slot.

use std::sync::atomic::{AtomicBool, Ordering};

use super::batch::{Row, Tails};
use super::matrix::{ALONE, Multiple, NO_LEAD, Reducer, SymbolicMatrix};
use super::sparse;
use crate::error::Result;
use crate::field::block::BlockArithmetic;
use crate::kernel::{Source, prefetch};
use crate::options::Options;
use crate::parallel;
use crate::random::Random;

/// A block has this many columns past those of the matrix, to hold the random factors of rows.
const SPARE_COLUMNS: usize = 64;

/// This many columns stay in the cache while each row of a block is read from them.
const COLUMNS_READ_AT_ONCE: usize = 256;

/// The limits are checked after this many reducers, of which most cost less than a check.
const REDUCERS_PER_CHECK: usize = 256;

/// A block of more bytes than this has outgrown the cache, and prefetching pays.
const MOST_CACHED_BYTES: usize = 1 << 20;

/// Up to this many narrow blocks cost less than one wide block.
const MOST_NARROW_BLOCKS: usize = 2;

/// A turn of a race takes at least this many blocks, so that threads can share it.
const FEWEST_BLOCKS_PER_TURN: usize = 4;

/// The cost of one entry of a matrix for one block, in the steps of [`parallel::map`].
const STEPS_PER_ENTRY: usize = 8;

/// The costs of a sweep, for each entry that it adds and for each column that it passes.
const STEPS_PER_ADDITION: usize = 2;
const STEPS_PER_COLUMN: usize = 20;

/// The layout of a matrix, with the values of its entries.
pub(super) struct NumericMatrix<'a, A: BlockArithmetic> {
    pub(super) arithmetic: &'a A,
    pub(super) layout: &'a SymbolicMatrix,
    /// The rows of the layout that are to be reduced.
    pub(super) rows: &'a [Multiple],
    pub(super) tails: &'a [Tails<A::Scalar>],
    pub(super) options: &'a Options,
}

impl<'a, A: BlockArithmetic> NumericMatrix<'a, A> {
    pub(super) fn tail(&self, row: Multiple) -> &'a [A::Scalar] {
        row.rule(&self.layout.groups).tail(self.tails)
    }

    /// The narrow arithmetic, if it is the cheaper one for this number of `lanes`.
    pub(super) fn narrow_arithmetic(&self, lanes: usize) -> Option<A::Narrow> {
        let is_cheaper =
            lanes <= MOST_NARROW_BLOCKS * A::Narrow::LANES && self.layout.is_scattered();
        self.arithmetic.narrow().filter(|_| is_cheaper)
    }

    pub(super) fn narrowed<'b>(
        &'b self,
        arithmetic: &'b A::Narrow,
    ) -> NumericMatrix<'b, A::Narrow> {
        NumericMatrix {
            arithmetic,
            layout: self.layout,
            rows: self.rows,
            tails: self.tails,
            options: self.options,
        }
    }

    /// How many threads are worth starting for this number of `blocks`.
    pub(super) fn worker_count(&self, blocks: usize) -> usize {
        if blocks < 2 || self.layout.entry_count < parallel::WORTH_SHARING / STEPS_PER_ENTRY {
            return 1;
        }
        blocks.min(parallel::thread_count())
    }

    /// About the most steps that the sweep of one block takes.
    pub(super) fn steps_per_block(&self) -> usize {
        let additions = self.layout.entry_count + self.layout.column_lists.len();
        STEPS_PER_ADDITION * additions + STEPS_PER_COLUMN * self.layout.width
    }

    /// How many blocks to reduce before the next pause. Fixing that beforehand keeps the threads from
    /// changing the course of a race.
    pub(super) fn blocks_per_turn(&self) -> usize {
        let blocks = self.options.steps_left_in_turn() / self.steps_per_block().max(1) as u64;
        (blocks.min(u32::MAX.into()) as usize).max(FEWEST_BLOCKS_PER_TURN)
    }

    /// The remainder of each row, over the free columns.
    pub(super) async fn remainders(&self) -> Result<Vec<Row<A::Scalar>>> {
        if let Some(rows) = sparse::remainders(self).await? {
            return Ok(rows);
        }
        match self.narrow_arithmetic(self.rows.len()) {
            Some(narrow) => self.narrowed(&narrow).remainders_by_blocks().await,
            None => self.remainders_by_blocks().await,
        }
    }

    async fn remainders_by_blocks(&self) -> Result<Vec<Row<A::Scalar>>> {
        let chunks: Vec<_> = self.rows.chunks(A::LANES).collect();
        let mut chunks = &chunks[..];
        let mut blocks = Vec::new();
        let mut remainders = Vec::new();
        while !chunks.is_empty() {
            let (turn, later) = chunks.split_at(chunks.len().min(self.blocks_per_turn()));
            let steps = turn.len().saturating_mul(self.steps_per_block());
            let reduce = |block: &mut Block<'_, A>, i: usize| block.remainders(turn[i]);
            for rows in
                parallel::map_with(&mut blocks, || Block::new(self), turn.len(), steps, reduce)
            {
                remainders.extend(rows?);
            }
            chunks = later;
            self.options.pause().await?;
        }
        Ok(remainders)
    }
}

/// One thread's block of rows. It is zero between uses.
pub(super) struct Block<'a, A: BlockArithmetic> {
    matrix: &'a NumericMatrix<'a, A>,
    columns: Vec<A::Column>,
    /// From each group's slot on, its reducers so far whose factors are not zero.
    waiting: Vec<Source<'a, A::Scalar>>,
    /// At each group's slot, how many those are.
    waiting_counts: Vec<u32>,
    /// Which columns may be non-zero. It is kept only for plain rows, which leave most untouched.
    touched: Vec<bool>,
    /// How many entries were added since the work was last [taken](Self::take_steps).
    added_entries: usize,
}

impl<'a, A: BlockArithmetic> Block<'a, A> {
    pub(super) fn new(matrix: &'a NumericMatrix<'a, A>) -> Self {
        let width = matrix.layout.width + SPARE_COLUMNS;
        let slot_count = matrix.layout.slot_count;
        Self {
            matrix,
            columns: vec![matrix.arithmetic.zero_column(); width],
            waiting: vec![
                Source {
                    column: 0,
                    coefficients: &[]
                };
                slot_count
            ],
            waiting_counts: vec![0; slot_count],
            touched: Vec::new(),
            added_entries: 0,
        }
    }

    /// The work of the sweep since this was last called.
    pub(super) fn take_steps(&mut self) -> usize {
        let columns = self.matrix.layout.width;
        STEPS_PER_ADDITION * std::mem::take(&mut self.added_entries) + STEPS_PER_COLUMN * columns
    }

    /// Puts one row in each lane, as `tail - lead`.
    pub(super) fn load(&mut self, rows: &[Multiple]) {
        let NumericMatrix {
            arithmetic, layout, ..
        } = *self.matrix;
        let minus_one = arithmetic.minus_one();
        self.touched.clear();
        self.touched.resize(self.columns.len(), false);
        for (lane, &row) in rows.iter().enumerate() {
            let mut set = |column: u32, value: &A::Scalar| {
                arithmetic.set(&mut self.columns[column as usize], lane, value.clone());
                self.touched[column as usize] = true;
            };
            for (&column, value) in layout.columns_of(row).iter().zip(self.matrix.tail(row)) {
                set(column, value);
            }
            if row.lead != NO_LEAD {
                set(row.lead, &minus_one);
            }
        }
    }

    /// Puts a uniformly random combination of all the rows in each lane. The rows must be sorted.
    pub(super) fn load_random(&mut self, random: &mut Random) {
        let NumericMatrix {
            arithmetic, layout, ..
        } = *self.matrix;
        let minus_one = [arithmetic.minus_one()];
        let groups = self.matrix.rows.chunk_by(|a, b| a.group == b.group);
        let mut tails = Vec::new();
        for rows in groups.flat_map(|group| group.chunks(SPARE_COLUMNS)) {
            tails.clear();
            for (column, &row) in (layout.width..).zip(rows) {
                self.columns[column] = arithmetic.random_column(random);
                let lead = Source {
                    column,
                    coefficients: &minus_one,
                };
                if row.lead != NO_LEAD {
                    arithmetic.accumulate(&mut self.columns, &[row.lead], 0, &[lead]);
                }
                tails.push(Source {
                    column,
                    coefficients: self.matrix.tail(row),
                });
            }
            add_multiples(
                arithmetic,
                &mut self.columns,
                layout.columns_of(rows[0]),
                &tails,
            );
        }
    }

    /// Clears every column that has a reducer, and takes the free columns out. If `is_needless` is set
    /// meanwhile, this gives `None`, and the block cannot be used again.
    pub(super) fn reduce(&mut self, is_needless: &AtomicBool) -> Result<Option<Vec<A::Column>>> {
        let NumericMatrix {
            arithmetic,
            layout,
            options,
            ..
        } = *self.matrix;
        let prefetches = layout.is_sparse() && size_of_val(&self.columns[..]) > MOST_CACHED_BYTES;
        for reducers in layout.reducers.chunks(REDUCERS_PER_CHECK) {
            options.check()?;
            if is_needless.load(Ordering::Relaxed) {
                return Ok(None);
            }
            for reducer in reducers {
                if reducer.slot == ALONE {
                    self.apply_alone(reducer, prefetches);
                } else {
                    self.apply(reducer, prefetches);
                }
            }
        }
        // The echelon form appends one column for its own use.
        let mut free = Vec::with_capacity(layout.free.len() + 1);
        free.extend(layout.free.iter().map(|&column| {
            std::mem::replace(&mut self.columns[column as usize], arithmetic.zero_column())
        }));
        Ok(Some(free))
    }

    /// One step of the sweep, for a reducer that has a list of columns to itself.
    #[inline(always)]
    fn apply_alone(&mut self, reducer: &Reducer, prefetches: bool) {
        let NumericMatrix {
            arithmetic,
            layout,
            tails,
            ..
        } = *self.matrix;
        let column = reducer.lead as usize;
        if self.touched.get(column) == Some(&false) {
            return;
        }
        let coefficients = reducer.rule.tail(tails);
        let targets = &layout.column_lists[reducer.list_start..][..coefficients.len()];
        if prefetches {
            self.prefetch(targets);
        }
        if arithmetic.eliminate(
            &mut self.columns,
            targets,
            Source {
                column,
                coefficients,
            },
        ) {
            self.note_additions(targets, 1);
        }
    }

    #[inline(always)]
    fn prefetch(&self, targets: &[u32]) {
        for &target in targets {
            prefetch(&self.columns[target as usize]);
        }
    }

    /// Notes that this many tails were added to the `targets`.
    #[inline(always)]
    fn note_additions(&mut self, targets: &[u32], tail_count: usize) {
        self.added_entries += targets.len() * (tail_count + 1);
        if !self.touched.is_empty() {
            for &target in targets {
                self.touched[target as usize] = true;
            }
        }
    }

    /// One step of the sweep: the reducer joins its group's slot, and its stretch is added.
    #[inline(always)]
    fn apply(&mut self, reducer: &Reducer, prefetches: bool) {
        let NumericMatrix {
            arithmetic,
            layout,
            tails,
            ..
        } = *self.matrix;
        let column = reducer.lead as usize;
        let slot = reducer.slot as usize;
        let mut count = self.waiting_counts[slot] as usize;
        let is_needed = self.touched.get(column) != Some(&false)
            && arithmetic.settle(&mut self.columns[column]);
        if !is_needed && count == 0 {
            return;
        }
        let coefficients = reducer.rule.tail(tails);
        if is_needed {
            self.waiting[slot + count] = Source {
                column,
                coefficients,
            };
            count += 1;
            self.waiting_counts[slot] += 1;
        }
        let start = reducer.stretch_start as usize;
        if start < coefficients.len() {
            let stretch = &layout.column_lists[reducer.list_start..][start..coefficients.len()];
            if prefetches {
                self.prefetch(stretch);
            }
            let sources = &self.waiting[slot..slot + count];
            arithmetic.accumulate(&mut self.columns, stretch, start, sources);
            self.note_additions(stretch, count);
        }
        if start == 0 {
            // This was the group's last reducer, so the columns that held its factors are cleared.
            for source in &self.waiting[slot..slot + count] {
                self.columns[source.column] = arithmetic.zero_column();
            }
            self.waiting_counts[slot] = 0;
        }
    }

    /// The remainders of at most one block of `rows`, over the free columns.
    fn remainders(&mut self, rows: &[Multiple]) -> Result<Vec<Row<A::Scalar>>> {
        self.matrix.options.check()?;
        self.load(rows);
        let mut free = self.reduce(&AtomicBool::new(false))?.unwrap_or_default();
        self.matrix.options.spend(self.take_steps());
        let past_every_column = free.len() as u32;
        let leads = rows.iter().map(|_| past_every_column);
        Ok(read_rows(self.matrix.arithmetic, &mut free, leads))
    }
}

/// Adds to a `block` the multiples of rules that share their `columns`. The `sources` come longest
/// first, and each stretch of columns takes all those that reach it at once.
pub(super) fn add_multiples<A: BlockArithmetic>(
    arithmetic: &A,
    block: &mut [A::Column],
    columns: &[u32],
    sources: &[Source<'_, A::Scalar>],
) {
    for (index, source) in sources.iter().enumerate() {
        let start = sources
            .get(index + 1)
            .map_or(0, |next| next.coefficients.len());
        let end = source.coefficients.len();
        if start < end {
            arithmetic.accumulate(block, &columns[start..end], start, &sources[..=index]);
        }
    }
}

/// The first lanes of a `block` as sparse rows with these `leads`. Each is read only below its lead.
pub(super) fn read_rows<A: BlockArithmetic>(
    arithmetic: &A,
    block: &mut [A::Column],
    leads: impl Iterator<Item = u32>,
) -> Vec<Row<A::Scalar>> {
    let zero = arithmetic.zero_scalar();
    let mut rows: Vec<_> = leads.map(Row::new).collect();
    for columns in nonzero_columns(arithmetic, block).chunks(COLUMNS_READ_AT_ONCE) {
        for (lane, row) in rows.iter_mut().enumerate() {
            let below_lead = columns.partition_point(|&column| column < row.lead);
            for &column in &columns[..below_lead] {
                let value = arithmetic.get_settled(&block[column as usize], lane);
                if value != zero {
                    row.columns.push(column);
                    row.values.push(value);
                }
            }
        }
    }
    rows
}

/// Settles a `block`, and lists the columns in which it is not zero.
pub(super) fn nonzero_columns<A: BlockArithmetic>(
    arithmetic: &A,
    block: &mut [A::Column],
) -> Vec<u32> {
    let columns = 0..block.len() as u32;
    columns
        .filter(|&column| arithmetic.settle(&mut block[column as usize]))
        .collect()
}
