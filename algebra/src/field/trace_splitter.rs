//! The roots of small polynomials over GF(2^m), by Berlekamp's trace algorithm.
//!
//! The trace Tr(x) = x + x² + … + x^(2^(m−1)) is 0 on half of the field and 1 on the other half. So the gcd of f
//! with Tr(βx) splits off some of its roots, and as β runs through a basis, any two roots are parted. The powers
//! x^(2^i) modulo f are found once, and serve for every β. A quadratic is solved by a formula.
//!
//! A decoder does this for every word, so polynomials are plain slices, constant term first, in buffers that last.
//!
//! References: Berlekamp, "Factoring polynomials over large finite fields" (1970); Biswas and Herbert, "Efficient root
//! finding of polynomials over fields of characteristic 2" (2009).

use std::iter::successors;

use super::GaloisField;
use crate::error::{Error, Result};
use crate::ring::{FiniteField, Ring, invert};

/// Finds the roots of polynomials over GF(2^m) that split into distinct linear factors, as error locators do.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::univariate::UnivariateRing;
/// use escalier::{GaloisField, TraceSplitter};
///
/// let field = GaloisField::new(2, 13)?;
/// let f = UnivariateRing::new(field.clone(), "x").from_roots([900, 5, 77]);
/// let mut splitter = TraceSplitter::new(field)?;
/// assert_eq!(splitter.roots(f.coefficients()), Some(&[5, 77, 900][..]));
/// assert_eq!(splitter.roots(&[1, 1, 1]), None);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TraceSplitter {
    field: GaloisField,
    /// For each β of the basis 1, a, a², …, its m conjugates β^(2^i).
    conjugates: Vec<Vec<u64>>,
    /// The images of that basis under a linear map that takes each u of trace 0 to a root of y² + y + u.
    quadratic_roots: Vec<u64>,
    /// The powers x^(2^i) modulo f, end to end.
    frobenius: Vec<u64>,
    /// The factors that wait to be split, and buffers that are not in use.
    factors: Vec<Vec<u64>>,
    spare: Vec<Vec<u64>>,
    roots: Vec<u64>,
}

impl TraceSplitter {
    /// The tables for a `field` of characteristic 2.
    pub fn new(field: GaloisField) -> Result<Self> {
        if field.characteristic() != 2 {
            return Err(Error::InvalidArgument(format!(
                "{} is not of characteristic 2",
                field.name()
            )));
        }
        let m = field.degree() as usize;
        let conjugates_of = |beta: u64| {
            successors(Some(beta), |x| Some(field.mul(x, x)))
                .take(m)
                .collect()
        };
        let conjugates: Vec<Vec<u64>> = (0..m).map(|i| conjugates_of(1 << i)).collect();
        let sum = |terms: &[u64]| terms.iter().fold(0, |sum, term| sum ^ term);
        // By Hilbert's Theorem 90, if δ has trace 1 then y is the sum of δ^(2^j)·u^(2^i) over i < j < m.
        let delta = conjugates
            .iter()
            .find(|powers| sum(powers) == 1)
            .expect("the trace is not zero");
        let weights: Vec<u64> = (1..m).map(|j| sum(&delta[j..])).collect();
        Ok(Self {
            quadratic_roots: conjugates.iter().map(|u| field.dot(&weights, u)).collect(),
            conjugates,
            field,
            frobenius: Vec::new(),
            factors: Vec::new(),
            spare: Vec::new(),
            roots: Vec::new(),
        })
    }

    /// The roots of a monic `f` in increasing order, if the field has as many as its degree. Its coefficients come
    /// constant term first.
    pub fn roots(&mut self, f: &[u64]) -> Option<&[u64]> {
        if f.last() != Some(&1) || !f.iter().all(|c| self.field.is_element(c)) {
            return None;
        }
        let degree = f.len() - 1;
        if degree > 2 && !self.divides_field_equation(f) {
            return None;
        }
        self.roots.clear();
        let whole = self.copy_of(f);
        self.accept(whole);
        for beta in 0..self.conjugates.len() {
            if self.factors.is_empty() {
                break;
            }
            let mut trace = self.zeros(degree);
            self.field
                .add_combination(&mut trace, &self.conjugates[beta], &self.frobenius);
            for index in (0..self.factors.len()).rev() {
                let factor = self.factors.swap_remove(index);
                self.split(factor, &trace);
            }
            self.spare.push(trace);
        }
        self.roots.sort_unstable();
        (self.roots.len() == degree).then_some(&self.roots)
    }

    /// Fills `frobenius`, and tells whether x^(2^m) is x modulo `f`.
    fn divides_field_equation(&mut self, f: &[u64]) -> bool {
        let degree = f.len() - 1;
        // The square of Σ c_j·x^j is Σ c_j²·x^(2j), so the upper even powers of x are reduced in advance.
        let first_reduced = degree.div_ceil(2);
        let mut even_powers = self.zeros(0);
        let mut power = self.copy_of(&f[..degree]);
        for exponent in degree..2 * degree - 1 {
            if exponent % 2 == 0 {
                even_powers.extend_from_slice(&power);
            }
            power.insert(0, 0);
            reduce(&self.field, &mut power, f);
        }

        let m = self.conjugates.len();
        self.frobenius.clear();
        self.frobenius.resize((m + 1) * degree, 0);
        self.frobenius[1] = 1;
        for i in 0..m {
            let (known, rest) = self.frobenius[i * degree..].split_at_mut(degree);
            let square = &mut rest[..degree];
            for (j, c) in known.iter().enumerate() {
                power[j] = self.field.mul(c, c);
            }
            for j in 0..first_reduced {
                square[2 * j] = power[j];
            }
            self.field
                .add_combination(square, &power[first_reduced..], &even_powers);
        }
        self.spare.extend([even_powers, power]);
        self.frobenius[m * degree..] == self.frobenius[..degree]
    }

    /// Parts the roots of a monic `factor` at which `trace` vanishes from the others.
    fn split(&mut self, mut factor: Vec<u64>, trace: &[u64]) {
        let mut gcd = self.copy_of(&factor);
        let mut remainder = self.copy_of(trace);
        let field = &self.field;
        reduce(field, &mut remainder, &gcd);
        while let Some(degree) = remainder.iter().rposition(|&c| c != 0) {
            remainder.truncate(degree + 1);
            std::mem::swap(&mut gcd, &mut remainder);
            reduce(field, &mut remainder, &gcd);
        }
        let scale = invert(field, &gcd[gcd.len() - 1]);
        gcd.iter_mut().for_each(|c| *c = field.mul(c, &scale));
        divide(field, &mut factor, &gcd);
        factor.drain(..gcd.len() - 1);
        self.spare.push(remainder);
        self.accept(gcd);
        self.accept(factor);
    }

    /// Notes the roots of a monic `factor` of low degree. Any other waits to be split.
    fn accept(&mut self, factor: Vec<u64>) {
        let field = &self.field;
        match factor[..] {
            [_] | [_, 0, _] => {}
            [root, _] => self.roots.push(root),
            [c, b, _] => {
                // With x = by, the equation x² + bx + c = 0 becomes y² + y = c/b².
                let u = field.mul(&c, &invert(field, &field.mul(&b, &b)));
                let images = self.quadratic_roots.iter().enumerate();
                let y = images.fold(0, |sum, (i, image)| sum ^ ((u >> i & 1) * image));
                if field.mul(&y, &y) ^ y == u {
                    let root = field.mul(&b, &y);
                    self.roots.extend([root, root ^ b]);
                }
            }
            _ => return self.factors.push(factor),
        }
        self.spare.push(factor);
    }

    fn zeros(&mut self, length: usize) -> Vec<u64> {
        let mut buffer = self.spare.pop().unwrap_or_default();
        buffer.clear();
        buffer.resize(length, 0);
        buffer
    }

    fn copy_of(&mut self, coefficients: &[u64]) -> Vec<u64> {
        let mut buffer = self.zeros(0);
        buffer.extend_from_slice(coefficients);
        buffer
    }
}

/// Long division in place, which leaves the remainder in `f` and the quotient above it.
fn divide(field: &GaloisField, f: &mut [u64], divisor: &[u64]) {
    let degree = divisor.len() - 1;
    let scale = invert(field, &divisor[degree]);
    for top in (degree..f.len()).rev() {
        let quotient = field.mul(&f[top], &scale);
        field.add_multiple(&mut f[top - degree..top], &quotient, divisor);
        f[top] = quotient;
    }
}

/// Replaces `f` by its remainder.
fn reduce(field: &GaloisField, f: &mut Vec<u64>, divisor: &[u64]) {
    divide(field, f, divisor);
    f.truncate(divisor.len() - 1);
}
