//! The reduced echelon form of what the reducers leave of the rows.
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
use super::panel::Panel;
use super::reduce::{Block, NumericMatrix};
use crate::chance::Chance;
use crate::error::Result;
use crate::field::block::BlockArithmetic;
use crate::parallel;

/// The first matrix of a run misses a row with probability below 2 to minus this.
const CONFIDENCE_BITS: f64 = 45.0;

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
    /// The cheapest strategy that keeps to the error bound, for matrix `number` of a run, counted from 1.
    ///
    /// In a field of size q, z dependent combinations turn up before the rank is reached with
    /// probability below 2/q^z. That is held under 2^-45/number², so the sum over a run, and over a
    /// route of several runs, is below 2^-40.
    pub(super) fn within_error_bound<A: BlockArithmetic>(
        matrix: &NumericMatrix<'_, A>,
        number: u64,
    ) -> Self {
        let entropy = match matrix.arithmetic.entropy() {
            Some(entropy) if !matrix.options.certify => entropy,
            _ => return Self::EveryRow,
        };
        let bits = CONFIDENCE_BITS + 1.0 + 2.0 * (number as f64).log2();
        let dependent = (bits / entropy).ceil() as usize;
        let fewest_combinations = A::LANES + dependent.max(A::LANES);
        if matrix.rows.len() <= fewest_combinations {
            Self::EveryRow
        } else {
            Self::RandomUntilDependent(dependent)
        }
    }
}

pub(super) struct EchelonForm<S> {
    /// The non-zero rows, over the free columns and largest lead first.
    pub(super) rows: Vec<Row<S>>,
    /// Under [`Strategy::EveryRow`], the places of rows of the matrix that are enough to give those.
    pub(super) sources: Vec<usize>,
}

/// The echelon form of matrix `number`, whose rank is at most `most_rank`. The `expected_rank` only decides how many
/// threads are worth starting.
pub(super) async fn echelon_form<A: BlockArithmetic>(
    matrix: &NumericMatrix<'_, A>,
    strategy: Strategy,
    most_rank: usize,
    expected_rank: usize,
    number: u64,
    chance: &Chance<'_>,
) -> Result<EchelonForm<A::Scalar>> {
    let layout = matrix.layout;
    let elimination = Elimination {
        matrix,
        strategy,
        most_rank: most_rank.min(matrix.rows.len()).min(layout.free.len()),
        number,
        chance,
        next_block: AtomicUsize::new(0),
        found: Mutex::new(Found {
            panels: Vec::new(),
            sources: Vec::new(),
            dependent: 0,
        }),
        is_complete: AtomicBool::new(false),
    };
    let expected_rows = match strategy {
        Strategy::EveryRow => matrix.rows.len(),
        _ => expected_rank,
    };
    let workers = matrix.worker_count(expected_rows.div_ceil(A::LANES));
    while !elimination.is_done() {
        parallel::try_map(workers, parallel::ALWAYS, |_| elimination.work())?;
        matrix.options.pause().await?;
    }
    let rows = back_substitute(matrix, &elimination.found())?;
    let entry_count: usize = rows.iter().map(|row| row.columns.len()).sum();
    let steps_per_entry = STEPS_PER_NEW_ENTRY + rows.len() / ROWS_PER_STEP;
    matrix.options.spend(entry_count * steps_per_entry);
    let sources = std::mem::take(&mut elimination.found().sources);
    Ok(EchelonForm { rows, sources })
}

/// The forward elimination, which the threads share.
struct Elimination<'a, 'b, A: BlockArithmetic> {
    matrix: &'a NumericMatrix<'a, A>,
    strategy: Strategy,
    most_rank: usize,
    number: u64,
    chance: &'a Chance<'b>,
    next_block: AtomicUsize,
    found: Mutex<Found<A::Scalar>>,
    is_complete: AtomicBool,
}

struct Found<S> {
    /// Each is reduced by those before it.
    panels: Vec<Arc<Panel<S>>>,
    /// The lanes that gave their rows, counted through all the blocks.
    sources: Vec<usize>,
    /// How many lanes gave nothing new.
    dependent: usize,
}

impl<A: BlockArithmetic> Elimination<'_, '_, A> {
    fn found(&self) -> MutexGuard<'_, Found<A::Scalar>> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether the rank is reached, or no rows are left.
    fn is_done(&self) -> bool {
        let loaded_rows = self.next_block.load(Ordering::Relaxed) * A::LANES;
        self.is_complete.load(Ordering::Relaxed)
            || self.strategy == Strategy::EveryRow && loaded_rows >= self.matrix.rows.len()
    }

    /// One thread's share of a turn.
    fn work(&self) -> Result<()> {
        let mut block = Block::new(self.matrix);
        while !self.is_complete.load(Ordering::Relaxed) {
            let index = self.next_block.fetch_add(1, Ordering::Relaxed);
            if !self.load(&mut block, index) {
                break;
            }
            if let Some(free_columns) = block.reduce(&self.is_complete)? {
                self.add_panel(free_columns, index, block.take_steps());
            }
            if self.matrix.options.is_turn_over() {
                break;
            }
        }
        Ok(())
    }

    /// Fills `block` with the rows or combinations of this `index`. Tells whether there were any.
    fn load(&self, block: &mut Block<'_, A>, index: usize) -> bool {
        if self.strategy != Strategy::EveryRow {
            block.load_random(&mut self.chance.stream(self.number << 32 | index as u64));
            return true;
        }
        let Some(rows) = self.matrix.rows.chunks(A::LANES).nth(index) else {
            return false;
        };
        block.load(rows);
        true
    }

    fn add_panel(&self, mut block: Vec<A::Column>, index: usize, steps: usize) {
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
        self.matrix.options.spend(steps);
        for panel in &found.panels[known.len()..] {
            panel.reduce(arithmetic, &mut block);
        }
        let panel = Panel::new(arithmetic, block);
        found
            .sources
            .extend(panel.lanes().map(|lane| index * A::LANES + lane));
        found.dependent += A::LANES - panel.rank();
        if panel.rank() > 0 {
            found.panels.push(Arc::new(panel));
        }
        if self.is_enough(&found) {
            self.is_complete.store(true, Ordering::Relaxed);
        }
    }

    fn is_enough(&self, found: &Found<A::Scalar>) -> bool {
        found.sources.len() >= self.most_rank
            || match self.strategy {
                Strategy::EveryRow => false,
                Strategy::RandomUntilDependent(count) => found.dependent >= count,
            }
    }
}

/// Reduces each panel by the later ones, and gives their rows, largest lead first.
fn back_substitute<A: BlockArithmetic>(
    matrix: &NumericMatrix<'_, A>,
    Found {
        panels, sources, ..
    }: &Found<A::Scalar>,
) -> Result<Vec<Row<A::Scalar>>> {
    let width = matrix.layout.free.len();
    let reduced = parallel::try_map(
        panels.len(),
        STEPS_PER_ENTRY * sources.len() * width,
        |index| {
            matrix.options.check()?;
            Ok(panels[index].rows_reduced_by(matrix.arithmetic, &panels[index + 1..], width))
        },
    )?;
    let mut rows: Vec<_> = reduced.into_iter().flatten().collect();
    rows.sort_unstable_by_key(|row| Reverse(row.lead));
    Ok(rows)
}
