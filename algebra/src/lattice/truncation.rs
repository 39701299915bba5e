//! Truncation: leaving out the vectors that the fibres of interest cannot use.
//!
//! A vector u can be subtracted from a point in the fibre of v only if the fibre of v − u+ has a point. That is
//! hard to decide, so u is kept whenever that fibre has a real point. If it has none, the simplex method gives a
//! grading under which u+ is heavier than v. That grading then rules out other vectors, and critical pairs, at the
//! cost of a dot product. The fibres that remain are closed under division, so a completion is right on them.
//!
//! Reference: Malkin, "Truncated Markov bases and Gröbner bases for integer programming" (2006).

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::tableau::Tableau;
use super::vectors::select;
use crate::error::Result;
use crate::options::Options;
use crate::ring::{Integers, Ring};

/// A completion tests its pairs against this many limits. More would cost as much as reducing the pair.
const MOST_LIMITS_ON_PAIRS: usize = 32;

/// The condition `weights · point ≤ most`.
#[derive(Clone, Debug)]
pub(super) struct WeightLimit {
    pub(super) weights: Vec<i64>,
    pub(super) most: i128,
}

impl WeightLimit {
    /// The limit that a `grading` gives on the fibre of `point`, if it fits in machine words.
    pub(super) fn of_fibre(grading: &[BigInt], point: &[BigInt]) -> Option<Self> {
        Some(Self {
            weights: grading.iter().map(BigInt::to_i64).collect::<Option<_>>()?,
            most: Integers.dot(grading, point).to_i128()?,
        })
    }

    /// Whether the positive part of `vector` meets the condition.
    pub(super) fn allows(&self, vector: &[i32]) -> bool {
        let terms = self.weights.iter().zip(vector);
        let weight: i128 = terms
            .map(|(&w, &e)| i128::from(w) * i128::from(e.max(0)))
            .sum();
        weight <= self.most
    }

    /// Whether only these `coordinates` have a weight.
    fn lies_on(&self, coordinates: &[usize]) -> bool {
        let mut support = self.weights.iter().positions(|&weight| weight != 0);
        support.all(|j| coordinates.binary_search(&j).is_ok())
    }
}

#[derive(Clone, Default)]
pub(super) struct Truncation {
    /// A point in the class of the largest fibre of interest.
    pub(super) point: Option<Vec<BigInt>>,
    /// Their weights are gradings. The last to rule out a vector comes first.
    pub(super) limits: Vec<WeightLimit>,
}

impl Truncation {
    /// The most useful limits that hold while only the `constrained` coordinates are, on those coordinates.
    pub(super) fn limits_on(&self, constrained: &[usize]) -> Vec<WeightLimit> {
        let holding = self
            .limits
            .iter()
            .filter(|limit| limit.lies_on(constrained));
        let project = |limit: &WeightLimit| WeightLimit {
            weights: select(&limit.weights, constrained),
            most: limit.most,
        };
        holding.take(MOST_LIMITS_ON_PAIRS).map(project).collect()
    }

    /// Drops the `vectors` that are of no use under the constraints of the `tableau`.
    pub(super) fn prune(
        &mut self,
        vectors: &mut Vec<Vec<i32>>,
        tableau: &mut Tableau,
        options: &Options,
    ) -> Result<()> {
        for vector in std::mem::take(vectors) {
            if self.keeps(&vector, tableau, options)? {
                vectors.push(vector);
            }
        }
        Ok(())
    }

    /// Whether `vector` may be of use under the constraints of the `tableau`.
    pub(super) fn keeps(
        &mut self,
        vector: &[i32],
        tableau: &mut Tableau,
        options: &Options,
    ) -> Result<bool> {
        let rules_out =
            |limit: &WeightLimit| !limit.allows(vector) && limit.lies_on(tableau.constrained());
        if let Some(place) = self.limits.iter().position(rules_out) {
            self.limits[..=place].rotate_right(1);
            return Ok(false);
        }
        let Some(point) = &self.point else {
            return Ok(true);
        };
        let mut rest = point.clone();
        for &j in tableau.constrained() {
            rest[j] -= vector[j].max(0);
        }
        if !tableau.constrained().iter().any(|&j| rest[j].is_negative()) {
            return Ok(true);
        }
        let Some(grading) = tableau.enter_fibre(&rest, &[], options)? else {
            return Ok(true);
        };
        self.limits
            .splice(..0, WeightLimit::of_fibre(&grading, point));
        Ok(false)
    }
}
