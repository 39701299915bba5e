//! The cheapest point of one fibre, by relaxations that add one bound at a time.
//!
//! A test set serves every fibre, and one fibre needs far less. The simplex method finds the cheapest real point,
//! and only the coordinates that are zero there are constrained at first. The optimum of that relaxation is a normal
//! form. If none of its coordinates is negative, it is the answer. Otherwise a negative one is constrained too.
//!
//! If a feasible point is known, no dearer point matters. What a point saves over it is then one more coordinate. It is
//! constrained once that makes the fibre small enough for the truncation to be strong.
//!
//! References: Wolsey, "Extensions of the group theoretic approach in integer programming" (1971); Malkin,
//! "Computing Markov bases, Gröbner bases, and extreme rays" (thesis, 2007).

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::fibres::Arranged;
use super::relaxation::Relaxation;
use super::tableau::Tableau;
use super::test_set::CostOrder;
use super::truncation::Truncation;
use super::vectors::{restore, select, to_big, to_i64};
use super::{Fibres, Lattice};
use crate::error::{Error, Result, check_length};
use crate::options::Options;

impl Lattice {
    /// The non-negative point of least `cost` that differs from `point` by a lattice vector, or
    /// [`Error::Infeasible`], or [`Error::Unbounded`]. The `point` may have negative entries.
    ///
    /// Ties are broken as in the [test set](Self::test_set).
    pub fn minimize(&self, cost: &[i64], point: &[i64], options: &Options) -> Result<Vec<i64>> {
        self.fibres().minimize(cost, point, options)
    }
}

impl Fibres<'_> {
    /// As [`Lattice::minimize`], but the free coordinates may be negative. The `point` alone chooses the fibre.
    pub fn minimize(&self, cost: &[i64], point: &[i64], options: &Options) -> Result<Vec<i64>> {
        check_length("the point", point.len(), self.lattice.dimension)?;
        self.minimize_from(cost, &to_big(point), options)
    }

    pub(super) fn minimize_from(
        &self,
        cost: &[i64],
        point: &[BigInt],
        options: &Options,
    ) -> Result<Vec<i64>> {
        check_length("the cost", cost.len(), self.lattice.dimension)?;
        let arranged = self.arranged();
        let point = select(point, &arranged.layout);
        let is_feasible = !point[..arranged.count].iter().any(Signed::is_negative);
        let program = |cost: Vec<i64>| {
            Ok(Program {
                order: CostOrder::new(&arranged, &[cost], options)?,
                arranged: &arranged,
                point: &point,
                options,
            })
        };
        let program = match program(cost.to_vec()) {
            Err(Error::Unbounded) if !is_feasible => {
                // The cost can fall without end only if there is a feasible point to start from.
                program(vec![0; cost.len()])?.solve(false)?;
                return Err(Error::Unbounded);
            }
            other => other?,
        };
        let optimum = match program.solve(is_feasible) {
            // The savings can be too large for a coordinate, and they only serve speed.
            Err(Error::ExponentOverflow) if is_feasible => program.solve(false),
            other => other,
        };
        Ok(restore(to_i64(&optimum?), &arranged.layout))
    }
}

struct Program<'a> {
    arranged: &'a Arranged,
    order: CostOrder,
    point: &'a [BigInt],
    options: &'a Options,
}

impl Program<'_> {
    /// The least point of the fibre. If it `counts_savings`, the given point must be in the fibre.
    fn solve(&self, counts_savings: bool) -> Result<Vec<i32>> {
        let Arranged { lattice, count, .. } = self.arranged;
        let savings = lattice.dimension;
        let with_savings = lattice.with_gains(&self.order.weights[..1]);
        let mut start = self.point.to_vec();
        start.push(BigInt::ZERO);

        let pivots = self.zeros_of_real_optimum()?;
        let tableau = Tableau::new(
            with_savings.dimension,
            with_savings.basis(),
            pivots,
            self.options,
        )?;
        let moved = if counts_savings {
            &with_savings
        } else {
            lattice
        };
        let truncation = Truncation {
            point: Some(start.clone()),
            limits: Vec::new(),
        };
        let (mut relaxation, corner) =
            Relaxation::to_corner(moved, tableau, truncation, self.options)?;
        let mut point = corner.enter(&start, self.options)?;
        loop {
            let order = self.order.in_layout(&relaxation.layout());
            relaxation.complete(&|u| order.orient(u), Some(savings))?;
            relaxation.descend(&mut point, |_| false)?;
            let negative = (0..*count).filter(|&j| point[j] < 0);
            let Some(most_negative) = negative.min_by_key(|&j| point[j]) else {
                point.truncate(lattice.dimension);
                return Ok(point);
            };
            if counts_savings && relaxation.is_tight(savings)? {
                relaxation.constrain(savings)?;
            }
            relaxation.lift(most_negative, &mut point)?;
        }
    }

    /// The pivots of the vertex that is least under the order. Constraining those leaves the order a well-order.
    fn zeros_of_real_optimum(&self) -> Result<Vec<usize>> {
        let Arranged { lattice, count, .. } = self.arranged;
        let extended = lattice.with_gains(&self.order.weights);
        let gains = lattice.dimension..extended.dimension;
        let goals = gains.chain(self.order.ties.iter().copied()).collect_vec();
        let mut tableau = extended.tableau(*count, self.options)?;
        // The order is a well-order, so no ray improves the goals.
        tableau.find_ray(&goals, self.options)?;
        if tableau
            .enter_fibre(self.point, &goals, self.options)?
            .is_some()
        {
            return Err(Error::Infeasible);
        }
        tableau.relax();
        Ok(tableau.constrained().to_vec())
    }
}
