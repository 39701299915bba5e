//! Polynomials over Q modulo one long prime.
//!
//! A question about the terms of bases, such as which order gives the fewest, has the same answer at
//! every lucky prime. Nothing needs lifting then, and one prime is enough if it is seldom unlucky.

use super::primes::{Input, RandomPrimes};
use super::reduction::reduce_packed;
use crate::chance::{Chance, Purpose};
use crate::field::{PrimeField, Rationals};
use crate::options::Options;
use crate::polynomial::packed::Packed;
use crate::polynomial::{Polynomial, PolynomialRing};

/// There are more than 2^55 primes of this length, and they still fit a word.
const PRIME_BITS: u32 = 62;

/// The `polynomials` of `ring` modulo a random prime at which they keep all their terms.
pub(crate) fn random_image(
    ring: &PolynomialRing<Rationals>,
    polynomials: &[Polynomial<Rationals>],
    options: &Options,
) -> (PolynomialRing<PrimeField>, Vec<Polynomial<PrimeField>>) {
    let polynomials = &Packed::new(polynomials);
    let input = Input {
        polynomials,
        orders: &[],
    };
    let mut primes = RandomPrimes::new(Chance::new(Purpose::Primes, options, || input).stream(0));
    loop {
        let field = primes.draw(PRIME_BITS);
        if let Some(image) = reduce_packed(polynomials, &field) {
            let ring = ring.over(field);
            let image = image.unpack(&ring);
            return (ring, image);
        }
    }
}
