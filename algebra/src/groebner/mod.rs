//! Gröbner bases and the engines that compute and convert them.

mod basis;
pub(crate) mod buchberger;
mod cone;
pub(crate) mod f4;
pub(crate) mod fglm;
mod hilbert;
pub(crate) mod homogeneous;
pub(crate) mod modular;
pub(crate) mod multiplication;
pub(crate) mod pairs;
mod selection;
pub(crate) mod shape;
pub(crate) mod staircase;
mod table;
pub(crate) mod walk;

pub use basis::{GroebnerBasis, Statistics};
pub use cone::{Cone, Facet};
pub use f4::Trace;
pub use hilbert::HilbertSeries;
pub use selection::{CriticalPair, NormalStrategy, PairSelection, SugarStrategy};
