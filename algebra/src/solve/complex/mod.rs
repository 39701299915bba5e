//! All the solutions of a zero-dimensional system over Q, exactly or in isolating boxes.
//!
//! As for the real ones, a [`Parametrization`] turns the system into one polynomial. Its roots are sought in floating
//! point, and then proved with integers.
//!
//! | file | holds |
//! |---|---|
//! | `isolation.rs`, `nodes.rs` | a point near each root |
//! | `roots.rs` | the proof of those, and their refinement |
//! | `boxes.rs` | the way from the roots to the points |
//! | `algebraic.rs`, `multiplicity.rs` | what is known exactly |
//! | `float.rs`, `dyadic.rs`, `rectangle.rs` | the kinds of numbers that all this takes |
//! | `coordinate.rs` | one number of the result |

mod algebraic;
mod boxes;
mod coordinate;
mod dyadic;
mod float;
mod isolation;
mod multiplicity;
mod nodes;
mod rectangle;
mod roots;

pub use coordinate::ComplexCoordinate;
use num_bigint::BigUint;

use self::algebraic::Facts;
use super::Parametrization;
use super::real::check_digits;
use super::values::Wanted;
use crate::error::Result;
use crate::field::Rationals;
use crate::groebner::Statistics;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;

/// What is wanted of the complex solutions.
#[derive(Clone, Copy, Debug)]
pub struct ComplexRequest {
    digits: u32,
    has_multiplicities: bool,
    has_minimal_polynomials: bool,
}

impl ComplexRequest {
    /// Each part that is not exact, to this many `digits` (after the point, and significant).
    pub fn new(digits: u32) -> Self {
        Self {
            digits,
            has_multiplicities: false,
            has_minimal_polynomials: false,
        }
    }

    /// Also the multiplicity of each solution.
    pub fn with_multiplicities(self, has_multiplicities: bool) -> Self {
        Self {
            has_multiplicities,
            ..self
        }
    }

    /// Also the minimal polynomial of each coordinate.
    pub fn with_minimal_polynomials(self, has_minimal_polynomials: bool) -> Self {
        Self {
            has_minimal_polynomials,
            ..self
        }
    }
}

/// One solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ComplexPoint {
    /// The value of each variable.
    pub coordinates: Vec<ComplexCoordinate>,
    /// The multiplicity, if it was asked for.
    pub multiplicity: Option<usize>,
}

impl ComplexPoint {
    /// Whether all the coordinates are real.
    pub fn is_real(&self) -> bool {
        self.coordinates.iter().all(ComplexCoordinate::is_real)
    }
}

/// The solutions of a zero-dimensional system over Q.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ComplexSolutions {
    /// The real solutions and then the others, each sorted. Their boxes are disjoint, and each holds exactly one.
    pub points: Vec<ComplexPoint>,
    /// Their number with multiplicity.
    pub degree: BigUint,
    /// All of them exactly, unless there are none, they have no coordinates, or the equations have square roots.
    pub parametrization: Option<Parametrization>,
    /// The work that went into the parametrisation.
    pub statistics: Statistics,
}

impl PolynomialIdeal<Rationals> {
    /// All the solutions over the complex numbers. The ideal must be zero-dimensional, but need not be radical.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{ComplexRequest, Grevlex, Options, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["x"], Grevlex)?;
    /// let request = ComplexRequest::new(3).with_minimal_polynomials(true);
    /// let solutions = ring.parse_ideal("x^3 = 1")?.complex_solutions(&request, &Options::new())?;
    /// let x = &solutions.points[2].coordinates[0];
    /// assert_eq!(x.to_string(), "-0.500+0.866*I");
    /// assert_eq!(x.closed_form().unwrap(), "-1/2+1/2*sqrt(3)*I");
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn complex_solutions(
        &self,
        request: &ComplexRequest,
        options: &Options,
    ) -> Result<ComplexSolutions> {
        self.principal_solutions(0, request, options)
    }

    /// The solutions at which each of the last `root_count` variables is a principal square root, without those
    /// coordinates. The roots must be independent over Q, so that each choice of signs has equally many solutions.
    pub(super) fn principal_solutions(
        &self,
        root_count: usize,
        request: &ComplexRequest,
        options: &Options,
    ) -> Result<ComplexSolutions> {
        check_digits(request.digits)?;
        let variable_count = self.ring().variable_count();
        if variable_count == 0 {
            let count = self.real_solutions(request.digits, options)?.complex_count;
            return Ok(ComplexSolutions::without_coordinates(
                count,
                request,
                Statistics::default(),
            ));
        }
        let (solved, statistics) = self.solve(options)?;
        let Some(mut solved) = solved else {
            return Ok(ComplexSolutions::without_coordinates(
                0, request, statistics,
            ));
        };
        if request.has_minimal_polynomials && solved.values.is_none() {
            solved.values = Some(solved.parametrization.values(Wanted::All, options)?);
        }
        let facts = Facts::new(self, &solved, request, options)?;
        Ok(ComplexSolutions {
            points: boxes::complex_points(
                &solved.parametrization,
                &facts,
                variable_count - root_count,
                request,
                options,
            )?,
            degree: solved.degree >> root_count,
            parametrization: Some(solved.parametrization).filter(|_| root_count == 0),
            statistics,
        })
    }
}

impl ComplexSolutions {
    fn without_coordinates(count: usize, request: &ComplexRequest, statistics: Statistics) -> Self {
        let point = ComplexPoint {
            coordinates: Vec::new(),
            multiplicity: request.has_multiplicities.then_some(1),
        };
        Self {
            points: vec![point; count],
            degree: count.into(),
            parametrization: None,
            statistics,
        }
    }
}
