//! The relaxation in which only the pivots of a tableau are constrained: Gomory's corner.
//!
//! On the pivots the lattice has finite index, so it has a vector that is positive on all of them. That vector and
//! any basis generate the ideal, since a path can first follow the vector so far that no move of the basis is
//! blocked. Completions are quick only if these vectors are short.
//!
//! Reference: Gomory, "Some polyhedra related to combinatorial problems" (1969).

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::Lattice;
use super::shortening::{reduce_basis, shorten_in_class};
use super::tableau::Tableau;
use super::vectors::{layout_starting_with, restore, select, to_i32};
use crate::error::Result;
use crate::options::Options;

pub(super) struct Corner {
    /// The pivots, and then the other coordinates.
    layout: Vec<usize>,
    /// It is in that layout, and short on the pivots.
    basis: Vec<Vec<BigInt>>,
    /// Whether the projection on the pivots has index 1.
    is_unimodular: bool,
}

impl Corner {
    /// The corner of a `tableau` of the `lattice`, in which only the pivots are constrained.
    pub(super) fn new(lattice: &Lattice, tableau: &Tableau, options: &Options) -> Result<Self> {
        let layout = layout_starting_with(tableau.constrained(), lattice.dimension);
        let edges = tableau.unimodular_edges();
        let basis = edges.map_or_else(|| lattice.basis(), <[_]>::to_vec);
        let mut basis = basis.iter().map(|u| select(u, &layout)).collect_vec();
        if edges.is_none() {
            reduce_basis(&mut basis, &vec![1.0; lattice.rank()], options)?;
        }
        Ok(Self {
            layout,
            basis,
            is_unimodular: edges.is_some(),
        })
    }

    /// Vectors whose projections generate the ideal of the lattice's projection on the pivots.
    pub(super) fn generators(&self, options: &Options) -> Result<Vec<Vec<i32>>> {
        let mut vectors = self.basis.clone();
        if !self.is_unimodular {
            let zero = vec![BigInt::ZERO; self.layout.len()];
            vectors.push(self.translate(zero, Signed::is_positive, options)?);
        }
        let narrow = |u| to_i32(&restore(u, &self.layout));
        vectors.into_iter().map(narrow).collect()
    }

    /// A point in the class of `point` whose entries at the pivots are small and not negative.
    pub(super) fn enter(&self, point: &[BigInt], options: &Options) -> Result<Vec<i32>> {
        let arranged = select(point, &self.layout);
        let inside = self.translate(arranged, |entry| !entry.is_negative(), options)?;
        to_i32(&restore(inside, &self.layout))
    }

    /// Moves `point` near to (t, …, t) on the pivots, for t = 0, 1, 2, 4 and so on, until they are all `allowed`.
    fn translate(
        &self,
        mut point: Vec<BigInt>,
        allowed: fn(&BigInt) -> bool,
        options: &Options,
    ) -> Result<Vec<BigInt>> {
        let rank = self.basis.len();
        let mut target = BigInt::ZERO;
        loop {
            point[..rank].iter_mut().for_each(|entry| *entry -= &target);
            shorten_in_class(&mut point, &self.basis, rank, options)?;
            point[..rank].iter_mut().for_each(|entry| *entry += &target);
            if point[..rank].iter().all(allowed) {
                return Ok(point);
            }
            target = BigInt::one().max(2 * target);
        }
    }
}
