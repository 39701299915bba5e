//! Blocks modulo a prime of several words, whose sums of products are taken in a residue number system.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use super::BlockArithmetic;
use crate::field::{LargePrimeField, PrimeField, Residue};
use crate::kernel::Source;
use crate::kernel::channels::{
    self, CHANNEL_BITS, Channel, Coefficient, Conversions, FRACTION_BITS, INLINE_CHANNELS,
    LIMB_BITS, Sums,
};
use crate::kernel::place::{LANES, Place};
use crate::number::is_prime_word;
use crate::random::Random;
use crate::ring::{FiniteField, Ring, invert};

/// A sum has fewer than 2³² products, and must stay below a quarter of the channels' product.
const SPARE_BITS: u64 = 34;

/// Room for the places of one number.
type Scratch<const N: usize> = SmallVec<[Place<N>; INLINE_CHANNELS + 4]>;

pub(crate) struct ChannelBlocks {
    field: LargePrimeField,
    conversions: Arc<Conversions>,
    word_count: usize,
}

/// The tables for one `field`. A number that is joined comes out times the radix of its reduction.
pub(in crate::field) fn conversions(field: &LargePrimeField) -> Conversions {
    let p = field.size();
    let mut primes = Vec::new();
    let mut product = BigUint::from(1u8);
    for q in (2..1 << CHANNEL_BITS).rev().filter(|&q| is_prime_word(q)) {
        if product.bits() > 2 * p.bits() + SPARE_BITS {
            break;
        }
        product *= q;
        primes.push(PrimeField::unchecked(q));
    }
    let limbs = 0..p.bits().div_ceil(LIMB_BITS.into()) as usize;
    let cofactors = primes
        .iter()
        .map(|q| &product / q.characteristic())
        .collect_vec();
    let minus_product = &p - &product % &p;
    let scaled = cofactors
        .iter()
        .chain([&minus_product])
        .map(|n| field.element(&(n << field.radix_bits())))
        .collect_vec();
    let place_values = |q: &PrimeField| {
        let value = |limb: usize| q.pow(&2, u64::from(u32::BITS + LIMB_BITS * limb as u32)) as u32;
        limbs.clone().map(value).collect()
    };
    let inverse = |(q, cofactor): (&PrimeField, _)| {
        q.mul(
            &q.pow(&2, u64::BITS.into()),
            &invert(q, &q.element(cofactor)),
        ) as u32
    };
    Conversions {
        channels: primes
            .iter()
            .map(|q| Channel::new(q.characteristic() as u32))
            .collect(),
        place_values: primes.iter().map(place_values).collect(),
        inverses: primes.iter().zip(&cofactors).map(inverse).collect(),
        reciprocals: primes
            .iter()
            .map(|q| ((1 << FRACTION_BITS) / q.characteristic()) as u32)
            .collect(),
        cofactors: limbs
            .clone()
            .map(|index| {
                scaled
                    .iter()
                    .map(|n| limb(|i| n.words().get(i).copied(), index) as u32)
                    .collect()
            })
            .collect(),
    }
}

/// The words of Σ `limbs[i]` · 2^(26i), lowest first, followed by zeros without end.
#[inline]
fn words_of(mut limbs: impl Iterator<Item = u64>) -> impl Iterator<Item = u64> {
    let mut pending = 0u128;
    let mut shift = 0;
    std::iter::repeat_with(move || {
        while shift < u64::BITS {
            pending += u128::from(limbs.next().unwrap_or(0)) << shift;
            shift += LIMB_BITS;
        }
        let word = pending as u64;
        pending >>= u64::BITS;
        shift -= u64::BITS;
        word
    })
}

/// The limb with this `index` of the number that has each `word`.
#[inline]
fn limb(word: impl Fn(usize) -> Option<u64>, index: usize) -> u64 {
    let bit = index * LIMB_BITS as usize;
    let word = |i: usize| u128::from(word(bit / u64::BITS as usize + i).unwrap_or(0));
    let both = word(1) << u64::BITS | word(0);
    (both >> (bit % u64::BITS as usize)) as u64 & ((1 << LIMB_BITS) - 1)
}

impl ChannelBlocks {
    pub(crate) fn new(field: LargePrimeField) -> Self {
        Self {
            conversions: field.conversions(),
            word_count: field.zero().words().len(),
            field,
        }
    }

    fn channel_count(&self) -> usize {
        self.conversions.channels.len()
    }

    /// After its channels, a settled column has the words of its entries.
    fn place_count(&self) -> usize {
        self.channel_count() + self.word_count
    }

    fn room_for_limbs<const N: usize>(&self) -> Scratch<N> {
        smallvec![Place::default(); self.conversions.cofactors.len()]
    }

    /// The element in one `lane` of joined `limbs`.
    fn element_of<const N: usize>(&self, limbs: &[Place<N>], lane: usize) -> Residue {
        self.field
            .divide_by_radix(words_of(limbs.iter().map(|limb| limb.0[lane])))
    }
}

impl BlockArithmetic for ChannelBlocks {
    type Field = LargePrimeField;
    type Scalar = Coefficient;
    type Column = Sums;
    type Narrow = Self;
    const LANES: usize = LANES;

    fn field(&self) -> &LargePrimeField {
        &self.field
    }

    fn to_scalar(&self, a: &Residue) -> Coefficient {
        let mut limbs = self.room_for_limbs();
        for (index, place) in limbs.iter_mut().enumerate() {
            place.0 = [limb(|i| a.words().get(i).copied(), index)];
        }
        let mut residues: Scratch<1> = smallvec![Place::default(); self.channel_count()];
        self.conversions.split(&limbs, &mut residues);
        Coefficient {
            residues: residues.iter().map(|residue| residue.0[0] as u32).collect(),
            words: SmallVec::from_slice(a.words()),
        }
    }

    fn to_element(&self, a: &Coefficient) -> Residue {
        Residue::from_words(&a.words)
    }

    fn zero_scalar(&self) -> Coefficient {
        Coefficient {
            residues: smallvec![0; self.channel_count()],
            words: smallvec![0; self.word_count],
        }
    }

    fn zero_column(&self) -> Sums {
        Sums::default()
    }

    fn settle(&self, column: &mut Sums) -> bool {
        if column.places.is_empty() {
            return false;
        }
        if std::mem::take(&mut column.load) > 0 {
            let mut limbs = self.room_for_limbs();
            channels::join(&self.conversions, &mut column.places, &mut limbs);
            let (residues, words) = column.places.split_at_mut(self.channel_count());
            for lane in 0..LANES {
                for (place, &word) in words.iter_mut().zip(self.element_of(&limbs, lane).words()) {
                    place.0[lane] = word;
                }
            }
            for (index, place) in limbs.iter_mut().enumerate() {
                place.0 = std::array::from_fn(|lane| {
                    limb(|i| words.get(i).map(|word| word.0[lane]), index)
                });
            }
            channels::split(&self.conversions, &limbs, residues);
        }
        if column.places[self.channel_count()..]
            .iter()
            .all(|word| *word == Place::default())
        {
            *column = Sums::default();
        }
        !column.places.is_empty()
    }

    fn get(&self, column: &Sums, lane: usize) -> Coefficient {
        if column.load == 0 {
            return self.get_settled(column, lane);
        }
        let sums = column.places[..=self.channel_count()].iter();
        let mut sums: Scratch<1> = sums.map(|place| Place([place.0[lane]])).collect();
        let mut limbs = self.room_for_limbs();
        self.conversions.join(&mut sums, &mut limbs);
        self.to_scalar(&self.element_of(&limbs, 0))
    }

    fn get_settled(&self, column: &Sums, lane: usize) -> Coefficient {
        let mut entry = self.zero_scalar();
        if let Some((residues, words)) = column.places.split_at_checked(self.channel_count()) {
            for (residue, place) in entry.residues.iter_mut().zip(residues) {
                *residue = place.0[lane] as u32;
            }
            for (word, place) in entry.words.iter_mut().zip(words) {
                *word = place.0[lane];
            }
        }
        entry
    }

    fn set(&self, column: &mut Sums, lane: usize, value: Coefficient) {
        column.places.resize(self.place_count(), Place::default());
        let residues = value.residues.iter().map(|&residue| residue.into());
        for (place, word) in column
            .places
            .iter_mut()
            .zip(residues.chain(value.words.iter().copied()))
        {
            place.0[lane] = word;
        }
    }

    fn accumulate(
        &self,
        block: &mut [Sums],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, Coefficient>],
    ) {
        channels::accumulate(
            &self.conversions.channels,
            self.place_count(),
            block,
            targets,
            offset,
            sources,
        );
    }

    /// The multipliers are words, which are cheaper to draw and leave the error small enough.
    fn entropy(&self) -> Option<f64> {
        Some((self.field.bits() - 1).min(u64::BITS.into()) as f64)
    }

    fn random_column(&self, random: &mut Random) -> Sums {
        let mut column = Sums::default();
        for lane in 0..LANES {
            let multiplier = if self.field.bits() > u64::BITS.into() {
                self.field.with_words([random.word()].into_iter())
            } else {
                self.field.random_element(random)
            };
            self.set(&mut column, lane, self.to_scalar(&multiplier));
        }
        column
    }
}
