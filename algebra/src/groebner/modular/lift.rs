//! Lifting polynomials from their images modulo primes, and confirming them at a fresh one.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use num_rational::BigRational;

use super::remainders::Remainders;
use crate::groebner::Statistics;
use crate::number::is_prime_word;
use crate::polynomial::packed::Packed;
use crate::{Options, PrimeField, Random, Result, parallel};

pub(crate) type Image = Packed<u64>;

/// Polynomials over Q that can be computed modulo primes. `None` passes over a prime.
pub(crate) trait Problem: Sync {
    /// What the first prime teaches the others.
    type Lesson: Sync;

    fn learn(&self, field: PrimeField) -> Result<Option<(Self::Lesson, Image, Statistics)>>;

    fn repeat(&self, lesson: &Self::Lesson, field: PrimeField) -> Result<Option<Image>>;

    /// An image that is right even if the lesson came from an unlucky prime.
    fn confirm(&self, lesson: &Self::Lesson, field: PrimeField) -> Result<Option<Image>> {
        self.repeat(lesson, field)
    }
}

/// Below 2^30, the kernels need to fold only every fourth product.
const WORKING_BITS: u32 = 30;

fn primes_below(start: u64) -> impl Iterator<Item = PrimeField> {
    (2..start).rev().filter(|&n| is_prime_word(n)).map(PrimeField::unchecked)
}

fn random_prime(bits: u32, random: &mut Random) -> PrimeField {
    loop {
        let candidate = 1 << (bits - 1) | random.below(1 << (bits - 1));
        if is_prime_word(candidate) {
            return PrimeField::unchecked(candidate);
        }
    }
}

/// Solves `problem`. Random primes depend on the seed and on the `input`, so an input cannot be
/// built against them.
pub(crate) fn lift<'a>(
    problem: &impl Problem,
    input: impl Iterator<Item = &'a BigRational>,
    options: &Options,
) -> Result<(Packed<BigRational>, Statistics)> {
    let mut hasher = DefaultHasher::new();
    input.for_each(|c| (c.numer(), c.denom()).hash(&mut hasher));
    let mut random = Random::from_stream(options.seed(), hasher.finish());
    let mut start = 1 << WORKING_BITS;
    loop {
        if let Some(lifted) = attempt(problem, primes_below(start), &mut random, options)? {
            return Ok(lifted);
        }
        start = (1 << (WORKING_BITS - 1)) + random.below(1 << (WORKING_BITS - 1));
    }
}

/// Gives up if the first of the `primes` looks unlucky, or a fresh prime contradicts the result.
fn attempt(
    problem: &impl Problem,
    mut primes: impl Iterator<Item = PrimeField>,
    random: &mut Random,
    options: &Options,
) -> Result<Option<(Packed<BigRational>, Statistics)>> {
    options.check()?;
    let Some(first) = primes.next() else { return Ok(None) };
    let Some((lesson, Packed { support, coefficients }, mut statistics)) = problem.learn(first)?
    else {
        return Ok(None);
    };
    let narrow =
        |coefficients: Vec<u64>| coefficients.into_iter().map(|c| c as u32).collect::<Vec<_>>();
    let (work, mut images) = (200 * coefficients.len(), vec![(first, narrow(coefficients))]);
    let (mut rows, mut dissenting) = (vec![None; support.ends.len()], 0);
    let threads = if work < parallel::WORTH_SHARING { 2 } else { rayon::current_num_threads() };
    while rows.iter().any(Option::is_none) {
        let batch: Vec<_> =
            primes.by_ref().take((images.len() / 8 + 1).next_multiple_of(threads)).collect();
        for (field, image) in batch
            .iter()
            .zip(parallel::try_map(batch.len(), work, |i| problem.repeat(&lesson, batch[i]))?)
        {
            match image
                .filter(|image| Arc::ptr_eq(&image.support, &support) || image.support == support)
            {
                Some(image) => images.push((*field, narrow(image.coefficients))),
                None => dissenting += 1,
            }
        }
        if dissenting > images.len() {
            return Ok(None);
        }
        options.report("primes", images.len() as u64, None)?;
        Remainders::new(&images).reconstruct(&support, &mut rows, options)?;
    }
    let lifted = Packed { support, coefficients: rows.into_iter().flatten().flatten().collect() };
    statistics.route.push("lift");
    statistics.primes = (images.len() + dissenting + 1) as u64;
    drop(images);

    let fresh = random_prime(WORKING_BITS + 1, random);
    let image = || problem.confirm(&lesson, fresh);
    let expected = || fresh.reduce_fractions(lifted.coefficients.iter());
    let (image, expected) = if work < parallel::WORTH_SHARING {
        (image(), expected())
    } else {
        rayon::join(image, expected)
    };
    let agrees = image?.is_some_and(|image| {
        image.support == lifted.support && Some(image.coefficients) == expected
    });
    Ok(agrees.then_some((lifted, statistics)))
}
