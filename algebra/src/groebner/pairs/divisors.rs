//! Finding a basis element whose leading monomial divides a given monomial.
//!
//! Each monomial has a mask of 64 bits, and a divisor's bits are among those of its multiples. The
//! masks of the leading monomials are stored transposed, so that a few operations on words exclude
//! hundreds of elements at once.

use super::Leads;
use crate::groebner::table::MonomialTable;

/// Elements are excluded this many at a time, which is one 256-bit vector.
const CHUNK_LENGTH: usize = 256;

/// A bit for each element of a chunk.
type ElementSet = [u64; CHUNK_LENGTH / 64];

/// Which divisor is the best reducer.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Preference {
    /// The one least in the last variables. Its multiplier is then made of late variables, which
    /// bring few new monomials.
    #[default]
    ReverseLex,
    /// The one of least degree, which in a sparse basis is the shortest. Ties go by the above.
    LowDegree,
    /// The oldest, even if a later one divides it. Under an order like lex, later elements have lower
    /// leads but tails of ever higher degree, and reducing by those raises the degree without end.
    Oldest,
    /// The newest. It leaves the smallest multiplier, and so a tail that is nearly reduced.
    Newest,
}

/// The elements of a basis that serve as reducers, indexed for the search.
#[derive(Default)]
pub(crate) struct Divisors {
    /// The best reducers come last.
    elements: Vec<usize>,
    /// For each chunk of the elements and each bit of a mask, the elements that have that bit.
    having_bit: Vec<[ElementSet; 64]>,
}

/// The positions of the ones in `word`, highest first.
fn set_bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = word.checked_ilog2()?;
        word ^= 1 << bit;
        Some(bit as usize)
    })
}

impl Divisors {
    pub(super) fn elements(&self) -> &[usize] {
        &self.elements
    }

    /// Takes in the `leads` from `first_new` on, and drops the elements that the `preference` has no
    /// more use for.
    pub(super) fn update(
        &mut self,
        table: &MonomialTable,
        leads: &Leads,
        first_new: usize,
        preference: Preference,
    ) {
        self.elements.extend(first_new..leads.len());
        if preference != Preference::Oldest {
            self.elements.retain(|&element| leads.is_minimal(element));
        }
        self.elements.sort_by(|&a, &b| {
            let degree = |element| table.degree(leads.monomial(element));
            let reverse_lex = || table.compare_reverse_lex(leads.monomial(a), leads.monomial(b));
            match preference {
                Preference::ReverseLex => reverse_lex(),
                Preference::LowDegree => degree(b).cmp(&degree(a)).then_with(reverse_lex),
                Preference::Oldest => b.cmp(&a),
                Preference::Newest => a.cmp(&b),
            }
        });

        self.having_bit.clear();
        let chunk_count = self.elements.len().div_ceil(CHUNK_LENGTH);
        self.having_bit
            .resize(chunk_count, [ElementSet::default(); 64]);
        for (place, &element) in self.elements.iter().enumerate() {
            let having_bit = &mut self.having_bit[place / CHUNK_LENGTH];
            for bit in set_bits(leads.mask(element)) {
                having_bit[bit][place % CHUNK_LENGTH / 64] |= 1 << (place % 64);
            }
        }
    }

    /// The best element that `divides`, among those whose mask has none of the `forbidden` bits.
    pub(super) fn find(&self, forbidden: u64, divides: impl Fn(usize) -> bool) -> Option<usize> {
        for (index, chunk) in self.elements.chunks(CHUNK_LENGTH).enumerate().rev() {
            let having_bit = &self.having_bit[index];
            let mut excluded = ElementSet::default();
            let mut bits = forbidden;
            while bits != 0 {
                let having = having_bit[bits.trailing_zeros() as usize];
                excluded = std::array::from_fn(|i| excluded[i] | having[i]);
                bits &= bits - 1;
            }
            for (word, elements) in chunk.chunks(64).enumerate().rev() {
                let present = u64::MAX >> (64 - elements.len());
                let mut left = set_bits(present & !excluded[word]).map(|place| elements[place]);
                if let Some(element) = left.find(|&element| divides(element)) {
                    return Some(element);
                }
            }
        }
        None
    }
}
