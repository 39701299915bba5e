//! Products of polynomials over GF(2) that fit in a word, modulo another.
//!
//! Bit i of a word is the coefficient of x^i, so a product of polynomials is a multiplication
//! without carries. Two more such products reduce it by Barrett's method, as in
//! `ring/word_residues.rs`. For polynomials the estimated quotient is exact. One factor and the
//! constants are shifted to the top of their words, so that each division by x^degree just takes a high word.

/// A polynomial over GF(2), prepared for reduction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    degree: u32,
    /// The modulus without its leading term, shifted to the top.
    lower: u64,
    /// The quotient of x^(2·degree) by the modulus, likewise.
    reciprocal: u64,
}

impl Modulus {
    /// The polynomial with these bits, of degree 1 to 64.
    pub(crate) fn new(bits: u128) -> Self {
        let degree = bits.ilog2();
        let lower = (bits ^ 1 << degree) as u64;
        // Long division of x^(2·degree), whose first step is already taken.
        let mut rest = u128::from(lower) << degree;
        let mut reciprocal = 0u64;
        while let Some(shift) = rest.checked_ilog2().and_then(|top| top.checked_sub(degree)) {
            rest ^= bits << shift;
            reciprocal |= 1 << shift;
        }
        let slack = u64::BITS - degree;
        Self {
            degree,
            lower: lower << slack,
            reciprocal: reciprocal << slack,
        }
    }

    pub(crate) fn degree(&self) -> u32 {
        self.degree
    }

    /// The product of two reduced polynomials.
    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if super::Kernel::active() != super::Kernel::Portable {
            // SAFETY: the active kernel is supported, and all but the portable one have PCLMULQDQ.
            return unsafe { self.mul_x86(a, b) };
        }
        let multiply = |a: u64, b: u64| {
            let bits = (0..u64::BITS - b.leading_zeros()).filter(|i| b >> i & 1 == 1);
            bits.fold(0, |product, i| product ^ u128::from(a) << i)
        };
        let slack = u64::BITS - self.degree;
        let product = multiply(a << slack, b);
        let quotient =
            (product ^ multiply(self.reciprocal, (product >> u64::BITS) as u64)) >> u64::BITS;
        (product ^ multiply(self.lower, quotient as u64)) as u64 >> slack
    }

    /// `row += factor * other`.
    pub(crate) fn add_multiple(&self, row: &mut [u64], factor: u64, other: &[u64]) {
        #[cfg(target_arch = "x86_64")]
        if super::Kernel::active() != super::Kernel::Portable {
            // SAFETY: the active kernel is supported, and all but the portable one have PCLMULQDQ.
            return unsafe { self.add_multiple_x86(row, factor, other) };
        }
        add_products(row, other, |b| self.mul(factor, b));
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "pclmulqdq,sse4.1")]
    fn add_multiple_x86(&self, row: &mut [u64], factor: u64, other: &[u64]) {
        add_products(row, other, |b| self.mul_x86(factor, b));
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "pclmulqdq,sse4.1")]
    #[inline]
    fn mul_x86(&self, a: u64, b: u64) -> u64 {
        use std::arch::x86_64::{
            _mm_clmulepi64_si128, _mm_cvtsi64_si128, _mm_cvtsi128_si64, _mm_xor_si128,
        };
        let load = |word: u64| _mm_cvtsi64_si128(word as i64);
        let times_high_word = |word: u64, wide| _mm_clmulepi64_si128::<0x10>(load(word), wide);
        let slack = u64::BITS - self.degree;
        let product = _mm_clmulepi64_si128::<0>(load(a << slack), load(b));
        let quotient = _mm_xor_si128(product, times_high_word(self.reciprocal, product));
        _mm_cvtsi128_si64(_mm_xor_si128(
            product,
            times_high_word(self.lower, quotient),
        )) as u64
            >> slack
    }
}

/// Adds the `product` of each entry of `other` to `row`.
#[inline(always)]
fn add_products(row: &mut [u64], other: &[u64], product: impl Fn(u64) -> u64) {
    for (a, &b) in row.iter_mut().zip(other) {
        if b != 0 {
            *a ^= product(b);
        }
    }
}
