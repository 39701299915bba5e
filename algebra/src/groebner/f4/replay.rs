//! The replay of a [`Trace`], which does only the arithmetic of the recorded run.

use super::batch::{Row, Tails};
use super::division::Script;
use super::echelon::{Rank, Strategy, echelon_form};
use super::job::Outcome;
use super::minors::entries_in_pivot_columns;
use super::reduce::NumericMatrix;
use super::trace::{Recording, Step, Trace};
use crate::chance::{Chance, Purpose};
use crate::error::{Error, Result};
use crate::field::block::{BlockArithmetic, Element};
use crate::groebner::Statistics;
use crate::options::Options;
use crate::parallel;
use crate::polynomial::packed::{Packed, Support};
use crate::ring::Ring;

/// How much of the recorded run a replay takes on trust.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rigour {
    /// Nothing: each matrix is reduced in full, and must have the rank that it had.
    Checked,
    /// What gave nothing is skipped, and each matrix is left at the rank that it had.
    Trusting,
    /// The same, without combining rows. It notes which rows give that rank, and later replays
    /// reduce those first.
    Surveying,
}

pub(super) struct Replay<'a> {
    pub(super) trace: &'a Trace,
    pub(super) rigour: Rigour,
    /// Whether to give the entries of the [minors](super::minors) too.
    pub(super) wants_minors: bool,
}

impl Replay<'_> {
    pub(super) async fn run<A: BlockArithmetic>(
        &self,
        arithmetic: &A,
        generators: &Packed<Element<A>>,
        options: &Options,
    ) -> Result<Outcome<Element<A>>> {
        let recording = &self.trace.recording;
        let field = arithmetic.field();
        let input = || (field.name(), self.trace.course(), generators);
        let chance = Chance::new(Purpose::RowCombinations, options, input);

        let mut tails = generator_tails(arithmetic, &self.trace.generators, generators)?;
        let mut pivot_entries = Vec::new();
        for (number, step) in (1..).zip(&recording.steps) {
            tails.extend(self.remainders(arithmetic, &step.scripts, &tails, options)?);
            let matrix = NumericMatrix {
                arithmetic,
                layout: &step.matrix,
                rows: &step.matrix.rows,
                tails: &tails,
                options,
            };
            let rows = if number == recording.steps.len() as u64 {
                matrix.remainders().await?
            } else {
                if self.wants_minors && step.rank > 0 {
                    pivot_entries.push(entries_in_pivot_columns(&matrix, step).await?);
                }
                self.echelon_form(matrix, step, number, &chance).await?
            };
            if rows.len() != step.rank {
                return Err(Error::TraceMismatch);
            }
            for batch in &step.batches {
                tails.push(batch.fill(arithmetic, &rows).ok_or(Error::TraceMismatch)?);
            }
        }
        let polynomials = Packed {
            support: recording.support.clone(),
            coefficients: basis_coefficients(arithmetic, recording, &tails)?,
        };
        Ok(Outcome {
            polynomials,
            statistics: Statistics::default(),
            pivot_entries,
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
            if self.rigour != Rigour::Checked && !scripts[i].has_remainder {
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

    /// The echelon form of the `matrix` of a `step`, which has this `number`.
    async fn echelon_form<A: BlockArithmetic>(
        &self,
        matrix: NumericMatrix<'_, A>,
        step: &Step,
        number: u64,
        chance: &Chance<'_>,
    ) -> Result<Vec<Row<A::Scalar>>> {
        if self.rigour != Rigour::Checked && step.rank == 0 {
            return Ok(Vec::new());
        }
        let mut strategy = Strategy::within_error_bound(&matrix, number);
        let mut rank = Rank {
            most: step.rank,
            expected: step.rank,
            useful_rows: step.useful_rows.get().map_or(&[], Vec::as_slice),
        };
        match self.rigour {
            Rigour::Checked => {
                rank.most = usize::MAX;
                // One block of combinations both finds and checks a low rank.
                if step.rank < A::LANES {
                    rank.useful_rows = &[];
                }
            }
            Rigour::Surveying => strategy = Strategy::EveryRow,
            Rigour::Trusting => {}
        }
        let form = echelon_form(&matrix, strategy, rank, number, chance).await?;
        if let Some(useful) = form.useful_rows.filter(|useful| useful.len() == step.rank) {
            step.useful_rows.get_or_init(|| useful);
        }
        Ok(form.rows)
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
