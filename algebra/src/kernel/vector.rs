//! Vectors of 64-bit words, for each instruction set.

/// The operations that the word kernels need. Holding a value proves that the processor has them.
pub(crate) trait Simd: Copy {
    type Vector: Copy;
    /// Words in a vector.
    const WIDTH: usize;
    /// Vector registers, which bound the size of a tile.
    const REGISTERS: usize;

    /// The widest vectors of at most four words that this processor has.
    fn narrow(self) -> impl Simd;
    /// The vector with `word` in every place.
    fn splat(self, word: u64) -> Self::Vector;
    /// The vector with `half` in both halves of every word.
    fn splat_halves(self, half: u32) -> Self::Vector;
    /// The first `WIDTH` words.
    fn load(self, words: &[u64]) -> Self::Vector;
    /// Overwrites the first `WIDTH` words.
    fn store(self, words: &mut [u64], vector: Self::Vector);
    /// The sums of the words, modulo 2^64.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The full products of the low halves.
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The high halves, moved down.
    fn high(self, a: Self::Vector) -> Self::Vector;
    /// `a - b·2^32` in each word, modulo 2^64.
    fn subtract_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each half, the sum of the two products of its quarters, which must be below 2^15.
    fn mul_quarters(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each 32-bit half, `a - b` unless that is negative, and then `a`.
    fn subtract_if_able(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// Pairs of words in plain Rust, for any processor.
#[derive(Clone, Copy)]
pub(crate) struct Portable;

#[inline(always)]
fn zip(a: [u64; 2], b: [u64; 2], combine: impl Fn(u64, u64) -> u64) -> [u64; 2] {
    [combine(a[0], b[0]), combine(a[1], b[1])]
}

impl Simd for Portable {
    type Vector = [u64; 2];
    const WIDTH: usize = 2;
    const REGISTERS: usize = 8;

    #[inline(always)]
    fn narrow(self) -> impl Simd {
        self
    }
    #[inline(always)]
    fn splat(self, word: u64) -> [u64; 2] {
        [word; 2]
    }
    #[inline(always)]
    fn splat_halves(self, half: u32) -> [u64; 2] {
        [u64::from(half) << 32 | u64::from(half); 2]
    }
    #[inline(always)]
    fn load(self, words: &[u64]) -> [u64; 2] {
        [words[0], words[1]]
    }
    #[inline(always)]
    fn store(self, words: &mut [u64], vector: [u64; 2]) {
        words[..2].copy_from_slice(&vector);
    }
    #[inline(always)]
    fn add(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        zip(a, b, u64::wrapping_add)
    }
    #[inline(always)]
    fn mul_low(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        zip(a, b, |x, y| u64::from(x as u32) * u64::from(y as u32))
    }
    #[inline(always)]
    fn high(self, a: [u64; 2]) -> [u64; 2] {
        [a[0] >> 32, a[1] >> 32]
    }
    #[inline(always)]
    fn subtract_high(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        zip(a, b, |x, y| x.wrapping_sub(y << 32))
    }
    #[inline(always)]
    fn mul_quarters(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        zip(a, b, |x, y| {
            let product = |shift: u32| (x >> shift & 0xffff) * (y >> shift & 0xffff);
            product(0) + product(16) + ((product(32) + product(48)) << 32)
        })
    }
    /// Callers subtract from one half only, and from the low one only when the high one is zero.
    #[inline(always)]
    fn subtract_if_able(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        zip(a, b, |x, y| x.min(x.wrapping_sub(y)))
    }
}

/// Implements [`Simd`] for an x86-64 instruction set, given the names of its intrinsics.
#[cfg(target_arch = "x86_64")]
macro_rules! x86_simd {
    ($name:ident, $features:literal, $vector:ident, $width:literal, $registers:literal,
     $splat:ident, $splat32:ident, $load:ident, $store:ident, $add:ident, $mul:ident,
     $shift:ident, $sub32:ident, $min32:ident, $sub:ident, $shift_up:ident, $mul16:ident) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name(());

        impl $name {
            /// Safe to call only from code compiled for the same features.
            #[target_feature(enable = $features)]
            pub(crate) fn new() -> Self {
                Self(())
            }
        }

        impl Simd for $name {
            type Vector = std::arch::x86_64::$vector;
            const WIDTH: usize = $width;
            const REGISTERS: usize = $registers;

            /// Each of these instruction sets includes AVX2.
            #[inline(always)]
            fn narrow(self) -> impl Simd {
                Avx2(())
            }
            #[inline(always)]
            fn splat(self, word: u64) -> Self::Vector {
                // SAFETY: `self` exists only where the instruction set does.
                unsafe { std::arch::x86_64::$splat(word as i64) }
            }
            #[inline(always)]
            fn splat_halves(self, half: u32) -> Self::Vector {
                // SAFETY: `self` exists only where the instruction set does.
                unsafe { std::arch::x86_64::$splat32(half as i32) }
            }
            #[inline(always)]
            fn load(self, words: &[u64]) -> Self::Vector {
                // SAFETY: `self` proves the instruction set, and the slice spans one vector.
                unsafe { std::arch::x86_64::$load(words[..$width].as_ptr().cast()) }
            }
            #[inline(always)]
            fn store(self, words: &mut [u64], vector: Self::Vector) {
                // SAFETY: `self` proves the instruction set, and the slice spans one vector.
                unsafe { std::arch::x86_64::$store(words[..$width].as_mut_ptr().cast(), vector) }
            }
            #[inline(always)]
            fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
                // SAFETY: `self` exists only where the instruction set does.
                unsafe { std::arch::x86_64::$add(a, b) }
            }
            #[inline(always)]
            fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
                // SAFETY: `self` exists only where the instruction set does.
                unsafe { std::arch::x86_64::$mul(a, b) }
            }
            #[inline(always)]
            fn high(self, a: Self::Vector) -> Self::Vector {
                // SAFETY: `self` exists only where the instruction set does.
                unsafe { std::arch::x86_64::$shift::<32>(a) }
            }
            #[inline(always)]
            fn subtract_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
                // SAFETY: `self` exists only where the instruction set does.
                unsafe { std::arch::x86_64::$sub(a, std::arch::x86_64::$shift_up::<32>(b)) }
            }
            #[inline(always)]
            fn mul_quarters(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
                // SAFETY: `self` exists only where the instruction set does.
                unsafe { std::arch::x86_64::$mul16(a, b) }
            }
            #[inline(always)]
            fn subtract_if_able(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
                // SAFETY: `self` exists only where the instruction set does.
                unsafe { std::arch::x86_64::$min32(a, std::arch::x86_64::$sub32(a, b)) }
            }
        }
    };
}

#[cfg(target_arch = "x86_64")]
x86_simd! {
    Avx2, "avx2", __m256i, 4, 16,
    _mm256_set1_epi64x, _mm256_set1_epi32, _mm256_loadu_si256, _mm256_storeu_si256,
    _mm256_add_epi64, _mm256_mul_epu32, _mm256_srli_epi64, _mm256_sub_epi32, _mm256_min_epu32,
    _mm256_sub_epi64, _mm256_slli_epi64, _mm256_madd_epi16
}

#[cfg(target_arch = "x86_64")]
x86_simd! {
    Avx512, "avx512f,avx512bw", __m512i, 8, 32,
    _mm512_set1_epi64, _mm512_set1_epi32, _mm512_loadu_si512, _mm512_storeu_si512,
    _mm512_add_epi64, _mm512_mul_epu32, _mm512_srli_epi64, _mm512_sub_epi32, _mm512_min_epu32,
    _mm512_sub_epi64, _mm512_slli_epi64, _mm512_madd_epi16
}
