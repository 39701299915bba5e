//! Cyclotomic cosets.
//!
//! Let α have order n. The conjugates of α^i over GF(q) are α^(qi), α^(q²i) and so on, and their
//! exponents modulo n form the cyclotomic coset of i. The defining set of a cyclic code is a union
//! of such cosets.

use std::iter::successors;

use escalier_algebra::GaloisField;

use super::check_period;
use crate::error::Result;

/// The orbits of multiplication by q, the size of `field`, on the residues modulo `length`. Each
/// starts with its least member.
pub fn cyclotomic_cosets(field: &GaloisField, length: usize) -> Result<Vec<Vec<usize>>> {
    check_period(field, length)?;
    let mut is_taken = vec![false; length];
    let mut cosets = Vec::new();
    for start in 0..length {
        if !is_taken[start] {
            cosets.push(take_coset(field, start, &mut is_taken));
        }
    }
    Ok(cosets)
}

/// The coset of `start`, which is marked in `is_taken`. That has an entry for each residue.
pub(super) fn take_coset(field: &GaloisField, start: usize, is_taken: &mut [bool]) -> Vec<usize> {
    let coset: Vec<usize> = coset_of(field, is_taken.len(), start).collect();
    for &member in &coset {
        is_taken[member] = true;
    }
    coset
}

/// `start`, q·`start`, q²·`start` and so on, modulo a `length` coprime to q, until they repeat.
pub(crate) fn coset_of(
    field: &GaloisField,
    length: usize,
    start: usize,
) -> impl Iterator<Item = usize> + use<> {
    let q = size_modulo(field, length) as u64;
    let first = start % length;
    successors(Some(first), move |&member| {
        let next = (member as u64 * q % length as u64) as usize;
        (next != first).then_some(next)
    })
}

/// The size q of `field`, modulo `length`. The size itself can be 2^64, which does not fit in a word.
pub(super) fn size_modulo(field: &GaloisField, length: usize) -> usize {
    ((field.largest() % length as u64) as usize + 1) % length
}
