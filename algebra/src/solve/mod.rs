//! Solving zero-dimensional systems.

mod finite;
mod parametrization;
mod real;

pub use parametrization::Parametrization;
pub use real::{Coordinate, RealSolutions};
