//! Blocks over GF(2^m) for m up to 8, with one byte to an entry.

use super::BlockArithmetic;
use crate::field::{BinaryField, ByteField};
use crate::kernel::{Source, bytes};
use crate::random::Random;
use crate::ring::FiniteField;

/// A column fills one 256-bit vector.
const LANES: usize = 32;

pub(crate) struct ByteBlocks {
    field: BinaryField,
    /// The same field, with the table of products that the kernel reads.
    bytes: ByteField,
}

impl ByteBlocks {
    pub(crate) fn new(field: BinaryField, bytes: ByteField) -> Self {
        Self { field, bytes }
    }
}

impl BlockArithmetic for ByteBlocks {
    type Field = BinaryField;
    type Scalar = u8;
    type Column = [u8; LANES];
    type Narrow = Self;
    const LANES: usize = LANES;

    fn field(&self) -> &BinaryField {
        &self.field
    }
    #[inline]
    fn to_scalar(&self, a: &u64) -> u8 {
        *a as u8
    }
    #[inline]
    fn to_element(&self, a: &u8) -> u64 {
        (*a).into()
    }
    #[inline]
    fn zero_column(&self) -> Self::Column {
        [0; LANES]
    }
    #[inline]
    fn settle(&self, column: &mut Self::Column) -> bool {
        *column != [0; LANES]
    }
    #[inline]
    fn get(&self, column: &Self::Column, lane: usize) -> u8 {
        column[lane]
    }
    #[inline]
    fn set(&self, column: &mut Self::Column, lane: usize, value: u8) {
        column[lane] = value;
    }

    fn accumulate(
        &self,
        block: &mut [Self::Column],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, u8>],
    ) {
        for (i, &target) in (offset..).zip(targets) {
            let mut sum = block[target as usize];
            let terms = sources
                .iter()
                .map(|source| (source.coefficients[i], &block[source.column][..]));
            bytes::add_products(self.bytes.products(), &mut sum, terms);
            block[target as usize] = sum;
        }
    }

    fn entropy(&self) -> Option<f64> {
        Some(self.field.degree().into())
    }
    fn random_column(&self, random: &mut Random) -> Self::Column {
        std::array::from_fn(|_| self.field.random_element(random) as u8)
    }
}
