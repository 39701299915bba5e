//! Buchberger's algorithm with a choice of the leading term of each new element.
//!
//! The earlier elements keep their leading terms, so the pairs and reductions so far stay valid. Of the
//! terms that can lead beside those, the one that leaves the fewest standard monomials is taken: it
//! makes the Hilbert function of the leading ideal least.

use itertools::Itertools;
use num_bigint::BigInt;

use crate::error::Result;
use crate::fan::region::{Leadership, Region};
use crate::groebner::Statistics;
use crate::groebner::buchberger::{Sugared, SugaredBasis};
use crate::groebner::completion::{GrowingBasis, complete};
use crate::groebner::pairs::Pair;
use crate::monomial::{HilbertSeries, Monomial, minimal_generators};
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::Field;
use crate::sort;

/// The cost of expanding a Hilbert series, and that of each generator of a quotient.
const STEPS_PER_SERIES: usize = 3000;
const STEPS_PER_GENERATOR: usize = 100;

/// The cost of sorting a term under a new order.
const STEPS_PER_SORTED_TERM: usize = 100;

/// The orders that are left when a basis has grown from the `generators`, taken in turn, until it is
/// complete or has taken this many `steps`.
pub(in crate::fan) fn choose_orders<F: Field>(
    ring: &PolynomialRing<F>,
    generators: &[&Polynomial<F>],
    steps: u64,
    options: &Options,
) -> Result<Region> {
    let ring = ring.with_valid_order(Grevlex.into());
    let mut region = Region::whole(ring.variable_count(), options)?;
    options.quiet().trial(steps, |options| {
        let generators = generators.iter().map(|&f| Sugared::generator(f.clone()));
        let mut basis = DynamicBasis {
            elements: SugaredBasis::new(&ring, options),
            ring,
            region: &mut region,
            options,
        };
        complete(&mut basis, generators, &mut Statistics::default(), options)
    })?;
    Ok(region)
}

struct DynamicBasis<'a, F: Field> {
    elements: SugaredBasis<'a, F>,
    /// The orders under which every element keeps its leading term.
    region: &'a mut Region,
    /// Its order is one of those.
    ring: PolynomialRing<F>,
    options: &'a Options,
}

impl<F: Field> GrowingBasis for DynamicBasis<'_, F> {
    type Element = Sugared<F>;
    type Pair = Pair;

    fn take_pairs(&mut self) -> Result<Vec<Pair>> {
        self.elements.take_pairs()
    }

    fn pending_count(&self) -> usize {
        self.elements.pending_count()
    }

    fn s_polynomial(&self, pair: &Pair) -> Result<Sugared<F>> {
        self.elements.s_polynomial(pair)
    }

    fn remainder(&self, mut element: Sugared<F>) -> Result<Option<Sugared<F>>> {
        if *element.polynomial.ring() != self.ring {
            element.polynomial = element.polynomial.reorder(&self.ring);
        }
        self.elements.remainder(element)
    }

    fn push(&mut self, mut element: Sugared<F>) -> Result<()> {
        let (lead, region) = self.best_lead(&element.polynomial)?;
        *self.region = region;
        if lead != element.polynomial.lead() {
            let order = self.region.any_order(self.options)?;
            self.ring = self.ring.with_valid_order(order);
            for f in (self.elements.polynomials.iter_mut()).chain([&mut element.polynomial]) {
                self.options.spend(STEPS_PER_SORTED_TERM * f.terms().len());
                *f = f.reorder(&self.ring);
            }
        }
        self.elements.push(element)
    }
}

impl<F: Field> DynamicBasis<'_, F> {
    /// The best leading monomial for `f`, and the orders that it leaves. Ties go to the present order.
    fn best_lead<'f>(&self, f: &'f Polynomial<F>) -> Result<(&'f Monomial, Region)> {
        let options = self.options;
        let mut candidates = Vec::new();
        for term in f.monomials() {
            // Most terms cannot even pass the present leading one.
            let passes = Leadership::new(term, [f.lead()], options);
            if self.region.with(&passes, options)?.is_some() {
                candidates.push((self.multiples_gained(term)?, term));
            }
        }
        sort::by(&mut candidates, |(a, _), (b, _)| b.cmp(a));
        for (_, term) in candidates {
            let leads = Leadership::new(term, f.monomials(), options);
            if let Some(region) = self.region.with(&leads, options)? {
                return Ok((term, region));
            }
        }
        unreachable!("the present order lies in the region, so its leading term is possible")
    }

    /// A list that is larger if more multiples of `monomial` lie outside the leading ideal I. Their
    /// series is that of I : `monomial`, shifted by its degree.
    fn multiples_gained(&self, monomial: &Monomial) -> Result<Vec<BigInt>> {
        let leads = self.elements.polynomials.iter().map(Polynomial::lead);
        let quotient = minimal_generators(leads.map(|lead| lead.colon(monomial)).collect());
        self.options
            .spend(STEPS_PER_SERIES + STEPS_PER_GENERATOR * self.elements.polynomials.len());
        let series =
            HilbertSeries::of_monomial_ideal_counted(quotient, monomial.len(), self.options)?;
        Ok(series.expansion_at_one(monomial.degree()).collect_vec())
    }
}
