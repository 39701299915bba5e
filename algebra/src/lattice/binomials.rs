//! Gröbner bases of ideals that differences of two monomials generate.
//!
//! S-polynomials and remainders of such differences are again such differences, so the basis needs no
//! arithmetic in the field. If the generators make every variable a unit, the ideal is a lattice ideal,
//! and the faster algorithms on vectors apply.
//!
//! Reference: Eisenbud and Sturmfels, "Binomial ideals", 1996.

use super::Lattice;
use crate::error::{Error, Result};
use crate::groebner::completion::{GrowingBasis, complete};
use crate::groebner::pairs::{Pair, Pairs};
use crate::groebner::{GroebnerBasis, Statistics};
use crate::monomial::Monomial;
use crate::options::Options;
use crate::order::Order;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::Field;

/// This many pairs are reduced side by side.
const PAIRS_AT_ONCE: usize = 256;

/// The difference `lead − tail`, read as the rule that rewrites the lead to the tail.
struct Binomial {
    lead: Monomial,
    tail: Monomial,
    sugar: u64,
}

impl Binomial {
    /// The difference that `f` is a multiple of, if there is one.
    fn from_polynomial<F: Field>(f: &Polynomial<F>) -> Option<Self> {
        let field = f.ring().base();
        let [(lead, a), (tail, b)] = f.terms() else {
            return None;
        };
        field.is_zero(&field.add(a, b)).then(|| Self {
            lead: lead.clone(),
            tail: tail.clone(),
            sugar: lead.degree().max(tail.degree()),
        })
    }

    fn to_vector(&self) -> Vec<i64> {
        let exponents = self.lead.iter().zip(self.tail.iter());
        exponents
            .map(|(&a, &b)| i64::from(a) - i64::from(b))
            .collect()
    }

    /// Rewrites a multiple of the lead.
    fn rewrite(&self, mut multiple: Monomial) -> Result<Monomial> {
        let changes = self.lead.iter().zip(self.tail.iter());
        for (exponent, (removed, added)) in multiple.exponents_mut().iter_mut().zip(changes) {
            *exponent = *exponent - removed + added;
        }
        multiple.in_range()
    }
}

/// The reduced basis, if every generator is a multiple of a difference of two monomials.
pub(crate) fn binomial_basis<F: Field>(
    ring: &PolynomialRing<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<Option<GroebnerBasis<F>>> {
    let variables = ring.variable_count();
    let nonzero = generators.iter().filter(|f| !f.is_zero());
    let Some(generators) = nonzero
        .map(Binomial::from_polynomial)
        .collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    if inverts_every_variable(&generators, variables) {
        let vectors: Vec<_> = generators.iter().map(Binomial::to_vector).collect();
        match Lattice::new(variables, &vectors).and_then(|lattice| lattice.ideal(ring, options)) {
            // Project-and-lift passes through bases of projections, whose vectors can dwarf those of the answer.
            Err(Error::ExponentOverflow) => {}
            outcome => return outcome.map(Some),
        }
    }
    let mut basis = BinomialBasis {
        order: ring.order(),
        binomials: Vec::new(),
        pairs: Pairs::new(variables, ring.order()),
        selected: Vec::new().into_iter(),
        unindexed: Vec::new(),
        options,
    };
    let mut statistics = Statistics::of("binomial");
    complete(&mut basis, generators, &mut statistics, options)?;
    Ok(Some(GroebnerBasis::from_reduced(
        ring,
        basis.reduced(ring)?,
        statistics,
    )))
}

/// Whether every variable is a unit modulo the `binomials`. The ideal is then saturated, and is that
/// of the lattice which they span.
fn inverts_every_variable(binomials: &[Binomial], variables: usize) -> bool {
    let mut is_unit = vec![false; variables];
    loop {
        let is_invertible = |monomial: &Monomial| monomial.support().all(|i| is_unit[i]);
        let inverts_more =
            |binomial: &&Binomial| is_invertible(&binomial.lead) != is_invertible(&binomial.tail);
        let Some(found) = binomials.iter().find(inverts_more) else {
            return is_unit.iter().all(|&is_unit| is_unit);
        };
        for variable in found.lead.support().chain(found.tail.support()) {
            is_unit[variable] = true;
        }
    }
}

/// Unlike in a lattice ideal, a factor that both sides of a binomial share may not be cancelled.
struct BinomialBasis<'a> {
    order: &'a Order,
    binomials: Vec<Binomial>,
    pairs: Pairs,
    /// The pairs of the current sugar, smallest lcm first.
    selected: std::vec::IntoIter<Pair>,
    /// The [masks](Monomial::mask) of the last leads, which `pairs` does not have yet.
    unindexed: Vec<u64>,
    options: &'a Options,
}

impl BinomialBasis<'_> {
    fn divisor(&self, monomial: &Monomial) -> Option<usize> {
        let divides = |element: usize| self.binomials[element].lead.divides(monomial);
        self.pairs.divisor_of(monomial, divides).or_else(|| {
            let absent = !monomial.mask();
            let mut masks = (self.pairs.leads.len()..).zip(&self.unindexed);
            masks.find_map(|(element, mask)| {
                (mask & absent == 0 && divides(element)).then_some(element)
            })
        })
    }

    fn normal_form(&self, mut monomial: Monomial) -> Result<Monomial> {
        while let Some(element) = self.divisor(&monomial) {
            self.options.check()?;
            monomial = self.binomials[element].rewrite(monomial)?;
        }
        Ok(monomial)
    }

    fn index_new_leads(&mut self) -> Result<()> {
        let mut leads = Vec::new();
        for binomial in &self.binomials[self.pairs.leads.len()..] {
            leads.push((self.pairs.table.intern(&binomial.lead)?, binomial.sugar));
        }
        self.pairs.extend(leads);
        self.unindexed.clear();
        Ok(())
    }

    fn select_least_sugar(&mut self) {
        let Pairs { table, pending, .. } = &mut self.pairs;
        let least = pending.iter().map(|pair| pair.sugar).min();
        let mut selected: Vec<_> = pending
            .extract_if(.., |pair| Some(pair.sugar) == least)
            .collect();
        selected.sort_by(|a, b| table.compare(a.lcm, b.lcm));
        self.selected = selected.into_iter();
    }

    /// The elements of the reduced basis, once this one is complete.
    fn reduced<F: Field>(&self, ring: &PolynomialRing<F>) -> Result<Vec<Polynomial<F>>> {
        let field = ring.base();
        let mut polynomials = Vec::new();
        for element in self.pairs.minimal() {
            let Binomial { lead, tail, .. } = &self.binomials[element];
            let tail = self.normal_form(tail.clone())?;
            polynomials.push(ring.sorted(vec![
                (lead.clone(), field.one()),
                (tail, field.from_i64(-1)),
            ]));
        }
        polynomials.sort_by(|f, g| self.order.compare(f.lead(), g.lead()));
        Ok(polynomials)
    }
}

impl GrowingBasis for BinomialBasis<'_> {
    type Element = Binomial;
    type Pair = Pair;

    fn take_pairs(&mut self) -> Result<Vec<Pair>> {
        if self.selected.len() == 0 {
            self.index_new_leads()?;
            self.pairs.update(self.options)?;
            self.select_least_sugar();
        }
        Ok(self.selected.by_ref().take(PAIRS_AT_ONCE).collect())
    }

    fn pending_count(&self) -> usize {
        self.pairs.pending.len() + self.selected.len()
    }

    /// Which of its sides leads is decided by [`remainder`](Self::remainder).
    fn s_polynomial(&self, pair: &Pair) -> Result<Binomial> {
        let lcm = self.pairs.table.monomial(pair.lcm);
        Ok(Binomial {
            lead: self.binomials[pair.first].rewrite(lcm.clone())?,
            tail: self.binomials[pair.second].rewrite(lcm)?,
            sugar: pair.sugar,
        })
    }

    fn remainder(&self, binomial: Binomial) -> Result<Option<Binomial>> {
        let mut lead = self.normal_form(binomial.lead)?;
        let mut tail = self.normal_form(binomial.tail)?;
        if self.order.compare(&lead, &tail).is_lt() {
            std::mem::swap(&mut lead, &mut tail);
        }
        Ok((lead != tail).then_some(Binomial {
            lead,
            tail,
            ..binomial
        }))
    }

    /// Indexing takes a pass over the whole basis, so it waits for about the square root of that many leads.
    fn push(&mut self, binomial: Binomial) -> Result<()> {
        self.unindexed.push(binomial.lead.mask());
        self.binomials.push(binomial);
        if self.unindexed.len().pow(2) > self.binomials.len() {
            self.index_new_leads()?;
        }
        Ok(())
    }
}
