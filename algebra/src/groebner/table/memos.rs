//! Remembering the products of the multipliers that recur.
//!
//! Long tails have multipliers of low degree, of which there are few. So one matrix asks for the same
//! product many times. A *memo* is a plain array with the product of one multiplier and each monomial of
//! the source, and is far cheaper to read than the hash table.

use hashbrown::HashMap;

use super::{MonomialId, MonomialTable, Multiplier, UNKNOWN};

/// Fewer factors than this are not worth counting.
const FEWEST_FACTORS: usize = 64;

/// The memos of one table of [products](super::products).
#[derive(Default)]
pub(crate) struct Memos {
    /// The use of the multiplier with each hash.
    tallies: HashMap<u64, Tally>,
    /// The memos, end to end. As one large block, they go back to the system when they are freed.
    entries: Vec<MonomialId>,
}

/// Where a memo starts.
#[derive(Clone, Copy)]
pub(crate) struct Memo(usize);

struct Tally {
    multiplier: Multiplier,
    product_count: usize,
    memo: Option<Memo>,
}

impl Memos {
    /// Counts this many more products of a `multiplier`, and gives its memo if it has earned one.
    #[inline]
    pub(crate) fn count(
        &mut self,
        table: &MonomialTable,
        multiplier: Multiplier,
        source: &MonomialTable,
        product_count: usize,
    ) -> Option<Memo> {
        if product_count < FEWEST_FACTORS {
            return None;
        }
        let tally = self
            .tallies
            .entry(table.hash_of(multiplier, source))
            .or_insert(Tally {
                multiplier,
                product_count: 0,
                memo: None,
            });
        if !table.are_same(tally.multiplier, multiplier, source) {
            return None;
        }
        tally.product_count += product_count;
        // A memo has no more entries than products were asked for, which bounds the memory.
        if tally.memo.is_none() && tally.product_count >= source.len() {
            let start = self.entries.len();
            self.entries.resize(start + source.len(), UNKNOWN);
            tally.memo = Some(Memo(start));
        }
        tally.memo
    }

    /// As [`MonomialTable::find_products`], for the products that a `memo` has.
    #[inline]
    pub(crate) fn find_products(
        &self,
        memo: Memo,
        factors: &[MonomialId],
        products: &mut [MonomialId],
    ) -> bool {
        let memo = &self.entries[memo.0..];
        let mut all_bits = 0;
        for (product, &factor) in products.iter_mut().zip(factors) {
            *product = memo[factor as usize];
            all_bits |= *product;
        }
        all_bits < UNKNOWN
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.entries[..])
    }

    /// The entries of a `memo` followed by others, or none.
    pub(crate) fn entries(&mut self, memo: Option<Memo>) -> &mut [MonomialId] {
        memo.map_or(&mut [], |memo| &mut self.entries[memo.0..])
    }
}
