//! The number-theoretic transform: convolution modulo a prime with many roots of unity.
//!
//! The forward transform splits a residue modulo x^2m − w² into those modulo x^m − w and x^m + w, down to
//! values at the roots of unity. Values are multiplied, and the splitting is undone.

use std::sync::{Arc, Mutex, PoisonError};

use super::{Ring, WordResidues};
use crate::kernel::butterflies::{self, Multiplier, Multipliers};

/// Each is below 2^30 and above half of the first, and is 1 modulo [`LONGEST`].
pub(super) const PRIMES: [u32; 6] = [
    0x3b80_0001,
    0x3580_0001,
    0x3480_0001,
    0x2d00_0001,
    0x2680_0001,
    0x2380_0001,
];

/// No transform is longer.
pub(super) const LONGEST: usize = 1 << 23;

/// This is a square modulo none of the primes, so its powers give all the roots of unity.
const NON_SQUARE: u64 = 89;

/// A block of up to this length stays in the nearest cache, and is split level by level.
const LONGEST_IN_CACHE: usize = 2048;

/// The transforms modulo one prime, up to some length.
pub(super) struct Transform {
    p: u32,
    /// The inverse of p modulo 2^32.
    inverse: u32,
    /// Block k of each level is split by root k, whose square is root k/2 or its negative.
    roots: Multipliers,
    inverse_roots: Multipliers,
}

impl Transform {
    /// The one for the prime of this `index` that serves a `length`, which is a power of two.
    pub(super) fn shared(index: usize, length: usize) -> Arc<Self> {
        // The roots for one length begin with those for all shorter ones.
        static KNOWN: Mutex<[Option<Arc<Transform>>; PRIMES.len()]> =
            Mutex::new([const { None }; PRIMES.len()]);
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        match &known[index] {
            Some(known) if 2 * known.roots.len() >= length => known.clone(),
            _ => known[index]
                .insert(Arc::new(Self::new(PRIMES[index], length)))
                .clone(),
        }
    }

    fn new(p: u32, length: usize) -> Self {
        let residues = WordResidues::new(p.into());
        let powers = |base: u64| {
            let mut roots = Multipliers::default();
            roots.push(Multiplier::new(1, p));
            while 2 * roots.len() < length {
                let step = residues.pow(&base, u64::from(p - 1) / (4 * roots.len() as u64));
                for k in 0..roots.len() {
                    let root = residues.mul(&roots.get(k).value.into(), &step);
                    roots.push(Multiplier::new(root as u32, p));
                }
            }
            roots
        };
        Self {
            p,
            // The square of p − 1 is a multiple of 2^32.
            inverse: 2u32.wrapping_sub(p),
            roots: powers(NON_SQUARE),
            inverse_roots: powers(residues.pow(&NON_SQUARE, u64::from(p - 2))),
        }
    }

    /// The product of `a` and `b` modulo x^n − 1, where n is the length of both. Without `b`, the square.
    /// Their entries are below 4p, and those of the result are below 2p.
    pub(super) fn convolve(&self, mut a: Vec<u32>, b: Option<Vec<u32>>) -> Vec<u32> {
        let p = self.p;
        let mut spare = vec![0; a.len().min(LONGEST_IN_CACHE)];
        self.forward(&mut a, 0, &mut spare);
        let b = match b {
            Some(mut b) => {
                self.forward(&mut b, 0, &mut spare);
                b
            }
            None => a.clone(),
        };
        // The products lose a factor 2^32, and the way back gains the length.
        let scale = ((1 << u32::BITS) / a.len() as u64 % u64::from(p)) as u32;
        butterflies::multiply(&mut a, &b, Multiplier::new(scale, p), self.inverse, p);
        self.backward(&mut a, 0, &mut spare);
        a
    }

    /// Splits the `block` of this number among those of its length.
    fn forward<'a>(&self, mut values: &'a mut [u32], block: usize, mut spare: &'a mut [u32]) {
        if values.len() > spare.len() {
            let (low, high) = values.split_at_mut(values.len() / 2);
            butterflies::split(low, high, self.roots.get(block), self.p);
            self.forward(low, 2 * block, spare);
            return self.forward(high, 2 * block + 1, spare);
        }
        let levels = values.len().ilog2();
        for level in 0..levels {
            butterflies::split_each(values, spare, &self.roots, block, 1 << level, self.p);
            std::mem::swap(&mut values, &mut spare);
        }
        if levels % 2 == 1 {
            spare.copy_from_slice(values);
        }
    }

    /// The inverse of `forward`, times the length.
    fn backward<'a>(&self, mut values: &'a mut [u32], block: usize, mut spare: &'a mut [u32]) {
        if values.len() > spare.len() {
            let (low, high) = values.split_at_mut(values.len() / 2);
            self.backward(low, 2 * block, spare);
            self.backward(high, 2 * block + 1, spare);
            return butterflies::join(low, high, self.inverse_roots.get(block), self.p);
        }
        let levels = values.len().ilog2();
        for level in (0..levels).rev() {
            butterflies::join_each(
                values,
                spare,
                &self.inverse_roots,
                block,
                1 << level,
                self.p,
            );
            std::mem::swap(&mut values, &mut spare);
        }
        if levels % 2 == 1 {
            spare.copy_from_slice(values);
        }
    }
}
