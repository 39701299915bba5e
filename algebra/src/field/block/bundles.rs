//! Blocks over a bundle of primes. The primes fill the vector, so a block has only one row.

use super::BlockArithmetic;
use crate::field::PrimeBundle;
use crate::kernel::Source;
use crate::kernel::bundles::{self, Residues, Sums};
use crate::random::Random;

impl BlockArithmetic for PrimeBundle {
    type Field = Self;
    type Scalar = Residues;
    type Column = Sums;
    type Narrow = Self;
    const LANES: usize = 1;

    fn field(&self) -> &Self {
        self
    }
    #[inline]
    fn to_scalar(&self, a: &Residues) -> Residues {
        *a
    }
    #[inline]
    fn to_element(&self, a: &Residues) -> Residues {
        *a
    }
    #[inline]
    fn zero_column(&self) -> Sums {
        Sums::default()
    }
    #[inline]
    fn settle(&self, column: &mut Sums) -> bool {
        let is_nonzero = |column: &Sums| column.iter().fold(0, |any, sum| any | sum) != 0;
        if is_nonzero(column) {
            self.set(column, 0, self.get(column, 0));
        }
        is_nonzero(column)
    }
    #[inline]
    fn get(&self, column: &Sums, _: usize) -> Residues {
        bundles::reduce(&self.moduli, column)
    }
    #[inline]
    fn get_settled(&self, column: &Sums, _: usize) -> Residues {
        Residues(column.map(|sum| sum as u32))
    }
    #[inline]
    fn set(&self, column: &mut Sums, _: usize, value: Residues) {
        *column = value.0.map(u64::from);
    }
    #[inline]
    fn accumulate(
        &self,
        block: &mut [Sums],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, Residues>],
    ) {
        bundles::accumulate(&self.moduli, block, targets, offset, sources);
    }
    #[inline]
    fn add_to_sums(
        &self,
        sums: &mut [Residues],
        targets: &[u32],
        factor: &Residues,
        coefficients: &[Residues],
        visit: impl FnMut(usize),
    ) {
        bundles::scatter_multiple(&self.moduli, sums, targets, factor, coefficients);
        let targets = targets.iter().take(coefficients.len());
        targets.map(|&target| target as usize).for_each(visit);
    }
    fn entropy(&self) -> Option<f64> {
        None
    }
    fn random_column(&self, _: &mut Random) -> Sums {
        unreachable!("columns are drawn only where there is entropy")
    }
}
