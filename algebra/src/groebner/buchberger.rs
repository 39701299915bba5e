//! Buchberger's algorithm on polynomials, and his criterion for a Gröbner basis.
//!
//! This is the short, general route: it takes one pair at a time and needs only the division
//! algorithm. The loop is in `completion.rs`. Each polynomial carries its *sugar*, the degree that it
//! would have if the input were homogenised, by which pairs are selected.
//!
//! Reference: Giovini, Mora, Niesi, Robbiano and Traverso, "'One sugar cube, please' or selection
//! strategies in the Buchberger algorithm", 1991.

use rayon::prelude::*;

use super::completion::{GrowingBasis, complete};
use super::pairs::{Pair, Pairs};
use super::{GroebnerBasis, Statistics};
use crate::error::Result;
use crate::monomial::Monomial;
use crate::options::{Options, Step};
use crate::polynomial::division::{remainder, remainder_with};
use crate::polynomial::{Polynomial, PolynomialRing, sort_by_leads};
use crate::ring::Field;
use crate::sort;

/// The reduced basis of the ideal of the `generators`.
pub(crate) fn buchberger<F: Field>(
    ring: &PolynomialRing<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let mut basis = SugaredBasis::new(ring, options);
    let sugared = generators.iter().cloned().map(Sugared::generator);
    let mut statistics = Statistics::of("buchberger");
    complete(&mut basis, sugared, &mut statistics, options)?;
    let reduced = interreduce(basis.polynomials, options)?;
    GroebnerBasis::from_reduced(ring, reduced, statistics).assuming_of(
        generators,
        basis.divisors.iter(),
        options,
    )
}

pub(crate) struct Sugared<F: Field> {
    pub(crate) polynomial: Polynomial<F>,
    sugar: u64,
}

impl<F: Field> Sugared<F> {
    pub(crate) fn generator(polynomial: Polynomial<F>) -> Self {
        Self {
            sugar: polynomial.degree().unwrap_or(0),
            polynomial,
        }
    }
}

pub(crate) struct SugaredBasis<'a, F: Field> {
    pub(crate) polynomials: Vec<Polynomial<F>>,
    sugars: Vec<u64>,
    /// The leading coefficients that they had before they were made monic.
    divisors: Vec<F::Element>,
    pairs: Pairs,
    options: &'a Options,
}

impl<'a, F: Field> SugaredBasis<'a, F> {
    pub(crate) fn new(ring: &PolynomialRing<F>, options: &'a Options) -> Self {
        Self {
            polynomials: Vec::new(),
            sugars: Vec::new(),
            divisors: Vec::new(),
            pairs: Pairs::new(ring.variable_count(), ring.order()),
            options,
        }
    }
}

impl<F: Field> GrowingBasis for SugaredBasis<'_, F> {
    type Element = Sugared<F>;
    type Pair = Pair;

    fn take_pairs(&mut self) -> Result<Vec<Pair>> {
        Ok(Vec::from_iter(self.pairs.take_selected(self.options)))
    }

    fn pending_count(&self) -> usize {
        self.pairs.pending.len()
    }

    fn s_polynomial(&self, pair: &Pair) -> Result<Sugared<F>> {
        Ok(Sugared {
            polynomial: self.polynomials[pair.first]
                .s_polynomial(&self.polynomials[pair.second])?,
            sugar: pair.sugar,
        })
    }

    fn remainder(&self, element: Sugared<F>) -> Result<Option<Sugared<F>>> {
        let mut sugar = element.sugar;
        let raise_sugar = |divisor: usize, multiplier: Monomial, _| {
            sugar = sugar.max(self.sugars[divisor] + multiplier.degree());
        };
        let polynomial = remainder_with(
            element.polynomial,
            &self.polynomials,
            self.options,
            raise_sugar,
        )?;
        Ok((!polynomial.is_zero()).then_some(Sugared { polynomial, sugar }))
    }

    fn push(&mut self, Sugared { polynomial, sugar }: Sugared<F>) -> Result<()> {
        self.pairs.push(polynomial.lead(), sugar, self.options)?;
        self.polynomials.push(polynomial.monic());
        self.sugars.push(sugar);
        self.divisors
            .extend(polynomial.leading_coefficient().cloned());
        Ok(())
    }

    fn report_step(&self, pairs: &[Pair], zero_reductions: u64) {
        self.options.report_step(|| Step {
            degree: pairs[0].sugar,
            pairs: pairs.len() as u64,
            matrix: None,
            zero_reductions,
            basis_size: self.pairs.minimal().count(),
        });
    }
}

/// The elements that no other's leading monomial divides, monic, by increasing leading monomial.
pub(crate) fn minimize<F: Field>(basis: Vec<Polynomial<F>>) -> Vec<Polynomial<F>> {
    let (minimal, _) = minimal_and_redundant(basis);
    minimal
}

/// The same elements, and then the other non-zero ones as they were, in the same sequence.
pub(crate) fn minimal_and_redundant<F: Field>(
    mut basis: Vec<Polynomial<F>>,
) -> (Vec<Polynomial<F>>, Vec<Polynomial<F>>) {
    basis.retain(|g| !g.is_zero());
    sort_by_leads(&mut basis);
    let mut minimal: Vec<Polynomial<F>> = Vec::new();
    let mut redundant = Vec::new();
    for g in basis {
        if minimal
            .iter()
            .any(|smaller| smaller.lead().divides(g.lead()))
        {
            redundant.push(g);
        } else {
            minimal.push(g.monic());
        }
    }
    (minimal, redundant)
}

/// The reduced basis, from any Gröbner basis.
pub(crate) fn interreduce<F: Field>(
    basis: Vec<Polynomial<F>>,
    options: &Options,
) -> Result<Vec<Polynomial<F>>> {
    let mut reduced = Vec::new();
    // Only smaller leading monomials can divide a term of an element.
    for g in minimize(basis) {
        reduced.push(remainder(g, &reduced, options)?);
    }
    Ok(reduced)
}

/// Two polynomials, by number, whose S-polynomial does not reduce to zero.
pub(crate) struct FailingPair {
    pub(crate) first: usize,
    pub(crate) second: usize,
    /// The leading monomial of the remainder.
    pub(crate) lead: Monomial,
}

/// The places of the pairs of non-zero `polynomials` that the criteria leave, by increasing lcm.
pub(crate) fn critical_pairs<F: Field>(
    ring: &PolynomialRing<F>,
    polynomials: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<(usize, usize)>> {
    let mut pairs = Pairs::new(ring.variable_count(), ring.order());
    let leads = polynomials
        .iter()
        .map(|g| Ok((pairs.table.intern(g.lead())?, 0)));
    let leads = leads.collect::<Result<Vec<_>>>()?;
    pairs.extend(leads);
    pairs.update(options)?;
    sort::by(&mut pairs.pending, |a, b| pairs.table.compare(a.lcm, b.lcm));
    let places = |pair: &Pair| (pair.first, pair.second);
    Ok(pairs.pending.iter().map(places).collect())
}

/// Buchberger's criterion on non-zero `polynomials`. They are a Gröbner basis if no pair fails.
pub(crate) fn failing_pair<F: Field>(
    ring: &PolynomialRing<F>,
    polynomials: &[Polynomial<F>],
    options: &Options,
) -> Result<Option<FailingPair>> {
    let pairs = critical_pairs(ring, polynomials, options)?;
    let test = |&(first, second): &(usize, usize)| -> Result<Option<FailingPair>> {
        let s = polynomials[first].s_polynomial(&polynomials[second])?;
        let rest = remainder(s, polynomials, options)?;
        let lead = rest.leading_monomial().cloned();
        Ok(lead.map(|lead| FailingPair {
            first,
            second,
            lead,
        }))
    };
    let Some((smallest, others)) = pairs.split_first() else {
        return Ok(None);
    };
    // The smallest pair goes alone: it usually settles the question, and the others cost more.
    if let Some(failure) = test(smallest)? {
        return Ok(Some(failure));
    }
    let first_not_passed = others
        .par_iter()
        .map(test)
        .find_first(|outcome| !matches!(outcome, Ok(None)));
    first_not_passed.unwrap_or(Ok(None))
}
