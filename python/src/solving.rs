//! Equations and their solutions.

use escalier::dynamic::AnyEquations;
use escalier::univariate::Univariate;
use escalier::{
    BigInt, BigRational, BigUint, ComplexCoordinate, ComplexRequest, ComplexSolutions, Coordinate,
    Parametrization, RealSolutions,
};
use pyo3::prelude::*;

use crate::call::Call;
use crate::failure::{Failure, Result};
use crate::ideal::Ideal;

#[pyclass(frozen)]
pub struct Equations(pub AnyEquations);

/// A real number, or one part of a complex one.
#[derive(IntoPyObject)]
struct Part {
    value: f64,
    lower: BigRational,
    upper: BigRational,
}

impl From<&Coordinate> for Part {
    fn from(coordinate: &Coordinate) -> Self {
        Self {
            value: coordinate.to_f64(),
            lower: coordinate.lower().clone(),
            upper: coordinate.upper().clone(),
        }
    }
}

#[derive(IntoPyObject)]
struct Number {
    real: Part,
    /// A real number has none.
    imaginary: Option<Part>,
    text: String,
    closed_form: Option<String>,
    minimal_polynomial: Option<Vec<BigInt>>,
}

impl From<&Coordinate> for Number {
    fn from(coordinate: &Coordinate) -> Self {
        Self {
            real: coordinate.into(),
            imaginary: None,
            text: coordinate.to_string(),
            closed_form: None,
            minimal_polynomial: None,
        }
    }
}

impl From<&ComplexCoordinate> for Number {
    fn from(coordinate: &ComplexCoordinate) -> Self {
        Self {
            real: (&coordinate.re).into(),
            imaginary: (!coordinate.is_real()).then(|| (&coordinate.im).into()),
            text: coordinate.to_string(),
            closed_form: coordinate.closed_form(),
            minimal_polynomial: coordinate
                .minimal_polynomial
                .as_ref()
                .map(|f| f.coefficients().to_vec()),
        }
    }
}

/// The polynomials of a [`Parametrization`], each by its coefficients from the lowest.
#[derive(IntoPyObject)]
struct Fractions {
    linear_form: Vec<i64>,
    /// The eliminant, the denominator, and then the numerators.
    polynomials: Vec<Vec<(BigInt, BigInt)>>,
}

impl From<&Parametrization> for Fractions {
    fn from(parametrization: &Parametrization) -> Self {
        let ratios = |f: &Univariate<BigRational>| {
            f.coefficients()
                .iter()
                .map(|c| c.clone().into_raw())
                .collect()
        };
        let mut polynomials = vec![
            ratios(parametrization.eliminant()),
            ratios(&parametrization.denominator()),
        ];
        polynomials.extend(parametrization.numerators().iter().map(ratios));
        Self {
            linear_form: parametrization.linear_form().to_vec(),
            polynomials,
        }
    }
}

/// The solutions over Q.
#[derive(IntoPyObject)]
struct Found {
    points: Vec<Vec<Number>>,
    multiplicities: Option<Vec<usize>>,
    complex_count: usize,
    degree: BigUint,
    parametrization: Option<Fractions>,
}

impl From<&RealSolutions> for Found {
    fn from(solutions: &RealSolutions) -> Self {
        let points = solutions.points.iter();
        Self {
            points: points
                .map(|point| point.iter().map(Number::from).collect())
                .collect(),
            multiplicities: None,
            complex_count: solutions.complex_count,
            degree: solutions.degree.clone(),
            parametrization: solutions.parametrization.as_ref().map(Fractions::from),
        }
    }
}

impl Found {
    fn of_complex(solutions: &ComplexSolutions, keeps_all: bool) -> Self {
        let points = solutions
            .points
            .iter()
            .filter(|point| keeps_all || point.is_real());
        Self {
            multiplicities: points.clone().map(|point| point.multiplicity).collect(),
            points: points
                .map(|point| point.coordinates.iter().map(Number::from).collect())
                .collect(),
            complex_count: solutions.points.len(),
            degree: solutions.degree.clone(),
            parametrization: solutions.parametrization.as_ref().map(Fractions::from),
        }
    }
}

#[derive(IntoPyObject)]
enum Answer {
    OverRationals(Found),
    /// The coordinates in a finite field, as text.
    InField(Vec<Vec<String>>),
}

#[pymethods]
impl Equations {
    fn ideal(&self, py: Python, call: &Call) -> Result<Ideal> {
        let equations = self.0.clone();
        call.run(py, move |options| equations.ideal(options).map(Ideal))
    }

    fn solve(
        &self,
        py: Python,
        digits: u32,
        complex: bool,
        exact: bool,
        multiplicities: bool,
        call: &Call,
    ) -> Result<Answer> {
        let equations = self.0.clone();
        call.run(py, move |options| {
            if complex || exact || multiplicities || equations.root_count() > 0 {
                let request = ComplexRequest::new(digits)
                    .with_multiplicities(multiplicities)
                    .with_minimal_polynomials(exact);
                let solutions = equations.complex_solutions(&request, options)?;
                return Ok(Answer::OverRationals(Found::of_complex(
                    &solutions, complex,
                )));
            }
            let solutions = equations.solve(digits, options)?;
            Ok::<_, Failure>(match solutions.real() {
                Some(real) => Answer::OverRationals(real.into()),
                None => Answer::InField(solutions.points().collect()),
            })
        })
    }
}
