//! Divisibility masks: one word for a monomial, such that a divisor's bits are among those of its
//! multiples. Most tests of divisibility fail on the masks alone.
//!
//! Each variable has a few bits, of which as many are set, from the lowest, as its exponent. Past 64
//! variables, several share a bit.
//!
//! Reference: Bachmann and Schönemann, "Monomial representations for Gröbner bases computations", 1998.

use super::{MonomialId, MonomialTable};

/// A variable's bits are made by a shift, which must stay within a word.
const MOST_BITS_PER_VARIABLE: u32 = 32;

impl MonomialTable {
    /// The divisibility mask of a monomial in the table.
    pub(crate) fn mask(&self, id: MonomialId) -> u64 {
        let width = (u64::BITS / self.variables.max(1) as u32).clamp(1, MOST_BITS_PER_VARIABLE);
        self.powers(id).fold(0, |mask, (variable, exponent)| {
            let bits = (1u64 << exponent.min(width)) - 1;
            mask | bits.rotate_left(variable as u32 * width)
        })
    }
}
