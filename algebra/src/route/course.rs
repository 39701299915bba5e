//! The legs that a journey took at one prime, and their replay at another.

use std::sync::Arc;

use super::Goal;
use super::arrangement::Arrangement;
use super::journey::Conversion;
use crate::error::{Error, Result};
use crate::groebner::f4::{Rigour, WithMinors};
use crate::groebner::{GroebnerBasis, Statistics, Trace};
use crate::options::Options;
use crate::order::Order;
use crate::polynomial::PolynomialRing;
use crate::polynomial::packed::Packed;
use crate::race::finish;
use crate::ring::Field;

#[derive(Clone, Default)]
pub(crate) struct Course {
    legs: Vec<Arc<Leg>>,
}

pub(super) enum Leg {
    F4 {
        arrangement: Arrangement,
        trace: Trace,
    },
    /// It has no trace, and runs in full.
    Conversion {
        method: Conversion,
        from: Order,
        goal: Goal,
        /// About how many coefficients it holds.
        coefficient_count: usize,
    },
    /// It leaves nothing, which the first prime has proved.
    Discard,
}

impl Course {
    pub(super) fn then(&self, leg: Leg) -> Self {
        let mut legs = self.legs.clone();
        legs.push(leg.into());
        Self { legs }
    }

    /// About the most coefficients that a replay holds at once.
    pub(crate) fn coefficient_count(&self) -> usize {
        let counts = self.legs.iter().map(|leg| match &**leg {
            Leg::F4 { trace, .. } => trace.coefficient_count(),
            Leg::Conversion {
                coefficient_count, ..
            } => *coefficient_count,
            Leg::Discard => 0,
        });
        counts.max().unwrap_or(0)
    }

    /// Whether a leg is FGLM on an ideal that is not in shape position, or under another order than lex.
    pub(crate) fn has_general_fglm(&self) -> bool {
        self.legs.iter().any(|leg| match leg.as_ref() {
            Leg::Conversion { method, .. } => matches!(method, Conversion::Fglm),
            _ => false,
        })
    }

    /// Whether no leg divides by anything but F4's minors.
    pub(crate) fn is_by_f4_alone(&self) -> bool {
        let is_plain = |leg: &Leg| {
            matches!(
                leg,
                Leg::F4 { .. }
                    | Leg::Conversion {
                        method: Conversion::Reorder,
                        ..
                    }
            )
        };
        self.legs.iter().all(|leg| is_plain(leg))
    }

    /// What this course makes of other coefficients on the terms from which it started, or `None` if
    /// they do not follow it.
    pub(crate) fn replay<F: Field>(
        &self,
        ring: &PolynomialRing<F>,
        polynomials: Packed<F::Element>,
        rigour: Rigour,
        options: &Options,
    ) -> Result<Option<Packed<F::Element>>> {
        let replay = |polynomials, leg: &Arc<Leg>| leg.replay(ring, polynomials, rigour, options);
        unless_mismatched(self.legs.iter().try_fold(polynomials, replay))
    }

    /// The same, with the [minors](Trace::image_with_minors) of F4 in the first `leg_count` legs.
    pub(crate) fn replay_with_minors<F: Field>(
        &self,
        ring: &PolynomialRing<F>,
        polynomials: Packed<F::Element>,
        leg_count: usize,
        rigour: Rigour,
        options: &Options,
    ) -> Result<Option<WithMinors<F::Element>>> {
        let replay = |(polynomials, mut minors): WithMinors<_>,
                      (number, leg): (usize, &Arc<Leg>)| match &**leg {
            Leg::F4 { arrangement, trace } if number < leg_count => {
                let leads = arrangement.leading_coefficients(&polynomials.coefficients);
                let generators = arrangement.apply(ring.base(), &polynomials.coefficients);
                let generators = generators.ok_or(Error::TraceMismatch)?;
                let (basis, more) =
                    trace.image_with_minors(ring, &generators, &leads, rigour, options)?;
                minors.extend(more);
                Ok((basis, minors))
            }
            _ => Ok((leg.replay(ring, polynomials, rigour, options)?, minors)),
        };
        unless_mismatched(
            self.legs
                .iter()
                .enumerate()
                .try_fold((polynomials, Vec::new()), replay),
        )
    }
}

fn unless_mismatched<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::TraceMismatch) => Ok(None),
        other => other.map(Some),
    }
}

impl Leg {
    fn replay<F: Field>(
        &self,
        ring: &PolynomialRing<F>,
        polynomials: Packed<F::Element>,
        rigour: Rigour,
        options: &Options,
    ) -> Result<Packed<F::Element>> {
        match self {
            Self::Discard => Ok(Packed::new::<F>([])),
            Self::F4 { arrangement, trace } => {
                let generators = arrangement.apply(ring.base(), &polynomials.coefficients);
                trace.image(
                    ring,
                    &generators.ok_or(Error::TraceMismatch)?,
                    rigour,
                    options,
                )
            }
            Self::Conversion {
                method, from, goal, ..
            } => {
                let ring = ring.with_valid_order(from.clone());
                let basis = GroebnerBasis::from_packed(&ring, polynomials, Statistics::default());
                let converted = finish(method.run(&basis, goal, options))?;
                Ok(Packed::clone(
                    converted.ok_or(Error::TraceMismatch)?.packed(),
                ))
            }
        }
    }
}
