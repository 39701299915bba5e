//! Kernels for GF(2), one bit to an entry. The compiler vectorises them for each instruction set.
//!
//! Many sources are added to many targets by the method of the four Russians: all sums of a few
//! sources are tabulated, and each target then takes one entry from each table. See Albrecht, Bard
//! and Hart, "Algorithm 898: Efficient multiplication of dense matrices over GF(2)" (2010).

use super::{Source, multiversion};

/// The number of rows in a block, at which a column fills one cache line.
pub(crate) const LANES: usize = 512;

/// A table holds every sum of this many sources.
const SOURCES_PER_TABLE: usize = 4;
const TABLE_LENGTH: usize = 1 << SOURCES_PER_TABLE;

/// The tables used in one pass over the targets. They take 8 KiB, and so stay in the first cache.
const TABLES: usize = 8;

/// The table indices are computed for this many targets at a time, in a buffer on the stack.
const TARGETS_PER_BATCH: usize = 256;

/// One column of a block, on one cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub struct BitColumn(pub(crate) [u64; LANES / u64::BITS as usize]);

multiversion! {
    /// `row ^= other`, over the length of the shorter.
    fn add[_](row: &mut [u64], other: &[u64]) {
        for (a, b) in row.iter_mut().zip(other) {
            *a ^= b;
        }
    }
}

multiversion! {
    /// `block[targets[i]] += Σ source.coefficients[offset + i] * block[source.column]`.
    fn accumulate[_](
        block: &mut [BitColumn],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, u8>],
    ) {
        let xor = |a: BitColumn, b: &BitColumn| BitColumn(std::array::from_fn(|i| a.0[i] ^ b.0[i]));
        // With so few sources or targets, filling a table costs more than it saves.
        if sources.len() < SOURCES_PER_TABLE || targets.len() < TABLE_LENGTH {
            for source in sources {
                let choices = [BitColumn::default(), block[source.column]];
                for (&target, &bit) in targets.iter().zip(&source.coefficients[offset..]) {
                    let addend = &choices[usize::from(bit & 1)];
                    block[target as usize] = xor(block[target as usize], addend);
                }
            }
            return;
        }
        let mut tables = [[BitColumn::default(); TABLE_LENGTH]; TABLES];
        for sources in sources.chunks(TABLES * SOURCES_PER_TABLE) {
            // The sum over a subset is its lowest member plus the sum over the others.
            for (table, sources) in tables.iter_mut().zip(sources.chunks(SOURCES_PER_TABLE)) {
                for subset in 1usize..1 << sources.len() {
                    let lowest = &block[sources[subset.trailing_zeros() as usize].column];
                    table[subset] = xor(table[subset & (subset - 1)], lowest);
                }
            }
            for (batch, targets) in targets.chunks(TARGETS_PER_BATCH).enumerate() {
                // `subsets[t][i]` has a bit for each source of table t that target i takes.
                let mut subsets = [[0u8; TARGETS_PER_BATCH]; TABLES];
                for (i, source) in sources.iter().enumerate() {
                    let start = offset + batch * TARGETS_PER_BATCH;
                    let bits = &source.coefficients[start..][..targets.len()];
                    let member = 1 << (i % SOURCES_PER_TABLE);
                    for (subset, bit) in subsets[i / SOURCES_PER_TABLE].iter_mut().zip(bits) {
                        *subset |= bit.wrapping_neg() & member;
                    }
                }
                for (i, &target) in (0..TARGETS_PER_BATCH).zip(targets) {
                    let mut sum = block[target as usize];
                    for (table, subsets) in tables.iter().zip(&subsets) {
                        // The remainder changes no index, but it removes the bounds check.
                        sum = xor(sum, &table[usize::from(subsets[i]) % table.len()]);
                    }
                    block[target as usize] = sum;
                }
            }
        }
    }
}
