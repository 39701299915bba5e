//! Positive weights as a point in the fan.
//!
//! Only the ratios of weights matter, and good orders have ratios of every size. So a point is kept as the
//! logarithms of its weights, and a step adds to these.

use itertools::Itertools;

use crate::fan::region::Region;
use crate::order::{Grevlex, Order, WeightOrder};
use crate::polynomial::packed::Support;

/// The logarithms differ by at most this much, so that the weights and their sums fit a word.
const WIDEST_SPREAD: f64 = 20.0;

/// The least weight is made this large before rounding, which then changes the ratios little.
const LEAST_WEIGHT: f64 = 4096.0;

/// The logarithms of the weights. The least is zero.
#[derive(Clone)]
pub(super) struct Position(Vec<f64>);

impl Position {
    pub(super) fn from_weights(weights: impl IntoIterator<Item = f64>) -> Self {
        Self::from_logarithms(weights.into_iter().map(f64::ln).collect())
    }

    /// A position in a `region`, or near it if the region is very thin.
    pub(super) fn within(region: &Region) -> Self {
        Self::from_logarithms(region.logarithms_of_weights())
    }

    /// Logarithms that are too far apart are drawn together.
    pub(super) fn from_logarithms(mut logarithms: Vec<f64>) -> Self {
        let least = logarithms.iter().copied().fold(f64::INFINITY, f64::min);
        let most = logarithms.iter().copied().fold(least, f64::max);
        let scale = (WIDEST_SPREAD / (most - least)).min(1.0);
        for logarithm in &mut logarithms {
            *logarithm = (*logarithm - least) * scale;
        }
        Self(logarithms)
    }

    pub(super) fn logarithms(&self) -> &[f64] {
        &self.0
    }

    pub(super) fn weights(&self) -> Vec<f64> {
        self.0.iter().map(|logarithm| logarithm.exp()).collect()
    }

    pub(super) fn order(&self) -> Order {
        let rounded = |weight: f64| (LEAST_WEIGHT * weight).round() as i64;
        let weights = self.weights().into_iter().map(rounded).collect_vec();
        WeightOrder::new(weights, Grevlex).into()
    }

    /// This position, after a step of this `length` in a `direction`.
    pub(super) fn moved(&self, direction: &[f64], length: f64) -> Self {
        let sums = self.0.iter().zip(direction).map(|(x, d)| x + length * d);
        Self::from_logarithms(sums.collect())
    }

    /// Whether these weights give another leading term to some element of a `basis`.
    pub(super) fn lies_outside(&self, basis: &Support) -> bool {
        margins(basis, &self.weights()).any(|margin| margin < 0.0)
    }
}

/// For each term of the `polynomials`, by how much the leading term outweighs it.
pub(super) fn margins<'a>(
    polynomials: &'a Support,
    weights: &[f64],
) -> impl Iterator<Item = f64> + use<'a> {
    let monomials = polynomials.monomials.iter();
    let degrees = monomials.map(|m| weighted_degree(m, weights)).collect_vec();
    let rows = (0..polynomials.ends.len()).map(|row| &polynomials.terms[polynomials.range(row)]);
    let pairs = rows.flat_map(|terms| terms.iter().map(|&term| (terms[0], term)));
    pairs.map(move |(lead, term)| degrees[lead as usize] - degrees[term as usize])
}

pub(super) fn weighted_degree(exponents: &[u32], weights: &[f64]) -> f64 {
    let products = exponents.iter().zip(weights);
    products.map(|(&e, w)| f64::from(e) * w).sum()
}
