//! Sparse FGLM: the lex basis of an ideal in shape position.
//!
//! An ideal is in *shape position* if the last variable t generates the quotient. Its lex basis is
//! then the minimal polynomial of t, and x − g(t) for each other variable x. Power projection finds
//! these polynomials from the matrix of multiplication by t alone.
//!
//! Reference: Faugère and Mou, "Sparse FGLM algorithms" (2017).

use super::projection::Multiplication;
use crate::convert::quotient_space::{Coordinates, QuotientSpace};
use crate::error::Result;
use crate::groebner::{GroebnerBasis, Statistics};
use crate::monomial::Monomial;
use crate::options::Options;
use crate::order::Lex;
use crate::polynomial::PolynomialRing;
use crate::random::Random;
use crate::ring::{Field, Internal, Ring};
use crate::univariate::UnivariateRing;

/// In a quotient of lower dimension than this, the general algorithm is faster.
const LEAST_DIMENSION: usize = 16;

/// Power projection stores every row of several entries densely. If fewer than one in this many of
/// their entries are non-zero, the general algorithm is faster.
const MOST_ENTRIES_PER_NONZERO: usize = 64;

/// The basis in `ring`, if its order is lex and the ideal turns out to be in shape position. The
/// result is also `None` where the general algorithm is faster.
pub(crate) async fn lex_basis<F: Field>(
    basis: &GroebnerBasis<F>,
    ring: &PolynomialRing<F>,
    options: &Options,
) -> Result<Option<GroebnerBasis<F>>> {
    let field = ring.base();
    // Over GF(2) the general algorithm is faster, because it packs its vectors into bits.
    if *ring.order() != Lex.into() || field.is_binary(Internal) {
        return Ok(None);
    }
    let space = &QuotientSpace::new(basis, options)?;
    let dimension = space.dimension();
    if dimension < LEAST_DIMENSION {
        return Ok(None);
    }
    let last = ring.variable_count() - 1;
    space.pay_for_products(1).await?;
    let products = space.times_variable(last)?;
    if is_too_sparse(&products) {
        return Ok(None);
    }
    let mut random = Random::from_seed(space.options.seed());
    let projection = Multiplication::new(space, &products)?
        .project_powers(&space.variables()?[..last], dimension, &mut random)
        .await?;
    if projection.minimal_polynomial.degree() != Some(dimension) {
        return Ok(None);
    }
    let univariate = UnivariateRing::new(field.clone(), "t");
    let Some(tails) = projection.elements_times(
        &univariate,
        &univariate.from_i64(-1),
        &projection.minimal_polynomial,
    ) else {
        return Ok(None);
    };
    let mut polynomials = vec![ring.in_variable(last, &projection.minimal_polynomial)];
    for (variable, tail) in tails.iter().enumerate().rev() {
        let lead = Monomial::variable(ring.variable_count(), variable);
        polynomials.push(ring.term(lead, field.one()) + ring.in_variable(last, tail));
    }
    let statistics = Statistics::of("sparse fglm");
    Ok(Some(GroebnerBasis::from_reduced(
        ring,
        polynomials,
        statistics,
    )))
}

/// Whether the rows of this square matrix that have several entries are mostly zeros.
fn is_too_sparse<E>(rows: &[Coordinates<E>]) -> bool {
    let lengths = rows.iter().map(Vec::len).filter(|&length| length > 1);
    let nonzero_count: usize = lengths.clone().sum();
    let entry_count = lengths.count() * rows.len();
    nonzero_count * MOST_ENTRIES_PER_NONZERO < entry_count
}
