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

/// One word of a key, as a function of the packed exponents. It is a sum of one share for each byte.
pub(super) struct KeyWord {
    /// The bytes that count in this word.
    bytes: Vec<Byte>,
    /// The share of each value of each of those bytes, modulo 2^64.
    shares: Vec<u64>,
    /// The value at the monomial 1. It keeps every digit from being negative.
    offset: u64,
}

struct Byte {
    word: u32,
    shift: u32,
    first_share: u32,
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
        let mut bound = vec![0; self.stride];
        self.packing.pack(&bounds, &mut bound);
        let tabulate =
            |(weights, offset): &(Vec<u64>, u64)| KeyWord::new(self, &bound, weights, *offset);
        let words: Vec<_> = words.iter().map(tabulate).collect();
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
    /// The function with these `weights` of the variables, on the divisors of the packed `bound`.
    fn new(table: &MonomialTable, bound: &[u64], weights: &[u64], offset: u64) -> Self {
        let field_bits = table.packing.bits as usize;
        let weight_of_bit = |bit: usize| {
            let weight = weights.get(bit / field_bits).unwrap_or(&0);
            weight << (bit % field_bits)
        };
        let mut bytes = Vec::new();
        let mut shares = Vec::new();
        for (place, largest) in bound.iter().flat_map(|word| word.to_le_bytes()).enumerate() {
            let bits = place * u8::BITS as usize..(place + 1) * u8::BITS as usize;
            if largest == 0 || bits.clone().all(|bit| weight_of_bit(bit) == 0) {
                continue;
            }
            let first_share = shares.len();
            shares.push(0u64);
            for value in 1..=usize::from(largest) {
                let lowest_bit = weight_of_bit(bits.start + value.trailing_zeros() as usize);
                shares.push(shares[first_share + (value & (value - 1))].wrapping_add(lowest_bit));
            }
            bytes.push(Byte {
                word: bits.start as u32 / u64::BITS,
                shift: bits.start as u32 % u64::BITS,
                first_share: first_share as u32,
            });
        }
        Self {
            bytes,
            shares,
            offset,
        }
    }

    #[inline]
    pub(super) fn of(&self, table: &MonomialTable, monomial: MonomialId) -> u64 {
        let words = table.words(monomial);
        self.bytes.iter().fold(self.offset, |key, byte| {
            let value = (words[byte.word as usize] >> byte.shift) as u8;
            key.wrapping_add(self.shares[byte.first_share as usize + usize::from(value)])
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
