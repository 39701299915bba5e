//! Recording the matrices of one run of F4, and replaying them with other coefficients.
//!
//! Systems with the same terms nearly always lead to matrices with the same layout and the same pivots.
//! A replay therefore does only the arithmetic: it has no pairs, no monomials and no symbolic
//! preprocessing. It checks as it goes that each matrix gives rows of the recorded form.
//!
//! Reference: Traverso, "Gröbner trace algorithms", 1988.

use std::hash::Hash;
use std::sync::Arc;

use super::batch::{Batch, Row, RuleId, Tails};
use super::division::Script;
use super::echelon::{Strategy, echelon_form};
use super::job::{self, Task};
use super::matrix::SymbolicMatrix;
use super::reduce::NumericMatrix;
use super::{Plan, pack_monic};
use crate::chance::{Chance, Purpose};
use crate::error::{Error, Result};
use crate::field::block::{BlockArithmetic, Element};
use crate::groebner::{GroebnerBasis, Statistics};
use crate::options::Options;
use crate::order::Order;
use crate::parallel;
use crate::polynomial::packed::{Packed, Support};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::race::finish;
use crate::ring::{Field, Ring};

/// One matrix of a run, and what it gave.
#[derive(Debug)]
pub(super) struct Step {
    /// The divisions whose remainders are rows of the matrix.
    pub(super) scripts: Vec<Script>,
    pub(super) matrix: SymbolicMatrix,
    /// Their monomials are named by free column.
    pub(super) batches: Vec<Batch>,
    pub(super) rank: usize,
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
    variables: usize,
    order: Order,
    generators: Arc<Support>,
    recording: Recording,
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
        let polynomials = self.image(ring, generators, true, options)?.unpack(ring);
        Ok(GroebnerBasis::from_reduced(
            ring,
            polynomials,
            Statistics::of("trace"),
        ))
    }

    /// The basis on the recorded support, zeros included. Unless `is_checked`, rows that reduced to
    /// zero are trusted to do so again.
    pub(crate) fn image<F: Field>(
        &self,
        ring: &PolynomialRing<F>,
        generators: &Packed<F::Element>,
        is_checked: bool,
        options: &Options,
    ) -> Result<Packed<F::Element>> {
        let replay = Replay {
            trace: self,
            is_checked,
        };
        Ok(finish(job::run(ring, Task::Replay { generators, replay }, options))?.polynomials)
    }

    /// What a replay depends on, besides its field and its generators.
    fn course(&self) -> impl Hash {
        let steps = self.recording.steps.iter();
        let steps: Vec<_> = steps.map(|step| (step.rank, &step.matrix.rows)).collect();
        (self.order.name(), &self.generators, steps)
    }
}

pub(super) struct Replay<'a> {
    trace: &'a Trace,
    is_checked: bool,
}

impl Replay<'_> {
    pub(super) async fn run<A: BlockArithmetic>(
        &self,
        arithmetic: &A,
        generators: &Packed<Element<A>>,
        options: &Options,
    ) -> Result<Packed<Element<A>>> {
        let recording = &self.trace.recording;
        let field = arithmetic.field();
        let input = || (field.name(), self.trace.course(), generators);
        let chance = Chance::new(Purpose::RowCombinations, options, input);

        let mut tails = generator_tails(arithmetic, &self.trace.generators, generators)?;
        for (number, step) in (1..).zip(&recording.steps) {
            tails.extend(self.remainders(arithmetic, &step.scripts, &tails, options)?);
            let matrix = NumericMatrix {
                arithmetic,
                layout: &step.matrix,
                tails: &tails,
                options,
            };
            let rows = if number == recording.steps.len() as u64 {
                matrix.remainders().await?
            } else {
                self.echelon_form(&matrix, step.rank, number, &chance)
                    .await?
            };
            if rows.len() != step.rank {
                return Err(Error::TraceMismatch);
            }
            for batch in &step.batches {
                tails.push(batch.fill(arithmetic, &rows).ok_or(Error::TraceMismatch)?);
            }
        }
        Ok(Packed {
            support: recording.support.clone(),
            coefficients: basis_coefficients(arithmetic, recording, &tails)?,
        })
    }

    /// The tails that the `scripts` give. An unchecked replay skips those that gave zero.
    fn remainders<A: BlockArithmetic>(
        &self,
        arithmetic: &A,
        scripts: &[Script],
        tails: &[Tails<A::Scalar>],
        options: &Options,
    ) -> Result<Vec<Tails<A::Scalar>>> {
        let steps = scripts.iter().map(Script::replay_steps).sum();
        parallel::try_map(scripts.len(), steps, |i| {
            if !self.is_checked && !scripts[i].has_remainder {
                return Ok(vec![Box::default()]);
            }
            options.check()?;
            Ok(vec![
                scripts[i]
                    .replay(arithmetic, tails)
                    .ok_or(Error::TraceMismatch)?,
            ])
        })
    }

    /// The echelon form of matrix `number`. An unchecked replay stops at the recorded `rank`.
    async fn echelon_form<A: BlockArithmetic>(
        &self,
        matrix: &NumericMatrix<'_, A>,
        rank: usize,
        number: u64,
        chance: &Chance<'_>,
    ) -> Result<Vec<Row<A::Scalar>>> {
        if !self.is_checked && rank == 0 {
            return Ok(Vec::new());
        }
        let strategy = Strategy::within_error_bound(matrix, number);
        let most_rank = if self.is_checked { usize::MAX } else { rank };
        echelon_form(matrix, strategy, most_rank, rank, number, chance).await
    }
}

/// The tails of the `generators` on the `recorded` support. They must have its leads and no other terms.
fn generator_tails<A: BlockArithmetic>(
    arithmetic: &A,
    recorded: &Support,
    generators: &Packed<Element<A>>,
) -> Result<Vec<Tails<A::Scalar>>> {
    let field = arithmetic.field();
    let mut tails = Vec::new();
    for row in 0..generators.len() {
        let places = &recorded.terms[recorded.range(row)][1..];
        let mut terms = generators.terms(row).skip(1).peekable();
        let mut tail = Vec::with_capacity(places.len());
        for &place in places {
            let expected = &recorded.monomials[place as usize];
            tail.push(match terms.next_if(|&(monomial, _)| monomial == expected) {
                Some((_, c)) => arithmetic.to_scalar(&field.neg(c)),
                None => arithmetic.zero_scalar(),
            });
        }
        if terms.next().is_some() || generators.support.lead(row) != recorded.lead(row) {
            return Err(Error::TraceMismatch);
        }
        tail.reverse();
        tails.push(vec![tail.into()]);
    }
    Ok(tails)
}

/// The coefficients of the basis on the recorded support. It must have no other terms.
fn basis_coefficients<A: BlockArithmetic>(
    arithmetic: &A,
    recording: &Recording,
    tails: &[Tails<A::Scalar>],
) -> Result<Vec<Element<A>>> {
    let field = arithmetic.field();
    let support = &recording.support;
    let mut coefficients = Vec::with_capacity(support.terms.len());
    for (rule, &end) in recording.basis.iter().zip(&support.ends) {
        coefficients.push(field.one());
        let places = &recording.places[rule.batch as usize];
        for (place, c) in places.iter().zip(rule.tail(tails)).rev() {
            let c = field.neg(&arithmetic.to_element(c));
            let next_recorded = support.terms[..end].get(coefficients.len());
            if next_recorded == Some(place) {
                coefficients.push(c);
            } else if !field.is_zero(&c) {
                return Err(Error::TraceMismatch);
            }
        }
    }
    Ok(coefficients)
}
