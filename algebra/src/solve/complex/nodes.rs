//! Distinct exact points, with their differences in floating point.

use itertools::Itertools;
use num_complex::Complex64;

use super::dyadic::Dyadic;
use super::float::{Float, WideFloat};
use crate::error::Result;
use crate::options::Options;
use crate::parallel;

/// Two points that agree in this many leading bits are subtracted exactly.
const CLOSE_BITS: i64 = 14;

/// The logarithm of any other difference is off by far less than this.
const ROUNDING_ALLOWANCE: f64 = 0.01;

/// The estimated cost of one pair of points.
pub(super) const STEPS_PER_PAIR: usize = 20;

/// How one point lies among the others.
pub(super) struct Surroundings {
    /// The product of its differences from them.
    pub(super) product: WideFloat,
    /// The logarithm of its distance from the nearest, less than 2 too low. Without others it is 0.
    pub(super) gap: f64,
    /// Its differences from the close ones, by number.
    pub(super) close: Vec<(usize, WideFloat)>,
}

pub(super) fn surroundings(points: &[Dyadic], options: &Options) -> Result<Vec<Surroundings>> {
    let floats = points.iter().map(Dyadic::to_float).collect_vec();
    parallel::try_map(points.len(), STEPS_PER_PAIR * points.len().pow(2), |i| {
        options.check()?;
        let mut product = Complex64::ONE.to_wide();
        let mut gap = None::<i64>;
        let mut close = Vec::new();
        for j in (0..points.len()).filter(|&j| j != i) {
            let mut difference = floats[i] - floats[j];
            if difference.exponent < floats[i].exponent - CLOSE_BITS {
                difference = points[i].minus(&points[j]).to_float();
                close.push((j, difference));
            }
            product = product * difference;
            gap = Some(gap.unwrap_or(i64::MAX).min(difference.exponent));
        }
        let gap = gap.map_or(0.0, |exponent| exponent as f64 - ROUNDING_ALLOWANCE);
        Ok(Surroundings {
            product,
            gap,
            close,
        })
    })
}
