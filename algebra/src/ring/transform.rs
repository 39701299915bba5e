//! The number-theoretic transform: convolution modulo a prime with many roots of unity.
//!
//! The forward transform splits a residue modulo x^2m − w² into those modulo x^m − w and x^m + w, down to
//! values at the roots of unity. Values are multiplied, and the splitting is undone.
//!
//! Reference: Harvey, "Faster arithmetic for number-theoretic transforms" (2014), whose butterflies leave
//! their results below 4p.

use std::sync::{Arc, Mutex, PoisonError};

use super::{Ring, WordResidues};

/// Each is below 2^62, and is 1 modulo 2^40.
pub(super) const PRIMES: [u64; 3] = [
    0x3fff_c000_0000_0001,
    0x3fff_be00_0000_0001,
    0x3fff_8400_0000_0001,
];

/// This is a square modulo none of the primes, so its powers give all the roots of unity.
const NON_SQUARE: u64 = 19;

/// A residue w with floor(w·2^64 / p), which makes a product with it cheap.
#[derive(Clone, Copy)]
pub(super) struct Multiplier {
    value: u64,
    ratio: u64,
}

impl Multiplier {
    pub(super) fn new(value: u64, p: u64) -> Self {
        let ratio = ((u128::from(value) << u64::BITS) / u128::from(p)) as u64;
        Self { value, ratio }
    }

    /// A number below 2p that is congruent to w·x.
    #[inline(always)]
    pub(super) fn times(self, x: u64, p: u64) -> u64 {
        let quotient = ((u128::from(x) * u128::from(self.ratio)) >> u64::BITS) as u64;
        x.wrapping_mul(self.value)
            .wrapping_sub(quotient.wrapping_mul(p))
    }
}

/// `x` modulo `bound`, for an `x` below twice that.
#[inline(always)]
pub(super) fn below(x: u64, bound: u64) -> u64 {
    x.min(x.wrapping_sub(bound))
}

/// The transforms modulo one prime, up to some length.
pub(super) struct Transform {
    pub(super) residues: WordResidues,
    /// Block k of each level is split by root k, whose square is root k/2 or its negative.
    roots: Vec<Multiplier>,
    inverse_roots: Vec<Multiplier>,
}

impl Transform {
    /// The one for the prime of this `index` that serves a `length`, which is a power of two.
    pub(super) fn shared(index: usize, length: usize) -> Arc<Self> {
        // The roots for one length begin with those for all shorter ones.
        static LONGEST: Mutex<[Option<Arc<Transform>>; PRIMES.len()]> =
            Mutex::new([const { None }; PRIMES.len()]);
        let mut longest = LONGEST.lock().unwrap_or_else(PoisonError::into_inner);
        match &longest[index] {
            Some(known) if 2 * known.roots.len() >= length => known.clone(),
            _ => longest[index]
                .insert(Arc::new(Self::new(PRIMES[index], length)))
                .clone(),
        }
    }

    fn new(p: u64, length: usize) -> Self {
        let residues = WordResidues::new(p);
        let powers = |base: u64| {
            let mut roots = vec![Multiplier::new(1, p)];
            while 2 * roots.len() < length {
                let step = residues.pow(&base, (p - 1) / (4 * roots.len() as u64));
                for k in 0..roots.len() {
                    roots.push(Multiplier::new(residues.mul(&roots[k].value, &step), p));
                }
            }
            roots
        };
        Self {
            residues,
            roots: powers(NON_SQUARE),
            inverse_roots: powers(residues.pow(&NON_SQUARE, p - 2)),
        }
    }

    /// The product of `a` and `b` modulo x^n − 1, where n is the length of both. Without `b`, the square.
    /// Their entries are below 4p, and those of the result are below p.
    pub(super) fn convolve(&self, mut a: Vec<u64>, b: Option<Vec<u64>>) -> Vec<u64> {
        let p = self.residues.modulus();
        let multiply = |x: u64, y: u64| {
            let product = u128::from(below(x, 2 * p)) * u128::from(below(y, 2 * p));
            self.residues.reduce_double_word(product)
        };
        self.forward(&mut a);
        match b {
            Some(mut b) => {
                self.forward(&mut b);
                a.iter_mut().zip(b).for_each(|(x, y)| *x = multiply(*x, y));
            }
            None => a.iter_mut().for_each(|x| *x = multiply(*x, *x)),
        }
        self.backward(&mut a);
        let inverse_length = Multiplier::new(p - (p - 1) / a.len() as u64, p);
        for x in &mut a {
            *x = below(inverse_length.times(*x, p), p);
        }
        a
    }

    fn forward(&self, values: &mut [u64]) {
        let p = self.residues.modulus();
        let butterfly = |x: &mut u64, y: &mut u64, root: Multiplier| {
            let low = below(*x, 2 * p);
            let high = root.times(*y, p);
            *x = low + high;
            *y = low + 2 * p - high;
        };
        for level in (0..values.len().ilog2()).rev() {
            for_each_pair(values, 1 << level, &self.roots, butterfly);
        }
    }

    /// The inverse of `forward`, times the length.
    fn backward(&self, values: &mut [u64]) {
        let p = self.residues.modulus();
        let butterfly = |x: &mut u64, y: &mut u64, root: Multiplier| {
            let difference = *x + 2 * p - *y;
            *x = below(*x + *y, 2 * p);
            *y = root.times(difference, p);
        };
        for level in 0..values.len().ilog2() {
            for_each_pair(values, 1 << level, &self.inverse_roots, butterfly);
        }
    }
}

/// Applies a `butterfly` to the entries that lie this `distance` apart in blocks twice as long.
#[inline(always)]
fn for_each_pair(
    values: &mut [u64],
    distance: usize,
    roots: &[Multiplier],
    butterfly: impl Fn(&mut u64, &mut u64, Multiplier),
) {
    let mut run = |distance: usize| {
        for (block, &root) in values.chunks_exact_mut(2 * distance).zip(roots) {
            let (low, high) = block.split_at_mut(distance);
            for (x, y) in low.iter_mut().zip(high) {
                butterfly(x, y, root);
            }
        }
    };
    // A constant distance lets the compiler unroll the short loops.
    match distance {
        1 => run(1),
        2 => run(2),
        _ => run(distance),
    }
}
