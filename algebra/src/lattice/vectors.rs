//! Small operations on the vectors of a lattice.
//!
//! Users give entries of 64 bits, the Hermite form has entries of any size, and completions work on
//! entries of 32 bits, like exponents. A *layout* lists the coordinates in some other sequence.

use std::cmp::Ordering;

use num_bigint::BigInt;

use crate::error::{Error, Result};

pub(super) fn to_big(vector: &[i64]) -> Vec<BigInt> {
    vector.iter().map(|&entry| entry.into()).collect()
}

pub(super) fn to_i64(vector: &[i32]) -> Vec<i64> {
    vector.iter().map(|&entry| entry.into()).collect()
}

/// Fails unless each entry fits in 32 bits, and so does its negative.
pub(super) fn to_i32(vector: &[BigInt]) -> Result<Vec<i32>> {
    let narrow = |entry: &BigInt| match i32::try_from(entry) {
        Ok(entry) if entry != i32::MIN => Ok(entry),
        _ => Err(Error::ExponentOverflow),
    };
    vector.iter().map(narrow).collect()
}

/// The entries at these `coordinates`, in their sequence.
pub(super) fn select<T: Clone>(vector: &[T], coordinates: &[usize]) -> Vec<T> {
    coordinates.iter().map(|&j| vector[j].clone()).collect()
}

/// The layout of all `dimension` coordinates in which the `first` ones lead, and the others follow in order.
pub(super) fn layout_starting_with(first: &[usize], dimension: usize) -> Vec<usize> {
    let mut is_first = vec![false; dimension];
    first.iter().for_each(|&j| is_first[j] = true);
    let others = (0..dimension).filter(|&j| !is_first[j]);
    first.iter().copied().chain(others).collect()
}

/// Undoes [`select`] for a `layout` of all the coordinates.
pub(super) fn restore<T: Clone + Default>(arranged: Vec<T>, layout: &[usize]) -> Vec<T> {
    let mut vector = vec![T::default(); layout.len()];
    for (&j, entry) in layout.iter().zip(arranged) {
        vector[j] = entry;
    }
    vector
}

/// The orientation in which the side with the smaller first differing exponent leads.
pub(super) fn reverse_lex(vector: &[i32]) -> Ordering {
    0.cmp(vector.iter().find(|&&entry| entry != 0).unwrap_or(&0))
}
