//! Buchberger's algorithm over a Euclidean domain. The loop is that of `groebner/completion.rs`.
//!
//! The cost lies in the growth of coefficients. So each new element at once reduces the tails of the older
//! ones, and replaces those whose leading terms it divides.

use std::sync::Arc;

use super::pairs::{Kind, Pair, Pairs};
use super::reducers::{Reducers, Remainders, word_count};
use crate::error::Result;
use crate::groebner::Statistics;
use crate::groebner::completion::{GrowingBasis, advance};
use crate::options::{Options, Step};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::EuclideanDomain;

/// The steps that it takes to make a pair, and to look at one that is waiting.
const STEPS_PER_NEW_PAIR: usize = 500;
const STEPS_PER_WAITING_PAIR: usize = 20;

/// A strong basis of the `generators`, whose leading coefficients are normalised.
pub(super) async fn strong_basis<D: EuclideanDomain>(
    ring: &PolynomialRing<D>,
    mut generators: Vec<Polynomial<D>>,
    options: &Options,
) -> Result<(Vec<Polynomial<D>>, Statistics)> {
    generators.retain(|f| !f.is_zero());
    let mut pairs = Pairs::new(ring);
    pairs
        .pending
        .extend(generators.iter().enumerate().map(|(number, f)| Pair {
            kind: Kind::Generator,
            elements: [number; 2],
            term: f.terms()[0].clone(),
            sugar: f.degree().unwrap_or(0),
        }));
    let mut basis = Completion {
        generators,
        elements: Vec::new(),
        reducers: Reducers::of(Vec::new()),
        pairs,
        options,
    };
    let mut statistics = Statistics::of("buchberger");
    while advance(&mut basis, &mut statistics, options)? {
        options.spend(STEPS_PER_WAITING_PAIR * basis.pending_count());
        options.pause().await?;
    }
    // The reducers then own their polynomials, and give them up without a copy.
    drop(basis.elements);
    Ok((basis.reducers.into_polynomials(), statistics))
}

struct Completion<'a, D: EuclideanDomain> {
    generators: Vec<Polynomial<D>>,
    /// Every element so far, by number.
    elements: Vec<Arc<Polynomial<D>>>,
    /// Those whose leading terms no later one divides.
    reducers: Reducers<D>,
    pairs: Pairs<D>,
    options: &'a Options,
}

impl<D: EuclideanDomain> Completion<'_, D> {
    /// Reduces the tails in which the element of this `number` can shorten a coefficient.
    fn reduce_tails_by(&mut self, number: usize) -> Result<()> {
        let new = self.elements[number].clone();
        let domain = new.ring().base();
        let (lead, divisor) = &new.terms()[0];
        let is_affected = |g: &Polynomial<D>| {
            let mut tail = g.terms()[1..].iter();
            tail.any(|(m, c)| lead.divides(m) && domain.bit_size(c) >= domain.bit_size(divisor))
        };
        for place in 0..self.reducers.elements.len() {
            let old = &self.reducers.elements[place];
            if is_affected(&old.polynomial) {
                let g = Polynomial::clone(&old.polynomial);
                let g = self
                    .reducers
                    .remainder(g, 1, Remainders::Short, self.options)?;
                self.elements[old.number] = Arc::new(g);
                self.reducers.elements[place].polynomial = self.elements[old.number].clone();
            }
        }
        Ok(())
    }
}

impl<D: EuclideanDomain> GrowingBasis for Completion<'_, D> {
    type Element = Polynomial<D>;
    type Pair = Pair<D>;

    fn take_pairs(&mut self) -> Result<Vec<Pair<D>>> {
        Ok(Vec::from_iter(self.pairs.take_next(&self.reducers)))
    }

    fn pending_count(&self) -> usize {
        self.pairs.pending.len()
    }

    fn s_polynomial(&self, pair: &Pair<D>) -> Result<Polynomial<D>> {
        if pair.kind == Kind::Generator {
            return Ok(self.generators[pair.elements[0]].clone());
        }
        let [f, g] = pair.elements.map(|number| &self.elements[number]);
        let [(m, a), (n, b)] = [f, g].map(|f| &f.terms()[0]);
        let domain = f.ring().base();
        let (lcm, c) = &pair.term;
        let (s, t) = if pair.kind == Kind::Gcd {
            let bezout = domain.extended_gcd(a, b);
            (bezout.s, bezout.t)
        } else {
            (domain.div_rem(c, a).0, domain.neg(&domain.div_rem(c, b).0))
        };
        Ok(f.mul_term(&lcm.colon(m), &s)? + g.mul_term(&lcm.colon(n), &t)?)
    }

    fn remainder(&self, f: Polynomial<D>) -> Result<Option<Polynomial<D>>> {
        let rest = self
            .reducers
            .remainder(f, 0, Remainders::Short, self.options)?;
        Ok((!rest.is_zero()).then_some(rest))
    }

    fn push(&mut self, f: Polynomial<D>) -> Result<()> {
        let domain = f.ring().base();
        let (_, coefficient) = &f.terms()[0];
        let new = Arc::new(f.scale(&domain.normalizing_unit(coefficient)));
        let number = self.elements.len();
        self.pairs.update(&new, &self.reducers);
        self.options
            .spend(STEPS_PER_NEW_PAIR * self.reducers.elements.len());
        self.options
            .hold(size_of_val(new.terms()) + size_of::<u64>() * word_count(domain, new.terms()));
        self.reducers.remove_multiples_of(&new);
        self.reducers.insert(number, new.clone());
        self.elements.push(new);
        self.reduce_tails_by(number)
    }

    fn report_step(&self, pairs: &[Pair<D>], zero_reductions: u64) {
        self.options.report_step(|| Step {
            degree: pairs[0].term.0.degree(),
            pairs: pairs.len() as u64,
            matrix: None,
            zero_reductions,
            basis_size: self.reducers.elements.len(),
        });
    }
}
