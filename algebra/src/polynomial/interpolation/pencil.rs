//! Families of parallel lines, and the restriction of a polynomial to them.

use std::ops::Range;

use itertools::Itertools;

use crate::error::Result;
use crate::field::GaloisField;
use crate::monomial::Monomial;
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

/// A table of the powers of some nodes has about this many entries at most.
const MOST_TABLED_POWERS: usize = 1 << 20;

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
        let power = |monomial: &Monomial| monomial[self.direction()] as usize;
        let length = f
            .monomials()
            .map(power)
            .max()
            .map_or(0, |degree| degree + 1);
        let mut lines = vec![vec![field.zero(); length]; numbers.len()];
        if numbers == (0..1) {
            for (monomial, c) in f.terms() {
                let sum = &mut lines[0][power(monomial)];
                *sum = field.add(sum, c);
            }
        } else {
            let mut by_power = vec![(Vec::new(), Vec::new()); length];
            for ((monomial, c), node) in f.terms().iter().zip(self.nodes(f)) {
                let (weights, nodes) = &mut by_power[power(monomial)];
                weights.push(field.mul(c, &field.pow(&node, numbers.start as u64)));
                nodes.push(node);
            }
            for (power, (weights, nodes)) in by_power
                .into_iter()
                .enumerate()
                .filter(|(_, terms)| !terms.0.is_empty())
            {
                for (line, sum) in
                    lines
                        .iter_mut()
                        .zip(power_sums(field, weights, &nodes, numbers.len()))
                {
                    line[power] = sum;
                }
            }
        }
        lines
            .into_iter()
            .map(|line| Univariate::new(field, line))
            .collect()
    }
}

/// The sums of weight·node^j for j below `count`. With a table of the first powers, most of the work is in dot
/// products, which are reduced only once.
fn power_sums<F: FiniteField>(
    field: &F,
    mut weights: Vec<F::Element>,
    nodes: &[F::Element],
    count: usize,
) -> Vec<F::Element> {
    let stride = count.isqrt().min(MOST_TABLED_POWERS / nodes.len()).max(1);
    let mut table = vec![field.one(); nodes.len()];
    table.extend_from_slice(nodes);
    for (i, node) in (nodes.len()..stride * nodes.len()).zip(nodes.iter().cycle()) {
        table.push(field.mul(&table[i], node));
    }
    let (baby_steps, giant_step) = table.split_at(stride * nodes.len());
    let mut sums = Vec::with_capacity(count);
    loop {
        let rows = baby_steps.chunks(nodes.len()).take(count - sums.len());
        sums.extend(rows.map(|powers| field.dot(&weights, powers)));
        if sums.len() == count {
            return sums;
        }
        for (weight, power) in weights.iter_mut().zip(giant_step) {
            *weight = field.mul(weight, power);
        }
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
