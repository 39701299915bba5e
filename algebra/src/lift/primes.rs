//! The primes of a lifting: which they are, and how many must agree.

use std::hash::{Hash, Hasher};

use hashbrown::HashSet;
use num_rational::BigRational;

use crate::field::{PrimeField, Rationals};
use crate::kernel::bundles;
use crate::order::Order;
use crate::polynomial::packed::Packed;
use crate::random::Random;
use crate::ring::{FiniteField, Ring};

/// The length of a working prime. Below 2^30, the kernels can add four products before they must
/// reduce the sum, and the primes can form bundles.
pub(crate) const WORKING_BITS: u32 = bundles::PRIME_BITS;

/// A lower bound on the number of primes of that length.
const WORKING_PRIME_COUNT: f64 = 26e6;

/// The probability that all the primes which check a result are unlucky is below 2 to minus this.
/// That is half of the documented bound 2^-40, which leaves the other half for F4's random choices.
const CONFIDENCE_BITS: f64 = 41.0;

/// The estimated share of unlucky primes is capped at this, which keeps the witnesses finitely many.
const LARGEST_UNLUCKY_SHARE: f64 = 0.5;

/// Besides the witnesses, the first prime and the confirming prime check all of the work.
const OTHER_CHECKING_PRIMES: usize = 2;

/// Even the smallest input gets this many witnesses, since the share of unlucky primes is only an
/// estimate. The bound then holds for up to 2,000 unlucky primes, whatever the estimate.
const FEWEST_WITNESSES: usize = 1;

/// A supply of distinct primes.
pub(super) trait Primes {
    /// The next prime whose image goes into the result.
    fn working(&mut self) -> PrimeField;

    /// A prime at which to confirm the result. It has another length than the working primes, so an
    /// input for which many of those are unlucky does not make it unlucky too.
    fn confirming(&mut self) -> PrimeField;
}

/// Primes drawn uniformly from those of their length.
pub(super) struct RandomPrimes {
    random: Random,
    used: HashSet<u64>,
}

impl RandomPrimes {
    pub(super) fn new(random: Random) -> Self {
        Self {
            random,
            used: HashSet::new(),
        }
    }

    pub(super) fn draw(&mut self, bits: u32) -> PrimeField {
        loop {
            let field = PrimeField::random_of_size(bits, &mut self.random);
            if self.used.insert(field.characteristic()) {
                return field;
            }
        }
    }
}

impl Primes for RandomPrimes {
    fn working(&mut self) -> PrimeField {
        self.draw(WORKING_BITS)
    }

    fn confirming(&mut self) -> PrimeField {
        self.draw(WORKING_BITS + 1)
    }
}

/// Those of some `primes` that a problem accepts.
pub(super) struct Accepted<'a> {
    pub(super) primes: RandomPrimes,
    pub(super) accepts: &'a dyn Fn(PrimeField) -> bool,
}

impl Accepted<'_> {
    fn draw(&mut self, next: fn(&mut RandomPrimes) -> PrimeField) -> PrimeField {
        loop {
            let field = next(&mut self.primes);
            if (self.accepts)(field) {
                return field;
            }
        }
    }
}

impl Primes for Accepted<'_> {
    fn working(&mut self) -> PrimeField {
        self.draw(RandomPrimes::working)
    }

    fn confirming(&mut self) -> PrimeField {
        self.draw(RandomPrimes::confirming)
    }
}

/// All that determines a problem over Q. Its hash keys the choice of primes.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) polynomials: &'a Packed<BigRational>,
    pub(crate) orders: &'a [&'a Order],
}

impl Input<'_> {
    pub(super) fn size(&self) -> f64 {
        input_size(&Rationals, self.polynomials)
    }
}

/// The bits of the coefficients of some `polynomials`, plus the sum of their degrees.
///
/// The unlucky primes divide an integer that the input determines, which is assumed to have no more bits
/// than this. Degrees count because x − 2 and x^n − 1 have a common root only modulo the divisors of 2^n − 1.
pub(super) fn input_size<R: Ring>(ring: &R, polynomials: &Packed<R::Element>) -> f64 {
    let coefficient_bits: f64 = polynomials
        .coefficients
        .iter()
        .map(|c| ring.bit_size(c) as f64)
        .sum();
    let monomials = polynomials.support.monomials.iter();
    coefficient_bits + monomials.map(|m| m.degree() as f64).sum::<f64>()
}

/// How many primes must agree with the first, before a last one confirms the result, for an input of this
/// [`size`](input_size).
pub(super) fn witness_count(size: f64) -> usize {
    let unlucky_count = size / f64::from(WORKING_BITS - 1);
    let unlucky_share = (unlucky_count / WORKING_PRIME_COUNT).min(LARGEST_UNLUCKY_SHARE);
    let checking_count = (CONFIDENCE_BITS / -unlucky_share.log2()).ceil() as usize;
    checking_count
        .saturating_sub(OTHER_CHECKING_PRIMES)
        .max(FEWEST_WITNESSES)
}

impl Hash for Input<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for order in self.orders {
            order.name().hash(state);
        }
        self.polynomials.support.hash(state);
        // A fraction's own hash is its continued fraction, which takes quadratic time.
        for c in &self.polynomials.coefficients {
            (c.numer(), c.denom()).hash(state);
        }
    }
}
