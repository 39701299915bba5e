//! One finite field inside another.
//!
//! An embedding sends the generator of the small field to a root of its modulus in the large one.
//! It is linear over GF(p), so it is applied by a dot product and undone by solving a linear system.

use std::sync::{Arc, Mutex, PoisonError};

use super::digits::from_digits;
use super::{GaloisField, PrimeField};
use crate::error::{Error, Result};
use crate::linear::Matrix;
use crate::ring::{FiniteField, Ring, check_elements, size_in_bits};
use crate::univariate::UnivariateRing;

/// A polynomial of moderate degree seldom vanishes at a random point of a field of this many bits.
const AMPLE_BITS: f64 = 28.0;

/// The first attempts draw their points from a field of this many bits, whose arithmetic is fast.
const MODEST_BITS: f64 = 12.0;
const MODEST_ATTEMPTS: usize = 2;

/// An embedding of a finite field in a larger one, or in itself.
#[derive(Clone, Debug, PartialEq)]
pub struct Embedding {
    small: GaloisField,
    large: GaloisField,
    /// The images of the powers of the small field's generator.
    basis: Vec<u64>,
    /// The matrix whose columns are the digits of those images.
    digits: Matrix<PrimeField>,
}

impl Embedding {
    /// The `field` in its least extension that has ample room for random points.
    pub(crate) fn with_ample_room(field: &GaloisField) -> Result<Arc<Self>> {
        Self::with_room(field, AMPLE_BITS)
    }

    /// The `field` in an extension for the attempt of this `number`, from 0, at a method that notices an
    /// unlucky point.
    pub(crate) fn for_attempt(field: &GaloisField, number: usize) -> Result<Arc<Self>> {
        if number < MODEST_ATTEMPTS {
            Self::with_room(field, MODEST_BITS)
        } else {
            Self::with_ample_room(field)
        }
    }

    /// The `field` in its least extension with this many `bits`, which must be at most 32.
    fn with_room(field: &GaloisField, bits: f64) -> Result<Arc<Self>> {
        // Finding an extension costs far more than a small gcd in it, so those of the last field are kept.
        static KEPT: Mutex<Vec<Arc<Embedding>>> = Mutex::new(Vec::new());
        let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        let degree = (bits / size_in_bits(field)).ceil() as u32 * field.degree();
        let is_wanted =
            |known: &&Arc<Self>| known.large.degree() == degree && known.small == *field;
        if let Some(known) = kept().iter().find(is_wanted) {
            return Ok(known.clone());
        }
        let large = if degree == field.degree() {
            field.clone()
        } else {
            GaloisField::new(field.characteristic(), degree)?
        };
        let embedding = Arc::new(Self::new(field.clone(), large)?);
        let mut kept = kept();
        kept.retain(|known| known.small == *field);
        kept.push(embedding.clone());
        Ok(embedding)
    }

    /// Sends the generator of `small` to the least root of its modulus in `large`.
    pub fn new(small: GaloisField, large: GaloisField) -> Result<Self> {
        let p = small.characteristic();
        let degree = small.degree();
        if p != large.characteristic() || !large.degree().is_multiple_of(degree) {
            return Err(Error::InvalidArgument(format!(
                "{} is no subfield of {}",
                small.name(),
                large.name()
            )));
        }
        let root = match small.generator() {
            Some((_, a)) if small != large => {
                let ring = UnivariateRing::new(large.clone(), "x");
                // The modulus is x^degree plus lower terms, whose value at `a` is −a^degree.
                let lower_terms = small.neg(&small.pow(&a, degree.into()));
                let modulus = ring.polynomial(small.digits(lower_terms).chain([1]));
                ring.roots(&modulus)[0]
            }
            // A field in itself keeps its generator, whose index is p. A prime field needs none.
            _ => p,
        };
        let basis: Vec<u64> = (0..degree).map(|i| large.pow(&root, i.into())).collect();
        let columns = basis.iter().map(|&image| large.digits(image));
        let digits = Matrix::new(PrimeField::unchecked(p), columns)?.transpose();
        Ok(Self {
            small,
            large,
            basis,
            digits,
        })
    }

    /// The subfield.
    pub fn small(&self) -> &GaloisField {
        &self.small
    }

    /// The field that holds it.
    pub fn large(&self) -> &GaloisField {
        &self.large
    }

    /// Whether each element is stored as the same word in both fields.
    fn is_inclusion(&self) -> bool {
        let degree = self.basis.len();
        // Comparing the degrees first saves comparing the moduli.
        degree == 1 || (degree == self.large.degree() as usize && self.small == self.large)
    }

    /// The image of `a`.
    pub fn embed(&self, a: u64) -> u64 {
        if self.is_inclusion() {
            return a;
        }
        let coefficients: Vec<u64> = self.small.digits(a).collect();
        self.large.dot(&coefficients, &self.basis)
    }

    /// A matrix over the subfield that vanishes on just those of its vectors on which `matrix` does. Each row is
    /// replaced by its coordinates in a basis of the large field over the small one.
    #[doc(hidden)]
    pub fn expand_rows(&self, matrix: &Matrix<GaloisField>) -> Result<Matrix<GaloisField>> {
        let p = self.small.characteristic();
        let width = self.basis.len();
        let degree = self.large.degree() as usize / width;
        // The generator of the large field has the index p, and its first powers are such a basis.
        let powers = (0..degree).map(|i| self.large.pow(&p, i as u64));
        let products =
            powers.flat_map(|power| self.basis.iter().map(move |b| self.large.mul(&power, b)));
        let to_coordinates = Matrix::new(
            PrimeField::unchecked(p),
            products.map(|x| self.large.digits(x)),
        )?
        .inverse()
        .expect("the products of two such bases are independent");
        let mut rows = Vec::new();
        for row in matrix.rows() {
            check_elements(&self.large, row)?;
            let mut expanded = vec![Vec::with_capacity(row.len()); degree];
            for &entry in row {
                let digits: Vec<u64> = self.large.digits(entry).collect();
                let coordinates = to_coordinates.combine_rows(&digits)?;
                for (row, digits) in expanded.iter_mut().zip(coordinates.chunks(width)) {
                    row.push(from_digits(digits, p));
                }
            }
            rows.extend(expanded);
        }
        Ok(Matrix::from_fn(
            self.small.clone(),
            rows.len(),
            matrix.column_count(),
            |i, j| rows[i][j],
        ))
    }

    /// The element whose image is `b`, if there is one.
    pub fn restrict(&self, b: u64) -> Option<u64> {
        if !self.large.is_element(&b) {
            return None;
        }
        if self.is_inclusion() {
            return if b <= self.small.largest() {
                Some(b)
            } else {
                None
            };
        }
        let target: Vec<u64> = self.large.digits(b).collect();
        let coefficients = self.digits.solve(&target).ok().flatten()?;
        Some(from_digits(&coefficients, self.small.characteristic()))
    }
}
