//! Linear programs on the real span of a lattice, by the simplex method in exact arithmetic.
//!
//! As many coordinates as the rank are *pivots*, and determine the others. For each pivot the tableau has an
//! *edge*: the vector that is positive there and zero at the other pivots. A *ray* is a vector that is
//! non-negative on the constrained coordinates, and the primal method looks for rays. A *vertex* of a fibre is
//! its real point that is zero at the pivots, and the dual method looks for one that is not negative.
//!
//! Either search, if it fails, ends with a *grading*: non-negative weights that are constant on each fibre.
//! All entries are minors of the basis, so each step divides exactly. Bland's rule makes the searches end.
//!
//! References: Bland, "New finite pivoting rules for the simplex method" (1977); Edmonds, "Systems of distinct
//! representatives and linear algebra" (1967).

use std::cmp::Ordering;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::error::Result;
use crate::options::Options;
use crate::ring::{Integers, Ring};

#[derive(Clone)]
pub(super) struct Tableau {
    dimension: usize,
    /// In increasing order. They include the pivots.
    constrained: Vec<usize>,
    /// They are vectors of the lattice.
    edges: Vec<Vec<BigInt>>,
    pivots: Vec<usize>,
    /// The entry of each edge at its pivot. It is the index of the lattice's projection on the pivots.
    denominator: BigInt,
}

/// Which constrained coordinates are bounded, with a witness for each.
pub(super) struct Boundedness {
    /// A ray that is positive on the unbounded ones.
    pub(super) ray: Vec<BigInt>,
    /// A grading that is positive on the bounded ones.
    pub(super) grading: Vec<BigInt>,
}

impl Tableau {
    /// The pivots are the earliest `constrained` coordinates that will do. No vector of the lattice but zero may
    /// vanish on all of those.
    pub(super) fn new(
        dimension: usize,
        basis: Vec<Vec<BigInt>>,
        constrained: impl IntoIterator<Item = usize>,
        options: &Options,
    ) -> Result<Self> {
        let mut tableau = Self {
            dimension,
            constrained: constrained.into_iter().sorted().collect(),
            pivots: vec![0; basis.len()],
            edges: basis,
            denominator: BigInt::one(),
        };
        for row in 0..tableau.edges.len() {
            options.check()?;
            let mut columns = tableau.constrained.iter().copied();
            let column = columns.find(|&j| !tableau.edges[row][j].is_zero());
            tableau.pivot(row, column.expect("the projection is injective"));
        }
        Ok(tableau)
    }

    pub(super) fn constrained(&self) -> &[usize] {
        &self.constrained
    }

    pub(super) fn constrain(&mut self, coordinate: usize) {
        if let Err(place) = self.constrained.binary_search(&coordinate) {
            self.constrained.insert(place, coordinate);
        }
    }

    /// Frees every coordinate but the pivots.
    pub(super) fn relax(&mut self) {
        self.constrained = self.pivots.iter().copied().sorted().collect();
    }

    /// The edges, if they are a basis of the lattice.
    pub(super) fn unimodular_edges(&self) -> Option<&[Vec<BigInt>]> {
        self.denominator.is_one().then_some(&self.edges)
    }

    /// Makes `column` the pivot of `row`.
    fn pivot(&mut self, row: usize, column: usize) {
        let mut edge = std::mem::take(&mut self.edges[row]);
        if edge[column].is_negative() {
            edge.iter_mut().for_each(|entry| *entry = -&*entry);
        }
        let pivot = edge[column].clone();
        for other in self.edges.iter_mut().filter(|other| !other.is_empty()) {
            let factor = other[column].clone();
            if factor.is_zero() && pivot == self.denominator {
                continue;
            }
            for (entry, along) in other.iter_mut().zip(&edge) {
                if !entry.is_zero() || !along.is_zero() {
                    *entry *= &pivot;
                    *entry -= &factor * along;
                    *entry /= &self.denominator;
                }
            }
        }
        self.edges[row] = edge;
        self.pivots[row] = column;
        self.denominator = pivot;
    }

    /// Exchanges pivots for as long as that makes the index of the projection on them smaller.
    pub(super) fn lower_index(&mut self, options: &Options) -> Result<()> {
        loop {
            options.check()?;
            let size = |&(row, column): &(usize, usize)| self.edges[row][column].magnitude();
            let places = (0..self.edges.len()).cartesian_product(self.constrained.iter().copied());
            let least = places
                .filter(|place| !size(place).is_zero())
                .min_by_key(size);
            match least.filter(|place| size(place) < self.denominator.magnitude()) {
                Some((row, column)) => self.pivot(row, column),
                None => return Ok(()),
            }
        }
    }

    /// A ray whose first non-zero entry among the `goals` is positive. If there is none, then no edge has such
    /// an entry, so the vertex of each fibre has the largest goals, taken in turn.
    pub(super) fn find_ray(
        &mut self,
        goals: &[usize],
        options: &Options,
    ) -> Result<Option<Vec<BigInt>>> {
        loop {
            options.check()?;
            let improves = |&row: &usize| {
                let mut gains = goals.iter().map(|&j| &self.edges[row][j]);
                gains
                    .find(|gain| !gain.is_zero())
                    .is_some_and(Signed::is_positive)
            };
            let improving = (0..self.edges.len()).filter(improves);
            let Some(row) = improving.min_by_key(|&row| self.pivots[row]) else {
                return Ok(None);
            };
            let mut columns = self.constrained.iter().copied();
            match columns.find(|&j| self.edges[row][j].is_negative()) {
                Some(column) => self.pivot(row, column),
                None => return Ok(Some(self.edges[row].clone())),
            }
        }
    }

    /// Non-negative weights that vanish on the lattice, and lie on the pivots and a `coordinate`, which they thus bound.
    /// No edge may be positive at that coordinate.
    fn grading_of(&self, coordinate: usize) -> Vec<BigInt> {
        let mut weights = vec![BigInt::ZERO; self.dimension];
        weights[coordinate].clone_from(&self.denominator);
        for (edge, &pivot) in self.edges.iter().zip(&self.pivots) {
            weights[pivot] = -&edge[coordinate];
        }
        Integers.make_primitive(&mut weights);
        weights
    }

    /// Pivots until no edge is positive at a bounded `coordinate`, and gives the grading that bounds it.
    pub(super) fn bound(&mut self, coordinate: usize, options: &Options) -> Result<Vec<BigInt>> {
        self.find_ray(&[coordinate], options)?;
        Ok(self.grading_of(coordinate))
    }

    pub(super) fn boundedness(&mut self, options: &Options) -> Result<Boundedness> {
        let mut ray = vec![BigInt::ZERO; self.dimension];
        let mut grading = ray.clone();
        for j in self.constrained.clone() {
            if !ray[j].is_zero() || !grading[j].is_zero() {
                continue;
            }
            match self.find_ray(&[j], options)? {
                Some(found) => Integers.add_multiple(&mut ray, &BigInt::one(), &found),
                None => Integers.add_multiple(&mut grading, &BigInt::one(), &self.grading_of(j)),
            }
        }
        Ok(Boundedness { ray, grading })
    }

    /// Moves to a vertex of the fibre of `point` that is negative at no constrained coordinate. If there is none,
    /// the result is a grading under which the point is negative.
    ///
    /// No edge may improve the `goals`, in the sense of [`find_ray`](Self::find_ray), and none will.
    pub(super) fn enter_fibre(
        &mut self,
        point: &[BigInt],
        goals: &[usize],
        options: &Options,
    ) -> Result<Option<Vec<BigInt>>> {
        loop {
            options.check()?;
            let mut columns = self.constrained.iter().copied();
            let Some(column) = columns.find(|&j| self.is_negative_at_vertex(point, j)) else {
                return Ok(None);
            };
            let raising =
                (0..self.edges.len()).filter(|&row| self.edges[row][column].is_positive());
            match raising.min_by(|&a, &b| self.compare_losses(a, b, column, goals)) {
                Some(row) => self.pivot(row, column),
                None => return Ok(Some(self.grading_of(column))),
            }
        }
    }

    fn is_negative_at_vertex(&self, point: &[BigInt], coordinate: usize) -> bool {
        if self.pivots.contains(&coordinate) {
            return false;
        }
        let mut entry = &self.denominator * &point[coordinate];
        for (edge, &pivot) in self.edges.iter().zip(&self.pivots) {
            if !edge[coordinate].is_zero() {
                entry -= &point[pivot] * &edge[coordinate];
            }
        }
        entry.is_negative()
    }

    /// Compares what the edges `a` and `b` lose in the `goals`, for the same rise in a `column`.
    fn compare_losses(&self, a: usize, b: usize, column: usize, goals: &[usize]) -> Ordering {
        let gain =
            |row: usize, other: usize, j: usize| &self.edges[row][j] * &self.edges[other][column];
        let mut comparisons = goals.iter().map(|&j| gain(b, a, j).cmp(&gain(a, b, j)));
        let deciding = comparisons.find(|ordering| ordering.is_ne());
        deciding.unwrap_or_else(|| self.pivots[a].cmp(&self.pivots[b]))
    }
}
