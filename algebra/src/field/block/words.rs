//! Blocks modulo an odd prime below 2^31, with reduction delayed in words.

use std::marker::PhantomData;

use super::BlockArithmetic;
use crate::field::PrimeField;
use crate::kernel::columns::{Column, NarrowColumn};
use crate::kernel::words::WordColumn;
use crate::kernel::{SmallModulus, Source};
use crate::random::Random;
use crate::ring::FiniteField;

/// Blocks whose columns are of type `C`.
pub(crate) struct WordBlocks<C = WordColumn> {
    field: PrimeField,
    modulus: SmallModulus,
    column: PhantomData<C>,
}

impl<C> WordBlocks<C> {
    pub(crate) fn new(field: PrimeField, modulus: SmallModulus) -> Self {
        Self {
            field,
            modulus,
            column: PhantomData,
        }
    }
}

impl<C: Column> BlockArithmetic for WordBlocks<C> {
    type Field = PrimeField;
    type Scalar = u32;
    type Column = C;
    type Narrow = WordBlocks<NarrowColumn>;
    const LANES: usize = size_of::<C>() / size_of::<u64>();

    fn narrow(&self) -> Option<Self::Narrow> {
        Some(WordBlocks::new(self.field, self.modulus))
    }
    fn field(&self) -> &PrimeField {
        &self.field
    }
    #[inline]
    fn to_scalar(&self, a: &u64) -> u32 {
        *a as u32
    }
    #[inline]
    fn to_element(&self, a: &u32) -> u64 {
        (*a).into()
    }
    #[inline]
    fn zero_column(&self) -> C {
        C::default()
    }
    #[inline]
    fn settle(&self, column: &mut C) -> bool {
        column.settle(self.modulus)
    }
    #[inline]
    fn get(&self, column: &C, lane: usize) -> u32 {
        self.field.reduce_word(column.words()[lane]) as u32
    }
    #[inline]
    fn get_settled(&self, column: &C, lane: usize) -> u32 {
        column.words()[lane] as u32
    }
    #[inline]
    fn set(&self, column: &mut C, lane: usize, value: u32) {
        column.words_mut()[lane] = value.into();
    }
    #[inline]
    fn accumulate(
        &self,
        block: &mut [C],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, u32>],
    ) {
        C::accumulate(self.modulus, block, targets, offset, sources);
    }
    #[inline]
    fn eliminate(&self, block: &mut [C], targets: &[u32], source: Source<'_, u32>) -> bool {
        C::eliminate(self.modulus, block, targets, source)
    }
    #[inline]
    fn combine(&self, block: &[C], sources: &[u32], coefficients: &[u32]) -> C {
        C::combine(self.modulus, block, sources, coefficients)
    }
    #[inline(always)]
    fn add_to_sums(
        &self,
        sums: &mut [u64],
        targets: &[u32],
        &factor: &u64,
        coefficients: &[u32],
        mut visit: impl FnMut(usize),
    ) {
        let modulus = self.modulus;
        for (&target, &c) in targets.iter().zip(coefficients) {
            let sum = &mut sums[target as usize];
            *sum = modulus.fold_word(*sum + factor * u64::from(c));
            visit(target as usize);
        }
    }
    #[inline]
    fn take_sum(&self, sum: &mut u64) -> u64 {
        self.field.reduce_word(std::mem::take(sum))
    }
    fn entropy(&self) -> Option<f64> {
        Some((self.field.characteristic() as f64).log2())
    }
    fn random_column(&self, random: &mut Random) -> C {
        let mut column = C::default();
        random.fill_below(self.field.characteristic(), column.words_mut());
        column
    }
}
