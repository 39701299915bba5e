//! The monomials that a division has met and not yet passed.
//!
//! Each has a *slot*, a small number that is used again once the monomial is passed. A hash table finds
//! the slot of a product, and a radix heap gives the largest monomial. All this stays in the cache
//! where the table of a whole run does not.
//!
//! A monomial is written here as a *record*: its packed exponents, followed by its [key](super::keys).
//! Records are added word by word to multiply them.
//!
//! Reference: Ahuja, Mehlhorn, Orlin and Tarjan, "Faster algorithms for the shortest path problem" (1990).

use hashbrown::HashTable;
use itertools::Itertools;

use super::{Keys, MonomialId, MonomialTable, hash};

const WORD_BITS: usize = u64::BITS as usize;

impl Keys {
    /// The number of words in a record.
    pub(crate) fn record_length(&self) -> usize {
        self.bound.len() + self.words.len()
    }

    /// The records of the `monomials`, end to end.
    pub(crate) fn records(
        &self,
        table: &MonomialTable,
        monomials: impl Iterator<Item = MonomialId>,
    ) -> Vec<u64> {
        let mut records = Vec::new();
        for monomial in monomials {
            records.extend(table.words(monomial));
            records.extend(self.words.iter().map(|word| word.of(table, monomial)));
        }
        records
    }
}

pub(crate) struct Frontier<'a> {
    keys: &'a Keys,
    /// The record in each slot.
    records: Vec<u64>,
    vacant: Vec<u32>,
    slots: HashTable<u32>,
    /// The key of the monomial that was passed last, which is above all that are left.
    passed: Vec<u64>,
    /// Bucket i has the slots whose keys share just their first i bits with that.
    buckets: Vec<Vec<u32>>,
    /// No later bucket has a slot.
    last_bucket: usize,
    /// Whether some product was too large to have a key. Nothing is right from then on.
    pub(crate) is_outgrown: bool,
}

impl<'a> Frontier<'a> {
    pub(crate) fn new(keys: &'a Keys) -> Self {
        Self {
            keys,
            records: Vec::new(),
            vacant: Vec::new(),
            slots: HashTable::new(),
            passed: vec![u64::MAX; keys.words.len()],
            buckets: vec![Vec::new(); keys.words.len() * WORD_BITS + 1],
            last_bucket: 0,
            is_outgrown: false,
        }
    }

    /// Every slot is below this number.
    pub(crate) fn slot_count(&self) -> usize {
        self.records.len() / self.keys.record_length()
    }

    /// The record in a `slot`. A monomial that was passed stays there until products are next added.
    pub(crate) fn record(&self, slot: u32) -> &[u64] {
        let length = self.keys.record_length();
        &self.records[slot as usize * length..][..length]
    }

    /// The packed exponents in a `slot`.
    pub(crate) fn exponents(&self, slot: u32) -> &[u64] {
        &self.record(slot)[..self.keys.bound.len()]
    }

    /// Adds the products of a `multiplier` with the `factors`, and appends their slots to `targets`.
    pub(crate) fn add_products(
        &mut self,
        multiplier: &[u64],
        factors: &[u64],
        targets: &mut Vec<u32>,
    ) {
        match self.keys.bound.len() {
            1 => self.look_up([0; 1], multiplier, factors, targets),
            2 => self.look_up([0; 2], multiplier, factors, targets),
            3 => self.look_up([0; 3], multiplier, factors, targets),
            stride => self.look_up(vec![0; stride], multiplier, factors, targets),
        }
    }

    /// An array for `product` fixes the number of words at compile time.
    #[inline(always)]
    fn look_up(
        &mut self,
        mut product: impl AsMut<[u64]>,
        multiplier: &[u64],
        factors: &[u64],
        targets: &mut Vec<u32>,
    ) {
        let product = product.as_mut();
        let stride = product.len();
        let length = multiplier.len();
        for factor in factors.chunks_exact(length) {
            for i in 0..stride {
                product[i] = multiplier[i].wrapping_add(factor[i]);
            }
            let is_product = |&slot: &u32| {
                let held = &self.records[slot as usize * length..][..stride];
                held.iter()
                    .zip(&*product)
                    .fold(0, |bits, (a, b)| bits | a ^ b)
                    == 0
            };
            let hash = hash(product);
            let known = self.slots.find(hash, is_product).copied();
            targets.push(known.unwrap_or_else(|| self.insert(hash, multiplier, factor)));
        }
    }

    #[inline(never)]
    fn insert(&mut self, product_hash: u64, multiplier: &[u64], factor: &[u64]) -> u32 {
        let length = multiplier.len();
        let stride = self.keys.bound.len();
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.records.resize(self.records.len() + length, 0);
            self.slot_count() as u32 - 1
        });
        let record = &mut self.records[slot as usize * length..][..length];
        for (word, (a, b)) in record.iter_mut().zip(multiplier.iter().zip(factor)) {
            *word = a.wrapping_add(*b);
        }
        self.is_outgrown |= record
            .iter()
            .zip(&self.keys.bound)
            .any(|(word, bound)| word & !bound != 0);
        let rehash = |&slot: &u32| hash(&self.records[slot as usize * length..][..stride]);
        self.slots.insert_unique(product_hash, slot, rehash);
        self.put_in_bucket(slot);
        slot
    }

    /// Passes the largest monomial, and gives the slot that it had.
    pub(crate) fn pop_largest(&mut self) -> Option<u32> {
        while self.buckets[self.last_bucket].is_empty() {
            self.last_bucket = self.last_bucket.checked_sub(1)?;
        }
        // The last bucket has the largest keys. Its other slots share more bits with the largest.
        let number = self.last_bucket;
        let mut bucket = std::mem::take(&mut self.buckets[number]);
        let place = bucket
            .iter()
            .position_max_by(|&&a, &&b| self.key(a).cmp(self.key(b)))?;
        let slot = bucket.swap_remove(place);
        let length = self.keys.record_length();
        let key = &self.records[slot as usize * length..][self.keys.bound.len()..length];
        self.passed
            .iter_mut()
            .zip(key)
            .for_each(|(word, &new)| *word = new);
        for other in bucket.drain(..) {
            self.put_in_bucket(other);
        }
        self.buckets[number] = bucket;
        if let Ok(entry) = self
            .slots
            .find_entry(hash(self.exponents(slot)), |&held| held == slot)
        {
            entry.remove();
        }
        self.vacant.push(slot);
        Some(slot)
    }

    #[inline]
    fn key(&self, slot: u32) -> &[u64] {
        &self.record(slot)[self.keys.bound.len()..]
    }

    #[inline]
    fn put_in_bucket(&mut self, slot: u32) {
        let mut shared_bits = 0;
        for (word, passed) in self.key(slot).iter().zip(&self.passed) {
            shared_bits += (word ^ passed).leading_zeros() as usize;
            if word != passed {
                break;
            }
        }
        self.buckets[shared_bits].push(slot);
        self.last_bucket = self.last_bucket.max(shared_bits);
    }
}
