//! The proof, in exact arithmetic, that a parametrisation gives the solutions of a basis.

use itertools::Itertools;

use super::Parametrization;
use super::scaled::ScaledPolynomial;
use crate::convert::homogeneous::{homogeneous_ring, homogenize};
use crate::error::Result;
use crate::field::Rationals;
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::monomial::HilbertSeries;
use crate::options::Options;
use crate::ring::{EuclideanDomain, Quotient, Ring};
use crate::univariate::UnivariateRing;

impl Parametrization {
    /// Whether the roots of f give distinct solutions, there are no others, and each variable is a
    /// root of its polynomial in `values`.
    pub(super) fn is_proved(
        &self,
        basis: &GroebnerBasis<Rationals>,
        values: &[(usize, ScaledPolynomial)],
        options: &Options,
    ) -> Result<bool> {
        Ok(self.gives_solutions(basis, options)?
            && self.gives_all_solutions(basis, values, options)?
            && self.gives_distinct_points())
    }

    /// Whether every element of `basis` vanishes at the point of each root of f, given that the form is t there.
    fn gives_solutions(&self, basis: &GroebnerBasis<Rationals>, options: &Options) -> Result<bool> {
        let univariate = UnivariateRing::new(Rationals, "t");
        let residues = Quotient::modulo(univariate.clone(), self.eliminant().clone());
        // Homogeneous coordinates avoid a division by f'.
        let point = [self.numerators(), &[self.denominator()]].concat();
        let form = self.linear_form();
        let is_form = |variable| {
            form.iter()
                .enumerate()
                .all(|(i, &c)| c == i64::from(i == variable))
        };
        let homogeneous = homogenize(basis.polynomials(), &homogeneous_ring(basis.ring())?)?;
        for (g, homogeneous) in basis.polynomials().iter().zip(homogeneous) {
            options.check()?;
            let value = match g.variables_used()[..] {
                // High powers of f' would have very long coefficients.
                [only] if is_form(only) => univariate.rem(&g.to_univariate(only), self.eliminant()),
                _ => homogeneous.evaluate_in(
                    &residues,
                    |c| univariate.constant(c.clone()),
                    &point,
                )?,
            };
            if !residues.is_zero(&value) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the linear form takes the value t at the point of each root t.
    fn gives_distinct_points(&self) -> bool {
        let univariate = UnivariateRing::new(Rationals, "t");
        let residues = Quotient::modulo(univariate.clone(), self.eliminant().clone());
        let form = self
            .linear_form()
            .iter()
            .map(|&c| univariate.from_i64(c))
            .collect_vec();
        residues.dot(&form, self.numerators())
            == residues.mul(&univariate.variable(), &self.denominator())
    }

    /// Whether the polynomial of each variable vanishes on the solutions, and the solutions are no
    /// more than the roots of f.
    fn gives_all_solutions(
        &self,
        basis: &GroebnerBasis<Rationals>,
        values: &[(usize, ScaledPolynomial)],
        options: &Options,
    ) -> Result<bool> {
        let ideal = PolynomialIdeal::from(basis);
        let in_own_variable = |(variable, f): &(usize, ScaledPolynomial)| {
            basis.ring().in_variable(*variable, &f.in_lowest_terms())
        };
        let vanishing = values.iter().map(in_own_variable).collect_vec();
        for f in &vanishing {
            if !basis.normal_form(f, options)?.is_zero() && !ideal.radical_contains(f, options)? {
                return Ok(false);
            }
        }
        let has_degree_of_f = |series: HilbertSeries| {
            usize::try_from(series.degree()).ok() == self.eliminant().degree()
        };
        if has_degree_of_f(basis.hilbert_series(options)?) {
            return Ok(true);
        }
        // Adding these polynomials keeps the solutions and removes their multiplicities.
        let radical = ideal.sum(&basis.ring().ideal(vanishing)?)?;
        Ok(has_degree_of_f(radical.hilbert_series(options)?))
    }
}
