//! The primes and the radical of finitely many points over Q.
//!
//! A [`Parametrization`] has one root of its eliminant for each point. So each irreducible factor of the eliminant
//! gives a prime, and the whole of it gives the radical.

use crate::error::Result;
use crate::field::Rationals;
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::lift;
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{EuclideanDomain, Field, Ring};
use crate::solve::Parametrization;
use crate::univariate::UnivariateRing;

type Basis = GroebnerBasis<Rationals>;

pub(super) fn primes(basis: &Basis, options: &Options) -> Result<Vec<Basis>> {
    let points = Points::of(basis, options)?;
    let factorization = points.eliminant.factor(&options.quiet())?;
    let factors = factorization.factors().iter();
    factors
        .map(|(factor, _)| points.ideal_at_roots(factor, options))
        .collect()
}

pub(super) fn radical(basis: &Basis, options: &Options) -> Result<Basis> {
    let points = Points::of(basis, options)?;
    points.ideal_at_roots(&points.eliminant, options)
}

struct Points {
    basis: Basis,
    /// This and the others are polynomials in a new first variable t.
    eliminant: Polynomial<Rationals>,
    /// The denominator of the coordinates, and then the numerator of each.
    fractions: Vec<Polynomial<Rationals>>,
}

impl Points {
    fn of(basis: &Basis, options: &Options) -> Result<Self> {
        // The work grows with the number of points, counted with multiplicity.
        let mut basis = basis.clone();
        while let Some(simpler) = PolynomialIdeal::from(&basis).without_repeated_factors(options)? {
            basis = simpler.groebner_basis_with(&options.quiet())?;
        }
        let parametrization: Parametrization = basis.parametrization(&options.quiet())?;
        let ring = basis.ring().with_new_first_variable()?;
        let denominator = parametrization.denominator();
        let fractions = [&denominator]
            .into_iter()
            .chain(parametrization.numerators());
        Ok(Self {
            basis,
            eliminant: ring.in_variable(0, parametrization.eliminant()),
            fractions: fractions.map(|f| ring.in_variable(0, f)).collect(),
        })
    }

    /// The ideal of the points at the roots of a `factor` of the eliminant.
    fn ideal_at_roots(&self, factor: &Polynomial<Rationals>, options: &Options) -> Result<Basis> {
        if self.basis.quotient_dimension(options)? == factor.lead().degree().into() {
            return Ok(self.basis.clone());
        }
        let options = &options.quiet();
        let mut ingredients = vec![factor.clone()];
        ingredients.extend_from_slice(&self.fractions);
        if options.certify || factor.lead().degree() == 1 {
            return Ok(ideal_at_roots(ingredients, options)?.expect("the eliminant is squarefree"));
        }
        lift::by_recipe(self.basis.ring(), &ingredients, &ideal_at_roots, options)
    }
}

/// The same for the factor, the denominator and the numerators, unless the first two have a common root.
fn ideal_at_roots<F: Field>(
    ingredients: Vec<Polynomial<F>>,
    options: &Options,
) -> Result<Option<GroebnerBasis<F>>> {
    let ring: &PolynomialRing<F> = ingredients[0].ring();
    let line = UnivariateRing::new(ring.base().clone(), "t");
    let factor = ingredients[0].to_univariate(0);
    let Some(inverse) = line.inverse_modulo(&ingredients[1].to_univariate(0), &factor, options)?
    else {
        return Ok(None);
    };
    let mut generators = vec![ingredients[0].clone()];
    for (variable, numerator) in (1..).zip(&ingredients[2..]) {
        let numerator = line.rem(&numerator.to_univariate(0), &factor);
        let coordinate = line.rem(&line.mul(&numerator, &inverse), &factor);
        generators.push(ring.variable(variable) - ring.in_variable(0, &coordinate));
    }
    ring.ideal(generators)?
        .eliminate_first(1, Grevlex.into(), options)
        .map(Some)
}
