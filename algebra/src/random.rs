//! The source of every random choice.

use num_bigint::BigUint;
use rand::distr::Uniform;
use rand::{Rng, RngCore, SeedableRng};
use rand_chacha::ChaCha12Rng;

use crate::error::{Error, Result};

/// A ChaCha generator. Equal seeds give equal values on every machine, within one release.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::Random;
///
/// let roll = Random::from_seed(7).below(6);
/// assert!(roll < 6 && roll == Random::from_seed(7).below(6));
/// ```
#[derive(Clone, Debug)]
pub struct Random(ChaCha12Rng);

impl Random {
    /// A reproducible generator.
    pub fn from_seed(seed: u64) -> Self {
        Self(ChaCha12Rng::seed_from_u64(seed))
    }

    /// One of 2^64 independent generators for a seed, so that parallel work stays reproducible.
    pub fn from_stream(seed: u64, stream: u64) -> Self {
        let mut random = Self::from_seed(seed);
        random.0.set_stream(stream);
        random
    }

    /// One of 2^64 independent generators for a key of full length.
    pub(crate) fn from_key(key: [u8; 32], stream: u64) -> Self {
        let mut generator = ChaCha12Rng::from_seed(key);
        generator.set_stream(stream);
        Self(generator)
    }

    /// A generator seeded by the operating system.
    pub fn from_entropy() -> Result<Self> {
        ChaCha12Rng::try_from_os_rng()
            .map(Self)
            .map_err(|cause| Error::System(format!("the system's random source failed: {cause}")))
    }

    /// 64 uniform bits.
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A uniform integer in `0..bound`.
    ///
    /// # Panics
    /// If `bound` is zero.
    pub fn below(&mut self, bound: u64) -> u64 {
        assert!(bound > 0, "no integer is below zero");
        // Rejection sampling: draw as many bits as `bound - 1` has, until they are below `bound`.
        let mask = u64::MAX
            .checked_shr((bound - 1).leading_zeros())
            .unwrap_or(0);
        loop {
            let bits = if mask <= u32::MAX.into() {
                self.0.next_u32().into()
            } else {
                self.word()
            };
            if bits & mask < bound {
                return bits & mask;
            }
        }
    }

    /// Fills `values` with uniform integers below a non-zero `bound`. It seldom rejects a draw,
    /// whereas [`Self::below`] rejects up to half of them, which the processor cannot predict.
    pub(crate) fn fill_below(&mut self, bound: u64, values: &mut [u64]) {
        if let Ok(bound) = u32::try_from(bound) {
            let uniform = Uniform::new(0, bound).expect("the bound is not zero");
            return values.fill_with(|| self.0.sample(uniform).into());
        }
        let uniform = Uniform::new(0, bound).expect("the bound is not zero");
        for value in values {
            *value = self.0.sample(uniform);
        }
    }

    /// A uniform integer in `0..2^bits`.
    pub fn bits(&mut self, bits: u64) -> BigUint {
        let digit_bits = u64::from(u32::BITS);
        let digit_count = bits.div_ceil(digit_bits);
        let digits = (0..digit_count).map(|_| self.0.next_u32()).collect();
        BigUint::new(digits) >> (digit_bits * digit_count - bits)
    }

    /// A uniform integer in `0..bound`.
    ///
    /// # Panics
    /// If `bound` is zero.
    pub fn below_big(&mut self, bound: &BigUint) -> BigUint {
        assert!(bound.bits() > 0, "no integer is below zero");
        loop {
            let candidate = self.bits(bound.bits());
            if &candidate < bound {
                return candidate;
            }
        }
    }

    /// A uniform real in `[0, 1)`.
    pub fn unit(&mut self) -> f64 {
        self.0.random()
    }

    /// A real from the standard normal distribution.
    pub fn normal(&mut self) -> f64 {
        self.0.sample(rand_distr::StandardNormal)
    }
}
