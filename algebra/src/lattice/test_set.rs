//! Test sets: Gröbner bases whose normal forms are the points of least cost in their fibres.
//!
//! A cost orients each lattice vector, as a monomial order does. It may have negative entries, since
//! it need only have a minimum on each fibre. That is so unless some non-negative vector of the lattice
//! has a negative cost, which the simplex method decides first.
//!
//! Reference: Thomas, "A geometric Buchberger algorithm for integer programming" (1995).

use std::cmp::Ordering;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;

use super::fibres::Arranged;
use super::tableau::Tableau;
use super::vectors::{restore, select, to_big};
use super::{Fibres, Lattice, LatticeBasis, check_rows};
use crate::convert::vectors::{along_axis, dot};
use crate::error::{Error, Result};
use crate::options::Options;
use crate::order::MatrixOrder;
use crate::ring::{Integers, Ring};

impl Lattice {
    /// The basis whose normal forms minimise the `costs`, taken in turn. Costs may be negative;
    /// [`Error::Unbounded`] results if they have no minimum.
    ///
    /// Ties are broken as in 4ti2: by the sum of the coordinates that can grow at no cost, then in
    /// favour of the larger first differing one, where the bounded coordinates come before the others.
    pub fn test_set(&self, costs: &[Vec<i64>], options: &Options) -> Result<LatticeBasis> {
        self.fibres().test_set(costs, options)
    }

    /// The lattice with one more coordinate for each of the `costs`: its *gain*, which is minus the cost.
    pub(super) fn with_gains(&self, costs: &[Vec<i64>]) -> Self {
        let costs = costs.iter().map(|cost| to_big(cost)).collect_vec();
        let extended = self.hermite.rows().map(|(_, u)| {
            let gains = costs.iter().map(|cost| -Integers.dot(cost, u));
            u.iter().cloned().chain(gains).collect()
        });
        Self::spanned(self.dimension + costs.len(), extended)
    }
}

impl Fibres<'_> {
    /// The part of the [test set](Lattice::test_set) that these fibres need.
    pub fn test_set(&self, costs: &[Vec<i64>], options: &Options) -> Result<LatticeBasis> {
        let lattice = self.lattice;
        check_rows(costs, lattice.dimension)?;
        let arranged = self.arranged();
        let order = CostOrder::new(&arranged, costs, options)?;

        // A traversal needs a monomial order, which a negative cost does not give.
        let has_negative_cost = costs.iter().flatten().any(|&cost| cost < 0);
        if self.is_everything() && !has_negative_cost && lattice.prefers_traversal(options) {
            let mut weights = order.weights;
            weights.extend(
                order
                    .ties
                    .iter()
                    .map(|&i| along_axis(lattice.dimension, i, -1)),
            );
            return lattice.groebner_basis(MatrixOrder::new(weights), options);
        }
        let mut relaxation = self.lifted(&arranged, options)?;
        relaxation.complete(&|u| order.orient(u), None)?;
        relaxation.prune()?;
        let (mut vectors, statistics) = relaxation.into_parts();
        vectors = vectors
            .into_iter()
            .map(|u| restore(u, &arranged.layout))
            .collect();
        vectors.retain(|u| self.is_light(u));
        LatticeBasis::new(arranged.layout, arranged.count, vectors, statistics)
    }
}

/// A well-order on each fibre.
pub(super) struct CostOrder {
    /// The costs, and then the weights that count the coordinates which can grow at no cost, if any can.
    pub(super) weights: Vec<Vec<i64>>,
    /// Of points with equal weights, the one is less that is larger at the first of these where they differ.
    pub(super) ties: Vec<usize>,
}

impl CostOrder {
    /// The order on the `arranged` lattice, unless the `costs` are [unbounded](Error::Unbounded).
    pub(super) fn new(arranged: &Arranged, costs: &[Vec<i64>], options: &Options) -> Result<Self> {
        let Arranged {
            lattice,
            layout,
            count,
            free_vectors,
        } = arranged;
        let mut weights = costs.iter().map(|cost| select(cost, layout)).collect_vec();
        let mut free_costs = weights.iter().cartesian_product(free_vectors);
        if free_costs.any(|(cost, u)| !Integers.dot(&to_big(cost), u).is_zero()) {
            return Err(Error::Unbounded);
        }
        let tableau = lattice.with_gains(&weights).tableau(*count, options)?;
        let gains = lattice.dimension..lattice.dimension + costs.len();
        let ray = tableau.clone().boundedness(options)?.ray;
        let costless = costless_ray(tableau, gains, options)?;
        let grows = |j: usize| j < *count && !costless[j].is_zero();
        if (0..*count).any(grows) {
            weights.push((0..lattice.dimension).map(|j| grows(j).into()).collect());
        }
        Ok(Self {
            weights,
            ties: (0..*count).sorted_by_key(|&j| !ray[j].is_zero()).collect(),
        })
    }

    /// The same order for vectors in a `layout`. Further coordinates have no part in it.
    pub(super) fn in_layout(&self, layout: &[usize]) -> Self {
        let arrange = |row: &Vec<i64>| {
            layout
                .iter()
                .map(|&j| row.get(j).copied().unwrap_or(0))
                .collect()
        };
        let places = restore((0..layout.len()).collect(), layout);
        Self {
            weights: self.weights.iter().map(arrange).collect(),
            ties: select(&places, &self.ties),
        }
    }

    /// Compares the positive part of `vector` with its negative part.
    pub(super) fn orient(&self, vector: &[i32]) -> Ordering {
        let by_weights = self
            .weights
            .iter()
            .map(|weights| dot(weights, vector).cmp(&0));
        let mut signs = by_weights.chain(self.ties.iter().map(|&j| 0.cmp(&vector[j])));
        signs.find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
    }
}

/// The widest ray on which all the `gains` are zero. It fails if a gain is positive on a ray on which the earlier
/// ones are zero.
fn costless_ray(
    mut tableau: Tableau,
    gains: impl Iterator<Item = usize>,
    options: &Options,
) -> Result<Vec<BigInt>> {
    for gain in gains {
        if tableau.find_ray(&[gain], options)?.is_some() {
            return Err(Error::Unbounded);
        }
        // No ray has a positive gain, so this leaves those whose gain is zero.
        tableau.constrain(gain);
    }
    Ok(tableau.boundedness(options)?.ray)
}
