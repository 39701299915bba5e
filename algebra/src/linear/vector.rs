//! The two ways to store a vector over a field: one element to an entry, or one bit over GF(2).

use crate::kernel::{bits, prefetch};
use crate::ring::Field;

/// A way to store vectors over `F`.
pub(crate) trait Vector<F: Field>: Clone + Send + Sync {
    /// The zero vector of this length.
    fn zeros(field: &F, length: usize) -> Self;

    /// The entry at `index`.
    fn entry(&self, field: &F, index: usize) -> F::Element;

    /// Adds `value` to the entry at `index`.
    fn add_entry(&mut self, field: &F, index: usize, value: &F::Element);

    /// `self += factor * other`, where `other` is zero before `start` and no longer than `self`.
    fn add_multiple(&mut self, field: &F, factor: &F::Element, other: &Self, start: usize);

    /// The non-zero entries with their indices, in increasing order of index.
    fn nonzeros(&self, field: &F) -> impl Iterator<Item = (usize, F::Element)>;

    /// A hint that the entries will soon be read. It pays where fetching them costs more than adding them.
    fn prefetch(&self) {}
}

impl<F: Field> Vector<F> for Vec<F::Element> {
    fn zeros(field: &F, length: usize) -> Self {
        vec![field.zero(); length]
    }

    fn entry(&self, _: &F, index: usize) -> F::Element {
        self[index].clone()
    }

    fn add_entry(&mut self, field: &F, index: usize, value: &F::Element) {
        self[index] = field.add(&self[index], value);
    }

    fn add_multiple(&mut self, field: &F, factor: &F::Element, other: &Self, start: usize) {
        field.add_multiple(&mut self[start..], factor, &other[start..]);
    }

    fn nonzeros(&self, field: &F) -> impl Iterator<Item = (usize, F::Element)> {
        self.iter()
            .enumerate()
            .filter(|(_, entry)| !field.is_zero(entry))
            .map(|(index, entry)| (index, entry.clone()))
    }
}

const WORD_BITS: usize = u64::BITS as usize;

/// Sums of fewer words are computed in line, since they do not repay the call to a kernel.
const FEWEST_WORDS_FOR_KERNEL: usize = 32;

/// A vector over GF(2). Entry i is bit `i % 64` of word `i / 64`.
#[derive(Clone)]
pub(crate) struct Bits {
    words: Vec<u64>,
}

impl<F: Field> Vector<F> for Bits {
    fn zeros(_: &F, length: usize) -> Self {
        Self {
            words: vec![0; length.div_ceil(WORD_BITS)],
        }
    }

    #[inline]
    fn entry(&self, field: &F, index: usize) -> F::Element {
        if self.words[index / WORD_BITS] >> (index % WORD_BITS) & 1 == 1 {
            field.one()
        } else {
            field.zero()
        }
    }

    #[inline]
    fn add_entry(&mut self, field: &F, index: usize, value: &F::Element) {
        self.words[index / WORD_BITS] ^= u64::from(!field.is_zero(value)) << (index % WORD_BITS);
    }

    #[inline]
    fn add_multiple(&mut self, field: &F, factor: &F::Element, other: &Self, start: usize) {
        if field.is_zero(factor) {
            return;
        }
        let target = &mut self.words[start / WORD_BITS..];
        let source = &other.words[start / WORD_BITS..];
        if source.len() < FEWEST_WORDS_FOR_KERNEL {
            for (a, b) in target.iter_mut().zip(source) {
                *a ^= b;
            }
        } else {
            bits::add(target, source);
        }
    }

    fn nonzeros(&self, field: &F) -> impl Iterator<Item = (usize, F::Element)> {
        self.words
            .iter()
            .enumerate()
            .flat_map(move |(index, &word)| {
                set_bits(word).map(move |bit| (WORD_BITS * index + bit, field.one()))
            })
    }

    #[inline]
    fn prefetch(&self) {
        if let [first, .., last] = self.words.as_slice() {
            prefetch(first);
            prefetch(last);
        }
    }
}

/// The positions of the ones in `word`, lowest first.
#[inline]
fn set_bits(word: u64) -> impl Iterator<Item = usize> {
    let without_lowest_bit = |rest: &u64| Some(rest & rest.wrapping_sub(1));
    std::iter::successors(Some(word), without_lowest_bit)
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}
