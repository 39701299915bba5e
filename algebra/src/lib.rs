//! The Escalier engine: rings and fields as values, open monomial orders, and Gröbner bases.
//!
//! The `escalier` crate re-exports all of this, and the examples use that name.
//!
//! ```
//! # use escalier_algebra as escalier;
//! use escalier::{Lex, PolynomialRing, Rationals};
//!
//! let ring = PolynomialRing::new(Rationals, ["x", "y"], Lex)?;
//! let basis = ring.parse_ideal("x^2 + y^2 = 1, x*y = 1/2")?.groebner_basis()?;
//! assert_eq!(basis.to_string(), "y^4-y^2+1/4,\nx+2*y^3-2*y");
//! # Ok::<(), escalier::Error>(())
//! ```
//!
//! Four traits carry everything: [`Ring`], [`Field`], [`MonomialOrder`] and [`Ideal`]. Start from
//! [`PolynomialRing`], [`PolynomialIdeal`] and [`GroebnerBasis`]; [`Options`] steers long work.

mod chance;
mod convert;
mod decomposition;
mod error;
mod factor;
mod fan;
mod field;
mod function_field;
mod groebner;
// Users reach this through `crypto`, whose groups can also be read and stored.
#[doc(hidden)]
pub mod group;
mod ideal;
mod kernel;
pub mod lattice;
mod lift;
mod linear;
mod module;
mod monomial;
mod notation;
pub mod number;
mod number_field;
mod options;
mod order;
mod parallel;
mod polynomial;
mod race;
mod random;
mod reconstruction;
pub mod recurrence;
mod resolution;
mod ring;
mod route;
mod solve;
mod sort;
mod strong;
mod text;
pub mod univariate;
mod wide;

pub use convert::{Cone, Facet};
pub use decomposition::Component;
pub use error::{Error, ParseError, Result};
pub use factor::{FactorCoefficients, Factorization};
pub use fan::{BestOrder, GroebnerFan, Measure, OrderProfile, OrderSearch};
pub use field::{
    BinaryField, ByteField, Embedding, ExtensionField, GaloisField, LargePrimeField, PrimeField,
    Rationals, Residue,
};
pub use function_field::{RationalFunction, RationalFunctions};
pub use groebner::{
    CriticalPair, GroebnerBasis, NormalStrategy, PairSelection, Statistics, SugarStrategy, Trace,
};
pub use ideal::{Confirmation, PolynomialIdeal};
pub use kernel::Kernel;
pub use linear::Matrix;
pub use module::{
    AnyModuleOrder, FreeModule, GeneratorKind, ModuleBasis, ModuleMap, ModuleMonomial, ModuleOrder,
    PositionOverTerm, SchreyerOrder, ShiftedOrder, Submodule, TermOverPosition, Vector,
};
pub use monomial::{HilbertSeries, Monomial};
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use number_field::NumberField;
pub use options::{Algorithm, Options, Progress, Step};
pub use order::{
    BlockOrder, EliminationOrder, Grevlex, Grlex, Lex, MatrixOrder, MonomialOrder, Order,
    WeightOrder,
};
pub use polynomial::{GcdCoefficients, Polynomial, PolynomialRing};
pub use random::Random;
pub use reconstruction::{Reconstructed, Reconstruction};
pub use resolution::{BettiTable, Resolution};
pub use ring::{
    Bezout, EuclideanDomain, EuclideanQuotient, Field, FiniteField, Ideal, Integers, IntegersMod,
    PrincipalIdeal, Quotient, Ring, Units, power,
};
pub use solve::{
    ComplexCoordinate, ComplexPoint, ComplexRequest, ComplexSolutions, Coordinate, Equations,
    Parametrization, RealSolutions,
};
pub use strong::StrongBasis;
pub use text::{AnyField, SystemFile};
// What is hidden serves this project's other crates, and may change or go in any release.
#[doc(hidden)]
pub use {
    field::TraceSplitter,
    groebner::Formula,
    wide::{WideElement, WideField},
};
