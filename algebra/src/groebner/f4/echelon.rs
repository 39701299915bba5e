//! The reduced echelon form of what the reducers leave of the rows.
//!
//! This file does it by blocks, unless [single rows](super::sparse) turn out to be cheaper.
//!
//! Most rows reduce to zero. So over the built-in finite fields, random combinations of all the rows are
//! reduced in their place. That stops once enough of them were dependent to make a missed row improbable.
//!
//! Each thread reduces one block after another. It clears in the block the pivots found so far, and
//! the independent rows that are left form a new *panel*. This elimination is a twin of the one in
//! `linear/`. Like the rest of F4, it works on blocks, and takes sums modulo p only when it needs their
//! values. The `baselines` benchmark measures the gain.
//!
//! Reference: Monagan and Pearce, "An algorithm for splitting polynomial systems based on F4", 2017.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::batch::Row;
use super::matrix::Multiple;
use super::panel::Panel;
use super::reduce::{Block, NumericMatrix};
use super::sparse;
use crate::chance::Chance;
use crate::error::Result;
use crate::field::block::BlockArithmetic;
use crate::parallel;
use crate::sort;

/// The first matrix of a run misses a row with probability below 2 to minus this.
const CONFIDENCE_BITS: f64 = 45.0;

/// Rows that fill no more blocks than this are reduced themselves, unless combinations would fill fewer.
const MOST_BLOCKS_OF_FEW_ROWS: usize = 2;

/// The cost of back substitution for each pivot and column, in the steps of [`parallel::map`].
const STEPS_PER_ENTRY: usize = 4;

/// An entry of the echelon form costs this many steps, and one more for every few rows of the form.
const STEPS_PER_NEW_ENTRY: usize = 20;
const ROWS_PER_STEP: usize = 8;

/// What is reduced, and when the rows found so far are taken to be all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strategy {
    EveryRow,
    /// Random combinations, until this many were dependent.
    RandomUntilDependent(usize),
}

impl Strategy {
    /// Random combinations if they keep to the error bound, for matrix `number` of a run, counted from 1.
    ///
    /// In a field of size q, z dependent combinations turn up before the rank is reached with
    /// probability below 2/q^z. That is held under 2^-45/number², so the sum over a run, and over a
    /// route of several runs, is below 2^-40. That allows for both a sieve and blocks on each matrix.
    pub(super) fn within_error_bound<A: BlockArithmetic>(
        matrix: &NumericMatrix<'_, A>,
        number: u64,
    ) -> Self {
        let entropy = match matrix.arithmetic.entropy() {
            Some(entropy) if !matrix.options.certify => entropy,
            _ => return Self::EveryRow,
        };
        let bits = CONFIDENCE_BITS + 1.0 + 2.0 * (number as f64).log2();
        Self::RandomUntilDependent((bits / entropy).ceil() as usize)
    }
}

/// What is known beforehand of the rank of a matrix.
#[derive(Clone, Copy)]
pub(super) struct Rank<'a> {
    pub(super) most: usize,
    /// This guess affects only the speed.
    pub(super) expected: usize,
    /// Rows that are likely to be independent, and are reduced first.
    pub(super) useful_rows: &'a [Multiple],
}

impl Rank<'_> {
    /// The most that the rank of `matrix` can be.
    pub(super) fn bound<A: BlockArithmetic>(&self, matrix: &NumericMatrix<'_, A>) -> usize {
        self.most
            .min(matrix.rows.len())
            .min(matrix.layout.free.len())
    }
}

pub(super) struct EchelonForm<S> {
    /// The non-zero rows, over the free columns and largest lead first.
    pub(super) rows: Vec<Row<S>>,
    /// Rows of the matrix that are enough to give those, unless combinations gave some.
    pub(super) useful_rows: Option<Vec<Multiple>>,
}

/// The echelon form of matrix `number`. The `strategy` is that for blocks.
pub(super) async fn echelon_form<A: BlockArithmetic>(
    matrix: &NumericMatrix<'_, A>,
    strategy: Strategy,
    rank: Rank<'_>,
    number: u64,
    chance: &Chance<'_>,
) -> Result<EchelonForm<A::Scalar>> {
    match sparse::echelon_form(matrix, rank, number, chance).await? {
        Some(form) => Ok(form),
        None => by_blocks(matrix, strategy, rank, number, chance).await,
    }
}

async fn by_blocks<A: BlockArithmetic>(
    matrix: &NumericMatrix<'_, A>,
    strategy: Strategy,
    rank: Rank<'_>,
    number: u64,
    chance: &Chance<'_>,
) -> Result<EchelonForm<A::Scalar>> {
    let most_rank = rank.bound(matrix);
    let mut found = Found::default();
    for (rows, strategy) in [
        (rank.useful_rows, Strategy::EveryRow),
        (matrix.rows, strategy),
    ] {
        if rows.is_empty() || found.rank >= most_rank {
            continue;
        }
        let lanes = match strategy {
            Strategy::EveryRow => rows.len(),
            Strategy::RandomUntilDependent(dependent) => (rank.expected + dependent)
                .min(most_rank)
                .saturating_sub(found.rank)
                .max(1),
        };
        let pass = Pass {
            strategy,
            most_rank,
            lanes,
            number,
            chance,
        };
        let matrix = NumericMatrix { rows, ..*matrix };
        found = match matrix.narrow_arithmetic(lanes) {
            Some(narrow) => pass.eliminate(&matrix.narrowed(&narrow), found).await?,
            None => pass.eliminate(&matrix, found).await?,
        };
    }
    let rows = match matrix.narrow_arithmetic(found.rank) {
        Some(narrow) if found.rank <= A::Narrow::LANES => {
            back_substitute(&matrix.narrowed(&narrow), &found)?
        }
        _ => back_substitute(matrix, &found)?,
    };
    let entry_count: usize = rows.iter().map(|row| row.columns.len()).sum();
    let steps_per_entry = STEPS_PER_NEW_ENTRY + rows.len() / ROWS_PER_STEP;
    matrix.options.spend(entry_count * steps_per_entry);
    // Rows with near leads share their reducers.
    sort::by_key(&mut found.useful_rows, |row| row.lead);
    let useful_rows = Some(found.useful_rows).filter(|useful| useful.len() == rows.len());
    Ok(EchelonForm { rows, useful_rows })
}

/// One pass over some rows of matrix `number`.
#[derive(Clone, Copy)]
struct Pass<'a, 'b> {
    strategy: Strategy,
    most_rank: usize,
    /// How many lanes it is expected to fill.
    lanes: usize,
    number: u64,
    chance: &'a Chance<'b>,
}

impl Pass<'_, '_> {
    /// Adds the panels of the rows of `matrix` to those that were `found` before.
    async fn eliminate<A: BlockArithmetic>(
        mut self,
        matrix: &NumericMatrix<'_, A>,
        found: Found<A::Scalar>,
    ) -> Result<Found<A::Scalar>> {
        let block_count = self.lanes.div_ceil(A::LANES);
        if matrix.rows.len() <= block_count.min(MOST_BLOCKS_OF_FEW_ROWS) * A::LANES {
            self.strategy = Strategy::EveryRow;
        }
        let elimination = Elimination {
            matrix,
            pass: self,
            next_block: AtomicUsize::new(0),
            found: Mutex::new(Found {
                dependent: 0,
                ..found
            }),
            is_complete: AtomicBool::new(false),
        };
        let workers = matrix.worker_count(block_count);
        while !elimination.is_done() {
            elimination.take_turn(workers)?;
            matrix.options.pause().await?;
        }
        Ok(std::mem::take(&mut elimination.found()))
    }
}

/// The forward elimination, which the threads share.
struct Elimination<'a, 'b, A: BlockArithmetic> {
    matrix: &'a NumericMatrix<'a, A>,
    pass: Pass<'a, 'b>,
    next_block: AtomicUsize,
    found: Mutex<Found<A::Scalar>>,
    is_complete: AtomicBool,
}

struct Found<S> {
    /// Each is reduced by those before it.
    panels: Vec<Arc<Panel<S>>>,
    rank: usize,
    /// The rows of the matrix that gave rows of the panels by themselves.
    useful_rows: Vec<Multiple>,
    /// How many lanes of this pass gave nothing new.
    dependent: usize,
}

impl<S> Default for Found<S> {
    fn default() -> Self {
        Self {
            panels: Vec::new(),
            rank: 0,
            useful_rows: Vec::new(),
            dependent: 0,
        }
    }
}

impl<A: BlockArithmetic> Elimination<'_, '_, A> {
    fn found(&self) -> MutexGuard<'_, Found<A::Scalar>> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether the rank is reached, or no rows are left.
    fn is_done(&self) -> bool {
        let loaded_rows = self
            .next_block
            .load(Ordering::Relaxed)
            .saturating_mul(A::LANES);
        self.is_complete.load(Ordering::Relaxed)
            || self.pass.strategy == Strategy::EveryRow && loaded_rows >= self.matrix.rows.len()
    }

    /// Reduces the blocks up to the next pause, and counts their work.
    fn take_turn(&self, workers: usize) -> Result<()> {
        let old_rank = self.found().rank;
        let start = self.next_block.load(Ordering::Relaxed);
        let end = start.saturating_add(self.matrix.blocks_per_turn());
        let shares = parallel::try_map(workers, parallel::ALWAYS, |_| self.work(end))?;
        self.next_block.store(end, Ordering::Relaxed);
        // If the rank was reached early, the threads decided which blocks were finished, so those are
        // not counted.
        let rank = self.found().rank;
        let needed_every_row =
            self.pass.strategy == Strategy::EveryRow && rank == self.matrix.rows.len();
        let steps = if self.is_complete.load(Ordering::Relaxed) && !needed_every_row {
            ((rank - old_rank) / A::LANES + 1) * self.matrix.steps_per_block()
        } else {
            shares.into_iter().sum()
        };
        self.matrix.options.spend(steps);
        Ok(())
    }

    /// One thread's share of the blocks before `end`. Tells how many steps it took.
    fn work(&self, end: usize) -> Result<usize> {
        let mut block = Block::new(self.matrix);
        let mut steps = 0;
        while !self.is_complete.load(Ordering::Relaxed) {
            let index = self.next_block.fetch_add(1, Ordering::Relaxed);
            if index >= end || !self.load(&mut block, index) {
                break;
            }
            if let Some(free_columns) = block.reduce(&self.is_complete)? {
                self.add_panel(free_columns, index);
                steps += block.take_steps();
            }
        }
        Ok(steps)
    }

    /// Fills `block` with the rows or combinations of this `index`. Tells whether there were any.
    fn load(&self, block: &mut Block<'_, A>, index: usize) -> bool {
        if self.pass.strategy != Strategy::EveryRow {
            block.load_random(
                &mut self
                    .pass
                    .chance
                    .stream(self.pass.number << 32 | index as u64),
            );
            return true;
        }
        let Some(rows) = self.matrix.rows.chunks(A::LANES).nth(index) else {
            return false;
        };
        block.load(rows);
        true
    }

    fn add_panel(&self, mut block: Vec<A::Column>, index: usize) {
        let arithmetic = self.matrix.arithmetic;
        let known = self.found().panels.clone();
        for panel in &known {
            panel.reduce(arithmetic, &mut block);
        }
        // Only the panels that arrived meanwhile are applied under the lock.
        let mut found = self.found();
        if self.is_complete.load(Ordering::Relaxed) {
            return;
        }
        for panel in &found.panels[known.len()..] {
            panel.reduce(arithmetic, &mut block);
        }
        let panel = Panel::new(arithmetic, block);
        if self.pass.strategy == Strategy::EveryRow {
            let rows = &self.matrix.rows[index * A::LANES..];
            found
                .useful_rows
                .extend(panel.lanes().map(|lane| rows[lane]));
        }
        found.rank += panel.rank();
        found.dependent += A::LANES - panel.rank();
        if panel.rank() > 0 {
            found.panels.push(Arc::new(panel));
        }
        if self.is_enough(&found) {
            self.is_complete.store(true, Ordering::Relaxed);
        }
    }

    fn is_enough(&self, found: &Found<A::Scalar>) -> bool {
        found.rank >= self.pass.most_rank
            || match self.pass.strategy {
                Strategy::EveryRow => false,
                Strategy::RandomUntilDependent(count) => found.dependent >= count,
            }
    }
}

/// Reduces each panel by the later ones, and gives their rows, largest lead first.
fn back_substitute<A: BlockArithmetic>(
    matrix: &NumericMatrix<'_, A>,
    Found { panels, rank, .. }: &Found<A::Scalar>,
) -> Result<Vec<Row<A::Scalar>>> {
    let width = matrix.layout.free.len();
    let reduced = parallel::try_map(panels.len(), STEPS_PER_ENTRY * rank * width, |index| {
        matrix.options.check()?;
        Ok(panels[index].rows_reduced_by(matrix.arithmetic, &panels[index + 1..], width))
    })?;
    let mut rows: Vec<_> = reduced.into_iter().flatten().collect();
    sort::by_key(&mut rows, |row| Reverse(row.lead));
    Ok(rows)
}
