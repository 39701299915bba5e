//! From residues to fractions.
//!
//! The Chinese remainder theorem gives a coefficient modulo the product M of the primes. Rational
//! reconstruction then looks, along Euclid's algorithm, for a fraction with that residue whose
//! numerator and denominator are together much shorter than M. A random residue has none.
//!
//! Reference: von zur Gathen and Gerhard, "Modern Computer Algebra" (1999), chapter 5.

use std::ops::Range;

use num_bigint::{BigInt, BigUint};

use super::fractions::Fractions;
use crate::error::Result;
use crate::field::PrimeField;
use crate::options::Options;
use crate::parallel;
use crate::ring::lehmer::short_fraction;
use crate::ring::{EuclideanDomain, FiniteField, Integers, Ring, invert};

/// A fraction is accepted when it is this many bits shorter than the modulus, which costs at most two
/// more primes. A random residue seldom allows that, and the confirming prime catches the exceptions.
const MARGIN_BITS: u64 = 40;

/// The estimated steps that it costs to reconstruct one coefficient.
const STEPS_PER_COEFFICIENT: usize = 1000;

/// Rows of fractions that are found from their residues at more and more primes.
pub(super) struct Reconstruction {
    images: Vec<Residues>,
    /// Where each row lies among the coefficients.
    rows: Vec<Range<usize>>,
    /// The fractions of each row, as far as they are found.
    fractions: Vec<Fractions>,
}

/// All the coefficients modulo one prime, which is below 2^32.
struct Residues {
    field: PrimeField,
    values: Vec<u32>,
}

/// Whether the fractions that were found have the given residues at every prime.
///
/// They need not. If the image of a/b at a prime p is wrong, Euclid's algorithm can still find
/// (pa)/(pb), which fits any residue at p. So no residues have to be compared: a prime is
/// contradicted if it divides a denominator before the fraction is put in lowest terms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Consistent,
    ContradictsAnImage,
}

impl Reconstruction {
    pub(super) fn new(rows: Vec<Range<usize>>) -> Self {
        Self {
            images: Vec::new(),
            fractions: vec![Fractions::new(); rows.len()],
            rows,
        }
    }

    pub(super) fn add_image(&mut self, field: PrimeField, coefficients: Vec<u64>) {
        let values = coefficients.into_iter().map(|c| c as u32).collect();
        self.images.push(Residues { field, values });
    }

    pub(super) fn prime_count(&self) -> usize {
        self.images.len()
    }

    /// The rows that lack a fraction.
    fn missing(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&row| self.fractions[row].len() < self.rows[row].len())
    }

    pub(super) fn is_complete(&self) -> bool {
        self.missing().next().is_none()
    }

    pub(super) fn into_fractions(self) -> Vec<Fractions> {
        self.fractions
    }

    /// Finds the missing fractions for which the primes so far are enough.
    pub(super) fn extend(&mut self, options: &Options) -> Result<Verdict> {
        let Some(last) = self.missing().last() else {
            return Ok(Verdict::Consistent);
        };
        let remainders = ChineseRemainders::new(&self.images, options)?;
        let extend = |(fractions, row): &mut (&mut Fractions, &Range<usize>)| {
            remainders.extend_row(fractions, row.start + fractions.len()..row.end, options)
        };

        // The last row usually needs the most primes, so the others are tried only after it.
        let verdict = extend(&mut (&mut self.fractions[last], &self.rows[last]))?;
        if verdict != Verdict::Consistent || self.fractions[last].len() < self.rows[last].len() {
            return Ok(verdict);
        }
        let rows = self.fractions.iter_mut().zip(&self.rows);
        let mut others: Vec<_> = rows
            .filter(|(found, row)| found.len() < row.len())
            .collect();
        let steps = STEPS_PER_COEFFICIENT * self.images[0].values.len();
        for verdict in parallel::map_mut(&mut others, steps, extend) {
            if verdict? == Verdict::ContradictsAnImage {
                return Ok(Verdict::ContradictsAnImage);
            }
        }
        Ok(Verdict::Consistent)
    }
}

/// The constants of the Chinese remainder theorem for the primes of some images.
struct ChineseRemainders<'a> {
    images: &'a [Residues],
    /// The product M of the primes.
    modulus: BigInt,
    /// For each prime p, the 64-bit words of M / p.
    cofactors: Vec<Vec<u64>>,
    /// For each prime p, the inverse of M / p modulo p.
    inverses: Vec<u64>,
}

impl<'a> ChineseRemainders<'a> {
    fn new(images: &'a [Residues], options: &Options) -> Result<Self> {
        let modulus: BigUint = images
            .iter()
            .map(|image| BigUint::from(image.field.characteristic()))
            .product();
        let mut cofactors = Vec::with_capacity(images.len());
        let mut inverses = Vec::with_capacity(images.len());
        for Residues { field, .. } in images {
            options.check()?;
            let cofactor = &modulus / field.characteristic();
            cofactors.push(cofactor.to_u64_digits());
            inverses.push(invert(field, &field.element(&cofactor)));
        }
        Ok(Self {
            images,
            modulus: modulus.into(),
            cofactors,
            inverses,
        })
    }

    /// Appends the coefficients at these `positions` to a `row`, until one needs more primes.
    ///
    /// Each is multiplied by the common denominator of those before it. That usually leaves a short
    /// integer, and saves a run of Euclid's algorithm.
    fn extend_row(
        &self,
        row: &mut Fractions,
        positions: Range<usize>,
        options: &Options,
    ) -> Result<Verdict> {
        // Each scale is the prime's inverse times the common denominator.
        let mut scales = self.inverses.clone();
        self.multiply(&mut scales, row.common_denominator());
        for position in positions {
            options.check()?;
            let residue = self.combine(position, &scales);
            if residue.bits() + MARGIN_BITS <= self.modulus.bits() {
                row.push(residue);
                continue;
            }
            let residue = Integers.rem(&residue, &self.modulus);
            let fraction =
                short_fraction(residue.magnitude(), self.modulus.magnitude(), MARGIN_BITS);
            let Some((numerator, denominator)) = fraction else {
                break;
            };
            self.multiply(&mut scales, &denominator);
            row.extend_denominator(&denominator);
            row.push(numerator);
        }
        // A scale is zero if its prime divides the common denominator.
        Ok(if scales.contains(&0) {
            Verdict::ContradictsAnImage
        } else {
            Verdict::Consistent
        })
    }

    /// Multiplies one residue for each prime by `factor`.
    fn multiply(&self, residues: &mut [u64], factor: &BigInt) {
        for (residue, Residues { field, .. }) in residues.iter_mut().zip(self.images) {
            *residue = field.mul(residue, &field.from_integer(factor));
        }
    }

    /// The integer of least magnitude that is congruent to Σ d·M/p modulo M, where the digit d of
    /// each prime p is its scale times its residue at `position`.
    fn combine(&self, position: usize, scales: &[u64]) -> BigInt {
        // The words are summed apart, and the carries are propagated once at the end.
        let mut sums = vec![0u128; self.modulus.iter_u64_digits().len() + 1];
        // The sum divided by M is Σ d/p, which floating point gives closely enough.
        let mut quotient = 0.0;
        for ((image, cofactor), scale) in self.images.iter().zip(&self.cofactors).zip(scales) {
            let digit = image.field.mul(&image.values[position].into(), scale);
            for (sum, &word) in sums.iter_mut().zip(cofactor) {
                *sum += u128::from(word) * u128::from(digit);
            }
            quotient += digit as f64 / image.field.characteristic() as f64;
        }
        let mut carry = 0;
        let mut half_words = Vec::with_capacity(2 * sums.len());
        for sum in sums {
            carry += sum;
            half_words.extend([carry as u32, (carry >> 32) as u32]);
            carry >>= 64;
        }
        BigInt::from(BigUint::new(half_words)) - &self.modulus * (quotient.round() as u64)
    }
}
