//! The rational univariate representation of finitely many complex points.
//!
//! A linear form t *separates* the points if it takes a different value at each. These values are
//! the roots of one polynomial f, and each coordinate is a rational function of t. With f' as the
//! denominator, the numerators have coefficients about as short as those of f. `separation.rs`
//! computes all this modulo primes, and the result is lifted to Q.
//!
//! Reference: Rouillier, "Solving zero-dimensional systems through the rational univariate
//! representation" (1999).

use itertools::Itertools;
use num_rational::BigRational;

use super::scaled::ScaledPolynomial;
use super::separation::Separated;
use crate::error::Result;
use crate::field::Rationals;
use crate::lift::{Fractions, Input, Lifted, Problem, lift};
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::PolynomialRing;
use crate::polynomial::packed::Packed;
use crate::univariate::{Univariate, UnivariateRing};

/// The distinct complex solutions of a system over Q: at each root t of one squarefree polynomial
/// f, the point with coordinates `numerators[i](t) / f'(t)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrization {
    form: Vec<i64>,
    eliminant: Univariate<BigRational>,
    numerators: Vec<Univariate<BigRational>>,
    /// The same polynomials, as integers.
    pub(super) scaled_eliminant: ScaledPolynomial,
    pub(super) scaled_numerators: Vec<ScaledPolynomial>,
}

impl Parametrization {
    /// The coefficients of the linear form t, which separates the solutions.
    pub fn linear_form(&self) -> &[i64] {
        &self.form
    }

    /// The monic polynomial f. Its degree is the number of distinct solutions.
    pub fn eliminant(&self) -> &Univariate<BigRational> {
        &self.eliminant
    }

    /// The common denominator f'.
    pub fn denominator(&self) -> Univariate<BigRational> {
        UnivariateRing::new(Rationals, "t").derivative(&self.eliminant)
    }

    /// The numerator of each variable.
    pub fn numerators(&self) -> &[Univariate<BigRational>] {
        &self.numerators
    }

    pub(super) fn new(separated: &Separated, options: &Options) -> Result<Self> {
        let polynomial = |row: &Fractions| -> Result<_> {
            Ok(Univariate::new(
                &Rationals,
                row.lowest_terms(options)?.into_iter().rev(),
            ))
        };
        Ok(Self {
            form: separated.form.clone(),
            eliminant: polynomial(&separated.eliminant)?,
            numerators: separated.numerators.iter().map(polynomial).try_collect()?,
            scaled_eliminant: ScaledPolynomial::from_row(&separated.eliminant),
            scaled_numerators: separated
                .numerators
                .iter()
                .map(ScaledPolynomial::from_row)
                .collect(),
        })
    }

    /// The number of distinct solutions.
    pub(super) fn point_count(&self) -> usize {
        self.eliminant.coefficients().len() - 1
    }

    /// Solves a `problem` that depends on this parametrisation alone.
    pub(super) fn lift<P: Problem>(&self, problem: &P, options: &Options) -> Result<Lifted<P>> {
        let ring = PolynomialRing::new(Rationals, ["t"], Grevlex)?;
        let polynomials = self.numerators.iter().chain([&self.eliminant]);
        let input = Input {
            polynomials: &Packed::new(&polynomials.map(|f| ring.in_variable(0, f)).collect_vec()),
            orders: &[],
        };
        lift(problem, input, options)
    }
}
