//! Rings, polynomials, ideals, modules and bases whose field is chosen at run time.
//!
//! The engine's types take their field as a type parameter. Those here hide it, so that a field
//! can come from a file or from a user. Each method does what the engine's method of that name does.
//!
//! ```
//! use escalier::dynamic::AnyRing;
//! use escalier::{Lex, Options};
//!
//! let ring = AnyRing::new(&"GF(7)".parse()?, &["x", "y"], Lex.into())?;
//! let ideal = ring.parse_ideal("x^2 + y^2 = 1, x = y")?;
//! let basis = ideal.groebner_basis(&Options::new())?;
//! assert_eq!(basis.to_string(), "y^2+3,\nx+6*y");
//! # Ok::<(), escalier::front::Error>(())
//! ```

// Each `Any…` type holds a private `Erased…` trait object, and that trait has one generic impl, for
// the engine's type over any `Coefficients`. `field.rs` lists those fields, and `integers.rs` has the
// impls for Z and Z/N.

mod array;
mod basis;
mod course;
mod equations;
mod factors;
mod fan;
pub(crate) mod field;
mod ideal;
mod integers;
mod modules;
mod orders;
mod points;
pub(crate) mod polynomial;
mod ring;
pub(crate) mod rows;
mod solutions;

pub use array::{AnyArray, Recurrences, SakataState};
pub use basis::AnyBasis;
pub use course::Course;
pub use equations::AnyEquations;
pub use factors::{AnyComponent, AnyFactorization};
pub use fan::AnyFan;
pub use ideal::{AnyIdeal, Verdict};
pub use modules::{AnyModule, AnyModuleBasis, AnyResolution, AnySubmodule, AnyVector};
pub use orders::{NamedOrder, OrderCost};
pub use points::AnyPoints;
pub use polynomial::AnyPolynomial;
pub use ring::AnyRing;
pub use solutions::AnySolutions;
