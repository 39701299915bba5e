//! Sums of products of long numbers, in a residue number system.
//!
//! A number is held as its residues modulo short primes, the *channels*, whose product exceeds any sum of
//! products. A product of two numbers then takes one multiplication for each channel, and no carries, where
//! their words would take quadratically many. Only the conversions are quadratic, and they are rare.
//!
//! Reference: Doliskani, Giorgi, Lebreton and Schost, "Simultaneous conversions with the residue number
//! system using linear algebra" (2018).

use smallvec::SmallVec;

use super::place::{LANES, Place};
use super::vector::Simd;
use super::{Source, multiversion};

/// The channels are the largest primes below 2 to this power.
pub(crate) const CHANNEL_BITS: u32 = 28;

/// A conversion takes or gives a number in *limbs* of this length.
pub(crate) const LIMB_BITS: u32 = 26;

/// The channels of a prime of four words, which need no allocation.
pub(crate) const INLINE_CHANNELS: usize = 20;

/// The product of two residues is little more than 2^56, so a word takes this many.
const PRODUCTS_PER_FOLD: usize = 240;

/// The residues of one number. Each may exceed its prime by a little.
pub(crate) type Residues = SmallVec<[u32; INLINE_CHANNELS]>;

/// The sums of one entry of each row.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Sums {
    /// One for each channel, followed by any that the caller keeps. There are none while all is zero.
    pub(crate) places: Vec<Place>,
    /// At most how many products each sum has taken since it was short. It is zero in a source.
    pub(crate) load: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Channel {
    pub(crate) prime: u32,
    /// 2³² modulo the prime, which is short.
    wrap: u32,
    /// Minus the inverse of the prime, modulo 2³².
    multiplier: u32,
}

#[inline(always)]
fn product(a: u64, b: u32) -> u64 {
    u64::from(a as u32) * u64::from(b)
}

impl Channel {
    pub(crate) fn new(prime: u32) -> Self {
        // Each step of Newton's iteration doubles the number of right bits.
        let refine = |x: u32| x.wrapping_mul(2u32.wrapping_sub(prime.wrapping_mul(x)));
        Self {
            prime,
            wrap: prime.wrapping_neg() % prime,
            multiplier: (0..u32::BITS.ilog2())
                .fold(1, |x, _| refine(x))
                .wrapping_neg(),
        }
    }

    /// A number below 2^50 with the residue of `x`.
    #[inline(always)]
    fn fold(self, x: u64) -> u64 {
        product(x >> u32::BITS, self.wrap) + u64::from(x as u32)
    }

    /// Montgomery's reduction: a short number with the residue of `x` / 2³².
    #[inline(always)]
    fn divide_by_radix(self, x: u64) -> u64 {
        let x = self.fold(x);
        (x + product(product(x, self.multiplier), self.prime)) >> u32::BITS
    }
}

/// The tables that take a number to its residues, and residues to a number that is congruent to it.
pub(crate) struct Conversions {
    pub(crate) channels: Vec<Channel>,
    /// For each channel, the residue of 2³² times the place value of each limb.
    pub(crate) place_values: Vec<Vec<u32>>,
    /// For each prime q, the residue of 2⁶⁴·q/M, where M is the product of all.
    pub(crate) inverses: Vec<u32>,
    /// For each prime q, 2 to the `FRACTION_BITS` over q.
    pub(crate) reciprocals: Vec<u32>,
    /// For each limb, that of a number for each M/q, and last that of one for −M.
    pub(crate) cofactors: Vec<Vec<u32>>,
}

pub(crate) const FRACTION_BITS: u32 = 52;

#[inline(always)]
fn dot<const N: usize>(factors: &[u32], places: &[Place<N>]) -> Place<N> {
    let mut sum = [0; N];
    for (&factor, place) in factors.iter().zip(places) {
        for (sum, &word) in sum.iter_mut().zip(&place.0) {
            *sum += product(word, factor);
        }
    }
    Place(sum)
}

impl Conversions {
    /// From the `limbs` of a number to its `residues`.
    #[inline(always)]
    pub(crate) fn split<const N: usize>(&self, limbs: &[Place<N>], residues: &mut [Place<N>]) {
        for ((residue, channel), values) in residues
            .iter_mut()
            .zip(&self.channels)
            .zip(&self.place_values)
        {
            *residue = dot(values, limbs);
            for word in &mut residue.0 {
                *word = channel.divide_by_radix(*word);
            }
        }
    }

    /// From `sums` in the channels, which this spoils, to `limbs` whose carries are put off. The sums stand
    /// for a number x below M/4, and are followed by a spare place.
    ///
    /// By the Chinese remainder theorem, x = Σ d·M/q − k·M for certain digits d, and k is Σ d/q rounded.
    #[inline(always)]
    pub(crate) fn join<const N: usize>(&self, sums: &mut [Place<N>], limbs: &mut [Place<N>]) {
        for ((sum, channel), &inverse) in sums.iter_mut().zip(&self.channels).zip(&self.inverses) {
            for word in &mut sum.0 {
                *word = channel.divide_by_radix(product(channel.divide_by_radix(*word), inverse));
            }
        }
        let quotient = dot(&self.reciprocals, sums).0;
        sums[self.channels.len()].0 =
            quotient.map(|k| (k + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS);
        for (limb, cofactors) in limbs.iter_mut().zip(&self.cofactors) {
            *limb = dot(cofactors, sums);
        }
    }
}

multiversion! {
    /// [`Conversions::split`] in all the lanes.
    fn split[_](conversions: &Conversions, limbs: &[Place], residues: &mut [Place]) {
        conversions.split(limbs, residues);
    }
}

multiversion! {
    /// [`Conversions::join`] in all the lanes.
    fn join[_](conversions: &Conversions, sums: &mut [Place], limbs: &mut [Place]) {
        conversions.join(sums, limbs);
    }
}

/// A coefficient, of which the kernel needs only the residues.
#[derive(Clone, Debug)]
pub(crate) struct Coefficient {
    pub(crate) residues: Residues,
    /// The number itself.
    pub(crate) words: SmallVec<[u64; 4]>,
}

impl PartialEq for Coefficient {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

multiversion! {
    /// `block[targets[i]] += Σ source.coefficients[offset + i] * block[source.column]`. A column that is
    /// not zero has this many `places`.
    fn accumulate[simd](
        channels: &[Channel],
        places: usize,
        block: &mut [Sums],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, Coefficient>],
    ) {
        for run in sources.chunks(PRODUCTS_PER_FOLD / 2) {
            for &target in targets {
                make_room(channels, places, &mut block[target as usize], run.len());
            }
            let nonzero = run.iter().filter(|source| !block[source.column].places.is_empty());
            let nonzero: SmallVec<[_; 32]> = nonzero.copied().collect();
            let rest = add_sources::<_, 6>(simd, channels.len(), block, targets, offset, &nonzero);
            let rest = add_sources::<_, 2>(simd, channels.len(), block, targets, offset, rest);
            add_sources::<_, 1>(simd, channels.len(), block, targets, offset, rest);
        }
    }
}

/// Makes `sums` ready to take this `count` of products.
#[inline(always)]
fn make_room(channels: &[Channel], places: usize, sums: &mut Sums, count: usize) {
    sums.places.resize(places, Place::default());
    sums.load += count;
    if sums.load > PRODUCTS_PER_FOLD {
        sums.load = count;
        for (place, channel) in sums.places.iter_mut().zip(channels) {
            place.0 = place.0.map(|sum| channel.fold(sum));
        }
    }
}

/// Adds the `sources` in passes of `N`, and returns those that are left over.
#[inline(always)]
fn add_sources<'a, 'b, S: Simd, const N: usize>(
    simd: S,
    channels: usize,
    block: &mut [Sums],
    targets: &[u32],
    offset: usize,
    sources: &'a [Source<'b, Coefficient>],
) -> &'a [Source<'b, Coefficient>] {
    let (passes, rest) = sources.as_chunks::<N>();
    for pass in passes {
        let taken: [_; N] =
            std::array::from_fn(|i| std::mem::take(&mut block[pass[i].column].places));
        let values: [_; N] = std::array::from_fn(|i| &taken[i][..channels]);
        for (place, &target) in (offset..).zip(targets) {
            let mut residues = [&[][..]; N];
            for (residues, source) in residues.iter_mut().zip(pass) {
                *residues = &source.coefficients[place].residues[..channels];
            }
            let sums = &mut block[target as usize].places[..channels];
            for channel in 0..channels {
                for lane in (0..LANES).step_by(S::WIDTH) {
                    let mut sum = simd.load(&sums[channel].0[lane..]);
                    for i in 0..N {
                        let value = simd.load(&values[i][channel].0[lane..]);
                        sum = simd.add(
                            sum,
                            simd.mul_low(simd.splat_halves(residues[i][channel]), value),
                        );
                    }
                    simd.store(&mut sums[channel].0[lane..], sum);
                }
            }
        }
        for (source, places) in pass.iter().zip(taken) {
            block[source.column].places = places;
        }
    }
    rest
}
