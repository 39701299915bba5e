//! Errors and erasures of BCH, Reed–Solomon and alternant codes, from the key equation.
//!
//! A word's values under the r [checks](crate::checks) are the coefficients of the syndrome polynomial S(y). The
//! locator Λ(y) is the product of the 1 − Xy over the locations X of the L wrong or erased positions, and the key
//! equation says that the evaluator Ω = Λ·S mod y^r has degree below L. Its solution gives Λ, the roots of Λ give the
//! positions, and Forney's formula gives the values.
//!
//! A location may be zero, and then Λ has degree L − 1. So Λ keeps L + 1 coefficients, and the last two steps use the
//! reversed polynomials σ(z) = z^L·Λ(1/z) and ω(z) = z^(L−1)·Ω(1/z). The roots of σ are the locations themselves.
//!
//! Massey, "Shift-register synthesis and BCH decoding", 1969. Sugiyama, Kasahara, Hirasawa and
//! Namekawa, "A method for solving key equation for decoding Goppa codes", 1975. Forney, "On decoding
//! BCH codes", 1965.
//!
//! Polynomials here are plain vectors of coefficients, constant term first, so that their buffers
//! can be used again for the next word.

use escalier_algebra::univariate::{BerlekampMassey, Univariate, UnivariateRing};
use escalier_algebra::{EuclideanDomain, Field, Options};
use itertools::Itertools;

use crate::checks::{Checks, geometric};
use crate::error::Result;

/// Rows are padded to a multiple of this many bytes, so that the kernels work on whole vectors.
pub(super) const VECTOR_BYTES: usize = 32;

/// The large tables of a [`KeyEquation`], each with about one entry for each position and syndrome.
const TABLE_COUNT: f64 = 3.0;

/// The algorithm that finds the locator of the errors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Solver {
    Euclid,
    BerlekampMassey,
}

/// The decoder in the splitting field `K`, with every evaluation tabulated as a matrix.
#[derive(Clone, Debug)]
pub(super) struct KeyEquation<K: Field> {
    pub(super) field: K,
    length: usize,
    /// The number r of checks.
    pub(super) syndrome_count: usize,
    /// For each position, its terms v·X^i of the syndromes, padded to `stride` entries.
    syndrome_rows: Vec<K::Element>,
    stride: usize,
    /// The powers X^i for i up to r, in a row for each i. This evaluates at all positions at once.
    by_degree: Vec<K::Element>,
    /// The same powers in a row for each position. This evaluates at one position.
    by_position: Vec<K::Element>,
    positions: Vec<Position<K::Element>>,
}

/// The constants of one position.
#[derive(Clone, Debug)]
struct Position<E> {
    /// The location X.
    location: E,
    /// The multiplier v.
    multiplier: E,
}

/// The value to subtract from the symbol at a position.
#[derive(Clone, Debug)]
pub(super) struct SymbolError<E> {
    pub(super) position: usize,
    pub(super) value: E,
}

/// The intermediate results for one word. Once they have grown, decoding by the Berlekamp–Massey
/// algorithm allocates nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct Workspace<E> {
    pub(super) syndromes: Vec<E>,
    /// The factor of the locator that belongs to the erasures.
    erasure_locator: Vec<E>,
    pub(super) locator: Vec<E>,
    pub(super) evaluator: Vec<E>,
    /// The polynomials σ, ω and σ′.
    sigma: Vec<E>,
    omega: Vec<E>,
    derivative: Vec<E>,
    /// The value of σ at each location.
    locator_values: Vec<E>,
    berlekamp_massey: BerlekampMassey<E>,
    pub(super) errors: Vec<SymbolError<E>>,
}

impl<K: Field<Element: Copy + Default>> KeyEquation<K> {
    /// The tables for these `checks`. `convert` takes elements of their field into `field`.
    pub(super) fn new(
        checks: &Checks,
        field: K,
        convert: impl Fn(u64) -> K::Element,
        options: &Options,
    ) -> Result<Self> {
        let length = checks.locations.len();
        let count = checks.count;
        let stride = count.next_multiple_of(VECTOR_BYTES / size_of::<K::Element>());
        let table_bytes = length * (stride + 1) * size_of::<K::Element>();
        options.check_memory("the decoder's tables", TABLE_COUNT * table_bytes as f64)?;

        let mut syndrome_rows = Vec::new();
        let mut by_position = Vec::new();
        let mut positions = Vec::new();
        for (&location, &multiplier) in checks.locations.iter().zip(&checks.multipliers) {
            options.check()?;
            let location = convert(location);
            let multiplier = convert(multiplier);
            let terms = geometric(&field, multiplier, location).take(count);
            syndrome_rows.extend(terms.pad_using(stride, |_| field.zero()));
            by_position.extend(geometric(&field, field.one(), location).take(count + 1));
            positions.push(Position {
                location,
                multiplier,
            });
        }
        let by_degree = (0..=count)
            .cartesian_product(0..length)
            .map(|(degree, position)| by_position[position * (count + 1) + degree])
            .collect();
        Ok(Self {
            field,
            length,
            syndrome_count: count,
            syndrome_rows,
            stride,
            by_degree,
            by_position,
            positions,
        })
    }

    /// Computes the syndromes of `word`, and tells whether they all vanish.
    pub(super) fn syndromes_vanish(
        &self,
        word: &[K::Element],
        work: &mut Workspace<K::Element>,
    ) -> bool {
        let syndromes = &mut work.syndromes;
        reset_to_zeros(syndromes, self.stride);
        self.field
            .add_combination(syndromes, word, &self.syndrome_rows);
        syndromes.truncate(self.syndrome_count);
        // Unlike `all`, this has no early exit, so the compiler can vectorise it.
        syndromes
            .iter()
            .fold(true, |all, s| all & self.field.is_zero(s))
    }

    /// Fills `work.errors`, and tells whether a pattern with 2·errors + erasures ≤ r fits the word.
    pub(super) fn solve(
        &self,
        word: &[K::Element],
        erasures: &[usize],
        solver: Solver,
        work: &mut Workspace<K::Element>,
    ) -> bool {
        if erasures.len() > self.syndrome_count {
            return false;
        }
        work.errors.clear();
        if self.syndromes_vanish(word, work) {
            return true;
        }
        self.locate_erasures(erasures, work);
        self.find_locator(erasures.len(), solver, work) && self.find_errors(work)
    }

    /// Sets `work.erasure_locator` to the product of the 1 − Xy over the `erasures`.
    #[inline]
    fn locate_erasures(&self, erasures: &[usize], work: &mut Workspace<K::Element>) {
        let field = &self.field;
        let product = &mut work.erasure_locator;
        let scratch = &mut work.locator;
        product.clear();
        product.push(field.one());
        for &position in erasures {
            let factor = [field.one(), field.neg(&self.positions[position].location)];
            self.multiply(&factor, product, product.len() + 1, scratch);
            product.clone_from(scratch);
        }
    }

    /// Sets `work.locator` and `work.evaluator`, unless that takes more errors than can be corrected.
    #[inline]
    fn find_locator(
        &self,
        erasure_count: usize,
        solver: Solver,
        work: &mut Workspace<K::Element>,
    ) -> bool {
        let Workspace {
            syndromes,
            erasure_locator,
            locator,
            evaluator,
            berlekamp_massey,
            ..
        } = work;
        // The later coefficients of this product, Forney's modified syndromes, do not depend on the
        // erased symbols. The locator of the errors is their shortest recurrence.
        self.multiply(erasure_locator, syndromes, self.syndrome_count, evaluator);
        let modified = &evaluator[erasure_count..];
        let from_euclid;
        let error_locator = match solver {
            Solver::BerlekampMassey => berlekamp_massey.connection(&self.field, modified),
            Solver::Euclid => {
                let Some(found) = self.euclid(modified) else {
                    return false;
                };
                from_euclid = found;
                &from_euclid
            }
        };
        let error_count = error_locator.len() - 1;
        if 2 * error_count + erasure_count > self.syndrome_count {
            return false;
        }
        let degree = error_count + erasure_count;
        self.multiply(erasure_locator, error_locator, degree + 1, locator);
        self.multiply(locator, syndromes, self.syndrome_count, evaluator);
        evaluator.truncate(degree);
        true
    }

    /// Fills `work.errors` from the roots of the locator, and tells whether it has as many distinct
    /// roots among the positions as it should. The value at X is ω(X) / (v·σ′(X)).
    #[inline]
    fn find_errors(&self, work: &mut Workspace<K::Element>) -> bool {
        let field = &self.field;
        let Workspace {
            locator,
            evaluator,
            sigma,
            omega,
            derivative,
            locator_values,
            errors,
            ..
        } = work;
        sigma.clone_from(locator);
        sigma.reverse();
        omega.clone_from(evaluator);
        omega.reverse();
        reset_to_zeros(locator_values, self.length);
        field.add_combination(locator_values, sigma, &self.by_degree);
        let terms = (0..).zip(sigma.iter()).skip(1);
        derivative.clear();
        derivative.extend(terms.map(|(degree, c)| field.mul(&field.from_i64(degree), c)));
        for position in locator_values
            .iter()
            .positions(|value| field.is_zero(value))
        {
            let powers = &self.by_position[position * (self.syndrome_count + 1)..];
            let multiplier = &self.positions[position].multiplier;
            let denominator = field.mul(multiplier, &field.dot(derivative, powers));
            let Some(value) = field.div(&field.dot(omega, powers), &denominator) else {
                return false;
            };
            errors.push(SymbolError { position, value });
        }
        errors.len() == locator.len() - 1
    }

    /// Sets `product` to the first `length` coefficients of `short` times `long`.
    fn multiply(
        &self,
        short: &[K::Element],
        long: &[K::Element],
        length: usize,
        product: &mut Vec<K::Element>,
    ) {
        reset_to_zeros(product, length + short.len() + long.len());
        for (shift, coefficient) in short.iter().enumerate() {
            self.field
                .add_multiple(&mut product[shift..], coefficient, long);
        }
        product.truncate(length);
    }

    /// The locator for a `sequence` of n syndromes, by Euclid's algorithm on y^n and the sequence. It
    /// is the cofactor of the first [low](is_low) remainder, scaled to have constant term 1.
    fn euclid(&self, sequence: &[K::Element]) -> Option<Vec<K::Element>> {
        let ring = UnivariateRing::new(self.field.clone(), "y");
        let modulus = ring.monomial(sequence.len());
        let series = ring.polynomial(sequence.iter().copied());
        let row = ring
            .euclid(&modulus, &series)
            .find(|row| is_low(&row.remainder, sequence.len()))?;
        let scale = self.field.inverse(row.t.coefficients().first()?)?;
        let mut locator = ring.scale(&row.t, &scale).coefficients().to_vec();
        // If a location is zero, only the degree of the evaluator shows it.
        let length = locator.len().max(row.remainder.coefficients().len() + 1);
        locator.resize(length, self.field.zero());
        Some(locator)
    }
}

/// Whether a `remainder` of Euclid's algorithm can be the evaluator of the errors that `count` syndromes correct.
pub(super) fn is_low<E: Clone>(remainder: &Univariate<E>, count: usize) -> bool {
    remainder.coefficients().len() <= count / 2
}

/// Makes `buffer` hold `length` zeros. The default element is zero in the fields used here.
fn reset_to_zeros<E: Default + Clone>(buffer: &mut Vec<E>, length: usize) {
    buffer.clear();
    buffer.resize(length, E::default());
}
