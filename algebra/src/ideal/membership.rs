//! Membership in an ideal or in its radical, and the cofactors that prove membership.
//!
//! A polynomial lies in the ideal if its normal form is zero. To write it in the generators,
//! Buchberger's algorithm runs with the cofactors of each element carried along, until the
//! polynomial reduces to zero.
//!
//! Reference: Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", chapters 2 and 4.

use super::PolynomialIdeal;
use crate::error::Result;
use crate::groebner::Statistics;
use crate::groebner::completion::{GrowingBasis, complete};
use crate::groebner::pairs::{Pair, Pairs};
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::Polynomial;
use crate::ring::{Field, Ring, invert};

impl<F: Field> PolynomialIdeal<F> {
    /// Whether `f` lies in the ideal. For many questions, keep the basis and ask it.
    pub fn contains(&self, f: &Polynomial<F>, options: &Options) -> Result<bool> {
        self.ring.check_same(f.ring())?;
        let basis = self.grevlex_basis(options)?;
        Ok(basis
            .normal_form(&f.reorder(basis.ring()), options)?
            .is_zero())
    }

    /// Whether a power of `f` lies in the ideal: whether `f` vanishes on all its solutions over the
    /// algebraic closure.
    pub fn radical_contains(&self, f: &Polynomial<F>, options: &Options) -> Result<bool> {
        self.ring.check_same(f.ring())?;
        let basis = self
            .localize(f)?
            .groebner_basis_with(&options.in_any_dimension().without_conditions())?;
        Ok(basis.is_unit())
    }

    /// Polynomials c with `f = Σ c[i] * generators[i]`, or `None` if `f` is not in the ideal.
    ///
    /// This is Buchberger's algorithm under grevlex, with each element's cofactors carried along,
    /// until `f` reduces to zero.
    pub fn cofactors(
        &self,
        f: &Polynomial<F>,
        options: &Options,
    ) -> Result<Option<Vec<Polynomial<F>>>> {
        if !self.contains(f, options)? {
            return Ok(None);
        }
        let PolynomialIdeal { ring, generators } = self.with_order(Grevlex)?;
        let mut basis = TrackedBasis {
            polynomials: Vec::new(),
            cofactors: Vec::new(),
            generator_count: generators.len(),
            pairs: Pairs::new(ring.variable_count(), ring.order()),
            goal: Combination::new(-f.reorder(&ring), None),
            is_goal_reduced: true,
            options,
        };
        let generators = generators.into_iter().enumerate();
        let generators = generators.map(|(number, g)| Combination::new(g, Some(number)));
        complete(&mut basis, generators, &mut Statistics::default(), options)?;
        if !basis.goal.value.is_zero() {
            return Ok(None);
        }
        let cofactors = basis.expand(&basis.goal)?;
        Ok(Some(
            cofactors.iter().map(|c| c.reorder(&self.ring)).collect(),
        ))
    }
}

/// A polynomial with the way in which it arose: `value = generator + Σ multiplier * element`.
///
/// Most of them reduce to zero, so their cofactors are worked out only when they join the basis.
struct Combination<F: Field> {
    value: Polynomial<F>,
    generator: Option<usize>,
    /// Elements of the basis, by number, each with its multiplier.
    multiples: Vec<(usize, Polynomial<F>)>,
}

impl<F: Field> Combination<F> {
    fn new(value: Polynomial<F>, generator: Option<usize>) -> Self {
        Self {
            value,
            generator,
            multiples: Vec::new(),
        }
    }

    /// Replaces the value by its remainder.
    fn reduce(&mut self, basis: &[Polynomial<F>], options: &Options) -> Result<()> {
        let (quotients, remainder) = self.value.divide(basis, options)?;
        self.value = remainder;
        for (element, quotient) in quotients.into_iter().enumerate() {
            if !quotient.is_zero() {
                self.multiples.push((element, -quotient));
            }
        }
        Ok(())
    }
}

/// Monic elements of an ideal, each with its cofactors in the generators.
struct TrackedBasis<'a, F: Field> {
    polynomials: Vec<Polynomial<F>>,
    cofactors: Vec<Vec<Polynomial<F>>>,
    generator_count: usize,
    pairs: Pairs,
    /// It starts from −f, so that its multiples add up to f once its value is zero.
    goal: Combination<F>,
    is_goal_reduced: bool,
    options: &'a Options,
}

impl<F: Field> TrackedBasis<'_, F> {
    /// The cofactors of the generator and the multiples of a `combination`.
    fn expand(&self, combination: &Combination<F>) -> Result<Vec<Polynomial<F>>> {
        let ring = combination.value.ring();
        let mut cofactors = vec![ring.zero(); self.generator_count];
        if let Some(generator) = combination.generator {
            cofactors[generator] = ring.one();
        }
        for (element, multiplier) in &combination.multiples {
            for (sum, cofactor) in cofactors.iter_mut().zip(&self.cofactors[*element]) {
                self.options.check()?;
                *sum = sum.checked_add(&multiplier.checked_mul(cofactor)?)?;
            }
        }
        Ok(cofactors)
    }
}

impl<F: Field> GrowingBasis for TrackedBasis<'_, F> {
    type Element = Combination<F>;
    type Pair = Pair;

    /// The completion ends early, as soon as the goal is reached.
    fn take_pairs(&mut self) -> Result<Vec<Pair>> {
        if !self.is_goal_reduced {
            self.goal.reduce(&self.polynomials, self.options)?;
            self.is_goal_reduced = true;
        }
        if self.goal.value.is_zero() {
            return Ok(Vec::new());
        }
        Ok(Vec::from_iter(self.pairs.take_selected(self.options)))
    }

    fn pending_count(&self) -> usize {
        self.pairs.pending.len()
    }

    fn s_polynomial(&self, pair: &Pair) -> Result<Combination<F>> {
        let f = &self.polynomials[pair.first];
        let g = &self.polynomials[pair.second];
        let ring = f.ring();
        let cofactor_in_lcm = |own: &Polynomial<F>, other: &Polynomial<F>| {
            ring.term(other.lead().colon(own.lead()), ring.base().one())
        };
        Ok(Combination {
            value: f.s_polynomial(g)?,
            generator: None,
            multiples: vec![
                (pair.first, cofactor_in_lcm(f, g)),
                (pair.second, -cofactor_in_lcm(g, f)),
            ],
        })
    }

    fn remainder(&self, mut combination: Combination<F>) -> Result<Option<Combination<F>>> {
        combination.reduce(&self.polynomials, self.options)?;
        Ok((!combination.value.is_zero()).then_some(combination))
    }

    fn push(&mut self, remainder: Combination<F>) -> Result<()> {
        let cofactors = self.expand(&remainder)?;
        let (lead, coefficient) = &remainder.value.terms()[0];
        let scale = invert(remainder.value.ring().base(), coefficient);
        self.pairs.push(lead, 0, self.options)?;
        self.polynomials.push(remainder.value.scale(&scale));
        self.cofactors
            .push(cofactors.iter().map(|c| c.scale(&scale)).collect());
        self.is_goal_reduced = false;
        Ok(())
    }
}
