//! A reduced Gröbner basis.

use escalier::dynamic::AnyBasis;
use escalier::write::{self, BasisFormat};
use escalier::{BigInt, BigUint, Statistics, picture};
use pyo3::prelude::*;

use crate::call::Call;
use crate::failure::{Failure, Result, guard};
use crate::order::Order;
use crate::polynomial::{Polynomial, wrap_all};
use crate::ring::{Ring, written};

/// The elements of a basis with up to this many terms are copied sooner than another thread could start on them.
const MOST_QUICK_TERMS: usize = 4096;

#[pyclass(frozen)]
pub struct Basis(pub AnyBasis);

/// The fields of Python's `Statistics`.
#[derive(IntoPyObject)]
pub struct Work {
    route: Vec<&'static str>,
    pairs: u64,
    zero_reductions: u64,
    matrices: u64,
    largest_matrix: (usize, usize),
    primes: u64,
}

impl From<&Statistics> for Work {
    fn from(statistics: &Statistics) -> Self {
        Self {
            route: statistics.route.clone(),
            pairs: statistics.pairs,
            zero_reductions: statistics.zero_reductions,
            matrices: statistics.matrices,
            largest_matrix: statistics.largest_matrix,
            primes: statistics.primes,
        }
    }
}

#[derive(IntoPyObject)]
struct Series {
    numerator: Vec<(u64, BigInt)>,
    dimension: Option<usize>,
    degree: BigUint,
}

#[pymethods]
impl Basis {
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.ring().clone())
    }

    #[getter]
    fn size(&self) -> usize {
        self.0.len()
    }

    #[getter]
    fn term_count(&self) -> usize {
        self.0.term_count()
    }

    fn statistics(&self) -> Work {
        self.0.statistics().into()
    }

    fn conditions(&self) -> Option<Vec<String>> {
        self.0.conditions()
    }

    fn leading_exponents(&self) -> Vec<Vec<u32>> {
        self.0
            .leading_monomials()
            .into_iter()
            .map(|lead| lead.to_vec())
            .collect()
    }

    fn polynomials(&self, py: Python, call: &Call) -> Result<Vec<Polynomial>> {
        let basis = self.0.clone();
        let copy = move || Ok::<_, Failure>(wrap_all(basis.polynomials()));
        if self.term_count() <= MOST_QUICK_TERMS {
            guard(copy)
        } else {
            call.run(py, move |_| copy())
        }
    }

    fn normal_form(&self, py: Python, f: &Polynomial, call: &Call) -> Result<Polynomial> {
        let basis = self.0.clone();
        let f = f.0.clone();
        call.run(py, move |options| {
            basis.normal_form(&f, options).map(Polynomial)
        })
    }

    fn convert(&self, py: Python, order: &Order, call: &Call) -> Result<Self> {
        let basis = self.0.clone();
        let order = order.0.clone();
        call.run(py, move |options| basis.convert(order, options).map(Self))
    }

    fn hilbert_series(&self, py: Python, call: &Call) -> Result<Series> {
        let basis = self.0.clone();
        let series = call.run(py, move |options| basis.hilbert_series(options))?;
        Ok(Series {
            numerator: series
                .numerator()
                .map(|(degree, c)| (degree, c.clone()))
                .collect(),
            dimension: series.dimension(),
            degree: series.degree(),
        })
    }

    /// The picture of the staircase, as SVG.
    fn staircase(&self, py: Python, call: &Call) -> Result<String> {
        let basis = self.0.clone();
        call.run(py, move |_| {
            picture::staircase(&basis.ring().names(), &basis.leading_monomials())
                .map(|picture| picture.to_string())
        })
    }

    fn export(&self, py: Python, format: &str, call: &Call) -> Result<String> {
        let basis = self.0.clone();
        let format = format_named(format)?;
        call.run(py, move |_| {
            written(|out| write::basis(&basis, format, out))
        })
    }
}

pub fn format_named(name: &str) -> Result<BasisFormat> {
    Ok(match name {
        "text" => BasisFormat::Text,
        "json" => BasisFormat::Json,
        "singular" => BasisFormat::Singular,
        "macaulay2" => BasisFormat::Macaulay2,
        "latex" => BasisFormat::Latex,
        _ => {
            return Err(Failure::input(
                "the formats are text, json, singular, macaulay2 and latex",
            ));
        }
    })
}
