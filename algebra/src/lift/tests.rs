//! Lifting at primes chosen to be unlucky, which no input can bring about.

use itertools::Itertools;
use num_bigint::BigUint;

use super::attempt::lift_with_primes;
use super::basis::BasisProblem;
use super::primes::{Primes, RandomPrimes, input_size, witness_count};
use crate::field::{PrimeField, Rationals};
use crate::options::{Algorithm, Options};
use crate::order::Grevlex;
use crate::polynomial::PolynomialRing;
use crate::polynomial::packed::Packed;
use crate::random::Random;
use crate::ring::FiniteField;
use crate::route::{Goal, Journey};

const WITNESS_COUNT: usize = 1;

/// Some primes known beforehand, and then random ones.
struct Foreseen {
    working: std::vec::IntoIter<PrimeField>,
    confirming: Option<PrimeField>,
    later: RandomPrimes,
}

impl Foreseen {
    fn new(working_count: usize, is_confirming_known: bool) -> Self {
        let mut later = RandomPrimes::new(Random::from_seed(1));
        let working = (0..working_count).map(|_| later.working()).collect_vec();
        let confirming = is_confirming_known.then(|| later.confirming());
        Self {
            working: working.into_iter(),
            confirming,
            later,
        }
    }

    /// The product of the known primes that are still to come.
    fn product(&self) -> BigUint {
        let known = self.working.as_slice().iter().chain(&self.confirming);
        known.map(PrimeField::size).product()
    }
}

impl Primes for Foreseen {
    fn working(&mut self) -> PrimeField {
        self.working.next().unwrap_or_else(|| self.later.working())
    }

    fn confirming(&mut self) -> PrimeField {
        self.confirming
            .take()
            .unwrap_or_else(|| self.later.confirming())
    }
}

/// Systems for which the primes that divide `n` are unlucky.
fn unlucky_systems(n: &BigUint) -> [String; 7] {
    [
        format!("{n}x^2 + y + 1, x*y + y^2 - 3"),
        format!("x^2 + y/{n} + 1, x*y - 3"),
        format!("x^2 + {n}y + 1, x*y + y^2 - 3"),
        // The unit ideal only modulo those primes, and only over Q.
        format!("x + y - 1, x + ({n} + 1)y"),
        format!("x^2 + y + 1, x^2 + y + 1 + {n}"),
        // A coefficient that looks like 1, and a solution that goes to infinity.
        format!("x^2 + x*y - ({n} + 1), x*y + y^2 + x"),
        format!("x*y + x - 1, x*y + ({n} + 1)x + y^2"),
    ]
}

#[test]
fn one_lucky_prime_among_those_that_check_is_enough() {
    let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex).unwrap();
    let options = &Options::new();
    let exactly = options.clone().with_algorithm(Algorithm::Buchberger);
    for (count, is_confirming_known) in [(1, false), (3, false), (40, false), (2, false), (1, true)]
    {
        let supply = || Foreseen::new(count, is_confirming_known);
        for text in unlucky_systems(&supply().product()) {
            let ideal = ring.parse_ideal(&text).unwrap();
            let problem = BasisProblem {
                journey: &Journey::from_generators(&ring, ideal.generators(), Grevlex.into()),
                goal: &Goal::whole(Grevlex),
            };
            let lifted = lift_with_primes(&problem, &mut supply(), WITNESS_COUNT, options).unwrap();
            let lifted = problem.basis(lifted, options).unwrap();
            assert_eq!(
                lifted,
                ideal.groebner_basis_with(&exactly).unwrap(),
                "{text}"
            );
        }
    }
}

#[test]
fn an_input_that_could_hide_more_primes_gets_more_witnesses() {
    let ring = PolynomialRing::new(Rationals, ["x"], Grevlex).unwrap();
    let witness_count = |text: &str| {
        let polynomials = &Packed::new(&ring.parse_list(text).unwrap());
        witness_count(input_size(&Rationals, polynomials))
    };
    assert_eq!(witness_count("x^2 - 2"), 1);
    // Each of these hides at most 2^-9.49 of the primes, so five must agree in all.
    assert_eq!(witness_count("x - 2, x^1048576 - 1"), 3);
    assert_eq!(
        witness_count("x - 2^262144, x - 4^131072, x - 16^65536, x - 256^32768"),
        3
    );
}

#[test]
fn an_empty_result_has_witnesses_too() {
    let supply = || Foreseen::new(1, true);
    let goal = &Goal::eliminating(1, Grevlex.into(), 2);
    let ring = PolynomialRing::new(Rationals, ["x", "y", "z"], goal.order.clone()).unwrap();
    // At the first prime and at the confirming one, the two equations are the same.
    let text = format!("x + y*z + 1, x + ({} + 1)y*z + 1", supply().product());
    let journey =
        &Journey::from_generators(&ring, &ring.parse_list(&text).unwrap(), Grevlex.into());
    let problem = BasisProblem { journey, goal };
    let options = &Options::new();
    let lifted = lift_with_primes(&problem, &mut supply(), WITNESS_COUNT, options).unwrap();
    assert_eq!(problem.basis(lifted, options).unwrap().to_string(), "y*z");
}
