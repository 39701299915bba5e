//! A module in fewer variables that has the same Betti table.
//!
//! Random linear forms in k variables take the place of all n. That divides the module by n − k linear forms, and keeps
//! its table if they are a regular sequence, which they are exactly if the numerator of the Hilbert series stays. So
//! chance decides only the speed. The new coordinates are generic too, which makes the frame as short as it can be.
//!
//! The section is dense where the module may be sparse, and either can be a hundred times faster. So the two race.
//!
//! Reference: Bruns and Herzog, "Cohen–Macaulay Rings" (1993), section 1.1 and chapter 4.

use itertools::Itertools;

use super::{BettiTable, ranks};
use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::groebner::f4::{self, Plan};
use crate::ideal::PolynomialIdeal;
use crate::monomial::{HilbertSeries, Monomial, degree};
use crate::options::Options;
use crate::race::{Runner, finish, race};
use crate::random::Random;
use crate::ring::{BuiltIn, Field, Internal};

/// The module as given has this many steps to itself, in which the section would gain little.
const HEAD_START: usize = 10_000_000;

/// The cost of a product of two terms, in steps of about a nanosecond, and the memory of a term.
const STEPS_PER_PRODUCT: f64 = 50.0;
const BYTES_PER_TERM: f64 = 200.0;

/// The Betti table of the quotient by homogeneous `generators` under grevlex, whose positions have these `shifts`.
pub(super) fn betti_table<F: Field>(
    generators: &PolynomialIdeal<F>,
    shifts: &[i64],
    options: &Options,
) -> Result<BettiTable> {
    let basis = generators.groebner_basis_with(options)?;
    // The condition is a constant, so the race is compiled only for the fields in which dense rows are cheap.
    if const { !BuiltIn::WordSized.is::<F>() } {
        return finish(ranks::betti_table(&basis, shifts, options));
    }
    let as_given = async |options: &Options| ranks::betti_table(&basis, shifts, options).await;
    let by_section = async |options: &Options| {
        options.spend(HEAD_START);
        options.pause().await?;
        match smallest_section(generators, &basis, options).await? {
            Some(section) => ranks::betti_table(&section, shifts, options)
                .await
                .map(Some),
            None => Ok(None),
        }
    };
    finish(race(
        vec![
            Runner::new(options, as_given),
            Runner::attempting(options, by_section),
        ],
        options,
    ))
}

/// The basis of the section in the fewest variables that keeps the series of the `basis`. A small field may have none.
async fn smallest_section<F: Field>(
    generators: &PolynomialIdeal<F>,
    basis: &GroebnerBasis<F>,
    options: &Options,
) -> Result<Option<GroebnerBasis<F>>> {
    let ring = basis.ring();
    let Some(sampler) = ring.base().sampler(Internal) else {
        return Ok(None);
    };
    let series = basis.hilbert_series(options)?;
    let count = ring.variable_count();
    let first = ring.order().position_variables();
    let mut random = Random::from_seed(options.seed());
    for kept in least_variables(&series, count, first)..=count - first {
        for f in generators.generators() {
            // The work is counted first, so that the other runner has its turn before a hopeless expansion starts.
            let term_count = monomial_count(
                kept,
                f.monomials()
                    .map(|m| degree(&m[first..]))
                    .max()
                    .unwrap_or(0),
            );
            options.check_memory("a section", BYTES_PER_TERM * term_count)?;
            options
                .spend((STEPS_PER_PRODUCT * term_count * (kept * f.terms().len()) as f64) as usize);
            options.pause().await?;
        }
        let mut images = (0..first)
            .map(|variable| ring.variable(variable))
            .collect_vec();
        for _ in first..count {
            let term = |variable| {
                (
                    Monomial::variable(count, variable),
                    (sampler.draw)(ring.base(), &mut random),
                )
            };
            images.push(ring.collect((first..first + kept).map(term)));
        }
        let cut: Vec<_> = generators
            .generators()
            .iter()
            .map(|f| f.substitute(&images, ring, options))
            .try_collect()?;
        let (packed, statistics) = f4::run(
            ring,
            &f4::pack_monic(&cut),
            Plan::default(),
            &options.without_steps(),
        )
        .await?;
        let section = GroebnerBasis::from_packed(ring, packed, statistics);
        if section.hilbert_series(options)? == series {
            return Ok(Some(section));
        }
    }
    Ok(None)
}

/// No section has fewer variables than the codimension. The `series` is in `count` variables, of which the `first` few
/// hold positions. It then shows no codimension, and the search starts from one variable.
fn least_variables(series: &HilbertSeries, count: usize, first: usize) -> usize {
    match series.dimension() {
        Some(dimension) if first == 0 => count - dimension,
        _ => 1,
    }
}

/// The number of monomials of this `degree` in this many `variables`.
fn monomial_count(variables: usize, degree: u64) -> f64 {
    (1..variables)
        .map(|i| (degree as f64 + i as f64) / i as f64)
        .product()
}
