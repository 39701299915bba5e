//! The criteria that show a critical pair to be needless, from the leading monomials alone.
//!
//! The S-polynomial of a pair reduces to zero if the two leading monomials are coprime (the product
//! criterion). It also does if a third leading monomial divides their lcm, and the two pairs with
//! that third element are dealt with (the chain criterion). Gebauer and Möller apply the chain
//! criterion in two places: among the pairs of a new element, and to the pairs that are waiting.
//! Two vectors have a pair only if they lead in the same position.
//!
//! Reference: Gebauer and Möller, "On an installation of Buchberger's algorithm", 1988.

use crate::groebner::table::{MonomialId, MonomialTable};
use crate::monomial::Monomial;

/// A bit for each of some variables. Past 128 variables, several share a bit.
pub(crate) type VariableSet = u128;

pub(crate) fn variable_set(is_member: impl Iterator<Item = bool>) -> VariableSet {
    is_member.enumerate().fold(0, |set, (variable, is_member)| {
        set | VariableSet::from(is_member) << (variable % VariableSet::BITS as usize)
    })
}

/// Whether each variable of the `table` has a bit of its own in a [`VariableSet`].
fn has_exact_sets(table: &MonomialTable) -> bool {
    table.variable_count() <= VariableSet::BITS as usize
}

/// Stands for no element in [`Leads::superseded_by`].
const NEVER: usize = usize::MAX;

/// The candidates for partners are sorted in batches, of this size at first, and each this many times the last.
const FIRST_BATCH: usize = 64;
const BATCH_GROWTH: usize = 4;

/// The leading monomials of a growing basis, numbered in order of arrival.
#[derive(Default)]
pub(crate) struct Leads {
    monomials: Vec<MonomialId>,
    /// Their [divisibility masks](MonomialTable::mask).
    masks: Vec<u64>,
    supports: Vec<Supports>,
    /// For each element, the first later one whose leading monomial divides its own.
    superseded_by: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Supports {
    lead: VariableSet,
    /// See [`Leads::push`].
    cancellable: VariableSet,
}

/// An earlier element that a new one must be paired with.
pub(crate) struct Partner {
    pub(crate) element: usize,
    /// The degree of the lcm of the two leading monomials.
    pub(crate) degree: u64,
}

/// A possible partner of a new element. The lcm of the pair is represented by its quotient by the
/// new leading monomial. Candidates sort by the degree of that, and needless ones come first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    quotient_degree: u64,
    is_needed: bool,
    element: usize,
    /// Where the packed quotient starts in [`Candidates::quotients`].
    start: usize,
}

struct Candidates {
    list: Vec<Candidate>,
    quotients: Vec<u64>,
}

impl Leads {
    pub(crate) fn len(&self) -> usize {
        self.monomials.len()
    }

    pub(crate) fn monomial(&self, element: usize) -> MonomialId {
        self.monomials[element]
    }

    /// Whether no later leading monomial divides this one.
    pub(crate) fn is_minimal(&self, element: usize) -> bool {
        self.superseded_by[element] == NEVER
    }

    /// Appends the leading monomial of a new element, and returns the elements that cease to be minimal.
    ///
    /// The `cancellable` variables serve a further criterion, which holds in lattice ideals: a pair
    /// is needless if its two elements have such a variable in common. Other ideals have none.
    pub(crate) fn push(
        &mut self,
        table: &MonomialTable,
        monomial: MonomialId,
        cancellable: VariableSet,
    ) -> Vec<usize> {
        let mut superseded = Vec::new();
        let new = self.len();
        let mask = table.mask(monomial);
        for (old, old_mask) in self.masks.iter().enumerate() {
            if mask & !old_mask == 0
                && self.superseded_by[old] == NEVER
                && table.divides(monomial, self.monomials[old])
            {
                self.superseded_by[old] = new;
                superseded.push(old);
            }
        }
        self.monomials.push(monomial);
        self.masks.push(mask);
        self.supports.push(Supports {
            lead: variable_set(table.exponents(monomial).map(|exponent| exponent > 0)),
            cancellable: if has_exact_sets(table) {
                cancellable
            } else {
                0
            },
        });
        self.superseded_by.push(NEVER);
        superseded
    }

    /// The earlier elements to pair with `new`: one for each lcm that no other lcm divides, unless
    /// some pair with that lcm is needless.
    pub(crate) fn partners(&self, table: &MonomialTable, new: usize) -> Vec<Partner> {
        let Candidates {
            mut list,
            quotients,
        } = self.candidates(table, new);
        let packing = table.packing();
        let quotient = |start: usize| &quotients[start..start + table.stride()];
        let new_support = self.supports[new].lead;
        let new_degree = table.degree(self.monomials[new]);
        let is_multiple = |candidate: &Candidate, minimal: &[(VariableSet, usize)]| {
            let support = self.supports[candidate.element].lead;
            minimal.iter().any(|&(variables, start)| {
                variables & !support == 0
                    && packing.divides(quotient(start), quotient(candidate.start))
            })
        };

        let mut minimal = Vec::new();
        let mut partners = Vec::new();
        let mut batch = FIRST_BATCH;
        while !list.is_empty() {
            // The least candidates rule out most of the others, which then need no sorting.
            if batch < list.len() {
                list.select_nth_unstable(batch);
            }
            let known = minimal.len();
            let end = batch.min(list.len());
            list[..end].sort_unstable();
            for candidate in list.drain(..end) {
                if is_multiple(&candidate, &minimal[known..]) {
                    continue;
                }
                minimal.push((
                    self.supports[candidate.element].lead & !new_support,
                    candidate.start,
                ));
                if candidate.is_needed {
                    partners.push(Partner {
                        element: candidate.element,
                        degree: new_degree + candidate.quotient_degree,
                    });
                }
            }
            list.retain(|candidate| !is_multiple(candidate, &minimal[known..]));
            batch *= BATCH_GROWTH;
        }
        partners
    }

    /// The minimal generators of I : m, where m leads element `new` and the earlier leads generate I.
    pub(crate) fn ideal_quotient(&self, table: &MonomialTable, new: usize) -> Vec<Monomial> {
        let packing = table.packing();
        let lead = table.words(self.monomials[new]);
        let mut linear = LinearQuotients::new(table);
        let mut quotients = Vec::new();
        for &old in self.monomials[..new].iter().rev() {
            if table.differ_in_position(old, self.monomials[new]) {
                continue;
            }
            let start = quotients.len();
            let words = table.words(old).iter().zip(lead);
            quotients.extend(words.map(|(&a, &b)| packing.colon(a, b)));
            if linear.divide(&quotients[start..]) {
                quotients.truncate(start);
            } else if packing.degree(&quotients[start..]) == 1 {
                linear.insert(table, &quotients[start..]);
            }
        }
        let mut quotients: Vec<&[u64]> = quotients.chunks(table.stride()).collect();
        quotients.sort_by_cached_key(|quotient| packing.degree(quotient));
        let mut minimal: Vec<&[u64]> = Vec::new();
        for quotient in quotients {
            if !minimal
                .iter()
                .any(|smaller| packing.divides(smaller, quotient))
            {
                minimal.push(quotient);
            }
        }
        minimal
            .into_iter()
            .map(|words| table.unpack(words))
            .collect()
    }

    /// The earlier elements that cheap tests do not rule out as partners of `new`.
    fn candidates(&self, table: &MonomialTable, new: usize) -> Candidates {
        let packing = table.packing();
        let ours = self.supports[new];
        let lead = table.words(self.monomials[new]);
        let mut linear = LinearQuotients::new(table);
        let mut list = Vec::new();
        let mut quotients = Vec::new();
        for (old, theirs) in self.supports[..new].iter().enumerate() {
            let is_coprime = theirs.lead & ours.lead == 0;
            let is_cancellable = theirs.cancellable & ours.cancellable != 0;
            // These variables are certain to be in the quotient.
            let outside = theirs.lead & !ours.lead;
            let is_nonlinear = outside & outside.wrapping_sub(1) != 0;
            // A needless pair is worth a look only if its quotient may be linear, and rule out many.
            let is_ruled_out = is_nonlinear & (is_cancellable | (outside & linear.set != 0));
            if is_coprime | is_ruled_out
                || self.superseded_by[old] < new
                || table.differ_in_position(self.monomials[old], self.monomials[new])
            {
                continue;
            }
            let start = quotients.len();
            let other = table.words(self.monomials[old]);
            quotients.extend(other.iter().zip(lead).map(|(&a, &b)| packing.colon(a, b)));
            let quotient_degree = packing.degree(&quotients[start..]);
            if quotient_degree == 1 {
                linear.insert(table, &quotients[start..]);
            } else if linear.divide(&quotients[start..]) {
                quotients.truncate(start);
                continue;
            }
            let shares_a_factor = quotient_degree < table.degree(self.monomials[old]);
            list.push(Candidate {
                quotient_degree,
                is_needed: shares_a_factor && !is_cancellable,
                element: old,
                start,
            });
        }
        list.retain(|candidate| {
            candidate.quotient_degree == 1 || !linear.divide(&quotients[candidate.start..])
        });
        Candidates { list, quotients }
    }

    /// Whether an `element` whose leading monomial divides `lcm` makes the waiting pair of the `ends`
    /// needless. It must have a smaller lcm with each of them.
    pub(super) fn is_link(
        &self,
        table: &MonomialTable,
        element: usize,
        ends: [usize; 2],
        lcm: MonomialId,
    ) -> bool {
        let link = self.monomials[element];
        ends.iter()
            .all(|&end| !table.is_lcm(lcm, self.monomials[end], link))
    }
}

/// The quotients that are single variables. Most minimal quotients are, and one test finds all their
/// multiples.
struct LinearQuotients {
    /// A packed monomial in which all the bits of each such variable are set.
    fields: Vec<u64>,
    /// The same variables, or none if sets of them are not exact.
    set: VariableSet,
}

impl LinearQuotients {
    fn new(table: &MonomialTable) -> Self {
        Self {
            fields: vec![0; table.stride()],
            set: 0,
        }
    }

    fn insert(&mut self, table: &MonomialTable, variable: &[u64]) {
        let packing = table.packing();
        for (index, (fields, &word)) in self.fields.iter_mut().zip(variable).enumerate() {
            *fields |= packing.spread(word);
            if word != 0 && has_exact_sets(table) {
                self.set |= 1 << packing.lowest_variable(index, word);
            }
        }
    }

    /// Whether one of the variables divides the packed monomial at the start of `words`.
    fn divide(&self, words: &[u64]) -> bool {
        self.fields
            .iter()
            .zip(words)
            .any(|(fields, word)| fields & word != 0)
    }
}
