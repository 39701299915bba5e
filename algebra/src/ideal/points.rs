//! The ideal of a finite set of points.
//!
//! A polynomial vanishes at the points exactly if its vector of values there is zero. So the
//! monomials are taken in increasing order, and each one whose vector depends on those of smaller
//! monomials gives an element of the basis. This is the traversal of FGLM, with vectors of values
//! in place of normal forms.
//!
//! Reference: Möller and Buchberger, "The construction of multivariate polynomials with preassigned
//! zeros" (1982).

use indexmap::IndexSet;

use crate::convert::fglm::{GradedVector, Representation, relations};
use crate::error::{Result, check_length};
use crate::groebner::{GroebnerBasis, Statistics};
use crate::options::Options;
use crate::polynomial::PolynomialRing;
use crate::race::finish;
use crate::ring::{Field, check_elements};

/// For n points, the elimination is allowed this many matrices of n by n elements: the vectors of
/// the standard monomials, their echelon form, and the row operations that lead to it.
const MATRICES_HELD: f64 = 3.0;

/// Represents a polynomial by its values at the points.
struct Evaluation<'a, F: Field> {
    field: &'a F,
    points: IndexSet<&'a Vec<F::Element>>,
}

impl<F: Field> Representation<F> for Evaluation<'_, F> {
    type Vector = Vec<F::Element>;

    fn one(&mut self) -> GradedVector<Self::Vector> {
        let entries = vec![self.field.one(); self.points.len()];
        GradedVector {
            summand: 0,
            entries,
        }
    }

    fn multiply(
        &mut self,
        variable: usize,
        monomial: &GradedVector<Self::Vector>,
        _: bool,
    ) -> Result<GradedVector<Self::Vector>> {
        let values = monomial.entries.iter().zip(&self.points);
        let entries = values
            .map(|(value, point)| self.field.mul(value, &point[variable]))
            .collect();
        Ok(GradedVector {
            summand: 0,
            entries,
        })
    }
}

impl<F: Field> PolynomialRing<F> {
    /// The basis of the polynomials that vanish at all the `points`. Repeated points count once.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Lex, Options, PolynomialRing, PrimeField};
    ///
    /// let ring = PolynomialRing::new(PrimeField::new(7)?, ["x", "y"], Lex)?;
    /// let basis = ring.ideal_of_points(&[vec![0, 0], vec![1, 1]], &Options::new())?;
    /// assert_eq!(basis.to_string(), "y^2+6*y,\nx+6*y");
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn ideal_of_points(
        &self,
        points: &[Vec<F::Element>],
        options: &Options,
    ) -> Result<GroebnerBasis<F>> {
        let count = self.variable_count();
        for (number, point) in (1..).zip(points) {
            check_length(&format!("point {number}"), point.len(), count)?;
        }
        check_elements(self.base(), points.iter().flatten())?;
        let mut evaluation = Evaluation {
            field: self.base(),
            points: points.iter().collect(),
        };
        self.check_room_for_points(evaluation.points.len(), options)?;
        let basis = finish(relations(self, 0..count, &mut evaluation, options))?;
        let statistics = Statistics::of("staircase");
        Ok(GroebnerBasis::from_packed(self, basis, statistics))
    }

    /// Fails if [`Self::ideal_of_points`] would pass the memory limit on this many distinct points.
    /// A caller that holds its points in a compact form can ask this before it expands them.
    #[doc(hidden)]
    pub fn check_room_for_points(&self, count: usize, options: &Options) -> Result<()> {
        let side = count as f64;
        let bytes = MATRICES_HELD * side * side * size_of::<F::Element>() as f64;
        options.check_memory(format_args!("the ideal of {count} points"), bytes)
    }
}
