//! The orders under which some monomials are larger than others.
//!
//! Finitely many such comparisons hold under some monomial order just if they hold under some positive
//! weights. So each is a linear inequality, and the simplex method tells whether they are consistent.
//!
//! Reference: Gritzmann and Sturmfels, "Minkowski addition of polytopes: computational complexity and
//! applications to Gröbner bases" (1993).

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::simplest::{order_by_rows, simplest_order};
use crate::error::Result;
use crate::linear::polyhedron::{Inequality, Polyhedron};
use crate::monomial::Monomial;
use crate::options::Options;
use crate::order::{Grevlex, Order, WeightOrder};
use crate::polynomial::packed::Support;

/// The cost of writing down an inequality, besides one step for each variable.
const STEPS_PER_INEQUALITY: usize = 40;

/// The cost of testing whether one monomial divides another.
const STEPS_PER_DIVISION: usize = 5;

/// The demand that one monomial be larger than some others. Cloning it is cheap.
#[derive(Clone)]
pub(super) struct Leadership(Arc<[Inequality]>);

impl Leadership {
    /// That `lead` be the largest of the `terms`, among which it may be.
    pub(super) fn new<'a>(
        lead: &Monomial,
        terms: impl IntoIterator<Item = &'a Monomial>,
        options: &Options,
    ) -> Self {
        // Every order puts a monomial above its divisors.
        let rivals = terms.into_iter().filter(|term| !term.divides(lead));
        let inequalities: Arc<[_]> = rivals.map(|term| outweighs(lead, term)).collect();
        options.spend((STEPS_PER_INEQUALITY + lead.len()) * (inequalities.len() + 1));
        Self(inequalities)
    }

    /// Whether these `weights` meet the demand without a tie.
    pub(super) fn holds_at(&self, weights: &[i64]) -> bool {
        self.0
            .iter()
            .all(|inequality| inequality.height(weights) > 0)
    }
}

/// Those of a polynomial's `terms`, largest first, that divide no other. No order lets the others lead.
pub(super) fn maximal_terms<'a>(
    terms: impl IntoIterator<Item = &'a Monomial>,
    options: &Options,
) -> Result<Vec<&'a Monomial>> {
    let mut maximal: Vec<&Monomial> = Vec::new();
    for term in terms {
        // A term's multiples tend to come shortly before it.
        let multiple = maximal.iter().rev().position(|other| term.divides(other));
        options.spend(STEPS_PER_DIVISION * multiple.unwrap_or(maximal.len()));
        if multiple.is_none() {
            options.check()?;
            maximal.push(term);
        }
    }
    Ok(maximal)
}

fn outweighs(larger: &Monomial, smaller: &Monomial) -> Inequality {
    let exponents = larger.iter().zip(smaller.iter());
    let differences = exponents.map(|(&a, &b)| i64::from(a) - i64::from(b));
    Inequality {
        normal: differences.enumerate().filter(|&(_, d)| d != 0).collect(),
        bound: 1,
    }
}

/// The orders that meet some [demands](Leadership). There is at least one.
#[derive(Clone)]
pub(super) struct Region {
    variables: usize,
    weights: Polyhedron,
}

impl Region {
    /// Every order on this many `variables`.
    pub(super) fn whole(variables: usize, options: &Options) -> Result<Self> {
        Ok(Self {
            variables,
            weights: Polyhedron::orthant(variables, 1, options)?,
        })
    }

    /// The orders under which non-zero polynomials keep the leading monomials that one order gave them.
    pub(super) fn keeping_leads(
        polynomials: &Support,
        variables: usize,
        options: &Options,
    ) -> Result<Self> {
        let mut region = Self::whole(variables, options)?;
        for row in 0..polynomials.ends.len() {
            let terms = maximal_terms(polynomials.monomials_of(row), options)?;
            let leadership = Leadership::new(polynomials.lead(row), terms, options);
            let narrower = region.with(&leadership, options)?;
            region = narrower.expect("one order meets every demand");
        }
        Ok(region)
    }

    /// Those of the orders that also meet this demand, if any does.
    pub(super) fn with(&self, leadership: &Leadership, options: &Options) -> Result<Option<Self>> {
        let variables = self.variables;
        let weights = self.weights.cut(leadership.0.clone(), options)?;
        Ok(weights.map(|weights| Self { variables, weights }))
    }

    /// Weights that meet every demand without a tie, unless the nearest ones are too large.
    pub(super) fn any_weights(&self) -> Option<&[i64]> {
        self.weights.lowest_direction()
    }

    /// The same for weights of any size, roughly.
    pub(super) fn logarithms_of_weights(&self) -> Vec<f64> {
        let (weights, _) = self.weights.lowest_vertex();
        let logarithm = |weight: &BigInt| weight.to_f64().unwrap_or(f64::MAX).min(f64::MAX).ln();
        weights.iter().map(logarithm).collect()
    }

    /// One of the orders, which is quickly found.
    pub(super) fn any_order(&self, options: &Options) -> Result<Order> {
        match self.any_weights() {
            Some(weights) => Ok(WeightOrder::new(weights, Grevlex).into()),
            None => order_by_rows(self.inequalities(), self.variables, options),
        }
    }

    /// One of the orders whose weights are small.
    pub(super) fn simplest_order(&self, options: &Options) -> Result<Order> {
        simplest_order(self.inequalities(), self.variables, options)
    }

    fn inequalities(&self) -> Vec<&Inequality> {
        self.weights.inequalities().unique().collect()
    }
}
