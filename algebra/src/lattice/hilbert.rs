//! Hilbert bases: the fewest generators of the monoid of a cone's lattice points.
//!
//! The cone is given by the signs of coordinates, and its Hilbert basis is the part of the
//! [Graver basis](super::graver) that has those signs. An inequality becomes the sign of one more coordinate.

use itertools::Itertools;

use super::shortening::shorten_pairwise;
use super::vectors::{to_i32, to_i64};
use super::{Lattice, Sign, check_rows};
use crate::error::{Error, Result, check_length};
use crate::options::Options;

/// How the product of a row with a vector stands to zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// It is not positive.
    AtMost,
    /// It is zero.
    Equal,
    /// It is not negative.
    AtLeast,
}

/// What [`Lattice::hilbert_basis`] gives. The monoid consists of the sums of `generators`, plus the integer
/// combinations of the `free` vectors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HilbertBasis {
    /// They are in lexicographic order, and unique up to free vectors.
    pub generators: Vec<Vec<i64>>,
    /// A basis of the vectors that are zero outside the free coordinates.
    pub free: Vec<Vec<i64>>,
}

impl HilbertBasis {
    /// The basis for the integer vectors with these `signs` that stand in the `relations` to the `rows`.
    pub fn of_inequalities(
        rows: &[Vec<i64>],
        relations: &[Relation],
        signs: &[Sign],
        options: &Options,
    ) -> Result<Self> {
        let dimension = signs.len();
        check_rows(rows, dimension)?;
        check_length("the list of relations", relations.len(), rows.len())?;
        let mut rows = rows.to_vec();
        let mut signs = signs.to_vec();
        for (number, relation) in relations.iter().enumerate() {
            signs.push(match relation {
                Relation::AtMost => Sign::NonPositive,
                Relation::AtLeast => Sign::NonNegative,
                Relation::Equal => continue,
            });
            for (i, row) in rows.iter_mut().enumerate() {
                row.push(-i64::from(i == number));
            }
        }
        let mut basis = Lattice::kernel(signs.len(), &rows)?.hilbert_basis(&signs, options)?;
        for vector in basis.generators.iter_mut().chain(&mut basis.free) {
            vector.truncate(dimension);
        }
        Ok(basis)
    }
}

impl Lattice {
    /// The generators of the monoid of the vectors that have these `signs`, none of which may be
    /// [`Either`](Sign::Either).
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::Options;
    /// use escalier::lattice::{Lattice, Sign};
    ///
    /// // The solutions of x + y = 2z in which x is not negative.
    /// let lattice = Lattice::kernel(3, &[vec![1, 1, -2]])?;
    /// let basis = lattice.hilbert_basis(&[Sign::NonNegative, Sign::Free, Sign::Free], &Options::new())?;
    /// assert_eq!(basis.generators, [[1, -1, 0]]);
    /// assert_eq!(basis.free, [[0, 2, 1]]);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn hilbert_basis(&self, signs: &[Sign], options: &Options) -> Result<HilbertBasis> {
        if let Some(place) = signs.iter().position(|&sign| sign == Sign::Either) {
            return Err(Error::InvalidArgument(format!(
                "coordinate {} of a Hilbert basis must be free or have one sign",
                place + 1
            )));
        }
        let mut generators = self.graver_basis_with_signs(signs, options)?;
        generators.sort_unstable();
        let counted = signs
            .iter()
            .positions(|&sign| sign != Sign::Free)
            .collect_vec();
        let mut free = self.vanishing_on(&counted).basis();
        shorten_pairwise(&mut free, 0, self.dimension, options)?;
        let free = free
            .iter()
            .map(|u| Ok(to_i64(&to_i32(u)?)))
            .collect::<Result<_>>()?;
        Ok(HilbertBasis { generators, free })
    }
}
