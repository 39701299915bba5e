//! A row of fractions, in the form in which reconstruction finds them.
//!
//! The coefficients of one polynomial share most factors of their denominators. So each is kept over
//! the common denominator of those up to it, and is put in lowest terms only if that is asked for.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::error::Result;
use crate::field::PrimeField;
use crate::options::Options;
use crate::parallel;
use crate::ring::{EuclideanDomain, Field, Integers, Ring};

/// The estimated steps that it costs to put one coefficient in lowest terms.
const STEPS_PER_FRACTION: usize = 1000;

/// From this many numerators on, their common factors with a denominator are found together.
const FEWEST_FOR_JOINT_GCD: usize = 4;

#[derive(Clone)]
pub(crate) struct Fractions {
    /// Each denominator divides the next. There is at least one run.
    runs: Vec<Run>,
    length: usize,
}

/// Consecutive fractions over one positive denominator.
#[derive(Clone)]
struct Run {
    denominator: BigInt,
    numerators: Vec<BigInt>,
}

impl Fractions {
    pub(super) fn new() -> Self {
        let run = Run {
            denominator: BigInt::one(),
            numerators: Vec::new(),
        };
        Self {
            runs: vec![run],
            length: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.length
    }

    pub(super) fn common_denominator(&self) -> &BigInt {
        &self.runs[self.runs.len() - 1].denominator
    }

    /// Multiplies the denominator of the fractions to come by `factor`.
    pub(super) fn extend_denominator(&mut self, factor: &BigInt) {
        self.runs.push(Run {
            denominator: self.common_denominator() * factor,
            numerators: Vec::new(),
        });
    }

    /// Appends `numerator` over the common denominator.
    pub(super) fn push(&mut self, numerator: BigInt) {
        let last = self.runs.len() - 1;
        self.runs[last].numerators.push(numerator);
        self.length += 1;
    }

    /// The residues, unless the prime divides a denominator.
    pub(super) fn reduce(&self, field: PrimeField) -> Option<Vec<u64>> {
        let mut residues = Vec::with_capacity(self.length);
        for Run {
            denominator,
            numerators,
        } in &self.runs
        {
            let inverse = field.inverse(&field.from_integer(denominator))?;
            residues.extend(
                numerators
                    .iter()
                    .map(|n| field.mul(&field.from_integer(n), &inverse)),
            );
        }
        Some(residues)
    }

    /// The numerators over the common denominator, and that denominator.
    pub(crate) fn clear_denominators(&self) -> (Vec<BigInt>, BigInt) {
        let common = self.common_denominator();
        let mut cleared = Vec::with_capacity(self.length);
        for Run {
            denominator,
            numerators,
        } in &self.runs
        {
            let factor = common / denominator;
            cleared.extend(numerators.iter().map(|numerator| numerator * &factor));
        }
        (cleared, common.clone())
    }

    pub(super) fn into_lowest_terms(self, options: &Options) -> Result<Vec<BigRational>> {
        let mut fractions = Vec::with_capacity(self.length);
        for run in self.runs {
            let shared = run.shared_factors(options)?;
            for numerator in run.numerators {
                options.check()?;
                let gcd = (!shared.is_one()).then(|| Integers.gcd(&numerator, &shared));
                fractions.push(match gcd {
                    _ if numerator.is_zero() => BigRational::zero(),
                    Some(gcd) if !gcd.is_one() => {
                        BigRational::new_raw(numerator / &gcd, &run.denominator / &gcd)
                    }
                    _ => BigRational::new_raw(numerator, run.denominator.clone()),
                });
            }
        }
        Ok(fractions)
    }
}

impl Run {
    /// A divisor of the denominator that has all its common factors with any one numerator. A product
    /// costs much less than a gcd, and this divisor is usually short.
    fn shared_factors(&self, options: &Options) -> Result<BigInt> {
        if self.numerators.len() < FEWEST_FOR_JOINT_GCD || self.denominator.is_one() {
            return Ok(self.denominator.clone());
        }
        let mut product = BigInt::one();
        for numerator in self.numerators.iter().filter(|n| !n.is_zero()) {
            options.check()?;
            product = product * numerator % &self.denominator;
        }
        Ok(Integers.gcd(&product, &self.denominator))
    }
}

/// The fractions of all the `rows`, one row after another.
pub(super) fn in_lowest_terms(rows: Vec<Fractions>, options: &Options) -> Result<Vec<BigRational>> {
    let count = rows.iter().map(Fractions::len).sum();
    // Each row is freed as soon as it is in lowest terms, which keeps the peak of memory down.
    let mut rows: Vec<_> = rows.into_iter().map(Some).collect();
    let reduced = parallel::map_mut(&mut rows, STEPS_PER_FRACTION * count, |row| {
        row.take().map(|row| row.into_lowest_terms(options))
    });
    let mut fractions = Vec::with_capacity(count);
    for row in reduced.into_iter().flatten() {
        fractions.extend(row?);
    }
    Ok(fractions)
}

/// The residues of all the `rows`, one row after another, unless the prime divides a denominator.
pub(super) fn reduce_rows(rows: &[Fractions], field: PrimeField) -> Option<Vec<u64>> {
    let residues: Option<Vec<_>> = rows.iter().map(|row| row.reduce(field)).collect();
    residues.map(|rows| rows.concat())
}
