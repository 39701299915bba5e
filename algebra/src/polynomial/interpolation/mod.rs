//! Sparse interpolation of polynomials that are known only on lines, and only up to a factor on each.
//!
//! That is how a gcd is known, and also the numerator and the denominator of a rational function. The
//! polynomials come in *groups*, and those of one group share the unknown factor.
//!
//! Zippel's method brings in one variable at a time, while the later ones are held at 1. A stage knows the
//! polynomials in the earlier variables, and assumes that the coefficient of each power of the new one has
//! no other monomials. So it needs one line for each term. Every line meets the space of the last stage,
//! and the value there fixes its factor.
//!
//! The assumption holds if the point (1, …, 1) is generic. So the caller first
//! [rescales](Polynomial::rescaled) the variables by a random point.
//!
//! Reference: Zippel, "Probabilistic algorithms for sparse polynomials" (1979).

mod pencil;
mod stage;

use std::ops::Range;

pub(crate) use pencil::{Pencil, random_point};

use self::stage::Stage;
use super::{Polynomial, PolynomialRing};
use crate::error::Result;
use crate::field::GaloisField;
use crate::options::Options;
use crate::parallel;
use crate::random::Random;
use crate::ring::{FiniteField, Ring};
use crate::univariate::{Univariate, UnivariateRing};

/// Polynomials that share a factor. The first is not zero.
pub(crate) type Group<F = GaloisField> = Vec<Polynomial<F>>;

/// All the groups on one line, each up to its factor.
pub(crate) type Line<F = GaloisField> = Vec<Vec<Univariate<<F as Ring>::Element>>>;

/// The polynomials that are to be found.
pub(crate) trait Lines<F: FiniteField = GaloisField> {
    /// Their restrictions to the lines of a `pencil` with these `numbers`, or `None` after an unlucky choice.
    /// Each pencil is asked first for line 0 alone.
    fn restrict(
        &mut self,
        pencil: &Pencil<F>,
        numbers: Range<usize>,
    ) -> Result<Option<Vec<Line<F>>>>;

    /// Tells the groups as they are before the next variable comes in.
    fn note_known(&mut self, _groups: &[Group<F>]) {}
}

/// The groups, each up to a constant factor, or `None` after an unlucky choice. The `ring` has a variable.
pub(crate) fn interpolate<F: FiniteField>(
    ring: &PolynomialRing<F>,
    source: &mut dyn Lines<F>,
    random: &mut Random,
    options: &Options,
) -> Result<Option<Vec<Group<F>>>> {
    let line_ring = UnivariateRing::new(ring.base().clone(), "z");
    let mut groups: Vec<Group<F>> = Vec::new();
    for direction in 0..ring.variable_count() {
        let pencil = Pencil::separating(
            ring.base(),
            direction,
            groups.iter().flatten(),
            random,
            options,
        )?;
        let Some(pencil) = pencil else {
            return Ok(None);
        };
        if direction > 0 {
            source.note_known(&groups);
        }
        let Some(mut lines) = source.restrict(&pencil, 0..1)? else {
            return Ok(None);
        };
        if direction == 0 {
            let in_ring = |group: &Vec<_>| group.iter().map(|f| ring.in_variable(0, f)).collect();
            groups = lines[0].iter().map(in_ring).collect();
            continue;
        }
        let first = Stage {
            ring: &line_ring,
            pencil: &pencil,
            lines: &lines,
            options,
        };
        let mut growing = Vec::new();
        for (number, group) in groups.iter_mut().enumerate() {
            // A group that lacks the new variable is complete as it is.
            if lines[0][number].iter().any(|f| f.degree() > Some(0)) {
                match first.homogenize(number, group) {
                    Some(homogeneous) => *group = homogeneous,
                    None => growing.push(number),
                }
            }
        }
        let members = growing.iter().flat_map(|&group| &groups[group]);
        let Some(most_terms) = members.clone().map(|f| f.terms().len()).max() else {
            continue;
        };
        let words: usize = lines[0]
            .iter()
            .flatten()
            .map(|f| f.coefficients().len() + WORDS_PER_LIST)
            .sum();
        let bytes = (most_terms * words * size_of::<F::Element>()) as f64;
        options.check_memory(format_args!("interpolation on {most_terms} lines"), bytes)?;
        // One line more than is needed checks the assumption.
        let Some(others) = source.restrict(&pencil, 1..most_terms + 1)? else {
            return Ok(None);
        };
        lines.extend(others);

        let stage = Stage {
            ring: &line_ring,
            pencil: &pencil,
            lines: &lines,
            options,
        };
        let steps = most_terms * most_terms * words;
        let grown = parallel::try_map(growing.len(), steps, |i| {
            stage.grow(growing[i], &groups[growing[i]])
        })?;
        for (number, group) in growing.into_iter().zip(grown) {
            let Some(group) = group else {
                return Ok(None);
            };
            groups[number] = group;
        }
    }
    Ok(Some(groups))
}

/// Whether the `groups` are those of the `source`, as one line along each variable tells. The point
/// (1, …, 1) must have had no part in finding them.
pub(crate) fn agree(
    ring: &PolynomialRing<GaloisField>,
    groups: &[Group],
    source: &mut dyn Lines,
) -> Result<bool> {
    let line_ring = UnivariateRing::new(ring.base().clone(), "z");
    for pencil in (0..ring.variable_count()).map(|direction| Pencil::axis(ring.base(), direction)) {
        let fits =
            |(group, on_line): (&Group, &Vec<_>)| pencil.is_first_line(&line_ring, group, on_line);
        if !source
            .restrict(&pencil, 0..1)?
            .is_some_and(|lines| groups.iter().zip(&lines[0]).all(fits))
        {
            return Ok(false);
        }
    }
    Ok(true)
}

/// What a list of coefficients takes in memory besides them.
const WORDS_PER_LIST: usize = 5;
