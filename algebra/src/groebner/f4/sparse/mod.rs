//! Elimination one row at a time, for matrices in which a row meets few of the reducers.
//!
//! A block sweeps the whole matrix, whereas a single row costs only the reducers that it meets, and its
//! remainder stays as short as it can be. Most rows reduce to zero, and a [`sieve`] sets those aside.
//! Nothing tells beforehand what a row costs. So single rows are tried first, and are given up for
//! blocks as soon as they have cost more than their allowance. This is a twin of the elimination in
//! `linear/`, on F4's rules.
//!
//! | file | holds |
//! |---|---|
//! | `accumulator.rs` | the reduction of one row |
//! | `elimination.rs` | the echelon form |
//! | `pivots.rs` | the rule for each column |
//! | `rounds.rs` | the reduction of many rows, on all threads |
//! | `sieve.rs` | the test of which rows reduce to zero |

mod accumulator;
mod elimination;
mod pivots;
mod rounds;
mod sieve;

use elimination::Elimination;
use itertools::Itertools;
use rounds::Rounds;

use super::batch::Row;
use super::echelon::{EchelonForm, Rank};
use super::reduce::NumericMatrix;
use crate::chance::Chance;
use crate::error::Result;
use crate::field::block::BlockArithmetic;
use crate::sort;

/// This many rows fill two narrow blocks, which cost less than finding them one by one.
const MOST_ROWS_FOR_NARROW_BLOCKS: usize = 8;

/// Whether single rows are worth a try, where blocks would have to fill this many `lanes`. Reducers
/// that share their columns are always cheaper as dense products.
fn may_be_cheaper<A: BlockArithmetic>(matrix: &NumericMatrix<'_, A>, lanes: usize) -> bool {
    matrix.layout.is_scattered() && lanes > MOST_ROWS_FOR_NARROW_BLOCKS
}

/// The remainder of each row over the free columns, unless blocks are cheaper.
pub(super) async fn remainders<A: BlockArithmetic>(
    matrix: &NumericMatrix<'_, A>,
) -> Result<Option<Vec<Row<A::Scalar>>>> {
    if !may_be_cheaper(matrix, matrix.rows.len()) {
        return Ok(None);
    }
    let mut rounds = Rounds::new(matrix);
    let places = spread_out(matrix.rows.len());
    let mut remainders = Vec::new();
    while remainders.len() < places.len() {
        let places = places[remainders.len()..]
            .iter()
            .take(rounds.length(usize::MAX));
        let rows = places.map(|&place| matrix.rows[place]).collect_vec();
        let Some(reduced) = rounds.reduce(&rows)? else {
            return Ok(None);
        };
        remainders.extend(
            reduced
                .into_iter()
                .map(|(row, _)| rounds.pivots.on_free_columns(row)),
        );
        matrix.options.pause().await?;
    }
    let in_order = sort::collect_by_key(places.into_iter().zip(remainders), |&(place, _)| place);
    Ok(Some(in_order.into_iter().map(|(_, row)| row).collect()))
}

/// The echelon form of matrix `number`, unless blocks are cheaper.
pub(super) async fn echelon_form<A: BlockArithmetic>(
    matrix: &NumericMatrix<'_, A>,
    rank: Rank<'_>,
    number: u64,
    chance: &Chance<'_>,
) -> Result<Option<EchelonForm<A::Scalar>>> {
    if !may_be_cheaper(matrix, rank.expected.min(rank.bound(matrix))) {
        return Ok(None);
    }
    Elimination::new(matrix, rank, number, chance).run().await
}

/// The numbers below `count`, so that any first few are far apart. Neighbouring rows are alike, so
/// they make a poor sample, and often depend on each other.
pub(super) fn spread_out(count: usize) -> Vec<usize> {
    (0..count)
        .sorted_by_key(|place| place.reverse_bits())
        .collect()
}
