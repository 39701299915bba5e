//! F4's main kernel for primes below 2^15, whose residues are *short*: they fit in a quarter of a word.
//!
//! One instruction multiplies all the quarters of two vectors, and adds neighbouring products. That is
//! four times as many as on whole words. So the sources are taken in pairs, and each word serves two lanes.

use super::vector::Simd;
use super::words::{LANES, Pass, SOURCES_PER_PASS, WordColumn};

/// The instruction takes its quarters to be signed.
const MODULUS_BITS: u32 = 15;

const QUARTER_BITS: u32 = 16;

/// Four products fit in half a word, and those are two pairs.
const PAIRS_PER_STEP: usize = 2;
const SOURCES_PER_STEP: usize = 2 * PAIRS_PER_STEP;
const MOST_STEPS: usize = SOURCES_PER_PASS / SOURCES_PER_STEP;

/// The coefficients of this many targets are paired at once.
const TARGETS_AT_ONCE: usize = 16;

/// For each pair of a step, its two columns. Word i has lane i below, and lane i + 8 above.
type Factors = [[u64; LANES / 2]; PAIRS_PER_STEP];

/// For each pair of a step, its two coefficients for each target.
type Coefficients = [[u32; TARGETS_AT_ONCE]; PAIRS_PER_STEP];

/// Something for each step of a pass, placed so that no vector straddles two cache lines.
#[derive(Default)]
#[repr(align(64))]
struct Steps<T>([T; MOST_STEPS]);

/// Does a `pass` on the first targets, and returns how many. The others are left to the tiles.
#[inline(always)]
pub(super) fn update<S: Simd>(simd: S, pass: &Pass<'_>, block: &mut [WordColumn]) -> usize {
    let (runs, _) = pass.targets.as_chunks::<TARGETS_AT_ONCE>();
    if pass.modulus.p >> MODULUS_BITS != 0
        || pass.sources.len() < SOURCES_PER_STEP
        || runs.is_empty()
    {
        return 0;
    }
    let factors = &mut Steps::<Factors>::default().0;
    for (index, source) in (0..SOURCES_PER_PASS).zip(pass.sources) {
        let (low, high) = block[source.column].0.split_at(LANES / 2);
        let pair = &mut factors.as_flattened_mut()[index / 2];
        for (word, (low, high)) in pair.iter_mut().zip(low.iter().zip(high)) {
            *word |= (low | high << u32::BITS) << (index as u32 % 2 * QUARTER_BITS);
        }
    }
    let factors = &factors[..pass.sources.len().div_ceil(SOURCES_PER_STEP)];

    let coefficients = &mut Steps::<Coefficients>::default().0;
    for (run, at) in runs.iter().zip((pass.offset..).step_by(TARGETS_AT_ONCE)) {
        for (pair, sources) in coefficients
            .as_flattened_mut()
            .iter_mut()
            .zip(pass.sources.chunks(2))
        {
            // A source that has no partner is paired with itself, and with the factor zero.
            let first = &sources[0].coefficients[at..at + TARGETS_AT_ONCE];
            let second = &sources[sources.len() - 1].coefficients[at..at + TARGETS_AT_ONCE];
            *pair = std::array::from_fn(|i| first[i] | second[i] << QUARTER_BITS);
        }
        // A tile takes two registers for each target, and leaves half of them for the operands.
        if S::REGISTERS >= 32 {
            add_products::<S, 8>(simd, pass, block, run, factors, coefficients);
        } else {
            add_products::<S, 4>(simd, pass, block, run, factors, coefficients);
        }
    }
    runs.len() * TARGETS_AT_ONCE
}

/// Updates a `run` of targets in tiles of `T`.
#[inline(always)]
fn add_products<S: Simd, const T: usize>(
    simd: S,
    pass: &Pass<'_>,
    block: &mut [WordColumn],
    run: &[u32; TARGETS_AT_ONCE],
    factors: &[Factors],
    coefficients: &[Coefficients],
) {
    for first in (0..TARGETS_AT_ONCE).step_by(T) {
        for lane in (0..LANES / 2).step_by(S::WIDTH) {
            // The low halves overflow into the high ones. Those are also summed apart, and taken out later.
            let mut wholes = [simd.splat(0); T];
            let mut highs = [simd.splat(0); T];
            for (factors, coefficients) in factors.iter().zip(coefficients) {
                let factors = [
                    simd.load(&factors[0][lane..]),
                    simd.load(&factors[1][lane..]),
                ];
                for target in 0..T {
                    let [a, b] = [
                        coefficients[0][first + target],
                        coefficients[1][first + target],
                    ];
                    let products = simd.add(
                        simd.mul_quarters(factors[0], simd.splat_halves(a)),
                        simd.mul_quarters(factors[1], simd.splat_halves(b)),
                    );
                    wholes[target] = simd.add(wholes[target], products);
                    highs[target] = simd.add(highs[target], simd.high(products));
                }
            }
            for target in 0..T {
                let column = &mut block[run[first + target] as usize].0;
                let low = simd.subtract_high(wholes[target], highs[target]);
                for (at, sum) in [(lane, low), (lane + LANES / 2, highs[target])] {
                    let sum = simd.add(simd.load(&column[at..]), sum);
                    simd.store(&mut column[at..], pass.modulus.fold(simd, sum));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::vector::Portable;
    use crate::kernel::{SmallModulus, Source};

    #[test]
    fn the_portable_operations_give_the_whole_sums() {
        let p = 32749;
        let factors = WordColumn(std::array::from_fn(|lane| p - 1 - lane as u64));
        let mut block = vec![WordColumn::default(); TARGETS_AT_ONCE];
        block.push(factors);
        let coefficients: Vec<u32> = (1..=16).map(|i| p as u32 - i).collect();
        let source = Source {
            column: TARGETS_AT_ONCE,
            coefficients: &coefficients,
        };
        let pass = Pass {
            modulus: SmallModulus::new(p).unwrap(),
            targets: &Vec::from_iter(0..16),
            offset: 0,
            sources: &[source; 63],
        };
        assert_eq!(update(Portable, &pass, &mut block), TARGETS_AT_ONCE);
        for (column, &c) in block.iter().zip(&coefficients) {
            assert_eq!(column.0, factors.0.map(|factor| 63 * factor * u64::from(c)));
        }
    }
}
