//! A point near each complex root of a squarefree integer polynomial.
//!
//! In its coefficients, a polynomial f is so ill-conditioned that it needs long numbers. But for any distinct *nodes*
//! zᵢ, one for each root, f is proportional to ∏(x − zᵢ)·(1 + Σ aᵢ/(x − zᵢ)), and the nearer the nodes are to the
//! roots, the better this *secular* form is conditioned. So only its *weights* aᵢ are computed with long numbers.
//! Aberth's iteration on it runs in floating point, and gives the next nodes.
//!
//! By Gerschgorin's theorem the n roots lie in the discs of radius n·|aᵢ| around the nodes, one in each if these are
//! disjoint.
//!
//! References: Aberth, "Iteration methods for finding all zeros of a polynomial simultaneously" (1973); Bini and
//! Robol, "Solving secular and polynomial equations: a multiprecision algorithm" (2014).

use std::f64::consts::TAU;

use itertools::Itertools;
use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::Zero;

use super::dyadic::Dyadic;
use super::float::{Float, WideFloat};
use super::nodes::{STEPS_PER_PAIR, Surroundings, surroundings};
use crate::error::Result;
use crate::options::Options;
use crate::parallel;

/// A node is final once its disc is this many bits smaller than the distance to the next node over the degree.
/// Newton's method then converges from it.
const ISOLATION_BITS: f64 = 6.0;

/// A node is rounded to this many bits below what isolation needs.
const SPARE_NODE_BITS: f64 = 14.0;

/// The error of a weight is this many bits below the distance to the next node.
const WEIGHT_BITS: f64 = 64.0;

/// A value that is this many bits smaller than its terms is lost in their rounding.
const NOISE_BITS: f64 = 48.0;

/// The secular form is renewed after this many sweeps over the nodes, even if they still move.
const MOST_SWEEPS: usize = 40;

/// While all exponents are within this, the products in an iteration fit the floats of the hardware.
const LARGEST_HARDWARE_EXPONENT: i64 = 240;

/// The first nodes are turned by this angle, which breaks their symmetry in the real line.
const FIRST_ANGLE: f64 = 0.7;

/// A point that is far nearer to one root than that is to any other.
pub(super) struct Isolated {
    pub(super) node: Dyadic,
    /// The logarithm of the distance to the next node, less than 2 too low.
    pub(super) gap: f64,
    /// About the logarithm of the derivative at the root.
    pub(super) slope: f64,
}

pub(super) fn isolate(f: &[BigInt], options: &Options) -> Result<Vec<Isolated>> {
    let degree = f.len() - 1;
    let lead = Dyadic::real(f[degree].clone()).to_float();
    let isolation_bits = 2.0 * (degree as f64).log2() + ISOLATION_BITS;
    let mut nodes = first_nodes(f);
    // The value at each node that has not moved, with the logarithm of its error.
    let mut values: Vec<Option<(WideFloat, f64)>> = vec![None; degree];
    loop {
        let around = separate(&mut nodes, &mut values, options)?;
        let slopes = around
            .iter()
            .map(|around| lead * around.product)
            .collect_vec();
        let weights = parallel::try_map(degree, STEPS_PER_PAIR * degree.pow(2), |i| {
            options.check()?;
            let error = slopes[i].log() + around[i].gap - WEIGHT_BITS;
            let kept = values[i].filter(|&(_, known_error)| known_error <= error + SPARE_NODE_BITS);
            Ok(kept.unwrap_or_else(|| (nodes[i].value_of(f, error).to_float(), error)))
        })?;
        values = weights.iter().copied().map(Some).collect();
        let weights = weights
            .iter()
            .zip(&slopes)
            .map(|(&(value, _), slope)| value * slope.reciprocal());
        let form = SecularForm {
            nodes: nodes.iter().map(Dyadic::to_float).collect(),
            weights: weights.collect(),
            around: &around,
        };
        let is_loose = |&i: &usize| form.weights[i].log() > around[i].gap - isolation_bits;
        let loose = (0..degree).filter(is_loose).collect_vec();
        options.report(
            "complex roots",
            (degree - loose.len()) as u64,
            Some(degree as u64),
        )?;
        if loose.is_empty() {
            let isolated = |((node, around), slope): ((_, &Surroundings), WideFloat)| Isolated {
                node,
                gap: around.gap,
                slope: slope.log(),
            };
            return Ok(nodes
                .into_iter()
                .zip(&around)
                .zip(slopes)
                .map(isolated)
                .collect());
        }
        let steps = if form.fits_hardware() {
            form.converted::<Complex64>()
                .steps(loose.clone(), options)?
        } else {
            form.steps(loose.clone(), options)?
        };
        for i in loose {
            let moved = nodes[i].minus(&Dyadic::from_float(WideFloat::ZERO - steps[i]));
            let fine = (around[i].gap - isolation_bits - SPARE_NODE_BITS) as i64;
            let of_float = moved.to_float().exponent - i64::from(f64::MANTISSA_DIGITS - 1);
            // A root at zero must not draw the node on to ever finer units.
            nodes[i] = moved.rounded(fine.min(of_float.max(fine - WEIGHT_BITS as i64)));
            values[i] = None;
        }
    }
}

/// The surroundings of the `nodes`, after any that coincide have been moved apart.
fn separate(
    nodes: &mut [Dyadic],
    values: &mut [Option<(WideFloat, f64)>],
    options: &Options,
) -> Result<Vec<Surroundings>> {
    loop {
        let around = surroundings(nodes, options)?;
        let coinciding = around
            .iter()
            .positions(|around| around.product.is_zero())
            .collect_vec();
        if coinciding.is_empty() {
            return Ok(around);
        }
        for (number, i) in coinciding.into_iter().enumerate() {
            nodes[i].integer.re += number;
            nodes[i].integer.im += 2 * number;
            values[i] = None;
        }
    }
}

/// Points on circles around zero. Each edge of the Newton polygon tells the size of some roots, and their number.
fn first_nodes(f: &[BigInt]) -> Vec<Dyadic> {
    let slope = |(i, a): (usize, f64), (j, b): (usize, f64)| (b - a) / (j - i) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (i, c) in f.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let point = (i, Dyadic::real(c.clone()).log());
        while let [.., a, b] = hull[..]
            && slope(a, b) <= slope(b, point)
        {
            hull.pop();
        }
        hull.push(point);
    }
    let mut nodes = vec![Dyadic::real(BigInt::ZERO); hull[0].0];
    for (&start, &end) in hull.iter().tuple_windows() {
        let log_radius = -slope(start, end);
        let count = end.0 - start.0;
        for k in 0..count {
            // Each circle begins at another angle, so that single points on many circles are spread too.
            let angle =
                TAU * k as f64 / count as f64 + FIRST_ANGLE + TAU * start.0 as f64 * GOLDEN_SHARE;
            let point = Complex64::from_polar((log_radius - log_radius.floor()).exp2(), angle);
            nodes.push(Dyadic::from_float(WideFloat::new(
                point,
                log_radius.floor() as i64,
            )));
        }
    }
    nodes
}

/// The multiples of this share of a turn are spread most evenly.
const GOLDEN_SHARE: f64 = 0.381_966_011_250_105;

struct SecularForm<'a, T> {
    nodes: Vec<T>,
    weights: Vec<T>,
    around: &'a [Surroundings],
}

impl<'a> SecularForm<'a, WideFloat> {
    fn fits_hardware(&self) -> bool {
        let mut exponents = self.nodes.iter().chain(&self.weights).map(|x| x.exponent);
        let mut gaps = self.around.iter().map(|around| around.gap as i64);
        exponents.all(|exponent| exponent <= LARGEST_HARDWARE_EXPONENT)
            && gaps.all(|gap| gap >= -LARGEST_HARDWARE_EXPONENT)
    }

    fn converted<T: Float>(&self) -> SecularForm<'a, T> {
        let convert = |list: &[WideFloat]| list.iter().map(|&x| T::from_wide(x)).collect();
        SecularForm {
            nodes: convert(&self.nodes),
            weights: convert(&self.weights),
            around: self.around,
        }
    }
}

impl<T: Float> SecularForm<'_, T> {
    /// How far the `moving` nodes are from roots, as well as floating point can tell.
    fn steps(&self, mut moving: Vec<usize>, options: &Options) -> Result<Vec<WideFloat>> {
        let mut offsets = vec![T::from_wide(WideFloat::ZERO); self.nodes.len()];
        let mut differences = Vec::new();
        for _ in 0..MOST_SWEEPS {
            for i in std::mem::take(&mut moving) {
                options.check()?;
                differences.clear();
                differences.extend(self.nodes.iter().map(|&node| self.nodes[i] - node));
                for &(j, difference) in &self.around[i].close {
                    differences[j] = T::from_wide(difference);
                }
                if let Some(correction) = self.correction(i, &differences, &offsets) {
                    offsets[i] = offsets[i] - correction;
                    moving.push(i);
                }
            }
        }
        Ok(offsets.into_iter().map(T::to_wide).collect())
    }

    /// Aberth's correction to the `i`-th of the nodes plus their `offsets`, unless it is mere noise.
    fn correction(&self, i: usize, differences: &[T], offsets: &[T]) -> Option<T> {
        let zero = T::from_wide(WideFloat::ZERO);
        let offset = offsets[i];
        // The secular sum without the node's own term, its derivative, and the size of its terms.
        let mut sum = T::from_wide(Complex64::ONE.to_wide());
        let mut derivative = zero;
        let mut size = sum;
        // The other approximations repel this one, where the nodes' own factors do not account for them.
        let mut repulsion = zero;
        for others in [0..i, i + 1..offsets.len()] {
            let terms = differences[others.clone()]
                .iter()
                .zip(&self.weights[others.clone()])
                .zip(&offsets[others]);
            for ((&difference, &weight), &other_offset) in terms {
                let pole = (difference + offset).reciprocal();
                let term = weight * pole;
                sum = sum + term;
                derivative = derivative - term * pole;
                size = size + term.size();
                repulsion = repulsion + pole - (difference + offset - other_offset).reciprocal();
            }
        }
        let value = offset * sum + self.weights[i];
        let noise = offset.size() * size + self.weights[i].size();
        let correction = value * (sum + offset * derivative + value * repulsion).reciprocal();
        let stands_out = |x: T, from: T| x.to_wide().log() > from.to_wide().log() - NOISE_BITS;
        let is_finite = correction.to_wide().mantissa.is_finite();
        (is_finite && stands_out(value, noise) && stands_out(correction, offset))
            .then_some(correction)
    }
}
