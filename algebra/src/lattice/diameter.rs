//! The largest degree of a coset leader under a graded order, without the leaders.
//!
//! The classes of a lattice are the vertices of a Cayley graph, whose edges are the products with the variables.
//! The degree of a leader is the distance of its class from that of 1. So a breadth-first search finds the largest,
//! with a few bits for each class.

use super::Lattice;
use super::classes::Classes;
use crate::error::Result;
use crate::options::Options;

/// Progress is reported after this many words of the sets of classes.
const WORDS_BETWEEN_REPORTS: usize = 1 << 8;

/// The search holds three sets, with a bit for each class.
const BYTES_PER_CLASS: f64 = 3.0 / 8.0;

const WORD_BITS: u32 = u64::BITS;

impl Lattice {
    /// The largest degree of a standard monomial under any graded order. The index must be finite.
    #[doc(hidden)]
    pub fn largest_leader_degree(&self, options: &Options) -> Result<usize> {
        let index = self.index_for_tables(BYTES_PER_CLASS, options)?;
        let classes = Classes::new(&self.hermite);
        let mut reached = vec![0u64; index.div_ceil(WORD_BITS as usize)];
        reached[0] = 1;
        let mut frontier = reached.clone();
        let mut reached_count = 1;
        let mut degree = 0;
        while reached_count < index {
            let before = reached.clone();
            for (place, &word) in frontier.iter().enumerate() {
                if place.is_multiple_of(WORDS_BETWEEN_REPORTS) {
                    options.report("classes", reached_count as u64, Some(index as u64))?;
                }
                for class in members(place, word) {
                    for variable in 0..self.dimension {
                        let product = classes.times_variable(class, variable);
                        reached[(product / WORD_BITS) as usize] |= 1 << (product % WORD_BITS);
                    }
                }
            }
            for ((new, now), earlier) in frontier.iter_mut().zip(&reached).zip(before) {
                *new = now & !earlier;
                reached_count += new.count_ones() as usize;
            }
            degree += 1;
        }
        Ok(degree)
    }
}

/// The classes whose bits are set in the `word` at this `place` of a set.
fn members(place: usize, word: u64) -> impl Iterator<Item = u32> {
    let bits = (0..WORD_BITS).filter(move |bit| word >> bit & 1 == 1);
    bits.map(move |bit| place as u32 * WORD_BITS + bit)
}
