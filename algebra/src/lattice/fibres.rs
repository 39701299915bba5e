//! The fibres that a basis has to serve: which coordinates are free, and how large the points can be.
//!
//! The algorithms see the lattice with its constrained coordinates first, and without the vectors that vanish on
//! all of those. The constrained coordinates then determine the free ones, which are only carried along.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;

use super::relaxation::Relaxation;
use super::truncation::{Truncation, WeightLimit};
use super::vectors::{layout_starting_with, select, to_big};
use super::{Lattice, Sign};
use crate::error::{Error, Result, check_length};
use crate::options::Options;
use crate::ring::{Integers, Ring};

/// Some fibres of a [`Lattice`], for which to find a Markov basis, a test set or an optimum.
///
/// A basis for a few small fibres is called *truncated*. It can be far smaller than the whole.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Options, lattice::Lattice};
///
/// // With 12 cents, a coin of 25 is never exchanged.
/// let coins = Lattice::kernel(4, &[vec![1, 5, 10, 25]])?;
/// assert_eq!(coins.markov_basis(&Options::new())?.len(), 3);
/// let small = coins.fibres().up_to(&[12, 0, 0, 0])?;
/// assert_eq!(small.markov_basis(&Options::new())?.len(), 2);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Fibres<'a> {
    pub(super) lattice: &'a Lattice,
    /// The coordinates that may not be negative, in increasing order.
    pub(super) constrained: Vec<usize>,
    point: Option<Vec<i64>>,
    limits: Vec<WeightLimit>,
}

impl Lattice {
    /// All the fibres, with no coordinate free.
    pub fn fibres(&self) -> Fibres<'_> {
        Fibres {
            lattice: self,
            constrained: (0..self.dimension).collect(),
            point: None,
            limits: Vec::new(),
        }
    }
}

impl Fibres<'_> {
    /// Lets the [free](Sign::Free) coordinates of a point be negative. The other `signs` must be
    /// [non-negative](Sign::NonNegative).
    pub fn with_signs(mut self, signs: &[Sign]) -> Result<Self> {
        check_length("the list of signs", signs.len(), self.lattice.dimension)?;
        let is_allowed = |sign: &Sign| matches!(sign, Sign::Free | Sign::NonNegative);
        if let Some(place) = signs.iter().position(|sign| !is_allowed(sign)) {
            return Err(Error::InvalidArgument(format!(
                "coordinate {} must be free or non-negative",
                place + 1
            )));
        }
        self.constrained = signs.iter().positions(|&sign| sign != Sign::Free).collect();
        Ok(self)
    }

    /// Keeps the fibre of `point`, and the smaller ones. A vector u stays in a basis if some real point of that
    /// fibre is at least u+. The `point` may have negative entries.
    pub fn up_to(mut self, point: &[i64]) -> Result<Self> {
        check_length("the point", point.len(), self.lattice.dimension)?;
        self.point = Some(point.to_vec());
        Ok(self)
    }

    /// Keeps the fibres whose points all have `weights · point ≤ most`. A vector stays in a basis if both its
    /// sides are that light. No weight may be negative, and a free coordinate may have none.
    pub fn with_weight_limit(mut self, weights: &[i64], most: i64) -> Result<Self> {
        check_length("the list of weights", weights.len(), self.lattice.dimension)?;
        if let Some(place) = weights.iter().position(|&weight| weight < 0) {
            return Err(Error::InvalidArgument(format!(
                "weight {} is negative",
                place + 1
            )));
        }
        self.limits.push(WeightLimit {
            weights: weights.to_vec(),
            most: most.into(),
        });
        Ok(self)
    }

    pub(super) fn is_everything(&self) -> bool {
        self.constrained.len() == self.lattice.dimension
            && self.point.is_none()
            && self.limits.is_empty()
    }

    /// Whether both sides of `vector` are within the limits on the weights.
    pub(super) fn is_light(&self, vector: &[i32]) -> bool {
        let opposite = || vector.iter().map(|entry| -entry).collect_vec();
        self.limits
            .iter()
            .all(|limit| limit.allows(vector) && limit.allows(&opposite()))
    }

    pub(super) fn arranged(&self) -> Arranged {
        let dimension = self.lattice.dimension;
        let count = self.constrained.len();
        let layout = layout_starting_with(&self.constrained, dimension);
        if count == dimension {
            return Arranged {
                lattice: self.lattice.clone(),
                layout,
                count,
                free_vectors: Vec::new(),
            };
        }
        let rows = self.lattice.projection(&layout).basis().into_iter();
        let (free_vectors, others): (Vec<_>, Vec<_>) =
            rows.partition(|u| u[..count].iter().all(Zero::is_zero));
        Arranged {
            lattice: Lattice::spanned(dimension, others),
            layout,
            count,
            free_vectors,
        }
    }

    /// Generators for these fibres, in the `arranged` lattice.
    pub(super) fn lifted<'a>(
        &self,
        arranged: &'a Arranged,
        options: &'a Options,
    ) -> Result<Relaxation<'a>> {
        let Arranged {
            lattice,
            layout,
            count,
            ..
        } = arranged;
        let mut truncation = Truncation {
            point: self
                .point
                .as_ref()
                .map(|point| to_big(&select(point, layout))),
            limits: Vec::new(),
        };
        for WeightLimit { weights, most } in &self.limits {
            if let Some(j) = layout[*count..].iter().find(|&&j| weights[j] != 0) {
                return Err(Error::InvalidArgument(format!(
                    "the free coordinate {} has a weight",
                    j + 1
                )));
            }
            // Under other weights, a light point can be in the fibre of a heavy one. They serve only at the end.
            let weights = select(weights, layout);
            let big_weights = to_big(&weights);
            let is_grading = lattice
                .hermite
                .rows()
                .all(|(_, u)| Integers.dot(&big_weights, u).is_zero());
            if is_grading {
                truncation.limits.push(WeightLimit {
                    weights,
                    most: *most,
                });
            }
        }
        Relaxation::lifted(lattice, *count, truncation, options)
    }
}

/// A lattice whose constrained coordinates come first, and determine the others.
pub(super) struct Arranged {
    pub(super) lattice: Lattice,
    /// The coordinate of the given lattice that stands at each place.
    pub(super) layout: Vec<usize>,
    /// The number of constrained coordinates.
    pub(super) count: usize,
    /// A basis of the vectors that vanish on those. With it, `lattice` spans the given one.
    pub(super) free_vectors: Vec<Vec<BigInt>>,
}
