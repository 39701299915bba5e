//! The two widths of a block modulo an odd prime below 2^31, and the kernels that add one source at a
//! time.
//!
//! Where few sources share their targets, a sweep waits for memory and not for arithmetic. A block of
//! few rows is then cheaper in narrow columns.

use super::vector::Simd;
use super::words::{self, WordColumn};
use super::{SmallModulus, Source, multiversion};

/// One column of a narrow block, on half a cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(32))]
pub(crate) struct NarrowColumn([u64; 4]);

/// One column of a block, with a folded sum in each word.
pub(crate) trait Column: Copy + Default + PartialEq + Send + Sync {
    fn words(&self) -> &[u64];

    fn words_mut(&mut self) -> &mut [u64];

    /// Reduces the sums to `0..p`, and tells whether any is non-zero.
    fn settle(&mut self, modulus: SmallModulus) -> bool;

    /// `block[targets[i]] += Σ source.coefficients[offset + i] * block[source.column]`.
    fn accumulate(
        modulus: SmallModulus,
        block: &mut [Self],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, u32>],
    );

    /// The same for one `source` that need not be settled, and is cleared. Tells whether it was non-zero.
    fn eliminate(
        modulus: SmallModulus,
        block: &mut [Self],
        targets: &[u32],
        source: Source<'_, u32>,
    ) -> bool;

    /// The settled column `Σ coefficients[i] * block[sources[i]]`, for settled `sources`.
    fn combine(
        modulus: SmallModulus,
        block: &[Self],
        sources: &[u32],
        coefficients: &[u32],
    ) -> Self;
}

macro_rules! impl_column {
    ($column:ty, $settle:path, $accumulate:path, $eliminate:path, $combine:path) => {
        impl Column for $column {
            #[inline(always)]
            fn words(&self) -> &[u64] {
                &self.0
            }
            #[inline(always)]
            fn words_mut(&mut self) -> &mut [u64] {
                &mut self.0
            }
            #[inline]
            fn settle(&mut self, modulus: SmallModulus) -> bool {
                $settle(modulus, self)
            }
            #[inline]
            fn accumulate(
                modulus: SmallModulus,
                block: &mut [Self],
                targets: &[u32],
                offset: usize,
                sources: &[Source<'_, u32>],
            ) {
                $accumulate(modulus, block, targets, offset, sources);
            }
            #[inline]
            fn eliminate(
                modulus: SmallModulus,
                block: &mut [Self],
                targets: &[u32],
                source: Source<'_, u32>,
            ) -> bool {
                $eliminate(modulus, block, targets, source.column, source.coefficients)
            }
            #[inline]
            fn combine(
                modulus: SmallModulus,
                block: &[Self],
                sources: &[u32],
                coefficients: &[u32],
            ) -> Self {
                $combine(modulus, block, sources, coefficients)
            }
        }
    };
}

impl_column!(
    WordColumn,
    settle_wide,
    words::accumulate,
    eliminate_wide,
    combine_wide
);
impl_column!(
    NarrowColumn,
    settle_narrow,
    accumulate_narrow,
    eliminate_narrow,
    combine_narrow
);

#[inline(always)]
fn settle<S: Simd>(simd: S, modulus: SmallModulus, column: &mut impl Column) -> bool {
    for words in column.words_mut().chunks_exact_mut(S::WIDTH) {
        simd.store(words, modulus.reduce(simd, simd.load(words)));
    }
    is_nonzero(column)
}

#[inline(always)]
fn is_nonzero(column: &impl Column) -> bool {
    column.words().iter().fold(0, |any, word| any | word) != 0
}

/// `block[targets[i]] += coefficients[i] * factors`, for settled `factors`.
#[inline(always)]
fn add_multiples<S: Simd, C: Column>(
    simd: S,
    modulus: SmallModulus,
    block: &mut [C],
    targets: &[u32],
    coefficients: &[u32],
    factors: C,
) {
    for (&target, &coefficient) in targets.iter().zip(coefficients) {
        let coefficient = simd.splat_halves(coefficient);
        let sums = block[target as usize]
            .words_mut()
            .chunks_exact_mut(S::WIDTH);
        for (sums, factors) in sums.zip(factors.words().chunks_exact(S::WIDTH)) {
            let sum = simd.add(
                simd.load(sums),
                simd.mul_low(simd.load(factors), coefficient),
            );
            simd.store(sums, modulus.fold(simd, sum));
        }
    }
}

#[inline(always)]
fn eliminate<C: Column>(
    simd: impl Simd,
    modulus: SmallModulus,
    block: &mut [C],
    targets: &[u32],
    column: usize,
    coefficients: &[u32],
) -> bool {
    let mut factors = std::mem::take(&mut block[column]);
    let is_nonzero = settle(simd, modulus, &mut factors);
    if is_nonzero {
        add_multiples(simd, modulus, block, targets, coefficients, factors);
    }
    is_nonzero
}

#[inline(always)]
fn combine<S: Simd, C: Column>(
    simd: S,
    modulus: SmallModulus,
    block: &[C],
    sources: &[u32],
    coefficients: &[u32],
) -> C {
    let mut result = C::default();
    for (index, words) in result.words_mut().chunks_exact_mut(S::WIDTH).enumerate() {
        let product = |source: u32, coefficient: u32| {
            let factors = &block[source as usize].words()[index * S::WIDTH..];
            simd.mul_low(simd.load(factors), simd.splat_halves(coefficient))
        };
        let (sources, last_source) = sources.as_chunks();
        let (coefficients, last_coefficient) = coefficients.as_chunks();
        let mut sum = simd.splat(0);
        for (&[a, b], &[x, y]) in sources.iter().zip(coefficients) {
            sum = modulus.fold(simd, simd.add(sum, simd.add(product(a, x), product(b, y))));
        }
        if let ([a], [x]) = (last_source, last_coefficient) {
            sum = modulus.fold(simd, simd.add(sum, product(*a, *x)));
        }
        simd.store(words, modulus.reduce(simd, sum));
    }
    result
}

multiversion! {
    fn combine_wide[simd](
        modulus: SmallModulus,
        block: &[WordColumn],
        sources: &[u32],
        coefficients: &[u32],
    ) -> WordColumn {
        combine(simd, modulus, block, sources, coefficients)
    }
}

multiversion! {
    fn combine_narrow[simd](
        modulus: SmallModulus,
        block: &[NarrowColumn],
        sources: &[u32],
        coefficients: &[u32],
    ) -> NarrowColumn {
        combine(simd.narrow(), modulus, block, sources, coefficients)
    }
}

multiversion! {
    fn settle_wide[simd](modulus: SmallModulus, column: &mut WordColumn) -> bool {
        // Rows that are no combinations leave most columns untouched.
        is_nonzero(column) && settle(simd, modulus, column)
    }
}

multiversion! {
    fn settle_narrow[simd](modulus: SmallModulus, column: &mut NarrowColumn) -> bool {
        settle(simd.narrow(), modulus, column)
    }
}

multiversion! {
    fn eliminate_wide[simd](
        modulus: SmallModulus,
        block: &mut [WordColumn],
        targets: &[u32],
        column: usize,
        coefficients: &[u32],
    ) -> bool {
        eliminate(simd, modulus, block, targets, column, coefficients)
    }
}

multiversion! {
    fn eliminate_narrow[simd](
        modulus: SmallModulus,
        block: &mut [NarrowColumn],
        targets: &[u32],
        column: usize,
        coefficients: &[u32],
    ) -> bool {
        eliminate(simd.narrow(), modulus, block, targets, column, coefficients)
    }
}

multiversion! {
    fn accumulate_narrow[simd](
        modulus: SmallModulus,
        block: &mut [NarrowColumn],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, u32>],
    ) {
        for source in sources {
            let factors = block[source.column];
            let coefficients = &source.coefficients[offset..];
            add_multiples(simd.narrow(), modulus, block, targets, coefficients, factors);
        }
    }
}
