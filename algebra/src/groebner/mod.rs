//! Gröbner bases and the engines that compute and convert them.

mod basis;
pub(crate) mod buchberger;
mod cone;
pub(crate) mod f4;
pub(crate) mod fglm;
mod grading;
mod high_powers;
mod hilbert;
pub(crate) mod homogeneous;
mod members;
pub(crate) mod modular;
pub(crate) mod multiplication;
mod packing;
pub(crate) mod pairs;
mod print;
mod selection;
pub(crate) mod shape;
pub(crate) mod staircase;
mod statistics;
mod table;
pub(crate) mod walk;

pub use basis::GroebnerBasis;
pub use cone::{Cone, Facet};
pub use f4::Trace;
pub use hilbert::HilbertSeries;
pub use selection::{CriticalPair, NormalStrategy, PairSelection, SugarStrategy};
pub use statistics::Statistics;
