//! The terms that may lead their polynomials: those that divide no other term of them.

use std::cell::OnceCell;
use std::ops::{Index, Range};

use itertools::Itertools;

use crate::error::Result;
use crate::fan::region::{Leadership, maximal_terms};
use crate::monomial::Monomial;
use crate::options::Options;
use crate::polynomial::packed::Support;

pub(super) struct Candidate<'a> {
    /// The number of its polynomial.
    pub(super) row: usize,
    pub(super) monomial: &'a Monomial,
    /// The numbers of all the candidates of that polynomial.
    rivals: Range<usize>,
    leadership: OnceCell<Leadership>,
}

/// The candidates of all the polynomials, numbered in turn.
pub(super) struct Candidates<'a> {
    pub(super) polynomials: &'a Support,
    pub(super) variables: usize,
    list: Vec<Candidate<'a>>,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(
        polynomials: &'a Support,
        variables: usize,
        options: &Options,
    ) -> Result<Self> {
        let mut list = Vec::new();
        for row in 0..polynomials.ends.len() {
            let terms = maximal_terms(polynomials.monomials_of(row), options)?;
            let rivals = list.len()..list.len() + terms.len();
            list.extend(terms.into_iter().map(|monomial| Candidate {
                row,
                monomial,
                rivals: rivals.clone(),
                leadership: OnceCell::new(),
            }));
        }
        Ok(Self {
            polynomials,
            variables,
            list,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    /// Those that may lead in a reduced basis, where a leading monomial divides no term of another element.
    /// They are few, so they make a good guess. There are none unless each polynomial has one.
    pub(super) fn of_reduced_basis(&self, options: &Options) -> Result<Option<Vec<usize>>> {
        let Support {
            monomials, terms, ..
        } = self.polynomials;
        let counts = terms.iter().map(|&term| &monomials[term as usize]).counts();
        let masks = monomials.iter().map(Monomial::mask).collect_vec();
        let mut likely = Vec::new();
        for (number, Candidate { monomial, .. }) in self.list.iter().enumerate() {
            options.check()?;
            let mask = monomial.mask();
            let is_multiple = |(other, other_mask): (&Monomial, &u64)| {
                mask & !other_mask == 0 && monomial.divides(other) && other != *monomial
            };
            if counts[monomial] == 1 && !monomials.iter().zip(&masks).any(is_multiple) {
                likely.push(number);
            }
        }
        let rows = likely.iter().map(|&number| self.list[number].row).dedup();
        Ok((rows.count() == self.polynomials.ends.len()).then_some(likely))
    }

    /// Whether some candidate divides this `monomial`.
    pub(super) fn any_divides(&self, monomial: &Monomial) -> bool {
        (self.list.iter()).any(|candidate| candidate.monomial.divides(monomial))
    }

    /// The demand that the candidate with this `number` lead.
    pub(super) fn leadership(&self, number: usize, options: &Options) -> &Leadership {
        let candidate = &self.list[number];
        candidate.leadership.get_or_init(|| {
            let rivals = &self.list[candidate.rivals.clone()];
            Leadership::new(
                candidate.monomial,
                rivals.iter().map(|rival| rival.monomial),
                options,
            )
        })
    }
}

impl<'a> Index<usize> for Candidates<'a> {
    type Output = Candidate<'a>;

    fn index(&self, number: usize) -> &Candidate<'a> {
        &self.list[number]
    }
}
