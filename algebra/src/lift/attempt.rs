//! The lifting loop, whose steps the [parent module](super) describes.

use std::hash::Hash;

use super::fractions::reduce_rows;
use super::primes::{Accepted, Input, Primes, RandomPrimes, witness_count};
use super::problem::{Layout, Lifted, Problem, Rows};
use super::reconstruction::{Reconstruction, Verdict};
use super::rival::Rival;
use crate::chance::{Chance, Purpose};
use crate::error::{Error, Result};
use crate::field::{PrimeBundle, PrimeField};
use crate::groebner::Statistics;
use crate::groebner::f4::Rigour;
use crate::options::{Algorithm, Options};
use crate::parallel;

/// The estimated steps that an image costs for each of its coefficients.
const STEPS_PER_COEFFICIENT: usize = 200;

/// Each round adds about one prime for this many that are in use. Growing by a fixed share keeps
/// the tries at reconstruction few, and also the primes beyond those that were needed.
const PRIMES_PER_NEW_PRIME: usize = 8;

/// Images that are too cheap to share among threads are computed in rounds of a multiple of this
/// many primes, whatever the number of threads.
const SEQUENTIAL_ROUND_UNIT: usize = 2;

/// A problem that holds at most so many coefficients takes bundles once it has so many primes. A bundle
/// costs as much as several single primes, and more in a larger problem, so it waits until many are
/// likely to be needed. Past the last size it gains nothing, since the rows alone fill the vectors.
const SIZES_AND_PRIMES_FOR_BUNDLES: [(usize, usize); 2] = [(40_000, 6), (150_000, 12)];

/// The replay of a bundle takes about as long as this many of single primes.
const REPLAYS_PER_BUNDLE: usize = 5;

/// Bundles are used only if the memory limit allows this much for each coefficient, which leaves room
/// for their copies and for several threads.
const BYTES_PER_BUNDLED_COEFFICIENT: u64 = 2048;

/// Solves `problem` over Q. The `input` must be all that the problem depends on.
pub(crate) fn lift<P: Problem>(
    problem: &P,
    input: Input<'_>,
    options: &Options,
) -> Result<Lifted<P>> {
    lift_with_key(problem, input, input.size(), options)
}

/// The same for any input, which the `key` holds. Its `size` is as [`witness_count`] takes it.
pub(super) fn lift_with_key<P: Problem>(
    problem: &P,
    key: impl Hash + Send,
    size: f64,
    options: &Options,
) -> Result<Lifted<P>> {
    let chance = Chance::new(Purpose::Primes, options, || key);
    let mut primes = Accepted {
        primes: RandomPrimes::new(chance.stream(0)),
        accepts: &|field| problem.accepts(field),
    };
    lift_with_primes(problem, &mut primes, witness_count(size), options)
}

/// Makes attempts, each with new primes, until one meets no contradiction.
pub(super) fn lift_with_primes<P: Problem>(
    problem: &P,
    primes: &mut dyn Primes,
    witness_count: usize,
    options: &Options,
) -> Result<Lifted<P>> {
    let mut options = options.clone();
    loop {
        options.check()?;
        match attempt(problem, primes, witness_count, &options) {
            Ok(lifted) => return Ok(lifted),
            Err(Failure::Error(error)) => return Err(error),
            Err(Failure::UnluckyPrime) => {}
            Err(Failure::OutdoneBy(algorithm)) => options = options.with_algorithm(algorithm),
        }
    }
}

/// One attempt, from the first prime to the confirmed result.
fn attempt<P: Problem>(
    problem: &P,
    primes: &mut dyn Primes,
    witness_count: usize,
    options: &Options,
) -> Outcome<Lifted<P>> {
    let mut attempt = Attempt::record_trace(problem, primes.working(), options)?;
    attempt.replay_at_witnesses(primes, witness_count)?;
    attempt.reconstruct()?;
    let mut rival = problem
        .rival(&attempt.trace)
        .filter(|_| options.algorithm == Algorithm::Auto)
        .map(Rival::new);
    while !attempt.is_complete() {
        if let Some(rival) = &mut rival
            && rival.wins(
                problem,
                &attempt.trace,
                attempt.replay_count,
                primes,
                options,
            )?
        {
            return Err(Failure::OutdoneBy(rival.algorithm));
        }
        attempt.replay_at_more_primes(primes)?;
        attempt.reconstruct()?;
    }
    attempt.confirm(primes.confirming())
}

/// Why an attempt ends without a result.
enum Failure {
    /// A prime was unusable or contradicted the others. Another attempt may succeed.
    UnluckyPrime,
    /// An attempt by this algorithm will cost less than going on.
    OutdoneBy(Algorithm),
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

type Outcome<T> = std::result::Result<T, Failure>;

/// An attempt in progress.
struct Attempt<'a, P: Problem> {
    problem: &'a P,
    trace: P::Trace,
    /// The layout at the first prime, which every image that is used must have.
    layout: P::Layout,
    /// The images that are in use, and the fractions found from them so far.
    reconstruction: Reconstruction,
    /// How many primes gave no image, or one with another layout.
    rejected_count: usize,
    /// The work so far, in replays of single primes.
    replay_count: usize,
    /// The estimated cost of one image.
    steps_per_image: usize,
    /// Whether a replay has [surveyed](Rigour::Surveying) the trace.
    is_surveyed: bool,
    statistics: Statistics,
    options: &'a Options,
}

impl<'a, P: Problem> Attempt<'a, P> {
    /// Runs the computation in full at the first prime.
    fn record_trace(problem: &'a P, field: PrimeField, options: &'a Options) -> Outcome<Self> {
        let first = problem
            .record(field, options)?
            .ok_or(Failure::UnluckyPrime)?;
        let steps_per_image = STEPS_PER_COEFFICIENT * first.image.coefficients.len();
        let mut reconstruction = Reconstruction::new(first.image.layout.rows());
        reconstruction.add_image(field, first.image.coefficients);
        Ok(Self {
            problem,
            trace: first.trace,
            layout: first.image.layout,
            reconstruction,
            rejected_count: 0,
            replay_count: 0,
            steps_per_image,
            is_surveyed: false,
            statistics: first.statistics,
            options,
        })
    }

    /// Whether every coefficient has been reconstructed.
    fn is_complete(&self) -> bool {
        self.reconstruction.is_complete()
    }

    /// Checks the trace at `count` primes. A single disagreement ends the attempt, because the
    /// first prime may be the unlucky one.
    fn replay_at_witnesses(&mut self, primes: &mut dyn Primes, count: usize) -> Outcome<()> {
        let fields = self.draw_primes(primes, count);
        self.add_images(&fields, Rigour::Checked)?;
        if self.rejected_count > 0 {
            return Err(Failure::UnluckyPrime);
        }
        Ok(())
    }

    /// Replays the trace without checking it. The witnesses have agreed with the first prime, so a
    /// prime that disagrees is skipped, unless such primes become the majority.
    fn replay_at_more_primes(&mut self, primes: &mut dyn Primes) -> Outcome<()> {
        let wanted = self.reconstruction.prime_count() / PRIMES_PER_NEW_PRIME + 1;
        let count = self.problem.coefficient_count(&self.trace);
        let suits = |&(size, primes): &(usize, usize)| {
            count <= size
                && count as u64 * BYTES_PER_BUNDLED_COEFFICIENT <= self.options.memory_limit()
                && self.reconstruction.prime_count() >= primes
        };
        let suits_bundles = SIZES_AND_PRIMES_FOR_BUNDLES.iter().any(suits);
        // A survey costs little more than another replay, and makes the later ones cheaper.
        if !std::mem::replace(&mut self.is_surveyed, true) {
            self.add_images(&self.draw_primes(primes, 1), Rigour::Surveying)?;
        } else if suits_bundles {
            self.add_bundles(primes, wanted.div_ceil(PrimeBundle::SIZE))?;
        } else {
            self.add_images(&self.draw_primes(primes, wanted), Rigour::Trusting)?;
        }
        if self.rejected_count > self.reconstruction.prime_count() {
            return Err(Failure::UnluckyPrime);
        }
        Ok(())
    }

    /// At least `wanted` new primes. Their number is rounded up so that no thread is idle.
    fn draw_primes(&self, primes: &mut dyn Primes, wanted: usize) -> Vec<PrimeField> {
        let unit = if P::HAS_LONG_REPLAYS {
            1
        } else if self.steps_per_image < parallel::WORTH_SHARING {
            SEQUENTIAL_ROUND_UNIT
        } else {
            rayon::current_num_threads()
        };
        let count = wanted.next_multiple_of(unit);
        (0..count).map(|_| primes.working()).collect()
    }

    /// Computes the images over `count` bundles of new primes.
    fn add_bundles(&mut self, primes: &mut dyn Primes, count: usize) -> Result<()> {
        let draw = |_| PrimeBundle::new(std::array::from_fn(|_| primes.working()));
        let bundles: Vec<_> = (0..count).map(draw).collect();
        let images = parallel::map(count, parallel::ALWAYS, |i| {
            let options = bundles[i].guard(&self.options.quiet());
            self.problem
                .replay(&self.trace, &bundles[i], Rigour::Trusting, &options)
        });
        self.replay_count += REPLAYS_PER_BUNDLE * count;
        for (bundle, image) in bundles.iter().zip(images) {
            let image = if bundle.is_spoilt() { None } else { image? };
            if let Some(coefficients) = self.accept(image) {
                for (field, part) in bundle.split(&coefficients) {
                    self.reconstruction.add_image(field, part);
                }
            }
        }
        Ok(())
    }

    /// Computes the image over each of the `fields`.
    fn add_images(&mut self, fields: &[PrimeField], rigour: Rigour) -> Result<()> {
        let options = &if P::HAS_LONG_REPLAYS {
            self.options.without_steps()
        } else {
            self.options.quiet()
        };
        let images = parallel::try_map(fields.len(), self.steps_per_image, |i| {
            self.problem
                .replay(&self.trace, &fields[i], rigour, options)
        })?;
        self.replay_count += fields.len();
        for (&field, image) in fields.iter().zip(images) {
            if let Some(coefficients) = self.accept(image) {
                self.reconstruction.add_image(field, coefficients);
            }
        }
        Ok(())
    }

    /// The coefficients of an `image` that has the first prime's layout. Any other counts as rejected.
    fn accept<E>(&mut self, image: Option<Rows<P::Layout, E>>) -> Option<Vec<E>> {
        let image = image.filter(|image| image.layout == self.layout);
        self.rejected_count += usize::from(image.is_none());
        image.map(|image| image.coefficients)
    }

    /// Finds the fractions of each polynomial for which the primes so far are enough.
    fn reconstruct(&mut self) -> Outcome<()> {
        let prime_count = self.reconstruction.prime_count() as u64;
        self.options.report("primes", prime_count, None)?;
        match self.reconstruction.extend(self.options)? {
            Verdict::Consistent => Ok(()),
            Verdict::ContradictsAnImage => Err(Failure::UnluckyPrime),
        }
    }

    /// Confirms the complete result at a `fresh` prime, which had no part in it.
    fn confirm(self, fresh: PrimeField) -> Outcome<Lifted<P>> {
        let mut statistics = self.statistics;
        statistics.route.push("lift");
        statistics.primes = (self.reconstruction.prime_count() + self.rejected_count + 1) as u64;
        let rows = self.reconstruction.into_fractions();
        let options = &self.options.quiet();
        let compute = || {
            self.problem
                .replay(&self.trace, &fresh, Rigour::Checked, options)
        };
        let reduce = || reduce_rows(&rows, fresh);
        let is_right =
            match self
                .problem
                .spot_check(&self.trace, &self.layout, &rows, fresh, options)?
            {
                Some(verdict) => verdict,
                None => {
                    let (computed, reduced) = if self.steps_per_image < parallel::WORTH_SHARING {
                        (compute(), reduce())
                    } else {
                        rayon::join(compute, reduce)
                    };
                    computed?.is_some_and(|image| {
                        image.layout == self.layout && Some(image.coefficients) == reduced
                    })
                }
            };
        if !is_right {
            return Err(Failure::UnluckyPrime);
        }
        Ok(Lifted {
            trace: self.trace,
            layout: self.layout,
            rows,
            statistics,
        })
    }
}
