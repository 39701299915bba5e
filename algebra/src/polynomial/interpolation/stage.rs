//! One stage of Zippel's method: from polynomials without a variable to those with it.

use super::{Group, Line, Pencil};
use crate::error::Result;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::ring::FiniteField;
use crate::univariate::{Univariate, UnivariateRing};

/// The bringing in of one variable.
pub(super) struct Stage<'a, F: FiniteField> {
    pub(super) ring: &'a UnivariateRing<F>,
    pub(super) pencil: &'a Pencil<F>,
    pub(super) lines: &'a [Line<F>],
    pub(super) options: &'a Options,
}

impl<F: FiniteField> Stage<'_, F> {
    /// The group of this `number` with the new variable, if that makes each member homogeneous. The first
    /// line alone tells. Systems from geometry and physics often scale in this way.
    pub(super) fn homogenize(&self, number: usize, known: &Group<F>) -> Option<Group<F>> {
        let line = &self.lines[0][number];
        let homogenize = |(f, on_line): (&Polynomial<F>, &Univariate<F::Element>)| {
            if f.is_zero() {
                return Some(f.clone());
            }
            let is_present = |c| !self.ring.base().is_zero(c);
            let least_power = on_line.coefficients().iter().position(is_present)? as u64;
            let degree = f.degree()? + least_power;
            let least_degree = f.monomials().map(Monomial::degree).min()?;
            on_line
                .degree()
                .filter(|&top| top as u64 == degree - least_degree)?;
            Some(f.map_monomials(f.ring(), |m| {
                self.with_power(m, (degree - m.degree()) as u32)
            }))
        };
        let group: Group<F> = known
            .iter()
            .zip(line)
            .map(homogenize)
            .collect::<Option<_>>()?;
        self.pencil
            .is_first_line(self.ring, &group, line)
            .then_some(group)
    }

    /// A `monomial` times this `power` of the new variable.
    fn with_power(&self, monomial: &Monomial, power: u32) -> Monomial {
        let mut product = monomial.clone();
        product.exponents_mut()[self.pencil.direction()] = power;
        product
    }

    /// The group of this `number` with the new variable, given what is `known` of it without.
    pub(super) fn grow(&self, number: usize, known: &Group<F>) -> Result<Option<Group<F>>> {
        let field = self.ring.base();
        let values = self.pencil.restrict(&known[0], 0..self.lines.len());
        let factor = |(line, value): (&Line<F>, Univariate<F::Element>)| {
            field.div(
                &self.ring.evaluate(&value, &field.one()),
                &self.ring.evaluate(&line[number][0], &field.one()),
            )
        };
        let Some(factors) = self
            .lines
            .iter()
            .zip(values)
            .map(factor)
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let grow = |(member, f)| {
            let restrictions = self.lines.iter().map(|line| &line[number][member]);
            self.grow_polynomial(f, restrictions.zip(&factors))
        };
        known.iter().enumerate().map(grow).collect()
    }

    /// The polynomial whose `restrictions` are these, each times its factor.
    fn grow_polynomial<'a>(
        &self,
        known: &Polynomial<F>,
        restrictions: impl Iterator<Item = (&'a Univariate<F::Element>, &'a F::Element)>,
    ) -> Result<Option<Polynomial<F>>> {
        let field = self.ring.base();
        let line_count = known.terms().len() + 1;
        // For each power of the new variable, its coefficient on each line.
        let mut sequences = Vec::new();
        for (line, (f, factor)) in restrictions.take(line_count).enumerate() {
            sequences.resize_with(sequences.len().max(f.coefficients().len()), || {
                vec![field.zero(); line_count]
            });
            for (sequence, c) in sequences.iter_mut().zip(f.coefficients()) {
                sequence[line] = field.mul(c, factor);
            }
        }
        let nodes = self.pencil.nodes(known);
        let Some(weights) = self
            .ring
            .weights_of_power_sums(&nodes, &sequences, self.options)?
        else {
            return Ok(None);
        };
        let mut terms = Vec::new();
        for (power, weights) in (0..).zip(weights) {
            for (monomial, c) in known
                .monomials()
                .zip(weights)
                .filter(|(_, c)| !field.is_zero(c))
            {
                terms.push((self.with_power(monomial, power), c));
            }
        }
        Ok(Some(known.ring().collect(terms)))
    }
}
