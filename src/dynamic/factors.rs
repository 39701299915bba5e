//! The factors of a polynomial and the components of an ideal, over any field that has them.

use std::fmt;

use escalier_algebra::{
    AnyField, BigUint, Component, Factorization, Polynomial, PolynomialRing, Ring,
};

use super::basis::AnyBasis;
use super::field::{Coefficients, Scalars};
use super::polynomial::AnyPolynomial;
use crate::front::{Error, Result};

/// A [`Factorization`] whose field is chosen at run time.
#[derive(Clone, Debug)]
pub struct AnyFactorization {
    unit: AnyPolynomial,
    factors: Vec<(AnyPolynomial, usize)>,
    text: String,
}

impl AnyFactorization {
    /// The `factorization`, with its polynomials taken into the caller's ring by `restore`.
    pub(super) fn wrap<R: Ring, S: Scalars>(
        factorization: &Factorization<R>,
        restore: impl Fn(&Polynomial<R>) -> Polynomial<S>,
    ) -> Self {
        let wrap = |f| AnyPolynomial::wrap(restore(f));
        Self {
            unit: wrap(factorization.unit()),
            factors: factorization
                .factors()
                .iter()
                .map(|(f, multiplicity)| (wrap(f), *multiplicity))
                .collect(),
            text: factorization.to_string(),
        }
    }

    /// The constant.
    pub fn unit(&self) -> &AnyPolynomial {
        &self.unit
    }

    /// The factors with their multiplicities, by increasing degree.
    pub fn factors(&self) -> &[(AnyPolynomial, usize)] {
        &self.factors
    }
}

impl fmt::Display for AnyFactorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// A [`Component`] whose field is chosen at run time.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AnyComponent {
    /// Its reduced basis.
    pub basis: AnyBasis,
    /// The reduced basis of its radical.
    pub prime: AnyBasis,
    /// The dimension of its set of solutions.
    pub dimension: usize,
    /// Its degree, with multiplicity.
    pub degree: BigUint,
    /// The numbers of as many free variables as the dimension.
    pub free_variables: Vec<usize>,
}

impl AnyComponent {
    pub(super) fn wrap<F: Coefficients>(component: Component<F>) -> Self {
        Self {
            basis: AnyBasis::wrap(component.basis),
            prime: AnyBasis::wrap(component.prime),
            dimension: component.dimension,
            degree: component.degree,
            free_variables: component.free_variables,
        }
    }
}

/// Fails unless the field of `ring` is Q or finite. The error names the `results` that were asked for.
pub(super) fn check_field<F: Coefficients>(ring: &PolynomialRing<F>, results: &str) -> Result<()> {
    let field = ring.base().to_any_field();
    let remedy = match field {
        AnyField::Functions(_) => "make the parameters variables",
        AnyField::Numbers(_) => {
            "to decompose, make the generator a variable and its modulus an equation"
        }
        _ => return Ok(()),
    };
    let name = field.name();
    Err(Error::Unsupported(format!(
        "{results} are found over QQ and finite fields, and the field is {name}; {remedy}"
    )))
}
