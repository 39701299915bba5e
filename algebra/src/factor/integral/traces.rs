//! Numbers that add up over the local factors of a true factor to something small.
//!
//! For a factor g of f, the polynomial f·g′/g is the sum of f/(x − α) over the roots α of g. So it is additive in
//! g, and its coefficients, the *traces*, have bounds that depend on f alone. The bounds are least at the two
//! ends. The traces at the top come from the power sums of the roots, and those at the bottom from their inverses.
//!
//! Reference: Belabas, van Hoeij, Klüners and Steel, "Factoring polynomials over global fields" (2009).

use num_bigint::BigInt;
use num_traits::Zero;

use super::Poly;
use super::hensel::LocalFactors;
use crate::error::Result;
use crate::options::Options;
use crate::ring::{Integers, IntegersMod, Ring};

/// The halvings in the search for the radius that gives the best bound. Every radius gives a valid one.
const BISECTIONS: usize = 30;

/// Bits after the point that a trace has beyond those that count.
pub(super) const GUARD_BITS: u64 = 8;

/// For each local factor a number modulo 1. Over a true factor they add up to less than 2^−`bits`.
pub(super) struct Trace {
    /// The numbers, between −1/2 and 1/2, times 2^(`bits` + `GUARD_BITS`).
    pub(super) scaled: Vec<BigInt>,
    pub(super) bits: u64,
}

/// The traces of a polynomial, from both ends inwards.
pub(super) struct Traces {
    ring: IntegersMod,
    ends: [End; 2],
}

/// The traces from one end. All coefficients are listed from that end.
struct End {
    coefficients: Vec<BigInt>,
    /// Each begins with 1.
    factors: Vec<Vec<BigInt>>,
    /// For each factor, the power sums of its roots so far, from the 0-th on.
    power_sums: Vec<Vec<BigInt>>,
    /// The number of bits in the bound for the next trace.
    next_bound: u64,
}

impl Traces {
    pub(super) fn new(f: &Poly, local: &LocalFactors) -> Self {
        let ring = local.ring.clone();
        let from_top = |g: &Poly| g.coefficients().iter().rev().cloned().collect();
        let from_bottom = |g: &Poly| {
            let inverse = ring.inverse(&g.coefficients()[0]);
            let inverse = inverse.expect("the prime does not divide the constant term");
            g.coefficients()
                .iter()
                .map(|c| ring.mul(c, &inverse))
                .collect()
        };
        let ends = [
            End::new(from_top(f), local.factors.iter().map(from_top).collect()),
            End::new(
                f.coefficients().to_vec(),
                local.factors.iter().map(from_bottom).collect(),
            ),
        ];
        Self { ring, ends }
    }

    /// The trace with the next least bound, until the two ends meet.
    pub(super) fn next(&mut self, options: &Options) -> Result<Option<Trace>> {
        let [top, bottom] = &mut self.ends;
        if top.depth() + bottom.depth() > top.coefficients.len() {
            return Ok(None);
        }
        let end = if top.next_bound <= bottom.next_bound {
            top
        } else {
            bottom
        };
        let modulus = self.ring.modulus();
        let bits = (modulus.bits() - 1).saturating_sub(end.next_bound);
        let scale =
            |trace| (Integers.least_residue(trace, modulus) << (bits + GUARD_BITS)) / modulus;
        let scaled = end
            .advance(&self.ring, options)?
            .iter()
            .map(scale)
            .collect();
        Ok(Some(Trace { scaled, bits }))
    }
}

impl End {
    fn new(coefficients: Vec<BigInt>, factors: Vec<Vec<BigInt>>) -> Self {
        Self {
            power_sums: factors.iter().map(|g| vec![(g.len() - 1).into()]).collect(),
            next_bound: bound(coefficients.iter(), 1),
            coefficients,
            factors,
        }
    }

    /// How far the next trace is from the end.
    fn depth(&self) -> usize {
        self.power_sums[0].len()
    }

    /// The next trace of each factor.
    fn advance(&mut self, ring: &IntegersMod, options: &Options) -> Result<Vec<BigInt>> {
        let depth = self.depth();
        let convolve = |a: &[BigInt], b: &[BigInt]| -> BigInt {
            a.iter().zip(b.iter().rev()).map(|(x, y)| x * y).sum()
        };
        let mut traces = Vec::new();
        for (factor, sums) in self.factors.iter().zip(&mut self.power_sums) {
            options.check()?;
            // Newton's identity.
            let own_term = factor.get(depth).map_or(BigInt::ZERO, |c| c * depth);
            sums.push(ring.neg(&(own_term + convolve(&factor[1..], &sums[1..]))));
            traces.push(convolve(&self.coefficients, sums));
        }
        self.next_bound = bound(self.coefficients.iter(), depth + 1);
        Ok(traces)
    }
}

/// The number of bits in the bound for the first trace at the better end.
pub(super) fn least_first_bound(f: &Poly) -> u64 {
    bound(f.coefficients().iter(), 1).min(bound(f.coefficients().iter().rev(), 1))
}

/// The number of bits in a bound for the trace at this `depth`, given the `coefficients` from its end.
///
/// A root α adds the sum of aᵢ·α^(depth − i) over i ≤ depth, which is minus the sum over the other i. The first
/// form bounds it for the roots inside a circle, and the second for those outside.
fn bound<'a>(coefficients: impl Iterator<Item = &'a BigInt>, depth: usize) -> u64 {
    let logarithm = |c: &BigInt| {
        if c.is_zero() {
            f64::NEG_INFINITY
        } else {
            c.bits() as f64
        }
    };
    let logarithms: Vec<f64> = coefficients.map(logarithm).collect();
    let sum = |range: std::ops::Range<usize>, log_radius: f64| {
        let terms = range.map(|i| logarithms[i] + (depth as f64 - i as f64) * log_radius);
        let largest = terms.clone().fold(0.0, f64::max);
        largest
            + terms
                .map(|term| (term - largest).exp2())
                .sum::<f64>()
                .log2()
    };
    let split = logarithms.len().min(depth + 1);
    let mut log_radius = 0.0;
    let mut step = logarithms.iter().copied().fold(1.0, f64::max);
    let mut best = f64::INFINITY;
    for _ in 0..BISECTIONS {
        let inside = sum(0..split, log_radius);
        let outside = sum(split..logarithms.len(), log_radius);
        best = best.min(inside.max(outside));
        step /= 2.0;
        log_radius += if inside < outside { step } else { -step };
    }
    (best + (logarithms.len() as f64).log2()).ceil() as u64
}
