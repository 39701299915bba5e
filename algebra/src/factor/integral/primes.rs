//! The choice of a prime with few local factors.
//!
//! The degree of a factor over Z is a sum of local degrees at every prime. Often a few primes leave no such sum,
//! which proves the polynomial irreducible.

use super::hensel::LocalFactors;
use super::{Poly, degree, height};
use crate::error::Result;
use crate::field::{GaloisField, PrimeField};
use crate::number::is_prime_word;
use crate::options::Options;
use crate::ring::{EuclideanDomain, Ring};
use crate::univariate::UnivariateRing;

/// Small primes make short powers, and these are large enough that few divide a discriminant.
const FIRST_CANDIDATE: u64 = 1 << 14;

/// Lifting by this many bits costs about as much as another prime.
const BITS_PER_PRIME: u64 = 64;

const MOST_PRIMES: u64 = 8;

/// With more local factors than this, their degrees rule out little. The lattice is then dear enough to pay for a
/// few primes, but no more.
const MANY_FACTORS: usize = 16;
const PRIMES_FOR_MANY_FACTORS: u64 = 3;

/// The local factors of a squarefree `f`, or `None` if their degrees show that it is irreducible.
pub(super) fn factor_at_best_prime(f: &Poly, options: &Options) -> Result<Option<LocalFactors>> {
    let enough_primes = MOST_PRIMES.min(1 + height(f) / BITS_PER_PRIME);
    let mut is_possible = vec![true; degree(f) + 1];
    let mut images = Vec::new();
    for p in (FIRST_CANDIDATE..).filter(|&n| is_prime_word(n)) {
        let ring = UnivariateRing::new(GaloisField::from(PrimeField::unchecked(p)), "x");
        let image = f.map(ring.base(), |c| ring.base().from_integer(c));
        if image.degree() != f.degree()
            || image.coefficients()[0] == 0
            || !ring.is_separable(&image, options)?
        {
            continue;
        }
        let parts = ring.separate_degrees(&ring.normalize(&image), options)?;
        let degrees: Vec<usize> = parts
            .iter()
            .flat_map(|part| std::iter::repeat_n(part.degree, part.factor_count()))
            .collect();
        for (is_possible, is_sum) in is_possible.iter_mut().zip(subset_sums(&degrees)) {
            *is_possible &= is_sum;
        }
        if !is_possible[1..degree(f)].contains(&true) {
            return Ok(None);
        }
        images.push((degrees.len(), ring, parts));
        let has_few = images.iter().any(|&(count, ..)| count <= MANY_FACTORS);
        let tried = images.len() as u64;
        if tried
            >= if has_few {
                enough_primes
            } else {
                PRIMES_FOR_MANY_FACTORS
            }
        {
            break;
        }
    }
    let best = images.into_iter().min_by_key(|&(count, ..)| count);
    let (_, ring, parts) = best.expect("finitely many primes are unusable");
    let mut factors = Vec::new();
    for part in parts {
        factors.extend(ring.split_equal_degree(part, options)?);
    }
    Ok(Some(LocalFactors::new(ring, &factors)))
}

/// For each number up to the sum of all the `degrees`, whether some of them add up to it.
fn subset_sums(degrees: &[usize]) -> Vec<bool> {
    let mut is_sum = vec![true];
    for &step in degrees {
        is_sum.resize(is_sum.len() + step, false);
        for sum in (step..is_sum.len()).rev() {
            is_sum[sum] |= is_sum[sum - step];
        }
    }
    is_sum
}
