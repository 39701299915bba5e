//! A table that holds every monomial of a computation once, so that a monomial is a small number.
//!
//! Exponents are packed several to a word. They start 8 bits wide, and the whole table widens when
//! one overflows. A hash table with linear probing finds the number of a packed monomial.

mod frontier;
mod keys;
mod masks;
mod packing;
mod radix_heap;

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use crate::error::{Error, Result};
use crate::kernel::prefetch;
use crate::monomial::Monomial;
use crate::order::Order;
pub(crate) use frontier::Frontier;
use keys::KeyWord;
pub(crate) use keys::Keys;
use packing::Packing;

/// A monomial's place in a [`MonomialTable`].
pub(crate) type MonomialId = u32;

/// Stands for a monomial that the table lacks.
pub(super) const UNKNOWN: MonomialId = MonomialId::MAX;

/// The narrowest and widest exponents, in bits.
const FIRST_WIDTH: u32 = 8;
const LAST_WIDTH: u32 = 32;

/// Small systems never outgrow this many slots.
const FIRST_SLOT_COUNT: usize = 256;

/// With more slots than this the table has outgrown the cache, and prefetching pays.
const MOST_CACHED_SLOTS: usize = 1 << 15;

/// Under grevlex, a shorter list is sorted sooner without keys.
const SHORTEST_KEYED_SORT: usize = 256;

/// A shorter list is sorted sooner by one thread.
const SHORTEST_PARALLEL_SORT: usize = 4096;

pub(crate) struct MonomialTable {
    variables: usize,
    order: Order,
    is_grevlex: bool,
    /// The order's matrix, once a sort has asked for it.
    matrix: Arc<OnceLock<Option<Vec<Vec<i64>>>>>,
    packing: Packing,
    /// The number of words in a monomial.
    stride: usize,
    masks: masks::Layout,
    /// The monomials, end to end.
    words: Vec<u64>,
    degrees: Vec<u64>,
    /// The bits that any monomial has. As a monomial, this is a multiple of them all.
    union: Vec<u64>,
    /// The hash table, at most five eighths full. A slot is an id plus one (or zero, if it is
    /// empty) followed by the monomial's words, so that a look-up reads one place in memory.
    slots: Vec<u64>,
    /// The number of slots, a power of two, less one.
    slot_mask: usize,
    /// The monomial being looked up.
    probe: Vec<u64>,
}

/// The outcome of a look-up.
struct Slot {
    start: usize,
    /// [`UNKNOWN`] if the slot is empty.
    id: MonomialId,
}

/// Folds the two halves of a product with each word. The constants are the first fractional bits of π
/// and of the golden ratio.
#[inline]
pub(super) fn hash(words: &[u64]) -> u64 {
    words.iter().fold(0x243f_6a88_85a3_08d3, |state, word| {
        let product = u128::from(state ^ word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    })
}

/// Multiplies two packed monomials, by adding their exponents. It is always inlined, so that a
/// length known at compile time unrolls the loop.
#[inline(always)]
fn multiply(product: &mut [u64], a: &[u64], b: &[u64]) {
    for i in 0..product.len() {
        product[i] = a[i] + b[i];
    }
}

impl MonomialTable {
    pub(crate) fn new(variables: usize, order: &Order) -> Self {
        Self::with_width(variables, order, FIRST_WIDTH, FIRST_SLOT_COUNT)
    }

    /// An empty table that packs its monomials as this one does, with room for `capacity` of them.
    pub(super) fn companion(&self, capacity: usize) -> Self {
        let slot_count = (2 * capacity).next_power_of_two().max(FIRST_SLOT_COUNT);
        Self {
            matrix: self.matrix.clone(),
            ..Self::with_width(self.variables, &self.order, self.packing.bits, slot_count)
        }
    }

    fn with_width(variables: usize, order: &Order, bits: u32, slot_count: usize) -> Self {
        let packing = Packing::new(bits);
        let stride = variables.div_ceil(packing.fields()).max(1);
        Self {
            variables,
            order: order.clone(),
            is_grevlex: order.is_grevlex(),
            matrix: Arc::default(),
            packing,
            stride,
            masks: masks::Layout::new(variables),
            words: Vec::with_capacity(slot_count / 2 * stride),
            degrees: Vec::with_capacity(slot_count / 2),
            slots: vec![0; slot_count * (stride + 1)],
            slot_mask: slot_count - 1,
            union: vec![0; stride],
            probe: vec![0; stride],
        }
    }

    pub(super) fn len(&self) -> usize {
        self.degrees.len()
    }

    pub(super) fn variable_count(&self) -> usize {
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
    pub(super) fn degree(&self, id: MonomialId) -> u64 {
        self.degrees[id as usize]
    }

    pub(super) fn exponents(&self, id: MonomialId) -> impl Iterator<Item = u32> {
        let words = self.words(id);
        (0..self.variables).map(move |variable| self.packing.exponent(words, variable))
    }

    pub(crate) fn monomial(&self, id: MonomialId) -> Monomial {
        self.unpack(self.words(id))
    }

    pub(super) fn unpack(&self, words: &[u64]) -> Monomial {
        let exponent = |variable| self.packing.exponent(words, variable);
        (0..self.variables).map(exponent).collect()
    }

    #[inline]
    pub(super) fn divides(&self, a: MonomialId, b: MonomialId) -> bool {
        self.packing.divides(self.words(a), self.words(b))
    }

    /// The id of the monomial with these `exponents`, which is added if it is new.
    pub(crate) fn intern(&mut self, exponents: &[u32]) -> Result<MonomialId> {
        while !exponents
            .iter()
            .all(|&exponent| self.packing.holds(exponent))
        {
            self.widen()?;
        }
        self.packing.pack(exponents, &mut self.probe);
        Ok(self.intern_probe())
    }

    /// The same for a monomial that is packed as this table's are.
    pub(super) fn intern_packed(&mut self, words: &[u64]) -> MonomialId {
        self.probe.copy_from_slice(words);
        self.intern_probe()
    }

    /// The product of `multiplier` with a `monomial` of the `source`, which is packed alike. If the
    /// product needs wider exponents, both tables widen.
    #[inline]
    pub(super) fn product(
        &mut self,
        multiplier: MonomialId,
        source: &mut Self,
        monomial: MonomialId,
    ) -> Result<MonomialId> {
        while self.combine(multiplier, source.words(monomial), |a, b| a + b) & self.packing.guards
            != 0
        {
            self.widen()?;
            source.widen()?;
        }
        Ok(self.intern_probe())
    }

    /// The same for many `monomials`, with [`UNKNOWN`] where this table lacks the product.
    pub(super) fn known_products(
        &self,
        multiplier: MonomialId,
        source: &Self,
        monomials: &[MonomialId],
    ) -> Vec<MonomialId> {
        let factor = self.words(multiplier);
        match self.stride {
            1 => self.look_up([0; 1], factor, source, monomials),
            2 => self.look_up([0; 2], factor, source, monomials),
            3 => self.look_up([0; 3], factor, source, monomials),
            stride => self.look_up(vec![0; stride], factor, source, monomials),
        }
    }

    /// An array for `probe` fixes the stride at compile time. A sum that overflows sets a guard
    /// bit, and so matches nothing.
    #[inline(always)]
    fn look_up<P: AsMut<[u64]>>(
        &self,
        mut probe: P,
        factor: &[u64],
        source: &Self,
        monomials: &[MonomialId],
    ) -> Vec<MonomialId> {
        let probe = probe.as_mut();
        let stride = probe.len();
        let words = |id: MonomialId| &source.words[id as usize * stride..][..stride];
        // All the slots are asked for before any is waited for.
        if self.slot_mask >= MOST_CACHED_SLOTS {
            for &monomial in monomials {
                multiply(probe, factor, words(monomial));
                prefetch(&self.slots[(hash(probe) as usize & self.slot_mask) * (stride + 1)]);
            }
        }
        let mut products = vec![UNKNOWN; monomials.len()];
        for (product, &monomial) in products.iter_mut().zip(monomials) {
            multiply(probe, factor, words(monomial));
            *product = self.find(probe).id;
        }
        products
    }

    /// The quotient of `monomial` by a packed `divisor`.
    pub(super) fn quotient(&mut self, monomial: MonomialId, divisor: &[u64]) -> MonomialId {
        self.combine(monomial, divisor, |a, b| a - b);
        self.intern_probe()
    }

    pub(super) fn lcm(&mut self, a: MonomialId, b: MonomialId) -> MonomialId {
        let word = |id: MonomialId, i: usize| self.words[id as usize * self.stride + i];
        for (i, lcm) in self.probe.iter_mut().enumerate() {
            *lcm = self.packing.lcm(word(a, i), word(b, i));
        }
        self.intern_probe()
    }

    /// Whether `lcm` is the least common multiple of `a` and `b`.
    pub(super) fn is_lcm(&self, lcm: MonomialId, a: MonomialId, b: MonomialId) -> bool {
        let both = self.words(a).iter().zip(self.words(b));
        both.zip(self.words(lcm))
            .all(|((&a, &b), &lcm)| self.packing.lcm(a, b) == lcm)
    }

    /// Fills the probe word by word, and returns the union of its bits.
    #[inline]
    fn combine(&mut self, a: MonomialId, b: &[u64], operation: impl Fn(u64, u64) -> u64) -> u64 {
        let a = &self.words[a as usize * self.stride..];
        let mut union = 0;
        for (word, (&a, &b)) in self.probe.iter_mut().zip(a.iter().zip(b)) {
            *word = operation(a, b);
            union |= *word;
        }
        union
    }

    /// The slot that holds these `words`, or else the empty one where they belong.
    #[inline(always)]
    fn find(&self, words: &[u64]) -> Slot {
        let differences =
            |held: &[u64]| held.iter().zip(words).fold(0, |bits, (a, b)| bits | a ^ b);
        let mut place = hash(words) as usize;
        loop {
            let start = (place & self.slot_mask) * (words.len() + 1);
            let slot = &self.slots[start..][..=words.len()];
            if slot[0] == 0 || differences(&slot[1..]) == 0 {
                let id = slot[0].wrapping_sub(1) as MonomialId;
                return Slot { start, id };
            }
            place += 1;
        }
    }

    #[inline]
    fn intern_probe(&mut self) -> MonomialId {
        match self.find(&self.probe) {
            Slot { start, id: UNKNOWN } => self.insert_probe(start),
            Slot { id, .. } => id,
        }
    }

    fn insert_probe(&mut self, start: usize) -> MonomialId {
        let id = self.len() as MonomialId;
        self.words.extend_from_slice(&self.probe);
        self.degrees.push(self.packing.degree(&self.probe));
        for (bits, word) in self.union.iter_mut().zip(&self.probe) {
            *bits |= word;
        }
        self.fill_slot(start, id);
        if 8 * self.len() > 5 * self.slot_mask {
            self.double_slots();
        }
        id
    }

    fn double_slots(&mut self) {
        // The old slots are freed first, which keeps the peak of memory down.
        let length = 2 * std::mem::take(&mut self.slots).len();
        self.slots = vec![0; length];
        self.slot_mask = 2 * self.slot_mask + 1;
        for id in 0..self.len() as MonomialId {
            self.fill_slot(self.find(self.words(id)).start, id);
        }
    }

    fn fill_slot(&mut self, start: usize, id: MonomialId) {
        let words = &self.words[id as usize * self.stride..][..self.stride];
        self.slots[start] = u64::from(id) + 1;
        self.slots[start + 1..][..self.stride].copy_from_slice(words);
    }

    /// Doubles the width of the exponents. Ids do not change.
    #[cold]
    pub(super) fn widen(&mut self) -> Result<()> {
        if self.packing.bits == LAST_WIDTH {
            return Err(Error::ExponentOverflow);
        }
        let mut wider = Self::with_width(
            self.variables,
            &self.order,
            2 * self.packing.bits,
            self.slot_mask + 1,
        );
        for id in 0..self.len() as MonomialId {
            wider.intern(&self.monomial(id))?;
        }
        *self = wider;
        Ok(())
    }

    #[inline]
    pub(crate) fn compare(&self, a: MonomialId, b: MonomialId) -> Ordering {
        if !self.is_grevlex {
            return self.order.compare(&self.monomial(a), &self.monomial(b));
        }
        self.degree(a)
            .cmp(&self.degree(b))
            .then_with(|| self.compare_reverse_lex(a, b))
    }

    /// Compares as grevlex's tie-break does, whatever the degrees. Later variables sit in higher
    /// bits, so whole words compare at once.
    #[inline]
    pub(super) fn compare_reverse_lex(&self, a: MonomialId, b: MonomialId) -> Ordering {
        let highest_first = |id| self.words(id).iter().rev();
        highest_first(b).cmp(highest_first(a))
    }

    /// Sorts distinct monomials, smallest first.
    pub(super) fn sort(&self, ids: &mut [MonomialId]) {
        if self.is_grevlex && ids.len() < SHORTEST_KEYED_SORT {
            return ids.sort_unstable_by(|&a, &b| self.compare(a, b));
        }
        match self.keys(0) {
            Some(keys) => self.sort_by_keys(ids, &keys.words),
            None => self.sort_unpacked(ids),
        }
    }

    /// Sorts by the first of the `words` of a key, and what ties there by the others.
    fn sort_by_keys(&self, ids: &mut [MonomialId], words: &[KeyWord]) {
        let Some((first, others)) = words.split_first().filter(|_| ids.len() > 1) else {
            return;
        };
        let mut keyed: Vec<_> = ids.iter().map(|&id| (first.of(self, id), id)).collect();
        sort_by(&mut keyed, |(a, _), (b, _)| a.cmp(b));
        for (place, &(_, id)) in ids.iter_mut().zip(&keyed) {
            *place = id;
        }
        let mut start = 0;
        for tied in keyed.chunk_by(|(a, _), (b, _)| a == b) {
            self.sort_by_keys(&mut ids[start..][..tied.len()], others);
            start += tied.len();
        }
    }

    fn sort_unpacked(&self, ids: &mut [MonomialId]) {
        let mut unpacked: Vec<_> = ids.iter().map(|&id| (self.monomial(id), id)).collect();
        sort_by(&mut unpacked, |(a, _), (b, _)| self.order.compare(a, b));
        for (place, (_, id)) in ids.iter_mut().zip(unpacked) {
            *place = id;
        }
    }
}

fn sort_by<T: Send>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering + Sync) {
    if items.len() < SHORTEST_PARALLEL_SORT {
        items.sort_unstable_by(compare);
    } else {
        items.par_sort_unstable_by(compare);
    }
}
