//! Sums of products of long numbers, in several lanes at once.
//!
//! Vector instructions multiply 32 bits by 32, and have no carries. So a number is cut into *limbs* of 29
//! bits, and each product of two limbs is added to a word of its own place. The spare bits of those
//! words put off the carries. Nine limbs form a *tile*, which holds four words, and the products of two
//! tiles fit in the registers.

use super::vector::Simd;
use super::{Source, multiversion};

pub(crate) const LIMB_BITS: u32 = 29;
pub(crate) const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;
pub(crate) const TILE: usize = 9;
pub(crate) const LANES: usize = 8;

/// A word takes 63 products of limbs before it must carry, which is this many products of tiles.
const SOURCES_PER_CARRY: usize = 7;

/// One place of the number in each lane.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub(crate) struct Place(pub(crate) [u64; LANES]);

/// The limbs of one number, lowest first, in whole tiles.
pub(crate) type Limbs = smallvec::SmallVec<[u32; TILE]>;

/// The places of a sum of products in each lane, lowest first. It has none while it is zero.
pub(crate) type Sums = Vec<Place>;

multiversion! {
    /// `block[targets[i]] += Σ source.coefficients[offset + i] * block[source.column]`, for numbers of
    /// this many `tiles`. The places of the sources must be limbs.
    fn accumulate[simd](
        tiles: usize,
        block: &mut [Sums],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, Limbs>],
    ) {
        for (place, &target) in (offset..).zip(targets) {
            let mut sums = std::mem::take(&mut block[target as usize]);
            sums.resize(2 * TILE * tiles, Place::default());
            for run in sources.chunks(SOURCES_PER_CARRY) {
                for i in 0..tiles {
                    for j in 0..tiles {
                        let sums = &mut sums[TILE * (i + j)..][..2 * TILE];
                        add_tiles(simd, sums, block, run, place, [i, j]);
                        carry(sums);
                    }
                }
            }
            block[target as usize] = sums;
        }
    }
}

/// Adds to the `sums` tile `i` of each source's coefficient at `place`, times tile `j` of its column.
#[inline(always)]
fn add_tiles<S: Simd>(
    simd: S,
    sums: &mut [Place],
    block: &[Sums],
    sources: &[Source<'_, Limbs>],
    place: usize,
    [i, j]: [usize; 2],
) {
    for lane in (0..LANES).step_by(S::WIDTH) {
        let mut totals = [simd.splat(0); 2 * TILE - 1];
        for source in sources {
            let Some(values) = block[source.column].get(TILE * j..TILE * (j + 1)) else {
                continue;
            };
            let limbs = &source.coefficients[place][TILE * i..][..TILE];
            let mut factors = [simd.splat(0); TILE];
            for (factor, value) in factors.iter_mut().zip(values) {
                *factor = simd.load(&value.0[lane..]);
            }
            for a in 0..TILE {
                let limb = simd.splat_halves(limbs[a]);
                for b in 0..TILE {
                    totals[a + b] = simd.add(totals[a + b], simd.mul_low(limb, factors[b]));
                }
            }
        }
        for (sum, total) in sums.iter_mut().zip(totals) {
            let words = &mut sum.0[lane..];
            simd.store(words, simd.add(simd.load(words), total));
        }
    }
}

/// Moves all but a limb from each place to the next. The last place keeps what it has.
#[inline(always)]
fn carry(sums: &mut [Place]) {
    for place in (1..sums.len()).rev() {
        let lower = sums[place - 1].0;
        for (sum, lower) in sums[place].0.iter_mut().zip(lower) {
            *sum += lower >> LIMB_BITS;
        }
        sums[place - 1].0 = lower.map(|sum| sum & LIMB_MASK);
    }
}
