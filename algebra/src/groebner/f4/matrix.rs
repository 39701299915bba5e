//! The layout of one of F4's matrices: which entries it has, but not their values.
//!
//! Every row and reducer is a monomial times a rule. Those with the same monomial and the same batch
//! form a *group*, which has one list of columns. The values stay in the batches and are never copied,
//! so the same layout serves a replay at another prime.

use super::batch::{Row, RuleId};
use crate::groebner::table::{MonomialId, MonomialTable, UNKNOWN};

/// A matrix is sparse if it has this many times more free columns than a typical row has entries.
/// The value is empirical, and affects only speed.
const SPARSE_RATIO: usize = 64;

/// The bounds of a [thin](SymbolicMatrix::is_thin) matrix. They too are empirical. A narrower matrix
/// fits in the cache.
const LEAST_THIN_WIDTH: usize = 20_000;
const LEAST_COLUMNS_PER_THIN_ROW: usize = 32;

/// In a [scattered](SymbolicMatrix::is_scattered) matrix, at most this many entries share a product.
const MOST_ENTRIES_PER_SCATTERED_PRODUCT: usize = 2;

/// The `lead` of a row that is only the tail of a rule.
pub(super) const NO_LEAD: u32 = u32::MAX;

/// The `slot` of a reducer that is the only one of its group, and so never waits.
pub(super) const ALONE: u32 = u32::MAX;

/// One batch times one monomial.
#[derive(Debug)]
pub(super) struct Group {
    pub(super) batch: u32,
    /// Where the group's list starts in [`SymbolicMatrix::column_lists`].
    pub(super) start: usize,
    /// The list covers the support of the batch as far as any rule in use reaches.
    pub(super) length: usize,
}

/// One rule of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Multiple {
    pub(super) group: u32,
    /// The rule's place in the group's batch.
    pub(super) place: u32,
    /// The column of the multiplied lead, or [`NO_LEAD`].
    pub(super) lead: u32,
}

impl Multiple {
    pub(super) fn rule(self, groups: &[Group]) -> RuleId {
        RuleId {
            batch: groups[self.group as usize].batch,
            place: self.place,
        }
    }
}

/// A multiple that clears the column of its lead. `reduce.rs` explains the stretches and slots.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reducer {
    pub(super) lead: u32,
    pub(super) rule: RuleId,
    /// Where this reducer's stretch starts in its tail: at the length of the group's next reducer.
    pub(super) stretch_start: u32,
    /// Where the group's list starts in [`SymbolicMatrix::column_lists`].
    pub(super) list_start: usize,
    /// The group's first index in a block's list of waiting reducers, or [`ALONE`].
    pub(super) slot: u32,
}

#[derive(Debug)]
pub(super) struct SymbolicMatrix {
    /// The number of columns.
    pub(super) width: usize,
    /// The packed monomials of the free columns, until those in use are [named](Self::name_columns).
    pub(super) free_monomials: Vec<u64>,
    /// The rows to reduce.
    pub(super) rows: Vec<Multiple>,
    /// The groups of those rows.
    pub(super) groups: Vec<Group>,
    /// Largest lead first.
    pub(super) reducers: Vec<Reducer>,
    /// The length of a block's list of waiting reducers.
    pub(super) slot_count: usize,
    /// The lists of columns of all the groups, end to end.
    pub(super) column_lists: Vec<u32>,
    /// The columns that have no reducer.
    pub(super) free: Vec<u32>,
    /// For each column, the place of its reducer, or else its place in `free` counted on from the reducers.
    pub(super) places: Vec<u32>,
    /// About how many entries the rows and reducers have.
    pub(super) entry_count: usize,
}

impl SymbolicMatrix {
    /// The number of rows and reducers together.
    pub(super) fn height(&self) -> usize {
        self.rows.len() + self.reducers.len()
    }

    /// The columns of a row's tail, followed by others.
    pub(super) fn columns_of(&self, row: Multiple) -> &[u32] {
        &self.column_lists[self.groups[row.group as usize].start..]
    }

    /// The place of a free `column` among those that are free.
    pub(super) fn free_place(&self, column: u32) -> u32 {
        self.places[column as usize] - self.reducers.len() as u32
    }

    pub(super) fn is_sparse(&self) -> bool {
        let typical_length = self.entry_count / self.height().max(1);
        typical_length * SPARSE_RATIO < self.free.len()
    }

    /// Whether its rows might be divided sooner one by one: it is scattered, and wide for its rows.
    pub(super) fn is_thin(&self) -> bool {
        self.width > LEAST_THIN_WIDTH.max(LEAST_COLUMNS_PER_THIN_ROW * self.rows.len())
            && self.is_scattered()
    }

    /// Whether few reducers share a list of columns, so that a sweep has few dense products.
    pub(super) fn is_scattered(&self) -> bool {
        let tail_entries = self.entry_count - self.height();
        tail_entries <= MOST_ENTRIES_PER_SCATTERED_PRODUCT * self.column_lists.len()
    }

    /// The monomial in `table` of each free column that one of the `rows` has.
    pub(super) fn name_columns<S>(
        &mut self,
        rows: &[Row<S>],
        table: &mut MonomialTable,
    ) -> Vec<MonomialId> {
        let mut is_used = vec![false; self.free.len() + 1];
        for row in rows {
            for &column in row.columns.iter().chain([&row.lead]) {
                is_used[column as usize] = true;
            }
        }
        let packed = std::mem::take(&mut self.free_monomials);
        let columns = packed.chunks(table.stride()).zip(is_used);
        let name = |(words, is_used)| {
            if is_used {
                table.intern_packed(words)
            } else {
                UNKNOWN
            }
        };
        columns.map(name).collect()
    }
}
