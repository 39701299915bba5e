//! Buchberger's criterion under one order, with the divisions done together in the matrices of F4.

use itertools::Itertools;

use crate::error::Result;
use crate::groebner::buchberger::{critical_pairs, minimal_and_redundant};
use crate::groebner::f4;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::polynomial::packed::Packed;
use crate::ring::Field;

/// The smallest pairs usually settle the question. So the first matrix has this many rows, and each
/// later one has this many times as many as the last.
const GROWTH_OF_BATCHES: usize = 8;

/// The cost of copying a term, and that of the criteria on pairs for each two polynomials.
const STEPS_PER_TERM: usize = 150;
const STEPS_PER_TWO_POLYNOMIALS: usize = 30;

/// A member of the `ideal` with no term that a generator's leading term divides. There is none just if
/// the generators, which must not be zero, are a Gröbner basis.
pub(super) fn irreducible_member<F: Field>(
    ideal: &PolynomialIdeal<F>,
    options: &Options,
) -> Result<Option<Polynomial<F>>> {
    let ring = ideal.ring();
    let generators = ideal.generators();
    options.spend(STEPS_PER_TWO_POLYNOMIALS * generators.len().pow(2));
    let (minimal, redundant) = minimal_and_redundant(generators.to_vec());
    let divisors = Packed::new(&minimal);
    let pairs = critical_pairs(ring, &minimal, options)?.into_iter();
    let s_polynomials = pairs.map(|(i, j)| minimal[i].s_polynomial(&minimal[j]));
    let mut dividends = redundant.into_iter().map(Ok).chain(s_polynomials);
    let mut batch_size = 1;
    loop {
        batch_size *= GROWTH_OF_BATCHES;
        let batch: Vec<_> = dividends.by_ref().take(batch_size).try_collect()?;
        if batch.is_empty() {
            return Ok(None);
        }
        let batch = Packed::new(&batch);
        options.spend(STEPS_PER_TERM * batch.coefficients.len());
        let remainders = f4::remainders(ring, &divisors, &batch, options)?.unpack(ring);
        let nonzero = remainders.into_iter().filter(|rest| !rest.is_zero());
        if let Some(shortest) = nonzero.min_by_key(|rest| rest.terms().len()) {
            return Ok(Some(shortest));
        }
    }
}
