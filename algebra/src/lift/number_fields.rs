//! A Gröbner basis over a number field, from the primes at which its modulus splits.
//!
//! At such a prime, each root of the modulus maps the number field's elements into the prime field. The
//! course is replayed at every root, and interpolation at the roots gives each coefficient as a polynomial
//! in the generator. By Chebotarev's theorem, one prime splits for each element of the Galois group.
//!
//! Reference: Boku, Decker, Fieker and Steenpaß, "Gröbner bases over algebraic number fields" (2015).

use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;
use num_rational::BigRational;

use super::attempt::lift_with_key;
use super::fractions::in_lowest_terms;
use super::primes::{Primes, RandomPrimes, input_size};
use super::problem::{FirstRun, Layout, Modular, Problem, Rows};
use crate::error::Result;
use crate::field::{PrimeField, Rationals};
use crate::groebner::GroebnerBasis;
use crate::groebner::f4::Rigour;
use crate::number_field::{Algebraic, NumberField};
use crate::options::Options;
use crate::polynomial::packed::{Packed, Support};
use crate::random::Random;
use crate::ring::{EuclideanDomain, Field, FiniteField, Ring};
use crate::route::{Course, Goal, Journey};
use crate::univariate::{Nodes, Univariate, UnivariateRing};

/// Splitting is too rare unless this many primes split among the next so many.
const FEWEST_SPLITTING: usize = 3;
const PRIMES_TRIED: usize = 200;

/// The basis that the `goal` asks for, with high probability, unless too few primes split.
pub(crate) fn algebraic_basis(
    journey: &Journey<NumberField>,
    goal: &Goal,
    options: &Options,
) -> Result<Option<GroebnerBasis<NumberField>>> {
    let field = journey.ring.base();
    let problem = Conjugates { journey, goal };
    let Some(rarity) = problem.primes_per_splitting(options)? else {
        return Ok(None);
    };
    let texts = journey.polynomials.map(|c| field.format(c));
    let key = (
        field.name(),
        journey.ring.order().name(),
        goal.order.name(),
        texts,
    );
    // A prime is unlucky if it divides a norm, and the choice is among fewer primes.
    let size = input_size(field, &journey.polynomials) + field.bit_size(field.modulus()) as f64;
    let lifted = lift_with_key(
        &problem,
        key,
        size * rarity * field.degree() as f64,
        options,
    )?;
    let mut fractions = in_lowest_terms(lifted.rows, options)?.into_iter();
    let coefficient = |_| Univariate::new(&Rationals, fractions.by_ref().take(field.degree()));
    let packed = Packed {
        coefficients: lifted
            .layout
            .support
            .terms
            .iter()
            .map(coefficient)
            .collect(),
        support: lifted.layout.support,
    };
    Ok(Some(GroebnerBasis::from_packed(
        &goal.ring(&journey.ring),
        packed,
        lifted.statistics,
    )))
}

/// `f` over a `field` of residues, unless a denominator is zero there.
pub(super) fn reduce<F: Field>(f: &Algebraic, field: &F) -> Option<Univariate<F::Element>> {
    let residue = |c: &BigRational| {
        let numerator = field.from_integer(c.numer());
        if c.is_integer() {
            return Some(numerator);
        }
        field.div(&numerator, &field.from_integer(c.denom()))
    };
    let coefficients: Option<Vec<_>> = f.coefficients().iter().map(residue).collect();
    Some(Univariate::new(field, coefficients?))
}

/// The roots of the modulus of `numbers` in a prime `field`.
pub(super) fn roots_of_modulus(numbers: &NumberField, field: PrimeField) -> Vec<u64> {
    let modulus = reduce(numbers.modulus(), &field);
    modulus.map_or_else(Vec::new, |f| UnivariateRing::new(field, "a").roots(&f))
}

struct Conjugates<'a> {
    journey: &'a Journey<NumberField>,
    goal: &'a Goal,
}

/// The terms of a basis, each with as many rational coefficients as the `degree`.
#[derive(PartialEq, Eq)]
struct Coordinates {
    support: Arc<Support>,
    degree: usize,
}

impl Layout for Coordinates {
    fn rows(&self) -> Vec<Range<usize>> {
        let rows = self.support.rows().into_iter();
        rows.map(|row| row.start * self.degree..row.end * self.degree)
            .collect()
    }
}

impl Conjugates<'_> {
    /// About how many primes there are for each that splits, unless they are too many.
    fn primes_per_splitting(&self, options: &Options) -> Result<Option<f64>> {
        let mut primes = RandomPrimes::new(Random::from_seed(options.seed()));
        let mut splitting = 0;
        for tried in 1..=PRIMES_TRIED {
            options.check()?;
            splitting += usize::from(self.accepts(primes.working()));
            if splitting == FEWEST_SPLITTING {
                return Ok(Some(tried as f64 / splitting as f64));
            }
        }
        Ok(None)
    }

    /// The coefficients of the input at each root of the modulus, and those roots.
    fn conjugates<F: Modular>(&self, field: &F, options: &Options) -> Result<Option<Images<F>>> {
        let numbers = self.journey.ring.base();
        let roots = field.at_each_prime(|prime| Ok(Some(roots_of_modulus(numbers, prime))))?;
        let coefficients = self.journey.polynomials.coefficients.iter();
        let reduced: Option<Vec<_>> = coefficients.map(|c| reduce(c, field)).collect();
        let Some((roots, reduced)) = roots.zip(reduced) else {
            return Ok(None);
        };
        let ring = UnivariateRing::new(field.clone(), "a");
        let at_root = |root| reduced.iter().map(|c| ring.evaluate(c, root)).collect();
        Ok(Some((
            roots.iter().map(at_root).collect(),
            Nodes::new(&ring, &roots, options)?,
        )))
    }
}

type Images<F> = (Vec<Vec<<F as Ring>::Element>>, Nodes<F>);

impl Problem for Conjugates<'_> {
    type Trace = Course;
    type Layout = Coordinates;

    fn record(
        &self,
        field: PrimeField,
        options: &Options,
    ) -> Result<Option<FirstRun<Course, Coordinates>>> {
        let first = self
            .conjugates(&field, options)?
            .map(|(mut inputs, _)| inputs.swap_remove(0));
        let Some(input) = first.filter(|input| !input.contains(&0)) else {
            return Ok(None);
        };
        let (course, basis) = self.journey.over(field, input).lead(self.goal, options)?;
        let image = self.replay(&course, &field, Rigour::Checked, &options.quiet())?;
        Ok(image.map(|image| FirstRun {
            trace: course,
            image,
            statistics: basis.statistics().clone(),
        }))
    }

    fn replay<F: Modular>(
        &self,
        course: &Course,
        field: &F,
        rigour: Rigour,
        options: &Options,
    ) -> Result<Option<Rows<Coordinates, F::Element>>> {
        let Some((inputs, roots)) = self.conjugates(field, options)? else {
            return Ok(None);
        };
        let ring = self.journey.ring.over(field.clone());
        let replay = |input| {
            course.replay(
                &ring,
                self.journey.polynomials.with_coefficients(input),
                rigour,
                options,
            )
        };
        let bases: Option<Vec<_>> = inputs.into_iter().map(replay).try_collect()?;
        let Some(bases) =
            bases.filter(|bases| bases.iter().map(|basis| &basis.support).all_equal())
        else {
            return Ok(None);
        };
        let degree = bases.len();
        let mut coefficients = vec![field.zero(); degree * bases[0].coefficients.len()];
        let mut values = Vec::new();
        for (term, coordinates) in coefficients.chunks_mut(degree).enumerate() {
            values.clear();
            values.extend(bases.iter().map(|basis| basis.coefficients[term].clone()));
            roots.add_interpolant(coordinates, &values);
        }
        let layout = Coordinates {
            support: bases[0].support.clone(),
            degree,
        };
        Ok(Some(Rows {
            layout,
            coefficients,
        }))
    }

    fn coefficient_count(&self, course: &Course) -> usize {
        course.coefficient_count()
    }

    /// The modulus splits into distinct linear factors just if it divides x^p − x.
    fn accepts(&self, field: PrimeField) -> bool {
        let ring = UnivariateRing::new(field, "a");
        reduce(self.journey.ring.base().modulus(), &field).is_some_and(|modulus| {
            let generator = ring.rem(&ring.variable(), &modulus);
            ring.pow_mod(&generator, &field.size(), &modulus) == generator
        })
    }
}
