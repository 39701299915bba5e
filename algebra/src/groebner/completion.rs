//! Buchberger's completion loop, which turns generators of an ideal into a Gröbner basis.
//!
//! It reduces the S-polynomial of each critical pair, and adds every non-zero remainder to the basis,
//! until no pair is left. The loop does not know what an element is. It serves polynomials
//! (`buchberger.rs`), polynomials with their cofactors (`ideal/membership.rs`) or over a ring (`strong/`),
//! differences of monomials (`lattice/binomials.rs`), lattice vectors (`lattice/completion.rs`) and dense
//! vectors over K\[x\] (`reconstruction/interpolation.rs`).
//!
//! Reference: Buchberger, "Ein Algorithmus zum Auffinden der Basiselemente des Restklassenringes nach
//! einem nulldimensionalen Polynomideal", 1965.

use super::Statistics;
use crate::error::Result;
use crate::options::Options;
use crate::parallel;

/// The cost of reducing a lattice vector, the cheapest element, in the steps of [`parallel::map`].
const STEPS_PER_REDUCTION: usize = 2000;

/// Elements of an ideal on their way to being a Gröbner basis, with their critical pairs.
pub(crate) trait GrowingBasis: Sync {
    type Element: Send;
    type Pair: Sync;

    /// Removes the pairs to reduce next, side by side. None means that the basis is complete.
    fn take_pairs(&mut self) -> Result<Vec<Self::Pair>>;

    /// How many pairs are waiting.
    fn pending_count(&self) -> usize;

    /// The combination of the pair's two elements in which their leading terms cancel.
    fn s_polynomial(&self, pair: &Self::Pair) -> Result<Self::Element>;

    /// What is left of `element` after division by the basis, unless that is zero.
    fn remainder(&self, element: Self::Element) -> Result<Option<Self::Element>>;

    /// Appends a remainder, whose pairs with the earlier elements are to be taken later.
    fn push(&mut self, remainder: Self::Element) -> Result<()>;

    /// Tells an observer that these `pairs` are dealt with, and how many of them reduced to zero.
    fn report_step(&self, _pairs: &[Self::Pair], _zero_reductions: u64) {}
}

/// Makes `basis` a Gröbner basis of the ideal of the `generators`.
pub(crate) fn complete<B: GrowingBasis>(
    basis: &mut B,
    generators: impl IntoIterator<Item = B::Element>,
    statistics: &mut Statistics,
    options: &Options,
) -> Result<()> {
    push_remainders(basis, generators)?;
    while advance(basis, statistics, options)? {}
    Ok(())
}

/// Deals with the next pairs of `basis`. Tells whether there were any.
pub(crate) fn advance<B: GrowingBasis>(
    basis: &mut B,
    statistics: &mut Statistics,
    options: &Options,
) -> Result<bool> {
    let pairs = basis.take_pairs()?;
    if pairs.is_empty() {
        return Ok(false);
    }
    let remainders = parallel::try_map(pairs.len(), STEPS_PER_REDUCTION * pairs.len(), |i| {
        basis.remainder(basis.s_polynomial(&pairs[i])?)
    })?;
    statistics.pairs += pairs.len() as u64;
    let zero_reductions = remainders.iter().filter(|rest| rest.is_none()).count() as u64;
    statistics.zero_reductions += zero_reductions;

    // Once the first remainder has joined the basis, it may reduce the others further.
    let mut remainders = remainders.into_iter().flatten();
    if let Some(first) = remainders.next() {
        basis.push(first)?;
        push_remainders(basis, remainders)?;
    }
    basis.report_step(&pairs, zero_reductions);
    let total = statistics.pairs + basis.pending_count() as u64;
    options.report("pairs", statistics.pairs, Some(total))?;
    Ok(true)
}

fn push_remainders<B: GrowingBasis>(
    basis: &mut B,
    elements: impl IntoIterator<Item = B::Element>,
) -> Result<()> {
    for element in elements {
        if let Some(remainder) = basis.remainder(element)? {
            basis.push(remainder)?;
        }
    }
    Ok(())
}
