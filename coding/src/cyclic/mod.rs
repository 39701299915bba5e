//! Cyclic codes and their shortenings, with the BCH, Reed–Solomon and quadratic-residue families.

mod bch;
mod cosets;
mod families;
mod fourier;
mod spectrum;
mod syndrome_ideal;

use std::iter::successors;
use std::sync::{Arc, OnceLock};

pub(crate) use bch::BchDesign;
pub(crate) use cosets::coset_of;
pub use cosets::cyclotomic_cosets;
use escalier_algebra::univariate::{Univariate, UnivariateRing};
use escalier_algebra::{EuclideanDomain, FiniteField, GaloisField, Matrix, Ring};
pub use families::Roots;
pub(crate) use spectrum::{Spectrum, splitting_field};

use crate::checks::{Checks, geometric};
use crate::error::{Error, Result};
use crate::linear::{LinearCode, check_matrix_size};
use crate::word::{check_symbols, check_word};

/// The most positions. Words, and tables of the residues modulo the length, are held in full.
pub(crate) const LONGEST: usize = 1 << 20;

/// The multiples of a divisor g of x^n − 1, or those of them that fit in a shorter length.
///
/// Words are written highest degree first, and encoding is systematic: message, then parity.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::GaloisField;
/// use escalier::coding::{CyclicCode, Roots};
///
/// let code = CyclicCode::reed_solomon(GaloisField::new(2, 3)?, 7, 3, Roots::new())?;
/// assert_eq!(code.encode(&[2, 7, 5])?, [2, 7, 5, 2, 0, 0, 7]);
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CyclicCode {
    ring: UnivariateRing<GaloisField>,
    /// The n of x^n − 1, which is the length before any shortening.
    period: usize,
    length: usize,
    generator: Univariate<u64>,
    /// Whether the code was asked for by the number of errors that it corrects.
    is_designed_by_radius: bool,
    /// This is found on first use, since the splitting field may be too large.
    spectrum: OnceLock<Result<Spectrum>>,
    /// Clones share this, so that the codewords are enumerated once.
    linear: Arc<OnceLock<Result<LinearCode>>>,
}

fn check_longest(length: usize) -> Result<()> {
    if length > LONGEST {
        return Err(Error::TooLarge(format!(
            "a cyclic code has at most {LONGEST} positions, not {length}"
        )));
    }
    Ok(())
}

/// Fails unless x^`period` − 1 has distinct roots over `field`, and is not too long.
fn check_period(field: &GaloisField, period: usize) -> Result<()> {
    check_longest(period)?;
    if (period as u64).is_multiple_of(field.characteristic()) {
        return Err(Error::InvalidCode(format!(
            "the length {period} is not coprime to the size of {}",
            field.name()
        )));
    }
    Ok(())
}

impl CyclicCode {
    /// The code of this `length` with this `generator`, which must divide x^`length` − 1.
    pub fn new(field: GaloisField, length: usize, generator: &Univariate<u64>) -> Result<Self> {
        check_period(&field, length)?;
        check_symbols(&field, generator.coefficients())?;
        let ring = UnivariateRing::new(field, "x");
        // The generator divides x^n − 1 if x^n and 1 leave the same remainder.
        let divides = || {
            ring.pow_mod(&ring.variable(), &length.into(), generator)
                == ring.rem(&ring.one(), generator)
        };
        if generator.degree().is_none_or(|degree| degree > length) || !divides() {
            return Err(Error::InvalidCode(format!(
                "the generator {:.200} does not divide x^{length}-1",
                ring.format(generator)
            )));
        }
        Ok(Self {
            generator: ring.normalize(generator),
            ring,
            period: length,
            length,
            is_designed_by_radius: false,
            spectrum: OnceLock::new(),
            linear: Arc::default(),
        })
    }

    fn with_spectrum(field: GaloisField, period: usize, length: usize, spectrum: Spectrum) -> Self {
        let ring = UnivariateRing::new(field, "x");
        Self {
            generator: spectrum.generator(&ring),
            ring,
            period,
            length,
            is_designed_by_radius: false,
            spectrum: Ok(spectrum).into(),
            linear: Arc::default(),
        }
    }

    /// The codewords that fit in a smaller `length`, without their leading zeros.
    pub fn shortened(&self, length: usize) -> Result<Self> {
        let shortest = self.redundancy() + 1;
        if !(shortest..=self.length).contains(&length) {
            return Err(Error::InvalidCode(format!(
                "a shortened length must be from {shortest} to {}",
                self.length
            )));
        }
        Ok(Self {
            length,
            linear: Arc::default(),
            ..self.clone()
        })
    }

    /// The same code, with the roots of its generator sought in this `splitting_field`.
    pub(crate) fn split_in(self, splitting_field: &GaloisField) -> Result<Self> {
        let spectrum = Spectrum::new(self.field(), self.period, Some(splitting_field), None)?;
        Ok(Self {
            spectrum: spectrum.with_roots_of(&self.generator).map(Ok)?.into(),
            ..self
        })
    }

    pub(crate) fn is_designed_by_radius(&self) -> bool {
        self.is_designed_by_radius
    }

    /// The alphabet.
    pub fn field(&self) -> &GaloisField {
        self.ring.base()
    }

    /// The length, after any shortening.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        self.length - self.redundancy()
    }

    /// The monic generator polynomial.
    pub fn generator(&self) -> &Univariate<u64> {
        &self.generator
    }

    /// The length before any shortening.
    pub fn period(&self) -> usize {
        self.period
    }

    /// The number n − k of parity symbols, which is the degree of the generator.
    pub(crate) fn redundancy(&self) -> usize {
        self.generator.coefficients().len() - 1
    }

    /// The roots of the generator, unless their field is too large.
    pub(crate) fn spectrum(&self) -> Result<&Spectrum> {
        self.spectrum
            .get_or_init(|| {
                Spectrum::new(self.field(), self.period, None, None)?.with_roots_of(&self.generator)
            })
            .as_ref()
            .map_err(Clone::clone)
    }

    /// The exponents i, in increasing order, for which α^i is a root of the generator.
    pub fn defining_set(&self) -> Result<&[usize]> {
        Ok(&self.spectrum()?.zeros)
    }

    /// The splitting field, and the root of unity α in it.
    pub fn root_of_unity(&self) -> Result<(&GaloisField, u64)> {
        let spectrum = self.spectrum()?;
        Ok((spectrum.field(), spectrum.alpha))
    }

    /// The BCH bound on the minimum distance: one more than the longest run of roots.
    pub fn designed_distance(&self) -> Result<usize> {
        Ok(self.spectrum()?.run.count + 1)
    }

    /// Whether the roots are just β, β², …, β^(2t) and their conjugates.
    pub(crate) fn is_narrow_sense(&self) -> Result<bool> {
        let spectrum = self.spectrum()?;
        let run = spectrum.run;
        let is_in_run = |&zero: &usize| (1..=run.count).contains(&zero);
        Ok(run.beta == spectrum.alpha
            && run.first == 1
            && run.count % 2 == 0
            && spectrum.representatives.iter().all(is_in_run))
    }

    /// The checks that say that a word vanishes at the consecutive roots β^first, β^(first + 1) and so on. The
    /// position of degree i has the location X = β^i and the multiplier X^first.
    pub(crate) fn checks(&self) -> Result<Checks> {
        let spectrum = self.spectrum()?;
        let field = spectrum.field();
        let run = spectrum.run;
        let by_falling_degree = |ratio: u64| {
            let mut powers: Vec<u64> = geometric(field, 1, ratio).take(self.length).collect();
            powers.reverse();
            powers
        };
        Ok(Checks {
            embedding: spectrum.embedding.clone(),
            locations: by_falling_degree(run.beta),
            multipliers: by_falling_degree(field.pow(&run.beta, run.first as u64)),
            count: run.count,
        })
    }

    /// The remainder of `word`, as a polynomial, on division by the generator.
    fn remainder(&self, word: &[u64]) -> Univariate<u64> {
        let polynomial = self.ring.polynomial(word.iter().rev().copied());
        self.ring.rem(&polynomial, &self.generator)
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &[u64]) -> bool {
        check_word(self.field(), word, self.length).is_ok()
            && self.remainder(word).degree().is_none()
    }

    /// The `message`, followed by the parity that makes it a multiple of the generator.
    pub fn encode(&self, message: &[u64]) -> Result<Vec<u64>> {
        check_word(self.field(), message, self.dimension())?;
        let mut word = [message, &vec![0; self.redundancy()]].concat();
        let remainder = self.remainder(&word);
        for (symbol, coefficient) in word.iter_mut().rev().zip(remainder.coefficients()) {
            *symbol = self.field().neg(coefficient);
        }
        Ok(word)
    }

    /// For each position, from the last, its power of x modulo the generator.
    pub(crate) fn powers(&self) -> impl Iterator<Item = Univariate<u64>> {
        let reduce = |f: &Univariate<u64>| self.ring.rem(f, &self.generator);
        let x = self.ring.variable();
        let next = move |power: &Univariate<u64>| Some(reduce(&self.ring.mul(power, &x)));
        successors(Some(reduce(&self.ring.one())), next).take(self.length)
    }

    /// The same code by its matrices. A word's syndrome is its remainder by the generator.
    pub fn as_linear(&self) -> Result<&LinearCode> {
        self.linear
            .get_or_init(|| self.matrices())
            .as_ref()
            .map_err(Clone::clone)
    }

    fn matrices(&self) -> Result<LinearCode> {
        check_matrix_size(self.length)?;
        let powers: Vec<_> = self.powers().collect();
        let checks = self.redundancy();
        // Both rows and columns run from the highest degree to the lowest.
        let entry = |i: usize, j: usize| {
            let coefficients = powers[self.length - 1 - j].coefficients();
            coefficients.get(checks - 1 - i).copied().unwrap_or(0)
        };
        let parity_check = Matrix::from_fn(self.field().clone(), checks, self.length, entry);
        LinearCode::from_parity_check(parity_check)
    }
}
