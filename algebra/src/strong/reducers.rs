//! Division over a Euclidean domain.
//!
//! A term c·m is reduced by an element whose leading monomial divides m, and c leaves its remainder by that
//! element's leading coefficient. In a strong basis, one of those coefficients divides all the others.

use std::sync::Arc;

use crate::error::Result;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::polynomial::arithmetic::multiply_terms;
use crate::polynomial::geobuckets::Geobuckets;
use crate::polynomial::{Polynomial, Term};
use crate::ring::EuclideanDomain;

/// The steps that a term of a reducer costs, besides the product of two coefficients.
const STEPS_PER_TERM: usize = 100;

/// Which remainder a coefficient leaves.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Remainders {
    /// That of [`EuclideanDomain::rem`].
    Canonical,
    /// A short one. Over Z it may be negative, which keeps −1 from becoming as long as the divisor.
    Short,
}

/// An element of a basis.
pub(super) struct Reducer<D: EuclideanDomain> {
    /// Its number in the order of arrival.
    pub(super) number: usize,
    pub(super) polynomial: Arc<Polynomial<D>>,
    mask: u64,
}

impl<D: EuclideanDomain> Reducer<D> {
    pub(super) fn leading_term(&self) -> &Term<D> {
        &self.polynomial.terms()[0]
    }
}

/// Elements by increasing leading coefficient, so that each comes before its proper multiples.
pub(super) struct Reducers<D: EuclideanDomain> {
    pub(super) elements: Vec<Reducer<D>>,
}

/// Whether `a` divides `b`.
pub(super) fn divides<D: EuclideanDomain>(domain: &D, a: &D::Element, b: &D::Element) -> bool {
    domain.is_one(a) || domain.is_zero(&domain.rem(b, a))
}

/// Whether the term `a` divides the term `b`.
pub(super) fn term_divides<D: EuclideanDomain>(
    domain: &D,
    (m, a): &Term<D>,
    (n, b): &Term<D>,
) -> bool {
    m.divides(n) && divides(domain, a, b)
}

/// The length of the coefficients of these `terms`.
pub(super) fn word_count<D: EuclideanDomain>(domain: &D, terms: &[Term<D>]) -> usize {
    terms.iter().map(|(_, c)| words_in(domain, c)).sum()
}

fn words_in<D: EuclideanDomain>(domain: &D, c: &D::Element) -> usize {
    domain.bit_size(c).div_ceil(u64::BITS.into()) as usize
}

impl<D: EuclideanDomain> Reducers<D> {
    pub(super) fn of(polynomials: Vec<Polynomial<D>>) -> Self {
        let mut reducers = Self {
            elements: Vec::new(),
        };
        for (number, g) in polynomials.into_iter().enumerate() {
            reducers.insert(number, Arc::new(g));
        }
        reducers
    }

    pub(super) fn into_polynomials(self) -> Vec<Polynomial<D>> {
        let polynomials = self.elements.into_iter().map(|g| g.polynomial);
        polynomials.map(Arc::unwrap_or_clone).collect()
    }

    /// Removes the elements whose leading terms are multiples of that of `f`.
    pub(super) fn remove_multiples_of(&mut self, f: &Polynomial<D>) {
        let domain = f.ring().base();
        self.elements
            .retain(|g| !term_divides(domain, &f.terms()[0], g.leading_term()));
    }

    /// Whether some element's leading term divides this `term`.
    pub(super) fn covers(&self, domain: &D, (monomial, c): &Term<D>) -> bool {
        self.below(monomial)
            .any(|g| divides(domain, &g.leading_term().1, c))
    }

    /// Adds a `polynomial` whose leading coefficient is normalised.
    pub(super) fn insert(&mut self, number: usize, polynomial: Arc<Polynomial<D>>) {
        let domain = polynomial.ring().base();
        let (lead, ours) = &polynomial.terms()[0];
        let goes_before = |other: &Reducer<D>| {
            let (_, theirs) = other.leading_term();
            divides(domain, theirs, ours) && theirs != ours
        };
        let first = self
            .elements
            .iter()
            .rposition(goes_before)
            .map_or(0, |place| place + 1);
        let goes_after = |other: &Reducer<D>| match other.leading_term() {
            (_, theirs) if theirs == ours => {
                other.polynomial.terms().len() > polynomial.terms().len()
            }
            (_, theirs) => {
                domain.bit_size(theirs) > domain.bit_size(ours) || divides(domain, ours, theirs)
            }
        };
        let later = &self.elements[first..];
        let place = first + later.iter().position(goes_after).unwrap_or(later.len());
        let mask = lead.mask();
        self.elements.insert(
            place,
            Reducer {
                number,
                polynomial,
                mask,
            },
        );
    }

    /// The elements whose leading monomials divide `monomial`.
    pub(super) fn below<'a>(
        &'a self,
        monomial: &'a Monomial,
    ) -> impl Iterator<Item = &'a Reducer<D>> {
        let absent_variables = !monomial.mask();
        let divides = move |g: &&Reducer<D>| {
            g.mask & absent_variables == 0 && g.polynomial.lead().divides(monomial)
        };
        self.elements.iter().filter(divides)
    }

    /// What is left of `f` when all but its first `kept` terms are reduced.
    pub(super) fn remainder(
        &self,
        f: Polynomial<D>,
        kept: usize,
        remainders: Remainders,
        options: &Options,
    ) -> Result<Polynomial<D>> {
        let ring = f.ring().clone();
        let domain = ring.base();
        let constant = self.elements.iter().find(|g| g.polynomial.is_constant());
        let mut terms = f.into_terms();
        let mut dividend = Geobuckets::new(&ring, terms.split_off(kept));
        while let Some((monomial, mut c)) = dividend.pop_leading() {
            // A constant has no tail, so it shortens the coefficient for free.
            if let Some(constant) = constant {
                (_, c) = divide(domain, &c, constant, remainders).unwrap_or((domain.zero(), c));
            }
            for (rank, g) in self.below(&monomial).enumerate() {
                let (lead, divisor) = g.leading_term();
                // The first reduces any coefficient. A leading term must also be no multiple of another.
                if domain.is_zero(&c) || rank > 0 && !terms.is_empty() {
                    break;
                }
                if rank > 0 && !divides(domain, divisor, &c) {
                    continue;
                }
                let Some((quotient, rest)) = divide(domain, &c, g, remainders) else {
                    continue;
                };
                options.check()?;
                let multiplier = monomial.colon(lead);
                let tail = &g.polynomial.terms()[1..];
                let word_products = words_in(domain, &quotient) * word_count(domain, tail);
                options.spend(STEPS_PER_TERM * tail.len() + word_products);
                dividend.add(multiply_terms(
                    domain,
                    tail,
                    &multiplier,
                    &domain.neg(&quotient),
                )?);
                c = rest;
            }
            if !domain.is_zero(&c) {
                terms.push((monomial, c));
            }
        }
        Ok(ring.sorted(terms))
    }
}

/// The quotient and the remainder of `c` by the leading coefficient of `g`, unless the quotient is zero.
fn divide<D: EuclideanDomain>(
    domain: &D,
    c: &D::Element,
    g: &Reducer<D>,
    remainders: Remainders,
) -> Option<(D::Element, D::Element)> {
    let (_, divisor) = g.leading_term();
    if remainders == Remainders::Short && domain.bit_size(c) < domain.bit_size(divisor) {
        return None;
    }
    let (mut quotient, mut rest) = domain.div_rem(c, divisor);
    if remainders == Remainders::Short && !domain.is_zero(&rest) {
        let other = domain.sub(&rest, divisor);
        if domain.bit_size(&other) < domain.bit_size(&rest) {
            quotient = domain.add(&quotient, &domain.one());
            rest = other;
        }
    }
    (!domain.is_zero(&quotient)).then_some((quotient, rest))
}
