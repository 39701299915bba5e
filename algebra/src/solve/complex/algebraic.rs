//! What algebra tells of the points of a parametrisation, and bounds alone cannot.

use std::sync::OnceLock;

use itertools::Itertools;
use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::Zero;

use super::ComplexRequest;
use super::dyadic::Dyadic;
use super::multiplicity::multiplicities;
use crate::error::Result;
use crate::field::Rationals;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;
use crate::order::Lex;
use crate::polynomial::PolynomialRing;
use crate::ring::{Integers, Ring};
use crate::solve::points::coordinates;
use crate::solve::rational_roots::gaussian_roots;
use crate::solve::scaled::ScaledPolynomial;
use crate::solve::solved::Solved;
use crate::solve::values::Wanted;
use crate::univariate::{Univariate, UnivariateRing};

pub(super) type Integral = Univariate<BigInt>;

pub(super) struct Facts<'a> {
    solved: &'a Solved,
    /// For each variable, all its values whose two parts are rational.
    pub(super) gaussian_values: Vec<Vec<Complex<BigRational>>>,
    /// For each variable the minimal polynomials of its values, if they are wanted.
    pub(super) factors: Vec<Vec<Integral>>,
    /// Factors of the eliminant, each with the multiplicity of its points, if those are wanted.
    pub(super) multiplicities: Vec<(Integral, usize)>,
    signed_value_counts: Vec<OnceLock<usize>>,
}

impl<'a> Facts<'a> {
    /// If the `request` needs minimal polynomials, all the values must have been found.
    pub(super) fn new(
        ideal: &PolynomialIdeal<Rationals>,
        solved: &'a Solved,
        request: &ComplexRequest,
        options: &Options,
    ) -> Result<Self> {
        let parametrization = &solved.parametrization;
        let count = parametrization.scaled_numerators.len();
        let mut gaussian_values = vec![Vec::new(); count];
        let repeated;
        let values = match &solved.values {
            Some(all) => all,
            None => {
                // A Gaussian rational is taken at a root of the same kind, or at several.
                let denominator = parametrization.scaled_eliminant.derivative();
                for root in gaussian_roots(&parametrization.scaled_eliminant, options)? {
                    let denominator = denominator.evaluate_gaussian(&root);
                    for (values, numerator) in gaussian_values
                        .iter_mut()
                        .zip(&parametrization.scaled_numerators)
                    {
                        options.check()?;
                        values.push(numerator.evaluate_gaussian(&root) / &denominator);
                    }
                }
                repeated = parametrization.values(Wanted::RepeatedIfGaussian, options)?;
                &repeated
            }
        };
        for (variable, polynomial) in values {
            gaussian_values[*variable].extend(gaussian_roots(polynomial, options)?);
        }
        let factored = values.iter().filter(|_| request.has_minimal_polynomials);
        Ok(Self {
            solved,
            gaussian_values: gaussian_values
                .into_iter()
                .map(|values| values.into_iter().unique().collect())
                .collect(),
            factors: factored
                .map(|(_, f)| irreducible_factors(f, options))
                .try_collect()?,
            multiplicities: if request.has_multiplicities {
                multiplicities(ideal, solved, options)?
            } else {
                Vec::new()
            },
            signed_value_counts: vec![OnceLock::new(); count],
        })
    }

    /// How many numbers are values of a `variable` or their negatives.
    pub(super) fn signed_value_count(&self, variable: usize, options: &Options) -> Result<usize> {
        if let Some(&count) = self.signed_value_counts[variable].get() {
            return Ok(count);
        }
        let parametrization = &self.solved.parametrization;
        let count = match &self.solved.values {
            Some(values) => {
                let ring = PolynomialRing::new(Integers, ["t"], Lex)?;
                let values = Univariate::new(&Integers, values[variable].1.coefficients.clone());
                let [f, g] =
                    [&values, &reflected(&Integers, &values)].map(|f| ring.in_variable(0, f));
                2 * f.lead()[0] as usize - f.gcd(&g, options)?.lead()[0] as usize
            }
            None => parametrization.at_random_prime(options, |field| {
                let line = UnivariateRing::new(field, "t");
                let numerator = parametrization.scaled_numerators[variable].over(&field);
                let Some((f, numerator)) =
                    parametrization.scaled_eliminant.over(&field).zip(numerator)
                else {
                    return Ok(None);
                };
                let Some(coordinate) = coordinates(&line, &f, &[numerator]) else {
                    return Ok(None);
                };
                let values = line
                    .values_at_roots(&coordinate[0], &f, parametrization.point_count(), options)?
                    .all;
                let common = line.gcd_with(&values, &reflected(&field, &values), options)?;
                Ok(Some(
                    2 * values.coefficients().len() - common.coefficients().len() - 1,
                ))
            })?,
        };
        Ok(*self.signed_value_counts[variable].get_or_init(|| count))
    }
}

/// f(−x).
fn reflected<R: Ring>(ring: &R, f: &Univariate<R::Element>) -> Univariate<R::Element> {
    let terms = f.coefficients().iter().enumerate();
    Univariate::new(
        ring,
        terms.map(|(i, c)| if i % 2 == 1 { ring.neg(c) } else { c.clone() }),
    )
}

pub(super) fn irreducible_factors(
    f: &ScaledPolynomial,
    options: &Options,
) -> Result<Vec<Integral>> {
    let ring = PolynomialRing::new(Integers, ["t"], Lex)?;
    let f = ring.in_variable(0, &Univariate::new(&Integers, f.coefficients.clone()));
    Ok(f.factor(options)?
        .factors()
        .iter()
        .map(|(g, _)| g.to_univariate(0))
        .collect())
}

/// The place of the only one of the `polynomials` that may have a root in a disc, given its `centre` and the
/// logarithm of its `radius`. One of them must have a root there.
pub(super) fn vanishing_at<'a>(
    polynomials: impl ExactSizeIterator<Item = &'a Integral>,
    centre: &Dyadic,
    radius: f64,
) -> Option<usize> {
    if polynomials.len() == 1 {
        return Some(0);
    }
    let size = centre.log();
    // The logarithm of a bound for the numbers in the disc.
    let reach = size.max(radius) + (1.0 + (-(size - radius).abs()).exp2()).log2();
    let may_vanish = |f: &Integral| {
        let terms = f
            .coefficients()
            .iter()
            .enumerate()
            .skip(1)
            .filter(|(_, c)| !c.is_zero());
        let largest = terms
            .map(|(i, c)| c.bits() as f64 + (i - 1) as f64 * reach)
            .fold(f64::MIN, f64::max);
        let change = radius + largest + 2.0 * (f.coefficients().len() as f64).log2();
        centre.value_of(f.coefficients(), change).log() <= change + 2.0
    };
    polynomials.positions(may_vanish).exactly_one().ok()
}
