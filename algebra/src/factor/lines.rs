//! Factors in all the variables over a finite field, from their images at one point.
//!
//! The variables are rescaled so that the point is (1, …, 1). The coefficients of a factor, as a polynomial in the
//! main variable x, are a group for sparse interpolation. Each line that it asks for starts where the factors are
//! known already, and with x it spans a plane in which they can be lifted.

use std::ops::Range;

use itertools::Itertools;

use super::plane::{Bivariate, Plane, Poly};
use crate::error::Result;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::parallel;
use crate::polynomial::Polynomial;
use crate::polynomial::interpolation::{Group, Line, Lines, Pencil, interpolate};
use crate::random::Random;
use crate::ring::{EuclideanDomain, FiniteField, invert};
use crate::sort;
use crate::univariate::UnivariateRing;

/// One task restricts the polynomial to at least and at most this many lines. More of them cost less each.
const FEWEST_LINES: usize = 32;
const MOST_LINES: usize = 256;

/// A polynomial in x whose coefficients are seen from a point.
pub(super) struct AtPoint<'a, F: FiniteField> {
    pub(super) ring: UnivariateRing<F>,
    /// The rescaled coefficients, from the constant one up.
    coefficients: Vec<Polynomial<F>>,
    degrees: Monomial,
    main: usize,
    point: &'a [F::Element],
    options: &'a Options,
}

impl<'a, F: FiniteField> AtPoint<'a, F> {
    /// No coordinate of the `point` is zero. That of the `main` variable is not used.
    pub(super) fn new(
        f: &Polynomial<F>,
        main: usize,
        point: &'a [F::Element],
        options: &'a Options,
    ) -> Self {
        let coefficients = f.coefficients_in(main);
        let mut degrees = f.degrees();
        degrees.exponents_mut()[main] = 0;
        Self {
            ring: UnivariateRing::new(f.ring().base().clone(), "x"),
            coefficients: coefficients.iter().map(|c| c.rescaled(point)).collect(),
            degrees,
            main,
            point,
            options,
        }
    }

    /// The polynomial in x at the point, if it keeps its degree and has no repeated root.
    pub(super) fn image(&self) -> Result<Option<Poly<F>>> {
        let field = self.ring.base();
        let value = |c: &Polynomial<F>| {
            c.terms()
                .iter()
                .fold(field.zero(), |sum, (_, c)| field.add(&sum, c))
        };
        let image = self.ring.polynomial(self.coefficients.iter().map(value));
        let is_usable = image.coefficients().len() == self.coefficients.len()
            && self.ring.is_separable(&image, self.options)?;
        Ok(is_usable.then_some(image))
    }

    /// Joins `local` factors of the image that lie in one factor on the plane along some variable. If the point is
    /// generic, those are all that lie in one true factor.
    pub(super) fn combine(
        &self,
        mut local: Vec<Poly<F>>,
        random: &mut Random,
    ) -> Result<Vec<Poly<F>>> {
        let variables = (0..self.degrees.len()).filter(|&i| self.degrees[i] > 0);
        for variable in sort::collect_by_key(variables, |&i| self.degrees[i]) {
            if local.len() > 1 {
                let axis = Pencil::axis(self.ring.base(), variable);
                let f = restrict(&self.coefficients, &axis, 0..1).remove(0);
                let plane = Plane::new(&self.ring, f, self.options)?;
                local = plane
                    .expect("the image keeps its degree")
                    .combine(local, random)?;
            }
        }
        Ok(local)
    }

    /// Monic polynomials that are likely to be the factors with these `images`, or `None` if there are none or a
    /// choice was unlucky.
    pub(super) fn lift(
        &self,
        images: &[Poly<F>],
        random: &mut Random,
    ) -> Result<Option<Vec<Polynomial<F>>>> {
        let ring = self.coefficients[0].ring();
        let constants = |g: &Poly<F>| {
            g.coefficients()
                .iter()
                .rev()
                .map(|c| ring.constant(c.clone()))
                .collect()
        };
        let mut source = FactorsOnLines {
            f: self,
            known: images.iter().map(constants).collect(),
        };
        let Some(groups) = interpolate(ring, &mut source, random, self.options)? else {
            return Ok(None);
        };
        let inverses = self
            .point
            .iter()
            .map(|c| invert(ring.base(), c))
            .collect_vec();
        let assemble = |group: Group<F>| {
            let mut terms = Vec::new();
            for (power, c) in (0..).zip(group.iter().rev()) {
                for (mut monomial, c) in c.rescaled(&inverses).into_terms() {
                    monomial.exponents_mut()[self.main] = power;
                    terms.push((monomial, c));
                }
            }
            ring.collect(terms).monic()
        };
        Ok(Some(groups.into_iter().map(assemble).collect()))
    }
}

/// The `coefficients` on each of the lines with these `numbers`.
fn restrict<F: FiniteField>(
    coefficients: &[Polynomial<F>],
    pencil: &Pencil<F>,
    numbers: Range<usize>,
) -> Vec<Bivariate<F>> {
    let mut lines = vec![Vec::new(); numbers.len()];
    for c in coefficients {
        for (line, restriction) in lines.iter_mut().zip(pencil.restrict(c, numbers.clone())) {
            line.push(restriction);
        }
    }
    lines
}

struct FactorsOnLines<'a, F: FiniteField> {
    f: &'a AtPoint<'a, F>,
    /// The coefficients of each factor in the variables so far, from the leading one down.
    known: Vec<Group<F>>,
}

impl<F: FiniteField> FactorsOnLines<'_, F> {
    fn on_lines(&self, pencil: &Pencil<F>, numbers: Range<usize>) -> Result<Option<Vec<Line<F>>>> {
        let AtPoint { ring, options, .. } = self.f;
        let known = self
            .known
            .iter()
            .map(|group| restrict(group, pencil, numbers.clone()))
            .collect_vec();
        if self.f.degrees[pencil.direction()] == 0 {
            let line = |i: usize| known.iter().map(|lines| lines[i].clone()).collect();
            return Ok(Some((0..numbers.len()).map(line).collect()));
        }
        let mut lines = Vec::new();
        for (i, f) in restrict(&self.f.coefficients, pencil, numbers)
            .into_iter()
            .enumerate()
        {
            let at_start = |lines: &Vec<Bivariate<F>>| {
                let values = lines[i]
                    .iter()
                    .rev()
                    .map(|c| ring.evaluate(c, &ring.base().one()));
                ring.normalize(&ring.polynomial(values))
            };
            let local = known.iter().map(at_start).collect_vec();
            let keeps_degree =
                |(g, group): (&Poly<F>, &Group<F>)| g.coefficients().len() == group.len();
            if !local.iter().zip(&self.known).all(keeps_degree) {
                return Ok(None);
            }
            let Some(plane) = Plane::new(ring, f, options)? else {
                return Ok(None);
            };
            let Some(mut factors) = plane.factors(&local)? else {
                return Ok(None);
            };
            factors.iter_mut().for_each(|factor| factor.reverse());
            lines.push(factors);
        }
        Ok(Some(lines))
    }
}

impl<F: FiniteField> Lines<F> for FactorsOnLines<'_, F> {
    fn restrict(
        &mut self,
        pencil: &Pencil<F>,
        numbers: Range<usize>,
    ) -> Result<Option<Vec<Line<F>>>> {
        let variables = self.f.degrees.len() as u64;
        self.f.options.report(
            "variables of the factors",
            pencil.direction() as u64,
            Some(variables),
        )?;
        let terms: usize = self.f.coefficients.iter().map(|c| c.terms().len()).sum();
        let share = numbers
            .len()
            .div_ceil(rayon::current_num_threads())
            .clamp(FEWEST_LINES, MOST_LINES);
        let batch = |i: usize| {
            let start = numbers.start + i * share;
            self.on_lines(pencil, start..numbers.end.min(start + share))
        };
        let batches =
            parallel::try_map(numbers.len().div_ceil(share), terms * numbers.len(), batch)?;
        let batches: Option<Vec<_>> = batches.into_iter().collect();
        Ok(batches.map(|batches| batches.concat()))
    }

    fn note_known(&mut self, groups: &[Group<F>]) {
        self.known = groups.to_vec();
    }
}
