//! From fractions to residues: the image of a problem's input modulo a prime, or a bundle of them.

use num_rational::BigRational;

use crate::polynomial::packed::Packed;
use crate::ring::Field;

/// The image of the `polynomials`, unless a numerator or a denominator is zero in the `field`.
///
/// Only the product of all the denominators is inverted (Montgomery's batch inversion).
pub(super) fn reduce_packed<F: Field>(
    polynomials: &Packed<BigRational>,
    field: &F,
) -> Option<Packed<F::Element>> {
    let mut images = Vec::new();
    let mut denominators = Vec::new();
    let mut product = field.one();
    // Each numerator is multiplied by the denominators before its own.
    for value in &polynomials.coefficients {
        let denominator = field.from_integer(value.denom());
        images.push(field.mul(&field.from_integer(value.numer()), &product));
        product = field.mul(&product, &denominator);
        denominators.push(denominator);
    }
    let mut inverse = field.inverse(&product)?;
    // Going back, `inverse` is that of the denominators up to and including the current one.
    for (image, denominator) in images.iter_mut().zip(denominators).rev() {
        *image = field.mul(image, &inverse);
        inverse = field.mul(&inverse, &denominator);
    }
    images.iter().all(|c| !field.is_zero(c)).then(|| Packed {
        support: polynomials.support.clone(),
        coefficients: images,
    })
}
