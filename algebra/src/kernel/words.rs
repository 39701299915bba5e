//! Kernels for odd primes below 2^31.
//!
//! Reduction is delayed: a sum is kept in a word below p·2^32. Adding up to 2^32/p products
//! leaves it below p·2^33 ≤ 2^64, and one conditional subtraction on its high half (a *fold*)
//! restores the bound.
//!
//! A finished sum is brought into `0..p` by Montgomery's reduction with the radix 2^32, which needs
//! only the 32-bit products that vector units have. See Montgomery, "Modular multiplication without
//! trial division" (1985).

use super::vector::{Portable, Simd};
use super::{Source, dots, multiversion, shorts};

/// The number of rows in a block. It is two of the widest vectors.
pub(crate) const LANES: usize = 16;

/// Sources are taken this many at a time, so that they and their rows stay in the first cache.
pub(super) const SOURCES_PER_PASS: usize = 64;

/// Montgomery's radix is 2 to this power, which is half a word.
pub(super) const RADIX_BITS: u32 = 32;

/// A modulus has at most this many bits, so that two products can be added between folds.
const MODULUS_BITS: u32 = 31;

/// An odd number is its own inverse to 3 bits. Each of Newton's steps doubles that, and this many
/// reach the radix.
const NEWTON_STEPS: usize = 4;

/// The products between folds that every modulus allows.
const SHORT_RUN: usize = 2;

/// The products between folds that a modulus below 2^30 allows.
const LONG_RUN: usize = 4;

/// In place of a run's length: the modulus allows all the products of a pass before one fold.
const WHOLE_PASS: usize = 0;

/// `add_combination` adds this many rows in one pass, to load and store each sum less often.
const ROWS_PER_PASS: usize = 4;

/// `dot` keeps this many separate sums, so that the folds of one do not wait for those of another.
const DOT_SUMS: usize = 4;

/// One column of a block, on two cache lines.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub struct WordColumn(pub(crate) [u64; LANES]);

/// An odd prime below 2^31, with the constants that reduce modulo it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SmallModulus {
    pub(super) p: u32,
    /// −1/p modulo 2^32.
    pub(super) montgomery: u32,
    /// 2^64 modulo p.
    pub(super) square_of_radix: u32,
    /// How many products can be added to a folded sum before it must be folded again.
    pub(super) products_per_fold: u32,
}

impl SmallModulus {
    /// The constants for `p`, if these kernels serve it.
    pub(crate) fn new(p: u64) -> Option<Self> {
        if p.is_multiple_of(2) || p >> MODULUS_BITS != 0 {
            return None;
        }
        let small = p as u32;
        let mut inverse = small;
        for _ in 0..NEWTON_STEPS {
            inverse = inverse.wrapping_mul(2u32.wrapping_sub(small.wrapping_mul(inverse)));
        }
        Some(Self {
            p: small,
            montgomery: inverse.wrapping_neg(),
            square_of_radix: ((u64::MAX % p + 1) % p) as u32,
            products_per_fold: u32::MAX / small,
        })
    }

    /// Brings a sum below p·2^33 under p·2^32, without changing it modulo p.
    #[inline(always)]
    pub(super) fn fold<S: Simd>(self, simd: S, sum: S::Vector) -> S::Vector {
        simd.subtract_if_able(sum, simd.splat(u64::from(self.p) << RADIX_BITS))
    }

    /// The same for one word.
    #[inline(always)]
    pub(crate) fn fold_word(self, sum: u64) -> u64 {
        sum.min(sum.wrapping_sub(u64::from(self.p) << RADIX_BITS))
    }

    /// `sum / 2^32` modulo p, in `0..p`, for a folded sum.
    #[inline(always)]
    fn divide_by_radix<S: Simd>(self, simd: S, sum: S::Vector) -> S::Vector {
        let p = simd.splat(self.p.into());
        let multiple = simd.mul_low(simd.mul_low(sum, simd.splat(self.montgomery.into())), p);
        simd.subtract_if_able(simd.high(simd.add(sum, multiple)), p)
    }

    /// A folded sum modulo p, in `0..p`.
    #[inline(always)]
    pub(super) fn reduce<S: Simd>(self, simd: S, sum: S::Vector) -> S::Vector {
        let square = simd.splat(self.square_of_radix.into());
        self.divide_by_radix(simd, simd.mul_low(self.divide_by_radix(simd, sum), square))
    }
}

/// The words in a vector, for a kernel body that cannot name its `Simd` type.
#[inline(always)]
fn width<S: Simd>(_: S) -> usize {
    S::WIDTH
}

multiversion! {
    /// `block[targets[i]] += Σ source.coefficients[offset + i] * block[source.column]`.
    fn accumulate[simd](
        modulus: SmallModulus,
        block: &mut [WordColumn],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, u32>],
    ) {
        for sources in sources.chunks(SOURCES_PER_PASS) {
            let pass = Pass { modulus, targets, offset, sources };
            let done = if width(simd) == Portable::WIDTH {
                dots::update(&pass, block)
            } else {
                shorts::update(simd, &pass, block)
            };
            let rest = Pass { targets: &targets[done..], offset: offset + done, ..pass };
            let tiles = Tiles { simd, pass: rest };
            match modulus.products_per_fold as usize {
                SOURCES_PER_PASS.. => tiles.cover::<WHOLE_PASS>(block),
                LONG_RUN.. => tiles.cover::<LONG_RUN>(block),
                _ => tiles.cover::<SHORT_RUN>(block),
            }
        }
    }
}

/// The arguments of `accumulate`, with as many sources as are taken at a time.
pub(super) struct Pass<'a> {
    pub(super) modulus: SmallModulus,
    pub(super) targets: &'a [u32],
    pub(super) offset: usize,
    pub(super) sources: &'a [Source<'a, u32>],
}

/// A pass in its general form. A *tile* is a few targets whose sums stay in registers while all the
/// sources are added to them.
struct Tiles<'a, S> {
    simd: S,
    pass: Pass<'a>,
}

impl<S: Simd> Tiles<'_, S> {
    /// Covers the targets with the widest tiles that fit in the registers. A fold follows every
    /// `RUN` products, or only the last if `RUN` is [`WHOLE_PASS`].
    #[inline(always)]
    fn cover<const RUN: usize>(&self, block: &mut [WordColumn]) {
        // A tile takes two registers for each target, and leaves half of them for the operands.
        let mut done = 0;
        if S::REGISTERS >= 32 {
            done = self.update::<8, RUN>(block, done);
        }
        if S::REGISTERS >= 16 {
            done = self.update::<4, RUN>(block, done);
        }
        done = self.update::<2, RUN>(block, done);
        self.update::<1, RUN>(block, done);
    }

    /// Updates the targets from `done` on, in tiles of `T`. Returns how many are then done.
    #[inline(always)]
    fn update<const T: usize, const RUN: usize>(
        &self,
        block: &mut [WordColumn],
        done: usize,
    ) -> usize {
        let simd = self.simd;
        let Pass {
            modulus,
            targets,
            offset,
            sources,
        } = self.pass;
        let (tiles, _) = targets[done..].as_chunks::<T>();
        for (index, tile) in tiles.iter().enumerate() {
            let at = offset + done + index * T;
            for lane in (0..LANES).step_by(2 * S::WIDTH) {
                let mut sums = [[simd.splat(0); 2]; T];
                for (sum, &target) in sums.iter_mut().zip(tile) {
                    *sum = self.load(&block[target as usize], lane);
                }
                let mut rest = sources;
                while RUN != WHOLE_PASS
                    && let Some((run, later)) = rest.split_first_chunk::<RUN>()
                    && !later.is_empty()
                {
                    for source in run {
                        self.add_products(&mut sums, block, source, lane, at);
                    }
                    for sum in sums.as_flattened_mut() {
                        *sum = modulus.fold(simd, *sum);
                    }
                    rest = later;
                }
                for source in rest {
                    self.add_products(&mut sums, block, source, lane, at);
                }
                for (sum, &target) in sums.iter().zip(tile) {
                    let words = &mut block[target as usize].0[lane..];
                    simd.store(words, modulus.fold(simd, sum[0]));
                    simd.store(&mut words[S::WIDTH..], modulus.fold(simd, sum[1]));
                }
            }
        }
        done + tiles.len() * T
    }

    /// The two vectors of `column` that start at `lane`.
    #[inline(always)]
    fn load(&self, column: &WordColumn, lane: usize) -> [S::Vector; 2] {
        [
            self.simd.load(&column.0[lane..]),
            self.simd.load(&column.0[lane + S::WIDTH..]),
        ]
    }

    /// Adds the multiples of one source to the sums of the tile whose coefficients start at `at`.
    #[inline(always)]
    fn add_products<const T: usize>(
        &self,
        sums: &mut [[S::Vector; 2]; T],
        block: &[WordColumn],
        source: &Source<'_, u32>,
        lane: usize,
        at: usize,
    ) {
        let simd = self.simd;
        let values = self.load(&block[source.column], lane);
        for (sum, &coefficient) in sums.iter_mut().zip(&source.coefficients[at..at + T]) {
            let coefficient = simd.splat_halves(coefficient);
            sum[0] = simd.add(sum[0], simd.mul_low(values[0], coefficient));
            sum[1] = simd.add(sum[1], simd.mul_low(values[1], coefficient));
        }
    }
}

multiversion! {
    /// `row += factor * other` on whole vectors. Returns how many entries that covers.
    fn add_multiple[simd](modulus: SmallModulus, row: &mut [u64], factor: u64, other: &[u64]) -> usize {
        let width = width(simd);
        let length = row.len().min(other.len());
        if length < width {
            return 0;
        }
        let p = u64::from(modulus.p);
        // The factor is multiplied by the radix, which each product is then divided by.
        let scaled = simd.splat((factor << RADIX_BITS) % p);
        let p = simd.splat(p);
        for (a, b) in row.chunks_exact_mut(width).zip(other.chunks_exact(width)) {
            let product = modulus.divide_by_radix(simd, simd.mul_low(simd.load(b), scaled));
            simd.store(a, simd.subtract_if_able(simd.add(simd.load(a), product), p));
        }
        length - length % width
    }
}

multiversion! {
    /// `row += Σ factors[i] * rows[i]`, for rows at least one vector long.
    fn add_combination[simd](modulus: SmallModulus, row: &mut [u64], factors: &[u64], rows: &[u64]) {
        let width = width(simd);
        let length = row.len();
        // The last vector is summed apart, since it may overlap the one before.
        let mut last = simd.load(&row[length - width..]);
        let passes = factors.chunks(ROWS_PER_PASS).zip(rows.chunks(ROWS_PER_PASS * length));
        for (factors, rows) in passes {
            // In a short last pass, the missing terms have the factor zero.
            let mut terms = [(simd.splat(0), &rows[..length]); ROWS_PER_PASS];
            let given = factors.iter().zip(rows.chunks(length));
            for (term, (&factor, other)) in terms.iter_mut().zip(given) {
                *term = (simd.splat(factor), other);
            }
            for (index, words) in row.chunks_exact_mut(width).enumerate() {
                let sum = add_terms(simd, modulus, simd.load(words), &terms, index * width);
                simd.store(words, sum);
            }
            last = add_terms(simd, modulus, last, &terms, length - width);
        }
        for words in row.chunks_exact_mut(width) {
            simd.store(words, modulus.reduce(simd, simd.load(words)));
        }
        simd.store(&mut row[length - width..], modulus.reduce(simd, last));
    }
}

/// The folded `sum + Σ factor * row[at..]` over the `terms`, on one vector.
#[inline(always)]
fn add_terms<S: Simd>(
    simd: S,
    modulus: SmallModulus,
    mut sum: S::Vector,
    terms: &[(S::Vector, &[u64]); ROWS_PER_PASS],
    at: usize,
) -> S::Vector {
    for pair in terms.chunks_exact(SHORT_RUN) {
        for &(factor, row) in pair {
            sum = simd.add(sum, simd.mul_low(factor, simd.load(&row[at..])));
        }
        sum = modulus.fold(simd, sum);
    }
    sum
}

multiversion! {
    /// The dot product on whole vectors. Returns how many entries that covers, and a word that is
    /// congruent to their dot product.
    fn dot[simd](modulus: SmallModulus, a: &[u64], b: &[u64]) -> (usize, u64) {
        let width = width(simd);
        let length = a.len().min(b.len());
        let mut sums = [simd.splat(0); DOT_SUMS];
        let mut a = a[..length].chunks_exact(DOT_SUMS * SHORT_RUN * width);
        let mut b = b[..length].chunks_exact(DOT_SUMS * SHORT_RUN * width);
        for (a, b) in a.by_ref().zip(b.by_ref()) {
            for (sum, at) in sums.iter_mut().zip((0..).step_by(SHORT_RUN * width)) {
                let first = simd.mul_low(simd.load(&a[at..]), simd.load(&b[at..]));
                let second = simd.mul_low(simd.load(&a[at + width..]), simd.load(&b[at + width..]));
                *sum = modulus.fold(simd, simd.add(*sum, simd.add(first, second)));
            }
        }
        let mut sum = modulus.fold(simd, simd.add(sums[0], sums[1]));
        sum = modulus.fold(simd, simd.add(sum, modulus.fold(simd, simd.add(sums[2], sums[3]))));
        for (a, b) in a.remainder().chunks_exact(width).zip(b.remainder().chunks_exact(width)) {
            sum = modulus.fold(simd, simd.add(sum, simd.mul_low(simd.load(a), simd.load(b))));
        }
        let mut words = [0; LANES];
        simd.store(&mut words, modulus.reduce(simd, sum));
        (length - length % width, words[..width].iter().sum())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Kernel;

    #[test]
    fn the_largest_sums_stay_folded_and_congruent_on_every_kernel() {
        const TARGETS: usize = 39;
        let active = Kernel::active();
        // There is a prime on each side of every bound at which a kernel changes its method.
        for p in [
            3,
            32749,
            32771,
            67108859,
            67108879,
            1073741789,
            1073741827,
            2147483647u64,
        ] {
            let modulus = SmallModulus::new(p).unwrap();
            let folded = (p << RADIX_BITS) - 1;
            let below_p = |a: usize, b: usize| p - 1 - (a * b) as u64 % p;
            let row = |source| (0..=TARGETS).map(|i| below_p(source, i) as u32).collect();
            let rows: Vec<Vec<u32>> = (0..SOURCES_PER_PASS + 9).map(row).collect();
            let sources = (TARGETS..).zip(&rows);
            let sources: Vec<_> = sources
                .map(|(column, coefficients)| Source {
                    column,
                    coefficients,
                })
                .collect();
            let column = |source| WordColumn(std::array::from_fn(|lane| below_p(source, lane)));
            let mut start = vec![WordColumn([folded; LANES]); TARGETS];
            start.extend((0..rows.len()).map(column));
            let targets: Vec<u32> = (0..TARGETS as u32).rev().collect();
            for (kernel, count) in itertools::iproduct!(Kernel::available(), 1..=sources.len()) {
                kernel.activate().unwrap();
                let mut block = start.clone();
                accumulate(modulus, &mut block, &targets, 1, &sources[..count]);
                for ((i, &target), lane) in itertools::iproduct!((1..).zip(&targets), 0..LANES) {
                    let products = (0..count).map(|s| below_p(s, i) * below_p(s, lane) % p);
                    let expected = (folded + products.sum::<u64>()) % p;
                    let sum = block[target as usize].0[lane];
                    assert!(
                        sum <= folded && sum % p == expected,
                        "{kernel:?} {p} {count}"
                    );
                }
            }
        }
        active.activate().unwrap();
    }
}
