//! Blocks modulo a prime from 2^31 to 2^64, with reduction delayed in three sums.

use super::BlockArithmetic;
use crate::field::PrimeField;
use crate::kernel::Source;
use crate::kernel::long_words::{self, LIMB_BITS, LIMBS, LongColumn, WRAP_BITS};
use crate::kernel::place::LANES;
use crate::random::Random;
use crate::ring::{FiniteField, Ring, TripleWord};

pub(crate) struct LongWordBlocks {
    field: PrimeField,
    /// The residue of 2³².
    shift: u64,
    wrap: [u64; LIMBS],
}

#[inline]
fn limbs(value: u64) -> [u64; LIMBS] {
    std::array::from_fn(|limb| value >> (LIMB_BITS * limb as u32) & ((1 << LIMB_BITS) - 1))
}

impl LongWordBlocks {
    pub(crate) fn new(field: PrimeField) -> Self {
        Self {
            field,
            shift: field.pow(&2, u32::BITS.into()),
            wrap: limbs(field.pow(&2, WRAP_BITS.into())),
        }
    }
}

impl BlockArithmetic for LongWordBlocks {
    type Field = PrimeField;
    type Scalar = u64;
    type Column = LongColumn;
    type Narrow = Self;
    const LANES: usize = LANES;

    fn field(&self) -> &PrimeField {
        &self.field
    }
    fn to_scalar(&self, a: &u64) -> u64 {
        *a
    }
    fn to_element(&self, a: &u64) -> u64 {
        *a
    }
    fn zero_column(&self) -> LongColumn {
        LongColumn::default()
    }

    fn settle(&self, column: &mut LongColumn) -> bool {
        if column.sums == <[_; LIMBS]>::default() {
            column.shifted = Default::default();
            return false;
        }
        let mut bits = 0;
        for lane in 0..LANES {
            let value = self.get(column, lane);
            self.set(column, lane, value);
            bits |= value;
        }
        bits != 0
    }

    #[inline]
    fn get(&self, column: &LongColumn, lane: usize) -> u64 {
        let sums = column.sums.iter().rev();
        let value = sums.fold(0, |high, sum| (high << LIMB_BITS) + u128::from(sum.0[lane]));
        self.field.reduce_sum(&TripleWord::from(value))
    }

    #[inline]
    fn get_settled(&self, column: &LongColumn, lane: usize) -> u64 {
        column
            .sums
            .iter()
            .rev()
            .fold(0, |high, limb| high << LIMB_BITS | limb.0[lane])
    }

    #[inline]
    fn set(&self, column: &mut LongColumn, lane: usize, value: u64) {
        let shifted = limbs(self.field.mul(&value, &self.shift));
        for (index, limb) in limbs(value).into_iter().enumerate() {
            column.sums[index].0[lane] = limb;
            column.shifted[index].0[lane] = shifted[index];
        }
    }

    fn accumulate(
        &self,
        block: &mut [LongColumn],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, u64>],
    ) {
        long_words::accumulate(self.wrap, block, targets, offset, sources);
    }

    fn entropy(&self) -> Option<f64> {
        Some((self.field.characteristic() as f64).log2())
    }
    fn random_column(&self, random: &mut Random) -> LongColumn {
        let mut column = LongColumn::default();
        for lane in 0..LANES {
            self.set(&mut column, lane, self.field.random_element(random));
        }
        column
    }
}
