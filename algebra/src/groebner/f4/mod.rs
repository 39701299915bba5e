//! Faugère's F4, which computes a Gröbner basis by reducing many S-polynomials at once, as the rows of
//! one matrix.
//!
//! Each round of [`complete`] takes the critical pairs of lowest degree. Symbolic preprocessing lays out
//! a matrix whose columns are monomials: the two halves of each pair are its *rows*, and it has a
//! *reducer*, a multiple of a basis element, for every column that the basis can reduce. The reducers
//! clear their columns in the rows, and what is left on the other, *free* columns is put in echelon form.
//! The non-zero rows of that are the new elements of the basis.
//!
//! The steps are `async` so that a run can pause for its rivals in a [race](crate::race).
//!
//! Unlike a textbook's, the columns are numbered from the smallest monomial up. These terms recur:
//!
//! - A *rule* `lead → tail` is a monic polynomial `lead − tail`.
//! - A *batch* is a set of rules that share one list of monomials, and are stored densely.
//! - A *group* is one batch times one monomial, its *multiplier*. It shares one list of columns.
//! - A *block* is the few rows that one thread reduces at once. Each row has a *lane* of the block.
//! - A *panel* is what a block adds to the echelon form: its independent rows.
//!
//! | file | holds |
//! |---|---|
//! | `engine.rs` | the state of a run, and the steps of the loop |
//! | `batch.rs`, `cluster.rs` | rules and batches, and the sorting of new rules into batches |
//! | `preprocess.rs`, `matrix.rs` | symbolic preprocessing, and the matrix that it lays out |
//! | `schedule.rs`, `reduce.rs` | the sweep that reduces a block |
//! | `echelon.rs`, `panel.rs` | the echelon form of the reduced blocks |
//! | `sparse/` | the same one row at a time, where a row meets few of the reducers |
//! | `results.rs` | the reduced basis and normal forms, copied out of a run |
//! | `rows.rs`, `division.rs` | dividing rows one by one, where they share too little for a matrix |
//! | `guide.rs` | the pairs that a known Hilbert series makes needless |
//! | `trace.rs`, `replay.rs` | recording a run, and replaying it with other coefficients |
//! | `formula.rs` | a replay cut down to the arithmetic that one solution needs |
//! | `minors.rs` | the determinants by which a replay divides |
//! | `round.rs` | what observers are told of each round |
//! | `job.rs` | the choice of block arithmetic for a field |
//!
//! Reference: Faugère, "A new efficient algorithm for computing Gröbner bases (F4)", 1999.

mod batch;
mod cluster;
mod division;
mod echelon;
mod engine;
mod formula;
mod guide;
mod job;
mod matrix;
mod minors;
mod panel;
mod preprocess;
mod reduce;
mod replay;
mod results;
mod round;
mod rows;
mod schedule;
mod sparse;
mod trace;

use std::cell::RefCell;

use engine::Engine;
pub use formula::Formula;
use hashbrown::HashSet;
use job::Task;
pub(crate) use minors::WithMinors;
pub(crate) use replay::Rigour;
use round::Round;
pub use trace::Trace;

use super::buchberger::minimize;
use super::{GroebnerBasis, Statistics};
use crate::chance::Chance;
use crate::error::Result;
use crate::field::block::{BlockArithmetic, Element};
use crate::monomial::{HilbertSeries, Monomial};
use crate::options::Options;
use crate::order::Order;
use crate::polynomial::packed::Packed;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::race::finish;
use crate::ring::Field;

/// What a run knows beforehand, and what it is to give. By default that is the whole reduced basis.
#[derive(Clone, Copy, Default)]
pub(crate) struct Plan<'a> {
    /// The generators are homogeneous, and their leading ideal has the numerator of this series.
    pub(crate) series: Option<&'a HilbertSeries>,
    /// The generators are homogeneous, and the last variable is set to 1 in the end. That leaves
    /// this order.
    pub(crate) affine_order: Option<&'a Order>,
    /// The order eliminates this many leading variables, and only elements that lack them are wanted.
    pub(crate) dropped: usize,
    pub(crate) watcher: Option<Watcher<'a>>,
    /// The run only serves to [sift](needed_leads) the generators.
    pub(crate) sifts: bool,
}

/// It is shown each leading monomial that a run finds, and may end the run with an error.
pub(crate) type Watcher<'a> = &'a dyn Fn(Monomial) -> Result<()>;

/// The main loop. It leaves a Gröbner basis of the monic `generators` in the `engine`.
async fn complete<A: BlockArithmetic>(
    engine: &mut Engine<'_, A>,
    generators: &Packed<Element<A>>,
    watcher: Option<Watcher<'_>>,
    chance: &Chance<'_>,
) -> Result<()> {
    engine.queue_generators(generators)?;
    while let Some(selection) = engine.select_lowest_degree() {
        let mut matrix = engine.symbolic_preprocessing(&selection).await?;
        let form = engine.echelon_form(&mut matrix, chance).await?;
        let round = Round::new(&selection, &matrix, form.rows.len());
        engine.add_to_basis(matrix, form, selection.degree)?;
        let watcher = watcher.filter(|_| !engine.sifts || selection.pairs.is_empty());
        round.report(&engine.pairs, watcher, engine.options)?;
        engine.report_progress()?;
    }
    engine.options.report_yield(0.0);
    Ok(())
}

/// What the `plan` asks for, from monic `generators` in `ring`, with the work that it took.
pub(crate) async fn run<F: Field>(
    ring: &PolynomialRing<F>,
    generators: &Packed<F::Element>,
    plan: Plan<'_>,
    options: &Options,
) -> Result<(Packed<F::Element>, Statistics)> {
    let task = Task::Complete {
        generators,
        plan,
        recording: None,
    };
    let outcome = job::run(ring, task, options).await?;
    Ok((outcome.polynomials, outcome.statistics))
}

/// Shows the `watcher` monomials that generate the leading ideal of the `generators`, as they are found.
pub(crate) fn watch_leads<F: Field>(
    ring: &PolynomialRing<F>,
    generators: &[Polynomial<F>],
    watcher: Watcher<'_>,
    options: &Options,
) -> Result<()> {
    let plan = Plan {
        // No element is wanted, so no tail is reduced.
        dropped: ring.variable_count(),
        watcher: Some(watcher),
        ..Plan::default()
    };
    finish(run(ring, &pack_monic(generators), plan, options)).map(drop)
}

/// The leading monomials of some elements of a reduced `basis` that generate all the others. The order must be
/// graded. If the elements are homogeneous, no fewer would do.
///
/// The elements enter a run by degree, each after the pairs of its degree, unless its lead is reducible by then.
pub(crate) fn needed_leads<F: Field>(
    ring: &PolynomialRing<F>,
    basis: &[Polynomial<F>],
    options: &Options,
) -> Result<HashSet<Monomial>> {
    let needed = RefCell::new(HashSet::new());
    let watcher = |lead| {
        needed.borrow_mut().insert(lead);
        Ok(())
    };
    let plan = Plan {
        dropped: ring.variable_count(),
        watcher: Some(&watcher),
        sifts: true,
        ..Plan::default()
    };
    finish(run(
        ring,
        &Packed::new(basis),
        plan,
        &options.without_steps(),
    ))?;
    Ok(needed.into_inner())
}

/// The reduced basis, from any Gröbner basis.
pub(crate) fn interreduce<F: Field>(
    ring: &PolynomialRing<F>,
    basis: Vec<Polynomial<F>>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let task = Task::Interreduce {
        basis: &Packed::new(&minimize(basis)),
    };
    Ok(finish(job::run(ring, task, options))?.into_basis(ring))
}

/// The normal forms of the `polynomials`, all from one matrix.
pub(crate) fn normal_forms<F: Field>(
    basis: &GroebnerBasis<F>,
    polynomials: &Packed<F::Element>,
    options: &Options,
) -> Result<Packed<F::Element>> {
    remainders(basis.ring(), basis.packed(), polynomials, options)
}

/// The same for a monic `basis` that need not be a Gröbner basis. No lead of it may divide another.
pub(crate) fn remainders<F: Field>(
    ring: &PolynomialRing<F>,
    basis: &Packed<F::Element>,
    polynomials: &Packed<F::Element>,
    options: &Options,
) -> Result<Packed<F::Element>> {
    let task = Task::NormalForms { basis, polynomials };
    Ok(finish(job::run(ring, task, options))?.polynomials)
}

/// The generators that are not zero, each made monic.
pub(crate) fn pack_monic<F: Field>(generators: &[Polynomial<F>]) -> Packed<F::Element> {
    let nonzero = generators.iter().filter(|f| !f.is_zero());
    Packed::new(&nonzero.map(Polynomial::monic).collect::<Vec<_>>())
}
