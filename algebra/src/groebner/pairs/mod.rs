//! The critical pairs of a growing basis: those whose S-polynomials are still to be reduced.

mod criteria;
mod divisors;
mod selection;

pub(crate) use criteria::{Leads, variable_set};
pub(crate) use divisors::{Divisors, Preference};
use itertools::Itertools;
pub use selection::{CriticalPair, NormalStrategy, PairSelection, SugarStrategy};

use super::table::{MonomialId, MonomialTable};
use crate::error::Result;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::order::Order;
use crate::parallel;

/// The cost of trying one earlier element as a partner, in the steps of [`parallel::map`].
const STEPS_PER_CANDIDATE: usize = 5;

/// The cost of the chain criterion on one pair, besides one step for each new element.
const STEPS_PER_CHAIN_TEST: usize = 20;

/// Two elements of the basis, by number. The first is the older.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub(crate) first: usize,
    pub(crate) second: usize,
    pub(crate) lcm: MonomialId,
    /// The degree that the S-polynomial would have if the input were homogenised.
    pub(crate) sugar: u64,
}

/// The leading monomials of a basis, and its pairs that the criteria have left.
pub(crate) struct Pairs {
    pub(crate) table: MonomialTable,
    pub(crate) pending: Vec<Pair>,
    /// It takes effect when elements are next added.
    pub(crate) preference: Preference,
    pub(crate) leads: Leads,
    /// For each element, how far its sugar exceeds the degree of its leading monomial.
    excesses: Vec<u64>,
    pub(crate) divisors: Divisors,
}

impl Pairs {
    pub(crate) fn new(variables: usize, order: &Order) -> Self {
        Self {
            table: MonomialTable::new(variables, order),
            pending: Vec::new(),
            preference: Preference::default(),
            leads: Leads::default(),
            excesses: Vec::new(),
            divisors: Divisors::default(),
        }
    }

    /// The elements whose leading monomial no later one's divides.
    pub(crate) fn minimal(&self) -> impl Iterator<Item = usize> {
        let elements = self.divisors.elements().iter().copied();
        elements.filter(|&element| self.leads.is_minimal(element))
    }

    /// The elements as reducers, under another `preference` than that of these pairs.
    pub(crate) fn divisors_by(&self, preference: Preference) -> Divisors {
        let mut divisors = Divisors::default();
        divisors.update(&self.table, &self.leads, &self.excesses, 0, preference);
        divisors
    }

    /// The best element whose leading monomial divides `monomial`.
    pub(crate) fn divisor(&self, monomial: MonomialId) -> Option<usize> {
        self.divisor_among(&self.divisors, self.table.words(monomial))
    }

    /// The same among any `divisors`, for a monomial that is packed as those of the table are.
    pub(crate) fn divisor_among(&self, divisors: &Divisors, words: &[u64]) -> Option<usize> {
        let table = &self.table;
        let exponent = |variable| table.packing().exponent(words, variable);
        divisors.find(exponent, |element| {
            table
                .packing()
                .divides(table.words(self.leads.monomial(element)), words)
        })
    }

    /// The same for a `monomial` outside the table, given the test of whether an element `divides` it.
    pub(crate) fn divisor_of(
        &self,
        monomial: &Monomial,
        divides: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        self.divisors.find(|variable| monomial[variable], divides)
    }

    /// Appends one element, given its leading monomial and sugar, and updates the pairs.
    pub(crate) fn push(&mut self, lead: &[u32], sugar: u64) -> Result<()> {
        let lead = self.table.intern(lead)?;
        self.extend([(lead, sugar)]);
        Ok(())
    }

    /// Appends elements, each as its leading monomial and sugar, and updates the pairs as if the
    /// elements came one at a time.
    pub(crate) fn extend(&mut self, elements: impl IntoIterator<Item = (MonomialId, u64)>) {
        let first_new = self.leads.len();
        self.extend_without_pairs(elements);
        self.add_pairs(first_new);
        self.drop_chained_pairs(first_new);
    }

    /// Appends elements of what is already a basis.
    pub(crate) fn extend_without_pairs(
        &mut self,
        elements: impl IntoIterator<Item = (MonomialId, u64)>,
    ) {
        let first_new = self.leads.len();
        for (lead, sugar) in elements {
            self.leads.push(&self.table, lead, 0);
            self.excesses
                .push(sugar.saturating_sub(self.table.degree(lead)));
        }
        self.divisors.update(
            &self.table,
            &self.leads,
            &self.excesses,
            first_new,
            self.preference,
        );
    }

    fn add_pairs(&mut self, first_new: usize) {
        let new_count = self.leads.len() - first_new;
        let steps = STEPS_PER_CANDIDATE * new_count * self.leads.len();
        let partners = parallel::map(new_count, steps, |i| {
            self.leads.partners(&self.table, first_new + i)
        });
        for (second, partners) in (first_new..).zip(partners) {
            for partner in partners {
                let first = partner.element;
                self.pending.push(Pair {
                    first,
                    second,
                    lcm: self
                        .table
                        .lcm(self.leads.monomial(first), self.leads.monomial(second)),
                    sugar: partner.degree + self.excesses[first].max(self.excesses[second]),
                });
            }
        }
    }

    /// Applies the chain criterion to each pair, with the new elements that are younger than the pair.
    fn drop_chained_pairs(&mut self, first_new: usize) {
        let end = self.leads.len();
        let steps = (end - first_new + STEPS_PER_CHAIN_TEST) * self.pending.len();
        let is_chained = parallel::map(self.pending.len(), steps, |i| {
            let Pair {
                first, second, lcm, ..
            } = self.pending[i];
            let links = first_new.max(second + 1)..end;
            self.leads
                .is_chained(&self.table, [first, second], lcm, links)
        });
        let mut is_chained = is_chained.into_iter();
        self.pending.retain(|_| is_chained.next() == Some(false));
    }

    /// Removes the pair that the selection strategy of the `options` puts first.
    pub(crate) fn take_selected(&mut self, options: &Options) -> Option<Pair> {
        let selection = options.selection();
        let critical = self.pending.iter().map(|pair| CriticalPair {
            first: pair.first,
            second: pair.second,
            lcm: self.table.monomial(pair.lcm),
            sugar: pair.sugar,
        });
        let place = critical.position_min_by(|a, b| selection.compare(a, b, self.table.order()))?;
        Some(self.pending.remove(place))
    }
}
