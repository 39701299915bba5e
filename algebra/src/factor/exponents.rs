//! What the exponents alone say about the factors.
//!
//! The Newton polytope of a product is the sum of those of its factors. A simplex is a sum only of scaled copies of
//! itself, and their vertices are not integral if its edges have no common divisor.
//!
//! Reference: Gao, "Absolute irreducibility of polynomials via Newton polytopes" (2001).

use itertools::Itertools;
use num_integer::Integer;

use crate::error::Result;
use crate::field::PrimeField;
use crate::linear::Matrix;
use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::ring::Ring;

/// Vectors that are independent modulo this prime are independent.
const PRIME: u64 = (1 << 61) - 1;

/// A polynomial with more terms than this is not worth an elimination.
const MOST_VERTICES: usize = 32;

impl<R: Ring> Polynomial<R> {
    /// Whether the exponents are the vertices of such a simplex. If no variable divides this, it is then irreducible.
    pub(super) fn has_indecomposable_simplex(&self) -> Result<bool> {
        let variables = self.variables_used();
        if self.terms().len() > MOST_VERTICES.min(variables.len() + 1) {
            return Ok(false);
        }
        let edge = |end: &Monomial| {
            variables
                .iter()
                .map(|&i| i64::from(end[i]) - i64::from(self.lead()[i]))
                .collect_vec()
        };
        let edges = self.monomials().skip(1).map(edge).collect_vec();
        if edges
            .iter()
            .flatten()
            .fold(0, |divisor: i64, entry| divisor.gcd(entry))
            != 1
        {
            return Ok(false);
        }
        let field = PrimeField::unchecked(PRIME);
        let rows = edges.iter().map(|edge| {
            edge.iter()
                .map(|&entry| field.from_i64(entry))
                .collect_vec()
        });
        Ok(Matrix::new(field, rows.collect_vec())?.rank() == edges.len())
    }

    /// A homogeneous polynomial with 1 for a `variable`. Unless that divides it, their factors correspond.
    pub(super) fn dehomogenized_in(&self, variable: usize) -> Self {
        self.with_exponent_of(variable, |_| 0)
    }

    /// The inverse of that.
    pub(super) fn homogenized_in(&self, variable: usize) -> Self {
        let degree = self.degree().unwrap_or(0);
        self.with_exponent_of(variable, |monomial| (degree - monomial.degree()) as u32)
    }

    fn with_exponent_of(&self, variable: usize, exponent: impl Fn(&Monomial) -> u32) -> Self {
        self.map_monomials(self.ring(), |monomial| {
            let mut changed = monomial.clone();
            changed.exponents_mut()[variable] = exponent(monomial);
            changed
        })
    }
}
