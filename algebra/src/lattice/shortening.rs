//! Shorter vectors for the same lattice, or for the same class.
//!
//! A vector is reduced by the nearest multiple of another, as in Gauss's algorithm for two vectors, until none
//! makes it shorter. This promises less than LLL, but takes entries of any size. Lengths are measured on the first
//! `width` coordinates, and the others are carried along.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use crate::error::{Error, Result};
use crate::linear::lll;
use crate::options::Options;
use crate::ring::{Integers, Ring};

/// LLL steers by floating-point numbers, which is safe for entries of up to this many bits.
const MOST_BITS_FOR_LLL: u64 = 40;

/// Subtracts the nearest multiple of `other` from `vector`. Tells whether that is not zero.
fn shorten_by(vector: &mut [BigInt], other: &[BigInt], width: usize) -> bool {
    let squared_length = Integers.dot(&other[..width], &other[..width]);
    let twice_product: BigInt = 2 * Integers.dot(&vector[..width], &other[..width]);
    if twice_product.abs() <= squared_length {
        return false;
    }
    let nearest_quotient = (twice_product + &squared_length).div_floor(&(2 * squared_length));
    Integers.add_multiple(vector, &-nearest_quotient, other);
    true
}

/// Shortens `vector` by the vectors of a `basis`.
pub(super) fn shorten_in_class(
    vector: &mut [BigInt],
    basis: &[Vec<BigInt>],
    width: usize,
    options: &Options,
) -> Result<()> {
    loop {
        options.check()?;
        let changes = basis.iter().rev().filter(|u| shorten_by(vector, u, width));
        if changes.count() == 0 {
            return Ok(());
        }
    }
}

/// Shortens the vectors of `basis` by each other. The first `fixed` stay as they are.
pub(super) fn shorten_pairwise(
    basis: &mut [Vec<BigInt>],
    fixed: usize,
    width: usize,
    options: &Options,
) -> Result<()> {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for reducer in 0..basis.len() {
            options.check()?;
            let other = basis[reducer].clone();
            for i in (fixed..basis.len()).filter(|&i| i != reducer) {
                has_changed |= shorten_by(&mut basis[i], &other, width);
            }
        }
    }
    Ok(())
}

/// Reduces a `basis` by LLL, as far as its entries allow. Each measured coordinate has one of the `scales`.
pub(super) fn reduce_basis(
    basis: &mut [Vec<BigInt>],
    scales: &[f64],
    options: &Options,
) -> Result<()> {
    let is_long =
        |basis: &[Vec<BigInt>]| basis.iter().flatten().any(|e| e.bits() > MOST_BITS_FOR_LLL);
    if is_long(basis) {
        shorten_pairwise(basis, 0, scales.len(), options)?;
    }
    if is_long(basis) {
        return Ok(());
    }
    let to_words = |u: &Vec<BigInt>| u.iter().filter_map(BigInt::to_i64).collect();
    let mut rows: Vec<Vec<i64>> = basis.iter().map(to_words).collect();
    match lll::reduce_scaled(&mut rows, scales, options) {
        Ok(_) => {}
        Err(Error::TooLarge(_)) => return Ok(()),
        Err(error) => return Err(error),
    }
    for (vector, row) in basis.iter_mut().zip(rows) {
        *vector = row.into_iter().map(BigInt::from).collect();
    }
    Ok(())
}
