//! Changing the order of a Gröbner basis: by FGLM, by the Gröbner walk, or by homogenising.
//!
//! `route/` chooses among the three, and runs F4 on what is homogenised.

pub(crate) mod fglm;
pub(crate) mod homogeneous;
pub(crate) mod quotient_space;
pub(crate) mod staircase;
pub(crate) mod vectors;
pub(crate) mod walk;

pub use walk::{Cone, Facet};
