//! The legs that a journey took at one prime, and their replay at another.

use std::sync::Arc;

use super::Goal;
use super::arrangement::Arrangement;
use super::journey::Conversion;
use crate::error::{Error, Result};
use crate::field::PrimeField;
use crate::groebner::{GroebnerBasis, Statistics, Trace};
use crate::options::Options;
use crate::order::Order;
use crate::polynomial::PolynomialRing;
use crate::polynomial::packed::Packed;
use crate::race::finish;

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
    },
}

impl Course {
    pub(super) fn then(&self, leg: Leg) -> Self {
        let mut legs = self.legs.clone();
        legs.push(leg.into());
        Self { legs }
    }

    /// What this course makes of other coefficients on the terms from which it started, or `None` if
    /// they do not follow it. See [`Trace::image`] for `is_checked`.
    pub(crate) fn replay(
        &self,
        ring: &PolynomialRing<PrimeField>,
        mut polynomials: Packed<u64>,
        is_checked: bool,
        options: &Options,
    ) -> Result<Option<Packed<u64>>> {
        for leg in &self.legs {
            polynomials = match leg.replay(ring, polynomials, is_checked, options) {
                Err(Error::TraceMismatch) => return Ok(None),
                other => other?,
            };
        }
        Ok(Some(polynomials))
    }
}

impl Leg {
    fn replay(
        &self,
        ring: &PolynomialRing<PrimeField>,
        polynomials: Packed<u64>,
        is_checked: bool,
        options: &Options,
    ) -> Result<Packed<u64>> {
        match self {
            Self::F4 { arrangement, trace } => {
                let generators = arrangement.apply(ring.base(), &polynomials.coefficients);
                trace.image(
                    ring,
                    &generators.ok_or(Error::TraceMismatch)?,
                    is_checked,
                    options,
                )
            }
            Self::Conversion { method, from, goal } => {
                let ring = ring.with_valid_order(from.clone());
                let basis = GroebnerBasis::from_packed(&ring, polynomials, Statistics::default());
                let converted = finish(method.run(&basis, goal, options))?;
                Ok(Packed::clone(converted.packed()))
            }
        }
    }
}
