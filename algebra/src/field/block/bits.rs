//! Blocks over GF(2), with one bit to an entry.

use super::BlockArithmetic;
use crate::field::PrimeField;
use crate::kernel::Source;
use crate::kernel::bits::{self, BitColumn};
use crate::random::Random;

pub(crate) struct BitBlocks {
    field: PrimeField,
}

impl BitBlocks {
    pub(crate) fn new() -> Self {
        Self {
            field: PrimeField::unchecked(2),
        }
    }
}

impl BlockArithmetic for BitBlocks {
    type Field = PrimeField;
    type Scalar = u8;
    type Column = BitColumn;
    type Narrow = Self;
    const LANES: usize = bits::LANES;

    fn field(&self) -> &PrimeField {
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
    fn zero_column(&self) -> BitColumn {
        BitColumn::default()
    }
    #[inline]
    fn settle(&self, column: &mut BitColumn) -> bool {
        column.0.iter().fold(0, |any, word| any | word) != 0
    }
    #[inline]
    fn get(&self, column: &BitColumn, lane: usize) -> u8 {
        (column.0[lane / 64] >> (lane % 64) & 1) as u8
    }
    #[inline]
    fn set(&self, column: &mut BitColumn, lane: usize, value: u8) {
        column.0[lane / 64] ^= u64::from(self.get(column, lane) ^ value) << (lane % 64);
    }
    #[inline]
    fn accumulate(
        &self,
        block: &mut [BitColumn],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, u8>],
    ) {
        bits::accumulate(block, targets, offset, sources);
    }
    fn entropy(&self) -> Option<f64> {
        Some(1.0)
    }
    fn random_column(&self, random: &mut Random) -> BitColumn {
        BitColumn(std::array::from_fn(|_| random.word()))
    }
}
