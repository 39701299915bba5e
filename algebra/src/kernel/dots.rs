//! The portable form of F4's main kernel, written so that the compiler vectorises it.
//!
//! Compilers leave a tile of unrolled products scalar, but they vectorise a dot product. So the sources
//! are transposed, and each entry of a target becomes one dot product over all the sources. On 128-bit
//! registers, that is two products at a time.

use super::words::{LANES, Pass, RADIX_BITS, SOURCES_PER_PASS, WordColumn};

/// With fewer sources or targets than this, transposing costs more than it saves.
const FEWEST_LINES: usize = 8;

/// The words in a 128-bit register.
const WIDTH: usize = 2;

/// This many products modulo any of our primes fit in a word.
const PRODUCTS_PER_WORD: usize = 4;

/// One residue for each source, and zeros after those. Whole words spare the vector unit from widening them.
#[derive(Clone, Copy)]
#[repr(align(16))]
struct Line([u64; SOURCES_PER_PASS]);

const ZERO_LINE: Line = Line([0; SOURCES_PER_PASS]);

/// Does a `pass` on the first targets, and returns how many. The others are left to the tiles.
#[inline]
pub(super) fn update(pass: &Pass<'_>, block: &mut [WordColumn]) -> usize {
    if pass.sources.len().min(pass.targets.len()) < FEWEST_LINES {
        0
    } else if pass.modulus.products_per_fold as usize >= SOURCES_PER_PASS {
        update_in_tiles::<8, 1>(pass, block)
    } else {
        update_in_tiles::<4, PRODUCTS_PER_WORD>(pass, block)
    }
}

/// The sums of `T` targets fill half of the registers. The sources are dealt out to the `PARTS` of a
/// line, and each step of a dot product takes one from every part.
#[inline(never)]
fn update_in_tiles<const T: usize, const PARTS: usize>(
    pass: &Pass<'_>,
    block: &mut [WordColumn],
) -> usize {
    let Pass {
        modulus,
        targets,
        offset,
        sources,
    } = *pass;
    let radix = (1 << RADIX_BITS) % u64::from(modulus.p);
    let place = |source: usize| source % PARTS * (SOURCES_PER_PASS / PARTS) + source / PARTS;
    let mut factors = [ZERO_LINE; LANES];
    for (index, source) in (0..SOURCES_PER_PASS).zip(sources) {
        for (line, &factor) in factors.iter_mut().zip(&block[source.column].0) {
            line.0[place(index)] = factor;
        }
    }

    let vectors = sources.len().div_ceil(WIDTH * PARTS);
    let mut coefficients = [ZERO_LINE; T];
    let (tiles, _) = targets.as_chunks::<T>();
    for (tile, at) in tiles.iter().zip((offset..).step_by(T)) {
        for (index, source) in (0..SOURCES_PER_PASS).zip(sources) {
            for (line, &c) in coefficients
                .iter_mut()
                .zip(&source.coefficients[at..at + T])
            {
                line.0[place(index)] = c.into();
            }
        }
        for (lane, factors) in factors.iter().enumerate() {
            let (sums, highs) = dot_products::<T, PARTS>(&coefficients, factors, vectors);
            for ((&target, mut sum), high) in tile.iter().zip(sums).zip(highs) {
                if PARTS > 1 {
                    // The whole sum is high·2^32 + low, where both are below 2^36.
                    let low = sum.wrapping_sub(high << RADIX_BITS);
                    let carried = (high >> RADIX_BITS) * u64::from(modulus.square_of_radix);
                    sum = modulus.fold_word(low + low_half(high) * radix + carried);
                }
                let entry = &mut block[target as usize].0[lane];
                *entry = modulus.fold_word(*entry + sum);
            }
        }
    }
    tiles.len() * T
}

/// Tells the compiler that a residue has 32 bits, for which vector units have a product.
#[inline(always)]
fn low_half(word: u64) -> u64 {
    u64::from(word as u32)
}

/// The dot products of the `factors` with each of the `lines` modulo 2^64, over this many `vectors` of each
/// part. Beside them are the sums of the high halves of their steps, which tell what overflowed.
#[inline(always)]
fn dot_products<const T: usize, const PARTS: usize>(
    lines: &[Line; T],
    factors: &Line,
    vectors: usize,
) -> ([u64; T], [u64; T]) {
    let part_length = SOURCES_PER_PASS / PARTS;
    let mut sums = [0u64; T];
    let mut highs = [0; T];
    for step in 0..WIDTH * vectors.min(part_length / WIDTH) {
        for ((line, sum), high) in lines.iter().zip(&mut sums).zip(&mut highs) {
            let mut products = 0;
            for part in 0..PARTS {
                let place = part * part_length + step;
                products += low_half(line.0[place]) * low_half(factors.0[place]);
            }
            *sum = sum.wrapping_add(products);
            *high += products >> RADIX_BITS;
        }
    }
    (sums, highs)
}
