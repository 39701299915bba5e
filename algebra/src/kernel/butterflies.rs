//! The loops of the number-theoretic transform, modulo a prime p below 2^30.
//!
//! They are plain loops, which the compiler turns into vector code for each kernel. Entries are not fully reduced:
//! they stay below 4p on the way to the values, and below 2p on the way back.
//!
//! Reference: Harvey, "Faster arithmetic for number-theoretic transforms" (2014).

use super::multiversion;

/// The widest vector has this many entries.
const LANES: usize = 16;

/// No transform is shorter.
pub(crate) const SHORTEST: usize = 2 * LANES;

/// A residue w with floor(w·2^32 / p), which makes a product with it cheap.
#[derive(Clone, Copy)]
pub(crate) struct Multiplier {
    pub(crate) value: u32,
    ratio: u32,
}

impl Multiplier {
    pub(crate) fn new(value: u32, p: u32) -> Self {
        let ratio = ((u64::from(value) << u32::BITS) / u64::from(p)) as u32;
        Self { value, ratio }
    }

    /// A number below 2p that is congruent to w·x.
    #[inline(always)]
    fn times(self, x: u32, p: u32) -> u32 {
        x.wrapping_mul(self.value)
            .wrapping_sub(high_half(x, self.ratio).wrapping_mul(p))
    }
}

/// A list of multipliers, laid out for vectors.
#[derive(Default)]
pub(crate) struct Multipliers {
    values: Vec<u32>,
    ratios: Vec<u32>,
}

impl Multipliers {
    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Multiplier {
        Multiplier {
            value: self.values[index],
            ratio: self.ratios[index],
        }
    }

    pub(crate) fn push(&mut self, multiplier: Multiplier) {
        self.values.push(multiplier.value);
        self.ratios.push(multiplier.ratio);
    }

    /// Calls `run` with the start of each stretch of `0..length`, and its values and ratios. Entry i gets
    /// multiplier `block * period + i % period`.
    #[inline(always)]
    fn for_each_stretch(
        &self,
        block: usize,
        period: usize,
        length: usize,
        mut run: impl FnMut(usize, &[u32], &[u32]),
    ) {
        let values = &self.values[block * period..][..period];
        let ratios = &self.ratios[block * period..][..period];
        if period > LANES {
            for start in (0..length).step_by(period) {
                run(start, values, ratios);
            }
            return;
        }
        let repeated =
            |list: &[u32]| -> [u32; LANES] { std::array::from_fn(|i| list[i & (period - 1)]) };
        let [values, ratios] = [values, ratios].map(repeated);
        for start in (0..length).step_by(LANES) {
            run(start, &values, &ratios);
        }
    }
}

#[inline(always)]
fn high_half(x: u32, y: u32) -> u32 {
    ((u64::from(x) * u64::from(y)) >> u32::BITS) as u32
}

/// `x` modulo `bound`, for an `x` below twice that.
#[inline(always)]
fn below(x: u32, bound: u32) -> u32 {
    x.min(x.wrapping_sub(bound))
}

/// x + w·y and x − w·y.
#[inline(always)]
fn butterfly(x: u32, y: u32, root: Multiplier, p: u32) -> [u32; 2] {
    let low = below(x, 2 * p);
    let high = root.times(y, p);
    [low + high, low + 2 * p - high]
}

/// Twice the inverse of a `butterfly`.
#[inline(always)]
fn inverse_butterfly(x: u32, y: u32, inverse_root: Multiplier, p: u32) -> [u32; 2] {
    [below(x + y, 2 * p), inverse_root.times(x + 2 * p - y, p)]
}

multiversion! {
    /// Splits a residue modulo x^2m − w², given by its halves, into those modulo x^m − w and x^m + w.
    fn split[_](low: &mut [u32], high: &mut [u32], root: Multiplier, p: u32) {
        for (x, y) in low.iter_mut().zip(high) {
            [*x, *y] = butterfly(*x, *y, root, p);
        }
    }
}

multiversion! {
    /// Twice the inverse of `split`.
    fn join[_](low: &mut [u32], high: &mut [u32], inverse_root: Multiplier, p: u32) {
        for (x, y) in low.iter_mut().zip(high) {
            [*x, *y] = inverse_butterfly(*x, *y, inverse_root, p);
        }
    }
}

multiversion! {
    /// Splits each of `count` interleaved residues, so that `target` has twice as many. They come from one `block`.
    /// Interleaving keeps the vectors full, however short the residues get.
    fn split_each[_](source: &[u32], target: &mut [u32], roots: &Multipliers, block: usize, count: usize, p: u32) {
        let (low, high) = source.split_at(source.len() / 2);
        let pairs = target.as_chunks_mut::<2>().0;
        roots.for_each_stretch(block, count, low.len(), #[inline(always)] |start, values, ratios| {
            let stretch = start..start + values.len();
            let halves = low[stretch.clone()].iter().zip(&high[stretch.clone()]);
            let roots = values.iter().zip(ratios);
            for ((pair, (&x, &y)), (&value, &ratio)) in pairs[stretch].iter_mut().zip(halves).zip(roots) {
                *pair = butterfly(x, y, Multiplier { value, ratio }, p);
            }
        });
    }
}

multiversion! {
    /// Twice the inverse of `split_each`.
    fn join_each[_](source: &[u32], target: &mut [u32], roots: &Multipliers, block: usize, count: usize, p: u32) {
        let pairs = source.as_chunks::<2>().0;
        let (low, high) = target.split_at_mut(pairs.len());
        roots.for_each_stretch(block, count, pairs.len(), #[inline(always)] |start, values, ratios| {
            let stretch = start..start + values.len();
            let halves = low[stretch.clone()].iter_mut().zip(&mut high[stretch.clone()]);
            let roots = values.iter().zip(ratios);
            for ((pair, (x, y)), (&value, &ratio)) in pairs[stretch].iter().zip(halves).zip(roots) {
                [*x, *y] = inverse_butterfly(pair[0], pair[1], Multiplier { value, ratio }, p);
            }
        });
    }
}

multiversion! {
    /// Sets each x to x·y·`scale` / 2^32, by Montgomery's reduction. The `inverse` is that of p modulo 2^32.
    fn multiply[_](values: &mut [u32], others: &[u32], scale: Multiplier, inverse: u32, p: u32) {
        for (x, &y) in values.iter_mut().zip(others) {
            let y = below(scale.times(y, p), p);
            let multiple = x.wrapping_mul(y).wrapping_mul(inverse);
            *x = high_half(*x, y) + p - high_half(multiple, p);
        }
    }
}

multiversion! {
    /// Sets each x, which is below 2p, to its remainder.
    fn normalize[_](values: &mut [u32], p: u32) {
        for x in values {
            *x = below(*x, p);
        }
    }
}

multiversion! {
    /// Sets each x to (x − y)·`scale`. All of them are below 2p.
    fn scale_differences[_](values: &mut [u32], others: &[u32], scale: Multiplier, p: u32) {
        for (x, y) in values.iter_mut().zip(others) {
            *x = scale.times(*x + 2 * p - y, p);
        }
    }
}

multiversion! {
    /// Writes residues of the `words`. The `weights` are 1 and 2^32.
    fn reduce_words[_](residues: &mut [u32], words: &[u64], weights: [Multiplier; 2], p: u32) {
        for (residue, &word) in residues.iter_mut().zip(words) {
            *residue = weights[0].times(word as u32, p) + weights[1].times((word >> u32::BITS) as u32, p);
        }
    }
}

multiversion! {
    /// The same for `integers` whose magnitudes are below 2^32.
    fn reduce_signed[_](residues: &mut [u32], integers: &[i64], one: Multiplier, p: u32) {
        for (residue, &integer) in residues.iter_mut().zip(integers) {
            let magnitude = one.times(integer.unsigned_abs() as u32, p);
            *residue = if integer < 0 { 2 * p - magnitude } else { magnitude };
        }
    }
}
