//! What observers are told of each round of F4.

use super::Watcher;
use super::engine::Selection;
use super::matrix::SymbolicMatrix;
use crate::error::Result;
use crate::groebner::pairs::Pairs;
use crate::options::{Options, Step};

/// The figures of a round, which outlast its matrix.
pub(super) struct Round {
    degree: u64,
    pair_count: usize,
    matrix_size: (usize, usize),
    row_count: usize,
    rank: usize,
}

impl Round {
    pub(super) fn new(selection: &Selection, matrix: &SymbolicMatrix, rank: usize) -> Self {
        Self {
            degree: selection.degree,
            pair_count: selection.pairs.len(),
            matrix_size: (matrix.height(), matrix.width),
            row_count: matrix.rows.len(),
            rank,
        }
    }

    /// Tells of this round, once its new elements have joined the `pairs`.
    pub(super) fn report(
        &self,
        pairs: &Pairs,
        watcher: Option<Watcher<'_>>,
        options: &Options,
    ) -> Result<()> {
        options.report_step(|| Step {
            degree: self.degree,
            pairs: self.pair_count as u64,
            matrix: Some(self.matrix_size),
            zero_reductions: (self.row_count - self.rank) as u64,
            basis_size: pairs.minimal().count(),
        });
        let Some(watcher) = watcher else {
            return Ok(());
        };
        let Pairs { table, leads, .. } = pairs;
        let mut new_elements = leads.len() - self.rank..leads.len();
        new_elements.try_for_each(|element| watcher(table.monomial(leads.monomial(element))))
    }
}
