//! Blocks modulo a prime p from 2^31 to 2^63, with reduction delayed in double words.
//!
//! A sum stays below p·2^64. Two products add less than that again, and one conditional subtraction
//! from the high word (a *fold*) restores the bound.

use super::BlockArithmetic;
use crate::field::PrimeField;
use crate::kernel::Source;
use crate::random::Random;
use crate::ring::FiniteField;

/// A column fills two cache lines.
const LANES: usize = 8;

pub(crate) struct DoubleWordBlocks {
    field: PrimeField,
}

impl DoubleWordBlocks {
    pub(crate) fn new(field: PrimeField) -> Self {
        Self { field }
    }

    #[inline]
    fn fold(&self, sum: u128) -> u128 {
        let high = (sum >> 64) as u64;
        let folded = high.min(high.wrapping_sub(self.field.characteristic()));
        u128::from(folded) << 64 | u128::from(sum as u64)
    }
}

impl BlockArithmetic for DoubleWordBlocks {
    type Field = PrimeField;
    type Scalar = u64;
    type Column = [u128; LANES];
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
    fn zero_column(&self) -> Self::Column {
        [0; LANES]
    }
    fn settle(&self, column: &mut Self::Column) -> bool {
        *column = std::array::from_fn(|lane| self.get(column, lane).into());
        *column != self.zero_column()
    }
    fn get(&self, column: &Self::Column, lane: usize) -> u64 {
        let sum = column[lane];
        let p = u128::from(self.field.characteristic());
        (if sum < p { sum } else { sum % p }) as u64
    }
    fn set(&self, column: &mut Self::Column, lane: usize, value: u64) {
        column[lane] = value.into();
    }

    fn accumulate(
        &self,
        block: &mut [Self::Column],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, u64>],
    ) {
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        let values = |source: &Source<'_, u64>, block: &[Self::Column]| {
            block[source.column].map(|value| value as u64)
        };
        // The sources go two to a fold. An odd one out is paired with a column of zeros.
        for pair in sources.chunks(2) {
            let first = values(&pair[0], block);
            let second = pair
                .get(1)
                .map_or([0; LANES], |source| values(source, block));
            let first_coefficients = &pair[0].coefficients[offset..];
            let second_coefficients = &pair[pair.len() - 1].coefficients[offset..];
            let coefficients = first_coefficients.iter().zip(second_coefficients);
            for (&target, (&a, &b)) in targets.iter().zip(coefficients) {
                let sums = block[target as usize].iter_mut();
                for (sum, (&x, &y)) in sums.zip(first.iter().zip(&second)) {
                    *sum = self.fold(*sum + product(a, x) + product(b, y));
                }
            }
        }
    }

    fn entropy(&self) -> Option<f64> {
        Some((self.field.characteristic() as f64).log2())
    }
    fn random_column(&self, random: &mut Random) -> Self::Column {
        std::array::from_fn(|_| self.field.random_element(random).into())
    }
}
