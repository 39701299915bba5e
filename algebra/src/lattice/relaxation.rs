//! Generators of a lattice ideal, by project-and-lift.
//!
//! The binomials of a basis of the lattice usually generate too small an ideal. So the lattice is first projected
//! on as few coordinates as its rank, where [generators are known](super::corner). The other coordinates are then
//! constrained to be non-negative, one at a time. An unbounded coordinate needs just one more vector, and a bounded
//! one needs a completion, unless the last basis never lowers it.
//!
//! Reference: Hemmecke and Malkin, "Computing generating sets of lattice ideals and Markov bases of
//! lattices" (2009).

use std::ops::Range;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::Lattice;
use super::completion::{Exponents, Orientation, complete};
use super::corner::Corner;
use super::moves::{Moves, subtract};
use super::shortening::reduce_basis;
use super::tableau::Tableau;
use super::truncation::{Truncation, WeightLimit};
use super::vectors::{layout_starting_with, restore, reverse_lex, select, to_i32};
use crate::error::{Error, Result};
use crate::groebner::Statistics;
use crate::options::Options;

/// A completion of vectors with no larger exponent than this has no use for a reduced basis.
const LARGEST_SHORT_ENTRY: u32 = 32;

/// In reducing a basis, a coordinate without a weight counts this much against the heaviest.
const LEAST_SCALE: f64 = 1e-4;

/// A fibre is tight for a generator that fits fewer than this many times.
const ROOM_OF_A_TIGHT_FIBRE: i128 = 4;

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
        let first = choose_first_bound(&mut tableau, options)?;
        let (mut relaxation, _) = Self::to_corner(lattice, tableau, truncation, options)?;
        if let Some(coordinate) = first {
            relaxation.lift_bounded(coordinate, None)?;
            relaxation.lift_those_never_lowered(0..count)?;
        }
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
            relaxation.lift_those_never_lowered(0..count)?;
            bounded.retain(|&j| !relaxation.is_constrained(j));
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
        self.complete(&orientation, Some(coordinate))?;
        if let Some(point) = point {
            self.descend(point, |arranged| arranged[place] >= 0)?;
        }
        self.constrain(coordinate)
    }

    /// Constrains each of the `coordinates` that no reduction lowers, which takes no completion. The generators must
    /// be a Gröbner basis, and stay one.
    fn lift_those_never_lowered(&mut self, coordinates: Range<usize>) -> Result<()> {
        let is_lowered = |j: usize| self.generators.iter().any(|u| u[j] > 0);
        let rising = coordinates
            .filter(|&j| !self.is_constrained(j) && !is_lowered(j))
            .collect_vec();
        if rising.is_empty() {
            return Ok(());
        }
        rising.into_iter().for_each(|j| self.tableau.constrain(j));
        self.prune()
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

    /// Makes the generators the reduced Gröbner basis under an `orientation`. If that favours large values of a
    /// coordinate of the tableau above all else, that is the `goal`.
    pub(super) fn complete(
        &mut self,
        orientation: Orientation<'_>,
        goal: Option<usize>,
    ) -> Result<()> {
        let grading = self.tableau.boundedness(self.options)?.grading;
        let weights = match goal {
            Some(goal) => self.tableau.bound(goal, self.options)?,
            None => grading.clone(),
        };
        let constrained = self.tableau.constrained();
        let exponents = Exponents {
            is_bounded: constrained.iter().map(|&j| !grading[j].is_zero()).collect(),
            weights: to_floats(&select(&weights, constrained)),
            limits: self.truncation.limits_on(constrained),
        };
        let layout = self.layout();
        let mut vectors = self
            .generators
            .iter()
            .map(|u| select(u, &layout))
            .collect_vec();
        let mut entries = vectors.iter().flat_map(|u| &u[..constrained.len()]);
        if entries.any(|entry| entry.unsigned_abs() > LARGEST_SHORT_ENTRY) {
            vectors.extend(self.light_vectors(&exponents.weights)?);
        }
        let basis = complete(
            vectors,
            &exponents,
            orientation,
            &mut self.statistics,
            self.options,
        )?;
        self.generators = basis.into_iter().map(|u| restore(u, &layout)).collect();
        Ok(())
    }

    /// Vectors in the layout that are short under these `weights`. A completion would reach them only in many small
    /// steps, as Euclid's algorithm would by subtractions.
    fn light_vectors(&self, weights: &[f64]) -> Result<Vec<Vec<i32>>> {
        let layout = self.layout();
        let heaviest = weights.iter().copied().fold(1.0, f64::max);
        let scales = weights
            .iter()
            .map(|weight| weight / heaviest + LEAST_SCALE)
            .collect_vec();
        let mut basis = self
            .lattice
            .hermite
            .rows()
            .map(|(_, u)| select(u, &layout))
            .collect_vec();
        reduce_basis(&mut basis, &scales, self.options)?;
        Ok(basis.iter().filter_map(|u| to_i32(u).ok()).collect())
    }

    /// Whether constraining `goal` would truncate much. It would if the fibre has little room for most generators.
    pub(super) fn is_tight(&mut self, goal: usize) -> Result<bool> {
        let grading = self.tableau.bound(goal, self.options)?;
        let point = self.truncation.point.as_deref().unwrap_or_default();
        let Some(mut limit) = WeightLimit::of_fibre(&grading, point) else {
            return Ok(false);
        };
        limit.most /= ROOM_OF_A_TIGHT_FIBRE;
        let roomy = self.generators.iter().filter(|u| limit.allows(u)).count();
        Ok(2 * roomy < self.generators.len())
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

/// Chooses the coordinate to lift first, and pivots so that it is bounded already in the corner. Unless some
/// coordinate is bounded, there is none, and the corner gets a small index.
///
/// The completion is under the weights of that coordinate's grading. Its basis is small if those are even, and the
/// coordinates that have a weight are bounded from then on, which the criteria and the truncation need.
fn choose_first_bound(tableau: &mut Tableau, options: &Options) -> Result<Option<usize>> {
    let mut best: Option<(f64, usize, Tableau)> = None;
    let grading = tableau.boundedness(options)?.grading;
    for coordinate in grading.iter().positions(|weight| !weight.is_zero()) {
        let weights = to_floats(&tableau.bound(coordinate, options)?);
        // This is the number of weights, if all that are not zero are equal.
        let evenness =
            weights.iter().sum::<f64>().powi(2) / weights.iter().map(|w| w * w).sum::<f64>();
        if best.as_ref().is_none_or(|(record, ..)| evenness > *record) {
            best = Some((evenness, coordinate, tableau.clone()));
        }
    }
    let Some((_, coordinate, chosen)) = best else {
        tableau.lower_index(options)?;
        return Ok(None);
    };
    *tableau = chosen;
    Ok(Some(coordinate))
}

/// Weights only steer the work, so they need not be exact.
fn to_floats(weights: &[BigInt]) -> Vec<f64> {
    weights
        .iter()
        .map(|weight| weight.to_f64().unwrap_or(f64::MAX))
        .collect()
}
