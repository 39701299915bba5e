//! Gaussian elimination on single rows.
//!
//! Each remainder that is not zero becomes a pivot, which later rows meet as they do a reducer. The
//! sieve is run whenever the work on rows that gave nothing nears its own cost.

use std::cmp::Reverse;

use itertools::Itertools;

use super::super::batch::Row;
use super::super::echelon::{EchelonForm, Rank, Strategy};
use super::super::matrix::Multiple;
use super::super::reduce::NumericMatrix;
use super::rounds::Rounds;
use super::sieve::{Sieve, steps_per_pass};
use super::spread_out;
use crate::chance::Chance;
use crate::error::Result;
use crate::field::block::BlockArithmetic;
use crate::sort;

/// This many rows tell well enough which share of the work is wasted.
const ROWS_IN_SAMPLE: usize = 8;

/// The sieve is due once the waste is one part in this many of a pass, since it grows quickly from there.
const PASS_PER_WASTE: usize = 2;

/// A round takes at most one part in this many of a pass, so that the sieve is never long overdue.
const ROUNDS_PER_PASS: usize = 4;

pub(super) struct Elimination<'a, 'b, A: BlockArithmetic> {
    rounds: Rounds<'a, A>,
    /// There is none if every row must be reduced.
    sieve: Option<Sieve<'a, 'b>>,
    /// The rows that are still to be reduced. The next one comes last.
    waiting: Vec<Multiple>,
    /// This many rows are likely to be independent, and go first.
    likely_count: usize,
    most_rank: usize,
    /// The rows that gave the pivots.
    useful_rows: Vec<Multiple>,
    /// The work on rows that gave nothing, since the last pass of the sieve.
    wasted_steps: usize,
}

impl<'a, 'b, A: BlockArithmetic> Elimination<'a, 'b, A> {
    pub(super) fn new(
        matrix: &'a NumericMatrix<'a, A>,
        rank: Rank<'_>,
        number: u64,
        chance: &'a Chance<'b>,
    ) -> Self {
        let by_lead = sort::collect_by_key(matrix.rows, |row| row.lead);
        let others = spread_out(by_lead.len())
            .into_iter()
            .map(|place| by_lead[place]);
        Self {
            rounds: Rounds::new(matrix),
            sieve: match Strategy::within_error_bound(matrix, number) {
                Strategy::RandomUntilDependent(forms) => Some(Sieve::new(forms, number, chance)),
                Strategy::EveryRow => None,
            },
            waiting: rank
                .useful_rows
                .iter()
                .chain(others)
                .rev()
                .copied()
                .collect(),
            likely_count: rank.useful_rows.len(),
            most_rank: rank.bound(matrix),
            useful_rows: Vec::new(),
            wasted_steps: 0,
        }
    }

    /// The echelon form, unless the rows cost more than their allowance.
    pub(super) async fn run(mut self) -> Result<Option<EchelonForm<A::Scalar>>> {
        while self.useful_rows.len() < self.most_rank {
            let is_sieve_due = self.is_sieve_due();
            match &mut self.sieve {
                Some(sieve) if is_sieve_due => {
                    sieve.pass(&self.rounds.pivots, &mut self.waiting)?;
                    self.wasted_steps = 0;
                }
                _ if self.waiting.is_empty() => break,
                _ => {
                    if !self.reduce_next_rows()? {
                        return Ok(None);
                    }
                }
            }
            self.rounds.pivots.matrix.options.pause().await?;
        }
        self.back_substitute().await.map(Some)
    }

    fn is_sieve_due(&self) -> bool {
        let Some(sieve) = &self.sieve else {
            return false;
        };
        let Rounds {
            row_count, steps, ..
        } = self.rounds;
        let pass_steps = steps_per_pass(self.rounds.pivots.matrix.layout);
        let steps_ahead = self.rounds.steps_per_row() * self.waiting.len();
        let is_wasteful = PASS_PER_WASTE * self.wasted_steps > pass_steps;
        if self.waiting.is_empty() {
            sieve.has_doubts()
        } else if sieve.has_passed() {
            // Each new pivot makes more of the waiting rows reduce to zero, so the waste builds up anew.
            is_wasteful && steps_ahead > pass_steps
        } else if self.likely_count > 0 {
            // After the likely rows, all the others are expected to reduce to zero.
            row_count >= self.likely_count && steps_ahead > pass_steps
        } else {
            // The first pass need not wait, since the rows so far are a fair sample of the others.
            let waste_ahead = steps_ahead as f64 * self.wasted_steps as f64 / steps.max(1) as f64;
            (row_count >= ROWS_IN_SAMPLE || is_wasteful) && waste_ahead > pass_steps as f64
        }
    }

    /// Makes a pivot of each independent row of one round. Tells whether the allowance sufficed.
    fn reduce_next_rows(&mut self) -> Result<bool> {
        let mut length = self
            .rounds
            .length(steps_per_pass(self.rounds.pivots.matrix.layout) / ROUNDS_PER_PASS);
        if self.rounds.row_count < self.likely_count {
            length = length.min(self.likely_count - self.rounds.row_count);
        }
        let first = self.waiting.len().saturating_sub(length);
        let rows = self.waiting.drain(first..).rev().collect_vec();
        let Some(remainders) = self.rounds.reduce(&rows)? else {
            return Ok(false);
        };
        for (origin, (mut row, steps)) in rows.into_iter().zip(remainders) {
            if row
                .columns
                .last()
                .is_some_and(|&lead| self.rounds.pivots.has_rule(lead))
            {
                row = self.rounds.reduce_again(&row)?;
            }
            if self.rounds.pivots.insert(row) {
                self.useful_rows.push(origin);
            } else {
                self.wasted_steps += steps;
            }
        }
        Ok(true)
    }

    /// Reduces the rule of each pivot by the others, smallest lead first.
    async fn back_substitute(mut self) -> Result<EchelonForm<A::Scalar>> {
        let found = &self.rounds.pivots.found;
        for place in sort::collect_by_key(0..found.len(), |&place| found[place].lead) {
            let pivots = &mut self.rounds.pivots;
            let Row {
                lead, ref columns, ..
            } = pivots.found[place];
            if columns.iter().any(|&column| pivots.has_rule(column)) {
                let row = std::mem::replace(&mut pivots.found[place], Row::new(lead));
                let reduced = self.rounds.reduce_again(&row)?;
                self.rounds.pivots.found[place] = Row { lead, ..reduced };
                self.rounds.pivots.matrix.options.pause().await?;
            }
        }
        let found = std::mem::take(&mut self.rounds.pivots.found);
        let pivots = &self.rounds.pivots;
        let renumbered = |row: Row<_>| Row {
            lead: pivots.matrix.layout.free_place(row.lead),
            ..pivots.on_free_columns(row)
        };
        let mut rows = found.into_iter().map(renumbered).collect_vec();
        sort::by_key(&mut rows, |row| Reverse(row.lead));
        sort::by_key(&mut self.useful_rows, |row| row.lead);
        let useful_rows = Some(self.useful_rows);
        Ok(EchelonForm { rows, useful_rows })
    }
}
