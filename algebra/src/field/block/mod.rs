//! Arithmetic on a *block*: several rows of a matrix side by side, stored column by column.
//!
//! Each row of a block occupies one *lane* of every column, so one vector instruction works on many
//! rows at once. F4 is written once over [`BlockArithmetic`], and each kind of field has the
//! implementation that suits its elements.

mod bits;
mod bundles;
mod bytes;
mod channels;
mod long_words;
mod scalars;
mod words;

use std::any::Any;
use std::fmt::Debug;

pub(crate) use bits::BitBlocks;
pub(crate) use bytes::ByteBlocks;
pub(crate) use channels::ChannelBlocks;
pub(super) use channels::conversions;
pub(crate) use long_words::LongWordBlocks;
pub(crate) use scalars::ScalarBlocks;
pub(crate) use words::WordBlocks;

use super::{BinaryField, GaloisField, PrimeField};
use crate::kernel::Source;
use crate::random::Random;
use crate::ring::{Field, Ring, cast_ref};

/// An element of the field that `A` computes in.
pub(crate) type Element<A> = <<A as BlockArithmetic>::Field as Ring>::Element;

/// Arithmetic on the columns of a block of rows.
pub(crate) trait BlockArithmetic: Sync + Sized {
    type Field: Field;
    /// A field element in the compact form in which rows store it.
    type Scalar: Clone + Debug + PartialEq + Send + Sync;
    /// One entry of each row. Its sums need not be taken modulo p until it is [settled](Self::settle).
    type Column: Clone + PartialEq + Send + Sync;
    /// The type of the [narrow](Self::narrow) arithmetic, or `Self` if there is none.
    type Narrow: BlockArithmetic<Field = Self::Field, Scalar = Self::Scalar>;
    /// The number of rows in a block.
    const LANES: usize;

    /// The same arithmetic on fewer lanes, if that is cheaper for a few rows.
    fn narrow(&self) -> Option<Self::Narrow> {
        None
    }

    fn field(&self) -> &Self::Field;

    fn to_scalar(&self, a: &Element<Self>) -> Self::Scalar;

    fn to_element(&self, a: &Self::Scalar) -> Element<Self>;

    fn zero_column(&self) -> Self::Column;

    /// Takes each entry modulo p, if that was put off, and tells whether the column is non-zero.
    fn settle(&self, column: &mut Self::Column) -> bool;

    /// One entry, whether or not the column is settled.
    fn get(&self, column: &Self::Column, lane: usize) -> Self::Scalar;

    /// The same for a column that is known to be settled.
    #[inline]
    fn get_settled(&self, column: &Self::Column, lane: usize) -> Self::Scalar {
        self.get(column, lane)
    }

    fn set(&self, column: &mut Self::Column, lane: usize, value: Self::Scalar);

    /// `block[targets[i]] += Σ source.coefficients[offset + i] * block[source.column]`.
    ///
    /// The sources must be settled, and the targets must differ from them and from each other.
    fn accumulate(
        &self,
        block: &mut [Self::Column],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, Self::Scalar>],
    );

    /// Settles the column of one `source`, adds its multiples to the `targets`, and clears it. Tells
    /// whether it was non-zero.
    #[inline]
    fn eliminate(
        &self,
        block: &mut [Self::Column],
        targets: &[u32],
        source: Source<'_, Self::Scalar>,
    ) -> bool {
        let is_nonzero = self.settle(&mut block[source.column]);
        if is_nonzero {
            self.accumulate(block, targets, 0, &[source]);
            block[source.column] = self.zero_column();
        }
        is_nonzero
    }

    /// The settled column `Σ coefficients[i] * block[sources[i]]`, for settled `sources`.
    fn combine(
        &self,
        block: &[Self::Column],
        sources: &[u32],
        coefficients: &[Self::Scalar],
    ) -> Self::Column {
        let mut pair = [self.zero_column(), self.zero_column()];
        for (&column, coefficients) in sources.iter().zip(coefficients.chunks(1)) {
            pair[1].clone_from(&block[column as usize]);
            let source = Source {
                column: 1,
                coefficients,
            };
            self.accumulate(&mut pair, &[0], 0, &[source]);
        }
        let [mut sum, _] = pair;
        self.settle(&mut sum);
        sum
    }

    /// `sums[targets[i]] += factor * coefficients[i]`, in one row, with a `visit` to each target. Only
    /// [`take_sum`](Self::take_sum) may read a sum, since it need not be taken modulo p.
    #[inline]
    fn add_to_sums(
        &self,
        sums: &mut [Element<Self>],
        targets: &[u32],
        factor: &Element<Self>,
        coefficients: &[Self::Scalar],
        mut visit: impl FnMut(usize),
    ) {
        let field = self.field();
        for (&target, c) in targets.iter().zip(coefficients) {
            let sum = &mut sums[target as usize];
            *sum = field.add(sum, &field.mul(factor, &self.to_element(c)));
            visit(target as usize);
        }
    }

    /// The value of a `sum`, which becomes zero.
    #[inline]
    fn take_sum(&self, sum: &mut Element<Self>) -> Element<Self> {
        std::mem::replace(sum, self.field().zero())
    }

    /// The logarithm to base 2 of the size of the field, if its elements can be drawn at random.
    fn entropy(&self) -> Option<f64>;

    /// A uniformly random column. The field must have an [entropy](Self::entropy).
    fn random_column(&self, random: &mut Random) -> Self::Column;

    fn zero_scalar(&self) -> Self::Scalar {
        self.to_scalar(&self.field().zero())
    }

    fn minus_one(&self) -> Self::Scalar {
        self.to_scalar(&self.field().from_i64(-1))
    }
}

/// The block arithmetic of any built-in field whose elements fit in a word.
pub(crate) enum WordSizedBlocks {
    Bits(BitBlocks),
    Bytes(ByteBlocks),
    Words(WordBlocks),
    LongWords(LongWordBlocks),
    Scalars(ScalarBlocks<GaloisField>),
}

impl WordSizedBlocks {
    /// That of a `field` which must be one of those.
    pub(crate) fn of(field: &dyn Any) -> Self {
        if let Some(field) = field.downcast_ref::<PrimeField>() {
            field.block_arithmetic()
        } else if let Some(field) = field.downcast_ref::<BinaryField>() {
            field.block_arithmetic()
        } else {
            cast_ref::<GaloisField>(field).block_arithmetic()
        }
    }
}
