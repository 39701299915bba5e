//! Generators of a lattice ideal, by project-and-lift.
//!
//! The binomials of a basis of the lattice usually generate too small an ideal. So the lattice is first projected
//! on as few coordinates as its rank, where [generators are known](super::corner). The other coordinates are then
//! constrained to be non-negative, one at a time. An unbounded coordinate needs just one more vector, and a bounded
//! one needs a completion.
//!
//! Reference: Hemmecke and Malkin, "Computing generating sets of lattice ideals and Markov bases of
//! lattices" (2009).

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;

use super::Lattice;
use super::completion::{Exponents, Orientation, complete};
use super::corner::Corner;
use super::moves::{Moves, subtract};
use super::tableau::Tableau;
use super::truncation::Truncation;
use super::vectors::{layout_starting_with, restore, reverse_lex, select, to_i32};
use crate::error::{Error, Result};
use crate::groebner::Statistics;
use crate::options::Options;

/// A lattice of which only some coordinates are constrained so far.
pub(super) struct Relaxation<'a> {
    lattice: &'a Lattice,
    tableau: Tableau,
    /// Their moves connect each fibre that the truncation keeps.
    generators: Vec<Vec<i32>>,
    truncation: Truncation,
    statistics: Statistics,
    options: &'a Options,
}

impl<'a> Relaxation<'a> {
    /// The relaxation to the pivots of a `tableau` of the `lattice`, and its corner.
    pub(super) fn to_corner(
        lattice: &'a Lattice,
        mut tableau: Tableau,
        truncation: Truncation,
        options: &'a Options,
    ) -> Result<(Self, Corner)> {
        tableau.relax();
        let corner = Corner::new(lattice, &tableau, options)?;
        let relaxation = Self {
            lattice,
            tableau,
            generators: corner.generators(options)?,
            truncation,
            statistics: Statistics::of("project-and-lift"),
            options,
        };
        Ok((relaxation, corner))
    }

    /// The `lattice` with its first `count` coordinates constrained. They must determine the others.
    pub(super) fn lifted(
        lattice: &'a Lattice,
        count: usize,
        truncation: Truncation,
        options: &'a Options,
    ) -> Result<Self> {
        let mut tableau = lattice.tableau(count, options)?;
        tableau.lower_index(options)?;
        let (mut relaxation, _) = Self::to_corner(lattice, tableau, truncation, options)?;
        // A coordinate that is bounded stays so under more constraints, so each is tested once.
        let mut bounded = Vec::new();
        for coordinate in (0..count).rev() {
            if !relaxation.is_constrained(coordinate)
                && !relaxation.lift_if_unbounded(coordinate, None)?
            {
                bounded.push(coordinate);
            }
        }
        while let Some(place) = relaxation.least_used(&bounded) {
            relaxation.lift_bounded(bounded.swap_remove(place), None)?;
        }
        Ok(relaxation)
    }

    pub(super) fn into_parts(self) -> (Vec<Vec<i32>>, Statistics) {
        (self.generators, self.statistics)
    }

    pub(super) fn is_constrained(&self, coordinate: usize) -> bool {
        self.tableau.constrained().contains(&coordinate)
    }

    /// The constrained coordinates, and then the others. An orientation sees vectors in this layout.
    pub(super) fn layout(&self) -> Vec<usize> {
        layout_starting_with(self.tableau.constrained(), self.lattice.dimension)
    }

    /// The place among `coordinates` of the one at which the fewest generators are not zero.
    fn least_used(&self, coordinates: &[usize]) -> Option<usize> {
        let uses = |&&j: &&usize| self.generators.iter().filter(|u| u[j] != 0).count();
        coordinates.iter().position_min_by_key(uses)
    }

    /// Constrains a `coordinate`, and moves a `point` of the relaxation so that it is not negative there.
    pub(super) fn lift(&mut self, coordinate: usize, point: &mut Vec<i32>) -> Result<()> {
        if !self.lift_if_unbounded(coordinate, Some(point))? {
            self.lift_bounded(coordinate, Some(point))?;
        }
        if point[coordinate] < 0 {
            return Err(Error::Infeasible);
        }
        Ok(())
    }

    /// Constrains `coordinate` if a ray is positive on it. Any path between two points can first follow that ray
    /// so far that the coordinate never becomes negative, and return at the end.
    fn lift_if_unbounded(
        &mut self,
        coordinate: usize,
        point: Option<&mut Vec<i32>>,
    ) -> Result<bool> {
        let Some(mut ray) = self.tableau.find_ray(&[coordinate], self.options)? else {
            return Ok(false);
        };
        ray.truncate(self.lattice.dimension);
        let ray = to_i32(&self.lattice.shortest_along(ray))?;
        if let Some(point) = point {
            let times = point[coordinate].div_euclid(ray[coordinate]);
            subtract(point, times, &ray)?;
        }
        self.generators.push(ray);
        self.tableau.constrain(coordinate);
        Ok(true)
    }

    /// Constrains a bounded `coordinate`, by a completion under an order in which no reduction lowers it.
    fn lift_bounded(&mut self, coordinate: usize, point: Option<&mut Vec<i32>>) -> Result<()> {
        let count = self.tableau.constrained().len();
        let place = count + self.layout()[count..].partition_point(|&j| j < coordinate);
        let degree = |u: &[i32]| u[..count].iter().map(|&e| i64::from(e)).sum::<i64>();
        let orientation = |u: &[i32]| {
            0.cmp(&u[place])
                .then_with(|| degree(u).cmp(&0))
                .then_with(|| reverse_lex(u))
        };
        self.tableau.find_ray(&[coordinate], self.options)?;
        let weights = self.tableau.grading_of(coordinate);
        self.complete_by(&orientation, Some(weights))?;
        if let Some(point) = point {
            self.descend(point, |arranged| arranged[place] >= 0)?;
        }
        self.constrain(coordinate)
    }

    /// Constrains a `coordinate` that no reduction by the generators lowers. They must be a Gröbner basis.
    pub(super) fn constrain(&mut self, coordinate: usize) -> Result<()> {
        self.tableau.constrain(coordinate);
        self.prune()
    }

    /// Drops the generators that no fibre of the truncation can use.
    pub(super) fn prune(&mut self) -> Result<()> {
        self.truncation
            .prune(&mut self.generators, &mut self.tableau, self.options)
    }

    /// Whether even the fibre of zero is truncated.
    pub(super) fn serves_no_fibre(&mut self) -> Result<bool> {
        let zero = vec![0; self.lattice.dimension];
        Ok(!self
            .truncation
            .keeps(&zero, &mut self.tableau, self.options)?)
    }

    /// Makes the generators the reduced Gröbner basis under an `orientation`.
    pub(super) fn complete(&mut self, orientation: Orientation<'_>) -> Result<()> {
        self.complete_by(orientation, None)
    }

    /// The same, where the pairs are taken by their degree under these `weights`, or else under a grading.
    fn complete_by(
        &mut self,
        orientation: Orientation<'_>,
        weights: Option<Vec<BigInt>>,
    ) -> Result<()> {
        let grading = self.tableau.boundedness(self.options)?.grading;
        let constrained = self.tableau.constrained();
        let exponents = Exponents {
            is_bounded: constrained.iter().map(|&j| !grading[j].is_zero()).collect(),
            weights: select(&weights.unwrap_or(grading), constrained),
            limits: self.truncation.limits_on(constrained),
        };
        let layout = self.layout();
        let arranged = self.generators.iter().map(|u| select(u, &layout)).collect();
        let basis = complete(
            arranged,
            &exponents,
            orientation,
            &mut self.statistics,
            self.options,
        )?;
        self.generators = basis.into_iter().map(|u| restore(u, &layout)).collect();
        Ok(())
    }

    /// Reduces `point` by the generators, until it is least or `is_enough` in the [layout](Self::layout).
    pub(super) fn descend(
        &self,
        point: &mut Vec<i32>,
        is_enough: impl Fn(&[i32]) -> bool,
    ) -> Result<()> {
        let layout = self.layout();
        let mut moves = Moves::new(layout.len(), self.tableau.constrained().len());
        for vector in &self.generators {
            moves.push(&select(vector, &layout));
        }
        let mut arranged = select(point, &layout);
        while !is_enough(&arranged) && moves.step(&mut arranged)? {
            self.options.check()?;
        }
        *point = restore(arranged, &layout);
        Ok(())
    }
}
