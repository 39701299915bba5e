//! The radical of an ideal.
//!
//! It is the intersection of the minimal primes. A hypersurface and finitely many points need no factoring: by
//! Seidenberg's lemma, an ideal is radical if it holds a separable polynomial in each variable.

use super::separation::{minimal_polynomial, substitute};
use super::{intersection, points, primes};
use crate::error::Result;
use crate::factor::FactorCoefficients;
use crate::groebner::GroebnerBasis;
use crate::options::Options;
use crate::ring::{BuiltIn, Field, cast, cast_ref};

pub(super) fn radical<F: Field + FactorCoefficients>(
    mut basis: GroebnerBasis<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    if basis.is_unit() || basis.is_empty() {
        return Ok(basis);
    }
    if let [f] = basis.polynomials() {
        return basis.with([f.squarefree_part(options)?], options);
    }
    if !basis.is_zero_dimensional() {
        return intersection(primes::minimal_primes(basis, options)?, options);
    }
    if const { BuiltIn::Rationals.is::<F>() } {
        return cast(points::radical(cast_ref(&basis), options));
    }
    for variable in (0..basis.ring().variable_count()).rev() {
        let x = basis.ring().variable(variable);
        let minimal = minimal_polynomial(&basis, &x, &[], options)?;
        let part = minimal.squarefree_part(options)?;
        if part.lead() != minimal.lead() {
            basis = basis.with([substitute(&basis, &part, &x, options)?], options)?;
        }
        if basis.quotient_dimension(options)? == part.lead().degree().into() {
            break;
        }
    }
    Ok(basis)
}
