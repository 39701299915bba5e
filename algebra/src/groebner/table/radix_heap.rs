//! A queue that gives up the largest key first, where no new key is above the last one taken.
//!
//! A key waits in the bucket for the number of leading bits that it shares with the last one taken. The
//! largest is in the last bucket, whose other keys then move to later buckets. So a key moves only a few
//! times, and is seldom compared.
//!
//! Reference: Ahuja, Mehlhorn, Orlin and Tarjan, "Faster algorithms for the shortest path problem" (1990).

const WORD_BITS: usize = u64::BITS as usize;

/// An item, with the first word in which its key differs from the last one taken.
#[derive(Clone, Copy)]
struct Entry {
    word: u64,
    item: u32,
}

/// It holds items with distinct keys of several words, which the caller stores.
pub(super) struct RadixHeap {
    last_key: Vec<u64>,
    buckets: Vec<Vec<Entry>>,
    /// For each word of a key, which of its buckets hold anything.
    occupied: Vec<u64>,
}

impl RadixHeap {
    pub(super) fn new(key_length: usize) -> Self {
        Self {
            last_key: vec![u64::MAX; key_length],
            buckets: vec![Vec::new(); key_length * WORD_BITS],
            occupied: vec![0; key_length],
        }
    }

    #[inline]
    pub(super) fn push(&mut self, item: u32, key: &[u64]) {
        let mut words = key.iter().zip(&self.last_key);
        let place = words.position(|(a, b)| a != b).unwrap_or(key.len() - 1);
        self.put(
            place,
            Entry {
                word: key[place],
                item,
            },
        );
    }

    /// Files an `entry` whose word has this `place` in the key.
    #[inline]
    fn put(&mut self, place: usize, entry: Entry) {
        // Only a first key of all ones can equal the last key. It shares a bucket with its neighbour.
        let shared_bits = (entry.word ^ self.last_key[place] | 1).leading_zeros() as usize;
        self.buckets[place * WORD_BITS + shared_bits].push(entry);
        self.occupied[place] |= 1 << shared_bits;
    }

    /// Removes the items that are not to be kept from the bucket that is emptied next. That spares
    /// moving them again.
    #[inline]
    pub(super) fn sift(&mut self, mut keep: impl FnMut(u32) -> bool) {
        while let Some((place, shared_bits)) = self.last_bucket() {
            let bucket = &mut self.buckets[place * WORD_BITS + shared_bits];
            bucket.retain(|entry| keep(entry.item));
            if !bucket.is_empty() {
                return;
            }
            self.occupied[place] ^= 1 << shared_bits;
        }
    }

    /// The word of the key, and the number of shared bits in it, of the last bucket that holds anything.
    #[inline]
    fn last_bucket(&self) -> Option<(usize, usize)> {
        let place = self.occupied.iter().rposition(|&buckets| buckets != 0)?;
        Some((place, self.occupied[place].ilog2() as usize))
    }

    #[inline]
    pub(super) fn pop_largest<'a>(&mut self, key_of: impl Fn(u32) -> &'a [u64]) -> Option<u32> {
        let (place, shared_bits) = self.last_bucket()?;
        self.occupied[place] ^= 1 << shared_bits;
        let number = place * WORD_BITS + shared_bits;
        let mut bucket = std::mem::take(&mut self.buckets[number]);

        let largest_word = bucket.iter().map(|entry| entry.word).max()?;
        let tied = bucket.iter().filter(|entry| entry.word == largest_word);
        let largest = tied
            .map(|entry| entry.item)
            .max_by(|&a, &b| key_of(a).cmp(key_of(b)))?;
        for (last, &word) in self.last_key.iter_mut().zip(key_of(largest)) {
            *last = word;
        }
        for entry in bucket.drain(..) {
            if entry.word != largest_word {
                self.put(place, entry);
            } else if entry.item != largest {
                self.push(entry.item, key_of(entry.item));
            }
        }
        // The bucket keeps its room, unless it has that one neighbour again.
        if self.buckets[number].is_empty() {
            self.buckets[number] = bucket;
        }
        Some(largest)
    }
}
