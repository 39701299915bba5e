//! The solutions of a system over any field.

use std::fmt;
use std::sync::Arc;

use escalier_algebra::{Equations, FiniteField, Options, Rationals, RealSolutions};

use super::field::Coefficients;
use crate::front::{Error, Result};

/// What [`AnyIdeal::solve`](super::AnyIdeal::solve) found.
#[derive(Clone)]
pub struct AnySolutions(Points);

#[derive(Clone)]
enum Points {
    Real(Arc<RealSolutions>),
    InField(Arc<dyn ErasedPoints>),
}

impl AnySolutions {
    pub(super) fn over_rationals(
        equations: &Equations<Rationals>,
        digits: u32,
        options: &Options,
    ) -> Result<Self> {
        if equations.root_count() > 0 {
            return Err(Error::Unsupported(
                "equations with square roots are solved by complex_solutions".into(),
            ));
        }
        let solutions = equations.ideal(options)?.real_solutions(digits, options)?;
        Ok(Self(Points::Real(Arc::new(solutions))))
    }

    pub(super) fn over_finite_field<F: Coefficients + FiniteField>(
        equations: &Equations<F>,
        options: &Options,
    ) -> Result<Self> {
        let points = TypedPoints {
            field: equations.ring().base().clone(),
            points: equations.solutions(options)?,
        };
        Ok(Self(Points::InField(Arc::new(points))))
    }

    /// The number of solutions. Over Q, only the real ones count.
    pub fn len(&self) -> usize {
        match &self.0 {
            Points::Real(solutions) => solutions.points.len(),
            Points::InField(points) => points.len(),
        }
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The coordinates of each solution, as text.
    pub fn points(&self) -> impl ExactSizeIterator<Item = Vec<String>> {
        (0..self.len()).map(|index| self.format(index))
    }

    /// Over Q, the bounds on each coordinate, the complex count and the parametrisation.
    pub fn real(&self) -> Option<&RealSolutions> {
        match &self.0 {
            Points::Real(solutions) => Some(solutions),
            Points::InField(_) => None,
        }
    }

    fn format(&self, index: usize) -> Vec<String> {
        match &self.0 {
            Points::Real(solutions) => {
                let coordinates = solutions.points[index].iter();
                coordinates.map(ToString::to_string).collect()
            }
            Points::InField(points) => points.format(index),
        }
    }
}

impl fmt::Debug for AnySolutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.points()).finish()
    }
}

struct TypedPoints<F: Coefficients> {
    field: F,
    points: Vec<Vec<F::Element>>,
}

trait ErasedPoints: Send + Sync {
    fn len(&self) -> usize;
    fn format(&self, index: usize) -> Vec<String>;
}

impl<F: Coefficients> ErasedPoints for TypedPoints<F> {
    fn len(&self) -> usize {
        self.points.len()
    }

    fn format(&self, index: usize) -> Vec<String> {
        let coordinates = self.points[index].iter();
        coordinates.map(|value| self.field.format(value)).collect()
    }
}
