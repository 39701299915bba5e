//! A polynomial to which many short ones are added, and from which leading terms are taken.
//!
//! It is kept as a sum of sorted lists whose capacities grow geometrically. A new summand is merged
//! with the list of its own size, and a list that overflows moves up a level. So a term takes part
//! in a logarithmic number of merges, where a single list would be copied for every summand. See
//! Yan, "The geobucket data structure for polynomials" (1998).

use super::arithmetic::merge;
use super::{PolynomialRing, Term};
use crate::monomial::Monomial;
use crate::ring::Ring;

/// Each bucket holds about this many times as many terms as the one below, as in Yan's paper.
const GROWTH: usize = 4;

/// Terms in descending order. An iterator gives up its first term without moving the others.
type Bucket<R> = std::vec::IntoIter<Term<R>>;

/// The sum of its buckets.
pub(crate) struct Geobuckets<'a, R: Ring> {
    ring: &'a PolynomialRing<R>,
    buckets: Vec<Bucket<R>>,
}

/// The lowest level whose bucket can hold this many terms.
fn level_for(length: usize) -> usize {
    (length / GROWTH + 1).ilog(GROWTH) as usize
}

fn leading_monomial<E>(terms: &[(Monomial, E)]) -> Option<&Monomial> {
    terms.first().map(|(monomial, _)| monomial)
}

impl<'a, R: Ring> Geobuckets<'a, R> {
    pub(crate) fn new(ring: &'a PolynomialRing<R>, terms: Vec<Term<R>>) -> Self {
        let mut sum = Self {
            ring,
            buckets: Vec::new(),
        };
        sum.add(terms);
        sum
    }

    /// Multiplies by a `factor` that is not a zero divisor.
    pub(crate) fn scale(&mut self, factor: &R::Element) {
        for bucket in &mut self.buckets {
            for (_, coefficient) in bucket.as_mut_slice() {
                *coefficient = self.ring.base().mul(coefficient, factor);
            }
        }
    }

    /// Adds a strictly descending list of terms.
    pub(crate) fn add(&mut self, mut terms: Vec<Term<R>>) {
        let mut level = level_for(terms.len());
        loop {
            if level >= self.buckets.len() {
                self.buckets.resize_with(level + 1, Default::default);
            }
            let present = std::mem::take(&mut self.buckets[level]).collect();
            terms = merge(self.ring, present, terms);
            if level_for(terms.len()) <= level {
                self.buckets[level] = terms.into_iter();
                return;
            }
            level += 1;
        }
    }

    /// Removes and returns the leading term, unless the sum is zero.
    pub(crate) fn pop_leading(&mut self) -> Option<Term<R>> {
        let base = self.ring.base();
        loop {
            let level = self.level_of_largest_monomial()?;
            let (monomial, mut sum) = self.buckets[level].next()?;
            for bucket in &mut self.buckets {
                if leading_monomial(bucket.as_slice()) == Some(&monomial) {
                    let (_, coefficient) = bucket.next()?;
                    sum = base.add(&sum, &coefficient);
                }
            }
            if !base.is_zero(&sum) {
                return Some((monomial, sum));
            }
        }
    }

    #[inline]
    fn level_of_largest_monomial(&self) -> Option<usize> {
        let order = self.ring.order();
        let (level, _) = self
            .buckets
            .iter()
            .enumerate()
            .filter_map(|(level, bucket)| Some((level, leading_monomial(bucket.as_slice())?)))
            .max_by(|(_, a), (_, b)| order.compare(a, b))?;
        Some(level)
    }
}
