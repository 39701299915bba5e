//! The orders that need no weights.

use std::cmp::Ordering;

use itertools::Itertools;

use super::{MonomialOrder, Order};
use crate::error::{Error, Result};
use crate::monomial::degree;

/// The lexicographic order: the first exponent that differs decides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lex;

/// The graded lexicographic order: total degree, then [`Lex`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Grlex;

/// The graded reverse lexicographic order: total degree, then the smaller last differing exponent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Grevlex;

/// The row of weights with `entry` at `index` and zeros elsewhere.
fn unit_row(variables: usize, index: usize, entry: i64) -> Vec<i64> {
    (0..variables)
        .map(|i| if i == index { entry } else { 0 })
        .collect()
}

impl MonomialOrder for Lex {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        a.cmp(b)
    }
    fn name(&self) -> String {
        "lex".into()
    }
    fn matrix(&self, n: usize) -> Option<Vec<Vec<i64>>> {
        Some((0..n).map(|i| unit_row(n, i, 1)).collect())
    }
    fn validate(&self, _: usize) -> Result<()> {
        Ok(())
    }
}

impl MonomialOrder for Grlex {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        degree(a).cmp(&degree(b)).then_with(|| a.cmp(b))
    }
    fn name(&self) -> String {
        "grlex".into()
    }
    fn matrix(&self, n: usize) -> Option<Vec<Vec<i64>>> {
        let mut rows = vec![vec![1; n]];
        rows.extend((1..n).map(|i| unit_row(n, i - 1, 1)));
        Some(rows)
    }
    fn validate(&self, _: usize) -> Result<()> {
        Ok(())
    }
}

impl MonomialOrder for Grevlex {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        degree(a)
            .cmp(&degree(b))
            .then_with(|| b.iter().rev().cmp(a.iter().rev()))
    }
    fn name(&self) -> String {
        "grevlex".into()
    }
    fn matrix(&self, n: usize) -> Option<Vec<Vec<i64>>> {
        let mut rows = vec![vec![1; n]];
        rows.extend((1..n).rev().map(|i| unit_row(n, i, -1)));
        Some(rows)
    }
    fn validate(&self, _: usize) -> Result<()> {
        Ok(())
    }
}

/// Two [`Grevlex`] blocks, which eliminate this many leading variables.
#[derive(Clone, Copy, Debug)]
pub struct EliminationOrder(usize);

impl EliminationOrder {
    /// The order that eliminates the first `count` variables.
    pub fn new(count: usize) -> Self {
        Self(count)
    }
}

impl MonomialOrder for EliminationOrder {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let &Self(count) = self;
        Grevlex
            .compare(&a[..count], &b[..count])
            .then_with(|| Grevlex.compare(&a[count..], &b[count..]))
    }
    fn name(&self) -> String {
        let Self(count) = self;
        format!("elim:{count}")
    }
    fn matrix(&self, n: usize) -> Option<Vec<Vec<i64>>> {
        let &Self(count) = self;
        let sizes = [count, n.checked_sub(count)?];
        BlockOrder::new(sizes.map(|size| (Grevlex.into(), size))).matrix(n)
    }
    fn validate(&self, n: usize) -> Result<()> {
        let &Self(count) = self;
        if count > n {
            let why = format!(
                "{} eliminates more variables than the {n} there are",
                self.name()
            );
            return Err(Error::InvalidOrder(why));
        }
        Ok(())
    }
}

/// Consecutive blocks of variables, each with its own order; the first block that differs decides.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{BlockOrder, Grevlex, Lex, PolynomialRing, Rationals};
///
/// let order = BlockOrder::new([(Lex.into(), 1), (Grevlex.into(), 2)]);
/// let ring = PolynomialRing::new(Rationals, ["t", "x", "y"], order)?;
/// assert_eq!(ring.parse("x + y^2 + t")?.to_string(), "t+y^2+x");
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BlockOrder(Vec<(Order, usize)>);

impl BlockOrder {
    /// Each block's order and number of variables.
    pub fn new(blocks: impl IntoIterator<Item = (Order, usize)>) -> Self {
        Self(blocks.into_iter().collect())
    }

    #[inline]
    fn blocks(&self) -> &[(Order, usize)] {
        &self.0
    }
}

impl MonomialOrder for BlockOrder {
    fn compare(&self, mut a: &[u32], mut b: &[u32]) -> Ordering {
        for (order, size) in self.blocks() {
            let ordering = order.compare(&a[..*size], &b[..*size]);
            if ordering.is_ne() {
                return ordering;
            }
            a = &a[*size..];
            b = &b[*size..];
        }
        Ordering::Equal
    }

    fn name(&self) -> String {
        let blocks = self
            .blocks()
            .iter()
            .map(|(order, size)| format!("{order}/{size}"));
        format!("block:{}", blocks.format(","))
    }

    fn matrix(&self, n: usize) -> Option<Vec<Vec<i64>>> {
        let mut rows = Vec::new();
        let mut start = 0;
        for (order, size) in self.blocks().iter().filter(|(_, size)| *size > 0) {
            let after = n.checked_sub(start + size)?;
            let pad = |row| [vec![0; start], row, vec![0; after]].concat();
            rows.extend(order.matrix(*size)?.into_iter().map(pad));
            start += size;
        }
        Some(rows)
    }

    fn validate(&self, n: usize) -> Result<()> {
        let covered = self
            .blocks()
            .iter()
            .fold(0usize, |sum, (_, size)| sum.saturating_add(*size));
        if covered != n {
            let why = format!("the blocks cover {covered} variables, but there are {n}");
            return Err(Error::InvalidOrder(why));
        }
        for (order, size) in self.blocks() {
            order.validate(*size)?;
        }
        Ok(())
    }
}
