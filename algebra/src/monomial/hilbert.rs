//! The Hilbert series of a monomial ideal, and the dimension and degree that it shows.
//!
//! For any monomial p (the pivot), the numerator N of the series satisfies
//! N(I) = N(I + p) + t^deg(p) · N(I : p). Splitting in this way ends at ideals with coprime
//! generators, whose numerator is the product of the 1 − t^deg(g). See Bigatti, "Computation of
//! Hilbert–Poincaré series" (1997).

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::{Monomial, position};
use crate::error::Result;
use crate::options::Options;

/// The costs of a summand: for each exponent of its generators, for each two of them, and for each
/// term of its value.
const STEPS_PER_EXPONENT: usize = 10;
const STEPS_PER_TWO_GENERATORS: usize = 2;
const STEPS_PER_TERM: usize = 200;

/// A polynomial in t, by exponent.
type Numerator = BTreeMap<u64, BigInt>;

/// The series `numerator(t) / (1 - t)^n` that counts standard monomials by degree, in n variables.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Grevlex, Options, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y", "z"], Grevlex)?;
/// let series = ring.parse_ideal("y = x^2, z = x^3")?.hilbert_series(&Options::new())?;
/// assert_eq!((series.dimension(), series.degree()), (Some(1), 3u8.into()));
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    numerator: Numerator,
    variables: usize,
}

impl HilbertSeries {
    /// The series of the monomial ideal with these minimal `generators`.
    pub(crate) fn of_monomial_ideal(
        generators: Vec<Monomial>,
        variables: usize,
        options: &Options,
    ) -> Result<Self> {
        Ok(Self {
            numerator: numerator(generators, variables, &|_| options.check())?,
            variables,
        })
    }

    /// What [`Shortfall`] counts up to, for the minimal `leads` of a submodule. Each [position](super::position)
    /// has an ideal, which takes its own share off the numerator.
    pub(crate) fn of_monomial_module(
        leads: Vec<Monomial>,
        variables: usize,
        options: &Options,
    ) -> Result<Self> {
        let mut total = Numerator::from([(0, BigInt::one())]);
        for generators in leads
            .into_iter()
            .into_group_map_by(|lead| position::of(lead))
            .into_values()
        {
            let mut share = numerator(generators, variables, &|_| options.check())?;
            share.remove(&0);
            for (exponent, c) in share {
                *total.entry(exponent).or_default() += c;
            }
        }
        total.retain(|_, c| !c.is_zero());
        Ok(Self {
            numerator: total,
            variables,
        })
    }

    /// The series of a monomial ideal, with its work counted. The shares of the routes to a basis leave that work out.
    pub(crate) fn of_monomial_ideal_counted(
        generators: Vec<Monomial>,
        variables: usize,
        options: &Options,
    ) -> Result<Self> {
        let before_work = |steps| {
            options.spend(steps);
            options.check()
        };
        Ok(Self {
            numerator: numerator(generators, variables, &before_work)?,
            variables,
        })
    }

    /// The non-zero terms of the numerator, as exponent and coefficient, lowest first.
    pub fn numerator(&self) -> impl DoubleEndedIterator<Item = (u64, &BigInt)> {
        self.numerator.iter().map(|(&exponent, c)| (exponent, c))
    }

    /// The Krull dimension, or `None` for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        let (codimension, _) = self.lowest_term_at_one()?;
        Some(self.variables - codimension)
    }

    /// The degree: in dimension zero, the number of solutions with multiplicity.
    pub fn degree(&self) -> BigUint {
        match self.lowest_term_at_one() {
            Some((_, coefficient)) => coefficient.magnitude().clone(),
            None => BigUint::ZERO,
        }
    }

    /// The exponent and coefficient of the first non-zero term in the numerator's expansion in
    /// powers of 1 − t. They are the codimension and the degree.
    fn lowest_term_at_one(&self) -> Option<(usize, BigInt)> {
        self.expansion_at_one(0).find_position(|c| !c.is_zero())
    }

    /// The coefficients of t^`shift` times the numerator in powers of 1 − t, as far as they decide the
    /// Hilbert polynomial and a finite dimension. Of two series in the same variables, the one whose
    /// list is lexicographically larger counts more monomials up to any high degree.
    pub(crate) fn expansion_at_one(&self, shift: u64) -> impl Iterator<Item = BigInt> + use<> {
        // A term c·t^k contributes ±c·C(k, exponent), and `contributions` holds these by k.
        let mut contributions = self.numerator.clone();
        (0..=self.variables as u64).map(move |exponent| {
            let coefficient = contributions.values().sum();
            for (&k, c) in &mut contributions {
                *c = -(&*c * (k + shift).saturating_sub(exponent) / (exponent + 1));
            }
            coefficient
        })
    }
}

/// By how much the series of a growing monomial ideal exceeds a series that it is to reach.
pub(crate) struct Shortfall {
    /// The difference of the two numerators.
    difference: Numerator,
    variables: usize,
}

impl Shortfall {
    /// That of the zero ideal, in this many `variables`, from an ideal with the numerator of `target`.
    pub(crate) fn new(target: &HilbertSeries, variables: usize) -> Self {
        let mut shortfall = Self {
            difference: Numerator::from([(0, BigInt::one())]),
            variables,
        };
        shortfall.subtract(&target.numerator, 0);
        shortfall
    }

    /// Adds a monomial m of this `degree` to the ideal I, given the minimal generators of I : m.
    pub(crate) fn add_generator(
        &mut self,
        degree: u64,
        quotient: Vec<Monomial>,
        options: &Options,
    ) -> Result<()> {
        self.subtract(
            &numerator(quotient, self.variables, &|_| options.check())?,
            degree,
        );
        Ok(())
    }

    fn subtract(&mut self, numerator: &Numerator, shift: u64) {
        for (exponent, c) in numerator {
            let entry = self.difference.entry(exponent + shift).or_default();
            *entry -= c;
            if entry.is_zero() {
                self.difference.remove(&(exponent + shift));
            }
        }
    }

    /// The lowest degree in which the ideal lacks monomials, and how many it lacks there. Dividing by
    /// a power of 1 − t keeps the lowest term, so the numerators show both.
    pub(crate) fn lowest(&self) -> Option<(u64, usize)> {
        let (&degree, count) = self.difference.first_key_value()?;
        Some((degree, count.try_into().unwrap_or(usize::MAX)))
    }
}

/// The generators that no other divides.
pub(crate) fn minimal_generators(mut monomials: Vec<Monomial>) -> Vec<Monomial> {
    monomials.sort_by_cached_key(Monomial::degree);
    let mut minimal: Vec<Monomial> = Vec::new();
    for monomial in monomials {
        if !minimal.iter().any(|smaller| smaller.divides(&monomial)) {
            minimal.push(monomial);
        }
    }
    minimal
}

/// The summand t^`shift` · N(I) of a numerator, for the ideal I with these minimal generators.
struct Summand {
    shift: u64,
    generators: Vec<Monomial>,
}

/// It is told the steps of each piece of work beforehand, and may end the work with an error.
type BeforeWork<'a> = &'a dyn Fn(usize) -> Result<()>;

/// The numerator of the series. The recursion keeps its own stack, since it can be deep.
fn numerator(
    generators: Vec<Monomial>,
    variables: usize,
    before_work: BeforeWork<'_>,
) -> Result<Numerator> {
    let mut total = Numerator::new();
    let mut pending = vec![Summand {
        shift: 0,
        generators,
    }];
    while let Some(summand) = pending.pop() {
        let count = summand.generators.len();
        before_work(count * (STEPS_PER_EXPONENT * variables + STEPS_PER_TWO_GENERATORS * count))?;
        if let Some(variable) = summand.most_shared_variable(variables) {
            pending.extend(summand.split(variable, variables));
        } else {
            for (exponent, c) in summand.coprime_value(before_work)? {
                *total.entry(exponent).or_default() += c;
            }
        }
    }
    total.retain(|_, c| !c.is_zero());
    Ok(total)
}

impl Summand {
    /// The variable that occurs in the most generators, unless the generators are coprime.
    fn most_shared_variable(&self, variables: usize) -> Option<usize> {
        let occurrences = |&i: &usize| self.generators.iter().filter(|m| m[i] > 0).count();
        (0..variables)
            .max_by_key(occurrences)
            .filter(|i| occurrences(i) > 1)
    }

    /// The summands for I : p and I + p, where the pivot p is a power of `variable`.
    fn split(self, variable: usize, variables: usize) -> [Self; 2] {
        let Self {
            shift,
            mut generators,
        } = self;
        let exponents = generators
            .iter()
            .map(|m| m[variable])
            .filter(|&e| e > 0)
            .sorted()
            .collect_vec();
        // The lower median is below any pure power of the variable, so both parts are simpler.
        let median = exponents[(exponents.len() - 1) / 2];
        let mut pivot = Monomial::one(variables);
        pivot.exponents_mut()[variable] = median;

        let quotient = Self {
            shift: shift + pivot.degree(),
            generators: minimal_generators(generators.iter().map(|m| m.colon(&pivot)).collect()),
        };
        generators.retain(|m| m[variable] < median);
        generators.push(pivot);
        [quotient, Self { shift, generators }]
    }

    /// The summand as a polynomial, if the generators are coprime.
    fn coprime_value(&self, before_work: BeforeWork<'_>) -> Result<Numerator> {
        let mut product = Numerator::from([(self.shift, BigInt::one())]);
        for degree in self.generators.iter().map(Monomial::degree) {
            before_work(STEPS_PER_TERM * product.len())?;
            for (exponent, c) in product.clone() {
                *product.entry(exponent + degree).or_default() -= c;
            }
        }
        Ok(product)
    }
}
