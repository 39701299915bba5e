//! The lattice that holds, for each true factor, the vector of 0s and 1s that picks its local factors.
//!
//! Each trace adds a coordinate, in which those vectors are small and most others are not. Its digits are brought
//! in a few at a time, so that the entries fit machine words. After a reduction, a last row that is further from
//! the span of the others than the wanted vectors are long has no part in them, and is dropped.
//!
//! Reference: van Hoeij and Novocin, "Gradual sub-lattice reduction and a new complexity for factoring
//! polynomials" (2010).

use std::collections::HashMap;
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::traces::{GUARD_BITS, Trace};
use crate::error::{Error, Result};
use crate::linear::lll;
use crate::options::Options;
use crate::ring::Integers;

/// The bits of a trace that one reduction takes in.
const BITS_PER_STEP: u64 = 20;

/// A trace is used if it has this many bits more than the wanted vectors' length.
const LEAST_USEFUL_BITS: u64 = 8;

/// Entries with more bits than this would be rounded in the reduction.
const MOST_ENTRY_BITS: u32 = f64::MANTISSA_DIGITS;

/// A squared height must exceed the bound by this factor, which is far more than rounding can account for.
const SAFETY_FACTOR: f64 = 1.25;

pub(super) struct Knapsack {
    factor_count: usize,
    /// Each is `scale` times a weight for each local factor, and then a sum for each trace.
    rows: Vec<Vec<i64>>,
    /// A bound for the entries of the wanted vectors: a sum is off by a half for each term, and by 1 at first.
    scale: i64,
}

impl Knapsack {
    pub(super) fn new(factor_count: usize) -> Self {
        let scale = factor_count as i64 / 2 + 2 + (factor_count >> GUARD_BITS) as i64;
        let row = |i| {
            (0..factor_count)
                .map(|j| if i == j { scale } else { 0 })
                .collect()
        };
        Self {
            factor_count,
            rows: (0..factor_count).map(row).collect(),
            scale,
        }
    }

    pub(super) fn dimension(&self) -> usize {
        self.rows.len()
    }

    /// The sets of local factors that no row tells apart. Each lies within one true factor.
    pub(super) fn classes(&self) -> Vec<Vec<usize>> {
        let mut numbers = HashMap::new();
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for factor in 0..self.factor_count {
            let column: Vec<i64> = self.rows.iter().map(|row| row[factor]).collect();
            let number = *numbers.entry(column).or_insert(classes.len());
            classes.resize(numbers.len(), Vec::new());
            classes[number].push(factor);
        }
        classes
    }

    /// A bound for the squared length of the wanted vectors.
    fn squared_bound(&self) -> f64 {
        (self.scale as f64).powi(2) * self.rows[0].len() as f64
    }

    fn weights<'a>(&'a self, row: &'a [i64]) -> impl Iterator<Item = i64> + 'a {
        row[..self.factor_count]
            .iter()
            .map(|entry| entry / self.scale)
    }

    /// Adds a coordinate for a `trace`, unless that would tell nothing. Returns the steps that bring in its bits.
    pub(super) fn open(&mut self, trace: &Trace) -> Option<Vec<Range<u64>>> {
        let useful_bits = self.squared_bound().log2() as u64 / 2 + LEAST_USEFUL_BITS;
        let one = BigInt::one() << (trace.bits + GUARD_BITS);
        let is_violated = |row: &Vec<i64>| {
            let sum = self
                .weights(row)
                .zip(&trace.scaled)
                .map(|(weight, x)| x * weight)
                .sum();
            Integers.least_residue(&sum, &one).bits() > useful_bits + GUARD_BITS
        };
        if !self.rows.iter().any(is_violated) {
            return None;
        }
        self.rows.iter_mut().for_each(|row| row.push(0));
        // The sums count modulo 1.
        let mut period = vec![0; self.rows[0].len() - 1];
        period.push(1);
        self.rows.insert(0, period);
        let starts = (0..trace.bits).step_by(BITS_PER_STEP as usize);
        Some(
            starts
                .map(|start| start..trace.bits.min(start + BITS_PER_STEP))
                .collect(),
        )
    }

    /// Brings in these `bits` of the `trace` that was opened last.
    pub(super) fn refine(
        &mut self,
        trace: &Trace,
        bits: Range<u64>,
        options: &Options,
    ) -> Result<()> {
        let shift = bits.end - bits.start;
        let rounded = |x: &BigInt, kept: u64| -> BigInt {
            if kept == 0 {
                return BigInt::ZERO;
            }
            ((x >> (trace.bits + GUARD_BITS - kept - 1)) + 1) >> 1
        };
        let digit = |x| (rounded(x, bits.end) - (rounded(x, bits.start) << shift)).to_i128();
        let digits: Option<Vec<i128>> = trace.scaled.iter().map(digit).collect();
        let digits = digits.expect("a digit has the bits of one step");
        let last = self.rows[0].len() - 1;
        for i in 0..self.rows.len() {
            let terms = self.weights(&self.rows[i]).zip(&digits);
            let added: i128 = terms
                .map(|(weight, digit)| i128::from(weight) * digit)
                .sum();
            let entry = (i128::from(self.rows[i][last]) << shift) + added;
            if entry.unsigned_abs() >> MOST_ENTRY_BITS != 0 {
                return Err(Error::TooLarge(format!(
                    "a polynomial has {} factors or more at each prime tried, too many to combine",
                    self.factor_count
                )));
            }
            self.rows[i][last] = entry as i64;
        }
        let heights = lll::reduce(&mut self.rows, options)?;
        let bound = SAFETY_FACTOR * self.squared_bound();
        let last_needed = heights.iter().rposition(|&height| height <= bound);
        self.rows
            .truncate(1 + last_needed.expect("the whole polynomial is a wanted vector"));
        Ok(())
    }
}
