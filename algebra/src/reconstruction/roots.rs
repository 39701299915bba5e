//! The polynomials f with Q(x, f(x)) = 0, one coefficient at a time.
//!
//! Once Q is divided by its highest power of x, the constant term c of f is a root of Q(0, y). The rest of f is then a
//! root of Q(x, c + x·y). No level of this search has more branches than Q has degree in y.
//!
//! Reference: Roth and Ruckenstein, "Efficient decoding of Reed–Solomon codes beyond half the minimum distance" (2000).

use std::iter::repeat_n;

use super::interpolation::Curve;
use crate::error::Result;
use crate::options::Options;
use crate::ring::FiniteField;
use crate::univariate::{Univariate, UnivariateRing};

/// Polynomials with this many coefficients, among which are all such roots of a `curve` that is not zero.
pub(super) fn candidates<F: FiniteField>(
    ring: &UnivariateRing<F>,
    curve: &Curve<F>,
    coefficient_count: usize,
    options: &Options,
) -> Result<Vec<Univariate<F::Element>>> {
    let field = ring.base();
    let mut branches = vec![(Vec::new(), without_power_of_x(ring, curve, 0))];
    for done in 0..coefficient_count {
        options.report("coefficients", done as u64, Some(coefficient_count as u64))?;
        for (start, curve) in std::mem::take(&mut branches) {
            let constant_terms = curve
                .iter()
                .map(|entry| entry.coefficients().first().cloned());
            let at_zero =
                ring.polynomial(constant_terms.map(|c| c.unwrap_or_else(|| field.zero())));
            for root in ring.roots_with(&at_zero, options)? {
                let rest = without_power_of_x(ring, &translated(field, curve.clone(), &root), 1);
                branches.push(([&start[..], &[root]].concat(), rest));
            }
        }
    }
    Ok(branches
        .into_iter()
        .map(|(coefficients, _)| ring.polynomial(coefficients))
        .collect())
}

/// Q(x, c + y), by Horner's rule.
fn translated<F: FiniteField>(field: &F, mut curve: Curve<F>, c: &F::Element) -> Curve<F> {
    for lowest in 0..curve.len() {
        for j in (lowest + 1..curve.len()).rev() {
            let (lower, higher) = curve.split_at_mut(j);
            lower[j - 1].add_shifted_multiple(field, c, 0, &higher[0]);
        }
    }
    curve
}

/// Q(x, x^`step`·y), divided by its highest power of x.
fn without_power_of_x<F: FiniteField>(
    ring: &UnivariateRing<F>,
    curve: &Curve<F>,
    step: usize,
) -> Curve<F> {
    let field = ring.base();
    let order = |(j, entry): (usize, &Univariate<_>)| {
        Some(
            entry
                .coefficients()
                .iter()
                .position(|c| !field.is_zero(c))?
                + j * step,
        )
    };
    let power = curve
        .iter()
        .enumerate()
        .filter_map(order)
        .min()
        .unwrap_or(0);
    let divide = |(j, entry): (usize, &Univariate<_>)| {
        let kept = entry
            .coefficients()
            .get(power.saturating_sub(j * step)..)
            .unwrap_or_default();
        ring.polynomial(
            repeat_n(field.zero(), (j * step).saturating_sub(power)).chain(kept.iter().cloned()),
        )
    };
    curve.iter().enumerate().map(divide).collect()
}
