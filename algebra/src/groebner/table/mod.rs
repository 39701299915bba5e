//! A table that holds every monomial of a computation once, so that a monomial is a small number.
//!
//! Exponents are packed several to a word. They start narrow, and the whole table widens when one
//! overflows. A hash table with linear probing finds the number of a packed monomial.
//!
//! | file | holds |
//! |---|---|
//! | `packing.rs` | arithmetic on packed exponents |
//! | `products.rs`, `memos.rs` | the multiples of many monomials at once |
//! | `sorting.rs`, `keys.rs` | comparing monomials, and integers that compare as they do |
//! | `masks.rs` | a quick test that one monomial does not divide another |
//! | `frontier.rs`, `radix_heap.rs` | the small table of one division |

mod frontier;
mod keys;
mod masks;
mod memos;
mod packing;
mod products;
mod radix_heap;
mod sorting;

use std::sync::{Arc, OnceLock};

use crate::error::{Error, Result};
use crate::monomial::{Monomial, position};
use crate::order::Order;
pub(crate) use frontier::Frontier;
pub(crate) use keys::Keys;
pub(super) use memos::{Memo, Memos};
use packing::Packing;
pub(super) use products::Multiplier;

/// A monomial's place in a [`MonomialTable`].
pub(crate) type MonomialId = u32;

/// Stands for a monomial that the table lacks. So does every number that has this bit.
pub(super) const UNKNOWN: MonomialId = 1 << (MonomialId::BITS - 1);

/// Small systems never outgrow this many slots.
const FIRST_SLOT_COUNT: usize = 256;

/// There are at least this many slots for each monomial, so that few look-ups pass more than one.
const SLOTS_PER_MONOMIAL: usize = 3;

pub(crate) struct MonomialTable {
    variables: usize,
    order: Order,
    is_grevlex: bool,
    /// The order's matrix, once a sort has asked for it.
    matrix: Arc<OnceLock<Option<Vec<Vec<i64>>>>>,
    packing: Packing,
    /// The number of words in a monomial.
    stride: usize,
    /// The monomials, end to end.
    words: Vec<u64>,
    degrees: Vec<u64>,
    /// The bits that any monomial has. As a monomial, this is a multiple of them all.
    union: Vec<u64>,
    /// The hash table. Its length is a power of two, and an empty slot holds [`UNKNOWN`].
    slots: Vec<MonomialId>,
}

/// The outcome of a look-up.
struct Slot {
    place: usize,
    /// [`UNKNOWN`] if the slot is empty.
    id: MonomialId,
}

/// Knuth's multiplicative hash, by the golden ratio. The high bits of a product are its best, so the
/// bytes are reversed.
#[inline(always)]
pub(super) fn hash(words: &[u64]) -> u64 {
    hash_each(words.iter().copied())
}

#[inline(always)]
fn hash_each(words: impl Iterator<Item = u64>) -> u64 {
    let mix =
        |state: u64, word: u64| (state.rotate_left(32) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    words.fold(0, mix).swap_bytes()
}

/// Whether two packed monomials are equal, without a branch for each word.
#[inline(always)]
fn are_equal(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).fold(0, |bits, (a, b)| bits | a ^ b) == 0
}

/// Evaluates `body` with a buffer of `stride` words. A short one is an array, so that its length is
/// known at compile time and the loops over it unroll.
macro_rules! with_buffer {
    ($stride:expr, |$buffer:ident| $body:expr) => {
        with_buffer!($stride, $buffer, $body, 1 2 3 4)
    };
    ($stride:expr, $buffer:ident, $body:expr, $($length:literal)*) => {
        match $stride {
            $($length => {
                let $buffer = [0u64; $length];
                $body
            })*
            stride => {
                let $buffer = $crate::groebner::table::Buffer::from_elem(0, stride);
                $body
            }
        }
    };
}
use with_buffer;

/// Room for a packed monomial, which is seldom too long for the stack.
type Buffer = smallvec::SmallVec<[u64; 16]>;

impl MonomialTable {
    pub(crate) fn new(variables: usize, order: &Order) -> Self {
        Self::with_packing(
            variables,
            order,
            Packing::first(variables),
            FIRST_SLOT_COUNT,
        )
    }

    /// An empty table that packs its monomials as this one does, with room for `capacity` of them.
    pub(super) fn companion(&self, capacity: usize) -> Self {
        let slot_count = (SLOTS_PER_MONOMIAL * capacity)
            .next_power_of_two()
            .max(FIRST_SLOT_COUNT);
        Self {
            matrix: self.matrix.clone(),
            ..Self::with_packing(self.variables, &self.order, self.packing, slot_count)
        }
    }

    fn with_packing(variables: usize, order: &Order, packing: Packing, slot_count: usize) -> Self {
        let capacity = slot_count / SLOTS_PER_MONOMIAL + 1;
        let stride = variables.div_ceil(packing.fields()).max(1);
        Self {
            variables,
            order: order.clone(),
            is_grevlex: order.is_grevlex(),
            matrix: Arc::default(),
            packing,
            stride,
            words: Vec::with_capacity(capacity * stride),
            degrees: Vec::with_capacity(capacity),
            slots: vec![UNKNOWN; slot_count],
            union: vec![0; stride],
        }
    }

    pub(super) fn len(&self) -> usize {
        self.degrees.len()
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.variables
    }

    pub(super) fn order(&self) -> &Order {
        &self.order
    }

    pub(super) fn packing(&self) -> Packing {
        self.packing
    }

    pub(super) fn stride(&self) -> usize {
        self.stride
    }

    #[inline]
    pub(super) fn words(&self, id: MonomialId) -> &[u64] {
        &self.words[id as usize * self.stride..][..self.stride]
    }

    #[inline]
    pub(crate) fn degree(&self, id: MonomialId) -> u64 {
        self.degrees[id as usize]
    }

    pub(super) fn exponents(&self, id: MonomialId) -> impl Iterator<Item = u32> {
        let words = self.words(id);
        (0..self.variables).map(move |variable| self.packing.exponent(words, variable))
    }

    /// The variables that occur in a monomial, each with its exponent.
    pub(crate) fn powers(&self, id: MonomialId) -> impl Iterator<Item = (usize, u32)> {
        self.packing.powers(self.words(id))
    }

    pub(crate) fn monomial(&self, id: MonomialId) -> Monomial {
        self.unpack(self.words(id))
    }

    pub(super) fn unpack(&self, words: &[u64]) -> Monomial {
        let exponent = |variable| self.packing.exponent(words, variable);
        (0..self.variables).map(exponent).collect()
    }

    #[inline]
    pub(crate) fn divides(&self, a: MonomialId, b: MonomialId) -> bool {
        self.packing.divides(self.words(a), self.words(b))
    }

    /// Whether `a` and `b` are terms of vectors, in different [positions](position).
    #[inline]
    pub(super) fn differ_in_position(&self, a: MonomialId, b: MonomialId) -> bool {
        let position = |id| self.packing.exponent(self.words(id), position::RISING);
        self.order.has_positions() && position(a) != position(b)
    }

    /// The id of the monomial with these `exponents`, which is added if it is new.
    pub(crate) fn intern(&mut self, exponents: &[u32]) -> Result<MonomialId> {
        while !exponents
            .iter()
            .all(|&exponent| self.packing.holds(exponent))
        {
            self.widen()?;
        }
        let mut words = Buffer::from_elem(0, self.stride);
        self.packing.pack(exponents, &mut words);
        Ok(self.intern_packed(&words))
    }

    /// The same for a monomial that is packed as this table's are.
    #[inline]
    pub(super) fn intern_packed(&mut self, words: &[u64]) -> MonomialId {
        match self.find(words) {
            Slot { place, id: UNKNOWN } => self.insert(place, words),
            Slot { id, .. } => id,
        }
    }

    pub(super) fn lcm(&mut self, a: MonomialId, b: MonomialId) -> MonomialId {
        let both = self.words(a).iter().zip(self.words(b));
        let lcm: Buffer = both.map(|(&a, &b)| self.packing.lcm(a, b)).collect();
        self.intern_packed(&lcm)
    }

    /// The quotient of `a` by its divisor `b`.
    pub(crate) fn quotient(&mut self, a: MonomialId, b: MonomialId) -> MonomialId {
        let both = self.words(a).iter().zip(self.words(b));
        let quotient: Buffer = both.map(|(a, b)| a - b).collect();
        self.intern_packed(&quotient)
    }

    /// Whether `lcm` is the least common multiple of `a` and `b`.
    pub(super) fn is_lcm(&self, lcm: MonomialId, a: MonomialId, b: MonomialId) -> bool {
        let both = self.words(a).iter().zip(self.words(b));
        both.zip(self.words(lcm))
            .all(|((&a, &b), &lcm)| self.packing.lcm(a, b) == lcm)
    }

    /// The slot that holds these `words`, or else the empty one where they belong.
    #[inline(always)]
    fn find(&self, words: &[u64]) -> Slot {
        let mut place = hash(words) as usize;
        loop {
            place &= self.slots.len() - 1;
            let id = self.slots[place];
            if id == UNKNOWN
                || are_equal(
                    &self.words[id as usize * words.len()..][..words.len()],
                    words,
                )
            {
                return Slot { place, id };
            }
            place += 1;
        }
    }

    /// Adds a new monomial, whose empty slot is at `place`.
    #[inline(always)]
    fn insert(&mut self, place: usize, words: &[u64]) -> MonomialId {
        let id = self.len() as MonomialId;
        self.words.extend_from_slice(words);
        self.degrees.push(self.packing.degree(words));
        for (bits, word) in self.union[..words.len()].iter_mut().zip(words) {
            *bits |= word;
        }
        self.slots[place] = id;
        if SLOTS_PER_MONOMIAL * self.len() > self.slots.len() {
            self.double_slots();
        }
        id
    }

    #[cold]
    fn double_slots(&mut self) {
        // The old slots are freed first, which keeps the peak of memory down.
        let length = 2 * std::mem::take(&mut self.slots).len();
        self.slots = vec![UNKNOWN; length];
        for (id, words) in (0..).zip(self.words.chunks_exact(self.stride)) {
            let mut place = hash(words) as usize & (length - 1);
            while self.slots[place] != UNKNOWN {
                place = (place + 1) & (length - 1);
            }
            self.slots[place] = id;
        }
    }

    /// Doubles the width of the exponents. Ids do not change.
    #[cold]
    pub(super) fn widen(&mut self) -> Result<()> {
        let packing = self.packing.doubled().ok_or(Error::ExponentOverflow)?;
        let mut wider = Self::with_packing(self.variables, &self.order, packing, self.slots.len());
        for id in 0..self.len() as MonomialId {
            wider.intern(&self.monomial(id))?;
        }
        *self = wider;
        Ok(())
    }
}
