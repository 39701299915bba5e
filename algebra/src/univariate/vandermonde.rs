//! The Vandermonde matrix of distinct *nodes*: interpolation at them, and its transpose.
//!
//! The rows of the inverse matrix are Lagrange's polynomials M/((z − v)·M′(v)), one for each node v,
//! where M vanishes at all the nodes. Synthetic division gives their coefficients in quadratic time.
//!
//! References: Zippel, "Interpolating polynomials from their values" (1990); von zur Gathen and Gerhard,
//! "Modern Computer Algebra" (1999), section 5.8, on Cauchy interpolation.

use super::{Poly, UnivariateRing};
use crate::error::Result;
use crate::options::Options;
use crate::ring::{EuclideanDomain, Field, invert};

impl<F: Field> UnivariateRing<F> {
    /// Shows `visit` the coefficient of each power of z in M/(z − v), for all the `nodes` v at once.
    /// Returns 1/M′(v) for each.
    fn divide_by_each_node(
        &self,
        nodes: &[F::Element],
        vanishing: &Poly<F>,
        options: &Options,
        mut visit: impl FnMut(usize, &[F::Element]),
    ) -> Result<Vec<F::Element>> {
        let field = self.base();
        let mut column = vec![field.zero(); nodes.len()];
        let mut derivatives = column.clone();
        for (power, above) in vanishing.coefficients()[1..].iter().enumerate().rev() {
            options.check()?;
            for ((c, derivative), node) in column.iter_mut().zip(&mut derivatives).zip(nodes) {
                *c = field.add(&field.mul(c, node), above);
                *derivative = field.add(&field.mul(derivative, node), c);
            }
            visit(power, &column);
        }
        Ok(derivatives.iter().map(|d| invert(field, d)).collect())
    }

    /// For each of the `sequences`, the weights w with `sequence[k] = Σ w[i] * nodes[i]^k`. A sequence has
    /// one term more than there are nodes, and the result is `None` if that term does not fit.
    pub(crate) fn weights_of_power_sums(
        &self,
        nodes: &[F::Element],
        sequences: &[Vec<F::Element>],
        options: &Options,
    ) -> Result<Option<Vec<Vec<F::Element>>>> {
        let field = self.base();
        let vanishing = self.from_roots(nodes.iter().cloned());
        let fits =
            |sequence: &Vec<_>| field.is_zero(&field.dot(vanishing.coefficients(), sequence));
        if !sequences.iter().all(fits) {
            return Ok(None);
        }
        let mut weights = vec![vec![field.zero(); nodes.len()]; sequences.len()];
        let scales = self.divide_by_each_node(nodes, &vanishing, options, |power, column| {
            for (weights, sequence) in weights.iter_mut().zip(sequences) {
                field.add_multiple(weights, &sequence[power], column);
            }
        })?;
        for weights in &mut weights {
            for (weight, scale) in weights.iter_mut().zip(&scales) {
                *weight = field.mul(weight, scale);
            }
        }
        Ok(Some(weights))
    }

    /// The values of `f` at all the `points`.
    pub fn evaluate_at_each(&self, f: &Poly<F>, points: &[F::Element]) -> Vec<F::Element> {
        let field = self.base();
        let mut values = vec![field.zero(); points.len()];
        for c in f.coefficients().iter().rev() {
            for (value, point) in values.iter_mut().zip(points) {
                *value = field.add(&field.mul(value, point), c);
            }
        }
        values
    }
}

/// Distinct nodes, at which many functions are to be interpolated.
pub(crate) struct Nodes<F: Field> {
    ring: UnivariateRing<F>,
    pub(crate) points: Vec<F::Element>,
    vanishing: Poly<F>,
    /// The coefficients of Lagrange's polynomials, end to end.
    lagrange: Vec<F::Element>,
}

impl<F: Field> Nodes<F> {
    pub(crate) fn new(
        ring: &UnivariateRing<F>,
        points: &[F::Element],
        options: &Options,
    ) -> Result<Self> {
        let field = ring.base();
        let count = points.len();
        let bytes = (count as f64).powi(2) * size_of::<F::Element>() as f64;
        options.check_memory(format_args!("interpolation at {count} points"), bytes)?;
        let vanishing = ring.from_roots(points.iter().cloned());
        let mut lagrange = vec![field.zero(); count * count];
        let scales = ring.divide_by_each_node(points, &vanishing, options, |power, column| {
            for (row, c) in lagrange.chunks_mut(count).zip(column) {
                row[power].clone_from(c);
            }
        })?;
        for (row, scale) in lagrange.chunks_mut(count).zip(&scales) {
            for c in row {
                *c = field.mul(c, scale);
            }
        }
        Ok(Self {
            ring: ring.clone(),
            points: points.to_vec(),
            vanishing,
            lagrange,
        })
    }

    /// The polynomial of least degree with these `values`.
    pub(crate) fn interpolate(&self, values: &[F::Element]) -> Poly<F> {
        let field = self.ring.base();
        let mut coefficients = vec![field.zero(); self.points.len()];
        self.add_interpolant(&mut coefficients, values);
        self.ring.polynomial(coefficients)
    }

    /// Adds the coefficients of that polynomial to a `sum`, which has one for each node.
    pub(crate) fn add_interpolant(&self, sum: &mut [F::Element], values: &[F::Element]) {
        self.ring
            .base()
            .add_combination(sum, values, &self.lagrange);
    }

    /// The numerator and denominator of the first fraction with these `values` whose degrees are accepted.
    /// The numerators are tried by falling degree, and zero counts as a constant.
    pub(crate) fn fraction(
        &self,
        values: &[F::Element],
        accept: impl Fn(usize, usize) -> bool,
    ) -> Option<[Poly<F>; 2]> {
        let polynomial = self.interpolate(values);
        let degree = |f: &Poly<F>| f.degree().unwrap_or(0);
        let mut rows = self.ring.euclid(&self.vanishing, &polynomial).skip(1);
        let row = rows.find(|row| accept(degree(&row.remainder), degree(&row.t)))?;
        Some([row.remainder, row.t])
    }
}
