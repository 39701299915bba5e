//! A bound on the roots of an integer polynomial.
//!
//! A polynomial is the slice of its coefficients, from the constant one up. The roots of
//! Σ c_i·x^i, of degree d, are at most 2·max |c_(d−k) / c_d|^(1/k) in absolute value.
//!
//! Reference: Fujiwara, "Über die obere Schranke des absoluten Betrages der Wurzeln einer
//! algebraischen Gleichung" (1916).

use num_bigint::BigInt;
use num_traits::Zero;

/// Every complex root of `f` is below 2 to this power in absolute value.
pub(super) fn root_bits(f: &[BigInt]) -> u64 {
    let Some((lead, lower)) = f.split_last() else {
        return 0;
    };
    let terms = lower.iter().rev().zip(1..).filter(|(c, _)| !c.is_zero());
    let bounds = terms.map(|(c, k)| {
        let ratio_bits = c.bits() as i64 - lead.bits() as i64;
        // One more bit makes up for the rounding, and another is the factor 2 of the bound.
        ratio_bits.div_euclid(k) + 2
    });
    bounds.fold(0, i64::max) as u64
}
