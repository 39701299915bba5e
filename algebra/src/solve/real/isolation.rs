//! An isolating interval for each real root of a squarefree integer polynomial without rational roots.
//!
//! By Descartes's rule, the number of sign changes among the Bernstein coefficients on an interval
//! exceeds the number of roots inside it by an even number. So an interval with no change has no
//! root, and one with a single change has just one. Any other interval is halved.
//!
//! Exact coefficients grow by as many bits as the degree at each halving. So they are rounded, with a
//! bound on the error, and are computed afresh only where that leaves the count in doubt.
//!
//! References: Collins and Akritas, "Polynomial real root isolation using Descartes' rule of signs"
//! (1976); Lane and Riesenfeld, "Bounds on a polynomial" (1981); Rouillier and Zimmermann,
//! "Efficient isolation of polynomial's real roots" (2004).

use itertools::Itertools;
use num_bigint::{BigInt, Sign};
use num_integer::IterBinomial;
use num_traits::{One, Zero};

use super::refinement::RealRoot;
use crate::error::Result;
use crate::options::Options;
use crate::ring::{EuclideanDomain, Integers};
use crate::solve::root_bounds::root_bits;
use crate::solve::shifts::shifted;

/// The smallest coefficient keeps this many bits, and one more for each degree. Each time that proves
/// too few on the way to a root, it is doubled.
const LEAST_GUARD_BITS: u64 = 64;

/// Averages are taken as sums, which are divided after this many rounds.
const ROUNDS_PER_DIVISION: usize = 64;

/// The real roots of `f`, in no particular sequence.
pub(super) fn isolate(f: &[BigInt], options: &Options) -> Result<Vec<RealRoot>> {
    let search = Search {
        f,
        factors: bernstein_factors(f.len() - 1),
        options,
    };
    let scale = -(root_bits(f) as i64);
    let guard_bits = LEAST_GUARD_BITS + f.len() as u64;
    let roots_from = |low: i8| search.roots(search.interval(low.into(), scale, guard_bits)?);
    let (negative, positive) = rayon::join(|| roots_from(-1), || roots_from(0));
    Ok([negative?, positive?].concat())
}

/// The reciprocals of the binomial coefficients of this `degree`, times their common denominator.
fn bernstein_factors(degree: usize) -> Vec<BigInt> {
    // That denominator is the least common multiple of 1 to degree + 1, over the last.
    let multiple = (1..=degree + 1).fold(BigInt::one(), |lcm, k| Integers.lcm(&k.into(), &lcm));
    let common = multiple / (degree + 1);
    IterBinomial::new(BigInt::from(degree))
        .map(|binomial| &common / binomial)
        .collect()
}

/// The open interval from `low / 2^scale` to `(low + 1) / 2^scale`.
struct Interval {
    low: BigInt,
    scale: i64,
    /// The Bernstein coefficients of the polynomial on the interval, up to a positive factor.
    bernstein: Vec<BigInt>,
    /// Each is off by no more than this.
    error: usize,
    guard_bits: u64,
}

struct Search<'a> {
    f: &'a [BigInt],
    factors: Vec<BigInt>,
    options: &'a Options,
}

impl Search<'_> {
    /// An interval with its exact coefficients.
    fn interval(&self, low: BigInt, scale: i64, guard_bits: u64) -> Result<Interval> {
        // A multiple of g(x) = f((low + x) / 2^scale) has the same signs between 0 and 1.
        let lowest_shift = scale.max(0) * (self.f.len() as i64 - 1);
        let rescaled = self
            .f
            .iter()
            .zip(0..)
            .map(|(c, i)| c << (lowest_shift - scale * i));
        let mut bernstein = rescaled.collect_vec();
        self.translate(&mut bernstein, &low)?;
        // The coefficients of (x + 1)^d·g(1 / (x + 1)) are g's Bernstein coefficients times the
        // binomial coefficients, in reverse.
        bernstein.reverse();
        self.translate(&mut bernstein, &BigInt::one())?;
        bernstein.reverse();
        for (coefficient, factor) in bernstein.iter_mut().zip(&self.factors) {
            *coefficient *= factor;
        }
        Ok(Interval {
            low,
            scale,
            bernstein,
            error: 0,
            guard_bits,
        })
    }

    /// Replaces g(x) by g(x + `shift`), by Horner's rule.
    fn translate(&self, g: &mut [BigInt], shift: &BigInt) -> Result<()> {
        for start in (0..g.len()).filter(|_| !shift.is_zero()) {
            self.options.check()?;
            for i in (start + 1..g.len()).rev() {
                let (lower, upper) = g.split_at_mut(i);
                match i8::try_from(shift) {
                    Ok(1) => lower[i - 1] += &upper[0],
                    Ok(-1) => lower[i - 1] -= &upper[0],
                    _ => lower[i - 1] += &upper[0] * shift,
                }
            }
        }
        Ok(())
    }

    fn roots(&self, mut interval: Interval) -> Result<Vec<RealRoot>> {
        loop {
            match interval.sign_changes() {
                Some(0) => return Ok(Vec::new()),
                Some(1) => return Ok(vec![RealRoot::isolated(interval.low, interval.scale)]),
                Some(_) => {}
                None => {
                    interval =
                        self.interval(interval.low, interval.scale, 2 * interval.guard_bits)?;
                    continue;
                }
            }
            let (left, right) = interval.rounded().halve(self.options)?;
            // Recursing only where both halves may have roots keeps the depth below the degree.
            if left.sign_changes() == Some(0) {
                interval = right;
            } else if right.sign_changes() == Some(0) {
                interval = left;
            } else {
                let (below, above) = rayon::join(|| self.roots(left), || self.roots(right));
                return Ok([below?, above?].concat());
            }
        }
    }
}

impl Interval {
    /// The number of changes, or a lower bound on it that is at least 2. If the errors leave even that
    /// in doubt, there is none.
    fn sign_changes(&self) -> Option<usize> {
        let error = self.error.into();
        let is_sure = |c: &&BigInt| c.magnitude() > &error;
        let signs = self.bernstein.iter().filter(is_sure).map(BigInt::sign);
        let changes = signs.dedup().count().saturating_sub(1);
        let is_exact = self.error == 0 || self.bernstein.iter().all(|c| is_sure(&c));
        (is_exact || changes > 1).then_some(changes)
    }

    /// The same with just the guard bits in the smallest coefficient. Exact ones may gain bits.
    fn rounded(mut self) -> Self {
        let sizes = self
            .bernstein
            .iter()
            .filter(|c| self.error > 0 || c.sign() != Sign::NoSign);
        let surplus = sizes.map(BigInt::bits).min().unwrap_or(0) as i64 - self.guard_bits as i64;
        if surplus > 0 || self.error == 0 {
            for c in &mut self.bernstein {
                *c = shifted(c, -surplus);
            }
            self.error += 1;
        }
        self
    }

    /// Both halves, by de Casteljau's algorithm. An average is off by no more than its terms are, so
    /// only the divisions add to the error.
    fn halve(self, options: &Options) -> Result<(Self, Self)> {
        let degree = self.bernstein.len() - 1;
        let mut left = Vec::new();
        let mut right = self.bernstein;
        for (round, last) in (0..=degree).rev().enumerate() {
            // The sums up to `last` are 2 to this power times the averages.
            let surplus = round % ROUNDS_PER_DIVISION;
            if round > 0 && surplus == 0 {
                options.check()?;
                right[..=last]
                    .iter_mut()
                    .for_each(|sum| *sum >>= ROUNDS_PER_DIVISION);
            }
            left.push(&right[0] >> surplus);
            for i in 0..last {
                let (lower, upper) = right.split_at_mut(i + 1);
                lower[i] += &upper[0];
            }
            right[last] >>= surplus;
        }
        options.check()?;
        let half = |low, bernstein| Self {
            low,
            scale: self.scale + 1,
            bernstein,
            error: self.error + degree / ROUNDS_PER_DIVISION + 1,
            guard_bits: self.guard_bits,
        };
        let low = self.low * 2u8;
        let middle = &low + 1u8;
        Ok((half(low, left), half(middle, right)))
    }
}
