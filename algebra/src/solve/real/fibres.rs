//! The irrational roots of the eliminant at which a variable has a rational value.
//!
//! The variable g/f′ has the value c at the common roots of f and g − c·f′. Their gcd, the *fibre* of
//! c, is lifted from primes.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::error::Result;
use crate::field::{PrimeField, Rationals};
use crate::groebner::Statistics;
use crate::groebner::f4::Rigour;
use crate::lift::{FirstRun, Modular, Problem, RowLengths, Rows, until_proved};
use crate::options::Options;
use crate::ring::{EuclideanDomain, Field, Ring};
use crate::solve::Parametrization;
use crate::solve::rational_roots::split_rational_roots;
use crate::solve::scaled::ScaledPolynomial;
use crate::univariate::{Univariate, UnivariateRing};

/// A rational value of a variable, and the polynomial of the irrational roots at which it is taken.
pub(super) struct Fibre {
    pub(super) variable: usize,
    pub(super) value: BigRational,
    pub(super) roots: ScaledPolynomial,
}

/// The fibre of each rational one among the `values` of the variables. The `irrational` polynomial is
/// the eliminant without its linear factors.
pub(super) fn fibres(
    parametrization: &Parametrization,
    irrational: &[BigInt],
    values: &[(usize, ScaledPolynomial)],
    options: &Options,
) -> Result<Vec<Fibre>> {
    let mut rational_values = Vec::new();
    for (variable, polynomial) in values {
        let (roots, _) = split_rational_roots(&polynomial.coefficients, options)?;
        rational_values.extend(roots.into_iter().map(|value| (*variable, value)));
    }
    if rational_values.is_empty() {
        return Ok(Vec::new());
    }
    let problem = FibreProblem {
        parametrization,
        irrational,
        rational_values: &rational_values,
    };
    let compute = |options: &Options| {
        let rows = parametrization.lift(&problem, options)?.rows;
        Ok(rows.iter().map(ScaledPolynomial::from_row).collect_vec())
    };
    let gcds = until_proved(options, compute, |gcds| {
        Ok(!options.certify || problem.is_proved(gcds, options)?)
    })?;
    let fibre = |((variable, value), roots)| Fibre {
        variable,
        value,
        roots,
    };
    Ok(rational_values.into_iter().zip(gcds).map(fibre).collect())
}

struct FibreProblem<'a> {
    parametrization: &'a Parametrization,
    irrational: &'a [BigInt],
    rational_values: &'a [(usize, BigRational)],
}

/// Two polynomials whose gcd is a fibre.
type Pair<F> = [Univariate<<F as Ring>::Element>; 2];

impl FibreProblem<'_> {
    /// The pair for each rational value, over any field in which no denominator is zero.
    fn pairs<F: Field>(&self, univariate: &UnivariateRing<F>) -> Option<Vec<Pair<F>>> {
        let field = univariate.base();
        let derivative = univariate.derivative(&self.parametrization.scaled_eliminant.over(field)?);
        let irrational =
            univariate.polynomial(self.irrational.iter().map(|c| field.from_integer(c)));
        let pair = |(variable, value): &(usize, BigRational)| {
            let numerator = self.parametrization.scaled_numerators[*variable].over(field)?;
            let value = field.div(
                &field.from_integer(value.numer()),
                &field.from_integer(value.denom()),
            )?;
            Some([
                irrational.clone(),
                univariate.sub(&numerator, &univariate.scale(&derivative, &value)),
            ])
        };
        self.rational_values.iter().map(pair).collect()
    }

    fn image<F: Field>(
        &self,
        field: &F,
        options: &Options,
    ) -> Result<Option<Rows<RowLengths, F::Element>>> {
        let univariate = UnivariateRing::new(field.clone(), "t");
        let Some(pairs) = self.pairs(&univariate) else {
            return Ok(None);
        };
        let gcd = |[f, g]: &Pair<F>| options.check().map(|()| univariate.gcd(f, g));
        let gcds: Vec<_> = pairs.iter().map(gcd).try_collect()?;
        Ok(Some(Rows::of_polynomials(
            gcds.iter().map(Univariate::coefficients),
        )))
    }

    /// A common divisor that has the degree of the gcd at a prime is the gcd.
    fn is_proved(&self, gcds: &[ScaledPolynomial], options: &Options) -> Result<bool> {
        let univariate = UnivariateRing::new(Rationals, "t");
        let Some(pairs) = self.pairs(&univariate) else {
            return Ok(false);
        };
        for (pair, gcd) in pairs.iter().zip(gcds) {
            let gcd = gcd.in_lowest_terms();
            for f in pair {
                options.check()?;
                if !univariate.is_zero(&univariate.rem(f, &gcd)) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

impl Problem for FibreProblem<'_> {
    type Trace = ();
    type Layout = RowLengths;

    fn record(
        &self,
        field: PrimeField,
        options: &Options,
    ) -> Result<Option<FirstRun<(), RowLengths>>> {
        Ok(self.image(&field, options)?.map(|image| FirstRun {
            trace: (),
            image,
            statistics: Statistics::default(),
        }))
    }

    fn replay<F: Modular>(
        &self,
        (): &(),
        field: &F,
        _: Rigour,
        options: &Options,
    ) -> Result<Option<Rows<RowLengths, F::Element>>> {
        self.image(field, options)
    }

    fn coefficient_count(&self, (): &()) -> usize {
        self.irrational.len() * self.rational_values.len()
    }
}
