//! A job for F4, and the choice of the block arithmetic on which it runs.
//!
//! Rust compiles generic code anew in every crate that uses it, and F4 is large. So the jobs of the
//! built-in fields pass through a few functions that are not generic, and are compiled once, here.

use std::any::Any;
use std::cell::OnceCell;
use std::hash::Hash;

use num_rational::BigRational;

use super::engine::Engine;
use super::guide::Guide;
use super::replay::Replay;
use super::trace::Recording;
use super::{Plan, complete};
use crate::chance::{Chance, Purpose};
use crate::error::Result;
use crate::field::block::{BlockArithmetic, ChannelBlocks, ScalarBlocks, WordSizedBlocks};
use crate::field::{LargePrimeField, PrimeBundle, Rationals, Residue};
use crate::groebner::{GroebnerBasis, Statistics};
use crate::kernel::bundles::Residues;
use crate::options::Options;
use crate::order::Order;
use crate::polynomial::PolynomialRing;
use crate::polynomial::packed::Packed;
use crate::race::Pausable;
use crate::ring::{BuiltIn, Field, Internal, Ring, cast, cast_ref, recognize, transfer};

/// What is asked of F4, over a field whose elements are `E`.
pub(super) enum Task<'a, E> {
    /// The reduced basis of monic generators.
    Complete {
        generators: &'a Packed<E>,
        plan: Plan<'a>,
        recording: Option<&'a mut Recording>,
    },
    /// The same, by the course of an earlier run.
    Replay {
        generators: &'a Packed<E>,
        replay: Replay<'a>,
    },
    /// The reduced form of a minimal, monic basis.
    Interreduce { basis: &'a Packed<E> },
    NormalForms {
        basis: &'a Packed<E>,
        polynomials: &'a Packed<E>,
    },
}

pub(super) struct Outcome<E> {
    pub(super) polynomials: Packed<E>,
    pub(super) statistics: Statistics,
    /// For each step of a replay that wants its [minors](super::minors), their entries.
    pub(super) pivot_entries: Vec<Vec<E>>,
}

impl<E> Outcome<E> {
    pub(super) fn into_basis<F: Field<Element = E>>(
        self,
        ring: &PolynomialRing<F>,
    ) -> GroebnerBasis<F> {
        GroebnerBasis::from_packed(ring, self.polynomials, self.statistics)
    }
}

struct Job<'a, E> {
    task: Task<'a, E>,
    variables: usize,
    order: &'a Order,
    options: &'a Options,
}

/// Does the `task` on the fastest block arithmetic of the ring's field.
pub(super) fn run<'a, F: Field>(
    ring: &'a PolynomialRing<F>,
    task: Task<'a, F::Element>,
    options: &'a Options,
) -> Pausable<'a, Outcome<F::Element>> {
    let field = ring.base();
    let job = Job {
        task,
        variables: ring.variable_count(),
        order: ring.order(),
        options,
    };
    // The conditions are constants, so the branches that are not taken are not compiled. In an `async` function they
    // would be, since it can resume in any of them.
    if const { BuiltIn::Rationals.is::<F>() } {
        cast_later(run_over_rationals(job.with_polynomials(|p| cast_ref(p))))
    } else if const { BuiltIn::Bundle.is::<F>() } {
        cast_later(run_over_bundle(
            cast_ref(field),
            job.with_polynomials(|p| cast_ref(p)),
        ))
    } else if const { BuiltIn::WordSized.is::<F>() } {
        cast_later(run_over_word_sized_field(
            field,
            job.with_polynomials(|p| cast_ref(p)),
        ))
    } else if const { BuiltIn::LargePrime.is::<F>() } {
        cast_later(run_over_large_prime(
            cast_ref(field),
            job.with_polynomials(|p| cast_ref(p)),
        ))
    } else if const { BuiltIn::Wide.is::<F>() }
        && let Some(field) = recognize(field)
    {
        Box::pin(run_unwrapped::<F>(field, job))
    } else {
        Box::pin(run_on_scalars(field, job))
    }
}

/// The `computation`, whose result is [cast] when it arrives.
fn cast_later<'a, T: Any, U: Any>(computation: Pausable<'a, T>) -> Pausable<'a, U> {
    Box::pin(async { cast(computation.await) })
}

/// Does the `job` in a `field` that has no block arithmetic of its own.
async fn run_on_scalars<F: Field>(
    field: &F,
    job: Job<'_, F::Element>,
) -> Result<Outcome<F::Element>> {
    let outcome = job.run(ScalarBlocks::new(field.clone())).await?;
    for c in &outcome.polynomials.coefficients {
        field.check_size(c, Internal)?;
    }
    Ok(outcome)
}

/// Does the `job` in the `field` that `F` wraps.
async fn run_unwrapped<F: Field>(
    field: &LargePrimeField,
    job: Job<'_, F::Element>,
) -> Result<Outcome<F::Element>> {
    // A task has at most two lists of polynomials.
    let copies = [OnceCell::new(), OnceCell::new()];
    let mut unused = copies.iter();
    let job = job.with_polynomials(|polynomials| {
        let copy = unused.next().expect("there is room for each list");
        copy.get_or_init(|| polynomials.map(transfer::<F, LargePrimeField>))
    });
    let outcome = run_over_large_prime(field, job).await?;
    Ok(Outcome {
        polynomials: outcome.polynomials.map(transfer::<LargePrimeField, F>),
        statistics: outcome.statistics,
        pivot_entries: Vec::new(),
    })
}

#[inline(never)]
fn run_over_large_prime<'a>(
    field: &LargePrimeField,
    job: Job<'a, Residue>,
) -> Pausable<'a, Outcome<Residue>> {
    Box::pin(job.run(ChannelBlocks::new(field.clone())))
}

#[inline(never)]
fn run_over_rationals(job: Job<'_, BigRational>) -> Pausable<'_, Outcome<BigRational>> {
    Box::pin(job.run(ScalarBlocks::new(Rationals)))
}

#[inline(never)]
fn run_over_bundle<'a>(
    bundle: &PrimeBundle,
    job: Job<'a, Residues>,
) -> Pausable<'a, Outcome<Residues>> {
    Box::pin(job.run(bundle.clone()))
}

#[inline(never)]
fn run_over_word_sized_field<'a>(field: &dyn Any, job: Job<'a, u64>) -> Pausable<'a, Outcome<u64>> {
    match WordSizedBlocks::of(field) {
        WordSizedBlocks::Bits(arithmetic) => Box::pin(job.run(arithmetic)),
        WordSizedBlocks::Bytes(arithmetic) => Box::pin(job.run(arithmetic)),
        WordSizedBlocks::Words(arithmetic) => Box::pin(job.run(arithmetic)),
        WordSizedBlocks::LongWords(arithmetic) => Box::pin(job.run(arithmetic)),
        WordSizedBlocks::Scalars(arithmetic) => Box::pin(job.run(arithmetic)),
    }
}

impl<'a, E: Any + Clone + Hash + Sync> Job<'a, E> {
    async fn run<A: BlockArithmetic<Field: Ring<Element = E>>>(
        self,
        arithmetic: A,
    ) -> Result<Outcome<E>> {
        let start = || Engine::new(&arithmetic, self.variables, self.order, self.options);
        let mut statistics = Statistics::default();
        let polynomials = match self.task {
            Task::Complete {
                generators,
                plan,
                recording,
            } => {
                let field = arithmetic.field();
                let input = || (field.name(), self.order.name(), generators);
                let chance = Chance::new(Purpose::RowCombinations, self.options, input);
                let mut engine = start();
                engine.recording = recording;
                engine.sifts = plan.sifts;
                engine.guide = plan.series.map(|series| Guide::new(series, self.variables));
                complete(&mut engine, generators, plan.watcher, &chance).await?;
                if let Some(order) = plan.affine_order {
                    engine.dehomogenize(order)?;
                }
                statistics = Statistics::of("f4").then(&engine.statistics);
                engine.into_reduced_basis(plan.dropped).await?
            }
            Task::Replay { generators, replay } => {
                return replay.run(&arithmetic, generators, self.options).await;
            }
            Task::Interreduce { basis } => start().with_basis(basis)?.into_reduced_basis(0).await?,
            Task::NormalForms { basis, polynomials } => {
                start().with_basis(basis)?.normal_forms(polynomials).await?
            }
        };
        Ok(Outcome {
            polynomials,
            statistics,
            pivot_entries: Vec::new(),
        })
    }

    /// The same job on the polynomials that `convert` gives.
    fn with_polynomials<T>(
        self,
        mut convert: impl FnMut(&'a Packed<E>) -> &'a Packed<T>,
    ) -> Job<'a, T> {
        let task = match self.task {
            Task::Complete {
                generators,
                plan,
                recording,
            } => Task::Complete {
                generators: convert(generators),
                plan,
                recording,
            },
            Task::Replay { generators, replay } => Task::Replay {
                generators: convert(generators),
                replay,
            },
            Task::Interreduce { basis } => Task::Interreduce {
                basis: convert(basis),
            },
            Task::NormalForms { basis, polynomials } => Task::NormalForms {
                basis: convert(basis),
                polynomials: convert(polynomials),
            },
        };
        Job {
            task,
            variables: self.variables,
            order: self.order,
            options: self.options,
        }
    }
}
