//! Recording the matrices of one run of F4, and replaying them with other coefficients.
//!
//! Systems with the same terms nearly always lead to matrices with the same layout and the same pivots.
//! A replay therefore does only the arithmetic: it has no pairs, no monomials and no symbolic
//! preprocessing. It checks as it goes that each matrix gives rows of the recorded form.
//!
//! Reference: Traverso, "Gröbner trace algorithms", 1988.

use std::hash::Hash;
use std::sync::{Arc, OnceLock};

use super::batch::{Batch, RuleId};
use super::division::Script;
use super::job::{self, Task};
use super::matrix::{Multiple, SymbolicMatrix};
use super::replay::{Replay, Rigour};
use super::{Plan, pack_monic};
use crate::error::{Error, Result};
use crate::groebner::{GroebnerBasis, Statistics};
use crate::options::Options;
use crate::order::Order;
use crate::polynomial::packed::{Packed, Support};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::race::finish;
use crate::ring::Field;

/// One matrix of a run, and what it gave.
#[derive(Debug)]
pub(super) struct Step {
    /// The divisions whose remainders are rows of the matrix.
    pub(super) scripts: Vec<Script>,
    pub(super) matrix: SymbolicMatrix,
    /// Their monomials are named by free column.
    pub(super) batches: Vec<Batch>,
    pub(super) rank: usize,
    /// Rows of the matrix that have that rank, once the run or a replay has reduced them one by one.
    pub(super) useful_rows: OnceLock<Vec<Multiple>>,
    /// The rows of its [minor](super::minors), once they are chosen.
    pub(super) minor_rows: OnceLock<Vec<Multiple>>,
}

/// What the engine writes down for a [`Trace`].
#[derive(Debug, Default)]
pub(super) struct Recording {
    /// The last step reduces the tails of the basis.
    pub(super) steps: Vec<Step>,
    /// The divisions that belong to the next step.
    pub(super) scripts: Vec<Script>,
    /// The rules of the reduced basis.
    pub(super) basis: Vec<RuleId>,
    /// The monomials of the reduced basis.
    pub(super) support: Arc<Support>,
    /// For each batch, where its tail monomials are in `support`.
    pub(super) places: Vec<Vec<u32>>,
}

/// The course of one F4 run, to replay on other systems with the same terms.
///
/// A replay skips all symbolic work and may be over another field. It is as sure as F4 itself:
/// a system that takes another course is refused, not answered wrongly. Learn on a typical system.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Grevlex, Options, PolynomialRing, PrimeField, Trace};
///
/// let ring = PolynomialRing::new(PrimeField::new(32003)?, ["x", "y"], Grevlex)?;
/// let options = Options::new();
/// let (trace, _) = Trace::learn(&ring, &ring.parse_list("x^2 + 3y, x*y + 5")?, &options)?;
/// let other = ring.parse_ideal("x^2 + 7y, x*y + 11")?;
/// assert_eq!(trace.replay(&ring, other.generators(), &options)?, other.groebner_basis()?);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Debug)]
pub struct Trace {
    pub(super) variables: usize,
    order: Order,
    pub(super) generators: Arc<Support>,
    pub(super) recording: Recording,
}

impl Trace {
    /// Runs F4 on the `generators`, and returns its course with their basis.
    pub fn learn<F: Field>(
        ring: &PolynomialRing<F>,
        generators: &[Polynomial<F>],
        options: &Options,
    ) -> Result<(Self, GroebnerBasis<F>)> {
        generators
            .iter()
            .try_for_each(|f| ring.check_same(f.ring()))?;
        let generators = &pack_monic(generators);
        let (trace, basis, statistics) =
            finish(Self::record(ring, generators, Plan::default(), options))?;
        Ok((trace, GroebnerBasis::from_packed(ring, basis, statistics)))
    }

    /// Does what [`run`](super::run) does, and returns its course as well.
    pub(crate) async fn record<F: Field>(
        ring: &PolynomialRing<F>,
        generators: &Packed<F::Element>,
        plan: Plan<'_>,
        options: &Options,
    ) -> Result<(Self, Packed<F::Element>, Statistics)> {
        let mut recording = Recording::default();
        let task = Task::Complete {
            generators,
            plan,
            recording: Some(&mut recording),
        };
        let outcome = job::run(ring, task, options).await?;
        let trace = Self {
            variables: ring.variable_count(),
            order: ring.order().clone(),
            generators: generators.support.clone(),
            recording,
        };
        Ok((trace, outcome.polynomials, outcome.statistics))
    }

    /// The basis of other `generators`, or [`Error::TraceMismatch`].
    pub fn replay<F: Field>(
        &self,
        ring: &PolynomialRing<F>,
        generators: &[Polynomial<F>],
        options: &Options,
    ) -> Result<GroebnerBasis<F>> {
        let polynomials = self.follow(ring, generators, Rigour::Checked, options)?;
        Ok(GroebnerBasis::from_reduced(
            ring,
            polynomials,
            Statistics::of("trace"),
        ))
    }

    /// Members of the ideal of other `generators`, or [`Error::TraceMismatch`]. This is quicker than a
    /// [replay](Self::replay), since it skips whatever reduced to zero. So the members have the leading monomials of
    /// the recorded basis, but they may not be the whole basis.
    #[doc(hidden)]
    pub fn consequences<F: Field>(
        &self,
        ring: &PolynomialRing<F>,
        generators: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Vec<Polynomial<F>>> {
        let is_surveyed = |step: &Step| step.rank == 0 || step.useful_rows.get().is_some();
        let rigour = match self.recording.steps.split_last() {
            Some((_, eliminations)) if !eliminations.iter().all(is_surveyed) => Rigour::Surveying,
            _ => Rigour::Trusting,
        };
        self.follow(ring, generators, rigour, options)
    }

    fn follow<F: Field>(
        &self,
        ring: &PolynomialRing<F>,
        generators: &[Polynomial<F>],
        rigour: Rigour,
        options: &Options,
    ) -> Result<Vec<Polynomial<F>>> {
        generators
            .iter()
            .try_for_each(|f| ring.check_same(f.ring()))?;
        let generators = &pack_monic(generators);
        if ring.variable_count() != self.variables
            || *ring.order() != self.order
            || generators.len() != self.generators.ends.len()
        {
            return Err(Error::TraceMismatch);
        }
        Ok(self.image(ring, generators, rigour, options)?.unpack(ring))
    }

    /// The basis on the recorded support, zeros included.
    pub(crate) fn image<F: Field>(
        &self,
        ring: &PolynomialRing<F>,
        generators: &Packed<F::Element>,
        rigour: Rigour,
        options: &Options,
    ) -> Result<Packed<F::Element>> {
        let replay = Replay {
            trace: self,
            rigour,
            wants_minors: false,
        };
        Ok(finish(job::run(ring, Task::Replay { generators, replay }, options))?.polynomials)
    }

    /// How many coefficients a replay stores.
    pub(crate) fn coefficient_count(&self) -> usize {
        let batches = self.recording.steps.iter().flat_map(|step| &step.batches);
        batches
            .flat_map(|batch| &batch.rules)
            .map(|rule| rule.length)
            .sum()
    }

    /// What a replay depends on, besides its field and its generators.
    pub(super) fn course(&self) -> impl Hash {
        let steps = self.recording.steps.iter();
        let steps: Vec<_> = steps.map(|step| (step.rank, &step.matrix.rows)).collect();
        (self.order.name(), &self.generators, steps)
    }
}
