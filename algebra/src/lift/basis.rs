//! A Gröbner basis over Q. A route is found at the first prime, and its course is replayed at the
//! others.

use std::sync::Arc;

use super::attempt::lift;
use super::primes::Input;
use super::problem::{FirstRun, Image, Problem};
use super::reduction::reduce_packed;
use crate::error::Result;
use crate::field::{PrimeField, Rationals};
use crate::groebner::{GroebnerBasis, Statistics};
use crate::options::Options;
use crate::polynomial::packed::{Packed, Support};
use crate::route::{Course, Goal, Journey};

/// The basis that the `goal` asks for, with high probability.
pub(crate) fn basis(
    journey: &Journey<Rationals>,
    goal: &Goal,
    options: &Options,
) -> Result<GroebnerBasis<Rationals>> {
    let problem = BasisProblem {
        journey,
        goal,
        options,
    };
    let input = Input {
        polynomials: &journey.polynomials,
        orders: &[journey.ring.order(), &goal.order],
    };
    let basis = lift(&problem, input, options)?.into_basis(&goal.ring(&journey.ring));
    Ok(basis.after(&journey.statistics))
}

pub(crate) struct BasisProblem<'a> {
    pub(crate) journey: &'a Journey<Rationals>,
    pub(crate) goal: &'a Goal,
    pub(crate) options: &'a Options,
}

impl BasisProblem<'_> {
    /// Travels to the goal at a first prime, and records the course.
    pub(crate) fn lead(
        &self,
        field: PrimeField,
    ) -> Result<Option<(Course, GroebnerBasis<PrimeField>)>> {
        let Some(polynomials) = reduce_packed(&self.journey.polynomials, field) else {
            return Ok(None);
        };
        let image = Journey {
            ring: self.journey.ring.over(field),
            polynomials: polynomials.into(),
            start: self.journey.start.clone(),
            statistics: Statistics::default(),
            course: Some(Course::default()),
        };
        let mut arrived = image.travel(self.goal, self.options)?;
        Ok(arrived
            .course
            .take()
            .map(|course| (course, arrived.basis())))
    }

    /// Replays the `course`. If `is_checked`, each matrix is reduced in full, and must have the rank
    /// that it had at the first prime. Otherwise what gave nothing there is skipped.
    pub(crate) fn follow(
        &self,
        course: &Course,
        field: PrimeField,
        is_checked: bool,
    ) -> Result<Option<Packed<u64>>> {
        let Some(polynomials) = reduce_packed(&self.journey.polynomials, field) else {
            return Ok(None);
        };
        let ring = self.journey.ring.over(field);
        course.replay(&ring, polynomials, is_checked, &self.options.quiet())
    }
}

impl Problem for BasisProblem<'_> {
    type Trace = Course;
    type Layout = Arc<Support>;

    fn record(&self, field: PrimeField) -> Result<Option<FirstRun<Course, Self::Layout>>> {
        Ok(self
            .lead(field)?
            .map(|(course, basis)| FirstRun::of_basis(course, &basis)))
    }

    fn replay(&self, course: &Course, field: PrimeField) -> Result<Option<Image<Self::Layout>>> {
        Ok(self.follow(course, field, false)?.map(Image::from))
    }

    fn witness(&self, course: &Course, field: PrimeField) -> Result<Option<Image<Self::Layout>>> {
        Ok(self.follow(course, field, true)?.map(Image::from))
    }
}
