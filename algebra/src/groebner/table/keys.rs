//! Comparing monomials by a few integers, under an order that has a matrix.
//!
//! The products of a monomial with the rows of the matrix are written side by side, as the digits of
//! its *key*. Keys then compare as the monomials do. They are also linear in the exponents, so the key
//! of a product takes only additions.

use super::{MonomialId, MonomialTable};
use crate::monomial::Monomial;

/// The keys of the divisors of one monomial.
pub(crate) struct Keys {
    /// That monomial, packed. Each of its exponents is one less than a power of two.
    pub(super) bound: Vec<u64>,
    /// The most significant word comes first.
    pub(super) words: Vec<KeyWord>,
}

/// One word of a key, as a function of the exponents.
pub(super) struct KeyWord {
    /// The variables that count in this word, each with its weight modulo 2^64.
    weights: Vec<(usize, u64)>,
    /// The value at the monomial 1. It keeps every digit from being negative.
    offset: u64,
}

impl MonomialTable {
    /// Keys for exponents that are up to this many bits longer than the table's, unless the order has
    /// no matrix or a digit would not fit in a word.
    pub(crate) fn keys(&self, spare_bits: u32) -> Option<Keys> {
        let rows = self
            .matrix
            .get_or_init(|| self.order.matrix(self.variables));
        let widened = |exponent: &u32| {
            let bits = u32::BITS - exponent.leading_zeros() + spare_bits;
            (1u32 << bits.min(self.packing.bits - 1)) - 1
        };
        let bounds: Vec<u32> = self.unpack(&self.union).iter().map(widened).collect();
        let mut words: Vec<(Vec<u64>, u64)> = Vec::new();
        let mut shift = 0;
        for row in rows.as_ref()? {
            let extremes = || {
                row.iter()
                    .zip(&bounds)
                    .map(|(&w, &e)| i128::from(w) * i128::from(e))
            };
            let range = u64::try_from(extremes().map(i128::abs).sum::<i128>()).ok()?;
            let bits = (range | 1).ilog2() + 1;
            if bits > shift {
                words.push((vec![0; self.variables], 0));
                shift = u64::BITS;
            }
            shift -= bits;
            let (weights, offset) = words.last_mut()?;
            let least: i128 = extremes().filter(|&extreme| extreme < 0).sum();
            *offset += (-least as u64) << shift;
            for (weight, &entry) in weights.iter_mut().zip(row) {
                *weight = weight.wrapping_add((entry as u64) << shift);
            }
        }
        let key_word = |(weights, offset): (Vec<u64>, u64)| KeyWord {
            weights: (0..)
                .zip(weights)
                .filter(|&(_, weight)| weight != 0)
                .collect(),
            offset,
        };
        let mut bound = vec![0; self.stride];
        self.packing.pack(&bounds, &mut bound);
        let words: Vec<_> = words.into_iter().map(key_word).collect();
        (!words.is_empty()).then_some(Keys { bound, words })
    }

    /// Makes later keys serve exponents that are one bit longer, and tells whether that is possible.
    /// The monomial that is added serves only to raise the bounds, and to widen the packing.
    pub(crate) fn lengthen_keys(&mut self) -> bool {
        let longer = self
            .unpack(&self.union)
            .iter()
            .map(|e| 2 * e + 1)
            .collect::<Vec<_>>();
        longer.iter().all(|&e| e <= Monomial::MAX_EXPONENT) && self.intern(&longer).is_ok()
    }

    /// Makes later keys serve the monomials of a `companion` too.
    pub(crate) fn widen_keys_for(&mut self, companion: &Self) {
        for (bits, other) in self.union.iter_mut().zip(&companion.union) {
            *bits |= other;
        }
    }
}

impl KeyWord {
    #[inline]
    pub(super) fn of(&self, table: &MonomialTable, monomial: MonomialId) -> u64 {
        let words = table.words(monomial);
        self.weights
            .iter()
            .fold(self.offset, |key, &(variable, weight)| {
                let exponent = table.packing.exponent(words, variable);
                key.wrapping_add(weight.wrapping_mul(exponent.into()))
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::Grevlex;

    #[test]
    fn keys_lengthen_past_the_packing_until_the_exponents_end() {
        let mut table = MonomialTable::new(12, &Grevlex.into());
        table.intern(&[5; 12]).unwrap();
        let bound = |table: &MonomialTable| table.unpack(&table.keys(1).unwrap().bound)[0];
        assert_eq!(bound(&table), 7);
        assert!(table.lengthen_keys());
        assert_eq!(bound(&table), 31);
        assert_eq!((0..99).take_while(|_| table.lengthen_keys()).count(), 27);
        assert_eq!(bound(&table), Monomial::MAX_EXPONENT);
    }
}
