//! A Gröbner basis over Q. A route is found at the first prime, and its course is replayed at the
//! others.

use std::sync::Arc;

use super::attempt::lift;
use super::fractions::in_lowest_terms;
use super::primes::Input;
use super::problem::{FirstRun, Lifted, Modular, Problem, Rows};
use super::reduction::reduce_packed;
use crate::error::Result;
use crate::field::{PrimeField, Rationals};
use crate::groebner::GroebnerBasis;
use crate::groebner::f4::Rigour;
use crate::options::{Algorithm, Options};
use crate::polynomial::packed::{Packed, Support};
use crate::ring::Field;
use crate::route::{Course, Goal, Journey, Start};

/// The basis that the `goal` asks for, with high probability.
pub(crate) fn basis(
    journey: &Journey<Rationals>,
    goal: &Goal,
    options: &Options,
) -> Result<GroebnerBasis<Rationals>> {
    let problem = BasisProblem { journey, goal };
    let input = Input {
        polynomials: &journey.polynomials,
        orders: &[journey.ring.order(), &goal.order],
    };
    problem.basis(lift(&problem, input, options)?, options)
}

pub(crate) struct BasisProblem<'a> {
    pub(crate) journey: &'a Journey<Rationals>,
    pub(crate) goal: &'a Goal,
}

impl BasisProblem<'_> {
    /// Travels to the goal at a first prime, and records the course.
    pub(crate) fn lead(
        &self,
        field: PrimeField,
        options: &Options,
    ) -> Result<Option<(Course, GroebnerBasis<PrimeField>)>> {
        let Some(polynomials) = reduce_packed(&self.journey.polynomials, &field) else {
            return Ok(None);
        };
        let image = self.journey.over(field, polynomials.coefficients);
        image.lead(self.goal, options).map(Some)
    }

    /// Replays the `course` over another `field`.
    pub(crate) fn follow<F: Field>(
        &self,
        course: &Course,
        field: &F,
        rigour: Rigour,
        options: &Options,
    ) -> Result<Option<Packed<F::Element>>> {
        let Some(polynomials) = reduce_packed(&self.journey.polynomials, field) else {
            return Ok(None);
        };
        course.replay(
            &self.journey.ring.over(field.clone()),
            polynomials,
            rigour,
            options,
        )
    }

    pub(super) fn basis(
        &self,
        lifted: Lifted<Self>,
        options: &Options,
    ) -> Result<GroebnerBasis<Rationals>> {
        let Lifted {
            layout,
            rows,
            statistics,
            trace,
        } = lifted;
        drop(trace);
        let packed = Packed {
            support: layout,
            coefficients: in_lowest_terms(rows, options)?,
        };
        let basis =
            GroebnerBasis::from_packed(&self.goal.ring(&self.journey.ring), packed, statistics);
        Ok(basis.after(&self.journey.statistics))
    }
}

impl Problem for BasisProblem<'_> {
    type Trace = Course;
    type Layout = Arc<Support>;

    fn record(
        &self,
        field: PrimeField,
        options: &Options,
    ) -> Result<Option<FirstRun<Course, Self::Layout>>> {
        Ok(self.lead(field, options)?.map(|(course, basis)| FirstRun {
            trace: course,
            image: Packed::clone(basis.packed()).into(),
            statistics: basis.statistics().clone(),
        }))
    }

    fn replay<F: Modular>(
        &self,
        course: &Course,
        field: &F,
        rigour: Rigour,
        options: &Options,
    ) -> Result<Option<Rows<Self::Layout, F::Element>>> {
        Ok(self.follow(course, field, rigour, options)?.map(Rows::from))
    }

    fn coefficient_count(&self, course: &Course) -> usize {
        course.coefficient_count()
    }

    fn rival(&self, course: &Course) -> Option<Algorithm> {
        let has_direct_route = matches!(self.journey.start, Start::Generators { .. });
        (has_direct_route && course.has_general_fglm()).then_some(Algorithm::F4)
    }
}
