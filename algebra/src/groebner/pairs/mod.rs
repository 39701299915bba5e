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

/// The cost of the chain criterion on one pair.
const STEPS_PER_CHAIN_TEST: usize = 60;

/// The limits are checked after this many tests of the chain criterion.
const PAIRS_PER_CHECK: usize = 256;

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
    /// How many of the elements have had their pairs formed.
    paired_count: usize,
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
            paired_count: 0,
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
        let packing = self.table.packing();
        let divides =
            |element| packing.divides(self.table.words(self.leads.monomial(element)), words);
        divisors.find(packing.powers(words), divides, |_| true)
    }

    /// The same for a `monomial` outside the table, given the test of whether an element `divides` it.
    pub(crate) fn divisor_of(
        &self,
        monomial: &Monomial,
        divides: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let powers = monomial
            .support()
            .map(|variable| (variable, monomial[variable]));
        self.divisors.find(powers, divides, |_| true)
    }

    /// Appends one element, given its leading monomial and sugar, and updates the pairs.
    pub(crate) fn push(&mut self, lead: &[u32], sugar: u64, options: &Options) -> Result<()> {
        let lead = self.table.intern(lead)?;
        self.extend([(lead, sugar)]);
        self.update(options)
    }

    /// Appends elements, each as its leading monomial and sugar. They reduce at once, and have pairs
    /// after the next [`update`](Self::update).
    pub(crate) fn extend(&mut self, elements: impl IntoIterator<Item = (MonomialId, u64)>) {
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

    /// Brings the pairs up to date, as if the new elements had come one at a time.
    pub(crate) fn update(&mut self, options: &Options) -> Result<()> {
        let first_new = std::mem::replace(&mut self.paired_count, self.leads.len());
        if first_new == self.leads.len() {
            return Ok(());
        }
        self.add_pairs(first_new, options)?;
        self.drop_chained_pairs(first_new, options)
    }

    fn add_pairs(&mut self, first_new: usize, options: &Options) -> Result<()> {
        let new_count = self.leads.len() - first_new;
        let steps = STEPS_PER_CANDIDATE * new_count * self.leads.len();
        let partners = parallel::try_map(new_count, steps, |i| {
            options.check()?;
            Ok(self.leads.partners(&self.table, first_new + i))
        })?;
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
        Ok(())
    }

    /// Applies the chain criterion to each pair, with the new elements that are younger than the pair.
    fn drop_chained_pairs(&mut self, first_new: usize, options: &Options) -> Result<()> {
        let Self { table, leads, .. } = &*self;
        let links = Divisors::of(table, leads, (first_new..leads.len()).collect());
        let is_chained = |&Pair {
                              first, second, lcm, ..
                          }: &Pair| {
            let divides = |link| table.divides(leads.monomial(link), lcm);
            let is_link = |link| link > second && leads.is_link(table, link, [first, second], lcm);
            second + 1 < leads.len() && links.find(table.powers(lcm), divides, is_link).is_some()
        };
        let steps = STEPS_PER_CHAIN_TEST * self.pending.len();
        let runs = self.pending.chunks(PAIRS_PER_CHECK).collect_vec();
        let verdicts = parallel::try_map(runs.len(), steps, |i| {
            options.check()?;
            Ok(runs[i].iter().map(is_chained).collect_vec())
        })?;
        let mut verdicts = verdicts.into_iter().flatten();
        self.pending.retain(|_| verdicts.next() == Some(false));
        Ok(())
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
