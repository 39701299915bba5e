//! The characteristic polynomial of a matrix, from the images of vectors under its powers.
//!
//! The images of one vector span an invariant subspace, and their first relation is the characteristic polynomial
//! there. The next vector does the same for the quotient by that subspace.
//!
//! Reference: Keller-Gehrig, "Fast algorithms for the characteristic polynomial" (1985), section 4.

use super::{Poly, UnivariateRing};
use crate::error::Result;
use crate::linear::Matrix;
use crate::linear::span::Span;
use crate::options::Options;
use crate::ring::{Field, Ring};

impl<F: Field> UnivariateRing<F> {
    pub(crate) fn characteristic_polynomial(
        &self,
        square: &Matrix<F>,
        options: &Options,
    ) -> Result<Poly<F>> {
        let field = &self.field;
        let size = square.row_count();
        let mut span = Span::<F, Vec<F::Element>>::new();
        let mut product = self.one();
        for start in 0..size {
            let known = product.0.len() - 1;
            options.report("characteristic polynomial", known as u64, Some(size as u64))?;
            let mut vector = vec![field.zero(); size];
            vector[start] = field.one();
            let mut relation = loop {
                options.check()?;
                match span.insert(field, vector.clone()) {
                    Some(relation) => break relation,
                    None => vector = square.combine_rows(&vector)?,
                }
            };
            relation.pop();
            relation.push(field.one());
            product = self.mul(&product, &self.polynomial(relation.split_off(known)));
        }
        Ok(product)
    }
}
