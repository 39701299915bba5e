//! Sums of products modulo a prime of up to 64 bits, in several lanes at once.
//!
//! Vector instructions multiply only 32 bits by 32. So a coefficient c is taken as its halves c₀ and c₁, and
//! a source keeps both its value v and w = 2³²·v modulo p, each in three *limbs* of 22 bits. Then
//! c·v ≡ c₀·v + c₁·w is two products for each limb, and the spare bits of the three sums put off the carries.

use super::place::{LANES, Place};
use super::vector::Simd;
use super::{Source, multiversion};

pub(crate) const LIMB_BITS: u32 = 22;
pub(crate) const LIMBS: usize = 3;

/// The high half of the last sum stands for 2 to this power.
pub(crate) const WRAP_BITS: u32 = 2 * LIMB_BITS + u32::BITS;

/// A source adds less than 2^55 to a sum.
const SOURCES_PER_CARRY: usize = 256;

/// One entry of each row.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct LongColumn {
    /// The value is Σ `sums[i]` · 2^(22i). In a source these are limbs.
    pub(crate) sums: [Place; LIMBS],
    /// In a source, the limbs of 2³² times the value.
    pub(crate) shifted: [Place; LIMBS],
}

multiversion! {
    /// `block[targets[i]] += Σ source.coefficients[offset + i] * block[source.column]`. The limbs of 2^76
    /// modulo the prime are `wrap`.
    fn accumulate[simd](
        wrap: [u64; LIMBS],
        block: &mut [LongColumn],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, u64>],
    ) {
        for run in sources.chunks(SOURCES_PER_CARRY) {
            for (place, &target) in (offset..).zip(targets) {
                add_sources(simd, wrap, block, target as usize, place, run);
            }
        }
    }
}

#[inline(always)]
fn add_sources<S: Simd>(
    simd: S,
    wrap: [u64; LIMBS],
    block: &mut [LongColumn],
    target: usize,
    place: usize,
    sources: &[Source<'_, u64>],
) {
    let vectors = LANES / S::WIDTH;
    let load = |limb: &Place, vector: usize| simd.load(&limb.0[vector * S::WIDTH..]);
    // No vector has fewer than two words.
    let mut totals = [[simd.splat(0); LIMBS]; LANES / 2];
    for source in sources {
        let column = &block[source.column];
        let low = simd.splat(source.coefficients[place]);
        let high = simd.high(low);
        for (vector, totals) in totals[..vectors].iter_mut().enumerate() {
            for (limb, total) in totals.iter_mut().enumerate() {
                let first = simd.mul_low(low, load(&column.sums[limb], vector));
                let second = simd.mul_low(high, load(&column.shifted[limb], vector));
                *total = simd.add(*total, simd.add(first, second));
            }
        }
    }
    let sums = &mut block[target].sums;
    for (vector, totals) in totals[..vectors].iter_mut().enumerate() {
        // Each sum passes its high half on to the next, and the last one's wraps around.
        let mut carry = simd.splat(0);
        for (total, sum) in totals.iter_mut().zip(&*sums) {
            let carried = simd.mul_low(carry, simd.splat(1 << (u32::BITS - LIMB_BITS)));
            let whole = simd.add(simd.add(*total, load(sum, vector)), carried);
            carry = simd.high(whole);
            *total = simd.subtract_high(whole, carry);
        }
        for ((sum, &total), wrap) in sums.iter_mut().zip(&*totals).zip(wrap) {
            let wrapped = simd.mul_low(carry, simd.splat(wrap));
            simd.store(&mut sum.0[vector * S::WIDTH..], simd.add(total, wrapped));
        }
    }
}
