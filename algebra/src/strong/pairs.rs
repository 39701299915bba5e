//! The critical pairs of a strong basis.
//!
//! Two elements with the leading terms a·m and b·n give two polynomials. In their *S-polynomial*, the
//! leading terms cancel at lcm(a, b)·lcm(m, n). Their *G-polynomial* leads with gcd(a, b)·lcm(m, n), and is
//! needed only if no element's leading term divides that. Gebauer and Möller's criteria hold for
//! S-polynomials as they do over a field, with terms in place of monomials.
//!
//! Reference: Möller, "On the construction of Gröbner bases using syzygies" (1988).

use std::cmp::Ordering;

use itertools::Itertools;

use super::reducers::{Reducers, term_divides};
use crate::polynomial::{Polynomial, PolynomialRing, Term};
use crate::ring::EuclideanDomain;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// The pair stands for one generator, which waits for its degree as the others do.
    Generator,
    Gcd,
    Syzygy,
}

pub(super) struct Pair<D: EuclideanDomain> {
    pub(super) kind: Kind,
    pub(super) elements: [usize; 2],
    /// The term at which the two meet.
    pub(super) term: Term<D>,
    /// The degree that it would have if the generators were homogenised.
    pub(super) sugar: u64,
}

pub(super) struct Pairs<D: EuclideanDomain> {
    ring: PolynomialRing<D>,
    /// The leading term of each element so far.
    leads: Vec<Term<D>>,
    /// By how much the sugar of each exceeds the degree of that term.
    excesses: Vec<u64>,
    /// The sugar of the last pair taken.
    sugar: u64,
    /// Under a graded order, sugar would put off the elements of low degree that keep coefficients short.
    goes_by_sugar: bool,
    pub(super) pending: Vec<Pair<D>>,
}

impl<D: EuclideanDomain> Pairs<D> {
    pub(super) fn new(ring: &PolynomialRing<D>) -> Self {
        Self {
            ring: ring.clone(),
            leads: Vec::new(),
            excesses: Vec::new(),
            sugar: 0,
            goes_by_sugar: !ring.order().is_graded(ring.variable_count()),
            pending: Vec::new(),
        }
    }

    fn lcm(&self, (m, a): &Term<D>, (n, b): &Term<D>) -> Term<D> {
        (m.lcm(n), self.ring.base().lcm(a, b))
    }

    /// Pairs a `new` element, which came of the last pair taken, with the `reducers` before it.
    pub(super) fn update(&mut self, new: &Polynomial<D>, reducers: &Reducers<D>) {
        let lead = &new.terms()[0];
        let excess = self.sugar.max(new.degree().unwrap_or(0)) - new.lead().degree();
        let mut pending = std::mem::take(&mut self.pending);
        pending.retain(|pair| !self.is_needless_after(pair, lead));
        let domain = self.ring.base();
        let (monomial, coefficient) = lead;
        let mut syzygies = Vec::new();
        for old in &reducers.elements {
            let (old_monomial, old_coefficient) = old.leading_term();
            let lcm = monomial.lcm(old_monomial);
            let pair = |kind, coefficient| Pair {
                kind,
                elements: [old.number, self.leads.len()],
                term: (lcm.clone(), coefficient),
                sugar: lcm.degree() + excess.max(self.excesses[old.number]),
            };
            let gcd = domain.gcd(coefficient, old_coefficient);
            let is_coprime =
                domain.is_one(&gcd) && lcm.degree() == monomial.degree() + old_monomial.degree();
            let (cofactor, _) = domain.div_rem(coefficient, &gcd);
            syzygies.push((
                pair(
                    Kind::Syzygy,
                    domain.normalize(&domain.mul(&cofactor, old_coefficient)),
                ),
                is_coprime,
            ));
            if gcd != *coefficient && gcd != *old_coefficient {
                pending.push(pair(Kind::Gcd, gcd));
            }
        }
        pending.extend(self.minimal(syzygies));
        self.pending = pending;
        self.leads.push(lead.clone());
        self.excesses.push(excess);
    }

    /// Whether a new element with this `lead` makes a waiting `pair` needless.
    fn is_needless_after(&self, pair: &Pair<D>, lead: &Term<D>) -> bool {
        let is_proper_link = |element: usize| self.lcm(&self.leads[element], lead) != pair.term;
        match pair.kind {
            Kind::Generator => false,
            _ if !term_divides(self.ring.base(), lead, &pair.term) => false,
            Kind::Gcd => true,
            Kind::Syzygy => pair.elements.into_iter().all(is_proper_link),
        }
    }

    /// Of the new element's pairs, one for each term that no other divides, unless some pair with that
    /// term is marked as coprime.
    fn minimal(&self, mut pairs: Vec<(Pair<D>, bool)>) -> impl Iterator<Item = Pair<D>> + use<D> {
        let domain = self.ring.base();
        pairs.sort_by_key(|(pair, is_coprime)| (pair.term.0.degree(), !is_coprime));
        let mut minimal: Vec<(Pair<D>, bool)> = Vec::new();
        for (pair, is_coprime) in pairs {
            if !minimal
                .iter()
                .any(|(kept, _)| term_divides(domain, &kept.term, &pair.term))
            {
                minimal.retain(|(kept, _)| !term_divides(domain, &pair.term, &kept.term));
                minimal.push((pair, is_coprime));
            }
        }
        minimal
            .into_iter()
            .filter(|(_, is_coprime)| !is_coprime)
            .map(|(pair, _)| pair)
    }

    /// Removes the pair to reduce next, and any needless G-polynomials before it.
    pub(super) fn take_next(&mut self, reducers: &Reducers<D>) -> Option<Pair<D>> {
        loop {
            let place = self
                .pending
                .iter()
                .position_min_by(|a, b| self.compare(a, b))?;
            let pair = self.pending.remove(place);
            if pair.kind != Kind::Gcd || !reducers.covers(self.ring.base(), &pair.term) {
                self.sugar = pair.sugar;
                return Some(pair);
            }
        }
    }

    fn compare(&self, a: &Pair<D>, b: &Pair<D>) -> Ordering {
        let size = |pair: &Pair<D>| (pair.kind, self.ring.base().bit_size(&pair.term.1));
        let by_monomial = self.ring.order().compare(&a.term.0, &b.term.0);
        let by_term = by_monomial.then_with(|| size(a).cmp(&size(b)));
        if self.goes_by_sugar {
            a.sugar.cmp(&b.sugar).then(by_term)
        } else {
            by_term
        }
    }
}
