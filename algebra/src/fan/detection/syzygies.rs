//! Two terms that cannot both lead, because their S-polynomial could not reduce to zero.
//!
//! In a basis it does. That gives a syzygy, in which both of the multiples that make the S-polynomial
//! take part. In a syzygy, each term of a multiple cancels against another multiple. So call a multiple
//! *stranded* if one of its terms occurs in no other multiple of any of the polynomials, or only in
//! stranded ones. It then takes part in no syzygy, whatever the order.
//!
//! This settles sparse polynomials that have no terms of low degree almost at once.

use std::cell::RefCell;

use hashbrown::HashMap;

use super::candidates::Candidates;
use crate::error::Result;
use crate::monomial::Monomial;
use crate::options::Options;

/// The definition is followed to this depth.
const DEPTH: u32 = 2;

/// Among more terms than this, few multiples are stranded, and they are dear to find.
const MOST_TERMS: usize = 1000;

/// The cost of looking up a multiple, and of testing whether a term divides a monomial.
const STEPS_PER_LOOKUP: usize = 80;
const STEPS_PER_TERM: usize = 5;

/// The number of a polynomial, and the monomial that it is multiplied by.
type Multiple = (usize, Monomial);

struct Term<'a> {
    row: usize,
    monomial: &'a Monomial,
    mask: u64,
}

pub(super) struct Syzygies<'a> {
    candidates: &'a Candidates<'a>,
    /// There are none if there would be too many.
    terms: Vec<Term<'a>>,
    /// Whether a multiple is seen to be stranded at a given depth.
    known: RefCell<HashMap<(Multiple, u32), bool>>,
}

impl<'a> Syzygies<'a> {
    pub(super) fn new(candidates: &'a Candidates<'a>) -> Self {
        let polynomials = candidates.polynomials;
        let mut terms = Vec::new();
        if polynomials.terms.len() <= MOST_TERMS {
            for row in 0..polynomials.ends.len() {
                terms.extend(polynomials.monomials_of(row).map(|monomial| Term {
                    row,
                    monomial,
                    mask: monomial.mask(),
                }));
            }
        }
        Self {
            candidates,
            terms,
            known: RefCell::default(),
        }
    }

    /// Whether two candidates of different polynomials may both lead, as far as can be seen here.
    pub(super) fn allow(&self, first: usize, second: usize, options: &Options) -> Result<bool> {
        if self.terms.is_empty() {
            return Ok(true);
        }
        for (ours, theirs) in [(first, second), (second, first)] {
            let ours = &self.candidates[ours];
            let multiplier = self.candidates[theirs].monomial.colon(ours.monomial);
            if self.is_stranded((ours.row, multiplier), DEPTH, options)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_stranded(&self, multiple: Multiple, depth: u32, options: &Options) -> Result<bool> {
        options.spend(STEPS_PER_LOOKUP);
        let key = (multiple, depth);
        if let Some(&verdict) = self.known.borrow().get(&key) {
            return Ok(verdict);
        }
        options.check()?;
        let ((row, multiplier), _) = &key;
        let mut verdict = false;
        for term in self.candidates.polynomials.monomials_of(*row) {
            if let Ok(product) = term.checked_mul(multiplier)
                && !self.can_cancel(&product, (*row, term), depth, options)?
            {
                verdict = true;
                break;
            }
        }
        self.known.borrow_mut().insert(key, verdict);
        Ok(verdict)
    }

    /// Whether a `product` of one term, its `source`, occurs in another multiple that may not be stranded.
    fn can_cancel(
        &self,
        product: &Monomial,
        source: (usize, &Monomial),
        depth: u32,
        options: &Options,
    ) -> Result<bool> {
        let absent_variables = !product.mask();
        for (place, term) in self.terms.iter().enumerate() {
            let divides = term.mask & absent_variables == 0 && term.monomial.divides(product);
            if !divides || (term.row, term.monomial) == source {
                continue;
            }
            let multiple = || (term.row, product.colon(term.monomial));
            if depth == 1 || !self.is_stranded(multiple(), depth - 1, options)? {
                options.spend(STEPS_PER_LOOKUP + STEPS_PER_TERM * place);
                return Ok(true);
            }
        }
        options.spend(STEPS_PER_TERM * self.terms.len());
        Ok(false)
    }
}
