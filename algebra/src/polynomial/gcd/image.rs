//! The gcd over a finite field, from its restrictions to lines.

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
        let embedding = Embedding::with_ample_room(ring.base())?;
        let extended_ring = ring.over(embedding.large().clone());
        let extended = pair.map(|f| f.map_coefficients(&extended_ring, |&c| embedding.embed(c)));
        let mut random = Random::from_seed(options.seed());
        loop {
            let gcd = likely_gcd(extended.each_ref(), &mut random, options)?;
            if gcd.is_constant() {
                return Ok(Cancelled::coprime(pair));
            }
            // A coefficient outside the field shows a wrong candidate, which is left to fail below.
            let gcd = gcd.map_coefficients(ring, |&c| embedding.restrict(c).unwrap_or(1));
            if let Some(cancelled) = Cancelled::by(gcd, pair, options)? {
                return Ok(cancelled);
            }
        }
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

/// A monic polynomial over a large field that is the gcd of the `pair` if it divides both.
pub(super) fn likely_gcd<F: FiniteField>(
    pair: [&Polynomial<F>; 2],
    random: &mut Random,
    options: &Options,
) -> Result<Polynomial<F>> {
    let ring = pair[0].ring();
    let field = ring.base();
    let degrees = pair.map(Polynomial::degrees);
    loop {
        let point = random_point(field, ring.variable_count(), random);
        let mut lines = GcdOnLines {
            ring: UnivariateRing::new(field.clone(), "z"),
            pair: pair.map(|f| f.rescaled(&point)),
            degrees: &degrees,
            options,
        };
        if let Some(groups) = interpolate(ring, &mut lines, random, options)? {
            let gcd = &groups[0][0];
            if gcd.is_constant() {
                return Ok(ring.one());
            }
            let inverses = point.iter().map(|c| invert(field, c)).collect_vec();
            return Ok(gcd.rescaled(&inverses).monic());
        }
    }
}

struct GcdOnLines<'a, F: FiniteField> {
    ring: UnivariateRing<F>,
    pair: [Polynomial<F>; 2],
    degrees: &'a [Monomial; 2],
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
        if let Some(degree) = degrees.iter().find(|&&degree| degree > LARGEST_DEGREE) {
            return Err(Error::TooLarge(format!(
                "a gcd has degree {degree} in one variable, and the limit is {LARGEST_DEGREE}"
            )));
        }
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
