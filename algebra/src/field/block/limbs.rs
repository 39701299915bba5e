//! Blocks modulo a prime of several words, with reduction delayed in the limbs of a double-length sum.

use super::BlockArithmetic;
use crate::field::{LargePrimeField, Residue};
use crate::kernel::Source;
use crate::kernel::limbs::{self, LANES, LIMB_BITS, LIMB_MASK, Limbs, Place, Sums, TILE};
use crate::random::Random;
use crate::ring::FiniteField;

pub(crate) struct LimbBlocks {
    field: LargePrimeField,
    /// The number of tiles in an element.
    tiles: usize,
}

impl LimbBlocks {
    pub(crate) fn new(field: LargePrimeField) -> Self {
        let tiles = field.bits().div_ceil(u64::from(LIMB_BITS) * TILE as u64) as usize;
        Self { field, tiles }
    }

    fn limb_count(&self) -> usize {
        TILE * self.tiles
    }
}

/// The words of Σ `places[i]` · 2^(29i), lowest first, followed by zeros without end.
#[inline]
fn words_of(mut places: impl Iterator<Item = u64>) -> impl Iterator<Item = u64> {
    let mut pending = 0u128;
    let mut shift = 0;
    std::iter::repeat_with(move || {
        while shift < u64::BITS {
            pending += u128::from(places.next().unwrap_or(0)) << shift;
            shift += LIMB_BITS;
        }
        let word = pending as u64;
        pending >>= u64::BITS;
        shift -= u64::BITS;
        word
    })
}

/// The limb with this `index` of the number with these `words`.
#[inline]
fn limb(words: &[u64], index: usize) -> u32 {
    let bit = index * LIMB_BITS as usize;
    let word = |i: usize| u128::from(words.get(bit / u64::BITS as usize + i).map_or(0, |&w| w));
    let both = word(1) << u64::BITS | word(0);
    ((both >> (bit % u64::BITS as usize)) as u64 & LIMB_MASK) as u32
}

impl BlockArithmetic for LimbBlocks {
    type Field = LargePrimeField;
    type Scalar = Limbs;
    /// A settled column has only the places of one element, or none if it is zero.
    type Column = Sums;
    type Narrow = Self;
    const LANES: usize = LANES;

    fn field(&self) -> &LargePrimeField {
        &self.field
    }
    fn to_scalar(&self, a: &Residue) -> Limbs {
        (0..self.limb_count()).map(|i| limb(a.words(), i)).collect()
    }
    fn to_element(&self, a: &Limbs) -> Residue {
        let places = a.iter().map(|&limb| limb.into());
        self.field.with_words(words_of(places))
    }
    fn zero_column(&self) -> Sums {
        Sums::new()
    }

    fn settle(&self, column: &mut Sums) -> bool {
        if column.len() > self.limb_count() {
            for lane in 0..LANES {
                if column.iter().any(|place| place.0[lane] != 0) {
                    let value = self.get(column, lane);
                    self.set(column, lane, value);
                }
            }
            column.truncate(self.limb_count());
        }
        if column.iter().all(|place| *place == Place::default()) {
            column.clear();
        }
        !column.is_empty()
    }

    fn get(&self, column: &Sums, lane: usize) -> Limbs {
        if column.len() <= self.limb_count() {
            return self.get_settled(column, lane);
        }
        let places = column.iter().map(|place| place.0[lane]);
        self.to_scalar(&self.field.reduce(words_of(places)))
    }

    fn get_settled(&self, column: &Sums, lane: usize) -> Limbs {
        let mut limbs = Limbs::from_elem(0, self.limb_count());
        for (limb, place) in limbs.iter_mut().zip(column) {
            *limb = place.0[lane] as u32;
        }
        limbs
    }

    fn set(&self, column: &mut Sums, lane: usize, value: Limbs) {
        if column.is_empty() {
            column.resize(self.limb_count(), Place::default());
        }
        let limbs = value.iter().copied().chain(std::iter::repeat(0));
        for (place, limb) in column.iter_mut().zip(limbs) {
            place.0[lane] = limb.into();
        }
    }

    fn accumulate(
        &self,
        block: &mut [Sums],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, Limbs>],
    ) {
        limbs::accumulate(self.tiles, block, targets, offset, sources);
    }

    /// The multipliers are words, which are cheaper to draw and leave the error small enough.
    fn entropy(&self) -> Option<f64> {
        Some((self.field.bits() - 1).min(u64::BITS.into()) as f64)
    }
    fn random_column(&self, random: &mut Random) -> Sums {
        let mut column = Sums::new();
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
