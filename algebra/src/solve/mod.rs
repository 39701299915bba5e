//! Solving systems that have finitely many solutions, in the reals or in a finite field.
//!
//! | file | holds |
//! |---|---|
//! | `finite/` | the points with coordinates in a finite field |
//! | `parametrization.rs`, `proof.rs` | the complex solutions over Q, as roots of one polynomial |
//! | `points.rs`, `separation.rs` | the same modulo primes, and the choice of that polynomial |
//! | `values.rs` | the values that each variable takes |
//! | `scaled.rs` | polynomials over Q as integers |
//! | `real/` | the real ones among those, to any number of digits |

mod finite;
mod parametrization;
mod points;
mod proof;
mod real;
mod scaled;
mod separation;
mod values;

#[cfg(test)]
mod tests;

pub use parametrization::Parametrization;
pub use real::{Coordinate, RealSolutions};
