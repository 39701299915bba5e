//! Lifting: computing polynomials over Q from their images modulo primes.
//!
//! Fractions swell in the middle of a computation, while residues modulo a prime fit in a word. So
//! the computation runs modulo many primes, and only its result is brought back to Q. A prime is
//! *unlucky* if the result at that prime is not the image of the result over Q. Unlucky primes are
//! few, but they cannot be recognised beforehand. One attempt has four steps:
//!
//! 1. The run at a first prime records a *trace*, which makes the runs at other primes cheaper.
//! 2. A few primes, the *witnesses*, replay the trace and check that it holds for them too.
//! 3. More primes replay it until rational reconstruction succeeds for every coefficient. A small
//!    problem takes them in *bundles*, with one prime in each lane of a vector.
//! 4. A fresh prime confirms the result, as one more witness.
//!
//! If a step finds a contradiction, a new attempt starts from other primes. The result is then very
//! probably right, and `certify.rs` proves it on request. The loop sees a result only as *rows* of
//! coefficients, one row for each polynomial.
//!
//! | file | holds |
//! |---|---|
//! | `problem.rs` | what a computation must offer in order to be lifted |
//! | `attempt.rs` | the loop above |
//! | `rival.rs` | the change to a route whose replays cost less |
//! | `primes.rs` | the choice of primes, and the number of witnesses |
//! | `reduction.rs`, `reconstruction.rs` | the ways from fractions to residues, and back |
//! | `image.rs` | one image at a long prime, for questions whose answer has no coefficients |
//! | `fractions.rs` | a row of the result |
//! | `basis.rs` | one problem: a Gröbner basis, by any route |
//! | `recipe.rs` | another: a basis that takes several steps |
//! | `number_fields.rs`, `parameters/` | the same over a number field, and over rational functions |
//!
//! The other problems are in `solve/`.
//!
//! References: Traverso, "Gröbner trace algorithms" (1988); Arnold, "Modular algorithms for
//! computing Gröbner bases" (2003).

mod attempt;
mod basis;
mod certify;
mod fractions;
mod image;
mod number_fields;
mod parameters;
mod primes;
mod problem;
mod recipe;
mod reconstruction;
mod reduction;
mod rival;

#[cfg(test)]
mod tests;

pub(crate) use attempt::lift;
pub(crate) use basis::{BasisProblem, basis};
pub(crate) use certify::{certified_basis, certify_conversion, until_proved};
pub(crate) use fractions::Fractions;
pub(crate) use image::random_image;
pub(crate) use number_fields::algebraic_basis;
pub(crate) use parameters::generic_basis;
pub(crate) use primes::{Input, WORKING_BITS};
pub(crate) use problem::{FirstRun, Lifted, Modular, Problem, RowLengths, Rows};
pub(crate) use recipe::by_recipe;
