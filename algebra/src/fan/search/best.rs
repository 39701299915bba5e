//! The smallest basis that a search has met, and what is known of it.

use itertools::Itertools;

use super::OrderSearch;
use super::measure::{Measure, Score};
use crate::error::Result;
use crate::fan::region::Region;
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;
use crate::order::{Lex, Order};
use crate::ring::Field;

/// The most steps that go to finding small weights for an improvement, and for the result. Without
/// them, an order keeps the long weights under which it was found.
const STEPS_TO_NAME_IMPROVEMENT: u64 = 10_000_000;
const STEPS_TO_NAME_RESULT: u64 = 1_000_000_000;

/// The best order that a [search](PolynomialIdeal::search_order) found, with the figures of its basis.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BestOrder {
    /// The order.
    pub order: Order,
    /// The number of elements.
    pub size: usize,
    /// The number of terms in all of them.
    pub terms: usize,
    /// The largest total degree of a term.
    pub degree: u64,
    /// Whether it is known that no order gives a lower value of the measure.
    pub is_minimum: bool,
    /// The number of cones in the fan, if all were listed.
    pub cone_count: Option<usize>,
    /// How many bases had been computed, repeats included.
    pub bases_computed: usize,
}

impl BestOrder {
    /// Whether what this says of an image at a prime holds for the `ideal` itself.
    pub(super) fn is_true_of<F: Field>(
        &self,
        ideal: &PolynomialIdeal<F>,
        measure: Measure,
        options: &Options,
    ) -> Result<bool> {
        let basis = ideal.with_order(self.order.clone())?;
        let basis = basis.groebner_basis_with(options)?;
        if (basis.len(), basis.term_count(), basis.degree()) != (self.size, self.terms, self.degree)
        {
            return Ok(false);
        }
        let Some(cone_count) = self.cone_count else {
            return Ok(!self.is_minimum || is_plainly_least(&basis, measure));
        };
        let fan = ideal.groebner_fan(options)?;
        let least = fan.cones().iter().map(|(_, basis)| measure.of(basis)).min();
        Ok(fan.cones().len() == cone_count && least == Some(measure.of(&basis)))
    }
}

/// The best basis so far.
pub(super) struct Record<'a, F: Field> {
    search: &'a OrderSearch,
    best: Option<(Score, GroebnerBasis<F>)>,
    is_minimum: bool,
    cone_count: Option<usize>,
    bases_computed: usize,
}

impl<'a, F: Field> Record<'a, F> {
    pub(super) fn new(search: &'a OrderSearch) -> Self {
        Self {
            search,
            best: None,
            is_minimum: false,
            cone_count: None,
            bases_computed: 0,
        }
    }

    pub(super) fn basis(&self) -> Option<&GroebnerBasis<F>> {
        self.best.as_ref().map(|(_, basis)| basis)
    }

    pub(super) fn is_minimum(&self) -> bool {
        self.is_minimum
    }

    /// Every one of this many cones has been considered.
    pub(super) fn note_whole_fan(&mut self, cone_count: usize) {
        self.is_minimum = true;
        self.cone_count = Some(cone_count);
    }

    /// Keeps the best of the `bases` if it is better, and tells the observer if the measure fell.
    pub(super) fn consider(&mut self, bases: &[GroebnerBasis<F>], options: &Options) -> Result<()> {
        let measure = self.search.measure;
        for basis in bases {
            self.bases_computed += 1;
            let score = measure.score(basis);
            let old = self.best.as_ref().map_or(Score::WORST, |&(old, _)| old);
            if score >= old {
                continue;
            }
            self.best = Some((score, basis.clone()));
            self.is_minimum |= is_plainly_least(basis, measure);
            if let Some(observer) = &self.search.observer
                && score.measure < old.measure
            {
                observer(&self.describe(basis, STEPS_TO_NAME_IMPROVEMENT, options)?);
            }
        }
        Ok(())
    }

    /// There is a result if there was any basis.
    pub(super) fn result(&self, options: &Options) -> Result<Option<BestOrder>> {
        let describe = |basis| self.describe(basis, STEPS_TO_NAME_RESULT, options);
        self.basis().map(describe).transpose()
    }

    fn describe(
        &self,
        basis: &GroebnerBasis<F>,
        steps: u64,
        options: &Options,
    ) -> Result<BestOrder> {
        let ring = basis.ring();
        let simplest = options.trial(steps, |options| {
            Region::keeping_leads(&basis.packed().support, ring.variable_count(), options)?
                .simplest_order(options)
        })?;
        // No weights say more than the name of lex does.
        let shorter = simplest.result.filter(|_| *ring.order() != Lex.into());
        Ok(BestOrder {
            order: shorter.unwrap_or_else(|| ring.order().clone()),
            size: basis.len(),
            terms: basis.term_count(),
            degree: basis.degree(),
            is_minimum: self.is_minimum,
            cone_count: self.cone_count,
            bases_computed: self.bases_computed,
        })
    }
}

/// Whether a `basis` shows by itself that no other has a lower value of the `measure`.
fn is_plainly_least<F: Field>(basis: &GroebnerBasis<F>, measure: Measure) -> bool {
    // Monomials, or a single polynomial, are the basis under every order.
    let is_universal = basis.len() <= 1 || basis.term_count() == basis.len();
    // Coprime leading monomials are as many as the codimension, and by Krull no fewer elements will do.
    let mut variables = basis.leading_monomials().flat_map(|lead| lead.support());
    is_universal || measure == Measure::Size && variables.all_unique()
}
