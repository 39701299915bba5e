//! The parity checks from which the key equation decodes.
//!
//! Each position j has a location X_j and a multiplier v_j in some extension of the alphabet, and a codeword c has
//! Σ c_j·v_j·X_j^i = 0 for each i below r. Any r columns of these checks are those of a Vandermonde matrix, up to
//! factors, so the distance exceeds r. BCH, Reed–Solomon, alternant and Goppa codes differ only in their X_j and v_j.

use std::iter::successors;

use escalier_algebra::{Embedding, Field, GaloisField, Matrix, Options, Ring};
use itertools::Itertools;

use crate::error::{Error, Result};
use crate::word::check_symbols;

#[derive(Clone, Debug)]
pub(crate) struct Checks {
    /// The map from the alphabet into the field of the locations.
    pub(crate) embedding: Embedding,
    /// They are distinct, and one may be zero.
    pub(crate) locations: Vec<u64>,
    /// None is zero.
    pub(crate) multipliers: Vec<u64>,
    /// The number r of checks.
    pub(crate) count: usize,
}

impl Checks {
    /// The field of the locations.
    pub(crate) fn field(&self) -> &GaloisField {
        self.embedding.large()
    }

    /// A row for each check.
    pub(crate) fn matrix(&self) -> Matrix<GaloisField> {
        power_matrix(self.field(), &self.locations, &self.multipliers, self.count)
    }

    /// Whether `word` passes every check.
    pub(crate) fn hold_for(&self, word: &[u64]) -> bool {
        let field = self.field();
        let mut syndromes = vec![0; self.count];
        for ((&symbol, &location), multiplier) in
            word.iter().zip(&self.locations).zip(&self.multipliers)
        {
            let first = field.mul(&self.embedding.embed(symbol), multiplier);
            for (syndrome, term) in syndromes.iter_mut().zip(geometric(field, first, location)) {
                *syndrome = field.add(syndrome, &term);
            }
        }
        syndromes.iter().all(|&syndrome| syndrome == 0)
    }
}

/// The matrix with this many `rows` whose entry (i, j) is `multipliers[j]`·`points[j]`^i.
pub(crate) fn power_matrix(
    field: &GaloisField,
    points: &[u64],
    multipliers: &[u64],
    rows: usize,
) -> Matrix<GaloisField> {
    let entry = |i: usize, j: usize| field.mul(&multipliers[j], &field.pow(&points[j], i as u64));
    Matrix::from_fn(field.clone(), rows, points.len(), entry)
}

/// The multipliers of the dual of a generalised Reed–Solomon code with these `multipliers` v_j at the `points` a_j.
/// They are 1 / (v_j·Π (a_j − a_i)), with the product over the other points.
pub(crate) fn dual_multipliers(
    field: &GaloisField,
    points: &[u64],
    multipliers: &[u64],
    options: &Options,
) -> Result<Vec<u64>> {
    let mut products = multipliers.to_vec();
    for (done, other) in (0..).zip(points) {
        options.report("points", done, Some(points.len() as u64))?;
        for (product, point) in products
            .iter_mut()
            .zip(points)
            .filter(|(_, point)| *point != other)
        {
            *product = field.mul(product, &field.sub(point, other));
        }
    }
    Ok(products
        .iter()
        .filter_map(|product| field.inverse(product))
        .collect())
}

/// Fails unless the `points` are distinct elements of `field`, and each has a multiplier that is not zero.
pub(crate) fn check_points(field: &GaloisField, points: &[u64], multipliers: &[u64]) -> Result<()> {
    let invalid = |why: String| Err(Error::InvalidCode(why));
    if let Err(error) = check_symbols(field, points).and(check_symbols(field, multipliers)) {
        return invalid(error.to_string());
    }
    if points.len() != multipliers.len() {
        return invalid(format!(
            "there are {} points, but {} multipliers",
            points.len(),
            multipliers.len()
        ));
    }
    if let Some(point) = points.iter().duplicates().next() {
        return invalid(format!("the point {point} occurs twice"));
    }
    match multipliers.iter().position(|&multiplier| multiplier == 0) {
        Some(place) => invalid(format!("multiplier {} is zero", place + 1)),
        None => Ok(()),
    }
}

/// The sequence `start`, `start`·`ratio`, `start`·`ratio`² and so on.
pub(crate) fn geometric<K: Field<Element: Copy>>(
    field: &K,
    start: K::Element,
    ratio: K::Element,
) -> impl Iterator<Item = K::Element> {
    successors(Some(start), move |term| Some(field.mul(term, &ratio)))
}
