//! A basis over Q that takes several steps, of which only the last is worth lifting.
//!
//! The steps in between often have far longer coefficients than the result. There is no trace, so every prime
//! takes all the steps afresh.

use std::sync::Arc;

use num_rational::BigRational;

use super::attempt::lift;
use super::fractions::in_lowest_terms;
use super::primes::Input;
use super::problem::{FirstRun, Modular, Problem, Rows};
use super::reduction::reduce_packed;
use crate::error::Result;
use crate::field::{GaloisField, PrimeField, Rationals};
use crate::groebner::GroebnerBasis;
use crate::groebner::f4::Rigour;
use crate::options::Options;
use crate::polynomial::packed::{Packed, Support};
use crate::polynomial::{Polynomial, PolynomialRing};

/// What is made of the images of the ingredients at one prime, unless that is seen to be unlucky.
pub(crate) type Recipe<'a> = dyn Fn(Vec<Polynomial<GaloisField>>, &Options) -> Result<Option<GroebnerBasis<GaloisField>>>
    + Sync
    + 'a;

/// The basis in `ring` whose images the `recipe` gives, with high probability. There must be an ingredient.
pub(crate) fn by_recipe(
    ring: &PolynomialRing<Rationals>,
    ingredients: &[Polynomial<Rationals>],
    recipe: &Recipe<'_>,
    options: &Options,
) -> Result<GroebnerBasis<Rationals>> {
    let problem = RecipeProblem {
        ring: ingredients[0].ring(),
        ingredients: Packed::new(ingredients),
        recipe,
    };
    let input = Input {
        polynomials: &problem.ingredients,
        orders: &[ring.order()],
    };
    let lifted = lift(&problem, input, options)?;
    let packed = Packed {
        support: lifted.layout,
        coefficients: in_lowest_terms(lifted.rows, options)?,
    };
    Ok(GroebnerBasis::from_packed(ring, packed, lifted.statistics))
}

struct RecipeProblem<'a> {
    ring: &'a PolynomialRing<Rationals>,
    ingredients: Packed<BigRational>,
    recipe: &'a Recipe<'a>,
}

impl RecipeProblem<'_> {
    fn image(
        &self,
        field: PrimeField,
        options: &Options,
    ) -> Result<Option<(Packed<u64>, GroebnerBasis<GaloisField>)>> {
        let Some(images) = reduce_packed(&self.ingredients, &field) else {
            return Ok(None);
        };
        let basis = (self.recipe)(images.unpack(&self.ring.over(field.into())), options)?;
        // Packing anew numbers the monomials in one way, whatever route gave the basis.
        Ok(basis.map(|basis| (Packed::new(basis.polynomials()), basis)))
    }
}

impl Problem for RecipeProblem<'_> {
    type Trace = Arc<Support>;
    type Layout = Arc<Support>;

    fn record(
        &self,
        field: PrimeField,
        options: &Options,
    ) -> Result<Option<FirstRun<Self::Trace, Self::Layout>>> {
        Ok(self.image(field, options)?.map(|(packed, basis)| FirstRun {
            trace: packed.support.clone(),
            image: packed.into(),
            statistics: basis.statistics().clone(),
        }))
    }

    fn replay<F: Modular>(
        &self,
        support: &Self::Trace,
        field: &F,
        _: Rigour,
        options: &Options,
    ) -> Result<Option<Rows<Self::Layout, F::Element>>> {
        let coefficients = field.at_each_prime(|prime| {
            let image = self
                .image(prime, options)?
                .filter(|(packed, _)| packed.support == *support);
            Ok(image.map(|(packed, _)| packed.coefficients))
        })?;
        Ok(coefficients.map(|coefficients| Rows {
            layout: support.clone(),
            coefficients,
        }))
    }

    /// Bundles would gain nothing.
    fn coefficient_count(&self, _: &Self::Trace) -> usize {
        usize::MAX
    }
}
