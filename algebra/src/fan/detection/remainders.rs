//! What a member of the ideal demands of the leading terms that are still open.
//!
//! Divide it by the polynomials whose leading terms are chosen. The remainder lies in the ideal too. So
//! unless it is zero, its leading term must be a multiple of an open candidate that leads. The members
//! tried are those that refuted earlier choices, and the smallest S-polynomials of the divisors.

use itertools::Itertools;

use super::candidates::Candidates;
use super::node::{Choice, Node};
use crate::error::Result;
use crate::fan::region::{Leadership, maximal_terms};
use crate::ideal::PolynomialIdeal;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::polynomial::division::remainder;
use crate::ring::Field;

/// Only this many pairs are tried, the smallest first.
const MOST_PAIRS: usize = 8;

/// The cost of sorting a term, or of copying it into an S-polynomial.
const STEPS_PER_TERM: usize = 150;

/// A division is given up after this many steps for each term of the dividend.
const STEPS_OF_DIVISION_PER_TERM: u64 = 1000;

/// The cost of testing whether a candidate divides a term.
const STEPS_PER_CANDIDATE: usize = 5;

/// The fewest choices that some remainder leaves, if they are fewer than `limit`.
pub(super) fn choices_from_remainders<F: Field>(
    ideal: &PolynomialIdeal<F>,
    candidates: &Candidates<'_>,
    node: &Node,
    witnesses: &[Polynomial<F>],
    mut limit: usize,
    options: &Options,
) -> Result<Option<Vec<Choice>>> {
    let ring = ideal
        .ring()
        .with_valid_order(node.region.any_order(options)?);
    let originals = node
        .leads
        .iter()
        .map(|&lead| &ideal.generators()[candidates[lead].row]);
    let divisors = originals.map(|f| f.reorder(&ring)).collect_vec();
    let term_count: usize = divisors.iter().map(|f| f.terms().len()).sum();
    options.spend(STEPS_PER_TERM * (term_count + divisors.len().pow(2)));
    let pairs = (divisors.iter().tuple_combinations())
        .map(|(f, g)| (f.lead().lcm(g.lead()), f, g))
        .filter(|(lcm, f, g)| lcm.degree() < f.lead().degree() + g.lead().degree())
        .k_smallest_by(MOST_PAIRS, |(a, ..), (b, ..)| ring.order().compare(a, b));
    let mut fewest = None;
    let members = witnesses.iter().map(|f| Ok(f.reorder(&ring)));
    for member in members.chain(pairs.map(|(_, f, g)| f.s_polynomial(g))) {
        let member = member?;
        let length = member.terms().len();
        options.spend(STEPS_PER_TERM * length);
        let divide = |options: &Options| remainder(member, &divisors, options);
        let division = options.trial(STEPS_OF_DIVISION_PER_TERM * length as u64, divide)?;
        let Some(rest) = division.result.filter(|rest| !Polynomial::is_zero(rest)) else {
            continue;
        };
        let terms = maximal_terms(rest.monomials(), options)?;
        if let Some(choices) = ways_to_reduce(&terms, candidates, node, limit, options)? {
            limit = choices.len();
            fewest = Some(choices);
        }
        if limit <= 1 {
            break;
        }
    }
    Ok(fewest)
}

/// The ways in which one of the `terms` is the largest and a multiple of a new lead, if they are fewer
/// than `limit`.
fn ways_to_reduce(
    terms: &[&Monomial],
    candidates: &Candidates<'_>,
    node: &Node,
    limit: usize,
    options: &Options,
) -> Result<Option<Vec<Choice>>> {
    let mut choices = Vec::new();
    for term in terms {
        options.spend(STEPS_PER_CANDIDATE * node.open().count());
        let divides = |&number: &usize| candidates[number].monomial.divides(term);
        let divisors = node.open().filter(divides).collect_vec();
        if divisors.is_empty() {
            continue;
        }
        let is_largest = Leadership::new(term, terms.iter().copied(), options);
        let Some(region) = node.region.with(&is_largest, options)? else {
            continue;
        };
        let mut possible = Vec::new();
        for number in divisors {
            if region
                .with(candidates.leadership(number, options), options)?
                .is_some()
            {
                possible.push(number);
            }
        }
        choices.extend(Choice::one_of(&possible, Some(&is_largest)));
        if choices.len() >= limit {
            return Ok(None);
        }
    }
    Ok(Some(choices))
}
