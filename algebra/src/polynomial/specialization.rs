//! Specialisation, or partial evaluation: giving values to some of the variables of a polynomial.
//!
//! Each term's coefficient is multiplied by the powers of the variables that have values, and terms
//! that agree in the other variables are added. The result is sparse if any variables may remain,
//! and dense if just one does.

use super::Polynomial;
use crate::error::{Error, Result, check_length};
use crate::monomial::Monomial;
use crate::ring::{Ring, check_elements};
use crate::univariate::Univariate;

impl<R: Ring> Polynomial<R> {
    /// The polynomial, in the same ring, that results from giving `values` to some variables. Each
    /// value comes with the index of its variable.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Lex, PolynomialRing, PrimeField};
    ///
    /// let ring = PolynomialRing::new(PrimeField::new(7)?, ["x", "y", "z"], Lex)?;
    /// let f = ring.parse("x*y^2 + x + y*z")?;
    /// assert_eq!(f.specialize(&[(1, 2)])?, ring.parse("5*x + 2*z")?);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn specialize(&self, values: &[(usize, R::Element)]) -> Result<Self> {
        let base = self.ring().base();
        for (position, (variable, value)) in values.iter().enumerate() {
            self.check_variable(*variable)?;
            check_elements(base, [value])?;
            if values[..position].iter().any(|(seen, _)| seen == variable) {
                return Err(Error::InvalidArgument(format!(
                    "the variable {variable} is given two values"
                )));
            }
        }
        let mut terms = Vec::with_capacity(self.terms().len());
        for (monomial, coefficient) in self.terms() {
            let given = values.iter().map(|(variable, value)| (*variable, value));
            let coefficient = times_powers(base, coefficient.clone(), monomial, given);
            if base.is_zero(&coefficient) {
                continue;
            }
            let mut remaining = monomial.clone();
            for (variable, _) in values {
                remaining.exponents_mut()[*variable] = 0;
            }
            terms.push((remaining, coefficient));
        }
        Ok(self.ring().collect(terms))
    }

    /// The polynomial in one `variable` that results from setting all the others as in `point`.
    ///
    /// As in [`evaluate_in`](Self::evaluate_in), the point lies in any `ring` that `embed` maps the
    /// coefficients into. Its coordinate for `variable` is not used. The result is dense, so its
    /// size is proportional to the degree in `variable`.
    #[doc(hidden)]
    pub fn specialize_to_univariate<S: Ring>(
        &self,
        variable: usize,
        ring: &S,
        embed: impl Fn(&R::Element) -> S::Element,
        point: &[S::Element],
    ) -> Result<Univariate<S::Element>> {
        self.check_variable(variable)?;
        check_length("the point", point.len(), self.ring().variable_count())?;
        check_elements(ring, point)?;
        let mut coefficients = Vec::new();
        for (monomial, coefficient) in self.terms() {
            let given = point.iter().enumerate().filter(|&(i, _)| i != variable);
            let value = times_powers(ring, embed(coefficient), monomial, given);
            let degree = monomial[variable] as usize;
            if degree >= coefficients.len() {
                coefficients.resize(degree + 1, ring.zero());
            }
            coefficients[degree] = ring.add(&coefficients[degree], &value);
        }
        Ok(Univariate::new(ring, coefficients))
    }

    /// The value of each monomial at a `point`. The variables beyond its coordinates are 1.
    pub(crate) fn values_of_monomials(&self, point: &[R::Element]) -> Vec<R::Element> {
        let base = self.ring().base();
        // The powers are tabled as they are needed, so long as that is cheaper than one for each term.
        let mut tables = vec![vec![base.one()]; point.len()];
        let mut value_of = |monomial: &Monomial| {
            let mut value = base.one();
            for ((table, x), &exponent) in tables.iter_mut().zip(point).zip(monomial.iter()) {
                let exponent = exponent as usize;
                if exponent > self.terms().len() {
                    value = base.mul(&value, &base.pow(x, exponent as u64));
                } else if exponent > 0 {
                    while table.len() <= exponent {
                        table.push(base.mul(&table[table.len() - 1], x));
                    }
                    value = base.mul(&value, &table[exponent]);
                }
            }
            value
        };
        self.monomials().map(&mut value_of).collect()
    }

    /// The coefficient of each power of a `variable`, from the constant one up.
    pub(crate) fn coefficients_in(&self, variable: usize) -> Vec<Self> {
        let mut coefficients = Vec::new();
        for (monomial, c) in self.terms() {
            let mut rest = monomial.clone();
            let power = std::mem::take(&mut rest.exponents_mut()[variable]) as usize;
            coefficients.resize_with(coefficients.len().max(power + 1), Vec::new);
            coefficients[power].push((rest, c.clone()));
        }
        coefficients
            .into_iter()
            .map(|terms| self.ring().sorted(terms))
            .collect()
    }

    /// The dense form of a polynomial that has only this `variable`.
    pub(crate) fn to_univariate(&self, variable: usize) -> Univariate<R::Element> {
        let base = self.ring().base();
        let mut coefficients = vec![base.zero(); self.degrees()[variable] as usize + 1];
        for (monomial, c) in self.terms() {
            coefficients[monomial[variable] as usize].clone_from(c);
        }
        Univariate::new(base, coefficients)
    }

    /// The variables that occur.
    pub(crate) fn variables_used(&self) -> Vec<usize> {
        let degrees = self.degrees();
        (0..degrees.len()).filter(|&i| degrees[i] > 0).collect()
    }

    pub(crate) fn check_variable(&self, variable: usize) -> Result<()> {
        if variable < self.ring().variable_count() {
            return Ok(());
        }
        Err(Error::InvalidArgument(format!(
            "{} has no variable {variable}",
            self.ring().name()
        )))
    }
}

/// The `coefficient` times each of the `given` values, raised to its exponent in `monomial`.
#[inline]
pub(crate) fn times_powers<'a, S: Ring>(
    ring: &S,
    coefficient: S::Element,
    monomial: &Monomial,
    given: impl Iterator<Item = (usize, &'a S::Element)>,
) -> S::Element {
    let exponents: &[u32] = monomial;
    let mut product = coefficient;
    for (variable, value) in given {
        let exponent = exponents[variable];
        if exponent > 0 {
            product = ring.mul(&product, &ring.pow(value, exponent.into()));
        }
    }
    product
}
