//! The parity of a binary cyclic code, 64 bits of the message at a time.
//!
//! The parity of a message m is the remainder of m·x^r by the generator, as for a CRC. It is kept in a register,
//! highest degree first. Each step shifts one word out of the register, adds a word of the message to it, and looks up
//! what each of its bytes leaves. See Kounavis and Berry, "Novel table lookup-based algorithms for high-performance CRC
//! generation" (2008).

use escalier_algebra::univariate::Univariate;

const WORD_BITS: usize = u64::BITS as usize;
const WORD_BYTES: usize = size_of::<u64>();
const BYTE_BITS: usize = u8::BITS as usize;
const BYTE_VALUES: usize = 1 << BYTE_BITS;

#[derive(Clone, Debug)]
pub(super) struct RemainderTable {
    /// For each word of the register, each place i from the lowest and each byte b, that word of the remainder of
    /// b·x^(8i + r).
    remainders: Vec<[[u64; BYTE_VALUES]; WORD_BYTES]>,
    /// It has a further word, which stays zero.
    register: Vec<u64>,
}

impl RemainderTable {
    /// The table for a `generator` over GF(2) whose degree r is not zero.
    pub(super) fn new(generator: &Univariate<u64>) -> Self {
        let lower_terms = generator.coefficients().iter().rev().skip(1);
        let width = lower_terms.len().div_ceil(WORD_BITS);
        let mut leading = vec![0; width + 1];
        for (place, bit) in lower_terms.enumerate() {
            leading[place / WORD_BITS] |= bit << (WORD_BITS - 1 - place % WORD_BITS);
        }
        let mut remainders = vec![[[0; BYTE_VALUES]; WORD_BYTES]; width];
        // This runs through x^r, x^(r+1) and so on, modulo the generator.
        let mut power = leading.clone();
        for degree in 0..WORD_BITS {
            let bit = 1 << (degree % BYTE_BITS);
            let overflow = power[0] >> (WORD_BITS - 1);
            for (word, tables) in remainders.iter_mut().enumerate() {
                let table = &mut tables[degree / BYTE_BITS];
                for lower in 0..bit {
                    table[bit + lower] = table[lower] ^ power[word];
                }
                let shifted = power[word] << 1 | power[word + 1] >> (WORD_BITS - 1);
                power[word] = shifted ^ (overflow * leading[word]);
            }
        }
        Self {
            remainders,
            register: power,
        }
    }

    /// Writes the `parity` of a `message`. Zero bits fill its last byte.
    pub(super) fn parity_of(&mut self, message: &[u8], parity: &mut [u8]) {
        self.register.fill(0);
        let (start, words) = message.as_rchunks::<WORD_BYTES>();
        self.shift_in(
            start
                .iter()
                .fold(0, |high, &byte| high << BYTE_BITS | u64::from(byte)),
        );
        for &word in words {
            self.shift_in(u64::from_be_bytes(word));
        }
        for (bytes, word) in parity.chunks_mut(WORD_BYTES).zip(&self.register) {
            bytes.copy_from_slice(&word.to_be_bytes()[..bytes.len()]);
        }
    }

    #[inline]
    fn shift_in(&mut self, word: u64) {
        let bytes = (self.register[0] ^ word).to_le_bytes();
        for (place, tables) in self.remainders.iter().enumerate() {
            let parts = tables
                .iter()
                .zip(bytes)
                .map(|(table, byte)| table[usize::from(byte)]);
            self.register[place] = parts.fold(self.register[place + 1], |sum, part| sum ^ part);
        }
    }
}
