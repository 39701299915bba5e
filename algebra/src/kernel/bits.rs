//! Kernels for GF(2), one bit to an entry. The compiler vectorises them for each instruction set.

use super::{Source, multiversion};

/// Rows in a block.
pub(crate) const LANES: usize = 512;

/// One column of a block, on one cache line.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub struct BitColumn(pub(crate) [u64; LANES / 64]);

multiversion! {
    /// `row ^= other`, over the length of the shorter.
    fn add[_](row: &mut [u64], other: &[u64]) {
        row.iter_mut().zip(other).for_each(|(a, b)| *a ^= b);
    }
}

multiversion! {
    /// `block[targets[i]] += Σ source.coefficients[offset + i] * block[source.column]`.
    ///
    /// The method of the four Russians: all sums of a few sources are tabulated, and each target
    /// picks one from each table.
    fn accumulate[_](
        block: &mut [BitColumn],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, u8>],
    ) {
        const TABLES: usize = 8;
        const SOURCES_PER_TABLE: usize = 4;
        const STRETCH: usize = 256;
        let xor = |a: BitColumn, b: &BitColumn| BitColumn(std::array::from_fn(|i| a.0[i] ^ b.0[i]));
        if sources.len() < SOURCES_PER_TABLE || targets.len() < 1 << SOURCES_PER_TABLE {
            for source in sources {
                let choices = [BitColumn::default(), block[source.column]];
                for (&target, &bit) in targets.iter().zip(&source.coefficients[offset..]) {
                    block[target as usize] = xor(block[target as usize], &choices[usize::from(bit & 1)]);
                }
            }
            return;
        }
        let mut tables = [[BitColumn::default(); 1 << SOURCES_PER_TABLE]; TABLES];
        for sources in sources.chunks(TABLES * SOURCES_PER_TABLE) {
            for (table, sources) in tables.iter_mut().zip(sources.chunks(SOURCES_PER_TABLE)) {
                for subset in 1usize..1 << sources.len() {
                    let lowest = &block[sources[subset.trailing_zeros() as usize].column];
                    table[subset] = xor(table[subset & (subset - 1)], lowest);
                }
            }
            for (stretch, targets) in targets.chunks(STRETCH).enumerate() {
                let mut subsets = [[0u8; STRETCH]; TABLES];
                for (i, source) in sources.iter().enumerate() {
                    let bits = &source.coefficients[offset + stretch * STRETCH..][..targets.len()];
                    let member = 1 << (i % SOURCES_PER_TABLE);
                    for (subset, bit) in subsets[i / SOURCES_PER_TABLE].iter_mut().zip(bits) {
                        *subset |= bit.wrapping_neg() & member;
                    }
                }
                for (i, &target) in (0..STRETCH).zip(targets) {
                    let mut sum = block[target as usize];
                    for (table, subsets) in tables.iter().zip(&subsets) {
                        sum = xor(sum, &table[usize::from(subsets[i]) % table.len()]);
                    }
                    block[target as usize] = sum;
                }
            }
        }
    }
}
