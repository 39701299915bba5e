//! Orders given by integer weights.

use std::cmp::Ordering;

use itertools::Itertools;

use super::{MonomialOrder, Order};
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::linear::Matrix;
use crate::ring::Ring;

/// Compares the weighted degrees of `a` and `b`, in 128 bits so that the sum cannot overflow.
fn compare_weights(weights: &[i64], a: &[u32], b: &[u32]) -> Ordering {
    let differences = a.iter().zip(b).map(|(&x, &y)| i64::from(x) - i64::from(y));
    differences
        .zip(weights)
        .map(|(d, &w)| i128::from(d) * i128::from(w))
        .sum::<i128>()
        .cmp(&0)
}

/// The weighted degree, with ties broken by another order.
#[derive(Clone, Debug)]
pub struct WeightOrder {
    weights: Vec<i64>,
    tie_break: Order,
}

impl WeightOrder {
    /// One non-negative weight for each variable.
    pub fn new(weights: impl Into<Vec<i64>>, tie_break: impl Into<Order>) -> Self {
        Self {
            weights: weights.into(),
            tie_break: tie_break.into(),
        }
    }
}

impl MonomialOrder for WeightOrder {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        compare_weights(&self.weights, a, b).then_with(|| self.tie_break.compare(a, b))
    }

    fn name(&self) -> String {
        let weights = self.weights.iter().format(",");
        if self.tie_break.is_grevlex() {
            format!("weight:{weights}")
        } else {
            format!("weight:{weights}:{}", self.tie_break)
        }
    }

    fn matrix(&self, n: usize) -> Option<Vec<Vec<i64>>> {
        let mut rows = vec![self.weights.clone()];
        rows.extend(self.tie_break.matrix(n)?);
        Some(rows)
    }

    fn validate(&self, n: usize) -> Result<()> {
        if self.weights.len() != n {
            let why = format!("{} weights for {n} variables", self.weights.len());
            return Err(Error::InvalidOrder(why));
        }
        if let Some(index) = self.weights.iter().position(|&weight| weight < 0) {
            return Err(negative_weight_error("the weight", index));
        }
        self.tie_break.validate(n)
    }
}

/// The error for an order in which the variable at `index` is less than 1.
fn negative_weight_error(entry: &str, index: usize) -> Error {
    Error::InvalidOrder(format!(
        "{entry} of variable {} is negative, so its powers descend for ever: no well-order",
        index + 1
    ))
}

/// Rows of weights, compared in turn.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{MatrixOrder, MonomialOrder};
///
/// assert!(MatrixOrder::new([[1, 1], [0, -1]]).validate(2).is_ok());
/// assert!(MatrixOrder::new([[1, 1], [2, 2]]).validate(2).is_err());
/// ```
#[derive(Clone, Debug)]
pub struct MatrixOrder(Vec<Vec<i64>>);

impl MatrixOrder {
    /// The rows must have full column rank, and each column's first non-zero entry be positive.
    pub fn new(rows: impl IntoIterator<Item = impl Into<Vec<i64>>>) -> Self {
        Self(rows.into_iter().map(Into::into).collect())
    }

    #[inline]
    fn rows(&self) -> &[Vec<i64>] {
        &self.0
    }
}

impl MonomialOrder for MatrixOrder {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let mut orderings = self.rows().iter().map(|row| compare_weights(row, a, b));
        orderings
            .find(|ordering| ordering.is_ne())
            .unwrap_or(Ordering::Equal)
    }

    fn name(&self) -> String {
        let rows = self.rows().iter().map(|row| row.iter().format(","));
        format!("matrix:{}", rows.format(";"))
    }

    fn matrix(&self, _: usize) -> Option<Vec<Vec<i64>>> {
        Some(self.rows().to_vec())
    }

    fn validate(&self, n: usize) -> Result<()> {
        if let Some((index, row)) = self.rows().iter().find_position(|row| row.len() != n) {
            let why = format!(
                "row {} has {} entries for {n} variables",
                index + 1,
                row.len()
            );
            return Err(Error::InvalidOrder(why));
        }
        let entry = |i: usize, j: usize| Rationals.from_i64(self.rows()[i][j]);
        let rank = Matrix::from_fn(Rationals, self.rows().len(), n, entry).rank();
        if rank < n {
            return Err(Error::InvalidOrder(format!(
                "the matrix is singular (rank {rank} for {n} variables), so distinct monomials tie"
            )));
        }
        for index in 0..n {
            let mut column = self.rows().iter().map(|row| row[index]);
            if column
                .find(|&weight| weight != 0)
                .is_some_and(i64::is_negative)
            {
                return Err(negative_weight_error("the first non-zero weight", index));
            }
        }
        Ok(())
    }
}
