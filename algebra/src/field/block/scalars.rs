//! Blocks over any field, through the field's own operations.

use super::BlockArithmetic;
use crate::kernel::Source;
use crate::random::Random;
use crate::ring::{Field, Internal, Sampler};

/// Without vector instructions, more lanes would only add work on rows that turn out dependent.
const LANES: usize = 4;

pub(crate) struct ScalarBlocks<F: Field> {
    field: F,
    sampler: Option<Sampler<F>>,
}

impl<F: Field> ScalarBlocks<F> {
    pub(crate) fn new(field: F) -> Self {
        Self {
            sampler: field.sampler(Internal),
            field,
        }
    }
}

impl<F: Field> BlockArithmetic for ScalarBlocks<F> {
    type Field = F;
    type Scalar = F::Element;
    type Column = [F::Element; LANES];
    type Narrow = Self;
    const LANES: usize = LANES;

    fn field(&self) -> &F {
        &self.field
    }
    fn to_scalar(&self, a: &F::Element) -> F::Element {
        a.clone()
    }
    fn to_element(&self, a: &F::Element) -> F::Element {
        a.clone()
    }
    fn zero_column(&self) -> Self::Column {
        std::array::from_fn(|_| self.field.zero())
    }
    fn settle(&self, column: &mut Self::Column) -> bool {
        column.iter().any(|a| !self.field.is_zero(a))
    }
    fn get(&self, column: &Self::Column, lane: usize) -> F::Element {
        column[lane].clone()
    }
    fn set(&self, column: &mut Self::Column, lane: usize, value: F::Element) {
        column[lane] = value;
    }

    fn accumulate(
        &self,
        block: &mut [Self::Column],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, F::Element>],
    ) {
        let field = &self.field;
        for source in sources {
            let values = block[source.column].clone();
            let terms = targets.iter().zip(&source.coefficients[offset..]);
            for (&target, coefficient) in terms.filter(|(_, c)| !field.is_zero(c)) {
                for (sum, value) in block[target as usize].iter_mut().zip(&values) {
                    if !field.is_zero(value) {
                        *sum = field.add(sum, &field.mul(coefficient, value));
                    }
                }
            }
        }
    }

    fn entropy(&self) -> Option<f64> {
        self.sampler.as_ref().map(|sampler| sampler.entropy)
    }
    fn random_column(&self, random: &mut Random) -> Self::Column {
        let sampler = self
            .sampler
            .as_ref()
            .expect("columns are drawn only where there is entropy");
        std::array::from_fn(|_| (sampler.draw)(&self.field, random))
    }
}
