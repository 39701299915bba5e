//! From fractions to residues: the image of a problem's input modulo a prime.

use num_rational::BigRational;

use crate::field::{PrimeField, Rationals};
use crate::groebner::{GroebnerBasis, Statistics};
use crate::polynomial::packed::Packed;

/// The image of the `polynomials`, unless the prime divides a numerator or a denominator.
pub(super) fn reduce_packed(
    polynomials: &Packed<BigRational>,
    field: PrimeField,
) -> Option<Packed<u64>> {
    let coefficients = field.reduce_fractions(polynomials.coefficients.iter())?;
    (!coefficients.contains(&0)).then(|| Packed {
        support: polynomials.support.clone(),
        coefficients,
    })
}

/// The same for a reduced basis, whose image is again one.
pub(crate) fn reduce_basis(
    basis: &GroebnerBasis<Rationals>,
    field: PrimeField,
) -> Option<GroebnerBasis<PrimeField>> {
    let image = reduce_packed(basis.packed(), field)?;
    let ring = basis.ring().over(field);
    Some(GroebnerBasis::from_packed(
        &ring,
        image,
        Statistics::default(),
    ))
}
