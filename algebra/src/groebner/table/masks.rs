//! Divisibility masks: one word for a monomial, such that a divisor's bits are among those of its
//! multiples. Most tests of divisibility fail on the masks alone.
//!
//! Each variable has a few bits, of which as many are set, from the lowest, as its exponent. Past 64
//! variables, several share a bit.
//!
//! Reference: Bachmann and Schönemann, "Monomial representations for Gröbner bases computations", 1998.

use super::{MonomialId, MonomialTable};

/// A variable's bits are made by a shift, which must stay within a word.
const MOST_BITS_PER_VARIABLE: usize = 32;

pub(super) struct Layout {
    bits_per_variable: u32,
    /// The lowest bit of each variable.
    lowest_bits: u64,
}

impl Layout {
    pub(super) fn new(variables: usize) -> Self {
        let bits_per_variable = (64 / variables.max(1)).clamp(1, MOST_BITS_PER_VARIABLE) as u32;
        Self {
            bits_per_variable,
            lowest_bits: (0..variables)
                .fold(0, |bits: u64, _| bits.rotate_left(bits_per_variable) | 1),
        }
    }
}

impl MonomialTable {
    /// The divisibility mask of a monomial in the table.
    pub(crate) fn mask(&self, id: MonomialId) -> u64 {
        self.mask_of_packed(self.words(id))
    }

    pub(crate) fn mask_of_packed(&self, words: &[u64]) -> u64 {
        self.mask_of((0..self.variables).map(|variable| self.packing.exponent(words, variable)))
    }

    pub(crate) fn mask_of(&self, exponents: impl Iterator<Item = u32>) -> u64 {
        let width = self.masks.bits_per_variable;
        let bits = exponents.map(|exponent| (1u64 << exponent.min(width)) - 1);
        bits.fold(0, |mask, bits| mask.rotate_left(width) | bits)
    }

    /// For each variable, the lowest bit that `mask` lacks. A mask with any bit outside `mask` has
    /// one of these.
    pub(crate) fn first_gaps(&self, mask: u64) -> u64 {
        !mask & (mask << 1 | self.masks.lowest_bits)
    }
}
