//! Integer programs, solved by a normal form.
//!
//! The integer solutions of the equations are one class modulo the kernel of the matrix, and the feasible points are
//! [its fibre](super::optimum). Modulo a number, each equation gets a slack variable, which gives a feasible point at
//! once. Under an order that minimises first the slacks and then the cost, its normal form is optimal. If a slack is
//! left over, the program is infeasible.
//!
//! References: Conti and Traverso, "Buchberger algorithm and integer programming" (1991); Ikegami and
//! Kaji, "Maximum likelihood decoding for linear block codes using Gröbner bases" (2003).

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::One;

use super::vectors::to_big;
use super::{Lattice, Sign, check_rows};
use crate::convert::vectors::{along_axis, positive_part};
use crate::error::{Error, Result, check_length};
use crate::monomial::Monomial;
use crate::options::Options;
use crate::order::{BlockOrder, Grevlex, WeightOrder};

/// Minimise `cost · u` over the non-negative integer vectors with `A u = b`.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Options, lattice::IntegerProgram};
///
/// // The fewest coins of 1, 5, 10 and 25 that make 42.
/// let program = IntegerProgram::new(&[vec![1, 5, 10, 25]], &[42], &[1, 1, 1, 1])?;
/// assert_eq!(program.solve(&Options::new())?, [2, 1, 1, 1]);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntegerProgram {
    rows: Vec<Vec<i64>>,
    target: Vec<i64>,
    cost: Vec<i64>,
}

fn check_modulus(modulus: u64) -> Result<()> {
    if modulus == 0 {
        return Err(Error::InvalidArgument(
            "the modulus must be positive".into(),
        ));
    }
    if modulus > Monomial::MAX_EXPONENT.into() {
        return Err(Error::ExponentOverflow);
    }
    Ok(())
}

impl IntegerProgram {
    /// The program with the `rows` of A, the `target` b and the `cost`.
    pub fn new(rows: &[Vec<i64>], target: &[i64], cost: &[i64]) -> Result<Self> {
        check_rows(rows, cost.len())?;
        check_length("the right-hand side", target.len(), rows.len())?;
        Ok(Self {
            rows: rows.into(),
            target: target.into(),
            cost: cost.into(),
        })
    }

    /// The matrix `[±I A]`. Each slack has the sign of its entry of the target.
    fn matrix_with_slacks(&self) -> Vec<Vec<i64>> {
        let with_slack = |(i, row): (usize, &Vec<i64>)| {
            let sign = if self.target[i] < 0 { -1 } else { 1 };
            let mut extended = along_axis(self.rows.len(), i, sign);
            extended.extend(row);
            extended
        };
        self.rows.iter().enumerate().map(with_slack).collect()
    }

    /// The point at which the slacks alone meet the target.
    fn starting_point(&self) -> Vec<i64> {
        let mut point = self.target.iter().map(|b| b.saturating_abs()).collect_vec();
        point.resize(self.rows.len() + self.cost.len(), 0);
        point
    }

    /// The solution that an optimal `point` gives, if its slacks are zero.
    fn without_slacks(&self, mut point: Vec<i64>) -> Result<Vec<i64>> {
        let solution = point.split_off(self.rows.len());
        if point.iter().all(|&slack| slack == 0) {
            Ok(solution)
        } else {
            Err(Error::Infeasible)
        }
    }

    /// An optimal point, or [`Error::Infeasible`], or [`Error::Unbounded`].
    pub fn solve(&self, options: &Options) -> Result<Vec<i64>> {
        self.solve_with_signs(&vec![Sign::NonNegative; self.cost.len()], options)
    }

    /// The same, where the [free](Sign::Free) coordinates may be negative.
    pub fn solve_with_signs(&self, signs: &[Sign], options: &Options) -> Result<Vec<i64>> {
        // The vectors (t, u) with A·u = t·b form a lattice. Its Hermite form starts with the least positive t.
        let homogenize =
            |(row, &b): (&Vec<i64>, &i64)| [vec![-BigInt::from(b)], to_big(row)].concat();
        let rows = self
            .rows
            .iter()
            .zip(&self.target)
            .map(homogenize)
            .collect_vec();
        let dimension = self.cost.len();
        let hermite = Lattice::kernel_of(1 + dimension, &rows, 0).hermite;
        let first = hermite.rows().next().filter(|(_, row)| row[0].is_one());
        let solution = first.map(|(_, row)| row[1..].to_vec());
        let kernel = Lattice {
            dimension,
            hermite: hermite.without_first(1),
        };
        let fibres = kernel.fibres().with_signs(signs)?;
        fibres.minimize_from(&self.cost, &solution.ok_or(Error::Infeasible)?, options)
    }

    /// An optimal point with entries in `0..modulus` for `A u ≡ b`, or [`Error::Infeasible`]
    /// (Ikegami and Kaji). Negative costs are removed by Lawrence lifting.
    pub fn solve_modulo(&self, modulus: u64, options: &Options) -> Result<Vec<i64>> {
        check_modulus(modulus)?;
        let slacks = self.rows.len();
        let count = self.cost.len();
        if self.cost.iter().any(|&cost| cost < 0) {
            let lawrence = self.lawrence_lifting(modulus)?;
            let mut optimum = lawrence.solve_modulo(modulus, options)?;
            optimum.truncate(count);
            return Ok(optimum);
        }
        let mut reduced = self.clone();
        for entry in &mut reduced.target {
            *entry = entry.rem_euclid(modulus as i64);
        }
        let matrix = reduced.matrix_with_slacks();
        let lattice = Lattice::kernel_modulo(slacks + count, &matrix, modulus)?;
        let by_cost = WeightOrder::new(self.cost.clone(), Grevlex);
        let order = BlockOrder::new([(Grevlex.into(), slacks), (by_cost.into(), count)]);
        let start = positive_part(&reduced.starting_point());
        let least = lattice.coset_leader(&start, order, options)?;
        self.without_slacks(least.iter().map(|&exponent| exponent.into()).collect())
    }

    /// The program `[A 0; I I] (u, v) ≡ (b, modulus − 1)` with the non-negative cost `(μ + w, μ)`.
    /// Since `u + v` is constant, the first half of its optimum is the optimum of this one.
    pub fn lawrence_lifting(&self, modulus: u64) -> Result<Self> {
        check_modulus(modulus)?;
        let count = self.cost.len();
        let pad = |row: &Vec<i64>| [row.clone(), vec![0; count]].concat();
        let sum_of_pair = |i| along_axis(count, i, 1).repeat(2);
        let upper_rows = self.rows.iter().map(pad);
        let lower_rows = (0..count).map(sum_of_pair);
        let cost = self
            .lawrence_cost()
            .ok_or_else(|| Error::TooLarge("the costs span more than 63 bits".into()))?;
        Ok(Self {
            rows: upper_rows.chain(lower_rows).collect(),
            target: [self.target.clone(), vec![modulus as i64 - 1; count]].concat(),
            cost,
        })
    }

    /// The cost `(μ + w, μ)` for the least μ that makes it non-negative, unless that overflows.
    fn lawrence_cost(&self) -> Option<Vec<i64>> {
        let shift = self.cost.iter().copied().fold(0, i64::min).checked_neg()?;
        let first_half = self.cost.iter().map(|cost| cost.checked_add(shift));
        let second_half = self.cost.iter().map(|_| Some(shift));
        first_half.chain(second_half).collect()
    }
}
