//! A stable sort for generic code.
//!
//! The standard one is large, and is compiled again for each call and each field. This one sorts the places
//! of the items, by a function that is compiled once, and then moves each item to its place.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// This many items are sorted without an allocation.
const INLINE_PLACES: usize = 32;

type Places = SmallVec<[usize; INLINE_PLACES]>;

/// Sorts the `items` as [`slice::sort_by`] does.
pub(crate) fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut sources = sorted_places(items.len(), &|i, j| compare(&items[i], &items[j]));
    // Each cycle of the permutation is followed once, and its places are marked as done.
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

/// Sorts the `items` as [`slice::sort_by_key`] does.
pub(crate) fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    by(items, |a, b| key(a).cmp(&key(b)));
}

/// The `items` by increasing `key`.
pub(crate) fn collect_by_key<T, K: Ord>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    by_key(&mut items, key);
    items
}

#[inline(never)]
fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Places {
    let mut places: Places = (0..count).collect();
    places.sort_by(|&i, &j| compare(i, j));
    places
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn every_short_list_comes_out_as_the_standard_sort_gives_it() {
        for length in 0..8 {
            for list in (0..length).permutations(length) {
                let key = |n: &usize| n / 2;
                let expected = list.iter().copied().sorted_by_key(key).collect_vec();
                assert_eq!(collect_by_key(list, key), expected);
            }
        }
    }
}
