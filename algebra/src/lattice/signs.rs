//! The Graver basis under a condition on the sign of each coordinate.
//!
//! The free coordinates are projected away, and the minimal vectors of the projection are computed. Each is then
//! extended to a vector of the whole lattice.

use itertools::Itertools;
use num_bigint::BigInt;

use super::Lattice;
use super::vectors::{restore, select, to_big, to_i32, to_i64};
use crate::error::{Result, check_length};
use crate::options::Options;

/// What a Graver basis, a Hilbert basis or a fibre asks of one coordinate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    /// Any value, on which summands must agree in sign, as in the plain Graver basis.
    Either,
    /// No negative value.
    NonNegative,
    /// No positive value.
    NonPositive,
    /// Any value, on which summands need not agree.
    Free,
}

impl Lattice {
    /// The vectors with these `signs` that are no sum of two others in the same orthant, where the
    /// free coordinates count for nothing. If both u and −u qualify, only one is given.
    ///
    /// Vectors that differ only in free coordinates are one, and the zero among them is left out.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::Options;
    /// use escalier::lattice::{Lattice, Sign};
    ///
    /// // The Hilbert basis of x + y = 2z.
    /// let lattice = Lattice::kernel(3, &[vec![1, 1, -2]])?;
    /// let mut basis = lattice.graver_basis_with_signs(&[Sign::NonNegative; 3], &Options::new())?;
    /// basis.sort();
    /// assert_eq!(basis, [[0, 2, 1], [1, 1, 1], [2, 0, 1]]);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn graver_basis_with_signs(
        &self,
        signs: &[Sign],
        options: &Options,
    ) -> Result<Vec<Vec<i64>>> {
        check_length("the list of signs", signs.len(), self.dimension)?;
        let (counted, free): (Vec<usize>, Vec<usize>) =
            (0..self.dimension).partition(|&i| signs[i] != Sign::Free);
        let minimal = self
            .projection(&counted)
            .minimal_vectors(&select(signs, &counted), options)?;
        if free.is_empty() {
            return Ok(minimal);
        }
        let layout = [counted, free].concat();
        let arranged = self.projection(&layout);
        let extend = |u: Vec<i64>| {
            options.check()?;
            Ok(restore(
                to_i64(&arranged.vector_starting_with(&u)?),
                &layout,
            ))
        };
        minimal.into_iter().map(extend).collect()
    }

    /// A vector of the lattice whose first entries are `start`. There must be one.
    fn vector_starting_with(&self, start: &[i64]) -> Result<Vec<i32>> {
        let mut padded = to_big(start);
        padded.resize(self.dimension, BigInt::ZERO);
        // The remainder is zero along the start, and differs from `padded` by a lattice vector.
        let mut remainder = padded.clone();
        self.hermite.reduce(&mut remainder);
        let difference = padded.iter().zip(&remainder).map(|(a, b)| a - b);
        to_i32(&difference.collect_vec())
    }
}
