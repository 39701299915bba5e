//! FGLM: changing the order of a zero-dimensional basis by linear algebra.
//!
//! The monomials are visited in increasing order under the new order, and each is mapped to its
//! vector in the quotient. If that vector is independent of the earlier ones, the monomial is
//! standard. Otherwise the linear relation is an element of the new basis.
//!
//! `relations.rs` holds this loop, and `normal_forms.rs` computes the vectors, split by the grading of
//! `grading.rs`. `sparse.rs` is a faster way to lex for ideals in shape position.
//!
//! Reference: Faugère, Gianni, Lazard and Mora, "Efficient computation of zero-dimensional Gröbner
//! bases by change of ordering" (1993).

mod grading;
mod normal_forms;
pub(crate) mod projection;
mod relations;
mod sparse;

use std::ops::Range;

use normal_forms::NormalForms;
pub(crate) use relations::{GradedVector, Representation, relations};
pub(crate) use sparse::lex_basis;

use super::quotient_space::QuotientSpace;
use crate::error::Result;
use crate::groebner::{GroebnerBasis, Statistics};
use crate::linear::span::Bits;
use crate::options::Options;
use crate::polynomial::PolynomialRing;
use crate::ring::{Field, Internal};

/// The basis in `ring` of those elements of the ideal that have only the given `variables`.
pub(crate) async fn fglm<F: Field>(
    basis: &GroebnerBasis<F>,
    ring: &PolynomialRing<F>,
    variables: Range<usize>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let space = QuotientSpace::new(basis, options)?;
    space.pay_for_products(variables.len()).await?;
    let packed = if ring.base().is_binary(Internal) {
        let mut normal_forms = NormalForms::<F, Bits>::new(&space)?;
        relations(ring, variables, &mut normal_forms, options).await?
    } else {
        let mut normal_forms = NormalForms::<F, Vec<F::Element>>::new(&space)?;
        relations(ring, variables, &mut normal_forms, options).await?
    };
    Ok(GroebnerBasis::from_packed(
        ring,
        packed,
        Statistics::of("fglm"),
    ))
}
