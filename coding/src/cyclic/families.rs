//! Cyclic codes by their roots: from a defining set, and the BCH, Reed–Solomon and quadratic-residue
//! families. See MacWilliams and Sloane, "The Theory of Error-Correcting Codes", 1977, chapters 7, 9,
//! 10 and 16.

use std::collections::HashSet;

use escalier_algebra::{GaloisField, Ring, number};
use itertools::Itertools;

use super::cosets::{cyclotomic_cosets, size_modulo};
use super::{BchDesign, CyclicCode, Spectrum, check_longest, check_period};
use crate::error::{Error, Result};
use crate::linear::check_dimension;

/// The generator is multiplied out from its roots, in a time that grows as the square of their number.
const MOST_ROOTS: usize = 1 << 14;

/// Which consecutive powers of which element are the roots of a BCH or Reed–Solomon code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Roots {
    pub(super) first: u64,
    pub(super) primitive: Option<u64>,
}

impl Default for Roots {
    fn default() -> Self {
        Self {
            first: 1,
            primitive: None,
        }
    }
}

impl Roots {
    /// α, α², …, for the least primitive element α.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts from α^`first`.
    pub fn with_first(self, first: u64) -> Self {
        Self { first, ..self }
    }

    /// Takes this primitive element of the splitting field.
    pub fn with_primitive(self, primitive: u64) -> Self {
        Self {
            primitive: Some(primitive),
            ..self
        }
    }
}

pub(super) fn check_root_count(count: usize) -> Result<()> {
    if count > MOST_ROOTS {
        return Err(Error::TooLarge(format!(
            "the code has more than {MOST_ROOTS} parity symbols"
        )));
    }
    Ok(())
}

/// The number of roots of the generator of a code with this `length` and `dimension`.
pub(super) fn root_count(length: usize, dimension: usize) -> Result<usize> {
    check_dimension(length, dimension)?;
    check_root_count(length - dimension)?;
    Ok(length - dimension)
}

impl CyclicCode {
    /// The code whose generator has the roots α^i for these `exponents`, and their conjugates.
    pub fn from_defining_set(
        field: GaloisField,
        length: usize,
        exponents: &[usize],
    ) -> Result<Self> {
        Self::with_zeros(field, length, exponents, None)
    }

    /// The same, where α lies in this `splitting_field` if one is given.
    pub(crate) fn with_zeros(
        field: GaloisField,
        length: usize,
        exponents: &[usize],
        splitting_field: Option<&GaloisField>,
    ) -> Result<Self> {
        let spectrum = Spectrum::new(&field, length, splitting_field, None)?;
        let wanted: HashSet<usize> = exponents.iter().map(|i| i % length).collect();
        let mut cosets = cyclotomic_cosets(&field, length)?;
        cosets.retain(|coset| coset.iter().any(|i| wanted.contains(i)));
        check_root_count(cosets.iter().map(Vec::len).sum())?;
        let spectrum = spectrum.with_cosets(&cosets, None);
        Ok(Self::with_spectrum(field, length, length, spectrum))
    }

    /// The BCH code of this `length` and `dimension`, if there is one.
    pub fn bch(field: GaloisField, length: usize, dimension: usize, roots: Roots) -> Result<Self> {
        let design = BchDesign {
            field,
            splitting_field: None,
            roots,
        };
        design.of_dimension(length, dimension)
    }

    /// The Reed–Solomon code of this `length` and `dimension`, shortened from length q − 1.
    pub fn reed_solomon(
        field: GaloisField,
        length: usize,
        dimension: usize,
        roots: Roots,
    ) -> Result<Self> {
        let count = root_count(length, dimension)?;
        let period = field.largest();
        if length as u64 > period {
            return Err(Error::InvalidCode(format!(
                "a Reed–Solomon code over {} has at most {period} positions, not {length}",
                field.name()
            )));
        }
        check_longest(length)?;
        let spectrum = Spectrum::consecutive(&field, roots.primitive, roots.first % period, count)?;
        Ok(Self::with_spectrum(
            field,
            period as usize,
            length,
            spectrum,
        ))
    }

    /// The quadratic-residue code of a prime `length`. Of the two equivalent ones, this has the
    /// generator that comes first, read from its highest degree.
    pub fn quadratic_residue(field: GaloisField, length: usize) -> Result<Self> {
        check_period(&field, length)?;
        let squares: HashSet<usize> = (1..length).map(|i| i * i % length).collect();
        let is_odd_prime = length >= 3 && number::is_prime(&length.into());
        if !is_odd_prime || !squares.contains(&size_modulo(&field, length)) {
            return Err(Error::InvalidCode(format!(
                "the length {length} is not an odd prime modulo which the size of {} is a square",
                field.name()
            )));
        }
        let (residues, non_residues): (Vec<_>, Vec<_>) =
            (1..length).partition(|i| squares.contains(i));
        let first = Self::from_defining_set(field.clone(), length, &residues)?;
        let second = Self::from_defining_set(field, length, &non_residues)?;
        let descending = |code: &Self| {
            code.generator
                .coefficients()
                .iter()
                .rev()
                .copied()
                .collect_vec()
        };
        Ok(std::cmp::min_by_key(first, second, descending))
    }
}
