//! The real solutions of a zero-dimensional system over Q, exactly or in isolating boxes.
//!
//! A [`Parametrization`] turns the system into one polynomial in one variable, whose real roots give
//! the real solutions. The roots are isolated and refined with integers alone, and every rounding is
//! accounted for, so the bounds on the parametrisation's points are proven.
//!
//! | file | holds |
//! |---|---|
//! | `boxes.rs` | the way from the roots to the points |
//! | `isolation.rs`, `refinement.rs` | an interval for each root, and its narrowing |
//! | `fibres.rs` | the irrational roots at which a coordinate is rational |
//! | `ball.rs` | bounds on the values of a polynomial |
//! | `coordinate.rs` | one number of the result |
//!
//! Reference: Rouillier, "Solving zero-dimensional systems through the rational univariate
//! representation" (1999).

mod ball;
mod boxes;
mod coordinate;
mod fibres;
mod isolation;
mod refinement;

pub use coordinate::Coordinate;
pub(super) use coordinate::accuracy_for;

use num_bigint::BigUint;

use super::Parametrization;
use super::solved::Solved;
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::groebner::Statistics;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;
use crate::polynomial::Polynomial;

/// A single operation on long integers cannot be interrupted, so their length is limited.
const MOST_DIGITS: u32 = 100_000;

pub(super) fn check_digits(digits: u32) -> Result<()> {
    if digits > MOST_DIGITS {
        return Err(Error::TooLarge(format!(
            "{digits} digits are over the limit of {MOST_DIGITS}"
        )));
    }
    Ok(())
}

/// The solutions of a zero-dimensional system over Q.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RealSolutions {
    /// The real solutions, sorted. Their boxes are disjoint, and each holds exactly one.
    pub points: Vec<Vec<Coordinate>>,
    /// The number of distinct complex solutions.
    pub complex_count: usize,
    /// The number of complex solutions with multiplicity.
    pub degree: BigUint,
    /// All the complex solutions, exactly, unless there are none or they have no coordinates.
    pub parametrization: Option<Parametrization>,
    /// The work that went into the complex solutions.
    pub statistics: Statistics,
}

impl PolynomialIdeal<Rationals> {
    /// The real solutions, with irrational coordinates to this many `digits` (after the point, and
    /// significant). The ideal must be zero-dimensional, but need not be radical.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Grevlex, Options, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
    /// let solutions = ring.parse_ideal("x^2 = 2, 3y = x^2")?.real_solutions(5, &Options::new())?;
    /// let [x, y] = &solutions.points[1][..] else { unreachable!() };
    /// assert_eq!([x.to_string(), y.to_string()], ["1.41421", "2/3"]);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn real_solutions(&self, digits: u32, options: &Options) -> Result<RealSolutions> {
        check_digits(digits)?;
        if self.ring().variable_count() == 0 {
            // The zero ideal then has one solution, which has no coordinates.
            let count = usize::from(self.generators().iter().all(Polynomial::is_zero));
            return Ok(RealSolutions::without_coordinates(
                count,
                Statistics::default(),
            ));
        }
        let (solved, statistics) = self.solve(options)?;
        let Some(Solved {
            parametrization,
            degree,
            values,
        }) = solved
        else {
            return Ok(RealSolutions::without_coordinates(0, statistics));
        };
        Ok(RealSolutions {
            points: boxes::real_points(&parametrization, values, digits, options)?,
            complex_count: parametrization.point_count(),
            degree,
            parametrization: Some(parametrization),
            statistics,
        })
    }
}

impl RealSolutions {
    fn without_coordinates(count: usize, statistics: Statistics) -> Self {
        Self {
            points: vec![Vec::new(); count],
            complex_count: count,
            degree: count.into(),
            parametrization: None,
            statistics,
        }
    }
}
