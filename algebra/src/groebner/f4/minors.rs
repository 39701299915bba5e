//! The determinants by which a replay divides.
//!
//! The new elements of a step are its reduced rows times the inverse of a square matrix: that of some
//! independent rows in the pivot columns. Suppose that the coefficients depend on parameters. At values
//! where none of these *minors* vanishes, each new element is defined and lies in the ideal. What reduced
//! to zero still does. So the whole run holds there.

use std::cmp::Reverse;

use itertools::Itertools;

use super::job::{self, Task};
use super::matrix::Multiple;
use super::reduce::NumericMatrix;
use super::replay::{Replay, Rigour};
use super::trace::{Step, Trace};
use crate::error::{Error, Result};
use crate::field::block::{BlockArithmetic, Element};
use crate::linear::Matrix;
use crate::options::Options;
use crate::polynomial::PolynomialRing;
use crate::polynomial::packed::Packed;
use crate::race::finish;
use crate::ring::{Field, Ring};
use crate::sort;

/// Some polynomials, and the minors that were met on the way to them.
pub(crate) type WithMinors<E> = (Packed<E>, Vec<E>);

impl Step {
    /// The rows of the minor, or all the rows until those are chosen.
    fn candidate_rows(&self) -> &[Multiple] {
        self.minor_rows.get().unwrap_or(&self.matrix.rows)
    }
}

/// The entries in the pivot columns of each candidate row of a `step`, once it is reduced.
pub(super) async fn entries_in_pivot_columns<A: BlockArithmetic>(
    matrix: &NumericMatrix<'_, A>,
    step: &Step,
) -> Result<Vec<Element<A>>> {
    let arithmetic = matrix.arithmetic;
    let rules = step.batches.iter().flat_map(|batch| &batch.rules);
    let candidates = NumericMatrix {
        rows: step.candidate_rows(),
        ..*matrix
    };
    let mut entries = Vec::new();
    for row in candidates.remainders().await? {
        entries.extend(
            rules
                .clone()
                .map(|rule| match row.columns.binary_search(&rule.lead) {
                    Ok(place) => arithmetic.to_element(&row.values[place]),
                    Err(_) => arithmetic.field().zero(),
                }),
        );
    }
    Ok(entries)
}

impl Trace {
    /// The [image](Self::image) of monic `generators`, and the minor of each step that gave something. The
    /// minors are those of the generators as they were, with these leading coefficients.
    ///
    /// The first call chooses the rows, and must not run beside another.
    pub(crate) fn image_with_minors<F: Field>(
        &self,
        ring: &PolynomialRing<F>,
        generators: &Packed<F::Element>,
        leading_coefficients: &[F::Element],
        rigour: Rigour,
        options: &Options,
    ) -> Result<WithMinors<F::Element>> {
        let field = ring.base();
        let replay = Replay {
            trace: self,
            rigour,
            wants_minors: true,
        };
        let outcome = finish(job::run(ring, Task::Replay { generators, replay }, options))?;
        let mut pivot_entries = outcome.pivot_entries.iter();
        // For each batch, the generator that it is, or that it is the remainder of.
        let mut origins = (0..generators.len()).map(Some).collect_vec();
        let mut minors = Vec::new();
        for step in &self.recording.steps {
            for script in &step.scripts {
                origins.push(origins[script.dividend.0.batch as usize]);
            }
            if step.rank > 0
                && let Some(entries) = pivot_entries.next()
            {
                let mut minor = minor(field, step, entries, |row| {
                    origins[row.rule(&step.matrix.groups).batch as usize]
                })?;
                for &row in step.candidate_rows() {
                    if let Some(generator) = origins[row.rule(&step.matrix.groups).batch as usize] {
                        minor = field.mul(&minor, &leading_coefficients[generator]);
                    }
                }
                minors.push(minor);
            }
            origins.extend(step.batches.iter().map(|_| None));
        }
        Ok((outcome.polynomials, minors))
    }
}

/// The minor of a `step`, from the `entries` of its candidate rows.
fn minor<F: Field>(
    field: &F,
    step: &Step,
    entries: &[F::Element],
    origin: impl Fn(Multiple) -> Option<usize>,
) -> Result<F::Element> {
    let entry = |row: usize, column: usize| entries[row * step.rank + column].clone();
    let mut rows = (0..step.rank).collect_vec();
    if step.minor_rows.get().is_none() {
        let all = &step.matrix.rows;
        // Generators and early elements have the simplest coefficients.
        let age = |&row: &usize| {
            (
                Reverse(origin(all[row]).is_some()),
                all[row].rule(&step.matrix.groups).batch,
            )
        };
        let ranked = sort::collect_by_key(0..all.len(), age);
        let transpose = Matrix::from_fn(field.clone(), step.rank, all.len(), |column, row| {
            entry(ranked[row], column)
        });
        let (_, independent) = transpose.echelon_form();
        if independent.len() < step.rank {
            return Err(Error::TraceMismatch);
        }
        rows = independent.iter().map(|&place| ranked[place]).collect();
        step.minor_rows
            .get_or_init(|| rows.iter().map(|&row| all[row]).collect());
    }
    Matrix::from_fn(field.clone(), step.rank, step.rank, |row, column| {
        entry(rows[row], column)
    })
    .determinant()
}
