//! Finding a basis element whose leading monomial divides a given monomial.
//!
//! For each variable and each small exponent, a set of bits tells which leading monomials have a higher
//! power of that variable. The union of one such set for each variable excludes hundreds of elements at
//! once.

use smallvec::SmallVec;

use super::Leads;
use crate::groebner::table::MonomialTable;

/// Elements are excluded this many at a time, which is one 256-bit vector.
const CHUNK_LENGTH: usize = 256;

/// Exponents above this are not told apart, which bounds the number of sets.
const LARGEST_INDEXED_EXPONENT: u32 = 64;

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
    /// The one whose sugar passes the degree of its lead least, even if a later one divides it. A basis
    /// that was homogeneous has many such elements, and reducing by them keeps the degree down.
    LowExcess,
}

/// The elements of a basis that serve as reducers, indexed for the search.
#[derive(Default)]
pub(crate) struct Divisors {
    /// The best reducers come last.
    elements: Vec<usize>,
    /// The variables of their leading monomials.
    variables: Vec<Variable>,
    /// For each chunk, variable and exponent, the elements with a higher exponent.
    exceeding: Vec<ElementSet>,
    sets_per_chunk: usize,
}

/// Where the sets of one variable lie among those of a chunk.
#[derive(Clone, Copy)]
struct Variable {
    index: usize,
    first_set: u32,
    /// The set of this exponent is empty, and serves all higher ones.
    last_exponent: u32,
}

impl Variable {
    #[inline]
    fn set_of(self, exponent: u32) -> usize {
        (self.first_set + exponent.min(self.last_exponent)) as usize
    }
}

#[inline]
fn union(a: ElementSet, b: ElementSet) -> ElementSet {
    std::array::from_fn(|i| a[i] | b[i])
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
        excesses: &[u64],
        first_new: usize,
        preference: Preference,
    ) {
        self.elements.extend(first_new..leads.len());
        if !matches!(preference, Preference::Oldest | Preference::LowExcess) {
            self.elements.retain(|&element| leads.is_minimal(element));
        }
        self.elements.sort_by(|&a, &b| {
            let degree = |element| table.degree(leads.monomial(element));
            let reverse_lex = || table.compare_reverse_lex(leads.monomial(a), leads.monomial(b));
            match preference {
                Preference::ReverseLex => reverse_lex(),
                Preference::LowDegree => degree(b).cmp(&degree(a)).then_with(reverse_lex),
                Preference::LowExcess => excesses[b].cmp(&excesses[a]),
                Preference::Oldest => b.cmp(&a),
                Preference::Newest => a.cmp(&b),
            }
        });
        self.index(table, leads);
    }

    fn index(&mut self, table: &MonomialTable, leads: &Leads) {
        let powers = |element: usize| table.powers(leads.monomial(element));
        let mut highest = vec![0; table.variable_count()];
        for (variable, exponent) in self.elements.iter().flat_map(|&element| powers(element)) {
            highest[variable] = exponent.max(highest[variable]);
        }
        self.variables.clear();
        self.sets_per_chunk = 0;
        for (index, exponent) in highest.into_iter().enumerate() {
            let last_exponent = exponent.min(LARGEST_INDEXED_EXPONENT);
            self.variables.push(Variable {
                index,
                first_set: self.sets_per_chunk as u32,
                last_exponent,
            });
            self.sets_per_chunk += last_exponent as usize + 1;
        }

        self.exceeding.clear();
        for chunk in self.elements.chunks(CHUNK_LENGTH) {
            let mut sets = vec![ElementSet::default(); self.sets_per_chunk];
            for (place, &element) in chunk.iter().enumerate() {
                for (variable, exponent) in powers(element) {
                    let just_below = self.variables[variable].set_of(exponent) - 1;
                    sets[just_below][place / 64] |= 1 << (place % 64);
                }
            }
            for variable in &self.variables {
                for set in (variable.set_of(0)..variable.set_of(u32::MAX)).rev() {
                    sets[set] = union(sets[set], sets[set + 1]);
                }
            }
            self.exceeding.extend(sets);
        }
        self.variables.retain(|variable| variable.last_exponent > 0);
    }

    /// The best element that `divides` the monomial with this `exponent` of each variable.
    #[inline]
    pub(super) fn find(
        &self,
        exponent: impl Fn(usize) -> u32,
        divides: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let set_of = |variable: &Variable| variable.set_of(exponent(variable.index));
        // The sets are looked up once if several chunks need them.
        let mut listed = SmallVec::<[u32; 128]>::new();
        if self.elements.len() > CHUNK_LENGTH {
            listed.extend(
                self.variables
                    .iter()
                    .map(|variable| set_of(variable) as u32),
            );
        }
        for (index, chunk) in self.elements.chunks(CHUNK_LENGTH).enumerate().rev() {
            let sets = &self.exceeding[index * self.sets_per_chunk..];
            let exclude = |excluded, set: usize| union(excluded, sets[set]);
            let excluded = if listed.is_empty() {
                self.variables
                    .iter()
                    .map(set_of)
                    .fold(ElementSet::default(), exclude)
            } else {
                listed
                    .iter()
                    .map(|&set| set as usize)
                    .fold(ElementSet::default(), exclude)
            };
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

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::Preference;
    use crate::groebner::pairs::Pairs;
    use crate::monomial::Monomial;
    use crate::order::Grevlex;
    use crate::random::Random;

    #[test]
    fn the_oldest_divisor_is_found_at_any_exponents_and_in_any_chunk() {
        let mut random = Random::from_seed(1);
        for (variables, bound, count) in [(3, 300, 40), (12, 4, 700), (40, 2, 600), (20, 9, 300)] {
            let mut monomial = |_| (0..variables).map(|_| random.below(bound) as u32).collect();
            let leads: Vec<Monomial> = (0..count).map(&mut monomial).collect();
            let mut pairs = Pairs::new(variables, &Grevlex.into());
            pairs.preference = Preference::Oldest;
            let ids = leads
                .iter()
                .map(|m| (pairs.table.intern(m).unwrap(), 0))
                .collect_vec();
            pairs.extend_without_pairs(ids);
            let lcms = leads.iter().tuple_windows().map(|(a, b)| a.lcm(b));
            for query in lcms.chain((0..count).map(monomial)) {
                let id = pairs.table.intern(&query).unwrap();
                assert_eq!(
                    pairs.divisor(id),
                    leads.iter().position(|m| m.divides(&query))
                );
            }
        }
    }
}
