//! The gcd over a finite field, from its restrictions to lines.
//!
//! A small field has too few points, so the lines lie over an extension.

use std::ops::Range;

use itertools::Itertools;

use super::{Cancelled, GcdCoefficients, field_divider};
use crate::error::{Error, Result};
use crate::field::{Embedding, GaloisField, InWords};
use crate::monomial::Monomial;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::polynomial::interpolation::{Line, Lines, Pencil, interpolate, random_point};
use crate::random::Random;
use crate::ring::{FiniteField, Internal, Ring, invert};
use crate::univariate::UnivariateRing;
use crate::univariate::squarefree::Derivations;

type Poly = Polynomial<GaloisField>;

/// Restrictions are dense, and Euclid's algorithm on them takes quadratic time.
pub(crate) const LARGEST_DEGREE: u32 = 1 << 16;

/// The restrictions to this many lines are held at once.
const LINES_AT_ONCE: usize = 256;

impl GcdCoefficients for GaloisField {
    fn cancel(pair: [&Poly; 2], options: &Options, _: Internal) -> Result<Cancelled<Self>> {
        if pair.iter().any(|f| f.is_constant()) {
            return Ok(Cancelled::coprime(pair));
        }
        let ring = pair[0].ring();
        let variables = pair.map(Poly::variables_used);
        if let [variable] = variables[0][..]
            && variables[1] == [variable]
        {
            return cancel_univariate(pair, variable, options);
        }
        let mut random = Random::from_seed(options.seed());
        for number in 0.. {
            let embedding = Embedding::for_attempt(ring.base(), number)?;
            let extended_ring = ring.over(embedding.large().clone());
            let extended =
                pair.map(|f| f.map_coefficients(&extended_ring, |&c| embedding.embed(c)));
            let Some(gcd) = attempt(extended.each_ref(), &mut random, options)? else {
                continue;
            };
            if gcd.is_constant() {
                return Ok(Cancelled::coprime(pair));
            }
            // A coefficient outside the field shows a wrong candidate, which is left to fail below.
            let gcd = gcd.map_coefficients(ring, |&c| embedding.restrict(c).unwrap_or(1));
            if let Some(cancelled) = Cancelled::by(gcd, pair, options)? {
                return Ok(cancelled);
            }
        }
        unreachable!("few points of an ample field are unlucky")
    }

    fn normalized(f: &Poly, _: Internal) -> Poly {
        f.monic()
    }

    fn exact_divider(&self, divisor: &u64, _: Internal) -> impl Fn(&u64) -> Option<u64> {
        field_divider(self, divisor)
    }
}

impl<F: InWords> GcdCoefficients for F {
    fn cancel(pair: [&Polynomial<F>; 2], options: &Options, _: Internal) -> Result<Cancelled<F>> {
        let ring = pair[0].ring();
        if let Some(words) = ring.base().in_words()? {
            let same_ring = ring.over(words);
            let same = pair.map(|f| f.map_coefficients(&same_ring, |c| ring.base().to_word(c)));
            let cancelled = GaloisField::cancel(same.each_ref(), options, Internal)?;
            return Ok(cancelled.map(|f| f.map_coefficients(ring, |&c| ring.base().of_word(c))));
        }
        let mut random = Random::from_seed(options.seed());
        loop {
            let gcd = likely_gcd(pair, &mut random, options)?;
            if let Some(cancelled) = Cancelled::by(gcd, pair, options)? {
                return Ok(cancelled);
            }
        }
    }

    fn normalized(f: &Polynomial<F>, _: Internal) -> Polynomial<F> {
        f.monic()
    }

    fn exact_divider(
        &self,
        divisor: &F::Element,
        _: Internal,
    ) -> impl Fn(&F::Element) -> Option<F::Element> {
        field_divider(self, divisor)
    }
}

/// Polynomials in one `variable` need no random point, and so no extension.
fn cancel_univariate(
    pair: [&Poly; 2],
    variable: usize,
    options: &Options,
) -> Result<Cancelled<GaloisField>> {
    check_degrees(pair.map(|f| f.degrees()[variable]))?;
    let ring = pair[0].ring();
    let dense_ring = UnivariateRing::new(ring.base().clone(), "z");
    let [f, g] = pair.map(|f| f.to_univariate(variable));
    let [gcd, cofactors @ ..] = dense_ring.cancel(&f, &g, options)?;
    if gcd.degree() == Some(0) {
        return Ok(Cancelled::coprime(pair));
    }
    Ok(Cancelled {
        cofactors: cofactors.map(|f| ring.in_variable(variable, &f)),
        gcd: ring.in_variable(variable, &gcd),
    })
}

/// Fails if one of the `degrees` in a variable is past the limit.
fn check_degrees(degrees: [u32; 2]) -> Result<()> {
    match degrees.iter().find(|&&degree| degree > LARGEST_DEGREE) {
        Some(degree) => Err(Error::TooLarge(format!(
            "a gcd has degree {degree} in one variable, and the limit is {LARGEST_DEGREE}"
        ))),
        None => Ok(()),
    }
}

/// A monic polynomial over a large field that is the gcd of the `pair` if it divides both.
pub(super) fn likely_gcd<F: FiniteField>(
    pair: [&Polynomial<F>; 2],
    random: &mut Random,
    options: &Options,
) -> Result<Polynomial<F>> {
    loop {
        if let Some(gcd) = attempt(pair, random, options)? {
            return Ok(gcd);
        }
    }
}

/// The same from one random point of any field, or `None` if that is seen to be unlucky.
fn attempt<F: FiniteField>(
    pair: [&Polynomial<F>; 2],
    random: &mut Random,
    options: &Options,
) -> Result<Option<Polynomial<F>>> {
    let ring = pair[0].ring();
    let field = ring.base();
    let point = random_point(field, ring.variable_count(), random);
    let mut lines = GcdOnLines {
        ring: UnivariateRing::new(field.clone(), "z"),
        pair: pair.map(|f| f.rescaled(&point)),
        degrees: pair.map(Polynomial::degrees),
        options,
    };
    let Some(groups) = interpolate(ring, &mut lines, random, options)? else {
        return Ok(None);
    };
    let gcd = &groups[0][0];
    if gcd.is_constant() {
        return Ok(Some(ring.one()));
    }
    let inverses = point.iter().map(|c| invert(field, c)).collect_vec();
    Ok(Some(gcd.rescaled(&inverses).monic()))
}

struct GcdOnLines<'a, F: FiniteField> {
    ring: UnivariateRing<F>,
    pair: [Polynomial<F>; 2],
    degrees: [Monomial; 2],
    options: &'a Options,
}

impl<F: FiniteField> Lines<F> for GcdOnLines<'_, F> {
    fn restrict(
        &mut self,
        pencil: &Pencil<F>,
        numbers: Range<usize>,
    ) -> Result<Option<Vec<Line<F>>>> {
        let degrees = self
            .degrees
            .each_ref()
            .map(|degrees| degrees[pencil.direction()]);
        if degrees.contains(&0) {
            return Ok(Some(vec![vec![vec![self.ring.one()]]; numbers.len()]));
        }
        check_degrees(degrees)?;
        let mut lines = Vec::new();
        for start in numbers.clone().step_by(LINES_AT_ONCE) {
            let batch = start..numbers.end.min(start + LINES_AT_ONCE);
            let [first, second] = self
                .pair
                .each_ref()
                .map(|f| pencil.restrict(f, batch.clone()));
            for (f, g) in first.into_iter().zip(second) {
                // If `f` keeps its degree then so does the gcd, which bounds that degree.
                if f.degree() != Some(degrees[0] as usize) {
                    return Ok(None);
                }
                lines.push(vec![vec![self.ring.gcd_with(&f, &g, self.options)?]]);
            }
        }
        Ok(Some(lines))
    }
}
