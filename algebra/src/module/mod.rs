//! Submodules of free modules over a polynomial ring.
//!
//! A vector is kept as a polynomial whose monomials hold a [position](crate::monomial::position). Its basis then comes
//! from the same pairs, F4, routes and lifting as that of an ideal, and this folder only translates.
//!
//! | file | holds |
//! |---|---|
//! | `order.rs`, `standard.rs` | the trait of module orders, and the built-in ones |
//! | `encoding.rs` | the translation of terms and orders |
//! | `free.rs`, `vector.rs` | free modules and their elements |
//! | `submodule.rs`, `basis.rs` | submodules by generators, and by their reduced bases |
//! | `grading.rs` | the shifts under which vectors are homogeneous |
//! | `map.rs`, `kernel.rs` | linear maps, their kernels, and syzygies |
//! | `text.rs` | reading vectors |
//!
//! Reference: Eisenbud, "Commutative Algebra with a View Toward Algebraic Geometry" (1995), chapter 15.

mod basis;
pub(crate) mod encoding;
mod free;
mod grading;
mod kernel;
mod map;
mod order;
mod standard;
mod submodule;
mod text;
mod vector;

pub use basis::ModuleBasis;
pub use free::FreeModule;
pub use map::ModuleMap;
pub use order::{AnyModuleOrder, ModuleMonomial, ModuleOrder};
pub use standard::{PositionOverTerm, SchreyerOrder, ShiftedOrder, TermOverPosition};
pub use submodule::Submodule;
pub(crate) use submodule::check_algorithm;
pub use text::GeneratorKind;
pub use vector::Vector;
