//! The values that an element g of F\[x\]/(f) takes at the n distinct roots of f.
//!
//! The trace of g^k is the sum of the k-th powers of those values. These sums satisfy the recurrence
//! that the minimal polynomial of g gives, and 2n of them determine it. Only about √(2n) powers of g are
//! computed (the baby steps). The later sums come from composing the trace with multiplication by the
//! next power (the giant step). See Shoup, "Efficient computation of minimal polynomials in algebraic
//! extensions of finite fields" (1999).

use super::{Poly, Univariate, UnivariateRing};
use crate::error::Result;
use crate::options::Options;
use crate::ring::{EuclideanDomain, Field, Ring};

/// The values of an element, as the roots of monic, squarefree polynomials.
pub(crate) struct Values<E> {
    /// The minimal polynomial.
    pub(crate) all: Univariate<E>,
    /// Its factor for the values that are taken more than once.
    pub(crate) repeated: Univariate<E>,
}

impl<F: Field> UnivariateRing<F> {
    /// The values of `g` at the roots of a monic, squarefree `f` of higher degree, of which there are
    /// known to be at most `most_values`. The characteristic must be zero or exceed that degree.
    pub(crate) fn values_at_roots(
        &self,
        g: &Poly<F>,
        f: &Poly<F>,
        most_values: usize,
        options: &Options,
    ) -> Result<Values<F::Element>> {
        let sums = self.power_sums(g, f, 2 * most_values, options)?;
        let all = self.recurrence_of(&sums, options)?;
        // The series of the sums has a pole at each value, whose residue is how often it is taken.
        let excess = self.sub(&self.numerator_of(&sums, &all), &self.derivative(&all));
        let (repeated, _) = self.div_rem(&all, &self.gcd(&all, &excess));
        Ok(Values { all, repeated })
    }

    /// The traces of the first `value_count` powers of `g` modulo `f`.
    fn power_sums(
        &self,
        g: &Poly<F>,
        f: &Poly<F>,
        value_count: usize,
        options: &Options,
    ) -> Result<Vec<F::Element>> {
        let field = self.base();
        let dimension = f.coefficients().len() - 1;

        let bytes = (dimension as f64).powi(2) * size_of::<F::Element>() as f64;
        options.check_memory("the multiplication matrix", bytes)?;
        let by_g = self.multiplication_matrix(g.coefficients(), f);
        let mut baby_steps = Vec::new();
        let mut power = vec![field.zero(); dimension];
        power[0] = field.one();
        for _ in 0..value_count.isqrt() {
            options.check()?;
            let mut next = vec![field.zero(); dimension];
            field.add_combination(&mut next, &power, &by_g);
            baby_steps.push(std::mem::replace(&mut power, next));
        }
        drop(by_g);
        let by_giant_step = self.multiplication_matrix(&power, f);

        // The traces of the powers of x are the coefficients of f′/f, as a series in 1/x.
        let (series, _) =
            self.div_rem(&self.mul(&self.derivative(f), &self.monomial(dimension)), f);
        let mut form: Vec<_> = series.coefficients().iter().rev().cloned().collect();
        let mut values = Vec::with_capacity(value_count);
        loop {
            options.check()?;
            for power in baby_steps.iter().take(value_count - values.len()) {
                values.push(field.dot(power, &form));
            }
            if values.len() == value_count {
                return Ok(values);
            }
            let rows = by_giant_step.chunks(dimension);
            form = rows.map(|row| field.dot(row, &form)).collect();
        }
    }

    /// The matrix of multiplication by `h` modulo `f`, with its rows end to end. Row k holds the
    /// coefficients of x^k·h.
    fn multiplication_matrix(&self, h: &[F::Element], f: &Poly<F>) -> Vec<F::Element> {
        let field = self.base();
        let dimension = f.coefficients().len() - 1;
        let mut matrix = Vec::with_capacity(dimension * dimension);
        let mut row = h.to_vec();
        row.resize(dimension, field.zero());
        for _ in 0..dimension {
            matrix.extend_from_slice(&row);
            // Multiplying by x moves each coefficient up, and f cancels the one that reaches x^n.
            row.rotate_right(1);
            let overflow = std::mem::replace(&mut row[0], field.zero());
            field.add_multiple(&mut row, &field.neg(&overflow), f.coefficients());
        }
        matrix
    }
}
