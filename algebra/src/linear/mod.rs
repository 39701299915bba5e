//! Linear algebra over a field and over the integers.
//!
//! Over a field there is one Gaussian elimination, in `echelon`. [`Matrix`] and `Span` are both
//! built on it. Over the integers, `hermite` takes its place, and `lll` finds short vectors.
//! `polyhedron` solves inequalities.

mod echelon;
pub(crate) mod hermite;
pub(crate) mod lll;
mod matrix;
pub(crate) mod polyhedron;
pub(crate) mod span;
mod vector;

pub use matrix::Matrix;
