//! A polynomial and its arithmetic.

use escalier::dynamic::AnyPolynomial;
use escalier::{BigInt, BigRational, BigUint, Options, write};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::call::Call;
use crate::failure::{Failure, Result, guard};
use crate::ring::Ring;

/// A product is over before another thread could start on it, if the sizes of its factors multiply to no more than this.
const LARGEST_QUICK_PRODUCT: usize = 4096;

#[pyclass(frozen, eq)]
#[derive(PartialEq)]
pub struct Polynomial(pub AnyPolynomial);

pub fn wrap_all(polynomials: impl IntoIterator<Item = AnyPolynomial>) -> Vec<Polynomial> {
    polynomials.into_iter().map(Polynomial).collect()
}

pub fn unwrap_all(polynomials: &[PyRef<Polynomial>]) -> Vec<AnyPolynomial> {
    polynomials.iter().map(|f| f.0.clone()).collect()
}

impl Polynomial {
    /// The size of all the coefficients: in words if they are numbers, and otherwise in characters.
    fn size(&self) -> usize {
        let words = |c: &BigRational| {
            (c.numer().bits() + c.denom().bits()).div_ceil(u64::BITS.into()) as usize
        };
        match self.0.rational_coefficients() {
            Some(numbers) => numbers.iter().map(words).sum(),
            None => self.0.terms().map(|(_, text)| text.len()).sum(),
        }
    }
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
        let is_small = |a: usize, b: usize| a.saturating_mul(b) <= LARGEST_QUICK_PRODUCT;
        let is_quick =
            is_small(self.term_count(), other.term_count()) && is_small(self.size(), other.size());
        let product = || guard(|| self.0.mul_with(&other.0, &Options::new()).map(Self));
        is_quick.then(product).transpose()
    }

    /// The power of a monomial, which needs no call.
    fn quick_power(&self, exponent: u32) -> Result<Option<Self>> {
        let is_quick =
            self.term_count() == 1 && self.size() == 1 && self.0.terms().all(|(_, c)| c == "1");
        let power = || guard(|| self.0.pow_with(exponent, &Options::new()).map(Self));
        is_quick.then(power).transpose()
    }

    fn element_number(&self) -> Option<BigUint> {
        self.0.element_number()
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
