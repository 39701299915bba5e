//! The inner loops, on plain words and bytes. All `unsafe` code of the engine is here.
//!
//! Each loop has a portable form, and faster ones that are chosen at run time:
//!
//! - `words` and `columns` serve odd primes below 2^31, through the interface in `vector`;
//! - `dots` is the portable form of the busiest of those loops, and `shorts` its form below 2^15;
//! - `bundles` serves several such primes at once;
//! - `long_words` serves primes of up to 64 bits, and `channels` longer ones, both on the words of `place`;
//! - `butterflies` serves the number-theoretic transform;
//! - `bits` serves GF(2);
//! - `bytes` serves GF(2^m) for m up to 8;
//! - `carryless` multiplies in GF(2^m) for m up to 64.
//!
//! F4 reduces many rows at once. They form a *block*, which is stored column by column, and each
//! row is one *lane* of every column. A step of the reduction adds multiples of some columns (the
//! *sources*) to others (the *targets*), which acts on all the lanes alike.
#![allow(unsafe_code)]

pub(crate) mod bits;
pub(crate) mod bundles;
pub(crate) mod butterflies;
pub(crate) mod bytes;
pub(crate) mod carryless;
pub(crate) mod channels;
pub(crate) mod columns;
mod dots;
#[cfg(feature = "unstable-benchmarks")]
mod exercise;
pub(crate) mod long_words;
pub(crate) mod place;
mod shorts;
mod vector;
pub(crate) mod words;

use std::sync::atomic::{AtomicU8, Ordering};

pub(crate) use words::SmallModulus;

use crate::error::{Error, Result};

/// The size in bytes of a cache line on x86-64.
const CACHE_LINE: usize = 64;

/// The value of [`ACTIVE`] before the first use of a kernel.
const UNDETECTED: u8 = u8::MAX;

/// An instruction set for the inner loops. All of them give the same results.
///
/// The widest one that the processor has is used, unless the environment variable
/// `ESCALIER_KERNEL` is `portable`, `avx2` or `avx512`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// Plain Rust, for any processor.
    Portable,
    /// 256-bit vectors on x86-64.
    Avx2,
    /// 512-bit vectors on x86-64.
    Avx512,
}

/// The discriminant of the active kernel. Once set, it is always a kernel that the processor
/// supports. The safety of every call into vector code depends on that.
static ACTIVE: AtomicU8 = AtomicU8::new(UNDETECTED);

impl Kernel {
    /// The kernels that this processor runs, narrowest first.
    pub fn available() -> Vec<Self> {
        [Self::Portable, Self::Avx2, Self::Avx512]
            .into_iter()
            .filter(|k| k.is_supported())
            .collect()
    }

    /// The kernel in use.
    #[inline]
    pub fn active() -> Self {
        match ACTIVE.load(Ordering::Relaxed) {
            0 => Self::Portable,
            1 => Self::Avx2,
            2 => Self::Avx512,
            _ => Self::detect(),
        }
    }

    /// Makes this the kernel of the whole process, if the processor has it.
    pub fn activate(self) -> Result<()> {
        if !self.is_supported() {
            return Err(Error::InvalidArgument(format!(
                "this processor lacks {}",
                self.name()
            )));
        }
        ACTIVE.store(self as u8, Ordering::Relaxed);
        Ok(())
    }

    /// The name that `ESCALIER_KERNEL` knows it by.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }

    /// Activates the kernel that the environment asks for, or else the widest one.
    #[cold]
    fn detect() -> Self {
        let available = Self::available();
        let wanted = std::env::var("ESCALIER_KERNEL");
        let forced = available
            .iter()
            .find(|kernel| wanted.as_deref() == Ok(kernel.name()));
        let widest = available.last().unwrap_or(&Self::Portable);
        let kernel = *forced.unwrap_or(widest);
        ACTIVE.store(kernel as u8, Ordering::Relaxed);
        kernel
    }

    fn is_supported(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        {
            let avx2 = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("pclmulqdq");
            let avx512 =
                is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw");
            match self {
                Self::Portable => true,
                Self::Avx2 => avx2,
                Self::Avx512 => avx2 && avx512,
            }
        }
        #[cfg(not(target_arch = "x86_64"))]
        {
            self == Self::Portable
        }
    }
}

/// Asks for `item` to be brought into the cache. Elsewhere than on x86-64 it does nothing.
#[inline(always)]
pub(crate) fn prefetch<T>(item: &T) {
    for offset in (0..size_of::<T>()).step_by(CACHE_LINE) {
        let _line = std::ptr::from_ref(item).cast::<i8>().wrapping_add(offset);
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 processor has the instruction, and it reads nothing.
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(_line)
        };
    }
}

/// A column of a block, with its multiples: `coefficients[i]` times it is added to target `i`.
#[derive(Debug)]
pub struct Source<'a, S> {
    pub(crate) column: usize,
    pub(crate) coefficients: &'a [S],
}

impl<S> Clone for Source<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Source<'_, S> {}

/// Defines a function whose body is compiled for each kernel and runs on the active one. The
/// body sees that kernel's [`vector::Simd`] value under the name in square brackets.
macro_rules! multiversion {
    ($(#[$doc:meta])* fn $name:ident[$simd:pat]($($arg:ident: $type:ty),* $(,)?) $(-> $output:ty)? $body:block) => {
        $(#[$doc])*
        pub(crate) fn $name($($arg: $type),*) $(-> $output)? {
            use $crate::kernel::vector;

            #[inline(always)]
            fn body($simd: impl vector::Simd, $($arg: $type),*) $(-> $output)? $body

            #[cfg(target_arch = "x86_64")]
            {
                #[target_feature(enable = "avx2")]
                fn avx2($($arg: $type),*) $(-> $output)? {
                    body(vector::Avx2::new(), $($arg),*)
                }
                #[target_feature(enable = "avx512f,avx512bw")]
                fn avx512($($arg: $type),*) $(-> $output)? {
                    body(vector::Avx512::new(), $($arg),*)
                }
                match $crate::kernel::Kernel::active() {
                    // SAFETY: the active kernel is always one that the processor supports.
                    $crate::kernel::Kernel::Avx512 => return unsafe { avx512($($arg),*) },
                    // SAFETY: as above.
                    $crate::kernel::Kernel::Avx2 => return unsafe { avx2($($arg),*) },
                    $crate::kernel::Kernel::Portable => {}
                }
            }
            body(vector::Portable, $($arg),*)
        }
    };
}
use multiversion;
