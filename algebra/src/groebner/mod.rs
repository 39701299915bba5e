//! Gröbner bases, and the two algorithms that compute them directly: Buchberger's and F4.

mod basis;
pub(crate) mod buchberger;
pub(crate) mod completion;
mod conditions;
mod dimension;
pub(crate) mod f4;
mod high_powers;
mod members;
pub(crate) mod pairs;
mod print;
mod statistics;
pub(crate) mod table;

pub use basis::GroebnerBasis;
pub(crate) use conditions::parameters_of;
pub use f4::{Formula, Trace};
pub use pairs::{CriticalPair, NormalStrategy, PairSelection, SugarStrategy};
pub use statistics::Statistics;
