//! Families of parallel lines, and the restriction of a polynomial to them.

use std::ops::Range;

use itertools::Itertools;

use crate::error::Result;
use crate::field::GaloisField;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::polynomial::specialization::times_powers;
use crate::random::Random;
use crate::ring::Ring;
use crate::univariate::{Univariate, UnivariateRing};

/// The lines (r₁^j, …, r_k^j, z, 1, …, 1) for j = 0, 1, 2, …, along each of which z varies.
///
/// From one line to the next, a term is multiplied by its *node*: the value of its monomial at the ratios r.
pub(crate) struct Pencil {
    ratios: Vec<u64>,
}

/// A point of this `dimension` whose coordinates are random and not zero.
pub(crate) fn random_point(field: &GaloisField, dimension: usize, random: &mut Random) -> Vec<u64> {
    (0..dimension)
        .map(|_| 1 + random.below(field.largest()))
        .collect()
}

impl Pencil {
    /// A random pencil along one variable, at which the terms of each of the `polynomials` have distinct
    /// nodes. They have only the variables before that one.
    pub(super) fn separating<'a>(
        field: &GaloisField,
        direction: usize,
        polynomials: impl Iterator<Item = &'a Polynomial<GaloisField>> + Clone,
        random: &mut Random,
        options: &Options,
    ) -> Result<Self> {
        loop {
            options.check()?;
            let pencil = Self {
                ratios: random_point(field, direction, random),
            };
            if polynomials
                .clone()
                .all(|f| pencil.nodes(f).iter().all_unique())
            {
                return Ok(pencil);
            }
        }
    }

    /// The pencil along one variable whose lines all coincide.
    pub(super) fn axis(direction: usize) -> Self {
        Self {
            ratios: vec![1; direction],
        }
    }

    /// Whether a `group` restricts to `line` on line 0, but for one factor.
    pub(super) fn is_first_line(
        &self,
        ring: &UnivariateRing<GaloisField>,
        group: &[Polynomial<GaloisField>],
        line: &[Univariate<u64>],
    ) -> bool {
        let ours = group
            .iter()
            .flat_map(|f| self.restrict(f, 0..1))
            .collect_vec();
        let [our_factor, their_factor] = [&ours[0], &line[0]].map(|f| ring.evaluate(f, &1));
        our_factor != 0
            && their_factor != 0
            && ours
                .iter()
                .zip(line)
                .all(|(f, g)| ring.scale(f, &their_factor) == ring.scale(g, &our_factor))
    }

    /// The variable that varies along the lines.
    pub(crate) fn direction(&self) -> usize {
        self.ratios.len()
    }

    /// The node of each term of `f`.
    pub(super) fn nodes(&self, f: &Polynomial<GaloisField>) -> Vec<u64> {
        let field = f.ring().base();
        f.monomials()
            .map(|m| times_powers(field, 1, m, self.ratios.iter().enumerate()))
            .collect()
    }

    /// `f` on each of the lines with these `numbers`.
    pub(crate) fn restrict(
        &self,
        f: &Polynomial<GaloisField>,
        numbers: Range<usize>,
    ) -> Vec<Univariate<u64>> {
        let field = f.ring().base();
        let powers = f
            .monomials()
            .map(|m| m[self.direction()] as usize)
            .collect_vec();
        let length = powers.iter().max().map_or(0, |degree| degree + 1);
        let mut values = f.terms().iter().map(|&(_, c)| c).collect_vec();
        let nodes = if numbers.end > 1 {
            self.nodes(f)
        } else {
            Vec::new()
        };
        for (value, node) in values.iter_mut().zip(&nodes) {
            *value = field.mul(value, &field.pow(node, numbers.start as u64));
        }
        let next_line = |_| {
            let mut coefficients = vec![0; length];
            for (&power, value) in powers.iter().zip(&values) {
                coefficients[power] = field.add(&coefficients[power], value);
            }
            for (value, node) in values.iter_mut().zip(&nodes) {
                *value = field.mul(value, node);
            }
            Univariate::new(field, coefficients)
        };
        numbers.map(next_line).collect()
    }
}

impl Polynomial<GaloisField> {
    /// This with each variable multiplied by its non-zero coordinate in `point`.
    pub(crate) fn rescaled(&self, point: &[u64]) -> Self {
        let field = self.ring().base();
        let term = |(m, c): &(_, u64)| {
            (
                Clone::clone(m),
                times_powers(field, *c, m, point.iter().enumerate()),
            )
        };
        self.ring().sorted(self.terms().iter().map(term).collect())
    }
}
