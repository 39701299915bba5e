//! Gauss–Jordan elimination within one block of rows.

use std::sync::Arc;

use super::batch::Row;
use super::reduce::{add_multiples, nonzero_columns, read_rows};
use crate::field::block::BlockArithmetic;
use crate::kernel::Source;
use crate::ring::{Ring, invert};

/// The independent rows of one block, reduced by each other, as rules `pivot → tail`.
pub(super) struct Panel<S> {
    /// The columns of the tails, smallest first. No pivot is among them.
    columns: Vec<u32>,
    /// Largest pivot first.
    rules: Vec<PivotRule<S>>,
}

struct PivotRule<S> {
    pivot: usize,
    /// The lane of the block that it was found in.
    lane: usize,
    /// It covers the panel's columns below the pivot.
    tail: Vec<S>,
}

impl<S: Clone + PartialEq> Panel<S> {
    pub(super) fn new<A: BlockArithmetic<Scalar = S>>(
        arithmetic: &A,
        mut block: Vec<A::Column>,
    ) -> Self {
        let zero = arithmetic.zero_scalar();
        let mut columns = nonzero_columns(arithmetic, &mut block);
        let factor_column = block.len();
        block.push(arithmetic.zero_column());
        let mut unused_lanes: Vec<usize> = (0..A::LANES).collect();
        let mut pivots = Vec::new();
        let mut pivot_row = Vec::new();
        for place in (0..columns.len()).rev() {
            let pivot = columns[place] as usize;
            let is_nonzero = |&lane: &usize| arithmetic.get(&block[pivot], lane) != zero;
            let Some(found) = unused_lanes.iter().position(is_nonzero) else {
                continue;
            };
            let lane = unused_lanes.swap_remove(found);
            let below = &columns[..place];
            pivot_row.clear();
            pivot_row.extend(
                below
                    .iter()
                    .map(|&column| arithmetic.get(&block[column as usize], lane)),
            );
            block[factor_column] = clearing_factors(arithmetic, &block[pivot], lane);
            let source = Source {
                column: factor_column,
                coefficients: &pivot_row,
            };
            arithmetic.accumulate(&mut block, below, 0, &[source]);
            columns.remove(place);
            pivots.push((pivot, lane));
            if unused_lanes.is_empty() {
                break;
            }
        }
        columns.retain(|&column| arithmetic.settle(&mut block[column as usize]));
        let rule = |(pivot, lane): (usize, usize)| {
            let below = columns
                .iter()
                .take_while(|&&column| (column as usize) < pivot);
            let tail = below.map(|&column| arithmetic.get_settled(&block[column as usize], lane));
            PivotRule {
                pivot,
                lane,
                tail: tail.collect(),
            }
        };
        Self {
            rules: pivots.into_iter().map(rule).collect(),
            columns,
        }
    }

    pub(super) fn rank(&self) -> usize {
        self.rules.len()
    }

    pub(super) fn lanes(&self) -> impl Iterator<Item = usize> {
        self.rules.iter().map(|rule| rule.lane)
    }

    /// Clears this panel's pivot columns in `block`.
    pub(super) fn reduce<A: BlockArithmetic<Scalar = S>>(
        &self,
        arithmetic: &A,
        block: &mut [A::Column],
    ) {
        let needed = self
            .rules
            .iter()
            .filter(|rule| arithmetic.settle(&mut block[rule.pivot]));
        let sources: Vec<_> = needed
            .map(|rule| Source {
                column: rule.pivot,
                coefficients: &rule.tail,
            })
            .collect();
        add_multiples(arithmetic, block, &self.columns, &sources);
        for source in &sources {
            block[source.column] = arithmetic.zero_column();
        }
    }

    /// The rules as rows of this many columns, with the pivots of the `others` cleared.
    pub(super) fn rows_reduced_by<A: BlockArithmetic<Scalar = S>>(
        &self,
        arithmetic: &A,
        others: &[Arc<Self>],
        width: usize,
    ) -> Vec<Row<S>> {
        let mut block = vec![arithmetic.zero_column(); width];
        for (lane, rule) in self.rules.iter().enumerate() {
            for (&column, value) in self.columns.iter().zip(&rule.tail) {
                arithmetic.set(&mut block[column as usize], lane, value.clone());
            }
        }
        for other in others {
            other.reduce(arithmetic, &mut block);
        }
        read_rows(
            arithmetic,
            &mut block,
            self.rules.iter().map(|rule| rule.pivot as u32),
        )
    }
}

/// For each lane, the multiple of the row in `pivot_lane` to add to it. That makes the `column` −1 in
/// the pivot's own lane, as a rule has it, and zero in the others.
fn clearing_factors<A: BlockArithmetic>(
    arithmetic: &A,
    column: &A::Column,
    pivot_lane: usize,
) -> A::Column {
    let field = arithmetic.field();
    let entry = |lane| arithmetic.to_element(&arithmetic.get(column, lane));
    let scale = field.neg(&invert(field, &entry(pivot_lane)));
    let mut factors = arithmetic.zero_column();
    for lane in 0..A::LANES {
        let factor = if lane == pivot_lane {
            field.sub(&scale, &field.one())
        } else {
            field.mul(&scale, &entry(lane))
        };
        arithmetic.set(&mut factors, lane, arithmetic.to_scalar(&factor));
    }
    factors
}
