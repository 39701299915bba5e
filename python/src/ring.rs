//! A polynomial ring, and the values that are made in it.

use std::path::PathBuf;

use escalier::dynamic::{AnyPolynomial, AnyRing, AnyVector};
use escalier::read::{self, Source};
use escalier::{AnyField, BigInt, BigRational, BigUint, Monomial, front, write};
use itertools::Itertools;
use pyo3::prelude::*;

use crate::basis::Basis;
use crate::call::Call;
use crate::failure::{Failure, Result, guard};
use crate::ideal::Ideal;
use crate::modules::{Submodule, vector_of};
use crate::order::Order;
use crate::polynomial::{Polynomial, unwrap_all};
use crate::solving::Equations;

#[pyclass(frozen, eq)]
#[derive(PartialEq)]
pub struct Ring(pub AnyRing);

#[pymethods]
impl Ring {
    #[new]
    fn new(
        py: Python,
        names: Vec<String>,
        field: String,
        order: &Order,
        call: &Call,
    ) -> Result<Self> {
        let order = order.0.clone();
        call.run(py, move |_| {
            let names = names.iter().map(String::as_str).collect_vec();
            AnyRing::new(&field.parse()?, &names, order).map(Self)
        })
    }

    fn with_order(&self, order: &Order) -> Result<Self> {
        guard(|| self.0.with_order(order.0.clone()).map(Self))
    }

    #[getter]
    fn names(&self) -> Vec<&str> {
        self.0.names()
    }

    #[getter]
    fn field(&self) -> String {
        self.0.field().name()
    }

    #[getter]
    fn symbols(&self) -> Vec<String> {
        self.0
            .field()
            .symbols()
            .into_iter()
            .map(String::from)
            .collect()
    }

    /// Whether the field is Q itself.
    #[getter]
    fn is_over_rationals(&self) -> bool {
        matches!(self.0.field(), AnyField::Rationals(_))
    }

    #[getter]
    fn has_parameters(&self) -> bool {
        matches!(self.0.field(), AnyField::Functions(_))
    }

    fn element(&self, number: BigUint) -> Result<Polynomial> {
        guard(|| self.0.element(&number).map(Polynomial))
    }

    #[getter]
    fn order(&self) -> String {
        self.0.order().name()
    }

    /// The sum of terms, each given by its exponents, its numerator and its positive denominator in lowest terms.
    fn polynomial(&self, terms: Vec<(Vec<u32>, BigInt, BigInt)>) -> Result<Polynomial> {
        let term = |(exponents, numerator, denominator): (Vec<u32>, _, _)| {
            (
                Monomial::new(&exponents),
                BigRational::new_raw(numerator, denominator),
            )
        };
        guard(|| {
            self.0
                .polynomial(terms.into_iter().map(term).collect())
                .map(Polynomial)
        })
    }

    fn parse(&self, py: Python, texts: Vec<String>, call: &Call) -> Result<Vec<Polynomial>> {
        let ring = self.0.clone();
        call.run(py, move |options| -> Result<_> {
            let parse = |text: &String| {
                options.check()?;
                Ok(Polynomial(ring.parse(text)?))
            };
            texts.iter().map(parse).collect()
        })
    }

    fn parse_ideal(&self, py: Python, text: String, call: &Call) -> Result<Ideal> {
        let ring = self.0.clone();
        call.run(py, move |_| ring.parse_ideal(&text).map(Ideal))
    }

    fn parse_equations(&self, py: Python, text: String, call: &Call) -> Result<Equations> {
        let ring = self.0.clone();
        call.run(py, move |_| ring.parse_equations(&text).map(Equations))
    }

    fn parse_submodule(
        &self,
        py: Python,
        text: String,
        order: String,
        call: &Call,
    ) -> Result<Submodule> {
        let ring = self.0.clone();
        call.run(py, move |_| {
            ring.parse_submodule(&text, order.parse()?).map(Submodule)
        })
    }

    fn ideal(&self, generators: Vec<PyRef<Polynomial>>) -> Result<Ideal> {
        guard(|| self.0.ideal(&unwrap_all(&generators)).map(Ideal))
    }

    fn submodule(
        &self,
        rank: usize,
        generators: Vec<Vec<PyRef<Polynomial>>>,
        order: &str,
    ) -> Result<Submodule> {
        let generators: Vec<AnyVector> = generators
            .iter()
            .map(|entries| vector_of(entries))
            .collect();
        guard(|| {
            self.0
                .submodule(rank, &generators, order.parse()?)
                .map(Submodule)
        })
    }

    fn ideal_of_points(&self, py: Python, cells: Vec<Vec<String>>, call: &Call) -> Result<Basis> {
        let ring = self.0.clone();
        call.run(py, move |options| {
            read::points_from_cells(&cells, &ring.field())?
                .ideal_in(&ring, options)
                .map(Basis)
        })
    }

    /// The `rows` in LaTeX. Each is a vector, or else one polynomial.
    fn formula(&self, rows: Vec<Vec<PyRef<Polynomial>>>, are_vectors: bool) -> Result<String> {
        let rows: Vec<Vec<AnyPolynomial>> = rows.iter().map(|row| unwrap_all(row)).collect();
        guard(|| Ok::<_, Failure>(write::formula_of_rows(&self.0, &rows, are_vectors)))
    }

    /// The `polynomials` as a system file.
    fn system_file(&self, polynomials: Vec<PyRef<Polynomial>>) -> Result<String> {
        guard(|| written(|out| write::system(&self.0, &unwrap_all(&polynomials), out)))
    }
}

/// The text that one of the front's writers gives.
pub fn written(write: impl FnOnce(&mut Vec<u8>) -> front::Result<()>) -> front::Result<String> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// The names in a list such as `x,y,z`.
#[pyfunction]
pub fn variable_names(list: &str) -> Result<Vec<&str>> {
    guard(|| read::variables(list))
}

/// The contents of a text file, in whichever encoding the readers take.
#[pyfunction]
pub fn read_text(py: Python, path: PathBuf, call: &Call) -> Result<String> {
    let listener = call.notes().listener();
    call.run(py, move |_| {
        Source::open(&path)?.with_notes(listener).read_all()
    })
}
