//! Families of parallel lines, and the restriction of a polynomial to them.

use std::ops::Range;

use itertools::Itertools;

use crate::error::Result;
use crate::field::GaloisField;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::random::Random;
use crate::ring::FiniteField;
use crate::univariate::{Univariate, UnivariateRing};

/// The lines (r₁^j, …, r_k^j, z, 1, …, 1) for j = 0, 1, 2, …, along each of which z varies.
///
/// From one line to the next, a term is multiplied by its *node*: the value of its monomial at the ratios r.
pub(crate) struct Pencil<F: FiniteField = GaloisField> {
    ratios: Vec<F::Element>,
}

/// The nodes are distinct at one of this many pencils, unless the field is too small.
const MOST_DRAWS: usize = 16;

/// A point of this `dimension` whose coordinates are random and not zero.
pub(crate) fn random_point<F: FiniteField>(
    field: &F,
    dimension: usize,
    random: &mut Random,
) -> Vec<F::Element> {
    let elements = std::iter::repeat_with(|| field.random_element(random));
    elements
        .filter(|c| !field.is_zero(c))
        .take(dimension)
        .collect()
}

impl<F: FiniteField> Pencil<F> {
    /// A random pencil along one variable, at which the terms of each of the `polynomials` have distinct
    /// nodes. They have only the variables before that one.
    pub(super) fn separating<'a>(
        field: &F,
        direction: usize,
        polynomials: impl Iterator<Item = &'a Polynomial<F>> + Clone,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Self>> {
        for _ in 0..MOST_DRAWS {
            options.check()?;
            let pencil = Self {
                ratios: random_point(field, direction, random),
            };
            if polynomials
                .clone()
                .all(|f| pencil.nodes(f).iter().all_unique())
            {
                return Ok(Some(pencil));
            }
        }
        Ok(None)
    }

    /// The pencil along one variable whose lines all coincide.
    pub(crate) fn axis(field: &F, direction: usize) -> Self {
        Self {
            ratios: vec![field.one(); direction],
        }
    }

    /// Whether a `group` restricts to `line` on line 0, but for one factor.
    pub(super) fn is_first_line(
        &self,
        ring: &UnivariateRing<F>,
        group: &[Polynomial<F>],
        line: &[Univariate<F::Element>],
    ) -> bool {
        let ours = group
            .iter()
            .flat_map(|f| self.restrict(f, 0..1))
            .collect_vec();
        let field = ring.base();
        let [our_factor, their_factor] =
            [&ours[0], &line[0]].map(|f| ring.evaluate(f, &field.one()));
        !field.is_zero(&our_factor)
            && !field.is_zero(&their_factor)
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
    pub(super) fn nodes(&self, f: &Polynomial<F>) -> Vec<F::Element> {
        f.values_of_monomials(&self.ratios)
    }

    /// `f` on each of the lines with these `numbers`.
    pub(crate) fn restrict(
        &self,
        f: &Polynomial<F>,
        numbers: Range<usize>,
    ) -> Vec<Univariate<F::Element>> {
        let field = f.ring().base();
        let powers = f
            .monomials()
            .map(|m| m[self.direction()] as usize)
            .collect_vec();
        let length = powers.iter().max().map_or(0, |degree| degree + 1);
        let mut values = f.terms().iter().map(|(_, c)| c.clone()).collect_vec();
        let nodes = if numbers.end > 1 {
            self.nodes(f)
        } else {
            Vec::new()
        };
        for (value, node) in values.iter_mut().zip(&nodes) {
            *value = field.mul(value, &field.pow(node, numbers.start as u64));
        }
        let next_line = |_| {
            let mut coefficients = vec![field.zero(); length];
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

impl<F: FiniteField> Polynomial<F> {
    /// This with each variable multiplied by its non-zero coordinate in `point`.
    pub(crate) fn rescaled(&self, point: &[F::Element]) -> Self {
        let field = self.ring().base();
        let mut values = self.values_of_monomials(point).into_iter();
        self.map_coefficients(self.ring(), |c| {
            field.mul(c, &values.next().expect("each term has one"))
        })
    }
}
