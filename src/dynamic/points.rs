//! A finite set of points over any field.

use std::fmt;

use escalier_algebra::{AnyField, Grevlex, Options, Order};

use super::basis::AnyBasis;
use super::ring::AnyRing;
use super::rows::Rows;
use crate::front::{Place, Result};

/// Points whose field is chosen at run time, as [`read::points`](crate::read::points) gives them.
#[derive(Clone)]
pub struct AnyPoints {
    field: AnyField,
    dimension: usize,
    points: Rows,
}

impl AnyPoints {
    /// The `points` must be distinct, and each must have `dimension` coordinates.
    pub(crate) fn new(field: AnyField, dimension: usize, points: Rows) -> Self {
        Self {
            field,
            dimension,
            points,
        }
    }

    /// The number of distinct points, which is never zero.
    pub fn count(&self) -> usize {
        self.points.len()
    }

    /// The number of coordinates of each point.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The basis, under `order`, of the polynomials in `x1`, `x2`, … that vanish at every point.
    pub fn ideal(&self, order: Order, options: &Options) -> Result<AnyBasis> {
        let ring = AnyRing::numbered(&self.field, "x", self.dimension, Grevlex.into())?
            .with_order(order)
            .map_err(|error| error.at(Place::Order))?;
        self.ideal_in(&ring, options)
    }

    /// The same in a `ring` over the field of the points, with a variable for each coordinate.
    #[doc(hidden)]
    pub fn ideal_in(&self, ring: &AnyRing, options: &Options) -> Result<AnyBasis> {
        if ring.field() != self.field {
            return Err(ring.mismatch(self.field.name()));
        }
        ring.ideal_of_points(&self.points, options)
    }
}

impl fmt::Debug for AnyPoints {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "points of {}^{}", self.field.name(), self.dimension)
    }
}
