//! The coefficients of a system with parameters, on lines and at points of a finite field.

use std::ops::Range;

use indexmap::IndexSet;
use itertools::Itertools;

use crate::field::GaloisField;
use crate::function_field::{Poly, RationalFunction};
use crate::polynomial::interpolation::Pencil;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{Field, Ring};
use crate::univariate::{Univariate, UnivariateRing};

/// The `coefficients` at a `point`, unless a denominator vanishes there.
pub(in crate::lift) fn at_point(
    coefficients: &[RationalFunction],
    field: &GaloisField,
    point: &[u64],
) -> Option<Vec<u64>> {
    coefficients
        .iter()
        .map(|c| c.evaluate(field, point).ok().flatten())
        .collect()
}

/// The coefficients, with the parameters rescaled.
pub(super) struct Input {
    /// The distinct numerators and denominators.
    parts: Vec<Polynomial<GaloisField>>,
    /// The places there of the parts of each distinct coefficient.
    fractions: Vec<[usize; 2]>,
    /// The place there of each coefficient.
    places: Vec<usize>,
}

/// The parts on one line.
pub(super) type Restriction = Vec<Univariate<u64>>;

impl Input {
    /// The `coefficients` in the `ring` of the parameters, each of which is multiplied by its `scale`.
    pub(super) fn new(
        coefficients: &[RationalFunction],
        ring: &PolynomialRing<GaloisField>,
        scales: &[u64],
    ) -> Self {
        let mut distinct = IndexSet::new();
        let places = coefficients
            .iter()
            .map(|c| distinct.insert_full(c).0)
            .collect();
        let mut parts = IndexSet::new();
        let fraction = |c: &'_ RationalFunction| {
            [c.numerator(), c.denominator()].map(|f| parts.insert_full(f.clone()).0)
        };
        let fractions = distinct.into_iter().map(fraction).collect();
        let reduce = |f: &Poly| {
            f.map_coefficients(ring, |c| ring.base().from_integer(c))
                .rescaled(scales)
        };
        Self {
            parts: parts.iter().map(reduce).collect(),
            fractions,
            places,
        }
    }

    /// The parts on each of the lines with these `numbers`.
    pub(super) fn restrict(&self, pencil: &Pencil, numbers: Range<usize>) -> Vec<Restriction> {
        let mut lines = vec![Vec::new(); numbers.len()];
        for part in &self.parts {
            for (line, f) in lines.iter_mut().zip(pencil.restrict(part, numbers.clone())) {
                line.push(f);
            }
        }
        lines
    }

    /// The coefficients at each of the `points` of a `line`, unless a denominator vanishes there.
    pub(super) fn evaluate(
        &self,
        ring: &UnivariateRing<GaloisField>,
        line: &Restriction,
        points: &[u64],
    ) -> Vec<Option<Vec<u64>>> {
        let values = line
            .iter()
            .map(|f| ring.evaluate_at_each(f, points))
            .collect_vec();
        let at = |point: usize| {
            let quotient = |fraction: &[usize; 2]| match fraction.map(|part| values[part][point]) {
                [numerator, 1] => Some(numerator),
                [numerator, denominator] => ring.base().div(&numerator, &denominator),
            };
            let quotients: Vec<_> = self.fractions.iter().map(quotient).collect::<Option<_>>()?;
            Some(self.places.iter().map(|&place| quotients[place]).collect())
        };
        (0..points.len()).map(at).collect()
    }
}
