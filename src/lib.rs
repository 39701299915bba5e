//! Escalier.

pub use escalier_algebra::*;
