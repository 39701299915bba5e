//! Solving systems that have finitely many solutions, in the real or complex numbers or in a finite field.
//!
//! | file | holds |
//! |---|---|
//! | `finite/` | the points with coordinates in a finite field |
//! | `parametrization.rs`, `solved.rs`, `proof.rs` | the complex solutions over Q, as roots of one polynomial |
//! | `points.rs`, `separation.rs` | the same modulo primes, and the choice of that polynomial |
//! | `values.rs` | the values that each variable takes |
//! | `real/`, `complex/` | the real solutions or all of them, to any number of digits |
//! | `equations.rs` | denominators and square roots |
//! | `rational_roots.rs`, `root_bounds.rs` | the roots of a polynomial that are rational, and the size of all |
//! | `scaled.rs`, `shifts.rs` | polynomials over Q as integers, and their rounding |

mod complex;
mod equations;
mod finite;
mod parametrization;
mod points;
mod proof;
mod rational_roots;
mod real;
mod root_bounds;
mod scaled;
mod separation;
mod shifts;
mod solved;
mod values;

#[cfg(test)]
mod tests;

pub use complex::{ComplexCoordinate, ComplexPoint, ComplexRequest, ComplexSolutions};
pub use equations::Equations;
pub use parametrization::Parametrization;
pub use real::{Coordinate, RealSolutions};
