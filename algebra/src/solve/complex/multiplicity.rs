//! The multiplicities of the points of a parametrisation.
//!
//! By Stickelberger's theorem, they are those of the values of the separating form as eigenvalues of multiplication
//! by it. Conjugate points have the same, so one prime tells it for each factor of the eliminant.

use itertools::Itertools;

use super::algebraic::{Integral, irreducible_factors};
use crate::error::Result;
use crate::field::Rationals;
use crate::ideal::PolynomialIdeal;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::ring::{EuclideanDomain, Field, Integers, Ring};
use crate::solve::solved::Solved;
use crate::univariate::{Univariate, UnivariateRing};

/// Factors of the eliminant that multiply to it, each with the multiplicity of its points.
pub(super) fn multiplicities(
    ideal: &PolynomialIdeal<Rationals>,
    solved: &Solved,
    options: &Options,
) -> Result<Vec<(Integral, usize)>> {
    let parametrization = &solved.parametrization;
    let eliminant = &parametrization.scaled_eliminant;
    if solved.degree == parametrization.point_count().into() {
        return Ok(vec![(
            Univariate::new(&Integers, eliminant.coefficients.clone()),
            1,
        )]);
    }
    let factors = irreducible_factors(eliminant, options)?;
    let form = parametrization.linear_form();
    let counts = ideal.on_image_unless_certified(
        options,
        |image| count(image, form, &factors, options),
        || count(ideal, form, &factors, options),
    )?;
    let mut parts: Vec<(Integral, usize)> = Vec::new();
    for (factor, count) in factors.into_iter().zip(counts) {
        match parts.iter_mut().find(|(_, other)| *other == count) {
            Some((part, _)) => *part = part.times(&Integers, &factor),
            None => parts.push((factor, count)),
        }
    }
    Ok(parts)
}

/// How often each of the `factors` divides the characteristic polynomial of the linear `form`.
fn count<F: Field>(
    ideal: &PolynomialIdeal<F>,
    form: &[i64],
    factors: &[Integral],
    options: &Options,
) -> Result<Vec<usize>> {
    let basis = ideal.grevlex_basis(options)?;
    let field = basis.ring().base();
    let terms = form
        .iter()
        .enumerate()
        .map(|(i, &c)| (Monomial::variable(form.len(), i), field.from_i64(c)));
    let matrix = basis.multiplication_matrix(&basis.ring().collect(terms), options)?;
    let line = UnivariateRing::new(field.clone(), "t");
    let mut rest = line.characteristic_polynomial(&matrix, options)?;
    let count = |factor: &Integral| {
        let factor = factor.map(field, |c| field.from_integer(c));
        let mut count = 0;
        while let (quotient, remainder) = line.div_rem(&rest, &factor)
            && line.is_zero(&remainder)
        {
            options.check()?;
            rest = quotient;
            count += 1;
        }
        Ok(count)
    };
    factors.iter().map(count).try_collect()
}
