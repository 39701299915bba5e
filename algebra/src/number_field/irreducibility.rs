//! Whether a polynomial in one variable is irreducible over Q.
//!
//! Modulo a prime, a factor over Q is a product of irreducible factors. So its degree is a sum of their
//! degrees at every prime, and a few primes nearly always leave no such degree. Otherwise the factors at one
//! prime are lifted to a high power of it, and their products are tried.
//!
//! Reference: Zassenhaus, "On Hensel factorization, I" (1969).

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;

use crate::error::{Error, Result};
use crate::field::PrimeField;
use crate::number::is_prime_word;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::ring::{EuclideanDomain, FiniteField, Integers, Ring};
use crate::univariate::{Univariate, UnivariateRing};

type Poly = Polynomial<Integers>;

/// The primes are the largest below this, which the vector kernels serve.
const PRIME_BOUND: u64 = 1 << 30;

/// The degrees are compared at up to this many primes.
const MOST_PRIMES: usize = 10;

/// At most this many products are tried, which settles any polynomial with up to 20 modular factors.
const MOST_PRODUCTS: usize = 1 << 20;

/// The monic irreducible factors modulo a prime, at which they are distinct.
struct ModularFactors {
    ring: UnivariateRing<PrimeField>,
    factors: Vec<Univariate<u64>>,
}

/// A factor of lower, positive degree, if the primitive `f` has one.
pub(super) fn proper_factor(f: &Poly, options: &Options) -> Result<Option<Poly>> {
    let degree = f.lead()[0] as usize;
    if degree > 1 && !f.monomial_content().is_one() {
        return Ok(Some(f.ring().variable(0)));
    }
    let repeated = f.gcd(&f.derivative(0), options)?;
    if !repeated.is_constant() {
        return Ok(Some(repeated.primitive_part()));
    }
    let mut is_possible = vec![true; degree + 1];
    let mut images = Vec::new();
    let primes = (2..PRIME_BOUND).rev().filter(|&n| is_prime_word(n));
    for image in primes
        .filter_map(|p| ModularFactors::of(f, p))
        .take(MOST_PRIMES)
    {
        for (is_possible, is_sum) in is_possible.iter_mut().zip(image.degree_sums(degree)) {
            *is_possible &= is_sum;
        }
        if !is_possible[1..degree].contains(&true) {
            return Ok(None);
        }
        images.push(image);
    }
    let best = images.iter().min_by_key(|image| image.factors.len());
    let (factors, modulus) = best.expect("few primes are unusable").lift(f);
    recombine(f, &factors, &modulus, options)
}

impl ModularFactors {
    fn of(f: &Poly, p: u64) -> Option<Self> {
        let ring = UnivariateRing::new(PrimeField::unchecked(p), "x");
        let image = reduce(f, &ring);
        let factors = ring.factor(&image);
        let is_usable = image.degree() == Some(f.lead()[0] as usize)
            && factors.iter().all(|&(_, multiplicity)| multiplicity == 1);
        let factors = factors.into_iter().map(|(factor, _)| factor).collect();
        is_usable.then_some(Self { ring, factors })
    }

    /// For each number up to the `degree`, whether some product of the factors has that degree.
    fn degree_sums(&self, degree: usize) -> Vec<bool> {
        let mut is_sum = vec![false; degree + 1];
        is_sum[0] = true;
        for step in self.factors.iter().filter_map(Univariate::degree) {
            for sum in (step..=degree).rev() {
                is_sum[sum] |= is_sum[sum - step];
            }
        }
        is_sum
    }

    /// The monic factors modulo a power of the prime, and that power. By Mignotte's bound, it is more than
    /// twice any coefficient of a factor of `f` times its leading one.
    fn lift(&self, f: &Poly) -> (Vec<Poly>, BigInt) {
        let ring = &self.ring;
        let integral = f.ring();
        let to_integers = |g: &Univariate<u64>| {
            let coefficients = g.coefficients().iter().map(|&c| c.into());
            integral.in_variable(0, &Univariate::new(&Integers, coefficients))
        };
        let image = reduce(f, ring);
        // An error e is made up by adding e·weight, modulo itself, to each factor.
        let weight = |g: &Univariate<u64>| {
            let (others, _) = ring.div_rem(&image, g);
            ring.inverse_mod(&others, g)
                .expect("the factors are distinct")
        };
        let weights = self.factors.iter().map(weight).collect_vec();
        let (_, lead) = &f.terms()[0];
        let norm: BigInt = f.terms().iter().map(|(_, c)| Integers.normalize(c)).sum();
        let bound = (norm * lead) << (f.lead()[0] + 1);

        let p = ring.base().characteristic();
        let mut factors = self.factors.iter().map(to_integers).collect_vec();
        let mut modulus = BigInt::from(p);
        while modulus <= bound {
            let next = &modulus * p;
            let difference = f - product(lead, factors.iter(), &next);
            let error = reduce(
                &difference.map_coefficients(integral, |c| c / &modulus),
                ring,
            );
            for ((factor, first), weight) in factors.iter_mut().zip(&self.factors).zip(&weights) {
                *factor += to_integers(&ring.rem(&ring.mul(&error, weight), first)).scale(&modulus);
            }
            modulus = next;
        }
        (factors, modulus)
    }
}

/// The first factor of `f` that is a product of its monic `factors` modulo `modulus`.
fn recombine(
    f: &Poly,
    factors: &[Poly],
    modulus: &BigInt,
    options: &Options,
) -> Result<Option<Poly>> {
    let (_, lead) = &f.terms()[0];
    let constant_term = |g: &Poly| g.coefficient(&[0].into());
    let constants = factors.iter().map(constant_term).collect_vec();
    let multiple = lead * constant_term(f);
    let subsets = (1..=factors.len() / 2).flat_map(|size| (0..factors.len()).combinations(size));
    for (tried, subset) in subsets.enumerate() {
        if tried == MOST_PRODUCTS {
            return Err(Error::TooLarge(format!(
                "the modulus has {} factors or more at each prime tried, too many to tell whether it is irreducible",
                factors.len()
            )));
        }
        // The constant terms alone rule out nearly every product.
        let constant = subset
            .iter()
            .fold(lead.clone(), |c, &i| c * &constants[i] % modulus);
        if !Integers
            .rem(&multiple, &least_residue(&constant, modulus))
            .is_zero()
        {
            continue;
        }
        let candidate = product(lead, subset.iter().map(|&i| &factors[i]), modulus);
        let factor = f.gcd(&candidate, options)?;
        if !factor.is_constant() {
            return Ok(Some(factor));
        }
    }
    Ok(None)
}

/// `lead` times one or more `factors`, with the least coefficients modulo `modulus`.
fn product<'a>(lead: &BigInt, factors: impl Iterator<Item = &'a Poly>, modulus: &BigInt) -> Poly {
    let reduced = |f: Poly| f.map_coefficients(f.ring(), |c| least_residue(c, modulus));
    let monic = factors.cloned().reduce(|f, g| reduced(f * g));
    reduced(monic.expect("there is a factor").scale(lead))
}

/// The residue of least magnitude.
fn least_residue(n: &BigInt, modulus: &BigInt) -> BigInt {
    let half = modulus / 2;
    Integers.rem(&(n + &half), modulus) - half
}

fn reduce(f: &Poly, ring: &UnivariateRing<PrimeField>) -> Univariate<u64> {
    let field = ring.base();
    let image = f.specialize_to_univariate(0, field, |c| field.from_integer(c), &[0]);
    image.expect("the ring has one variable")
}
