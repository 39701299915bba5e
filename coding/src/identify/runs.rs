//! Runs of consecutive powers among the roots of a polynomial, and the codes that they define.
//!
//! Each root is written as a power of a primitive element, so that a run is an arithmetic progression of exponents.
//! A code has many runs, such as each one backwards, and it is named by the plainest.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use escalier_algebra::univariate::{Univariate, UnivariateRing};
use escalier_algebra::{
    Embedding, ExtensionField, FiniteField, GaloisField, Options, PrimeField, Ring,
};
use itertools::Itertools;
use num_integer::Integer;

use super::{Candidate, MARGIN_BITS};
use crate::checks::geometric;
use crate::cyclic::{LONGEST, coset_of, splitting_field};
use crate::error::Result;

/// This many roots at each end of a run may be there by chance, so it is also tried without them.
const MOST_CHANCE_ROOTS: usize = 2;

/// Most Reed–Solomon codes start their roots at α^0 or α^1, and most BCH codes at α^1. Any other choice is one of so
/// many, but it is charged only this, as it is no rare thing to meet.
const UNUSUAL_ROOTS_BITS: f64 = 6.0;

/// What the words say over one field.
pub(super) struct Sample<'a> {
    pub(super) field: &'a GaloisField,
    /// It is not constant.
    pub(super) gcd: Univariate<u64>,
    pub(super) length: usize,
    /// The evidence that each parity check gives.
    pub(super) bits_per_check: f64,
    pub(super) log2_fields: f64,
}

/// The powers β^first, …, β^(first + count − 1) of the element β whose exponent is `step` and whose order is `period`.
#[derive(Clone, Copy)]
struct Run {
    step: usize,
    period: usize,
    first: usize,
    count: usize,
}

impl Run {
    /// The least run has the best bound, and then the most usual parameters.
    fn plainness(&self) -> impl Ord + use<> {
        (Reverse(self.count), self.first > 1, self.step, self.first)
    }
}

/// The roots of the gcd in one extension of the alphabet.
struct Extension<'a> {
    sample: &'a Sample<'a>,
    field: GaloisField,
    /// The number of its units.
    units: usize,
    primitive: u64,
    /// For the exponent of each root, the least exponent of a conjugate and the number of conjugates.
    zeros: BTreeMap<usize, (usize, usize)>,
}

impl Sample<'_> {
    /// The candidates with the `least` evidence or more.
    pub(super) fn candidates(&self, mut least: f64, options: &Options) -> Result<Vec<Candidate>> {
        let mut candidates = Vec::new();
        if self.evidence(self.gcd.coefficients().len() - 1) < least {
            return Ok(candidates);
        }
        let q = self.field.largest() as usize + 1;
        let sizes =
            (1..).map_while(|degree| q.checked_pow(degree).filter(|&size| size <= LONGEST + 1));
        for size in sizes.filter(|&size| size > self.length) {
            let extension = Extension::new(self, size - 1)?;
            for (run, redundancy) in extension.runs(&mut least, options)? {
                candidates.push(extension.candidate(run, redundancy)?);
            }
            // Longer BCH codes over a large alphabet are too rare to be sought.
            if q > self.length {
                break;
            }
        }
        Ok(candidates)
    }

    fn evidence(&self, redundancy: usize) -> f64 {
        redundancy as f64 * self.bits_per_check - self.log2_fields
    }
}

impl<'a> Extension<'a> {
    fn new(sample: &'a Sample<'a>, units: usize) -> Result<Self> {
        let field = splitting_field(sample.field, units)?;
        let embedding = Embedding::new(sample.field.clone(), field.clone())?;
        let ring = UnivariateRing::new(field.clone(), "x");
        let gcd = ring.polynomial(
            sample
                .gcd
                .coefficients()
                .iter()
                .map(|&c| embedding.embed(c)),
        );
        let mut roots = ring.roots(&gcd);
        roots.retain(|&root| root != 0);
        let primitive = field.primitive_element();
        let exponents =
            geometric(&field, 1, primitive).positions(|power| roots.binary_search(&power).is_ok());
        let with_conjugates = |exponent: usize| {
            let coset = coset_of(sample.field, units, exponent).collect_vec();
            (
                exponent,
                (
                    coset.iter().copied().fold(exponent, usize::min),
                    coset.len(),
                ),
            )
        };
        let zeros = exponents.take(roots.len()).map(with_conjugates).collect();
        Ok(Self {
            sample,
            field,
            units,
            primitive,
            zeros,
        })
    }

    /// The degree over the alphabet.
    fn degree(&self) -> usize {
        (self.field.degree() / self.sample.field.degree()) as usize
    }

    /// The plainest run and the redundancy of each code with the `least` evidence or more. That bound rises as better
    /// codes are found.
    fn runs(&self, least: &mut f64, options: &Options) -> Result<Vec<(Run, usize)>> {
        let mut by_zeros: BTreeMap<BTreeSet<(usize, usize)>, Run> = BTreeMap::new();
        for (done, &start) in (0..).zip(self.zeros.keys()) {
            options.report("roots", done, Some(self.zeros.len() as u64))?;
            let steps = self
                .zeros
                .keys()
                .map(|&next| (next + self.units - start) % self.units);
            // A single root shows no step, and the plainest one serves.
            for step in steps.map(|step| step.max(1)) {
                for run in self.runs_from(start, step) {
                    let exponents = (run.first..)
                        .take(run.count)
                        .map(|i| i % run.period * step % self.units);
                    let cosets: BTreeSet<_> =
                        exponents.map(|exponent| self.zeros[&exponent]).collect();
                    let redundancy = cosets.iter().map(|(_, size)| size).sum();
                    if redundancy < self.sample.length && self.sample.evidence(redundancy) >= *least
                    {
                        *least = least.max(self.evidence(run, redundancy) - MARGIN_BITS);
                        let plainest = by_zeros.entry(cosets).or_insert(run);
                        *plainest = std::cmp::min_by_key(*plainest, run, Run::plainness);
                    }
                }
            }
        }
        let runs = by_zeros
            .into_iter()
            .map(|(cosets, run)| (run, cosets.iter().map(|(_, size)| size).sum()));
        Ok(runs
            .filter(|&(run, redundancy)| self.evidence(run, redundancy) >= *least)
            .collect())
    }

    /// The longest run with this `step` if it begins at `start`, and those that lack a few roots at its ends.
    fn runs_from(&self, start: usize, step: usize) -> Vec<Run> {
        let is_zero = |exponent: usize| self.zeros.contains_key(&(exponent % self.units));
        let cofactor = step.gcd(&self.units);
        let period = self.units / cofactor;
        if is_zero(start + self.units - step)
            || !start.is_multiple_of(cofactor)
            || period < self.sample.length
            || coset_of(self.sample.field, period, 1).count() != self.degree()
        {
            return Vec::new();
        }
        let longest = (0..period)
            .take_while(|i| is_zero(start + i * step))
            .count();
        let inverse = ((step / cofactor) as i64)
            .extended_gcd(&(period as i64))
            .x
            .rem_euclid(period as i64);
        let first = start / cofactor * inverse as usize;
        // One root in an extension corrects no error, and would fit every length and field.
        let shortest = if self.degree() == 1 { 1 } else { 2 };
        let trims = (0..=MOST_CHANCE_ROOTS).cartesian_product(0..=MOST_CHANCE_ROOTS);
        let trimmed = trims.filter(|(before, after)| before + after + shortest <= longest);
        let run = |(before, after)| Run {
            step,
            period,
            first: (first + before) % period,
            count: longest - before - after,
        };
        trimmed.map(run).collect()
    }

    fn evidence(&self, run: Run, redundancy: usize) -> f64 {
        let log2_units = (self.units as f64).log2();
        let is_usual_start = run.first == 1 || (run.first == 0 && self.degree() == 1);
        let start_bits = match run.first {
            _ if is_usual_start => 0.0,
            0 => UNUSUAL_ROOTS_BITS,
            _ => log2_units.max(UNUSUAL_ROOTS_BITS),
        };
        let step_bits = if run.step == 1 && self.degree() == 1 {
            0.0
        } else {
            log2_units
        };
        self.sample.evidence(redundancy) - start_bits - step_bits
    }

    fn candidate(&self, run: Run, redundancy: usize) -> Result<Candidate> {
        let Sample { field, length, .. } = *self.sample;
        let dimension = length - redundancy;
        let is_primitive = run.period == self.units;
        let is_reed_solomon = is_primitive && self.degree() == 1;
        let name = if is_reed_solomon {
            format!("rs:{length},{dimension}")
        } else if is_primitive && run.count.is_multiple_of(2) {
            format!("bch:m={},t={}", self.degree(), run.count / 2)
        } else {
            format!("bch:{},{}", run.period, run.period - redundancy)
        };
        let has_own_modulus = field.degree() == 1 && self.degree() > 1;
        Ok(Candidate {
            name,
            field: field.clone(),
            splitting_field: has_own_modulus
                .then(|| self.generated_by(run))
                .transpose()?,
            primitive: self
                .primitive_for(run)
                .filter(|&element| !has_own_modulus && element != self.primitive),
            first_root: run.first as u64,
            length,
            needs_shortening: !is_reed_solomon && length < run.period,
            dimension,
            has_reversed_bits: false,
            evidence: self.evidence(run, redundancy),
        })
    }

    /// The same field with the ratio of the `run` as its generator. The alphabet must be a prime field.
    fn generated_by(&self, run: Run) -> Result<GaloisField> {
        let exponents = coset_of(self.sample.field, self.units, run.step);
        let conjugates = exponents.map(|exponent| self.field.pow(&self.primitive, exponent as u64));
        let minimal = UnivariateRing::new(self.field.clone(), "a").from_roots(conjugates);
        let base = PrimeField::new(self.field.characteristic())?;
        Ok(ExtensionField::new(base, minimal, "a")?.try_into()?)
    }

    /// A primitive element whose power of the run's period is the ratio of the `run`.
    fn primitive_for(&self, run: Run) -> Option<u64> {
        let cofactor = self.units / run.period;
        let mut exponents = (run.step / cofactor..=self.units).step_by(run.period);
        let exponent = exponents.find(|exponent| exponent.gcd(&self.units) == 1)?;
        Some(self.field.pow(&self.primitive, exponent as u64))
    }
}
