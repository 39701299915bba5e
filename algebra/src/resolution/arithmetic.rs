//! The two numerical steps of a resolution, behind one trait, so that only they are compiled for each block arithmetic.

use std::any::Any;

use super::layout::{Division, Layout};
use super::pivots::{Elimination, Pivot, find_pivots};
use super::sweep::sweep;
use crate::field::block::{BlockArithmetic, Element, ScalarBlocks, WordSizedBlocks};
use crate::options::Options;
use crate::race::Pausable;
use crate::ring::{BuiltIn, Field, cast};

/// The non-zero entries of a row.
pub(super) struct Row<E> {
    pub(super) columns: Vec<u32>,
    pub(super) values: Vec<E>,
}

impl<E> Row<E> {
    pub(super) fn new() -> Self {
        Self {
            columns: Vec::new(),
            values: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, column: u32, value: E) {
        self.columns.push(column);
        self.values.push(value);
    }
}

pub(super) trait Arithmetic<E> {
    /// Does a `division` whose sums have these `coefficients`. For each dividend, it gives the value that each of the
    /// `wanted` columns has when its turn comes: a term of the quotient if it has a reducer, or else of the remainder.
    fn divide<'a>(
        &'a self,
        division: &'a Division<'a>,
        layout: Layout,
        coefficients: &'a [&'a [E]],
        wanted: &'a [bool],
        options: &'a Options,
    ) -> Pausable<'a, Vec<Row<E>>>;

    /// The rows of an echelon form.
    fn pivots<'a>(
        &'a self,
        elimination: Elimination<'a, E>,
        options: &'a Options,
    ) -> Pausable<'a, Vec<Pivot<E>>>;
}

impl<A: BlockArithmetic> Arithmetic<Element<A>> for A {
    fn divide<'a>(
        &'a self,
        division: &'a Division<'a>,
        layout: Layout,
        coefficients: &'a [&'a [Element<A>]],
        wanted: &'a [bool],
        options: &'a Options,
    ) -> Pausable<'a, Vec<Row<Element<A>>>> {
        Box::pin(sweep(self, division, layout, coefficients, wanted, options))
    }

    fn pivots<'a>(
        &'a self,
        elimination: Elimination<'a, Element<A>>,
        options: &'a Options,
    ) -> Pausable<'a, Vec<Pivot<Element<A>>>> {
        Box::pin(find_pivots(self, elimination, options))
    }
}

/// The fastest arithmetic of a `field`.
pub(super) fn arithmetic_of<F: Field>(field: &F) -> Box<dyn Arithmetic<F::Element>> {
    // The condition is a constant, so the branch that is not taken is not compiled.
    if const { BuiltIn::WordSized.is::<F>() } {
        cast(of_word_sized_field(field))
    } else {
        Box::new(ScalarBlocks::new(field.clone()))
    }
}

#[inline(never)]
fn of_word_sized_field(field: &dyn Any) -> Box<dyn Arithmetic<u64>> {
    match WordSizedBlocks::of(field) {
        WordSizedBlocks::Bits(arithmetic) => Box::new(arithmetic),
        WordSizedBlocks::Bytes(arithmetic) => Box::new(arithmetic),
        WordSizedBlocks::Words(arithmetic) => Box::new(arithmetic),
        WordSizedBlocks::LongWords(arithmetic) => Box::new(arithmetic),
        WordSizedBlocks::Scalars(arithmetic) => Box::new(arithmetic),
    }
}
