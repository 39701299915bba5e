//! The monomials that a division has met and not yet passed.
//!
//! Each has a *slot*, a small number that is used again once the monomial is passed. A hash table finds
//! the slot of a product, and a radix heap gives the largest monomial. All this stays in the cache
//! where the table of a whole run does not.
//!
//! A monomial is written here as a *record*: its packed exponents, followed by its [key](super::keys).
//! Records are added word by word to multiply them.

use super::radix_heap::RadixHeap;
use super::{Keys, MonomialId, MonomialTable, are_equal, hash, with_buffer};

/// The hash table starts with this many cells.
const FIRST_CELL_COUNT: usize = 256;

/// It has at least this many for each monomial, so that few look-ups pass more than one.
const CELLS_PER_MONOMIAL: usize = 3;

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

/// A cell of the hash table: a slot, and the low half of the hash of its monomial.
#[derive(Clone, Copy, PartialEq)]
struct Cell {
    hash: u32,
    slot: u32,
}

const EMPTY: Cell = Cell {
    hash: 0,
    slot: u32::MAX,
};

pub(crate) struct Frontier<'a> {
    keys: &'a Keys,
    /// The record in each slot.
    records: Vec<u64>,
    /// Every slot is below this number.
    pub(crate) slot_count: usize,
    vacant: Vec<u32>,
    /// The hash table, with linear probing. Its length is a power of two.
    cells: Vec<Cell>,
    heap: RadixHeap,
    /// Whether some product was too large to have a key. Nothing is right from then on.
    pub(crate) is_outgrown: bool,
}

impl<'a> Frontier<'a> {
    pub(crate) fn new(keys: &'a Keys) -> Self {
        Self {
            keys,
            records: Vec::new(),
            slot_count: 0,
            vacant: Vec::new(),
            cells: vec![EMPTY; FIRST_CELL_COUNT],
            heap: RadixHeap::new(keys.words.len()),
            is_outgrown: false,
        }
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
        let most_monomials = self.slot_count - self.vacant.len() + factors.len() / multiplier.len();
        while self.cells.len() < CELLS_PER_MONOMIAL * most_monomials {
            self.double_cells();
        }
        with_buffer!(self.keys.bound.len(), |buffer| self
            .look_up(buffer, multiplier, factors, targets));
    }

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
        let mask = self.cells.len() - 1;
        for factor in factors.chunks_exact(length) {
            for i in 0..stride {
                product[i] = multiplier[i].wrapping_add(factor[i]);
            }
            let hash = hash(product) as u32;
            let mut place = hash as usize & mask;
            targets.push(loop {
                let cell = self.cells[place];
                if cell == EMPTY {
                    let slot = self.insert(multiplier, factor);
                    self.cells[place] = Cell { hash, slot };
                    break slot;
                }
                if cell.hash == hash {
                    let held = &self.records[cell.slot as usize * length..][..stride];
                    if are_equal(held, product) {
                        break cell.slot;
                    }
                }
                place = (place + 1) & mask;
            });
        }
    }

    /// Gives a slot to a new product.
    fn insert(&mut self, multiplier: &[u64], factor: &[u64]) -> u32 {
        let length = multiplier.len();
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.slot_count += 1;
            self.records.resize(self.slot_count * length, 0);
            self.slot_count as u32 - 1
        });
        let record = &mut self.records[slot as usize * length..][..length];
        for (word, (a, b)) in record.iter_mut().zip(multiplier.iter().zip(factor)) {
            *word = a.wrapping_add(*b);
        }
        let (exponents, key) = record.split_at(self.keys.bound.len());
        self.is_outgrown |= exponents
            .iter()
            .zip(&self.keys.bound)
            .any(|(word, bound)| word & !bound != 0);
        self.heap.push(slot, key);
        slot
    }

    fn double_cells(&mut self) {
        let doubled = vec![EMPTY; 2 * self.cells.len()];
        let mask = doubled.len() - 1;
        for cell in std::mem::replace(&mut self.cells, doubled) {
            let mut place = cell.hash as usize & mask;
            while cell != EMPTY && self.cells[place] != EMPTY {
                place = (place + 1) & mask;
            }
            if cell != EMPTY {
                self.cells[place] = cell;
            }
        }
    }

    /// Drops some of the monomials that have cancelled, among them any that would be passed next.
    pub(crate) fn drop_cancelled(&mut self, mut is_cancelled: impl FnMut(u32) -> bool) {
        let first_dropped = self.vacant.len();
        self.heap.sift(|slot| {
            let is_dropped = is_cancelled(slot);
            if is_dropped {
                self.vacant.push(slot);
            }
            !is_dropped
        });
        for place in first_dropped..self.vacant.len() {
            self.remove_cell(self.vacant[place]);
        }
    }

    /// Passes the largest monomial, and gives the slot that it had.
    pub(crate) fn pop_largest(&mut self) -> Option<u32> {
        let length = self.keys.record_length();
        let key_of =
            |slot: u32| &self.records[slot as usize * length..][self.keys.bound.len()..length];
        let slot = self.heap.pop_largest(key_of)?;
        self.remove_cell(slot);
        self.vacant.push(slot);
        Some(slot)
    }

    /// Later cells move back into the gap, unless that would put them before the place of their hash.
    fn remove_cell(&mut self, slot: u32) {
        let mask = self.cells.len() - 1;
        let mut gap = hash(self.exponents(slot)) as u32 as usize & mask;
        while self.cells[gap].slot != slot {
            gap = (gap + 1) & mask;
        }
        let mut place = (gap + 1) & mask;
        while self.cells[place] != EMPTY {
            let cell = self.cells[place];
            if place.wrapping_sub(cell.hash as usize) & mask >= place.wrapping_sub(gap) & mask {
                self.cells[gap] = cell;
                gap = place;
            }
            place = (place + 1) & mask;
        }
        self.cells[gap] = EMPTY;
    }
}
