//! The replay of one course at many values of the parameters.

use std::sync::Arc;

use itertools::Itertools;

use crate::error::Result;
use crate::field::{GaloisField, PrimeBundle};
use crate::function_field::RationalFunctions;
use crate::groebner::f4::Rigour;
use crate::lift::primes::WORKING_BITS;
use crate::options::Options;
use crate::parallel;
use crate::polynomial::packed::Support;
use crate::ring::{Field, FiniteField};
use crate::route::{Course, Journey};

/// Past this many coefficients a bundle gains nothing, since the rows alone fill the vectors.
const LARGEST_BUNDLED: usize = 150_000;

/// The estimated cost of a replay: a fixed part, and one for each coefficient that it holds.
const STEPS_PER_REPLAY: usize = 20_000;
const STEPS_PER_COEFFICIENT: usize = 200;

/// A course, with what is to be read off it.
pub(super) struct Probe {
    pub(super) course: Course,
    /// The terms of the basis at which it arrives.
    pub(super) support: Arc<Support>,
    /// The minors of this many legs follow the coefficients of that basis.
    pub(super) legs_with_minors: usize,
    pub(super) output: Output,
}

/// The polynomials that are made of the values.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Output {
    /// For each element of the basis, the numerators over its common denominator.
    Numerators,
    /// The factors of the minors that divide none of those denominators.
    Minors,
    /// Those, and the denominators too.
    MinorsAndDenominators,
}

/// The values of a probe at one point, if that follows its course.
pub(super) type Values = Option<Vec<u64>>;

impl Probe {
    /// The values over any `field` when the `journey` starts with these `coefficients`.
    pub(super) fn values<F: Field>(
        &self,
        journey: &Journey<RationalFunctions>,
        field: &F,
        coefficients: Vec<F::Element>,
        rigour: Rigour,
        options: &Options,
    ) -> Result<Option<Vec<F::Element>>> {
        let ring = journey.ring.over(field.clone());
        let input = journey.polynomials.with_coefficients(coefficients);
        let result =
            self.course
                .replay_with_minors(&ring, input, self.legs_with_minors, rigour, options)?;
        let fitting = result.filter(|(basis, _)| basis.support == self.support);
        Ok(fitting.map(|(mut basis, minors)| {
            basis.coefficients.extend(minors);
            basis.coefficients
        }))
    }

    /// The estimated cost of the values at this many points.
    pub(super) fn steps(&self, point_count: usize) -> usize {
        let steps = STEPS_PER_COEFFICIENT.saturating_mul(self.course.coefficient_count());
        steps
            .saturating_add(STEPS_PER_REPLAY)
            .saturating_mul(point_count / PrimeBundle::SIZE + 1)
    }

    /// The values for each of the `inputs`. Where it pays, they go through the lanes of a bundle.
    pub(super) fn values_for_each(
        &self,
        journey: &Journey<RationalFunctions>,
        field: &GaloisField,
        inputs: &[Values],
        options: &Options,
    ) -> Result<Vec<Values>> {
        let bundled = field.as_prime_field().filter(|prime| {
            prime.characteristic() >> WORKING_BITS == 0
                && self.course.coefficient_count() <= LARGEST_BUNDLED
        });
        let one_by_one = |inputs: &[Values]| {
            let replay = |input: &Values| match input {
                Some(input) => {
                    self.values(journey, field, input.clone(), Rigour::Trusting, options)
                }
                None => Ok(None),
            };
            inputs.iter().map(replay).collect::<Result<Vec<_>>>()
        };
        let chunks = inputs.chunks(PrimeBundle::SIZE).collect_vec();
        let values = parallel::try_map(chunks.len(), self.steps(inputs.len()), |i| {
            options.check()?;
            let lanes: Option<Vec<_>> = chunks[i].iter().cloned().collect();
            if let Some((prime, lanes)) = bundled.zip(lanes) {
                let bundle = PrimeBundle::new([prime; PrimeBundle::SIZE]);
                let values = self.values(
                    journey,
                    &bundle,
                    PrimeBundle::join(&lanes),
                    Rigour::Trusting,
                    &bundle.guard(options),
                );
                if !bundle.is_spoilt()
                    && let Some(values) = values?
                {
                    return Ok(bundle
                        .split(&values)
                        .take(lanes.len())
                        .map(|(_, part)| Some(part))
                        .collect());
                }
            }
            one_by_one(chunks[i])
        })?;
        Ok(values.into_iter().flatten().collect())
    }
}
