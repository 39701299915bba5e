//! The rational univariate representation of finitely many complex points.
//!
//! A linear form t *separates* the points if it takes a different value at each. These values are
//! the roots of one polynomial f, and each coordinate is a rational function of t. With f' as the
//! denominator, the numerators have coefficients about as short as those of f. `separation.rs`
//! computes all this modulo primes, and the result is lifted to Q.
//!
//! Reference: Rouillier, "Solving zero-dimensional systems through the rational univariate
//! representation" (1999).

use std::sync::OnceLock;

use itertools::Itertools;
use num_rational::BigRational;

use super::scaled::ScaledPolynomial;
use super::separation::Separated;
use crate::chance::{Chance, Purpose};
use crate::error::Result;
use crate::field::{PrimeField, Rationals};
use crate::lift::{Input, Lifted, Problem, lift};
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::PolynomialRing;
use crate::polynomial::packed::Packed;
use crate::univariate::{Univariate, UnivariateRing};

/// The distinct complex solutions of a system over Q: at each root t of one squarefree polynomial
/// f, the point with coordinates `numerators[i](t) / f'(t)`.
#[derive(Clone, Debug)]
pub struct Parametrization {
    form: Vec<i64>,
    pub(super) scaled_eliminant: ScaledPolynomial,
    pub(super) scaled_numerators: Vec<ScaledPolynomial>,
    /// The same in lowest terms, found on first use: the real solutions do not need them.
    eliminant: OnceLock<Univariate<BigRational>>,
    numerators: OnceLock<Vec<Univariate<BigRational>>>,
}

impl PartialEq for Parametrization {
    fn eq(&self, other: &Self) -> bool {
        self.form == other.form
            && self.eliminant() == other.eliminant()
            && self.numerators() == other.numerators()
    }
}

impl Eq for Parametrization {}

impl Parametrization {
    /// The coefficients of the linear form t, which separates the solutions.
    pub fn linear_form(&self) -> &[i64] {
        &self.form
    }

    /// The monic polynomial f. Its degree is the number of distinct solutions.
    pub fn eliminant(&self) -> &Univariate<BigRational> {
        self.eliminant
            .get_or_init(|| self.scaled_eliminant.in_lowest_terms())
    }

    /// The common denominator f'.
    pub fn denominator(&self) -> Univariate<BigRational> {
        UnivariateRing::new(Rationals, "t").derivative(self.eliminant())
    }

    /// The numerator of each variable.
    pub fn numerators(&self) -> &[Univariate<BigRational>] {
        let scaled = self.scaled_numerators.iter();
        self.numerators
            .get_or_init(|| scaled.map(ScaledPolynomial::in_lowest_terms).collect())
    }

    pub(super) fn new(separated: &Separated) -> Self {
        Self {
            form: separated.form.clone(),
            scaled_eliminant: ScaledPolynomial::from_row(&separated.eliminant),
            scaled_numerators: separated
                .numerators
                .iter()
                .map(ScaledPolynomial::from_row)
                .collect(),
            eliminant: OnceLock::new(),
            numerators: OnceLock::new(),
        }
    }

    /// The number of distinct solutions.
    pub(super) fn point_count(&self) -> usize {
        self.scaled_eliminant.coefficients.len() - 1
    }

    /// What `compute` gives at the first random prime at which it gives anything. The primes are so long that
    /// hardly any is unlucky.
    pub(super) fn at_random_prime<T>(
        &self,
        options: &Options,
        compute: impl Fn(PrimeField) -> Result<Option<T>>,
    ) -> Result<T> {
        let polynomials = || {
            self.scaled_numerators
                .iter()
                .chain([&self.scaled_eliminant])
        };
        let key = || {
            polynomials()
                .map(|f| (&f.coefficients, &f.divisor))
                .collect_vec()
        };
        let mut random = Chance::new(Purpose::Primes, options, key).stream(0);
        loop {
            options.check()?;
            if let Some(result) = compute(PrimeField::random(&mut random))? {
                return Ok(result);
            }
        }
    }

    /// Solves a `problem` that depends on this parametrisation alone.
    pub(super) fn lift<P: Problem>(&self, problem: &P, options: &Options) -> Result<Lifted<P>> {
        let ring = PolynomialRing::new(Rationals, ["t"], Grevlex)?;
        let integral = |f: &ScaledPolynomial| {
            let integers = f.coefficients.iter().chain([&f.divisor]);
            ring.in_variable(
                0,
                &Univariate::new(&Rationals, integers.map(|c| c.clone().into())),
            )
        };
        let polynomials = self
            .scaled_numerators
            .iter()
            .chain([&self.scaled_eliminant]);
        let input = Input {
            polynomials: &Packed::new(&polynomials.map(integral).collect_vec()),
            orders: &[],
        };
        lift(problem, input, options)
    }
}
