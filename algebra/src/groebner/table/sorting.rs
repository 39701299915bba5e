//! Comparing and sorting the monomials of a table.

use std::cmp::Ordering;

use rayon::prelude::*;

use super::keys::KeyWord;
use super::{MonomialId, MonomialTable};
use crate::parallel;

/// Under grevlex, a shorter list is sorted sooner without keys.
const SHORTEST_KEYED_SORT: usize = 256;

/// The cost of sorting, for each item, in the steps of [`parallel::map`].
const STEPS_PER_ITEM: usize = 25;

impl MonomialTable {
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
    pub(crate) fn compare_reverse_lex(&self, a: MonomialId, b: MonomialId) -> Ordering {
        let highest_first = |id| self.words(id).iter().rev();
        highest_first(b).cmp(highest_first(a))
    }

    /// Sorts distinct monomials, smallest first.
    pub(crate) fn sort(&self, ids: &mut [MonomialId]) {
        if self.is_grevlex && ids.len() < SHORTEST_KEYED_SORT {
            return ids.sort_unstable_by(|&a, &b| self.compare(a, b));
        }
        // The tables of the keys grow with the variables, and a list shorter than those does not repay them.
        let keys = (ids.len() >= self.variables).then(|| self.keys(0));
        let Some(keys) = keys.flatten() else {
            return self.sort_unpacked(ids);
        };
        let mut keyed: Vec<_> = ids.iter().map(|&id| (0, id)).collect();
        self.sort_by_keys(&mut keyed, &keys.words);
        for (place, (_, id)) in ids.iter_mut().zip(keyed) {
            *place = id;
        }
    }

    /// Sorts by the first of the `words` of a key, and what ties there by the others. Each monomial
    /// has room for one word beside it.
    fn sort_by_keys(&self, keyed: &mut [(u64, MonomialId)], words: &[KeyWord]) {
        let Some((first, others)) = words.split_first().filter(|_| keyed.len() > 1) else {
            return;
        };
        let steps = STEPS_PER_ITEM * keyed.len();
        parallel::for_each_mut(keyed, steps, |(key, id)| *key = first.of(self, *id));
        sort_by(keyed, |(a, _), (b, _)| a.cmp(b));
        if !others.is_empty() {
            let ties = keyed.chunk_by_mut(|(a, _), (b, _)| a == b);
            let mut ties: Vec<_> = ties.filter(|tied| tied.len() > 1).collect();
            parallel::for_each_mut(&mut ties, steps, |tied| self.sort_by_keys(tied, others));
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
    if !parallel::is_shared(STEPS_PER_ITEM * items.len()) {
        items.sort_unstable_by(compare);
    } else {
        items.par_sort_unstable_by(compare);
    }
}
