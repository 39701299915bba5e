//! Solving zero-dimensional systems.

mod coordinate;
mod finite;
mod parametrization;
mod real;

pub use coordinate::Coordinate;
pub use parametrization::Parametrization;
pub use real::RealSolutions;
