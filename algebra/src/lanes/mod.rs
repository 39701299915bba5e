//! Block arithmetic: many rows side by side, stored column by column.
//!
//! F4 is written once over [`Lanes`]; each field picks the implementation that suits it.

mod scalar;
mod vector;
mod wide;

use std::fmt::Debug;

pub(crate) use scalar::ScalarLanes;
pub(crate) use vector::{BitLanes, ByteLanes, WordLanes};
pub(crate) use wide::WideLanes;

use crate::kernel::Source;
use crate::{Field, Random, Ring};

pub(crate) type Element<L> = <<L as Lanes>::Field as Ring>::Element;

/// Arithmetic on the columns of a block of rows.
pub trait Lanes: Sync + Sized {
    type Field: Field;
    /// A field element as stored in a row.
    type Scalar: Clone + Debug + PartialEq + Send + Sync;
    /// One entry of each row. It may hold unreduced sums until it is settled.
    type Column: Clone + Send + Sync;
    /// Rows in a block.
    const WIDTH: usize;

    fn field(&self) -> &Self::Field;
    fn pack(&self, a: &Element<Self>) -> Self::Scalar;
    fn unpack(&self, a: &Self::Scalar) -> Element<Self>;
    fn zero(&self) -> Self::Column;
    /// Finishes any delayed reduction, and tells whether the column is non-zero.
    fn settle(&self, column: &mut Self::Column) -> bool;
    /// One entry, whether or not the column is settled.
    fn get(&self, column: &Self::Column, lane: usize) -> Self::Scalar;
    fn set(&self, column: &mut Self::Column, lane: usize, value: Self::Scalar);
    /// `block[targets[i]] += Σ source.coefficients[offset + i] * block[source.column]`, where the
    /// sources are settled, and the targets differ from them and from each other.
    fn accumulate(
        &self,
        block: &mut [Self::Column],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, Self::Scalar>],
    );
    /// log2 of the size of the field, if its elements can be drawn at random.
    fn entropy(&self) -> Option<f64>;
    /// A uniformly random column, if there is entropy.
    fn random(&self, random: &mut Random) -> Self::Column;
}
