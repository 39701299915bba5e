//! Gröbner bases, with error-correcting codes and textbook cryptography as instances.
//!
//! This crate is the engine, `escalier-algebra`, with [`coding`] and [`crypto`] as modules. The
//! feature `front` adds fields chosen at run time, readers, writers and pictures. The default
//! feature `cli` adds those and the command-line program.
//!
//! ```
//! use escalier::{Lex, PolynomialRing, Rationals};
//!
//! let ring = PolynomialRing::new(Rationals, ["x", "y"], Lex)?;
//! let basis = ring.parse_ideal("x^2 + y^2 = 1, x*y = 1/2")?.groebner_basis()?;
//! assert_eq!(basis.to_string(), "y^4-y^2+1/4,\nx+2*y^3-2*y");
//! # Ok::<(), escalier::Error>(())
//! ```
//!
//! | to | start from |
//! |---|---|
//! | write polynomials | [`PolynomialRing`], [`Polynomial`], [`SystemFile`] |
//! | compute with ideals | [`PolynomialIdeal`], [`GroebnerBasis`] |
//! | compute with modules and resolutions | [`FreeModule`], [`Submodule`], [`Resolution`] |
//! | choose a field | [`Rationals`], [`PrimeField`], [`GaloisField`], or your own [`Field`] |
//! | study orders | [`Order`], [`GroebnerFan`], or your own [`MonomialOrder`] |
//! | limit or watch long work | [`Options`] |
//! | work with binomials and integer programs | [`lattice`] |
//! | encode and decode | [`coding::Code`] |
//! | try RSA and ElGamal | [`crypto`] |
#![cfg_attr(
    feature = "front",
    doc = "| choose the field at run time | [`dynamic`] |
| read and write files | [`read`], [`write`](mod@write) |
| draw a fan, a staircase or error rates | [`picture`] |
| store and merge simulations | [`rates`] |"
)]

#[cfg(feature = "front")]
pub mod dynamic;
#[cfg(feature = "front")]
pub mod front;
#[cfg(feature = "front")]
pub mod picture;
#[cfg(feature = "front")]
pub mod rates;
#[cfg(feature = "front")]
pub mod read;
#[cfg(feature = "front")]
pub mod write;

#[doc(inline)]
pub use escalier_algebra::*;
#[doc(inline)]
pub use escalier_coding as coding;
#[doc(inline)]
pub use escalier_crypto as crypto;

/// The code that the manual shows runs as tests.
#[cfg(all(doctest, feature = "front"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/tutorial.md")]
#[doc = include_str!("../docs/coefficients.md")]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/modules.md")]
struct Manual;
