//! Elimination: the elements of an ideal that lack some of the variables.
//!
//! Under a block order in which those variables come first, the elements of a basis that lack them
//! are a basis of the elimination ideal. Many constructions add a new variable and then eliminate
//! it, so the means for that are here too.
//!
//! Reference: Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms" (1992), chapter 3.

use std::iter::once;

use itertools::Itertools;

use super::{PolynomialIdeal, route};
use crate::error::{Error, Result};
use crate::groebner::GroebnerBasis;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::order::{Grevlex, Order};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{Field, Ring};
use crate::route::Goal;

/// The map from a polynomial ring into the ring with one more variable.
type Embedding<'a, F> = &'a dyn Fn(&Polynomial<F>) -> Polynomial<F>;

impl<F: Field> PolynomialRing<F> {
    /// The ring with a new first variable, under grevlex.
    pub(crate) fn with_new_first_variable(&self) -> Result<Self> {
        let names = once(self.fresh_name()).chain(self.names().map(String::from));
        Self::new(self.base().clone(), names, Grevlex)
    }
}

impl<F: Field> PolynomialIdeal<F> {
    /// The elements that lack the `variables`, as a basis under `order` in the ring of the others.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Grevlex, Options, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["t", "x", "y"], Grevlex)?;
    /// let cusp = ring.parse_ideal("x = t^2, y = t^3")?.eliminate(&["t"], Grevlex, &Options::new())?;
    /// assert_eq!(cusp.to_string(), "x^3-y^2");
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn eliminate(
        &self,
        variables: &[&str],
        order: impl Into<Order>,
        options: &Options,
    ) -> Result<GroebnerBasis<F>> {
        for name in variables {
            self.ring.index_of(name)?;
        }
        let (dropped, kept): (Vec<_>, Vec<_>) =
            self.ring.names().partition(|name| variables.contains(name));
        let order = order.into();
        order.validate(kept.len())?;

        let names = dropped.iter().chain(&kept).copied();
        let ring = PolynomialRing::new(self.ring.base().clone(), names, Grevlex)?;
        let generators: Vec<_> = self
            .generators
            .iter()
            .map(|f| f.to_ring(&ring))
            .try_collect()?;
        ring.ideal(generators)?
            .eliminate_first(dropped.len(), order, options)
    }

    /// The same for the first `count` variables.
    pub(crate) fn eliminate_first(
        &self,
        count: usize,
        order: Order,
        options: &Options,
    ) -> Result<GroebnerBasis<F>> {
        let subring = subring(&self.ring, count, order)?;
        let goal = Goal::eliminating(count, subring.order().clone(), subring.variable_count());
        let ideal = self.with_order(goal.order.clone())?;
        Ok(restrict(
            &route::groebner_basis(&ideal, &goal, options)?,
            &subring,
        ))
    }

    /// The ideal that `build` generates in the ring with a new first variable t. It is given t and
    /// the embedding of this ring.
    pub(crate) fn with_new_variable(
        &self,
        build: impl FnOnce(&Polynomial<F>, Embedding<'_, F>) -> Vec<Polynomial<F>>,
    ) -> Result<Self> {
        let ring = self.ring.with_new_first_variable()?;
        let embed = |f: &Polynomial<F>| {
            f.map_monomials(&ring, |m| once(0).chain(m.iter().copied()).collect())
        };
        ring.ideal(build(&ring.variable(0), &embed))
    }

    /// This ideal together with 1 − t·f, which makes the new variable t an inverse of `f`.
    pub(super) fn localize(&self, f: &Polynomial<F>) -> Result<Self> {
        self.with_new_variable(|t, embed| {
            let generators = self.generators.iter().map(embed);
            generators.chain([1 - t * embed(f)]).collect()
        })
    }

    /// The basis, in this ring, of the elements of `extended` that lack its new variable.
    pub(super) fn eliminate_new_variable(
        &self,
        extended: &Self,
        options: &Options,
    ) -> Result<GroebnerBasis<F>> {
        extended.eliminate_first(1, self.ring.order().clone(), &options.in_any_dimension())
    }
}

impl<F: Field> GroebnerBasis<F> {
    /// The basis under `order` of the ideal's elements that lack the first `count` variables, in
    /// the ring of the others. The method is chosen as by [`convert`](Self::convert).
    pub fn eliminate_first(
        &self,
        count: usize,
        order: impl Into<Order>,
        options: &Options,
    ) -> Result<Self> {
        let subring = subring(self.ring(), count, order.into())?;
        let goal = Goal::eliminating(count, subring.order().clone(), subring.variable_count());
        Ok(restrict(&self.convert_to(&goal, options)?, &subring))
    }
}

/// The `ring` without its first `count` variables, under `order`.
fn subring<F: Field>(
    ring: &PolynomialRing<F>,
    count: usize,
    order: Order,
) -> Result<PolynomialRing<F>> {
    if count > ring.variable_count() {
        return Err(Error::InvalidArgument(format!(
            "{} has fewer than {count} variables to eliminate",
            ring.name()
        )));
    }
    PolynomialRing::new(ring.base().clone(), ring.names().skip(count), order)
}

/// A `basis` in the `subring` of the last variables, which are the only ones that it has.
fn restrict<F: Field>(basis: &GroebnerBasis<F>, subring: &PolynomialRing<F>) -> GroebnerBasis<F> {
    let count = basis.ring().variable_count() - subring.variable_count();
    let restrict = |g: &Polynomial<F>| g.map_monomials(subring, |m| Monomial::new(&m[count..]));
    let polynomials = basis.polynomials().iter().map(restrict).collect();
    GroebnerBasis::from_reduced(subring, polynomials, basis.statistics().clone())
        .with_conditions_of(basis)
}
