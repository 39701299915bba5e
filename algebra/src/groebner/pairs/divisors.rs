//! Finding a basis element whose leading monomial divides a given monomial.
//!
//! The elements are taken in *chunks* of 64, and the variables in *groups* of a few. For each chunk, each
//! group and each choice of its exponents, a set of bits tells which leading monomials exceed those
//! exponents. The union of one such set for each group leaves just the divisors. One level up, sets of
//! chunks tell which are worth that look.
//!
//! Reference for the problem: Roune and Stillman, "Practical Gröbner basis computation", 2012.

use std::iter::repeat_n;
use std::ops::Range;

use smallvec::SmallVec;

use super::Leads;
use crate::groebner::table::MonomialTable;

/// A bit for each element of a chunk, or for each of as many chunks.
type Set = u64;

const CHUNK_LENGTH: usize = Set::BITS as usize;

/// Exponents above this are not told apart, which bounds the number of sets.
const LARGEST_INDEXED_EXPONENT: u32 = 63;

/// A group has at most this many choices of exponents, so that its sets stay in the cache.
const MOST_SETS_PER_GROUP: u32 = LARGEST_INDEXED_EXPONENT + 1;

/// The set of each group that a monomial selects. There are seldom too many for the stack.
type Selection = SmallVec<[u32; 32]>;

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
    variables: Vec<Variable>,
    /// Where the sets of each group start among those of a chunk.
    first_sets: Selection,
    sets_per_chunk: usize,
    /// For each chunk, the elements that each set excludes. The places past the last one always are.
    excluded_elements: Vec<Set>,
    /// For each run of 64 chunks, what each set tells of them.
    summaries: Vec<Summary>,
    /// Whether some leading monomial has an exponent that the sets do not tell from a lower one.
    is_blurred: bool,
}

/// What one set of a group tells of some chunks.
#[derive(Clone, Copy, Default)]
struct Summary {
    /// The chunks in which it excludes every element.
    excluded: Set,
    /// Those in which it leaves an element that has no variable of a later group. A divisor is such an
    /// element for its last group, and in many variables few chunks have one.
    promising: Set,
}

/// An exponent is one digit in the number of its group's set.
#[derive(Clone, Copy)]
struct Variable {
    group: u32,
    place_value: u32,
    /// No element exceeds this exponent, which serves all higher ones.
    last_exponent: u32,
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
    /// An index of just these `elements`, of which the best come last.
    pub(super) fn of(table: &MonomialTable, leads: &Leads, elements: Vec<usize>) -> Self {
        let mut divisors = Self {
            elements,
            ..Self::default()
        };
        divisors.index(table, leads);
        divisors
    }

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
        self.group_variables(&highest);

        self.excluded_elements.clear();
        self.summaries.clear();
        for (index, chunk) in self.elements.chunks(CHUNK_LENGTH).enumerate() {
            let mut sets = vec![0; self.sets_per_chunk];
            let mut by_last_group = vec![0; self.first_sets.len()];
            for (place, &element) in chunk.iter().enumerate() {
                let mut last_group = 0;
                for (variable, exponent) in powers(element) {
                    let Variable {
                        group,
                        place_value,
                        last_exponent,
                    } = self.variables[variable];
                    last_group = group as usize;
                    // The other digits of this set are the highest, so it is the last that excludes the element.
                    let lowered = last_exponent + 1 - exponent.min(last_exponent);
                    sets[self.sets_of(last_group).end - 1 - (lowered * place_value) as usize] |=
                        1 << place;
                }
                by_last_group[last_group] |= 1 << place;
            }
            self.spread_to_lower_exponents(&mut sets);

            if index % CHUNK_LENGTH == 0 {
                self.summaries
                    .extend(repeat_n(Summary::default(), self.sets_per_chunk));
            }
            let present = Set::MAX >> (CHUNK_LENGTH - chunk.len());
            let first_summary = self.summaries.len() - self.sets_per_chunk;
            for (group, ending_here) in by_last_group.into_iter().enumerate() {
                for set in self.sets_of(group) {
                    let summary = &mut self.summaries[first_summary + set];
                    summary.excluded |= Set::from(sets[set] == present) << (index % CHUNK_LENGTH);
                    summary.promising |=
                        Set::from(ending_here & !sets[set] != 0) << (index % CHUNK_LENGTH);
                }
            }
            self.excluded_elements
                .extend(sets.iter().map(|set| set | !present));
        }
    }

    /// The places of a `group`'s sets among those of a chunk.
    fn sets_of(&self, group: usize) -> Range<usize> {
        let end = self
            .first_sets
            .get(group + 1)
            .map_or(self.sets_per_chunk, |&set| set as usize);
        self.first_sets[group] as usize..end
    }

    /// What some exponents exclude, lower ones exclude too.
    fn spread_to_lower_exponents(&self, sets: &mut [Set]) {
        for variable in self
            .variables
            .iter()
            .filter(|variable| variable.last_exponent > 0)
        {
            let step = variable.place_value as usize;
            let group = &mut sets[self.sets_of(variable.group as usize)];
            // The later variables of the group have the same exponents throughout such a run.
            for run in group.chunks_mut(step * (variable.last_exponent as usize + 1)) {
                for set in (step..run.len()).rev() {
                    run[set - step] |= run[set];
                }
            }
        }
    }

    /// Puts neighbouring variables in groups, given the `highest` exponent of each.
    fn group_variables(&mut self, highest: &[u32]) {
        self.is_blurred = highest
            .iter()
            .any(|&exponent| exponent > LARGEST_INDEXED_EXPONENT);
        self.variables.clear();
        self.first_sets = Selection::from_slice(&[0]);
        let mut first_set = 0;
        let mut set_count = 1;
        for &exponent in highest {
            let last_exponent = exponent.min(LARGEST_INDEXED_EXPONENT);
            if set_count * (last_exponent + 1) > MOST_SETS_PER_GROUP {
                first_set += std::mem::replace(&mut set_count, 1);
                self.first_sets.push(first_set);
            }
            self.variables.push(Variable {
                group: self.first_sets.len() as u32 - 1,
                place_value: set_count,
                last_exponent,
            });
            set_count *= last_exponent + 1;
        }
        self.sets_per_chunk = (first_set + set_count) as usize;
    }

    /// The best element that `divides` the monomial with these `powers` of variables, and `is_wanted`.
    #[inline]
    pub(super) fn find(
        &self,
        powers: impl Iterator<Item = (usize, u32)>,
        divides: impl Fn(usize) -> bool,
        is_wanted: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        if self.elements.is_empty() {
            return None;
        }
        let mut selection = Selection::from_slice(&self.first_sets);
        let selection = selection.as_mut_slice();
        powers.for_each(|(variable, exponent)| {
            let variable = self.variables[variable];
            let digit = exponent.min(variable.last_exponent);
            selection[variable.group as usize] += digit * variable.place_value;
        });
        for run in (0..self.elements.len().div_ceil(CHUNK_LENGTH * CHUNK_LENGTH)).rev() {
            let summaries = &self.summaries[run * self.sets_per_chunk..];
            let mut chunks = Summary::default();
            for &set in &*selection {
                chunks.excluded |= summaries[set as usize].excluded;
                chunks.promising |= summaries[set as usize].promising;
            }
            for place in set_bits(chunks.promising & !chunks.excluded) {
                let chunk = run * CHUNK_LENGTH + place;
                let sets = &self.excluded_elements[chunk * self.sets_per_chunk..];
                let excluded = selection
                    .iter()
                    .fold(0, |union, &set| union | sets[set as usize]);
                for place in set_bits(!excluded) {
                    let element = self.elements[chunk * CHUNK_LENGTH + place];
                    if (!self.is_blurred || divides(element)) && is_wanted(element) {
                        return Some(element);
                    }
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
        for (variables, bound, count) in [(3, 300, 40), (12, 4, 5000), (200, 2, 600), (20, 9, 300)]
        {
            let mut monomial = |_| (0..variables).map(|_| random.below(bound) as u32).collect();
            let leads: Vec<Monomial> = (0..count).map(&mut monomial).collect();
            let mut pairs = Pairs::new(variables, &Grevlex.into());
            pairs.preference = Preference::Oldest;
            let ids = leads
                .iter()
                .map(|m| (pairs.table.intern(m).unwrap(), 0))
                .collect_vec();
            pairs.extend(ids);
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
