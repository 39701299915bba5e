//! Blocks modulo a prime from 2^31 to 2^64, with reduction delayed in triple words.

use super::BlockArithmetic;
use crate::field::PrimeField;
use crate::kernel::Source;
use crate::random::Random;
use crate::ring::{FiniteField, TripleWord};

/// A column fills three cache lines.
const LANES: usize = 8;

/// A sum stays in registers while it takes the products of this many sources.
const SOURCES_PER_PASS: usize = 8;

type Column = [TripleWord; LANES];

pub(crate) struct TripleWordBlocks {
    field: PrimeField,
}

impl TripleWordBlocks {
    pub(crate) fn new(field: PrimeField) -> Self {
        Self { field }
    }
}

/// Adds the `sources` in passes of `N`, and returns those that are left over.
#[inline]
fn add_sources<'a, 'b, const N: usize>(
    block: &mut [Column],
    targets: &[u32],
    offset: usize,
    sources: &'a [Source<'b, u64>],
) -> &'a [Source<'b, u64>] {
    let (passes, rest) = sources.as_chunks::<N>();
    for pass in passes {
        let values: [[u64; N]; LANES] =
            std::array::from_fn(|lane| pass.map(|source| block[source.column][lane].low_word()));
        let rows = pass.map(|source| &source.coefficients[offset..][..targets.len()]);
        for (place, &target) in targets.iter().enumerate() {
            let coefficients: [u64; N] = std::array::from_fn(|i| rows[i][place]);
            for (stored, values) in block[target as usize].iter_mut().zip(&values) {
                let mut sum = *stored;
                for i in 0..N {
                    sum.add_product(coefficients[i], values[i]);
                }
                *stored = sum;
            }
        }
    }
    rest
}

impl BlockArithmetic for TripleWordBlocks {
    type Field = PrimeField;
    type Scalar = u64;
    type Column = Column;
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
    fn zero_column(&self) -> Column {
        Column::default()
    }
    fn settle(&self, column: &mut Column) -> bool {
        let mut bits = 0;
        for sum in column {
            *sum = self.field.reduce_sum(sum).into();
            bits |= sum.low_word();
        }
        bits != 0
    }
    fn get(&self, column: &Column, lane: usize) -> u64 {
        self.field.reduce_sum(&column[lane])
    }
    fn get_settled(&self, column: &Column, lane: usize) -> u64 {
        column[lane].low_word()
    }
    fn set(&self, column: &mut Column, lane: usize, value: u64) {
        column[lane] = value.into();
    }

    fn accumulate(
        &self,
        block: &mut [Column],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, u64>],
    ) {
        let rest = add_sources::<SOURCES_PER_PASS>(block, targets, offset, sources);
        let rest = add_sources::<3>(block, targets, offset, rest);
        add_sources::<1>(block, targets, offset, rest);
    }

    fn entropy(&self) -> Option<f64> {
        Some((self.field.characteristic() as f64).log2())
    }
    fn random_column(&self, random: &mut Random) -> Column {
        std::array::from_fn(|_| self.field.random_element(random).into())
    }
}
