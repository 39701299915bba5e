//! A polynomial and its arithmetic.

use escalier::dynamic::AnyPolynomial;
use escalier::{BigInt, Options, write};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::call::Call;
use crate::failure::{Failure, Result, guard};
use crate::ring::Ring;

/// A product of up to this many pairs of terms is over before another thread could start on it.
const MOST_QUICK_PRODUCTS: usize = 4096;

/// So is a power of one term, up to this exponent.
const LARGEST_QUICK_EXPONENT: u32 = 4096;

#[pyclass(frozen, eq)]
#[derive(PartialEq)]
pub struct Polynomial(pub AnyPolynomial);

pub fn wrap_all(polynomials: impl IntoIterator<Item = AnyPolynomial>) -> Vec<Polynomial> {
    polynomials.into_iter().map(Polynomial).collect()
}

pub fn unwrap_all(polynomials: &[PyRef<Polynomial>]) -> Vec<AnyPolynomial> {
    polynomials.iter().map(|f| f.0.clone()).collect()
}

#[pymethods]
impl Polynomial {
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.ring())
    }

    #[getter]
    fn term_count(&self) -> usize {
        self.0.monomials().len()
    }

    #[getter]
    fn degree(&self) -> Option<u64> {
        self.0.monomials().map(|monomial| monomial.degree()).max()
    }

    fn text(&self, py: Python) -> String {
        py.detach(|| self.0.to_string())
    }

    fn formula(&self) -> Result<String> {
        guard(|| Ok::<_, Failure>(write::formula(&self.0)))
    }

    /// The exponents of up to this many terms.
    #[pyo3(signature = (count = usize::MAX))]
    fn exponents<'py>(&self, py: Python<'py>, count: usize) -> PyResult<Vec<Bound<'py, PyTuple>>> {
        let monomials = self.0.monomials().take(count);
        monomials
            .map(|monomial| PyTuple::new(py, monomial.iter()))
            .collect()
    }

    /// The coefficients of up to this many terms, as constants.
    #[pyo3(signature = (count = usize::MAX))]
    fn coefficients(&self, count: usize) -> Vec<Self> {
        wrap_all(self.0.coefficients().take(count))
    }

    /// The numerator and denominator of each coefficient, unless the field has symbols.
    fn ratios(&self) -> Option<Vec<(BigInt, BigInt)>> {
        let numbers = self.0.rational_coefficients()?;
        Some(
            numbers
                .into_iter()
                .map(|number| number.into_raw())
                .collect(),
        )
    }

    /// The same as polynomials over Q in the symbols.
    fn ratios_in_symbols(&self) -> Result<Vec<(Self, Self)>> {
        let ratios = guard(|| self.0.coefficients_in_symbols())?.into_iter();
        Ok(ratios
            .map(|[above, below]| (Self(above), Self(below)))
            .collect())
    }

    fn to_ring(&self, ring: &Ring) -> Result<Self> {
        guard(|| self.0.to_ring(&ring.0).map(Self))
    }

    fn sum(&self, other: &Self) -> Result<Self> {
        guard(|| self.0.checked_add(&other.0).map(Self))
    }

    fn difference(&self, other: &Self) -> Result<Self> {
        guard(|| self.0.checked_sub(&other.0).map(Self))
    }

    fn derivative(&self, name: &str) -> Result<Self> {
        guard(|| self.0.derivative(name).map(Self))
    }

    /// The product, if it is too small to need a call.
    fn quick_product(&self, other: &Self) -> Result<Option<Self>> {
        let is_quick = self.term_count().saturating_mul(other.term_count()) <= MOST_QUICK_PRODUCTS;
        let product = || guard(|| self.0.mul_with(&other.0, &Options::new()).map(Self));
        is_quick.then(product).transpose()
    }

    /// The power, if it is too small to need a call.
    fn quick_power(&self, exponent: u32) -> Result<Option<Self>> {
        let is_quick = self.term_count() <= 1 && exponent <= LARGEST_QUICK_EXPONENT;
        let power = || guard(|| self.0.pow_with(exponent, &Options::new()).map(Self));
        is_quick.then(power).transpose()
    }

    fn product(&self, py: Python, other: &Self, call: &Call) -> Result<Self> {
        let [f, g] = [self.0.clone(), other.0.clone()];
        call.run(py, move |options| f.mul_with(&g, options).map(Self))
    }

    fn power(&self, py: Python, exponent: u32, call: &Call) -> Result<Self> {
        let f = self.0.clone();
        call.run(py, move |options| f.pow_with(exponent, options).map(Self))
    }

    fn exact_quotient(&self, py: Python, divisor: &Self, call: &Call) -> Result<Self> {
        let [f, g] = [self.0.clone(), divisor.0.clone()];
        call.run(py, move |options| f.exact_quotient(&g, options).map(Self))
    }

    fn gcd(&self, py: Python, other: &Self, call: &Call) -> Result<Self> {
        let [f, g] = [self.0.clone(), other.0.clone()];
        call.run(py, move |options| f.gcd(&g, options).map(Self))
    }

    fn divide(
        &self,
        py: Python,
        divisors: Vec<PyRef<Self>>,
        call: &Call,
    ) -> Result<(Vec<Self>, Self)> {
        let f = self.0.clone();
        let divisors = unwrap_all(&divisors);
        let (quotients, remainder) = call.run(py, move |options| f.divide(&divisors, options))?;
        Ok((wrap_all(quotients), Self(remainder)))
    }

    fn substitute(&self, py: Python, images: Vec<PyRef<Self>>, call: &Call) -> Result<Self> {
        let f = self.0.clone();
        let images = unwrap_all(&images);
        call.run(py, move |options| f.substitute(&images, options).map(Self))
    }

    /// The unit, and the factors with their multiplicities.
    fn factor(&self, py: Python, call: &Call) -> Result<(Self, Vec<(Self, usize)>)> {
        let f = self.0.clone();
        let factorization = call.run(py, move |options| f.factor(options))?;
        let factors = factorization
            .factors()
            .iter()
            .map(|(g, multiplicity)| (Self(g.clone()), *multiplicity));
        Ok((Self(factorization.unit().clone()), factors.collect()))
    }
}
